//! `dialsort sim --kernel`: the kernel's RTL on a model of the memory.

use testkit::desk::Desk;

const KERNEL: &str = "--kernel --channels 3 --lanes 8 --universe 20 --count-bits 16";

fn kernel(report: &serde_json::Value) -> &serde_json::Value {
    &report["results"][0]["kernel"]
}

#[test]
fn any_number_of_keys_is_sorted_and_strays_are_counted() {
    let desk = Desk::new();
    for (keys, sorted, dropped) in [("7 3", "3\n7\n", 0), ("19 200 0 19", "0\n19\n19\n", 1)] {
        desk.write("keys.txt", keys);
        let ran = desk.run(&format!("sim {KERNEL} --input keys.txt --out out.txt --force --json"));
        assert_eq!(kernel(&ran.json())["dropped"], dropped);
        assert_eq!(desk.read("out.txt"), sorted);
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_rate_follows_the_channels_and_the_memory_as_estimated() {
    let desk = Desk::new();
    for (output, gb_s, least) in
        [("keys", 13.1, 0.47), ("keys", 1.28, 0.23), ("counts", 13.1, 0.93)]
    {
        let flags = format!("{KERNEL} --output {output} --keys 180000 --json");
        let memory = format!("--distribution uniform --frames 1 --memory-gb-s {gb_s}");
        let simulated = desk.run(&format!("sim {flags} {memory}")).ok().json();
        let rate = kernel(&simulated)["keys_per_clock"].as_f64().unwrap();
        assert!((least..least / 0.9).contains(&(rate / 24.0)), "{output} at {gb_s}: {rate}");

        let estimate = desk.run(&format!("estimate {flags} --hbm-gb-s {gb_s}")).ok().json();
        let projected = estimate["projection"]["kernel"]["keys_per_clock"].as_f64().unwrap();
        assert!((projected / rate - 1.0).abs() < 0.1, "{projected} for {rate}");
    }
}

const RECORDS: &str =
    "--kernel --lanes 2 --universe 3000 --key-min -900 --payload-bits 16 --max-frame 100";

#[test]
fn a_table_is_sorted_with_its_payloads_however_many_chunks_it_has() {
    let (desk, mut rng) = (Desk::new(), fastrand::Rng::with_seed(1));
    for count in [1, 777] {
        let mut rows: Vec<_> = (0..count).map(|n| (rng.i32(-900..2200), 5 * n)).collect();
        let text = |rows: &[(i32, i32)], gap| -> String {
            rows.iter().map(|(key, payload)| format!("{key}{gap}{payload}\n")).collect()
        };
        desk.write("rows.csv", format!("level,id\n{}", text(&rows, ',')));
        let files = "--input rows.csv --column level --payload-column id --out out.txt --force";
        let report = desk.run(&format!("sim {RECORDS} {files} --backpressure 0.2 --json")).json();
        rows.retain(|row| row.0 < 2100);
        rows.sort_by_key(|row| row.0);
        assert_eq!(desk.read("out.txt"), text(&rows, ' '));
        assert_eq!(kernel(&report)["dropped"], count - rows.len() as i32);
    }
}

#[test]
fn what_a_kernel_for_records_cannot_run_is_refused_at_once() {
    let desk = Desk::new();
    desk.run(&format!("sim {RECORDS} --sink-waits")).exits(2, "stall its memory");
    desk.run(&format!("sim {RECORDS} --vcd a.vcd --kernel-vcd b.vcd")).exits(2, "drop one");
    desk.run(&format!("sim {RECORDS} --keys 67107841")).exits(1, "67107840");
    let numbered = "--kernel --lanes 2 --key-type u8 --argsort --payload-bits 8";
    desk.run(&format!("sim {numbered} --keys 257")).exits(1, "256");
    let estimate = desk.run(&format!("estimate {numbered} --keys 257")).ok().stdout;
    assert!(estimate.contains("it can number 256. Split them"), "{estimate}");
    assert_eq!(desk.files(), 0);
}

/// A short chunk gives short bursts. On a KV260 the three buffers share one memory.
#[test]
#[ignore = "`make test-all` runs it"]
fn records_go_at_the_pace_of_the_kernel_or_the_memory_as_estimated() {
    let desk = Desk::new();
    let zynq = "--kernel --lanes 2 --key-type u32 --payload-bits 32 --target kv260 --clock-mhz 320";
    for (design, keys, gb_s, passes, bound) in [
        (zynq, 0, 13.1, 0, None),
        (zynq, 50_000, 1000.0, 4, Some("kernel")),
        (zynq, 50_000, 9.3, 4, Some("memory")),
        (zynq, 50_000, 3.0, 4, Some("memory")),
        (&format!("{zynq} --buffers 1"), 50_000, 6.0, 4, Some("memory")),
        (RECORDS, 500, 13.1, 2, Some("memory")),
        (RECORDS, 9000, 2.0, 2, Some("memory")),
    ] {
        let flags = format!("{design} --keys {keys} --json");
        let report = desk.run(&format!("sim {flags} --distribution uniform --memory-gb-s {gb_s}"));
        let report = report.ok().json();
        let estimate = desk.run(&format!("estimate {flags} --hbm-gb-s {gb_s}")).ok().json();
        let projection = &estimate["projection"];
        let [cycles, projected] =
            [kernel(&report), &projection["kernel"]].map(|run| run["cycles"].as_f64().unwrap());
        assert!((projected / cycles - 1.0).abs() < 0.1, "{flags}: {projected} for {cycles}");
        assert_eq!(kernel(&report)["passes"], passes);
        assert_eq!(projection["passes"].as_array().unwrap().len(), passes);
        assert_eq!(projection["dominant_in_pass"].as_str(), bound, "{flags}");
    }
}
