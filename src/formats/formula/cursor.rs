//! The smallest parts of a formula: signs, words, quoted names and weights.

use super::{Checked, Fault};
use crate::formats::graphs::scan::whole_number;
use crate::text::quoted;
use crate::weight::Weight;

/// A place in a formula. Blanks are skipped after every move, so it is always at a token or at the end.
#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    text: &'t str,
    pub place: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, place: text.len() - text.trim_start().len() }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.place..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn take(&mut self, bytes: usize) -> &'t str {
        let (taken, rest) = self.rest().split_at(bytes);
        self.place = self.text.len() - rest.trim_start().len();
        taken
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'t str {
        self.take(self.rest().find(|c| !is_wanted(c)).unwrap_or(self.rest().len()))
    }

    /// Moves past `sign` if that comes next, and returns whether it did.
    pub fn skip(&mut self, sign: &str) -> bool {
        let is_next = self.rest().starts_with(sign);
        self.take(if is_next { sign.len() } else { 0 });
        is_next
    }

    /// The fault that `what` does not come next.
    pub fn expected(&self, what: &str) -> Fault {
        let found = match (self.clone().word(), self.peek()) {
            (_, None) => "the end".into(),
            ("", Some(sign)) => quoted(&sign.to_string()),
            (word, _) => quoted(word),
        };
        Fault::at(self.place, format!("expected {what}, not {found}"))
    }

    /// The number that comes next, if one does.
    pub fn number(&mut self) -> Option<u64> {
        whole_number(self.take_while(|c| c.is_ascii_digit()))
    }

    /// The letters and digits that come next, with any `_`, `.`, `'` and accents among them.
    pub fn word(&mut self) -> &'t str {
        self.take_while(|c| c.is_alphanumeric() || "_.'".contains(c) || ('\u{300}'..='\u{36f}').contains(&c))
    }

    /// The name in quotes that comes next, if one does. A backslash in it escapes the next character.
    pub fn quoted_name(&mut self) -> Checked<Option<String>> {
        let Some(inside) = self.rest().strip_prefix('"') else { return Ok(None) };
        let (mut name, mut characters) = (String::new(), inside.chars());
        loop {
            match characters.next() {
                Some('"') if name.is_empty() => return Err(Fault::at(self.place, "a name cannot be empty")),
                Some('"') => break,
                Some('\\') => name.extend(characters.next()),
                Some(character) => name.push(character),
                None => return Err(Fault::at(self.place, "this quote is never closed")),
            }
        }
        self.take(self.rest().len() - characters.as_str().len());
        Ok(Some(name))
    }

    /// The weight after a colon, if a colon comes next.
    pub fn weight(&mut self) -> Checked<Option<Weight>> {
        if !self.skip(":") {
            return Ok(None);
        }
        // A sign belongs to the number only at its start and in its exponent: `a:2-b` is an edge.
        let (bytes, place) = (self.rest().as_bytes(), self.place);
        let belongs = |at: usize| match bytes[at] {
            b'+' | b'-' => at == 0 || bytes[at - 1].eq_ignore_ascii_case(&b'e'),
            byte => byte == b'.' || byte.is_ascii_alphanumeric(),
        };
        match (0..bytes.len()).take_while(|&at| belongs(at)).count() {
            0 => Err(self.expected("a weight")),
            length => self.take(length).parse().map(Some).map_err(|error| Fault::at(place, error)),
        }
    }
}
