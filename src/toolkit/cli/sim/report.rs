//! What `dialsort sim` prints.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::toolkit::cosim::{KernelRun, Measurement, Pairs, Passes, Queries, Rate, SoftwareRun};
use crate::toolkit::plan::Plan;
use crate::toolkit::spec::Spec;
pub use crate::toolkit::text::plural;

#[derive(Serialize)]
pub struct Report<'a> {
    /// Always true: no figure here comes from a board.
    pub simulated: bool,
    #[serde(serialize_with = "describe")]
    pub design: &'a Plan,
    pub seed: u64,
    pub idle: f64,
    pub backpressure: f64,
    pub sink_waits: bool,
    /// The stimuli that matched.
    pub results: Vec<Outcome>,
    /// The kernel's run on the first of them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kernel: Option<KernelRun>,
    /// The stimulus that did not.
    pub mismatch: Option<Mismatch>,
}

fn describe<S: Serializer>(design: &Plan, serializer: S) -> Result<S::Ok, S::Error> {
    design.description().serialize(serializer)
}

#[derive(Serialize)]
pub struct Outcome {
    pub stimulus: String,
    /// Of the core, which is not run by itself in a kernel for records.
    #[serde(flatten)]
    pub measurement: Option<Measurement>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kernel: Option<KernelRun>,
    /// With `--axi-lite`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub software: Option<SoftwareRun>,
}

#[derive(Serialize)]
pub struct Mismatch {
    pub stimulus: String,
    pub message: String,
    /// The command that gives the same mismatch.
    pub repeat: String,
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let design = self.design;
        writeln!(
            f,
            "{}: {}, {}, simulated with seed {}",
            design.spec.name,
            plural(design.spec.lanes.into(), "lane"),
            design.spec.keys_in_words(),
            self.seed
        )?;
        if self.idle > 0.0 || self.backpressure > 0.0 || self.sink_waits {
            let waits = if self.sink_waits { ", a sink that waits for TVALID" } else { "" };
            let (idle, backpressure) = (self.idle, self.backpressure);
            writeln!(f, "The rates include idle {idle}, back-pressure {backpressure}{waits}")?;
        }
        for outcome in &self.results {
            write!(f, "\n{outcome}")?;
        }
        let checked = match design.spec {
            Spec { axi_lite: true, .. } => "word and flag that was read",
            _ if design.spec.is_radix_kernel() => "record",
            Spec { queries: true, .. } => "beat, flag and answer",
            Spec { payload_bits: 1.., .. } => "key, payload and flag",
            _ => "beat and flag",
        };
        write!(f, "\nPASS: every {checked} matches the software sorter")
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(measured) = &self.measurement else { return self.of_records(f) };
        let keys = plural(measured.ingest.keys, "key");
        write!(f, "{}: {keys}", self.stimulus)?;
        if measured.frames > 0 {
            write!(f, " in {}", plural(measured.frames, "frame"))?;
        }
        if measured.runs > measured.frames {
            write!(f, ", sorted as {} runs", measured.runs)?;
        }
        if measured.dropped > 0 {
            write!(f, ", {} dropped", measured.dropped)?;
        }
        writeln!(f)?;

        let when = if measured.frames > 0 { "within frames" } else { "for reads" };
        let stalls = format!("; stalled {} {when}", measured.stalls_in_frame);
        let pairs = measured.pairs.map_or(String::new(), |Pairs { pairs, pairs_per_clock }| {
            format!("; {}, {pairs_per_clock:.2} pairs/clock", plural(pairs, "pair"))
        });
        let rows = [
            ("ingest", Some(measured.ingest), stalls.as_str()),
            ("drain", self.software.is_none().then_some(measured.drain), pairs.as_str()),
            ("sustained in", measured.sustained_in, ""),
            ("sustained out", measured.sustained_out, ""),
        ];
        for (name, rate, remark) in rows {
            if let Some(Rate { cycles, keys_per_clock, .. }) = rate {
                let cycles = column(cycles);
                writeln!(f, "  {name:<13} {cycles} {keys_per_clock:>7.2} keys/clock{remark}")?;
            }
        }
        if let Some(Queries { answered, cycles }) = measured.queries {
            writeln!(
                f,
                "  {:<13} {} for {}",
                "queries",
                column(cycles),
                plural(answered, "answer")
            )?;
        }
        if let Some(latency) = measured.latency {
            write!(
                f,
                "  {:<13} {} from last in to last out",
                "latency",
                column(latency.last_beat)
            )?;
            match latency.first_beat {
                Some(cycles) => writeln!(f, ", {cycles} to first out")?,
                None => writeln!(f)?,
            }
        }
        match self.software {
            Some(SoftwareRun { elapsed: Some(cycles), live_reads, .. }) => {
                let reads = plural(live_reads, "bin");
                writeln!(
                    f,
                    "  {:<13} {} in which software read {reads}",
                    "counting",
                    column(cycles)
                )?;
            }
            Some(SoftwareRun { latency: Some(cycles), results, skipped, .. }) => {
                writeln!(f, "  {:<13} {} from last in to a result", "latency", column(cycles))?;
                writeln!(
                    f,
                    "  {:<13} read {}, and skipped {skipped}",
                    "software",
                    plural(results, "result")
                )?;
            }
            _ => {}
        }
        if let Some(KernelRun { cycles, keys_per_clock, channels, memory, .. }) = self.kernel {
            writeln!(
                f,
                "  {:<13} {} {keys_per_clock:>7.2} keys/clock from start to done, on {} \
                 of {} GB/s and {}",
                "kernel",
                column(cycles),
                plural(channels.into(), "channel"),
                memory.gb_s,
                plural(memory.latency, "cycle")
            )?;
        }
        Ok(())
    }
}

impl Outcome {
    fn of_records(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(KernelRun {
            keys,
            cycles,
            keys_per_clock,
            dropped,
            memory,
            radix: Some(Passes { passes, ref bursts }),
            ..
        }) = self.kernel
        else {
            return Ok(());
        };
        let dropped = if dropped > 0 { format!(", {dropped} dropped") } else { String::new() };
        writeln!(f, "{}: {}{dropped}", self.stimulus, plural(keys, "record"))?;
        writeln!(
            f,
            "  {:<13} {} {keys_per_clock:>7.2} records/clock from start to done, on memory of {} \
             GB/s a channel and {}",
            "kernel",
            column(cycles),
            memory.gb_s,
            plural(memory.latency, "cycle")
        )?;
        writeln!(f, "  {:<13} {passes:>9} after the one that counts", "passes")?;
        if bursts.writes() > 0 {
            let (writes, beats) = (bursts.writes(), bursts.write_beats());
            writeln!(
                f,
                "  {:<13} {writes:>9} bursts, with {:.1} beats and {:.0} bytes on average",
                "writes",
                beats as f64 / writes as f64,
                bursts.written_bytes as f64 / writes as f64
            )?;
        }
        Ok(())
    }
}

/// A count of cycles, as a column of the report.
fn column(cycles: u64) -> String {
    format!("{:>16}", format!("{}{}", plural(cycles, "cycle"), if cycles == 1 { " " } else { "" }))
}
