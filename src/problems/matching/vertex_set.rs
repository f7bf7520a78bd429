//! A set of vertices that finds its first member in a range.

use std::ops::Range;

use crate::graph::bits;

/// Bit sets in levels: a bit says whether the word that it stands for, one level down, has any member.
pub(super) struct VertexSet {
    levels: Vec<Vec<u64>>,
}

impl VertexSet {
    pub fn new(vertex_count: usize) -> Self {
        let above = |&words: &usize| (words > 1).then(|| bits::words_for(words));
        let lengths = std::iter::successors(Some(bits::words_for(vertex_count)), above);
        Self { levels: lengths.map(|words| vec![0; words]).collect() }
    }

    pub fn insert(&mut self, vertex: u32) {
        let mut position = vertex as usize;
        for level in &mut self.levels {
            bits::insert(level, position);
            position /= 64;
        }
    }

    pub fn remove(&mut self, vertex: u32) {
        let mut position = vertex as usize;
        for level in &mut self.levels {
            bits::remove(level, position);
            position /= 64;
            if level[position] != 0 {
                break;
            }
        }
    }

    pub fn first_in(&self, range: Range<u32>) -> Option<u32> {
        let mut position = range.start as usize;
        for (height, level) in self.levels.iter().enumerate() {
            let onward = level.get(position / 64)? >> (position % 64);
            if onward != 0 {
                position += onward.trailing_zeros() as usize;
                for lower in self.levels[..height].iter().rev() {
                    position = 64 * position + lower[position].trailing_zeros() as usize;
                }
                return Some(position as u32).filter(|&vertex| vertex < range.end);
            }
            position = position / 64 + 1;
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_first_member_is_that_of_an_ordered_set() {
        let mut rng = fastrand::Rng::with_seed(1);
        for n in [1, 64, 65, 4096, 300_000] {
            let (mut set, mut model) = (VertexSet::new(n as usize), BTreeSet::new());
            for _ in 0..2000 {
                let range = rng.u32(..n)..n;
                let first = model.range(range.clone()).next().copied();
                assert_eq!(set.first_in(range.clone()), first);
                if let Some(first) = first.filter(|_| rng.bool()) {
                    assert_eq!(set.first_in(range.start..first), None);
                    set.remove(first);
                    model.remove(&first);
                } else {
                    set.insert(range.start);
                    model.insert(range.start);
                }
            }
        }
    }
}
