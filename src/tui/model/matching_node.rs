//! Which node of an edited expression corresponds to a node of the old one.
//!
//! An edit renumbers the nodes, but vertices keep their names. So a few of the old node's first and last
//! vertices are looked up by name, and the match is the lowest new node that holds them all, or an ancestor
//! of it that is more like the old node. If `join(a, b, c)` becomes `join(a, c)`, then `a` and `c` are found,
//! and they meet at the new join.

use std::iter;

use crate::expr::{Expression, Node};

/// The node of `new` that builds the vertices of `old`, going by their names. If none of the sampled names is
/// left, it is the node with the same number, provided that the node count and the operation are the same.
pub fn matching_node<'n>(old: Node<'_>, new: &'n Expression) -> Option<Node<'n>> {
    // An edit touches few vertices and nodes, so looking at a few is enough.
    const FEW: usize = 8;
    let survivor = |vertex| new.find(old.expression().name(vertex));
    let is_alike =
        |node: &Node<'_>| node.operation() == old.operation() && node.is_implicit() == old.is_implicit();
    if let Some(vertex) = old.vertex().and_then(survivor) {
        return Some(new.home(vertex));
    }
    let survivors = || old.vertices().take(FEW).chain(old.vertices().rev().take(FEW)).filter_map(survivor);
    let Some((first, last)) = survivors().min().zip(survivors().max()) else {
        let same_shape = new.node_count() == old.expression().node_count();
        return same_shape.then(|| new.node(old.id())).filter(is_alike);
    };
    let lowest = new.meeting_node(first, last);
    let upward = || iter::successors(Some(lowest), |node| node.parent()).take(FEW);
    // If `lowest` has as many vertices as the old node, an operation was changed in place, and an ancestor
    // with more vertices is no match.
    let is_near = |node: &Node<'_>| {
        lowest.vertex_count() < old.vertex_count() || node.vertex_count() == lowest.vertex_count()
    };
    let misfit = |node: &Node<'_>| {
        (node.vertex_count().abs_diff(old.vertex_count()), node.depth().abs_diff(old.depth()))
    };
    upward().filter(is_alike).filter(is_near).min_by_key(misfit).or(Some(lowest))
}
