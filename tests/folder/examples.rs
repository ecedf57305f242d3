//! The worked examples pass as they stand, and each fails on a fault in the user's RTL.

use std::fs;
use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;
use testkit::venv;

fn examples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("examples")
}

/// A copy of one example, as a reader would make it.
struct Example {
    dir: TempDir,
    name: &'static str,
}

impl Example {
    fn new(name: &'static str) -> Self {
        let copy = Self { dir: TempDir::new().unwrap(), name };
        for shared in ["common.mk", "processor.h"] {
            fs::copy(examples().join(shared), copy.dir.path().join(shared)).unwrap();
        }
        fs::create_dir(copy.path("")).unwrap();
        for entry in fs::read_dir(examples().join(name)).unwrap().map(Result::unwrap) {
            if entry.path().is_file() {
                fs::copy(entry.path(), copy.path("").join(entry.file_name())).unwrap();
            }
        }
        copy
    }

    fn path(&self, file: &str) -> PathBuf {
        self.dir.path().join(self.name).join(file)
    }

    fn edit(&self, file: &str, old: &str, new: &str) {
        let text = fs::read_to_string(self.path(file)).unwrap();
        assert_eq!(text.matches(old).count(), 1, "{file} must have {old:?} once");
        fs::write(self.path(file), text.replace(old, new)).unwrap();
    }

    /// All that make printed, as `Ok` if it succeeded.
    fn make(&self, args: &[&str]) -> Result<String, String> {
        let python = venv::path("python");
        let output = Command::new("make")
            .current_dir(self.path(""))
            .env_remove("MAKEFLAGS")
            .args(["-s", "NEED=true", "BUILD=out"])
            .arg(format!("DIALSORT='{}'", env!("CARGO_BIN_EXE_dialsort")))
            .arg(format!("VENV='{}'", python.ancestors().nth(2).unwrap().display()))
            .args(args)
            .output()
            .unwrap();
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        if output.status.success() { Ok(text) } else { Err(text) }
    }

    #[track_caller]
    fn passes(&self, args: &[&str]) {
        let text = self.make(args).unwrap_or_else(|text| panic!("{}: {text}", self.name));
        assert!(text.contains("PASS: "), "{text}");
    }
}

/// The testbench itself must object to each `(file, old, new)`; a compile error does not count.
fn each_fault_fails(name: &'static str, target: &str, faults: &[(&str, &str, &str)]) {
    for &(file, old, new) in faults {
        let example = Example::new(name);
        example.edit(file, old, new);
        let text = example.make(&[target]).expect_err(old);
        assert!(text.contains("FAIL: "), "{old}: {text}");
    }
}

/// The width and the pixels of a grey PNG.
fn picture(path: &Path) -> (u32, Vec<u8>) {
    let mut reader = png::Decoder::new(Cursor::new(fs::read(path).unwrap())).read_info().unwrap();
    let (width, height) = reader.info().size();
    let mut pixels = vec![0; (width * height) as usize];
    reader.next_frame(&mut pixels).unwrap();
    (width, pixels)
}

#[test]
#[ignore = "`make test-all` runs it"]
fn equalise_passes_and_gives_the_committed_pictures() {
    let example = Example::new("equalise");
    example.passes(&[]);
    for file in ["before.png", "after.png"] {
        let simulated = picture(&example.path("out/picture").join(file));
        let same = simulated == picture(&example.path(file));
        assert!(same, "{file} is stale; run make -C examples/equalise pictures");
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn equalise_takes_the_readers_picture() {
    let example = Example::new("equalise");
    let pgm = b"P5\n# mine\n3 2\n255\n\x0a\x0a\x0b\x0c\x0c\x0d";
    fs::write(example.path("mine.pgm"), pgm).unwrap();
    example.passes(&["picture", "PICTURE=mine.pgm"]);
    let after = picture(&example.path("out/picture/after.png"));
    assert_eq!(after, (3, vec![85, 85, 127, 212, 212, 255]));

    fs::write(example.path("mine.pgm"), &pgm[..pgm.len() - 1]).unwrap();
    let text = example.make(&["picture", "PICTURE=mine.pgm"]).unwrap_err();
    assert!(text.contains("cut short"), "{text}");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn equalise_fails_on_planted_faults() {
    let upsets = [
        ("tone_curve.v", "scaled_reg >= threshold_reg", "scaled_reg > threshold_reg"),
        ("tone_curve.v", "s_axis_tuser == 2'b00", "1'b1"),
        ("tone_curve.v", "s_axis_tdata[63:32] == PIXELS", "1'b1"),
        ("equalise.v", "waiting_reg && lines_left_reg == 0", "waiting_reg"),
        ("equalise.v", "s_axis_tvalid && output_free", "s_axis_tvalid"),
        ("equalise.v", "m_axis_tvalid <= take", "m_axis_tvalid <= 1'b0"),
    ];
    each_fault_fails("equalise", "upsets", &upsets);
    let stall = [("equalise.v", "!m_axis_tvalid || m_axis_tready", "!m_axis_tvalid")];
    each_fault_fails("equalise", "picture", &stall);
}

#[test]
#[ignore = "`make test-all` runs it"]
fn top_k_passes() {
    Example::new("top_k").passes(&[]);
}

#[test]
#[ignore = "`make test-all` runs it"]
fn top_k_fails_on_planted_faults() {
    let faults = [
        ("dialsort.yaml", "drop-nan: true", ""),
        ("dialsort.yaml", "key-type: f16", "key-type: bf16"),
        ("top_k.v", "result_had_nan   <= dropped", "result_had_nan <= 1'b0"),
        ("top_k.v", "ranked_tready = !result_valid", "ranked_tready = 1'b1"),
        ("top_k.v", "<= !skip_reg", "<= 1'b1"),
        ("top_k.v", "result_truncated <= more", "result_truncated <= 1'b0"),
        ("top_k.v", "result_present <= {K{1'b0}};", ""),
    ];
    each_fault_fails("top_k", "sim", &faults);
}

#[test]
#[ignore = "`make test-all` runs it"]
fn depth_order_passes() {
    Example::new("depth_order").passes(&[]);
}

#[test]
#[ignore = "`make test-all` runs it"]
fn depth_order_fails_on_planted_faults() {
    let faults = [
        // Swapping a full beat's lanes changes nothing but the order of equal depths.
        ("depth_order.v", "{slot_1, slot_0}", "|in_culled ? {slot_1, slot_0} : {slot_0, slot_1}"),
        ("depth_order.v", "!in_culled[0]", "1'b1"),
        ("depth_order.v", "out_ready && beat_ends", "beat_ends"),
        ("depth_order.v", "!records_tvalid || records_tready", "1'b1"),
        ("depth_order.v", "out_last && sorted_tuser[1]", "1'b0"),
        ("depth_order.v", "<= in_valid", "<= 1'b0"),
    ];
    each_fault_fails("depth_order", "sim", &faults);
}

#[test]
#[ignore = "`make test-all` runs it"]
fn exposure_settles_from_either_side_and_not_with_a_fault() {
    let example = Example::new("exposure");
    example.passes(&[]);
    example.passes(&["sim", "EXPOSURE=20000"]);
    example.edit(
        "exposure.c",
        "histogram_set_window(core, width / 4,",
        "histogram_set_window(core, 0,",
    );
    example.edit("exposure.c", "height / 4, width", "0, width");
    assert!(example.make(&["sim"]).unwrap_err().contains("FAIL: it settled on the wrong"));
}

#[test]
#[ignore = "`make test-all` runs it"]
fn spectrum_gives_the_committed_picture_and_fails_on_a_source_that_never_pauses() {
    let example = Example::new("spectrum");
    example.passes(&[]);
    let same = picture(&example.path("out/spectrum.png")) == picture(&example.path("spectrum.png"));
    assert!(same, "spectrum.png is stale; run make -C examples/spectrum picture");
    example.edit("detector.cpp", " && busy < 15", "");
    assert!(example.make(&["sim"]).unwrap_err().contains("FAIL: the core refused a beat"));
}
