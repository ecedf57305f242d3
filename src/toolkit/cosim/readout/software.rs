//! What a driver does, with everything that it reads checked against the oracle.

use std::ops::RangeInclusive;

use super::Rig;
use crate::toolkit::cosim::{Error, Fault};
use crate::toolkit::oracle::{FieldResult, Window};
use crate::toolkit::plan::readout::Register;

/// A result that software has held and read.
#[derive(Clone, Debug)]
pub struct Held {
    pub frame: u64,
    pub fields: Vec<FieldResult>,
}

/// Frames that have gone in and may still wait for a buffer: one, and one more in the video framer.
const WAITING_FRAMES: u64 = 2;
/// Cycles after a write's answer by which a picture has its setting.
const SETTLING_CYCLES: u32 = 2;

impl Rig {
    fn register(&self, name: &str) -> &Register {
        self.registers.iter().find(|register| register.name == name).expect("it is in the map")
    }

    pub fn get(&mut self, name: &str) -> Result<u32, Error> {
        self.read(self.register(name).offset)
    }

    pub fn set(&mut self, name: &str, value: u32) -> Result<(), Error> {
        self.write(self.register(name).offset, value, 0xf)
    }

    /// One flag of the register `name`.
    pub fn flag(&mut self, name: &str, flag: &str) -> Result<bool, Error> {
        let bit = self.register(name).flags.iter().position(|own| own.0 == flag);
        Ok(self.get(name)? >> bit.expect("it is in the map") & 1 == 1)
    }

    /// Polls the status until `flag` is `wanted`.
    pub fn poll(&mut self, flag: &str, wanted: bool) -> Result<(), Error> {
        for polls in 0.. {
            if self.flag("status", flag)? == wanted {
                break;
            }
            self.be_patient(polls, || format!("the status's {flag}"))?;
        }
        Ok(())
    }

    /// For the pictures that start after this returns. None may start before that.
    pub fn set_picture(&mut self, lines: u32, window: Window) -> Result<(), Error> {
        let Window { first_column, last_column, first_line, last_line } = window;
        self.set("lines", lines)?;
        for (name, edge) in [
            ("first_column", first_column),
            ("last_column", last_column),
            ("first_line", first_line),
            ("last_line", last_line),
        ] {
            self.set(name, edge.into())?;
        }
        (self.oracle.lines, self.oracle.window) = (lines, window);
        (1..SETTLING_CYCLES).try_for_each(|_| self.tick())
    }

    /// Fails unless `actual` is among `expected`.
    pub fn require(
        &self,
        what: impl FnOnce() -> String,
        expected: RangeInclusive<u64>,
        actual: u64,
    ) -> Result<(), Error> {
        if expected.contains(&actual) {
            return Ok(());
        }
        let expected = match expected.into_inner() {
            (low, high) if low == high => low.to_string(),
            (low, high) => format!("{low} to {high}"),
        };
        Err(self.fault(Fault::Word { what: what(), expected, actual }))
    }

    fn require_one(&self, what: impl FnOnce() -> String, one: u32, got: u32) -> Result<(), Error> {
        self.require(what, one.into()..=one.into(), got.into())
    }

    /// Holds the newest result, or waits for the next, and gives its number.
    pub fn hold(&mut self) -> Result<u64, Error> {
        let oldest = self.frames + 1 - self.ended.len() as u64;
        let newest = self.frames.saturating_sub(WAITING_FRAMES).max(oldest);
        self.set("hold", 1)?;
        self.poll("held", true)?;
        let frame = self.get("frame")?.into();
        self.require(|| "the number of the held frame".into(), newest..=self.frames, frame)?;
        self.ended.drain(..(frame - oldest) as usize);
        Ok(frame)
    }

    /// Reads and checks all of the held result, which is of `frame`.
    pub fn read_held(&mut self, frame: u64) -> Result<Held, Error> {
        let fields = self.oracle.results(&self.ended[0]);
        for (field, result) in fields.iter().enumerate() {
            let keys = self.get(&format!("keys{field}"))?;
            let place = format!("frame {frame}, field {field}");
            self.require_one(|| format!("{place}, keys"), result.keys, keys)?;
            self.check_field(&place, field, result)?;
        }
        let again = self.get("frame")?;
        self.require_one(|| "the number of the held frame".into(), frame as u32, again)?;
        Ok(Held { frame, fields })
    }

    pub fn release(&mut self) -> Result<(), Error> {
        self.ended.pop_front();
        self.set("hold", 0)
    }

    fn check_field(
        &mut self,
        place: &str,
        field: usize,
        result: &FieldResult,
    ) -> Result<(), Error> {
        let blocks = self.core.spec.blocks();
        for (index, &word) in result.words.iter().enumerate() {
            let actual = self.read(blocks.address(field, index as u32))?;
            self.require_one(|| format!("{place}, word {index}"), word, actual)?;
        }
        for (flag, expected) in [("dropped", result.dropped), ("full", result.full)] {
            let actual = self.flag(&format!("flags{field}"), flag)?;
            self.require_one(|| format!("{place}, {flag}"), expected.into(), actual.into())?;
        }
        Ok(())
    }

    /// Without frames: starts or stops. No beat may be taken before this returns.
    pub fn run(&mut self, on: bool) -> Result<(), Error> {
        self.set("run", on.into())?;
        self.counting = on;
        self.poll("counting", on)
    }

    /// Without frames: reads a bin, which must have every event from before and none from after.
    pub fn read_live(&mut self, field: usize, bin: u32) -> Result<u32, Error> {
        let before = self.oracle.count(field, bin).into();
        let actual = self.read(self.core.spec.blocks().address(field, bin))?;
        let so_far = before..=self.oracle.count(field, bin).into();
        self.require(|| format!("field {field}, word {bin}"), so_far, actual.into())?;
        Ok(actual)
    }

    /// Without frames: reads and checks everything. No event may be counted meanwhile.
    pub fn read_all(&mut self) -> Result<Vec<FieldResult>, Error> {
        let fields = self.oracle.results(self.oracle.open());
        for (field, result) in fields.iter().enumerate() {
            self.check_field(&format!("field {field}"), field, result)?;
        }
        Ok(fields)
    }

    /// Without frames: the elapsed cycles.
    pub fn elapsed(&mut self) -> Result<u64, Error> {
        Ok(u64::from(self.get("cycles_low")?) | u64::from(self.get("cycles_high")?) << 32)
    }
}
