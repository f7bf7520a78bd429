//! Lines, words and numbers, as the line-based formats write them.

use super::fault::{Fault, Parsed};
use crate::limits;
use crate::text::{grouped, quoted};

/// The lines of `text` that are neither blank nor start with one of `comment_signs`, trimmed.
pub fn content_lines<'t>(text: &'t str, comment_signs: &[char]) -> impl Iterator<Item = &'t str> + Clone {
    text.lines().map(str::trim_ascii).filter(move |line| !line.is_empty() && !line.starts_with(comment_signs))
}

/// As much of `text` as is looked at to tell its format.
pub fn opening(text: &str) -> &str {
    let end = (0..=text.len().min(1 << 20)).rev().find(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(0)]
}

/// What follows `prefix` in `text`, in whatever letter case it is written.
pub fn strip_keyword<'t>(text: &'t str, prefix: &str) -> Option<&'t str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// Whether `word` is among `keywords`, in whatever letter case it is written.
pub fn is_any(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
}

/// The value of a word of digits, capped at `u64::MAX`.
#[inline]
pub fn whole_number(word: &str) -> Option<u64> {
    let add = |sum: u64, byte: u8| {
        byte.is_ascii_digit().then(|| sum.saturating_mul(10).saturating_add(u64::from(byte - b'0')))
    };
    word.bytes().try_fold(0, add).filter(|_| !word.is_empty())
}

/// The value of a number in any usual spelling, the decimal comma and Fortran's `D` included. A number beyond
/// a float's range is clamped, so the result is zero or infinite only if the word says so.
pub fn real_number(word: &str) -> Option<f64> {
    let value: f64 =
        word.parse().ok().or_else(|| word.replace(',', ".").replace(['d', 'D'], "e").parse().ok())?;
    let has_digits = || {
        word.bytes().take_while(|byte| !byte.is_ascii_alphabetic()).any(|byte| matches!(byte, b'1'..=b'9'))
    };
    Some(match value.abs() {
        0.0 if has_digits() => f64::MIN_POSITIVE.copysign(value),
        f64::INFINITY if has_digits() => f64::MAX.copysign(value),
        _ => value,
    })
}

/// What a word such as true, yes or 0 means.
pub fn truth(word: &str) -> Option<bool> {
    let is_true = is_any(word.trim(), &["true", "yes", "1", "1.0", "t", "y"]);
    (is_true || is_any(word.trim(), &["false", "no", "0", "0.0", "f", "n"])).then_some(is_true)
}

/// Whether `text` is empty, or what databases and data frames write for a missing value.
pub fn is_gap(text: &str) -> bool {
    text.is_empty() || is_any(text, &["na", "nan", "n/a", "null", "none", "\\n"])
}

/// Refuses to go into a container that is inside `depth` others, if that is past the limit.
pub fn check_nesting(depth: usize, place: &str) -> Parsed {
    if depth < limits::NESTING {
        return Ok(());
    }
    Err(Fault::at(place, format!("this is nested deeper than the limit of {} levels", limits::NESTING)))
}

/// The words of one line.
#[derive(Clone)]
pub struct Words<'t>(&'t str);

impl<'t> Iterator for Words<'t> {
    type Item = &'t str;

    #[inline]
    fn next(&mut self) -> Option<&'t str> {
        let rest = self.0.trim_ascii_start();
        let end = rest.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(rest.len());
        let word;
        (word, self.0) = rest.split_at(end);
        (end > 0).then_some(word)
    }
}

impl<'t> Words<'t> {
    pub fn of(line: &'t str) -> Self {
        Self(line)
    }

    /// What has not been taken yet.
    pub fn rest(&self) -> &'t str {
        self.0.trim_ascii_start()
    }

    /// The next word, which must be there.
    #[inline]
    pub fn word(&mut self, what: &str) -> Parsed<&'t str> {
        self.next().ok_or_else(|| Fault::at(self.0, format!("the line ends where {what} should be")))
    }

    /// The next word as a whole number.
    #[inline]
    pub fn number(&mut self, what: &str) -> Parsed<u64> {
        let word = self.word(what)?;
        whole_number(word).ok_or_else(|| Fault::at(word, format!("expected {what}, not {}", quoted(word))))
    }

    /// The next word as a number of any kind.
    pub fn real(&mut self, what: &str) -> Parsed<f64> {
        let word = self.word(what)?;
        real_number(word).ok_or_else(|| Fault::at(word, format!("expected {what}, not {}", quoted(word))))
    }

    /// The next word as it is written, which must be a number of any kind.
    #[inline]
    pub fn numeral(&mut self, what: &str) -> Parsed<&'t str> {
        let word = self.word(what)?;
        if whole_number(word).is_none() {
            Self(word).real(what)?;
        }
        Ok(word)
    }

    /// The next word as a number of vertices, within the limit.
    pub fn vertex_count(&mut self) -> Parsed<u32> {
        self.count("vertices", limits::VERTICES)
    }

    /// The next word as a number of edges, within the limit.
    pub fn edge_count(&mut self) -> Parsed<u32> {
        self.count("edges", limits::LISTED_EDGES)
    }

    fn count(&mut self, things: &str, limit: u64) -> Parsed<u32> {
        let place = self.rest();
        let count = self.number(&format!("the number of {things}"))?;
        if count > limit { Err(past_limit(place, things, limit)) } else { Ok(count as u32) }
    }

    /// The index of the vertex that the next word numbers, from 1 to `count`.
    #[inline]
    pub fn vertex(&mut self, count: u32) -> Parsed<u32> {
        let place = self.rest();
        let number = self.number("a vertex number")?;
        if (1..=count.into()).contains(&number) {
            return Ok(number as u32 - 1);
        }
        let word = quoted(Self::of(place).next().unwrap_or_default());
        Err(Fault::at(place, format!("there is no vertex {word}: the header numbers them from 1 to {count}")))
    }
}

/// The refusal of more `things` than `limit`.
pub fn past_limit(place: &str, things: &str, limit: u64) -> Fault {
    Fault::at(place, format!("the graph has more {things} than the limit of {}", grouped(limit)))
}
