//! Every choice that the spec leaves open, made once: the cores, each with its engine, and what
//! wraps them. The files, the fit check, the estimates and the simulator all read it.

mod asked;
mod choice;
mod core;
mod delay;
mod description;
mod engine;
mod fit;
mod flags;
mod frame;
pub mod histogram;
mod instead;
pub mod kernel;
mod latency;
mod parts;
mod placement;
pub mod readout;
pub mod records;
pub mod selection;
mod setting;
mod shrink;
mod spacing;
mod stage;
mod warnings;
mod work;

pub use self::core::Core;
pub use asked::flags_over;
pub use choice::{Candidate, Choice, NEAR_LINE_RATE, Verdict};
pub use delay::Delay;
pub use description::Description;
pub use engine::Engine;
pub use fit::Fit;
pub use frame::Frame;
pub use instead::Instead;
pub use kernel::Kernel;
pub use latency::{Growth, Latency};
pub use parts::lanes::LANE_CYCLES;
pub use parts::{literal, ram};
pub use spacing::Spacing;
pub use stage::{Part, Pipeline, Stage};
pub use work::{Run, Work};

use super::board::{Board, Resources};
use super::options::{Options, Saved};
use super::spec::{Fixed, Refusal, Spec, Top};
use placement::Placement;
use setting::Setting;

/// A design that can be built.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The options that were given, with any board file read.
    pub asked: Options,
    pub spec: Spec,
    /// What it may use of the spec's board: for a kernel, what the platform leaves free.
    pub board: Board,
    /// Each kind of core, under a name of its own. The first has the design's name.
    pub cores: Vec<Core>,
    pub wrapper: Wrapper,
    /// A projection of what every core and the wrapper take.
    pub resources: Resources,
    pub fit: Fit,
    /// With `--frame-keys`: what its core was chosen from.
    pub choice: Option<Choice>,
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
        let plan = match &options.saved {
            Saved::Apart(chosen) => Self::as_saved(options, chosen)?,
            Saved::No | Saved::Whole => Self::of_any_size(options)?,
        };
        match plan.fit.fits() || options.saved != Saved::No {
            true => Ok(plan),
            false => Err(Refusal::DoesNotFit {
                fit: plan.fit.to_string(),
                fix: shrink::advice(&plan),
                instead: plan.instead().filter(|other| other.fits).map(|other| other.to_string()),
            }),
        }
    }

    /// The saved choices stand, even if others would be made today.
    fn as_saved(asked: &Options, chosen: &Options) -> Result<Self, Refusal> {
        let saved = Self::of_any_size(&asked.clone().and(chosen))?;
        let again =
            Self::of_any_size(asked).ok().filter(|again| again.options() == saved.options());
        Ok(again.unwrap_or_else(|| Self { asked: own(asked, &saved.spec), ..saved }))
    }

    fn of_any_size(options: &Options) -> Result<Self, Refusal> {
        let spec = Spec::new(options)?;
        engine::check(&spec)?;
        let board = match spec.kernel {
            Some(_) => kernel::check(&spec)?,
            None => spec.board.clone(),
        };
        Ok(Self::within(own(options, &spec), spec, board))
    }

    /// For a `spec` that has passed every rule.
    fn within(asked: Options, spec: Spec, board: Board) -> Self {
        let Some(keys) = spec.usual_keys() else { return Self::placed(asked, spec, board, None) };
        let (core, choice) = choice::choose(&Spec { board: board.clone(), ..spec.clone() }, keys);
        Self { choice: Some(choice), ..Self::around(asked, spec, board, |_, _| core) }
    }

    fn placed(asked: Options, spec: Spec, board: Board, placement: Option<Placement>) -> Self {
        Self::around(asked, spec, board, |own, setting| engine::build(own, setting, placement))
    }

    /// The design around the core that `build` gives for that core's own spec.
    fn around(
        asked: Options,
        spec: Spec,
        board: Board,
        build: impl FnOnce(Spec, &Setting) -> Core,
    ) -> Self {
        let own = Spec { board: board.clone(), kernel: None, ..spec.clone() };
        let (cores, resources) = match spec.kernel {
            Some(_) => kernel::cores(&spec, own, build),
            None => Setting::ALONE.around(own, build),
        };
        let what = cores[0].engine.in_words();
        let (wrapper, fit) = match spec.kernel {
            Some(_) => {
                let fit = kernel::fit(&spec, &board, resources, what);
                (Wrapper::Kernel(Kernel::around(&spec, &cores, resources).into()), fit)
            }
            None => {
                (Wrapper::None, Fit::of(what, resources, &board, format!("the {}", board.title)))
            }
        };
        Self { asked, spec, board, cores, wrapper, resources, fit, choice: None }
    }

    /// This design with other choices, whether or not it fits. They must suit its engine.
    pub fn with(&self, fixed: Fixed) -> Self {
        Self::within(self.asked.clone(), Spec { fixed, ..self.spec.clone() }, self.board.clone())
    }

    /// This design with the same choices in all of another board, whether or not it fits. Its
    /// memories stay where they are, unless that is URAM and the board has none.
    pub fn on(&self, board: Board) -> Self {
        let Core { chosen, placement, .. } = *self.core();
        let placement = placement.map(|own| if board.uram > 0 { own } else { own.without_uram() });
        let spec = Spec { fixed: chosen, ..self.spec.clone() };
        Self::placed(self.asked.clone(), spec, board, placement)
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

    /// If it is a kernel that sorts records.
    pub fn radix(&self) -> Option<&kernel::Radix> {
        self.kernel()?.radix.as_ref()
    }

    /// Whether it is a kernel for a Vitis platform, and not a block of the user's own design.
    pub fn links_in_vitis(&self) -> bool {
        self.kernel().is_some() && self.board.vitis.is_some()
    }

    /// The outermost module.
    pub fn top(&self) -> Top {
        match &self.wrapper {
            Wrapper::Kernel(kernel) => kernel.top(&self.spec.name),
            Wrapper::None => self.core().spec.top(),
        }
    }

    /// The module that the datasheet is about: the core, unless that is of no use alone.
    pub fn described(&self) -> Top {
        if self.spec.is_radix_kernel() { self.top() } else { self.core().spec.top() }
    }

    /// The cycles after which a simulation takes its cores, one after another, to have hung.
    pub fn patience(&self) -> u64 {
        self.cores.iter().map(Core::patience).sum()
    }

    /// The projected share of the board's scarcest resource, by which designs are compared.
    pub fn cost(&self) -> f64 {
        self.resources.scarcest(&self.board).share()
    }
}

/// `options` as a plan keeps them: with a target that needs no other file.
fn own(options: &Options, spec: &Spec) -> Options {
    let target = options.target.as_ref().map(|_| spec.target.clone());
    Options { target, saved: Saved::No, ..options.clone() }
}
