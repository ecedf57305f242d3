//! The rates of each storage at the sizes that the documentation quotes.

use dialsort::toolkit::workload::Distribution::{self, *};
use testkit::{core, design, simulate};

const BANKED: &str = "--lanes 16 --universe 65536 --storage banked";

#[test]
#[ignore = "`make test-all` runs it"]
fn storage_that_never_stalls_sustains_line_rate() {
    let keys = 102_400;
    for (storage, frames) in [("replicated", 6), ("registers", 3)] {
        let core = core(&design(&format!("--lanes 16 --universe 1024 --storage {storage}")));
        for distribution in Distribution::STANDARD {
            let measured = simulate(&core, distribution, keys, frames);
            assert_eq!(measured.drain.keys, frames * keys, "{storage}, {distribution}");
            assert_eq!(measured.stalls_in_frame, 0, "{storage}, {distribution}");
            for rate in [measured.sustained_in, measured.sustained_out] {
                let rate = rate.unwrap().keys_per_clock;
                assert!((0.98 * 16.0..=16.0).contains(&rate), "{storage}, {distribution}: {rate}");
            }
        }
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn banked_storage_takes_nine_tenths_of_line_rate() {
    let core = core(&design(BANKED));
    for distribution in [Uniform, Skewed, Sorted, Reverse, AllEqual, Zipf, MultiplesOf16] {
        let rate = simulate(&core, distribution, 200_000, 1).ingest.keys_per_clock;
        assert!(rate >= 0.9 * 16.0, "{distribution}: {rate} keys a clock");
    }
}

#[test]
fn keys_of_one_bank_go_in_one_a_clock_and_none_is_lost() {
    let measured = simulate(&core(&design(BANKED)), OneBank, 40_000, 1);
    assert_eq!(measured.drain.keys, 40_000);
    let rate = measured.ingest.keys_per_clock;
    assert!((1.0..1.1).contains(&rate), "{rate} keys a clock");
}
