//! Finding an expression for a graph.

mod classes;
#[cfg(feature = "cli")]
mod command;
mod graphs;
mod modular;
mod naive;
mod planted;
mod treedepth;

use std::time::Duration;

use graphexpr::Progress;
use graphexpr::internal::decompose::{Class, Decomposition, Options, decompose_within};
use graphexpr::internal::graph::Graph;

/// Searches for `work` units on one thread, so that the result is the same on every machine.
fn search(graph: &Graph, class: Class, max_pattern: usize, work: u64) -> Decomposition {
    let options = Options { class, max_pattern, time: Duration::MAX, seed: 1 };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let found = pool.install(|| decompose_within(graph, &options, work, &Progress::new())).unwrap();
    assert!(options.admit(&found.expression));
    found
}
