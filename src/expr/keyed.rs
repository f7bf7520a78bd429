//! A tree-depth pattern as an expression in its own right, whose vertices are the keys.

use super::assemble::NewNode;
use super::edge_weights::EdgeWeights;
use super::expression::IncrementRecord;
use super::lists::Lists;
use super::{Expression, Node, Operation, VertexId};
use crate::weight::{Units, Weights};

impl<'e> Node<'e> {
    /// The children that have vertices. Only their keys take part in a pattern.
    pub(crate) fn filled_children(self) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(|child| child.vertex_count() > 0)
    }

    /// The tree-depth pattern of this substitution as a weighted expression. `weights` has one weight for
    /// each of the [filled children](Self::filled_children). Nodes keep the ids that they have in the
    /// pattern. The key of an empty child is left out: its vertex node becomes the empty graph, or its
    /// increment becomes a union with one child.
    pub(crate) fn pattern_with_weights(self, weights: Weights) -> Option<Expression> {
        let pattern = self.pattern()?.live().tree_depth_expression()?;
        let mut keyed = Expression::without_nodes(pattern.directed);
        let scale = self.expression().edge_scale();
        keyed.edge_weights = self
            .expression()
            .has_edge_weights()
            .then(|| Box::new(EdgeWeights { scale, ..Default::default() }));
        keyed.weights = weights;

        let mut lists = Lists::new(&keyed);
        let mut renumbered: Vec<VertexId> = Vec::with_capacity(pattern.names.len());
        for node in pattern.root().subtree() {
            let key = node.vertex().filter(|key| self.child(key.index()).vertex_count() > 0);
            renumbered.extend(node.vertex().map(|_| VertexId(keyed.names.len() as u32)));
            if let Some(key) = key {
                keyed.names.push(pattern.name(key));
            }
            let operation = match (node.operation(), key) {
                (Operation::Vertex, None) => Operation::Empty,
                (Operation::Increment, None) => Operation::Union,
                (operation, _) => operation,
            };
            let mut detail = 0;
            if operation == Operation::Increment {
                let renumber = |(end, weight): (VertexId, Units)| (renumbered[end.index()], weight);
                let heads = lists.add(node.weighted_heads().map(renumber));
                let tails = lists.add(node.weighted_tails().map(renumber));
                detail = lists.increments.len() as u32;
                lists.increments.push(IncrementRecord { heads, tails });
            }
            keyed.append(NewNode {
                children: node.child_ids(),
                detail,
                ..NewNode::leaf(operation, node.origin())
            });
        }
        lists.move_into(&mut keyed);
        keyed.seal();
        Some(keyed)
    }
}
