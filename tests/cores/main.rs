//! What the generated cores and kernels do in simulation: their results, rates and latencies.

mod buses;
mod choice;
mod contract;
#[cfg(unix)]
mod host;
mod kernel;
mod promises;
mod radix;
mod readout;
mod records;
mod short_frames;
mod storage;
mod streams;
mod sweep;
mod waveform;
