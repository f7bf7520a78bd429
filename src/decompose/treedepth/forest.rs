//! An elimination forest: every edge of the graph joins a vertex to one of its ancestors.

use crate::decompose::links::{Links, NONE};
use crate::graph::Adjacency;

/// How tall a subtree is. Less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Height {
    /// The most vertices on a path downward.
    pub levels: u32,
    /// How many paths are that long.
    pub paths: u32,
}

impl Height {
    /// The height of two subtrees side by side.
    pub fn beside(self, other: Self) -> Self {
        if self.levels == other.levels {
            Self { paths: self.paths + other.paths, ..self }
        } else {
            self.max(other)
        }
    }
}

/// An elimination forest in which every subtree is connected in the graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Forest {
    parents: Vec<u32>,
    bottom_up: Vec<u32>,
    depth: u32,
}

impl Forest {
    /// The forest that results from eliminating the vertices in the order `bottom_up`: each vertex
    /// becomes the parent of the trees so far that hold a neighbour of it.
    pub fn from_order(links: &Links, bottom_up: Vec<u32>) -> Self {
        debug_assert_eq!(bottom_up.len(), links.len());
        let mut parents = vec![NONE; links.len()];
        // Leads from a placed vertex toward the root of its tree so far.
        let mut above = vec![NONE; links.len()];
        let (mut levels, mut depth) = (vec![1; links.len()], 0);
        for &v in &bottom_up {
            above[v as usize] = v;
            for &other in links.neighbors(v) {
                if above[other as usize] == NONE {
                    continue;
                }
                let root = find(&mut above, other);
                if root != v {
                    (parents[root as usize], above[root as usize]) = (v, v);
                    levels[v as usize] = levels[v as usize].max(levels[root as usize] + 1);
                }
            }
            depth = depth.max(levels[v as usize]);
        }
        Self { parents, bottom_up, depth }
    }

    /// The quickest useful forest: vertices of higher degree go nearer the root.
    pub fn by_degree(links: &Links) -> Self {
        // Scattered ties keep a path or a grid that is numbered in order from becoming one chain.
        let key = |v: u32| (links.degree(v) as u64) << 32 | u64::from((v + 1).reverse_bits());
        let mut keys: Vec<u64> = links.vertices().map(key).collect();
        keys.sort_unstable();
        Self::from_order(links, keys.into_iter().map(|key| (key as u32).reverse_bits() - 1).collect())
    }

    pub fn len(&self) -> usize {
        self.parents.len()
    }

    /// The most vertices on a path from a root.
    pub fn depth(&self) -> u32 {
        self.depth
    }

    pub fn parent(&self, v: u32) -> Option<u32> {
        Some(self.parents[v as usize]).filter(|&parent| parent != NONE)
    }

    /// Every vertex, children before parents.
    pub fn bottom_up(&self) -> &[u32] {
        &self.bottom_up
    }

    pub fn roots(&self) -> impl Iterator<Item = u32> {
        (0..self.len() as u32).filter(|&v| self.parent(v).is_none())
    }

    pub fn children(&self) -> Adjacency {
        let arcs = (0..self.len() as u32).filter_map(|v| Some((self.parent(v)?, v)));
        Adjacency::from_arcs(self.len(), arcs)
    }

    /// How many ancestors each vertex has.
    pub fn levels(&self) -> Vec<u32> {
        let mut levels = vec![0; self.len()];
        for &v in self.bottom_up.iter().rev() {
            levels[v as usize] = self.parent(v).map_or(0, |parent| levels[parent as usize] + 1);
        }
        levels
    }

    /// For each vertex, the highest of itself and its ancestors for which `top` holds; or [`NONE`].
    pub fn owners(&self, top: impl Fn(u32) -> bool) -> Vec<u32> {
        let mut owners = vec![NONE; self.len()];
        for &v in self.bottom_up.iter().rev() {
            let inherited = self.parent(v).map_or(NONE, |parent| owners[parent as usize]);
            owners[v as usize] = if inherited == NONE && top(v) { v } else { inherited };
        }
        owners
    }

    /// The height of each vertex's subtree. A subtree of at most `free` vertices has height 0.
    pub fn heights(&self, free: u32) -> Vec<Height> {
        let (mut heights, mut sizes) = (vec![Height::default(); self.len()], vec![1; self.len()]);
        for &v in &self.bottom_up {
            let (below, size) = (heights[v as usize], sizes[v as usize]);
            if size > free {
                heights[v as usize] = Height { levels: below.levels + 1, paths: below.paths.max(1) };
            }
            if let Some(parent) = self.parent(v) {
                sizes[parent as usize] += size;
                heights[parent as usize] = heights[parent as usize].beside(heights[v as usize]);
            }
        }
        heights
    }

    /// The height of the whole, as [`Self::heights`] counts it.
    pub fn height(&self, free: u32) -> Height {
        let heights = self.heights(free);
        self.roots().fold(Height::default(), |all, root| all.beside(heights[root as usize]))
    }

    /// The forest that results from eliminating the vertices in ascending order of `turn`. A vertex is
    /// never below a vertex with a lesser turn.
    pub fn from_turns(links: &Links, turn: impl Fn(u32) -> u32) -> Self {
        let mut keys: Vec<u64> = links.vertices().map(|v| u64::from(turn(v)) << 32 | u64::from(v)).collect();
        keys.sort_unstable();
        Self::from_order(links, keys.into_iter().map(|key| key as u32).collect())
    }

    /// The place of each vertex in [`Self::bottom_up`].
    pub fn turns(&self) -> Vec<u32> {
        let mut turns = vec![0; self.len()];
        (0..).zip(&self.bottom_up).for_each(|(turn, &v)| turns[v as usize] = turn);
        turns
    }

    /// The forest that this forest's order gives on the subgraph `part`, whose vertex `i` is
    /// `vertices[i]`. The result is no taller than this forest.
    pub fn restricted(&self, part: &Links, vertices: &[u32]) -> Self {
        let turns = self.turns();
        Self::from_turns(part, |i| turns[vertices[i as usize] as usize])
    }

    /// Combines two forests of one graph, by taking the lower tree for each component. `other` wins a tie.
    pub fn best_of(&self, other: Self, links: &Links, free: u32) -> Self {
        let [own, others] = [self, &other].map(|forest| {
            let heights = forest.heights(free);
            forest.owners(|_| true).into_iter().map(|root| heights[root as usize]).collect::<Vec<_>>()
        });
        let keeps = |v: &u32| own[*v as usize] < others[*v as usize];
        match links.vertices().filter(keeps).count() {
            0 => other,
            all if all == self.len() => self.clone(),
            _ => {
                let kept = self.bottom_up.iter().copied().filter(keeps);
                Self::from_order(
                    links,
                    kept.chain(other.bottom_up.into_iter().filter(|v| !keeps(v))).collect(),
                )
            }
        }
    }
}

/// The root of `v` in a union-find structure, where a root leads to itself.
pub fn find(above: &mut [u32], mut v: u32) -> u32 {
    while above[v as usize] != v {
        above[v as usize] = above[above[v as usize] as usize];
        v = above[v as usize];
    }
    v
}
