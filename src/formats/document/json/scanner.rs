//! The grammar of JSON. The scanner checks a text, and tells a [`Listener`] of each value in it.
//!
//! Escapes and unusual numbers have intricate rules, so a strict scanner hands serde_json one such
//! scalar at a time. The limit on nesting bounds the recursion.

use std::ops::Range;

use super::errors;
use super::extent::{plain_length, string_length, word_length};
use crate::formats::document::{SyntaxError, ValueKind};
use crate::limits;

/// The result of scanning. The error is boxed so that a success fits in a register.
pub type Scanned<T = ()> = Result<T, Box<SyntaxError>>;

/// Receives the values of a text in the order written, keys included. Positions count bytes.
pub trait Listener {
    /// Whether the text must be standard JSON. Otherwise it may have `NaN` and `Infinity`, which Python
    /// writes, `//` comments and trailing commas, and its escapes are neither checked nor decoded.
    const IS_STRICT: bool;

    /// A scalar whose text is the `span` of `source`. A string's span leaves out its quotes.
    fn scalar(&mut self, _kind: ValueKind, _source: &str, _span: Range<usize>) {}

    /// A string with escapes, which starts at `start`. `text` is the string with its escapes decoded.
    fn decoded(&mut self, _start: usize, _text: &str) {}

    /// A list or a map starts. The number that this returns is handed back to [`Self::close`].
    fn open(&mut self, _kind: ValueKind, _start: usize) -> usize {
        0
    }

    /// A list or a map has ended. Its `span` includes the brackets.
    fn close(&mut self, _number: usize, _source: &str, _span: Range<usize>) {}
}

/// A position in a text, which moves on as values are read.
pub struct Scanner<'t, L> {
    source: &'t str,
    at: usize,
    /// How many lists and maps are open.
    depth: usize,
    listener: L,
}

impl<'t, L: Listener> Scanner<'t, L> {
    pub fn new(source: &'t str, listener: L) -> Self {
        Self { source, at: 0, depth: 0, listener }
    }

    /// The text from the next token on.
    pub fn rest(&mut self) -> &'t str {
        self.peek();
        &self.source[self.at..]
    }

    /// Reads one value, and returns it as written.
    pub fn value(&mut self) -> Scanned<&'t str> {
        let (rest, start) = (self.rest(), self.at);
        self.any_value()?;
        Ok(&rest[..self.at - start])
    }

    /// Reads a key and its colon, and returns where the key is, with its quotes.
    #[inline(always)]
    pub fn key(&mut self) -> Scanned<Range<usize>> {
        if self.peek() != Some(b'"') {
            return Err(self.unexpected("a key in double quotes"));
        }
        let start = self.at;
        self.string()?;
        let span = start..self.at;
        if self.accept(b':') { Ok(span) } else { Err(self.unexpected("`:`")) }
    }

    /// Reads `sign` if it comes next, and returns whether it did.
    #[inline(always)]
    pub fn accept(&mut self, sign: u8) -> bool {
        let is_next = self.peek() == Some(sign);
        self.at += usize::from(is_next);
        is_next
    }

    /// Checks that nothing is left, and gives the listener back.
    pub fn finish(mut self) -> Scanned<L> {
        if self.peek().is_none() { Ok(self.listener) } else { Err(self.unexpected("the end of the file")) }
    }

    /// Skips blanks and comments, and returns the byte after them.
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        let bytes = self.source.as_bytes();
        loop {
            match *bytes.get(self.at)? {
                b' ' | b'\n' | b'\t' | b'\r' => self.at += 1,
                b'\x0c' if !L::IS_STRICT => self.at += 1,
                b'/' if !L::IS_STRICT && bytes.get(self.at + 1) == Some(&b'/') => {
                    self.at += memchr::memchr(b'\n', &bytes[self.at..]).unwrap_or(bytes.len() - self.at);
                }
                byte => return Some(byte),
            }
        }
    }

    #[inline(always)]
    fn any_value(&mut self) -> Scanned {
        match self.peek() {
            Some(b'"') => self.string(),
            Some(b'[') => self.container::<b']'>(),
            Some(b'{') => self.container::<b'}'>(),
            _ => self.word(),
        }
    }

    /// Reads the list or the map that the bracket `END` closes.
    fn container<const END: u8>(&mut self) -> Scanned {
        // An instance may nest as deeply in JSON as in YAML, which stops two levels short of `NESTING`.
        if self.depth >= if L::IS_STRICT { limits::NESTING - 2 } else { limits::NESTING } {
            return Err(self.too_deep(END));
        }
        let (kind, start) = (if END == b']' { ValueKind::List } else { ValueKind::Map }, self.at);
        let number = self.listener.open(kind, start);
        self.at += 1;
        self.depth += 1;
        let mut is_closed = self.accept(END);
        while !is_closed {
            if kind == ValueKind::Map {
                self.key()?;
            }
            self.any_value()?;
            let has_comma = self.accept(b',');
            is_closed = !(has_comma && L::IS_STRICT) && self.accept(END);
            if !has_comma && !is_closed {
                return Err(self.unexpected(if END == b']' { "`,` or `]`" } else { "`,` or `}`" }));
            }
        }
        self.depth -= 1;
        self.listener.close(number, self.source, start..self.at);
        Ok(())
    }

    #[inline(always)]
    fn string(&mut self) -> Scanned {
        let (bytes, start) = (self.source.as_bytes(), self.at + 1);
        let end = start + plain_length(&bytes[start..]);
        if bytes.get(end) != Some(&b'"') {
            return self.unusual_string();
        }
        self.listener.scalar(ValueKind::Text, self.source, start..end);
        self.at = end + 1;
        Ok(())
    }

    /// Reads a string that has an escape or a control character, or has no end.
    #[cold]
    fn unusual_string(&mut self) -> Scanned {
        let (rest, start) = (self.rest(), self.at);
        if L::IS_STRICT {
            let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            let Some(Ok(text)) = strings.next() else { return Err(errors::bad_scalar(self.source, start)) };
            self.listener.decoded(start, &text);
            self.at += strings.byte_offset();
        } else {
            let unclosed = || SyntaxError::new(start, "this quote is never closed; is the JSON cut off?");
            self.at += string_length(rest.as_bytes()).ok_or_else(unclosed)?;
            self.listener.scalar(ValueKind::Text, self.source, start + 1..self.at - 1);
        }
        Ok(())
    }

    #[inline(always)]
    fn word(&mut self) -> Scanned {
        let (start, rest) = (self.at, &self.source.as_bytes()[self.at..]);
        let word = &rest[..word_length(rest)];
        let is_null = word == b"null";
        if !(is_short_integer(word) || is_null || matches!(word, b"true" | b"false")) {
            self.check_number(word.len())?;
        }
        let (kind, length) = if is_null { (ValueKind::Null, 0) } else { (ValueKind::Literal, word.len()) };
        self.listener.scalar(kind, self.source, start..start + length);
        self.at += word.len();
        Ok(())
    }

    fn check_number(&self, length: usize) -> Scanned {
        let word = &self.source[self.at..self.at + length];
        if L::IS_STRICT {
            serde_json::from_str::<f64>(word).map(drop).map_err(|_| errors::bad_scalar(self.source, self.at))
        } else {
            word.parse::<f64>().map(drop).map_err(|_| self.unexpected("a value"))
        }
    }

    fn unexpected(&self, what: &str) -> Box<SyntaxError> {
        errors::unexpected(self.source, self.at, what)
    }

    #[cold]
    fn too_deep(&mut self, end: u8) -> Box<SyntaxError> {
        if !L::IS_STRICT {
            let message = format!("this is nested deeper than the limit of {} levels", limits::NESTING);
            return SyntaxError::new(self.at, message).into();
        }
        // The error points just before the content of the container, and on the content's line.
        self.at += 1;
        self.accept(end);
        SyntaxError::too_deep(self.at - usize::from(!self.source[..self.at].ends_with('\n'))).into()
    }
}

/// Whether `word` is an integer that is plainly valid, as most numbers are.
#[inline(always)]
fn is_short_integer(word: &[u8]) -> bool {
    match word.strip_prefix(b"-").unwrap_or(word) {
        [b'1'..=b'9', more @ ..] => more.len() < 18 && more.iter().all(u8::is_ascii_digit),
        digits => digits == b"0",
    }
}
