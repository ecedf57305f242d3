//! The drivers of a core that software reads and of a kernel for records, and their uses in the
//! datasheet. Two of the examples run the first against the RTL.

use dialsort::toolkit::plan::readout::registers;
use dialsort::toolkit::tool::Tool;
use testkit::{Folder, design, venv};

const VIDEO: &str = "--axi-lite --lanes 1 --key-field 15:8,7:0 --framing video --frame-lines 4";
const EVENTS: &str = "--axi-lite --lanes 1 --universe 5000 --framing none";
const PERCENTILES: &str =
    "--axi-lite --key-type i6 --output percentiles --percentiles 5,50 --name lambda";
const DESIGNS: [&str; 4] =
    [VIDEO, EVENTS, PERCENTILES, "--axi-lite --key-type f16 --output cumulative --name _x"];

const KERNEL: &str =
    "--kernel --lanes 2 --key-type u16 --argsort --payload-bits 16 --max-frame 16 --target kv260";

fn snippet(folder: &Folder, language: &str) -> String {
    let sheet = folder.read("DATASHEET.md");
    sheet
        .split("```")
        .find_map(|block| block.strip_prefix(&format!("{language}\n")))
        .unwrap()
        .into()
}

fn compile(folder: &Folder, args: &[&str]) {
    let strict =
        ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-pedantic", "-Werror", "-Idriver"];
    folder.run(&Tool::new("gcc", "g++"), &[&strict, args].concat());
}

/// With no header on the path but one that gives the types.
#[test]
fn the_datasheets_c_compiles_as_c_and_as_cpp_with_only_stdint() {
    for flags in
        DESIGNS.into_iter().chain([KERNEL, "--kernel --lanes 1 --float --argsort --name _x"])
    {
        let folder = Folder::of(&design(flags));
        folder.write("use.c", &snippet(&folder, "c"));
        let types =
            "typedef int int32_t; typedef unsigned uint32_t; typedef __UINT64_TYPE__ uint64_t;";
        folder.write("only/stdint.h", types);
        compile(&folder, &["-std=c99", "-nostdinc", "-isystem", "only", "-c", "use.c"]);
        compile(&folder, &["-x", "c++", "-c", "use.c"]);
    }
}

/// On plain memory, where each access shows.
#[test]
fn the_c_driver_keeps_to_the_cores_addresses_and_refuses_what_is_beyond_them() {
    let folder = Folder::of(&design(VIDEO));
    let program = r#"
        #include <assert.h>
        #include "dialsort_driver.h"
        uint32_t core[DIALSORT_SPAN / 4], words[3] = {7, 7, 7};
        int main(void) {
            struct dialsort_result result;
            assert(!dialsort_wait(core, 5) && !dialsort_hold(core, &result) && !core[1]);
            core[0] = DIALSORT_HELD, core[4] = 9, core[10] = 70, core[11] = DIALSORT_FULL, core[767] = 3;
            assert(dialsort_hold(core, &result) && result.frame == 9);
            assert(result.keys[1] == 70 && result.flags[1] == 2 && result.keys[0] == 0);
            assert(!dialsort_read_bins(core, 2, 0, 1, words) && !dialsort_read_bins(core, 1, 255, 2, words));
            assert(!dialsort_read_bins(core, 0, 2, UINT32_MAX, words) && words[0] == 7);
            assert(dialsort_read_bins(core, 1, 254, 2, words) && words[1] == 3 && words[2] == 7);
            assert(!dialsort_set_lines(core, 0) && !dialsort_set_lines(core, 65537));
            assert(!dialsort_set_window(core, 0, 0, 0, 1) && !dialsort_set_window(core, 0, 65535, 1, 2));
            assert(!core[16] && !core[18] && dialsort_set_window(core, 3, 4, 65533, 6));
            assert(core[17] == 3 && core[18] == 65535 && core[19] == 4 && core[20] == 9 && !core[21]);
        }"#;
    folder.write("try.c", program);
    compile(&folder, &["-std=c99", "-o", "try", "try.c"]);
    folder.run(&Tool::new(folder.path().join("try").to_str().unwrap(), "g++"), &[]);
}

/// The datasheet's function and the driver, on the kernel in Verilator.
#[test]
#[ignore = "`make test-all` runs it"]
fn the_c_driver_sorts_on_the_kernel_and_refuses_bad_buffers() {
    let design = design(KERNEL);
    let folder = Folder::of(&design);
    folder.write("driver/use.h", &snippet(&folder, "c"));
    folder.write("driver/try.cpp", include_str!("kernel_driver.cpp"));
    let program = Tool::new(folder.on_stand_in(&design, "driver/try.cpp").to_str().unwrap(), "g++");
    assert_eq!(folder.run(&program, &[]), "3:2 7:1 7:4 500:0 500:3 \n");
}

#[test]
fn every_register_is_in_the_datasheet_the_ip_and_both_drivers() {
    for flags in DESIGNS {
        let design = design(flags);
        let (folder, name) = (Folder::of(&design), &design.spec.name);
        for register in registers(&design.spec) {
            let (own, offset) = (register.name, format!("{:#04X}", register.offset));
            let constant = own.to_uppercase();
            for (path, line) in [
                ("DATASHEET.md".into(), format!("| {offset} | `{own}` | {} |", register.bits)),
                ("vivado/package_ip.tcl".into(), format!("    {own} {offset} {} ", register.bits)),
                (format!("driver/{name}_driver.h"), format!("_REG_{constant} {offset}u ")),
                (format!("driver/{name}_driver.py"), format!("\nREG_{constant} = {offset}\n")),
            ] {
                assert!(folder.read(&path).contains(&line), "{flags}: {path} lacks {line}");
            }
        }
        let span = 1_u32 << design.spec.blocks().address_bits;
        assert!(snippet(&folder, "dts").contains(&format!(" {span:#X}>;")));
    }
}

/// A file stands in for the UIO device, with a result that is ready and held.
#[test]
#[ignore = "`make test-all` runs it"]
fn the_python_driver_is_clean_and_the_datasheets_use_of_it_runs() {
    let python = venv::tool("python");
    for flags in DESIGNS {
        let design = design(flags);
        let (folder, spec) = (Folder::of(&design), &design.spec);
        let rules = concat!(env!("CARGO_MANIFEST_DIR"), "/ruff.toml");
        folder.run(&venv::tool("ruff"), &["check", "--no-cache", "--config", rules, "driver"]);
        folder.run(
            &venv::tool("ruff"),
            &["format", "--check", "--no-cache", "--config", rules, "driver"],
        );

        let mut memory = vec![0_u8; 1 << spec.blocks().address_bits];
        let second = spec.blocks().address(0, 1) as usize;
        memory[second..second + 4].copy_from_slice(&(-5_i32).to_le_bytes());
        (memory[0], memory[0x10]) = (3, 42);
        std::fs::write(folder.path().join("uio"), &memory).unwrap();
        folder.write("driver/use.py", &snippet(&folder, "python").replace("/dev/uio0", "uio"));
        let printed = folder.run(&python, &["driver/use.py"]);
        let word = if flags == PERCENTILES { "-5" } else { "4294967291" };
        assert!(
            printed.starts_with("42 ") && printed.contains(&format!("[0, {word}")),
            "{printed}"
        );
    }
    for flags in [VIDEO, EVENTS] {
        Folder::of(&design(flags)).run(&venv::tool("mypy"), &["--strict", "driver"]);
    }
}
