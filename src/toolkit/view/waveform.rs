//! Reads signals from a VCD file, as a flip-flop sees them: just before each rising edge.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

use vcd::{Command, IdCode, Value};

/// The signals that were asked for, in one cycle.
#[derive(Clone, Debug, Default)]
pub struct Sample(HashMap<String, Vec<u8>>);

impl Sample {
    /// A signal, lowest byte first.
    pub fn bytes(&self, name: &str) -> &[u8] {
        &self.0[name]
    }

    /// Field `index` of a signal that is cut into fields of at most 32 `bits`.
    pub fn field(&self, name: &str, index: u32, bits: u32) -> u32 {
        let bytes = self.bytes(name);
        let bit = |place: u32| u32::from(bytes[place as usize / 8] >> (place % 8) & 1);
        (index * bits..(index + 1) * bits).rev().fold(0, |value, place| value << 1 | bit(place))
    }

    pub fn bit(&self, name: &str, index: u32) -> bool {
        self.field(name, index, 1) == 1
    }
}

/// A sample for each rising edge of `aclk`. `names` are below the module `top`, with a dot
/// between scopes.
pub fn read(path: &Path, top: &str, names: &[String]) -> io::Result<Vec<Sample>> {
    let mut parser = vcd::Parser::new(BufReader::new(File::open(path)?));
    let header = parser.parse_header()?;
    let find = |name: &str| {
        let path: Vec<_> = ["TOP", top].into_iter().chain(name.split('.')).collect();
        // Only some releases of Verilator put the design in a scope of their own.
        let found = header.find_var(&path).or_else(|| header.find_var(&path[1..]));
        found.ok_or_else(|| io::Error::other(format!("it has no signal {name}")))
    };
    let clock = find("aclk")?.code;
    // Wires that are joined share a code.
    let mut wanted: HashMap<IdCode, Vec<&String>> = HashMap::new();
    let mut now = Sample::default();
    for name in names {
        let signal = find(name)?;
        wanted.entry(signal.code).or_default().push(name);
        now.0.insert(name.clone(), vec![0; signal.size.div_ceil(8) as usize]);
    }

    let (mut samples, mut before) = (Vec::new(), now.clone());
    for command in parser {
        let (code, bits) = match command? {
            Command::Timestamp(_) => {
                before = now.clone();
                continue;
            }
            Command::ChangeScalar(code, Value::V1) if code == clock => {
                samples.push(before.clone());
                continue;
            }
            Command::ChangeScalar(code, value) => (code, vec![value]),
            Command::ChangeVector(code, vector) => (code, vector.into()),
            _ => continue,
        };
        for &name in wanted.get(&code).into_iter().flatten() {
            let bytes = now.0.get_mut(name).expect("every wanted name has a value");
            bytes.fill(0);
            for (place, &bit) in bits.iter().rev().enumerate() {
                bytes[place / 8] |= u8::from(bit == Value::V1) << (place % 8);
            }
        }
    }
    Ok(samples)
}
