//! Every choice that the spec leaves open, made once: the cores, each with its engine, and what
//! wraps them. The files, the fit check, the estimates and the simulator all read it.

mod core;
mod delay;
mod description;
mod engine;
mod fit;
mod flags;
pub mod histogram;
mod instead;
pub mod kernel;
mod latency;
mod parts;
pub mod records;
pub mod selection;
mod setting;
mod shrink;
mod spacing;
mod stage;
mod warnings;
mod work;

pub use self::core::Core;
pub use delay::Delay;
pub use description::Description;
pub use engine::Engine;
pub use fit::Fit;
pub use instead::Instead;
pub use kernel::Kernel;
pub use latency::{Growth, Latency};
pub use parts::lanes::LANE_CYCLES;
pub use parts::{literal, ram};
pub use spacing::Spacing;
pub use stage::{Part, Pipeline, Stage};
pub use work::{Run, Work};

use super::board::{Board, Resources};
use super::options::Options;
use super::spec::{Fixed, Refusal, Spec, Top};
use setting::Setting;

/// A design that can be built.
#[derive(Clone, Debug)]
pub struct Plan {
    pub spec: Spec,
    /// What it may use of the spec's board: for a kernel, what the platform leaves free.
    pub board: Board,
    /// Each kind of core, under a name of its own. The first has the design's name.
    pub cores: Vec<Core>,
    pub wrapper: Wrapper,
    /// A projection of what every core and the wrapper take.
    pub resources: Resources,
    pub fit: Fit,
}

/// What stands between the cores and the user's design.
#[derive(Clone, Debug)]
pub enum Wrapper {
    None,
    Kernel(Box<Kernel>),
}

impl Plan {
    /// A saved design is let through even if it does not fit, since a projection can be corrected
    /// after it was saved.
    pub fn new(options: &Options) -> Result<Self, Refusal> {
        let plan = Self::of_any_size(options)?;
        match plan.fit.fits() || options.saved {
            true => Ok(plan),
            false => Err(Refusal::DoesNotFit {
                fit: plan.fit.to_string(),
                fix: shrink::advice(&plan, options),
                instead: plan.instead().filter(|other| other.fits).map(|other| other.to_string()),
            }),
        }
    }

    fn of_any_size(options: &Options) -> Result<Self, Refusal> {
        let spec = Spec::new(options)?;
        engine::check(&spec)?;
        let board = match spec.kernel {
            Some(_) => kernel::check(&spec)?,
            None => spec.board.clone(),
        };
        Ok(Self::within(spec, board))
    }

    /// For a `spec` that has passed every rule.
    fn within(spec: Spec, board: Board) -> Self {
        let own = Spec { board: board.clone(), kernel: None, ..spec.clone() };
        let (own, setting) = match spec.kernel {
            Some(channels) => kernel::core(own, channels),
            None => (own, Setting::ALONE),
        };
        let core = engine::build(own, &setting);
        let resources = setting.total(&board, core.resources);
        let what = core.engine.in_words();
        let (wrapper, fit) = match spec.kernel {
            Some(_) => {
                let fit = kernel::fit(&spec, &board, resources, what);
                (Wrapper::Kernel(Kernel::around(&spec, &core, resources).into()), fit)
            }
            None => {
                (Wrapper::None, Fit::of(what, resources, &board, format!("the {}", board.title)))
            }
        };
        Self { spec, board, cores: vec![core], wrapper, resources, fit }
    }

    /// This design with other choices, whether or not it fits. They must suit its engine.
    pub fn with(&self, fixed: Fixed) -> Self {
        Self::within(Spec { fixed, ..self.spec.clone() }, self.board.clone())
    }

    /// This design with the same choices in all of another board, whether or not it fits.
    pub fn on(&self, board: Board) -> Self {
        Self::within(Spec { fixed: self.core().chosen, ..self.spec.clone() }, board)
    }

    /// The core that the datasheet, the testbench and `sim` are about.
    pub fn core(&self) -> &Core {
        &self.cores[0]
    }

    pub fn kernel(&self) -> Option<&Kernel> {
        match &self.wrapper {
            Wrapper::Kernel(kernel) => Some(kernel),
            Wrapper::None => None,
        }
    }

    /// The outermost module.
    pub fn top(&self) -> Top {
        match &self.wrapper {
            Wrapper::Kernel(kernel) => kernel.top(&self.spec.name),
            Wrapper::None => self.core().spec.top(),
        }
    }

    /// The projected share of the board's scarcest resource, by which designs are compared.
    pub fn cost(&self) -> f64 {
        self.resources.scarcest(&self.board).share()
    }
}
