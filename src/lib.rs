//! Triangles, shortest paths, matchings, cliques and components on algebraic graph expressions.
//!
//! An [`Expression`] builds a weighted graph from single vertices by union, join, adding a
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
//! An ordinary [`Graph`] comes from a file, from code or from petgraph, and [`decompose()`] finds an
//! expression for it.
//!
//! ```
//! use graphexpr::{DecomposeOptions, Graph, Progress, ReadOptions, count_triangles, decompose};
//!
//! let (table, progress) = ("source,target\na,b\nb,c\nc,a\nc,d\n", Progress::new());
//! let (graph, notes) = Graph::read("friends.csv", table.as_bytes(), &ReadOptions::new(), &progress)?;
//! notes.iter().for_each(|note| eprintln!("{note}"));
//!
//! let found = decompose(&graph, &DecomposeOptions::new(), &progress)?;
//! assert_eq!(count_triangles(&found.expression, &progress)?, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | read or write an instance | [`Instance`] |
//! | read a graph file | [`Graph::open`] or [`Graph::read`], with [`ReadOptions`] |
//! | build a graph in code | [`GraphBuilder`] |
//! | go from a graph to an expression | [`decompose()`], or `Expression::from` |
//! | go back | `Graph::try_from`, or [`Expression::export`] to a file |
//! | build an expression in code | [`Builder`] |
//! | look at one | [`Expression`] and [`Node`] |
//! | solve a built-in problem | [`count_triangles`], [`ShortestPaths`], [`maximum_matching`], [`heaviest_clique`] or [`components`] |
//! | get values for each vertex | [`local_triangles`] or [`ShortestPaths::row_summaries`] |
//! | solve one of your own | [`Problem`] and [`Evaluator`] |
//! | step it in the viewer | [`Explained`] and `Program` |
//!
//! Every documented item keeps working in later releases. The wording of messages may change, and so
//! may the traits of clap that the program needs. All-pairs work and [`decompose()`] run on the current
//! [rayon](https://docs.rs/rayon) thread pool. In bounds on time, a graph has n vertices and m edges.
//!
//! # Features
//!
//! All are on by default. With `default-features = false` the crate is the library alone.
//!
//! | Feature | Adds |
//! |---|---|
//! | `cli` | `Program`: its command line and its viewer |
//! | `archives` | reading workbooks, zip archives, and bzip2, xz and zstd data; gzip is always read |
//! | `petgraph` | `GraphBuilder::from_petgraph` and `Graph::to_petgraph`, for petgraph 0.8 |

// Without every feature, some code that only the program or the archive readers call is unused. The linker
// drops it, so the warnings are off. The build with every feature still warns of code that nothing uses.
#![cfg_attr(not(all(feature = "cli", feature = "archives")), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
mod cli;
mod compare;
mod decompose;
mod edit;
mod eval;
mod expr;
mod figure;
mod formats;
mod generate;
mod graph;
mod limits;
mod memory;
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
pub use decompose::{Class, DecomposeError, DecomposeOptions, Decomposition, decompose};
pub use eval::{Evaluator, Problem, Substitution, Values};
pub use expr::{
    Arcs, BuildError, Builder, Expression, Increment, Node, NodeId, Operation, Parameters, Pattern, Term,
    VertexId,
};
pub use formats::export::ExportFormat;
pub use formats::instance::{Instance, Syntax};
pub use formats::{ExportError, InputError, InputErrorKind, Note, ReadOptions};
pub use graph::{Graph, GraphBuilder, GraphError};
pub use problems::{
    Clique, Components, Explained, LocalTriangles, Matching, NegativeCycle, Path, Paths, ProblemKind, Row,
    RowSummaries, RowSummary, ShortestPaths, Summary, components, count_triangles, heaviest_clique,
    local_triangles, maximum_matching,
};
pub use progress::{Progress, Stopped};
pub use report::{Column, Scalar, ScalarValue, Witness};
pub use weight::{ParseWeightError, Total, Weight};

/// The internals that the program, the tests and the benchmarks need. They may change in any release.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($module:ident),*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    expose!(compare, decompose, edit, formats, generate, graph, limits, problems, report, simd, text, weight);
    #[cfg(feature = "cli")]
    expose!(tui);
    #[cfg(feature = "cli")]
    pub use crate::cli::Allocator;
}
