//! Splitting a text into rows and cells.

use super::row::{Cell, Row};
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::limits;
use crate::text::grouped;

/// What stands between two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// Any run of spaces or tabs. In a row that has tabs, a space is part of a name.
    Blanks,
    /// One ASCII character.
    Character(u8),
}

/// The text after the comment sign (`#`, `%` or `// `), if `line` is a comment.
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

/// Lets a name start with a comment sign, `#` or `%`, as `#12` does. A line that starts so is a row if it has
/// a digit after the sign, and `width` cells like the header.
#[derive(Clone, Copy, Debug)]
pub struct SignedNames {
    pub width: usize,
    /// Whether a letter may follow the sign too, as in a table of hashtags.
    pub are_words_too: bool,
}

/// A text that is read row by row, into one buffer.
#[derive(Clone)]
pub struct Rows<'t> {
    /// What has not been read yet, from the start of a line.
    pub rest: &'t str,
    /// The latest row. A blank line or a comment has no cells.
    pub row: Row<'t>,
    pub separator: Separator,
    pub signed_names: Option<SignedNames>,
    most_cells: usize,
    /// Whether an earlier row had tabs between its cells and a space within a name. From then on, a row
    /// without tabs is one name.
    has_spaced_names: bool,
}

impl<'t> Rows<'t> {
    /// The most cells that are kept of one row, so that a line of many megabytes does not take many times its
    /// size in memory.
    const MOST_CELLS: usize = 1 << 16;

    pub fn new(text: &'t str, separator: Separator) -> Self {
        Self {
            rest: text,
            row: Row::default(),
            separator,
            signed_names: None,
            most_cells: Self::MOST_CELLS,
            has_spaced_names: false,
        }
    }

    /// The rows of another piece of the same table.
    pub fn of(&self, text: &'t str) -> Self {
        Self { signed_names: self.signed_names, ..Self::new(text, self.separator) }
    }

    /// Raises the limit on a row's cells to the limit on vertices, for a format that needs every cell.
    pub fn of_any_width(self) -> Self {
        Self { most_cells: limits::VERTICES as usize + 2, ..self }
    }

    /// Fails if cells of the latest row were dropped.
    pub fn check_width(&self) -> Parsed {
        if self.row.full_width < self.most_cells {
            return Ok(());
        }
        let limit = grouped(self.most_cells - 1);
        Err(Fault::at(self.row.line, format!("this row has more fields than the limit of {limit}")))
    }

    /// One line as a row, which has no cells if the line is broken.
    pub fn of_line(line: &'t str, separator: Separator) -> Row<'t> {
        let mut rows = Self::new(line, separator);
        if rows.advance().is_ok() { rows.row } else { Row::default() }
    }

    /// Reads the next line into [`Self::row`], and returns whether there was one.
    pub fn advance(&mut self) -> Parsed<bool> {
        self.row.cells.clear();
        if self.rest.is_empty() {
            return Ok(false);
        }
        let (line, after) = split_line(self.rest);
        (self.row.line, self.row.full_width) = (line, 0);
        if comment(line).is_none() {
            self.split(line, after)?;
        } else if !self.split_signed_name(line, after) {
            self.row.cells.clear();
            (self.rest, self.row.full_width) = (after, 0);
        }
        Ok(true)
    }

    /// The next row that is neither blank nor a comment.
    pub fn next_filled(&mut self) -> Parsed<Option<&Row<'t>>> {
        while self.advance()? {
            if !self.row.cells.is_empty() {
                return Ok(Some(&self.row));
            }
        }
        Ok(None)
    }

    fn split(&mut self, line: &'t str, after: &'t str) -> Parsed {
        match self.separator {
            Separator::Blanks => {
                self.split_at_blanks(line.trim_ascii())?;
                self.rest = after;
            }
            Separator::Character(separator) => self.split_at_character(separator)?,
        }
        self.row.close();
        Ok(())
    }

    /// Splits a line that looks like a comment, and returns whether it is a row.
    fn split_signed_name(&mut self, line: &'t str, after: &'t str) -> bool {
        let Some(SignedNames { width, are_words_too }) = self.signed_names else { return false };
        let starts_name = |c: char| c.is_ascii_digit() || are_words_too && c.is_alphabetic();
        line.strip_prefix(['#', '%']).is_some_and(|name| name.starts_with(starts_name))
            && self.split(line, after).is_ok()
            && (self.row.width()..=self.row.full_width).contains(&width)
    }

    fn push(&mut self, cell: Cell<'t>) {
        if self.row.cells.len() < self.most_cells {
            self.row.cells.push(cell);
        }
    }

    /// Splits `line` at tabs and spaces, or at tabs only where names may hold spaces. A `#` starts a comment
    /// if it stands alone or comes after the first two cells.
    fn split_at_blanks(&mut self, line: &'t str) -> Parsed {
        let tabs_only = match line.split_once('\t') {
            // Some lists have a space between two numbers, and a tab before the weight.
            Some((first, _)) => {
                let first = first.trim_ascii_end();
                !first.contains(' ') || !first.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ')
            }
            None => self.has_spaced_names,
        };
        let ends_cell = |byte: u8| byte == b'\t' || (byte == b' ' && !tabs_only);
        let mut rest = line;
        while !rest.is_empty() {
            let is_extra = self.row.width() >= 2;
            if rest.starts_with('#') && (is_extra || rest.len() == 1 || rest.starts_with("# ")) {
                break;
            }
            // networkx writes an edge's attributes as a dictionary.
            if is_extra && rest.starts_with('{') {
                self.push(Cell::bare(rest));
                break;
            }
            let (mut cell, after) = cell(rest, |byte| byte == b'\t' || byte == b' ', ends_cell)?;
            if tabs_only && !cell.is_quoted && cell.place.contains(' ') {
                cell =
                    Cell::bare(cell.place.split_once(" # ").map_or(cell.place, |(text, _)| text.trim_end()));
                self.has_spaced_names |= !is_extra && cell.place.contains(' ');
            }
            self.push(cell);
            rest = after.trim_ascii_start();
        }
        Ok(())
    }

    /// Splits off the next row. It reads from `rest` and not from one line, since a quoted cell may span
    /// lines.
    fn split_at_character(&mut self, separator: u8) -> Parsed {
        let ends_cell = |byte: u8| byte == separator || byte == b'\n';
        let is_padding = |c: char| matches!(c, ' ' | '\t') && c != char::from(separator);
        loop {
            let (mut cell, after) = cell(self.rest.trim_start_matches(is_padding), ends_cell, ends_cell)?;
            // Programs that quote every cell quote the empty ones too.
            cell.is_quoted &= !cell.place.is_empty();
            self.push(cell);
            let after = after.trim_start_matches(is_padding);
            self.rest = after.get(1..).unwrap_or(after);
            if after.as_bytes().first() != Some(&separator) {
                return Ok(());
            }
        }
    }
}

/// The cell that `text` starts with, and what follows it. The cell counts as quoted only if the byte after
/// its closing quote passes `may_follow_quote`. A tuple such as `(0, 1)` stays one cell.
#[inline]
fn cell(
    text: &str,
    may_follow_quote: impl Fn(u8) -> bool,
    ends_cell: impl Fn(u8) -> bool,
) -> Parsed<(Cell<'_>, &str)> {
    if let Some(inner) = text.strip_prefix('"') {
        let never_closed = || Fault::at(text, "this quote is never closed");
        let end = closing_quote(inner).ok_or_else(never_closed)?;
        let (place, after) = (&inner[..end], &inner[end + 1..]);
        let next = after.bytes().find(|&byte| may_follow_quote(byte) || !matches!(byte, b' ' | b'\t'));
        if next.is_none_or(may_follow_quote) {
            let text = if place.contains('"') { place.replace("\"\"", "\"").into() } else { place.into() };
            return Ok((Cell { text, place, is_quoted: true }, after));
        }
        // Within one line, the quotes are part of a name such as `"Doc" Watson`.
        if place.contains('\n') {
            return Err(never_closed());
        }
    }
    let start = if text.starts_with('(') { tuple_length(text).unwrap_or(0) } else { 0 };
    let end = text.bytes().skip(start).position(ends_cell).map_or(text.len(), |length| start + length);
    Ok((Cell::bare(text[..end].trim()), &text[end..]))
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
