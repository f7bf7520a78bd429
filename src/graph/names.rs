//! Many short texts in one allocation, and a way to find them again.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::HashMap;
use foldhash::fast::RandomState;
use hashbrown::hash_table::{Entry, HashTable};

/// A list of texts. Callers keep it under 4 GiB, as the limits on input do.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
}

impl Names {
    /// An empty list with room for `count` texts of `bytes` in all.
    pub fn with_capacity(count: usize, bytes: usize) -> Self {
        Self { text: String::with_capacity(bytes), ends: Vec::with_capacity(count) }
    }

    /// Appends `name` and returns its number.
    #[inline]
    pub fn push(&mut self, name: &str) -> u32 {
        self.push_joined(&[name])
    }

    /// Appends a `part` of `source`. A copy of one fixed length needs no call, and most parts are short.
    #[inline(always)]
    pub fn push_part(&mut self, source: &str, part: Range<usize>) -> u32 {
        const SHORT: usize = 16;
        let Some(more) = source.get(part.start..part.start + SHORT).filter(|_| part.len() <= SHORT) else {
            return self.push(&source[part]);
        };
        let end = self.text.len() + part.len();
        self.text.push_str(more);
        self.text.truncate(end);
        self.push_joined(&[])
    }

    /// Appends one name made of `pieces`, and returns its number.
    #[inline(always)]
    pub fn push_joined(&mut self, pieces: &[&str]) -> u32 {
        pieces.iter().for_each(|piece| self.text.push_str(piece));
        self.ends.push(u32::try_from(self.text.len()).expect("the limits keep names under 4 GiB"));
        self.ends.len() as u32 - 1
    }

    /// Appends `prefix` with each of `numbers` after it.
    pub fn push_numbered(&mut self, prefix: &str, numbers: Range<u32>) {
        let mut name = String::from(prefix);
        for number in numbers.clone() {
            if number % 10 == 0 || number == numbers.start {
                name.truncate(prefix.len());
                name.push_str(itoa::Buffer::new().format(number));
            } else {
                name.pop();
                name.push(char::from(b'0' + (number % 10) as u8));
            }
            self.push(&name);
        }
    }

    /// The number of the first text that is `name`, by looking through all.
    #[inline]
    pub fn position(&self, name: &str) -> Option<u32> {
        let (mut start, text, name) = (0, self.text.as_bytes(), name.as_bytes());
        let is_it = |&end: &u32| {
            let own = &text[std::mem::replace(&mut start, end as usize)..end as usize];
            // Most names of one length differ at their end.
            own.len() == name.len() && own.iter().rev().eq(name.iter().rev())
        };
        self.ends.iter().position(is_it).map(|position| position as u32)
    }

    /// The text numbered `index`.
    #[inline]
    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[index] as usize]
    }

    /// The length of the text numbered `index`, without a look at it.
    #[inline]
    pub fn length(&self, index: usize) -> usize {
        (self.ends[index] - index.checked_sub(1).map_or(0, |before| self.ends[before])) as usize
    }

    /// How many texts there are.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The length of all texts together.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// Every text, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut list = Self::default();
        for name in names {
            list.push(name.as_ref());
        }
        list
    }
}

/// Finds a text's number in the one [`Names`] that it was built for.
#[derive(Clone, Debug, Default)]
pub struct NameIndex {
    table: HashTable<u32>,
    hasher: RandomState,
    /// By their prefix: names that count up from 1, and are not in the table.
    numbered: HashMap<Box<str>, Range<u32>>,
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
    /// Those cost neither time nor memory.
    pub fn with_numbered(names: &Names, runs: &[Range<u32>]) -> Result<Self, Repeated> {
        let count = names.len() - runs.iter().map(Range::len).sum::<usize>();
        let mut index = Self { table: HashTable::with_capacity(count), ..Self::default() };
        let first_name = |run: &Range<u32>| names.get(run.start as usize);
        let prefix = |run| first_name(run).strip_suffix('1').expect("a run starts at 1");
        index.numbered = runs.iter().map(|run| (prefix(run).into(), run.clone())).collect();
        // Of two runs that share a name, one has the other's first.
        let mut are_distinct = index.numbered.len() == runs.len()
            && runs.iter().all(|run| index.in_runs(first_name(run)).count() == 1);
        let starts = [0].into_iter().chain(runs.iter().map(|run| run.end));
        let ends = runs.iter().map(|run| run.start).chain([names.len() as u32]);
        for number in starts.zip(ends).flat_map(|(start, end)| start..end) {
            let name = names.get(number as usize);
            are_distinct &= index.in_runs(name).next().is_none()
                && *index.entry(names, name).or_insert(number).get() == number;
        }
        // Only the whole list shows which repeat is the first.
        if are_distinct { Ok(index) } else { Self::of(names) }
    }

    /// The numbers that runs give to `name`.
    #[inline]
    fn in_runs(&self, name: &str) -> impl Iterator<Item = u32> {
        const MOST_DIGITS: usize = 9;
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
        let listed = self.table.find(self.hasher.hash_one(name), |&i| names.get(i as usize) == name);
        listed.copied().or_else(|| self.in_runs(name).next())
    }

    /// The number of each of `wanted`. In a large list this is much faster than one by one: each
    /// stage is a short loop over a batch, so its cache misses overlap.
    pub fn find_all<'w>(&self, names: &Names, mut wanted: impl Iterator<Item = &'w str>) -> Vec<Option<u32>> {
        const BATCH: usize = 32;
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
