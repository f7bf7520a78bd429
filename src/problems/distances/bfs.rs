//! Rows by bit-parallel breadth-first search. It applies if all vertices weigh the same, all edges weigh the
//! same, and a *hop*, one edge and one vertex, is not negative. Only then is a path with the fewest vertices
//! also the lightest.

use super::row::RowMaker;
use super::tally::Tally;
use crate::expr::Node;
use crate::graph::Adjacency;
use crate::graph::cell::{Cell, Cells, with_narrowest};
use crate::graph::multi_source_bfs::spread;
use crate::weight::Units;

/// The 64-bit words of sources in one search for a tally. That makes 256 sources, or one AVX2 register.
pub(super) const TALLY_WORDS: usize = 4;

pub(super) struct MultiSourceBfs {
    arcs: Adjacency,
    weights: CommonWeights,
}

#[derive(Clone, Copy)]
pub(super) struct CommonWeights {
    vertex: Units,
    /// The weight of one edge plus one vertex.
    hop: Units,
}

impl CommonWeights {
    /// The weight of a path of so many edges.
    pub fn distance(self, hops: u32) -> Units {
        self.vertex + Units::from(hops) * self.hop
    }

    /// A bound on the absolute weight of any path of at most `hops` edges.
    pub fn bound(self, hops: usize) -> Units {
        self.distance(hops as u32).max(-self.vertex)
    }

    /// The tally for the given numbers of pairs at 0 hops, at 1 hop, and so on.
    pub fn tally(self, pairs_by_hops: impl IntoIterator<Item = u64>) -> Tally {
        let mut tally = Tally::default();
        let reached = (0..).zip(pairs_by_hops).filter(|&(_, pairs)| pairs > 0);
        reached.for_each(|(hops, pairs)| tally.add(self.distance(hops), pairs));
        tally
    }
}

impl MultiSourceBfs {
    /// The weights that all vertices and all edges of `root` share, if they suit this method.
    pub fn common_weights(root: Node<'_>) -> Option<CommonWeights> {
        fn common(mut weights: impl Iterator<Item = Units>) -> Option<Units> {
            let first = weights.next().unwrap_or(0);
            weights.all(|weight| weight == first).then_some(first)
        }
        let (expression, range) = (root.expression(), root.vertex_range());
        let vertex =
            common(expression.weights().units()[range.start as usize..range.end as usize].iter().copied())?;
        let edge = if expression.has_edge_weights() { common(root.edge_units())? } else { 0 };
        (!range.is_empty() && vertex + edge >= 0).then_some(CommonWeights { vertex, hop: vertex + edge })
    }

    /// The estimated nanoseconds for so many `rows`, if the graph is small enough to write out.
    pub fn cost(root: Node<'_>, relay_graph_size: usize, rows: usize) -> Option<f64> {
        const TYPICAL_DISTINCT_DISTANCES: f64 = 16.0;
        let arcs = root.edge_count() * if root.expression().is_directed() { 1 } else { 2 };
        let (n, m) = (root.vertex_count() as f64, arcs as f64);
        let batches = rows.div_ceil(64 * TALLY_WORDS) as f64;
        (arcs <= (2 * relay_graph_size as u64).max(1 << 24))
            .then_some(10.0 * m + batches * TYPICAL_DISTINCT_DISTANCES * (1.5 * m + 5.0 * n))
    }

    pub fn new(root: Node<'_>, weights: CommonWeights) -> Self {
        Self { arcs: root.expanded_arcs(), weights }
    }

    fn rows_in<C: Cell>(&self, sources: &[u32], emit: &mut dyn FnMut(u32, Cells<'_>)) {
        let n = self.arcs.vertex_count();
        let mut rows = vec![C::INFINITE; sources.len() * n];
        spread(&self.arcs, sources, |hops, vertex, &[mut which]| {
            let distance = C::narrowed(self.weights.distance(hops));
            while which != 0 {
                rows[which.trailing_zeros() as usize * n + vertex as usize] = distance;
                which &= which - 1;
            }
        });
        sources.iter().zip(rows.chunks(n)).for_each(|(&source, row)| emit(source, C::erase(row)));
    }
}

impl RowMaker for MultiSourceBfs {
    fn rows(&self, sources: &[u32], emit: &mut dyn FnMut(u32, Cells<'_>)) {
        let bound = self.weights.bound(self.arcs.vertex_count());
        for some in sources.chunks(64) {
            with_narrowest!(bound, C => self.rows_in::<C>(some, emit));
        }
    }

    /// Counts the bits that arrive at each distance, and never makes a row.
    fn tally(&self, sources: &[u32]) -> Tally {
        let mut pairs_by_hops: Vec<u64> = Vec::new();
        spread::<TALLY_WORDS>(
            &self.arcs,
            sources,
            #[inline(always)]
            |hops, _, which| {
                if pairs_by_hops.len() == hops as usize {
                    pairs_by_hops.push(0);
                }
                pairs_by_hops[hops as usize] +=
                    which.iter().map(|word| u64::from(word.count_ones())).sum::<u64>();
            },
        );
        self.weights.tally(pairs_by_hops)
    }

    fn batch(&self) -> usize {
        64 * TALLY_WORDS
    }
}
