//! The deepest logic and the highest fan-out of a netlist.

use std::collections::HashMap;

use serde::Serialize;

use super::cells::Primitive;
use super::netlist::{Cell, Direction, Net, Netlist};

/// A path between two registers, RAMs or ports.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct LogicPath {
    /// A LUT and the slice multiplexers that widen it are one level.
    pub lut_levels: u32,
    pub carry_chains: u32,
    pub ram_reads: u32,
    pub from: String,
    pub to: String,
}

impl LogicPath {
    /// Carry chains and RAM reads together.
    pub fn slow_elements(&self) -> u32 {
        self.carry_chains + self.ram_reads
    }
}

/// A net other than the clock, and the pins that it drives.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct FanOut {
    pub net: String,
    pub loads: u32,
}

/// What lies between a net and the start of its worst path.
#[derive(Clone, Copy, Default)]
struct Depth {
    luts: u32,
    chains: u32,
    reads: u32,
    start: Net,
}

/// Orders paths from best to worst.
type Rank = fn(&Depth) -> (u32, u32);

pub struct Graph<'a> {
    netlist: &'a Netlist,
    cells: Vec<(&'a str, &'a Cell, Primitive)>,
    /// The cell that drives a net, as an index into `cells`, and its port.
    drivers: HashMap<Net, (usize, &'a str)>,
}

impl<'a> Graph<'a> {
    /// Fails with the type of a cell that is not known.
    pub fn new(netlist: &'a Netlist) -> Result<Self, &'a str> {
        let mut graph = Self { netlist, cells: Vec::new(), drivers: HashMap::new() };
        for (index, (name, cell)) in netlist.cells.iter().enumerate() {
            graph.cells.push((name, cell, Primitive::of(&cell.kind).ok_or(cell.kind.as_str())?));
            graph
                .drivers
                .extend(cell.pins(Direction::Output).map(|(port, net)| (net, (index, port))));
        }
        Ok(graph)
    }

    pub fn primitives(&self) -> impl Iterator<Item = Primitive> {
        self.cells.iter().map(|&(_, _, primitive)| primitive)
    }

    /// The path with the most LUT levels.
    pub fn deepest(&self) -> LogicPath {
        self.worst(|depth| (depth.luts, depth.chains + depth.reads))
    }

    /// The path with the most carry chains and RAM reads.
    pub fn heaviest(&self) -> LogicPath {
        self.worst(|depth| (depth.chains + depth.reads, depth.luts))
    }

    pub fn highest_fan_out(&self, clock: &str) -> FanOut {
        let mut loads = HashMap::<Net, u32>::new();
        for (_, net) in self.cells.iter().flat_map(|(_, cell, _)| cell.pins(Direction::Input)) {
            *loads.entry(net).or_default() += 1;
        }
        for net in self.netlist.ports.get(clock).into_iter().flat_map(|port| port.nets()) {
            loads.remove(&net);
        }
        let highest = loads.into_iter().max_by_key(|&(net, loads)| (loads, net));
        highest.map(|(net, loads)| FanOut { net: self.name(net), loads }).unwrap_or_default()
    }

    fn worst(&self, rank: Rank) -> LogicPath {
        let clocked = self.cells.iter().enumerate().filter(|(_, (_, _, primitive))| {
            !matches!(primitive, Primitive::Lut | Primitive::WideMux | Primitive::Carry)
        });
        let pins = clocked.flat_map(|(index, (_, cell, _))| {
            cell.pins(Direction::Input).map(move |(_, net)| (net, Some(index)))
        });
        let outputs =
            self.netlist.ports.values().filter(|port| port.direction == Direction::Output);
        let ends = pins.chain(outputs.flat_map(|port| port.nets()).map(|net| (net, None)));

        let mut known = HashMap::new();
        let paths = ends.map(|(net, cell)| (self.depth(net, rank, &mut known), net, cell));
        let Some((depth, net, cell)) = paths.max_by_key(|(depth, ..)| rank(depth)) else {
            return LogicPath::default();
        };
        LogicPath {
            lut_levels: depth.luts,
            carry_chains: depth.chains,
            ram_reads: depth.reads,
            from: self.name(depth.start),
            to: cell.map_or_else(|| self.name(net), |index| self.cell_name(index)),
        }
    }

    fn depth(&self, net: Net, rank: Rank, known: &mut HashMap<Net, Depth>) -> Depth {
        if let Some(&depth) = known.get(&net) {
            return depth;
        }
        let mut worst = Depth { start: net, ..Depth::default() };
        if let Some(&(index, output)) = self.drivers.get(&net) {
            let (_, cell, primitive) = self.cells[index];
            worst.reads = matches!(primitive, Primitive::Bram(_) | Primitive::Uram).into();
            for (input, source) in cell.pins(Direction::Input) {
                if !primitive.passes(input, output) {
                    continue;
                }
                let mut depth = self.depth(source, rank, known);
                let driver = self.drivers.get(&source).map(|&(index, _)| self.cells[index].2);
                let widens =
                    input != "S" && matches!(driver, Some(Primitive::Lut | Primitive::WideMux));
                match primitive {
                    Primitive::WideMux if widens => {}
                    Primitive::Carry if input == "CI" && driver == Some(Primitive::Carry) => {}
                    Primitive::Carry => depth.chains += 1,
                    Primitive::LutRam(_) => depth.reads += 1,
                    _ => depth.luts += 1,
                }
                worst = std::cmp::max_by_key(worst, depth, rank);
            }
        }
        known.insert(net, worst);
        worst
    }

    fn name(&self, net: Net) -> String {
        self.netlist.name(net).unwrap_or_else(|| match self.drivers.get(&net) {
            Some(&(index, _)) => format!("an unnamed {}", self.cells[index].1.kind),
            None => "an unnamed net".into(),
        })
    }

    /// A RAM keeps its name in synthesis; a register is known by the net that it drives.
    fn cell_name(&self, index: usize) -> String {
        let (name, cell, _) = self.cells[index];
        match cell.pins(Direction::Output).next() {
            Some((_, net)) if name.starts_with('$') => self.name(net),
            _ => name.into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn cell(kind: &str, inputs: &[(&str, Net)], output: (&str, Net)) -> Value {
        let mut cell = json!({ "type": kind, "port_directions": {}, "connections": {} });
        let pins = inputs.iter().map(|pin| (pin, "input")).chain([(&output, "output")]);
        for (&(port, net), direction) in pins {
            cell["port_directions"][port] = json!(direction);
            cell["connections"][port] = json!([net]);
        }
        cell
    }

    #[test]
    fn levels_chains_and_reads_are_counted_apart() {
        let cells = [
            cell("FDRE", &[("C", 1), ("D", 15)], ("Q", 10)),
            // Three levels: the first multiplexer widens a LUT, and the second is selected by it.
            cell("LUT2", &[("I0", 10)], ("O", 11)),
            cell("INV", &[("I", 11)], ("O", 12)),
            cell("MUXF7", &[("I0", 12), ("S", 10)], ("O", 13)),
            cell("MUXF7", &[("S", 13)], ("O", 15)),
            // A read, and one chain of two cells. Write data does not reach the RAM's output.
            cell("RAM32M16", &[("WCLK", 1), ("ADDRA", 10), ("DIA", 12)], ("DOA", 20)),
            cell("CARRY4", &[("S", 20)], ("CO", 21)),
            cell("CARRY4", &[("CI", 21)], ("O", 22)),
            cell("FDRE", &[("C", 1), ("D", 22)], ("Q", 23)),
        ];
        let cells: serde_json::Map<_, _> =
            cells.into_iter().enumerate().map(|(i, cell)| (format!("${i}"), cell)).collect();
        let wire = |net: Net| json!({ "hide_name": 0, "bits": [net] });
        let netlist = serde_json::from_value(json!({
            "ports": { "clk": { "direction": "input", "bits": [1] } },
            "cells": cells,
            "netnames": { "a": wire(10), "a_reg": wire(10), "b_s1": wire(23) },
        }))
        .unwrap();

        let graph = Graph::new(&netlist).unwrap();
        let path = |lut_levels, slow, to: &str| LogicPath {
            lut_levels,
            carry_chains: slow,
            ram_reads: slow,
            from: "a_reg".into(),
            to: to.into(),
        };
        assert_eq!(graph.deepest(), path(3, 0, "a_reg"));
        assert_eq!(graph.heaviest(), path(0, 1, "b_s1"));
        assert_eq!(graph.highest_fan_out("clk"), FanOut { net: "a_reg".into(), loads: 3 });
    }
}
