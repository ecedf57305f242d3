//! `dialsort sort`.

use clap::Args;

use super::Failure;
use super::keys::{KeyArgs, stored};
use super::order::Order;
use crate::toolkit::keyfile::{KeyReader, ReadOptions, Target, Value};
use crate::toolkit::tally::Record;

#[derive(Args)]
pub struct SortArgs {
    /// Print each key's position: its row, flat index or address; equal keys keep that order
    #[arg(long)]
    argsort: bool,
    /// Put the highest key first; equal keys still keep their order
    #[arg(long)]
    descending: bool,
    /// Print only the first N lines
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = limit)]
    limit: Option<usize>,
    /// Print only the N highest keys, highest first, in memory that does not grow with the file
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = limit)]
    #[arg(conflicts_with_all = ["bottom", "descending", "limit"])]
    top: Option<usize>,
    /// The same for the N lowest keys, lowest first
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = limit)]
    #[arg(conflicts_with_all = ["descending", "limit"])]
    bottom: Option<usize>,
    /// Keys are floats, in IEEE total order: -nan, -inf, -1, -0, 0, 1, inf, nan
    #[arg(long)]
    float: bool,
    /// The width that --float rounds keys to: 16 or 32 [default: 32]
    #[arg(long, value_name = "BITS", value_parser = float_bits)]
    key_bits: Option<u32>,
    /// Leave out each float key that is a NaN, and say how many
    #[arg(long)]
    drop_nan: bool,
    #[command(flatten)]
    keys: KeyArgs,
}

pub fn run(args: &SortArgs) -> Result<(), Failure> {
    let options = args.read_options()?;
    let descending = args.descending || args.top.is_some();
    let order = Order::new(&options, descending, args.drop_nan);
    let limit = args.limit.or(args.top).or(args.bottom);
    let payloads = options.payload_column.is_some();
    let (columns, float): (&[_], _) = match (args.argsort, payloads) {
        (true, _) => (&["position"], None),
        (_, true) => (&["key", "payload"], options.float),
        _ => (&["key"], options.float),
    };
    let target = Target::new(args.keys.out(), columns, float).map_err(Failure::usage)?;
    if !(args.argsort || payloads || limit.is_some()) {
        return args.keys.run(
            &options,
            &target,
            |reader| {
                let input = args.keys.stored(&reader);
                let tally = order.tally(reader)?;
                let stored = order.stored(input, tally.bounds());
                Ok((tally, stored))
            },
            |tally, _, out| {
                tally
                    .counts()
                    .try_for_each(|(place, count)| out.repeat(&[order.value(place)], count))
            },
        );
    }
    let gather = |reader: KeyReader| {
        let input = args.keys.stored(&reader);
        let records = order.records(reader, limit)?;
        let ends = records.first().zip(records.last()).map(|(first, last)| (first.key, last.key));
        let stored = match args.argsort {
            true => stored(None, records.iter().map(|r| r.payload).max().map(|last| (0, last))),
            false => order.stored(input, ends),
        };
        Ok((records, stored))
    };
    args.keys.run(&options, &target, gather, |records, _, out| {
        records.iter().try_for_each(|&Record { key, payload }| match (args.argsort, payloads) {
            (true, _) => out.row(&[Value::Integer(payload)]),
            (_, true) => out.row(&[order.value(key), Value::Integer(payload)]),
            _ => out.row(&[order.value(key)]),
        })
    })
}

impl SortArgs {
    fn read_options(&self) -> Result<ReadOptions, Failure> {
        let read = &ReadOptions { shows_positions: self.argsort, ..self.keys.typed() };
        let (bits, typed) = (read.float.map(|float| float.bits()), self.keys.key_type.is_some());
        let refusal = if self.argsort && read.payload_column.is_some() {
            "--argsort prints positions and --payload-column prints payloads; choose one"
        } else if typed
            && (self.float && bits.is_none() || self.key_bits.is_some_and(|own| Some(own) != bits))
        {
            "--key-type says what a key is, and --float or --key-bits says otherwise; drop them"
        } else if self.drop_nan && !self.float && bits.is_none() {
            "--drop-nan is for float keys, and integers have no NaN; \
             add --key-type f16, bf16, f32 or f64, or drop it"
        } else if typed {
            return Ok(read.clone());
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

fn limit(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&lines| lines > 0).ok_or("give a number of lines, 1 or more")
}

fn float_bits(text: &str) -> Result<u32, &'static str> {
    text.parse()
        .ok()
        .filter(|bits| [16, 32].contains(bits))
        .ok_or("a float key has 16 or 32 bits; for doubles, use --key-type f64")
}
