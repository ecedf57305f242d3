//! Chooses the columns that hold the keys and the payloads.

use super::header::{self, Top};
use super::numbered;
use super::rows::{Row, is_blank};
use super::sample::{Kind, Sample, has_number};
use crate::toolkit::keyfile::error::shown;
use crate::toolkit::keyfile::{Cause, ReadOptions, number};
use crate::toolkit::text;

/// How many columns an error lists.
const LISTED: usize = 50;

const KEYS: &str = "--column";
const PAYLOADS: &str = "--payload-column";
const WHEN: &str = "--when";

/// The columns of a sample that are read, and the rows around them.
pub struct Choice<'a> {
    pub index: usize,
    pub payload: Option<usize>,
    /// The columns that must be 1 in a row that is kept.
    pub when: Vec<usize>,
    pub header: Option<&'a Row>,
    pub data: &'a [Row],
    /// What was guessed, if the user may not expect it.
    pub remarks: Vec<String>,
}

/// `known` is the top of a capture, which needs no guess.
pub fn choose<'a>(
    sample: &'a Sample,
    known: Option<Top>,
    options: &ReadOptions,
) -> Result<Choice<'a>, Cause> {
    let find_payload = |top| match &options.payload_column {
        Some(wanted) => find(sample, top, wanted, PAYLOADS).map(|(top, index)| (top, Some(index))),
        None => Ok((top, None)),
    };
    // Either name may move the header, under which the other must then be found.
    let (mut top, mut payload) = find_payload(known.unwrap_or_else(|| header::find(sample)))?;
    let index = match &options.column {
        Some(wanted) => {
            let (same, index);
            (top, index) = find(sample, top, wanted, KEYS)?;
            (same, payload) = find_payload(top)?;
            if same != top {
                let why = "the two columns are named in different rows".into();
                return Err(Columns::new(sample, top).refuse(PAYLOADS, why));
            }
            index
        }
        None if known.is_some() => {
            return Err(
                Columns::new(sample, top).refuse(KEYS, "a capture has several signals".into())
            );
        }
        None => Columns::new(sample, top).obvious(payload, options)?,
    };
    let columns = Columns::new(sample, top);
    let position =
        |wanted: &str| number::trim(wanted).parse().is_ok_and(|n: usize| n <= columns.count);
    let named = options.column.iter().chain(&options.payload_column).any(|name| !position(name));
    if known.is_none() && !named && header::settings_end(sample, top).is_some() {
        return Err(Cause::Preamble { line: columns.data[0].line });
    }
    let mut when = Vec::new();
    for wanted in &options.when {
        match find(sample, top, wanted, WHEN)? {
            (same, index) if same == top => when.push(index),
            _ => return Err(columns.refuse(WHEN, format!("the header has no column {wanted:?}"))),
        }
    }

    let mut remarks = Vec::new();
    if known.is_none() {
        remarks.extend(columns.remark(index, options.column.is_some(), named));
        if top.header.is_none() {
            remarks.extend(numbered::doubt(columns.data, index));
        }
    }
    let flags = [(KEYS, &options.column), (PAYLOADS, &options.payload_column)];
    let wanted = flags.into_iter().filter_map(|(flag, name)| Some((flag, name.as_ref()?)));
    for (flag, name) in wanted.chain(options.when.iter().map(|name| (WHEN, name))) {
        remarks.extend(other_meaning(sample, top, name, flag)?);
    }
    Ok(Choice { index, payload, when, header: columns.header, data: columns.data, remarks })
}

/// A remark if `wanted` is the number of one column and the name of another. Under a header such as
/// `sample,1,2` neither is the likelier, so that is refused.
fn other_meaning(
    sample: &Sample,
    top: Top,
    wanted: &str,
    flag: &'static str,
) -> Result<Option<String>, Cause> {
    let wanted = number::trim(wanted);
    let (Some(at), Ok(number @ 1..)) = (top.header, wanted.parse::<usize>()) else {
        return Ok(None);
    };
    let header = &sample.rows[at];
    let others = named(header, wanted);
    if number > header.len() || others.is_empty() || others.contains(&(number - 1)) {
        return Ok(None);
    }
    if numbered::is_header(&sample.rows[at..]) {
        let name = shown(header.cell(number - 1).trim_ascii());
        return Err(Cause::NameOrNumber { flag, number, name });
    }
    Ok(Some(format!(
        "{flag} {number} is taken as a number; for the column of that name, give {flag} '\"{number}\"'"
    )))
}

/// The column that `flag` names, and the header if that is not the one of `top`.
fn find(
    sample: &Sample,
    top: Top,
    wanted: &str,
    flag: &'static str,
) -> Result<(Top, usize), Cause> {
    let (columns, wanted) = (Columns::new(sample, top), number::trim(wanted));
    if let Ok(position) = wanted.parse::<usize>()
        && (1..=columns.count).contains(&position)
    {
        return Ok((top, position - 1));
    }
    let wanted = number::bare(wanted);
    // A name shows which row is the header better than any guess can. A number is a name only in
    // the top row: further down it is data.
    let rows = if Kind::of(wanted.as_bytes()).is_number() { top.data.max(1) } else { usize::MAX };
    for header in top.header.into_iter().chain(0..rows.min(sample.rows.len())) {
        let row = &sample.rows[header];
        if header > top.data && !is_all_words(row, sample) {
            continue;
        }
        let top = if top.header == Some(header) { top } else { Top::headed(sample, header) };
        match named(row, wanted)[..] {
            [] => {}
            [index] => return Ok((top, index)),
            _ => {
                let why = format!("several columns are named {wanted:?}");
                return Err(Columns::new(sample, top).refuse(flag, why));
            }
        }
    }
    if sample.rows.is_empty() {
        return Ok((top, 0));
    }
    Err(columns.refuse(flag, format!("there is no column {wanted:?}")))
}

/// Whether a row below what looked like data can be the header after all.
fn is_all_words(row: &Row, sample: &Sample) -> bool {
    row.len() >= sample.width.max(2) && !has_number(row)
}

/// The cells of `row` that say `name`: in the same letter case if any do, else in any.
fn named(row: &Row, name: &str) -> Vec<usize> {
    let matching = |fold: fn(&str) -> String| -> Vec<usize> {
        // NumPy's `savetxt` writes its header as a comment.
        let same = |text: &str| {
            let text = number::trim(text);
            [text, text.trim_start_matches("# "), text.trim_matches('"')]
                .iter()
                .any(|text| fold(text) == fold(name))
        };
        let says = |&index: &usize| text::readings(row.cell(index)).iter().any(|text| same(text));
        (0..row.len()).filter(says).collect()
    };
    Some(matching(str::to_owned))
        .filter(|exact| !exact.is_empty())
        .unwrap_or_else(|| matching(str::to_uppercase))
}

struct Columns<'a> {
    header: Option<&'a Row>,
    data: &'a [Row],
    count: usize,
    /// Rows were passed over as a title.
    titled: bool,
    units: Option<&'a Row>,
}

impl<'a> Columns<'a> {
    fn new(sample: &'a Sample, top: Top) -> Self {
        let header = top.header.map(|index| &sample.rows[index]);
        let count = header.map_or(0, Row::len).max(sample.width);
        Self {
            header,
            data: &sample.rows[top.data..],
            count,
            titled: top.header.unwrap_or(top.data) > 0,
            units: top.header.and_then(|header| sample.rows[header + 1..top.data].first()),
        }
    }

    /// Besides the payloads, the only column with keys, or else the only one with anything.
    fn obvious(&self, payload: Option<usize>, options: &ReadOptions) -> Result<usize, Cause> {
        let floats = options.float.is_some();
        // Row by row, so that a wide header over short rows costs no more than their cells.
        let holding = |wanted: &dyn Fn(&Row, usize) -> bool| -> Vec<usize> {
            let mut holds = vec![false; self.count];
            for row in self.data {
                for (index, holds) in holds.iter_mut().enumerate().take(row.len()) {
                    *holds = *holds || wanted(row, index);
                }
            }
            (0..self.count).filter(|&index| holds[index] && Some(index) != payload).collect()
        };
        let used = holding(&|row, index| !is_blank(row.cell(index)));
        let is_key = |kind: Kind| if floats { kind.is_number() } else { kind == Kind::Integer };
        let mut keys = holding(&|row, index| is_key(row.kind(index)));
        // pandas and R number the rows in a first column with no name.
        if self.name(0).is_none() && self.header.is_some() && used.len() > 1 {
            keys.retain(|&index| index > 0);
        }
        let what = if floats { "numbers" } else { "integers" };
        let refuse = |why| Err(self.refuse(KEYS, why));
        match (&keys[..], &used[..]) {
            (&[index], _) | ([], &[index]) => Ok(index),
            ([], []) if payload.is_none() || self.data.is_empty() => Ok(0),
            ([], []) => refuse("no column is left for the keys".into()),
            ([], _) if holding(&|row, index| row.kind(index) == Kind::Fraction).is_empty() => {
                refuse(format!("no column starts with {what}"))
            }
            ([], _) if options.integers_only => {
                refuse("no column starts with integers (round or scale fractions first)".into())
            }
            ([], _) => refuse(
                "no column starts with integers (fractions need --float or --key-type f64)".into(),
            ),
            _ => refuse(format!("several columns hold {what}")),
        }
    }

    /// What was guessed: the column unless it was `given`, and the header unless it was `named`.
    fn remark(&self, index: usize, given: bool, named: bool) -> Option<String> {
        let filled = |row: &Row| row.cells().enumerate().any(|(at, c)| at != index && !is_blank(c));
        let chose = !given && self.data.iter().chain(self.header).any(filled);
        let header = self
            .header
            .filter(|_| !named)
            .map(|row| format!("line {} is taken as the header", row.line));
        let units = self.units.map(|row| format!("line {} is taken as units", row.line));
        let reading = match self.data.first() {
            Some(first) => format!("reading column {} from line {}", self.label(index), first.line),
            None => "no keys".into(),
        };
        let parts: Vec<String> = [Some(reading), header, units].into_iter().flatten().collect();
        (parts.len() > 1 || !self.data.is_empty() && (chose || self.titled && !named))
            .then(|| parts.join("; "))
    }

    fn name(&self, index: usize) -> Option<&[u8]> {
        self.header.map(|row| row.cell(index).trim_ascii()).filter(|name| !is_blank(name))
    }

    fn label(&self, index: usize) -> String {
        let name = self.name(index).map(|name| format!(" {:?}", shown(name)));
        format!("{}{}", index + 1, name.unwrap_or_default())
    }

    fn refuse(&self, flag: &'static str, why: String) -> Cause {
        let line = |index| match self.data.first() {
            Some(row) => {
                format!("\n  {}, starting {:?}", self.label(index), shown(row.cell(index)))
            }
            None => format!("\n  {}", self.label(index)),
        };
        let mut columns: String = (0..self.count.min(LISTED)).map(line).collect();
        if self.count > LISTED {
            columns += &format!("\n  and {} more", self.count - LISTED);
        }
        let hint = if self.header.is_none() && flag == KEYS {
            ", or read every cell with --format text"
        } else {
            ""
        };
        Cause::Column { why, flag, hint, columns }
    }
}
