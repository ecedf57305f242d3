//! Shows that the contract suite can fail: seeded faults in small designs, each run against it.
//! `make mutate` runs this, and docs/mutation.md gives the method.

mod mutants;
mod proof;

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use dialsort::toolkit::cosim::Core;
use mutants::Mutants;
use proof::Prover;

use crate::contract;
use crate::cores::{design, report};
use crate::page::{rewrite_table, table};

/// Counters have 8 bits, so that the suite reaches every one.
const DESIGNS: &[(&str, &str)] = &[
    ("registers", "--storage registers --lanes 3 --universe 24 --key-min -7"),
    ("replicated", "--storage replicated --lanes 4 --universe 64 --queries"),
    ("banked", "--storage banked --lanes 4 --universe 200 --output counts"),
    ("two-levels", "--storage replicated --lanes 2 --universe 2048 --buffers 1 --scan-bins 1"),
];
const MUTATIONS_A_DESIGN: u32 = 60;
const SEED: u32 = 1;

/// Of the mutants that are not proved equivalent.
const LEAST_PERCENT_CAUGHT: f64 = 95.0;

/// Lines of `survivor | reason`.
const EXPLAINED: &str = include_str!("survivors.txt");

#[derive(Default)]
struct Tally {
    caught: usize,
    equivalent: usize,
    survivors: Vec<String>,
}

impl Tally {
    fn percent_caught(&self) -> f64 {
        100.0 * self.caught as f64 / (self.caught + self.survivors.len()) as f64
    }

    fn row(&self, name: &str, flags: &str) -> String {
        let (caught, equivalent, survived) = (self.caught, self.equivalent, self.survivors.len());
        let (all, percent) = (caught + equivalent + survived, self.percent_caught());
        format!("{name} | {flags} | {all} | {equivalent} | {caught} | {survived} | {percent:.1}%")
    }
}

thread_local! {
    static EXPECTING_A_PANIC: Cell<bool> = const { Cell::new(false) };
}

fn is_caught(core: &Core) -> bool {
    EXPECTING_A_PANIC.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(|| contract::check(core)));
    EXPECTING_A_PANIC.set(false);
    result.is_err()
}

fn explained() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = EXPLAINED.lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| line.split_once(" | ").expect(line))
}

fn score(name: &str, flags: &str) -> Tally {
    let dir = crate::scratch().join("mutation").join(name);
    let design = design(&format!("--count-bits 8 {flags}"));
    let mutants = Mutants::new(design, dir, MUTATIONS_A_DESIGN, SEED);
    let (core, prover) = (mutants.core(), Prover::new(&mutants));
    mutants.select(0);
    contract::check(&core);

    let mut tally = Tally::default();
    for mutation in &mutants.mutations {
        let label = format!("{name} {}: {mutation}", mutation.number);
        mutants.select(mutation.number);
        if is_caught(&core) {
            tally.caught += 1;
            // The first is a control for the prover.
            let unsound = tally.caught == 1 && prover.proves_equivalent(mutation);
            assert!(!unsound, "{label} is caught, and yet proved equivalent");
        } else if explained().all(|(known, _)| known != label) && prover.proves_equivalent(mutation)
        {
            report(format!("equivalent: {label}"));
            tally.equivalent += 1;
        } else {
            report(format!("survives:   {label}"));
            tally.survivors.push(label);
        }
    }
    report(format!("{name}: {} of {MUTATIONS_A_DESIGN} caught", tally.caught));
    tally
}

pub fn run() {
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !EXPECTING_A_PANIC.get() {
            print(panic);
        }
    }));

    let (mut total, mut rows) = (Tally::default(), Vec::new());
    for (name, flags) in DESIGNS {
        let tally = score(name, flags);
        rows.push(tally.row(name, &format!("`{flags}`")));
        total.caught += tally.caught;
        total.equivalent += tally.equivalent;
        total.survivors.extend(tally.survivors);
    }
    rows.push(total.row("all", ""));
    let score =
        table("Design | Options | Mutants | Proved equivalent | Caught | Survive | Score", rows);
    report(&score);

    let listed: Vec<_> = explained().map(|(survivor, _)| survivor).collect();
    assert_eq!(total.survivors, listed, "add a contract case, or update survivors.txt");
    let reasons = explained().map(|(survivor, reason)| format!("`{survivor}` | {reason}"));
    rewrite_table("docs/mutation.md", "score", &score);
    rewrite_table("docs/mutation.md", "survivor", &table("Mutant | Why", reasons));
    assert!(total.percent_caught() >= LEAST_PERCENT_CAUGHT);
}
