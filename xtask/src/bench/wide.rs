//! `sort` on bare 64-bit keys, beside the standard library, the radix crates and vqsort.

use dialsort::toolkit::bench::machine;
use rdst::RadixSort as _;
use voracious_radix_sort::RadixSort as _;

use super::PAGE;
use super::gate::{self, Ratio, WideRace};
use super::keys::{VQSORT, call_cpp};
use super::race::{self, ITEMS, Sorter};
use crate::page::{rewrite_table, table};

/// The crates' traits have no bound that both types meet.
macro_rules! race {
    ($label:expr, $key:ty, $draw:expr, $standard:expr) => {{
        let sorters: [Sorter<$key>; 6] = [
            ("dialsort", dialsort::sort),
            ("the standard library", $standard),
            ("radsort", radsort::sort),
            ("voracious", |keys| keys.voracious_sort()),
            ("rdst", |keys| keys.radix_sort_unstable()),
            ("vqsort", |keys| call_cpp(concat!("sort_", stringify!($key)), VQSORT, keys)),
        ];
        let input: Vec<$key> = (0..ITEMS).map($draw).collect();
        let mut expected = input.clone();
        sorters[1].1(&mut expected);
        let [ours, standard, radsort, voracious, rdst, vqsort] =
            race::rates(&sorters, &input, &expected, <$key>::eq).try_into().unwrap();
        WideRace { label: $label, ours, standard, radsort, voracious, rdst, vqsort }
    }};
}

pub fn run() -> Vec<Ratio> {
    let mut rng = fastrand::Rng::with_seed(64);
    let races = [
        race!(gate::UNIFORM_I64, i64, |_| rng.i64(..), <[i64]>::sort_unstable),
        race!(gate::BELL_F64, f64, |_| race::bell(&mut rng), |keys| keys
            .sort_unstable_by(f64::total_cmp)),
    ];
    let row = |race: &WideRace| {
        let WideRace { label, ours, standard, radsort, voracious, rdst, vqsort } = race;
        format!(
            "{label} | {ours:.0} | {standard:.0} | {radsort:.0} | {voracious:.0} | {rdst:.0} | {vqsort:.0} | {:.2} | {:.2}",
            ours / radsort,
            race.over_crates()
        )
    };
    let header = "Keys | dialsort | Standard library | radsort | voracious | rdst | vqsort \
                  | Over radsort | Over the fastest crate";
    let rates = table(header, races.iter().map(row));
    rewrite_table(PAGE, "wide", &format!("{rates}\nMeasured on {}.\n", machine()));
    races.iter().flat_map(gate::wide).collect()
}
