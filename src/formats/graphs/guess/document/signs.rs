//! Telling a graph from an instance, sound or broken, and from any other JSON or YAML.

use memchr::memmem;

use super::finder::graphs_in;
use super::found::{Found, Shape};
use super::instance_keys::{DECISIVE, is_misspelt};
use crate::formats::document::json::lenient::{self, Entry};
use crate::formats::graphs::node_link::parse::{Tree, is_json};
use crate::formats::graphs::options::Options;
use crate::formats::graphs::scan::is_any;
use crate::formats::graphs::vocabulary::usual_ends;

/// The keys that may stand before the decisive ones in an instance.
const SETTINGS: [&str; 7] =
    ["version", "name", "description", "directed", "problem", "default_weight", "weights"];

/// Whether `text` is JSON whose outermost keys, as far as they can be read, are unmistakably a graph's.
pub fn has_signature(text: &str) -> bool {
    let (mut is_graph, mut is_suspect) = (false, false);
    for Entry { key, rest } in lenient::entries(text) {
        // `rest` is the text from the key's value on, and `inside` what follows the `[` of a list.
        let inside = rest.strip_prefix('[').map(str::trim_ascii_start);
        if is_any(key, &DECISIVE) || key == "weights" && is_large_instance(text) {
            return false;
        }
        let starts_with_edge = || inside.is_some_and(starts_with_edge);
        // A list of `nodes`, Graphviz's `_subgraph_cnt`, or `links` with ends settle it at once.
        if is_any(key, &["nodes"]) && inside.is_some()
            || key == "_subgraph_cnt"
            || is_any(key, &["links"]) && starts_with_edge()
        {
            return true;
        }
        // An instance has `edges` too. So these weaker signs count only if no key, even a later one, is like
        // `subst` or `expression`.
        is_suspect |= is_misspelt(key);
        is_graph |= key == "multigraph" && !rest.starts_with(['[', '{'])
            || is_any(key, &["edges"])
                && (inside.is_some_and(|inside| inside.starts_with('[')) || starts_with_edge());
    }
    is_graph && !is_suspect
}

/// Whether `list`, the text after a `[`, starts with a record that has usual keys for an edge's ends.
fn starts_with_edge(list: &str) -> bool {
    let keys: Vec<&str> = lenient::entries(list).map(|entry| entry.key).collect();
    usual_ends(&keys).is_some()
}

/// Whether `text` has `"expression"` and no `"nodes"` anywhere. This search is far quicker than walking
/// through an instance's weights to its next key.
fn is_large_instance(text: &str) -> bool {
    memmem::find(text.as_bytes(), b"\"expression\"").is_some()
        && memmem::find(text.as_bytes(), b"\"nodes\"").is_none()
}

/// Whether `text`, which is JSON or YAML, is a graph or a broken one. Anything else is for the
/// reader of instances to take or to refuse.
pub fn holds_graph(text: &str) -> bool {
    if starts_as_instance(text) {
        return false;
    }
    if has_signature(text) {
        return true;
    }
    let Ok(tree) = Tree::parse(text) else { return is_json(text) && starts_as_graph(text) };
    let root = tree.root();
    // A key such as `parts` shows an instance, unless all the outer keys are the names of vertices.
    let is_of_vertices = |found: &Found<'_>| {
        found.nodes.is_none()
            && found.owners.is_empty()
            && matches!(found.shape, Shape::Neighbors(_) | Shape::Matrix(_))
    };
    let is_meant_as_instance = root.entries().any(|(key, _)| is_any(&key.text(), &DECISIVE));
    graphs_in(root, &Options::default())
        .iter()
        .any(|found| found.is_sure && (!is_meant_as_instance || is_of_vertices(found)))
}

/// Whether `text` shows itself as an instance without being parsed, as most instances do.
fn starts_as_instance(text: &str) -> bool {
    if !is_json(text) {
        // In YAML, an outer key starts a line, or follows the `{` that opens the text.
        let starts_line = |at: usize| at == 0 || text.as_bytes()[at - 1] == b'\n' || &text[..at] == "{";
        return memmem::find_iter(text.as_bytes(), b"expression:").any(starts_line);
    }
    // In JSON, the first key that is not a setting decides.
    for Entry { key, .. } in lenient::entries(text) {
        let is_instance = DECISIVE.contains(&key) || key == "weights" && is_large_instance(text);
        if is_instance || !SETTINGS.contains(&key) {
            return is_instance;
        }
    }
    false
}

/// Whether broken JSON starts as a list of lists, tuples or records, as JSON Lines, or with a list of edges.
fn starts_as_graph(text: &str) -> bool {
    let mut json = lenient::scanner(text);
    if let Some(inside) = json.rest().strip_prefix('[') {
        return inside.trim_ascii_start().starts_with(['[', '{', '(']);
    }
    lenient::entries(text).any(|entry| is_any(entry.key, &["edges", "links", "elements"]))
        || json.value().is_ok() && json.rest().starts_with('{')
}
