//! A reading that is a guess is said or refused, and the option that is named settles it.

use super::positions::placed;
use super::{lines, open, read, refused, remarks, samples};
use testkit::desk::Desk;

/// Requires `remark` on stderr, or else silence there, and returns the keys.
#[track_caller]
fn sort(desk: &Desk, flags: &str, remark: &str) -> Vec<i64> {
    let ran = desk.run(&format!("sort {flags}")).exits(0, remark);
    assert_eq!(ran.stderr.is_empty(), remark.is_empty(), "{}", ran.stderr);
    lines(ran)
}

#[test]
fn digits_that_may_be_hex_name_the_radix() {
    let desk = samples();
    assert_eq!(sort(&desk, "hex_e.txt", "--radix 16"), [10, 100, 200]);
    assert_eq!(sort(&desk, "hex_e.txt --radix 16", ""), [16, 482, 512]);
    assert_eq!(sort(&desk, "hex_e.txt --radix 10", ""), [10, 100, 200]);
    for (name, flags) in [("k.txt", ""), ("k.csv", "--column 1")] {
        for (text, radix) in [
            ("7\n10\n1E2\n", Some("--radix 16")),
            ("0010\n0200\n", Some("--radix 16")),
            ("0101\n1100\n", Some("--radix 2,")),
            ("01\n09\n", None),
            ("10\n20\n", None),
            ("1e2\n-4\n", None),
            ("1e+02\n", None),
        ] {
            let said = remarks(name, text, flags);
            assert!(radix.map_or(said.is_empty(), |radix| said.contains(radix)), "{text}: {said}");
        }
    }
    refused("k.txt", "12e45", "", &["--radix"]);
    refused("k.csv", "key\n10\n1f\n", "", &["line 3", "--radix 16"]);
}

#[test]
fn a_header_of_numbers_is_no_data() {
    let desk = samples();
    let refusal = desk.run("sort numbered_header.csv --column 2").exits(1, "ambiguous").stderr;
    let advised = refusal.split_once("as in ").unwrap().1;
    assert_eq!(sort(&desk, &format!("numbered_header.csv {advised}"), ""), [70, 90, 100]);
    assert_eq!(sort(&desk, "numbered_header.csv --column 3", "the header"), [70, 90, 100]);
    assert_eq!(sort(&desk, "numbered_header.csv --column sample", ""), [0, 1, 2]);
    let titled = "Run 4,,\nsample,1,2\n0,50,100\n1,30,70\n";
    assert_eq!(read("k.csv", titled, "--column 3"), Ok(vec![100, 70]));
    refused("k.csv", titled, "--column sample --payload-column 1", &["ambiguous"]);

    for (text, first, named) in [
        ("name,1,2\na,50,100\nb,30,70\n", &[1, 30, 50][..], [30, 50]),
        ("time,450,550\n0,50,100\n1,30,70\n", &[30, 50, 450], [30, 50]),
        (",0,1,2\n0,50,7,100\n1,30,7,70\n", &[30, 50], [70, 100]),
    ] {
        desk.write("k.csv", text);
        let ran = desk.run("sort k.csv --column 2").exits(0, "give --column");
        let advised = ran.stderr.split_once("give ").unwrap().1;
        assert_eq!(sort(&desk, &format!("k.csv {advised}"), ""), named, "{text}");
        assert_eq!(lines(ran), first);
    }
    assert_eq!(remarks("k.csv", "1,2\n3,4\n", "--column 2"), "");
}

#[test]
fn a_summary_under_the_data_is_no_key() {
    samples().run("sort average_row.csv --column level").exits(1, "line 5: the row \"Average\"");
    let table = |foot: &str| format!("name,level\na,5\nb,3\nc,3\n{foot}\n");
    for foot in ["Mean,4", "avg.,3.67", "MIN:,3", "Max,5", "Count,3", "Median,3\nTotal,11"] {
        for flags in ["", "--float 32"] {
            refused("k.csv", table(foot), flags, &["sums up", "remove it"]);
        }
    }
    for (foot, remarked) in
        [("Median,3", true), ("Max,1", true), ("Max,5\nd,2", true), ("Max,1\nd,2", false)]
    {
        let said = remarks("k.csv", table(foot), "--column level");
        assert_eq!(said.contains("line 5 is labelled"), remarked, "{foot}: {said}");
    }
    assert_eq!(read("k.csv", "pool,n\nmax,5\nmean,5\nmax,5\n", ""), Ok(vec![5; 3]));
    // In 64 bits, the sum of these would wrap to 0.
    let huge = format!("name,key\na,{0}\nb,{0}\nc,2\ntotal,0\n", i64::MAX);
    assert_eq!(read("k.csv", huge, "").unwrap().len(), 4);
}

#[test]
fn a_handshake_is_remarked_on_and_its_transfers_can_be_kept() {
    let (desk, capture) = (samples(), "ila_stream.csv --column 'tdata[7:0]'");
    assert_eq!(sort(&desk, capture, "add --when tvalid --when tready\n"), [5, 5, 9, 9]);
    assert_eq!(sort(&desk, &format!("{capture} --when tvalid --when tready"), ""), [5, 9]);
    assert_eq!(sort(&desk, &format!("{capture} --when 5 --when 6 --argsort"), ""), [0, 3]);

    let two = "u/s_tdata,u/s_tvalid,u/m_tdata,u/m_tvalid[0:0],u/m_tready\n1,1,7,1,1\n2,1,X,0,X\n";
    desk.write("two.csv", two);
    let said = desk.run("sort two.csv --column u/m_tdata --skip-missing").ok().stderr;
    let advised = said.lines().next().unwrap().split_once(", add").unwrap().1;
    assert_eq!(sort(&desk, &format!("two.csv --column u/m_tdata {advised}"), ""), [7]);
    assert_eq!(remarks("k.csv", "level,valid\n5,0\n", "--column level"), "");

    let unknown = "key,on\n4,X\n5,1\n";
    refused("k.csv", unknown, "--column key --when on", &["line 2", "--skip-missing"]);
    assert_eq!(placed(open("k.csv", unknown, "--column key --when on --skip-missing")), [(1, 5)]);
    refused("k.csv", unknown, "--column on --when key", &["line 2", "0 or 1"]);
    refused("k.csv", unknown, "--column key --when off", &["no column", "--when"]);
    desk.run("count piped.wav --when 1").exits(1, "--when");
}

#[test]
fn a_nan_among_the_keys_names_the_way_to_leave_it_out() {
    let desk = samples();
    for (line, kept) in [
        ("sort nan.csv --column score --float --descending --limit 1", "nan\n"),
        ("sort zero_over_zero.npy --float --limit 1", "-nan\n"),
    ] {
        assert_eq!(desk.run(line).exits(0, "add --skip-missing").stdout, kept);
        let ran = desk.run(&format!("{line} --skip-missing")).exits(0, "skipped 1");
        assert!(
            ran.stdout.trim().parse::<f32>().unwrap().is_finite() && !ran.stderr.contains("NaN")
        );
    }
}

#[test]
fn only_advice_that_applies_is_given() {
    let desk = samples();
    for flags in ["", "--float"] {
        let ran = desk.run(&format!("sort error_cell.csv --column level {flags}"));
        assert!(!ran.exits(1, "line 2: \"#DIV/0!\" is not a").stderr.contains("--column"));
    }
    refused("k.csv", "name,key\na,1\nb,?!\n", "", &["--column"]);

    desk.write("k.txt", "1.5\n");
    desk.write("marked.txt", "1.500\n");
    desk.write("k.csv", "name,level\na,1.5\n");
    let float = super::wav::chunk(b"data", &1.5_f32.to_le_bytes());
    desk.write("k.wav", super::wav::riff(&[super::wav::format(3, 1, 4, 32), float]));
    for file in ["k.txt", "marked.txt", "k.csv", "k.csv --column 2", "k.wav", "zero_over_zero.npy"]
    {
        desk.run(&format!("sort {file}")).exits(1, "--float");
        desk.run(&format!("sort {file} --float")).ok();
        for command in ["count", "view --out page.html --input"] {
            let said = desk.run(&format!("{command} {file}")).exits(1, "").stderr;
            assert!(!said.contains("--float"), "{said}");
        }
    }
}
