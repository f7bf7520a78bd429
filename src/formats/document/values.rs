//! A YAML or JSON document as a flat list of values, each scalar as it was typed.

use crate::expr::draft::Word;
use crate::graph::Names;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    Text,
    /// A number or a boolean.
    Literal,
    Null,
    List,
    /// A mapping. Its keys and values follow it alternately.
    Map,
}

/// Every value in the order written, keys included. A value's number is its [`Word`].
///
/// A list or a map comes directly before its content. So `{a: [x, y], b: z}` is seven values: the map, `a`,
/// the list, `x`, `y`, `b` and `z`. The list is value 2, and its entry in `ends` is 5, the number of `b`.
#[derive(Debug)]
pub struct Document {
    /// The text of each value. It is empty for a list or a map.
    pub words: Names,
    pub kinds: Vec<ValueKind>,
    /// For each value, the number of the first later value that is not inside it.
    ends: Vec<u32>,
    /// The byte at which each value starts, or [`UNKNOWN_OFFSET`] if the parser did not reveal it. For JSON
    /// this list is empty, unless `json::strict::parse_with_offsets` made the document.
    pub offsets: Vec<u32>,
}

pub const UNKNOWN_OFFSET: u32 = u32::MAX;

impl Document {
    pub const ROOT: Word = Word(0);

    /// An empty document with room reserved for the values of `source`. Growing step by step would copy data
    /// and touch fresh pages, which would be much of the time for a small file.
    pub(super) fn with_room_for(source: &str) -> Self {
        let bytes = source.len().min(1 << 24);
        let values = bytes / 4;
        Self {
            words: Names::with_capacity(values, bytes),
            kinds: Vec::with_capacity(values),
            ends: Vec::with_capacity(values),
            offsets: Vec::with_capacity(values),
        }
    }

    /// Adds a value, which holds nothing until it is closed.
    #[inline(always)]
    pub(super) fn push(&mut self, kind: ValueKind, text: &str, offset: u32) {
        let number = self.words.push(text);
        self.mark(number, kind);
        self.offsets.push(offset);
    }

    /// Completes the value with this `number`, whose text was just added to `words`.
    #[inline(always)]
    pub(super) fn mark(&mut self, number: u32, kind: ValueKind) {
        self.ends.push(number + 1);
        self.kinds.push(kind);
    }

    /// Makes all later values the content of the one numbered `container`.
    #[inline]
    pub(super) fn close(&mut self, container: usize) {
        self.ends[container] = self.kinds.len() as u32;
    }

    #[inline(always)]
    pub fn kind(&self, value: Word) -> ValueKind {
        self.kinds[value.0 as usize]
    }

    #[inline(always)]
    pub fn text(&self, value: Word) -> &str {
        self.words.get(value.0 as usize)
    }

    /// The first value after `value` and all that it contains.
    #[inline(always)]
    pub fn after(&self, value: Word) -> Word {
        Word(self.ends[value.0 as usize])
    }

    /// The items of a list; nothing for a scalar.
    pub fn items(&self, list: Word) -> impl Iterator<Item = Word> + Clone {
        let end = self.ends[list.0 as usize];
        let within = move |next: u32| (next < end).then_some(Word(next));
        std::iter::successors(within(list.0 + 1), move |item| within(self.ends[item.0 as usize]))
    }

    /// The keys of a map, each with its value.
    pub fn entries(&self, map: Word) -> impl Iterator<Item = Entry> + Clone {
        self.items(map).step_by(2).map(|key| Entry { key, value: Word(key.0 + 1) })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub key: Word,
    pub value: Word,
}
