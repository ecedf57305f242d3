//! What `dialsort count` may be asked, and its answers.

use std::fmt;

use clap::Args;
use serde::Serialize;

use super::order::Order;
use crate::toolkit::keyfile::Value;
use crate::toolkit::tally::Tally;

/// A key stays text until its type is known.
#[derive(Args)]
#[command(next_help_heading = "Queries, each repeatable [default: print the histogram]")]
pub struct Queries {
    /// How often KEY occurs
    #[arg(long, value_name = "KEY", allow_hyphen_values = true)]
    frequency: Vec<String>,
    /// Whether KEY occurs
    #[arg(long, value_name = "KEY", allow_hyphen_values = true)]
    presence: Vec<String>,
    /// How many keys are from LOW to HIGH, both included
    #[arg(long, num_args = 2, value_names = ["LOW", "HIGH"], allow_hyphen_values = true)]
    range: Vec<String>,
    /// The lowest key with the fraction Q of the keys at or below it; 0.5 is the median
    #[arg(long, value_name = "Q", allow_negative_numbers = true, value_parser = fraction)]
    quantile: Vec<f64>,
}

/// A key and its place.
type Key = (Value<'static>, i128);

pub enum Question {
    Frequency(Key),
    Presence(Key),
    Range(Key, Key),
    Quantile(f64),
}

#[derive(Serialize)]
#[serde(tag = "query", rename_all = "lowercase")]
pub enum Answer {
    Frequency { key: Value<'static>, count: u64 },
    Presence { key: Value<'static>, present: bool },
    Range { low: Value<'static>, high: Value<'static>, count: u64 },
    Quantile { q: f64, key: Option<Value<'static>> },
}

impl Queries {
    /// The questions about keys of this `order`, as they are to be answered.
    pub fn of(&self, order: Order) -> Result<Vec<Question>, String> {
        let key = |flag, text| order.parse(text).map_err(|why| format!("{flag}: {why}"));
        let mut questions = Vec::new();
        for text in &self.frequency {
            questions.push(Question::Frequency(key("--frequency", text)?));
        }
        for text in &self.presence {
            questions.push(Question::Presence(key("--presence", text)?));
        }
        for [low, high] in self.range.as_chunks().0 {
            let (first, last) = (key("--range", low)?, key("--range", high)?);
            if first.1 > last.1 {
                return Err(format!("--range {low} {high} is empty; give the lower key first"));
            }
            questions.push(Question::Range(first, last));
        }
        questions.extend(self.quantile.iter().copied().map(Question::Quantile));
        Ok(questions)
    }
}

impl Question {
    pub fn answer(&self, tally: &Tally, order: Order) -> Answer {
        // A question may reach beyond the keys' type, where there are none.
        let count = |low: i128, high: i128| {
            let low = i64::try_from(low.max(i64::MIN.into())).ok();
            let high = i64::try_from(high.min(i64::MAX.into())).ok();
            low.zip(high).map_or(0, |(low, high)| tally.range_count(low..=high))
        };
        match *self {
            Self::Frequency((key, place)) => Answer::Frequency { key, count: count(place, place) },
            Self::Presence((key, place)) => {
                Answer::Presence { key, present: count(place, place) > 0 }
            }
            Self::Range((low, first), (high, last)) => {
                Answer::Range { low, high, count: count(first, last) }
            }
            Self::Quantile(q) => {
                Answer::Quantile { q, key: tally.quantile(q).map(|place| order.value(place)) }
            }
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Frequency { key, count } => write!(f, "frequency {key}: {count}"),
            Self::Presence { key, present } => write!(f, "presence {key}: {present}"),
            Self::Range { low, high, count } => write!(f, "range {low} {high}: {count}"),
            Self::Quantile { q, key: Some(key) } => write!(f, "quantile {q}: {key}"),
            Self::Quantile { q, key: None } => write!(f, "quantile {q}: none"),
        }
    }
}

fn fraction(text: &str) -> Result<f64, &'static str> {
    let fraction = text.parse().ok().filter(|q| (0.0..=1.0).contains(q));
    fraction.ok_or("give a fraction from 0 to 1, such as 0.5 for the median")
}
