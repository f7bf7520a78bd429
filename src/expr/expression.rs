//! How an expression is stored.

use std::ops::Range;
use std::sync::OnceLock;

use super::assemble::NewNode;
use super::draft::Word;
use super::edge_weights::EdgeWeights;
use super::records::Records;
use super::{Node, Operation, Pattern};
use crate::graph::{NameIndex, Names, Provenance};
use crate::weight::{Weight, Weights, WeightsTooWide};

/// A node's position in its [`Expression`], where children come before parents.
///
/// ```
/// let expression = graphexpr::Instance::parse("expression: {join: [a, {union: [b, c]}]}")?.expression;
/// let root = expression.root().id();
/// assert_eq!(root.index(), 4);
/// assert_eq!(expression.node(root).vertex_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(crate) u32);

/// A vertex's position in its [`Expression`], in the order in which evaluation meets them.
///
/// ```
/// let expression = graphexpr::Instance::parse("expression: {join: [a, {union: [b, c]}]}")?.expression;
/// let c = expression.find("c").unwrap();
/// assert_eq!((c.index(), expression.name(c)), (2, "c"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VertexId(pub(crate) u32);

impl NodeId {
    /// The position, counted from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl VertexId {
    /// The position, counted from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An algebraic expression, and so the weighted graph that it builds.
///
/// Nodes and vertices are both numbered in post-order. A subexpression is therefore a range
/// of nodes, its graph is a range of vertices, and nothing needs to recurse on depth. The
/// edges of a join or a substitution are never written out.
///
/// A method that takes a [`NodeId`] or a [`VertexId`] may panic on one from another expression.
///
/// ```
/// let expression = graphexpr::Instance::parse("expression: {join: [a, {union: [b, c]}]}")?.expression;
/// let [a, b, c] = ["a", "b", "c"].map(|name| expression.find(name).unwrap());
/// assert!(expression.has_arc(a, b) && !expression.has_arc(b, c));
/// assert_eq!(expression.root().edge_count(), 2);
///
/// assert_eq!(graphexpr::Expression::default().root().vertex_count(), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expression {
    pub(super) directed: bool,
    /// The nodes, in post-order. There is at least one, and the last is the root.
    pub(super) records: Records,
    /// The children of all nodes, one list after another.
    pub(super) children: Vec<NodeId>,
    pub(super) increments: Vec<IncrementRecord>,
    /// The neighbours of all increments, one list after another.
    pub(super) neighbors: Vec<VertexId>,
    pub(super) patterns: Vec<Pattern>,
    /// The node that makes each vertex.
    pub(super) homes: Vec<NodeId>,
    pub(super) names: Names,
    pub(super) index: OnceLock<NameIndex>,
    pub(super) weights: Weights,
    pub(super) edge_weights: Option<Box<EdgeWeights>>,
    pub(crate) provenance: Provenance,
    /// The nodes that have a label, ascending. `labels` has their labels in the same order.
    pub(super) labelled: Vec<NodeId>,
    pub(super) labels: Names,
    /// For each labelled vertex, the hash of its label and the label's position in `labels`, sorted by hash.
    pub(super) label_index: OnceLock<Vec<(u32, u32)>>,
}

/// An increment's lists, as two ranges of [`Expression::neighbors`]. In an undirected expression both have
/// the same vertices.
#[derive(Clone, Debug, Default)]
pub(super) struct IncrementRecord {
    pub heads: Range<u32>,
    pub tails: Range<u32>,
}

/// The undirected graph with no vertices.
impl Default for Expression {
    fn default() -> Self {
        let mut expression = Self::without_nodes(false);
        expression.append(NewNode::leaf(Operation::Empty, Word::NOWHERE));
        expression.seal();
        expression
    }
}

impl Expression {
    /// An expression to append nodes to. It is not valid until it has a node.
    pub(super) fn without_nodes(directed: bool) -> Self {
        Self {
            directed,
            records: Records::default(),
            children: Vec::new(),
            increments: Vec::new(),
            neighbors: Vec::new(),
            patterns: Vec::new(),
            homes: Vec::new(),
            names: Names::default(),
            index: OnceLock::new(),
            weights: Weights::default(),
            edge_weights: None,
            provenance: Provenance::default(),
            labelled: Vec::new(),
            labels: Names::default(),
            label_index: OnceLock::new(),
        }
    }

    /// Whether it builds arcs instead of edges.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// The node that builds the whole graph.
    pub fn root(&self) -> Node<'_> {
        self.node(NodeId(self.records.node_count() - 1))
    }

    /// The node at `id`.
    pub fn node(&self, id: NodeId) -> Node<'_> {
        Node::new(self, id)
    }

    /// The name of `vertex`.
    pub fn name(&self, vertex: VertexId) -> &str {
        self.names.get(vertex.index())
    }

    /// The weight of `vertex`.
    pub fn weight(&self, vertex: VertexId) -> Weight {
        self.weights.get(vertex.index())
    }

    /// The vertex with this name, in constant time. The first call may take O(n) to build the index.
    pub fn find(&self, name: &str) -> Option<VertexId> {
        self.index().find(&self.names, name).map(VertexId)
    }

    /// The vertex with each of these names.
    pub(super) fn find_all<'w>(
        &self,
        names: impl Iterator<Item = &'w str>,
    ) -> impl Iterator<Item = Option<VertexId>> {
        self.index().find_all(&self.names, names).into_iter().map(|found| found.map(VertexId))
    }

    fn index(&self) -> &NameIndex {
        self.index.get_or_init(|| NameIndex::of(&self.names).expect("vertex names are distinct"))
    }

    /// The node that makes `vertex`: a single vertex, or an increment.
    pub fn home(&self, vertex: VertexId) -> Node<'_> {
        self.node(self.homes[vertex.index()])
    }

    /// How many nodes there are, not counting the nodes inside tree-depth patterns.
    pub(crate) fn node_count(&self) -> usize {
        self.records.node_count() as usize
    }

    /// The name of every vertex, by its index.
    pub(crate) fn names(&self) -> &Names {
        &self.names
    }

    /// The weight of every vertex, by its index.
    pub(crate) fn weights(&self) -> &Weights {
        &self.weights
    }

    /// Gives each vertex in `changes` its new weight.
    pub(crate) fn set_weights(
        &mut self,
        changes: impl IntoIterator<Item = (VertexId, Weight)>,
    ) -> Result<(), WeightsTooWide> {
        let mut weights: Vec<Weight> = self.weights.iter().collect();
        for (vertex, weight) in changes {
            weights[vertex.index()] = weight;
        }
        let scale = self.edge_scale();
        self.weigh(weights.iter().copied(), |units| scale.weight(units))
    }
}
