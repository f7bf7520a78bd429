//! Splitting a table into rows and fields.

use std::borrow::Cow;

use crate::formats::graphs::fault::{Fault, Parsed};
use crate::limits;
use crate::text::grouped;

/// What stands between two fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// Any run of spaces or tabs. In a row that has tabs, a space is part of a name.
    Blanks,
    /// One ASCII character.
    Character(u8),
}

/// One cell of a table.
#[derive(Clone, Copy, Debug)]
pub struct Field<'t> {
    /// Its text in the file, without the blanks and quotes around it.
    pub raw: &'t str,
    pub quoted: bool,
}

impl<'t> Field<'t> {
    pub fn text(self) -> Cow<'t, str> {
        if self.quoted && self.raw.contains('"') {
            self.raw.replace("\"\"", "\"").into()
        } else {
            self.raw.into()
        }
    }
}

/// The comment that `line` is, without its sign.
pub fn comment(line: &str) -> Option<&str> {
    let line = line.trim_ascii_start();
    line.strip_prefix(['#', '%']).map(|rest| rest.trim_start_matches(['#', '%'])).or(line.strip_prefix("// "))
}

/// The first line of `text`, and what follows it.
pub fn split_line(text: &str) -> (&str, &str) {
    match memchr::memchr(b'\n', text.as_bytes()) {
        Some(end) => (&text[..end], &text[end + 1..]),
        None => text.split_at(text.len()),
    }
}

/// Which lines that start with `#` are rows all the same: those as wide as the header whose `#`
/// stands before a digit.
#[derive(Clone, Copy, Debug)]
pub struct HashNames {
    pub width: usize,
    /// Whether it may stand before a letter too, as in a table of hashtags.
    pub are_words_too: bool,
}

/// A table that is read row by row, into one buffer.
pub struct Rows<'t> {
    /// What has not been read yet, from the start of a line.
    pub rest: &'t str,
    /// The latest row, without the empty fields at its end. A blank line or a comment has none.
    pub fields: Vec<Field<'t>>,
    /// How many fields the latest row has, with the empty ones at its end.
    pub full_width: usize,
    pub separator: Separator,
    hash_names: Option<HashNames>,
    most_fields: usize,
    /// Whether tabs have set off a name with a space, so that a row without tabs is one name.
    has_spaced_names: bool,
}

impl<'t> Rows<'t> {
    /// A line of many megabytes must not cost many times its size.
    const MOST_FIELDS: usize = 1 << 16;

    pub fn new(text: &'t str, separator: Separator) -> Self {
        Self {
            rest: text,
            fields: Vec::new(),
            full_width: 0,
            separator,
            hash_names: None,
            most_fields: Self::MOST_FIELDS,
            has_spaced_names: false,
        }
    }

    /// For a format that needs every field of a row. It keeps as many as there may be vertices.
    pub fn of_any_width(self) -> Self {
        Self { most_fields: limits::VERTICES as usize + 2, ..self }
    }

    /// Fails if fields of the latest row, which is on `line`, were dropped.
    pub fn check_width(&self, line: &str) -> Parsed {
        if self.full_width < self.most_fields {
            return Ok(());
        }
        Err(Fault::at(
            line,
            format!("this row has more fields than the limit of {}", grouped(self.most_fields - 1)),
        ))
    }

    pub fn with_hash_names(self, hash_names: Option<HashNames>) -> Self {
        Self { hash_names, ..self }
    }

    /// The fields of one line; none if it is broken.
    pub fn of_line(line: &'t str, separator: Separator) -> Vec<Field<'t>> {
        let mut rows = Self::new(line, separator);
        if rows.advance().is_ok() { rows.fields } else { Vec::new() }
    }

    /// Reads the next row into [`Self::fields`], and returns the line that it starts on.
    pub fn advance(&mut self) -> Parsed<Option<&'t str>> {
        self.fields.clear();
        if self.rest.is_empty() {
            return Ok(None);
        }
        let (line, after) = split_line(self.rest);
        self.full_width = 0;
        if comment(line).is_none() {
            self.split(line, after)?;
        } else if !self.split_hash_name(line, after) {
            self.fields.clear();
            (self.rest, self.full_width) = (after, 0);
        }
        Ok(Some(line))
    }

    /// [`Self::advance`], past blank lines and comments.
    pub fn next_filled(&mut self) -> Parsed<Option<&'t str>> {
        loop {
            let line = self.advance()?;
            if line.is_none() || !self.fields.is_empty() {
                return Ok(line);
            }
        }
    }

    fn split(&mut self, line: &'t str, after: &'t str) -> Parsed {
        match self.separator {
            Separator::Blanks => {
                self.split_at_blanks(line.trim_ascii())?;
                (self.rest, self.full_width) = (after, self.fields.len());
                Ok(())
            }
            Separator::Character(separator) => self.split_at_character(separator),
        }
    }

    /// Splits a line that looks like a comment, and returns whether it is a row.
    fn split_hash_name(&mut self, line: &'t str, after: &'t str) -> bool {
        let Some(HashNames { width, are_words_too }) = self.hash_names else { return false };
        let starts_name = |c: char| c.is_ascii_digit() || are_words_too && c.is_alphabetic();
        line.strip_prefix('#').is_some_and(|name| name.starts_with(starts_name))
            && self.split(line, after).is_ok()
            && (self.fields.len()..=self.full_width).contains(&width)
    }

    fn push(&mut self, field: Field<'t>) {
        if self.fields.len() < self.most_fields {
            self.fields.push(field);
        }
    }

    fn split_at_blanks(&mut self, line: &'t str) -> Parsed {
        let tabs_only = match line.split_once('\t') {
            // Some lists have a space between two numbers, and a tab before the weight.
            Some((first, _)) => {
                let first = first.trim_ascii_end();
                !first.contains(' ') || !first.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ')
            }
            None => self.has_spaced_names,
        };
        let ends_field = |byte: u8| byte == b'\t' || (byte == b' ' && !tabs_only);
        let mut rest = line;
        while !rest.is_empty() {
            let is_extra = self.fields.len() >= 2;
            if rest.starts_with('#') && (is_extra || rest.len() == 1 || rest.starts_with("# ")) {
                break;
            }
            // networkx writes an edge's attributes as a dictionary.
            if is_extra && rest.starts_with('{') {
                self.push(Field { raw: rest, quoted: false });
                break;
            }
            let (field, after) = field(rest, |byte| byte == b'\t' || byte == b' ', ends_field)?;
            let field = if field.quoted { field } else { without_comment(field) };
            self.has_spaced_names |= tabs_only && !is_extra && !field.quoted && field.raw.contains(' ');
            self.push(field);
            rest = after.trim_ascii_start();
        }
        Ok(())
    }

    fn split_at_character(&mut self, separator: u8) -> Parsed {
        let ends_field = |byte: u8| byte == separator || byte == b'\n';
        let is_padding = |c: char| matches!(c, ' ' | '\t') && c != char::from(separator);
        loop {
            let (field, after) = field(self.rest.trim_start_matches(is_padding), ends_field, ends_field)?;
            self.push(field);
            let after = after.trim_start_matches(is_padding);
            self.rest = after.get(1..).unwrap_or(after);
            if after.as_bytes().first() != Some(&separator) {
                break;
            }
        }
        self.full_width = self.fields.len();
        while self.fields.pop_if(|field| field.raw.is_empty()).is_some() {}
        Ok(())
    }
}

fn without_comment(field: Field<'_>) -> Field<'_> {
    match field.raw.contains(' ').then(|| field.raw.split_once(" # ")).flatten() {
        Some((raw, _)) => Field { raw: raw.trim_end(), ..field },
        None => field,
    }
}

/// The field that `text` starts with, and what follows it.
fn field(
    text: &str,
    may_follow_quote: impl Fn(u8) -> bool,
    ends_field: impl Fn(u8) -> bool,
) -> Parsed<(Field<'_>, &str)> {
    if let Some(inner) = text.strip_prefix('"') {
        let never_closed = || Fault::at(text, "this quote is never closed");
        let end = closing_quote(inner).ok_or_else(never_closed)?;
        let (raw, after) = (&inner[..end], &inner[end + 1..]);
        let next = after.bytes().find(|&byte| may_follow_quote(byte) || !matches!(byte, b' ' | b'\t'));
        if next.is_none_or(may_follow_quote) {
            return Ok((Field { raw, quoted: true }, after));
        }
        // Within one line, the quotes are part of a name such as `"Doc" Watson`.
        if raw.contains('\n') {
            return Err(never_closed());
        }
    }
    let start = if text.starts_with('(') { tuple_length(text).unwrap_or(0) } else { 0 };
    let (raw, after) = text
        .split_at(text.bytes().skip(start).position(ends_field).map_or(text.len(), |length| start + length));
    Ok((Field { raw: raw.trim(), quoted: false }, after))
}

/// The length of the tuple that `text` starts with, such as networkx's `(0, 1)`.
fn tuple_length(text: &str) -> Option<usize> {
    const LONGEST: usize = 400;
    let mut depth = 0;
    let mut bytes = text.bytes().take(LONGEST).take_while(|byte| !matches!(byte, b'\n' | b'\t'));
    let end = bytes.position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })?;
    text[..end].contains(',').then_some(end + 1)
}

/// The offset of the first quote in `text` that is not doubled.
fn closing_quote(text: &str) -> Option<usize> {
    let mut start = 0;
    loop {
        let quote = start + memchr::memchr(b'"', &text.as_bytes()[start..])?;
        if text.as_bytes().get(quote + 1) != Some(&b'"') {
            return Some(quote);
        }
        start = quote + 2;
    }
}
