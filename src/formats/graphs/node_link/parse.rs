//! A text as a tree of values, whether it is JSON or YAML.

use super::value::Value;
use crate::formats::document::json::lenient::{self, Lengths};
use crate::formats::document::{self, Document, SyntaxError, UNKNOWN_OFFSET, ValueKind, yaml};
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::scan::opening;

pub enum Tree<'t> {
    /// One JSON value, as it is written.
    Json(Lengths, &'t str),
    /// JSON Lines, which count as one list.
    Lines(Lengths, &'t str),
    Yaml(Yaml<'t>),
}

pub struct Yaml<'t> {
    pub text: &'t str,
    /// The parsed text. `fill_offsets` has given every value in it an offset.
    pub document: Document,
}

/// Whether `text` is meant as JSON. YAML may start with a bracket too, but then shows a bare word, a colon or
/// a comment before its first quote. A list of tuples as Python prints it counts as JSON, so that it is
/// rejected: YAML would silently read a tuple as two names.
pub fn is_json(text: &str) -> bool {
    let start = opening(lenient::scanner(text).rest());
    let unquoted = start.split(['"', '\'', '/']).next().unwrap_or_default();
    let is_bare = |word: &str| {
        word.starts_with(char::is_alphabetic)
            && !["true", "false", "null", "NaN", "Infinity"].iter().any(|known| known.starts_with(word))
    };
    let is_yaml =
        || unquoted.contains([':', '#']) || unquoted.split(|c| "[]{}, \t\n".contains(c)).any(is_bare);
    start.starts_with(['{', '[']) && (unquoted.contains("[(") || !is_yaml())
}

impl<'t> Tree<'t> {
    pub fn parse(text: &'t str) -> Parsed<Self> {
        if !is_json(text) {
            let mut document = yaml::parse(text).map_err(|error| fault(text, error))?;
            document::check_layout(text, &document).map_err(|error| fault(text, error))?;
            fill_offsets(&mut document, text);
            return Ok(Self::Yaml(Yaml { text, document }));
        }
        let mut json = lenient::scanner(text);
        let (start, broken) = (json.rest(), |error: Box<SyntaxError>| fault(text, *error));
        let first = json.value().map_err(broken)?;
        let mut has_lines = false;
        while json.rest().starts_with(&first[..1]) {
            json.value().map_err(broken)?;
            has_lines = true;
        }
        let lengths = json.finish().map_err(broken)?;
        Ok(if has_lines { Self::Lines(lengths, start) } else { Self::Json(lengths, first) })
    }

    pub fn root(&self) -> Value<'_> {
        match self {
            Self::Json(lengths, raw) => Value::Json(lengths, raw),
            Self::Lines(lengths, raw) => Value::Lines(lengths, raw),
            Self::Yaml(yaml) => Value::Yaml(yaml, Document::ROOT),
        }
    }

    /// Refuses YAML that would not be read as it is meant.
    pub fn check(&self) -> Parsed {
        let Self::Yaml(yaml) = self else { return Ok(()) };
        document::check_names(yaml.text).map_err(|error| fault(yaml.text, error))?;
        let Document { words, kinds, offsets, .. } = &yaml.document;
        let is_merge = |&key: &usize| {
            words.get(key) == "<<" && matches!(kinds[key + 1], ValueKind::Map | ValueKind::List)
        };
        (0..kinds.len().saturating_sub(1)).find(is_merge).map_or(Ok(()), |key| {
            let message = "YAML's merge key `<<` is not supported; write the entries out";
            Err(Fault::at(from(yaml.text, offsets[key] as usize), message))
        })
    }
}

/// The text from `offset` on.
pub fn from(text: &str, offset: usize) -> &str {
    text.get(offset..).unwrap_or(&text[text.len()..])
}

fn fault(text: &str, error: SyntaxError) -> Fault {
    Fault::at(from(text, error.offset), error.message)
}

/// Gives an offset to every value that lacks one. The parser records offsets only for scalars that appear
/// verbatim in the text. Any other value is taken to start after the scalar before it, past punctuation and
/// comments.
fn fill_offsets(document: &mut Document, text: &str) {
    let mut rest = text;
    for (number, offset) in document.offsets.iter_mut().enumerate() {
        if *offset != UNKNOWN_OFFSET {
            rest = from(text, *offset as usize + document.words.get(number).len());
            rest = rest.strip_prefix(['"', '\'']).unwrap_or(rest);
            continue;
        }
        loop {
            rest = rest.trim_start_matches([' ', '\t', '\n', ':', ',', ']', '}', '-']);
            let Some(comment) = rest.strip_prefix('#') else { break };
            rest = comment.trim_start_matches(|c| c != '\n');
        }
        *offset = (text.len() - rest.len()) as u32;
        rest = match document.kinds[number] {
            ValueKind::List => rest.strip_prefix('[').unwrap_or(rest),
            ValueKind::Map => rest.strip_prefix('{').unwrap_or(rest),
            _ => after_quoted(rest).unwrap_or(rest),
        };
    }
}

fn after_quoted(rest: &str) -> Option<&str> {
    let mut json = lenient::scanner(rest);
    (rest.starts_with('"') && json.value().is_ok()).then(|| json.rest())
}
