//! `dialsort bench` with the Rust and C++ sorting libraries beside it. Rewrites the table and the
//! plot of docs/software.md, and leaves every timing in target/tmp/bench.csv.

use std::ffi::c_int;
use std::sync::LazyLock;
use std::{fs, thread};

use dialsort::toolkit::bench::{self, Case, FULL_RANGE, Role, Sorter};
use dialsort::toolkit::tool::Tool;
use libloading::Library;
use voracious_radix_sort::RadixSort as _;

use super::PAGE;
use super::gate::{self, RUST_RADIX, Ratio, label, rate};
use crate::page::{rewrite_table, table};
use crate::{root, scratch};

/// A shared machine has slow spells that outlast one case, so each case is visited this often.
const PASSES: usize = 3;

static CPP: LazyLock<Library> = LazyLock::new(|| {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/src/peers.cpp");
    let flags =
        ["-O3", "-march=native", "-DNDEBUG", "-std=c++17", "-shared", "-fPIC", "-opeers.so"];
    let args = [&flags[..], &[source, "-lhwy_contrib", "-lhwy"]].concat();
    Tool::cxx().run(&scratch(), args).unwrap_or_else(|error| panic!("{error}"));
    // SAFETY: the library has just been built from peers.cpp.
    unsafe { Library::new(scratch().join("peers.so")).unwrap() }
});

pub const VQSORT: c_int = 2;

/// Sorts with a `peer` of peers.cpp. `symbol` must be the one for `T`.
pub fn call_cpp<T>(symbol: &str, peer: c_int, keys: &mut [T]) {
    // SAFETY: this is the signature in peers.cpp.
    unsafe {
        let sort = CPP.get::<unsafe extern "C" fn(c_int, *mut T, usize)>(symbol).unwrap();
        sort(peer, keys.as_mut_ptr(), keys.len());
    }
}

fn cpp<const PEER: c_int>(name: &'static str) -> Sorter {
    Sorter::new(
        name,
        Role::Peer,
        |keys, _| call_cpp("sort_u32", PEER, keys),
        Some(|keys| call_cpp("sort_i32", PEER, keys)),
    )
}

fn sorters() -> Vec<Sorter> {
    use rdst::RadixSort;
    use voracious_radix_sort::ska_sort;
    let [voracious, ska, rdst] = RUST_RADIX;
    let mut sorters = bench::built_in();
    sorters.extend([
        Sorter::new(
            voracious,
            Role::Peer,
            |keys, _| keys.voracious_sort(),
            Some(|keys| keys.voracious_sort()),
        ),
        Sorter::new(ska, Role::Peer, |keys, _| ska_sort(keys, 8), Some(|keys| ska_sort(keys, 8))),
        Sorter::new(
            rdst,
            Role::Peer,
            |keys, _| keys.radix_sort_unstable(),
            Some(|keys| keys.radix_sort_unstable()),
        ),
        cpp::<0>("std::sort"),
        cpp::<1>("IPS4o"),
        cpp::<VQSORT>("vqsort"),
    ]);
    sorters
}

fn rates(cases: &[Case]) -> String {
    let shown = cases.iter().filter(|case| match &*case.distribution {
        FULL_RANGE => true,
        "uniform" => case.keys != 1_000_000,
        "skewed" => case.keys == 10_000_000,
        _ => (case.keys, case.universe) == (10_000_000, 1024),
    });
    let rows = shown.map(|case| {
        let cell = |role| {
            case.best(role).map_or("-".into(), |t| format!("{:.0}", t.million_keys_per_second))
        };
        let cells =
            [Role::Ours, Role::Unbounded, Role::Parallel, Role::Baseline, Role::Limit, Role::Peer]
                .map(cell);
        format!(
            "{} | {} ({})",
            label(case),
            cells.join(" | "),
            case.best(Role::Peer).unwrap().sorter
        )
    });
    let header = "Keys | dialsort | With no range | Thread pool | Fastest textbook loop | Limit | Fastest library";
    format!("{}\nMeasured on {}.\n", table(header, rows), bench::machine())
}

/// Each sorter's better timing from two passes.
fn best_of(mut cases: Vec<Case>, again: Vec<Case>) -> Vec<Case> {
    let timings = cases.iter_mut().flat_map(|case| &mut case.timings);
    for (timing, other) in timings.zip(again.into_iter().flat_map(|case| case.timings)) {
        let runs = timing.runs + other.runs;
        if other.seconds < timing.seconds {
            *timing = other;
        }
        timing.runs = runs;
    }
    cases
}

pub fn run() -> Vec<Ratio> {
    LazyLock::force(&CPP);
    let progress = |case: &Case| {
        eprintln!("{}: {:.2}", label(case), rate(case, Role::Ours) / rate(case, Role::Peer))
    };
    let pass =
        |_| bench::run(&sorters(), usize::MAX, progress).unwrap_or_else(|error| panic!("{error}"));
    let cases = (0..PASSES).map(pass).reduce(best_of).unwrap();

    let [csv, svg] = bench::files(&cases);
    fs::write(scratch().join(csv.path), csv.text).unwrap();
    fs::write(root().join("docs").join(svg.path), svg.text).unwrap();
    rewrite_table(PAGE, "rate", &rates(&cases));
    gate::keys(&cases, thread::available_parallelism().map_or(1, usize::from))
}
