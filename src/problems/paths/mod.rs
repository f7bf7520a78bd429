//! What negative cycle detection and distances share.
//!
//! Both work on the relay graph (`relays`). The routines for each operation (`detector`, with `series` for
//! joins and orders) look for a negative cycle. If there is none, they end with each vertex's *in-value*,
//! the least weight of a path that ends there. The in-values serve as potentials (`potentials`), so that every
//! later search can be Dijkstra's (`shortest`). While they are computed, `shifted` stores them.
//!
//! The rest is for people. `verdicts` keeps each node's result, a negative cycle or else its msp, and `explain`
//! words how the step got it. `before` has the distances before a step, and `way` explains the shortest path
//! between two chosen vertices as a sum. `rate` turns a weight back into an exchange rate.

mod before;
mod detector;
mod explain;
mod potentials;
pub(super) mod rate;
mod relays;
mod series;
mod shifted;
mod shortest;
pub(super) mod textbook;
mod verdicts;
mod way;
mod witness;
pub(super) mod wording;

pub use before::Before;
pub(super) use explain::paths_if_small;
pub(super) use potentials::{Potentials, Strategy};
pub(super) use relays::RelayGraph;
pub(super) use series::TwoLeast;
pub use shortest::{Paths, ShortestPaths};
pub(super) use verdicts::Verdicts;
pub(super) use way::{Summands, along, to_and_from_new_vertex};
pub use way::{Way, way_between};
pub use witness::{NegativeCycle, Path};
