//! A generated folder on disk, for tests that run outside tools in it.

use std::fs;
use std::path::{Path, PathBuf};

use dialsort::toolkit::files;
use dialsort::toolkit::plan::Plan;
use dialsort::toolkit::tool::{self, Tool};
use tempfile::TempDir;

pub struct Folder {
    dir: TempDir,
    name: String,
}

impl Folder {
    pub fn of(design: &Plan) -> Self {
        let folder = Self { dir: TempDir::new().unwrap(), name: design.spec.name.clone() };
        folder.add(design);
        folder
    }

    /// Writes the files of `design` over whatever is here.
    pub fn add(&self, design: &Plan) {
        for file in files::all(design) {
            self.write(&file.path, &file.text);
        }
    }

    pub fn path(&self) -> &Path {
        self.dir.path()
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path().join(path)).unwrap()
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Replaces `old`, which must be there.
    pub fn edit(&self, path: &str, old: &str, new: &str) {
        let text = self.read(path);
        assert!(text.contains(old), "{path} has no {old:?}");
        self.write(path, &text.replace(old, new));
    }

    /// Runs a tool that must succeed, and returns what it printed.
    pub fn run(&self, tool: &Tool, args: &[&str]) -> String {
        tool.run(self.path(), args).unwrap_or_else(|error| panic!("{error}"))
    }

    /// Requires that Verilator has no warning.
    pub fn lint(&self, args: &[&str]) {
        self.run(&Tool::verilator(), &[&["--lint-only", "-Wall"], args].concat());
    }

    /// Compiles `main` with the kernel of `design` and the stand-in for XRT, and gives the program.
    pub fn on_stand_in(&self, design: &Plan, main: &str) -> PathBuf {
        let masters = design.kernel().unwrap().masters.iter();
        let masters: String = masters.map(|master| format!(" X({})", master.name)).collect();
        self.write("host/masters.h", &format!("#define MASTERS(X){masters}\n"));
        self.write("host/xrt/xrt_kernel.h", include_str!("../../stand_ins/xrt.h"));
        for header in ["xrt_bo.h", "xrt_device.h", "experimental/xrt_ip.h"] {
            self.write(&format!("host/xrt/{header}"), "");
        }
        let build = "--cc --exe --build -j 2 --prefix Vkernel -CFLAGS -I../host -CFLAGS -std=c++17 \
                     -MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0 -f dialsort.f";
        self.run(&Tool::verilator(), &build.split(' ').chain([main]).collect::<Vec<_>>());
        self.path().join("obj_dir/Vkernel")
    }

    /// Runs the folder's own testbench in Icarus.
    pub fn icarus(&self) -> Result<String, tool::Error> {
        let (list, bench) = (format!("{}.f", self.name), format!("sim/{}_tb.v", self.name));
        let compile = ["-g2005", "-o", "bench.vvp", "-f", &list, &bench];
        self.run(&Tool::new("iverilog", "iverilog"), &compile);
        Tool::new("vvp", "iverilog").run(self.path(), ["-N", "bench.vvp"])
    }
}
