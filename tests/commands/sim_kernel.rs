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
