//! Proves that a mutant cannot be told from the sound core, with ABC.

use std::fs;
use std::os::unix::process::ExitStatusExt;

use dialsort::toolkit::plan::Core;
use dialsort::toolkit::spec::{Port, Top};
use dialsort::toolkit::tool::{self, Tool};

use super::mutants::{Mutants, Mutation, SELECT_BITS, declarations, yosys};
use super::twin;

/// The processor time that ABC gets for each of its two tries, so that load changes no verdict.
const SECONDS: u32 = 5;
/// The signal that ends a process at its limit.
const SIGXCPU: i32 = 24;

/// For a fault that never acts.
const ON_SHARED_STATE: &str =
    "read twins.blif; strash; orpos; &get; &scl; &put; ifraig; scleanup; pdr";
/// For one that acts, and never shows. Induction merges what is equal, and PDR takes the rest.
const ON_WHOLE_CORES: &str =
    "miter sound.blif mutant.blif; &get; &scl; &lcorr; &scorr; &put; dc2; pdr -nct";

pub struct Prover<'a> {
    mutants: &'a Mutants,
    /// The gates of every mutant, with the selection as an input.
    blif: String,
}

impl<'a> Prover<'a> {
    pub fn new(mutants: &'a Mutants) -> Self {
        let dir = &mutants.dir;
        let of_core = |core: &Core| {
            include_str!("open_ram.v").replace("dialsort_", &format!("{}_", core.spec.name))
        };
        let rams: String = mutants.design.cores.iter().map(of_core).collect();
        fs::write(dir.join("open_ram.v"), rams).unwrap();
        fs::write(dir.join("observed.v"), observed(&mutants.design.top())).unwrap();
        yosys(
            dir,
            "read_rtlil mutants.il; read_verilog open_ram.v observed.v; hierarchy -top observed; \
             proc; flatten; expose a:ram_asked; expose -input a:ram_word; \
             dffunmap; techmap; opt_clean -purge; check -assert; setundef -zero -init; \
             write_blif -noalias observed.blif",
        );
        Self { mutants, blif: fs::read_to_string(dir.join("observed.blif")).unwrap() }
    }

    /// False means only that there is no proof.
    pub fn proves_equivalent(&self, mutation: &Mutation) -> bool {
        // ABC gives every flip-flop the one clock, so it would not see the fault.
        if mutation.is_on_a_clock() {
            return false;
        }
        let [sound, mutant] = [0, mutation.number].map(|number| self.gates(number));
        let twins = twin::on_shared_state(&sound, &mutant);
        for (name, blif) in [("sound.blif", sound), ("mutant.blif", mutant), ("twins.blif", twins)]
        {
            fs::write(self.mutants.dir.join(name), blif).unwrap();
        }
        self.proves(ON_SHARED_STATE) || self.proves(ON_WHOLE_CORES)
    }

    fn proves(&self, script: &str) -> bool {
        // ABC's own limit covers PDR alone.
        let limit = format!("--cpu={SECONDS}:{}", SECONDS + 1);
        let args = [&limit, "--core=0", "yosys-abc", "-c", script];
        let printed = match Tool::new("prlimit", "util-linux").run(&self.mutants.dir, args) {
            Err(tool::Error::Failed { status, .. }) if status.signal() == Some(SIGXCPU) => {
                return false;
            }
            result => result.unwrap_or_else(|error| panic!("{error}")),
        };
        let verdicts = ["Property proved", "was asserted in frame", "Property UNDECIDED"];
        assert!(verdicts.iter().any(|verdict| printed.contains(verdict)), "{printed}");
        printed.contains(verdicts[0])
    }

    /// The gates with the selection tied to `number`.
    fn gates(&self, number: u32) -> String {
        let (mut blif, mut constants) = (self.blif.clone(), String::new());
        for bit in 0..SELECT_BITS {
            // Its first mention is in the list of inputs.
            blif = blif.replacen(&format!(" mutant[{bit}]"), "", 1);
            let value = if number >> bit & 1 == 1 { "1\n" } else { "" };
            constants += &format!(".names mutant[{bit}]\n{value}");
        }
        blif.replace("\n.end\n", &format!("\n{constants}.end\n"))
    }
}

/// A module that resets the core in its first cycle, and zeroes the outputs that mean nothing.
fn observed(Top { clock, reset, ports, .. }: &Top) -> String {
    let (mut links, mut body) = (String::new(), String::new());
    for Port { name, input, bits } in ports {
        if *input {
            let gate = if name == reset { " && started" } else { "" };
            links += &format!(".{name}({name}{gate}), ");
            continue;
        }
        links += &format!(".{name}(raw_{name}), ");
        body += &format!("wire [{bits}-1:0] raw_{name};\n");
        let (stream, signal) = name.rsplit_once('_').unwrap_or(("", name));
        for bit in 0..*bits {
            let valid = format!("raw_{stream}_tvalid");
            let means = match (stream, signal) {
                _ if ["valid", "ready", "interrupt"].iter().any(|end| signal.ends_with(end)) => {
                    "started".into()
                }
                ("s_axi_control", _) => format!("raw_{stream}_{}valid", &signal[..1]),
                ("m_axi_gmem", _) if signal.starts_with('w') => format!("raw_{stream}_wvalid"),
                ("m_axi_gmem", _) => format!("raw_{stream}_{}valid", &signal[..2]),
                ("m_axis", "tdata") => format!("{valid} && raw_m_axis_tkeep[{}]", bit / 8),
                ("m_axis", "tuser") => format!("{valid} && raw_m_axis_tlast"),
                _ => valid,
            };
            body += &format!("assign {name}[{bit}] = {means} && raw_{name}[{bit}];\n");
        }
    }
    format!(
        "module observed (input wire [{SELECT_BITS}-1:0] mutant, {});\n\
         reg started = 0;\n\
         always @(posedge {clock}) started <= 1;\n\
         {body}\
         mutants core ({links}.mutant(mutant));\n\
         endmodule\n",
        declarations(ports)
    )
}
