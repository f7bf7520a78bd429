//! What more there is to say about an unknown key: that it belongs elsewhere.

use super::keys::{INSTANCE_KEYS, NODE_KEYS};
use super::syntax::has_expression;
use crate::expr::BuildError;
use crate::formats::document::{Document, ValueKind};

/// Adds to an `error` about a key of the instance itself.
pub(super) fn at_the_top(document: &Document, error: BuildError) -> BuildError {
    let key = document.text(error.place());
    let is_container = |value| matches!(document.kind(value), ValueKind::List | ValueKind::Map);
    let is_near_a_key = error.to_string().contains("did you mean");
    let advice = if NODE_KEYS.contains(&key) {
        "this key belongs to a node, so check its indent: it must stand within `expression`"
    } else if !is_near_a_key
        && !has_expression(document)
        && document.entries(Document::ROOT).all(|entry| is_container(entry.value))
    {
        "if this is a graph, such as vertices with their neighbours, add --format node-link"
    } else {
        return error;
    };
    BuildError::new(error.place(), format!("{error}; {advice}"))
}

/// Adds to an `error` about a key of a node.
pub(super) fn in_a_node(document: &Document, error: BuildError) -> BuildError {
    if !INSTANCE_KEYS.contains(&document.text(error.place())) {
        return error;
    }
    let message = format!("{error}");
    let advice = "this key belongs at the top of the file, so check its indent";
    let is_misspelt = message.contains("did you mean");
    BuildError::new(error.place(), if is_misspelt { message } else { format!("{message}; {advice}") })
}
