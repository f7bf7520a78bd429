//! Graphs, files and errors through the public items alone. It passes with any set of features.

mod graphs;
#[cfg(feature = "petgraph")]
mod petgraph;
mod reading;

use graphexpr::Graph;

/// The edges or arcs by name, such as `a-b b-c`.
fn edges(graph: &Graph) -> String {
    let sign = if graph.is_directed() { '>' } else { '-' };
    let named = graph.edges().map(|(tail, head)| format!("{}{sign}{}", graph.name(tail), graph.name(head)));
    named.collect::<Vec<_>>().join(" ")
}
