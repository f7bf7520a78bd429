//! The paper's parameters of an expression.

use super::{Expression, Node, Operation};

/// The measures of an expression that bound the running times. They describe this expression, so they are
/// only upper bounds on the least values that its graph allows.
///
/// ```
/// let expression = graphexpr::Instance::parse("expression: {inc: x, neighbors: [a, b], of: {union: [a, b]}}")?.expression;
/// let parameters = expression.parameters();
/// assert_eq!((parameters.k, parameters.h, parameters.tree_depth), (1, 0, Some(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameters {
    /// The most increments on one path from the root, outside patterns.
    pub k: usize,
    /// The most vertices of a pattern that is given by its edges, or by groups.
    pub h: usize,
    /// The greatest depth of a tree-depth pattern.
    pub l: usize,
    /// The depth of the whole expression, if it has only vertices, unions and increments.
    pub tree_depth: Option<usize>,
    /// Whether an order occurs. The paper has none, so its bounds then hold for max(`h`, 2).
    pub has_order: bool,
}

impl Expression {
    /// Measures the expression, in time linear in its size.
    pub fn parameters(&self) -> Parameters {
        let mut found = Parameters { tree_depth: Some(0), ..Parameters::default() };
        for (node, increments) in self.root().subtree().zip(self.increments_above()) {
            found.include(node, increments as usize);
        }
        found
    }

    /// For each node, how many increments lie on the path from the root to it, itself included.
    pub(crate) fn increments_above(&self) -> Vec<u32> {
        let mut counts = vec![0u32; self.node_count()];
        for node in self.root().subtree().rev() {
            let above = node.parent().map_or(0, |parent| counts[parent.id().index()]);
            counts[node.id().index()] = above + u32::from(node.operation() == Operation::Increment);
        }
        counts
    }
}

impl Parameters {
    fn include(&mut self, node: Node<'_>, increments: usize) {
        self.k = self.k.max(increments);
        self.has_order |= node.operation() == Operation::Order;
        self.tree_depth = match node.operation() {
            Operation::Join | Operation::Order | Operation::Substitution => None,
            Operation::Vertex => self.tree_depth.map(|depth| depth.max(increments + 1)),
            _ => self.tree_depth.map(|depth| depth.max(increments)),
        };
        if let Some(pattern) = node.pattern() {
            match pattern.tree_depth_expression() {
                Some(inner) => self.l = self.l.max(inner.parameters().tree_depth.unwrap_or(0)),
                None => self.h = self.h.max(pattern.vertex_count()),
            }
        }
    }
}
