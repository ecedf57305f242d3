//! `dialsort bench` with the Rust and C++ sorting libraries beside it. Rewrites the tables and the
//! plot of docs/software.md, and leaves every timing in target/tmp/bench.csv.

use std::ffi::c_int;
use std::fs;
use std::sync::LazyLock;

use dialsort::toolkit::bench::{self, Case, FULL_RANGE, Role, Sorter};
use dialsort::toolkit::tool::Tool;
use libloading::Library;
use voracious_radix_sort::RadixSort as _;

use super::PAGE;
use crate::page::{rewrite_table, table};
use crate::{root, scratch};

/// A shared machine has slow spells that outlast one case, so each case is visited this often.
const PASSES: usize = 3;
const RUST_RADIX: [&str; 3] = ["voracious", "ska_sort", "rdst"];

static CPP: LazyLock<Library> = LazyLock::new(|| {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/src/peers.cpp");
    let flags =
        ["-O3", "-march=native", "-DNDEBUG", "-std=c++17", "-shared", "-fPIC", "-opeers.so"];
    let args = [&flags[..], &[source, "-lhwy_contrib", "-lhwy"]].concat();
    Tool::cxx().run(&scratch(), args).unwrap_or_else(|error| panic!("{error}"));
    // SAFETY: the library has just been built from peers.cpp.
    unsafe { Library::new(scratch().join("peers.so")).unwrap() }
});

/// Peer `PEER` of peers.cpp.
fn cpp<const PEER: c_int>(name: &'static str) -> Sorter {
    fn call<T>(symbol: &str, peer: c_int, keys: &mut [T]) {
        // SAFETY: this is the signature in peers.cpp, and each caller's symbol is the one for its T.
        unsafe {
            let sort = CPP.get::<unsafe extern "C" fn(c_int, *mut T, usize)>(symbol).unwrap();
            sort(peer, keys.as_mut_ptr(), keys.len());
        }
    }
    Sorter::new(
        name,
        Role::Peer,
        |keys, _| call("sort_u32", PEER, keys),
        Some(|keys| call("sort_i32", PEER, keys)),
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
        cpp::<2>("vqsort"),
    ]);
    sorters
}

fn rate(case: &Case, role: Role) -> f64 {
    case.best(role).unwrap().million_keys_per_second
}

fn label(case: &Case) -> String {
    let size = format!("n = 10^{}", case.keys.ilog10());
    match &*case.distribution {
        FULL_RANGE => format!("full-range i32, {size}"),
        distribution => format!("{distribution}, U = {}, {size}", case.universe),
    }
}

fn targets(cases: &[Case]) -> String {
    let row =
        |what: &str, target: f64, among: &dyn Fn(&Case) -> bool, ratio: &dyn Fn(&Case) -> f64| {
            let mut ratios: Vec<_> =
                cases.iter().filter(|case| among(case)).map(|case| (ratio(case), case)).collect();
            ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
            let ((low, worst), (high, _)) = (ratios[0], ratios[ratios.len() - 1]);
            let met = ratios.iter().filter(|(ratio, _)| *ratio >= target).count();
            format!(
                "{what} | {target} | {low:.2} to {high:.2} | {met} of {} | {}",
                ratios.len(),
                label(worst)
            )
        };
    let is = |case: &Case, names: &[&str]| names.contains(&&*case.distribution);
    let random = |case: &Case| is(case, &["uniform", "skewed"]);
    let long = |case: &Case| case.keys == 10_000_000;
    let over = |role| move |case: &Case| rate(case, Role::Ours) / rate(case, role);
    let over_rust_radix = |case: &Case| {
        let peers = case.timings.iter().filter(|timing| RUST_RADIX.contains(&timing.sorter));
        rate(case, Role::Ours)
            / peers.map(|timing| timing.million_keys_per_second).fold(0.0, f64::max)
    };
    let speed_up = |case: &Case| rate(case, Role::Parallel) / rate(case, Role::Ours);
    let dense = |case: &Case| long(case) || (case.keys == 100_000 && case.universe <= 1024);
    let rows = [
        row(
            "Uniform and skewed (n = 10^7; 10^5 up to U = 1024), over the fastest library",
            1.2,
            &|c| random(c) && dense(c),
            &over(Role::Peer),
        ),
        row(
            "Uniform and skewed at n = 10^7, over the limit",
            0.5,
            &|c| random(c) && long(c),
            &over(Role::Limit),
        ),
        row(
            "Sorted, reverse and all-equal, over the fastest library",
            0.9,
            &|c| is(c, &["sorted", "reverse", "all-equal"]),
            &over(Role::Peer),
        ),
        row(
            "n = 10^4 and U = 65,536, over the fastest library",
            0.8,
            &|c| (c.keys, c.universe) == (10_000, 65_536),
            &over(Role::Peer),
        ),
        row(
            "Full-range i32 at n = 10^7, over the fastest Rust radix sort",
            1.0,
            &|c| is(c, &[FULL_RANGE]) && long(c),
            &over_rust_radix,
        ),
        row(
            "Uniform at n = 10^7, the thread pool over one thread",
            1.5,
            &|c| is(c, &["uniform"]) && long(c),
            &speed_up,
        ),
        row(
            "Up to n = 10^6, the thread pool over one thread (the same code, so noise)",
            0.9,
            &|c| !long(c),
            &speed_up,
        ),
    ];
    table("Ratio of rates | Target | Measured | Cases that meet it | Lowest case", rows)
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

pub fn run() {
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
    rewrite_table(PAGE, "target", &targets(&cases));
    println!("{}", targets(&cases));
}
