//! The vectors of the stand-alone testbench: a few awkward frames, and what they must give.

use serde::Serialize;

use crate::toolkit::options::{Framing, Output};
use crate::toolkit::oracle::{Beat, Kept, Oracle, Payload, Run, Slot, SlotFormat};
use crate::toolkit::plan::Core;
use crate::toolkit::spec::Spec;

/// The most lines or beats in a frame of the testbench, which shortens a design's longer ones.
pub(super) const LONGEST: u32 = 12;

/// Beats as Verilog concatenations.
#[derive(Serialize)]
pub struct Vectors {
    in_bytes: usize,
    out_bytes: usize,
    /// Cycles for which a sound core may keep both streams waiting.
    patience: u64,
    /// The lines or beats of a frame, if it has fewer than the design's.
    shortened: Option<u32>,
    /// `{tuser, tlast, tkeep, tdata}`, of which the design may lack some.
    inputs: Vec<String>,
    /// `{tuser, tlast, tkeep, tdata}`
    outputs: Vec<String>,
    /// For each of those, the beats after it that differ only by a key that rises, or falls.
    follow: Vec<i64>,
}

pub fn of(core: &Core) -> Vectors {
    let longest = LONGEST.max(overfull(&core.spec).div_ceil(core.spec.lanes));
    let shortened = (core.spec.frame_length > longest).then_some(longest);
    let spec = Spec { frame_length: core.spec.frame_length.min(longest), ..core.spec.clone() };
    let (input, output) = (SlotFormat::of(&spec), SlotFormat::of_output(&spec));
    let mut vectors = Vectors {
        in_bytes: (input.lanes * input.bits).div_ceil(8),
        out_bytes: output.lanes * output.bytes(),
        patience: core.patience(),
        shortened,
        inputs: Vec::new(),
        outputs: Vec::new(),
        follow: Vec::new(),
    };
    let mut oracle = Oracle::new(&spec, core.run_beats);
    for mut beat in beats(&spec) {
        let first = vectors.inputs.len() * input.lanes;
        beat.payloads =
            (first..first + beat.slots.len()).map(|slot| payload(input, slot)).collect();
        let key = |slot: &Slot| if let Slot::Key(key) = *slot { Some(key) } else { None };
        let keys: Vec<_> = beat.slots.iter().map(key).collect();
        let (marks, bus) =
            ([beat.start, beat.last].map(u8::from), literal(input, &keys, &beat.payloads));
        vectors.inputs.push(format!("{{2'b{}{}, {bus}}}", marks[0], marks[1]));
        for run in oracle.input(&beat).runs {
            vectors.push_run(output, run, spec.output == Output::Cumulative);
        }
    }
    vectors
}

/// Keys enough to fill the list of the selection engine, and then to push its items out.
fn overfull(spec: &Spec) -> u32 {
    spec.selection().map_or(0, |(_, places)| 2 * places + 3)
}

impl Vectors {
    /// With `folds`, a stretch of keys with the same total takes one line.
    fn push_run(&mut self, format: SlotFormat, mut run: Run, folds: bool) {
        let user = u8::from(run.more) << 1 | u8::from(run.dropped);
        let (mut kept, mut last, mut before) = (Kept::default(), false, Vec::new());
        while !last {
            last = run.expected.next_beat(&mut kept);
            let step = match (&before[..], &kept.values[..]) {
                (&[old, total], &[new, same]) if folds && !last && total == same => new - old,
                _ => 0_i64,
            };
            before.clone_from(&kept.values);
            if let Some(follow) =
                self.follow.last_mut().filter(|n| step.abs() == 1 && **n * step >= 0)
            {
                *follow += step;
                continue;
            }
            let slots: Vec<_> = kept.values.iter().copied().map(Some).collect();
            let (user, beat) = (user * u8::from(last), literal(format, &slots, &kept.payloads));
            self.outputs.push(format!("{{2'b{user:02b}, 1'b{}, {beat}}}", u8::from(last)));
            self.follow.push(0);
        }
    }
}

/// The frames, as the design's framing sends them.
fn beats(spec: &Spec) -> Vec<Beat> {
    let (lanes, length) = (spec.lanes as usize, spec.frame_length as usize);
    let beat = |keys: &[Option<i64>], start, last| {
        let slots = keys.iter().map(|key| key.map_or(Slot::Empty, Slot::Key)).collect();
        Beat { slots, start, last, ..Beat::default() }
    };
    let mut beats = Vec::new();
    for (index, frame) in frames(spec).into_iter().enumerate() {
        let (count, line) = match spec.framing {
            Framing::Tlast => (frame.len().div_ceil(lanes), usize::MAX),
            Framing::Fixed | Framing::None => (length, usize::MAX),
            // One picture is cut short. Another runs on past its lines, which are ignored.
            Framing::Video => {
                ([2 * length - 1, 2 * length + 3].get(index).map_or(2 * length, |&n| n), 2)
            }
        };
        let keys: Vec<_> = match spec.framing {
            Framing::Tlast => frame,
            _ => {
                let filled = frame.iter().map(|key| key.or(Some(spec.key_min)));
                filled.cycle().take(count * lanes).collect()
            }
        };
        beats.extend(keys.chunks(lanes).enumerate().map(|(n, keys)| {
            let last = if line == usize::MAX { n + 1 == count } else { (n + 1) % line == 0 };
            beat(keys, n == 0 && spec.framing == Framing::Video, last)
        }));
    }
    beats
}

/// A fixed hash, since the files must not change with a random-number library.
pub(super) fn scatter(n: u64) -> u64 {
    (n + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32
}

/// What the `slot`th key carries.
fn payload(format: SlotFormat, slot: usize) -> Payload {
    let bytes = (0..format.payload_bytes).map(|byte| scatter((32 * slot + byte) as u64) as u8);
    Payload::from_bytes(&bytes.collect::<Vec<_>>())
}

/// Frames of slots, of which `None` is empty.
fn frames(spec: &Spec) -> Vec<Vec<Option<i64>>> {
    let lanes = u64::from(spec.lanes);
    let key = |bin: u64| Some(spec.kept_key(bin % spec.kept_keys()));
    let outside = [spec.key_max() + 1, spec.key_min - 1]
        .into_iter()
        .find(|key| SlotFormat::of(spec).range().contains(key));
    let mut frames = vec![
        [3, 1, 3, 5, 1, 3, 5, 3].map(key).to_vec(),
        vec![None],
        vec![Some(spec.key_max()), outside, None, Some(spec.key_min)],
        vec![key(1); 5 * lanes as usize + 1],
        (0..12 * lanes).map(|n| key(scatter(n) % 3)).collect(),
        (0..8 * lanes).map(|n| key(scatter(n)).filter(|_| n % 5 != 2)).collect(),
    ];
    if spec.selects {
        let keys = 0..u64::from(overfull(spec));
        frames.push(keys.clone().map(key).collect());
        frames.push(keys.clone().rev().map(key).collect());
        frames.push(keys.map(|n| key(scatter(n))).collect());
    }
    if spec.drop_nan {
        // Each infinity, and the NaN beside it
        let kept = spec.ranks();
        let ranks = [kept.start - 1, kept.start, kept.end - 1, kept.end];
        frames.push(ranks.map(|rank| Some(spec.key_at(rank))).to_vec());
    }
    frames
}

/// `tkeep, tdata` of a beat whose first lanes are `slots`.
pub(super) fn literal(format: SlotFormat, slots: &[Option<i64>], payloads: &[Payload]) -> String {
    let bytes = (format.lanes * format.bits).div_ceil(8);
    let (mut tdata, mut tkeep) = (vec![0; bytes], vec![0; bytes.div_ceil(8)]);
    for (lane, slot) in slots.iter().enumerate() {
        if let Some(key) = *slot {
            format.set_key(&mut tdata, lane, key);
            format.set_payload(&mut tdata, lane, payloads.get(lane).copied().unwrap_or_default());
            let own = lane * format.bits / 8..((lane + 1) * format.bits).div_ceil(8);
            own.for_each(|byte| tkeep[byte / 8] |= 1 << (byte % 8));
        }
    }
    let hex = |bits: usize, value: &[u8]| {
        let digits: String = value.iter().rev().map(|byte| format!("{byte:02x}")).collect();
        format!("{bits}'h{}", &digits[digits.len() - bits.div_ceil(4)..])
    };
    format!("{}, {}", hex(bytes, &tkeep), hex(8 * bytes, &tdata))
}
