//! What the drivers, the IP's address map and the datasheet say of a core that software reads.

use serde::Serialize;

use crate::toolkit::options::{Framing, Output, Percentiles};
use crate::toolkit::plan::readout::{FIELD_STRIDE, Register, registers};
use crate::toolkit::plan::{Core, Engine};
use crate::toolkit::spec::{Blocks, Field};

#[derive(Serialize)]
pub struct Software {
    framed: bool,
    video: bool,
    output: Output,
    /// What one word is, and the words' name in the drivers.
    word: String,
    words_are: &'static str,
    /// A word is a key with a sign.
    signed_words: bool,
    percentiles: Percentiles,
    largest: u32,
    /// In hexadecimal: the bytes of all the addresses, and of a block.
    span: String,
    block: String,
    blocks: Blocks,
    field_stride: u32,
    fields: Vec<FieldBlock>,
    registers: Vec<Named>,
    /// Each flag once, with the register that has it.
    flags: Vec<Flag>,
}

#[derive(Serialize)]
struct FieldBlock {
    bits: String,
    first: String,
    last: String,
}

#[derive(Serialize)]
struct Named {
    #[serde(flatten)]
    register: Register,
    constant: String,
    hex: String,
    /// The meaning without Markdown.
    plain: String,
    /// It is not a later field's copy of a register.
    first: bool,
}

#[derive(Serialize)]
struct Flag {
    constant: String,
    bit: usize,
    meaning: &'static str,
}

impl Software {
    pub fn of(core: &Core) -> Option<Self> {
        let Engine::Readout(readout) = &core.engine else { return None };
        let (spec, blocks, all) = (&core.spec, core.spec.blocks(), registers(&core.spec));
        let key = match spec.key_min {
            _ if spec.float => "the float with n others below it in totalOrder".into(),
            0 => "the key n".into(),
            lowest => format!("the key n {} {}", if lowest < 0 { "-" } else { "+" }, lowest.abs()),
        };
        let (word, words_are) = match spec.output {
            Output::Cumulative => (format!("how many keys are at or below {key}"), "bins"),
            Output::Percentiles => {
                let listed = spec.percentiles.to_string().replace(',', ", ");
                let bits = if spec.float { "the bits of " } else { "" };
                (format!("{bits}the key at entry n of the percentiles {listed}"), "percentiles")
            }
            _ => (format!("the count of {key}"), "bins"),
        };
        let field = |(index, field): (usize, Field)| FieldBlock {
            bits: field.key_field().to_string(),
            first: hex(blocks.address(index, 0)),
            last: hex(blocks.address(index, blocks.words - 1)),
        };
        let is_first = |register: &Register| register.field < Some(1);
        let flags = all.iter().filter(|register| is_first(register)).flat_map(|register| {
            let flag = |(bit, &(name, meaning)): (usize, &(&str, &'static str))| Flag {
                constant: name.to_uppercase(),
                bit,
                meaning,
            };
            register.flags.iter().enumerate().map(flag)
        });
        let named = |register: &Register| Named {
            constant: register.name.to_uppercase(),
            hex: hex(register.offset),
            plain: register.meaning.replace('`', ""),
            first: is_first(register),
            register: register.clone(),
        };
        Some(Self {
            framed: spec.framing != Framing::None,
            video: spec.framing == Framing::Video,
            output: spec.output,
            word,
            words_are,
            signed_words: spec.output == Output::Percentiles && spec.signed(),
            percentiles: spec.percentiles.clone(),
            largest: readout.largest(),
            span: hex(1 << blocks.address_bits),
            block: hex(1 << blocks.block_bits),
            blocks,
            field_stride: FIELD_STRIDE,
            fields: spec.fields().into_iter().enumerate().map(field).collect(),
            registers: all.iter().map(named).collect(),
            flags: flags.collect(),
        })
    }
}

fn hex(number: u32) -> String {
    format!("{number:#04X}")
}
