//! The RTL keeps to what Vivado and Quartus are documented or reported to take. Neither can be run
//! here, so these read its text.

use dialsort::toolkit::board::Family;
use dialsort::toolkit::files::{self, File};
use dialsort::toolkit::plan::Plan;
use testkit::{EVERY_MODULE, on_family};

/// Each file's lines, without their comments.
fn code(design: &Plan) -> impl Iterator<Item = (String, Vec<String>)> + use<> {
    let line = |line: &str| line.split("//").next().unwrap().to_owned();
    files::rtl(design)
        .into_iter()
        .map(move |File { path, text }| (path, text.lines().map(line).collect()))
}

fn for_quartus() -> impl Iterator<Item = (String, Vec<String>)> {
    // Only a kernel for records needs no Vitis platform.
    let is_portable = |flags: &&&str| !flags.contains("--kernel") || flags.contains("--max-frame");
    let cores = EVERY_MODULE.iter().filter(is_portable);
    cores
        .flat_map(|flags| ["intel", "generic"].map(|family| code(&on_family(family, flags))))
        .flatten()
}

/// The name that a declaration such as `function [3:0] name(...)` or `reg [7:0] name [0:9]` gives.
fn declared(declaration: &str) -> &str {
    declaration.trim_end().rsplit([' ', ']']).next().unwrap()
}

#[test]
fn functions_are_outside_generate_blocks_and_get_no_hierarchical_name() {
    let mut calls = 0;
    for (path, lines) in for_quartus() {
        let text = lines.join("\n");
        for line in lines.iter().filter(|line| line.trim_start().starts_with("function ")) {
            assert!(line.starts_with("    function"), "{path}: {line}");
            let call = format!("{}(", declared(line.split('(').next().unwrap()));
            for after in text.split(&call).skip(1) {
                let mut depth = 1;
                let end = after.find(|c| {
                    depth += i32::from(c == '(') - i32::from(c == ')');
                    depth == 0
                });
                assert!(!after[..end.unwrap()].contains('.'), "{path}: {call}{after}");
                calls += 1;
            }
        }
    }
    assert!(calls > 100);
}

#[test]
fn a_ram_is_written_a_whole_word_at_a_time() {
    let mut writes = 0;
    for (path, lines) in for_quartus() {
        let rams = lines
            .iter()
            .filter(|line| line.contains("reg "))
            .filter_map(|line| line.split_once(" [0:"));
        for (declaration, _) in rams {
            let access = format!("{}[", declared(declaration));
            for line in lines.iter().filter_map(|line| line.split_once("<=")) {
                let Some((_, index)) = line.0.split_once(&access) else { continue };
                assert!(!index.contains("]["), "{path}: {}", line.0);
                writes += 1;
            }
        }
    }
    assert!(writes > 20);
}

#[test]
fn a_register_that_is_kept_is_also_preserved() {
    let lines = for_quartus().flat_map(|file| file.1);
    let kept: Vec<_> =
        lines.filter(|line| line.contains("(* keep") && line.contains(") reg")).collect();
    assert!(kept.len() > 20);
    kept.iter().for_each(|line| assert!(line.contains("preserve"), "{line}"));
}

#[test]
fn ports_of_two_widths_are_only_asked_of_ram_that_has_them() {
    for (family, flags, wide) in [
        ("ultrascale+", "", true),
        ("7series", "--scan-bins 32", true),
        ("ultrascale+", "--scan-bins 64", false),
        ("7series", "--scan-bins 128", false),
        // In LUT RAM
        ("ultrascale+", "--universe 64", false),
        ("versal", "", false),
        ("generic", "", false),
        ("intel", "", false),
    ] {
        let design = on_family(family, &format!("--storage replicated {flags}"));
        let (_, lines) = code(&design).find(|file| file.0.ends_with("preview_ram.v")).unwrap();
        let has_columns = lines.iter().any(|line| line.contains("dialsort_ram #("));
        assert_eq!(has_columns, !wide, "{family} {flags}");
    }
}

#[test]
fn a_board_has_the_ram_of_its_family_or_else_of_its_part() {
    let board = |family: &str, part: &str| {
        let mut board = on_family(family, "").board;
        board.part = part.into();
        board.family()
    };
    for (family, part, expected) in [
        ("Arria 10", "any", Family::IntelM20k),
        ("stratix", "any", Family::IntelM20k),
        ("agilex", "any", Family::IntelM20k),
        ("intel", "10AX115N2F40E2LG", Family::IntelM20k),
        ("intel", "AGFB014R24A2E2V", Family::IntelM20k),
        ("intel", "5CSEBA6U23I7", Family::Intel),
        ("arria", "5AGXFB3H4F35C4", Family::Intel),
        ("ultrascale+", "xcvc1902-vsva2197-2MP-e-S", Family::Versal),
        ("ultrascale+", "xcvu9p-flga2104-2-i", Family::UltraScalePlus),
        ("ecp5", "5CSEBA6U23I7", Family::Ecp5),
    ] {
        assert_eq!(board(family, part), expected, "{family} {part}");
    }

    // Two buffers of 4,096 x 20 bits are sixteen M10K, or eight M20K.
    let blocks = |family| {
        let [wide, narrow] = [20, 10].map(|bits| {
            on_family(family, &format!("--lanes 1 --universe 4096 --count-bits {bits}")).resources
        });
        2.0 * (wide.bram36 - narrow.bram36)
    };
    assert_eq!((blocks("cyclonev"), blocks("agilex")), (16.0, 8.0));
}
