//! What a command leaves behind when a signal or a lack of memory ends it.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{env, thread};

use dialsort::toolkit::tool::Tool;
use libc::{SIGCONT, SIGINT, SIGTERM, SIGTSTP, c_int};
use testkit::desk::{Desk, Ran, run};

const TINY: &str = "--lanes 1 --universe 4 --count-bits 8 --output counts --buffers 1";

/// Every path below `dir`, in order, with the bytes of each file.
fn tree(dir: &Path) -> Vec<(String, Vec<u8>)> {
    let mut found = Vec::new();
    for entry in dir.read_dir().into_iter().flatten().map(Result::unwrap) {
        let (name, path) = (entry.file_name().into_string().unwrap(), entry.path());
        found.extend(
            tree(&path).into_iter().map(|(below, bytes)| (format!("{name}/{below}"), bytes)),
        );
        found.push((name, fs::read(path).unwrap_or_default()));
    }
    found.sort();
    found
}

fn names(dir: &Path) -> Vec<String> {
    tree(dir).into_iter().map(|(name, _)| name).collect()
}

/// `dialsort`, heeding signals that a shell may have told this test to ignore.
fn heeding(desk: &Desk, line: &str) -> Command {
    let mut command = desk.command(line);
    // SAFETY: `signal` may be called between `fork` and `exec`.
    unsafe {
        command.pre_exec(|| {
            for signal in [SIGINT, SIGTERM, SIGTSTP] {
                libc::signal(signal, libc::SIG_DFL);
            }
            Ok(())
        })
    };
    command
}

fn send(child: &Child, signal: c_int) {
    // SAFETY: the child has not been waited for, so the number is still its own.
    assert_eq!(unsafe { libc::kill(child.id() as libc::pid_t, signal) }, 0);
}

#[test]
fn a_signal_among_the_renames_leaves_the_new_folder_and_nothing_else() {
    let desk = Desk::new();
    desk.write("shim.cpp", include_str!("../stand_ins/signal_at_rename.cpp"));
    Tool::cxx().run(desk.0.path(), ["-shared", "-fPIC", "-o", "shim.so", "shim.cpp"]).unwrap();
    desk.run(&format!("gen {TINY} --out whole/core")).ok();
    for (signal, rename, replaces) in [(SIGINT, 1, false), (SIGTERM, 1, true), (SIGINT, 9, true)] {
        if replaces {
            desk.run("gen --lanes 2 --name old --out cut/core").ok();
        }
        let mut command = heeding(&desk, &format!("gen {TINY} --out cut/core"));
        command.env("LD_PRELOAD", "./shim.so").env("STAND_IN_SIGNAL", signal.to_string());
        let ran = run(command.env("STAND_IN_RENAME", rename.to_string()));
        assert!(ran.stderr.contains("signalled"), "{}", ran.stderr);
        let cut = desk.path("cut");
        assert!(tree(&cut) == tree(&desk.path("whole")), "rename {rename}: {:?}", names(&cut));
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn a_signal_during_a_simulation_leaves_no_file() {
    let desk = Desk::new();
    let flags = format!("sim {TINY} --keys 1000000000 --vcd wave.vcd --out counts.txt");
    let mut child = heeding(&desk, &flags).stderr(Stdio::null()).spawn().unwrap();
    let bytes = || -> u64 {
        let files = fs::read_dir(desk.path("")).unwrap().flatten();
        files.filter_map(|file| Some(file.metadata().ok()?.len())).sum()
    };
    while bytes() < 100_000 {
        assert_eq!(child.try_wait().unwrap(), None);
        thread::sleep(Duration::from_millis(20));
    }
    send(&child, SIGTERM);
    assert_eq!(child.wait().unwrap().signal(), Some(SIGTERM));
    assert_eq!(desk.files(), 0);
}

/// A tool whose own child does the work, and ignores a request to end. That child writes the
/// tool's number to the pipe `$NEWS`, which therefore closes only when the child has ended.
const STUBBORN_TOOL: &str = r#"#!/bin/sh
case $1 in --version | -V) echo 1.0; exit ;; esac
sh -c 'trap "" INT TERM; echo $PPID; sleep 60; echo survived' > "$NEWS" &
wait
"#;

/// Starts `line` with that tool as `program`. Once the tool is at work, returns the command, the
/// tool's number, and the pipe.
fn start_with_tool(desk: &Desk, line: &str, program: &str) -> (Child, String, BufReader<File>) {
    let program = format!("bin/{program}");
    desk.write(&program, STUBBORN_TOOL);
    fs::set_permissions(desk.path(&program), fs::Permissions::from_mode(0o755)).unwrap();
    fs::create_dir(desk.path("tmp")).unwrap();
    Tool::new("mkfifo", "coreutils").run(desk.0.path(), ["news"]).unwrap();

    let mut command = heeding(desk, line);
    command.env("PATH", format!("{}:{}", desk.path("bin").display(), env::var("PATH").unwrap()));
    command.env("NEWS", desk.path("news")).env("TMPDIR", desk.path("tmp"));
    command.env("DIALSORT_CACHE", "cache").env_remove("CXX");
    let mut child = command.stderr(Stdio::null()).spawn().unwrap();
    let news = desk.path("news");
    let opening = thread::spawn(|| File::open(news).unwrap());
    while !opening.is_finished() {
        assert_eq!(child.try_wait().unwrap(), None, "{line} ran no tool");
        thread::sleep(Duration::from_millis(5));
    }
    let (mut news, mut number) = (BufReader::new(opening.join().unwrap()), String::new());
    news.read_line(&mut number).unwrap();
    (child, number.trim().into(), news)
}

#[test]
fn a_signal_stops_the_compilers_and_all_that_they_started() {
    let desk = Desk::new();
    let (mut child, _, news) =
        start_with_tool(&desk, &format!("sim {TINY} --out tmp/a.txt"), "c++");
    send(&child, SIGINT);
    assert_eq!(child.wait().unwrap().signal(), Some(SIGINT));
    assert!(!io::read_to_string(news).unwrap().contains("survived"));
    let mut left = names(&desk.path("cache"));
    left.retain(|name| name.contains("builds/"));
    assert_eq!([left, names(&desk.path("tmp"))].concat(), [""; 0]);
}

#[test]
fn synthesis_pauses_resumes_and_stops_with_the_command() {
    let desk = Desk::new();
    let (mut child, tool, news) = start_with_tool(&desk, &format!("synth {TINY}"), "yosys");
    let wait_until_paused_is = |paused: bool, process: &str| {
        let status = || fs::read_to_string(format!("/proc/{process}/status")).unwrap();
        while status().contains("State:\tT") != paused {
            thread::sleep(Duration::from_millis(5));
        }
    };
    send(&child, SIGTSTP);
    wait_until_paused_is(true, &tool);
    wait_until_paused_is(true, &child.id().to_string());
    send(&child, SIGCONT);
    wait_until_paused_is(false, &tool);

    send(&child, SIGTERM);
    assert_eq!(child.wait().unwrap().signal(), Some(SIGTERM));
    assert!(!io::read_to_string(news).unwrap().contains("survived"));
    assert_eq!(names(&desk.path("tmp")), [""; 0]);
}

/// Runs `line` in an address space of so many KB.
fn within(desk: &Desk, kb: u32, line: &str) -> Ran {
    let script = format!("ulimit -c 0; ulimit -v {kb}; exec \"$0\" {line}");
    let mut shell = Command::new("sh");
    run(shell.args(["-c", &script, env!("CARGO_BIN_EXE_dialsort")]).current_dir(&desk.0))
}

#[test]
fn at_any_limit_on_memory_a_command_gives_its_output_or_one_error_and_no_file() {
    let desk = Desk::new();
    desk.write("few.txt", "3 1 2");
    desk.write(
        "wide.bin",
        (0..=2000_u32).flat_map(|n| (1000 * n).to_le_bytes()).collect::<Vec<_>>(),
    );
    // With less than this, the system cannot load the program.
    let limits: Vec<u32> = (0..1 << 18).step_by(64).collect();
    let least = limits[1 + limits.partition_point(|&kb| within(&desk, kb, "-V").code != Some(0))];

    let out = desk.path("out");
    for (line, step) in [
        ("sort few.txt --out out/keys.txt.gz", 64),
        ("sort wide.bin --type u32 --out out/keys.txt", 2048),
        ("count wide.bin --type u32 --out out/counts.npy", 2048),
        (&format!("gen {TINY} --out out/new/core"), 128),
    ] {
        fs::create_dir(&out).unwrap();
        let fails = |&kb: &u32| {
            let Ran { code, stderr, .. } = within(&desk, kb, line);
            if code != Some(0) {
                let is_about = ["memory", "thread"].iter().any(|cause| stderr.contains(cause));
                let is_usual = stderr.starts_with("error: ") && stderr.lines().count() == 1;
                assert!(code == Some(1) && is_about && is_usual, "{line} in {kb} KB: {stderr}");
                assert_eq!(names(&out), [""; 0], "{line} in {kb} KB");
            }
            code != Some(0)
        };
        assert!((least..1 << 18).step_by(step).take_while(fails).count() > 0, "{line}");
        let limited = tree(&out);
        desk.run(&format!("{line} --force")).ok();
        assert!(limited == tree(&out), "{line}");
        fs::remove_dir_all(&out).unwrap();
    }
}

#[test]
fn a_thread_pool_that_cannot_start_is_an_error() {
    let desk = Desk::new();
    let mut command = desk.command("bench --max-keys 10000");
    run(command.env("RUST_MIN_STACK", (1_u64 << 60).to_string())).exits(1, "cannot start a thread");
    assert_eq!(desk.files(), 0);
}
