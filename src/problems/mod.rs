//! The three problems: their values, witnesses and explanations.

pub mod distances;
mod kind;
pub mod negative_cycle;
mod trace;
pub mod triangles;
mod wording;

pub use distances::{Paths, Row, ShortestPaths, Summary};
pub use kind::ProblemKind;
pub use negative_cycle::{NegativeCycle, Path};
pub use trace::Trace;
pub use triangles::count_triangles;
pub(crate) use wording::route_by;
pub use wording::{Scalar, ScalarValue, route};
