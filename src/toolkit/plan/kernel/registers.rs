//! The kernel's control registers. The RTL, the packaging script, the host's header, the
//! datasheet and the tests all take them from here.

use serde::Serialize;

use super::Kernel;

/// What a register is to Vitis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// Part of ap_ctrl_hs, with a name and a place that Vitis fixes.
    Protocol,
    /// An argument that holds an address on the kernel's master.
    Pointer,
    /// An argument that holds a number.
    Scalar,
    /// Read-only. Vitis is not told of it, since it would take it for an argument.
    Result,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Register {
    pub name: String,
    /// Of an argument.
    pub channel: u32,
    pub offset: u32,
    pub bits: u32,
    pub role: Role,
    pub meaning: &'static str,
    /// The name and meaning of each bit, from bit 0.
    pub flags: &'static [(&'static str, &'static str)],
}

fn register(offset: u32, name: &str, role: Role, meaning: &'static str) -> Register {
    let bits = if matches!(role, Role::Pointer) { 64 } else { 32 };
    Register { name: name.into(), channel: 0, offset, bits, role, meaning, flags: &[] }
}

/// The name of an argument of `channel`. Those of channel 0 are the same for any number of channels.
pub fn argument(name: &str, channel: u32) -> String {
    if channel == 0 { name.into() } else { format!("{name}{channel}") }
}

impl Kernel {
    /// In order of address, which is also the order of the arguments.
    pub fn registers(&self) -> Vec<Register> {
        let mut all = of_one_channel(self.radix.is_some());
        let is_argument = |own: &&Register| matches!(own.role, Role::Pointer | Role::Scalar);
        let arguments: Vec<_> = all.iter().filter(is_argument).cloned().collect();
        for channel in 1..self.channels {
            all.extend(arguments.iter().map(|first| Register {
                name: argument(&first.name, channel),
                channel,
                offset: first.offset + 0x10 + 0x20 * channel,
                ..first.clone()
            }));
        }
        all
    }
}

const MISALIGNED: (&str, &str) =
    ("misaligned", "refused: an address is not a multiple of the bus width");
const STATUS_OF_KEYS: &[(&str, &str)] = &[
    ("too_long", "refused: more keys than one run holds"),
    MISALIGNED,
    ("read_error", "a read failed, so nothing was written"),
    ("write_error", "a write failed, so the result is incomplete"),
];
const STATUS_OF_RECORDS: &[(&str, &str)] = &[
    ("too_long", "refused: more records than the kernel can count or number"),
    MISALIGNED,
    ("read_error", "a read failed, so the destination is undefined"),
    ("write_error", "a write failed or a buffer changed, so the destination is undefined"),
];

fn of_one_channel(radix: bool) -> Vec<Register> {
    let written =
        if radix { "Records in the result" } else { "Keys, or pairs, sent to the destination" };
    let mut all = vec![
        Register {
            flags: &[
                ("ap_start", "write 1 to start; reads 1 until the run is done"),
                ("ap_done", "a run has ended; reading or starting clears it"),
                ("ap_idle", "no run is under way"),
                ("ap_ready", "as ap_done"),
            ],
            ..register(0x00, "CTRL", Role::Protocol, "Control")
        },
        register(0x04, "GIER", Role::Protocol, "Bit 0 enables the interrupt pin"),
        register(
            0x08,
            "IP_IER",
            Role::Protocol,
            "Interrupt sources: bit 0 ap_done, bit 1 ap_ready",
        ),
        register(
            0x0c,
            "IP_ISR",
            Role::Protocol,
            "Sources that are pending; writing 1 toggles a bit",
        ),
        register(0x10, "source", Role::Pointer, "Address of the keys"),
        register(0x18, "destination", Role::Pointer, "Address of the result"),
        register(0x20, "key_count", Role::Scalar, "Keys to read"),
    ];
    all.extend(
        radix.then(|| {
            register(0x28, "scratch", Role::Pointer, "Address of room for as many records")
        }),
    );
    all.extend([
        Register {
            flags: if radix { STATUS_OF_RECORDS } else { STATUS_OF_KEYS },
            ..register(0x30, "status", Role::Result, "0 after a good run")
        },
        register(0x34, "written", Role::Result, written),
        register(0x38, "dropped", Role::Result, "Keys left out for being out of range"),
        register(0x3c, "bus_errors", Role::Result, "Read beats, or write bursts, that failed"),
    ]);
    all
}

/// The longest name of a register or a flag, to which constants are padded.
const COLUMN: usize = 11;

/// A register as the templates print it.
#[derive(Serialize)]
pub struct Spelled {
    #[serde(flatten)]
    register: Register,
    constant: String,
    /// The offset in hexadecimal, with no prefix.
    digits: String,
    fields: Vec<Field>,
}

#[derive(Serialize)]
struct Field {
    name: &'static str,
    constant: String,
    bit: usize,
    meaning: &'static str,
}

impl Register {
    pub fn spelled(self) -> Spelled {
        let constant = |name: &str| format!("{:COLUMN$}", name.to_uppercase());
        Spelled {
            constant: constant(&self.name),
            digits: format!("{:02x}", self.offset),
            fields: (self.flags.iter().enumerate())
                .map(|(bit, &(name, meaning))| Field {
                    name,
                    constant: constant(name),
                    bit,
                    meaning,
                })
                .collect(),
            register: self,
        }
    }
}
