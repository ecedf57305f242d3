//! Why a co-simulation failed.

use std::io;
use std::path::{Path, PathBuf};

use super::{Answer, Command};
use crate::toolkit::oracle::{KeyDoesNotFit, Payload, Slot};
use crate::toolkit::spec::{Carries, Signal};
use crate::toolkit::{keyfile, tool};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The core is wrong. Every other variant says that it could not be checked.
    #[error("cycle {cycle}: {fault}")]
    Fault { cycle: u64, fault: Fault },
    #[error("the simulation stopped: {0}")]
    Stopped(String),
    #[error(transparent)]
    Tool(#[from] tool::Error),
    #[error("{0} is too old; install Verilator 5.006 or later")]
    OldVerilator(String),
    #[error("there is no home folder for the build cache; set DIALSORT_CACHE to a folder")]
    NoCache,
    #[error(
        "cannot use {path} for the build cache: {source}; set DIALSORT_CACHE to another folder"
    )]
    Cache { path: PathBuf, source: io::Error },
    #[error("DIALSORT_CACHE_MB is {0:?}; give a whole number of megabytes, or unset it")]
    CacheSize(String),
    #[error("cannot load {path}: {cause}; delete it, or set DIALSORT_CACHE to another folder")]
    Load { path: PathBuf, cause: String },
    #[error("the RTL has no {bits}-bit port {name}; it must have the ports that its options give")]
    Port { name: String, bits: u32 },
    #[error("the design has no port {0}")]
    NoSuchPort(String),
    #[error("cannot read {path}: {source}; --rtl takes a folder that `dialsort gen` wrote")]
    Rtl { path: PathBuf, source: io::Error },
    #[error(transparent)]
    Input(#[from] keyfile::Error),
    #[error(transparent)]
    KeyDoesNotFit(#[from] KeyDoesNotFit),
    #[error("payload {payload} does not fit {bits} bits; raise --payload-bits")]
    PayloadDoesNotFit { payload: i64, bits: u32 },
    #[error("a beat of {slots} slots does not fit {lanes} lanes")]
    WideBeat { slots: usize, lanes: usize },
    #[error("a beat has an empty lane, and this framing has no TKEEP")]
    NoKeep,
    #[error("the input has {0} keys, too few for one frame of this design")]
    NoFrame(u64),
    #[error("there are more than the {0} keys that this kernel sorts")]
    MoreKeysThan(u64),
    #[error("this machine has too little free memory to simulate a kernel on {0} records")]
    NoRoom(u64),
    #[error("there are {keys} keys, and this kernel sorts at most {most}")]
    TooManyKeys { keys: u64, most: u64 },
    #[error("no run is held for {0}; send a frame first")]
    NothingHeld(Command),
    #[error("cannot save the output: {0}")]
    Save(io::Error),
    #[error("cannot save the waveform: {0}; write it elsewhere, or simulate fewer keys")]
    Waveform(String),
}

impl Error {
    pub(super) fn cache(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::Cache { path: path.into(), source }
    }
}

/// How a core broke its contract. Frames, their output beats and lanes count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("frame {frame}, beat {beat}, lane {lane}: expected {expected}, got {actual}")]
    Lane { frame: u64, beat: u64, lane: usize, expected: Slot, actual: Slot },
    #[error(
        "frame {frame}, beat {beat}, {flag}: expected {}, got {}",
        u8::from(*expected), u8::from(!expected)
    )]
    Flag { frame: u64, beat: u64, flag: &'static str, expected: bool },
    #[error("frame {frame}, beat {beat}, the count of {key}: expected {expected}, got {actual}")]
    Count { frame: u64, beat: u64, key: i64, expected: i64, actual: i64 },
    #[error(
        "frame {frame}, beat {beat}, lane {lane}, the payload of {key}: expected {}, got {}",
        payloads[0], payloads[1]
    )]
    Payload { frame: u64, beat: u64, lane: usize, key: i64, payloads: Box<[Payload; 2]> },
    #[error("frame {frame}, {query}: expected {expected}, got {actual}")]
    Answer { frame: u64, query: Command, expected: Answer, actual: Answer },
    #[error("the core took {0} with no run held, or with an answer still to give")]
    Untimely(Command),
    #[error("{} is high, but no output is due", .0.port(Signal::Valid))]
    Unasked(Carries),
    #[error("{0} changed while a beat was waiting for TREADY")]
    Unstable(String),
    #[error("{0} changed between clock edges, so it depends combinationally on an input")]
    Combinational(String),
    #[error("{0} is high after a clock edge in reset")]
    HighInReset(String),
    #[error(
        "s_axis_tready is low, so a source that never waits loses a beat; \
         the datasheet says how far apart its frames must be, or with none, how often it must pause"
    )]
    Lost,
    #[error("{what}: expected {expected}, got {actual}")]
    Word { what: String, expected: String, actual: u64 },
    #[error("the bus: {0}")]
    Bus(String),
    #[error("the kernel: {0}")]
    Kernel(String),
    #[error("the core hangs: {port} has been low for {cycles} cycles")]
    Hang { port: String, cycles: u64 },
}
