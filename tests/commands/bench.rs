//! `dialsort bench` on its shortest cases. No time is asserted.

use std::fs;
use std::process::Command;

#[test]
fn every_case_reaches_the_report_the_csv_and_the_plot() {
    let dir = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_dialsort"));
    let output = command
        .args(["bench", "--max-keys", "10000", "--json", "--out"])
        .arg(dir.path())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    // Three universes of five distributions with seven sorters, and the full range with five.
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["cases"].as_array().unwrap().len(), 16);
    let csv = fs::read_to_string(dir.path().join("bench.csv")).unwrap();
    assert_eq!(csv.lines().count(), 1 + 15 * 7 + 5);
    assert!(csv.lines().all(|line| line.split(',').count() == 7));
    assert!(fs::read_to_string(dir.path().join("bench.svg")).unwrap().contains("Full-range i32"));
}
