//! The expression: its storage, how it is built and checked, its parameters, and its edges.
//!
//! A file or a [`Builder`] makes a [`draft`], which goes by names. That is held against the limits
//! ([`measure`]), written out in post-order ([`expand`]), and its names become numbers ([`resolve`]).
//!
//! In post-order, join(union(a, b), c) is the nodes a, b, union, c, join. The union is the nodes 0..3
//! and the vertices 0..2, so the join's edges are one block: from 0..2 to 2..3.

mod assemble;
mod builder;
mod convert;
pub(crate) mod draft;
mod edge_weights;
mod edges;
mod expand;
mod expression;
mod labels;
mod measure;
mod node;
mod parameters;
mod pattern;
mod records;
mod resolve;
mod rewire;

pub use builder::{Arcs, Builder};
pub use draft::{BuildError, Term};
pub use edges::Block;
pub use expression::{Expression, NodeId, VertexId};
pub(crate) use labels::Unidentified;
pub use node::{Increment, Node, Operation};
pub use parameters::Parameters;
pub use pattern::Pattern;
