//! Between an expression and a plain graph.

use super::assemble::NewNode;
use super::draft::Word;
use super::edge_weights::EdgeWeights;
use super::{Expression, NodeId, Operation, Pattern};
use crate::graph::{Count, Graph, GraphError, Names};

/// The trivial expression, in O(n + m) time: one substitution, with the graph as its pattern.
/// Vertices keep their numbers.
///
/// ```
/// use graphexpr::{Expression, GraphBuilder, Progress, count_triangles};
///
/// let mut builder = GraphBuilder::undirected();
/// [("a", "b"), ("b", "c"), ("c", "a")].into_iter().for_each(|(u, v)| builder.edge(u, v));
/// assert_eq!(count_triangles(&Expression::from(builder.finish()?), &Progress::new())?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl From<Graph> for Expression {
    fn from(graph: Graph) -> Self {
        Self::from_graph(graph)
    }
}

/// Writes out every edge, in O(n + m log n) time. Fails if there are more edges than a graph file may list.
/// Vertices keep their numbers.
///
/// ```
/// use graphexpr::{Graph, Instance};
///
/// let clique = |size| Instance::parse(&format!("expression: {{clique: {size}, prefix: v}}"));
/// assert_eq!(Graph::try_from(&clique(5)?.expression)?.edge_count(), 10);
/// assert!(Graph::try_from(&clique(100_000)?.expression).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl TryFrom<&Expression> for Graph {
    type Error = GraphError;

    fn try_from(expression: &Expression) -> Result<Self, GraphError> {
        Count::ListedEdges(expression.root().edge_count().into()).check().map_err(GraphError::too_large)?;
        Ok(expression.to_graph())
    }
}

impl Expression {
    /// The trivial expression of `graph`: one substitution, with the graph as its pattern.
    /// Vertices keep their numbers.
    pub(crate) fn from_graph(graph: Graph) -> Self {
        let mut expression = Self::without_nodes(graph.directed);
        let children: Vec<NodeId> =
            expression.append_vertices(graph.vertex_count() as u32, false, Word::NOWHERE).collect();
        for &node in &children[..graph.labels.len()] {
            graph.label(node.index()).into_iter().for_each(|label| expression.label(node, label));
        }
        expression
            .append(NewNode { children: &children, ..NewNode::leaf(Operation::Substitution, Word::NOWHERE) });
        let scale = graph.weights.scale();
        expression.edge_weights =
            graph.has_edge_weights().then(|| Box::new(EdgeWeights { scale, ..Default::default() }));
        expression.patterns.push(Pattern::from_edges(graph.names.clone(), graph.arcs));
        expression.provenance = graph.provenance;
        expression.names = graph.names;
        expression.weights = graph.weights;
        expression.seal();
        expression
    }

    /// The graph written out, edge by edge. Vertices keep their numbers. The caller sees to it
    /// that [`crate::Node::edge_count`] is within [`crate::limits::LISTED_EDGES`].
    pub(crate) fn to_graph(&self) -> Graph {
        let labels = if self.labelled.is_empty() {
            Names::default()
        } else {
            self.root().vertices().map(|vertex| self.home(vertex).label().unwrap_or_default()).collect()
        };
        Graph {
            directed: self.directed,
            names: self.names.clone(),
            labels,
            weights: self.weights.clone(),
            arcs: self.root().weighted_arcs(),
            provenance: self.provenance.clone(),
        }
    }
}
