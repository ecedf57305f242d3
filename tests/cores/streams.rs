//! Video and converter streams, key fields, running totals and percentiles.

use dialsort::toolkit::cosim::{Error, Fault, Job, Shape, Stimulus};
use dialsort::toolkit::workload::Distribution;
use testkit::design;

macro_rules! designs {
    ($($test:ident: $flags:literal,)*) => {$(
        #[test]
        fn $test() {
            testkit::streams::check(&testkit::core(&design($flags)));
        }
    )*};
}

designs! {
    packed_pixels_to_running_totals: "--lanes 2 --universe 50 --slot-bits 10 --framing video \
        --frame-lines 3 --output cumulative --count-bits 8",
    one_colour_to_percentiles: "--lanes 3 --universe 256 --slot-bits 24 --key-field 15:8 \
        --framing video --frame-lines 2 --output percentiles --percentiles 0,5,50,99.9,100",
    signed_samples_to_a_small_histogram: "--lanes 1 --universe 64 --key-min -32 --slot-bits 16 \
        --key-field 15:10 --framing fixed --frame-beats 300 --output counts --count-bits 8",
    one_line_pictures_sorted: "--lanes 2 --universe 20 --framing video --frame-lines 1 \
        --storage registers --buffers 1",
    a_median_from_banks: "--lanes 2 --universe 300 --key-min -100 --storage banked \
        --output percentiles --percentiles 50 --count-bits 9",
    pictures_as_records: "--lanes 2 --universe 8 --slot-bits 5 --key-field 4:1 --framing video \
        --frame-lines 4 --argsort --max-frame 64",
    a_field_of_wide_slots_in_the_record_engine: "--lanes 3 --universe 7 --key-min -2 \
        --slot-bits 24 --key-field 19:3 --max-frame 50",
    the_brightest_pixels: "--lanes 1 --key-type u6 --slot-bits 10 --key-field 8:3 --framing video \
        --frame-lines 3 --top 4 --argsort --payload-bits 8",
    the_lowest_samples_in_one_buffer: "--lanes 3 --universe 7 --key-min -2 --slot-bits 5 \
        --framing fixed --frame-beats 9 --bottom 5 --buffers 1",
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_datasheets_shortest_frame_loses_nothing_and_a_much_shorter_one_is_caught() {
    let flags = |beats| {
        format!("--lanes 2 --universe 64 --output counts --framing fixed --frame-beats {beats}")
    };
    let shortest = design(&flags(1)).core().spacing.unwrap().cycles;
    let run = |beats| {
        let job = Job { frames: 8, never_waits: true, shape: Shape::default(), ..Job::default() };
        let keys =
            Stimulus::Generated { distribution: Distribution::AllDifferent, keys: 2 * beats };
        job.run(&testkit::core(&design(&flags(beats))), keys, None, |_| ())
    };
    let datasheet = testkit::Folder::of(&design(&flags(shortest))).read("DATASHEET.md");
    assert!(datasheet.contains(&format!("{shortest} cycles")), "{datasheet}");
    let measured = run(shortest).unwrap();
    assert_eq!((measured.frames, measured.ingest.cycles), (8, 8 * shortest));
    assert!(matches!(run(shortest / 2), Err(Error::Fault { fault: Fault::Lost, .. })));
}
