//! What became of a sample's mutants, and whether that is good enough.

/// The share of all faults, of those not proved equivalent, that the suites must catch.
const LEAST_CAUGHT: f64 = 0.95;
/// The chance that suites which catch just that share fail on an unlucky sample.
const RISK: f64 = 0.01;

#[derive(Clone, Copy, Default)]
pub struct Score {
    pub equivalent: usize,
    pub caught: usize,
    pub survived: usize,
    pub errors: usize,
}

impl Score {
    pub const HEADER: &str = "Mutants | Proved equivalent | Caught | Survive | Errors | Score";

    pub fn plus(self, other: Self) -> Self {
        Self {
            equivalent: self.equivalent + other.equivalent,
            caught: self.caught + other.caught,
            survived: self.survived + other.survived,
            errors: self.errors + other.errors,
        }
    }

    fn scored(self) -> usize {
        self.caught + self.survived + self.errors
    }

    /// Rounded down, so that a miss never reads as the gate's figure.
    fn percent(self) -> String {
        let tenths = (1000 * self.caught).checked_div(self.scored());
        tenths.map_or("-".into(), |tenths| format!("{}.{}%", tenths / 10, tenths % 10))
    }

    pub fn cells(self) -> String {
        let Self { equivalent, caught, survived, errors } = self;
        let (all, percent) = (self.scored() + equivalent, self.percent());
        format!("{all} | {equivalent} | {caught} | {survived} | {errors} | {percent}")
    }

    /// The most survivors that a sample of this size may have: a quantile of the binomial.
    pub fn most_survivors(self) -> usize {
        let (all, odds) = (self.scored(), (1.0 - LEAST_CAUGHT) / LEAST_CAUGHT);
        let (mut most, mut chance) = (0, LEAST_CAUGHT.powi(all as i32));
        let mut at_most = chance;
        while at_most < 1.0 - RISK {
            chance *= odds * (all - most) as f64 / (most + 1) as f64;
            (most, at_most) = (most + 1, at_most + chance);
        }
        most
    }

    pub fn gate(self) -> Result<(), String> {
        let Self { survived, errors, caught, .. } = self;
        let most = self.most_survivors();
        if errors > 0 {
            Err(format!("the suite gave no verdict on {errors} of the mutants"))
        } else if caught == 0 || survived > most {
            Err(format!("{survived} mutants survive; chance explains at most {most}"))
        } else {
            Ok(())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mutation_gate_allows_for_the_size_of_the_sample_and_for_no_error() {
        let passes = |equivalent, caught, survived, errors| {
            Score { equivalent, caught, survived, errors }.gate().is_ok()
        };
        // For 100 draws at 5%, the binomial has 98.85% at or below 10, and 99.57% at or below 11.
        assert!(passes(50, 89, 11, 0) && !passes(50, 88, 12, 0));
        assert!(!passes(50, 890, 110, 0));
        assert!(!passes(0, 999, 0, 1));
        assert!(!passes(9, 0, 0, 0));
    }
}
