//! What the histogram engine is not built with.

use crate::toolkit::spec::{Feature, Refusal, Spec, Storage};

/// The most bins that `registers` is built with.
const REGISTER_BINS: u64 = 4096;

pub fn check(spec: &Spec) -> Result<(), Refusal> {
    if spec.queries {
        let why = "is not built with --queries, whose ranges are of ascending integers";
        spec.refuse(&[Feature::Float, Feature::Descending], why)?;
    }
    if let Some(output) = spec.uses(Feature::Totals) {
        let why = format!("is not built with {output}, which sends each run's answers unasked");
        spec.refuse(&[Feature::Queries], &why)?;
    }
    if let Some((output, bins @ 2..)) = spec.uses(Feature::Summary).zip(spec.fixed.scan_bins) {
        let problem = format!(
            "takes one pair a clock, so --scan-bins {bins} would gain nothing; use --scan-bins 1"
        );
        return Refusal::of(output, problem);
    }
    spec.fixed.storage.map_or(Ok(()), |storage| allows(spec, storage))
}

/// Refuses `storage` if the rest of `spec` rules it out.
pub(super) fn allows(spec: &Spec, storage: Storage) -> Result<(), Refusal> {
    let problem = match storage {
        Storage::Registers | Storage::Banked if spec.fixed.no_crn => {
            format!("{storage} needs the CRN; drop --no-crn, or use --storage replicated")
        }
        Storage::Registers if spec.universe > REGISTER_BINS => format!(
            "registers holds at most {REGISTER_BINS} bins, not {}; \
             use --storage replicated or --storage banked",
            spec.universe
        ),
        _ => return Ok(()),
    };
    Refusal::of("--storage", problem)
}
