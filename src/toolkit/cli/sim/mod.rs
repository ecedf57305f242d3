//! `dialsort sim`.

mod cases;
mod kernel;
mod readout;
mod refusals;
mod remarks;
pub mod report;

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::{Args, value_parser};

use super::keys::Remarks;
use super::progress::Progress;
use super::{DesignArgs, Failure, note, print, quote};
use crate::toolkit::cosim::{self, BuildOptions, Dut, Job, Rtl, Stimulus, Traffic};
use crate::toolkit::files;
use crate::toolkit::folder::OutputFile;
use crate::toolkit::keyfile::{KeyType, KeyWriter, ReadOptions, Slot, Target, Unwritable};
use crate::toolkit::options::{Output, file};
use crate::toolkit::oracle::Window;
use crate::toolkit::plan::Plan;
use crate::toolkit::spec::Spec;
use crate::toolkit::workload::{DEFAULT_SEED, Distribution};
use cases::Case;
use kernel::KernelArgs;
pub use remarks::{place, warn_of_dropped};
use report::{Mismatch, Outcome, Report};

/// Two frames to fill the buffers, and two to measure.
const DEFAULT_FRAMES: u64 = 4;
const DEFAULT_QUERIES: u32 = 32;
pub const NO_INPUT: &str = "the key file options describe a file; add --input FILE, or drop them";

#[derive(Args)]
pub struct SimArgs {
    /// Sort this file as one frame: text, a table, a memory file, .npy, raw, PNG, PGM or WAV; - is stdin.
    /// With --axi-lite, a colour PNG or PPM too
    #[arg(long, value_name = "FILE", conflicts_with_all = ["distribution", "keys"])]
    input: Option<PathBuf>,
    /// Generated keys, comma-separated [default: the first five; uniform with --out or --vcd]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    distribution: Vec<Distribution>,
    /// Generated keys a frame [default: --frame-keys, or else 102400; 16 beats with --vcd]
    #[arg(long, value_name = "N")]
    keys: Option<u64>,
    /// Frames, back to back [default: 4; 1 with --input or --out, or for a kernel of records]
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    frames: Option<u64>,
    /// Seed of the keys, the idles and the core's state at power-up
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// Chance that the source idles in a cycle, from 0 to below 1
    #[arg(long, value_name = "P", default_value_t = 0.0, value_parser = chance)]
    idle: f64,
    /// Chance that the sink is not ready in a cycle, or with --axi-lite that the bus waits, from 0 to below 1
    #[arg(long, value_name = "P", default_value_t = 0.0, value_parser = chance)]
    backpressure: f64,
    /// Have the sink raise TREADY only after it sees TVALID
    #[arg(long)]
    sink_waits: bool,
    /// Have the source ignore TREADY, and fail if a beat is lost
    #[arg(long)]
    source_never_waits: bool,
    /// Idle cycles after each frame
    #[arg(long, value_name = "CYCLES", default_value_t = 0, value_parser = value_parser!(u64).range(..1 << 32))]
    blanking: u64,
    /// For video, idle cycles after each line
    #[arg(long, value_name = "CYCLES", default_value_t = 0, value_parser = value_parser!(u64).range(..1 << 32))]
    line_blanking: u64,
    /// For video, the keys in a line [default: the width of a PNG or PGM]
    #[arg(long, value_name = "KEYS", value_parser = value_parser!(u64).range(..1 << 32))]
    width: Option<u64>,
    /// With --axi-lite and video, count only these pixels [default: the picture, without its padding]
    #[arg(long, value_name = "X,Y,WIDTH,HEIGHT")]
    window: Option<Window>,
    /// With --queries, the random queries to ask of each run before draining it [default: 32]
    #[arg(long, value_name = "N")]
    ask: Option<u32>,
    /// Simulate the RTL in this generated folder as it is on disk, edits and all
    #[arg(long, value_name = "DIR")]
    rtl: Option<PathBuf>,
    /// Save the hardware's output as text, or as the .csv, .hex, .bin or .npy named; - is stdout
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Save a waveform, also after a mismatch
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// Let --out and --vcd replace existing files
    #[arg(long)]
    force: bool,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    design: DesignArgs,
    #[command(flatten)]
    read: ReadOptions,
    #[command(flatten)]
    kernel: KernelArgs,
}

pub fn run(args: &SimArgs) -> Result<(), Failure> {
    args.check()?;
    let design = args.design()?;
    args.check_against(&design)?;
    let read = args.read_options(&design);
    read.check().map_err(Failure::usage)?;
    let target = args.out.as_deref().map(|path| target(path, &design, &read));
    let target = target.transpose().map_err(Failure::usage)?;
    let generated = files::rtl(&design);
    let rtl = args.rtl.as_deref().map_or(Rtl::Files(&generated), Rtl::Folder);
    let cases = args.cases(&design, &read)?;
    let create = |path: &Option<PathBuf>| {
        let file = path.as_deref().map(|path| OutputFile::create(path, args.force));
        file.transpose().map_err(Failure::run)
    };
    let mut out = create(&args.out)?;
    let vcds = [create(&args.vcd)?, create(&args.kernel.kernel_vcd)?];
    let [vcd, kernel_vcd] = vcds.each_ref().map(|file| file.as_ref().map(OutputFile::staged_path));

    // The core inside a kernel for records sees only digits, so the kernel alone is run.
    let records = design.spec.is_radix_kernel();
    let vcd = vcd.or(kernel_vcd.filter(|_| records));
    let top = build(&design, rtl, BuildOptions { trace: vcd.is_some(), kernel: records })?;
    let whole = BuildOptions { trace: kernel_vcd.is_some(), kernel: true };
    let kernel = design.kernel().is_some() && !records;
    let kernel = kernel.then(|| build(&design, rtl, whole)).transpose()?;

    let SimArgs { seed, idle, backpressure, sink_waits, source_never_waits, .. } = *args;
    let job = Job {
        frames: args.frames_of(&design),
        seed,
        traffic: Traffic { idle, backpressure, sink_waits },
        never_waits: source_never_waits,
        queries: args.ask.unwrap_or(DEFAULT_QUERIES),
        float: read.float,
        vcd,
        ..Job::default()
    };
    let mut report = Report {
        simulated: true,
        design: &design,
        seed,
        idle,
        backpressure,
        sink_waits,
        results: Vec::new(),
        kernel: None,
        mismatch: None,
    };
    let unsaved = |error| Failure::run(cosim::Error::Save(error));
    let slot = KeyType::integer(design.spec.key_bits, design.spec.signed()).into();
    let writer = target.zip(out.as_mut()).map(|(target, out)| KeyWriter::new(&target, slot, out));
    let mut writer = writer.transpose().map_err(unsaved)?;
    for case in cases {
        let (name, flags) = (case.name.clone(), case.flags.clone());
        match args.run_case(
            case,
            job,
            &top,
            kernel.as_ref().map(|top| (top, kernel_vcd)),
            &mut writer,
        ) {
            Ok(outcome) => report.results.push(outcome),
            Err(error @ (cosim::Error::Fault { .. } | cosim::Error::Stopped(_))) => {
                let repeat = args.repeat(&design, &flags);
                report.mismatch =
                    Some(Mismatch { stimulus: name, message: error.to_string(), repeat });
                break;
            }
            Err(cosim::Error::Save(error)) if error.kind() == ErrorKind::BrokenPipe => {
                return Ok(());
            }
            Err(error) => return Err(Failure::run(error)),
        }
    }
    report.kernel = report.results.first().and_then(|outcome| outcome.kernel.clone());
    let remark = writer.map(KeyWriter::finish).transpose().map_err(unsaved)?.flatten();
    finish(args, &report, out, vcds)?;
    if let Some((remark, path)) = remark.zip(args.out.as_ref()) {
        note(format_args!("{}: {remark}", path.display()));
    }
    Ok(())
}

/// The file at `path`, if its format can hold what `design` puts out.
fn target(path: &Path, design: &Plan, read: &ReadOptions) -> Result<Target, Unwritable> {
    let several = design.spec.fields().len() > 1;
    let columns: &[_] = match design.spec {
        Spec { output: Output::Counts, .. } if several => &["field", "key", "count"],
        Spec { output: Output::Cumulative, .. } if several => &["field", "key", "total"],
        Spec { output: Output::Percentiles, .. } if several => &["field", "key", "keys"],
        Spec { output: Output::Counts, .. } => &["key", "count"],
        Spec { output: Output::Cumulative, .. } => &["key", "total"],
        Spec { output: Output::Percentiles, .. } => &["key", "keys"],
        Spec { argsort: true, .. } => &["key", "position"],
        Spec { payload_bits: 1.., .. } => &["key", "payload"],
        _ => &["key"],
    };
    let target = Target::new(path, columns, read.float)?;
    target.check_sign(design.spec.signed())?;
    target.check_payload(design.spec.payload_bits)?;
    Ok(target)
}

/// Compiles `rtl`, and says so if that will take a while.
pub fn build(design: &Plan, rtl: Rtl, options: BuildOptions) -> Result<Dut, Failure> {
    let building = || note("Building the Verilator model; later runs will find it in the cache");
    Dut::build(design, rtl, options, building).map_err(Failure::run)
}

/// Puts the files in place and prints the verdict.
fn finish(
    args: &SimArgs,
    report: &Report,
    out: Option<OutputFile>,
    vcds: [Option<OutputFile>; 2],
) -> Result<(), Failure> {
    for (file, path) in vcds.into_iter().zip([&args.vcd, &args.kernel.kernel_vcd]) {
        if let Some((file, path)) = file.zip(path.as_ref()) {
            file.commit().map_err(Failure::run)?;
            note(format_args!("Wrote the waveform to {}", path.display()));
        }
    }
    let json = || print(serde_json::to_string_pretty(report).map_err(Failure::run)?);
    if let Some(Mismatch { stimulus, message, repeat }) = &report.mismatch {
        if args.json {
            json()?;
        }
        return Err(Failure::run(format!(
            "{stimulus}: {message}\nTo repeat it (add --vcd FILE for a waveform):\n  {repeat}"
        )));
    }

    out.map(OutputFile::commit).transpose().map_err(Failure::run)?;
    if args.json {
        json()?;
    } else if args.writes_stdout() {
        note(report);
    } else {
        print(report)?;
    }
    report.results.iter().for_each(|outcome| remarks::after(args, report.design, outcome));
    Ok(())
}

impl SimArgs {
    /// The key file options, with what the design adds to them.
    fn read_options(&self, design: &Plan) -> ReadOptions {
        let read = if design.spec.float {
            let bfloat = self.read.bfloat || design.spec.bfloat;
            ReadOptions { bfloat, ..self.read.clone() }.with_float(design.spec.key_bits)
        } else {
            self.read.clone()
        };
        let slot = design.spec.field.map(|field| Slot {
            bits: field.slot_bits,
            key_lsb: field.lsb,
            key_bits: field.bits,
            signed: design.spec.signed(),
        });
        if design.spec.fields().len() > 1 {
            let bits = design.spec.slot_bits();
            let slot = Some(Slot { bits, key_lsb: 0, key_bits: bits, signed: false });
            return ReadOptions { slot, whole_slots: true, colour: true, ..read };
        }
        let shows_positions =
            design.spec.payload_bits > 0 && read.payload_column.is_none() && self.out.is_some();
        ReadOptions { slot, shows_positions, colour: design.spec.axi_lite, ..read }
    }

    fn design(&self) -> Result<Plan, Failure> {
        let Some(dir) = &self.rtl else { return self.design.design() };
        let saved = dir.join(file::NAME);
        if !saved.exists() {
            return Err(Failure::usage(format!(
                "there is no {}; --rtl takes a folder that `dialsort gen` wrote",
                saved.display()
            )));
        }
        DesignArgs { config: Some(saved), ..DesignArgs::default() }.design()
    }

    fn saves(&self) -> bool {
        self.files().next().is_some()
    }

    fn traces(&self) -> bool {
        self.vcd.is_some() || self.kernel.kernel_vcd.is_some()
    }

    fn files(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.out, &self.vcd, &self.kernel.kernel_vcd].into_iter().flatten()
    }

    fn writes_stdout(&self) -> bool {
        self.files().any(|path| is_stdout(path))
    }

    fn frames(&self) -> u64 {
        let single = self.input.is_some() || self.out.is_some();
        self.frames.unwrap_or(if single { 1 } else { DEFAULT_FRAMES })
    }

    /// A kernel's runs do not overlap, so one shows its rate.
    fn frames_of(&self, design: &Plan) -> u64 {
        if design.spec.is_radix_kernel() { self.frames.unwrap_or(1) } else { self.frames() }
    }

    /// Runs one stimulus on the core, and its first frame on the kernel if there is one. The
    /// output that is saved is then the kernel's.
    fn run_case(
        &self,
        Case { name, mut stimulus, shape, picture, .. }: Case,
        job: Job,
        core: &Dut,
        kernel: Option<(&Dut, Option<&Path>)>,
        out: &mut Option<KeyWriter>,
    ) -> Result<Outcome, cosim::Error> {
        let (design, mut out) = (core.design(), out.as_mut());
        let (total, remarks) = match &stimulus {
            Stimulus::Generated { keys, .. } => {
                (format!(" of {}", keys.saturating_mul(job.frames)), None)
            }
            Stimulus::File { first, .. } => (String::new(), Some(Remarks::start(first))),
            Stimulus::Held(_) => (String::new(), None),
        };
        if design.spec.is_radix_kernel() {
            let run = self.kernel.sort_records(job, core, stimulus, out)?;
            remarks.map(Remarks::finish);
            let (measurement, kernel, software) = (None, Some(run), None);
            return Ok(Outcome { stimulus: name, measurement, kernel, software });
        }
        let mut kernel_run = None;
        if let Some((top, vcd)) = kernel
            && !matches!(stimulus, Stimulus::Generated { keys, .. } if !kernel::takes(design, keys)?)
        {
            let keys;
            (keys, stimulus) = stimulus.first_frame(design, job.seed)?;
            if kernel::takes(design, keys.len() as u64)? {
                let mut run = self.kernel.run(top, &keys, job.seed, vcd)?;
                if let Some(out) = out.take_if(|_| job.frames == 1) {
                    kernel::save(design, &run, out).map_err(cosim::Error::Save)?;
                }
                run.result = Vec::new();
                kernel_run = Some(run);
            }
        }
        let mut progress = Progress::new();
        let job = Job { shape, ..job };
        let (measurement, software) = match picture {
            Some(picture) => {
                let (measurement, run) = job.read_out(core, stimulus, picture, out, |rig| {
                    progress.update(|| format!("{name}: cycle {}", rig.cycle()));
                })?;
                (measurement, Some(run))
            }
            None => {
                let measurement = job.run(core, stimulus, out, |bench| {
                    let ((keys_in, keys_out), cycle) = (bench.keys(), bench.cycle());
                    progress.update(|| {
                        format!("{name}: {keys_in}{total} keys in, {keys_out} out, cycle {cycle}")
                    });
                })?;
                (measurement, None)
            }
        };
        drop(progress);
        remarks.map(Remarks::finish);
        Ok(Outcome { stimulus: name, measurement: Some(measurement), kernel: kernel_run, software })
    }

    /// The command that runs one stimulus again, cycle for cycle.
    fn repeat(&self, design: &Plan, stimulus: &str) -> String {
        let core = self
            .rtl
            .as_ref()
            .map_or(self.design.flags(design), |dir| format!("--rtl {}", quote(dir)));
        let (frames, seed) = (self.frames_of(design), self.seed);
        let mut command = format!("dialsort sim {core} {stimulus} --frames {frames} --seed {seed}");
        for (flag, chance) in [("idle", self.idle), ("backpressure", self.backpressure)] {
            if chance > 0.0 {
                command += &format!(" --{flag} {chance}");
            }
        }
        if let Some(queries) = self.ask {
            command += &format!(" --ask {queries}");
        }
        if let Some(window) = self.window {
            command += &format!(" --window {window}");
        }
        let width = self.width.unwrap_or(0);
        for (flag, n) in
            [("width", width), ("line-blanking", self.line_blanking), ("blanking", self.blanking)]
        {
            if n > 0 {
                command += &format!(" --{flag} {n}");
            }
        }
        command += if self.source_never_waits { " --source-never-waits" } else { "" };
        command + &self.kernel.flags() + if self.sink_waits { " --sink-waits" } else { "" }
    }
}

fn is_stdout(path: &Path) -> bool {
    matches!(path.to_str(), Some("-" | "/dev/stdout" | "/dev/fd/1"))
}

fn chance(text: &str) -> Result<f64, &'static str> {
    let chance = text.parse().ok().filter(|chance| (0.0..1.0).contains(chance));
    chance.ok_or("give a fraction from 0 to below 1, such as 0.25")
}
