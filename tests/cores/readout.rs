//! Cores that software reads: the contract on a range of designs, and what only one design can show.

use dialsort::toolkit::cosim::{BuildOptions, Error, Fault};
use dialsort::toolkit::files;
use dialsort::toolkit::oracle::Window;
use testkit::readout::{Keys, Trial, check};
use testkit::{build, core, design};

const CAMERA: &str = "--lanes 3 --axi-lite --key-field 15:11,10:5,4:0 --framing video --frame-lines 4 \
                      --count-bits 8";
const SPECTRUM: &str = "--lanes 1 --axi-lite --universe 100 --framing none --count-bits 8";

macro_rules! designs {
    ($($(#[$mark:meta])* $test:ident: $flags:expr,)*) => {$(
        #[test]
        $(#[$mark])*
        fn $test() {
            check(&core(&design($flags)));
        }
    )*};
}

designs! {
    three_fields_of_video: CAMERA,
    no_frames: SPECTRUM,
    totals_in_one_buffer:
        "--lanes 2 --axi-lite --universe 20 --key-min -7 --key-bits 16 --output cumulative --buffers 1 \
         --count-bits 8",
    percentiles:
        "--lanes 1 --axi-lite --key-field 7:2,4:0 --key-type i6 --output percentiles \
         --percentiles 0,50,99.9,100 --count-bits 8",
    #[ignore = "`make test-all` runs it"]
    the_fewest_bins: "--lanes 1 --axi-lite --universe 2 --framing fixed --frame-beats 1",
    #[ignore = "`make test-all` runs it"]
    no_frames_in_deep_ram_on_several_lanes:
        "--lanes 3 --axi-lite --universe 9000 --slot-bits 28 --key-field 27:14,13:0 --framing none \
         --count-bits 9",
    #[ignore = "`make test-all` runs it"]
    video_in_deep_ram:
        "--lanes 1 --axi-lite --universe 4200 --framing video --frame-lines 1 --buffers 1 --count-bits 8",
}

/// More columns than a window can number, and the most lines.
#[test]
fn a_picture_can_be_larger_than_the_registers() -> Result<(), Error> {
    let dut = core(&design(CAMERA));
    let mut trial = Trial::new(&dut, 1)?;
    let tail = Window { first_column: 65_534, ..Window::WHOLE };
    let head = Window { last_column: 65_534, ..Window::WHOLE };
    let foot = Window { first_line: 65_535, ..Window::WHOLE };
    for (lines, line_beats, window, keys) in
        [(1, 50_000, tail, 84_466), (1, 50_000, head, 65_535), (65_536, 1, foot, 3)]
    {
        trial.rig.set_picture(lines, window)?;
        let picture = trial.picture(lines.into(), line_beats, Keys::Equal(0));
        trial.send(picture)?;
        assert_eq!(trial.take()?.fields[0].keys, keys);
    }
    Ok(())
}

/// Counters of 32 bits cannot be filled in a test, so these have a few.
#[test]
fn the_count_of_keys_stops_and_the_halves_of_the_cycles_are_of_one_moment() -> Result<(), Error> {
    let narrowed = |flags, module: &str, edits: &[(&str, &str)]| {
        let design = design(flags);
        let mut rtl = files::rtl(&design);
        let file = rtl.iter_mut().find(|file| file.path.ends_with(module)).unwrap();
        for (old, new) in edits {
            assert!(file.text.contains(old), "{old}");
            file.text = file.text.replace(old, new);
        }
        build(&design, &rtl, BuildOptions::default())
    };

    let start = [("ends || rst ? {KEY_BITS{1'b0}}", "ends || rst ? {{(KEY_BITS-4){1'b1}}, 4'd0}")];
    let dut = narrowed("--lanes 1 --axi-lite --universe 4", "ledger.v", &start);
    let mut trial = Trial::new(&dut, 1)?;
    for (beats, keys, full) in
        [(16, u32::MAX, true), (14, u32::MAX - 1, false), (40, u32::MAX, true)]
    {
        let frame = trial.picture(1, beats, Keys::Uniform);
        trial.send(frame)?;
        trial.rig.hold()?;
        assert_eq!((trial.rig.get("keys0")?, trial.rig.flag("flags0", "full")?), (keys, full));
        trial.rig.release()?;
    }

    let dut = narrowed(SPECTRUM, "stopwatch.v", &[("clear ? {BITS{1'b0}}", "clear ? -32'd30")]);
    for pause in 0..40 {
        let mut trial = Trial::new(&dut, 1)?;
        trial.rig.run(true)?;
        (0..pause).try_for_each(|_| trial.rig.tick())?;
        let elapsed = trial.rig.elapsed()?;
        assert!(elapsed.abs_diff(1 << 32) < 40, "{elapsed:#x}");
    }
    Ok(())
}

#[test]
fn the_rig_fails_on_a_wrong_word_and_on_a_bus_that_hangs() {
    let design = design("--lanes 1 --axi-lite --universe 4");
    for (old, new, hangs) in [("spoiled_s3 ? forward_s3 :", "", false), ("&& !(&answer)", "", true)]
    {
        let mut rtl = files::rtl(&design);
        assert!(rtl.iter().any(|file| file.text.contains(old)));
        rtl.iter_mut().for_each(|file| file.text = file.text.replace(old, new));
        let dut = build(&design, &rtl, BuildOptions::default());
        let mut trial = Trial::new(&dut, 1).unwrap();
        let frame = trial.picture(1, 50, Keys::Two);
        trial.send(frame).unwrap();
        match trial.take().unwrap_err() {
            Error::Fault { fault: Fault::Hang { .. }, .. } => assert!(hangs),
            Error::Fault { fault: Fault::Word { .. }, .. } => assert!(!hangs),
            other => panic!("{other}"),
        }
    }
}
