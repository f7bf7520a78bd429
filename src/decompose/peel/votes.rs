//! Which vertices of a prime graph keep it from having modules.
//!
//! Each vertex finds its nearest *twin*, here the vertex whose links differ least from its own. The
//! number of differing links is their *distance*. The voter shares a vote among the vertices that tell it
//! from its twin. Such a vertex gets more the farther it is from the voter, since a vertex that resembles
//! the voter belongs in the voter's module.
//!
//! If a and b have the same neighbours but for x, then both vote for x alone: without it they would
//! be a module. A voter takes O(n + m) steps, and voting ends after about four passes over a large graph.

use fastrand::Rng;
use fixedbitset::FixedBitSet;

use crate::decompose::clock::{Clock, Expired};
use crate::decompose::link::Link;
use crate::decompose::links::Links;
use crate::simd::vectorized;

/// The most bits of a link's code that are compared in a dense graph. Two colours that differ only in
/// higher bits pass for equal, which can only mislead the choice of a twin.
const MOST_PLANES: u32 = 8;

/// The votes that each vertex receives. In a large graph only a sample of the vertices votes.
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
            links.neighbors(twin).iter().copied().filter(|&v| links.link(voter, v) == Link::APART);
        let unlike = links.links(voter).filter(|&(v, link)| links.link(twin, v) != link).map(|(v, _)| v);
        let difference: Vec<u32> = unlike.chain(only_twins).filter(|&v| v != voter && v != twin).collect();
        clock.spend(links.degree(voter) + links.degree(twin))?;
        let share = (difference.len() as f64).powi(-2);
        difference.iter().for_each(|&v| votes[v as usize] += share * f64::from(finder.distance(v)));
    }
    Ok(votes)
}

/// The size of the graph's adjacency matrix, in words of 64 bits.
fn words_in_rows(links: &Links) -> usize {
    links.len() * links.len().div_ceil(64)
}

/// Measures in how many links other vertices differ from one voter.
struct TwinFinder<'g> {
    links: &'g Links,
    /// A bit matrix for each bit of the links' codes: arcs that leave, arcs that enter, and then the bits
    /// of the colour. Empty if the graph is sparse.
    planes: Vec<Vec<FixedBitSet>>,
    voter: u32,
    /// The candidates for the voter's twin: the vertices that share a neighbour or an edge with it, or
    /// all vertices in a dense graph.
    near: Vec<u32>,
    /// For each candidate, the sum of its degree and the voter's, less their distance.
    savings: Vec<u32>,
}

impl<'g> TwinFinder<'g> {
    fn new(links: &'g Links) -> Self {
        let planes = links.code_bits().min(MOST_PLANES);
        let is_dense = planes as usize * words_in_rows(links) <= 8 * links.size();
        let row = |bit: u32, v: u32| {
            let mut row = FixedBitSet::with_capacity(links.len());
            for (other, link) in links.links(v) {
                row.set(other as usize, link.code() >> bit & 1 == 1);
            }
            row
        };
        let plane = |bit| links.vertices().map(|v| row(bit, v)).collect();
        let planes = if is_dense { (0..planes).map(plane).collect() } else { Vec::new() };
        let near = if is_dense { links.vertices().collect() } else { Vec::new() };
        Self { links, planes, voter: 0, near, savings: vec![0; links.len()] }
    }

    /// Measures the distances from `voter`, and returns the work done.
    fn measure_from(&mut self, voter: u32) -> usize {
        self.voter = voter;
        match self.planes.len() {
            0 => return self.measure_by_lists(),
            2 => {}
            _ => return self.measure_with_colours(),
        }
        vectorized(
            #[inline(always)]
            || self.measure_by_rows(),
        );
        2 * self.links.len() + words_in_rows(self.links) / 3
    }

    /// Fills `savings` for a dense graph without colours.
    #[inline(always)]
    fn measure_by_rows(&mut self) {
        let (links, [own_heads, own_tails]) =
            (self.links, [0, 1].map(|bit| &self.planes[bit][self.voter as usize]));
        for (v, (heads, tails)) in self.planes[0].iter().zip(&self.planes[1]).enumerate() {
            let own = own_heads.as_slice().iter().zip(own_tails.as_slice());
            let mut unlike = 0;
            for (a, b) in own.zip(heads.as_slice().iter().zip(tails.as_slice())) {
                unlike += ((a.0 ^ b.0) | (a.1 ^ b.1)).count_ones();
            }
            let between_them = 2 * u32::from(own_heads[v] | own_tails[v]);
            self.savings[v] =
                (links.degree(self.voter) + links.degree(v as u32)) as u32 + between_them - unlike;
        }
    }

    /// Fills `savings` for a dense graph with colours, and returns the work done.
    fn measure_with_colours(&mut self) -> usize {
        let (links, voter) = (self.links, self.voter);
        let mut differences = FixedBitSet::with_capacity(links.len());
        for (v, saving) in self.savings.iter_mut().enumerate() {
            differences.clear();
            for plane in &self.planes {
                let words = plane[voter as usize].as_slice().iter().zip(plane[v].as_slice());
                differences
                    .as_mut_slice()
                    .iter_mut()
                    .zip(words)
                    .for_each(|(difference, (a, b))| *difference |= a ^ b);
            }
            let (unlike, between_them) = (differences.count_ones(..) as u32, 2 * u32::from(differences[v]));
            *saving = (links.degree(voter) + links.degree(v as u32)) as u32 + between_them - unlike;
        }
        self.planes.len() * (6 * links.len() + words_in_rows(links)) / 6
    }

    /// Fills `near` and `savings` for a sparse graph, by walking two edges from the voter. Returns the
    /// work done.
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
