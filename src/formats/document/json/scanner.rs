//! The grammar of JSON. The scanner checks a text, and tells a [`Listener`] of each value in it.
//!
//! The limit on nesting bounds the recursion.

use std::ops::Range;

use super::extent::{plain_length, string_length, word_length};
use super::standard::{self, Flaw};
use crate::formats::document::{SyntaxError, ValueKind};
use crate::limits;
use crate::text::quoted;

/// The error is boxed so that a success fits in a register.
pub type Scanned<T = ()> = Result<T, Box<SyntaxError>>;

/// Receives the values of a text in the order written, keys included. Positions count bytes.
pub trait Listener {
    /// Whether the text must be standard JSON. Otherwise it may have `NaN` and `Infinity`, which Python
    /// writes, `//` comments and trailing commas, and its escapes are neither checked nor decoded.
    const IS_STRICT: bool;

    /// A scalar whose text is the `span` of `source`. A string's span leaves out its quotes.
    fn scalar(&mut self, _kind: ValueKind, _source: &str, _span: Range<usize>) {}

    /// A string that starts at `start`, and says `text` once its escapes are decoded.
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
        // An instance may nest as deeply in JSON as in YAML, whose parser stops two levels sooner.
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
            let (text, length) = standard::string(rest).map_err(|flaw| self.flawed(flaw))?;
            self.listener.decoded(start, &text);
            self.at += length;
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
        let rest = &self.source[self.at..];
        if L::IS_STRICT {
            return standard::check_number(rest, length).map_err(|flaw| self.flawed(flaw));
        }
        rest[..length].parse::<f64>().map(drop).map_err(|_| self.unexpected("a value"))
    }

    /// The error that the next token is not `what`.
    #[cold]
    fn unexpected(&self, what: &str) -> Box<SyntaxError> {
        let (before, rest) = self.source.split_at(self.at);
        let Some(first) = rest.chars().next() else { return self.cut_off(what) };
        let found = quoted(&rest[..word_length(rest.as_bytes()).max(first.len_utf8())]);
        let has_trailing_comma = L::IS_STRICT && "]}".contains(first) && before.trim_end().ends_with(',');
        let advice = if has_trailing_comma { "; remove the trailing comma before it" } else { "" };
        self.invalid(self.at, &format!("expected {what}, not {found}{advice}"))
    }

    /// The error for a `flaw` in the next scalar.
    #[cold]
    fn flawed(&self, flaw: Flaw) -> Box<SyntaxError> {
        match flaw {
            Flaw::CutOff if self.at == self.source.len() => self.cut_off("a value"),
            Flaw::CutOff => self.cut_off("the rest of a value"),
            Flaw::NoValue(0) => self.unexpected("a value"),
            Flaw::NoValue(offset) => {
                let rest = &self.source[self.at..];
                let word = quoted(&rest[..word_length(rest.as_bytes())]);
                self.invalid(self.at + offset, &format!("{word} is not a valid number, true, false or null"))
            }
            Flaw::TooLarge(offset) => {
                SyntaxError::new(self.at + offset, "JSON numbers end at 1e308; write this one as a string")
                    .into()
            }
            Flaw::InString(offset, cause) => self.invalid(self.at + offset, &cause),
        }
    }

    fn invalid(&self, offset: usize, cause: &str) -> Box<SyntaxError> {
        const PYTHON: &str = "this is how Python prints a value; JSON has double quotes, square brackets, true, false and null, so write the file with json.dump";
        let rest = self.source.get(offset..).unwrap_or_default();
        let is_python = ["'", "(", "True", "False", "None"].iter().any(|sign| rest.starts_with(sign));
        SyntaxError::new(offset, format!("not valid JSON: {}", if is_python { PYTHON } else { cause })).into()
    }

    fn cut_off(&self, what: &str) -> Box<SyntaxError> {
        let message = format!("the file is cut off: the JSON ends where {what} should be");
        SyntaxError::new(self.source.len(), message).into()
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
