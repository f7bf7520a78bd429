//! How many pairs cross a join.
//!
//! Any two vertices of different children can be paired. So all unmatched vertices, except at most one, find
//! a partner, unless one child, the *neediest*, has more of them than the others together. Then the other
//! children split pairs of their own, and each split pair gives partners to two more vertices of the
//! neediest.
//!
//! Join five isolated vertices with a triangle, which has one pair and one unmatched vertex. That vertex is
//! paired with one of the five, and the ends of the split pair with two more. So 3 pairs cross, and 1 is
//! given up.

use crate::eval::Substitution;
use crate::expr::Node;

pub(super) struct Join {
    /// The position of the child with the most unmatched vertices.
    pub neediest: usize,
    /// How many unmatched vertices the neediest child has.
    pub need: u32,
    /// How many unmatched vertices the other children have together.
    pub supply: u32,
    /// The pairs that the other children give up.
    pub given_up: u32,
    /// The new pairs, whose ends lie in different children.
    pub crossing: u32,
}

/// The vertices of `node` that a matching of `size` pairs leaves out.
pub(super) fn unmatched(node: Node<'_>, size: u32) -> u32 {
    node.vertex_count() as u32 - 2 * size
}

impl Join {
    /// Works out the join from the sizes of its children's matchings. `None` if there is no child.
    pub fn of(children: Substitution<'_, u32>) -> Option<Self> {
        let left_out = |position| unmatched(children.node().child(position), *children.value(position));
        let neediest = (0..children.values().len()).rev().max_by_key(|&position| left_out(position))?;
        let inside: u32 = children.values().sum();
        let need = left_out(neediest);
        let supply = unmatched(children.node(), inside) - need;
        let given_up = (need.saturating_sub(supply) / 2).min(inside - children.value(neediest));
        let crossing = if need <= supply { (need + supply) / 2 } else { supply + 2 * given_up };
        Some(Self { neediest, need, supply, given_up, crossing })
    }

    /// For each child, how many of its vertices are in crossing pairs. No child has more than half of all
    /// such vertices.
    pub fn shares(&self, children: Substitution<'_, u32>) -> impl Iterator<Item = u32> {
        let of_neediest = 2 * self.crossing - self.supply - 2 * self.given_up;
        let (neediest, mut to_give_up) = (self.neediest, self.given_up);
        children.node().children().zip(children.values()).enumerate().map(
            move |(position, (child, &size))| {
                if position == neediest {
                    return of_neediest;
                }
                let given_up = size.min(to_give_up);
                to_give_up -= given_up;
                unmatched(child, size) + 2 * given_up
            },
        )
    }
}
