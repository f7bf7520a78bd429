//! Reading a document's values as what the format expects there.

use crate::expr::BuildError;
use crate::expr::draft::Word;
use crate::formats::document::{Document, Entry, ValueKind};
use crate::text::{quoted, suggestion};
use crate::weight::Weight;

/// The entries of a mapping whose keys come from a fixed list.
pub(super) struct Fields<const KEYS: usize> {
    known: &'static [&'static str; KEYS],
    /// Bit `i` is set if the mapping has the key `known[i]`.
    present: u32,
    /// Where each key that is present is written.
    places: [Word; KEYS],
}

impl<const KEYS: usize> Fields<KEYS> {
    /// Reads the keys of `map`, and fails on one that is unknown or repeated. The error for an unknown key
    /// suggests a similar known key, or else ends with `advice`.
    #[inline(always)]
    pub fn read(
        document: &Document,
        map: Word,
        known: &'static [&'static str; KEYS],
        advice: &str,
    ) -> Result<Self, BuildError> {
        let (mut present, mut places) = (0, [Word::NOWHERE; KEYS]);
        for entry in document.entries(map) {
            let typed = document.text(entry.key);
            let key = if typed == "neighbours" { "neighbors" } else { typed };
            let Some(index) = known.iter().position(|&known| known == key) else {
                document.refuse_merge_key(entry)?;
                let close = suggestion(key, known.iter().copied());
                let hint = if close.is_empty() { advice } else { &close };
                return Err(BuildError::new(entry.key, format!("unknown key {}{hint}", quoted(typed))));
            };
            if present >> index & 1 == 1 {
                return Err(BuildError::new(entry.key, format!("the key {} is repeated", quoted(typed))));
            }
            (present, places[index]) = (present | 1 << index, entry.key);
        }
        Ok(Self { known, present, places })
    }

    #[inline(always)]
    pub fn get(&self, key: &str) -> Option<Entry> {
        self.present().find_map(|(own, entry)| (own == key).then_some(entry))
    }

    /// Whether the mapping has any of the first `count` known keys.
    pub fn has_any_of_first(&self, count: usize) -> bool {
        (self.present.trailing_zeros() as usize) < count
    }

    /// The keys that are there, in the order of the list.
    #[inline(always)]
    pub fn present(&self) -> impl Iterator<Item = (&'static str, Entry)> {
        let sets = std::iter::successors(Some(self.present), |&bits| Some(bits & bits.wrapping_sub(1)));
        sets.take_while(|&bits| bits != 0).map(|bits| {
            let index = bits.trailing_zeros() as usize;
            (self.known[index], Entry { key: self.places[index], value: Word(self.places[index].0 + 1) })
        })
    }
}

impl Document {
    /// The error for an entry whose value is not `expected`.
    pub fn mismatch(&self, entry: Entry, expected: &str) -> BuildError {
        let message =
            format!("{} needs {expected}, not {}", quoted(self.text(entry.key)), self.describe(entry.value));
        BuildError::new(entry.value, message)
    }

    pub fn describe(&self, value: Word) -> String {
        match self.kind(value) {
            ValueKind::List => "a list".into(),
            ValueKind::Map => "a mapping".into(),
            ValueKind::Null if self.text(value).is_empty() => "a blank or null".into(),
            _ => quoted(self.text(value)),
        }
    }

    /// Whether `value` can be a name: any scalar that is not blank.
    #[inline(always)]
    pub fn is_name(&self, value: Word) -> bool {
        match self.kind(value) {
            ValueKind::Text | ValueKind::Literal => true,
            ValueKind::Null => !self.text(value).is_empty(),
            ValueKind::List | ValueKind::Map => false,
        }
    }

    pub fn name(&self, entry: Entry) -> Result<Word, BuildError> {
        if self.is_name(entry.value) { Ok(entry.value) } else { Err(self.mismatch(entry, "a name")) }
    }

    /// The value of `entry` as free text. Returns `None` if the entry is absent or null.
    pub fn prose(&self, entry: Option<Entry>) -> Result<Option<Word>, BuildError> {
        let Some(entry) = entry.filter(|entry| self.kind(entry.value) != ValueKind::Null) else {
            return Ok(None);
        };
        if self.is_name(entry.value) { Ok(Some(entry.value)) } else { Err(self.mismatch(entry, "text")) }
    }

    pub fn flag(&self, entry: Entry) -> Result<bool, BuildError> {
        match self.text(entry.value).to_ascii_lowercase().as_str() {
            "true" | "yes" => Ok(true),
            "false" | "no" => Ok(false),
            _ => Err(self.mismatch(entry, "`true` or `false`")),
        }
    }

    pub fn whole_number(&self, entry: Entry) -> Result<u64, BuildError> {
        let text = self.text(entry.value);
        let is_digits = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        text.parse().map_err(|_| {
            self.mismatch(entry, if is_digits { "a number within the limits" } else { "a whole number" })
        })
    }

    pub fn weight(&self, entry: Entry) -> Result<Weight, BuildError> {
        if !self.is_name(entry.value) {
            return Err(self.mismatch(entry, "a number as its weight"));
        }
        self.text(entry.value).parse().map_err(|error| BuildError::new(entry.value, format!("{error}")))
    }

    /// The value of `entry` if it is a container of this `kind`. A blank stands for an empty one.
    pub fn container(&self, entry: Entry, kind: ValueKind, expected: &str) -> Result<Word, BuildError> {
        let is_blank = self.kind(entry.value) == ValueKind::Null && self.text(entry.value).is_empty();
        if is_blank || self.kind(entry.value) == kind {
            Ok(entry.value)
        } else {
            Err(self.mismatch(entry, expected))
        }
    }

    /// Fails if `entry` uses YAML's merge key `<<`. The parser treats `<<` as an ordinary key, although the
    /// file's author meant a merge.
    pub fn refuse_merge_key(&self, entry: Entry) -> Result<(), BuildError> {
        if self.text(entry.key) == "<<" && !self.is_name(entry.value) {
            return Err(BuildError::new(
                entry.key,
                "YAML's merge key `<<` is not supported; share nodes through `parts` and `use`",
            ));
        }
        Ok(())
    }
}
