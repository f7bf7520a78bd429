//! The undirected graph that underlies an expression's.

use crate::expr::{Expression, Node};

/// What problems that ignore directions work on. Its nodes and vertices have the given one's ids.
#[derive(Debug)]
pub(super) struct Underlying(Option<Expression>);

impl Underlying {
    /// Copies `expression` only if it is directed.
    pub fn of(expression: &Expression) -> Self {
        Self(expression.is_directed().then(|| expression.with_direction(false)))
    }

    /// The counterpart of a node of the given expression.
    pub fn node<'a>(&'a self, given: Node<'a>) -> Node<'a> {
        self.0.as_ref().map_or(given, |undirected| undirected.node(given.id()))
    }
}
