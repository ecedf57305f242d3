//! `dialsort sort`.

use std::io::Write;

use clap::Args;

use super::Failure;
use super::keys::{KeyArgs, read_chunks};
use crate::toolkit::float::Float;
use crate::toolkit::keyfile::{KeyReader, ReadOptions};
use crate::toolkit::tally::{self, Counter, Ranking, Record, Tally};

#[derive(Args)]
pub struct SortArgs {
    /// Print each key's position in the file, from 0; equal keys keep their order
    #[arg(long)]
    argsort: bool,
    /// Put the highest key first; equal keys still keep their order
    #[arg(long)]
    descending: bool,
    /// Print only the first N lines
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = limit)]
    limit: Option<usize>,
    /// Keys are floats, in IEEE total order: -nan, -inf, -1, -0, 0, 1, inf, nan
    #[arg(long)]
    float: bool,
    /// The width that --float rounds keys to: 16 or 32 [default: 32]
    #[arg(long, value_name = "BITS", value_parser = float_bits)]
    key_bits: Option<u32>,
    #[command(flatten)]
    keys: KeyArgs,
}

pub fn run(args: &SortArgs) -> Result<(), Failure> {
    let options = args.read_options()?;
    let order = Order { float: options.float, descending: args.descending };
    let payloads = options.payload_column.is_some();
    if !(args.argsort || payloads || args.limit.is_some()) {
        return args.keys.run(
            &options,
            |reader| tally(reader, order),
            |tally, _, out| tally::write_keys(tally, |place, line| order.write(place, line), out),
        );
    }
    args.keys.run(
        &options,
        |reader| records(reader, order, args.limit),
        |records, _, out| {
            records.iter().try_for_each(|&Record { key, payload }| {
                if args.argsort {
                    return writeln!(out, "{payload}");
                }
                order.write(key, out)?;
                if payloads { writeln!(out, " {payload}") } else { writeln!(out) }
            })
        },
    )
}

impl SortArgs {
    fn read_options(&self) -> Result<ReadOptions, Failure> {
        let read = &self.keys.read;
        let refusal = if self.argsort && read.payload_column.is_some() {
            "--argsort prints positions and --payload-column prints payloads; choose one"
        } else if self.key_bits.is_some() && !self.float {
            "--key-bits is the width of a float key; add --float, or bound integers with --universe"
        } else if self.float && self.keys.range().is_some() {
            "--universe and --key-min bound integer keys; drop them, or drop --float"
        } else if self.float {
            return Ok(read.with_float(self.key_bits.unwrap_or(32)));
        } else {
            return Ok(read.clone());
        };
        Err(Failure::usage(refusal))
    }
}

/// Gives each key a place: an integer that ascends in the order that was asked for.
#[derive(Clone, Copy)]
struct Order {
    float: Option<Float>,
    descending: bool,
}

impl Order {
    fn place(self, key: i64) -> i64 {
        let rank = self.float.map_or(key, |float| float.rank(key as u32).into());
        if self.descending { !rank } else { rank }
    }

    /// Writes the key that has `place`.
    fn write(self, place: i64, out: &mut impl Write) -> std::io::Result<()> {
        let rank = if self.descending { !place } else { place };
        match self.float {
            Some(float) => out.write_all(float.text(float.pattern(rank as u32)).as_bytes()),
            None => write!(out, "{rank}"),
        }
    }
}

fn tally(reader: KeyReader, order: Order) -> Result<Tally, Failure> {
    let (mut counter, mut places) = (Counter::default(), Vec::new());
    read_chunks(reader, |chunk| {
        places.clear();
        places.extend(chunk.keys().iter().map(|&key| order.place(key)));
        counter.add(&places)
    })?;
    Ok(counter.finish())
}

/// Each key's place, with its payload or else its position.
fn records(reader: KeyReader, order: Order, limit: Option<usize>) -> Result<Vec<Record>, Failure> {
    let mut ranking = Ranking::new(limit);
    read_chunks(reader, |chunk| {
        chunk.keys().iter().zip(chunk.positions()).enumerate().try_for_each(
            |(index, (&key, at))| {
                let payload = chunk.payloads().get(index).copied().unwrap_or(at as i64);
                ranking.add(Record { key: order.place(key), payload })
            },
        )
    })?;
    Ok(ranking.finish())
}

fn limit(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&lines| lines > 0).ok_or("give a number of lines, 1 or more")
}

fn float_bits(text: &str) -> Result<u32, &'static str> {
    text.parse().ok().filter(|bits| [16, 32].contains(bits)).ok_or("a float key has 16 or 32 bits")
}
