//! A stretch of a node's edge list, found without listing the edges before it.

use std::ops::Range;

use crate::expr::{NodeId, VertexId};
use crate::progress::{Progress, Stopped};
use crate::tui::model::{Document, RowId};
use crate::tui::work::{Job, Shared};
use crate::weight::Weight;

/// The job that lists the edges at the positions `stretch` of a row's edge list. The list has the node's own
/// edges first, and then the edges of its descendants.
#[derive(Clone, PartialEq)]
pub struct ListEdges {
    pub document: Shared<Document>,
    pub row_id: RowId,
    pub stretch: Range<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub tail: VertexId,
    pub head: VertexId,
    /// The node that adds the edge.
    pub maker: NodeId,
    /// The edge's weight, if the expression has edge weights.
    pub weight: Option<Weight>,
}

impl Job for ListEdges {
    type Output = Vec<Edge>;

    fn run(&self, progress: &Progress) -> Result<Vec<Edge>, Stopped> {
        let node = self.row_id.row(self.document.expression()).node;
        let expression = node.expression();
        progress.begin("listing edges", 0);
        let mut edges = Vec::new();
        let mut start = 0;
        for maker in node.subtree().rev() {
            let (skipped, blocks) = maker.own_blocks_after(self.stretch.start.saturating_sub(start));
            start += skipped;
            for block in blocks {
                progress.check()?;
                let width = block.heads.len() as u64;
                let wanted = self.stretch.start.max(start)..self.stretch.end.min(start + block.size());
                edges.extend(wanted.map(|index| Edge {
                    tail: VertexId(block.tails.start + ((index - start) / width) as u32),
                    head: VertexId(block.heads.start + ((index - start) % width) as u32),
                    maker: maker.id(),
                    weight:
                        expression.has_edge_weights().then(|| expression.edge_scale().weight(block.weight)),
                }));
                start += block.size();
                if start >= self.stretch.end {
                    return Ok(edges);
                }
            }
        }
        Ok(edges)
    }
}
