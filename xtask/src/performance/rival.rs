//! The merge sorter of xtask/rival/, at 16 lanes.

use std::fs;

use dialsort::toolkit::files::File;
use dialsort::toolkit::tool::Tool;

use super::saved::{self, Report};

const SORTER: &str = include_str!("../../rival/merge_sorter.v");
const BENCH: &str = include_str!("../../rival/merge_sorter_tb.v");

/// The frame that it is synthesized for.
pub const FRAME: u32 = 4096;

pub struct Rival {
    pub key_bits: u32,
    pub payload_bits: u32,
    /// What a terse merge sorter of the same plan takes in Yosys 0.23. A rival much larger than
    /// that would flatter dialsort.
    pub fair_luts: f64,
}

impl Rival {
    fn parameters(&self, frame: u32) -> [(&str, u32); 3] {
        let Self { key_bits, payload_bits, .. } = *self;
        [("FRAME_BITS", frame.ilog2()), ("KEY_BITS", key_bits), ("PAYLOAD_BITS", payload_bits)]
    }

    /// Checks that one built for frames of `frame` sorts them, and gives its records a clock.
    pub fn rate(&self, frame: u32) -> f64 {
        let dir = crate::scratch();
        fs::write(dir.join("rival.v"), [BENCH, SORTER].concat()).unwrap();
        let mut args = vec!["rival.v".into(), "-orival.vvp".into()];
        args.extend(
            self.parameters(frame).map(|(name, n)| format!("-Pmerge_sorter_tb.{name}={n}")),
        );
        Tool::new("iverilog", "iverilog").run(&dir, args).unwrap();
        let printed = Tool::new("vvp", "iverilog").run(&dir, ["-n", "rival.vvp"]).unwrap();
        let verdict = printed.lines().find_map(|line| line.strip_prefix("PASS ")).expect(&printed);
        let (records, cycles) = verdict.split_once(' ').unwrap();
        records.parse::<f64>().unwrap() / cycles.parse::<f64>().unwrap()
    }

    pub fn area(&self, targets: &mut super::Targets) -> Report {
        let parameters = self.parameters(FRAME).map(|(name, n)| format!(".{name}({n})"));
        let bus = 16 * (self.key_bits + self.payload_bits) - 1;
        let top = format!(
            "module rival (input aclk, rst, in_valid, input [{bus}:0] in_records,\n\
             output out_valid, output [{bus}:0] out_records);\n\
             merge_sorter #({}) sorter (aclk, rst, in_valid, in_records, out_valid, out_records);\n\
             endmodule\n",
            parameters.join(", ")
        );
        let label = format!("the merge sorter, {} + {}", self.key_bits, self.payload_bits);
        let rtl = [File { path: "rival.v".into(), text: [SORTER, &top].concat() }];
        let area = saved::area_of(&label, &rtl, "rival");
        targets.at_most(&format!("{label}, LUTs"), area.get("/luts"), 1.05 * self.fair_luts);
        area
    }
}

#[cfg(test)]
mod tests {
    //! The merge sorter does sort, and is stable.

    use dialsort::toolkit::tool;

    use super::*;

    fn check(sorter: &str, payload_bits: u32) -> Result<String, tool::Error> {
        let dir = tempfile::tempdir().unwrap();
        std::fs::write(dir.path().join("all.v"), [BENCH, sorter].concat()).unwrap();
        let sizes = [("LANE_BITS", 3), ("FRAME_BITS", 8), ("PAYLOAD_BITS", payload_bits)];
        let mut args = vec!["all.v".into()];
        args.extend(sizes.map(|(name, value)| format!("-Pmerge_sorter_tb.{name}={value}")));
        Tool::new("iverilog", "iverilog").run(dir.path(), args)?;
        Tool::new("vvp", "iverilog").run(dir.path(), ["-n", "a.out"])
    }

    #[test]
    fn it_sorts_a_beat_a_clock() {
        for payload_bits in [0, 16] {
            assert!(check(SORTER, payload_bits).unwrap().contains("PASS 1024 128"));
        }
    }

    #[test]
    fn its_testbench_notices_an_unstable_sort() {
        let unstable = SORTER.replace("run_reg ? ~LANE : LANE", "LANE");
        assert!(check(&unstable, 16).unwrap_err().to_string().contains("FAIL: record"));
    }
}
