//! What the testbench of a core that software reads does: it plays both the source and the
//! processor, one call of a task after another.

use serde::Serialize;

use super::vectors::{LONGEST, literal, scatter};
use crate::toolkit::options::Framing;
use crate::toolkit::oracle::{Beat, Histograms, Slot, SlotFormat, Snapshot, Window};
use crate::toolkit::plan::readout::{Register, registers};
use crate::toolkit::plan::{Core, Engine};
use crate::toolkit::spec::Spec;

/// The most words of a field that are checked, beside its last.
const MOST_WORDS: usize = 24;
const LINES: u32 = 3;
const LINE_BEATS: usize = 4;

#[derive(Serialize)]
pub struct Play {
    in_bytes: usize,
    address_bits: u32,
    /// Cycles for which a sound core may keep the testbench waiting.
    patience: u64,
    /// The beats of a fixed frame, if it has fewer than the design's.
    shortened: Option<u32>,
    /// Lines of Verilog.
    steps: Vec<String>,
}

struct Writer {
    spec: Spec,
    registers: Vec<Register>,
    oracle: Histograms,
    slots: u64,
    steps: Vec<String>,
}

impl Play {
    pub fn of(core: &Core) -> Option<Self> {
        let Engine::Readout(readout) = &core.engine else { return None };
        let is_long = core.spec.framing == Framing::Fixed && core.spec.frame_length > LONGEST;
        let shortened = is_long.then_some(LONGEST);
        let spec =
            Spec { frame_length: shortened.unwrap_or(core.spec.frame_length), ..core.spec.clone() };
        let (registers, oracle) = (registers(&spec), Histograms::new(&spec, readout.count_bits));
        let mut writer = Writer { spec, registers, oracle, slots: 0, steps: Vec::new() };
        match core.spec.framing {
            Framing::None => writer.without_frames(),
            _ => writer.with_frames(),
        }
        Some(Self {
            in_bytes: core.spec.streams()[0].data_bits as usize / 8,
            address_bits: core.spec.blocks().address_bits,
            patience: 3 * core.patience(),
            shortened,
            steps: writer.steps,
        })
    }
}

impl Writer {
    fn with_frames(&mut self) {
        if self.spec.framing == Framing::Video {
            self.remark("Small pictures, and a window that cuts into a beat at each end");
            let last_column = (LINE_BEATS as u32 * self.spec.lanes - 2) as u16;
            let window = Window { first_column: 1, last_column, first_line: 1, ..Window::WHOLE };
            (self.oracle.lines, self.oracle.window) = (LINES, window);
            let settings =
                [("first_column", 1), ("last_column", last_column.into()), ("first_line", 1)];
            for (name, value) in [("lines", LINES)].into_iter().chain(settings) {
                self.access("write", name, value);
            }
        }
        self.remark("One frame, which is then held");
        self.access("write", "interrupt_enable", 1);
        self.access("check", "status", 0);
        let first = self.frame();
        self.steps.push("await_interrupt;".into());
        self.hold(1);

        self.remark(
            "Two more end meanwhile. They change nothing that is held, and one is skipped.",
        );
        let [_, third] = [(); 2].map(|()| self.frame());
        self.access("poll", "frames", 3);
        self.check(&first);
        self.access("write", "hold", 0);
        self.hold(3);
        self.access("check", "skipped", 1);
        self.check(&third);
    }

    fn without_frames(&mut self) {
        let (counting, stopped) = (1, 0);
        self.remark("Events are ignored until the start, and after the stop");
        self.access("poll", "status", stopped);
        self.beats(3, false);
        for run in [counting, stopped, counting] {
            self.access("write", "run", run);
            self.access("poll", "status", run);
            self.beats(LONGEST as usize, run == counting);
        }
        self.check(&self.oracle.open().clone());

        self.remark("A clear");
        self.access("write", "clear", 1);
        self.access("poll", "status", counting);
        self.oracle.clear();
        self.beats(2, true);
        self.check(&self.oracle.open().clone());
    }

    fn remark(&mut self, text: &str) {
        self.steps.extend((!self.steps.is_empty()).then(String::new));
        self.steps.push(format!("// {text}"));
    }

    fn call(&mut self, task: &str, address: u32, value: u32, what: &str) {
        let bits = self.spec.blocks().address_bits;
        self.steps.push(format!("{task}({bits}'h{address:03x}, 32'd{value});  // {what}"));
    }

    fn access(&mut self, task: &str, name: &str, value: u32) {
        let register = self.registers.iter().find(|register| register.name == name);
        self.call(task, register.expect("it is in the map").offset, value, name);
    }

    fn hold(&mut self, frame: u32) {
        let held = 2;
        self.access("write", "hold", 1);
        self.access("poll", "status", held);
        self.access("check", "frame", frame);
    }

    fn check(&mut self, snapshot: &Snapshot) {
        for (field, result) in self.oracle.results(snapshot).into_iter().enumerate() {
            if self.spec.framing != Framing::None {
                self.access("check", &format!("keys{field}"), result.keys);
            }
            let words = &result.words;
            let changes = |&n: &usize| n < 2 || words[n] != words[n - 1];
            let shown = (0..words.len() - 1).filter(changes).take(MOST_WORDS);
            for index in shown.chain([words.len() - 1]) {
                let address = self.spec.blocks().address(field, index as u32);
                self.call("check", address, words[index], &format!("field {field}, word {index}"));
            }
            let flags = u32::from(result.full) << 1 | u32::from(result.dropped);
            self.access("check", &format!("flags{field}"), flags);
        }
    }

    fn frame(&mut self) -> Snapshot {
        let beats = match self.spec.framing {
            Framing::Fixed => self.spec.frame_length as usize,
            _ => LINES as usize * LINE_BEATS,
        };
        self.beats(beats, true).expect("its last beat ends it")
    }

    /// Sends `count` beats, and gives the frame that they end.
    fn beats(&mut self, count: usize, counted: bool) -> Option<Snapshot> {
        let (framing, mut ended) = (self.spec.framing, None);
        for index in 0..count {
            let bits: Vec<_> = (0..self.spec.lanes).map(|_| self.slot()).collect();
            let beat = Beat {
                slots: bits.iter().map(|bits| bits.map_or(Slot::Empty, Slot::Key)).collect(),
                start: framing == Framing::Video && index == 0,
                last: (index + 1) % if framing == Framing::Video { LINE_BEATS } else { count } == 0,
                ..Beat::default()
            };
            let bus = literal(SlotFormat::of_whole_slots(&self.spec), &bits, &[]);
            let (start, last) = (u8::from(beat.start), u8::from(beat.last));
            self.steps.push(format!("send(1'b{start}, 1'b{last}, {bus});"));
            if counted {
                ended = self.oracle.input(&beat).frames.pop();
            }
        }
        ended
    }

    /// Mostly a few keys, so that they meet in the pipeline. Now and then it is any bits, or none.
    fn slot(&mut self) -> Option<i64> {
        self.slots += 1;
        let (spec, n) = (&self.spec, self.slots);
        let any = (scatter(n) << 32 | scatter(n + 7)) as i64;
        let with_key = |slot, (field, salt): (_, u64)| {
            let format = SlotFormat::of(&spec.with_field(field));
            let index =
                [0, 1, 1, spec.kept_keys() - 1, scatter(n)][(scatter(n + salt) % 5) as usize];
            let range = format.range();
            let key = spec.kept_key(index % spec.kept_keys()).clamp(*range.start(), *range.end());
            format.with_key(slot, key)
        };
        match n % 11 {
            5 if spec.framing == Framing::Tlast => None,
            9 => Some(any),
            _ => Some(spec.fields().into_iter().zip((0..).step_by(100)).fold(any, with_key)),
        }
    }
}
