//! The contract suite on designs that differ in every option, and the rate of the default one.
#![cfg(feature = "cli")]

mod common;

use dialsort::cosim::{Job, Stimulus, Traffic};
use dialsort::workload::{DEFAULT_SEED, Distribution};

macro_rules! designs {
    ($($test:ident: $flags:literal,)*) => {$(
        #[test]
        fn $test() {
            common::contract::check(&common::core(&common::design($flags)));
        }
    )*};
}

designs! {
    default_design: "",
    one_lane_two_keys: "--lanes 1 --universe 2 --count-bits 8",
    three_lanes_1000_keys: "--lanes 3 --universe 1000 --count-bits 8",
    four_lanes_one_buffer: "--lanes 4 --universe 16 --buffers 1 --count-bits 9 --name other",
    five_lanes_negative_keys: "--lanes 5 --universe 50 --key-min -20 --key-bits 16",
    signed_bytes: "--lanes 2 --universe 256 --key-min -128 --count-bits 8",
    sixty_four_lanes_of_bytes: "--lanes 64 --universe 256 --count-bits 12",
    top_of_32_bits: "--lanes 2 --universe 3 --key-min 4294967293",
    wide_negative_universe: "--lanes 2 --universe 20000 --key-min -2147483648",
}

#[test]
fn back_to_back_frames_sustain_line_rate() {
    let core = common::core(&common::design("--lanes 16 --universe 1024"));
    let job = Job { frames: 6, seed: DEFAULT_SEED, traffic: Traffic::default(), vcd: None };
    for distribution in Distribution::STANDARD {
        let stimulus = Stimulus::Generated { distribution, keys: 102_400 };
        let measured = job.run(&core, stimulus, None, |_| ()).unwrap();
        assert_eq!(measured.drain.keys, 6 * 102_400, "{distribution}");
        assert_eq!(measured.stalls_in_frame, 0, "{distribution}");
        for rate in [measured.sustained_in, measured.sustained_out] {
            let rate = rate.unwrap().keys_per_clock;
            assert!((0.98 * 16.0..=16.0).contains(&rate), "{distribution}: {rate} keys a clock");
        }
    }
}
