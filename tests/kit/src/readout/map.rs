//! The registers and the addresses, whatever the framing.

use dialsort::toolkit::options::Framing;
use dialsort::toolkit::plan::readout::{Access, Register, registers};

use super::{BUSY, Check, Keys, Outcome, Trial};

pub const CHECKS: &[(&str, Check)] = &[
    ("the times after reset", times_after_reset),
    ("the values after reset", values_after_reset),
    ("settings", settings),
    ("addresses with nothing at them", empty_addresses),
];

fn times_after_reset(trial: &mut Trial) -> Outcome {
    for _ in 0..trial.core.reset_cycles {
        assert!(!trial.rig.input_is_ready() && !trial.rig.interrupt());
        trial.rig.tick()?;
    }
    assert!(trial.rig.input_is_ready());

    trial.rig.reset(3)?;
    let register = trial.stated("A register's address");
    let first = trial.timed(|own| own.rig.read(0))?;
    assert_eq!(first, trial.stated("End of reset to the first") + register + 1);
    assert_eq!(trial.read_cycles(0)?, register);
    Ok(())
}

fn values_after_reset(trial: &mut Trial) -> Outcome {
    for _ in 0..2 {
        trial.wait(trial.core.reset_cycles + trial.engine.clear_cycles)?;
        for Register { name, offset, reset, .. } in registers(trial.spec) {
            assert_eq!(trial.rig.read(offset)?, reset, "{name}");
        }
        assert!(!trial.rig.interrupt());
        for Register { offset, reset, .. } in registers(trial.spec) {
            trial.rig.write(offset, !reset, 0xf)?;
        }
        trial.rig.reset(1)?;
    }
    Ok(())
}

/// Each has only its own bits, takes only the bytes that are written, and changes no other.
fn settings(trial: &mut Trial) -> Outcome {
    trial.rig.traffic = BUSY;
    let is_setting = |register: &Register| register.access == Access::Setting;
    let all: Vec<_> = registers(trial.spec).into_iter().filter(is_setting).collect();
    let mut values: Vec<_> = all.iter().map(|register| register.reset).collect();
    for _ in 0..12 * all.len() {
        let (which, value, strobe) =
            (trial.rng.usize(..all.len()), trial.rng.u32(..), trial.rng.u8(..16));
        // The two low bits of an address choose no register.
        trial.rig.write(all[which].offset + trial.rng.u32(..4), value, strobe)?;
        let bytes = u32::from_le_bytes([0, 1, 2, 3].map(|byte| 0xff * (strobe >> byte & 1)));
        let mask = bytes & u32::MAX >> (32 - all[which].bits);
        values[which] = values[which] & !mask | value & mask;
        for (register, &value) in all.iter().zip(&values) {
            assert_eq!(trial.rig.read(register.offset + trial.rng.u32(..4))?, value);
        }
    }
    Ok(())
}

/// With a result to be read. Every address is answered, and a write to none of these disturbs anything.
fn empty_addresses(trial: &mut Trial) -> Outcome {
    let framed = trial.spec.framing != Framing::None;
    trial.wake()?;
    if !framed {
        trial.rig.run(true)?;
    }
    let frame = trial.frame(40, Keys::Uniform);
    trial.send(frame)?;
    let held = if framed { trial.rig.hold()? } else { 0 };

    let (all, blocks, fields) = (registers(trial.spec), trial.spec.blocks(), trial.spec.fields());
    let span = 1 << blocks.address_bits;
    let blocks_of = |field| blocks.address(field, 0)..blocks.address(field, blocks.words);
    // Each register with one more bit high, each end of each block, and some at random
    let mut addresses: Vec<u32> = (0..128).step_by(4).collect();
    addresses.extend(
        (7..blocks.address_bits).flat_map(|bit| all.iter().map(move |own| own.offset | 1 << bit)),
    );
    addresses.extend(
        (0..fields.len()).flat_map(|field| [blocks_of(field).start - 4, blocks_of(field).end]),
    );
    addresses.extend((0..40).map(|_| trial.rng.u32(..span) & !3).chain([span - 4]));
    let before: Result<Vec<_>, _> = all.iter().map(|own| trial.rig.read(own.offset)).collect();
    for address in addresses.into_iter().filter(|&address| address < span) {
        let register = all.iter().find(|register| register.offset == address);
        if register.is_none_or(|register| register.access == Access::Report) {
            trial.rig.write(address, trial.rng.u32(..), 0xf)?;
        }
        if register.is_none() && !(0..fields.len()).any(|field| blocks_of(field).contains(&address))
        {
            assert_eq!(trial.rig.read(address)?, 0, "{address:#x}");
        }
    }
    for (register, value) in all.iter().zip(before?).filter(|own| own.0.name != "cycles_low") {
        assert_eq!(trial.rig.read(register.offset)?, value, "{}", register.name);
    }
    if framed { trial.rig.read_held(held).map(drop) } else { trial.rig.read_all().map(drop) }
}
