//! A map from numbers to positions in a list, which is an array as far as the numbers are dense.

use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::HashMap;

/// The array grows to cover a number only if the number is below about this many times the count of entries,
/// so its memory stays in proportion to the entries. Even slots that are never written take memory, since a
/// huge page is allocated whole.
const SLOTS_PER_ENTRY: usize = 4;

/// Maps numbers to positions.
#[derive(Clone, Debug, Default)]
pub struct NumberTable {
    /// For each number below its length: one more than the position, or 0 if the number is absent.
    array: Vec<u32>,
    /// The numbers past the end of the array.
    sparse: HashMap<u32, u32>,
    /// A run is consecutive numbers at consecutive positions. This has the positions of each run, by
    /// its first number, so a run of any length costs one entry.
    runs: BTreeMap<u32, Range<u32>>,
    /// How many numbers are in `array` and `sparse`.
    entries: usize,
    /// The array may grow as if there were this many entries already.
    expected: usize,
}

impl NumberTable {
    /// An empty table that will probably get `expected` entries.
    pub fn expecting(expected: usize) -> Self {
        Self { expected, ..Self::default() }
    }

    /// How many numbers were inserted one by one.
    pub fn entries(&self) -> usize {
        self.entries
    }

    /// The position of `number`.
    #[inline]
    pub fn get(&self, number: u32) -> Option<u32> {
        self.get_in_array(number)
            .or_else(|| self.sparse.get(&number).copied().or_else(|| self.get_in_runs(number)))
    }

    /// The position of `number`, if the array has it.
    #[inline]
    pub fn get_in_array(&self, number: u32) -> Option<u32> {
        self.array.get(number as usize)?.checked_sub(1)
    }

    #[inline]
    fn get_in_runs(&self, number: u32) -> Option<u32> {
        if self.runs.is_empty() {
            return None;
        }
        let (first, positions) = self.runs.range(..=number).next_back()?;
        positions.clone().nth((number - first) as usize)
    }

    /// The position of `number`, which becomes `position` if it has none yet.
    #[inline(always)]
    pub fn get_or_insert(&mut self, number: u32, position: u32) -> u32 {
        if let Some(known) = self.get_in_runs(number) {
            return known;
        }
        let index = number as usize;
        if index >= self.array.len() && index / SLOTS_PER_ENTRY <= self.entries.max(self.expected) {
            self.grow_past(index);
        }
        let Some(slot) = self.array.get_mut(index) else {
            return *self.sparse.entry(number).or_insert_with(|| {
                self.entries += 1;
                position
            });
        };
        if *slot == 0 {
            *slot = position + 1;
            self.entries += 1;
        }
        *slot - 1
    }

    /// Lengthens the array, and moves into it the sparse numbers that it now covers.
    #[cold]
    fn grow_past(&mut self, index: usize) {
        let mut array = vec![0; (index + 1).max(self.expected).next_power_of_two()];
        array[..self.array.len()].copy_from_slice(&self.array);
        let length = array.len();
        for (number, position) in self.sparse.extract_if(|&number, _| (number as usize) < length) {
            array[number as usize] = position + 1;
        }
        self.sparse.shrink_to_fit();
        self.array = array;
    }

    /// Gives the `positions`, which are not empty, to the numbers from `first` on. Returns false if
    /// another run has one of those numbers. Runs must be inserted before any single number.
    pub fn insert_run(&mut self, first: u32, positions: Range<u32>) -> bool {
        let numbers = first..first + positions.len() as u32;
        let is_free = self.get_in_runs(first).is_none() && self.runs.range(numbers).next().is_none();
        if is_free {
            self.runs.insert(first, positions);
        }
        is_free
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_plain_map_and_its_array_stays_in_proportion() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let expected = rng.choice([0, 0, 5, 700]).unwrap();
            let (mut table, mut plain) = (NumberTable::expecting(expected), HashMap::default());
            for _ in 0..rng.usize(..4) {
                let (first, length, start) = (rng.u32(..300), rng.u32(1..100), plain.len() as u32);
                let is_free = (first..first + length).all(|number| !plain.contains_key(&number));
                assert_eq!(table.insert_run(first, start..start + length), is_free);
                if is_free {
                    plain.extend((first..first + length).zip(start..));
                }
            }
            let bounds = [rng.u32(1..3000), rng.u32(1..20_000), u32::MAX >> rng.u32(..20)];
            for _ in 0..2000 {
                let bound = rng.choice(bounds).unwrap();
                let (number, position) = (rng.u32(..=bound), plain.len() as u32);
                assert_eq!(table.get(number), plain.get(&number).copied());
                assert_eq!(table.get_or_insert(number, position), *plain.entry(number).or_insert(position));
                assert!(table.array.len() <= 2 * SLOTS_PER_ENTRY * (plain.len().max(expected) + 1));
            }
            assert!(plain.iter().all(|(&number, &position)| table.get(number) == Some(position)));
        }
    }

    #[test]
    fn dense_numbers_end_up_in_the_array_in_any_order() {
        let mut numbers = Vec::from_iter(0..50_000);
        fastrand::Rng::with_seed(2).shuffle(&mut numbers);
        let mut table = NumberTable::default();
        for (position, number) in (0..).zip(numbers) {
            table.get_or_insert(number, position);
        }
        assert!(table.sparse.is_empty());
    }
}
