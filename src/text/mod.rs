//! Text for people: names made safe to print, grouped digits, tables, and suggestions.

mod fitting;
mod likeness;

use std::borrow::Cow;
use std::fmt::{Display, Write};

pub use fitting::{cut, skip_columns, wrap};
pub use likeness::{Fit, Rank, Wanted, suggestion};

/// The columns that text takes in a terminal.
pub trait Width {
    /// The number of columns.
    fn width(&self) -> usize;
}

/// The half-width voicing marks of katakana. Unicode makes them part of the letter before them, but terminals
/// give each a column.
const VOICING_MARKS: [char; 2] = ['\u{ff9e}', '\u{ff9f}'];

impl Width for str {
    fn width(&self) -> usize {
        unicode_width::UnicodeWidthStr::width(self)
            + if self.is_ascii() { 0 } else { self.matches(VOICING_MARKS).count() }
    }
}

impl Width for char {
    fn width(&self) -> usize {
        if VOICING_MARKS.contains(self) {
            1
        } else {
            unicode_width::UnicodeWidthChar::width(*self).unwrap_or(0)
        }
    }
}

/// Whether `c` would act on a terminal, or reorder or hide text, instead of showing.
pub fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// `text` with every unprintable character spelled as an escape.
/// All users' text passes through here on its way to a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_unprintable(c) {
            let _ = write!(safe, "{}", c.escape_default());
        } else {
            safe.push(c);
        }
    }
    Cow::Owned(safe)
}

/// `text` made printable and cut to `most` characters, with `…` where it was cut.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", printable(&text[..end])),
        None => printable(text).into_owned(),
    }
}

/// Users' text as a message shows it: printable, of bounded length, in backticks.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, 60))
}

/// `text` as one of several that stand side by side: in quotes if it has a blank.
pub fn as_one_word(text: String) -> String {
    if text.contains(char::is_whitespace) { format!("\"{text}\"") } else { text }
}

/// `text` with a capital as its first letter.
pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A sort key that orders names as people do: letter case aside, and `v2` before `v10`.
pub fn natural_key(name: &str) -> impl Ord + Send + use<> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.to_lowercase(), name[stem.len()..].parse::<u64>().ok())
}

/// The first few of `texts`, each [`quoted`], with commas between them.
pub fn listed(texts: &[&str]) -> String {
    const MOST_LISTED: usize = 12;
    let some: Vec<String> = texts.iter().take(MOST_LISTED).map(|text| quoted(text)).collect();
    some.join(", ") + if texts.len() > MOST_LISTED { ", …" } else { "" }
}

/// A number with commas between the thousands of its whole part.
pub fn grouped(number: impl Display) -> String {
    let plain = number.to_string();
    let start = usize::from(plain.starts_with('-'));
    let end = plain.find('.').unwrap_or(plain.len());
    let mut text = String::with_capacity(plain.len() * 4 / 3);
    for (i, c) in plain.char_indices() {
        if i > start && i < end && (end - i).is_multiple_of(3) {
            text.push(',');
        }
        text.push(c);
    }
    text
}

/// A count with its noun: "1 vertex", "2,000 vertices".
pub fn counted(count: impl Display, one: &str, many: &str) -> String {
    let count = grouped(count);
    let noun = if count == "1" { one } else { many };
    format!("{count} {noun}")
}

/// Rows of cells as lines, with the first column flush left and the others flush right.
pub fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let columns = rows.first().map_or(0, Vec::len);
    let widths: Vec<usize> =
        (0..columns).map(|i| rows.iter().map(|row| row[i].width()).max().unwrap_or(0)).collect();
    let padded = |(i, cell): (usize, &String)| {
        let padding = " ".repeat(widths[i] - cell.width());
        if i == 0 { format!("{cell}{padding}") } else { format!("  {padding}{cell}") }
    };
    rows.iter().map(|row| row.iter().enumerate().map(padded).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_codes_and_direction_overrides_become_plain_text() {
        assert_eq!(printable("a\u{1b}[2J\u{202e}\n"), r"a\u{1b}[2J\u{202e}\n");
        assert_eq!(printable("Zoë"), "Zoë");
    }

    #[test]
    fn only_the_whole_part_is_grouped() {
        assert_eq!(grouped("-1234567.12345"), "-1,234,567.12345");
        assert_eq!(grouped(-123), "-123");
        assert_eq!(counted(1000, "edge", "edges"), "1,000 edges");
    }
}
