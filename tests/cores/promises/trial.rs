//! Holds one design's promises against its model.

use std::collections::{HashSet, VecDeque};

use dialsort::toolkit::cosim::{Bench, Dut, Error, Fault};
use dialsort::toolkit::estimate::cycles;
use dialsort::toolkit::options::Framing;
use dialsort::toolkit::oracle::{Beat, Slot};
use dialsort::toolkit::plan::{Growth, Plan};
use fastrand::Rng;

use testkit::records;

/// How far a projection may be from the simulated mean, as docs/estimate.md says.
const TOLERANCE: f64 = 0.1;
const RECORDS_TOLERANCE: f64 = 0.02;
/// The most beats in a frame that is drawn.
const LONGEST: u64 = 3000;
/// About how many cycles each mean is taken over.
const SAMPLE_CYCLES: f64 = 4000.0;

/// The promises that `design` breaks, on `draws` seeded lengths of frame and on those at which a
/// frame is first cut.
pub fn broken_promises(design: &Plan, seed: u64, draws: usize) -> Vec<String> {
    let core = testkit::core(design);
    let mut trial = Trial::new(&core, seed);
    let lengths = trial.lengths(draws);
    for &keys in &lengths {
        trial.alone(keys);
        trial.back_to_back(keys);
        trial.at_worst(keys);
    }
    trial.never_waiting(&lengths);
    trial.mixed();
    trial.broken
}

pub struct Trial<'a> {
    design: &'a Plan,
    bench: Bench,
    rng: Rng,
    broken: Vec<String>,
}

impl<'a> Trial<'a> {
    pub fn new(core: &'a Dut, seed: u64) -> Self {
        let mut bench = Bench::new(core, seed, None).unwrap();
        bench.skip_clearing().unwrap();
        Self { design: core.design(), bench, rng: Rng::with_seed(seed), broken: Vec::new() }
    }

    /// Keys in a frame, each of which the framing allows, in ascending order.
    fn lengths(&mut self, draws: usize) -> Vec<u64> {
        let design = self.design;
        if let Some(keys) = design.spec.fixed_keys() {
            return vec![keys];
        }
        let (lanes, run) = (u64::from(design.spec.lanes), design.core().run_keys().min(1 << 32));
        let step = if design.spec.framing == Framing::Video { lanes * self.lines() } else { 1 };
        let longest = (LONGEST * lanes).min(12 * run) as f64;
        let drawn = (0..draws).map(|_| longest.powf(self.rng.f64()) as u64);
        let mut lengths: Vec<_> = drawn.collect();
        let cut = [(run / step * step).max(1), run + 1, run + self.rng.u64(1..=2 * run)];
        lengths.extend(cut.into_iter().filter(|&keys| keys <= 2 * LONGEST * lanes));
        lengths.iter_mut().for_each(|keys| *keys = keys.next_multiple_of(step));
        lengths.sort_unstable();
        lengths.dedup();
        lengths
    }

    fn lines(&self) -> u64 {
        if self.design.spec.framing == Framing::Video {
            self.design.spec.frame_length.into()
        } else {
            1
        }
    }

    /// A frame of `keys` keys, whose n-th is in `bin(n)`.
    fn frame(&mut self, keys: u64, mut bin: impl FnMut(u64, &mut Rng) -> u64) -> Vec<Beat> {
        let design = self.design;
        let keys = (0..keys)
            .map(|n| design.spec.kept_key(bin(n, &mut self.rng) % design.spec.kept_keys()));
        let mut beats = testkit::frame(design, &keys.collect::<Vec<_>>());
        let width = beats.len() / self.lines() as usize;
        for (n, beat) in beats.iter_mut().enumerate() {
            (beat.start, beat.last) = (n == 0, (n + 1) % width == 0);
        }
        beats
    }

    fn uniform(&mut self, keys: u64) -> Vec<Beat> {
        self.frame(keys, |_, rng| rng.u64(..))
    }

    /// Sends `frames` to an idle core, and gives the cycle in which each has wholly come out.
    fn send(&mut self, frames: Vec<Vec<Beat>>) -> Result<Vec<u64>, Error> {
        let mut ends = Vec::new();
        self.bench.restart_measurement();
        let mut beats: VecDeque<_> = frames.into_iter().flatten().collect();
        // With a limit, the record engine may still be reading the last run that came out.
        beats[0].gap +=
            self.design.spec.limit.and(self.design.core().chosen.max_frame).map_or(0, u64::from);
        self.bench.run(&mut beats, |bench, beat| {
            ends.extend(beat.filter(|beat| beat.last && !beat.more).map(|_| bench.cycle()));
            Ok(())
        })?;
        Ok(ends)
    }

    fn require(&mut self, kept: bool, promise: String) {
        self.broken.extend((!kept).then(|| format!("{}: {promise}", self.design.flags())));
    }

    fn compare(&mut self, what: &str, keys: u64, projected: f64, simulated: f64) {
        let error = projected / simulated - 1.0;
        let line = format!(
            "{what} for {keys} keys: {projected:.1} projected, {simulated:.1} simulated, {:+.1}%",
            100.0 * error
        );
        println!("{}: {line}", self.design.flags());
        let tolerance = if records(self.design).is_some() { RECORDS_TOLERANCE } else { TOLERANCE };
        self.require(error.abs() <= tolerance, line);
    }

    /// The estimate's runs and total, and the datasheet's latency, for a frame in an idle core.
    fn alone(&mut self, keys: u64) {
        let design = self.design;
        let projected = cycles::of(design, keys, design.spec.kept_keys());
        let frames = (SAMPLE_CYCLES / projected.total).ceil() as u64;
        let mut total = 0;
        for _ in 0..frames {
            let frame = self.uniform(keys);
            total += self.timed(frame);
            assert_eq!(self.bench.measurement().runs, projected.runs, "{}", design.flags());
        }
        self.compare("total", keys, projected.total, total as f64 / frames as f64);

        let top = design.spec.kept_keys() - 1;
        for frame in [self.frame(keys, |n, _| n), self.frame(keys, |_, _| top)] {
            self.timed(frame);
        }
    }

    /// The cycles from the first beat of `frame` going in to the last coming out. A frame of one
    /// run is held to the datasheet's latency.
    fn timed(&mut self, frame: Vec<Beat>) -> u64 {
        let (design, beats_in) = (self.design, frame.len() as u64);
        let slots = frame.iter().flat_map(|beat| &beat.slots);
        let key = |slot: &Slot| if let Slot::Key(key) = *slot { Some(key) } else { None };
        let keys: Vec<_> = slots.filter_map(key).collect();
        let distinct = keys.iter().collect::<HashSet<_>>().len() as u64;
        self.send(vec![frame]).unwrap();
        let measured = self.bench.measurement();
        let latency = measured.latency.unwrap().last_beat;

        let keys_out = measured.drain.keys.div_ceil(design.spec.out_lanes().into());
        let beats_out = measured.pairs.map_or(keys_out, |pairs| pairs.pairs);
        let stated = design.core().latency.cycles(beats_in, distinct, beats_out);
        let kept = match design.core().latency.growth {
            _ if measured.runs > 1 => true,
            Growth::EachRowIn { .. } | Growth::Bounded { waits: 0 } => latency == stated,
            // At worst, every key is still queued, and for the same bank.
            Growth::EachDistinctKey { banks: true, .. } => latency <= stated + keys.len() as u64,
            _ => latency <= stated,
        };
        self.require(kept, format!("a latency of {latency} for {} keys, not {stated}", keys.len()));
        measured.ingest.cycles + latency
    }

    /// The estimate's rate, once the core has filled.
    fn back_to_back(&mut self, keys: u64) {
        let design = self.design;
        let period = keys as f64 / design.core().sustained(keys, design.spec.kept_keys());
        let simulated = self.period(period, |trial| trial.uniform(keys));
        self.compare("period", keys, period, simulated);
    }

    /// The estimate's worst case: keys that get better and better take that, if the universe has so
    /// many, and never more.
    fn at_worst(&mut self, keys: u64) {
        let spec = &self.design.spec;
        let Some(rate) = self.design.core().sustained_at_worst(keys) else { return };
        let (period, values) = (keys as f64 / rate, spec.kept_keys());
        let rising = |n: u64| (u128::from(n) * u128::from(values) / u128::from(keys)) as u64;
        let bin = |n| if spec.descending { rising(n) } else { values - 1 - rising(n) };
        let simulated = self.period(period, |trial| trial.frame(keys, |n, _| bin(n)));
        match keys <= values {
            true => self.compare("worst period", keys, period, simulated),
            false => self.require(
                simulated <= (1.0 + TOLERANCE) * period,
                format!("{simulated} cycles at worst for {keys} keys, not {period}"),
            ),
        }
    }

    /// The mean cycles from one frame to the next, which are expected to be about `period`.
    fn period(&mut self, period: f64, frame: impl Fn(&mut Self) -> Vec<Beat>) -> f64 {
        let frames = ((SAMPLE_CYCLES / period) as usize).clamp(4, 600).next_multiple_of(2);
        let warm_up = frames / 2;
        let sent = (0..warm_up + frames).map(|_| frame(self)).collect();
        let ends = self.send(sent).unwrap();
        (ends[warm_up + frames - 1] - ends[warm_up - 1]) as f64 / frames as f64
    }

    /// A source with no TREADY, whose frames are as close as the estimate and the datasheet allow.
    fn never_waiting(&mut self, lengths: &[u64]) {
        let design = self.design;
        let Some(spacing) = design.core().spacing else { return };
        let mut order = lengths.to_vec();
        // Only sorted keys with two buffers need frames that never get shorter.
        if spacing.idle || !spacing.and_beats {
            self.rng.shuffle(&mut order);
        }
        let (mut frames, mut gap) = (Vec::new(), 0);
        for keys in order {
            let Some(blanking) = spacing.blanking(keys.div_ceil(design.spec.lanes.into())) else {
                assert!(design.core().runs(keys) > 1, "{}", design.flags());
                continue;
            };
            for kind in [0, 0, 0, 1, 2, 0] {
                let mut frame =
                    self.frame(keys, |n, rng| [n, design.spec.kept_keys() - 1, rng.u64(..)][kind]);
                (frame[0].gap, gap) = (gap, blanking);
                frames.push(frame);
            }
        }
        self.bench.never_waits = true;
        match self.send(frames) {
            Err(Error::Fault { fault: Fault::Lost, cycle }) => {
                self.require(false, format!("a source with no TREADY lost a beat at {cycle}"));
                self.bench.reset(1).unwrap();
            }
            other => drop(other.unwrap()),
        }
        self.bench.never_waits = false;
    }

    /// The record engine's worst case, on long frames among short ones.
    fn mixed(&mut self) {
        let design = self.design;
        let Some(records) = records(design) else { return };
        if design.spec.framing != Framing::Tlast {
            return;
        }
        for _ in 0..4 {
            let run = design.core().run_keys();
            let long = if self.rng.bool() { run } else { self.rng.u64(1..=2 * run) };
            let short = f64::from((8 + (1 << records.list_bits)) * records.stores)
                .powf(self.rng.f64()) as usize;
            let cycles = self.cycles_a_beat(long, short);
            let most = records.slowest_beat();
            let promise =
                format!("{cycles} cycles a beat for {long} keys and {short} short frames");
            self.require(cycles <= most.into(), promise);
        }
    }

    /// What each beat takes when a frame of `keys` keys and `short` frames of one are repeated.
    pub fn cycles_a_beat(&mut self, keys: u64, short: usize) -> f64 {
        const ROUNDS: usize = 8;
        let mut round = vec![self.uniform(keys)];
        round.resize(1 + short, self.uniform(1));
        let beats: usize = round.iter().map(Vec::len).sum();
        let ends = self.send([(); 2 * ROUNDS].iter().flat_map(|()| round.clone()).collect());
        let ends: Vec<_> = ends.unwrap().into_iter().step_by(round.len()).collect();
        (ends[2 * ROUNDS - 1] - ends[ROUNDS - 1]) as f64 / (ROUNDS * beats) as f64
    }
}
