//! How an expression's graph differs from the graph that it was meant to build.
//!
//! Vertices are matched by name. Neither graph is built: the edges of the smaller are looked up
//! in the other or, where both are large, their blocks of edges are laid over each other.
//!
//! A *block* is a rectangle of ones in the adjacency matrix: all arcs from one range of vertices to
//! another. An expression gives its edges as blocks, and a join of two children needs only one.

mod coverage;
mod difference;
mod fault;
mod lookup;
mod overlay;
mod side;

pub use difference::{CompareError, Difference, Surplus};
pub use fault::{Fault, WrongEdge};
pub use side::LISTED;
