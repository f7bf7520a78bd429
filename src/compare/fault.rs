//! One difference, and the node that is responsible for it.

use crate::expr::{Expression, Node, Operation, VertexId};
use crate::text::quoted;

/// What is wrong with a vertex or an edge of the built graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Only the wanted graph has it.
    Missing,
    /// Only the built graph has it.
    Extra,
}

/// An edge or an arc between two vertices of the built graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WrongEdge {
    /// Which graph has it.
    pub fault: Fault,
    /// Where it starts.
    pub tail: VertexId,
    /// Where it ends.
    pub head: VertexId,
}

impl Fault {
    /// `missing` or `extra`.
    pub fn word(self) -> &'static str {
        if self == Self::Missing { "missing" } else { "extra" }
    }

    /// The node that writes an extra `vertex` of `built`. For a vertex of a `clique` or an `independent`,
    /// it is that whole operation.
    pub fn maker(built: &Expression, vertex: VertexId) -> Node<'_> {
        let home = built.home(vertex);
        home.parent().filter(|_| home.is_implicit()).unwrap_or(home)
    }
}

impl WrongEdge {
    /// The edge of `built` between the vertices of these names. The error is a name that `built` lacks.
    pub fn named<'n>(built: &Expression, fault: Fault, [tail, head]: [&'n str; 2]) -> Result<Self, &'n str> {
        Ok(Self { fault, tail: built.find(tail).ok_or(tail)?, head: built.find(head).ok_or(head)? })
    }

    /// The node that decides whether the edge exists: the lowest node that has both its ends.
    pub fn node(self, built: &Expression) -> Node<'_> {
        built.meeting_node(self.tail, self.head)
    }

    /// What the responsible node does wrong, as the end of a sentence about that node, such as "keeps
    /// them apart".
    pub fn cause(self, built: &Expression) -> String {
        let node = self.node(built);
        if let Some(pattern) = node.pattern() {
            let [from, to] =
                [self.tail, self.head].map(|end| quoted(pattern.key(node.child_position_of(end))));
            let verb = if self.fault == Fault::Extra { "connects" } else { "does not connect" };
            let group = built
                .edge_group(self.tail, self.head)
                .map(|group| format!(" by the group {}", quoted(group)));
            return format!("{verb} {from} to {to}{}", group.unwrap_or_default());
        }
        let cause = match (self.fault, node.operation()) {
            (Fault::Extra, Operation::Increment) => "lists it",
            (Fault::Missing, Operation::Increment) => "does not list it",
            (Fault::Extra, _) => "connects them",
            (Fault::Missing, Operation::Order) => "has them the other way round",
            (Fault::Missing, _) => "keeps them apart",
        };
        cause.into()
    }
}
