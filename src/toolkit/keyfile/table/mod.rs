//! One column of a CSV or TSV file. Its layout is judged from the first rows; the rest streams.

mod column;
mod delimiter;
mod header;
mod rows;
mod sample;

use std::io::{Cursor, Read};

use super::text::Text;
use super::{Cause, Chunk, Format, Input, ReadOptions, Source, number, read_block};
use rows::{MAX_ROW_BYTES, Row, Rows, is_blank};

const ROWS_PER_CHUNK: usize = 1 << 14;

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
    if !options.says_table() && is_list(&head) {
        return Ok((
            Format::Text,
            Box::new(Text::new(whole_file(head), false, options.split_commas)?),
        ));
    }

    let sample = delimiter::split(&head, format, options)?;
    let choice = column::choose(&sample, options.column.as_deref())?;
    let named = choice.header.map_or(sample.width, Row::len);
    let narrowest = choice.data.iter().map(Row::len).min().unwrap_or(0);
    let after_sample = sample.rows.last().map_or(sample.first_line, |row| row.line + 1);
    let table = Table {
        column: choice.index,
        first_line: choice.data.first().map_or(after_sample, |row| row.line),
        named,
        width: named.max(narrowest),
        sum: 0,
        remark: choice.remark,
        rows: Rows::new(whole_file(head), sample.delimiter),
    };
    Ok((format, Box::new(table)))
}

/// Whether the file is one line of numbers, such as `3,1,4`, and so has no columns to choose from.
fn is_list(head: &[u8]) -> bool {
    let line = head.trim_ascii();
    let mut words = line.split(|byte| b",;\t".contains(byte)).take(2);
    !line.iter().any(|byte| b"\r\n".contains(byte))
        && words.all(|word| number::parse(word, false).is_ok())
}

fn says_total(cell: &[u8]) -> bool {
    const LABELS: [&str; 8] =
        ["total", "totals", "grand total", "totale", "totaal", "sum", "summe", "gesamt"];
    let cell = cell.trim_ascii();
    let label = cell.strip_suffix(b":").unwrap_or(cell);
    LABELS.iter().any(|known| label.eq_ignore_ascii_case(known.as_bytes()))
}

struct Table {
    rows: Rows<Input>,
    column: usize,
    first_line: u64,
    /// The cells of the header, or without one, of most rows.
    named: usize,
    /// The cells that a row may have, when all rows end in empty ones.
    width: usize,
    /// Of the keys so far, to know a spreadsheet's row of totals by.
    sum: i64,
    remark: Option<String>,
}

impl Source for Table {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<bool, Cause> {
        for _ in 0..ROWS_PER_CHUNK {
            let Some(row) = self.rows.next()? else { return Ok(false) };
            let (line, cells) = (row.line, row.len());
            if line < self.first_line {
                continue;
            }
            // A delimiter inside a value, as in `1,024`, shifts every cell after it.
            if cells > self.width || !(self.named..cells).all(|index| is_blank(row.cell(index))) {
                return Err(Cause::LongRow { line, cells, width: self.named });
            }
            if row.unterminated && cells < self.named {
                return Err(Cause::CutRow { line });
            }
            let cell = row.cell(self.column);
            let value = number::parse_cell(cell);
            if value == Ok(self.sum) && line > self.first_line && row.cells().any(says_total) {
                return Err(Cause::TotalRow { line });
            }
            self.sum = self.sum.wrapping_add(value.unwrap_or(0));
            chunk.push(value, cell, line)?;
        }
        Ok(true)
    }

    fn remark(&self) -> Option<String> {
        self.remark.clone()
    }
}
