//! In-values to which a number can be added on a whole range at once.

use std::ops::Range;

use crate::weight::Units;

/// Each in-value is its own part plus a prefix sum of shifts, kept in a Fenwick tree. Reading
/// one, or shifting a range, takes logarithmic time.
#[derive(Debug)]
pub(super) struct ShiftedValues {
    own: Vec<Units>,
    /// Indexed from 1, and empty until a long range is shifted.
    tree: Vec<Units>,
}

impl ShiftedValues {
    pub fn new(initial: Vec<Units>) -> Self {
        Self { own: initial, tree: Vec::new() }
    }

    #[inline]
    pub fn get(&self, place: u32) -> Units {
        let mut in_value = self.own[place as usize];
        let mut index = if self.tree.is_empty() { 0 } else { place as usize + 1 };
        while index > 0 {
            in_value += self.tree[index];
            index &= index - 1;
        }
        in_value
    }

    #[inline]
    pub fn shift(&mut self, places: Range<u32>, amount: Units) {
        const LONGEST_DIRECT: usize = 32;
        if amount == 0 {
            return;
        }
        if places.len() <= LONGEST_DIRECT {
            places.for_each(|place| self.own[place as usize] += amount);
            return;
        }
        self.tree.resize(self.own.len() + 1, 0);
        for (from, amount) in [(places.start, amount), (places.end, -amount)] {
            let mut index = from as usize + 1;
            while index < self.tree.len() {
                self.tree[index] += amount;
                index += index & index.wrapping_neg();
            }
        }
    }

    /// Every in-value, in linear time.
    pub fn into_plain(mut self) -> Vec<Units> {
        for index in 1..self.tree.len() {
            let earlier = self.tree[index & (index - 1)];
            self.tree[index] += earlier;
            self.own[index - 1] += self.tree[index];
        }
        self.own
    }
}
