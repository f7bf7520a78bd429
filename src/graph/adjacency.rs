//! Arcs among numbered vertices, as compressed sparse rows.

use std::ops::Range;

use rayon::prelude::*;

use super::partition;
use crate::weight::Units;

/// For each vertex, the heads of its arcs: ascending, with no repeat and no loop.
/// An undirected graph holds each edge as two arcs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Adjacency {
    /// Where each vertex's list starts in `heads`, and one more entry for the end of the last list.
    starts: Vec<u32>,
    heads: Vec<u32>,
    /// The weight of each arc, in the order of `heads`; or empty, if every arc weighs 0.
    weights: Vec<Units>,
}

impl Default for Adjacency {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl Adjacency {
    /// An empty graph with room for `vertex_count` vertices and `arc_count` arcs.
    pub fn with_capacity(vertex_count: usize, arc_count: usize) -> Self {
        let mut starts = Vec::with_capacity(vertex_count + 1);
        starts.push(0);
        Self { starts, heads: Vec::with_capacity(arc_count), weights: Vec::new() }
    }

    /// Makes room for `count` more vertices.
    pub fn reserve_vertices(&mut self, count: usize) {
        self.starts.reserve(count);
    }

    /// Adds a vertex. `append` must push its heads, ascending, onto the end of the list of all heads.
    #[inline]
    pub fn push_vertex(&mut self, append: impl FnOnce(&mut Vec<u32>)) {
        append(&mut self.heads);
        self.starts.push(self.heads.len() as u32);
    }

    /// The given (tail, head) pairs, less loops and repeats.
    pub fn from_arcs(vertex_count: usize, arcs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut lists = Self::bucketed(vertex_count, arcs);
        let mut is_clean = true;
        for (tail, ends) in (0..).zip(lists.starts.windows(2)) {
            let heads = &mut lists.heads[ends[0] as usize..ends[1] as usize];
            let (mut previous, mut is_in_order) = (-1, true);
            for &head in &*heads {
                is_in_order &= std::mem::replace(&mut previous, head.into()) < i64::from(head);
                is_clean &= head != tail;
            }
            if !is_in_order {
                heads.sort_unstable();
                is_clean &= heads.is_sorted_by(|a, b| a < b);
            }
        }
        if !is_clean {
            let mut previous = None;
            lists
                .retain(|tail, head| (previous.replace((tail, head)) != Some((tail, head))) & (tail != head));
        }
        lists
    }

    /// The given pairs in both directions, less loops and repeats.
    pub fn from_edges(vertex_count: usize, edges: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut lower = Self::bucketed(vertex_count, edges.map(|(u, v)| (u.max(v), u.min(v))));
        // `lower` has each edge in the list of its higher end. An entry is a repeat if its vertex was last
        // seen in the same list. Each vertex starts as seen in its own list, so loops are dropped too.
        let mut last_seen_from: Vec<u32> = (0..vertex_count as u32).collect();
        let mut degrees = vec![0; vertex_count];
        lower.retain(|upper, lower| {
            let is_new = std::mem::replace(&mut last_seen_from[lower as usize], upper) != upper;
            degrees[lower as usize] += u32::from(is_new);
            is_new
        });

        // A vertex's list is its lower neighbours and then its higher ones, and neither part needs sorting.
        // Going through the higher ends in ascending order fills the higher parts in order. Going through
        // those parts, vertex by vertex, then fills the lower parts in order.
        let mut starts = vec![0; vertex_count + 1];
        for v in 0..vertex_count {
            starts[v + 1] = starts[v] + lower.heads(v as u32).len() as u32 + degrees[v];
        }
        let mut heads = vec![0; starts[vertex_count] as usize];
        let mut next: Vec<u32> = (0..vertex_count).map(|v| starts[v + 1] - degrees[v]).collect();
        lower.arcs().for_each(|(upper, lower)| append(&mut heads, &mut next[lower as usize], upper));
        next.copy_from_slice(&starts[..vertex_count]);
        for v in 0..vertex_count {
            for position in starts[v + 1] - degrees[v]..starts[v + 1] {
                let upper = heads[position as usize];
                append(&mut heads, &mut next[upper as usize], v as u32);
            }
        }
        Self { starts, heads, weights: Vec::new() }
    }

    /// [`Self::from_arcs`] or [`Self::from_edges`].
    pub fn new(directed: bool, vertex_count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        if directed { Self::from_arcs(vertex_count, pairs) } else { Self::from_edges(vertex_count, pairs) }
    }

    /// [`Self::new`], on all cores where the pairs are many.
    pub fn from_list(directed: bool, vertex_count: usize, pairs: &[(u32, u32)]) -> Self {
        if pairs.len() < 1 << 18 {
            return Self::new(directed, vertex_count, pairs.iter().copied());
        }
        let sorted = |directed| {
            let (starts, heads) = partition::sorted_lists(directed, vertex_count, pairs);
            Self { starts, heads, weights: Vec::new() }
        };
        // Many files list each edge from both ends. Their pairs are the arcs already, and doubling them would
        // take twice the memory. In such a file the tails and the heads have equal sums, which is a cheap
        // test before the full check of symmetry.
        let balance = || pairs.par_iter().map(|&(tail, head)| i64::from(tail) - i64::from(head)).sum::<i64>();
        let as_arcs = (!directed && balance() == 0).then(|| sorted(true)).filter(Self::is_symmetric);
        as_arcs.unwrap_or_else(|| sorted(directed))
    }

    /// Whether every arc has its reverse. Arcs are visited by ascending tail, so each tail must be the next
    /// unmatched entry in its head's list.
    fn is_symmetric(&self) -> bool {
        let mut next = self.starts.clone();
        self.arcs().all(|(tail, head)| {
            let slot = next[head as usize];
            next[head as usize] += 1;
            slot < self.starts[head as usize + 1] && self.heads[slot as usize] == tail
        })
    }

    /// A counting sort by tail, which keeps the heads in the order given.
    pub(super) fn bucketed(vertex_count: usize, arcs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts = vec![0u32; vertex_count + 2];
        arcs.clone().for_each(|(tail, _)| starts[tail as usize + 2] += 1);
        for v in 2..starts.len() {
            starts[v] += starts[v - 1];
        }
        let mut heads = vec![0; starts[vertex_count + 1] as usize];
        arcs.for_each(|(tail, head)| append(&mut heads, &mut starts[tail as usize + 1], head));
        starts.pop();
        Self { starts, heads, weights: Vec::new() }
    }

    /// Keeps the arcs that `keep` accepts. `keep` is called on the arcs in order, and the loop does not
    /// branch on its answer. Weights are not updated.
    pub(super) fn retain(&mut self, mut keep: impl FnMut(u32, u32) -> bool) {
        let (mut start, mut kept) = (0, 0);
        for tail in 0..self.vertex_count() {
            let end = self.starts[tail + 1] as usize;
            for position in start..end {
                let head = self.heads[position];
                self.heads[kept] = head;
                kept += usize::from(keep(tail as u32, head));
            }
            self.starts[tail + 1] = kept as u32;
            start = end;
        }
        self.heads.truncate(kept);
    }

    /// How many vertices there are.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// How many arcs there are.
    #[inline]
    pub fn arc_count(&self) -> usize {
        self.heads.len()
    }

    /// The heads of the arcs that leave `tail`, ascending.
    #[inline]
    pub fn heads(&self, tail: u32) -> &[u32] {
        &self.heads[self.slots(tail)]
    }

    /// The *slots* of the arcs that leave `tail`: their positions among all arcs, which index any per-arc
    /// data.
    #[inline]
    pub fn slots(&self, tail: u32) -> Range<usize> {
        self.starts[tail as usize] as usize..self.starts[tail as usize + 1] as usize
    }

    /// The head of the arc at `slot`.
    #[inline]
    pub fn head_at(&self, slot: usize) -> u32 {
        self.heads[slot]
    }

    /// Whether there is an arc from `tail` to `head`.
    pub fn has_arc(&self, tail: u32, head: u32) -> bool {
        self.heads(tail).binary_search(&head).is_ok()
    }

    /// Whether `other` has the same vertices and arcs, whatever their weights.
    pub fn has_same_arcs(&self, other: &Self) -> bool {
        self.starts == other.starts && self.heads == other.heads
    }

    /// Every (tail, head) pair, ascending.
    pub fn arcs(&self) -> impl Iterator<Item = (u32, u32)> + Clone + '_ {
        (0..self.vertex_count() as u32)
            .flat_map(|tail| self.heads(tail).iter().map(move |&head| (tail, head)))
    }

    /// The arcs whose tail and head `keep` accepts.
    pub fn filtered(&self, keep: impl Fn(u32, u32) -> bool) -> Self {
        let mut kept = self.without_weights();
        kept.retain(&keep);
        let weighted = self.arcs().zip(&self.weights);
        kept.weights =
            weighted.filter(|&((tail, head), _)| keep(tail, head)).map(|(_, &weight)| weight).collect();
        kept
    }

    /// The inverse lists: for each of `head_count` heads, its tails. Heads and tails may number different
    /// things, such as groups and keys.
    pub(super) fn inverted(&self, head_count: usize) -> Self {
        Self::bucketed(head_count, self.arcs().map(|(tail, head)| (head, tail)))
    }

    /// Every arc turned round.
    pub fn reversed(&self) -> Self {
        let mut reversed = self.inverted(self.vertex_count());
        if self.is_weighted() {
            let mut next = reversed.starts.clone();
            reversed.weights = vec![0; self.weights.len()];
            for (&head, &weight) in self.heads.iter().zip(&self.weights) {
                append(&mut reversed.weights, &mut next[head as usize], weight);
            }
        }
        reversed
    }

    /// The underlying undirected graph. An edge has the lesser weight of its two arcs.
    pub fn symmetric(&self) -> Self {
        let edges = Self::from_edges(self.vertex_count(), self.arcs());
        if self.is_weighted() { edges.with_weights(false, self.weighted_arcs()) } else { edges }
    }
}

/// The weights of the arcs, in the [`Units`] of the graph's vertex weights.
impl Adjacency {
    /// Gives each arc the least weight that `weighted` lists for it or, unless `directed`, for its reverse.
    /// Every arc must be listed at least once. A listed loop is ignored.
    pub fn with_weights(mut self, directed: bool, weighted: impl Iterator<Item = (u32, u32, Units)>) -> Self {
        self.weights = vec![Units::MAX; self.heads.len()];
        weighted.for_each(|(u, v, weight)| {
            for &(tail, head) in &[(u, v), (v, u)][..if directed { 1 } else { 2 }] {
                if let Some(slot) = self.slot(tail, head) {
                    self.weights[slot] = self.weights[slot].min(weight);
                }
            }
        });
        self
    }

    /// Gives each arc the entry of `weights` at its slot. Empty `weights` leave the arcs unweighted.
    pub(super) fn with_weights_by_slot(self, weights: Vec<Units>) -> Self {
        Self { weights, ..self }
    }

    /// The same arcs, all of weight 0.
    pub fn without_weights(&self) -> Self {
        Self { starts: self.starts.clone(), heads: self.heads.clone(), weights: Vec::new() }
    }

    /// Gives every arc this weight, or none.
    pub fn weigh_alike(&mut self, weight: Option<Units>) {
        self.weights = weight.map_or_else(Vec::new, |weight| vec![weight; self.heads.len()]);
    }

    /// Puts the weights on another scale.
    pub fn convert_weights(&mut self, convert: impl Fn(Units) -> Units) {
        self.weights.iter_mut().for_each(|weight| *weight = convert(*weight));
    }

    /// Whether its arcs were given weights.
    #[inline]
    pub fn is_weighted(&self) -> bool {
        !self.weights.is_empty()
    }

    /// The weight of every arc, by its slot; or nothing, if they were given none.
    pub fn weights(&self) -> &[Units] {
        &self.weights
    }

    /// The weight of the arc at `slot`.
    #[inline]
    pub fn weight_at(&self, slot: usize) -> Units {
        self.weights.get(slot).copied().unwrap_or(0)
    }

    /// The weight of the arc from `tail` to `head`, if there is that arc.
    pub fn weight(&self, tail: u32, head: u32) -> Option<Units> {
        self.slot(tail, head).map(|slot| self.weight_at(slot))
    }

    /// [`Self::heads`], each with the weight of its arc.
    #[inline]
    pub fn weighted_heads(&self, tail: u32) -> impl Iterator<Item = (u32, Units)> + Clone + '_ {
        self.heads(tail).iter().zip(self.slots(tail)).map(|(&head, slot)| (head, self.weight_at(slot)))
    }

    /// [`Self::arcs`], each with its weight.
    pub fn weighted_arcs(&self) -> impl Iterator<Item = (u32, u32, Units)> + Clone + '_ {
        (0..self.vertex_count() as u32)
            .flat_map(|tail| self.weighted_heads(tail).map(move |(head, weight)| (tail, head, weight)))
    }

    fn slot(&self, tail: u32, head: u32) -> Option<usize> {
        Some(self.slots(tail).start + self.heads(tail).binary_search(&head).ok()?)
    }
}

/// Writes `item` at a list's `next` free position.
#[inline]
fn append<T>(items: &mut [T], next: &mut u32, item: T) {
    items[*next as usize] = item;
    *next += 1;
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn many_pairs_give_the_same_lists_on_any_number_of_threads() {
        let mut rng = fastrand::Rng::with_seed(2);
        for (n, threads) in [(600, 1), (70_000, 3), (3_000_000, 2)] {
            let mut end = || (rng.f64().powi(3) * f64::from(n)) as u32;
            let pairs: Vec<_> = (0..1 << 18).map(|_| (end(), end())).collect();
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            for directed in [true, false] {
                let found = pool.install(|| Adjacency::from_list(directed, n as usize, &pairs));
                assert!(found == Adjacency::new(directed, n as usize, pairs.iter().copied()), "{n}");
            }
        }
    }

    #[test]
    fn pairs_that_come_both_ways_or_only_seem_to_give_their_edges() {
        let mut rng = fastrand::Rng::with_seed(3);
        let one_way: Vec<_> = (0..1 << 17).map(|_| (rng.u32(3..5000), rng.u32(3..5000))).collect();
        let both_ways: Vec<_> = one_way.iter().flat_map(|&(u, v)| [(u, v), (v, u)]).collect();
        for more in [&[][..], &[(0, 1), (1, 2), (2, 0)]] {
            let pairs = [&both_ways, more].concat();
            assert!(
                Adjacency::from_list(false, 5000, &pairs)
                    == Adjacency::from_edges(5000, pairs.iter().copied())
            );
        }
    }

    #[test]
    fn lists_hold_the_set_of_pairs_without_loops() {
        let mut rng = fastrand::Rng::with_seed(1);
        for n in 1..30 {
            let pairs: Vec<_> = (0..rng.u32(..90)).map(|_| (rng.u32(..n), rng.u32(..n))).collect();
            let arcs: BTreeSet<_> = pairs.iter().copied().filter(|(u, v)| u != v).collect();
            let turned: BTreeSet<_> = arcs.iter().map(|&(u, v)| (v, u)).collect();
            let directed = Adjacency::from_arcs(n as usize, pairs.iter().copied());
            assert!(directed.arcs().eq(arcs.iter().copied()));
            for is_directed in [true, false] {
                let Adjacency { starts, heads, .. } =
                    Adjacency::new(is_directed, n as usize, pairs.iter().copied());
                assert_eq!(partition::sorted_lists(is_directed, n as usize, &pairs), (starts, heads));
            }
            assert!(directed.reversed().arcs().eq(turned.iter().copied()));
            assert!(directed.symmetric().arcs().eq(arcs.union(&turned).copied()));

            let given: Vec<_> = pairs.iter().map(|&(u, v)| (u, v, rng.i128(-9..9))).collect();
            let least = |u, v| given.iter().filter(|arc| (arc.0, arc.1) == (u, v)).map(|arc| arc.2).min();
            let weighted = directed.with_weights(true, given.iter().copied());
            let is_right = |(u, v, weight)| least(u, v) == Some(weight);
            assert!(weighted.filtered(|u, v| (u + v) % 3 > 0).weighted_arcs().all(is_right));
            assert!(weighted.reversed().weighted_arcs().all(|(v, u, weight)| is_right((u, v, weight))));
            let lesser = |u, v| least(u, v).into_iter().chain(least(v, u)).min();
            assert!(weighted.symmetric().weighted_arcs().all(|(u, v, weight)| lesser(u, v) == Some(weight)));
        }
    }
}
