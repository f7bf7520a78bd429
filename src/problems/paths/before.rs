//! The distances among a node's vertices before its step: those inside its children.

use super::{Paths, ShortestPaths};
use crate::expr::{Node, VertexId};
use crate::progress::{Progress, Stopped};
use crate::weight::Weight;

/// Makes rows of the distances inside the children of a node, which must have no negative cycle.
pub struct Before<'e> {
    node: Node<'e>,
    /// The paths of the child that the latest row started in.
    child: Option<ShortestPaths<'e>>,
}

impl<'e> Before<'e> {
    /// Does no work until a row is asked for.
    pub fn of(node: Node<'e>) -> Self {
        Self { node, child: None }
    }

    /// The distance from `source` to each vertex of the node, before its step. If the sources ascend, each
    /// child is evaluated only once. The vertex that the node adds counts as there already, without edges.
    pub fn row(&mut self, source: VertexId, progress: &Progress) -> Result<Vec<Option<Weight>>, Stopped> {
        let (node, first) = (self.node, self.node.vertex_range().start);
        let mut row = vec![None; node.vertex_count()];
        if node.vertex() == Some(source) {
            row[(source.0 - first) as usize] = Some(node.expression().weight(source));
            return Ok(row);
        }
        if !self.child.as_ref().is_some_and(|paths| paths.node().contains(source))
            && let Paths::Shortest(paths) =
                ShortestPaths::of(node.child(node.child_position_of(source)), progress)?
        {
            self.child = Some(paths);
        }
        if let Some(paths) = &self.child {
            let inside = paths.row(source);
            row[(paths.node().vertex_range().start - first) as usize..][..inside.len()]
                .copy_from_slice(&inside);
        }
        Ok(row)
    }
}
