//! Rows by bit-parallel breadth-first search over keys and groups, where every hop weighs the same.
//!
//! It applies to the expression of a table: a union of cliques, and of patterns that are given by groups and
//! have cliques as children. A search goes from a clique to its groups, and on to their cliques, so two of
//! its steps are one hop. All vertices of a clique are equally far from a source outside it.
//!
//! Take the groups {p, q} and {q, r}, where q stands for a clique of five. From p, the search reaches q after two
//! steps and r after four. So five vertices are one hop away, and one vertex two.

use std::ops::Range;

use super::bfs::{CommonWeights, TALLY_WORDS};
use super::row::RowMaker;
use super::tally::Tally;
use crate::expr::{Node, Operation};
use crate::graph::cell::{Cell, Cells, with_narrowest};
use crate::graph::multi_source_bfs::{Sources, spread};
use crate::graph::{Adjacency, bits};

pub(super) struct GroupBfs {
    /// The edges between each clique and its groups. The groups are numbered after the cliques.
    links: Adjacency,
    /// The vertices of each clique, ascending.
    cliques: Vec<Range<u32>>,
    weights: CommonWeights,
}

fn is_clique(node: Node<'_>) -> bool {
    let arcs = node.edge_count() << u8::from(!node.expression().is_directed());
    arcs == node.vertex_count() as u64 * node.vertex_count().saturating_sub(1) as u64
}

/// The parts that `root` is the union of, in order. Each is a clique, or a pattern given by groups whose
/// children are cliques. `None` if `root` has any other form.
fn parts(root: Node<'_>) -> Option<Vec<Node<'_>>> {
    let (mut parts, mut pending) = (Vec::new(), vec![root]);
    while let Some(node) = pending.pop() {
        if is_clique(node) || node.group_pattern().is_some() && node.children().all(is_clique) {
            parts.push(node);
        } else if node.operation() == Operation::Union {
            pending.extend(node.children().rev());
        } else {
            return None;
        }
    }
    Some(parts)
}

impl GroupBfs {
    /// The estimated nanoseconds for this many `rows`, or `None` if the method does not apply to `root`.
    pub fn cost(root: Node<'_>, rows: usize) -> Option<f64> {
        const TYPICAL_DISTINCT_DISTANCES: f64 = 6.0;
        root.expression().has_groups().then_some(())?;
        let size =
            |part: &Node<'_>| part.pattern().map_or(0, |pattern| pattern.size() + 3 * pattern.vertex_count());
        let size = parts(root)?.iter().map(|part| size(part) + 3).sum::<usize>() as f64;
        Some(size * (10.0 + rows.div_ceil(64 * TALLY_WORDS) as f64 * TYPICAL_DISTINCT_DISTANCES * 1.5))
    }

    /// Prepares the method for `root`, or returns `None` if it does not apply.
    pub fn new(root: Node<'_>, weights: CommonWeights) -> Option<Self> {
        let (first, mut cliques) = (root.vertex_range().start, Vec::new());
        let span = |node: Node<'_>| node.vertex_range().start - first..node.vertex_range().end - first;
        let (mut memberships, mut group_count) = (Vec::new(), 0);
        for part in parts(root)? {
            let pattern = part.pattern().and_then(|pattern| pattern.live().by_groups());
            let Some(groups) = pattern.filter(|_| !is_clique(part)).map(|pattern| pattern.groups()) else {
                cliques.push(span(part));
                continue;
            };
            let first_key = cliques.len() as u32;
            memberships
                .extend(groups.memberships().map(|own| (first_key + own.key, group_count + own.group)));
            cliques.extend(part.children().map(span));
            group_count += groups.group_count() as u32;
        }
        let pairs = memberships.iter().map(|&(clique, group)| (clique, cliques.len() as u32 + group));
        Some(Self {
            links: Adjacency::from_edges(cliques.len() + group_count as usize, pairs),
            cliques,
            weights,
        })
    }

    /// Calls `arrive` with a number of hops, the vertices of a clique, and the set of sources from which the
    /// clique is that many hops away. A source's own clique counts as one hop away, the source included,
    /// which the caller must correct.
    #[inline(always)]
    fn search<const WORDS: usize>(
        &self,
        sources: &[u32],
        mut arrive: impl FnMut(usize, &Range<u32>, &Sources<WORDS>),
    ) {
        let clique_of = |&vertex: &u32| self.cliques.partition_point(|clique| clique.end <= vertex) as u32;
        spread(
            &self.links,
            &Vec::from_iter(sources.iter().map(clique_of)),
            #[inline(always)]
            |steps, site, which| {
                if let Some(vertices) = self.cliques.get(site as usize) {
                    arrive((steps as usize / 2).max(1), vertices, which);
                }
            },
        );
    }

    fn rows_in<C: Cell>(&self, sources: &[u32], emit: &mut dyn FnMut(u32, Cells<'_>)) {
        let n = self.cliques.last().map_or(0, |last| last.end as usize);
        let mut rows = vec![C::INFINITE; sources.len() * n];
        self.search::<1>(sources, |hops, vertices, which| {
            let distance = C::narrowed(self.weights.distance(hops as u32));
            for source in bits::members(which.iter().copied()) {
                rows[source * n..][vertices.start as usize..vertices.end as usize].fill(distance);
            }
        });
        for (&source, row) in sources.iter().zip(rows.chunks_mut(n)) {
            row[source as usize] = C::narrowed(self.weights.distance(0));
            emit(source, C::erase(row));
        }
    }
}

impl RowMaker for GroupBfs {
    fn rows(&self, sources: &[u32], emit: &mut dyn FnMut(u32, Cells<'_>)) {
        for some in sources.chunks(64) {
            with_narrowest!(self.weights.bound(self.cliques.len()), C => self.rows_in::<C>(some, emit));
        }
    }

    fn tally(&self, sources: &[u32]) -> Tally {
        let mut pairs_by_hops = vec![sources.len() as u64, 0];
        self.search::<TALLY_WORDS>(
            sources,
            #[inline(always)]
            |hops, vertices, which| {
                if pairs_by_hops.len() == hops {
                    pairs_by_hops.push(0);
                }
                let sources: u64 = which.iter().map(|word| u64::from(word.count_ones())).sum();
                pairs_by_hops[hops] += sources * vertices.len() as u64;
            },
        );
        pairs_by_hops[1] -= sources.len() as u64;
        self.weights.tally(pairs_by_hops)
    }

    fn tallies(&self, sources: &[u32]) -> Vec<Tally> {
        let mut reached_by_hops = vec![[1u32; 64 * TALLY_WORDS], [0; _]];
        self.search::<TALLY_WORDS>(
            sources,
            #[inline(always)]
            |hops, vertices, which| {
                if reached_by_hops.len() == hops {
                    reached_by_hops.push([0; _]);
                }
                // Most sources arrive together, so adding to all of them beats picking out those that do.
                let halves = which.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
                for (counts, half) in reached_by_hops[hops].as_chunks_mut::<32>().0.iter_mut().zip(halves) {
                    for (bit, count) in counts.iter_mut().enumerate() {
                        *count += if half & (1 << bit) == 0 { 0 } else { vertices.end - vertices.start };
                    }
                }
            },
        );
        reached_by_hops[1][..sources.len()].iter_mut().for_each(|count| *count -= 1);
        let of_source =
            |source: usize| self.weights.tally(reached_by_hops.iter().map(|counts| counts[source].into()));
        (0..sources.len()).map(of_source).collect()
    }

    fn batch(&self) -> usize {
        64 * TALLY_WORDS
    }
}
