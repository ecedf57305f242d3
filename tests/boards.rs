//! `--target`: the built-in boards, and a user's own.
#![cfg(feature = "cli")]

use std::fs;
use std::path::Path;

use clap::Parser;
use dialsort::toolkit::cli::DesignArgs;
use dialsort::toolkit::design::Design;
use dialsort::toolkit::{config, generate};
use tempfile::TempDir;

const BOARD: &str = include_str!("fixtures/board.yaml");

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    args: DesignArgs,
}

fn parse(words: &[&str]) -> DesignArgs {
    Flags::try_parse_from([&["dialsort"], words].concat()).unwrap().args
}

fn design(words: &[&str]) -> Result<Design, String> {
    parse(words).design().map_err(|failure| format!("{failure:?}"))
}

fn write(dir: &Path, name: &str, bytes: impl AsRef<[u8]>) -> String {
    let path = dir.join(name);
    fs::write(&path, bytes).unwrap();
    path.to_str().unwrap().into()
}

fn with_board(bytes: impl AsRef<[u8]>, flags: &[&str]) -> Result<Design, String> {
    let dir = TempDir::new().unwrap();
    design(&[&["--target", &write(dir.path(), "my board.yaml", bytes)], flags].concat())
}

#[test]
fn each_built_in_board_reaches_the_scripts() {
    for (target, part) in [("u50", "xcu50-"), ("U55C", "xcu55c-"), ("u280", "xcu280-")] {
        let files = generate::files(&design(&["--target", target]).unwrap());
        assert!(files.iter().any(|file| file.path.ends_with(".tcl") && file.text.contains(part)));
    }
}

#[test]
fn a_board_is_read_however_it_was_saved() {
    let expected = with_board(BOARD, &[]).unwrap();
    assert_eq!(expected.board.title, "Zoë's lab card (rev. 2)");
    let marked = format!("\u{feff}{}", BOARD.replace('\n', "\r\n"));
    for bytes in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        BOARD.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ] {
        assert_eq!(with_board(bytes, &[]).unwrap(), expected);
    }
    with_board(BOARD.replace("Zoë's", "Zoe\u{308}’s"), &[]).unwrap();
    let latin1: Vec<u8> = BOARD.chars().map(|c| c as u8).collect();
    assert!(with_board(latin1, &[]).unwrap_err().contains("UTF-8"));
}

#[test]
fn the_saved_config_outlives_the_board_file() {
    // YAML reads the last two names as other types unless they are quoted.
    for name in ["lab-card", "u50", "\"123\"", "\"null\""] {
        let first = with_board(BOARD.replace("lab-card", name), &["--lanes", "4"]).unwrap();
        let dir = TempDir::new().unwrap();
        let saved = write(dir.path(), config::FILE_NAME, config::to_yaml(&first));
        let again = design(&["--config", &saved]).unwrap();
        assert!(generate::files(&first) == generate::files(&again));
        assert_eq!(config::to_yaml(&first), config::to_yaml(&again));
        assert_eq!(first.flags(), format!("--config {}", config::FILE_NAME));
    }
}

#[test]
fn a_config_finds_its_board_beside_itself_and_commands_repeat() {
    let dir = TempDir::with_prefix("Zoë's files").unwrap();
    let board = write(dir.path(), "card.yaml", BOARD);
    let config = write(dir.path(), "c.yaml", "target: card.yaml\nlanes: 4\nno-crn: true\n");
    for words in [
        &["--config", &config, "--lanes", "16", "--no-crn=false"][..],
        &["--target", &board, "--key-min", "-5", "--name", "mine", "--storage", "banked"],
    ] {
        let first = design(words).unwrap();
        assert_eq!(first.board.name, "lab-card");
        let flags = shlex::split(&parse(words).flags(&first)).unwrap();
        assert_eq!(design(&flags.iter().map(String::as_str).collect::<Vec<_>>()).unwrap(), first);
    }
}

#[test]
fn a_bad_board_is_refused_in_a_file_and_in_a_config() {
    for (old, new, said) in [
        ("name: lab-card", "name: my card", "name is"),
        ("(rev. 2)", "| *new*", "title is"),
        ("title: Zoë's lab card (rev. 2)", "title: \"two\\nlines\"", "title is"),
        ("part: xczu7ev", "part: x[pwd]", "part is"),
        ("part: xczu7ev", "part: -xczu7ev", "part is"),
        ("lab_card_base_1", "$(HOME)/base", "platform is"),
        ("lab_card_base_1", "relative/base.xpfm", "platform is"),
        ("DDR[1]", "DDR[1:2:3]", "memory is"),
        ("luts: 230400", "luts: 0", "luts is 0"),
        ("luts: 230400", "luts: 230,400", "whole number"),
        ("bram36: 20", "bram36: 313", "from 0 to 312"),
        ("uram: 96\n", "", "uram"),
        ("uram: 96", "urams: 96", "urams"),
    ] {
        assert!(BOARD.contains(old));
        let board = BOARD.replace(old, new);
        let error = with_board(&board, &[]).unwrap_err();
        assert!(error.contains(said) && error.contains("my board.yaml"), "{new}: {error}");

        let dir = TempDir::new().unwrap();
        let config = write(dir.path(), "c.yaml", format!("target:\n{board}").replace('\n', "\n  "));
        let error = design(&["--config", &config]).unwrap_err();
        assert!(error.contains(said) && error.contains("c.yaml"), "{new}: {error}");
    }
    assert!(with_board("", &[]).unwrap_err().contains("it needs name"));
    assert!(design(&["--target", "absent.yaml"]).unwrap_err().contains("cannot read absent.yaml"));
}
