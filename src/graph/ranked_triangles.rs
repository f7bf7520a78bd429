//! Counting the triangles of a network with hubs, whose neighbours are kept as bit sets.
//!
//! Vertices are ranked by falling degree, so rank 0 has the most neighbours, and a vertex goes by its rank
//! here. Each vertex *keeps* only its neighbours of a lower rank. A triangle w < v < u is then counted once,
//! at its edge u–v, as a vertex w that both u and v keep. The list that v keeps fits in a set of v bits. That
//! set is smallest for the hubs, whose lists are read most often, so only the lowest ranks get one.
//!
//! Say u keeps 0, 2, 5 and 70. For v = 70, the vertices that both keep are counted in one of three ways. If v
//! has a bit set, its two words are ANDed with u's bit set, as here; or, where a set has many more words, 0,
//! 2 and 5 are looked up in it. If v has no bit set, each vertex that v keeps is looked up in u's.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::{Adjacency, bits};
use crate::progress::Progress;
use crate::simd::vectorized;

/// How many vertices a thread takes at a time.
const SHARE: usize = 512;

/// Whether an undirected graph is large, and its edges mostly end at vertices of high degree.
/// Otherwise ranking costs more than it saves.
pub fn suits(edges: &Adjacency) -> bool {
    let squares = || (0..edges.vertex_count() as u32).map(|v| edges.heads(v).len().pow(2)).sum::<usize>();
    edges.arc_count() >= 1 << 17 && squares() >= 64 * edges.arc_count()
}

/// The number of triangles of an undirected graph, in O(m^1.5) time and O(n + m) memory. If `progress` is
/// stopped, the result is meaningless.
pub fn count(edges: &Adjacency, progress: &Progress) -> u64 {
    let kept = Kept::of(edges);
    let hubs = Hubs::of(&kept);
    let count = edges.vertex_count();
    let in_share = |own: &mut Vec<u64>, share: usize| {
        let ranks = share * SHARE..count.min((share + 1) * SHARE);
        vectorized(
            #[inline(always)]
            || {
                let mut total = 0;
                for u in ranks {
                    total += closed_by(kept.list(u as u32), &kept, &hubs, own);
                }
                total
            },
        )
    };
    let shares = (0..kept.0.len()).into_par_iter().with_max_len(8).filter(|_| progress.check().is_ok());
    shares.map_init(|| vec![0; bits::words_for(count)], in_share).sum()
}

/// How many edges there are among the vertices of `list`. `own` is scratch space: a bit set that is empty
/// before and after.
#[inline(always)]
fn closed_by(list: &[u32], kept: &Kept, hubs: &Hubs, own: &mut [u64]) -> u64 {
    let mut total = 0;
    for (position, &v) in list.iter().enumerate() {
        match hubs.row(v) {
            Some(row) if row.len() <= 2 * position => {
                for (a, b) in row.iter().zip(&*own) {
                    total += u64::from((a & b).count_ones());
                }
            }
            Some(row) => total += members_of(row, &list[..position]),
            None if position > 0 => total += members_of(own, kept.list(v)),
            None => {}
        }
        bits::insert(own, v as usize);
    }
    list.iter().for_each(|&v| own[v as usize / 64] = 0);
    total
}

#[inline(always)]
fn members_of(set: &[u64], candidates: &[u32]) -> u64 {
    candidates.iter().map(|&w| set[w as usize / 64] >> (w % 64) & 1).sum()
}

/// For each rank, the neighbours of a lower rank, ascending. Each `Adjacency` holds the lists of `SHARE`
/// ranks, so that threads can build them independently.
struct Kept(Vec<Adjacency>);

impl Kept {
    fn of(edges: &Adjacency) -> Self {
        let mut order: Vec<_> =
            (0..edges.vertex_count() as u32).map(|v| (Reverse(edges.heads(v).len() as u32), v)).collect();
        order.par_sort_unstable();
        let mut ranks = vec![0; order.len()];
        (0..).zip(&order).for_each(|(rank, &(_, vertex))| ranks[vertex as usize] = rank);
        let lists_of = |better: &mut Vec<u32>, share: &[(Reverse<u32>, u32)]| {
            let mut lists = Adjacency::with_capacity(share.len(), 0);
            for &(Reverse(degree), vertex) in share {
                better.resize(better.len().max(degree as usize), 0);
                let (own, mut count) = (ranks[vertex as usize], 0);
                for &other in edges.heads(vertex) {
                    better[count] = ranks[other as usize];
                    count += usize::from(better[count] < own);
                }
                better[..count].sort_unstable();
                lists.push_vertex(|heads| heads.extend_from_slice(&better[..count]));
            }
            lists
        };
        Self(order.par_chunks(SHARE).with_max_len(8).map_init(Vec::new, lists_of).collect())
    }

    #[inline(always)]
    fn list(&self, rank: u32) -> &[u32] {
        self.0[rank as usize / SHARE].heads(rank % SHARE as u32)
    }
}

/// The lists of the lowest ranks as bit sets. There are as many as fit in the memory that all the lists take.
struct Hubs {
    starts: Vec<usize>,
    words: Vec<u64>,
}

impl Hubs {
    fn of(kept: &Kept) -> Self {
        let total = |size: fn(&Adjacency) -> usize| kept.0.iter().map(size).sum::<usize>();
        let (count, most_words) = (total(Adjacency::vertex_count), total(Adjacency::arc_count) / 2);
        let mut hubs = Self { starts: vec![0], words: Vec::with_capacity(most_words) };
        for rank in 0..count {
            let start = hubs.words.len();
            if start + bits::words_for(rank) > most_words {
                break;
            }
            hubs.words.resize(start + bits::words_for(rank), 0);
            kept.list(rank as u32).iter().for_each(|&w| bits::insert(&mut hubs.words[start..], w as usize));
            hubs.starts.push(hubs.words.len());
        }
        hubs
    }

    #[inline(always)]
    fn row(&self, rank: u32) -> Option<&[u64]> {
        let end = *self.starts.get(rank as usize + 1)?;
        Some(&self.words[self.starts[rank as usize]..end])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_agrees_with_looking_up_each_pair_of_neighbours() {
        let mut rng = fastrand::Rng::with_seed(6);
        for (n, pairs, skew) in [(1, 0, 1), (3, 9, 1), (70, 900, 1), (700, 2000, 2), (3000, 20_000, 3)] {
            let mut end = || (rng.f64().powi(skew) * f64::from(n)) as u32;
            let pairs: Vec<_> = (0..pairs).map(|_| (end(), end())).collect();
            let edges = Adjacency::from_edges(n as usize, pairs.iter().copied());
            let closing = |(u, v)| edges.heads(u).iter().filter(|&&w| w > v && edges.has_arc(v, w)).count();
            let expected: usize = edges.arcs().filter(|(u, v)| u < v).map(closing).sum();
            assert_eq!(count(&edges, &Progress::new()), expected as u64, "{n}");
        }
    }
}
