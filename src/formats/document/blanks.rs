//! Faults in YAML that are hard to see: tabs, wrong indents and odd blanks. An *odd blank* is a character,
//! such as a no-break space, that looks like a space or is invisible, but is a letter to YAML.

use super::tokens::{Sign, Tokens};
use super::{Document, SyntaxError, UNKNOWN_OFFSET};

/// Whether `c` is an odd blank.
fn is_odd(c: char) -> bool {
    matches!(
        c,
        '\u{a0}' | '\u{1680}' | '\u{2000}'..='\u{200b}' | '\u{202f}' | '\u{205f}' | '\u{3000}' | '\u{feff}'
    )
}

fn has_odd(text: &str) -> bool {
    !text.is_ascii() && text.contains(is_odd)
}

/// The scalars without quotes, each with its offset and the kind of token before it. The values of `name`,
/// `description` and `label` are left out, since they are free text.
fn bare_scalars(source: &str) -> impl Iterator<Item = (usize, &str, Sign)> {
    let (mut key, mut previous) = ("", Sign::Other);
    Tokens::of(source).filter_map(move |(sign, span)| {
        let (before, text) = (previous, &source[span.clone()]);
        let is_prose = before == Sign::Colon && ["name", "description", "label"].contains(&key);
        // A scalar that a colon follows is itself a key, and so is no free text.
        let is_prose = is_prose && !source[span.end..].starts_with(':');
        if !matches!(sign, Sign::Anchor | Sign::Colon) {
            key = text.trim_matches(['"', '\'']);
        }
        previous = if sign == Sign::Anchor { previous } else { sign };
        (sign == Sign::Plain && !is_prose).then_some((span.start, text, before))
    })
}

/// The error for the first odd blank that is in a scalar without quotes and that `counts` accepts. `counts`
/// is given the blank's offset, and the parts of the scalar before and after the blank.
fn find_odd(source: &str, counts: impl Fn(usize, &str, &str) -> bool) -> Option<SyntaxError> {
    if !has_odd(source) {
        return None;
    }
    bare_scalars(source).find_map(|(start, scalar, _)| {
        let mut odd = scalar.char_indices().filter(|&(_, c)| is_odd(c));
        let (at, blank) = odd.find(|&(at, c)| counts(start + at, &scalar[..at], &scalar[at + c.len_utf8()..]))?;
        let what = if matches!(blank, '\u{a0}' | '\u{202f}') { "a no-break space" } else { "an unusual blank" };
        let message = format!(
            "this line has {what} (U+{:04X}), which YAML takes for a letter; type a plain space, or put the name in quotes",
            u32::from(blank)
        );
        Some(SyntaxError { message, offset: start + at })
    })
}

/// Whether an odd blank between these two parts of a scalar was probably meant as YAML's own spacing: an
/// indent, or the space after a dash, after a key or before a comment.
fn is_structural(before: &str, after: &str) -> bool {
    let starts_line = |before: &str| {
        let before = before.trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    };
    // `Re: hello` may well be a name, whereas `join: a` is almost surely a key and its value.
    let is_key = |key: &str| {
        key.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_')
            || after.is_empty()
            || after.starts_with(['[', '{', '\n'])
    };
    starts_line(before)
        || before.strip_suffix('-').is_some_and(starts_line)
        || before.strip_suffix(':').is_some_and(is_key)
        || after.starts_with("# ")
}

/// Fails on text that the parser accepted, but read otherwise than it looks: an odd blank in place of YAML's
/// own spacing, or an item that is indented too far.
pub fn check_layout(source: &str, document: &Document) -> Result<(), SyntaxError> {
    let odd = find_odd(source, |_, before, after| is_structural(before, after));
    odd.or_else(|| swallowed_item(source, document)).map_or(Ok(()), Err)
}

/// A further check, which fails on an odd blank that ends a name or follows any colon. In a file that does
/// not declare its vertices, such a blank would silently make an extra vertex.
pub fn check_names(source: &str) -> Result<(), SyntaxError> {
    find_odd(source, |_, before, after| before.ends_with(':') || after.is_empty()).map_or(Ok(()), Err)
}

/// Finds a list item that is indented too far, which YAML reads as part of the name above it.
fn swallowed_item(source: &str, document: &Document) -> Option<SyntaxError> {
    // A scalar of several lines has no known offset. Without such a scalar, the text need not be scanned.
    let mut scalars = document.words.iter().zip(&document.offsets);
    scalars.find(|&(text, &offset)| offset == UNKNOWN_OFFSET && text.contains("- "))?;
    bare_scalars(source).filter(|&(.., before)| before == Sign::Dash).find_map(|(start, scalar, _)| {
        let mut lines = scalar.match_indices('\n').map(|(at, _)| scalar[at..].trim_ascii_start());
        let item = lines.find(|line| line.starts_with("- "))?;
        let message = "this line has a wrong indent: its `-` must stand right under that of the item above";
        Some(SyntaxError { message: message.into(), offset: start + scalar.len() - item.len() })
    })
}

/// Where the line that holds the byte `offset` starts and ends.
fn line_around(source: &str, offset: usize) -> (usize, usize) {
    let (before, after) = source.as_bytes().split_at(offset.min(source.len()));
    let start = memchr::memrchr(b'\n', before).map_or(0, |end| end + 1);
    (start, before.len() + memchr::memchr(b'\n', after).unwrap_or(after.len()))
}

/// A hint for an error at `offset`, if its line has an odd blank that ends a name or follows a colon.
pub fn odd_blank_near(source: &str, offset: usize) -> Option<String> {
    let (start, end) = line_around(source, offset);
    let is_at_an_edge = |before: &str, after: &str| before.ends_with(':') || after.is_empty();
    find_odd(source, |at, before, after| (start..end).contains(&at) && is_at_an_edge(before, after))
        .map(|error| error.message)
}

/// The parser's `error` in plain words, if a blank or an indent is its cause.
pub fn explain(source: &str, error: SyntaxError) -> SyntaxError {
    let Some(cause) = error.message.strip_prefix("not valid YAML: ") else { return error };
    let (start, end) = line_around(source, error.offset);
    let line = &source[start..end];
    let content = start + line.len() - line.trim_start_matches([' ', '\t']).len();
    let is_suspect =
        |at, before: &str, after: &str| at < end && (is_structural(before, after) || before.ends_with(':'));
    if let Some(odd) = find_odd(source, is_suspect) {
        return odd;
    }
    let is_at_tab = source.as_bytes().get(error.offset) == Some(&b'\t');
    if is_at_tab || cause.contains("a tab character") {
        let message = "this line has a tab, where YAML allows only spaces".into();
        return SyntaxError {
            message,
            offset: line.find('\t').filter(|_| !is_at_tab).map_or(error.offset, |at| start + at),
        };
    }
    let before = source.get(content..error.offset).unwrap_or_default();
    let is_unexpected =
        ["key", "'-'", "<document start>"].map(|what| format!("did not find expected {what}"));
    let advice = if error.offset == content && is_unexpected.iter().any(|words| cause.starts_with(words)) {
        "it must line up with the keys or the items that it belongs with"
    } else if cause.starts_with("mapping values are not allowed") && start > 0 && !before.contains(": ") {
        "it is indented more than the line above allows, unless that line lacks a colon"
    } else {
        return error;
    };
    SyntaxError { message: format!("this line has a wrong indent: {advice}"), offset: content }
}
