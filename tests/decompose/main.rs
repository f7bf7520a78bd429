//! Finding an expression for a graph.

mod classes;
#[cfg(feature = "cli")]
mod command;
mod edge_weights;
mod graphs;
mod modular;
mod naive;
mod planted;
mod treedepth;
mod weighted;

use std::time::Duration;

use graphexpr::Graph;
use graphexpr::Progress;
use graphexpr::internal::decompose::{Class, DecomposeOptions, Decomposition, decompose_within};

/// Searches for `work` units on one thread, so that the result is the same on every machine.
fn search(graph: &Graph, class: Class, max_pattern: usize, work: u64) -> Decomposition {
    let options = DecomposeOptions::new().class(class).max_pattern(max_pattern).time(Duration::MAX).seed(1);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let found = pool.install(|| decompose_within(graph, &options, work, &Progress::new())).unwrap();
    assert!(options.admit(&found.expression));
    found
}
