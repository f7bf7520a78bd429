//! Finding a name by the number at its end, without hashing or comparing its text.
//!
//! A *numbered name* is a prefix, which may be empty, and then a number without leading zeros. So `v7`
//! has the prefix `v`, and `v07` has the prefix `v0`. Most large graphs have such names. Finding one in
//! an array takes one cache miss, where a hash table of texts takes four.

use std::ops::Range;

use foldhash::HashMap;

use super::Names;
use super::number_table::NumberTable;

/// Any number of so many digits fits in 32 bits. Further digits count as part of the prefix.
pub const MOST_DIGITS: usize = 9;

/// A table of numbers for each of a few prefixes. A name with any other prefix is not stored here.
#[derive(Clone, Debug, Default)]
pub struct NumberedNames {
    /// The prefix that most names are expected to have. It does not end in a digit.
    usual_prefix: Box<str>,
    pub usual: NumberTable,
    /// The tables of the other prefixes that [`Self::insert_run`] has met.
    others: HashMap<Box<str>, NumberTable>,
}

impl NumberedNames {
    /// An empty collection that expects about `count` names with the prefix of `example`.
    pub fn like(example: &str, count: usize) -> Self {
        let usual_prefix = example.trim_end_matches(|c: char| c.is_ascii_digit()).into();
        Self { usual_prefix, usual: NumberTable::expecting(count), others: HashMap::default() }
    }

    /// The table that `name` belongs in, and its number there.
    #[inline(always)]
    pub fn table_of(&self, name: &str) -> Option<(&NumberTable, u32)> {
        match number_after(&self.usual_prefix, name) {
            Some(number) => Some((&self.usual, number)),
            None if self.others.is_empty() => None,
            None => split(name).and_then(|(prefix, number)| Some((self.others.get(prefix)?, number))),
        }
    }

    /// [`Self::table_of`], to insert the name.
    #[inline(always)]
    pub fn table_of_mut(&mut self, name: &str) -> Option<(&mut NumberTable, u32)> {
        match number_after(&self.usual_prefix, name) {
            Some(number) => Some((&mut self.usual, number)),
            None if self.others.is_empty() => None,
            None => split(name).and_then(|(prefix, number)| Some((self.others.get_mut(prefix)?, number))),
        }
    }

    /// Inserts the `names` at the positions of `run`, which are one text followed by 1, 2, 3 and so on.
    /// Returns false if an earlier run has one of them. Runs must be inserted before any single name.
    pub fn insert_run(&mut self, names: &Names, run: &Range<u32>) -> bool {
        // After the text `v1` the numbers jump from 19 to 110, so each count of digits is a run of its own.
        let powers = (0..MOST_DIGITS as u32).map(|exponent| 10u32.pow(exponent));
        powers.take_while(|&power| power as usize <= run.len()).all(|power| {
            let positions = run.start + power - 1..run.end.min(run.start + 10 * power - 1);
            let (prefix, first) = split(names.get(positions.start as usize)).expect("a run is numbered");
            let is_usual = prefix == &*self.usual_prefix;
            let table =
                if is_usual { &mut self.usual } else { self.others.entry(prefix.into()).or_default() };
            table.insert_run(first, positions)
        })
    }
}

/// The prefix and the number of `name`, if it ends in a digit.
fn split(name: &str) -> Option<(&str, u32)> {
    let digits = name.bytes().rev().take(MOST_DIGITS).take_while(u8::is_ascii_digit).count();
    let significant = name[name.len() - digits..].trim_start_matches('0').len();
    let prefix = &name[..name.len() - significant.max(digits.min(1))];
    Some((prefix, number_after(prefix, name)?))
}

/// The number of `name`, if that is `prefix` and a number without leading zeros.
#[inline(always)]
fn number_after(prefix: &str, name: &str) -> Option<u32> {
    let (start, digits) = name.as_bytes().split_at_checked(prefix.len())?;
    // A loop over the bytes, since prefixes are too short for a call to `memcmp` to pay.
    if start.iter().zip(prefix.as_bytes()).any(|(own, wanted)| own != wanted)
        || matches!(digits, [] | [b'0', _, ..])
        || digits.len() > MOST_DIGITS
    {
        return None;
    }
    digits.iter().try_fold(0, |sum, &byte| byte.is_ascii_digit().then(|| 10 * sum + u32::from(byte - b'0')))
}
