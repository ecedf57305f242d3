//! Chooses the columns that hold the keys and the payloads.

use super::header::{self, Top};
use super::rows::{Row, is_blank};
use super::sample::{Kind, Sample};
use crate::toolkit::keyfile::error::shown;
use crate::toolkit::keyfile::{Cause, ReadOptions, number};
use crate::toolkit::text;

/// How many columns an error lists.
const LISTED: usize = 50;

const KEYS: &str = "--column";
const PAYLOADS: &str = "--payload-column";

/// The columns of a sample that are read, and the rows around them.
pub struct Choice<'a> {
    pub index: usize,
    pub payload: Option<usize>,
    pub header: Option<&'a Row>,
    pub data: &'a [Row],
    /// What was guessed, if the user may not expect it.
    pub remark: Option<String>,
}

pub fn choose<'a>(sample: &'a Sample, options: &ReadOptions) -> Result<Choice<'a>, Cause> {
    let find_payload = |top| match &options.payload_column {
        Some(wanted) => find(sample, top, wanted, PAYLOADS).map(|(top, index)| (top, Some(index))),
        None => Ok((top, None)),
    };
    // Either name may move the header, under which the other must then be found.
    let (top, payload) = find_payload(header::find(sample))?;
    let Some(wanted) = &options.column else {
        return Columns::new(sample, top).obvious(payload, options.float.is_some());
    };
    let (top, index) = find(sample, top, wanted, KEYS)?;
    let columns = Columns::new(sample, top);
    match find_payload(top)? {
        (same, payload) if same == top => Ok(columns.choice(index, payload, None)),
        _ => Err(columns.refuse(PAYLOADS, "the two columns are named in different rows".into())),
    }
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
    // A name shows which row is the header better than any guess can. A number is a name only in
    // the top row: further down it is data.
    let rows = if Kind::of(wanted.as_bytes()).is_number() { top.data.max(1) } else { usize::MAX };
    for header in top.header.into_iter().chain(0..rows.min(sample.rows.len())) {
        let row = &sample.rows[header];
        if header > top.data && !is_all_words(row, sample) {
            continue;
        }
        let top = Top::under(header);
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
    row.len() >= sample.width.max(2) && !row.cells().any(|cell| Kind::of(cell).is_number())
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
        }
    }

    /// Besides the payloads, the only column with keys, or else the only one with anything.
    fn obvious(&self, payload: Option<usize>, floats: bool) -> Result<Choice<'a>, Cause> {
        let holding = |wanted: &dyn Fn(&[u8]) -> bool| -> Vec<usize> {
            let holds = |&index: &usize| self.data.iter().any(|row| wanted(row.cell(index)));
            (0..self.count).filter(|&index| Some(index) != payload).filter(holds).collect()
        };
        let used = holding(&|cell| !is_blank(cell));
        let is_key = |kind: Kind| if floats { kind.is_number() } else { kind == Kind::Integer };
        let mut keys = holding(&|cell| is_key(Kind::of(cell)));
        // pandas and R number the rows in a first column with no name.
        if self.name(0).is_none() && self.header.is_some() && used.len() > 1 {
            keys.retain(|&index| index > 0);
        }
        let what = if floats { "numbers" } else { "integers" };
        let refuse = |why| Err(self.refuse(KEYS, why));
        let index = match (&keys[..], &used[..]) {
            (&[index], _) | ([], &[index]) => index,
            ([], []) if payload.is_none() || self.data.is_empty() => 0,
            ([], []) => return refuse("no column is left for the keys".into()),
            ([], _) if holding(&|cell| Kind::of(cell) == Kind::Fraction).is_empty() => {
                return refuse(format!("no column starts with {what}"));
            }
            ([], _) => {
                return refuse("no column starts with integers (fractions need --float)".into());
            }
            _ => return refuse(format!("several columns hold {what}")),
        };
        let others = (0..self.count)
            .any(|other| other != index && (used.contains(&other) || self.name(other).is_some()));
        let remark =
            self.data.first().filter(|_| others || self.titled).map(|first| {
                format!("reading column {} from line {}", self.label(index), first.line)
            });
        Ok(self.choice(index, payload, remark))
    }

    fn choice(&self, index: usize, payload: Option<usize>, remark: Option<String>) -> Choice<'a> {
        Choice { index, payload, header: self.header, data: self.data, remark }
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
