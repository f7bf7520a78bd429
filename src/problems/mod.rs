//! The problems: a folder for each, behind one interface.

mod analysis;
mod bound;
mod expanded;
mod explained;
mod induced;
mod list;
pub mod overview;
pub mod paths;
mod query;
mod second_opinion;
mod underlying;
mod wording;

mod clique;
mod components;
pub mod distances;
mod matching;
mod negative_cycle;
pub mod triangles;

pub use analysis::{
    About, Analysis, AnyProblem, Definition, Finding, PatternSteps, Solution, Steps, UsesEdgeWeights,
};
pub use bound::{Bound, Measures};
pub use clique::{Clique, heaviest_clique};
pub use components::{Components, components};
pub use distances::{Row, RowSummaries, RowSummary, Summary};
pub use expanded::Expanded;
pub use explained::Explained;
pub use list::Problems;
pub use matching::{Matching, maximum_matching};
pub use paths::{NegativeCycle, Path, Paths, ShortestPaths};
pub use query::{Argument, Flag, MatrixWriter, Query, SolveError, Takes};
pub use triangles::{LocalTriangles, count_triangles, local_triangles};
pub(crate) use wording::groups_in_words;

list::built_in! {
    /// Triangle counting.
    #[default]
    Triangles => triangles::Triangles,
    /// Negative cycle detection.
    NegativeCycle => negative_cycle::NegativeCycles,
    /// All-pairs shortest paths.
    Distances => distances::Distances,
    /// Maximum matching.
    Matching => matching::Matchings,
    /// The heaviest clique.
    Clique => clique::HeaviestClique,
    /// Components, strong components and a cycle.
    Components => components::Connectivity,
}
