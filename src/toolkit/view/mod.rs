//! `dialsort view`: one short frame, co-simulated, and a page that steps through its waveform.

mod paper;
mod trace;
pub mod waveform;

use std::{io, iter};

use serde::Serialize;

use crate::toolkit::cosim::{self, Bench, Dut, Measurement, Packed};
use crate::toolkit::interrupt::Scratch;
use crate::toolkit::plan::Plan;
use crate::toolkit::template::{Renderer, template};
pub use trace::Cycle;

/// The longest frame that a page shows.
pub const MOST_BEATS: u32 = 64;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Simulation(#[from] cosim::Error),
    #[error("cannot use a temporary waveform file: {0}; check TMPDIR")]
    Waveform(#[from] io::Error),
}

/// Some keys of one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Item {
    pub key: i64,
    pub count: u32,
}

/// A frame, from its first beat in to its last beat out.
pub struct Recording {
    pub cycles: Vec<Cycle>,
    pub measurement: Measurement,
}

/// Sorts `keys` in `core`, which must have been built for waveforms, and checks every beat.
pub fn record(core: &Dut, keys: &[i64], seed: u64) -> Result<Recording, Error> {
    let folder = Scratch::new()?;
    let vcd = folder.join("frame.vcd");
    let mut bench = Bench::new(core, seed, Some(&vcd))?;
    bench.skip_clearing()?;
    let frame = iter::once(Ok(keys.iter().map(|&key| Ok((key, None)))));
    bench.run(&mut Packed::new(core.design().spec.lanes, frame), |_, _| Ok(()))?;
    let measurement = bench.measurement();
    bench.close()?;
    Ok(Recording { cycles: trace::read(&vcd, core.design())?, measurement })
}

/// The page, which needs no other file. `source` says where the keys came from.
pub fn page(design: &Plan, source: &str, cycles: &[Cycle]) -> String {
    let data =
        serde_json::json!({ "design": design.description(), "source": source, "cycles": cycles });
    let values = serde_json::json!({
        // No text of the user's may close the script that holds it.
        "data": data.to_string().replace('<', "\\u003c"),
        "style": include_str!("page.css"),
        "script": include_str!("page.js"),
    });
    Renderer::new().render(template!("src/toolkit/view/page.html"), &design.spec.name, &values)
}
