//! Hints for an unknown key that belongs elsewhere: at another level of the file, or in a graph file.

use super::keys::{INSTANCE_KEYS, NODE_KEYS};
use super::syntax::has_expression;
use crate::expr::BuildError;
use crate::formats::document::{Document, ValueKind};
use crate::text::suggestion;

/// Adds a hint to an `error` about a key at the top of the file, if that key belongs in a node.
pub(super) fn at_the_top(document: &Document, error: BuildError) -> BuildError {
    if !NODE_KEYS.contains(&document.text(error.place())) {
        return error;
    }
    let advice = "this key belongs to a node, so check its indent: it must stand within `expression`";
    BuildError::new(error.place(), format!("{error}; {advice}"))
}

/// Whether `document` could be a mapping from vertices to their neighbours. It must have no `expression` and
/// only lists or mappings as values, and its first unknown key must be neither a key of a node nor a misspelt
/// key of an instance.
pub(super) fn may_be_a_graph(document: &Document) -> bool {
    let is_stray = |key| !NODE_KEYS.contains(&key) && suggestion(key, INSTANCE_KEYS).is_empty();
    let is_container = |value| matches!(document.kind(value), ValueKind::List | ValueKind::Map);
    document.kind(Document::ROOT) == ValueKind::Map
        && !has_expression(document)
        && document.entries(Document::ROOT).all(|entry| is_container(entry.value))
        && document
            .entries(Document::ROOT)
            .map(|entry| document.text(entry.key))
            .find(|key| !INSTANCE_KEYS.contains(key))
            .is_some_and(is_stray)
}

/// Adds a hint to an `error` about a key of a node, if that key belongs at the top of the file.
pub(super) fn in_a_node(document: &Document, error: BuildError) -> BuildError {
    if !INSTANCE_KEYS.contains(&document.text(error.place())) {
        return error;
    }
    let message = format!("{error}");
    let advice = "this key belongs at the top of the file, so check its indent";
    let is_misspelt = message.contains("did you mean");
    BuildError::new(error.place(), if is_misspelt { message } else { format!("{message}; {advice}") })
}
