//! Sets of vertices as bits, 64 to a word.
//!
//! They are plain slices, so that many sets share one allocation and their loops are compiled
//! for the vector instructions that [`vectorized`] finds. A `FixedBitSet` for each row is up to a
//! tenth slower at counting triangles.

use crate::simd::vectorized;

/// How many words a set of the numbers below `count` takes.
#[inline]
pub fn words_for(count: usize) -> usize {
    count.div_ceil(64)
}

/// Adds `member` to `set`, if `wanted`, without a branch.
#[inline]
pub fn insert_if(set: &mut [u64], member: usize, wanted: bool) {
    set[member / 64] |= u64::from(wanted) << (member % 64);
}

/// Adds `member` to `set`.
#[inline]
pub fn insert(set: &mut [u64], member: usize) {
    insert_if(set, member, true);
}

/// Takes `member` out of `set`.
#[inline]
pub fn remove(set: &mut [u64], member: usize) {
    set[member / 64] &= !(1 << (member % 64));
}

/// The members of the set that has these `words`, ascending.
#[inline]
pub fn members(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(position, mut word)| {
        std::iter::from_fn(move || {
            let member = (word != 0).then(|| 64 * position + word.trailing_zeros() as usize);
            word &= word.wrapping_sub(1);
            member
        })
    })
}

/// How many bits two bit sets share.
#[inline]
pub fn common_bits(a: &[u64], b: &[u64]) -> u64 {
    vectorized(
        #[inline(always)]
        || {
            let mut count = 0;
            for (a, b) in a.iter().zip(b) {
                count += u64::from((a & b).count_ones());
            }
            count
        },
    )
}

/// Bit sets of one size, stored one after another.
#[derive(Clone, Debug)]
pub struct BitMatrix {
    words_per_row: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    /// `rows` empty sets of the numbers below `columns`.
    pub fn new(rows: usize, columns: usize) -> Self {
        Self { words_per_row: words_for(columns), words: vec![0; rows * words_for(columns)] }
    }

    /// The set at `index`.
    #[inline]
    pub fn row(&self, index: usize) -> &[u64] {
        &self.words[index * self.words_per_row..][..self.words_per_row]
    }

    /// The set at `index`, to change.
    #[inline]
    pub fn row_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.words[index * self.words_per_row..][..self.words_per_row]
    }
}
