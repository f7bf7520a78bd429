//! Whether an instance's text is YAML or JSON, and so which of the two an error speaks of.

use super::Syntax;
use crate::formats::Source;
use crate::formats::document::{Document, SyntaxError, ValueKind, json, yaml};

/// A longer text that looks like JSON and is not valid gets no second try as YAML.
const LONGEST_TYPED_BY_HAND: usize = 1 << 20;

/// Parses `source` as JSON if its name ends in `.json`, or if it starts with brackets and then a double
/// quote. YAML may start with a bracket too, but seldom has a quote next. Any other text is parsed as YAML.
pub(super) fn parse(source: &Source) -> Result<(Document, Syntax), SyntaxError> {
    let text = &source.text;
    let is_named_json = source.ending() == "json";
    let has_bracket = text.trim_start().starts_with(['{', '[']);
    let has_quote = text.trim_start_matches(|c: char| c.is_whitespace() || "{[".contains(c)).starts_with('"');
    let as_yaml = || yaml::parse(text).map(|document| (document, Syntax::Yaml));
    if !(is_named_json || has_bracket && has_quote) {
        return as_yaml();
    }
    match json::strict::parse(text) {
        Ok(document) => Ok((document, Syntax::Json)),
        // An instance in YAML opens under any name.
        Err(error) if !has_bracket => as_yaml().ok().filter(|(yaml, _)| has_expression(yaml)).ok_or(error),
        Err(error) if is_named_json || text.len() > LONGEST_TYPED_BY_HAND => Err(error),
        Err(error) => as_yaml().map_err(|_| error),
    }
}

pub(super) fn has_expression(document: &Document) -> bool {
    document.kind(Document::ROOT) == ValueKind::Map
        && document.entries(Document::ROOT).any(|entry| document.text(entry.key) == "expression")
}
