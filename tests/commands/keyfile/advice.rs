//! Runs every command that a refusal advises, just as it is printed, and checks the values.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use super::wav::{chunk, format, riff};
use super::{lines, samples};
use testkit::desk::{Desk, Ran, run};
use testkit::venv;

fn shell(desk: &Desk, line: &str) -> Ran {
    let python = venv::path("python3");
    let path = format!("{}:{}", python.parent().unwrap().display(), env::var("PATH").unwrap());
    run(Command::new("sh").args(["-c", line]).env("PATH", path).current_dir(desk.path(""))).ok()
}

/// Has `file` refused, and runs the advice. Returns the command, and the file that it made.
fn follow(desk: &Desk, file: &str) -> (String, String) {
    let refusal = run(desk.command("sort --").arg(file)).exits(1, "`").stderr;
    let (start, end) = (refusal.find(" with `").unwrap(), refusal.rfind('`').unwrap());
    let (command, before) = (&refusal[start + " with `".len()..end], desk.files());
    shell(desk, command);
    assert_eq!(desk.files(), before + 1, "{command}");
    (command.into(), shlex::split(command).unwrap().pop().unwrap())
}

fn sorted(desk: &Desk, file: &str, flags: &str) -> Vec<i64> {
    lines(run(desk.command(&format!("sort {flags} --")).arg(file)).ok())
}

/// How many messages of the readers have a command: those that `convert.rs` defines.
fn commands_defined() -> usize {
    let source = include_str!("../../../src/toolkit/keyfile/convert.rs");
    source.matches("pub const ").count()
}

#[test]
#[ignore = "`make test-all` runs it"]
fn every_advised_command_keeps_the_values() {
    let desk = samples();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/commands/keyfile/foreign.py");
    run(Command::new(venv::path("python")).arg(script).current_dir(desk.path(""))).ok();
    desk.write("s.hex", ":020010000709DE\n:0100200005DA\n:00000001FF\n");
    desk.write("bytes.wav", riff(&[format(1, 1, 1, 8), chunk(b"data", &[0, 255, 128, 130])]));
    // In the mu-law of G.711, these are 0, the lowest sample and the highest.
    desk.write("law.wav", riff(&[format(7, 1, 1, 8), chunk(b"data", &[0xff, 0, 0x80, 0xff])]));
    shell(
        &desk,
        "printf '10 25' | zstd > k.hex.zst && objcopy -I ihex -O srec s.hex k.srec && \
         flac bytes.wav",
    );
    let (gray, wide, bytes) = ([3, 9, 77, 200], [-5, 1, 300, 70000], [0, 128, 130, 255]);
    let mut tried = BTreeSet::new();
    for (file, flags, keys) in [
        ("s24.flac", "", &wide[..]),
        ("bytes.flac", "", &bytes),
        ("law.wav", "", &[-32124, 0, 0, 32124]),
        ("k.bmp", "", &gray),
        ("k.gif", "", &gray),
        ("k.webp", "", &gray),
        ("k.ppm", "", &gray),
        ("k.pbm", "", &[0, 255]),
        ("k.jpg", "", &[77, 77]),
        ("k.tif", "", &wide),
        ("wide.tif", "", &[1, 4_000_000_000]),
        ("k.hex.bz2", "", &[16, 37]),
        ("k.hex.xz", "", &[16, 37]),
        ("k.hex.zst", "", &[16, 37]),
        ("k.db", "", &[-5, 70000]),
        ("k.srec", "--argsort", &[32, 16, 17]),
    ] {
        let (command, made) = follow(&desk, file);
        assert_eq!(sorted(&desk, &made, flags), keys, "{command}");
        tried.insert(command.split_once(file).unwrap().0.to_owned());
    }
    assert_eq!(tried.len(), commands_defined(), "{tried:?}");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn any_name_stays_text_and_no_file_is_replaced() {
    let desk = samples();
    for name in ["-it's $(touch oops) `a`; IN.flac", "@ clé"] {
        fs::copy(desk.path("s24.flac"), desk.path(name)).unwrap();
        let first = follow(&desk, name).1;
        desk.write(&first, "precious");
        assert_eq!(sorted(&desk, &follow(&desk, name).1, ""), [-5, 1, 300, 70000]);
        assert_eq!(desk.read(&first), "precious");
    }
    let piped = run(desk.command("sort -").stdin(fs::File::open(desk.path("s24.flac")).unwrap()));
    piped.exits(1, "`flac -d FILE -o FILE.wav`, once it is saved as a plain FILE");
}

/// A command in any other message would escape the tests above.
#[test]
fn only_one_file_holds_commands() {
    fn check(path: &Path) {
        if path.is_dir() {
            return path.read_dir().unwrap().for_each(|entry| check(&entry.unwrap().path()));
        }
        for line in fs::read_to_string(path).unwrap().lines().filter(|line| line.contains('`')) {
            assert!(line.trim().starts_with("//") || path.ends_with("convert.rs"), "{line}");
        }
    }
    check(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/toolkit/keyfile"));
}
