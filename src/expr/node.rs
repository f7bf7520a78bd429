//! A view of one node, and the ways from it to its relatives.

use std::fmt;
use std::ops::Range;

use super::draft::Word;
use super::records::Record;
use super::{Expression, NodeId, Pattern, VertexId};

/// What a node does with the graphs of its children.
///
/// ```
/// use graphexpr::Operation::{Join, Union, Vertex};
///
/// let expression = graphexpr::Instance::parse("expression: {join: [a, {union: [b, c]}]}")?.expression;
/// let operations = expression.root().subtree().map(|node| node.operation());
/// assert!(operations.eq([Vertex, Vertex, Vertex, Union, Join]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// No vertices.
    Empty,
    /// A single vertex.
    Vertex,
    /// The disjoint union.
    Union,
    /// The union, and every edge between different children.
    Join,
    /// The union, and every arc from an earlier child to a later one.
    Order,
    /// The only child, and a new vertex with edges into it.
    Increment,
    /// Substitution of the children into a [`Pattern`].
    Substitution,
}

/// One node of an [`Expression`], and so the subexpression below it.
///
/// Its sizes are stored, so asking for them takes constant time.
///
/// ```
/// let expression = graphexpr::Instance::parse("expression: {join: [a, {union: [b, c]}]}")?.expression;
/// let union = expression.root().children().last().unwrap();
/// assert!(union.vertices().map(|vertex| expression.name(vertex)).eq(["b", "c"]));
/// assert_eq!((union.edge_count(), union.parent().unwrap().edge_count()), (0, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Node<'e> {
    expression: &'e Expression,
    id: NodeId,
}

/// The vertex that an increment adds, and its arcs. Every list is ascending.
///
/// ```
/// let expression = graphexpr::Instance::parse("expression: {inc: x, neighbors: [b], of: {union: [a, b]}}")?.expression;
/// let new = expression.root().increment().unwrap();
/// assert_eq!(expression.name(new.vertex), "x");
/// assert_eq!(new.heads, [expression.find("b").unwrap()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Increment<'e> {
    /// The new vertex, which has the highest index among the vertices of the increment's graph.
    pub vertex: VertexId,
    /// The vertices that it has an arc to; in an undirected expression, its neighbours.
    pub heads: &'e [VertexId],
    /// The vertices that have an arc to it; in an undirected expression, its neighbours.
    pub tails: &'e [VertexId],
}

impl<'e> Node<'e> {
    pub(super) fn new(expression: &'e Expression, id: NodeId) -> Self {
        Self { expression, id }
    }

    #[inline]
    fn record(self) -> &'e Record {
        self.expression.records.get(self.id)
    }

    /// The expression that it is part of.
    pub fn expression(self) -> &'e Expression {
        self.expression
    }

    /// Its position in the expression.
    pub fn id(self) -> NodeId {
        self.id
    }

    /// What it does.
    pub fn operation(self) -> Operation {
        self.record().operation
    }

    /// The label that it was given.
    pub fn label(self) -> Option<&'e str> {
        let position = self.expression.labelled.binary_search(&self.id).ok()?;
        Some(self.expression.labels.get(position))
    }

    /// The node above it, unless it is the root.
    pub fn parent(self) -> Option<Self> {
        let parent = self.record().parent;
        (parent != self.id).then(|| self.expression.node(parent))
    }

    /// Its children, in order. Child `i` of a substitution replaces vertex `i` of its pattern.
    pub fn children(self) -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone {
        self.child_ids().iter().map(move |&id| self.expression.node(id))
    }

    /// Every node of its subexpression, children before parents, ending with itself.
    pub fn subtree(self) -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone {
        self.node_range().map(move |id| self.expression.node(NodeId(id)))
    }

    /// The vertices of its graph, ascending.
    pub fn vertices(self) -> impl ExactSizeIterator<Item = VertexId> + DoubleEndedIterator + Clone + use<> {
        self.vertex_range().map(VertexId)
    }

    /// How many vertices its graph has.
    pub fn vertex_count(self) -> usize {
        self.record().vertices.len()
    }

    /// How many edges its graph has, or arcs if it is directed.
    pub fn edge_count(self) -> u64 {
        self.record().edge_count
    }

    /// Whether `vertex` is in its graph.
    pub fn contains(self, vertex: VertexId) -> bool {
        self.vertex_range().contains(&vertex.0)
    }

    /// The vertex that it makes, if it is a single vertex or an increment.
    #[inline]
    pub fn vertex(self) -> Option<VertexId> {
        matches!(self.operation(), Operation::Vertex | Operation::Increment)
            .then(|| VertexId(self.vertex_range().end - 1))
    }

    /// The new vertex and its arcs, if it is an increment.
    #[inline]
    pub fn increment(self) -> Option<Increment<'e>> {
        let record = self.record();
        (record.operation == Operation::Increment).then(|| {
            let lists = &self.expression.increments[record.detail as usize];
            let list = |at: &Range<u32>| &self.expression.neighbors[at.start as usize..at.end as usize];
            let vertex = VertexId(record.vertices.end - 1);
            Increment { vertex, heads: list(&lists.heads), tails: list(&lists.tails) }
        })
    }

    /// Its pattern, if it is a substitution.
    #[inline]
    pub fn pattern(self) -> Option<&'e Pattern> {
        let record = self.record();
        (record.operation == Operation::Substitution)
            .then(|| &self.expression.patterns[record.detail as usize])
    }

    pub(super) fn detail(self) -> usize {
        self.record().detail as usize
    }

    #[inline(always)]
    pub(crate) fn child_ids(self) -> &'e [NodeId] {
        let records = &self.expression.records;
        let slot = records.locate(self.id).0;
        let start = slot.checked_sub(1).map_or(0, |before| records.stored[before].children_end);
        &self.expression.children[start as usize..records.stored[slot].children_end as usize]
    }

    pub(crate) fn child(self, position: usize) -> Self {
        self.expression.node(self.child_ids()[position])
    }

    /// The position of the child that holds `vertex`, which one of them must.
    pub(crate) fn child_position_of(self, vertex: VertexId) -> usize {
        self.child_ids().partition_point(|&child| self.expression.node(child).vertex_range().end <= vertex.0)
    }

    /// The indices of its vertices.
    #[inline]
    pub(crate) fn vertex_range(self) -> Range<u32> {
        let (slot, offset) = self.expression.records.locate(self.id);
        let vertices = &self.expression.records.stored[slot].vertices;
        vertices.start + offset..vertices.end + offset
    }

    /// The indices of the nodes of its subexpression.
    #[inline]
    pub(crate) fn node_range(self) -> Range<u32> {
        let (slot, offset) = self.expression.records.locate(self.id);
        self.expression.records.stored[slot].first_node.0 + offset..self.id.0 + 1
    }

    /// How many nodes are above it.
    pub(crate) fn depth(self) -> usize {
        self.record().depth as usize
    }

    /// The lowest node, from this one upward, that `wanted` accepts; or the root, if it accepts none.
    /// `wanted` must accept every ancestor of a node that it accepts. Takes logarithmic time.
    pub(crate) fn lowest_ancestor(self, wanted: impl Fn(Self) -> bool) -> Self {
        let mut node = self;
        while !wanted(node) {
            let Some(parent) = node.parent() else { break };
            let far = self.expression.node(node.record().jump);
            node = if wanted(far) { parent } else { far };
        }
        node
    }

    /// Whether it is implied by its parent, and not written by itself: a vertex of a `clique` or an
    /// `independent`, or the empty graph under an `inc` without `of`. Such a node is not a step of its own.
    pub(crate) fn is_implicit(self) -> bool {
        self.record().implicit
    }

    /// The nodes of its subexpression that are steps of an evaluation, in order.
    pub(crate) fn steps(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.subtree().filter(|node| !node.is_implicit())
    }

    /// The step after its own, in constant time.
    pub(crate) fn next_step(self) -> Option<Self> {
        let next = self.parent().map(|_| self.expression.node(NodeId(self.id.0 + 1)))?;
        if next.is_implicit() { next.parent() } else { Some(next) }
    }

    /// The step before its own, in constant time.
    pub(crate) fn previous_step(self) -> Option<Self> {
        let has_implicit = self.children().next().is_some_and(Self::is_implicit);
        let first = if has_implicit { self.node_range().start } else { self.id.0 };
        first.checked_sub(1).map(|id| self.expression.node(NodeId(id)))
    }

    /// Whether it is a `clique` or an `independent` with vertices.
    pub(crate) fn is_numbered_set(self) -> bool {
        self.operation() != Operation::Increment && self.children().next().is_some_and(Self::is_implicit)
    }

    /// The expression of its pattern, if it is a substitution into a tree-depth pattern.
    pub(crate) fn tree_depth_pattern(self) -> Option<&'e Expression> {
        self.pattern()?.tree_depth_expression()
    }

    /// Whether it is a substitution into a pattern that is given as a tree-depth expression.
    pub(crate) fn has_tree_depth_pattern(self) -> bool {
        self.tree_depth_pattern().is_some()
    }

    /// Whether each of its children is a single vertex. Takes constant time.
    pub(crate) fn has_only_vertices(self) -> bool {
        let count = self.child_ids().len();
        self.vertex().is_none() && (self.vertex_count(), self.node_range().len()) == (count, count + 1)
    }

    /// The keyword that names its operation in an instance file.
    pub(crate) fn keyword(self) -> &'static str {
        match self.operation() {
            Operation::Empty => "empty",
            Operation::Vertex => "vertex",
            Operation::Union if self.is_numbered_set() => "independent",
            Operation::Join if self.is_numbered_set() => "clique",
            Operation::Union => "union",
            Operation::Join => "join",
            Operation::Order => "order",
            Operation::Increment => "inc",
            Operation::Substitution => "subst",
        }
    }

    /// Where it was written, if it was read from an instance file.
    pub(crate) fn origin(self) -> Word {
        self.record().origin
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}", self.keyword(), self.id.0)
    }
}
