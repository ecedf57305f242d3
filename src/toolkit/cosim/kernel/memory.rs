//! The memory behind one master of a kernel: an AXI4 slave with a latency and a bandwidth.

use std::collections::VecDeque;
use std::ops::Range;

use fastrand::Rng;

use super::bursts::Bursts;
use crate::toolkit::cosim::{Error, Fault, Model, Pin, Traffic};
use crate::toolkit::estimate::burst_cost;

pub const PAGE_BYTES: u64 = 4096;
/// AXI's SLVERR.
const FAILED: u8 = 2;

/// What each channel's memory is like.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub struct Timing {
    /// Cycles from a read's address to its data, and from a write's data to its answer.
    pub latency: u64,
    /// Of reads and writes together.
    pub gb_s: f64,
}

/// All that the kernel may touch at some addresses.
pub struct Buffer {
    pub base: u64,
    /// Whole beats.
    pub bytes: Vec<u8>,
    pub writable: Range<usize>,
    /// Buffers on one channel share its bandwidth.
    pub channel: usize,
}

struct Burst {
    buffer: usize,
    offset: usize,
    beats: u64,
    due: u64,
    /// The bytes of bandwidth that each beat takes.
    price: f64,
}

struct Request {
    valid: Pin,
    ready: Pin,
    addr: Pin,
    len: Pin,
}

pub struct Memory {
    pub buffers: Vec<Buffer>,
    /// Whether a short burst takes more than its bytes.
    pub charges_short_bursts: bool,
    /// `idle` delays data and answers, and `backpressure` lowers each READY.
    pub traffic: Traffic,
    /// The read beats and the write bursts that fail, counted as in `bursts`.
    pub failing_reads: Range<u64>,
    pub failing_writes: Range<u64>,
    pub bursts: Bursts,
    /// The cycles in which a beat may yet move, so that a faulty kernel cannot go on for ever.
    pub beats_left: u64,

    name: String,
    beat: usize,
    latency: u64,
    rng: Rng,
    /// Bytes that a cycle adds to each channel's credit, which each beat spends.
    bytes_a_cycle: f64,
    credits: [f64; 3],
    /// Whether the last beat that moved alone was a read's.
    read_last: bool,
    reads: VecDeque<Burst>,
    writes: VecDeque<Burst>,
    /// The cycle in which each is due, and its buffer.
    answers: VecDeque<(u64, usize)>,
    ar: Request,
    aw: Request,
    /// valid, ready, data, resp, last
    r: [Pin; 5],
    /// valid, ready, data, strb, last
    w: [Pin; 5],
    /// valid, resp
    b: [Pin; 2],
}

impl Memory {
    /// An empty memory behind the master `name`.
    pub fn new(
        model: &Model,
        name: &str,
        timing: Timing,
        clock_mhz: f64,
        seed: u64,
    ) -> Result<Self, Error> {
        let pin = |signal: &str| model.pin(&format!("{name}_{signal}"));
        let request = |x: &str| -> Result<_, Error> {
            let [valid, ready, addr, len] =
                ["valid", "ready", "addr", "len"].map(|part| pin(&format!("{x}{part}")));
            Ok(Request { valid: valid?, ready: ready?, addr: addr?, len: len? })
        };
        Ok(Self {
            buffers: Vec::new(),
            charges_short_bursts: false,
            traffic: Traffic::default(),
            failing_reads: 0..0,
            failing_writes: 0..0,
            bursts: Bursts::default(),
            beats_left: u64::MAX,
            name: name.into(),
            beat: model.peek(pin("rdata")?).len(),
            latency: timing.latency,
            rng: Rng::with_seed(seed),
            bytes_a_cycle: timing.gb_s * 1e3 / clock_mhz,
            credits: [0.0; 3],
            read_last: false,
            reads: VecDeque::new(),
            writes: VecDeque::new(),
            answers: VecDeque::new(),
            ar: request("ar")?,
            aw: request("aw")?,
            r: [pin("rvalid")?, pin("rready")?, pin("rdata")?, pin("rresp")?, pin("rlast")?],
            w: [pin("wvalid")?, pin("wready")?, pin("wdata")?, pin("wstrb")?, pin("wlast")?],
            b: [pin("bvalid")?, pin("bresp")?],
        })
    }

    /// Whether it owes the kernel anything.
    pub fn is_busy(&self) -> bool {
        !(self.reads.is_empty() && self.writes.is_empty() && self.answers.is_empty())
    }

    /// The most cycles that it may take over one beat.
    pub fn patience(&self) -> u64 {
        let Traffic { idle, backpressure, .. } = self.traffic;
        let stalls = 100.0 / (1.0 - idle.max(backpressure));
        2 * self.latency + (burst_cost(self.beat as f64) / self.bytes_a_cycle + stalls) as u64
    }

    /// Forgets what it owes.
    pub fn reset(&mut self, model: &mut Model) {
        (self.reads, self.writes, self.answers) = Default::default();
        [self.r[0], self.b[0]].into_iter().for_each(|valid| model.set(valid, false));
    }

    /// Sets the inputs for a cycle, and makes its transfers. Returns whether a beat moved.
    /// The kernel's outputs are registers, so they are known first.
    pub fn serve(&mut self, model: &mut Model) -> Result<bool, Fault> {
        // Credit is kept for a beat each way, and the two ways take turns to spend it first.
        let both_ways = !(self.reads.is_empty() || self.writes.is_empty());
        let kept = 2.0 * self.beat as f64;
        let most = if both_ways { self.bytes_a_cycle + kept } else { self.bytes_a_cycle.max(kept) };
        self.credits = self.credits.map(|credit| (credit + self.bytes_a_cycle).min(most));
        let (read, written) = if self.read_last {
            let written = self.write(model)?;
            (self.read(model), written)
        } else {
            (self.read(model), self.write(model)?)
        };
        if read != written {
            self.read_last = read;
        }
        let moved = read || written;
        self.answer(model);
        if let Some(burst) = self.request(model, false)? {
            // AXI gives no order between a read and a write that has no answer yet.
            let open = self.writes.iter().map(|write| write.buffer);
            if open.chain(self.answers.iter().map(|answer| answer.1)).any(|at| at == burst.buffer) {
                return Err(self.fault("read a buffer before its writes were answered"));
            }
            self.bursts.note_read(burst.offset == 0);
            self.reads.push_back(burst);
        }
        if let Some(burst) = self.request(model, true)? {
            self.bursts.note_write(burst.beats);
            self.writes.push_back(burst);
        }
        let open = self.reads.len().max(self.writes.len() + self.answers.len());
        self.bursts.most_open = self.bursts.most_open.max(open);
        self.beats_left = (self.beats_left.checked_sub(moved.into()))
            .ok_or_else(|| self.fault("moved more beats than any run of this length takes"))?;
        Ok(moved)
    }

    fn fault(&self, problem: &str) -> Fault {
        Fault::Kernel(format!("{} {problem}", self.name))
    }

    fn pauses(&mut self, chance: f64) -> bool {
        chance > 0.0 && self.rng.f64() < chance
    }

    fn affords(&self, burst: &Burst) -> bool {
        self.credits[self.buffers[burst.buffer].channel] >= self.beat as f64
    }

    /// Pays for a beat of `burst`, and gives what is left of it.
    fn spend(&mut self, burst: Burst) -> Option<Burst> {
        self.credits[self.buffers[burst.buffer].channel] -= burst.price;
        let (offset, beats) = (burst.offset + self.beat, burst.beats - 1);
        (beats > 0).then_some(Burst { offset, beats, ..burst })
    }

    fn read(&mut self, model: &mut Model) -> bool {
        let [valid, ready, data, resp, last] = self.r;
        let idles = self.pauses(self.traffic.idle);
        let due = |burst: &&Burst| !idles && self.affords(burst) && burst.due <= model.cycle();
        let due = self.reads.front().filter(due);
        model.set(valid, due.is_some());
        let Some(burst) = due else { return false };
        model.poke(data, &self.buffers[burst.buffer].bytes[burst.offset..][..self.beat]);
        model
            .poke(resp, &[FAILED * u8::from(self.failing_reads.contains(&self.bursts.read_beats))]);
        model.set(last, burst.beats == 1);
        if let Some(burst) = model.get(ready).then(|| self.reads.pop_front()).flatten() {
            self.bursts.read_beats += 1;
            self.spend(burst).into_iter().for_each(|rest| self.reads.push_front(rest));
        }
        model.get(ready)
    }

    /// Takes data only after its address, as AXI4 allows.
    fn write(&mut self, model: &mut Model) -> Result<bool, Fault> {
        let [valid, ready, data, strobes, last] = self.w;
        let open = !self.pauses(self.traffic.backpressure)
            && self.writes.front().is_some_and(|burst| self.affords(burst));
        model.set(ready, open);
        let Some(burst) = (open && model.get(valid)).then(|| self.writes.pop_front()).flatten()
        else {
            return Ok(false);
        };
        let (strobes, buffer) = (model.peek(strobes), burst.buffer);
        for (index, &new) in model.peek(data).iter().enumerate() {
            let (offset, strobed) = (burst.offset + index, strobes[index / 8] >> (index % 8) & 1);
            let Buffer { base, bytes, writable, .. } = &mut self.buffers[buffer];
            if strobed == 1 && writable.contains(&offset) {
                bytes[offset] = new;
                self.bursts.written_bytes += 1;
            } else if strobed == 1 {
                let address = *base + offset as u64;
                return Err(self.fault(&format!("wrote {address:#x}, outside its buffers")));
            } else if new != 0 {
                return Err(self.fault("has data in a byte that it does not write"));
            }
        }
        if model.get(last) != (burst.beats == 1) {
            return Err(self.fault("has WLAST on other than a burst's last beat"));
        }
        match self.spend(burst) {
            Some(rest) => self.writes.push_front(rest),
            None => self.answers.push_back((model.cycle() + self.latency, buffer)),
        }
        Ok(true)
    }

    fn answer(&mut self, model: &mut Model) {
        let [valid, resp] = self.b;
        let idles = self.pauses(self.traffic.idle);
        let answers = !idles && self.answers.front().is_some_and(|&(due, _)| due <= model.cycle());
        self.answers.drain(..usize::from(answers));
        model.set(valid, answers);
        model.poke(resp, &[FAILED * u8::from(self.failing_writes.contains(&self.bursts.answers))]);
        self.bursts.answers += u64::from(answers);
    }

    /// The burst that it takes from AR or AW. It must be whole beats of one buffer and one page,
    /// and a write must start where writing is allowed.
    fn request(&mut self, model: &mut Model, writes: bool) -> Result<Option<Burst>, Fault> {
        let is_ready = !self.pauses(self.traffic.backpressure);
        let Request { valid, ready, addr, len } = if writes { &self.aw } else { &self.ar };
        model.set(*ready, is_ready);
        if !(is_ready && model.get(*valid)) {
            return Ok(None);
        }
        let (address, beats) = (model.number(*addr), model.number(*len) + 1);
        let bytes = beats * self.beat as u64;
        let holds = |buffer: &Buffer| {
            let offset = address.wrapping_sub(buffer.base);
            offset.saturating_add(bytes) <= buffer.bytes.len() as u64
                && (!writes || buffer.writable.contains(&(offset as usize)))
        };
        let aligned = address % self.beat as u64 == 0 && address % PAGE_BYTES + bytes <= PAGE_BYTES;
        let Some(buffer) = self.buffers.iter().position(holds).filter(|_| aligned) else {
            return Err(self.fault(&format!(
                "asked for {beats} beats at {address:#x}, outside its buffers or across 4 KB"
            )));
        };
        let cost = if self.charges_short_bursts { burst_cost(bytes as f64) } else { bytes as f64 };
        Ok(Some(Burst {
            buffer,
            offset: (address - self.buffers[buffer].base) as usize,
            beats,
            due: model.cycle() + self.latency,
            price: cost / beats as f64,
        }))
    }
}
