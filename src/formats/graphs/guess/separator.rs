//! Telling what separates the fields of a table.

use crate::formats::graphs::fault::offset_of;
use crate::formats::graphs::scan::{Words, opening, real_number, strip_keyword};
use crate::formats::graphs::table::{Rows, Sample, Separator, comment, split_line};

/// The characters that may separate fields. A tie goes to the earlier one, since a table with
/// semicolons may have decimal commas.
pub const CHARACTERS: [u8; 4] = *b"\t;,|";

/// The first lines of `text` that are neither blank nor comments.
pub fn sample(text: &str) -> impl Iterator<Item = &str> + Clone {
    opening(text).lines().filter(|line| !line.trim().is_empty() && comment(line).is_none()).take(50)
}

/// The rows of `text`, split at the separator that it announces or seems to have. Each row starts with
/// `name_columns` names. `expects_character` is for a file that calls itself CSV or TSV.
pub fn rows(text: &str, name_columns: usize, expects_character: bool) -> Rows<'_> {
    let (separator, text) =
        announced(text).unwrap_or_else(|| (guess(text, name_columns, expects_character), text));
    Rows::new(text, separator)
}

/// The rows of a text in which each row lists names. A row may have only one, so the separator is guessed
/// from the first row with several, and those after it.
pub fn lists(text: &str) -> Rows<'_> {
    let is_list = |line: &&str| comment(line).is_none() && line.trim().contains([' ', '\t', ',', ';', '|']);
    let telling = text.lines().find(is_list).map_or(text, |line| &text[offset_of(line, text)..]);
    let has_tabs = sample(telling).any(|line| line.trim().contains('\t'));
    let (separator, text) = announced(text).unwrap_or_else(|| (guess(telling, 100, has_tabs), text));
    Rows::new(text, separator)
}

/// The first rows of a table of edges.
pub fn first_rows(text: &str, expects_character: bool) -> Sample<'_> {
    Sample::take(rows(text, 2, expects_character))
}

/// The separator that a first line `sep=;` gives to Excel, and the text after that line.
fn announced(text: &str) -> Option<(Separator, &str)> {
    let (line, rest) = split_line(text.trim_ascii_start());
    match strip_keyword(line.trim_matches('"'), "sep=")?.as_bytes() {
        [b' '] => Some((Separator::Blanks, rest)),
        &[character] => Some((Separator::Character(character), rest)),
        _ => None,
    }
}

/// The separator of most of the first rows.
fn guess(text: &str, name_columns: usize, expects_character: bool) -> Separator {
    let rows_with = |character: u8| {
        let has_it = |line: &&str| {
            // Only a comma can be part of a number, as in `a b 1,5`, so only it is sought without the values.
            let names = if expects_character { line } else { without_values(line, name_columns) };
            separates(character, if character == b',' { names } else { line.trim_ascii() })
        };
        sample(text).filter(has_it).count()
    };
    let counts = CHARACTERS.map(|character| (rows_with(character), character));
    // `count` rows have the commonest `character`, `others` have spaces instead, and `anywhere` have the
    // character if their values are counted too.
    let (count, character) = counts.into_iter().rev().max_by_key(|&(count, _)| count).unwrap_or_default();
    let is_spaced = |line: &&str| separates(b' ', line.trim_ascii()) && !separates(character, line);
    let others = sample(text).filter(is_spaced).count();
    let anywhere = sample(text).filter(|line| separates(character, line)).count();
    // `Blanks` splits at tabs too. So a tab wins only in a file that calls itself CSV or TSV, or where empty
    // cells must keep their places.
    let wins =
        count > 0 && (expects_character || (character != b'\t' && count >= others && count * 2 >= anywhere));
    if wins || character == b'\t' && has_empty_cells(text) {
        Separator::Character(character)
    } else {
        Separator::Blanks
    }
}

/// Whether tabs stand between cells, some of them empty, and do not just align the columns. Every row must
/// have the same number of tabs, and some column must be empty in only some rows.
fn has_empty_cells(text: &str) -> bool {
    let tabs = |line: &str| line.matches('\t').count();
    let first = sample(text).next().map_or(0, tabs);
    let is_empty = |column: usize| move |line: &str| line.split('\t').nth(column).is_some_and(str::is_empty);
    let is_partly_empty = |column| sample(text).any(is_empty(column)) && !sample(text).all(is_empty(column));
    first > 1 && sample(text).all(|line| tabs(line) == first) && (0..first.min(50)).any(is_partly_empty)
}

/// `line` without the numbers that follow its names, so that a decimal comma is not taken for a separator.
fn without_values(line: &str, name_columns: usize) -> &str {
    let mut words = Words::of(line);
    words.by_ref().take(name_columns).for_each(drop);
    let mut rest = words.rest();
    while let Some(word) = words.next() {
        if real_number(word).is_none() {
            rest = words.rest();
        }
    }
    &line[..line.len() - rest.len()]
}

/// Whether `character` stands in `line` outside quotes and brackets.
fn separates(character: u8, line: &str) -> bool {
    let (mut quoted, mut depth) = (false, 0usize);
    line.bytes().any(|byte| {
        match byte {
            b'"' => quoted = !quoted,
            b'(' | b'{' | b'[' if !quoted => depth += 1,
            b')' | b'}' | b']' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        byte == character && !quoted && depth == 0
    })
}
