//! Projections of how long a sort takes on hardware. They need no tool, and measure nothing.

pub mod cycles;
pub mod fpga;
pub mod kernel;
pub mod photonic;
pub mod radix;
pub mod wafer;

/// PCIe 3.0 x16, each way: the most that AMD's example measures on a card, and the paper's figure.
pub const PCIE_GB_S: f64 = 12.0;
pub const PAPER_PCIE_GB_S: f64 = 16.0;

/// What AMD's tutorial measures for reads at random addresses in one HBM pseudo-channel: the bytes
/// of a burst, and GB/s. At 64 bytes it is half of the first, so a shorter burst takes as long.
const BURST_GB_S: [(f64, f64); 3] = [(128.0, 9.6), (256.0, 12.6), (512.0, fpga::HBM_GB_S)];

/// The bytes of long bursts that take a memory as long as one burst of `bytes` does.
pub fn burst_cost(bytes: f64) -> f64 {
    let points = BURST_GB_S.map(|(bytes, gb_s)| (bytes, bytes * fpga::HBM_GB_S / gb_s));
    match points.iter().position(|point| bytes <= point.0) {
        Some(0) => points[0].1,
        Some(n) => {
            let ((shorter, low), (longer, high)) = (points[n - 1], points[n]);
            low + (high - low) * (bytes - shorter) / (longer - shorter)
        }
        None => bytes,
    }
}

/// The time to move `bytes` at `gb_s` gigabytes a second.
fn transfer_seconds(bytes: f64, gb_s: f64) -> f64 {
    bytes / (gb_s * 1e9)
}

/// The name of the longest of `terms`.
fn longest<const N: usize>(terms: [(&'static str, f64); N]) -> &'static str {
    terms.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or("", |(name, _)| name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_burst_costs_what_gives_the_published_rate() {
        for (bytes, gb_s) in
            [(64.0, 4.8), (128.0, 9.6), (256.0, 12.6), (512.0, 13.1), (999.0, 13.1)]
        {
            assert!((fpga::HBM_GB_S * bytes / burst_cost(bytes) - gb_s).abs() < 1e-9, "{bytes}");
        }
    }
}
