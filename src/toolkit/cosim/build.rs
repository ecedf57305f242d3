//! Turns Verilog into a shared library: Verilator, then the C++ compiler.
//!
//! The compiler is called directly, because Verilator's makefiles refuse a path with a space.

use std::borrow::Cow;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, thread};

use super::Error;
use super::cache::{Cache, write};
use super::verilate::{Rtl, Verilator, member};
use crate::toolkit::plan::Plan;
use crate::toolkit::spec::{Port, Top};
use crate::toolkit::threads;
use crate::toolkit::tool::Tool;

const SHIM: &str = include_str!("../../../sim/shim.cpp");

const CXX_FLAGS: &[&str] = &[
    "-std=gnu++17",
    "-w",
    "-pipe",
    "-pthread",
    "-fPIC",
    // One process loads many models, and their classes all have the same names.
    "-fvisibility=hidden",
    "-DVL_TIME_CONTEXT",
    "-DVL_USER_FATAL",
    "-DVL_USER_FINISH",
    "-DVL_USER_STOP",
    // Stdout is for results, so `$display` goes to stderr.
    "-DVL_PRINTF(...)=fprintf(stderr,__VA_ARGS__)",
];

/// For code that runs on every cycle. `-O0` builds a little sooner and runs up to 14 times slower.
const HOT: &str = "-O1";
/// For code that runs once.
const COLD: &str = "-O0";

/// Hot C++ is shared among more compilers only when each gets this much, since each also spends
/// about a second on Verilator's headers.
const BYTES_A_COMPILER: u64 = 1 << 20;

/// What a model is built for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BuildOptions {
    /// Be able to write a waveform.
    pub trace: bool,
    /// Take the kernel as the top module, and not the core inside it.
    pub kernel: bool,
}

/// The path of the library that simulates `top`. Calls `building` first if it is not in the cache.
pub fn library(
    design: &Plan,
    top: &Top,
    rtl: Rtl,
    options: BuildOptions,
    building: impl FnOnce(),
) -> Result<PathBuf, Error> {
    let tools = Toolchain::find()?;
    let cache = Cache::open()?;
    let verilator = Verilator::new(&tools.verilator, top, options.trace);

    let port =
        |Port { name, bits, .. }: &Port| format!("PORT({name}, {}) /* {bits} */ ", member(name));
    let (Top { clock, reset, .. }, ports) = (top, top.ports.iter().map(port).collect::<String>());
    let ports = format!("#define CLOCK {clock}\n#define RESET {reset}\n#define PORTS {ports}\n");
    let files = match rtl {
        Rtl::Files(verilog) => Cow::from(verilog),
        Rtl::Folder(dir) => verilator.folder(dir, &design.spec.name)?.into(),
    };
    let mut inputs =
        [&[&tools.versions, SHIM, &ports, HOT, COLD], CXX_FLAGS, &verilator.flags].concat();
    inputs.extend(files.iter().flat_map(|file| [file.path.as_str(), file.text.as_str()]));

    cache.get("model.so", &inputs, |work| {
        building();
        match rtl {
            Rtl::Files(_) => verilator.files(&files, work)?,
            Rtl::Folder(_) => {
                files.iter().try_for_each(|file| write(&work.join(&file.path), &file.text))?;
            }
        }
        write(&work.join("ports.h"), &ports)?;
        write(&work.join("shim.cpp"), SHIM)?;

        let compiler = tools.compiler(options.trace)?;
        let (hot, cold) = sources(work)?;
        let mut parts = vec![Part::Runtime, Part::Cold];
        parts.extend((0..hot.len()).map(Part::Hot));
        let objects = threads::map(&parts, |part| match *part {
            Part::Runtime => compiler.runtime(&cache, &tools.versions),
            Part::Cold => compiler.unit(work, "cold", &cold, COLD),
            Part::Hot(index) => compiler.unit(work, &format!("hot{index}"), &hot[index], HOT),
        });
        compiler.link(work, objects.into_iter().collect::<Result<_, _>>()?)
    })
}

/// What one run of the compiler makes.
enum Part {
    Runtime,
    Cold,
    Hot(usize),
}

struct Toolchain {
    verilator: Tool,
    cxx: Tool,
    versions: String,
}

impl Toolchain {
    fn find() -> Result<Self, Error> {
        let (verilator, cxx) = (Tool::verilator(), Tool::cxx());
        let version = verilator.run(Path::new("."), ["--version"])?;
        if version.starts_with("Verilator 3.") || version.starts_with("Verilator 4.") {
            return Err(Error::OldVerilator(version.trim().into()));
        }
        let cxx_version = cxx.run(Path::new("."), ["--version"])?;
        // Machines of different kinds may share a home folder.
        let versions =
            format!("{version}{cxx_version}{:?}{}", cxx.first_args(), std::env::consts::ARCH);
        Ok(Self { verilator, cxx, versions })
    }

    fn compiler(&self, trace: bool) -> Result<Compiler<'_>, Error> {
        let root = self.verilator.run(Path::new("."), ["--getenv", "VERILATOR_ROOT"])?;
        let include = Path::new(root.trim_end_matches(['\r', '\n'])).join("include");
        Ok(Compiler { cxx: &self.cxx, include, trace })
    }
}

struct Compiler<'a> {
    cxx: &'a Tool,
    include: PathBuf,
    trace: bool,
}

impl Compiler<'_> {
    /// Compiles `files` as one unit, so that the headers are read once.
    fn unit(
        &self,
        work: &Path,
        name: &str,
        files: &[String],
        level: &str,
    ) -> Result<PathBuf, Error> {
        let (source, object) = (format!("{name}.cpp"), format!("{name}.o"));
        let text: String = files.iter().map(|file| format!("#include \"{file}\"\n")).collect();
        write(&work.join(&source), &text)?;
        let trace = format!("-DVM_TRACE={}", u8::from(self.trace));
        let own = [level, &trace, "-c", &source, "-o", &object];
        let mut args: Vec<OsString> = CXX_FLAGS.iter().chain(&own).map(OsString::from).collect();
        for dir in [self.include.clone(), self.include.join("vltstd")] {
            args.extend(["-I".into(), dir.into()]);
        }
        self.cxx.run(work, args)?;
        Ok(work.join(object))
    }

    /// Verilator's run-time library, which is the same for every design.
    fn runtime(&self, cache: &Cache, versions: &str) -> Result<PathBuf, Error> {
        let mut files = vec!["verilated.cpp", "verilated_threads.cpp"];
        if self.trace {
            files.push("verilated_vcd_c.cpp");
        }
        cache.get("runtime.o", &[&[versions, HOT], CXX_FLAGS, &files].concat(), |work| {
            let files: Vec<String> = files.iter().map(|&file| file.into()).collect();
            self.unit(work, "runtime", &files, HOT).map(drop)
        })
    }

    fn link(&self, work: &Path, objects: Vec<PathBuf>) -> Result<(), Error> {
        let flags = ["-shared", "-pthread", "-o", "model.so"].map(PathBuf::from);
        self.cxx.run(work, flags.into_iter().chain(objects))?;
        Ok(())
    }
}

/// The C++ in `work`: what runs on every cycle, in groups of like size, and what runs once.
fn sources(work: &Path) -> Result<(Vec<Vec<String>>, Vec<String>), Error> {
    let (mut hot, mut cold) = (Vec::new(), Vec::new());
    for entry in fs::read_dir(work).map_err(Error::cache(work))? {
        let entry = entry.map_err(Error::cache(work))?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.ends_with("__Slow.cpp") || name == "Vcore__Syms.cpp" || name == "shim.cpp" {
            cold.push(name);
        } else if name.ends_with(".cpp") {
            hot.push((entry.metadata().map_err(Error::cache(work))?.len(), name));
        }
    }
    cold.sort();
    hot.sort();

    let bytes: u64 = hot.iter().map(|(bytes, _)| bytes).sum();
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let mut groups = vec![(0, Vec::new()); ((bytes / BYTES_A_COMPILER) as usize).clamp(1, cores)];
    for (bytes, name) in hot.into_iter().rev() {
        groups.sort();
        groups[0].0 += bytes;
        groups[0].1.push(name);
    }
    Ok((groups.into_iter().map(|(_, files)| files).collect(), cold))
}
