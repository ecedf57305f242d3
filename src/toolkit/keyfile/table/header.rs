//! Tells a table's header from the title above it and the data below.

use super::rows::Row;
use super::sample::{Kind, Sample};

/// Indices into the rows of a sample.
#[derive(Clone, Copy, PartialEq)]
pub struct Top {
    pub header: Option<usize>,
    pub data: usize,
}

impl Top {
    pub fn under(header: usize) -> Self {
        Self { header: Some(header), data: header + 1 }
    }
}

/// In doubt a row is data, where a wrong guess is an error and not a lost key.
pub fn find(sample: &Sample) -> Top {
    let rows = &sample.rows;
    if rows.first().is_some_and(is_pandas_header) {
        return Top::under(0);
    }
    let numeric = numeric_columns(sample);
    let holds = |row: &Row, wanted: fn(Kind) -> bool| {
        numeric.iter().filter(|&&column| wanted(Kind::of(row.cell(column)))).count()
    };
    let names = |row: &Row| holds(row, |kind| kind == Kind::Text);
    let numbers = |row: &Row| holds(row, Kind::is_number);
    let is_data = |row: &Row| {
        starts_as_number(row) || row.len() >= sample.width && numbers(row) > 0 && names(row) == 0
    };
    let first_data = rows.iter().position(is_data);
    let above = &rows[..first_data.unwrap_or(rows.len())];

    let words = |index: usize| above[index].cells().filter(|c| Kind::of(c) == Kind::Text).count();
    let candidates = (0..above.len()).filter(|&index| {
        let row = &above[index];
        (row.len() > 1 || sample.width == 1)
            && if numeric.is_empty() { words(index) > 0 } else { names(row) > numbers(row) }
    });
    let header = match first_data {
        Some(_) => candidates.max_by_key(|&index| words(index)),
        None => candidates.rev().max_by_key(|&index| words(index)),
    };
    let Some(mut header) = header else {
        let data = above.iter().take_while(|row| row.len() < sample.width && numbers(row) == 0);
        return Top { header: None, data: data.count() };
    };
    // Of two rows of words in a row, the lower is a bad first value, unless the upper is a title.
    while header > 0
        && above[header - 1].line + 1 == above[header].line
        && words(header - 1) == words(header)
        && !reads_as_title(&above[header - 1], words(header))
    {
        header -= 1;
    }
    Top::under(header)
}

/// The columns that hold mostly numbers, far enough down to be clear of any title.
fn numeric_columns(sample: &Sample) -> Vec<usize> {
    let lower = &sample.rows[sample.rows.len() / 2..];
    let mostly_numbers = |&column: &usize| {
        let kinds = || lower.iter().map(|row| Kind::of(row.cell(column)));
        let numbers = kinds().filter(|kind| kind.is_number()).count();
        numbers > 0 && numbers >= kinds().filter(|&kind| kind == Kind::Text).count()
    };
    (0..sample.width).filter(mostly_numbers).collect()
}

/// True of `12` and of the slip `12x`, but not of the title `2024 results`.
fn starts_as_number(row: &Row) -> bool {
    let cell = row.cell(0).trim_ascii();
    Kind::of(cell).is_number()
        || matches!(cell, [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..]) && !cell.contains(&b' ')
}

fn reads_as_title(row: &Row, words: usize) -> bool {
    let cell = row.cell(0).trim_ascii();
    cell.starts_with(b"#") || cell.ends_with(b":") || words == 1 && cell.contains(&b' ')
}

/// pandas heads columns that have no names `,0,1,2`.
fn is_pandas_header(row: &Row) -> bool {
    row.len() > 1
        && row.cell(0).is_empty()
        && row.cells().skip(1).zip(0_usize..).all(|(cell, n)| cell == n.to_string().as_bytes())
}
