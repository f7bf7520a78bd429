//! Edmonds' search for an augmenting path on [`Blocks`]. It follows only a few of the edges that a link
//! stands for. `forest.rs` explains even vertices and blossoms, and `blocks.rs` bundles and links.
//!
//! Across a link, one even vertex is enough to reach the other side. And once both sides have an even vertex,
//! all their even vertices are in one blossom, so a spanning tree of the edges among them is enough. Each
//! bundle therefore keeps its *member*, the first even vertex inside it, and its *neighbour*, the first even
//! vertex that is adjacent to all of it. Only the member follows the bundle's links, and only the neighbour
//! goes through the bundle's vertices.
//!
//! Take the link ab – cd. The even vertex a becomes the member of ab and the neighbour of cd, and
//! reaches c and d. When b turns even it has nothing to do. When c does, it follows its edge to the
//! neighbour a, becomes the member of cd, and goes through ab, where it meets b.
//!
//! For a group, a star of links is enough. The group's first block with an even vertex is its *centre*, and
//! follows a link to every other block. Each later block follows only its link to the centre.

use std::ops::Range;

use super::blocks::Blocks;
use super::forest::{Forest, Label, NONE};
use super::pairing::Pairing;
use super::vertex_set::VertexSet;
use crate::expr::Node;
use crate::graph::groups::Groups;
use crate::progress::{Progress, Stopped};

#[derive(Clone, Copy, PartialEq, Eq)]
struct Evens {
    member: u32,
    neighbor: u32,
}

const NO_EVENS: Evens = Evens { member: NONE, neighbor: NONE };

pub(super) struct Search<'e> {
    blocks: Blocks<'e>,
    pub forest: Forest,
    /// The even member and the even neighbour of each bundle.
    evens: Vec<Evens>,
    /// The bundles to reset before the next search. `changed_groups` is the same for groups.
    changed_bundles: Vec<usize>,
    /// The centre of each group, or `NONE`.
    centres: Vec<u32>,
    changed_groups: Vec<u32>,
    /// The vertices of the node that is searched. Blocks that reach outside it are ignored, since their edges
    /// belong to other nodes.
    scope: Range<u32>,
    to_enter: Vec<u32>,
}

impl<'e> Search<'e> {
    pub fn new(root: Node<'e>) -> Self {
        let blocks = Blocks::of(root);
        Self {
            forest: Forest::new(root.vertex_count()),
            evens: vec![NO_EVENS; blocks.bundle_count()],
            changed_bundles: Vec::new(),
            centres: vec![NONE; blocks.groups.as_ref().map_or(0, Groups::group_count)],
            changed_groups: Vec::new(),
            scope: 0..0,
            to_enter: Vec::new(),
            blocks,
        }
    }

    /// Augments along a path from the last vertex of `scope`, which is new and so not yet in
    /// `pairing.unmatched`. Returns whether there was such a path.
    pub fn augment(
        &mut self,
        pairing: &mut Pairing,
        scope: Range<u32>,
        progress: &Progress,
    ) -> Result<bool, Stopped> {
        self.forest.plant([scope.end - 1]);
        self.grow(&mut pairing.mates, Some(&pairing.unmatched), scope, progress)
    }

    /// Grows the forest from all unmatched vertices of a maximum matching, and returns each vertex's label.
    pub fn labels(mut self, mates: &mut [u32], progress: &Progress) -> Result<Vec<Label>, Stopped> {
        let all = 0..self.blocks.vertex_count;
        self.forest.plant(all.clone().filter(|&v| mates[v as usize] == NONE));
        let has_gained = self.grow(mates, None, all, progress)?;
        assert!(!has_gained, "each routine leaves a maximum matching");
        Ok(self.forest.into_labels())
    }

    /// Grows the forest until it augments along one path, and returns whether it did. `goals` are the
    /// unmatched vertices: if a bundle has one, the search goes straight to it.
    fn grow(
        &mut self,
        mates: &mut [u32],
        goals: Option<&VertexSet>,
        scope: Range<u32>,
        progress: &Progress,
    ) -> Result<bool, Stopped> {
        self.scope = scope;
        self.changed_bundles.drain(..).for_each(|index| self.evens[index] = NO_EVENS);
        self.changed_groups.drain(..).for_each(|group| self.centres[group as usize] = NONE);
        while let Some(v) = self.forest.next_even(mates) {
            progress.check()?;
            if self.climb(mates, goals, v) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Follows the links of the even vertex `v`, and of the bundles whose first even member it is. Returns
    /// whether that gained a pair.
    fn climb(&mut self, mates: &mut [u32], goals: Option<&VertexSet>, v: u32) -> bool {
        let mut block = v;
        loop {
            for slot in self.blocks.links.slots(block) {
                let linked = self.blocks.links.head_at(slot);
                if self.is_in_scope(linked) && self.enter(mates, goals, v, linked) {
                    return true;
                }
            }
            if self.linked_by_groups(block).into_iter().any(|linked| self.enter(mates, goals, v, linked)) {
                return true;
            }
            let Some(bundle) = self.blocks.around(block).filter(|&bundle| self.is_in_scope(bundle)) else {
                return false;
            };
            let evens = self.evens_of(bundle);
            let Evens { member, neighbor } = *evens;
            if member == NONE {
                evens.member = v;
            }
            if neighbor != NONE && self.forest.follow(mates, v, neighbor) {
                return true;
            }
            if member != NONE {
                return false;
            }
            block = bundle;
        }
    }

    /// The blocks that `block` must enter for its groups, now that it has an even vertex.
    #[inline]
    fn linked_by_groups(&mut self, block: u32) -> Vec<u32> {
        let mut linked = Vec::new();
        let Some(groups) = &self.blocks.groups else { return linked };
        for &group in groups.groups_of(block) {
            let blocks = groups.keys_in(group);
            // If the group's pattern is not evaluated yet, at most one of its blocks is in scope.
            if !blocks[..2].iter().all(|&other| self.is_in_scope(other)) {
                continue;
            }
            if self.centres[group as usize] == NONE {
                self.centres[group as usize] = block;
                self.changed_groups.push(group);
                linked.extend(blocks.iter().filter(|&&other| other != block));
            } else {
                linked.push(self.centres[group as usize]);
            }
        }
        linked
    }

    /// Follows the edges from the even vertex `v` into `block`, all of which it is adjacent to. Returns
    /// whether that gained a pair.
    #[inline]
    fn enter(&mut self, mates: &mut [u32], goals: Option<&VertexSet>, v: u32, block: u32) -> bool {
        if block < self.blocks.vertex_count {
            return self.forest.follow(mates, v, block);
        }
        self.to_enter.clear();
        self.to_enter.push(goals.and_then(|goals| goals.first_in(self.blocks.span(block))).unwrap_or(block));
        while let Some(block) = self.to_enter.pop() {
            let u = if block < self.blocks.vertex_count { block } else { self.open(block, v) };
            if u != NONE && self.forest.follow(mates, v, u) {
                return true;
            }
        }
        false
    }

    /// If `v` is the first even neighbour of `bundle`, queues the blocks inside it and returns `NONE`.
    /// Otherwise returns the bundle's even member, the only vertex that `v` need follow an edge to, or `NONE`
    /// if it has none.
    fn open(&mut self, bundle: u32, v: u32) -> u32 {
        let evens = self.evens_of(bundle);
        if evens.neighbor != NONE {
            return evens.member;
        }
        evens.neighbor = v;
        self.to_enter.extend(self.blocks.members.heads(bundle));
        NONE
    }

    fn evens_of(&mut self, bundle: u32) -> &mut Evens {
        let index = (bundle - self.blocks.vertex_count) as usize;
        if self.evens[index] == NO_EVENS {
            self.changed_bundles.push(index);
        }
        &mut self.evens[index]
    }

    #[inline]
    fn is_in_scope(&self, block: u32) -> bool {
        let span = self.blocks.span(block);
        self.scope.start <= span.start && span.end <= self.scope.end
    }
}
