//! The flags of `dialsort sim` that do not go together, or with the design.

use std::path::Path;

use super::{KernelArgs, NO_INPUT, SimArgs};
use crate::toolkit::cli::Failure;
use crate::toolkit::float::Float;
use crate::toolkit::options::{Framing, Options};
use crate::toolkit::plan::Plan;

impl SimArgs {
    /// Refuses flags that contradict one another.
    pub(super) fn check(&self) -> Result<(), Failure> {
        let once_only = |path: &Path| {
            path == Path::new("-") || path.metadata().is_ok_and(|m| !m.is_file() && !m.is_dir())
        };
        let own_design = self.design.config.is_some() || self.design.options != Options::default();
        let problem = if self.rtl.is_some() && own_design {
            "--rtl takes the design from the folder's dialsort.yaml; drop the design options"
        } else if self.input.is_none() && !self.read.flags().is_empty() {
            NO_INPUT
        } else if self.saves() && self.distribution.len() > 1 {
            "--out and --vcd save one simulation; give one --distribution"
        } else if self.files().any(|path| self.files().filter(|other| *other == path).count() > 1) {
            "--out and --vcd name the same file; give each its own"
        } else if self.json && self.writes_stdout() {
            "--json needs standard output to itself; give --out or --vcd a file"
        } else if self.frames() > 1 && self.input.as_deref().is_some_and(once_only) {
            "--frames reads --input once a frame, which a pipe does not allow; save it to a file"
        } else {
            return Ok(());
        };
        Err(Failure::usage(problem))
    }

    /// Refuses flags that are for another kind of design.
    pub(super) fn check_against(&self, design: &Plan) -> Result<(), Failure> {
        let problem = if self.ask.is_some() && !design.spec.queries {
            "--ask needs a design with --queries; add that, or drop --ask"
        } else if self.window.is_some()
            && !(design.spec.axi_lite && design.spec.framing == Framing::Video)
        {
            "--window is set by software, for video; add --axi-lite and --framing video, or drop it"
        } else if self.read.signed.is_some() && design.spec.fields().len() > 1 {
            "--signed describes keys, and with several fields each value is a whole slot; drop it"
        } else if self.read.payload_column.is_some() && design.spec.input_payload_bits() == 0 {
            "--payload-column needs a design that takes payloads; add --payload-bits, without --argsort"
        } else if self.read.bfloat && !(design.spec.float && design.spec.key_bits == 16) {
            "--bfloat needs a design with --float --key-bits 16"
        } else if self.read.bfloat && design.spec.without_nans() == Some(Float::Half) {
            "--bfloat reads bfloat16, and this design drops the NaNs of half precision; \
             give it --key-type bf16"
        } else if self.kernel != KernelArgs::default() && design.kernel().is_none() {
            "--memory-latency, --memory-gb-s and --kernel-vcd are for a kernel; add --kernel"
        } else if design.spec.channels() > 1 && self.out.is_some() && self.frames() > 1 {
            "--out saves the one run of a kernel with several channels; drop --frames"
        } else if design.spec.is_radix_kernel()
            && (self.sink_waits || self.source_never_waits || self.blanking > 0)
        {
            "--sink-waits, --source-never-waits and --blanking describe streams, and this kernel \
             has none; use --idle and --backpressure, which stall its memory"
        } else if design.spec.is_radix_kernel()
            && self.vcd.is_some()
            && self.kernel.kernel_vcd.is_some()
        {
            "--vcd and --kernel-vcd are the same waveform of a kernel for records; drop one of them"
        } else {
            return Ok(());
        };
        Err(Failure::usage(problem))
    }
}
