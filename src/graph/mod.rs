//! A plain graph, and the general algorithms on one.
//!
//! A path weighs its vertices, both ends included, and its arcs. A vertex's *in-value* is the
//! least weight of a path that ends there.

mod adjacency;
pub mod bellman_ford;
pub mod bits;
mod builder;
pub mod cell;
mod components;
mod counts;
pub mod degeneracy;
pub mod dijkstra;
pub mod groups;
pub mod multi_source_bellman_ford;
pub mod multi_source_bfs;
mod name_index;
mod names;
mod number_table;
mod numbered_names;
mod partition;
#[cfg(feature = "petgraph")]
mod petgraph;
mod plain;
mod radix_heap;
pub mod ranked_triangles;
mod renumbering;
pub mod triangles;
mod union_find;

pub use adjacency::Adjacency;
pub use builder::{GraphBuilder, GraphError};
pub use components::StrongComponents;
pub use counts::{Count, PastLimit};
pub use name_index::{NameIndex, Repeated};
pub use names::Names;
pub use plain::{Graph, Provenance};
pub use renumbering::Renumbering;
pub use union_find::UnionFind;
