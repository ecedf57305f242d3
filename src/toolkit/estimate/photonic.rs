//! The paper's photonic scan: a pulse runs along a waveguide, past a ring resonator for each bin.
//! The paper gives no figures for it, so every number here follows from assumptions.

use serde::Serialize;

const LIGHT_M_S: f64 = 299_792_458.0;

/// Round figures for a silicon waveguide.
pub const PITCH_UM: f64 = 20.0;
pub const GROUP_INDEX: f64 = 4.2;
pub const LOSS_DB_CM: f64 = 2.0;

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Waveguide {
    /// From one resonator to the next.
    pub pitch_um: f64,
    pub group_index: f64,
    pub loss_db_cm: f64,
}

#[derive(Clone, Debug, Serialize)]
pub struct Sweep {
    pub assumptions: Waveguide,
    pub resonators: u32,
    pub length_m: f64,
    pub sweep_seconds: f64,
    /// What a detector must resolve to tell neighbouring keys apart.
    pub step_seconds: f64,
    /// In the waveguide alone, before any resonator takes its share.
    pub loss_db: f64,
    pub shows: &'static str,
}

pub fn project(universe: u32, waveguide: Waveguide) -> Sweep {
    let length_m = universe as f64 * waveguide.pitch_um * 1e-6;
    let sweep_seconds = length_m * waveguide.group_index / LIGHT_M_S;
    Sweep {
        assumptions: waveguide,
        resonators: universe,
        length_m,
        sweep_seconds,
        step_seconds: sweep_seconds / universe as f64,
        loss_db: 100.0 * length_m * waveguide.loss_db_cm,
        shows: "presence only, not counts",
    }
}
