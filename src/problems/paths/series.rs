//! The in-values of the fixed patterns, join and order, in linear time.
//!
//! A pattern vertex weighs its child's msp, or is `None` where that child is empty.

use crate::graph::bellman_ford::Cycle;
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

/// At most one child is negative, or there is a cycle; the best way into any other is through it.
pub(super) fn join_in_values(
    weights: impl Iterator<Item = Option<Units>> + Clone,
) -> Result<Vec<Units>, Cycle> {
    let lightest = TwoLeast::of(weights.clone());
    if let (Some(least), Some(second)) = (lightest.least, lightest.second)
        && least.msp + second.msp < 0
    {
        return Err(Cycle(vec![least.position as u32, second.position as u32]));
    }
    let in_value = |(position, msp): (usize, Option<Units>)| {
        msp.unwrap_or(0) + lightest.other_than(position).unwrap_or(0).min(0)
    };
    Ok(weights.enumerate().map(in_value).collect())
}

/// The best way into a child passes through every negative child before it.
pub(super) fn order_in_values(weights: impl Iterator<Item = Option<Units>>) -> Vec<Units> {
    let mut gathered = 0;
    let in_value = |msp: Option<Units>| {
        let in_value = gathered + msp.unwrap_or(0);
        gathered = gathered.min(in_value);
        in_value
    };
    weights.map(in_value).collect()
}
