//! Two-lane cores against the contract of their ports, from any state and one cycle of reset.

use dialsort::toolkit::plan::Plan;
use dialsort::toolkit::plan::histogram::Histogram;
use dialsort::toolkit::spec::Storage;

use crate::prover::{Fault, Model, scratch};
use testkit::{design, histogram};

/// These close by induction. The other properties are checked to a depth.
const INDUCTIVE: &[&str] = &["bad_handshake", "bad_run_"];
const BOUNDED: &[&str] =
    &["bad_order", "bad_packing", "bad_count", "bad_flags", "bad_leftover", "bad_stall"];
const COVERS: &[&str] =
    &["see_long_run", "see_back_pressure", "see_empty_run", "see_dropped", "see_buffer_reused"];

struct Case {
    storage: &'static str,
    scan_bins: u32,
    /// Cycles checked with a free source. Each one more about doubles the time.
    free_depth: u32,
    /// Cycles checked with a source that sends two frames, and the beats of each.
    two_frame_depth: u32,
    frame_beats: u32,
}

const REGISTERS: Case = Case {
    storage: "registers",
    scan_bins: 1,
    free_depth: 56,
    two_frame_depth: 62,
    frame_beats: 2,
};
const REPLICATED: Case = Case {
    storage: "replicated",
    scan_bins: 1,
    free_depth: 61,
    two_frame_depth: 67,
    frame_beats: 2,
};
const ROWS: Case = Case {
    storage: "replicated",
    scan_bins: 2,
    free_depth: 68,
    two_frame_depth: 74,
    frame_beats: 2,
};
const BANKED: Case =
    Case { storage: "banked", scan_bins: 1, free_depth: 76, two_frame_depth: 102, frame_beats: 1 };

impl Case {
    fn model(&self, frame_beats: u32, fault: Option<Fault>) -> Model {
        let design = design(&format!(
            "--lanes 2 --universe 4 --count-bits 8 --storage {} --scan-bins {}",
            self.storage, self.scan_bins
        ));
        let (core, map) = (design.core(), histogram(&design).map);
        let folder = scratch(&design, fault);
        folder.write("occupied.vh", &occupied(&design));
        let parameters = [
            ("UNIVERSE", design.spec.universe as u32),
            ("RUN_BEATS", design.core().run_beats as u32),
            ("RESET_CYCLES", core.reset_cycles),
            ("PATIENCE", core.pipeline.depth() + map.sweep_words + design.spec.lanes),
            ("FRAME_BEATS", frame_beats),
        ];
        Model::new(folder, "core", &parameters)
    }

    fn prove_with_any_source(&self) {
        let model = self.model(0, None);
        model.always_holds(INDUCTIVE, 8);
        for cover in COVERS {
            println!("{cover}: {} cycles", model.reaches(cover, self.free_depth).cycles.len());
        }
        model.holds_for(BOUNDED, self.free_depth);
    }

    fn prove_with_two_frames(&self) {
        let (model, depth) = (self.model(self.frame_beats, None), self.two_frame_depth);
        model.reaches_in("see_second_run", depth - 1..depth);
        model.holds_for(BOUNDED, depth);
    }
}

/// Verilog for `occupied`, whose bit b is the OR of every counter and bitmap of buffer b.
fn occupied(design: &Plan) -> String {
    let Histogram { choices, geometry, map, .. } = histogram(design);
    assert_eq!(
        (geometry.depth, geometry.ports, map.levels),
        (4, 2, u32::from(!geometry.previewed))
    );
    let mut text = format!("wire [{}:0] occupied;\n", design.core().buffers - 1);
    for buffer in 0..design.core().buffers {
        let ram = format!("buffers.buffer[{buffer}].plain.ram.contents");
        let mut stores = Vec::new();
        for n in 0..2 {
            if geometry.previewed {
                // The counters and previews are never cleared.
                stores.push((8, format!("histogram.lane[{n}].copy.bitmap.{ram}")));
                continue;
            }
            stores.push((4, format!("map.level[0].mapped.occupancy.port[{n}].bitmap.{ram}")));
            let counters =
                |unit| (4 * choices.count_bits, format!("histogram.{unit}[{n}].counters.{ram}"));
            match choices.storage {
                Storage::Replicated => stores.push(counters("lane")),
                Storage::Banked => stores.push(counters("port")),
                Storage::Registers => stores.extend((0..2).map(|column| {
                    let row = format!("histogram.tile[0].row[{n}].counters.buffer[{buffer}]");
                    (choices.count_bits, format!("{row}.column[{column}].count_reg"))
                })),
            }
        }
        let mut any = String::from("1'b0");
        for (bits, name) in stores {
            text += &format!("(* hierconn *) wire [{}:0] \\dut.{name} ;\n", bits - 1);
            any += &format!(" || \\dut.{name} ");
        }
        text += &format!("assign occupied[{buffer}] = {any};\n");
    }
    text
}

#[test]
#[ignore = "`make prove` runs it"]
fn registers_with_any_source() {
    REGISTERS.prove_with_any_source();
}

#[test]
#[ignore = "`make prove` runs it"]
fn registers_with_two_frames() {
    REGISTERS.prove_with_two_frames();
}

#[test]
#[ignore = "`make prove` runs it"]
fn replicated_with_any_source() {
    REPLICATED.prove_with_any_source();
}

#[test]
#[ignore = "`make prove` runs it"]
fn replicated_with_two_frames() {
    REPLICATED.prove_with_two_frames();
}

#[test]
#[ignore = "`make prove` runs it"]
fn rows_with_any_source() {
    ROWS.prove_with_any_source();
}

#[test]
#[ignore = "`make prove` runs it"]
fn rows_with_two_frames() {
    ROWS.prove_with_two_frames();
}

#[test]
#[ignore = "`make prove` runs it"]
fn banked_with_any_source() {
    BANKED.prove_with_any_source();
}

#[test]
#[ignore = "`make prove` runs it"]
fn banked_with_two_frames() {
    BANKED.prove_with_two_frames();
}

#[test]
#[ignore = "`make prove` runs it"]
fn faults_are_found() {
    for (output, fault) in [
        ("bad_handshake", ("packer", "!m_tvalid || m_tready", "1'b1")),
        ("bad_run_length", ("cutter", "in_last || limit_reg", "limit_reg")),
        ("bad_order", ("pairs", "<= in_tag;", "<= ~in_tag;")),
        ("bad_packing", ("packer", "{LANES{last}} << kept", "{LANES{last}} >> kept")),
        ("bad_count", ("register_row", "count_reg <= count_reg +", "count_reg <= count_reg |")),
        ("bad_flags", ("control", "(dropped_reg || dropped) &&", "dropped_reg &&")),
        ("bad_leftover", ("scanner", "{BUFFERS{in_valid}}", "{BUFFERS{1'b0}}")),
        ("bad_stall", ("pairs", "in_end || (in_valid && !vacant_reg)", "in_valid && !vacant_reg")),
    ] {
        let model = REGISTERS.model(REGISTERS.frame_beats, Some(fault));
        model.reaches(output, REGISTERS.two_frame_depth);
    }
}
