//! The expression: its storage, how it is built and checked, its parameters, and its edges.
//!
//! A file or a [`Builder`] makes a [`draft`], which refers to vertices by name. The draft is checked against
//! the limits ([`measure`]) and written out in post-order ([`expand`]), and its names become numbers
//! ([`resolve`], [`keys`]).
//!
//! In post-order, join(union(a, b), c) is the nodes a, b, union, c, join. The union is the nodes 0..3
//! and the vertices 0..2, so the join's edges are one block: from 0..2 to 2..3.

mod assemble;
mod builder;
mod convert;
mod copy;
pub(crate) mod draft;
mod edge_weights;
mod edges;
mod expand;
mod expression;
mod from_table;
mod groups;
mod keyed;
mod keys;
mod labels;
mod lists;
mod measure;
mod neighbors;
mod node;
mod parameters;
mod pattern;
mod records;
mod resolve;
mod rewire;

pub use builder::{Arcs, Builder};
pub(crate) use copy::{Changes, Copier, Replacement};
pub(crate) use draft::Combination;
pub use draft::{BuildError, Term};
pub use edges::Block;
pub use expression::{Expression, NodeId, VertexId};
pub use from_table::Projection;
pub(crate) use groups::GroupPattern;
pub(crate) use labels::Unidentified;
pub(crate) use lists::End;
pub(crate) use neighbors::Way;
pub use node::{Increment, Node, Operation};
pub use parameters::Parameters;
pub(crate) use pattern::Edges;
pub use pattern::Pattern;
