//! Checks that an expression builds a given graph. The check knows nothing of how the expression was found.

use rayon::prelude::*;

use crate::expr::Expression;
use crate::graph::{Adjacency, Graph};

/// The first thing in which an expression differs from a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Mismatch {
    /// One is directed, and the other is not.
    #[error("its direction differs")]
    Direction,
    /// The names of the vertices.
    #[error("its vertices differ")]
    Vertices,
    /// The weight or the label of a vertex.
    #[error("a weight or a label differs")]
    Attributes,
    /// The edges or arcs.
    #[error("its edges differ")]
    Edges,
    /// The weight of an edge or an arc.
    #[error("the weight of an edge differs")]
    EdgeWeights,
}

/// Compares names, weights, labels and every edge with its weight, in time about linear in the
/// graph's size.
pub fn verify(expression: &Expression, graph: &Graph) -> Result<(), Mismatch> {
    let require = |holds: bool, otherwise| if holds { Ok(()) } else { Err(otherwise) };
    let root = expression.root();
    require(expression.is_directed() == graph.directed, Mismatch::Direction)?;
    require(root.vertex_count() == graph.vertex_count(), Mismatch::Vertices)?;
    let matching_vertex = |number: usize| {
        let vertex = expression.find(graph.names.get(number)).ok_or(Mismatch::Vertices)?;
        require(expression.weight(vertex) == graph.weights.get(number), Mismatch::Attributes)?;
        require(expression.home(vertex).label() == graph.label(number), Mismatch::Attributes)?;
        Ok(vertex.index())
    };
    let every_number = (0..graph.vertex_count()).into_par_iter().with_min_len(1 << 14);
    let mut numbers = vec![0; graph.vertex_count()];
    for (number, index) in (0..).zip(every_number.map(matching_vertex).collect::<Result<Vec<_>, _>>()?) {
        numbers[index] = number;
    }
    // Comparing the counts first ensures that the list of edges below is no larger than the graph.
    require(root.edge_count() == graph.edge_count() as u64, Mismatch::Edges)?;
    let mut pairs = Vec::with_capacity(graph.edge_count());
    root.edges().for_each(|(tail, head)| pairs.push((numbers[tail.index()], numbers[head.index()])));
    let built = Adjacency::new(graph.directed, numbers.len(), pairs.iter().copied());
    require(built.has_same_arcs(&graph.arcs), Mismatch::Edges)?;
    let is_weighted = expression.has_edge_weights() || graph.has_edge_weights();
    require(!is_weighted || edge_weights_agree(expression, graph, &numbers), Mismatch::EdgeWeights)
}

/// Whether each edge of `expression` has the same weight in `graph`. `numbers` gives the graph's number
/// for each vertex of the expression.
fn edge_weights_agree(expression: &Expression, graph: &Graph, numbers: &[u32]) -> bool {
    let (own, given) = (expression.edge_scale(), graph.weights.scale());
    expression.root().blocks().all(|block| {
        let weight = block.weight;
        let is_right =
            |units| if own == given { units == weight } else { given.weight(units) == own.weight(weight) };
        let units =
            |(tail, head): (u32, u32)| graph.arcs.weight(numbers[tail as usize], numbers[head as usize]);
        block.arcs().all(|arc| units(arc).is_some_and(is_right))
    })
}
