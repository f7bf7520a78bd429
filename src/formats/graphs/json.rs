//! JSON that is checked once and then read in place, so that it takes no memory beyond its text.
//!
//! Unlike a strict parser it takes `NaN` and `Infinity`, which Python writes, and it can read the
//! start of a broken file, which tells what the file was meant to be.

use foldhash::HashMap;

use super::fault::{Fault, Parsed};
use super::scan::check_nesting;
use crate::formats::document::json::{PYTHON, is_python};
use crate::text::quoted;

/// The text that is still to be checked.
pub struct Json<'t> {
    rest: &'t str,
    depth: usize,
    lengths: Lengths,
}

/// The lengths of the long containers by their addresses, so that skipping one takes no time.
#[derive(Default)]
pub struct Lengths(HashMap<usize, usize>);

impl Lengths {
    const LONG: usize = 1 << 12;

    /// Splits the next key or value off `rest`, which is checked text within a container.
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

impl<'t> Json<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { rest: text, depth: 0, lengths: Lengths::default() }
    }

    /// The text from the next token on.
    pub fn place(&mut self) -> &'t str {
        self.rest = self.rest.trim_ascii_start();
        while self.rest.starts_with("//") {
            self.rest = self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..].trim_ascii_start();
        }
        self.rest
    }

    /// Reads an object. `entry` gets each key as written, and must read its value.
    pub fn object(&mut self, mut entry: impl FnMut(&mut Self, &'t str) -> Parsed) -> Parsed {
        self.container('{', '}', &mut |json| {
            if !json.place().starts_with('"') {
                return Err(json.unexpected("a key in double quotes"));
            }
            let key = json.value()?;
            json.expect(':')?;
            entry(json, &key[1..key.len() - 1])
        })
    }

    /// Reads any value, and returns it as written.
    pub fn value(&mut self) -> Parsed<&'t str> {
        let start = self.place();
        match start.as_bytes().first() {
            Some(b'{') => self.object(|json, _| json.value().map(drop))?,
            Some(b'[') => self.container('[', ']', &mut |json| json.value().map(drop))?,
            Some(b'"') => {
                let unclosed = || Fault::at(start, "this quote is never closed; is the JSON cut off?");
                self.rest = &start[string_length(start.as_bytes()).ok_or_else(unclosed)?..];
            }
            _ => {
                let word = self.word();
                let is_number = word.bytes().all(|byte| byte.is_ascii_digit()) || word.parse::<f64>().is_ok();
                if word.is_empty() || !(is_number || matches!(word, "true" | "false" | "null")) {
                    return Err(self.unexpected("a value"));
                }
                self.rest = &start[word.len()..];
            }
        }
        let length = start.len() - self.rest.len();
        if length >= Lengths::LONG {
            self.lengths.0.insert(start.as_ptr().addr(), length);
        }
        Ok(&start[..length])
    }

    /// Checks that nothing is left.
    pub fn finish(mut self) -> Parsed<Lengths> {
        if self.place().is_empty() { Ok(self.lengths) } else { Err(self.unexpected("the end of the file")) }
    }

    fn container(
        &mut self,
        opening: char,
        closing: char,
        item: &mut dyn FnMut(&mut Self) -> Parsed,
    ) -> Parsed {
        check_nesting(self.depth, self.place())?;
        self.expect(opening)?;
        self.depth += 1;
        while !self.accept(closing) {
            item(self)?;
            if !self.accept(',') && !self.place().starts_with(closing) {
                return Err(self.unexpected(&format!("`,` or `{closing}`")));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn accept(&mut self, sign: char) -> bool {
        self.place().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, sign: char) -> Parsed {
        if self.accept(sign) { Ok(()) } else { Err(self.unexpected(&format!("`{sign}`"))) }
    }

    fn word(&self) -> &'t str {
        &self.rest[..word_length(self.rest.as_bytes())]
    }

    fn unexpected(&self, what: &str) -> Fault {
        let Some(first) = self.rest.chars().next() else {
            return Fault::cut_off(self.rest, format!("the JSON ends where {what} should be"));
        };
        if is_python(self.rest) {
            return Fault::at(self.rest, format!("not valid JSON: {PYTHON}"));
        }
        let found = &self.rest[..self.word().len().max(first.len_utf8())];
        Fault::at(found, format!("not valid JSON: expected {what}, not {}", quoted(found)))
    }
}

#[inline]
fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.')
}

#[inline]
fn word_length(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|&&byte| is_in_word(byte)).count()
}

/// With both quotes, if it is closed on its line.
#[inline]
fn string_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            b'\n' => return None,
            _ => at += 1,
        }
    }
}
