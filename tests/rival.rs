//! The merge sorter that `make performance` measures does sort, and is stable.
#![cfg(feature = "cli")]

use dialsort::toolkit::tool::{self, Tool};

const SORTER: &str = include_str!("../xtask/rival/merge_sorter.v");
const BENCH: &str = include_str!("../xtask/rival/merge_sorter_tb.v");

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
