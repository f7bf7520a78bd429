//! What a picture is of.

use super::diagram::{Shape, ShapeId, ShapeKind};
use crate::compare::WrongEdge;
use crate::expr::{Node, VertexId};
use crate::report::Witness;
use crate::text::{grouped, shortened};

/// The most characters of a name, a label or a weight in a picture.
pub const NAME_LENGTH: usize = 18;

/// What to draw, and how its vertices read.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub node: Node<'a>,
    /// Whether vertices show their weights.
    pub weighted: bool,
    /// What to light up. Its vertices are the last to be left out.
    pub witness: Option<&'a Witness>,
    /// A few edges within the node that should be there, or should not.
    pub wrong: &'a [WrongEdge],
}

impl Subject<'_> {
    /// The vertices that a picture should show before others.
    pub(super) fn wanted(self) -> Vec<VertexId> {
        const FEW: usize = 6;
        let neighbors = self.node.increment().into_iter().flat_map(|new| [new.heads, new.tails]);
        let lists = neighbors.chain(self.witness.map(|witness| &witness.vertices[..]));
        let ends = self.wrong.iter().flat_map(|edge| [edge.tail, edge.head]);
        ends.chain(lists.flat_map(|list| list.iter().take(FEW)).copied()).collect()
    }

    /// The number, from 1, of the witness's pair that `vertex` is in, if the witness is a few pairs. A
    /// pair's edge may be one of many in a heavy line, so both its vertices show this number.
    fn pair_of(self, vertex: VertexId) -> Option<usize> {
        let pairs = self.witness.filter(|witness| witness.is_few_pairs())?;
        Some(pairs.vertices.iter().position(|&end| end == vertex)? / 2 + 1)
    }

    pub(super) fn vertex(self, vertex: VertexId, parent: ShapeId) -> Shape {
        let expression = self.node.expression();
        let pair = self.pair_of(vertex).map(|number| format!("#{number}"));
        // Pairs have nothing to do with weights, and there is no room for both.
        let is_weighted = self.weighted && !self.witness.is_some_and(Witness::is_few_pairs);
        let kind = ShapeKind::Vertex {
            name: [expression.short_caption(vertex, NAME_LENGTH)]
                .into_iter()
                .chain(pair)
                .collect::<Vec<_>>()
                .join(" "),
            weight: is_weighted.then(|| shortened(&grouped(expression.weight(vertex)), NAME_LENGTH)),
            new: self.node.vertex() == Some(vertex),
        };
        Shape { parent, kind, node: Some(expression.home(vertex).id()), vertices: vertex.0..vertex.0 + 1 }
    }
}
