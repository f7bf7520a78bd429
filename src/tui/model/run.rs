//! Runs of increments, in which each increment is the child of the one above.
//!
//! Indenting each increment would make a long staircase. So the tree shows the top of a long run with two
//! children: a flat list of the other increments, and the *base*, which is the child of the lowest increment.
//! Adding a, b, c and then d to a union gives these rows:
//!
//! ```text
//! inc d            the top
//!   3 more inc     the list
//!     inc c
//!     inc b
//!     inc a        the bottom
//!   union          the base
//! ```
//!
//! The nodes of a run have consecutive numbers, so bisection finds its ends.

use crate::expr::{Node, NodeId, Operation};

/// The fewest increments of a run that is shown as a list. A shorter run is indented like other nodes.
const LEAST_FOLDED: u32 = 4;

/// A long run. The tree shows the increments under its `top` as one flat list, beside its base.
#[derive(Clone, Copy)]
pub struct Run<'e> {
    pub top: Node<'e>,
    pub bottom: Node<'e>,
}

impl<'e> Run<'e> {
    /// The run that `node` is in, if that is a long one.
    pub fn of(node: Node<'e>) -> Option<Self> {
        let (expression, own) = (node.expression(), node.id().0);
        let is_increment = |node: Node<'_>| node.operation() == Operation::Increment;
        let at = |id: u32| expression.node(NodeId(id));
        // Whether the nodes from `lower` to `upper` are all increments, each the parent of the one before.
        // Looking at the two ends is enough: each further node must add one level and one vertex.
        let is_chain = |lower: u32, upper: u32| {
            let (low, high, length) = (at(lower), at(upper), upper - lower);
            is_increment(low)
                && high.node_range().start == low.node_range().start
                && high.depth() + length as usize == low.depth()
                && high.vertex_count() == low.vertex_count() + length as usize
        };
        is_increment(node).then_some(())?;
        let above = longest(node.depth() as u32, |length| is_chain(own, own + length));
        let below = longest(own, |length| is_chain(own - length, own));
        (above + below + 1 >= LEAST_FOLDED).then(|| Self { top: at(own + above), bottom: at(own - below) })
    }

    /// The child of the run's lowest increment.
    pub fn base(self) -> Node<'e> {
        self.bottom.child(0)
    }
}

/// The greatest length up to `most` for which `holds` is true, or 0, found by bisection. If `holds` is true
/// for a length, it must be true for every shorter one.
pub(super) fn longest(most: u32, holds: impl Fn(u32) -> bool) -> u32 {
    let (mut good, mut beyond) = (0, most + 1);
    while beyond - good > 1 {
        let middle = good.midpoint(beyond);
        *(if holds(middle) { &mut good } else { &mut beyond }) = middle;
    }
    good
}
