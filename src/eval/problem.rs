//! What a problem has to provide.

use crate::expr::{Increment, Node, Operation, VertexId};
use crate::weight::Weight;

/// A function on graphs that is computed bottom-up on an expression, with one routine for
/// each operation, as in the paper's Theorem 1.
///
/// Union, join and order are substitutions into fixed patterns, so their routines are
/// optional. A join of t children has t² arcs in its pattern: provide [`Problem::join`] and
/// [`Problem::order`] where that matters. With [`Explained`](crate::Explained) a problem can be
/// stepped in the viewer, as in `examples/edge_energy.rs`.
///
/// ```
/// use graphexpr::*;
///
/// /// The number of edges of an undirected graph.
/// struct Edges;
///
/// impl Problem for Edges {
///     type Value = usize;
///
///     fn empty(&mut self) -> usize { 0 }
///     fn vertex(&mut self, _: Node<'_>, _: VertexId) -> usize { 0 }
///     fn increment(&mut self, _: Node<'_>, new: Increment<'_>, below: &usize) -> usize {
///         below + new.heads.len()
///     }
///     fn substitution(&mut self, children: Substitution<'_, usize>) -> usize {
///         let sizes: Vec<usize> = children.node().children().map(Node::vertex_count).collect();
///         let across: usize = children.edges().map(|(i, j)| sizes[i] * sizes[j]).sum();
///         children.values().sum::<usize>() + across
///     }
/// }
///
/// let text = "expression: {inc: x, neighbors: [a], of: {join: [a, {union: [b, c]}]}}";
/// assert_eq!(Evaluator::new(Instance::parse(text)?.expression.root(), Edges).finish(), 3);
/// # Ok::<(), InputError>(())
/// ```
pub trait Problem {
    /// What is known about the graph of one node. Every node's value is kept, so keep it small.
    type Value;

    /// The value of the graph with no vertices.
    fn empty(&mut self) -> Self::Value;

    /// The value of a single vertex.
    fn vertex(&mut self, node: Node<'_>, vertex: VertexId) -> Self::Value;

    /// The value once a vertex is added to a graph whose value is `below`.
    fn increment(&mut self, node: Node<'_>, new: Increment<'_>, below: &Self::Value) -> Self::Value;

    /// The value of a substitution into any pattern. Some of its graphs may be empty.
    fn substitution(&mut self, substitution: Substitution<'_, Self::Value>) -> Self::Value;

    /// The value of a substitution into a pattern that is given as a tree-depth expression.
    /// That expression is the node's [`Pattern::tree_depth_expression`](crate::Pattern::tree_depth_expression).
    fn tree_depth_substitution(&mut self, substitution: Substitution<'_, Self::Value>) -> Self::Value {
        self.substitution(substitution)
    }

    /// The value of a disjoint union.
    fn union(&mut self, substitution: Substitution<'_, Self::Value>) -> Self::Value {
        self.substitution(substitution)
    }

    /// The value of a join.
    fn join(&mut self, substitution: Substitution<'_, Self::Value>) -> Self::Value {
        self.substitution(substitution)
    }

    /// The value of an order.
    fn order(&mut self, substitution: Substitution<'_, Self::Value>) -> Self::Value {
        self.substitution(substitution)
    }
}

/// A union, join, order or substitution, with the values of its children.
///
/// ```
/// # use graphexpr::*;
/// # struct Order;
/// # impl Problem for Order {
/// #     type Value = u64;
/// #     fn empty(&mut self) -> u64 { 0 }
/// #     fn vertex(&mut self, _: Node<'_>, _: VertexId) -> u64 { 1 }
/// #     fn increment(&mut self, _: Node<'_>, _: Increment<'_>, below: &u64) -> u64 { below + 1 }
/// #     fn substitution(&mut self, children: Substitution<'_, u64>) -> u64 { children.values().sum() }
/// # }
/// // `Order` is a problem that counts vertices.
/// let expression = Instance::parse("expression: {join: [a, {union: [b, c]}]}")?.expression;
/// let values = Evaluator::new(expression.root(), Order).run(&Progress::new())?;
/// let join = values.substitution(expression.root());
/// assert!(join.values().eq(&[1, 2]) && join.edges().eq([(0, 1)]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Substitution<'a, V> {
    node: Node<'a>,
    /// The values of the node's subexpression, from its first node on.
    values: &'a [V],
}

impl<V> Clone for Substitution<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Substitution<'_, V> {}

impl<'a, V> Substitution<'a, V> {
    pub(super) fn new(node: Node<'a>, values: &'a [V]) -> Self {
        Self { node, values }
    }

    /// The node that is being evaluated.
    pub fn node(self) -> Node<'a> {
        self.node
    }

    /// The value of the child at `position`.
    pub fn value(self, position: usize) -> &'a V {
        &self.values[self.node.child_ids()[position].index() - self.node.node_range().start as usize]
    }

    /// The values of all children, in order.
    pub fn values(self) -> impl ExactSizeIterator<Item = &'a V> + Clone {
        let first = self.node.node_range().start as usize;
        self.node.child_ids().iter().map(move |child| &self.values[child.index() - first])
    }

    /// The weight of every edge, or arc, from the child at `from` to the child at `to`, if there are such
    /// edges. All the edges that one join or order makes have the same weight. For the edges of an increment,
    /// ask [`Expression::edge_weight`](crate::Expression::edge_weight).
    pub fn edge_weight(self, from: usize, to: usize) -> Option<Weight> {
        self.node.connection(from, to).map(|units| self.node.expression().edge_scale().weight(units))
    }

    /// The pattern's edges, each once, as positions of children; if directed, its arcs. They are made
    /// lazily, since a join or a pattern that is given by groups may have very many.
    pub fn edges(self) -> impl Iterator<Item = (usize, usize)> + Clone + use<'a, V> {
        let node = self.node;
        let in_series = matches!(node.operation(), Operation::Join | Operation::Order);
        let count = if in_series { node.child_ids().len() } else { 0 };
        let serial = (0..count).flat_map(move |i| (0..count).map(move |j| (i, j)));
        let directed = node.expression().is_directed();
        let in_pattern = node.pattern().into_iter().flat_map(move |pattern| pattern.weighted_edges(directed));
        serial
            .filter(move |&(i, j)| node.connects(i, j) && (directed || i < j))
            .chain(in_pattern.map(|(i, j, _)| (i as usize, j as usize)))
    }
}
