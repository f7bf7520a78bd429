//! In-values to which a number can be added on a whole range at once.

use std::ops::Range;

use crate::weight::Units;

/// This many sites share an entry of the Fenwick tree, which is then small enough to stay in the cache.
const BLOCK: usize = 32;

/// Each in-value is its own part plus a prefix sum of the shifts of whole blocks, kept in a Fenwick
/// tree. Reading one, or shifting a range, takes logarithmic time.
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
    pub fn get(&self, site: u32) -> Units {
        self.own[site as usize] + self.shift_of(site as usize / BLOCK)
    }

    #[inline]
    fn shift_of(&self, block: usize) -> Units {
        let (mut shift, mut index) = (0, if self.tree.is_empty() { 0 } else { block + 1 });
        while index > 0 {
            shift += self.tree[index];
            index &= index - 1;
        }
        shift
    }

    #[inline]
    pub fn shift(&mut self, sites: Range<u32>, amount: Units) {
        let (start, end) = (sites.start as usize, sites.end as usize);
        let mut add = |sites: Range<usize>| self.own[sites].iter_mut().for_each(|own| *own += amount);
        if amount == 0 {
            return;
        } else if sites.len() < 2 * BLOCK {
            return add(start..end);
        }
        let blocks = start.div_ceil(BLOCK)..end / BLOCK;
        add(start..blocks.start * BLOCK);
        add(blocks.end * BLOCK..end);
        self.tree.resize(self.own.len().div_ceil(BLOCK) + 1, 0);
        for (from, amount) in [(blocks.start, amount), (blocks.end, -amount)] {
            let mut index = from + 1;
            while index < self.tree.len() {
                self.tree[index] += amount;
                index += index & index.wrapping_neg();
            }
        }
    }

    /// Every in-value, in linear time.
    pub fn into_plain(mut self) -> Vec<Units> {
        let mut own = std::mem::take(&mut self.own);
        for (block, values) in own.chunks_mut(BLOCK).enumerate().take_while(|_| !self.tree.is_empty()) {
            let shift = self.shift_of(block);
            values.iter_mut().for_each(|value| *value += shift);
        }
        own
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shifts_agree_with_adding_to_each_site() {
        let mut rng = fastrand::Rng::with_seed(1);
        for count in (1..400).step_by(3) {
            let mut plain: Vec<Units> = (0..count).map(|_| rng.i128(-9..9)).collect();
            let mut values = ShiftedValues::new(plain.clone());
            for _ in 0..20 {
                let (start, amount) = (rng.u32(..count), rng.i128(-9..9));
                let sites = start..rng.u32(start..=count);
                sites.clone().for_each(|site| plain[site as usize] += amount);
                values.shift(sites, amount);
                assert!((0..count).map(|site| values.get(site)).eq(plain.iter().copied()));
            }
            assert_eq!(values.into_plain(), plain);
        }
    }
}
