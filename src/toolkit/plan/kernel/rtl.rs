//! The kernel's Verilog, and what it takes.

use serde::Serialize;

use super::{Kernel, Master, Register, Spelled, queue_bits, radix};
use crate::toolkit::board::{RamStyle, Resources};
use crate::toolkit::options::Output;
use crate::toolkit::plan::Part;
use crate::toolkit::plan::parts::{AXI_LITE, CLEARER, Packer, TREE, area, literal};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::spec::Spec;

/// Cycles from an address on the control bus to the word of another channel's argument.
const ARGUMENT_CYCLES: u32 = 3;

/// What the kernel adds to its cores.
pub struct Rtl {
    /// Each after those that it uses. A core may already have some.
    pub modules: Vec<Part>,
    /// The kernel's top module: its header's lines, and its sections.
    pub header: Vec<String>,
    pub sections: Vec<Part>,
    /// Cycles that a read of the control registers waits for its word.
    pub read_cycles: u32,
}

#[derive(Serialize)]
struct ControlValues {
    registers: Vec<Spelled>,
    /// Those of channel 0, which the module holds itself.
    own_registers: Vec<Spelled>,
    scratch: bool,
}

/// The keys that the cores take, with the lowest and the highest as Verilog numbers.
#[derive(Serialize)]
struct KeyValues {
    lanes: u32,
    key_bits: u32,
    value_bits: u32,
    signed: bool,
    first_key: String,
    last_key: String,
}

#[derive(Serialize)]
struct ChannelValues<'a> {
    master: &'a str,
    max_keys: u64,
    out_bits: u32,
    /// From the core seeing the writer's room to its beat.
    in_flight: u32,
}

#[derive(Serialize)]
struct ChannelsValues<'a> {
    keys: &'a KeyValues,
    masters: &'a [Master],
    max_keys: u64,
    writers: u32,
    writes_pairs: bool,
    queue_bits: u32,
}

/// What expands a channel's share of the merged histogram, whose bins are already keys.
fn packer(spec: &Spec) -> Packer<'_> {
    Packer { spec, bin_bits: spec.value_bits(), count_bits: 32, scan_bits: 0, end_bits: 0 }
}

impl Kernel {
    pub fn rtl(&self, spec: &Spec) -> Rtl {
        let own = self.registers().into_iter().filter(|register| register.channel == 0);
        let control = ControlValues {
            registers: self.registers().into_iter().map(Register::spelled).collect(),
            own_registers: own.map(Register::spelled).collect(),
            scratch: self.radix.is_some(),
        };
        let (own, sections) = match (&self.radix, self.channels) {
            (Some(_), _) => radix::rtl(spec, &self.masters[0].name, self.max_keys),
            (None, 1) => self.of_one(spec),
            (None, _) => self.of_several(spec),
        };
        let control = vec![AXI_LITE, hdl!("kernel/kernel_control.v").with(control)];
        Rtl {
            modules: [control, own].concat(),
            header: self.header(spec),
            sections,
            read_cycles: if self.channels > 1 { ARGUMENT_CYCLES } else { 0 },
        }
    }

    /// The modules and the sections of a kernel of one channel.
    fn of_one(&self, spec: &Spec) -> (Vec<Part>, Vec<Part>) {
        let (module, section) = match self.writes_keys {
            true => (hdl!("kernel/kernel_gauge.v"), hdl!("kernel/keys.top.v")),
            false => (hdl!("kernel/kernel_gather.v"), hdl!("kernel/pairs.top.v")),
        };
        let values = ChannelValues {
            master: &self.masters[0].name,
            max_keys: self.max_keys,
            out_bits: spec.out_bits(),
            in_flight: (!self.writes_keys).into(),
        };
        let modules = vec![
            hdl!("kernel/kernel_run.v"),
            hdl!("kernel/kernel_issuer.v"),
            hdl!("kernel/kernel_reader.v"),
            module,
            hdl!("kernel/kernel_tally.v"),
            hdl!("kernel/kernel_writer.v"),
        ];
        let (channel, writer) = (hdl!("kernel/channel.top.v"), hdl!("kernel/writer.top.v"));
        (modules, vec![channel.with(&values), section, writer.with(&values)])
    }

    /// The same for several.
    fn of_several(&self, spec: &Spec) -> (Vec<Part>, Vec<Part>) {
        let value_bits = spec.value_bits();
        let keys = KeyValues {
            lanes: spec.lanes,
            key_bits: spec.key_bits,
            value_bits,
            signed: spec.signed(),
            first_key: literal(value_bits, spec.key_min),
            last_key: literal(value_bits, spec.key_max()),
        };
        let values = ChannelsValues {
            keys: &keys,
            masters: &self.masters,
            max_keys: self.max_keys,
            writers: if self.writes_keys { self.channels } else { 1 },
            writes_pairs: !self.writes_keys,
            queue_bits: self.queue_bits,
        };
        let mut modules = vec![
            TREE,
            hdl!("kernel/kernel_arguments.v"),
            hdl!("kernel/kernel_runs.v"),
            hdl!("kernel/kernel_issuer.v"),
            hdl!("kernel/kernel_reader.v"),
            hdl!("kernel/kernel_adder.v"),
            hdl!("kernel/kernel_counter.v").with(&keys),
            hdl!("kernel/kernel_sifter.v"),
        ];
        let writing = [hdl!("kernel/kernel_tally.v"), hdl!("kernel/kernel_writer.v")];
        let (clearer, pairs) = (CLEARER, hdl!("output/pairs.v"));
        let section = if self.writes_keys {
            modules.extend(writing.into_iter().chain([hdl!("kernel/kernel_taker.v")]));
            modules.extend(packer(spec).modules());
            modules.extend([clearer, pairs, hdl!("kernel/kernel_key_storer.v")]);
            hdl!("kernel/shares.top.v").with(&values)
        } else {
            modules.extend([hdl!("kernel/kernel_gather.v")].into_iter().chain(writing));
            modules.extend([clearer, pairs, hdl!("kernel/kernel_pair_storer.v")]);
            hdl!("kernel/merged.top.v")
        };
        (modules, vec![hdl!("kernel/channels.top.v").with(&values), section])
    }

    /// What the kernel's header says of its input and its result.
    fn header(&self, spec: &Spec) -> Vec<String> {
        let Spec { ref name, key_bits, key_min, .. } = *spec;
        let Self { channels, writes_keys: keys, max_keys: most, .. } = *self;
        let key_max = spec.key_max();
        let pairs = "Out: A 32-bit key and its 32-bit count for each key present, ascending, at";
        let sorted = format!("Out: Those from {key_min} to {key_max}, ascending");
        let text = match (channels, keys) {
            _ if self.radix.is_some() => radix::header(spec, most),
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
}

/// What a kernel of `channels` takes, besides its cores.
pub(super) fn resources(spec: &Spec, channels: u32) -> Resources {
    let (Spec { lanes, key_bits, .. }, family) = (spec, spec.board.family());
    let (beat, pair) = (lanes * (key_bits + 1) + 1, spec.value_bits() + 34);
    let reader = area::queue(family, beat, 1) + Resources::logic(150 + 2 * lanes, 200 + beat);
    let writer = Resources::ram(family, RamStyle::Distributed, 64, beat)
        + Resources::logic(130 + beat, 130 + beat);
    let control = Resources::logic(380, 380);
    if channels == 1 {
        return control + reader + writer;
    }
    let adder = area::queue(family, pair, 0)
        + area::queue(family, 32, 4)
        + Resources::logic(70, 170 + pair);
    let arguments = Resources::logic(130, 330);
    let expander = Resources::logic(180, 250 + 4 * pair)
        + Resources::ram(family, RamStyle::Block, 1 << queue_bits(spec), pair)
        + packer(spec).resources(12);
    let writers = if spec.output == Output::Keys { (writer + expander) * channels } else { writer };
    control + (reader + adder + arguments) * channels + writers
}
