//! CSV and TSV files.

use super::{read, refused};

#[track_caller]
fn gives(text: impl AsRef<[u8]>, flags: &str, keys: &[i64]) {
    let shown = String::from_utf8_lossy(text.as_ref());
    assert_eq!(read("k.csv", &text, flags).as_deref(), Ok(keys), "{shown:.200} with {flags:?}");
}

#[test]
fn every_dialect_gives_the_same_column() {
    for text in [
        "id,key\n1,12\n2,-3\n",
        "id;key\r\n1;12,0\r\n2;-3,00\r\n\x1a",
        "id\tkey\r1\t12.0\r2\t-3",
        "sep=|\nid|key\n1|12\n2|-3\n",
        "\u{feff}\"sep=;\"\r\nid;key\r\n1;12\r\n2;-3\r\n",
        "\"id\",\"key\"\n\"1\",\"12,0\"\n\"2\",\"-3\"\n",
        " id , KEY \n 1 , 12\u{a0}\n2, \u{2212}3\n",
        "id,key,\n1,12,\n\n,,\n2,-3,\n,,\n",
        "id,key\n1,12,\n2,-3,\n",
        "Results, March\n\nid,key\n1,12\n2,-3\n",
        "2024 results;;\nExported;today;\nid;key;note\n1;12;a,b\n2;-3;c,d\n",
        "# id,key\n1,12\n# a comment\n2,-3\n",
        "note,key\n\"a, \"\"b\"\"\n7,7\n\",12\n5\" nail,-3\n",
        "note,key\n\x1b[32ma\x1b[0m,12\nb\0,-3\n",
        "id,key,tags\n1,12,a;5;b\n2,-3,c;6;d\n",
    ] {
        for flags in ["--column key", "--column Key", "--column 2"] {
            gives(text, flags, &[12, -3]);
        }
    }
    let utf16: Vec<u8> =
        "\u{feff}a\tb\r\n1\t2\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read("k.txt", utf16, "--column b"), Ok(vec![2]));
    gives("a b\n1 2\n".replace(' ', ":"), "--delimiter : --column b", &[2]);
}

#[test]
fn a_lone_or_obvious_column_needs_no_flag() {
    for text in [
        "12\n-3\n",
        "12,-3\n",
        "key\n12\n-3",
        "key\n12,0\n-3,0\n",
        "key\n12\n-3,0\n",
        "My keys\nkey\n12\n-3\n",
        "Report, 2024\n\nkey\n12\n-3\n",
        "name,key,weight,day\na,12,0.5,2024-01-02\nb,-3,1.25,2024-01-03\n",
        "a,12\nb,-3\n",
        "Title\na,12\nb,-3\n",
        ",key\n0,12\n1,-3\n",
        ",0\n0,12\n1,-3\n",
        "\"\",\"x\"\n\"1\",12\n\"2\",-3\n",
    ] {
        gives(text, "", &[12, -3]);
    }
    assert_eq!(read("k.tsv", "12,0\n-3,0\n", ""), Ok(vec![12, -3]));
    for text in ["", "\n\n", "key\n", "id,key\n", "sep=;\n"] {
        gives(text, "", &[]);
    }
    gives("id,key\n", "--column key", &[]);
    gives("7,".repeat(600_000), "", &[7; 600_000]);
}

#[test]
fn a_doubtful_choice_lists_the_columns() {
    let text = "id,name,key\n1,a,12\n2,b,-3\n";
    let listed = "3 \"key\", starting \"12\"";
    refused("k.csv", text, "", &["several columns", "--column", listed]);
    for column in ["kye", "0", "4", "b"] {
        refused("k.csv", text, &format!("--column {column}"), &["no column", listed]);
    }
    refused("k.csv", "1,2\n3,4\n", "", &["several columns", "--format text"]);
    gives("1,2\n3,4\n", "--format text", &[1, 2, 3, 4]);
    refused("k.csv", "Key,KEY\n1,2\n", "--column key", &["several columns are named"]);
    gives("Key,KEY\n1,2\n", "--column KEY", &[2]);
    gives("name,2023,2024\na,1,2\n", "--column 2024", &[2]);
    gives("Year,2024\nname,key\na,1\nb,2\n", "--column key", &[1, 2]);
}

#[test]
fn a_name_is_found_in_a_legacy_code_page() {
    gives(b"Ort;Gr\xf6\xdfe;n\nK\xf6ln;7;1\n", "--column GRÖSSE", &[7]);
    gives(b"n,\xea\xeb\xfe\xf7\n1,7\n", "--column Ключ", &[7]);
    gives(b"n,\x92\x6c\n1,7\n", "--column 値", &[7]);
    refused("k.csv", b"n,cl\xe9\n1,7\n", "", &["\"clé\""]);
}

#[test]
fn marks_in_a_number_are_read_only_when_they_have_one_meaning() {
    for cell in [
        "1,234,567",
        "1.234.567,00",
        "1,234,567.0",
        "1 234 567",
        "1\u{202f}234\u{202f}567",
        "1'234'567",
    ] {
        gives(format!("name;key\na;-{cell}\n"), "", &[-1_234_567]);
    }
    for (cell, cause) in [
        ("1.000", "thousands"),
        ("1,000", "thousands"),
        ("12,5", "not a whole number"),
        ("1 2", "not an integer"),
        ("1.2.2024", "not an integer"),
        ("12%", "not an integer"),
    ] {
        refused("k.csv", format!("name;key\na;1\nb;{cell}\n"), "", &[cell, "line 3", cause]);
    }
    refused("k.csv", "key\n1,000\n2,000\n", "", &["line 2", "thousands"]);
    for flags in ["", "--column 1"] {
        refused("k.csv", "1,024\n2,048\n", flags, &["line 1", "--delimiter"]);
    }
    gives("1,200\n2,300\n", "--column 2", &[200, 300]);
}

#[test]
fn a_bad_first_value_is_not_taken_for_a_header() {
    refused("k.csv", "key\noops\n1\n2\n", "", &["line 2", "oops"]);
    refused("k.csv", "12x\n1\n2\n", "", &["line 1", "12x"]);
    refused("k.csv", "1\nx\n", "", &["line 2"]);
    refused("k.csv", "name,key\na,oops\nb,1\nc,2\n", "", &["line 2", "oops"]);
    refused("k.csv", "1,oops\n2,3\n4,5\n", "--column 2", &["line 1", "oops"]);
    refused("k.csv", "some words\nmore words\n", "", &["line 2"]);
}

#[test]
fn a_row_of_totals_is_not_a_key() {
    refused("k.csv", "name,key\na,12\nb,-3\nTotal:,9\n", "", &["line 4", "total"]);
    gives("word,uses\na,12\nb,12\ntotal,9\n", "", &[12, 12, 9]);
}

#[test]
fn binary_content_is_no_table() {
    refused("k.csv", b"\x01\x8b\x08\0abc", "", &["not text"]);
}

#[test]
fn a_broken_row_is_refused_with_its_line() {
    for (last, cause) in [
        ("3,1,024,c\n", "4 cells"),
        ("3,1,024,\n", "4 cells"),
        ("3,1", "truncated"),
        ("3,1,\"c\n4,1,d\n", "quote"),
        ("3,1,\"c\n4,1,\"d\"\n", "quote"),
        (&format!("3,1,\"{}", "c\n".repeat(1 << 20)), "1 MiB"),
    ] {
        let text = format!("id,key,note\r\n1,5,\"a\r\nb\"\r\n\r\n2,6,b\r\n{last}");
        refused("k.csv", text, "--column key", &["line 6", cause]);
    }
}

#[test]
fn block_boundaries_split_no_row() {
    let row = "\"a\r\n\",-123\r\n";
    for shift in 0..row.len() {
        let text = format!("name{},key\r\n{}", " ".repeat(shift), row.repeat(20_000));
        gives(&text, "", &[-123; 20_000]);
        refused("k.csv", text + "b,oops", "", &["line 40002"]);
    }
    gives(format!("name,key\n{}", "a long name,5\n".repeat(100_000)), "", &[5; 100_000]);
}
