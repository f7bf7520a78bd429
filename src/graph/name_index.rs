//! Finding a text in a list of names.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use hashbrown::hash_table::HashTable;

use super::Names;
use super::numbered_names::{MOST_DIGITS, NumberedNames};

/// Finds a text's position in the one [`Names`] that it was built for.
#[derive(Clone, Debug, Default)]
pub struct NameIndex {
    numbered: NumberedNames,
    /// The positions of the names that `numbered` has no table for.
    hashed: HashTable<u32>,
    hasher: RandomState,
}

/// The position of a text that equals an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeated(pub u32);

impl NameIndex {
    /// An empty index, for a list that will probably get `count` names that are bare numbers.
    pub fn expecting_numbers(count: usize) -> Self {
        Self { numbered: NumberedNames::like("", count), ..Self::default() }
    }

    /// Indexes all of `names`, which must differ from each other.
    pub fn of(names: &Names) -> Result<Self, Repeated> {
        Self::with_runs(names, &[])
    }

    /// [`Self::of`], for a list with runs of numbered names such as `v1`, `v2`, `v3`. Each of `runs` is the
    /// range of positions of one such run, which counts from 1, and the ranges ascend. The names in a run
    /// cost neither time nor memory.
    pub fn with_runs(names: &Names, runs: &[Range<u32>]) -> Result<Self, Repeated> {
        Self::if_distinct(names, runs).map_or_else(|| Self::in_order(names), Ok)
    }

    /// The quick way to index, which returns `None` if a name repeats. It takes the names out of order, so it
    /// cannot tell which repeat is the first.
    fn if_distinct(names: &Names, runs: &[Range<u32>]) -> Option<Self> {
        let count = names.len() - runs.iter().map(Range::len).sum::<usize>();
        let starts = [0].into_iter().chain(runs.iter().map(|run| run.end));
        let ends = runs.iter().map(|run| run.start).chain([names.len() as u32]);
        let singles = starts.zip(ends).flat_map(|(start, end)| start..end);
        let example = singles.clone().nth(count / 2).map_or("", |middle| names.get(middle as usize));
        let mut numbered = NumberedNames::like(example, count);
        let mut are_distinct = runs.iter().all(|run| numbered.insert_run(names, run));
        let mut others = Vec::new();
        for position in singles {
            match numbered.table_of_mut(names.get(position as usize)) {
                Some((table, number)) => are_distinct &= table.get_or_insert(number, position) == position,
                None => others.push(position),
            }
        }
        // The other names come last, since a hash table that grows has to hash every text again.
        let mut index = Self { numbered, hashed: HashTable::with_capacity(others.len()), ..Self::default() };
        let is_new = |position| index.hash_in(names, names.get(position as usize), position) == position;
        (are_distinct && others.into_iter().all(is_new)).then_some(index)
    }

    /// The slow way to index, which finds the first repeat.
    fn in_order(names: &Names) -> Result<Self, Repeated> {
        let mut index = Self::default();
        for (position, name) in (0..).zip(names.iter()) {
            if index.find_or_insert(names, name, position) != position {
                return Err(Repeated(position));
            }
        }
        Ok(index)
    }

    /// The position of `name`.
    #[inline]
    pub fn find(&self, names: &Names, name: &str) -> Option<u32> {
        match self.numbered.table_of(name) {
            Some((table, number)) => table.get(number),
            None => self.hashed.find(self.hasher.hash_one(name), |&i| names.get(i as usize) == name).copied(),
        }
    }

    /// A shortcut for an index from [`Self::expecting_numbers`]: the position of the name that is just
    /// `number`. It finds only dense numbers, and leaves the rest to [`Self::intern_number`].
    #[inline]
    pub fn find_dense_number(&self, number: u32) -> Option<u32> {
        self.numbered.usual.get_in_array(number)
    }

    /// [`Self::intern`] for the name that is just `number`, in an index from [`Self::expecting_numbers`].
    #[inline]
    pub fn intern_number(&mut self, names: &mut Names, number: u32) -> u32 {
        let (mut buffer, next) = (itoa::Buffer::new(), names.len() as u32);
        if number >= 10u32.pow(MOST_DIGITS as u32) {
            return self.intern(names, buffer.format(number));
        }
        let position = self.numbered.usual.get_or_insert(number, next);
        if position == next { names.push(buffer.format(number)) } else { position }
    }

    /// The position of each of `wanted`. In a large list this is much faster than one by one: each
    /// stage is a short loop over a batch, so its cache misses overlap.
    pub fn find_all<'w>(&self, names: &Names, mut wanted: impl Iterator<Item = &'w str>) -> Vec<Option<u32>> {
        const BATCH: usize = 32;
        if self.hashed.len() <= self.numbered.usual.entries() / 4 {
            return wanted.map(|name| self.find(names, name)).collect();
        }
        let mut found = Vec::with_capacity(wanted.size_hint().0);
        let mut batch = [("", 0); BATCH];
        loop {
            let count = batch
                .iter_mut()
                .zip(&mut wanted)
                .map(|(slot, name)| *slot = (name, self.hasher.hash_one(name)))
                .count();
            let (batch, first) = (&batch[..count], found.len());
            // Guess that the first entry with a matching hash is the name, fetch the guessed texts, and only
            // then compare. A wrong guess falls back on `find`.
            found.extend(batch.iter().map(|&(_, hash)| self.hashed.find(hash, |_| true).copied()));
            let mut guesses = [""; BATCH];
            for (guess, number) in guesses.iter_mut().zip(&found[first..]) {
                *guess = number.map_or("", |number| names.get(number as usize));
            }
            for ((number, guess), &(name, _)) in found[first..].iter_mut().zip(guesses).zip(batch) {
                if guess != name {
                    *number = self.find(names, name);
                }
            }
            if count < BATCH {
                return found;
            }
        }
    }

    /// The position of `name`, which is appended to `names` if it is new.
    #[inline]
    pub fn intern(&mut self, names: &mut Names, name: &str) -> u32 {
        let next = names.len() as u32;
        let position = self.find_or_insert(names, name, next);
        if position == next { names.push(name) } else { position }
    }

    /// The position of `name`, which becomes `position` if the name is new.
    #[inline]
    fn find_or_insert(&mut self, names: &Names, name: &str, position: u32) -> u32 {
        match self.numbered.table_of_mut(name) {
            Some((table, number)) => table.get_or_insert(number, position),
            None => self.hash_in(names, name, position),
        }
    }

    /// [`Self::find_or_insert`], for a name that `numbered` has no table for.
    #[inline]
    fn hash_in(&mut self, names: &Names, name: &str, position: u32) -> u32 {
        let entry = self.hashed.entry(
            self.hasher.hash_one(name),
            |&i| names.get(i as usize) == name,
            |&i| self.hasher.hash_one(names.get(i as usize)),
        );
        *entry.or_insert(position).get()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PREFIXES: [&str; 11] = ["", "v", "v0", "v1", "v12", "vv", "é", "-", "1", "v1000000", "12345678"];

    fn random_name(rng: &mut fastrand::Rng, usual: &str) -> String {
        let prefix = if rng.u8(..8) == 0 { rng.choice(PREFIXES).unwrap() } else { usual };
        match rng.u8(..30) {
            0 => prefix.to_owned(),
            1 => format!("{prefix}{}", (1u64 << 32) + rng.u64(..100)),
            2 => format!("{prefix}{}x", rng.u8(..9)),
            3 => format!("{prefix}{}", 29_000_000 + rng.u32(..9)),
            _ => format!("{prefix}{}", rng.u32(..170)),
        }
    }

    #[test]
    fn names_and_runs_are_found_and_refused_as_by_a_scan() {
        let (mut rng, mut refused) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..2000 {
            let (mut names, mut runs) = (Names::default(), Vec::new());
            let usual = rng.choice(PREFIXES).unwrap();
            for _ in 0..rng.usize(..100) {
                let (name, first) = (random_name(&mut rng, usual), names.len() as u32);
                if rng.u8(..30) == 0 {
                    names.push_numbered(rng.choice(PREFIXES).unwrap(), 1..rng.u32(2..130));
                    runs.push(first..names.len() as u32);
                } else if names.position(&name).is_none() || rng.u8(..50) == 0 {
                    names.push(&name);
                }
            }
            let repeat = (0..).zip(names.iter()).find(|&(at, name)| names.position(name) != Some(at));
            let index = NameIndex::with_runs(&names, &runs);
            assert_eq!(index.as_ref().err().copied(), repeat.map(|(at, _)| Repeated(at)));
            assert_eq!(NameIndex::if_distinct(&names, &runs).is_some(), index.is_ok());
            refused += usize::from(index.is_err());
            let Ok(index) = index else { continue };
            let others = Vec::from_iter((0..100).map(|_| random_name(&mut rng, usual)));
            let wanted = others.iter().map(String::as_str).chain(names.iter());
            let expected = Vec::from_iter(wanted.clone().map(|name| names.position(name)));
            assert_eq!(Vec::from_iter(wanted.clone().map(|name| index.find(&names, name))), expected);
            assert_eq!(index.find_all(&names, wanted), expected);
        }
        assert!((200..1800).contains(&refused), "{refused}");
    }
}
