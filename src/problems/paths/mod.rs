//! What the problems about paths share: the hub graph, the search for a negative cycle, and without
//! one the potentials that every later search runs on.
//!
//! A vertex's *in-value* is the paper's in(v): the least weight of a path that ends there.

mod detector;
mod hubs;
mod potentials;
mod series;
mod shifted;
mod shortest;
pub(super) mod textbook;
mod verdicts;
mod witness;
pub(super) mod wording;

use hubs::HubGraph;
pub(super) use potentials::{Potentials, Strategy};
pub(super) use series::TwoLeast;
pub use shortest::{Paths, ShortestPaths};
pub(super) use verdicts::Verdicts;
pub use witness::{NegativeCycle, Path};
pub use wording::{Way, way_between};
