//! The subgraph that some vertices of an undirected expression induce, found without expanding it.
//!
//! The vertices come as an ascending list, so those inside any one node are a range of it. Only
//! the nodes where the list splits among children, and the increments in it, make any edge.

use std::ops::Range;

use crate::expr::{Expression, Node, Operation, VertexId};

/// The part of a list of vertices that lies in one child of a node.
pub(super) struct Share {
    /// The child's position.
    pub child: u32,
    /// The positions in the list.
    pub members: Range<usize>,
}

/// How `vertices[within]`, which lie in the children of `node`, split among those.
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

/// Calls `edge` with each two positions among `shares` whose children the pattern of `node` connects.
pub(super) fn pattern_edges(node: Node<'_>, shares: &[Share], mut edge: impl FnMut(usize, usize)) {
    let Some(pattern) = node.pattern() else { return };
    let children: Vec<u32> = shares.iter().map(|share| share.child).collect();
    for (i, &child) in children.iter().enumerate() {
        for_common(&children[..i], pattern.arcs().heads(child), |j| edge(j, i));
    }
}

/// Gives each edge among `vertices` once: `connect` gets two ranges of positions in that list, with
/// all edges between them. There are no more calls than the expression is long.
pub(super) fn connections(
    expression: &Expression,
    vertices: &[VertexId],
    mut connect: impl FnMut(Range<usize>, Range<usize>),
) {
    for (i, &vertex) in vertices.iter().enumerate() {
        if let Some(new) = expression.home(vertex).increment() {
            for_common(&vertices[..i], new.heads, |j| connect(j..j + 1, i..i + 1));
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
            shares[1..]
                .iter()
                .for_each(|share| connect(group.start..share.members.start, share.members.clone()));
        }
        pattern_edges(node, &shares, |i, j| connect(shares[i].members.clone(), shares[j].members.clone()));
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
