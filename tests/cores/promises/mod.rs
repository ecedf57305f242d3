//! What `gen`, `estimate` and the datasheet promise of rate, latency and spacing, against simulation.

mod cuts;
mod draw;
mod trial;
mod words;
mod worst_case;
