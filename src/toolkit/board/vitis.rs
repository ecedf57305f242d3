//! The part of a board file that is about Vitis: its platform, and the card's memory.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

/// What Vitis needs to link a kernel, and the resources that its platform leaves free.
/// Where one is not given, the device's figure stands.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Vitis {
    pub platform: String,
    /// The banks that a kernel's one master reaches, as `--connectivity.sp` names them.
    pub memory: String,
    /// The size of a bank, in units of 2^20 bytes.
    #[serde(alias = "bank-mb", skip_serializing_if = "Option::is_none")]
    pub bank_mb: Option<u32>,
    /// Whether the host is on the chip. By default, a Zynq's, a Kria's and a Versal's is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub embedded: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub luts: Option<u64>,
    #[serde(alias = "flip-flops", skip_serializing_if = "Option::is_none")]
    pub flip_flops: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bram36: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uram: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub channels: Option<Channels>,
}

/// The memory that a kernel of several channels shares out among its masters.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Channels {
    /// Such as `HBM[0:31]`. Each bank has a port, so there can be as many masters.
    pub banks: String,
    /// Neighbouring banks that share a switch.
    #[serde(alias = "switch-banks", skip_serializing_if = "Option::is_none")]
    pub switch_banks: Option<u32>,
    /// The most masters that the card is known to have the power for.
    #[serde(alias = "tested-ports", skip_serializing_if = "Option::is_none")]
    pub tested_ports: Option<u32>,
    /// What all of the banks together have been measured to carry.
    #[serde(alias = "gb-s", skip_serializing_if = "Option::is_none")]
    pub gb_s: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub die: Option<Die>,
}

/// The one die that the memory joins, and what the platform leaves of it.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Die {
    pub name: String,
    pub luts: u64,
    #[serde(alias = "flip-flops")]
    pub flip_flops: u64,
    pub bram36: u64,
    pub uram: u64,
}

/// The kind and the numbers of the banks in a form like `DDR[1]` or `HBM[0:3]`.
pub fn banks(memory: &str) -> Option<(&str, RangeInclusive<u32>)> {
    let (kind, numbers) = memory.strip_suffix(']')?.split_once('[')?;
    let (first, last) = numbers.split_once(':').unwrap_or((numbers, numbers));
    let number = |text: &str| text.parse::<u16>().ok().filter(|_| !text.starts_with('+'));
    Some((kind, number(first)?.into()..=number(last)?.into()))
}

/// The name of the banks from `first` to `last`.
fn span(kind: &str, first: u32, last: u32) -> String {
    if first == last { format!("{kind}[{first}]") } else { format!("{kind}[{first}:{last}]") }
}

impl Vitis {
    /// Three equal parts of `memory`, if it has three banks or more.
    pub fn thirds(&self) -> Option<[String; 3]> {
        let (kind, all) = banks(&self.memory)?;
        let (first, each) = (*all.start(), all.count() as u32 / 3);
        let part = |n: u32| span(kind, first + n * each, first + (n + 1) * each - 1);
        (each > 0).then(|| [0, 1, 2].map(part))
    }

    /// The memory of each of `count` masters, if the board has enough banks. The masters are spread
    /// over the switches, and none has banks of two, since the links between switches can saturate.
    pub fn memories(&self, count: u32) -> Option<Vec<String>> {
        if count == 1 {
            return Some(vec![self.memory.clone()]);
        }
        let channels = self.channels.as_ref()?;
        let (kind, all) = banks(&channels.banks)?;
        let width = channels.switch_banks.unwrap_or(1);
        let switches = all.clone().count() as u32 / width;
        if count > switches * width {
            return None;
        }
        let of_switch = |switch: u32| {
            let masters = count / switches + u32::from(switch < count % switches);
            let base = all.start() + switch * width;
            let edge = move |master: u32| base + master * width / masters;
            (0..masters).map(move |master| span(kind, edge(master), edge(master + 1) - 1))
        };
        Some((0..switches).flat_map(of_switch).collect())
    }

    /// The size of `memory`, if the board file gives that of a bank.
    pub fn bytes(&self, memory: &str) -> Option<u64> {
        let count = banks(memory).map_or(1, |(_, numbers)| numbers.count() as u64);
        self.bank_mb.map(|size| (count * u64::from(size)) << 20)
    }
}
