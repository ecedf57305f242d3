//! Knows the rows that a spreadsheet adds under its data: totals, averages, extremes and the like.

use super::rows::{Row, is_blank};
use crate::toolkit::keyfile::Cause;
use crate::toolkit::keyfile::error::shown;

#[derive(Clone, Copy, PartialEq)]
enum Statistic {
    Total,
    Mean,
    Lowest,
    Highest,
    Count,
    /// One that is not worked out here.
    Other,
}

const LABELS: [(Statistic, &[&str]); 6] = [
    (
        Statistic::Total,
        &["total", "totals", "grand total", "totale", "totaal", "sum", "summe", "gesamt"],
    ),
    (Statistic::Mean, &["average", "avg", "mean", "mittelwert", "moyenne", "promedio"]),
    (Statistic::Lowest, &["min", "minimum"]),
    (Statistic::Highest, &["max", "maximum"]),
    (Statistic::Count, &["count", "anzahl"]),
    (Statistic::Other, &["median", "std", "stdev", "stddev", "std dev", "variance", "subtotal"]),
];

fn statistic(cell: &[u8]) -> Option<Statistic> {
    let cell = cell.trim_ascii();
    let label = cell.strip_suffix(b":").or(cell.strip_suffix(b".")).unwrap_or(cell);
    label.first().filter(|first| first.is_ascii_alphabetic())?;
    let says = |known: &&str| label.eq_ignore_ascii_case(known.as_bytes());
    LABELS.iter().find(|(_, labels)| labels.iter().any(says)).map(|&(statistic, _)| statistic)
}

/// A row with the label of a statistic.
struct Labelled {
    line: u64,
    label: String,
    /// Its key is that statistic of the keys above.
    agrees: bool,
}

/// The key of a row, as a number.
#[derive(Clone, Copy)]
pub enum Number {
    Integer(i128),
    Float(f64),
    /// Among integers.
    Fraction,
}

#[derive(Default)]
pub struct Summary {
    /// Of all rows so far.
    exact_sum: i128,
    float_sum: f64,
    /// Of the rows with no label.
    rows: u64,
    sum: f64,
    bounds: Option<(f64, f64)>,
    /// The likeliest summary among the labelled rows since the last that has no label.
    foot: Option<Labelled>,
    /// The first that agreed and had data below it. `Max` is a name too, so that is no proof.
    inner: Option<Labelled>,
}

impl Summary {
    /// Takes a row whose key, in `column`, is `number`. The `first` row sums nothing up.
    pub fn row(
        &mut self,
        row: &Row,
        column: usize,
        number: Number,
        first: bool,
    ) -> Result<(), Cause> {
        let line = row.line;
        let mut others = row.cells().enumerate().filter(|&(at, c)| at != column && !is_blank(c));
        let label = others.next().and_then(|(_, cell)| Some((statistic(cell)?, cell.trim_ascii())));
        let (value, is_sum) = match (number, label) {
            (Number::Integer(key), _) => {
                let is_sum = self.exact_sum == key;
                self.exact_sum += key;
                (key as f64, is_sum)
            }
            (Number::Float(value), _) => {
                let is_sum = is_near(value, self.float_sum);
                self.float_sum += value;
                (value, is_sum)
            }
            (Number::Fraction, Some((Statistic::Mean | Statistic::Other, label))) if !first => {
                return Err(Cause::SummaryRow { line, label: shown(label) });
            }
            (Number::Fraction, _) => return Ok(()),
        };
        if is_sum && !first && row.cells().any(|cell| statistic(cell) == Some(Statistic::Total)) {
            return Err(Cause::TotalRow { line });
        }
        match label {
            None => self.data(value),
            Some((statistic, label)) => {
                let agrees = self.agrees(statistic, value);
                if self.rows > 0 && self.foot.as_ref().is_none_or(|foot| agrees && !foot.agrees) {
                    self.foot = Some(Labelled { line, label: shown(label), agrees });
                }
            }
        }
        Ok(())
    }

    /// At the end of the table: refuses a summary at its foot, or remarks on what may be one.
    pub fn finish(&mut self) -> Result<Option<String>, Cause> {
        if let Some(Labelled { line, label, .. }) = self.foot.take_if(|foot| foot.agrees) {
            return Err(Cause::SummaryRow { line, label });
        }
        Ok(self.inner.take().or(self.foot.take()).map(|Labelled { line, label, .. }| {
            format!("line {line} is labelled {label:?} and read as a key; if it is none, remove it")
        }))
    }

    fn data(&mut self, value: f64) {
        let (low, high) = self.bounds.unwrap_or((value, value));
        self.bounds = Some((low.min(value), high.max(value)));
        (self.rows, self.sum) = (self.rows + 1, self.sum + value);
        if let Some(foot) = self.foot.take().filter(|foot| foot.agrees) {
            self.inner.get_or_insert(foot);
        }
    }

    fn agrees(&self, statistic: Statistic, value: f64) -> bool {
        let Some((low, high)) = self.bounds.filter(|_| self.rows > 1) else { return false };
        let shows = |exact: f64| value == exact || exact.fract() != 0.0 && is_near(value, exact);
        let mean = self.sum / self.rows as f64;
        match statistic {
            Statistic::Total => shows(self.sum),
            Statistic::Mean => shows(mean) || value == mean.floor() || value == mean.ceil(),
            Statistic::Lowest => shows(low),
            Statistic::Highest => shows(high),
            Statistic::Count => value == self.rows as f64,
            Statistic::Other => false,
        }
    }
}

/// A spreadsheet keeps more decimals than it shows.
fn is_near(value: f64, exact: f64) -> bool {
    (value - exact).abs() <= exact.abs() / 100.0
}
