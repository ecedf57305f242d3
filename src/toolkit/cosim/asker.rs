//! The bench's end of the two query streams: offers commands, and takes answers.

use std::collections::VecDeque;

use fastrand::Rng;

use super::checker::Checker;
use super::meter::Meter;
use super::pins::{Pins, Transfer};
use super::questions::Questions;
use super::{Answer, Command, Error, Fault, Model, Traffic};
use crate::toolkit::spec::{Carries, Signal, Spec};

/// What the bench does with each run that a core with `--queries` holds. By default it drains it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Asking {
    /// Random queries to ask first.
    pub queries: u32,
    /// The chance that the run is then discarded, not drained.
    pub discard: f64,
    /// Leave the run held, and send only what [`Bench::command`](super::Bench::command) is given.
    pub hold: bool,
    /// Of the source of commands and the sink of answers.
    pub traffic: Traffic,
}

pub struct Asker {
    input: Pins,
    output: Pins,
    rng: Rng,
    questions: Questions,
    /// Commands still to be taken. Once the first is `offered` it stays on the bus.
    commands: VecDeque<Command>,
    offered: bool,
    /// Queries taken since the last drain or discard.
    asked: u32,
    /// An answer was on offer in the last cycle, and was not taken.
    refused: bool,
    answer: Option<Answer>,
}

impl Asker {
    pub fn new(spec: &Spec, model: &Model, rng: Rng) -> Result<Self, Error> {
        let streams = spec.streams();
        Ok(Self {
            input: Pins::find(model, &streams, Carries::Commands)?,
            output: Pins::find(model, &streams, Carries::Answers)?,
            rng,
            questions: Questions::new(spec),
            commands: VecDeque::new(),
            offered: false,
            asked: 0,
            refused: false,
            answer: None,
        })
    }

    /// Takes the command off the bus, and forgets all others.
    pub fn reset(&mut self, model: &mut Model) {
        model.set(self.input.valid, false);
        self.commands.clear();
        (self.offered, self.asked, self.refused, self.answer) = (false, 0, false, None);
    }

    pub fn push(&mut self, command: Command) {
        self.commands.push_back(command);
    }

    pub fn has_command(&self) -> bool {
        !self.commands.is_empty()
    }

    /// The answer to the latest command, once it has come.
    pub fn answer(&self) -> Option<Answer> {
        self.answer
    }

    /// Sets the inputs for a cycle. A command is offered as early as there is a run to come, so
    /// that the core has to refuse it.
    pub fn drive(&mut self, model: &mut Model, asking: &Asking, checker: &Checker, coming: bool) {
        let rng = &mut self.rng;
        model.set(self.output.ready, asking.traffic.sink_ready(rng, self.refused));
        if self.offered {
            return;
        }
        let held = checker.held();
        if self.commands.is_empty() && !asking.hold && (coming || held.is_some()) {
            self.commands.push_back(if self.asked < asking.queries {
                self.questions.draw(rng, held.unwrap_or_default())
            } else if rng.f64() < asking.discard {
                Command::Discard
            } else {
                Command::Drain
            });
        }
        let command = self.commands.front().filter(|_| rng.f64() >= asking.traffic.idle);
        let garbage = (rng.u8(..), rng.u64(..));
        let (tuser, tdata) = command.map_or(garbage, |command| command.encode(garbage.1));
        self.offered = command.is_some();
        self.input
            .drive(model, &Transfer { tdata: &tdata.to_le_bytes(), tuser, ..Transfer::default() });
        model.set(self.input.valid, self.offered);
    }

    /// The port that the core is keeping the bench waiting on, if any.
    pub fn awaited(&self, model: &Model, checker: &Checker) -> Option<(Carries, Signal)> {
        if checker.answer_due() {
            return (!model.get(self.output.valid)).then_some((Carries::Answers, Signal::Valid));
        }
        // The next run is held only once the last has left the histogram.
        let takeable = self.offered && checker.held().is_some() && !checker.output_due();
        (takeable && !model.get(self.input.ready)).then_some((Carries::Commands, Signal::Ready))
    }

    /// Makes this cycle's transfers, and returns whether there were any.
    pub fn transfer(
        &mut self,
        model: &Model,
        checker: &mut Checker,
        meter: &mut Meter,
    ) -> Result<bool, Fault> {
        let (valid, ready) = (model.get(self.output.valid), model.get(self.output.ready));
        self.refused = valid && !ready;
        if valid && !checker.answer_due() {
            return Err(Fault::Unasked(Carries::Answers));
        }
        if valid && ready {
            let Transfer { tuser, tdata, .. } = self.output.read(model);
            let answer = Answer::decode(tuser, tdata);
            checker.answer(answer)?;
            meter.answer(model.cycle());
            self.answer = Some(answer);
        }
        let taken = self.offered && model.get(self.input.ready);
        if taken && let Some(command) = self.commands.pop_front() {
            checker.command(command)?;
            meter.command(model.cycle());
            self.asked = if checker.answer_due() { self.asked.saturating_add(1) } else { 0 };
            (self.offered, self.answer) = (false, None);
        }
        Ok(taken || (valid && ready))
    }
}
