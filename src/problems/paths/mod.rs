//! What the problems about paths share: the hub graph, the search for a negative cycle, and without
//! one the potentials that every later search runs on.
//!
//! A vertex's *in-value* is the paper's in(v): the least weight of a path that ends there.

mod before;
mod detector;
mod explain;
mod hubs;
mod potentials;
pub(super) mod rate;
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
pub(super) use hubs::HubGraph;
pub(super) use potentials::{Potentials, Strategy};
pub(super) use series::TwoLeast;
pub use shortest::{Paths, ShortestPaths};
pub(super) use verdicts::Verdicts;
pub(super) use way::{Terms, along, to_and_from_new_vertex};
pub use way::{Way, way_between};
pub use witness::{NegativeCycle, Path};
