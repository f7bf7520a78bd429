//! A radix heap: the queue of Dijkstra's search.
//!
//! A key's bucket is chosen by the highest bit in which the key differs from the last key popped, so bucket 0
//! holds the keys equal to that one. When bucket 0 is empty, the least key of the lowest occupied bucket
//! becomes the last key, and all keys of that bucket move to lower buckets.
//!
//! With the last key 0, the keys 4, 5 and 7 are all in bucket 3. A pop makes 4 the last key, and moves them
//! to the buckets 0, 1 and 2.

use super::cell::Cell;

/// A priority queue whose keys are never negative, nor below the last one popped.
#[derive(Debug)]
pub(super) struct RadixHeap<C> {
    /// Bucket `b` holds the keys whose highest bit that differs from `last` is bit `b - 1`.
    buckets: Vec<Vec<(C, u32)>>,
    /// Bit `b` is set if bucket `b` may hold keys.
    occupied: u128,
    last: C,
}

impl<C: Cell> RadixHeap<C> {
    pub fn new() -> Self {
        Self { buckets: vec![Vec::new(); 8 * size_of::<C>()], occupied: 0, last: C::default() }
    }

    #[inline]
    pub fn push(&mut self, key: C, item: u32) {
        let bucket = (key ^ self.last).bit_length();
        self.buckets[bucket as usize].push((key, item));
        self.occupied |= 1 << bucket;
    }

    /// Removes an item with the least key. After `None` has been returned, any non-negative key may be pushed
    /// again.
    #[inline]
    pub fn pop(&mut self) -> Option<(C, u32)> {
        self.buckets[0].pop().or_else(|| {
            self.refill();
            self.buckets[0].pop()
        })
    }

    fn refill(&mut self) {
        self.occupied &= !1;
        if self.occupied == 0 {
            self.last = C::default();
            return;
        }
        let lowest = self.occupied.trailing_zeros() as usize;
        self.occupied &= self.occupied - 1;
        let mut spread = std::mem::take(&mut self.buckets[lowest]);
        self.last = spread.iter().map(|&(key, _)| key).min().unwrap_or(self.last);
        for (key, item) in spread.drain(..) {
            self.push(key, item);
        }
        self.buckets[lowest] = spread;
    }
}
