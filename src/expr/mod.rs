//! The expression: its storage, how it is built and checked, its parameters, and its edges.

mod assemble;
mod builder;
mod convert;
pub(crate) mod draft;
mod edges;
mod expand;
mod expression;
mod labels;
mod measure;
mod node;
mod parameters;
mod pattern;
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
