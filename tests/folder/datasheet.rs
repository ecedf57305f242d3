//! What a generated datasheet says, and its Verilog and VHDL, compiled.

use std::collections::HashMap;

use dialsort::toolkit::files;
use dialsort::toolkit::plan::Plan;
use dialsort::toolkit::spec::Port;
use dialsort::toolkit::tool::Tool;
use testkit::{Folder, design};

const DESIGNS: [&str; 7] = [
    "--lanes 1 --universe 16 --key-bits 8 --name buffer",
    "--lanes 3 --universe 40 --queries --name _sort",
    "--lanes 2 --universe 9 --argsort --max-frame 8 --name Sorter",
    "--lanes 2 --framing video --frame-lines 4 --slot-bits 10 --key-field 9:6 --output cumulative",
    "--lanes 1 --universe 16 --framing fixed --frame-beats 9 --target generic --name ACLK",
    "--lanes 2 --universe 300 --kernel --channels 2",
    "--lanes 1 --axi-lite --key-field 15:8,7:0 --framing none",
];

fn datasheet(design: &Plan) -> String {
    files::all(design).into_iter().find(|file| file.path == "DATASHEET.md").unwrap().text
}

fn snippets<'a>(sheet: &'a str, language: &str) -> Vec<&'a str> {
    sheet.split("```").filter_map(|block| block.strip_prefix(language)).collect()
}

/// What the table of tie-offs connects to each port, in Verilog and in VHDL.
fn tie_offs(sheet: &str) -> HashMap<&str, [&str; 2]> {
    let rows = sheet.lines().skip_while(|line| !line.starts_with("| If |")).skip(2);
    let rows = rows.take_while(|line| !line.is_empty()).map(|row| {
        let cells: Vec<_> = row.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect();
        (cells[2], [if cells[3] == "nothing" { "" } else { cells[3] }, cells[4]])
    });
    let rows: HashMap<_, _> = rows.collect();
    assert!(rows.len() >= 4);
    rows
}

#[test]
fn the_verilog_connects_every_port_of_the_rtl() {
    for flags in DESIGNS {
        let design = design(flags);
        let (folder, sheet) = (Folder::of(&design), datasheet(&design));
        let declare = |Port { name, input, bits }: &Port| {
            format!("{} wire [{}:0] {name}", if *input { "input" } else { "output" }, bits - 1)
        };
        let ports =
            design.core().spec.top().ports.iter().map(declare).collect::<Vec<_>>().join(", ");
        let complaints = |instance: &str| {
            let module = format!("module user({ports});{instance}endmodule\n");
            folder.write("user.v", &format!("`timescale 1ns / 1ps\n{module}"));
            let list = format!("{}.f", design.spec.name);
            let args = ["-g2005", "-Wall", "-s", "user", "-o", "user.vvp", "-f", &list, "user.v"];
            Tool::new("iverilog", "iverilog").warnings(folder.path(), args).unwrap()
        };
        let plain = snippets(&sheet, "verilog")[0];
        assert_eq!(complaints(plain), "", "{flags}");
        assert!(
            design
                .core()
                .spec
                .top()
                .ports
                .iter()
                .all(|port| plain.contains(&format!("({})", port.name)))
        );

        let tied = tie_offs(&sheet).iter().fold(plain.to_owned(), |text, (port, [value, _])| {
            assert!(text.contains(port), "{flags}: {port}");
            text.replace(&format!("({port})"), &format!("({value})"))
        });
        assert_eq!(complaints(&tied), "", "{flags}");
        assert!(complaints(&plain.replace("(s_axis_tvalid)", "()")).contains("s_axis_tvalid"));
    }
}

/// GHDL reads no Verilog, so an entity with the design's ports stands in for the core.
#[test]
#[ignore = "`make test-all` runs it"]
fn the_vhdl_binds_to_the_ports_of_the_design() {
    for flags in DESIGNS {
        let design = design(flags);
        let (folder, sheet) = (Folder::of(&design), datasheet(&design));
        let [component, plain] = snippets(&sheet, "vhdl")[..] else { panic!("{sheet}") };
        let name = component.split_whitespace().nth(1).unwrap();
        assert_eq!(name.trim_matches('\\'), design.spec.name);
        assert_eq!(name.starts_with('\\'), design.spec.name != "dialsort");

        let declare = |Port { name, input, bits }: &Port| {
            let range =
                if *bits > 1 { format!("_vector({} downto 0)", bits - 1) } else { "".into() };
            format!("{name} : {} std_logic{range}", if *input { "in" } else { "out" })
        };
        let ports =
            design.core().spec.top().ports.iter().map(declare).collect::<Vec<_>>().join("; ");
        let words = component.split_whitespace().collect::<Vec<_>>().join(" ");
        assert_eq!(words, format!("component {name} is port ( {ports} ); end component;"));

        let tied = tie_offs(&sheet).iter().fold(plain.to_owned(), |text, (port, [_, value])| {
            text.replace(&format!("=> {port}"), &format!("=> {value}"))
        });
        assert!(tied.contains("=> open"));
        for instance in [plain, &tied] {
            let library = "library ieee; use ieee.std_logic_1164.all;";
            let text = format!(
                "{library} entity {name} is port ({ports}); end;\n\
                 architecture empty of {name} is begin end;\n\
                 {library} entity user is port ({ports}); end;\n\
                 architecture rtl of user is {component} begin {instance} end;\n"
            );
            folder.write("user.vhd", &text);
            let args = ["-c", "-Werror=binding", "user.vhd", "-e", "user"];
            folder.run(&Tool::new("ghdl", "ghdl"), &args);
        }
    }
}

#[test]
fn it_says_what_is_true_of_the_design_and_no_more() {
    let video = "--framing video --frame-lines 4 --slot-bits 10 --key-field 9:2";
    for (flags, present, absent) in [
        ("", &["ends at TLAST", "`s_axis_tkeep` | `{32{1'b1}}`"][..], &["Key field", "HBM"][..]),
        (
            video,
            &["pictures of 4 lines", "bits 9:2", "i*10 +: 10"],
            &["ends at TLAST", "s_axis_tkeep"],
        ),
        (
            "--framing fixed --frame-beats 9",
            &["9 beats a frame"],
            &["ends at TLAST", "s_axis_tlast"],
        ),
        ("--output cumulative", &["| Output | `cumulative`"], &["sorted keys"]),
        ("--output percentiles --percentiles 5,50", &["`percentiles`", "5, 50"], &["sorted keys"]),
        ("--storage banked", &["needs a FIFO"], &["loses nothing"]),
        ("--count-bits 8", &["No frame may be longer than 15 beats"], &["needs a FIFO"]),
        (
            "--count-bits 8 --framing fixed --frame-beats 15",
            &["loses nothing"],
            &["Every frame is cut"],
        ),
        (
            "--count-bits 8 --framing fixed --frame-beats 16",
            &["Every frame is cut", "needs a FIFO"],
            &["loses nothing"],
        ),
        (
            "--count-bits 8 --framing video --frame-lines 4",
            &["up to 48 pixels wide is one run"],
            &["Every frame is cut"],
        ),
        (
            "--count-bits 8 --framing video --frame-lines 16",
            &["Every frame is cut", "needs a FIFO"],
            &["loses nothing", "pixels wide"],
        ),
        (
            "--key-type bf16 --drop-nan --top 9",
            &["the 9 highest, one a beat", "NaN in bfloat16", "any length", "needs a FIFO"],
            &["Sorts", "sorted keys"],
        ),
        ("--lanes 1 --bottom 1", &["the lowest, one a beat", "loses nothing"], &["No frame may"]),
        (
            "--lanes 1 --top 2 --argsort --payload-bits 8",
            &["longer than 256 beats"],
            &["any length"],
        ),
        (
            "--axi-lite --key-field 15:8,7:0 --framing video --frame-lines 4",
            &[
                "4 lines after reset",
                "`bins1`",
                "whatever software does",
                "generic-uio",
                "another clock",
            ],
            &["m_axis", "sink", "Sorts", "count as pixels", "`run`"],
        ),
        (
            "--axi-lite --framing none",
            &["one cycle in each 16", "`cycles_low`"],
            &["`hold`", "FIFO in"],
        ),
        ("--target generic", &["make synth FAMILY=", ".sdc"], &["ivado", "HBM", "xsim"]),
        ("--target u280", &["2022.1 to 2023.2"], &["or later"]),
        // 1 GB less two pages, for 2-byte keys and their result
        (
            "--kernel",
            &["| Most keys | 268433408, which", "`m_axi_gmem` | on `HBM[0:3]`"],
            &["slice"],
        ),
        ("--kernel --count-bits 8", &["| Most keys | 240. "], &["fill the memory"]),
        (
            "--kernel --channels 2",
            &["writes them in order", "`m_axi_gmem1` | on `HBM[4:7]`", "| 0x50 | `key_count1`"],
            &["merged histogram"],
        ),
        // 256 MB less a page, for 8-byte records
        (
            "--kernel --lanes 8 --key-type i32 --argsort",
            &[
                "| Most records | 33553920, which",
                "`scratch`, on `HBM[2]`",
                "keys of 4 bytes",
                "dialsort_kernel sorter (",
            ],
            &["s_axis", "Longest single run", "Framing"],
        ),
        (
            "--kernel --lanes 2 --key-type f32 --payload-bits 32 --descending --target kv260",
            &["descending and stable", "in totalOrder", "| 0x28 | `scratch`", "make ip"],
            &["HBM", "xclbin", "Platform"],
        ),
        ("--kernel --channels 2 --output counts", &["merged histogram"], &["them in order"]),
    ] {
        let sheet = datasheet(&design(flags));
        for words in present {
            assert!(sheet.contains(words), "{flags} lacks {words}:\n{sheet}");
        }
        for words in absent {
            assert!(!sheet.contains(words), "{flags} has {words}:\n{sheet}");
        }
    }
}

#[test]
fn it_gives_the_shortest_frame_for_a_source_that_cannot_wait() {
    let design = design("--lanes 2 --framing fixed --frame-beats 9 --output counts");
    let cycles = design.core().spacing.unwrap().cycles;
    assert!(datasheet(&design).contains(&format!("shortest frame for that is {cycles} cycles")));
}
