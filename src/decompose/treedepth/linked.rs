//! An elimination forest that can be changed in place, with a smooth measure of its height.

use super::Forest;
use crate::decompose::links::NONE;

#[derive(Clone, Copy)]
pub struct LinkedNode {
    pub parent: u32,
    /// How many vertices its subtree has.
    pub size: u32,
    /// See [`SmoothHeight::weight`].
    pub weight: f64,
    /// The sum of its children's weights.
    pub below: f64,
    first_child: u32,
    next: u32,
    previous: u32,
}

/// Weighs a subtree at about `base` to the power of its height. Unlike the height, the weight falls
/// whenever any long path gets shorter, so a search can see small gains.
#[derive(Clone, Copy)]
pub struct SmoothHeight {
    pub base: f64,
    /// A subtree of at most this many vertices has no height.
    pub free: u32,
}

impl SmoothHeight {
    /// The weight of a subtree of `size` vertices, whose root's children weigh `below` together.
    #[inline]
    pub fn weight(self, size: u32, below: f64) -> f64 {
        if size > self.free {
            self.base * (1.0 + below)
        } else {
            (f64::from(size) / f64::from(self.free)).powi(2)
        }
    }
}

/// The vertices, and after them one more node that is the parent of the roots.
pub struct LinkedForest {
    pub nodes: Vec<LinkedNode>,
    pub measure: SmoothHeight,
}

impl LinkedForest {
    pub fn new(forest: &Forest, measure: SmoothHeight) -> Self {
        let blank = LinkedNode {
            parent: NONE,
            size: 1,
            weight: 0.0,
            below: 0.0,
            first_child: NONE,
            next: NONE,
            previous: NONE,
        };
        let mut linked = Self { nodes: vec![blank; forest.len() + 1], measure };
        for &v in forest.bottom_up() {
            linked.attach(v, forest.parent(v).unwrap_or(forest.len() as u32));
        }
        linked
    }

    #[inline]
    pub fn at(&self, v: u32) -> &LinkedNode {
        &self.nodes[v as usize]
    }

    #[inline]
    pub fn at_mut(&mut self, v: u32) -> &mut LinkedNode {
        &mut self.nodes[v as usize]
    }

    pub fn children(&self, v: u32) -> impl Iterator<Item = u32> {
        let some = |child: u32| (child != NONE).then_some(child);
        std::iter::successors(some(self.at(v).first_child), move |&child| some(self.at(child).next))
    }

    /// Gives `v` another parent. The caller must update sizes and weights.
    #[inline]
    pub fn move_under(&mut self, v: u32, parent: u32) {
        let LinkedNode { parent: old, next, previous, .. } = *self.at(v);
        match previous {
            NONE => self.at_mut(old).first_child = next,
            _ => self.at_mut(previous).next = next,
        }
        if next != NONE {
            self.at_mut(next).previous = previous;
        }
        self.attach(v, parent);
    }

    #[inline]
    fn attach(&mut self, v: u32, parent: u32) {
        let next = std::mem::replace(&mut self.at_mut(parent).first_child, v);
        if next != NONE {
            self.at_mut(next).previous = v;
        }
        let node = self.at_mut(v);
        (node.parent, node.next, node.previous) = (parent, next, NONE);
    }

    /// Sets the size of the subtree of `v` and the total weight of its children. Returns by how much the
    /// weight of `v` grew.
    #[inline]
    pub fn set(&mut self, v: u32, size: u32, below: f64) -> f64 {
        let below = below.max(0.0);
        let weight = self.measure.weight(size, below);
        let node = self.at_mut(v);
        (node.size, node.below) = (size, below);
        weight - std::mem::replace(&mut node.weight, weight)
    }

    /// Adds `growth` to the weight below `v`, and passes the change up the ancestors until it is
    /// negligible. Returns how many nodes were updated.
    pub fn spread(&mut self, mut v: u32, mut growth: f64) -> usize {
        let mut told = 0;
        while v != NONE && growth.abs() > 1e-9 * self.at(v).below {
            let LinkedNode { size, below, parent, .. } = *self.at(v);
            (v, growth) = (parent, self.set(v, size, below + growth));
            told += 1;
        }
        told
    }

    /// Computes sizes and weights afresh, which clears rounding errors. Fills `bottom_up` with
    /// the vertices, children first, and returns the height.
    pub fn refresh(&mut self, bottom_up: &mut Vec<u32>) -> u32 {
        let top = self.nodes.len() as u32 - 1;
        bottom_up.clear();
        bottom_up.extend(self.children(top));
        let (mut level_ends, mut start) = (Vec::new(), 0);
        while start < bottom_up.len() {
            let end = bottom_up.len();
            for i in start..end {
                bottom_up.extend(self.children(bottom_up[i]));
            }
            level_ends.push(end);
            start = end;
        }
        self.nodes.iter_mut().for_each(|node| (node.size, node.below) = (1, 0.0));
        let mut counted = 0;
        for (i, &v) in bottom_up.iter().enumerate().rev() {
            let LinkedNode { size, below, parent, .. } = *self.at(v);
            self.set(v, size, below);
            self.at_mut(parent).size += size;
            self.at_mut(parent).below += self.at(v).weight;
            if size > self.measure.free {
                counted = counted.max(i + 1);
            }
        }
        bottom_up.reverse();
        if counted == 0 { 0 } else { level_ends.partition_point(|&end| end < counted) as u32 + 1 }
    }

    /// The weight of all trees together, as of the last refresh.
    pub fn total(&self) -> f64 {
        self.nodes[self.nodes.len() - 1].below
    }
}
