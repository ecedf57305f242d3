//! `--kernel`: what it refuses, its lint, and the host program on a card simulated in Verilator.

use std::fs;
use std::process::Command;

use testkit::{Folder, design};

use crate::host::Host;

#[test]
fn a_design_that_cannot_be_a_kernel_is_refused_with_a_fix() {
    let folder = Folder::of(&design("--lanes 1 --universe 2"));
    let board = include_str!("../fixtures/board.yaml");
    folder.write("board.yaml", board);
    folder.write("bare.yaml", board.split("vitis:").next().unwrap());
    let generate = |flags: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dialsort"));
        command.current_dir(folder.path()).arg("gen").args(flags.split(' ')).output().unwrap()
    };
    for (flags, said) in [
        ("--lanes 12", "use --lanes 8 or --lanes 16\n"),
        ("--lanes 64", "use --lanes 32\n"),
        ("--lanes 32 --key-bits 32", "use --lanes 16 or --key-bits 16\n"),
        ("--lanes 1 --universe 16", "use --lanes 4 or --key-bits 32\n"),
        ("--lanes 2 --output counts", "use --lanes 4 or --key-bits 32\n"),
        ("--queries", "no streams for them; drop one of them"),
        (&format!("--name {}", "n".repeat(50)), "at most 49"),
        ("--target bare.yaml", "add `vitis:`"),
        ("--target board.yaml --storage replicated --buffers 2", "kernel region has 20"),
    ] {
        let output = generate(&format!("--kernel {flags}"));
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && message.contains(said), "{flags}: {message}");
        assert!(generate(flags).status.success(), "{flags}");
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn verilator_has_no_warning() {
    for flags in [
        "--lanes 1 --key-bits 32 --universe 10",
        "--lanes 64 --universe 256 --count-bits 8 --no-crn",
        "--lanes 4 --output counts --key-min -300 --name source",
        "--lanes 16 --key-bits 32 --output counts --storage banked --buffers 1",
        "--lanes 2 --channels 3 --universe 300 --key-min -9",
        "--lanes 4 --channels 2 --output counts",
    ] {
        let design = design(&format!("--kernel {flags}"));
        Folder::of(&design).lint(&["-f", &format!("{}.f", design.spec.name)]);
    }
}

/// With `--nocapture`, this prints the figures in docs/kernel.md.
#[test]
#[ignore = "`make test-all` runs it"]
fn both_phases_keep_their_rate_behind_100_cycles_of_latency() {
    const KEYS: usize = 1_000_000;
    let mut random = fastrand::Rng::with_seed(1);
    let mut keys: Vec<u16> = (0..KEYS).map(|_| random.u16(..1024)).collect();
    let raw: Vec<u8> = keys.iter().flat_map(|key| key.to_le_bytes()).collect();
    let (code, sorted, said) = Host::new("--lanes 16 --universe 1024").sort("keys.bin", raw, "");
    assert_eq!(code, 0, "{said}");
    keys.sort_unstable();
    assert!(sorted.lines().map(|line| line.parse::<u16>().unwrap()).eq(keys));

    let cycles = said.lines().find_map(|line| line.strip_prefix("cycles: ")).unwrap();
    let (read, write) = cycles.split_once(' ').unwrap();
    for (phase, cycles) in [("read", read), ("write", write)] {
        let rate = KEYS as f64 / cycles.parse::<f64>().unwrap();
        println!("{phase}: {cycles} cycles, {rate:.2} keys a clock");
        assert!((0.9 * 16.0..16.0).contains(&rate), "{phase}: {rate}");
    }
}

#[test]
fn the_host_reports_every_way_that_a_run_can_end() {
    let host = Host::new(
        "--lanes 2 --key-bits 32 --key-min -4 --universe 9 --count-bits 8 --output counts",
    );
    for (file, text, fault, code, result, said) in [
        ("a.txt", "\u{feff}3 -4\r\n3\t0\r\n", "", 0, "-4 1\n0 1\n3 2\n", "PASS"),
        ("a.txt", "", "", 0, "", "PASS"),
        ("a.txt", &"1 ".repeat(254), "", 0, "1 254\n", "PASS"),
        ("a.txt", &"1 ".repeat(255), "", 1, "", "at most 254"),
        ("a.txt", "1 5 -5", "", 1, "1 1\n", "left out: 2"),
        ("a.txt", "1 2,3", "", 1, "", "word 2 is not a key"),
        ("a.txt", "4294967297", "", 1, "", "word 1 is not a key"),
        ("a.bin", "12345", "", 1, "", "ends inside a key"),
        ("a.txt", "1 2 3", "read", 1, "", "nothing was written; bus errors: 2"),
        ("a.txt", "1 2 3", "flip", 1, "", "differs"),
        ("a.txt", "1 2 3", "busy", 1, "", "xrt-smi reset"),
        ("a.txt", "1", "", 0, "1 1\n", " ms in the kernel, "),
    ] {
        let got = host.sort(file, text, fault);
        assert!(got.0 == code && got.1 == result && got.2.contains(said), "{text}: {got:?}");
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_host_splits_keys_over_the_channels_and_joins_their_results() {
    let dir = tempfile::tempdir().unwrap();
    let board = dir.path().join("board.yaml");
    let banks = "  bank_mb: 1\n  channels: {banks: 'DDR[0:2]'}\n";
    fs::write(&board, [include_str!("../fixtures/board.yaml"), banks].concat()).unwrap();
    let flags = "--channels 3 --lanes 4 --key-bits 32 --key-min -4 --universe 9";
    let host = Host::new(&format!("{flags} --target {}", board.display()));

    let mut random = fastrand::Rng::with_seed(1);
    for (count, highest) in [(0, 4), (1, 4), (2, 4), (12, 4), (13, 4), (1000, 4), (1000, 12)] {
        let mut keys: Vec<i32> = (0..count).map(|_| random.i32(-4..=highest)).collect();
        let lines = |keys: &[i32]| keys.iter().map(|key| format!("{key}\n")).collect::<String>();
        let (code, sorted, said) = host.sort("a.txt", lines(&keys), "");
        keys.retain(|&key| key <= 4);
        keys.sort_unstable();
        assert_eq!(sorted, lines(&keys), "{said}");
        let (right, verdict) = match count - keys.len() {
            0 => (0, "PASS".into()),
            dropped => (1, format!("left out: {dropped};")),
        };
        assert!(code == right && said.contains(&verdict), "{count}: {said}");
    }

    // Each bank of 1 MB has two buffers of 4-byte keys, and a page to spare for each.
    let most = 3 * ((1 << 20) - 2 * 4096) / 8;
    for (count, fault, code, said) in [
        (most, "small", 0, "PASS"),
        (most + 1, "small", 1, &*format!("memory holds at most {most} keys")),
        (12, "read", 1, "nothing was written; bus errors: 1"),
    ] {
        let got = host.sort("a.bin", vec![0; 4 * count], fault);
        assert!(got.0 == code && got.2.contains(said), "{count}: {}", got.2);
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_host_takes_the_merged_histogram_from_the_first_channel() {
    let host = Host::new(
        "--channels 2 --lanes 2 --key-bits 32 --universe 9 --count-bits 8 --output counts",
    );
    for (text, code, result, said) in [
        ("7", 0, "7 1\n", "PASS"),
        ("8 7 6 5 4 3 3", 0, "3 2\n4 1\n5 1\n6 1\n7 1\n8 1\n", "PASS"),
        ("9 1 1 9", 1, "1 2\n", "left out: 2"),
        (&"1 ".repeat(508), 0, "1 508\n", "PASS"),
        (&"1 ".repeat(509), 1, "", "at most 508"),
    ] {
        let got = host.sort("a.txt", text, "");
        assert!(got.0 == code && got.1 == result && got.2.contains(said), "{text}: {got:?}");
    }
}
