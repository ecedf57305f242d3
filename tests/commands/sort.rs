//! `dialsort sort` and `dialsort count` as a user runs them.

use std::fs::{self, File};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

/// A scratch folder that holds one input file, which is standard input too.
pub struct Desk {
    pub dir: tempfile::TempDir,
    input: &'static str,
}

impl Desk {
    pub fn with(input: &'static str, bytes: impl AsRef<[u8]>) -> Self {
        let dir = tempfile::tempdir().unwrap();
        fs::write(dir.path().join(input), bytes).unwrap();
        Self { dir, input }
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.dir.path().join(name)).unwrap()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dialsort"));
        command.args(line.split(' ')).current_dir(self.dir.path());
        command.stdin(File::open(self.dir.path().join(self.input)).unwrap());
        command
    }

    /// Requires the exit code, and `message` on stderr or else silence there. Returns stdout.
    #[track_caller]
    pub fn run(&self, line: &str, code: i32, message: &str) -> String {
        let output = self.command(line).output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(code), "{stderr}");
        assert!(stderr.contains(message) && stderr.is_empty() == message.is_empty(), "{stderr}");
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        self.run(line, 0, "")
    }
}

#[test]
fn sorts_and_counts_a_file_or_standard_input() {
    let desk = Desk::with("k.txt", "3 -1 3 5000000000 -1 3");
    for file in ["k.txt", "-"] {
        assert_eq!(desk.ok(&format!("sort {file}")), "-1\n-1\n3\n3\n3\n5000000000\n");
        assert_eq!(desk.ok(&format!("count {file}")), "-1 2\n3 3\n5000000000 1\n");
    }
    desk.run("sort absent.txt", 1, "absent.txt: cannot read it");
}

#[test]
fn order_positions_and_limit_combine() {
    let desk = Desk::with("k.txt", format!("3 {} 3 {} -1 3", i64::MIN, i64::MAX));
    for (flags, lines) in [
        ("--descending", "9223372036854775807 3 3 3 -1 -9223372036854775808"),
        ("--limit 3", "-9223372036854775808 -1 3"),
        ("--descending --limit 2", "9223372036854775807 3"),
        ("--argsort", "1 4 0 2 5 3"),
        ("--argsort --descending", "3 0 2 5 4 1"),
        ("--argsort --descending --limit 3", "3 0 2"),
        ("--argsort --limit 99", "1 4 0 2 5 3"),
    ] {
        assert_eq!(desk.ok(&format!("sort k.txt {flags}")), lines.replace(' ', "\n") + "\n");
    }
}

#[test]
fn floats_sort_in_total_order_at_the_width_asked_for() {
    let desk = Desk::with("k.txt", "nan 0 -0 1.0002 -inf 1.0001 -nan 1e-3 -2.5 inf");
    let words = |text: String| text.replace('\n', " ");
    let single =
        |flags| words(desk.run(&format!("sort k.txt --float{flags}"), 0, "2 keys are NaN"));
    assert_eq!(single(""), "-nan -inf -2.5 -0 0 0.001 1.0001 1.0002 inf nan ");
    assert_eq!(single(" --argsort"), "6 4 8 2 1 7 5 3 9 0 ");
    let half = |flags| {
        words(desk.run(&format!("sort k.txt --float --key-bits 16 {flags}"), 0, "became equal"))
    };
    assert_eq!(half("--argsort"), "6 4 8 2 1 7 3 5 9 0 ");
    assert_eq!(half("--descending"), "nan inf 1 1 0.001 0 -0 -2.5 -inf -nan ");
    assert_eq!(half("--argsort --descending --limit 3 --skip-missing"), "9 3 5 ");
    desk.run("sort k.txt --skip-missing", 1, "--float");

    let large = Desk::with("k.txt", "1e10 3.14159");
    assert_eq!(large.ok("sort k.txt --float --key-bits 16 --bfloat"), "3.14\n1e10\n");
    large.run("sort k.txt --float --key-bits 16", 1, "line 1: \"1e10\" is beyond half precision");
}

#[test]
fn payloads_stay_with_their_keys_and_skipped_rows_keep_their_positions() {
    let desk = Desk::with("k.csv", "id,key\n9,5\n8,NA\n0x10,2\n-6,5\n");
    let sort = |flags| {
        desk.run(&format!("sort k.csv --column key --skip-missing {flags}"), 0, "skipped 1")
    };
    assert_eq!(sort("--payload-column id"), "2 16\n5 9\n5 -6\n");
    assert_eq!(sort("--payload-column 1 --descending --limit 2 --float"), "5 9\n5 -6\n");
    assert_eq!(sort("--argsort"), "2\n0\n3\n");
}

#[test]
fn flags_that_mean_nothing_together_are_refused() {
    let desk = Desk::with("k.csv", "id,key\n1,2\n");
    for (line, reason) in [
        ("sort k.csv --limit 0", "1 or more"),
        ("sort k.csv --limit -1", "1 or more"),
        ("sort k.csv --argsort --payload-column id", "choose one"),
        ("sort k.csv --key-bits 16", "add --float"),
        ("sort k.csv --float --key-bits 8", "16 or 32"),
        ("sort k.csv --float --universe 9", "bound integer keys"),
        ("sort k.csv --float --key-min 0", "bound integer keys"),
        ("sort k.csv --float --bfloat", "--key-bits 16"),
        ("sort k.csv --bfloat", "--key-bits 16"),
        ("sort k.csv --type f32", "--float"),
        ("count k.csv --payload-column id", "no payloads"),
        ("count k.csv --bfloat", "only integer keys"),
        ("count k.csv --float", "only integer keys"),
        ("sort k.csv --signed 8 --float", "integer keys"),
        ("sort k.csv --signed 65", "1..=64"),
        ("sort k.csv --whole-slots", "needs sim"),
        ("count k.csv --whole-slots", "needs sim"),
        ("view --input k.csv --out page.html --whole-slots", "needs sim"),
        ("sim --input k.csv --whole-slots", "--key-field"),
        ("sim --input k.csv --whole-slots --slot-bits 32 --signed 8", "--key-min"),
        ("sim --framing video --frame-lines 3 --keys 18446744073709551615", "one whole frame"),
    ] {
        desk.run(line, 2, reason);
    }
}

#[test]
fn answers_queries() {
    let desk = Desk::with("k.txt", "3 -1 3 5 -1 3");
    let queries =
        "--frequency -1 --presence 4 --range -9 3 --range 4 5 --quantile 0.5 --quantile 1";
    assert_eq!(
        desk.ok(&format!("count {queries} k.txt")),
        "frequency -1: 2\npresence 4: false\nrange -9 3: 5\nrange 4 5: 1\n\
         quantile 0.5: 3\nquantile 1: 5\n"
    );
    let json = |flags| desk.ok(&format!("count k.txt {flags}")).parse::<Value>().unwrap();
    assert_eq!(
        json("--json"),
        json!({"keys": 6, "skipped": 0, "counts": [[-1, 2], [3, 3], [5, 1]]})
    );
    assert_eq!(
        json("--json --presence 5 --quantile 0")["answers"],
        json!([
            {"query": "presence", "key": 5, "present": true},
            {"query": "quantile", "q": 0.0, "key": -1},
        ])
    );
    desk.run("count k.txt --range 5 4", 2, "lower key first");
    desk.run("count k.txt --quantile 50", 2, "from 0 to 1");
}

#[test]
fn a_quantile_may_be_a_fraction_that_no_decimal_spells() {
    let answer = Desk::with("k.txt", "1\n2\n3\n").ok("count k.txt --quantile 0.6666666666666666");
    assert_eq!(answer, "quantile 0.6666666666666666: 2\n");
}

#[test]
fn an_empty_file_gives_empty_output() {
    let desk = Desk::with("k.txt", "");
    assert_eq!(desk.ok("sort k.txt") + &desk.ok("count k.txt"), "");
    assert_eq!(desk.ok("sort k.txt --float") + &desk.ok("sort k.txt --argsort --limit 1"), "");
    assert_eq!(desk.ok("count k.txt --quantile 0.5"), "quantile 0.5: none\n");
}

#[test]
fn says_which_column_it_chose_and_what_it_skipped() {
    let desk = Desk::with("k.csv", "name,key\na,5\nb,NA\nc,2\n");
    desk.run("sort k.csv", 1, "k.csv: line 3");
    desk.run("sort k.csv --skip-missing", 0, "reading column 2 \"key\" from line 2");
    assert_eq!(desk.run("sort - --column key --skip-missing", 0, "skipped 1 missing"), "2\n5\n");
}

#[test]
fn a_key_outside_a_stated_range_is_an_error_with_its_place() {
    let desk = Desk::with("k.txt", "0\n-2\n7\n");
    assert_eq!(desk.ok("sort k.txt --key-min -2 --universe 10"), "-2\n0\n7\n");
    desk.run("sort k.txt --key-min -2 --universe 9", 1, "k.txt: line 3: key 7 is outside -2 to 6");
    desk.run("count k.txt --universe 8 --format csv", 1, "line 2: key -2 is outside 0 to 7");
    desk.run("sort k.txt --key-min -1", 1, "line 2");
    desk.run("sort k.txt --universe 0", 2, "--universe");
    let binary = Desk::with("k.bin", [vec![1; 70_000], vec![9]].concat());
    binary.run("sort k.bin --universe 9", 1, "index 70000: key 9");
}

#[test]
fn output_appears_whole_and_replaces_a_file_only_when_forced() {
    let desk = Desk::with("k.txt", "2 1");
    desk.run("sort k.txt --out k.txt", 1, "--force");
    desk.run("sort k.txt --out k.txt --force --universe 2", 1, "outside");
    desk.run("sort k.txt --out new.txt --universe 2", 1, "outside");
    assert_eq!(desk.read("k.txt"), "2 1");
    assert_eq!(desk.dir.path().read_dir().unwrap().count(), 1);
    assert_eq!(desk.ok("sort k.txt --out k.txt --force"), "");
    assert_eq!(desk.read("k.txt"), "1\n2\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let desk = Desk::with("k.txt", (0..20_000).map(|key| format!("{key}\n")).collect::<String>());
    for line in [
        "sort k.txt",
        "sort k.txt --argsort",
        "count k.txt",
        "count k.txt --json",
        "count k.txt --presence 1",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = desk.command(line).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]), "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_failure() {
    Desk::with("k.txt", "2 1").run("sort k.txt --out /dev/full", 1, "cannot write");
}

#[test]
fn a_guess_is_said_aloud() {
    for (name, bytes, flags, remark) in [
        ("k.txt", &b"16\n37\n"[..], " --type u16", "looks like text"),
        ("k.bin", b"\x10\0r\x01", "", "u8"),
        ("k.txt", b"0 16\n1 37\n", "", "every row has 2 columns"),
        ("k.txt", b"# 16\n# 37\n# 9\n", "", "no keys, only 3 comment lines"),
        ("k.dat", b"0101\n1100\n", "", "--radix 2"),
        ("k.csv", b"oops\n16\n", "", "line 1 is taken as the header"),
        ("k.txt", b"0 16\n1 37\n", " --format text", ""),
        ("k.bin", b"16\n37\n", " --format raw", ""),
    ] {
        Desk::with(name, bytes).run(&format!("sort {name}{flags}"), 0, remark);
    }
}

/// Runs `line`, and returns its output and the flags that it says to read its file with.
#[track_caller]
fn output_and_flags(desk: &Desk, line: &str) -> (String, String) {
    let output = desk.command(line.trim_end()).output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{line}: {stderr}");
    let flags = stderr.split_once("read them with").map_or("", |(_, flags)| flags.trim_end());
    (String::from_utf8(output.stdout).unwrap(), flags.into())
}

#[test]
fn whatever_is_written_reads_back_the_same() {
    let mut rng = fastrand::Rng::with_seed(3);
    let integers = [0..=9, 100..=999, -128..=127, -1..=128, 0..=1 << 32, i64::MIN..=i64::MAX];
    let mut inputs: Vec<(String, &str)> = (integers.iter())
        .map(|span| ((0..300).map(|_| format!("{}\n", rng.i64(span.clone()))).collect(), ""))
        .collect();
    inputs.push((String::new(), ""));
    for flags in [" --float", " --float --key-bits 16", " --float --key-bits 16 --bfloat"] {
        let floats: String = (0..300).map(|_| format!("{}\n", rng.f32() * 99.0 - 9.0)).collect();
        inputs.push((floats + "nan -inf -0 nan(0x1)", flags));
    }
    for (text, float) in inputs {
        let desk = Desk::with("k.txt", &text);
        let run = |line: String| output_and_flags(&desk, &line);
        let sorted = run(format!("sort k.txt{float}")).0;
        for name in ["txt", "csv", "tsv", "hex", "bin", "npy", "raw.gz", "csv.gz"] {
            if name != "hex" || float.is_empty() && !text.contains('-') {
                let flags = run(format!("sort k.txt{float} --descending --out s.{name}")).1;
                assert_eq!(run(format!("sort s.{name}{float}{flags}")).0, sorted, "{name}{float}");
            }
        }
    }
}

#[test]
fn pairs_and_positions_read_back_the_same() {
    let desk = Desk::with("k.txt", "7\n".repeat(300) + &"5\n".repeat(120));
    let run = |line: String| output_and_flags(&desk, &line).0;
    for name in ["h.txt", "h.csv", "h.tsv", "h.txt.gz"] {
        run(format!("count k.txt --out {name}"));
        assert_eq!(run(format!("sort {name} --column 1")), "5\n7\n");
        assert_eq!(run(format!("sort {name} --column 1 --payload-column 2")), "5 120\n7 300\n");
    }
    assert_eq!(desk.read("h.csv"), "key,count\n5,120\n7,300\n");
    desk.ok("count k.txt --out h.npy");
    assert_eq!(desk.ok("sort h.npy --argsort"), "0\n2\n1\n3\n");
    let array = fs::read(desk.dir.path().join("h.npy")).unwrap();
    assert!(String::from_utf8_lossy(&array[..128]).contains("'shape': (2, 2)"));
    desk.ok("count k.txt --out h.json");
    assert_eq!(desk.read("h.json"), desk.ok("count k.txt --json"));
    desk.run("sort k.txt --argsort --limit 2 --out p.bin", 0, "--type u16");
    assert_eq!(desk.ok("sort p.bin --type u16"), "300\n301\n");
}

#[test]
fn binary_output_keeps_the_type_of_binary_input() {
    let desk = Desk::with("k.bin", [0, 2, 0, 1]);
    desk.run("sort k.bin --type i16 --big-endian --out s.bin", 0, "--type i16 --big-endian");
    assert_eq!(desk.read("s.bin"), "\0\x01\0\x02");
    desk.ok("sort k.bin --type u8 --out s.raw");
    assert_eq!(desk.read("s.raw"), "\0\0\x01\x02");
}

#[test]
fn a_name_that_cannot_hold_the_output_is_refused() {
    let desk = Desk::with("k.txt", "1 -2");
    for (line, why) in [
        ("sort absent --out s.mem", ".hex"),
        ("sort absent --out s.XLSX.gz", ".csv"),
        ("sort absent --out s.npy.gz", "plain .npy"),
        ("sort absent --float --out s.hex", "floats"),
        ("sort absent --payload-column 2 --out s.bin", "key and payload"),
        ("count absent --out s.hex", "key and count"),
        ("count absent --json --out s.csv", ".json"),
        ("count absent --presence 1 --out s.npy", ".json"),
        ("sim --key-min -1 --out s.hex", "negative"),
        ("sim --output counts --out s.bin", "key and count"),
        ("sim --out s.wav", ".npy"),
    ] {
        desk.run(line, 2, why);
    }
    desk.run("sort k.txt --out s.hex", 1, "hex does not hold -2");
    assert_eq!(desk.dir.path().read_dir().unwrap().count(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_lack_of_memory_is_an_error_and_no_abort() {
    let mut image = Vec::new();
    let mut writer = png::Encoder::new(&mut image, 60_000_000, 1).write_header().unwrap();
    // The row is refused before its pixels are read.
    writer.write_chunk(png::chunk::IDAT, &[]).unwrap();
    drop(writer);
    let keys: Vec<u8> = (0..8_000_000).map(|at| at as u8).collect();
    for (bytes, flags, why) in
        [(image, "", "not enough memory"), (keys, "--argsort", "out of memory after 8000000")]
    {
        let desk = Desk::with("k.bin", bytes);
        let output = Command::new("sh")
            .args(["-c", &format!("ulimit -v 250000; exec \"$0\" sort k.bin {flags}")])
            .arg(env!("CARGO_BIN_EXE_dialsort"))
            .current_dir(desk.dir.path())
            .output()
            .unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && stderr.contains(why), "{stderr}");
    }
}
