//! Which vertices of a prime graph keep it from having modules.
//!
//! Each vertex finds its nearest twin, whose neighbourhood differs least from its own, and shares
//! a vote among the vertices in that difference. One of those counts for more the less it resembles
//! the voter, since those that resemble it belong in its module.
//!
//! If a and b have the same neighbours but for x, then both vote for x alone: without it they would
//! be a module. A voter takes O(n + m) steps, and voting ends after about four passes over a large graph.

use fastrand::Rng;

use crate::decompose::clock::{Clock, Expired};
use crate::decompose::links::{Link, Links};
use crate::graph::bits::{self, BitMatrix};
use crate::simd::vectorized;

/// The votes of each vertex. In a large graph only a sample votes.
pub fn count(links: &Links, rng: &mut Rng, clock: &mut Clock) -> Result<Vec<f64>, Expired> {
    let mut voters: Vec<u32> = links.vertices().collect();
    rng.shuffle(&mut voters);
    let mut finder = TwinFinder::new(links);
    let mut votes = vec![0.0; links.len()];
    let enough = clock.spent() + 4 * links.size() as u64 + 1_000_000;
    for voter in voters {
        if clock.spent() > enough {
            break;
        }
        clock.spend(finder.measure_from(voter))?;
        let Some(twin) = finder.nearest(rng) else { continue };
        let only_twins =
            links.neighbors(twin).iter().copied().filter(|&v| links.link(voter, v) == Link::Apart);
        let unlike = links.links(voter).filter(|&(v, link)| links.link(twin, v) != link).map(|(v, _)| v);
        let difference: Vec<u32> = unlike.chain(only_twins).filter(|&v| v != voter && v != twin).collect();
        clock.spend(links.degree(voter) + links.degree(twin))?;
        let share = (difference.len() as f64).powi(-2);
        difference.iter().for_each(|&v| votes[v as usize] += share * f64::from(finder.distance(v)));
    }
    Ok(votes)
}

/// Measures in how many links other vertices differ from one voter.
struct TwinFinder<'g> {
    links: &'g Links,
    /// Each vertex's heads, and its tails; or nothing, where the graph is sparse.
    rows: Option<[BitMatrix; 2]>,
    voter: u32,
    /// The vertices that share a neighbour or an edge with the voter, or all of them.
    near: Vec<u32>,
    /// For each of those, by how much its distance is less than its degree and the voter's together.
    savings: Vec<u32>,
}

impl<'g> TwinFinder<'g> {
    fn new(links: &'g Links) -> Self {
        let is_dense = links.len() * bits::words_for(links.len()) <= 4 * links.size();
        let matrix = |holds: fn(Link) -> bool| {
            let mut rows = BitMatrix::new(links.len(), links.len());
            for v in links.vertices() {
                let row = rows.row_mut(v as usize);
                links.links(v).for_each(|(other, link)| bits::insert_if(row, other as usize, holds(link)));
            }
            rows
        };
        let rows = is_dense.then(|| [matrix(Link::leaves), matrix(Link::enters)]);
        let near = if is_dense { links.vertices().collect() } else { Vec::new() };
        Self { links, rows, voter: 0, near, savings: vec![0; links.len()] }
    }

    /// Turns to another voter, and returns the work that took.
    fn measure_from(&mut self, voter: u32) -> usize {
        self.voter = voter;
        let (links, Some([heads, tails])) = (self.links, &self.rows) else { return self.measure_by_lists() };
        let (own_heads, own_tails) = (heads.row(voter as usize), tails.row(voter as usize));
        vectorized(
            #[inline(always)]
            || {
                for (v, saving) in self.savings.iter_mut().enumerate() {
                    let (own, other) =
                        (own_heads.iter().zip(own_tails), heads.row(v).iter().zip(tails.row(v)));
                    let mut unlike = 0;
                    for (a, b) in own.zip(other) {
                        unlike += ((a.0 ^ b.0) | (a.1 ^ b.1)).count_ones();
                    }
                    let between_them =
                        2 * u32::from(bits::contains(own_heads, v) | bits::contains(own_tails, v));
                    *saving = (links.degree(voter) + links.degree(v as u32)) as u32 + between_them - unlike;
                }
            },
        );
        2 * links.len() + links.len() * own_heads.len() / 3
    }

    fn measure_by_lists(&mut self) -> usize {
        let (links, mut work) = (self.links, 1);
        self.near.drain(..).for_each(|v| self.savings[v as usize] = 0);
        for &middle in links.neighbors(self.voter) {
            let seen_as = links.link(middle, self.voter);
            for (v, link) in links.links(middle).chain([(middle, seen_as)]) {
                self.near.extend((self.savings[v as usize] == 0).then_some(v));
                self.savings[v as usize] += 1 + u32::from(link == seen_as);
            }
            work += 2 * links.degree(middle);
        }
        work
    }

    fn distance(&self, v: u32) -> u32 {
        (self.links.degree(self.voter) + self.links.degree(v)) as u32 - self.savings[v as usize]
    }

    /// One of the nearest other vertices, at random.
    fn nearest(&self, rng: &mut Rng) -> Option<u32> {
        let salt = rng.u32(..);
        let others = self.near.iter().copied().filter(|&v| v != self.voter);
        others.min_by_key(|&v| {
            u64::from(self.distance(v)) << 32 | u64::from((v ^ salt).wrapping_mul(0x9e37_79b9))
        })
    }
}
