//! A column of keys, and perhaps one of payloads, from a table in text.
//! Its layout is judged from the first rows; the rest streams.

mod blanks;
mod capture;
mod column;
mod delimiter;
mod handshake;
mod header;
mod numbered;
mod rows;
mod sample;
mod summary;
mod units;

use std::io::{Cursor, Read};

use super::digits::Digits;
use super::options::BLANKS;
use super::real::{self, Cells};
use super::shape::BlankLines;
use super::text::Text;
use super::{
    Cause, Chunk, Format, Input, Problem, ReadOptions, Source, memory, number, read_block,
};
use capture::Capture;
use rows::{MAX_ROW_BYTES, Row, Rows, is_blank};
use summary::{Number, Summary};

const ROWS_PER_CHUNK: usize = 1 << 14;

/// `format` is `Text` if only the options say that this is a table.
pub fn open(
    input: Input,
    format: Format,
    options: &ReadOptions,
) -> Result<(Format, Box<dyn Source>), Cause> {
    let mut input = crate::toolkit::text::decode(input)?;
    let (mut head, mut more) = (Vec::new(), true);
    while more && head.len() <= MAX_ROW_BYTES {
        more = read_block(&mut input, &mut head)?;
    }
    let rest = input.take(if more { u64::MAX } else { 0 });
    let whole_file = |head| -> Input { Box::new(Cursor::new(head).chain(rest)) };
    if !options.says_table() && is_list(&head, options) {
        let radix = options.radix.map(|_| memory::radix(None, options)).transpose()?;
        return Ok((Format::Text, Box::new(Text::new(whole_file(head), radix, options)?)));
    }

    let (sample, capture) = match Capture::signaltap(&head, options) {
        Some((sample, capture)) => (sample, Some(capture)),
        None => {
            let sample = delimiter::split(&head, format, options)?;
            let capture = Capture::ila(&sample);
            (sample, capture)
        }
    };
    let mut choice = column::choose(&sample, capture.as_ref().map(|capture| capture.top), options)?;
    if let Some(header) = choice.header.filter(|_| choice.when.is_empty()) {
        choice.remarks.extend(handshake::remark(header, choice.index, capture.is_some()));
    }
    let assumes_decimal = capture.is_none() && options.radix.is_none() && options.float.is_none();
    let [radix, payload_radix] = match capture {
        Some(capture) => capture.radices(choice.index, choice.payload, options)?,
        None => [memory::radix(options.radix.or(Some(10)), options)?; 2],
    };
    let first_cells = choice.data.iter().map(|row| row.cell(choice.index));
    let named = choice.header.map_or(sample.width, Row::len);
    let narrowest = choice.data.iter().map(Row::len).min().unwrap_or(0);
    let widest_whole = choice.data.iter().rev().skip(1).map(Row::len).max();
    let after_sample = sample.rows.last().map_or(sample.first_line, |row| row.line + 1);
    let table = Table {
        column: choice.index,
        payload: choice.payload,
        payload_radix,
        when: choice.when,
        keys: match options.float {
            Some(float) => Keys::Floats(Cells::new(float, first_cells)),
            None => Keys::Integers { radix },
        },
        sure_of_column: options.column.is_some() || named == 1,
        headed: choice.header.is_some(),
        summary: Summary::default(),
        digits: assumes_decimal.then(Digits::default),
        blank_lines: options.shows_positions.then(BlankLines::default),
        first_line: choice.data.first().map_or(after_sample, |row| row.line),
        named,
        width: named.max(narrowest),
        usual: named.min(widest_whole.unwrap_or(named)),
        blanks: sample.delimiter == BLANKS,
        remark: Some(choice.remarks.join("; ")).filter(|all| !all.is_empty()),
        rows: Rows::new(whole_file(head), sample.delimiter),
    };
    Ok((if format == Format::Text { Format::Csv } else { format }, Box::new(table)))
}

/// Whether the file is one line of numbers, such as `3,1,4`, and so has no columns to choose from.
fn is_list(head: &[u8], options: &ReadOptions) -> bool {
    let line = head.trim_ascii();
    let mut words = line.split(|byte| b",;\t".contains(byte)).take(2);
    !line.iter().any(|byte| b"\r\n".contains(byte))
        && words.all(|word| match options.float {
            Some(float) => real::parse(word, float).is_ok(),
            None => number::parse_in(word, options.radix.unwrap_or(10)).is_ok(),
        })
}

/// How the cells of keys are read.
enum Keys {
    Integers { radix: u32 },
    Floats(Cells),
}

impl Keys {
    /// The key in `cell`, and the number that a spreadsheet would add up.
    fn read(&mut self, cell: &[u8], chunk: &mut Chunk) -> (Result<i64, Problem>, Option<Number>) {
        match self {
            Self::Integers { radix } => match number::parse_cell_in(cell, *radix) {
                Err(Problem::Fraction) => (Err(Problem::Fraction), Some(Number::Fraction)),
                key @ Err(Problem::TopBit(bits)) => (key, Some(Number::Integer(bits.into()))),
                key => (key, key.ok().map(|key| Number::Integer(key.into()))),
            },
            Self::Floats(cells) => {
                let real = cells.parse(cell);
                let value = real.ok().map(|real| real.value).filter(|value| value.is_finite());
                (real.and_then(|real| chunk.float_key(real)), value.map(Number::Float))
            }
        }
    }
}

struct Table {
    rows: Rows<'static>,
    column: usize,
    payload: Option<usize>,
    payload_radix: u32,
    when: Vec<usize>,
    keys: Keys,
    /// The user chose the column, or there is no other.
    sure_of_column: bool,
    headed: bool,
    summary: Summary,
    /// Each is watched only if the user may need a remark on it.
    digits: Option<Digits>,
    blank_lines: Option<BlankLines>,
    first_line: u64,
    /// The cells of the header, or without one, of most rows.
    named: usize,
    /// The cells that a row may have, when all rows end in empty ones.
    width: usize,
    /// The cells of a whole row. A header may name more.
    usual: usize,
    /// Blanks separate the cells, so an empty one leaves no trace.
    blanks: bool,
    remark: Option<String>,
}

impl Table {
    /// At the end of the file.
    fn finish(&mut self, chunk: &Chunk) -> Result<(), Cause> {
        chunk.afterword.extend(self.summary.finish()?);
        chunk.afterword.extend(self.digits.as_ref().and_then(Digits::remark));
        chunk.afterword.extend(self.blank_lines.and_then(BlankLines::remark));
        Ok(())
    }
}

/// Whether every column of `when` is 1 in `row`. If not, its place is passed over.
fn is_kept(row: &Row, when: &[usize], chunk: &mut Chunk) -> Result<bool, Cause> {
    let signals = || when.iter().map(|&at| (row.cell(at), handshake::is_high(row.cell(at))));
    if signals().any(|(_, high)| high == Ok(false)) {
        chunk.pass(1);
        return Ok(false);
    }
    match signals().find_map(|(cell, high)| Some((cell, high.err()?))) {
        Some((cell, problem)) => chunk.push(Err(problem), cell, row.line).map(|()| false),
        None => Ok(true),
    }
}

impl Source for Table {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<bool, Cause> {
        for _ in 0..ROWS_PER_CHUNK {
            let Some(row) = self.rows.next()? else { return self.finish(chunk).map(|()| false) };
            let (line, cells) = (row.line, row.len());
            if line < self.first_line || row.comment {
                continue;
            }
            if self.headed || line > self.first_line {
                chunk.pass(row.empty_rows);
                self.blank_lines.iter_mut().for_each(|lines| lines.append(row.blank_lines));
            }
            // A delimiter inside a value, as in `1,024`, shifts every cell after it.
            if cells > self.width || !(self.named..cells).all(|index| is_blank(row.cell(index))) {
                return Err(Cause::LongRow { line, cells, width: self.named });
            }
            if row.unterminated && cells < self.usual {
                return Err(Cause::CutRow { line });
            }
            if self.blanks && cells < self.named {
                return Err(Cause::ShortRow { line, cells, width: self.named });
            }
            if !is_kept(row, &self.when, chunk)? {
                continue;
            }
            let cell = row.cell(self.column);
            let (key, number) = self.keys.read(cell, chunk);
            if let Some(number) = number {
                self.summary.row(row, self.column, number, line == self.first_line)?;
                self.digits.iter_mut().for_each(|digits| digits.word(cell.trim_ascii()));
            }
            let key = key.map_err(|problem| match problem {
                Problem::BadCell if self.sure_of_column => Problem::BadKey,
                Problem::NotAFloat if self.sure_of_column => Problem::BadFloatKey,
                _ => problem,
            });
            let is_number = matches!(key, Ok(_) | Err(Problem::TopBit(_)));
            if let Some(column) = self.payload.filter(|_| is_number) {
                let refusal = |problem| Cause::payload(line, row.cell(column), problem);
                match number::parse_cell_in(row.cell(column), self.payload_radix) {
                    Ok(payload) => chunk.payloads.push(payload),
                    Err(Problem::Missing) => {
                        chunk.skip(1, || refusal(Problem::Missing))?;
                        continue;
                    }
                    Err(problem) => return Err(refusal(problem)),
                }
            }
            chunk.push(key, cell, line)?;
        }
        Ok(true)
    }

    fn remark(&self) -> Option<String> {
        self.remark.clone()
    }
}
