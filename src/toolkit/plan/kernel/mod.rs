//! The kernel, which sorts a buffer in memory. It wraps a histogram core for each memory channel,
//! or the cores of a radix sort, and sees only their ports.

mod card;
mod radix;
mod registers;
mod rtl;
mod rules;

use serde::Serialize;

pub(super) use card::fit;
pub use card::{card_keys, hbm_subsystem};
pub use radix::{DIGIT_BITS, OPEN_WRITES, PIECE_CYCLES, RING_ROWS, Radix};
pub use registers::{Register, Role, Spelled, argument};
pub use rtl::Rtl;
pub(super) use rules::check;

use super::parts::clog2;
use super::{Core, Fit, Setting};
use crate::toolkit::board::Resources;
use crate::toolkit::options::Output;
use crate::toolkit::spec::{Port, Spec, Top, channel, control};

#[derive(Clone, Debug, Serialize)]
pub struct Kernel {
    pub channels: u32,
    /// Whether it writes the sorted keys, and not a pair for each key present.
    pub writes_keys: bool,
    /// One for each channel.
    pub masters: Vec<Master>,
    /// Bytes in a beat of the master. Every buffer is aligned to it.
    pub bus_bytes: u32,
    /// Bytes of one key, record or pair of the result.
    pub item_bytes: u32,
    /// The most keys that are certain to come out of a channel as one run.
    pub max_keys: u64,
    /// The most that a host can sort, which must also fit in the memory beside their result.
    pub host_keys: u64,
    /// Whether the board file gives the size of that memory.
    pub memory_known: bool,
    /// Whether that memory is what limits `host_keys`.
    pub memory_bound: bool,
    /// Most beats in a burst: a power of two, and at most 4 KB.
    pub burst_beats: u32,
    /// Most bursts outstanding each way: a power of two.
    pub outstanding: u32,
    /// Address bits of the control slave.
    pub control_bits: u32,
    pub embedded: bool,
    /// The one die that the card's memory joins, and whether the kernel fits in it.
    #[serde(skip)]
    pub memory_die: Option<(String, bool)>,
    /// A storer's queue holds 2^this pairs.
    pub queue_bits: u32,
    /// If it sorts records.
    pub radix: Option<Radix>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Master {
    /// What the names of its ports start with.
    pub name: String,
    /// The banks that it is linked to, if the board has a Vitis platform.
    pub memory: Option<String>,
}

/// The cores of the kernel of `spec`, and what the whole design takes. `own` is what it would ask of
/// a core alone, and `build` makes the first. The cores of several channels give counts to be added.
pub(super) fn cores(
    spec: &Spec,
    own: Spec,
    build: impl FnOnce(Spec, &Setting) -> Core,
) -> (Vec<Core>, Resources) {
    if spec.is_radix_kernel() {
        return radix::cores(&own, build);
    }
    let channels = spec.channels();
    let setting =
        Setting { copies: channels, beside: rtl::resources(&own, channels), one_frame: true };
    let output = if channels > 1 { Output::Counts } else { own.output };
    setting.around(Spec { output, ..own }, build)
}

/// That is every key of a small universe, and so any share. A share with more different keys holds
/// up the channels after it, until its queue has room.
fn queue_bits(spec: &Spec) -> u32 {
    let bins = spec.universe.min(1 << 16) as u32;
    clog2(bins.min(4096).max(bins / 4)).clamp(8, 14)
}

impl Kernel {
    /// `resources` are those of the whole design.
    pub(super) fn around(spec: &Spec, cores: &[Core], resources: Resources) -> Self {
        let (channels, writes_keys) = (spec.channels(), spec.output == Output::Keys);
        let memories = spec.board.vitis.as_ref().and_then(|vitis| vitis.memories(channels));
        let master = |channel: u32| Master {
            name: if channels > 1 { format!("m_axi_gmem{channel}") } else { "m_axi_gmem".into() },
            memory: memories.as_ref().map(|each| each[channel as usize].clone()),
        };
        let radix = spec.is_radix_kernel().then(|| Radix::of(spec));
        let (max_keys, burst_beats, outstanding) = match radix {
            Some(_) => (radix::max_keys(spec, &cores[1]), radix::BURST_BEATS, radix::OUTSTANDING),
            None => (cores[0].run_keys(), 32, 16),
        };
        let counted = (max_keys * u64::from(channels)).min(u32::MAX.into());
        let (held, slot_bytes) = (card_keys(spec), spec.record_bits() / 8);
        Self {
            channels,
            writes_keys,
            masters: (0..channels).map(master).collect(),
            bus_bytes: spec.lanes * slot_bytes,
            item_bytes: if writes_keys { slot_bytes } else { 8 },
            max_keys,
            host_keys: held.map_or(counted, |held| held.min(counted)),
            memory_known: held.is_some(),
            memory_bound: held.is_some_and(|held| held <= counted),
            burst_beats,
            outstanding,
            control_bits: 12,
            embedded: spec.board.is_embedded(),
            memory_die: card::memory_die(spec, resources),
            queue_bits: queue_bits(spec),
            radix,
        }
    }

    /// The keys that a host gives each channel, of `keys` in all: whole beats, until they run out.
    pub fn slice_keys(&self, spec: &Spec, keys: u64) -> u64 {
        keys.div_ceil(self.channels.into()).max(1).next_multiple_of(spec.lanes.into())
    }

    pub(super) fn top(&self, name: &str) -> Top {
        let module = format!("{name}_kernel");
        Top { module, clock: "ap_clk", reset: "ap_rst_n", ports: self.ports() }
    }

    pub(super) fn warnings(&self, spec: &Spec, fit: &Fit) -> Vec<String> {
        let (title, mut warnings) = (&spec.board.title, Vec::new());
        let tested = spec.board.vitis.as_ref().and_then(|v| v.channels.as_ref()?.tested_ports);
        if let Some(tested) = tested.filter(|&tested| self.channels > tested) {
            warnings.push(format!(
                "the {title} is known to have the power for {tested} busy memory ports, and this \
                 kernel has {}; check Vivado's power report",
                self.channels
            ));
        }
        if let Some((die, false)) = self.memory_die.as_ref().filter(|_| fit.fits()) {
            warnings.push(format!(
                "the kernel is too large for {die}, the only die of the {title} that the memory \
                 joins; it will have to cross dies, and may miss its clock"
            ));
        }
        warnings
    }

    /// The ports of `<name>_kernel`, in order.
    fn ports(&self) -> Vec<Port> {
        let port = |name: &str, input, bits| Port::new(name, input, bits);
        let mut ports =
            vec![port("ap_clk", true, 1), port("ap_rst_n", true, 1), port("interrupt", false, 1)];
        ports.extend(control(self.control_bits));

        let data = ("data", 8 * self.bus_bytes);
        let request = [
            ("id", 1),
            ("addr", 64),
            ("len", 8),
            ("size", 3),
            ("burst", 2),
            ("cache", 4),
            ("prot", 3),
        ];
        for Master { name, .. } in &self.masters {
            let own = |way: &str, input, sent: &[_]| channel(&format!("{name}_{way}"), input, sent);
            ports.extend(own("aw", false, &request));
            ports.extend(own("w", false, &[data, ("strb", self.bus_bytes), ("last", 1)]));
            ports.extend(own("b", true, &[("id", 1), ("resp", 2)]));
            ports.extend(own("ar", false, &request));
            ports.extend(own("r", true, &[("id", 1), data, ("resp", 2), ("last", 1)]));
        }
        ports
    }
}
