//! Triangles, negative cycles and shortest paths on algebraic graph expressions.
//!
//! An [`Expression`] builds a vertex-weighted graph from single vertices by union, join, adding a
//! vertex, and substitution into a pattern. The algorithms, after Kratsch and Nelles, work on the
//! expression itself, so a graph of 10¹¹ edges costs no more than its description. Answers are exact.
//!
//! ```
//! use graphexpr::{Instance, Paths, Progress, ShortestPaths, count_triangles};
//!
//! let instance = Instance::parse(
//!     "weights: {x: -0.5}
//! expression: {inc: x, neighbors: [k1, k2], of: {clique: 1000, prefix: k}}",
//! )?;
//! let (expression, progress) = (&instance.expression, Progress::new());
//! assert_eq!(count_triangles(expression, &progress)?, 166_167_001);
//!
//! match ShortestPaths::of(expression.root(), &progress)? {
//!     Paths::NegativeCycle(cycle) => panic!("a cycle of weight {}", cycle.weight),
//!     Paths::Shortest(paths) => {
//!         let [x, last] = ["x", "k1000"].map(|name| expression.find(name).unwrap());
//!         assert_eq!(paths.path(x, last).unwrap().weight.to_string(), "1.5");
//!     }
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | read or write a file | [`Instance`] |
//! | build an expression in code | [`Builder`] |
//! | look at one | [`Expression`] and [`Node`] |
//! | solve the three problems | [`count_triangles`] and [`ShortestPaths`] |
//! | solve one of your own | [`Problem`] and [`Evaluator`] |
//!
//! Every documented item keeps working in later releases. All-pairs work runs on the current
//! [rayon](https://docs.rs/rayon) thread pool.

// What only the program uses is left to the linker. The build with every feature finds what nothing uses.
#![cfg_attr(not(all(feature = "cli", feature = "archives")), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
mod cli;
mod compare;
mod decompose;
mod eval;
mod expr;
mod formats;
mod generate;
mod graph;
mod limits;
mod problems;
mod progress;
mod report;
mod simd;
mod text;
#[cfg(feature = "cli")]
mod tui;
mod weight;

#[cfg(feature = "cli")]
pub use cli::Program;
pub use eval::{Evaluator, Problem, Substitution, Values};
pub use expr::{
    Arcs, BuildError, Builder, Expression, Increment, Node, NodeId, Operation, Parameters, Pattern, Term,
    VertexId,
};
pub use formats::InputError;
pub use formats::instance::{Instance, Syntax};
pub use problems::{
    Explained, NegativeCycle, Path, Paths, ProblemKind, Row, ShortestPaths, Summary, count_triangles,
};
pub use progress::{Progress, Stopped};
pub use report::{Column, Scalar, ScalarValue, Witness};
pub use weight::{ParseWeightError, Total, Weight};

/// What the program, the tests and the benchmarks need. It promises nothing.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($module:ident),*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    expose!(compare, decompose, formats, generate, graph, limits, problems, report, simd, text, weight);
    #[cfg(feature = "cli")]
    expose!(tui);
}
