//! The underlying undirected graph of an expression.

use crate::expr::{Expression, Node};

/// The undirected version of an expression, for problems that ignore directions. Its nodes and vertices have
/// the same ids as in the original.
#[derive(Debug)]
pub(super) struct Underlying(Option<Expression>);

impl Underlying {
    /// Copies `expression` only if it is directed.
    pub fn of(expression: &Expression) -> Self {
        Self(expression.is_directed().then(|| expression.with_direction(false)))
    }

    /// The undirected counterpart of `given`, a node of the original expression.
    pub fn node<'a>(&'a self, given: Node<'a>) -> Node<'a> {
        self.0.as_ref().map_or(given, |undirected| undirected.node(given.id()))
    }
}
