//! A graph given edge by edge.

use std::sync::Arc;

use super::groups::GroupTable;
use super::{Adjacency, Names};
use crate::weight::{Weight, Weights, WeightsTooWide};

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
    /// The label of each vertex, which is the empty text if it has none. The list itself may be empty if no
    /// vertex has a label.
    pub(crate) labels: Names,
    pub(crate) weights: Weights,
    pub(crate) arcs: Adjacency,
    pub(crate) provenance: Provenance,
}

/// What the file that a graph was read from says beyond its vertices, edges and weights.
#[derive(Clone, Debug, Default)]
pub struct Provenance {
    /// Whether each arc weighs −ln of an exchange rate, so that people are shown the rates.
    pub has_rates: bool,
    /// The groups of the vertices, if the file is a table of groups.
    pub table: Option<Arc<GroupTable>>,
    /// How many vertices had loops, which were dropped.
    pub looped_vertices: usize,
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

    /// Whether its edges were given weights.
    pub fn has_edge_weights(&self) -> bool {
        self.arcs.is_weighted()
    }

    /// The weight of the edge, or of the arc from `tail` to `head`, if there is one. An edge that
    /// was given none weighs 0.
    pub fn edge_weight(&self, tail: usize, head: usize) -> Option<Weight> {
        self.arcs.weight(tail as u32, head as u32).map(|units| self.weights.scale().weight(units))
    }

    /// Gives each edge the least weight that `weighted` lists for it. Every edge must be listed.
    pub(crate) fn set_edge_weights(
        &mut self,
        weighted: impl Iterator<Item = (u32, u32, Weight)> + Clone,
    ) -> Result<(), WeightsTooWide> {
        let weighted = weighted.filter(|(tail, head, _)| tail != head);
        self.weights = Weights::beside(self.weights.iter(), weighted.clone().map(|(.., weight)| weight))?;
        let scale = self.weights.scale();
        let in_units = weighted.map(|(tail, head, weight)| (tail, head, scale.units(weight)));
        self.arcs = std::mem::take(&mut self.arcs).with_weights(self.directed, in_units);
        Ok(())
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

/// Two graphs are equal only if they also number their vertices in the same way.
impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        // The fields cannot be compared directly: "no labels" can be stored in two ways, and equal weights
        // can be on different scales.
        (self.directed, &self.names) == (other.directed, &other.names)
            && self.weights.iter().eq(other.weights.iter())
            && self.edges().eq(other.edges())
            && self.edges().all(|(tail, head)| self.edge_weight(tail, head) == other.edge_weight(tail, head))
            && (0..self.vertex_count()).all(|vertex| self.label(vertex) == other.label(vertex))
    }
}

impl Eq for Graph {}
