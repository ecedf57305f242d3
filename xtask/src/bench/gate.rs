//! Holds the software sorter to the ratios that it has reached. Nothing here takes a time.

use std::fmt;

use dialsort::toolkit::bench::{Case, FULL_RANGE, Role};

/// How far below its figure a ratio may fall. On a shared machine, rates move by this much.
const MARGIN: f64 = 0.25;
/// Over the standard library's stable sort, on keys of up to 16 bits. No margin comes off this.
const LEAST_FOR_RECORDS: f64 = 2.0;
/// Over radsort, on uniform keys of 16 bits and more. Nor off this.
const LEVEL: f64 = 1.0;

pub const RUST_RADIX: [&str; 3] = ["voracious", "ska_sort", "rdst"];

/// A ratio of two rates, and the least that passes.
pub struct Ratio {
    pub what: String,
    pub measured: f64,
    pub least: f64,
}

impl Ratio {
    fn new(what: String, measured: f64, reached: f64) -> Self {
        Self { what, measured, least: reached * (1.0 - MARGIN) }
    }

    fn at_least(self, least: f64) -> Self {
        Self { least: self.least.max(least), ..self }
    }

    pub fn holds(&self) -> bool {
        self.measured >= self.least
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { what, measured, least } = self;
        let verdict = if self.holds() { "ok  " } else { "SLOW" };
        write!(f, "{verdict} {measured:5.2}, at least {least:.2}: {what}")
    }
}

pub fn gate(ratios: &[Ratio]) -> Result<(), String> {
    match ratios.iter().filter(|ratio| !ratio.holds()).count() {
        0 => Ok(()),
        slow => Err(format!("{slow} of {} ratios are too low", ratios.len())),
    }
}

pub fn label(case: &Case) -> String {
    let size = format!("n = 10^{}", case.keys.ilog10());
    match &*case.distribution {
        FULL_RANGE => format!("full-range i32, {size}"),
        distribution => format!("{distribution}, U = {}, {size}", case.universe),
    }
}

pub fn rate(case: &Case, role: Role) -> f64 {
    case.best(role).unwrap().million_keys_per_second
}

/// The worst case of each group, beside what the worst case of that group has reached.
pub fn keys(cases: &[Case], threads: usize) -> Vec<Ratio> {
    type Measure = (&'static str, fn(&Case) -> f64);
    let library: Measure =
        ("over the fastest library", |c| rate(c, Role::Ours) / rate(c, Role::Peer));
    let textbook: Measure =
        ("over the textbook loops", |c| rate(c, Role::Ours) / rate(c, Role::Baseline));
    let limit: Measure = ("over the limit", |c| rate(c, Role::Ours) / rate(c, Role::Limit));
    let unbounded: Measure =
        ("with no range, over with one", |c| rate(c, Role::Unbounded) / rate(c, Role::Ours));
    let pool: Measure =
        ("the thread pool over one thread", |c| rate(c, Role::Parallel) / rate(c, Role::Ours));
    let rust_radix: Measure = ("over the fastest Rust radix sort", |c| {
        let peers = c.timings.iter().filter(|timing| RUST_RADIX.contains(&timing.sorter));
        rate(c, Role::Ours) / peers.map(|timing| timing.million_keys_per_second).fold(0.0, f64::max)
    });

    let worst = |among: &dyn Fn(&Case) -> bool, (name, measure): Measure, reached| {
        let ratios = cases.iter().filter(|case| among(case)).map(|case| (measure(case), case));
        let (ratio, case) = ratios.min_by(|a, b| a.0.total_cmp(&b.0)).expect(name);
        Ratio::new(format!("{}, {name}", label(case)), ratio, reached)
    };
    let is = |case: &Case, names: &[&str]| names.contains(&&*case.distribution);
    let random = |case: &Case| is(case, &["uniform", "skewed"]);
    let long = |case: &Case| case.keys == 10_000_000;
    let dense = |case: &Case| long(case) || (case.keys == 100_000 && case.universe <= 1024);
    let mut ratios = vec![
        worst(&|c| random(c) && dense(c), library, 1.56),
        worst(&|c| random(c) && long(c), textbook, 0.90),
        worst(&|c| random(c) && long(c), limit, 0.30),
        worst(&|c| random(c) && long(c), unbounded, 0.97),
        worst(&|c| is(c, &["sorted", "reverse", "all-equal"]), library, 0.98),
        worst(&|c| is(c, &["sorted", "reverse"]) && long(c) && c.universe == 1024, library, 2.22),
        worst(&|c| (c.keys, c.universe) == (10_000, 65_536), library, 1.49),
        worst(&|c| is(c, &[FULL_RANGE]), library, 0.94),
        worst(&|c| is(c, &[FULL_RANGE]) && long(c), rust_radix, 1.02),
        worst(&|c| !long(c), pool, 1.00),
    ];
    if threads > 1 {
        ratios.push(worst(&|c| is(c, &["uniform"]) && long(c), pool, 1.52));
    }
    ratios
}

/// Each sorter's best rate on one input of records, in millions a second.
pub struct Race {
    pub label: String,
    pub ours: f64,
    pub standard: f64,
    pub radsort: f64,
    pub voracious: f64,
}

impl Race {
    pub fn over_standard(&self) -> f64 {
        self.ours / self.standard
    }

    pub fn over_crates(&self) -> f64 {
        self.ours / self.radsort.max(self.voracious)
    }
}

pub fn records(race: &Race) -> [Ratio; 2] {
    // What each ratio has reached, and the least that it may be.
    let (over_standard, over_crates) = match &*race.label {
        "8 bytes, keys below 2^10" => ((2.58, LEAST_FOR_RECORDS), (1.11, 0.0)),
        "32 bytes, keys below 2^10" => ((3.20, LEAST_FOR_RECORDS), (1.06, 0.0)),
        "8 bytes, keys below 2^16" => ((6.0, LEAST_FOR_RECORDS), (1.10, LEVEL)),
        "8 bytes, keys below 2^32" => ((5.0, 0.0), (1.25, LEVEL)),
        "16 bytes, keys below 2^64" => ((6.0, 0.0), (2.8, LEVEL)),
        "8 bytes, f32 keys from a bell curve" => ((4.0, 0.0), (0.84, 0.0)),
        other => panic!("no figure has been reached on {other}"),
    };
    let ratio = |rival, measured, (reached, least)| {
        Ratio::new(format!("{}, over {rival}", race.label), measured, reached).at_least(least)
    };
    [
        ratio("the standard library", race.over_standard(), over_standard),
        ratio("the faster crate", race.over_crates(), over_crates),
    ]
}

pub const UNIFORM_I64: &str = "uniform i64";
pub const BELL_F64: &str = "f64 from a bell curve";

/// The same for bare 64-bit keys.
pub struct WideRace {
    pub label: &'static str,
    pub ours: f64,
    pub standard: f64,
    pub radsort: f64,
    pub voracious: f64,
    pub rdst: f64,
    pub vqsort: f64,
}

impl WideRace {
    pub fn over_crates(&self) -> f64 {
        self.ours / self.radsort.max(self.voracious).max(self.rdst)
    }
}

pub fn wide(race: &WideRace) -> [Ratio; 2] {
    let (over_radsort, least, over_crates) = match race.label {
        UNIFORM_I64 => (2.0, LEVEL, 1.35),
        BELL_F64 => (1.2, 0.0, 1.1),
        other => panic!("no figure has been reached on {other}"),
    };
    let what = |rival| format!("{}, over {rival}", race.label);
    [
        Ratio::new(what("radsort"), race.ours / race.radsort, over_radsort).at_least(least),
        Ratio::new(what("the fastest crate"), race.over_crates(), over_crates),
    ]
}

#[cfg(test)]
mod tests {
    //! The gate can fail. Every figure here is made up.

    use dialsort::toolkit::bench::{SIZES, Timing, UNIVERSES};
    use dialsort::toolkit::workload::Distribution;

    use super::*;

    /// Every case of the benchmark. The rivals do 100 million keys a second, and dialsort does `ours`.
    fn cases(ours: impl Fn(&str, u64, usize) -> f64) -> Vec<Case> {
        let bounded =
            Distribution::STANDARD.map(|name| UNIVERSES.map(|u| (name.to_string(), u.into())));
        let inputs = bounded.into_iter().flatten().chain([(FULL_RANGE.into(), 1 << 32)]);
        let case = |(distribution, universe): &(String, u64), keys| {
            let ours = ours(distribution, *universe, keys);
            let timings = [
                ("dialsort", Role::Ours, ours),
                ("no range", Role::Unbounded, ours),
                ("pool", Role::Parallel, 2.0 * ours),
                ("loop", Role::Baseline, 100.0),
                ("limit", Role::Limit, 100.0),
                ("voracious", Role::Peer, 100.0),
            ];
            let timings = timings.map(|(sorter, role, rate)| Timing {
                sorter,
                role,
                runs: 1,
                seconds: keys as f64 / rate / 1e6,
                million_keys_per_second: rate,
            });
            Case {
                distribution: distribution.clone(),
                universe: *universe,
                keys,
                timings: timings.into(),
            }
        };
        inputs.flat_map(|input| SIZES.map(|keys| case(&input, keys))).collect()
    }

    #[test]
    fn one_slow_case_of_keys_fails_the_bench_and_is_named() {
        let with = |rate| {
            let slowed = ("skewed", 1024, 10_000_000);
            keys(&cases(|name, u, n| if (name, u, n) == slowed { rate } else { 300.0 }), 2)
        };
        // The figure is 1.56, and the margin leaves 1.17.
        assert_eq!(gate(&with(118.0)), Ok(()));
        let ratios = with(116.0);
        assert!(gate(&ratios).is_err());
        let slow: Vec<_> = ratios.iter().filter(|ratio| !ratio.holds()).map(|r| &r.what).collect();
        assert_eq!(slow, ["skewed, U = 1024, n = 10^7, over the fastest library"]);
    }

    #[test]
    fn records_must_be_twice_as_fast_as_the_standard_sort_and_keep_up_with_the_crates() {
        let passes = |key_bits, ours, standard, radsort| {
            let label = format!("8 bytes, keys below 2^{key_bits}");
            gate(&records(&Race { label, ours, standard, radsort, voracious: 1.0 })).is_ok()
        };
        assert!(passes(10, 201.0, 100.0, 200.0));
        assert!(!passes(10, 199.0, 100.0, 200.0));
        assert!(!passes(10, 201.0, 100.0, 300.0));
        assert!(!passes(10, f64::NAN, 100.0, 200.0));
        // The margin does not reach below radsort.
        assert!(passes(16, 200.0, 10.0, 200.0) && !passes(16, 199.0, 10.0, 200.0));
    }
}
