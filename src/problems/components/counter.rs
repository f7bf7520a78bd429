//! The routines that count components and strong components, one for each operation.
//!
//! A child with an edge to another child becomes connected as a whole, since each of its vertices has that edge.
//! In the same way, a child that lies on a cycle of the pattern becomes strongly connected as a whole. Any
//! other child keeps what it had.

use std::ops::Range;

use foldhash::HashMap;

use super::merges::strong_merges;
use crate::eval::{Evaluator, Problem, Substitution, Values};
use crate::expr::{Edges, Expression, Increment, Node, NodeId, Operation, Pattern, VertexId};
use crate::graph::{StrongComponents, UnionFind};
use crate::progress::{Progress, Stopped};

/// The value of a node. In an undirected graph the two counts are the same.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counts {
    pub components: u32,
    pub strong: u32,
}

pub(super) fn count_at_every_node(
    expression: &Expression,
    progress: &Progress,
) -> Result<Values<Counts>, Stopped> {
    let root = expression.root();
    let counter = Counter { connected: Connected::new(root), strong_merges: strong_merges(root, progress)? };
    Evaluator::new(root, counter).run(progress)
}

struct Counter {
    connected: Connected,
    /// For each increment, how many strong components merge with its new vertex.
    strong_merges: HashMap<NodeId, u32>,
}

impl Counter {
    /// The value of a union, join, order or substitution. In a directed graph, `strong` is called with the
    /// number of components, and returns the number of strong components.
    fn counts(&mut self, children: Substitution<'_, Counts>, strong: impl FnOnce(u32) -> u32) -> Counts {
        let before: u32 = children.values().map(|counts| counts.components).sum();
        let components = before - self.connected.add(children.node());
        Counts {
            components,
            strong: if children.node().expression().is_directed() { strong(components) } else { components },
        }
    }
}

fn strong_in_children(children: Substitution<'_, Counts>) -> u32 {
    children.values().map(|counts| counts.strong).sum()
}

impl Problem for Counter {
    type Value = Counts;

    fn empty(&mut self) -> Counts {
        Counts::default()
    }

    fn vertex(&mut self, _: Node<'_>, _: VertexId) -> Counts {
        Counts { components: 1, strong: 1 }
    }

    fn increment(&mut self, node: Node<'_>, _: Increment<'_>, below: &Counts) -> Counts {
        let components = below.components + 1 - self.connected.add(node);
        let strong = || below.strong + 1 - self.strong_merges.get(&node.id()).unwrap_or(&0);
        Counts { components, strong: if node.expression().is_directed() { strong() } else { components } }
    }

    fn substitution(&mut self, children: Substitution<'_, Counts>) -> Counts {
        let pattern = children.node().pattern().expect("the other operations have their own routines").live();
        self.counts(children, |components| match pattern.edges() {
            Edges::Listed(arcs) => {
                let of_keys =
                    |keys: &[u32]| if let [only] = keys { children.value(*only as usize).strong } else { 1 };
                StrongComponents::of(arcs).in_topological_order().map(of_keys).sum()
            }
            // The arcs of a group run both ways. So only a child that has no edge in the pattern can have
            // more strong components than components.
            Edges::Grouped(_) => {
                let apart = children.values().zip(has_edge(pattern)).filter(|&(_, has_edge)| !has_edge);
                components + apart.map(|(counts, _)| counts.strong - counts.components).sum::<u32>()
            }
        })
    }

    fn union(&mut self, children: Substitution<'_, Counts>) -> Counts {
        self.counts(children, |_| strong_in_children(children))
    }

    fn join(&mut self, children: Substitution<'_, Counts>) -> Counts {
        self.counts(children, |_| if joins_any(children.node()) { 1 } else { strong_in_children(children) })
    }

    fn order(&mut self, children: Substitution<'_, Counts>) -> Counts {
        self.union(children)
    }
}

/// Whether at least two children of a join or an order have vertices, so that it adds edges.
pub(super) fn joins_any(node: Node<'_>) -> bool {
    node.filled_children().nth(1).is_some()
}

/// For each key of a pattern, whether it has an edge in either direction.
pub(super) fn has_edge(pattern: &Pattern) -> Vec<bool> {
    let mut has_edge = vec![false; pattern.vertex_count()];
    for_connecting_edges(pattern, true, |ends| ends.iter().for_each(|&key| has_edge[key as usize] = true));
    has_edge
}

/// Calls `edge` with enough edges to connect what `pattern` connects. For a group, a path through its keys is
/// enough.
#[inline]
fn for_connecting_edges(pattern: &Pattern, directed: bool, mut edge: impl FnMut([u32; 2])) {
    match pattern.edges() {
        Edges::Listed(arcs) => {
            for tail in 0..arcs.vertex_count() as u32 {
                arcs.heads(tail)
                    .iter()
                    .take_while(|&&head| directed || head < tail)
                    .for_each(|&head| edge([tail, head]));
            }
        }
        Edges::Grouped(pattern) => {
            pattern.groups().all().flat_map(|keys| keys.windows(2)).for_each(|pair| edge([pair[0], pair[1]]))
        }
    }
}

/// The components that the nodes added so far have made. Vertices are numbered from the first vertex of the
/// subexpression.
pub(super) struct Connected {
    first: u32,
    pub sets: UnionFind,
    /// Stretches of consecutive vertices that are known to be connected, so that no range is gone through twice.
    stretches: UnionFind,
}

impl Connected {
    pub fn new(root: Node<'_>) -> Self {
        let sets = UnionFind::new(root.vertex_count());
        Self { first: root.vertex_range().start, stretches: sets.clone(), sets }
    }

    /// Adds the edges that `node` itself makes, and returns how many merges of components they cause.
    pub fn add(&mut self, node: Node<'_>) -> u32 {
        let (first, directed, mut merges) = (self.first, node.expression().is_directed(), 0);
        if let Some(new) = node.increment() {
            for other in new.heads.iter().chain(if directed { new.tails } else { &[] }) {
                merges += u32::from(self.sets.unite(new.vertex.0 - first, other.0 - first));
            }
        } else if let Some(pattern) = node.pattern().map(Pattern::live) {
            let starts: Vec<u32> = node.children().map(|child| child.vertex_range().start - first).collect();
            for_connecting_edges(pattern, directed, |[i, j]| {
                merges += u32::from(self.sets.unite(starts[i as usize], starts[j as usize]));
            });
            if !node.has_only_vertices() {
                let linked = node.children().zip(has_edge(pattern)).filter(|&(_, has_edge)| has_edge);
                merges += linked.map(|(child, _)| self.connect_all(child.vertex_range())).sum::<u32>();
            }
        } else if node.operation() != Operation::Union && joins_any(node) {
            merges = self.connect_all(node.vertex_range());
        }
        merges
    }

    /// Makes one component of all `vertices`, and returns how many merges that took.
    fn connect_all(&mut self, vertices: Range<u32>) -> u32 {
        let (start, mut last, mut merges) = (vertices.start - self.first, vertices.end - 1 - self.first, 0);
        loop {
            let stretch = self.stretches.find(last);
            if stretch <= start {
                return merges;
            }
            last = stretch - 1;
            self.stretches.unite(stretch, last);
            merges += u32::from(self.sets.unite(stretch, last));
        }
    }
}
