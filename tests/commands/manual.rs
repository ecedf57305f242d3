//! Every command of the README and the tutorial, run in an empty folder with its output compared.
//!
//! After a change to what a command prints, this rewrites the pages; review the difference:
//!
//!     TRYCMD=overwrite cargo test --test commands manual

use std::path::{Path, PathBuf};
use std::{env, fs};

const PAGES: [&str; 2] = ["README.md", "docs/tutorial.md"];

/// The programs that a `console` block may run, beside `dialsort`.
const PROGRAMS: [&str; 3] = ["cat", "iverilog", "vvp"];

/// The only commands that an `sh` block, which is not run, may show.
const NOT_RUN: [&str; 5] = [
    "cargo run -- gen --lanes 16 --universe 1024",
    "cargo install --locked --path .",
    "make test",
    "sudo apt-get install verilator g++ iverilog",
    "make -C sorter implement ip",
];

fn path(page: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(page)
}

/// Each fenced block of a page: the words after its opening fence, and its text.
fn blocks(page: &str) -> Vec<(String, String)> {
    let text = fs::read_to_string(path(page)).unwrap();
    let fenced = text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    fenced.map(|(info, body)| (info.into(), body.into())).collect()
}

fn find(program: &str) -> PathBuf {
    let dirs = env::var_os("PATH").unwrap();
    let found = env::split_paths(&dirs).map(|dir| dir.join(program)).find(|file| file.is_file());
    found.unwrap_or_else(|| panic!("{program} is not installed"))
}

#[test]
fn every_command_prints_what_its_page_shows() {
    for page in PAGES {
        // trycmd runs the commands of `page.md` in the folder `page.in`.
        let desk = tempfile::tempdir().unwrap();
        let (copy, folder) = (desk.path().join("page.md"), desk.path().join("page.in"));
        let text = fs::read(path(page)).unwrap();
        fs::write(&copy, &text).unwrap();
        fs::create_dir(&folder).unwrap();
        // A block that opens with a language and a file name is a file that the reader saves.
        for (info, body) in blocks(page) {
            if let Some((_, name)) = info.split_once(' ') {
                fs::write(folder.join(name), body).unwrap();
            }
        }
        println!("page.md is {page}");
        let cases = trycmd::TestCases::new();
        cases.register_bin("dialsort", Path::new(env!("CARGO_BIN_EXE_dialsort")));
        cases.register_bins(PROGRAMS.map(|program| (program, find(program))));
        cases.case(&copy).run();
        if fs::read(&copy).unwrap() != text {
            fs::copy(&copy, path(page)).unwrap();
        }
    }
}

/// trycmd passes over other kinds of block, and over a program that it does not know.
#[test]
fn no_command_escapes_the_test() {
    for page in PAGES {
        let mut run = 0;
        for (info, body) in blocks(page) {
            match info.as_str() {
                "console" => {
                    for command in body.lines().filter_map(|line| line.strip_prefix("$ ")) {
                        let program = command.split(' ').next().unwrap();
                        assert!(program == "dialsort" || PROGRAMS.contains(&program), "{command}");
                        run += 1;
                    }
                }
                "sh" => {
                    for line in body.lines() {
                        let command = line.split('#').next().unwrap().trim();
                        assert!(NOT_RUN.contains(&command), "{page}: {command} is never run");
                    }
                }
                _ => {
                    assert!(info.contains(' '), "{page}: a `{info}` block is neither run nor saved")
                }
            }
        }
        assert!(run > 0, "{page} runs nothing");
    }
}

/// A row of the tutorial's first table gives options between backquotes in its second cell.
#[test]
fn every_row_of_the_table_of_needs_is_a_design() {
    let text = fs::read_to_string(path("docs/tutorial.md")).unwrap();
    let cells = text.lines().filter_map(|row| row.split(" | ").nth(1));
    let designs: Vec<_> = cells.filter(|cell| cell.starts_with("`--")).collect();
    assert!(designs.len() >= 6);
    for flags in designs {
        let desk = tempfile::tempdir().unwrap();
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_dialsort"));
        command.arg("gen").args(flags.trim_matches('`').split(' ')).current_dir(&desk);
        let output = command.output().unwrap();
        assert!(output.status.success(), "{flags}: {}", String::from_utf8_lossy(&output.stderr));
    }
}
