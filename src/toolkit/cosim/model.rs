//! Loads a built core and gives safe access to its ports and its clock. The other side of this
//! interface is `sim/shim.cpp`.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::path::Path;
use std::{mem, ptr, slice};

use super::build::{self, BuildOptions};
use super::{Error, Rtl};
use crate::toolkit::plan::Plan;
use crate::toolkit::spec::{Port, Spec};

type Handle = *mut c_void;
/// Null, or what went wrong.
type Message = *const c_char;

#[derive(Clone, Copy)]
struct Shim {
    new: unsafe extern "C" fn(*mut Handle, c_int, *const c_char) -> Message,
    port: unsafe extern "C" fn(Handle, *const c_char, *mut usize) -> *mut u8,
    eval: unsafe extern "C" fn(Handle, u8, u64, bool) -> Message,
    close: unsafe extern "C" fn(Handle) -> Message,
    free: unsafe extern "C" fn(Handle),
}

impl Shim {
    fn load(path: &Path) -> Result<Self, libloading::Error> {
        // SAFETY: the library was built from sim/shim.cpp, whose text is part of its cache key, and
        // the types of the fields are the signatures there.
        unsafe {
            let library = libloading::Library::new(path)?;
            let shim = Self {
                new: *library.get("shim_new")?,
                port: *library.get("shim_port")?,
                eval: *library.get("shim_eval")?,
                close: *library.get("shim_close")?,
                free: *library.get("shim_free")?,
            };
            // Never unloaded: the pointers above outlive this call, and Verilator leaves
            // thread-local destructors behind.
            mem::forget(library);
            Ok(shim)
        }
    }
}

/// A compiled design under test, from which any number of models can be started.
pub struct Dut {
    design: Plan,
    ports: Vec<Port>,
    shim: Shim,
}

impl Dut {
    /// Compiles `rtl`, which is any Verilog with the top module and ports of `design`.
    /// Calls `building` first unless the result is in the cache.
    pub fn build(
        design: &Plan,
        rtl: Rtl,
        options: BuildOptions,
        building: impl FnOnce(),
    ) -> Result<Self, Error> {
        let top = if options.kernel { design.top() } else { design.core().spec.top() };
        let path = build::library(design, &top, rtl, options, building)?;
        let shim = Shim::load(&path).map_err(|error| {
            let cause = std::error::Error::source(&error).unwrap_or(&error).to_string();
            Error::Load { path, cause }
        })?;
        Ok(Self { design: design.clone(), ports: top.ports, shim })
    }

    pub fn design(&self) -> &Plan {
        &self.design
    }

    /// What the design's core must do.
    pub fn spec(&self) -> &Spec {
        &self.design.core().spec
    }
}

/// A port of a [`Model`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin(usize);

/// Verilator keeps a port in little-endian words, so on a little-endian host it is plain bytes.
struct Storage {
    name: String,
    start: *mut u8,
    len: usize,
    /// The bits of the last byte that belong to the port. Verilator needs the others to be zero.
    last_mask: u8,
}

const _: () = assert!(cfg!(target_endian = "little"), "ports are read as little-endian bytes");

/// One running core.
pub struct Model {
    /// While this is false, the waveform has a gap.
    pub recording: bool,
    shim: Shim,
    handle: Handle,
    ports: Vec<Storage>,
    cycle: u64,
    period_ps: u64,
}

impl Model {
    /// Powers up `core`, with the contents of its registers and memories drawn from `seed`, and
    /// every input low. A waveform needs a core that was built with `trace`.
    pub fn new(core: &Dut, seed: u64, vcd: Option<&Path>) -> Result<Self, Error> {
        let vcd = vcd.map(|path| c_string(path.as_os_str().as_encoded_bytes())).transpose()?;
        let vcd = vcd.as_deref().map_or(ptr::null(), CStr::as_ptr);
        // Verilator takes seed 0 as a request for an unrepeatable one.
        let seed = fastrand::Rng::with_seed(seed).i32(1..);
        let mut handle = ptr::null_mut();
        // SAFETY: `handle` is writable, and `vcd` is null or a string that outlives the call.
        unsafe { check((core.shim.new)(&mut handle, seed, vcd))? };
        let period_ps = (1e6 / core.design.spec.clock_mhz).round() as u64;
        let mut model = Self {
            recording: true,
            shim: core.shim,
            handle,
            ports: Vec::new(),
            cycle: 0,
            period_ps,
        };

        for port in core.ports.iter().cloned() {
            let (name, mut size) = (c_string(port.name.as_bytes())?, 0);
            // SAFETY: the handle is live, `name` is a string and `size` is writable.
            let start = unsafe { (model.shim.port)(handle, name.as_ptr(), &mut size) };
            let len = port.bits.div_ceil(8) as usize;
            if start.is_null() || size < len {
                return Err(Error::Port { name: port.name, bits: port.bits });
            }
            let last_mask = u8::MAX >> (8 * len as u32 - port.bits);
            model.ports.push(Storage { name: port.name, start, len, last_mask });
            if port.input {
                model.poke(Pin(model.ports.len() - 1), &[]);
            }
        }
        Ok(model)
    }

    /// The port of the design that is called `name`.
    pub fn pin(&self, name: &str) -> Result<Pin, Error> {
        let index = self.ports.iter().position(|port| port.name == name);
        index.map(Pin).ok_or_else(|| Error::NoSuchPort(name.into()))
    }

    /// The value of a port, lowest byte first.
    pub fn peek(&self, pin: Pin) -> &[u8] {
        let port = &self.ports[pin.0];
        // SAFETY: `new` checked the length. The storage lasts as long as the handle, and changes
        // only in methods that take `&mut self`.
        unsafe { slice::from_raw_parts(port.start, port.len) }
    }

    /// Sets an input, lowest byte first. `value` is cut or zero-extended to the port's width.
    pub fn poke(&mut self, pin: Pin, value: &[u8]) {
        let port = &self.ports[pin.0];
        // SAFETY: as in `peek`; `&mut self` rules out any other view of the storage.
        let bytes = unsafe { slice::from_raw_parts_mut(port.start, port.len) };
        let (given, rest) = bytes.split_at_mut(value.len().min(port.len));
        given.copy_from_slice(&value[..given.len()]);
        rest.fill(0);
        bytes[port.len - 1] &= port.last_mask;
    }

    /// Whether a one-bit port is high.
    pub fn get(&self, pin: Pin) -> bool {
        self.peek(pin)[0] != 0
    }

    /// The value of a port of up to 64 bits.
    pub fn number(&self, pin: Pin) -> u64 {
        self.peek(pin).iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
    }

    /// Sets a one-bit input.
    pub fn set(&mut self, pin: Pin, high: bool) {
        self.poke(pin, &[high.into()]);
    }

    /// The first half of a cycle: the clock falls, and the inputs take effect.
    pub fn settle(&mut self) -> Result<(), Error> {
        self.eval(0, self.cycle * self.period_ps)
    }

    /// The second half of a cycle: the clock rises.
    pub fn clock(&mut self) -> Result<(), Error> {
        self.eval(1, self.cycle * self.period_ps + self.period_ps / 2)?;
        self.cycle += 1;
        Ok(())
    }

    /// A whole cycle.
    pub fn tick(&mut self) -> Result<(), Error> {
        self.settle()?;
        self.clock()
    }

    /// The number of rising edges so far.
    pub fn cycle(&self) -> u64 {
        self.cycle
    }

    /// Completes the waveform. Dropping the model does too, but cannot report a failed write.
    pub fn close(self) -> Result<(), Error> {
        // SAFETY: the handle is live until `drop`.
        unsafe { check((self.shim.close)(self.handle)) }
    }

    fn eval(&mut self, clock: u8, time_ps: u64) -> Result<(), Error> {
        // SAFETY: the handle is live until `drop`, and no view of a port outlasts `&mut self`.
        unsafe { check((self.shim.eval)(self.handle, clock, time_ps, self.recording)) }
    }
}

impl Drop for Model {
    fn drop(&mut self) {
        // SAFETY: the handle came from `shim_new`, and this is its last use.
        unsafe { (self.shim.free)(self.handle) }
    }
}

/// # Safety
/// `message` must be what this thread's latest call into a shim returned.
unsafe fn check(message: Message) -> Result<(), Error> {
    if message.is_null() {
        return Ok(());
    }
    // SAFETY: the shim keeps the string until this thread calls it again.
    let message = unsafe { CStr::from_ptr(message) }.to_string_lossy();
    // Verilator reports a failed write just as it does a fault in the RTL.
    Err(match message.strip_prefix("VerilatedVcd::").and_then(|rest| rest.split_once(": ")) {
        Some((_, cause)) => Error::Waveform(cause.into()),
        None => Error::Stopped(message.into_owned()),
    })
}

fn c_string(bytes: &[u8]) -> Result<CString, Error> {
    CString::new(bytes).map_err(|error| Error::Stopped(error.to_string()))
}
