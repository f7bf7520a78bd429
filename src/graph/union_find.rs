//! Disjoint sets of numbers.

/// A union–find structure in which each set is represented by its least member.
#[derive(Clone, Debug)]
pub struct UnionFind {
    toward_least: Vec<u32>,
}

impl UnionFind {
    /// Each number below `count` in a set by itself.
    pub fn new(count: usize) -> Self {
        Self { toward_least: (0..count as u32).collect() }
    }

    /// The least member of the set of `member`.
    #[inline]
    pub fn find(&mut self, mut member: u32) -> u32 {
        loop {
            let next = self.toward_least[member as usize];
            if next == member {
                return member;
            }
            let after = self.toward_least[next as usize];
            self.toward_least[member as usize] = after;
            member = after;
        }
    }

    /// Merges the sets of `one` and `other`. Returns whether they were different sets.
    #[inline]
    pub fn unite(&mut self, one: u32, other: u32) -> bool {
        let (one, other) = (self.find(one), self.find(other));
        self.toward_least[one.max(other) as usize] = one.min(other);
        one != other
    }
}
