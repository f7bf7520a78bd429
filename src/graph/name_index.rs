//! Finding a text in a list of names.

use std::hash::BuildHasher;
use std::mem::replace;
use std::ops::Range;

use foldhash::HashMap;
use foldhash::fast::RandomState;
use hashbrown::hash_table::{Entry, HashTable};

use super::Names;

/// Any number of so many digits fits in 32 bits.
const MOST_DIGITS: usize = 9;

/// Finds a text's number in the one [`Names`] that it was built for.
#[derive(Clone, Debug, Default)]
pub struct NameIndex {
    table: HashTable<u32>,
    hasher: RandomState,
    /// By their prefix: names that count up from 1, and are not in the table.
    numbered: HashMap<Box<str>, Range<u32>>,
    /// Nor are these.
    suffixed: Suffixed,
}

/// Names that are one prefix and a small number, as those of most large graphs are. Finding one takes
/// one cache miss, where a hash table takes four.
#[derive(Clone, Debug, Default)]
struct Suffixed {
    prefix: Box<[u8]>,
    /// By that number: one more than the name's own in the list, or 0.
    slots: Vec<u32>,
}

impl Suffixed {
    /// Room for `count` names, if `example` would be one of them.
    fn like(example: &str, count: usize) -> Self {
        let prefix = example.trim_end_matches(|c: char| c.is_ascii_digit());
        match example[prefix.len()..].parse::<usize>() {
            Ok(number) if number < 2 * count => {
                Self { prefix: prefix.as_bytes().into(), slots: vec![0; 2 * count] }
            }
            _ => Self::default(),
        }
    }

    /// Where `name` belongs. `v07` is another name than `v7`, and belongs nowhere.
    #[inline(always)]
    fn slot(&self, name: &str) -> Option<u32> {
        let (start, digits) = name.as_bytes().split_at_checked(self.prefix.len())?;
        // Prefixes are too short to pay for a call that compares memory.
        if self.slots.is_empty()
            || start.iter().zip(&self.prefix).any(|(own, wanted)| own != wanted)
            || matches!(digits, [] | [b'0', _, ..])
            || digits.len() > MOST_DIGITS
        {
            return None;
        }
        let add = |sum: u32, &byte: &u8| byte.is_ascii_digit().then(|| 10 * sum + u32::from(byte - b'0'));
        digits.iter().try_fold(0, add).filter(|&number| (number as usize) < self.slots.len())
    }

    #[inline]
    fn number_in(&self, slot: u32) -> Option<u32> {
        self.slots[slot as usize].checked_sub(1)
    }
}

/// The number of a text that equals an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeated(pub u32);

impl NameIndex {
    /// Indexes all of `names`, which must differ from each other.
    pub fn of(names: &Names) -> Result<Self, Repeated> {
        let mut index = Self { table: HashTable::with_capacity(names.len()), ..Self::default() };
        for (number, name) in (0..).zip(names.iter()) {
            match index.entry(names, name) {
                Entry::Occupied(_) => return Err(Repeated(number)),
                Entry::Vacant(slot) => slot.insert(number),
            };
        }
        Ok(index)
    }

    /// [`Self::of`], where each of `runs`, which ascend, is a prefix with 1, 2, 3 and so on after it.
    /// Those cost neither time nor memory. No name can be added to this index.
    pub fn with_numbered(names: &Names, runs: &[Range<u32>]) -> Result<Self, Repeated> {
        const FEW: usize = 32;
        let count = names.len() - runs.iter().map(Range::len).sum::<usize>();
        let starts = [0].into_iter().chain(runs.iter().map(|run| run.end));
        let ends = runs.iter().map(|run| run.start).chain([names.len() as u32]);
        let listed = starts.zip(ends).flat_map(|(start, end)| start..end);
        let mut index = Self::default();
        if let Some(middle) = listed.clone().nth(count / 2).filter(|_| count > FEW) {
            index.suffixed = Suffixed::like(names.get(middle as usize), count);
        }
        let first_name = |run: &Range<u32>| names.get(run.start as usize);
        let prefix = |run| first_name(run).strip_suffix('1').expect("a run starts at 1");
        index.numbered = runs.iter().map(|run| (prefix(run).into(), run.clone())).collect();
        // Of two runs that share a name, one has the other's first.
        let mut are_distinct = index.numbered.len() == runs.len()
            && runs.iter().all(|run| index.in_runs(first_name(run)).count() == 1);
        let mut hashed = 0;
        for number in listed.clone() {
            let name = names.get(number as usize);
            are_distinct &= runs.is_empty() || index.in_runs(name).next().is_none();
            match index.suffixed.slot(name) {
                Some(slot) => {
                    are_distinct &= replace(&mut index.suffixed.slots[slot as usize], number + 1) == 0
                }
                None => hashed += 1,
            }
        }
        index.table = HashTable::with_capacity(hashed);
        for number in listed.take_while(|_| hashed > 0) {
            let name = names.get(number as usize);
            are_distinct &= index.suffixed.slot(name).is_some()
                || *index.entry(names, name).or_insert(number).get() == number;
        }
        // Only the whole list shows which repeat is the first.
        if are_distinct { Ok(index) } else { Self::of(names) }
    }

    /// The numbers that runs give to `name`.
    #[inline]
    fn in_runs(&self, name: &str) -> impl Iterator<Item = u32> {
        let last = name.bytes().rev().take(if self.numbered.is_empty() { 0 } else { MOST_DIGITS });
        (1..=last.take_while(u8::is_ascii_digit).count()).filter_map(move |length| {
            let (prefix, digits) = name.split_at(name.len() - length);
            let run = self.numbered.get(prefix).filter(|_| !digits.starts_with('0'))?;
            run.clone().nth(digits.parse::<usize>().ok()? - 1)
        })
    }

    /// The number of `name`.
    #[inline]
    pub fn find(&self, names: &Names, name: &str) -> Option<u32> {
        let listed = match self.suffixed.slot(name) {
            Some(slot) => self.suffixed.number_in(slot),
            None => self.table.find(self.hasher.hash_one(name), |&i| names.get(i as usize) == name).copied(),
        };
        listed.or_else(|| self.in_runs(name).next())
    }

    /// The number of each of `wanted`. In a large list this is much faster than one by one: each
    /// stage is a short loop over a batch, so its cache misses overlap.
    pub fn find_all<'w>(&self, names: &Names, mut wanted: impl Iterator<Item = &'w str>) -> Vec<Option<u32>> {
        const BATCH: usize = 32;
        if self.table.len() < self.suffixed.slots.len() / 8 {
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
            found.extend(batch.iter().map(|&(_, hash)| self.table.find(hash, |_| true).copied()));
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

    /// The number of `name`, which is appended to `names` if it is new.
    #[inline]
    pub fn intern(&mut self, names: &mut Names, name: &str) -> u32 {
        match self.entry(names, name) {
            Entry::Occupied(slot) => *slot.get(),
            Entry::Vacant(slot) => *slot.insert(names.push(name)).get(),
        }
    }

    #[inline]
    fn entry(&mut self, names: &Names, name: &str) -> Entry<'_, u32> {
        self.table.entry(
            self.hasher.hash_one(name),
            |&i| names.get(i as usize) == name,
            |&i| self.hasher.hash_one(names.get(i as usize)),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_are_found_and_refused_as_their_names_would_be() {
        let (mut rng, mut refused) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..2000 {
            let (mut names, mut runs) = (Names::default(), Vec::new());
            for number in (0..if rng.u8(..4) == 0 { 40 } else { 0 }).map(|step| 79 - step) {
                names.push(&format!("v{number}"));
            }
            for _ in 0..rng.usize(..5) {
                let prefix = rng.choice(["", "v", "v1", "v0", "v12", "é", "1", "w"]).unwrap();
                let (first, count) = (names.len() as u32, rng.u32(1..130));
                if rng.bool() {
                    names.push(&format!("{prefix}{count}"));
                } else {
                    names.push_numbered(prefix, 1..count + 1);
                    assert!(
                        (1..=count).all(|i| names.get((first + i - 1) as usize) == format!("{prefix}{i}"))
                    );
                    runs.push(first..first + count);
                }
            }
            let index = NameIndex::with_numbered(&names, &runs);
            assert_eq!(index.as_ref().err(), NameIndex::of(&names).as_ref().err());
            refused += usize::from(index.is_err());
            for (index, name) in index.iter().zip(names.iter().last()) {
                for wanted in names.iter().chain([&*format!("{name}0"), "v", "v01", "v0", "v99999999999"]) {
                    assert_eq!(index.find(&names, wanted), names.position(wanted), "{wanted}");
                }
            }
        }
        assert!((100..1900).contains(&refused));
    }

    #[test]
    fn names_with_a_number_are_found_and_refused_as_by_a_scan() {
        let (mut rng, mut refused, mut suffixed) = (fastrand::Rng::with_seed(2), 0, 0);
        for _ in 0..400 {
            let prefixes = ["", "v", "v0", "v1", "é", "vv", "-", "+"];
            let (usual, odds) = (rng.choice(prefixes).unwrap(), rng.u8(1..40));
            let mut name = || {
                let prefix = if rng.u8(..odds) == 0 { rng.choice(prefixes).unwrap() } else { usual };
                match rng.u8(..60) {
                    0 => prefix.to_owned(),
                    1 => format!("{prefix}{}", (1u64 << 32) + rng.u64(..100)),
                    2 => format!("{prefix}{}x", rng.u8(..9)),
                    _ => format!("{prefix}{}", rng.u32(..170)),
                }
            };
            let (mut names, wanted) = (Names::default(), Vec::from_iter((0..200).map(|_| name())));
            for (step, new) in (0..100).map(|step| (step, name())) {
                if step == 99 || names.position(&new).is_none() {
                    names.push(&new);
                }
            }
            let repeat = (0..).zip(names.iter()).find(|&(number, name)| names.position(name) != Some(number));
            let index = NameIndex::with_numbered(&names, &[]);
            assert_eq!(index.as_ref().err().map(|repeated| repeated.0), repeat.map(|(number, _)| number));
            refused += usize::from(index.is_err());
            let Ok(index) = index else { continue };
            suffixed += usize::from(!index.suffixed.slots.is_empty());
            let wanted = wanted.iter().map(String::as_str).chain(names.iter());
            let expected: Vec<_> = wanted.clone().map(|name| names.position(name)).collect();
            assert_eq!(Vec::from_iter(wanted.clone().map(|name| index.find(&names, name))), expected);
            assert_eq!(index.find_all(&names, wanted), expected);
        }
        assert!(refused > 50 && suffixed > 50, "{refused} {suffixed}");
    }

    #[test]
    fn finding_in_batches_agrees_with_a_scan() {
        let names: Names =
            (0..3000).map(|number| format!("v{}", 2 * number)).chain([String::new()]).collect();
        let index = NameIndex::of(&names).unwrap();
        let wanted: Vec<String> =
            [String::new()].into_iter().chain((0..6000).map(|number| format!("v{number}"))).collect();
        let expected: Vec<_> = wanted
            .iter()
            .map(|name| names.iter().position(|known| known == name).map(|at| at as u32))
            .collect();
        for count in [0, 1, 32, 33, wanted.len()] {
            assert_eq!(index.find_all(&names, wanted[..count].iter().map(String::as_str)), expected[..count]);
        }
    }
}
