//! The vectors of the stand-alone testbench: a few awkward frames, and what they must give.

use serde::Serialize;

use crate::toolkit::design::Design;
use crate::toolkit::oracle::{Beat, Oracle, Run, Slot, SlotFormat};

/// Beats as Verilog concatenations.
#[derive(Serialize)]
pub struct Vectors {
    in_bytes: usize,
    out_bytes: usize,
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
        inputs: Vec::new(),
        outputs: Vec::new(),
    };
    let mut oracle = Oracle::new(design);
    for frame in frames(design) {
        let beats = frame.chunks(input.lanes);
        let count = beats.len();
        for (index, keys) in beats.enumerate() {
            let slots = keys.iter().map(|key| key.map_or(Slot::Empty, Slot::Key)).collect();
            let beat = Beat { slots, last: index + 1 == count };
            vectors.inputs.push(format!(
                "{{1'b{}, {}}}",
                u8::from(beat.last),
                literal(input, keys)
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
    let (mut kept, mut last) = (Vec::new(), false);
    while !last {
        last = run.expected.next_beat(&mut kept);
        let slots: Vec<_> = kept.iter().copied().map(Some).collect();
        let (user, beat) = (user * u8::from(last), literal(format, &slots));
        outputs.push(format!("{{2'b{user:02b}, 1'b{}, {beat}}}", u8::from(last)));
    }
}

/// Frames of slots, of which `None` is empty.
fn frames(design: &Design) -> Vec<Vec<Option<i64>>> {
    let lanes = u64::from(design.lanes);
    let key = |bin: u64| Some(design.key_min + (bin % u64::from(design.universe)) as i64);
    // A fixed hash, since the files must not change with a random-number library.
    let scatter = |n: u64| (n + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40;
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
fn literal(format: SlotFormat, slots: &[Option<i64>]) -> String {
    let bytes = format.lanes * format.bytes;
    let (mut tdata, mut tkeep) = (vec![0; bytes], vec![0; bytes.div_ceil(8)]);
    for (lane, slot) in slots.iter().enumerate() {
        if let Some(key) = *slot {
            format.set_key(&mut tdata, lane, key);
            format.set_keep(&mut tkeep, lane, format.whole());
        }
    }
    let hex = |bits: usize, value: &[u8]| {
        let digits: String = value.iter().rev().map(|byte| format!("{byte:02x}")).collect();
        format!("{bits}'h{}", &digits[digits.len() - bits.div_ceil(4)..])
    };
    format!("{}, {}", hex(bytes, &tkeep), hex(8 * bytes, &tdata))
}
