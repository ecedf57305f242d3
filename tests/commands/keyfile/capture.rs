//! Tables from instruments and simulators: radices, units, settings, and blanks between cells.

use super::{open, read, refused};

const ILA: &str = "Sample in Buffer,Sample in Window,TRIGGER,key[7:0],valid\n";
const SIGNALTAP: &str = "Groups:\nkey[7..0] =, key[1], key[0],  hex\n\nData:\n\
    time unit: ns, valid, key[7..0], key[1], key[0], \n\
    1, 1, 10, 0, 1, \n2, 1, 25, 0, 1, \n3, 1, 09, 0, 1, \n";

fn ila(radix: Option<&str>, keys: [&str; 3]) -> String {
    let radices = radix.map(|radix| format!("Radix - UNSIGNED,UNSIGNED,UNSIGNED,{radix},HEX\n"));
    let rows = keys.iter().zip(10..).map(|(key, at)| format!("{at},{at},0,{key},1\n"));
    format!("{ILA}{}{}", radices.unwrap_or_default(), rows.collect::<String>())
}

#[test]
fn an_ila_capture_is_read_in_its_radix() {
    for (radix, keys) in [
        ("UNSIGNED", ["16", "255", "10"]),
        ("SIGNED", ["16", "255", "10"]),
        ("HEX", ["10", "ff", "0a"]),
        ("OCTAL", ["20", "377", "12"]),
        ("BINARY", ["10000", "11111111", "1010"]),
    ] {
        for flags in ["--column key[7:0]", "--column 4"] {
            assert_eq!(read("k.csv", ila(Some(radix), keys), flags), Ok(vec![16, 255, 10]));
        }
    }
    let keys = ["1e2", "010", "2e1"];
    refused("k.csv", ila(None, keys), "--column 4", &["--radix"]);
    assert_eq!(read("k.csv", ila(None, keys), "--column 4 --radix 16"), Ok(vec![482, 16, 737]));
    let mut reader = open("k.csv", ila(None, keys), "--column 4 --payload-column 1 --radix 16");
    reader.next_chunk().unwrap();
    assert_eq!(reader.payloads(), [10, 11, 12]);
    refused("k.csv", ila(Some("HEX"), keys), "--column 4 --radix 10", &["16, not 10"]);
    refused("k.csv", ila(Some("ASCII"), keys), "--column 4", &["ASCII"]);
    refused("k.csv", ila(Some("HEX"), keys), "", &["--column", "key[7:0]"]);
}

#[test]
fn a_signaltap_capture_is_read_in_its_radix() {
    for text in [SIGNALTAP.into(), format!("Signal Legend:\n\nKey, Name\n0, a\n\n{SIGNALTAP}")] {
        assert_eq!(read("k.csv", &text, "--column key[7..0]"), Ok(vec![16, 37, 9]));
        assert_eq!(read("k.csv", &text, "--column 1"), Ok(vec![1, 2, 3]));
    }
    let titled = SIGNALTAP.replace("Data:\n", "Data:\nRun 1,,,\n").replace(", key[7", ", KEY[7");
    assert_eq!(read("k.csv", titled, "--column key[7..0]"), Ok(vec![16, 37, 9]));
    let unknown = SIGNALTAP.replace("25", "XX");
    assert_eq!(read("k.csv", unknown, "--column 3 --skip-missing"), Ok(vec![16, 9]));
    refused("k.csv", SIGNALTAP.replace("key[7..0] =", "a ="), "--column 3", &["--radix"]);
}

#[test]
fn any_table_takes_a_radix() {
    for text in ["ff\n10\n", "key\nff\n10\n", "ff,10", "name,key\nx,ff\ny,10\n"] {
        assert_eq!(read("k.csv", text, "--radix 16"), Ok(vec![255, 16]), "{text:?}");
    }
    assert_eq!(read("k.txt", "a ff\nb 10\n", "--radix 16 --column 2"), Ok(vec![255, 16]));
}

#[test]
fn units_and_settings_are_no_keys() {
    let scope = "X,CH1,Start,Increment,\nSequence,Volt,-6.0e-03,1.0e-05,\n0,1.60e+01,\n1,3.70e+01,";
    let settings = "Model,DSO\nRecord Length,3\nSample Rate,1000000\n\n0.1,16\n0.2,37\n";
    for (text, flags) in [
        (scope, "--column CH1"),
        (scope, "--column 2"),
        ("time,key\n(s),[mV]\n0.1,16\n0.2,37\n", ""),
        ("name,key\n,LSB\na,16\nb,37\n", "--column key"),
        (settings, "--column 2"),
        (&settings.replace("\n\n", "\nTIME,CH1\n"), "--column 2"),
    ] {
        assert_eq!(read("k.csv", text, flags), Ok(vec![16, 37]), "{text:?}");
        assert!(open("k.csv", text, flags).remark().is_some(), "{text:?}");
    }
    refused("k.csv", settings.replace("\n\n", "\n"), "--column 2", &["line 2", "setting"]);
    refused("k.csv", "name,key\nbolt,m\nnut,1\n", "", &["line 2"]);
    refused("k.csv", "#DIV/0!\n16\n37\n", "", &["line 1", "#DIV/0!"]);
}

#[test]
fn blanks_separate_cells() {
    for (text, flags) in [
        ("addr key\n1 100\n2 250\n", "--column key"),
        ("1 100\n2 250\n", "--column 2"),
        ("# made today\n#\n# addr key\n1 100\n# 3 4\n2 250", "--column key"),
        ("  addr \t key\r\n     1   100 \r\n \r\n    22   250\r\n", "--column 2"),
        ("name key\n\"a  b\" 100\nc 250\n", "--delimiter space"),
    ] {
        for name in ["k.txt", "k.csv"] {
            assert_eq!(read(name, text, flags), Ok(vec![100, 250]), "{text:?}");
        }
    }
    for text in ["addr key\n1 100\n2 250\n", "1 100\n2 250\n"] {
        assert_eq!(read("k.txt", text, "--column 1"), Ok(vec![1, 2]));
        refused("k.csv", text, "--column 1", &["1 100", "--delimiter space"]);
        assert_eq!(read("k.csv", text, "--column 1 --delimiter ,"), Ok(vec![1100, 2250]));
    }
    assert_eq!(read("k.csv", "key\n1 024\n2 048\n", ""), Ok(vec![1024, 2048]));
    assert_eq!(read("k.csv", "7\n1 024\n2 048\n", ""), Ok(vec![7, 1024, 2048]));
    refused("k.txt", "a b c\n1 2 3\n4 6\n7 8 9\n", "--column b", &["line 3", "2 cells"]);
}

#[test]
fn a_very_wide_header_takes_linear_time() {
    let text = format!("key{}\n{}", ",n".repeat(400_000), "7,\n".repeat(1000));
    let start = std::time::Instant::now();
    assert_eq!(read("k.csv", text, ""), Ok(vec![7; 1000]));
    assert!(start.elapsed().as_secs() < 5);
}
