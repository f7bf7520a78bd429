//! The subgraph that some vertices of an undirected expression induce, found without expanding it.
//!
//! The vertices come as an ascending list, so those inside any one node are a range of the list. Only two
//! kinds of node make edges among them: the increments that add one of them, and the nodes that have some of
//! them in more than one child.

use std::ops::Range;

use crate::expr::{Edges, Expression, Node, Operation, Pattern, VertexId};
use crate::graph::groups::{Degree, Groups};
use crate::progress::Progress;

/// The part of a list of vertices that lies in one child of a node.
pub(super) struct Share {
    /// The child's position among the node's children.
    pub child: u32,
    /// The positions of its vertices in the list.
    pub members: Range<usize>,
}

/// Splits `vertices[within]`, which all lie in children of `node`, into one share for each such child.
pub(super) fn shares(node: Node<'_>, vertices: &[VertexId], mut within: Range<usize>) -> Vec<Share> {
    let mut shares = Vec::new();
    while !within.is_empty() {
        let position = node.child_position_of(vertices[within.start]);
        let child = node.child(position);
        let candidates = &vertices[within.start..within.end.min(within.start + child.vertex_count())];
        let end = within.start + candidates.partition_point(|&vertex| child.contains(vertex));
        shares.push(Share { child: position as u32, members: within.start..end });
        within.start = end;
    }
    shares
}

/// A pattern, restricted to the children that hold some shares. Key i stands for the share at position i.
pub(super) enum Induced {
    Listed(Vec<(u32, u32)>),
    Grouped(Grouped),
}

/// Some keys of a pattern that is given by groups, each with a number of vertices.
pub(super) struct Grouped {
    pub groups: Groups,
    pub sizes: Vec<u64>,
}

impl Induced {
    pub fn new(pattern: &Pattern, shares: &[Share]) -> Self {
        let children: Vec<u32> = shares.iter().map(|share| share.child).collect();
        match pattern.edges() {
            Edges::Listed(edges) => {
                let mut pairs = Vec::new();
                for (i, &child) in children.iter().enumerate() {
                    for_common(&children[..i], edges.heads(child), |j| pairs.push((j as u32, i as u32)));
                }
                Self::Listed(pairs)
            }
            Edges::Grouped(pattern) => {
                let sizes = shares.iter().map(|share| share.members.len() as u64).collect();
                Self::Grouped(Grouped { groups: pattern.groups().among(&children), sizes })
            }
        }
    }
}

impl Grouped {
    /// For each key, how many vertices its neighbours have. This is no more work than counting the whole
    /// pattern's edges was, so it reports no progress.
    pub fn degrees(&self) -> Vec<Degree> {
        self.groups.degrees(&self.sizes, &Progress::new()).unwrap_or_default()
    }

    /// The number of edges between the vertices of different keys.
    pub fn edge_count(&self) -> u64 {
        self.degrees().iter().zip(&self.sizes).map(|(degree, size)| size * degree.later).sum()
    }
}

/// Some edges among a list of vertices.
pub(super) enum Connection<'a> {
    /// All edges between two ranges of positions in the list.
    Complete(Range<usize>, Range<usize>),
    /// All edges between any two of these shares that have a group in common.
    Grouped(&'a [Share], Grouped),
}

/// Calls `connect` with connections that cover each edge among `vertices` exactly once. The number of calls
/// is at most the size of the expression.
pub(super) fn connections(
    expression: &Expression,
    vertices: &[VertexId],
    mut connect: impl FnMut(Connection<'_>),
) {
    for (i, &vertex) in vertices.iter().enumerate() {
        if let Some(new) = expression.home(vertex).increment() {
            for_common(&vertices[..i], new.heads, |j| connect(Connection::Complete(j..j + 1, i..i + 1)));
        }
    }
    let mut pending = Vec::from([Range { start: 0, end: vertices.len() }]);
    while let Some(group) = pending.pop() {
        let [first, .., last] = vertices[group.clone()] else { continue };
        let node = expression.meeting_node(last, first);
        if node.operation() == Operation::Increment {
            pending.push(group.start..group.end - 1);
            continue;
        }
        let shares = shares(node, vertices, group.clone());
        if node.operation() == Operation::Join {
            shares[1..].iter().for_each(|share| {
                connect(Connection::Complete(group.start..share.members.start, share.members.clone()))
            });
        }
        let members = |key: u32| shares[key as usize].members.clone();
        match node.pattern().map(|pattern| Induced::new(pattern, &shares)) {
            Some(Induced::Listed(pairs)) => {
                pairs.into_iter().for_each(|(i, j)| connect(Connection::Complete(members(i), members(j))))
            }
            Some(Induced::Grouped(grouped)) => connect(Connection::Grouped(&shares, grouped)),
            None => {}
        }
        pending.extend(shares.into_iter().map(|share| share.members).filter(|members| members.len() > 1));
    }
}

/// Calls `found` with each position in `list` whose item is in `other` too. Both are ascending.
pub(super) fn for_common<T: Ord>(list: &[T], other: &[T], mut found: impl FnMut(usize)) {
    /// A binary search costs about as much as this many steps of a merge.
    const STEPS_PER_SEARCH: usize = 8;
    if list.len() * STEPS_PER_SEARCH < other.len() {
        (0..list.len()).filter(|&i| other.binary_search(&list[i]).is_ok()).for_each(found);
    } else if other.len() * STEPS_PER_SEARCH < list.len() {
        other.iter().filter_map(|item| list.binary_search(item).ok()).for_each(found);
    } else {
        let (mut i, mut j) = (0, 0);
        while let (Some(a), Some(b)) = (list.get(i), other.get(j)) {
            if a == b {
                found(i);
            }
            i += usize::from(a <= b);
            j += usize::from(b <= a);
        }
    }
}
