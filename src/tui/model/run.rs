//! Runs of increments, each applied to the next. They are consecutive nodes, so bisection finds their ends.

use crate::expr::{Node, NodeId, Operation};

/// A shorter run stays a staircase.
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
        // From one to the other, each node is the parent of the one before, and makes a vertex.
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

    /// What its bottom is applied to.
    pub fn base(self) -> Node<'e> {
        self.bottom.child(0)
    }
}

/// The greatest length up to `most` that `holds`. So must every shorter one.
pub(super) fn longest(most: u32, holds: impl Fn(u32) -> bool) -> u32 {
    let (mut good, mut beyond) = (0, most + 1);
    while beyond - good > 1 {
        let middle = good.midpoint(beyond);
        *(if holds(middle) { &mut good } else { &mut beyond }) = middle;
    }
    good
}
