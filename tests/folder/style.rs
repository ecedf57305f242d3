//! The habits that make the RTL safe to read and to reuse, as docs/architecture.md lists them.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use dialsort::toolkit::files::{self, File};
use dialsort::toolkit::tool::Tool;
use testkit::{EVERY_MODULE, Folder, design};

fn every_file() -> impl Iterator<Item = File> {
    EVERY_MODULE.iter().flat_map(|flags| files::rtl(&design(flags)))
}

/// The path and the text of each template in `hdl/` that is a whole module.
fn templates() -> Vec<(PathBuf, String)> {
    let entries = |dir: PathBuf| fs::read_dir(dir).unwrap().map(|entry| entry.unwrap().path());
    let paths = entries(Path::new(env!("CARGO_MANIFEST_DIR")).join("hdl")).flat_map(entries);
    let all = paths.map(|path| (fs::read_to_string(&path).unwrap(), path));
    all.filter(|(text, _)| text.contains("\nmodule <{name}>_"))
        .map(|(text, path)| (path, text))
        .collect()
}

fn code(line: &str) -> &str {
    line.split("//").next().unwrap().trim()
}

#[test]
fn these_designs_have_every_module() {
    let files: Vec<_> = every_file().collect();
    for (path, text) in templates() {
        let header = text.split("<%").next().unwrap().split("\nmodule ").next().unwrap();
        let header = header.replace("<{name}>", "dialsort");
        assert!(files.iter().any(|file| file.text.contains(&header)), "{}", path.display());
    }
}

#[test]
fn every_header_gives_a_latency_and_every_parameter_has_a_comment() {
    for File { path, text } in every_file() {
        let (header, _) = text.split_once("\nmodule ").unwrap();
        assert!(header.contains("\n// Latency: "), "{path}");
        let lines: Vec<_> = text.lines().map(str::trim).collect();
        for pair in lines.windows(2).filter(|pair| pair[1].starts_with("parameter ")) {
            assert!(pair[0].starts_with("//"), "{path}: {}", pair[1]);
        }
    }
}

#[test]
fn a_variant_is_a_parameter_or_a_module_and_not_a_template_condition() {
    let templates = templates();
    assert!(templates.len() > 60);
    // Verilog cannot make an attribute optional. These print tables of ports and registers.
    let tables = ["kernel.v", "kernel_control.v", "register_map.v"];
    for (path, text) in
        templates.iter().filter(|(path, _)| !tables.iter().any(|t| path.ends_with(t)))
    {
        assert!(!text.replace("<% if amd %>", "").contains("<% if"), "{}", path.display());
    }
}

#[test]
fn each_register_has_a_line_of_its_own_and_a_top_has_none() {
    for File { path, text } in every_file() {
        let is_top = ["rtl/dialsort.v", "rtl/dialsort_kernel.v"].contains(&path.as_str());
        assert!(!(is_top && text.contains("always @")), "{path}");
        for line in text.lines().map(code) {
            assert!(
                !line.split_once("<=").is_some_and(|(left, _)| left.trim_end().ends_with('}')),
                "{path}: {line}"
            );
        }
    }
}

/// The signals that a line such as `wire unused = &{a, b[3:0]};` names whole.
fn waived_whole(line: &str) -> Vec<&str> {
    let waiver = code(line).strip_prefix("wire ").and_then(|rest| rest.split_once(" = "));
    let Some((_, value)) = waiver.filter(|(name, _)| name.contains("unused")) else {
        return vec![];
    };
    let names = value.trim_matches(['&', '{', '}', ';']).split(", ");
    names.filter(|name| name.chars().all(|c| c.is_ascii_lowercase() || c == '_')).collect()
}

/// A waiver of a bus that is partly in use would hide a real warning about the rest of it.
#[test]
fn a_signal_that_is_waived_whole_is_wholly_unused() {
    let mut tried = BTreeSet::new();
    for flags in EVERY_MODULE {
        let folder = Folder::of(&design(flags));
        for path in folder.read("dialsort.f").lines() {
            let text = folder.read(path);
            let lines = text.lines().map(|line| match waived_whole(line)[..] {
                [] => line.to_owned(),
                // Lint names this wire only if its block is elaborated.
                ref names => format!("wire waived_{};", names.join("_AND_")),
            });
            folder.write(path, &lines.collect::<Vec<_>>().join("\n"));
        }
        let args = ["--lint-only", "-Wall", "-Wno-fatal", "-f", "dialsort.f"];
        let said = Tool::verilator().warnings(folder.path(), args).unwrap();
        for names in said.split("'waived_").skip(1).map(|rest| rest.split('\'').next().unwrap()) {
            for name in names.split("_AND_") {
                assert!(said.contains(&format!("Signal is not used: '{name}'")), "{flags}: {name}");
                tried.insert(name.to_owned());
            }
        }
    }
    assert!(tried.len() > 10, "{tried:?}");
}

#[test]
fn every_number_in_the_top_says_where_it_comes_from() {
    for top in every_file().filter(|file| file.path == "rtl/dialsort.v") {
        let number = |value: &str| value.starts_with(|c: char| c.is_ascii_digit() || c == '-');
        let sets_a_number = |line: &&str| match line.strip_prefix('.') {
            Some(link) if link.starts_with(char::is_uppercase) => {
                link.split_once('(').is_some_and(|(_, value)| number(value))
            }
            _ => line.starts_with("localparam") && number(line.split_once("= ").unwrap().1),
        };
        let numbers: Vec<_> = top.text.lines().map(str::trim).filter(sets_a_number).collect();
        assert!(numbers.len() > 5);
        for line in numbers {
            assert!(line.contains("//") || line.contains("1 <<"), "{line}");
        }
    }
}

#[test]
fn a_bad_parameter_stops_every_tool_and_is_named() {
    for (old, new, named) in [
        ("BUFFERS    = 2;", "BUFFERS    = 3;", "BUFFERS_must_be_1_or_2"),
        ("STEP_BITS  = 3;", "STEP_BITS  = 2;", "STEP_BITS_must_hold_LANES"),
        ("BIN_BITS  = 8;", "BIN_BITS  = 7;", "BIN_BITS_must_"),
    ] {
        let folder = Folder::of(&design("--lanes 4 --universe 200"));
        folder.edit("rtl/dialsort.v", old, new);
        let files = folder.read("dialsort.f").replace('\n', " ");
        let script = format!("read_verilog {files}; hierarchy -check -top dialsort");
        for (tool, args) in [
            (Tool::verilator(), vec!["--lint-only", "-Wno-lint", "-f", "dialsort.f"]),
            (Tool::new("iverilog", "iverilog"), vec!["-o", "core.vvp", "-f", "dialsort.f"]),
            (Tool::new("yosys", "yosys"), vec!["-q", "-p", &script]),
        ] {
            let error = tool.run(folder.path(), &args).unwrap_err().to_string();
            assert!(error.contains(named), "{args:?}: {error}");
        }
    }
}

/// A user's own testbench, which checks nothing itself. Its sink is ready only late.
const BLOCKED_SINK: &str = "
module dialsort_tb;
    reg aclk = 0, aresetn = 0, ready = 0;
    reg [7:0] key = 0;
    always #5 aclk = !aclk;
    always @(posedge aclk) {aresetn, key} <= {1'b1, key + 8'd1};
    dialsort core (.aclk(aclk), .aresetn(aresetn), .s_axis_tdata(key), .s_axis_tkeep(1'b1),
        .s_axis_tvalid(aresetn), .s_axis_tlast(&key), .m_axis_tready(ready));
    initial #15000 ready = 1;
    initial #30000 $finish;
endmodule";

#[test]
fn a_queue_stops_a_users_own_testbench_on_overflow_and_underflow() {
    let run = |fault: Option<(&str, &str)>| {
        let folder = Folder::of(&design("--lanes 1 --universe 256"));
        folder.write("sim/dialsort_tb.v", BLOCKED_SINK);
        fault.into_iter().for_each(|(old, new)| folder.edit("rtl/dialsort_fifo.v", old, new));
        folder.icarus()
    };
    run(None).unwrap();
    for (fault, said) in [
        (("level_reg < LIMIT[ADDR_BITS-1:0]", "1'b1"), "queue overflow"),
        (("in_valid || |level_reg[ADDR_BITS-1:1]", "1'b1"), "queue underflow"),
    ] {
        let error = run(Some(fault)).unwrap_err().to_string();
        assert!(error.contains(said), "{error}");
    }
}

#[test]
fn the_manual_lists_every_module_and_no_other() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let links = page.split("](../hdl/").skip(1).map(|rest| rest.split(')').next().unwrap());
    let listed: BTreeSet<_> = links.map(|path| root.join("hdl").join(path)).collect();
    let modules: BTreeSet<_> = templates().into_iter().map(|(path, _)| path).collect();
    assert_eq!(Vec::from_iter(listed.symmetric_difference(&modules)), [""; 0].map(Path::new));
}
