//! A kernel's host program, on a card that is simulated in Verilator.

use std::fs;
use std::process::Command;

use dialsort::toolkit::tool::Tool;
use testkit::{Folder, design};

/// The generated host program, built on `tests/stand_ins/xrt.h`.
pub struct Host(Folder);

impl Host {
    pub fn new(flags: &str) -> Self {
        let design = design(&format!("--kernel {flags}"));
        let (folder, masters) = (Folder::of(&design), design.kernel().unwrap().masters.clone());
        let masters: String = masters.iter().map(|master| format!(" X({})", master.name)).collect();
        folder.write("host/masters.h", &format!("#define MASTERS(X){masters}\n"));
        folder.write("host/xrt/xrt_kernel.h", include_str!("../stand_ins/xrt.h"));
        for header in ["xrt_bo.h", "xrt_device.h", "experimental/xrt_ip.h"] {
            folder.write(&format!("host/xrt/{header}"), "");
        }
        let build = "--cc --exe --build -j 2 --prefix Vkernel -CFLAGS -I../host -CFLAGS -std=c++17 \
                     -MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0 -f dialsort.f host/main.cpp";
        folder.run(&Tool::verilator(), &build.split(' ').collect::<Vec<_>>());
        Self(folder)
    }

    /// The exit code, stdout and stderr.
    pub fn sort(&self, file: &str, bytes: impl AsRef<[u8]>, fault: &str) -> (i32, String, String) {
        let path = self.0.path().join(file);
        fs::write(&path, bytes).unwrap();
        let mut command = Command::new(self.0.path().join("obj_dir/Vkernel"));
        let output = command.arg("xclbin").arg(path).env("STAND_IN_FAULT", fault).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }
}
