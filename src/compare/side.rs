//! One of two graphs, as seen from the other.

use crate::expr::{Block, Expression, VertexId};

/// How many vertices, and how many edges, a comparison lists of each kind.
pub const LISTED: usize = 1000;

/// An edge, or an arc from the first to the second.
pub type Pair = (VertexId, VertexId);

pub struct Side<'e> {
    pub expression: &'e Expression,
    /// For each vertex, the other graph's vertex of the same name.
    pub namesakes: Vec<Option<VertexId>>,
    /// Whether either graph is directed, so that an edge counts as two arcs.
    pub as_arcs: bool,
}

/// What a method finds out about two sides.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Findings {
    /// How many edges, or arcs, both have.
    pub common: u64,
    /// For each side, the first of those that it has alone.
    pub alone: [Vec<Pair>; 2],
}

impl<'e> Side<'e> {
    pub fn new(expression: &'e Expression, other: &Expression) -> Self {
        let namesakes = expression.names().iter().map(|name| other.find(name)).collect();
        Self { expression, namesakes, as_arcs: expression.is_directed() || other.is_directed() }
    }

    /// Whether each of its edges is compared as two arcs.
    fn is_doubled(&self) -> bool {
        self.as_arcs && !self.expression.is_directed()
    }

    /// How many edges, or arcs, it has to compare.
    pub fn size(&self) -> u64 {
        self.expression.root().edge_count() << u8::from(self.is_doubled())
    }

    /// Each of those edges, or arcs, once.
    pub fn pairs(&self) -> impl Iterator<Item = Pair> {
        self.blocks(self.is_doubled())
            .flat_map(Block::arcs)
            .map(|(tail, head)| (VertexId(tail), VertexId(head)))
    }

    /// The blocks that make up the ones of its adjacency matrix, where an undirected edge appears in both
    /// directions.
    pub fn matrix(&self) -> impl Iterator<Item = Block> {
        self.blocks(!self.expression.is_directed())
    }

    fn blocks(&self, mirrored: bool) -> impl Iterator<Item = Block> {
        self.expression.root().blocks().flat_map(move |block| {
            let mirror =
                mirrored.then(|| Block { tails: block.heads.clone(), heads: block.tails.clone(), ..block });
            std::iter::once(block).chain(mirror)
        })
    }
}
