//! JSON that is checked once and then read in place, so that it takes no memory beyond its text.
//! Graph files are read this way, with the liberties that [`Listener::IS_STRICT`] lists.

use std::ops::Range;

use foldhash::HashMap;

use super::extent::{is_in_word, string_length, word_length};
use super::scanner::{Listener, Scanner};

/// A lenient scanner at the start of `text`.
pub fn scanner(text: &str) -> Scanner<'_, Lengths> {
    Scanner::new(text, Lengths::default())
}

/// An entry of a map whose value has not been checked yet.
pub struct Entry<'t> {
    /// The key as written, without its quotes.
    pub key: &'t str,
    /// The text from the start of the value on.
    pub rest: &'t str,
}

/// The entries of the map that `text` starts with, up to the first fault, so that even a broken file shows
/// what it was meant to be. A value is scanned only when the entry after it is asked for.
pub fn entries(text: &str) -> impl Iterator<Item = Entry<'_>> {
    let (mut scanner, mut is_first) = (scanner(text), true);
    let next = move || {
        let goes_on =
            if is_first { scanner.accept(b'{') } else { scanner.value().is_ok() && scanner.accept(b',') };
        is_first = false;
        let key = goes_on.then(|| scanner.key())?.ok()?;
        Some(Entry { key: &text[key.start + 1..key.end - 1], rest: scanner.rest() })
    };
    std::iter::from_fn(next).fuse()
}

/// The length in bytes of each long list or map, by the memory address of its opening bracket. The scan
/// records them, so that a reader can later skip such a container in constant time.
#[derive(Default)]
pub struct Lengths(HashMap<usize, usize>);

impl Lengths {
    const LONG: usize = 1 << 12;

    /// Splits the next key or value off `rest`, which is text within a list or a map that the scanner has
    /// checked. Returns `None` at the closing bracket.
    #[inline]
    pub fn next<'t>(&self, rest: &mut &'t str) -> Option<&'t str> {
        let bytes = rest.as_bytes();
        let mut start = 0;
        let length = loop {
            match *bytes.get(start)? {
                b']' | b'}' => return None,
                b'"' => break string_length(&bytes[start..])?,
                b'[' | b'{' => break self.of_container(&bytes[start..])?,
                b'/' => start += memchr::memchr(b'\n', &bytes[start..])?,
                byte if is_in_word(byte) => break word_length(&bytes[start..]),
                _ => start += 1,
            }
        };
        let value;
        (value, *rest) = rest[start..].split_at(length);
        Some(value)
    }

    /// The length of the list or map that `bytes` start with. A short one is measured by scanning it.
    fn of_container(&self, bytes: &[u8]) -> Option<usize> {
        if let Some(&length) = self.0.get(&bytes.as_ptr().addr()) {
            return Some(length);
        }
        let (mut depth, mut at) = (0, 0);
        loop {
            match *bytes.get(at)? {
                b'"' => at += string_length(&bytes[at..])? - 1,
                b'[' | b'{' => depth += 1,
                b']' | b'}' if depth == 1 => return Some(at + 1),
                b']' | b'}' => depth -= 1,
                b'/' => at += memchr::memchr(b'\n', &bytes[at..])?,
                _ => {}
            }
            at += 1;
        }
    }
}

impl Listener for Lengths {
    const IS_STRICT: bool = false;

    #[inline]
    fn close(&mut self, _: usize, source: &str, span: Range<usize>) {
        if span.len() >= Self::LONG {
            self.0.insert(source.as_ptr().addr() + span.start, span.len());
        }
    }
}
