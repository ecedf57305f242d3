//! `sort_by_key` beside the standard library's stable sort and the stable radix crates.

use std::cmp::Ordering;

use dialsort::toolkit::bench::machine;
use voracious_radix_sort::{RadixKey, RadixSort, Radixable};

use super::PAGE;
use super::gate::{self, Race, Ratio};
use super::race::{self, ITEMS, Sorter};
use crate::page::{rewrite_table, table};

/// Every word of the payload is the record's place in the input, so an unstable sort shows.
#[derive(Clone, Copy)]
struct Record<K, const WORDS: usize> {
    key: K,
    payload: [u32; WORDS],
}

// voracious asks for an order by key alone.
impl<K: PartialEq, const WORDS: usize> PartialEq for Record<K, WORDS> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl<K: PartialOrd, const WORDS: usize> PartialOrd for Record<K, WORDS> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.key.partial_cmp(&other.key)
    }
}

/// A key that every sorter takes.
trait Order: dialsort::AnyKey + radsort::Key + RadixKey + PartialOrd {
    fn order(&self, other: &Self) -> Ordering;
}

macro_rules! keys {
    ($($key:ty: $order:ident),*) => {$(
        impl Order for $key {
            fn order(&self, other: &Self) -> Ordering {
                self.$order(other)
            }
        }

        impl<const WORDS: usize> Radixable<$key> for Record<$key, WORDS> {
            type Key = $key;

            fn key(&self) -> $key {
                self.key
            }
        }
    )*};
}

keys!(u32: cmp, u64: cmp, f32: total_cmp);

pub fn run() -> Vec<Ratio> {
    let races = [
        below::<1>(10),
        below::<7>(10),
        below::<1>(16),
        below::<1>(32),
        race::<_, 2>("keys below 2^64", |rng| rng.u64(..), None),
        race::<_, 1>("f32 keys from a bell curve", |rng| race::bell(rng) as f32, None),
    ];
    rewrite_table(PAGE, "record", &format!("{}\nMeasured on {}.\n", rates(&races), machine()));
    races.iter().flat_map(gate::records).collect()
}

fn rates(races: &[Race]) -> String {
    let row = |race: &Race| {
        let Race { ours, standard, radsort, voracious, .. } = race;
        format!(
            "{} | {ours:.0} | {standard:.0} | {radsort:.0} | {voracious:.0} | {:.2} | {:.2}",
            race.label,
            race.over_standard(),
            race.over_crates()
        )
    };
    let header = "Records | dialsort | Standard library | radsort | voracious \
                  | Over the standard library | Over the faster crate";
    table(header, races.iter().map(row))
}

fn below<const WORDS: usize>(key_bits: u32) -> Race {
    // It makes a pass for each byte of the key's type, so it is also tried with a narrow one.
    let narrow: Sorter<Record<u32, WORDS>> =
        ("radsort on u16", |records| radsort::sort_by_key(records, |record| record.key as u16));
    let draw = |rng: &mut fastrand::Rng| rng.u32(..) >> (32 - key_bits);
    race(&format!("keys below 2^{key_bits}"), draw, (key_bits <= 16).then_some(narrow))
}

fn race<K: Order, const WORDS: usize>(
    keys: &str,
    draw: impl Fn(&mut fastrand::Rng) -> K,
    narrow_radsort: Option<Sorter<Record<K, WORDS>>>,
) -> Race
where
    Record<K, WORDS>: Radixable<K>,
{
    let mut sorters: Vec<Sorter<Record<K, WORDS>>> = vec![
        ("dialsort", |records| dialsort::sort_by_key(records, |record| record.key)),
        ("the standard library", |records| records.sort_by(|a, b| a.key.order(&b.key))),
        ("voracious", |records| records.voracious_stable_sort()),
        ("radsort", |records| radsort::sort_by_key(records, |record| record.key)),
    ];
    sorters.extend(narrow_radsort);

    let mut rng = fastrand::Rng::with_seed(1);
    let input: Vec<_> =
        (0..ITEMS).map(|at| Record { key: draw(&mut rng), payload: [at; WORDS] }).collect();
    let mut expected = input.clone();
    expected.sort_unstable_by(|a, b| a.key.order(&b.key).then(a.payload.cmp(&b.payload)));
    let rates = race::rates(&sorters, &input, &expected, |a, b| a == b && a.payload == b.payload);
    Race {
        label: format!("{} bytes, {keys}", size_of::<Record<K, WORDS>>()),
        ours: rates[0],
        standard: rates[1],
        voracious: rates[2],
        radsort: rates[3..].iter().copied().fold(0.0, f64::max),
    }
}
