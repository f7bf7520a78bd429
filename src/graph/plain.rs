//! A graph given edge by edge.

use super::{Adjacency, Names};
use crate::weight::{Weight, Weights};

/// A simple graph, edge by edge, whose vertices have distinct names, and weights.
///
/// It comes from a file ([`Graph::open`]), from a [`GraphBuilder`](crate::GraphBuilder), or from an
/// [`Expression`](crate::Expression) by `try_from`. To solve a problem on it, find an expression with
/// [`decompose`](crate::decompose()), or take the trivial one by `Expression::from`.
///
/// Vertices are numbered from 0. A method that takes a number may panic on one that is too large.
///
/// ```
/// use graphexpr::{GraphBuilder, Weight};
///
/// let mut builder = GraphBuilder::undirected();
/// builder.edge("a", "b");
/// builder.edge("b", "c");
/// let graph = builder.finish()?;
///
/// assert_eq!((graph.vertex_count(), graph.edge_count()), (3, 2));
/// assert_eq!((graph.name(1), graph.weight(1), graph.label(1)), ("b", Weight::ONE, None));
/// assert!(graph.edges().eq([(0, 1), (1, 2)]));
/// assert!(graph.neighbors(1).eq([0, 2]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Graph {
    /// Whether `arcs` are arcs, and not both directions of edges.
    pub(crate) directed: bool,
    pub(crate) names: Names,
    /// What the viewer shows beside each name, empty for none; or no entries at all.
    pub(crate) labels: Names,
    pub(crate) weights: Weights,
    pub(crate) arcs: Adjacency,
}

impl Graph {
    /// Whether it has arcs instead of edges.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// How many vertices there are.
    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    /// How many edges there are, or arcs if it is directed.
    pub fn edge_count(&self) -> usize {
        self.arcs.arc_count() / if self.directed { 1 } else { 2 }
    }

    /// The name of `vertex`.
    pub fn name(&self, vertex: usize) -> &str {
        self.names.get(vertex)
    }

    /// The label of `vertex`, if it has one.
    pub fn label(&self, vertex: usize) -> Option<&str> {
        (vertex < self.labels.len()).then(|| self.labels.get(vertex)).filter(|label| !label.is_empty())
    }

    /// The weight of `vertex`.
    pub fn weight(&self, vertex: usize) -> Weight {
        self.weights.get(vertex)
    }

    /// The neighbours of `vertex`, ascending; in a directed graph, those that it has an arc to.
    pub fn neighbors(&self, vertex: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.arcs.heads(vertex as u32).iter().map(|&head| head as usize)
    }

    /// Every edge once with its smaller end first, or every arc as (tail, head); ascending.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        let listed = self.arcs.arcs().filter(|(tail, head)| self.directed || tail < head);
        listed.map(|(tail, head)| (tail as usize, head as usize))
    }
}

/// Equal graphs number their vertices alike.
impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        // There are two ways to hold no labels.
        (self.directed, &self.names, &self.weights, &self.arcs)
            == (other.directed, &other.names, &other.weights, &other.arcs)
            && (0..self.vertex_count()).all(|vertex| self.label(vertex) == other.label(vertex))
    }
}

impl Eq for Graph {}
