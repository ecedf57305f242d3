//! The paper's projection onto a Cerebras WSE-3: a tile for each bin.

use serde::Serialize;

use super::{longest, transfer_seconds};
use crate::toolkit::spec::Size;

const TILES: i64 = 900_000;
/// A key travels as a 32-bit message, and its bin's counter is as wide.
const WORD_BYTES: f64 = 4.0;

/// The parameters of the paper's table.
pub const PAPER: Size = Size { lanes: 32, universe: 65_536, clock_mhz: 300.0 };

#[derive(Debug, thiserror::Error)]
#[error("a universe of {0} needs as many tiles, and a WSE-3 has {TILES}; lower --universe")]
pub struct TooManyTiles(i64);

pub fn check_tiles(universe: Option<i64>) -> Result<(), TooManyTiles> {
    universe.filter(|&tiles| tiles > TILES).map_or(Ok(()), |tiles| Err(TooManyTiles(tiles)))
}

#[derive(Clone, Debug, Serialize)]
pub struct Wafer {
    pub lanes: u32,
    pub clock_mhz: f64,
    pub tiles: u64,
    pub share_of_tiles: f64,
    pub counter_bytes_per_tile: f64,
    pub crn_cycles: u32,
    pub ingest_seconds: f64,
    pub scan_seconds: f64,
    pub ingress_keys_per_second: f64,
    /// To bring the keys in. The paper counts no result going back.
    pub pcie_seconds: f64,
    pub total_seconds: f64,
    pub dominant: &'static str,
}

pub fn project(keys: u64, size: Size, pcie_gb_s: f64) -> Wafer {
    let Size { lanes, universe, clock_mhz } = size;
    let ingress = lanes as f64 * clock_mhz * 1e6;
    let (ingest, scan) = (keys as f64 / ingress, universe as f64 / (clock_mhz * 1e6));
    let pcie = transfer_seconds(keys as f64 * WORD_BYTES, pcie_gb_s);
    Wafer {
        lanes,
        clock_mhz,
        tiles: universe,
        share_of_tiles: universe as f64 / TILES as f64,
        counter_bytes_per_tile: WORD_BYTES,
        crn_cycles: lanes.next_power_of_two().ilog2(),
        ingest_seconds: ingest,
        scan_seconds: scan,
        ingress_keys_per_second: ingress,
        pcie_seconds: pcie,
        total_seconds: pcie + ingest + scan,
        dominant: longest([("ingest", ingest), ("scan", scan), ("PCIe", pcie)]),
    }
}
