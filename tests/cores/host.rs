//! A kernel's host program, on a card that is simulated in Verilator.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use testkit::{Folder, design};

/// The generated host program, built on `tests/stand_ins/xrt.h`.
pub struct Host {
    folder: Folder,
    program: PathBuf,
}

impl Host {
    pub fn new(flags: &str) -> Self {
        let design = design(&format!("--kernel {flags}"));
        let folder = Folder::of(&design);
        Self { program: folder.on_stand_in(&design, "host/main.cpp"), folder }
    }

    /// The exit code, stdout and stderr.
    pub fn sort(&self, file: &str, bytes: impl AsRef<[u8]>, fault: &str) -> (i32, String, String) {
        let path = self.folder.path().join(file);
        fs::write(&path, bytes).unwrap();
        let mut command = Command::new(&self.program);
        let output = command.arg("xclbin").arg(path).env("STAND_IN_FAULT", fault).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }
}
