//! The expression of a formula, with its copies and complements written out.
//!
//! The nodes are in post-order. A node refers to a vertex only by its *offset*: its position among the
//! vertices of that node's own subexpression. So a graph is copied by copying a run of nodes unchanged, and
//! complemented by complementing each node of the run.

use std::ops::Range;
use std::rc::Rc;

use foldhash::HashSet;

use super::vertices::Vertices;
use crate::expr::Combination;

/// A tail and a head: two offsets in an increment, or two keys in a pattern. In an undirected graph it is an
/// edge, and has the lesser end first.
pub type Pair = [u32; 2];

pub struct Tree<'p> {
    pub is_directed: bool,
    pub nodes: Vec<Node>,
    pub vertices: Vertices<'p>,
}

#[derive(Clone)]
pub enum Node {
    Vertex,
    /// A union, a join or an order. If an order `is_reversed`, its arcs run from later children to earlier
    /// ones.
    Combine {
        how: Combination,
        children: u32,
        is_reversed: bool,
    },
    /// The new vertex has the offset `own`, which is the size of the graph below it.
    Increment {
        own: u32,
        pairs: Rc<[Pair]>,
    },
    Substitution(Rc<Pattern>),
    /// The whole subexpression that `_` stands for. `listed` holds how many edges it lists as it stands, and
    /// how many its complement would list.
    Given {
        vertices: u32,
        listed: [u128; 2],
        is_complemented: bool,
    },
}

pub struct Pattern {
    pub keys: Rc<[String]>,
    pub pairs: Vec<Pair>,
    /// The pattern's own expression, if it is to be a tree-depth pattern.
    pub tree_depth: Option<Vec<Node>>,
}

impl Node {
    pub fn combine(how: Combination, children: u32) -> Self {
        Self::Combine { how, children, is_reversed: false }
    }

    pub fn child_count(&self) -> usize {
        match self {
            Self::Vertex | Self::Given { .. } => 0,
            Self::Combine { children, .. } => *children as usize,
            Self::Increment { .. } => 1,
            Self::Substitution(pattern) => pattern.keys.len(),
        }
    }

    /// How many vertices it adds to those of its children.
    pub fn own_vertices(&self) -> u32 {
        match *self {
            Self::Vertex | Self::Increment { .. } => 1,
            Self::Given { vertices, .. } => vertices,
            Self::Combine { .. } | Self::Substitution(_) => 0,
        }
    }

    pub fn listed_count(&self) -> u128 {
        if let Self::Given { listed, .. } = self { listed[0] } else { self.pairs().len() as u128 }
    }

    /// The edges that it lists, none twice.
    pub fn pairs(&self) -> &[Pair] {
        match self {
            Self::Vertex | Self::Combine { .. } | Self::Given { .. } => &[],
            Self::Increment { pairs, .. } => pairs,
            Self::Substitution(pattern) => &pattern.pairs,
        }
    }

    /// How many edges it could list.
    pub fn possible_pairs(&self, is_directed: bool) -> u128 {
        let edges = match self {
            Self::Vertex | Self::Combine { .. } => 0,
            Self::Given { listed: [now, other], .. } => return now + other,
            Self::Increment { own, .. } => u128::from(*own),
            Self::Substitution(pattern) => {
                (pattern.keys.len() * pattern.keys.len().saturating_sub(1) / 2) as u128
            }
        };
        edges * (1 + u128::from(is_directed))
    }

    /// The node that makes just those edges between its children that this one does not.
    pub fn complement(&self, is_directed: bool) -> Self {
        let listed: HashSet<Pair> = self.pairs().iter().copied().collect();
        let others = |later: Range<u32>| {
            let edges = later.flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
            edges.flat_map(|edge| as_pairs(edge, is_directed)).filter(|pair| !listed.contains(pair))
        };
        match *self {
            Self::Vertex => Self::Vertex,
            Self::Given { vertices, listed: [now, other], is_complemented } => {
                Self::Given { vertices, listed: [other, now], is_complemented: !is_complemented }
            }
            Self::Combine { how: Combination::Union, children, .. } => {
                Self::combine(Combination::Join, children)
            }
            Self::Combine { how: Combination::Join, children, .. } => {
                Self::combine(Combination::Union, children)
            }
            Self::Combine { how, children, is_reversed } => {
                Self::Combine { how, children, is_reversed: !is_reversed }
            }
            Self::Increment { own, .. } => Self::Increment { own, pairs: others(own..own + 1).collect() },
            Self::Substitution(ref pattern) => {
                let pairs = others(0..pattern.keys.len() as u32).collect();
                Self::Substitution(Rc::new(Pattern { keys: pattern.keys.clone(), pairs, tree_depth: None }))
            }
        }
    }
}

/// The pairs for an edge between these ends: one, or in a directed graph one for each direction.
pub fn as_pairs([one, other]: Pair, is_directed: bool) -> impl Iterator<Item = Pair> {
    let [least, most] = [one.min(other), one.max(other)];
    [[least, most], [most, least]].into_iter().take(1 + usize::from(is_directed))
}

impl Tree<'_> {
    /// Calls `visit` with runs of tails and of heads that are completely connected. Each edge is in one such block.
    /// The tree must be that of a pattern, where `_` is written out.
    pub fn for_each_block(&self, mut visit: impl FnMut(Range<u32>, Range<u32>)) {
        // The vertices of each graph that has no parent yet.
        let (mut open, mut count): (Vec<Range<u32>>, u32) = (Vec::new(), 0);
        for node in &self.nodes {
            let children = open.split_off(open.len() - node.child_count());
            let start = children.first().map_or(count, |first| first.start);
            count += node.own_vertices();
            match *node {
                Node::Vertex | Node::Given { .. } | Node::Combine { how: Combination::Union, .. } => {}
                Node::Combine { how, is_reversed, .. } => {
                    for child in children {
                        let is_join = how == Combination::Join;
                        if !is_reversed {
                            visit(child.clone(), child.end..count);
                        }
                        if is_reversed || is_join && self.is_directed {
                            visit(child.end..count, child);
                        }
                    }
                }
                Node::Increment { .. } => {
                    let single = |offset: u32| start + offset..start + offset + 1;
                    node.pairs().iter().for_each(|&[tail, head]| visit(single(tail), single(head)));
                }
                Node::Substitution(_) => {
                    let child = |key: u32| children[key as usize].clone();
                    node.pairs().iter().for_each(|&[tail, head]| visit(child(tail), child(head)));
                }
            }
            open.push(start..count);
        }
    }
}
