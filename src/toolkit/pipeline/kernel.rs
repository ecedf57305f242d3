//! The Vitis kernel, which wraps the core.

use serde::Serialize;
use serde_json::json;

use super::area::queue;
use super::parts::{TREE, literal};
use super::stage::{module, section};
use super::{Delay, Module, Stage, packer};
use crate::toolkit::design::{
    Design, Geometry, Kernel, Output, RamStyle, Register, Resources, clog2, registers,
};

/// The longest name of a register or a flag, to which Verilog constants are padded.
const COLUMN: usize = 11;

/// The kernel's sizes and registers, spelled as the templates print them.
#[derive(Serialize)]
struct KernelValues {
    #[serde(flatten)]
    kernel: Kernel,
    registers: Vec<RegisterValues>,
    /// Vitis takes whole megahertz.
    clock_mhz: u32,
    /// The die that the kernel is linked into, if it fits the one that the memory joins.
    die: Option<String>,
    /// The name of the first master.
    master: String,
    /// The lowest key and the highest, as Verilog numbers.
    key_range: [String; 2],
    queue_bits: u32,
    read_cycles: u32,
    own_registers: Vec<RegisterValues>,
}

#[derive(Serialize)]
struct RegisterValues {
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

pub(super) fn stage(design: &Design, geometry: &Geometry) -> Option<Stage> {
    let (several, keys) = (design.channels > 1, design.output == Output::Keys);
    let run = module!("kernel", "kernel_run");
    let runs = Module { suffix: run.suffix, ..module!("kernel", "kernel_runs") };
    let modules = [
        (true, module!("common", "axi_lite")),
        (true, module!("kernel", "kernel_control")),
        (several, TREE),
        (several, module!("kernel", "kernel_arguments")),
        (true, if several { runs } else { run }),
        (true, module!("kernel", "kernel_issuer")),
        (true, module!("kernel", "kernel_reader")),
        (several, module!("kernel", "kernel_adder")),
        (several, module!("kernel", "kernel_counter")),
        (several, module!("kernel", "kernel_sifter")),
        (!several && keys, module!("kernel", "kernel_gauge")),
        (!keys, module!("kernel", "kernel_gather")),
        (true, module!("kernel", "kernel_tally")),
        (true, module!("kernel", "kernel_writer")),
        (several && keys, module!("kernel", "kernel_taker")),
        (several && keys, module!("output", "planner")),
        (several && keys, module!("output", "repeater")),
        (several && keys, module!("output", "packer")),
        (several, module!("records", "clearer")),
        (several && keys, module!("kernel", "kernel_key_storer")),
        (several && !keys, module!("kernel", "kernel_pair_storer")),
        (true, module!("kernel", "kernel")),
    ];
    design.kernel.then(|| Stage {
        modules: modules.into_iter().filter(|module| module.0).map(|module| module.1).collect(),
        section: match (several, keys) {
            (false, true) => [
                section!("kernel", "channel"),
                section!("kernel", "keys"),
                section!("kernel", "writer"),
            ]
            .concat(),
            (false, false) => [
                section!("kernel", "channel"),
                section!("kernel", "pairs"),
                section!("kernel", "writer"),
            ]
            .concat(),
            (true, true) => [section!("kernel", "channels"), section!("kernel", "shares")].concat(),
            (true, false) => {
                [section!("kernel", "channels"), section!("kernel", "merged")].concat()
            }
        },
        parameters: json!({
            "out_bits": if keys { design.lanes * design.key_bits } else { 64 },
            "in_flight": Delay::of(u32::from(!keys), "gather"),
            "writers": if keys { design.channels } else { 1 },
            "writes_pairs": !keys,
        }),
        header: header(design),
        resources: resources(design, geometry),
        ..Stage::default()
    })
}

/// What the kernel's header says of its input and its result.
fn header(design: &Design) -> Vec<String> {
    let Design { ref name, channels, key_bits, key_min, .. } = *design;
    let (keys, key_max) = (design.output == Output::Keys, design.key_max());
    let most = Kernel::of(design).max_keys;
    let pairs = "Out: A 32-bit key and its 32-bit count for each key present, ascending, at";
    let sorted = format!("Out: Those from {key_min} to {key_max}, ascending");
    let text = match (channels, keys) {
        (1, _) => {
            let (gather, out) = match keys {
                true => ("", format!("{sorted}, at")),
                false => ("gather -> ", pairs.into()),
            };
            format!(
                "    m_axi_gmem -> reader -> {name} -> {gather}writer -> m_axi_gmem\n\n\
                 In:  key_count keys of {key_bits} bits at `source`; at most {most}.\n\
                 {out} `destination`."
            )
        }
        _ => {
            let (writers, out) = match keys {
                true => (
                    "<c>",
                    format!(
                        "{sorted}. Channel 0 writes the lowest key_count of them at its\n     \
                         `destination`, channel 1 the next key_count1, and so on until they run out."
                    ),
                ),
                false => ("0", format!("{pairs} channel 0's `destination`.")),
            };
            format!(
                "    m_axi_gmem<c> -> counter -> the histograms are added -> storer -> m_axi_gmem{writers}\n\n\
                 In:  On each of {channels} channels, key_count keys of {key_bits} bits at its `source`; at most {most},\n     \
                 and fewer than 2^32 in all.\n{out}"
            )
        }
    };
    text.lines().map(String::from).collect()
}

/// A storer's queue holds 2^this pairs. That is every key of a small universe, and so any share.
/// A share with more different keys holds up the channels after it, until its queue has room.
pub fn queue_bits(design: &Design) -> u32 {
    let bins = design.universe as u32;
    clog2(bins.min(4096).max(bins / 4)).clamp(8, 14)
}

fn resources(design: &Design, geometry: &Geometry) -> Resources {
    let Design { lanes, key_bits, channels, .. } = *design;
    let (beat, pair) = (lanes * (key_bits + 1) + 1, geometry.value_bits + 34);
    let reader = queue(geometry, beat, 1) + Resources::logic(150 + 2 * lanes, 200 + beat);
    let writer =
        geometry.ram(RamStyle::Distributed, 64, beat) + Resources::logic(130 + beat, 130 + beat);
    let control = Resources::logic(380, 380);
    if channels == 1 {
        return control + reader + writer;
    }
    let adder =
        queue(geometry, pair, 0) + queue(geometry, 32, 4) + Resources::logic(70, 170 + pair);
    let arguments = Resources::logic(130, 330);
    let expander = Resources::logic(180, 250 + 4 * pair)
        + geometry.ram(RamStyle::Block, 1 << queue_bits(design), pair)
        + packer::resources(design, geometry, 32, 12);
    let writers =
        if design.output == Output::Keys { (writer + expander) * channels } else { writer };
    control + (reader + adder + arguments) * channels + writers
}

/// What the templates read as `vitis`.
pub fn values(design: &Design) -> impl Serialize + use<> {
    let constant = |name: &str| format!("{:COLUMN$}", name.to_uppercase());
    let register = |register: Register| RegisterValues {
        constant: constant(&register.name),
        digits: format!("{:02x}", register.offset),
        fields: (register.flags.iter().enumerate())
            .map(|(bit, &(name, meaning))| Field { name, constant: constant(name), bit, meaning })
            .collect(),
        register,
    };
    let kernel = Kernel::of(design);
    KernelValues {
        master: kernel.masters[0].name.clone(),
        kernel,
        key_range: [design.key_min, design.key_max()]
            .map(|key| literal(design.geometry().value_bits, key)),
        queue_bits: queue_bits(design),
        read_cycles: if design.channels > 1 { 3 } else { 0 },
        own_registers: registers(1).into_iter().map(register).collect(),
        die: design.memory_die().and_then(|(die, fits)| fits.then(|| die.into())),
        registers: registers(design.channels).into_iter().map(register).collect(),
        clock_mhz: design.clock_mhz as u32,
    }
}
