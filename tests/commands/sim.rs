//! `dialsort sim` as a user runs it, on sound cores and on broken ones.

use std::fs;
use std::process::Stdio;

use testkit::desk::{Desk, Ran, run};

const SMALL: &str = "--lanes 2 --universe 16 --count-bits 8 --storage replicated";
const EXTRAS: &str = "--output counts --queries";

trait Simulate {
    fn sim(&self, flags: &str) -> Ran;

    /// Generates `my core`, and has `fault` drive the outputs that it assigns. It finds the sound
    /// core's outputs under their names with `good_` before them.
    fn break_core(&self, flags: &str, fault: &str);
}

impl Simulate for Desk {
    fn sim(&self, flags: &str) -> Ran {
        self.run(&format!("sim {SMALL} {flags}"))
    }

    fn break_core(&self, flags: &str, fault: &str) {
        self.run(&format!("gen {SMALL} {flags} --out 'my core'")).ok();
        let list = self.read("my core/dialsort.f");
        let top = format!("my core/{}", list.lines().last().unwrap());
        let sound = self.read(&top).replace("module dialsort (", "module sound (");

        let options =
            dialsort::toolkit::options::file::read(&self.path("my core/dialsort.yaml")).unwrap();
        let (mut ports, mut links, mut body) = (Vec::new(), Vec::new(), String::new());
        for port in dialsort::toolkit::plan::Plan::new(&options).unwrap().top().ports {
            let (name, range) = (port.name, format!("[{}:0]", port.bits - 1));
            let (direction, net) = if port.input { ("input", "") } else { ("output", "good_") };
            ports.push(format!("{direction} wire {range} {name}"));
            links.push(format!(".{name}({net}{name})"));
            if !port.input {
                body += &format!("wire {range} good_{name};\n");
                if !fault.contains(&format!("assign {name} ")) {
                    body += &format!("assign {name} = good_{name};\n");
                }
            }
        }
        let (ports, links) = (ports.join(", "), links.join(", "));
        let wrapper = format!("module dialsort ({ports});\n{body}sound core ({links});\n{fault}");
        self.write(&top, format!("{sound}\n{wrapper}\nendmodule\n"));
    }
}

#[test]
fn reports_the_five_distributions_and_repeats_from_its_seed() {
    let desk = Desk::new();
    let flags = "--keys 100 --idle 0.3 --backpressure 0.3 --json";
    let report = desk.sim(flags).ok().json();
    let results = report["results"].as_array().unwrap();
    let names: Vec<_> = results.iter().map(|result| &result["stimulus"]).collect();
    assert_eq!(names, ["uniform", "skewed", "sorted", "reverse", "all-equal"]);
    for result in results {
        assert_eq!(result["drain"]["keys"], 400);
        for slowed in ["ingest", "drain"] {
            assert!((1.1..1.7).contains(&result[slowed]["keys_per_clock"].as_f64().unwrap()));
        }
    }
    assert_eq!(desk.sim(flags).ok().json(), report);
    assert_ne!(desk.sim(&format!("{flags} --seed 1")).ok().json()["results"], report["results"]);

    let text = desk.sim("--keys 100 --distribution zipf").ok().stdout;
    for part in ["simulated", "zipf: 400 keys in 4 frames", "200 cycles", "sustained out", "PASS"] {
        assert!(text.contains(part), "no {part:?} in {text}");
    }
}

#[test]
fn sorts_text_bytes_and_images() {
    let desk = Desk::new();
    let keys = [3, 1, 3, 5, 1, 3, 5, 3];
    desk.write("keys.txt", "3 1 3 5 1 3 5 3\n");
    desk.write("keys.bin", keys);
    let mut image = png::Encoder::new(fs::File::create(desk.path("keys.png")).unwrap(), 4, 2);
    image.set_color(png::ColorType::Grayscale);
    image.write_header().unwrap().write_image_data(&keys).unwrap();

    let sorted = "1\n1\n3\n3\n3\n3\n5\n5\n";
    for input in ["keys.txt", "keys.bin --format raw", "keys.png"] {
        assert_eq!(desk.sim(&format!("--input {input} --out -")).ok().stdout, sorted, "{input}");
    }
    let mut piped = desk.command(&format!("sim {SMALL} --input - --out -"));
    assert_eq!(run(piped.stdin(fs::File::open(desk.path("keys.txt")).unwrap())).stdout, sorted);
}

#[test]
fn sorts_a_column_and_says_how_many_values_it_skipped() {
    let desk = Desk::new();
    desk.write("keys.csv", "id;my key\n1;5\n2;NA\n3;\n4;2\n");
    let ran = desk.sim("--input keys.csv --column 'My Key' --skip-missing --out -");
    assert_eq!(ran.exits(0, "skipped 2 missing values").stdout, "2\n5\n");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn positions_and_default_payloads_are_those_of_the_file() {
    // Other tests build these two cores as well, so they cost little.
    const RECORDS: &str = "sim --lanes 2 --universe 16 --max-frame 4 --out - --input";
    const BEST: &str = "--argsort --descending --limit 3";
    let desk = Desk::new();
    desk.write("gap.txt", "NA\n1\n5\n2\n");
    desk.write("f22.npy", include_bytes!("../fixtures/files/f22.npy"));
    desk.write("k.hex", "@9 5 1 @2 5");
    desk.write("k.csv", "key,on\n7,0\n1,1\n7,0\n5,1\n");
    for (input, best, numbered) in [
        ("gap.txt --skip-missing", "5 2\n2 3\n1 1\n", "1 1\n2 3\n5 2\n"),
        ("f22.npy", "9 1\n2 3\n1 2\n", "0 0\n1 2\n2 3\n9 1\n"),
        ("k.hex", "5 2\n5 9\n1 10\n", "1 10\n5 2\n5 9\n"),
        ("k.csv --column key --when on", "5 3\n1 1\n", "1 1\n5 3\n"),
    ] {
        for (flags, rows) in [(BEST, best), ("--payload-bits 8", numbered)] {
            let ran = desk.run(&format!("{RECORDS} {input} {flags} --frames 2 --idle 0.5")).ok();
            assert_eq!(ran.stdout, rows.repeat(2), "{input} {flags}");
        }
    }

    desk.write("far.hex", "@100000000 5");
    assert_eq!(desk.run(&format!("{RECORDS} far.hex {BEST}")).ok().stdout, "5 4294967296\n");
    desk.run(&format!("{RECORDS} far.hex --payload-bits 8")).exits(0, "the low 8 bits");

    // Four keys go into the first run, and the 9 is at 7.
    desk.write("long.txt", "NA 1 1 1 4 2 NA 9");
    let ran = desk.run(&format!("{RECORDS} long.txt --skip-missing {BEST}"));
    assert_eq!(ran.exits(0, "add the keys").stdout, "4 4\n1 1\n1 2\n9 3\n2 1\n");
}

#[test]
fn a_file_holds_keys_or_whole_slots() {
    let desk = Desk::new();
    let sim = |flags: &str| {
        let design = "--lanes 1 --universe 16 --slot-bits 8 --key-field 7:4 --argsort \
                      --max-frame 2 --framing fixed --frame-beats 3";
        desk.run(&format!("sim {design} --input k.txt --out - {flags}"))
    };
    desk.write("k.txt", "1\n17\n3\n");
    let refusal = sim("").exits(1, "line 2: \"17\" does not fit --key-field 7:4");
    assert!(!refusal.exits(1, "add --whole-slots").stderr.contains("--key-bits"));
    assert_eq!(sim("--whole-slots").ok().stdout, "0 0\n1 1\n0 0\n");

    // Each frame of three keys is cut into runs of two and one.
    desk.write("k.txt", "0x5f NA 0x21 -1 0x10 NA 0 0x70");
    let ran = sim("--whole-slots --skip-missing").ok();
    assert_eq!(ran.stdout, "2 2\n5 0\n15 1\n0 3\n1 1\n7 2\n");
    desk.write("k.txt", "256");
    sim("--whole-slots").exits(1, "a slot of 8 bits");
}

#[test]
fn saves_pairs_and_reports_them_and_the_queries() {
    let desk = Desk::new();
    desk.write("keys.txt", "3 1 3 5 1 3 5 3\n");
    let flags = format!("{EXTRAS} --input keys.txt --ask 7");
    let ran = desk.sim(&format!("{flags} --out -")).exits(0, "Wrote 8 keys as 3 pairs");
    assert_eq!(ran.stdout, "1 2\n3 4\n5 2\n");
    ran.exits(0, "pairs/clock").exits(0, "for 7 answers");

    let result = &desk.sim(&format!("{flags} --frames 2 --json")).ok().json()["results"][0];
    assert_eq!(result["drain"]["keys"], 16);
    assert_eq!(result["pairs"]["pairs"], 6);
    assert_eq!(result["queries"]["answered"], 14);
}

#[test]
fn output_has_the_format_of_its_name_and_reads_back() {
    let desk = Desk::new();
    desk.write("keys.txt", "15 2 10 2");
    for name in ["out.hex", "out.bin", "out.npy", "out.csv"] {
        desk.sim(&format!("--input keys.txt --out {name}")).ok();
        assert_eq!(desk.sim(&format!("--input {name} --out -")).ok().stdout, "2\n2\n10\n15\n");
    }
    assert_eq!(fs::read(desk.path("out.bin")).unwrap(), [2, 2, 10, 15]);
    desk.sim("--input keys.txt --out out.png").exits(2, "out.png");
}

#[test]
fn a_picture_goes_in_as_lines_of_video() {
    let desk = Desk::new();
    desk.write("picture.pgm", b"P5 4 3 255 \x01\x01\x03\x00\x03\x03\x01\x03\x00\x03\x03\x03");
    let flags = "sim --lanes 2 --universe 4 --slot-bits 10 --framing video --frame-lines 3 \
                 --output cumulative --input picture.pgm --line-blanking 3 --source-never-waits";
    assert_eq!(desk.run(&format!("{flags} --out -")).ok().stdout, "0 2\n1 5\n2 5\n3 12\n");
}

#[test]
fn output_replaces_a_file_only_when_forced() {
    let desk = Desk::new();
    desk.write("keys.txt", "2 1");
    desk.write("mine.txt", "precious");
    desk.sim("--input keys.txt --out mine.txt").exits(1, "--force");
    desk.sim("--input keys.txt --vcd mine.txt").exits(1, "--force");
    assert_eq!(desk.read("mine.txt"), "precious");
    desk.sim("--input keys.txt --out mine.txt --force").exits(0, "Wrote 2 keys");
    assert_eq!(desk.read("mine.txt"), "1\n2\n");
}

#[test]
fn keys_outside_the_universe_are_dropped_aloud_and_never_alias() {
    let desk = Desk::new();
    desk.write("keys.txt", "15 16 255 0");
    let ran = desk.sim("--input keys.txt --out -").exits(0, "dropped 2 keys outside 0 to 15");
    assert_eq!(ran.stdout, "0\n15\n");

    // Late in the file, when some output has been written already.
    for (last, message) in
        [("257", "key 257 does not fit"), ("-255", "key -255 does not fit"), ("x!", "line 1")]
    {
        desk.write("keys.txt", "1 ".repeat(1000) + last);
        desk.sim("--input keys.txt --format text --out sorted.txt").exits(1, message);
        assert_eq!(desk.files(), 1);
    }
}

#[test]
fn output_in_several_runs_says_so() {
    let desk = Desk::new();
    desk.sim("--keys 300 --out runs.txt").exits(0, "2 sorted runs");
    let keys: Vec<u32> = desk.read("runs.txt").lines().map(|key| key.parse().unwrap()).collect();
    let lengths: Vec<_> = keys.chunk_by(|a, b| a <= b).map(<[u32]>::len).collect();
    assert_eq!(lengths, [254, 46]);
}

#[test]
fn a_reader_that_leaves_ends_the_run_quietly() {
    let desk = Desk::new();
    let mut command = desk.command(&format!("sim {SMALL} --keys 20000 --out -"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "`make test-all` runs it"]
fn a_full_disk_is_not_blamed_on_the_core() {
    Desk::new().sim("--vcd /dev/full").exits(1, "cannot save the waveform");
}

#[test]
fn contradictory_flags_are_bad_usage() {
    let desk = Desk::new();
    for (flags, message) in [
        ("--idle 1", "below 1"),
        ("--backpressure NaN", "below 1"),
        ("--frames 0", "--frames"),
        ("--input a --keys 5", "--keys"),
        ("--input - --frames 2", "pipe"),
        ("--format raw", "--input"),
        ("--out a --distribution uniform,zipf", "one --distribution"),
        ("--out a --vcd a", "same file"),
        ("--out - --json", "standard output"),
        ("--rtl . --lanes 4", "drop the design options"),
        ("--rtl .", "dialsort gen"),
        ("--ask 3", "--queries"),
        ("--lanes 0 --out a", "--lanes"),
    ] {
        desk.run(&format!("sim {flags}")).exits(2, message);
    }
    assert_eq!(desk.files(), 0);
}

#[test]
fn a_missing_verilator_gets_its_install_command() {
    let desk = Desk::new();
    let mut command = desk.command("sim");
    command.env("PATH", desk.path("nothing")).env_remove("VERILATOR_ROOT");
    run(&mut command).exits(1, "sudo apt-get install verilator");
    run(command.env("VERILATOR_ROOT", "nowhere")).exits(1, "VERILATOR_ROOT");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_cache_may_have_an_awkward_path_and_follows_the_rtl() {
    let desk = Desk::new();
    desk.run(&format!("gen {SMALL} --out 'my core'")).ok();
    let mut command = desk.command("sim --rtl 'my core' --keys 10");
    command.env("DIALSORT_CACHE", "my caché");
    run(&mut command).exits(0, "Building");
    assert_eq!(run(&mut command).ok().stderr, "");

    let yaml = desk.read("my core/dialsort.yaml");
    desk.write("my core/dialsort.yaml", yaml.replace("lanes: 2", "lanes: 3"));
    run(&mut command).exits(1, "no 24-bit port s_axis_tdata");
    desk.write("my core/dialsort.yaml", yaml);

    let list = desk.read("my core/dialsort.f");
    let first = list.lines().next().unwrap();
    desk.write(&format!("my core/{first}"), "not Verilog");
    run(&mut command).exits(1, first);
}

#[test]
fn a_wrong_key_is_named_with_the_command_that_repeats_it() {
    let desk = Desk::new();
    desk.break_core("", "assign m_axis_tdata = good_m_axis_tdata & 16'hf7ff;");
    desk.write("my keys.txt", "9 3 1 2");
    let flags = "--rtl 'my core' --input 'my keys.txt' --idle 0.5 --backpressure 0.5 --seed 7";
    let ran = desk.run(&format!("sim {flags} --out sorted.txt --json"));
    let ran = ran.exits(1, "frame 0, beat 1, lane 1: expected 9, got 1");
    assert!(!desk.path("sorted.txt").exists());

    let mismatch = &ran.json()["mismatch"];
    let (message, repeat) = (mismatch["message"].as_str().unwrap(), &mismatch["repeat"]);
    let repeat = repeat.as_str().unwrap();
    assert!(ran.stderr.contains(repeat));
    let again = repeat.strip_prefix("dialsort ").unwrap();
    assert_eq!(desk.run(&format!("{again} --vcd wave.vcd")).exits(1, message).stdout, "");
    assert!(desk.read("wave.vcd").contains("m_axis_tdata"));
}

macro_rules! broken_cores {
    ($flags:expr; $($test:ident: $fault:literal => $message:literal,)*) => {$(
        #[test]
        fn $test() {
            let desk = Desk::new();
            desk.break_core($flags, $fault);
            desk.run("sim --rtl 'my core' --keys 301 --backpressure 0.5").exits(1, $message);
        }
    )*};
}

broken_cores! {
    "";
    catches_a_surplus_key:
        "assign m_axis_tkeep = 2'b11;" => "lane 1: expected an empty lane",
    catches_a_missing_tlast:
        "assign m_axis_tlast = 1'b0;" => "TLAST: expected 1, got 0",
    catches_a_false_dropped:
        "assign m_axis_tuser = good_m_axis_tuser | 2'b01;" => "(TUSER bit 0): expected 0",
    catches_a_missing_more:
        "assign m_axis_tuser = good_m_axis_tuser & 2'b01;" => "(TUSER bit 1): expected 1",
    catches_a_combinational_path:
        "assign m_axis_tvalid = good_m_axis_tvalid && m_axis_tready;" => "combinationally",
    catches_a_withdrawn_beat:
        "reg refused; always @(posedge aclk) refused <= m_axis_tvalid && !m_axis_tready;
         assign m_axis_tvalid = good_m_axis_tvalid && !refused;" => "m_axis_tvalid changed while",
    catches_unasked_output:
        "reg up; always @(posedge aclk) up <= aresetn;
         assign m_axis_tvalid = up;" => "no output is due",
    catches_tready_in_reset:
        "assign s_axis_tready = 1'b1;" => "s_axis_tready is high after a clock edge in reset",
    catches_a_core_that_never_answers:
        "assign m_axis_tvalid = 1'b0;" => "hangs: m_axis_tvalid",
    catches_reliance_on_power_up_state:
        "reg [15:0] never_reset; always @(posedge aclk) never_reset <= never_reset;
         assign m_axis_tdata = good_m_axis_tdata ^ never_reset;" => "frame 0, beat 0",
    survives_a_call_to_finish:
        "always @(posedge aclk) if (aresetn && m_axis_tvalid) $finish;" => "called $finish",
}

broken_cores! {
    EXTRAS;
    catches_a_wrong_count:
        "assign m_axis_tdata = good_m_axis_tdata ^ 64'h8000000000000000;" => "the count of 0",
    catches_a_wrong_answer:
        "assign m_axis_answer_tdata = good_m_axis_answer_tdata & 32'hf;" => "frame 0, ",
    catches_a_missing_flag_on_an_answer:
        "assign m_axis_answer_tuser = good_m_axis_answer_tuser & 3'b101;" => "10, got",
    catches_a_withdrawn_answer:
        "reg refused; always @(posedge aclk) refused <= m_axis_answer_tvalid && !m_axis_answer_tready;
         assign m_axis_answer_tvalid = good_m_axis_answer_tvalid && !refused;"
        => "m_axis_answer_tvalid changed while",
    catches_a_command_taken_early:
        "reg up; always @(posedge aclk) up <= aresetn;
         assign s_axis_query_tready = up;" => "with no run held",
    catches_a_query_left_unanswered:
        "reg asked; always @(posedge aclk) asked <= aresetn && (asked || s_axis_query_tready);
         assign s_axis_query_tready = good_s_axis_query_tready && !asked;
         assign m_axis_answer_tvalid = 1'b0;" => "hangs: m_axis_answer_tvalid",
}
