//! Memory files: `$readmemh`, `$readmemb`, COE and MIF.

use super::{read, refused};

const COE: &str =
    "; keys\nmemory_initialization_radix=16;\nmemory_initialization_vector=\n10,\n25,\n09;\n";

fn mif(radix: &str, depth: u64, content: &str) -> String {
    format!(
        "-- keys\nWIDTH=8;\nDEPTH={depth};\nADDRESS_RADIX=UNS;\nDATA_RADIX={radix};\n\
         CONTENT BEGIN\n{content}\nEND;\n"
    )
}

#[test]
fn every_memory_file_gives_the_same_words() {
    for (name, text, flags) in [
        ("k.hex", "// 0x00000000\n10\n25\n09\n", ""),
        ("k.hex", "@00000000\n10 25 09\n", ""),
        ("k.hex", "/* 1\n** 2 **/ 1_0// 3\r\n@f 25/**/@1 0x9 # /* 4", ""),
        ("k.mem", "10\n25\n09\n", "--radix 16"),
        ("k.mem", "00010000\n0010_0101\n00001001\n", "--radix 2"),
        ("k.vmem", "@a 20 45 11", "--radix 8"),
        ("k.txt", "16 // 1\n3_7 9", "--radix 10"),
        ("k.mif", "00010000\n00100101\n00001001\n", "--radix 2"),
        ("k.coe", COE, ""),
        ("k", COE, "--radix 16"),
        ("k.coe", "Radix = 10; a comment\nwidth=8;\nCoefData = 16 37\n; 4\n9\n;\nname=a;", ""),
        ("k.coe", "memory_initialization_vector=10000,100101,1001;", "--radix 2"),
        ("k.mif", &mif("HEX", 3, "0 : 10;\n1 : 25;\n2 : 09;"), ""),
        ("k.txt", &mif("UNS", 3, "[0..2]:9; % 1\n 2 % 0 : 16 37; -- 2 : 0;"), ""),
    ] {
        assert_eq!(read(name, text, flags), Ok(vec![16, 37, 9]), "{text:?}");
    }
    assert_eq!(read("k.mif", mif("DEC", 5, "[0..4] : -1 2;"), ""), Ok(vec![-1, 2, -1, 2, -1]));
}

#[test]
fn a_radix_is_asked_for_and_never_contradicted() {
    for name in ["k.mem", "k.vmem", "k.mif"] {
        refused(name, "10\n25\n", "", &["--radix"]);
    }
    refused("k.coe", "memory_initialization_vector=10;", "", &["--radix"]);
    refused("k.txt", "@0 10", "", &["--radix"]);
    refused("k.coe", COE, "--radix 10", &["16, not 10"]);
    refused("k.coe", "coefdata=10;\nradix=2;", "--radix 10", &["2, not 10"]);
    refused("k.mif", mif("BIN", 1, "0:1;"), "--radix 16", &["2, not 16"]);
    refused("k.mem", "10\n25\n", "--radix 2", &["line 2", "base 2"]);
    refused("k.bin", [1], "--radix 2", &["drop it"]);
}

#[test]
fn unknown_bits_and_unwritten_words_are_missing() {
    for (name, text) in [
        ("k.hex", "1 xx 1z X 2"),
        ("k.txt", "1 x Z 2"),
        ("k.csv", "X\n1\nx\n2\n"),
        ("k.coe", "radix=16;\ncoefdata=1,,x0,2;"),
        ("k.mif", &mif("HEX", 4, "0:1 x; 3:2;")),
    ] {
        refused(name, text, "", &["missing", "--skip-missing"]);
        assert_eq!(read(name, text, "--skip-missing"), Ok(vec![1, 2]), "{text:?}");
    }
}

#[test]
fn a_broken_memory_file_is_refused_with_its_line() {
    for text in ["1 2\n@1 3", "@2 1\n@1 2 3", "@2 1 @0 1 @1 1\n@2 1"] {
        refused("k.hex", text, "", &["line 2", "twice"]);
    }
    refused("k.hex", "/*\n*/ @g", "", &["line 2", "address"]);
    refused("k.hex", "1 /* 2", "", &["comment"]);
    refused("k.coe", &COE[..COE.len() - 3], "", &["line 6", "truncated"]);
    for (content, cause) in
        [("3:1;", "below DEPTH"), ("2:1 1;", "last address"), ("0:100;", "WIDTH"), ("0 1;", ":")]
    {
        refused("k.mif", mif("HEX", 3, content), "", &["line 7", cause]);
    }
    refused("k.mif", mif("HEX", 1, "0:1;").replace("END;", ""), "", &["truncated"]);
    refused("k.mif", mif("HEX", 1 << 40, ""), "", &["DEPTH", "limit"]);
}

#[test]
fn block_boundaries_split_no_comment() {
    let row = "1f /* 2 */ // 3\r\n";
    for shift in 0..row.len() {
        let text = " ".repeat(shift) + &row.repeat(5000);
        assert_eq!(read("k.hex", &text, ""), Ok(vec![31; 5000]));
        refused("k.hex", text + "oops", "", &["line 5001"]);
    }
}
