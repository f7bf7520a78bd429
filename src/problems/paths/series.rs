//! The in-values of a join, an order and a pattern that is given by groups, in linear time.
//!
//! Each key weighs its child's msp, or is `None` if that child is empty. `edge` is the weight of each of the
//! node's own edges. A child's *passage* is its msp plus `edge`: what going through it adds to a path.

use crate::graph::bellman_ford::Cycle;
use crate::graph::groups::Groups;
use crate::weight::Units;

/// A child of a join, by its position, with its msp.
#[derive(Clone, Copy, Debug)]
pub struct Ranked<W> {
    pub position: usize,
    pub msp: W,
}

/// The two lightest children of a join, which decide everything about it.
#[derive(Clone, Copy, Debug)]
pub struct TwoLeast<W> {
    pub least: Option<Ranked<W>>,
    pub second: Option<Ranked<W>>,
}

impl<W: Copy + Ord> TwoLeast<W> {
    pub fn of(weights: impl Iterator<Item = Option<W>>) -> Self {
        let mut found = Self { least: None, second: None };
        for child in weights.enumerate().filter_map(|(position, msp)| Some(Ranked { position, msp: msp? })) {
            if found.least.is_none_or(|least| child.msp < least.msp) {
                found = Self { least: Some(child), second: found.least };
            } else if found.second.is_none_or(|second| child.msp < second.msp) {
                found.second = Some(child);
            }
        }
        found
    }

    /// The least msp of the children other than the one at `position`.
    pub fn other_than(self, position: usize) -> Option<W> {
        [self.least, self.second]
            .into_iter()
            .flatten()
            .find(|child| child.position != position)
            .map(|child| child.msp)
    }
}

/// The in-values of a join, or a negative cycle. Two passages with a negative sum are such a cycle. Without
/// one, at most one passage is negative, and the best way into any other child is through it.
pub(super) fn join_in_values(
    weights: impl Iterator<Item = Option<Units>> + Clone,
    edge: Units,
) -> Result<Vec<Units>, Cycle> {
    let lightest = TwoLeast::of(weights.clone());
    if let (Some(least), Some(second)) = (lightest.least, lightest.second)
        && least.msp + second.msp + 2 * edge < 0
    {
        return Err(Cycle(vec![least.position as u32, second.position as u32]));
    }
    let in_value = |(position, msp): (usize, Option<Units>)| {
        msp.unwrap_or(0) + lightest.other_than(position).map_or(0, |other| (other + edge).min(0))
    };
    Ok(weights.enumerate().map(in_value).collect())
}

/// The in-values of a pattern that is given by groups, or a negative cycle. Each group is a join. Without a
/// negative cycle, no two adjacent passages have a negative sum, so the best way into a key passes at most
/// one other key. No group may hold an empty child.
pub(super) fn group_in_values(groups: &Groups, weights: &[Units], edge: Units) -> Result<Vec<Units>, Cycle> {
    let mut in_values = weights.to_vec();
    for keys in groups.all() {
        let in_group = join_in_values(keys.iter().map(|&key| Some(weights[key as usize])), edge).map_err(
            |Cycle(positions)| Cycle(positions.iter().map(|&position| keys[position as usize]).collect()),
        )?;
        for (&key, in_value) in keys.iter().zip(in_group) {
            in_values[key as usize] = in_value.min(in_values[key as usize]);
        }
    }
    Ok(in_values)
}

/// The in-values of an order. The best way into a child goes through every earlier child whose passage is
/// negative.
pub(super) fn order_in_values(weights: impl Iterator<Item = Option<Units>>, edge: Units) -> Vec<Units> {
    let mut gathered = 0;
    let in_value = |msp: Option<Units>| {
        let in_value = gathered + msp.unwrap_or(0);
        gathered += msp.map_or(0, |msp| (msp + edge).min(0));
        in_value
    };
    weights.map(in_value).collect()
}
