//! `dialsort count`.

use std::fmt;

use clap::Args;
use serde::{Serialize, Serializer};

use super::Failure;
use super::keys::KeyArgs;
use super::order::Order;
use crate::toolkit::keyfile::{Cause, KeyType, ReadOptions, Target, Value};
use crate::toolkit::tally::Tally;

#[derive(Args)]
pub struct CountArgs {
    /// Print JSON, as an --out that ends in .json does
    #[arg(long)]
    json: bool,
    /// Known only so that it is refused with the reason.
    #[arg(long, hide = true)]
    float: bool,
    #[command(flatten)]
    keys: KeyArgs,
    #[command(flatten)]
    queries: Queries,
}

#[derive(Args)]
#[command(next_help_heading = "Queries, each repeatable [default: print the histogram]")]
struct Queries {
    /// How often KEY occurs
    #[arg(long, value_name = "KEY", allow_negative_numbers = true)]
    frequency: Vec<i64>,
    /// Whether KEY occurs
    #[arg(long, value_name = "KEY", allow_negative_numbers = true)]
    presence: Vec<i64>,
    /// How many keys are from LOW to HIGH, both included
    #[arg(long, num_args = 2, value_names = ["LOW", "HIGH"], allow_negative_numbers = true)]
    range: Vec<i64>,
    /// The lowest key with the fraction Q of the keys at or below it; 0.5 is the median
    #[arg(long, value_name = "Q", allow_negative_numbers = true, value_parser = fraction)]
    quantile: Vec<f64>,
}

#[derive(Serialize)]
#[serde(tag = "query", rename_all = "lowercase")]
enum Answer {
    Frequency { key: i64, count: u64 },
    Presence { key: i64, present: bool },
    Range { low: i64, high: i64, count: u64 },
    Quantile { q: f64, key: Option<i64> },
}

#[derive(Serialize)]
struct Report<'a> {
    keys: u64,
    skipped: u64,
    #[serde(flatten)]
    body: Body<'a>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Body<'a> {
    #[serde(serialize_with = "pairs")]
    Counts(&'a Tally),
    Answers(Vec<Answer>),
}

pub fn run(args: &CountArgs) -> Result<(), Failure> {
    if let Some([low, high]) = args.queries.ranges().find(|[low, high]| low > high) {
        return Err(Failure::usage(format!(
            "--range {low} {high} is empty; give the lower key first"
        )));
    }
    let integers_only = args.keys.typed().float.is_none();
    let options = &ReadOptions { integers_only, ..args.keys.typed() };
    if options.payload_column.is_some() {
        return Err(Failure::usage("a count has no payloads; drop --payload-column, or use sort"));
    }
    let untyped = matches!(options.check(), Err(Cause::NotBfloat | Cause::FloatType(_)));
    if options.float.is_none() && (args.float || untyped) {
        return Err(Failure::usage(
            "count takes only integer keys, unless --key-type is f16, bf16 or f32",
        ));
    }
    let path = args.keys.out();
    let json = args.json || Target::is_json(path);
    if options.float.is_some() && (json || args.queries.any()) {
        return Err(Failure::usage(
            "JSON and queries are of integer keys; with floats, count prints the histogram as text",
        ));
    }
    let target = match json || args.queries.any() {
        true => Target::report(path, json),
        false => Target::new(path, &["key", "count"], options.float),
    };
    let order = Order { float: options.float, descending: false, drop_nan: false };
    let count = |reader| Ok((order.tally(reader)?, KeyType::I64.into()));
    args.keys.run(options, &target.map_err(Failure::usage)?, count, |tally, skipped, out| {
        let answers = args.queries.answers(tally);
        match if answers.is_empty() { Body::Counts(tally) } else { Body::Answers(answers) } {
            body if json => {
                serde_json::to_writer(out.text(), &Report { keys: tally.keys(), skipped, body })?;
                writeln!(out.text())
            }
            Body::Counts(tally) => tally
                .counts()
                .try_for_each(|(place, count)| out.row(&[order.value(place), Value::count(count)])),
            Body::Answers(answers) => {
                answers.iter().try_for_each(|line| writeln!(out.text(), "{line}"))
            }
        }
    })
}

impl Queries {
    fn any(&self) -> bool {
        self.frequency.len() + self.presence.len() + self.range.len() + self.quantile.len() > 0
    }

    fn ranges(&self) -> impl Iterator<Item = [i64; 2]> {
        self.range.as_chunks().0.iter().copied()
    }

    fn answers(&self, tally: &Tally) -> Vec<Answer> {
        let count = |low, high| tally.range_count(low..=high);
        let frequency = |&key| Answer::Frequency { key, count: count(key, key) };
        let presence = |&key| Answer::Presence { key, present: count(key, key) > 0 };
        let range = |[low, high]: [i64; 2]| Answer::Range { low, high, count: count(low, high) };
        let quantile = |&q| Answer::Quantile { q, key: tally.quantile(q) };
        (self.frequency.iter().map(frequency))
            .chain(self.presence.iter().map(presence))
            .chain(self.ranges().map(range))
            .chain(self.quantile.iter().map(quantile))
            .collect()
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

/// Streams the pairs, of which there may be millions.
fn pairs<S: Serializer>(tally: &&Tally, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(tally.counts())
}

fn fraction(text: &str) -> Result<f64, &'static str> {
    let fraction = text.parse().ok().filter(|q| (0.0..=1.0).contains(q));
    fraction.ok_or("give a fraction from 0 to 1, such as 0.5 for the median")
}
