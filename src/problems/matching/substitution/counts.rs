//! A b-matching of a pattern: the number of pairs on each edge and each loop.

use crate::graph::Adjacency;

/// All that a substitution needs to know of a child.
#[derive(Clone, Copy)]
pub struct Module {
    pub vertices: u32,
    /// The size of its maximum matching.
    pub pairs: u32,
}

/// Where the pairs of a substitution are.
pub struct Pairs {
    /// How many are inside its children.
    pub inside: u32,
    pub crossings: Vec<Crossing>,
}

/// The pairs between two children of a substitution.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub children: [u32; 2],
    pub pairs: u32,
}

/// An edge of the pattern, or the loop of a module, which holds the pairs inside that module.
#[derive(Clone, Copy)]
pub struct Edge {
    pub ends: [u32; 2],
    pub pairs: u32,
    /// The most pairs that it may have. Only a loop has a limit.
    pub capacity: u32,
}

impl Edge {
    pub(super) fn is_loop(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    pub(super) fn other_end(&self, module: u32) -> u32 {
        self.ends[0] ^ self.ends[1] ^ module
    }
}

/// A b-matching under construction.
pub struct Counts<'p> {
    pattern: &'p Adjacency,
    modules: &'p [Module],
    /// The loop of each module, and then the edges.
    pub(super) edges: Vec<Edge>,
    /// For each arc of the pattern, by its slot, the index of its edge in `edges`.
    edge_at: Vec<u32>,
    /// How many vertices each module has, at the current scale (see `double`).
    pub(super) sizes: Vec<u32>,
    /// How many vertices of each module are in no pair.
    pub(super) unmatched: Vec<u32>,
}

impl<'p> Counts<'p> {
    /// Starts from the modules' own matchings, with no pair across.
    pub(super) fn new(pattern: &'p Adjacency, modules: &'p [Module]) -> Self {
        let mut edges = Vec::with_capacity(modules.len() + pattern.arc_count() / 2);
        edges.extend((0..).zip(modules).map(|(i, it)| Edge {
            ends: [i, i],
            pairs: it.pairs,
            capacity: it.pairs,
        }));
        // An edge is made at its lower end. Lists are sorted, so a module's edges are met again from their
        // upper ends in the order in which they were made.
        let mut next_edge = Vec::with_capacity(modules.len());
        let mut edge_at = Vec::with_capacity(pattern.arc_count());
        for i in 0..modules.len() as u32 {
            next_edge.push(edges.len() as u32);
            for &j in pattern.heads(i) {
                if i < j {
                    edge_at.push(edges.len() as u32);
                    edges.push(Edge { ends: [i, j], pairs: 0, capacity: u32::MAX });
                } else {
                    edge_at.push(next_edge[j as usize]);
                    next_edge[j as usize] += 1;
                }
            }
        }
        let sizes = modules.iter().map(|module| module.vertices).collect();
        let unmatched = modules.iter().map(|module| module.vertices - 2 * module.pairs).collect();
        Self { pattern, modules, edges, edge_at, sizes, unmatched }
    }

    pub(super) fn pairs(&self) -> Pairs {
        let (loops, edges) = self.edges.split_at(self.modules.len());
        let crossing =
            |edge: &Edge| (edge.pairs > 0).then_some(Crossing { children: edge.ends, pairs: edge.pairs });
        Pairs {
            inside: loops.iter().map(|edge| edge.pairs).sum(),
            crossings: edges.iter().filter_map(crossing).collect(),
        }
    }

    /// The index of the edge at `position` among those of `module`. The module's loop comes last.
    #[inline]
    pub(super) fn edge_of(&self, module: u32, position: u32) -> Option<usize> {
        let edges = &self.edge_at[self.pattern.slots(module)];
        match edges.get(position as usize) {
            Some(&edge) => Some(edge as usize),
            None => (position as usize == edges.len()).then_some(module as usize),
        }
    }

    /// Adds `pairs`, which may be negative, to `edge`. While a path is only partly applied, `unmatched` may
    /// wrap round.
    pub(super) fn add(&mut self, edge: usize, pairs: i32) {
        let edge = &mut self.edges[edge];
        edge.pairs = edge.pairs.wrapping_add_signed(pairs);
        for end in edge.ends {
            self.unmatched[end as usize] = self.unmatched[end as usize].wrapping_add_signed(-pairs);
        }
    }

    /// How many pairs the unmatched vertices of two modules, or of one, could make.
    pub(super) fn room_between(&self, [i, j]: [u32; 2]) -> u32 {
        let [first, second] = [i, j].map(|end| self.unmatched[end as usize]);
        if i == j { first / 2 } else { first.min(second) }
    }

    pub(super) fn fill_greedily(&mut self) {
        for index in 0..self.edges.len() {
            let Edge { ends, pairs, capacity } = self.edges[index];
            self.add(index, self.room_between(ends).min(capacity - pairs) as i32);
        }
    }

    pub(super) fn clear(&mut self) {
        self.edges.iter_mut().for_each(|edge| edge.pairs = 0);
    }

    /// Moves to the next finer scale, in which each size has lost only its last `shift` bits, and doubles the
    /// pairs on every edge.
    pub(super) fn double(&mut self, shift: u32) {
        for (i, module) in self.modules.iter().enumerate() {
            self.sizes[i] = module.vertices >> shift;
            self.edges[i].capacity = module.pairs >> shift;
        }
        self.unmatched.clone_from(&self.sizes);
        for index in 0..self.edges.len() {
            let pairs = std::mem::take(&mut self.edges[index].pairs);
            self.add(index, 2 * pairs as i32);
        }
    }
}
