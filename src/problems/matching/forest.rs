//! Edmonds' alternating forest, which finds augmenting paths.
//!
//! A *pair* is an edge of the matching, and its ends are each other's *mates*. An *augmenting path* joins two
//! unmatched vertices, and every second edge of it is a pair. Making its other edges the pairs instead gains
//! one pair, and a matching with no such path is maximum (Berge).
//!
//! A tree grows from each unmatched root, which is *even*. A new neighbour of an even vertex becomes
//! *odd*, and its mate even. An edge between even vertices of two trees completes a path. In one tree
//! it closes a *blossom*: an odd cycle, which can be walked either way, so all its vertices are even.
//!
//! Take the pair a = b, the edges r – a, r – b and a – z, and the root r. First a becomes odd and b even. The
//! edge b – r closes a blossom, so a becomes even too, and finds z. The path is r – b = a – z.

/// Stands for no vertex or no block, for instance as the mate of an unmatched vertex.
pub(super) const NONE: u32 = u32::MAX;

/// What the forest knows of a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Label {
    Unreached,
    Even,
    Odd,
}

/// Where a reached vertex stands in the forest.
#[derive(Clone, Copy, Default)]
struct Place {
    root: u32,
    /// Its mate when it was reached.
    former_mate: u32,
    /// The even vertex that reached it as an odd one, or [`NONE`].
    parent: u32,
    /// Its parent in a union-find structure, whose representative is the base of its blossom: the blossom's
    /// vertex nearest the root.
    toward_base: u32,
    /// The edge whose blossom turned it from odd to even.
    bridge: [u32; 2],
    /// The number of the last `common_base` search that visited it.
    stamp: u32,
}

pub(super) struct Forest {
    labels: Vec<Label>,
    places: Vec<Place>,
    /// Every vertex with a label, so that clearing costs no more than growing did.
    reached: Vec<u32>,
    /// The queue of even vertices. The first `scanned` of them have been handed out.
    evens: Vec<u32>,
    scanned: usize,
    blossoms: u32,
    to_rematch: Vec<[u32; 2]>,
}

impl Forest {
    pub fn new(vertex_count: usize) -> Self {
        Self {
            labels: vec![Label::Unreached; vertex_count],
            places: vec![Place::default(); vertex_count],
            reached: Vec::new(),
            evens: Vec::new(),
            scanned: 0,
            blossoms: 0,
            to_rematch: Vec::new(),
        }
    }

    /// Starts again, with a tree for each of the unmatched `roots`.
    pub fn plant(&mut self, roots: impl IntoIterator<Item = u32>) {
        self.reached.drain(..).for_each(|v| self.labels[v as usize] = Label::Unreached);
        self.evens.clear();
        (self.scanned, self.blossoms) = (0, 0);
        roots.into_iter().for_each(|root| self.add_root(root));
    }

    /// The next even vertex whose edges are to be followed. A tree stops growing once its root is matched.
    #[inline]
    pub fn next_even(&mut self, mates: &[u32]) -> Option<u32> {
        loop {
            let v = *self.evens.get(self.scanned)?;
            self.scanned += 1;
            if self.is_growing(mates, v) {
                return Some(v);
            }
        }
    }

    /// Follows the edge from the even vertex `v` to `u`. Returns whether that gained a pair.
    #[inline]
    pub fn follow(&mut self, mates: &mut [u32], v: u32, u: u32) -> bool {
        let root = self.place(v).root;
        match self.labels[u as usize] {
            Label::Odd => return false,
            Label::Unreached if mates[u as usize] == NONE => self.add_root(u),
            Label::Unreached => {
                let mate = mates[u as usize];
                self.reach(u, Label::Odd, Place { root, former_mate: mate, parent: v, ..Place::default() });
                self.reach(
                    mate,
                    Label::Even,
                    Place { root, former_mate: u, parent: NONE, ..Place::default() },
                );
                return false;
            }
            Label::Even if self.place(u).root == root => {
                self.shrink_blossom(mates, v, u);
                return false;
            }
            Label::Even if !self.is_growing(mates, u) => return false,
            Label::Even => {}
        }
        self.augment(mates, v, u);
        true
    }

    /// The vertices of the path that was just augmented, from its `root` to its other end.
    pub fn path<'a>(&'a self, mates: &'a [u32], root: u32) -> impl Iterator<Item = u32> + 'a {
        let next = move |&v: &u32| Some(self.place(mates[v as usize]).former_mate).filter(|&u| u != NONE);
        std::iter::successors(Some(root), next).flat_map(move |v| [v, mates[v as usize]])
    }

    pub fn reached_count(&self) -> usize {
        self.reached.len()
    }

    pub fn label(&self, v: u32) -> Label {
        self.labels[v as usize]
    }

    pub fn into_labels(self) -> Vec<Label> {
        self.labels
    }

    #[inline]
    fn place(&self, v: u32) -> &Place {
        &self.places[v as usize]
    }

    #[inline]
    fn is_growing(&self, mates: &[u32], v: u32) -> bool {
        mates[self.place(v).root as usize] == NONE
    }

    fn add_root(&mut self, root: u32) {
        self.reach(root, Label::Even, Place { root, former_mate: NONE, parent: NONE, ..Place::default() });
    }

    #[inline]
    fn reach(&mut self, v: u32, label: Label, place: Place) {
        self.labels[v as usize] = label;
        self.places[v as usize] = Place { toward_base: v, ..place };
        self.reached.push(v);
        if label == Label::Even {
            self.evens.push(v);
        }
    }

    /// The vertex that stands for the blossom of the even vertex `v`.
    #[inline]
    pub fn base(&mut self, mut v: u32) -> u32 {
        loop {
            let next = self.place(v).toward_base;
            if next == v {
                return v;
            }
            let after = self.place(next).toward_base;
            self.places[v as usize].toward_base = after;
            v = after;
        }
    }

    /// Contracts the blossom that the edge between the even vertices `v` and `u` closes. Its odd vertices
    /// become even.
    fn shrink_blossom(&mut self, mates: &[u32], v: u32, u: u32) {
        let ends = [self.base(v), self.base(u)];
        if ends[0] == ends[1] {
            return;
        }
        let top = self.common_base(mates, ends);
        for mut base in ends {
            while base != top {
                let odd = mates[base as usize];
                self.places[base as usize].toward_base = top;
                self.places[odd as usize].toward_base = top;
                self.places[odd as usize].bridge = [v, u];
                self.labels[odd as usize] = Label::Even;
                self.evens.push(odd);
                base = self.base(self.place(odd).parent);
            }
        }
    }

    /// The lowest base that is an ancestor of both given bases. It climbs from both in turns, so that the
    /// cost is that of the blossom and not of the tree.
    fn common_base(&mut self, mates: &[u32], [mut climber, mut other]: [u32; 2]) -> u32 {
        self.blossoms += 1;
        loop {
            if climber != NONE {
                if std::mem::replace(&mut self.places[climber as usize].stamp, self.blossoms) == self.blossoms
                {
                    return climber;
                }
                let odd = mates[climber as usize];
                climber = if odd == NONE { NONE } else { self.base(self.place(odd).parent) };
            }
            std::mem::swap(&mut climber, &mut other);
        }
    }

    /// Pairs `v` with `u`, and exchanges the edges from each back to its root (Gabow, 1976).
    fn augment(&mut self, mates: &mut [u32], v: u32, u: u32) {
        self.to_rematch.extend([[v, u], [u, v]]);
        while let Some([v, mate]) = self.to_rematch.pop() {
            let left = std::mem::replace(&mut mates[v as usize], mate);
            if left == NONE || mates[left as usize] != v {
                continue;
            }
            let Place { parent, bridge: [a, b], .. } = *self.place(v);
            if parent == NONE {
                let above = self.place(left).parent;
                mates[left as usize] = above;
                self.to_rematch.push([above, left]);
            } else {
                self.to_rematch.extend([[a, b], [b, a]]);
            }
        }
    }
}
