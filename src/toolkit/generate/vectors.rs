//! The vectors of the stand-alone testbench: a few awkward frames, and what they must give.

use serde::Serialize;

use crate::toolkit::design::Design;
use crate::toolkit::oracle::{Beat, Kept, Oracle, Payload, Run, Slot, SlotFormat};

/// Beats as Verilog concatenations.
#[derive(Serialize)]
pub struct Vectors {
    in_bytes: usize,
    out_bytes: usize,
    /// Cycles for which a sound core may keep both streams waiting, once it is ready.
    patience: u32,
    /// `{tlast, tkeep, tdata}`
    inputs: Vec<String>,
    /// `{tuser, tlast, tkeep, tdata}`
    outputs: Vec<String>,
}

pub fn of(design: &Design) -> Vectors {
    let (input, output) = (SlotFormat::of(design), SlotFormat::of_output(design));
    let mut vectors = Vectors {
        in_bytes: input.lanes * input.bytes,
        out_bytes: output.lanes * output.bytes,
        patience: 2000 + design.geometry().records.map_or(0, |records| 60 * records.stores),
        inputs: Vec::new(),
        outputs: Vec::new(),
    };
    let mut oracle = Oracle::new(design);
    for frame in frames(design) {
        let beats = frame.chunks(input.lanes);
        let count = beats.len();
        for (index, keys) in beats.enumerate() {
            let slots = keys.iter().map(|key| key.map_or(Slot::Empty, Slot::Key)).collect();
            let first = vectors.inputs.len() * input.lanes;
            let payloads = (first..first + keys.len()).map(|slot| payload(input, slot)).collect();
            let beat = Beat { slots, payloads, last: index + 1 == count };
            vectors.inputs.push(format!(
                "{{1'b{}, {}}}",
                u8::from(beat.last),
                literal(input, keys, &beat.payloads)
            ));
            if let Some(run) = oracle.input(&beat).run {
                push_run(&mut vectors.outputs, output, run);
            }
        }
    }
    vectors
}

fn push_run(outputs: &mut Vec<String>, format: SlotFormat, mut run: Run) {
    let user = u8::from(run.more) << 1 | u8::from(run.dropped);
    let (mut kept, mut last) = (Kept::default(), false);
    while !last {
        last = run.expected.next_beat(&mut kept);
        let slots: Vec<_> = kept.values.iter().copied().map(Some).collect();
        let (user, beat) = (user * u8::from(last), literal(format, &slots, &kept.payloads));
        outputs.push(format!("{{2'b{user:02b}, 1'b{}, {beat}}}", u8::from(last)));
    }
}

/// A fixed hash, since the files must not change with a random-number library.
fn scatter(n: u64) -> u64 {
    (n + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32
}

/// What the `slot`th key carries.
fn payload(format: SlotFormat, slot: usize) -> Payload {
    let bytes = (0..format.payload_bytes()).map(|byte| scatter((32 * slot + byte) as u64) as u8);
    Payload::from_bytes(&bytes.collect::<Vec<_>>())
}

/// Frames of slots, of which `None` is empty.
fn frames(design: &Design) -> Vec<Vec<Option<i64>>> {
    let lanes = u64::from(design.lanes);
    let key = |bin: u64| Some(design.key_at(bin % design.universe));
    let outside = [design.key_max() + 1, design.key_min - 1]
        .into_iter()
        .find(|key| SlotFormat::of(design).range().contains(key));
    vec![
        [3, 1, 3, 5, 1, 3, 5, 3].map(key).to_vec(),
        vec![None],
        vec![Some(design.key_max()), outside, None, Some(design.key_min)],
        vec![key(1); 5 * lanes as usize + 1],
        (0..12 * lanes).map(|n| key(scatter(n) % 3)).collect(),
        (0..8 * lanes).map(|n| key(scatter(n)).filter(|_| n % 5 != 2)).collect(),
    ]
}

/// `tkeep, tdata` of a beat whose first lanes are `slots`.
fn literal(format: SlotFormat, slots: &[Option<i64>], payloads: &[Payload]) -> String {
    let bytes = format.lanes * format.bytes;
    let (mut tdata, mut tkeep) = (vec![0; bytes], vec![0; bytes.div_ceil(8)]);
    for (lane, slot) in slots.iter().enumerate() {
        if let Some(key) = *slot {
            format.set_key(&mut tdata, lane, key);
            format.set_payload(&mut tdata, lane, payloads.get(lane).copied().unwrap_or_default());
            format.set_keep(&mut tkeep, lane, format.whole());
        }
    }
    let hex = |bits: usize, value: &[u8]| {
        let digits: String = value.iter().rev().map(|byte| format!("{byte:02x}")).collect();
        format!("{bits}'h{}", &digits[digits.len() - bits.div_ceil(4)..])
    };
    format!("{}, {}", hex(bytes, &tkeep), hex(8 * bytes, &tdata))
}
