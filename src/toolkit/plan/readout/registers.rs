//! The registers that software sees. The RTL, the datasheet, the IP's address map, the drivers and
//! the tests all take them from here.

use serde::Serialize;

use crate::toolkit::options::Framing;
use crate::toolkit::spec::Spec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Access {
    /// Read-only.
    Report,
    /// It reads as it was written.
    Setting,
    /// Writing 1 acts once, and it reads as 0.
    Command,
}

#[derive(Clone, Debug, Serialize)]
pub struct Register {
    /// With its field's number at the end, if each field has one.
    pub name: String,
    pub offset: u32,
    pub bits: u32,
    pub access: Access,
    /// Of a setting.
    pub reset: u32,
    pub meaning: &'static str,
    /// The name and meaning of each bit, from bit 0.
    pub flags: &'static [(&'static str, &'static str)],
    #[serde(skip)]
    pub field: Option<u32>,
}

/// From one field's registers to the next one's.
pub const FIELD_STRIDE: u32 = 8;
const FIELDS_AT: u32 = 0x20;
const LAST_PLACE: u32 = u16::MAX as u32;

fn report(offset: u32, name: &str, meaning: &'static str) -> Register {
    let (name, access) = (name.into(), Access::Report);
    Register { name, offset, bits: 32, access, reset: 0, meaning, flags: &[], field: None }
}

fn flags(
    offset: u32,
    name: &str,
    meaning: &'static str,
    flags: &'static [(&'static str, &'static str)],
) -> Register {
    Register { bits: flags.len() as u32, flags, ..report(offset, name, meaning) }
}

fn switch(offset: u32, name: &str, meaning: &'static str) -> Register {
    Register { bits: 1, access: Access::Setting, ..report(offset, name, meaning) }
}

fn place(offset: u32, name: &str, reset: u32, meaning: &'static str) -> Register {
    Register { bits: 16, reset, ..switch(offset, name, meaning) }
}

/// In order of address.
pub fn registers(spec: &Spec) -> Vec<Register> {
    let (mut all, each_field) =
        if spec.framing == Framing::None { without_frames() } else { with_frames() };
    for field in 0..spec.fields().len() as u32 {
        all.extend(each_field.iter().map(|first| Register {
            name: format!("{}{field}", first.name),
            offset: first.offset + FIELD_STRIDE * field,
            field: Some(field),
            ..first.clone()
        }));
    }
    if spec.framing == Framing::Video {
        all.extend(of_video(spec.frame_length));
    }
    all
}

fn with_frames() -> (Vec<Register>, Vec<Register>) {
    let status = &[
        ("ready", "a finished result waits for a hold"),
        ("held", "a result is held, and can be read"),
    ];
    let own = vec![
        flags(0x00, "status", "What software can do next", status),
        switch(
            0x04,
            "hold",
            "Write 1 to hold the newest result, or else the next; 0 to release it",
        ),
        switch(0x08, "interrupt_enable", "While 1, `interrupt` follows `ready`"),
        report(0x10, "frame", "The held result's number, from 1 after reset"),
        report(0x14, "frames", "Frames that have ended since reset"),
        report(0x18, "skipped", "Results that a newer one replaced before any hold"),
    ];
    let marks = &[
        ("dropped", "a key was out of range, a slot only partly kept, or the picture cut short"),
        ("full", "a count reached its largest value, so keys may be missing from it"),
    ];
    let each_field = vec![
        report(FIELDS_AT, "keys", "The keys that this field counted in the held frame"),
        flags(FIELDS_AT + 4, "flags", "Of this field in the held frame", marks),
    ];
    (own, each_field)
}

fn without_frames() -> (Vec<Register>, Vec<Register>) {
    let status = &[
        ("counting", "events are being counted"),
        ("wiping", "a clear is under way; bins read as 0, and events are ignored"),
    ];
    let own = vec![
        flags(0x00, "status", "What the core is doing", status),
        switch(0x04, "run", "Write 1 to start, and 0 to stop"),
        switch(0x08, "interrupt_enable", "While 1, `interrupt` is high if any field has `full`"),
        Register {
            access: Access::Command,
            ..switch(0x0c, "clear", "Write 1 to zero the bins, the flags and the cycles")
        },
        report(0x10, "cycles_low", "Cycles of `counting` since the last clear: the low half"),
        report(0x14, "cycles_high", "The high half, as it was when `cycles_low` was last read"),
    ];
    let marks = &[
        ("dropped", "a key was out of range"),
        ("full", "a count reached its largest value, so events may be missing from it"),
    ];
    (own, vec![flags(FIELDS_AT + 4, "flags", "Of this field since the last clear", marks)])
}

fn of_video(lines: u32) -> Vec<Register> {
    vec![
        place(0x40, "lines", lines & LAST_PLACE, "The lines of a picture; 0 stands for 65,536"),
        place(0x44, "first_column", 0, "The window's first column, from 0"),
        place(0x48, "last_column", LAST_PLACE, "Its last column; 65,535 is the end of any line"),
        place(0x4c, "first_line", 0, "Its first line, from 0"),
        place(0x50, "last_line", LAST_PLACE, "Its last line"),
        switch(0x54, "lock", "While 1, a new picture keeps the window of the one before it"),
    ]
}
