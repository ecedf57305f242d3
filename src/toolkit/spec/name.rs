//! The rules for `--name`, which becomes a module name, a prefix and a file name.

use super::{CLOCK, CONTROL, Carries, INTERRUPT, RESET, Refusal};

const MAX_LENGTH: usize = 64;

/// The keywords of IEEE 1364-2005.
const VERILOG: &str = "\
    always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config \
    deassign default defparam design disable edge else end endcase endconfig endfunction \
    endgenerate endmodule endprimitive endspecify endtable endtask event for force forever fork \
    function generate genvar highz0 highz1 if ifnone incdir include initial inout input instance \
    integer join large liblist library localparam macromodule medium module nand negedge nmos nor \
    noshowcancelled not notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 \
    pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release repeat \
    rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled signed small specify specparam \
    strong0 strong1 supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand \
    trior trireg unsigned use uwire vectored wait wand weak0 weak1 while wire wor xnor xor";

/// The keywords that IEEE 1800-2017 adds. Most tools read a `.v` file with them in force.
const SYSTEM_VERILOG: &str = "\
    accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof bit \
    break byte chandle checker class clocking const constraint context continue cover covergroup \
    coverpoint cross dist do endchecker endclass endclocking endgroup endinterface endpackage \
    endprogram endproperty endsequence enum eventually expect export extends extern final \
    first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies import \
    inside int interconnect interface intersect join_any join_none let local logic longint \
    matches modport nettype new nexttime null package packed priority program property protected \
    pure rand randc randcase randsequence ref reject_on restrict return s_always s_eventually \
    s_nexttime s_until s_until_with sequence shortint shortreal soft solve static string strong \
    struct super sync_accept_on sync_reject_on tagged this throughout timeprecision timeunit type \
    typedef union unique unique0 until until_with untyped var virtual void wait_order weak \
    wildcard with within";

/// Icarus's extra types, then Verilator's built-in package, its classes and its root scope.
const SIMULATORS: &str = "bool wone wreal std mailbox process semaphore TOP";

/// The reserved words of IEEE 1076-2019, in which letter case does not count.
const VHDL: &str = "\
    abs access after alias all and architecture array assert assume assume_guarantee attribute \
    begin block body buffer bus case component configuration constant context cover default \
    disconnect downto else elsif end entity exit fairness file for force function generate generic \
    group guarded if impure in inertial inherit inout is label library linkage literal loop map mod \
    nand new next nor not null of on open or others out package parameter port postponed private \
    procedure process property protected pure range record register reject release rem report \
    restrict restrict_guarantee return rol ror select sequence severity shared signal sla sll sra \
    srl strong subtype then to transport type unaffected units until use variable view vmode vpkg \
    vprop vunit wait when while with xnor xor";

/// File headers start with the name, and tools take a comment that starts so for a directive.
const DIRECTIVES: [&str; 3] = ["verilator", "Verilator", "synopsys"];

pub fn check(name: &str, axi_lite: bool) -> Result<(), Refusal> {
    match problem(name, axi_lite) {
        None => Ok(()),
        Some(problem) => Refusal::of("--name", format!("{name:?} {problem}")),
    }
}

/// Why `name` is no basic identifier of VHDL, if it is none.
pub fn vhdl_problem(name: &str) -> Option<&'static str> {
    if VHDL.split(' ').any(|word| word.eq_ignore_ascii_case(name)) {
        Some("is a reserved word of VHDL")
    } else if name.starts_with('_') || name.ends_with('_') || name.contains("__") {
        Some("has an underscore at an end or beside another")
    } else {
        None
    }
}

fn problem(name: &str, axi_lite: bool) -> Option<String> {
    let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if !is_plain {
        return Some("is not an identifier; use A-Z, a-z, 0-9 and _, and no digit first".into());
    }
    if name.len() > MAX_LENGTH {
        return Some(format!("has {} characters; use at most {MAX_LENGTH}", name.len()));
    }
    let among = |words: &str| words.split(' ').any(|word| word == name);
    let clash = if among(VERILOG) {
        "is a Verilog keyword"
    } else if among(SYSTEM_VERILOG) {
        "is a SystemVerilog keyword"
    } else if among(SIMULATORS) {
        "is reserved by Verilator or Icarus"
    } else if DIRECTIVES.iter().any(|word| name.starts_with(word)) {
        "starts like a tool directive"
    } else if [CLOCK, RESET].contains(&name)
        || Carries::ALL.iter().any(|stream| name.starts_with(&format!("{}_t", stream.prefix())))
        || axi_lite && (name == INTERRUPT || name.starts_with(CONTROL))
    {
        "is named like a port of the core"
    } else {
        return None;
    };
    Some(format!("{clash}; choose another, such as my_{name}"))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::toolkit::options::Options;
    use crate::toolkit::spec::Spec;

    #[test]
    fn every_port_name_is_refused() {
        for axi_lite in [false, true] {
            let options = Options { axi_lite: Some(axi_lite), ..Options::default() };
            for port in Spec::new(&options).unwrap().top().ports {
                assert!(check(&port.name, axi_lite).is_err(), "{}", port.name);
            }
        }
    }

    /// `check` looks at the name alone. A module called `<name>_match` would turn the good name
    /// `first` into a keyword, so no module may end as a keyword does.
    #[test]
    fn no_module_suffix_completes_a_keyword() {
        let entries =
            |dir: std::path::PathBuf| fs::read_dir(dir).unwrap().map(|entry| entry.unwrap().path());
        let hdl = entries(concat!(env!("CARGO_MANIFEST_DIR"), "/hdl").into()).flat_map(entries);
        let suffix = |path: std::path::PathBuf| {
            let text = fs::read_to_string(path).unwrap();
            Some(text.split_once("\nmodule <{name}>_")?.1.split(' ').next()?.to_owned())
        };
        let suffixes: Vec<_> = hdl.filter_map(suffix).collect();
        assert!(suffixes.len() > 60);
        for word in [VERILOG, SYSTEM_VERILOG].into_iter().flat_map(|words| words.split(' ')) {
            assert!(!suffixes.iter().any(|suffix| word.ends_with(&format!("_{suffix}"))), "{word}");
        }
    }
}
