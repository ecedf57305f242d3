//! Runs Verilator, on Verilog that is in memory or in a user's folder.

use std::ffi::OsString;
use std::fs;
use std::path::Path;

use super::Error;
use super::cache::write;
use crate::toolkit::files::File;
use crate::toolkit::interrupt::Scratch;
use crate::toolkit::spec::Top;
use crate::toolkit::tool::Tool;

const FLAGS: &[&str] = &[
    "--cc",
    "--prefix",
    "Vcore",
    "--x-assign",
    "unique",
    "--x-initial",
    "unique",
    "--no-timing",
    "--timescale-override",
    "1ps/1ps",
    // Lint is a separate check; edited RTL and netlists should run as they are.
    "-Wno-fatal",
    "-Wno-lint",
    "-Wno-style",
    // The compiler's time grows faster than the size of a function.
    "--output-split",
    "20000",
    "--output-split-cfuncs",
    "1000",
];

/// By default Verilator leaves wide buses out of a waveform.
const TRACE_FLAGS: &[&str] = &["--trace", "--trace-max-width", "65536"];

/// The Verilog to simulate.
#[derive(Clone, Copy)]
pub enum Rtl<'a> {
    /// Files that include no other, in compile order.
    Files(&'a [File]),
    /// A generated folder as it is on disk, read as its Makefile reads it.
    Folder(&'a Path),
}

pub struct Verilator<'a> {
    tool: &'a Tool,
    top: &'a Top,
    pub flags: Vec<&'a str>,
}

impl<'a> Verilator<'a> {
    pub fn new(tool: &'a Tool, top: &'a Top, trace: bool) -> Self {
        let tracing = if trace { TRACE_FLAGS } else { &[] };
        Self { tool, top, flags: [FLAGS, &["--top-module", &top.module], tracing].concat() }
    }

    /// Writes the C++ of `rtl` into `work`.
    pub fn files(&self, rtl: &[File], work: &Path) -> Result<(), Error> {
        let dir = work.join("rtl");
        rtl.iter().try_for_each(|file| write(&dir.join(&file.path), &file.text))?;
        let paths = rtl.iter().map(|file| file.path.as_str());
        self.tool.run(&dir, self.flags.iter().copied().chain(["--Mdir", ".."]).chain(paths))?;
        self.check_ports(work)
    }

    /// The C++ of the file list `<name>.f` in `dir`. A list can name headers, libraries, defines
    /// and other lists, so nothing short of this says whether the design has changed.
    pub fn folder(&self, dir: &Path, name: &str) -> Result<Vec<File>, Error> {
        let path = dir.join(format!("{name}.f"));
        let list = fs::read(&path).map_err(|source| Error::Rtl { path, source })?;
        // An editor may have added a byte-order mark, and not every Verilator knows `#` comments.
        let list = String::from_utf8_lossy(&list);
        let lines = list.trim_start_matches('\u{feff}').lines();
        let lines: Vec<_> = lines.filter(|line| !line.trim_start().starts_with('#')).collect();

        let work = Scratch::new().map_err(Error::cache(&std::env::temp_dir()))?;
        write(&work.join("list.f"), &(lines.join("\n") + "\n"))?;
        let mut args: Vec<OsString> = self.flags.iter().map(OsString::from).collect();
        args.extend(["--Mdir".into(), work.as_os_str().into()]);
        args.extend(["-f".into(), work.join("list.f").into()]);
        self.tool.run(dir, args)?;
        self.check_ports(&work)?;

        let mut sources = Vec::new();
        for entry in fs::read_dir(&*work).map_err(Error::cache(&work))? {
            let path = entry.map_err(Error::cache(&work))?.path();
            if path.extension().is_some_and(|extension| extension == "cpp" || extension == "h") {
                let bytes = fs::read(&path).map_err(Error::cache(&path))?;
                let name = path.file_name().unwrap_or_default().to_string_lossy().into();
                sources.push(File { path: name, text: String::from_utf8_lossy(&bytes).into() });
            }
        }
        sources.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(sources)
    }

    /// Checks that the RTL has the design's ports, from lines such as `VL_IN8(&aclk,0,0);`.
    fn check_ports(&self, work: &Path) -> Result<(), Error> {
        let path = work.join("Vcore.h");
        let header = fs::read_to_string(&path).map_err(Error::cache(&path))?;
        for port in &self.top.ports {
            let kind = if port.input { "VL_IN" } else { "VL_OUT" };
            let shape = format!("(&{},{},0", member(&port.name), port.bits - 1);
            let declares =
                |line: &str| line.trim_start().starts_with(kind) && line.contains(&shape);
            if !header.lines().any(declares) {
                return Err(Error::Port { name: port.name.clone(), bits: port.bits });
            }
        }
        Ok(())
    }
}

/// What a port is called in C++, where Verilator takes `interrupt` for a reserved word.
pub fn member(port: &str) -> &str {
    if port == "interrupt" { "__SYM__interrupt" } else { port }
}
