//! `dialsort count`.

use clap::Args;
use serde::{Serialize, Serializer};

use super::Failure;
use super::keys::KeyArgs;
use super::order::Order;
use super::queries::{Answer, Queries};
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
    Counts(&'a Tally, Order),
    Answers(Vec<Answer>),
}

pub fn run(args: &CountArgs) -> Result<(), Failure> {
    let integers_only = args.keys.typed().float.is_none();
    let options = &ReadOptions { integers_only, ..args.keys.typed() };
    if options.payload_column.is_some() {
        return Err(Failure::usage("a count has no payloads; drop --payload-column, or use sort"));
    }
    let untyped = matches!(options.check(), Err(Cause::NotBfloat | Cause::FloatType(_)));
    if options.float.is_none() && (args.float || untyped) {
        return Err(Failure::usage(
            "count takes only integer keys, unless --key-type is f16, bf16, f32 or f64",
        ));
    }
    let path = args.keys.out();
    let json = args.json || Target::is_json(path);
    let order = Order::new(options, false, false);
    let questions = args.queries.of(order).map_err(Failure::usage)?;
    let target = match json || !questions.is_empty() {
        true => Target::report(path, json),
        false => Target::new(path, &["key", "count"], options.float),
    };
    let stored = if options.unsigned_64 { KeyType::U64 } else { KeyType::I64 };
    let count = |reader| Ok((order.tally(reader)?, stored.into()));
    args.keys.run(options, &target.map_err(Failure::usage)?, count, |tally, skipped, out| {
        let answers: Vec<_> =
            questions.iter().map(|question| question.answer(tally, order)).collect();
        match if answers.is_empty() { Body::Counts(tally, order) } else { Body::Answers(answers) } {
            body if json => {
                serde_json::to_writer(out.text(), &Report { keys: tally.keys(), skipped, body })?;
                writeln!(out.text())
            }
            Body::Counts(..) => tally
                .counts()
                .try_for_each(|(place, count)| out.row(&[order.value(place), Value::count(count)])),
            Body::Answers(answers) => {
                answers.iter().try_for_each(|line| writeln!(out.text(), "{line}"))
            }
        }
    })
}

/// Streams the pairs, of which there may be millions.
fn pairs<S: Serializer>(tally: &&Tally, order: &Order, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(tally.counts().map(|(place, count)| (order.value(place), count)))
}
