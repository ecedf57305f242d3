//! What a host may rely on from a kernel for records. The memory fails any stray access, and every
//! result is compared with a stable sort.

use dialsort::toolkit::cosim::{
    Dut, Error, KernelRun, Layout, RadixHost, Records, Timing, Traffic,
};
use dialsort::toolkit::estimate::radix::project;
use dialsort::toolkit::oracle::{Payload, SlotFormat};
use dialsort::toolkit::plan::{Kernel, Plan};
use fastrand::Rng;

/// Memory that keeps up in both directions.
pub const FAST: Timing = Timing { latency: 100, gb_s: 1000.0 };
const NEAR: Timing = Timing { latency: 1, ..FAST };

const TOO_LONG: u64 = 1;
const MISALIGNED: u64 = 2;
const READ_ERROR: u64 = 4;
const WRITE_ERROR: u64 = 8;

const IN_PLACE: Layout = Layout { destination: Layout::APART.source, ..Layout::APART };

type Case = fn(&mut Rig) -> Result<(), Error>;

pub fn check(kernel: &Dut) {
    let stalls = |idle, backpressure| Traffic { idle, backpressure, ..Traffic::default() };
    let (calm, stalling) = (Traffic::default(), stalls(0.3, 0.3));
    // It carries one beat a cycle, in long bursts.
    let beat = f64::from(kernel.design().kernel().unwrap().bus_bytes);
    let slow = Timing { gb_s: beat * kernel.design().spec.clock_mhz / 1e3, ..FAST };
    let cases: [(_, _, _, Case); 16] = [
        ("any count", NEAR, calm, any_count),
        ("shared digits", NEAR, stalling, shared_digits),
        ("dropped records", NEAR, stalling, dropped_records),
        ("boundaries", NEAR, stalling, boundaries),
        ("nearly in place", NEAR, calm, nearly_in_place),
        ("stretches", NEAR, calm, stretches),
        ("a memory that seldom takes", NEAR, stalls(0.0, 0.9), stretches),
        ("a memory that seldom gives", NEAR, stalls(0.8, 0.0), stretches),
        ("a far memory", Timing { latency: 700, ..FAST }, calm, stretches),
        ("refusals", NEAR, calm, refusals),
        ("bus errors", NEAR, stalling, bus_errors),
        ("a source that changes", NEAR, calm, changed_source),
        ("resets", NEAR, stalling, resets),
        ("the rate", FAST, calm, rate),
        ("the rate on a slow memory", slow, calm, rate),
        ("every index", NEAR, calm, every_index),
    ];
    for (seed, (name, timing, traffic, case)) in (1..).zip(cases) {
        let design = kernel.design();
        let rig = |host| Rig { host, design, rng: Rng::with_seed(seed) };
        RadixHost::new(kernel, timing, traffic, seed, None)
            .and_then(|host| case(&mut rig(host)))
            .unwrap_or_else(|error| panic!("{name}, with {}: {error}", design.flags()));
    }
}

struct Rig<'a> {
    host: RadixHost<'a>,
    design: &'a Plan,
    rng: Rng,
}

impl Rig<'_> {
    fn kernel(&self) -> &Kernel {
        self.design.kernel().unwrap()
    }

    fn digits(&self) -> u32 {
        self.design.radix().unwrap().digits
    }

    /// So many beats and records more, or as many as the kernel takes.
    fn count(&self, beats: u64, more: u64) -> u64 {
        (beats * u64::from(self.design.spec.lanes) + more).min(self.kernel().max_keys)
    }

    fn any_key(&mut self) -> i64 {
        self.design.spec.kept_key(self.rng.u64(..self.design.spec.kept_keys()))
    }

    /// Keys that are left out, if there are any.
    fn outside(&self) -> Vec<i64> {
        let spec = &self.design.spec;
        let range = SlotFormat::of(spec).range();
        let keys = [spec.key_min - 1, spec.key_max() + 1, *range.start(), *range.end()];
        keys.into_iter().filter(|key| range.contains(key) && spec.rank(*key).is_none()).collect()
    }

    fn records(&mut self, keys: &[i64]) -> Records {
        let mut records = Records::new(&self.design.spec);
        for &key in keys {
            let mut payload = Payload::default();
            self.rng.fill(&mut payload.0);
            records.push(key, payload).unwrap();
        }
        records
    }

    fn random(&mut self, count: u64) -> Vec<i64> {
        (0..count).map(|_| self.any_key()).collect()
    }

    /// It also checks the number of passes.
    fn sort(&mut self, keys: &[i64], layout: Layout) -> Result<KernelRun, Error> {
        let records = self.records(keys);
        let run = self.host.sort(&records, layout, |_| ())?;
        assert_eq!(run.radix.as_ref().unwrap().passes, self.passes(keys, layout));
        Ok(run)
    }

    /// One for each digit in which kept keys differ, and a copy if the result is then elsewhere.
    fn passes(&self, keys: &[i64], layout: Layout) -> u64 {
        let spec = &self.design.spec;
        let bin = |rank| if spec.descending { spec.universe - 1 - rank } else { rank };
        let bins: Vec<_> = keys.iter().filter_map(|&key| spec.rank(key)).map(bin).collect();
        let differing = bins.iter().fold(0, |bits, bin| bits | bin ^ bins[0]);
        let sorting = differing.to_le_bytes().iter().filter(|&&byte| byte != 0).count() as u64;
        let in_place = layout.source == layout.destination;
        match sorting {
            0 if bins.is_empty() => 0,
            0 if in_place && !spec.argsort && bins.len() == keys.len() => 0,
            _ if in_place => sorting.max(1).next_multiple_of(2),
            _ => sorting.max(1),
        }
    }

    fn sorts_again(&mut self) -> Result<(), Error> {
        let keys = self.random(self.count(3, 2));
        self.sort(&keys, Layout::APART).map(drop)
    }

    /// Loads some records that take every pass, and gives the run that they have if all goes well.
    fn rehearse(&mut self) -> Result<KernelRun, Error> {
        let keys = self.random(self.count(20, 1));
        let (run, records) = (self.sort(&keys, Layout::APART)?, self.records(&keys));
        self.host.load(&records, Layout::APART)?;
        Ok(run)
    }

    fn run(&mut self) -> Result<u64, Error> {
        self.host.card.start()?;
        self.host.card.finish(|_| ())
    }
}

fn any_count(rig: &mut Rig) -> Result<(), Error> {
    let chunk = rig.design.core().run_beats;
    let sizes = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (0, 0), (2, 0), (4, 0), (16, 0), (16, 1)];
    for (beats, more) in sizes.into_iter().chain([(chunk, 0), (chunk, 1), (2 * chunk + 7, 3)]) {
        let keys = rig.random(rig.count(beats, more));
        rig.sort(&keys, Layout::APART)?;
    }
    // Only its count says that such a buffer needs a copy.
    for count in (0..14).map(|bit| 1 << bit) {
        let keys = vec![rig.any_key(); rig.count(0, count) as usize];
        rig.sort(&keys, Layout::APART)?;
    }
    Ok(())
}

fn shared_digits(rig: &mut Rig) -> Result<(), Error> {
    let spec = &rig.design.spec;
    for varying in 0..1_u32 << rig.digits() {
        let mask = (0..4).fold(0, |mask, n| mask | u64::from(0xff * (varying >> n & 1)) << (8 * n));
        let shared = rig.rng.u64(..spec.universe);
        let bins =
            (0..rig.count(2, 9)).map(|_| rig.rng.u64(..spec.universe) & mask | shared & !mask);
        let keys: Vec<_> =
            bins.filter(|&bin| bin < spec.universe).map(|bin| spec.key_of(bin)).collect();
        rig.sort(&keys, Layout::APART)?;
        rig.sort(&keys, IN_PLACE)?;
    }
    Ok(())
}

fn dropped_records(rig: &mut Rig) -> Result<(), Error> {
    let outside = rig.outside();
    let chunk = rig.design.core().run_beats.min(64);
    for percent in [2, 50, 97, 100].into_iter().filter(|_| !outside.is_empty()) {
        let (mixed, one) = (rig.random(rig.count(2 * chunk, 5)), rig.any_key());
        for (mut keys, layout) in [(mixed, Layout::APART), (vec![one; 37], IN_PLACE)] {
            for key in &mut keys {
                if rig.rng.u8(..100) < percent {
                    *key = outside[rig.rng.usize(..outside.len())];
                }
            }
            rig.sort(&keys, layout)?;
            // Whole chunks are then empty, first and last.
            keys.sort_by_key(|key| outside.contains(key) == (percent == 50));
            rig.sort(&keys, layout)?;
        }
    }
    Ok(())
}

/// Each buffer lies across a multiple of a power of two, with any bits above that.
fn boundaries(rig: &mut Rig) -> Result<(), Error> {
    let beat = u64::from(rig.kernel().bus_bytes);
    for bit in [12, 12, 13, 20, 32, 32 + beat.ilog2(), 50, 62] {
        let mut place = |own: u64| {
            let boundary = (rig.rng.u64(..) | 1) << bit;
            (boundary & !(3 << 24) | own << 24).wrapping_sub(beat * rig.rng.u64(1..40))
        };
        let layout = Layout { source: place(0), destination: place(1), scratch: place(2) };
        let few = rig.random(5);
        let keys: Vec<_> = (0..rig.count(45, 3)).map(|_| few[rig.rng.usize(..5)]).collect();
        rig.sort(&keys, layout)?;
    }
    Ok(())
}

/// In place, one digit takes two passes. It takes one if the addresses differ in any bit.
fn nearly_in_place(rig: &mut Rig) -> Result<(), Error> {
    let keys = [1, 0].map(|bin| rig.design.spec.key_of(rig.design.spec.ranks().start + bin));
    let beat = u64::from(rig.kernel().bus_bytes);
    for bit in beat.ilog2() + 1..u64::BITS {
        let source = rig.rng.u64(..) & !(2 * beat - 1);
        let scratch = source ^ 3 << 30;
        for destination in [source, source ^ 1 << bit] {
            rig.sort(&keys, Layout { source, destination, scratch })?;
        }
    }
    Ok(())
}

/// As many records as there are indices, if those are few.
fn every_index(rig: &mut Rig) -> Result<(), Error> {
    let most = rig.kernel().max_keys;
    let few = rig.random(3);
    let keys: Vec<_> = (0..most.min(1 << 16)).map(|_| few[rig.rng.usize(..3)]).collect();
    if keys.len() as u64 == most { rig.sort(&keys, Layout::APART).map(drop) } else { Ok(()) }
}

/// Stretches of one record, of about a burst, and of many bursts, enough to fill every queue.
fn stretches(rig: &mut Rig) -> Result<(), Error> {
    for (beats, values) in [(40, 256), (150, 7), (620, 2)] {
        let few = rig.random(values);
        let keys: Vec<_> =
            (0..rig.count(beats, 1)).map(|_| few[rig.rng.usize(..few.len())]).collect();
        let bursts = rig.sort(&keys, Layout::APART)?.radix.unwrap().bursts;
        assert!(bursts.writes_by_length.len() as u32 <= rig.kernel().burst_beats);
        assert!(bursts.most_open as u32 <= rig.kernel().outstanding);
    }
    Ok(())
}

fn refusals(rig: &mut Rig) -> Result<(), Error> {
    let Layout { source, destination, scratch } = Layout::APART;
    let (half, most) = (u64::from(rig.kernel().bus_bytes) / 2, rig.kernel().max_keys);
    let too_long = (most < u32::MAX.into()).then_some(("key_count", most + 1, TOO_LONG));
    let misaligned =
        [("source", source + 1), ("destination", destination + 2), ("scratch", scratch + half)];
    for (name, value, status) in
        misaligned.map(|(name, value)| (name, value, MISALIGNED)).into_iter().chain(too_long)
    {
        rig.rehearse()?;
        rig.host.card.set(name, value)?;
        rig.run()?;
        rig.host.card.expect(status, 0, 0, 0)?;
        assert_eq!(rig.host.memory().bursts, Default::default());
    }
    rig.sorts_again()
}

/// In each pass. That pass ends, and no other starts.
fn bus_errors(rig: &mut Rig) -> Result<(), Error> {
    for pass in 0..=u64::from(rig.digits()) {
        for (reads, errors) in [(true, 1), (true, 3), (false, 1)] {
            rig.rehearse()?;
            rig.host.card.start()?;
            let wanted = pass + 1 + u64::from(!reads && pass == 0);
            if !rig.host.until(|memory| memory.bursts.buffers_read == wanted)? {
                rig.host.card.finish(|_| ())?;
                continue;
            }
            let memory = rig.host.memory();
            let (beat, burst) = (memory.bursts.read_beats, memory.bursts.answers);
            match reads {
                true => memory.failing_reads = beat + 1..beat + 1 + errors,
                false => memory.failing_writes = burst..burst + errors,
            }
            rig.host.card.finish(|_| ())?;
            let memory = rig.host.memory();
            (memory.failing_reads, memory.failing_writes) = (0..0, 0..0);
            assert_eq!(memory.bursts.buffers_read, wanted);
            assert_eq!(memory.bursts.writes() > 0, wanted > 1);
            let errors =
                if reads { errors.min(memory.bursts.read_beats - beat - 1) } else { errors };
            rig.host.card.expect(if reads { READ_ERROR } else { WRITE_ERROR }, 0, 0, errors)?;
        }
    }
    // The run's last answer
    let answers = rig.rehearse()?.radix.unwrap().bursts.answers;
    rig.host.memory().failing_writes = answers - 1..answers;
    rig.run()?;
    rig.host.memory().failing_writes = 0..0;
    rig.host.card.expect(WRITE_ERROR, 0, 0, 1)?;
    rig.sorts_again()
}

/// After they are counted, all records take a key whose place is the buffer's last.
fn changed_source(rig: &mut Rig) -> Result<(), Error> {
    let spec = &rig.design.spec;
    let first = spec.ranks().start.next_multiple_of(2);
    let (low, high) = (spec.key_of(first), spec.key_of(first + 1));
    for count in [2, rig.count(20, 1) as usize] {
        let mut keys = vec![low; count];
        keys[0] = high;
        let (before, after) = (rig.records(&keys), rig.records(&vec![high; count]));
        rig.host.load(&before, Layout::APART)?;
        rig.host.card.start()?;
        assert!(rig.host.until(|memory| memory.bursts.buffers_read == 2)?);
        rig.host.replace_source(&after);
        rig.host.card.finish(|_| ())?;
        assert_eq!(rig.host.card.get("status")?, WRITE_ERROR);
    }
    rig.sorts_again()
}

fn resets(rig: &mut Rig) -> Result<(), Error> {
    let moments = 4 * u64::from(rig.digits() + 1);
    for moment in 0..moments {
        let share = rig.rehearse()?.cycles / moments;
        rig.host.card.start()?;
        (0..moment * share + rig.rng.u64(..share)).try_for_each(|_| rig.host.card.tick())?;
        rig.host.card.reset()?;
        rig.host.card.expect(0, 0, 0, 0)?;
        rig.sorts_again()?;
    }
    Ok(())
}

fn rate(rig: &mut Rig) -> Result<(), Error> {
    let count = rig.count(3 * rig.design.core().run_beats.max(100), 0);
    let (random, one) = (rig.random(count), rig.any_key());
    for (keys, values) in [(random, rig.design.spec.kept_keys()), (vec![one; count as usize], 1)] {
        let run = rig.sort(&keys, Layout::APART)?;
        let cycles = run.cycles as f64;
        let projected =
            project(rig.design, count, values, run.memory.gb_s, 1.0).unwrap().kernel.cycles;
        assert!(
            (projected / cycles - 1.0).abs() < 0.1,
            "assertion failed: {projected} for {cycles}"
        );
    }
    Ok(())
}
