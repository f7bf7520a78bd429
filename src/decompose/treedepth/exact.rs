//! Whether a small graph has a given tree-depth, by exhaustive search over sets of vertices.
//!
//! A graph fits in d levels if each component does. A component fits if, for some root, the rest fits
//! in d − 1. The cycle a–b–c–d does not fit in 2: any root leaves a path of three, and any root of that
//! leaves a vertex with no level for it.
//!
//! Answers are remembered for each set, so there are O(2ⁿ) subproblems at worst. Most are never met:
//! a lower bound refutes a set at once, and a root is skipped if another has all its neighbours.

use foldhash::HashMap;

use crate::decompose::clock::{Clock, Expired};
use crate::decompose::links::Links;

/// A set of vertices.
type Set = u64;

/// The most vertices of a graph that can be searched, which also bounds the depth of the recursion.
pub const MOST_VERTICES: usize = Set::BITS as usize;
/// The most sets that are remembered, in some 70 MB.
const MOST_KNOWN: usize = 3_500_000;

/// Whether a graph of at most [`MOST_VERTICES`] has tree-depth at most `depth`.
pub fn fits(links: &Links, depth: u32, clock: &mut Clock) -> Result<bool, Expired> {
    let mut rows = [0; MOST_VERTICES];
    links
        .vertices()
        .for_each(|v| rows[v as usize] = links.neighbors(v).iter().map(|&other| 1 << other).sum());
    SubsetSearch { rows, known: HashMap::default(), clock }
        .all_fit(links.vertices().map(|v| 1 << v).sum(), depth)
}

fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let v = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        v
    })
}

/// A set's tree-depth is between these, both included.
#[derive(Clone, Copy)]
struct Known {
    least: u32,
    most: u32,
}

struct SubsetSearch<'c> {
    /// The neighbours of each vertex.
    rows: [Set; MOST_VERTICES],
    known: HashMap<Set, Known>,
    clock: &'c mut Clock,
}

impl SubsetSearch<'_> {
    /// Whether every component of the subgraph on `set` fits in `depth` levels.
    fn all_fit(&mut self, mut set: Set, depth: u32) -> Result<bool, Expired> {
        while set.count_ones() > depth {
            self.clock.spend(8 + set.count_ones() as usize)?;
            let (mut component, mut fringe) = (0, set & set.wrapping_neg());
            while fringe != 0 {
                component |= fringe;
                fringe = members(fringe).fold(0, |near, v| near | self.rows[v]) & set & !component;
            }
            if component.count_ones() > depth && !self.component_fits(component, depth)? {
                return Ok(false);
            }
            set &= !component;
        }
        Ok(true)
    }

    fn component_fits(&mut self, set: Set, depth: u32) -> Result<bool, Expired> {
        let mut known = match self.known.get(&set) {
            Some(&known) => known,
            None => {
                self.clock.spend((set.count_ones() as usize).pow(2) / 2)?;
                Known {
                    least: crate::simd::vectorized(|| minor_degree(self.rows, set)) + 1,
                    most: set.count_ones(),
                }
            }
        };
        if (known.least..known.most).contains(&depth) {
            match self.has_root(set, depth)? {
                true => known.most = depth,
                false => known.least = depth + 1,
            }
        }
        if self.known.len() < MOST_KNOWN {
            self.known.insert(set, known);
        }
        Ok(depth >= known.most)
    }

    /// Whether the connected `set` has a vertex without which the rest fits in `depth - 1` levels.
    fn has_root(&mut self, set: Set, depth: u32) -> Result<bool, Expired> {
        let near = |v: usize| self.rows[v] & set;
        let rank = |v: usize| (near(v).count_ones(), v);
        // A vertex that has all of another's neighbours is as good a root.
        let is_outdone = |v: usize| {
            let rivals = members(near(v)).fold(set, |rivals, u| rivals & (self.rows[u] | 1 << u));
            members(rivals).any(|rival| rank(rival) > rank(v))
        };
        let mut roots: Vec<usize> = members(set).filter(|&v| !is_outdone(v)).collect();
        roots.sort_unstable_by_key(|&v| std::cmp::Reverse(rank(v)));
        // If the set does not fit even without its vertex of least degree, it does not fit at all, and
        // the smaller set is far quicker to refute.
        let slightest = members(set).min_by_key(|&v| rank(v)).expect("a component has vertices");
        if !self.all_fit(set & !(1 << slightest), depth)? {
            return Ok(false);
        }
        for root in roots {
            if self.all_fit(set & !(1 << root), depth - 1)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The greatest minimum degree among some minors of the graph on `set`, made by contracting a vertex of
/// least degree again and again (the minor-min-width bound). The tree-depth is greater than this.
#[inline(always)]
fn minor_degree(mut rows: [Set; MOST_VERTICES], mut set: Set) -> u32 {
    let mut most = 0;
    while set.count_ones() > most + 1 {
        let v = members(set).min_by_key(|&v| (rows[v] & set).count_ones()).expect("vertices are left");
        set &= !(1 << v);
        let near = rows[v] & set;
        most = most.max(near.count_ones());
        if let Some(into) = members(near).min_by_key(|&u| (rows[u] & near).count_ones()) {
            rows[into] |= near & !(1 << into);
            members(near & !(1 << into)).for_each(|u| rows[u] |= 1 << into);
        }
    }
    most
}
