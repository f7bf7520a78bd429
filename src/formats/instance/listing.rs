//! Looking into the lists of an instance's text: to find where an edge is written, and to find missing
//! commas.

use crate::expr::draft::Word;
use crate::expr::{Node, VertexId};
use crate::formats::document::{Document, Entry, SyntaxError, UNKNOWN_OFFSET, ValueKind};
use crate::text::quoted;

/// The list item of `node` that makes the edge between `ends`. If there is no such item, it is the mapping
/// key of the list where the item would go, such as `edges` or `neighbors`.
pub(super) fn of_edge(document: &Document, node: Node<'_>, ends: [VertexId; 2]) -> Option<Word> {
    let (expression, key) = (node.expression(), node.origin());
    // The node's own mapping is the innermost one that contains the key of its operation.
    let is_around = |&map: &Word| document.kind(map) == ValueKind::Map && document.after(map).0 > key.0;
    let entries =
        document.entries((0..key.0.min(document.kinds.len() as u32)).rev().map(Word).find(is_around)?);
    if let Some(pattern) = node.pattern() {
        let list = entries.clone().find(|entry| ["edges", "groups"].contains(&document.text(entry.key)))?;
        let keys = ends.map(|end| node.child_position_of(end));
        if let Some(pattern) = pattern.by_groups() {
            let stride = if document.kind(list.value) == ValueKind::Map { 2 } else { 1 };
            let group = pattern.groups().shared_group(keys[0] as u32, keys[1] as u32);
            return group
                .and_then(|group| document.items(list.value).nth(stride * group as usize))
                .or(Some(list.key));
        }
        let [p, q] = keys.map(|key| pattern.key(key));
        let is_it = |&pair: &Word| {
            let keys = || document.items(pair).take(2).map(|key| document.text(key));
            keys().eq([p, q]) || !expression.is_directed() && keys().eq([q, p])
        };
        return document
            .items(list.value)
            .find(is_it)
            .and_then(|pair| document.items(pair).next())
            .or(Some(list.key));
    }
    let new = node.increment()?.vertex;
    let (other, side) = if new == ends[0] { (ends[1], "out") } else { (ends[0], "in") };
    // Within a part, names are written without the prefix that `use` puts before them.
    let prefix = expression.name(new).strip_suffix(document.text(Word(key.0 + 1)))?;
    let written = expression.name(other).strip_prefix(prefix)?;
    let mut lists =
        entries.filter(|entry| ["neighbors", "neighbours", side].contains(&document.text(entry.key)));
    let listed = |list: Entry| {
        let stride = if document.kind(list.value) == ValueKind::Map { 2 } else { 1 };
        document.items(list.value).step_by(stride).find(|&name| document.text(name) == written)
    };
    lists.clone().find_map(listed).or(lists.next().map(|list| list.key))
}

/// Whether each word of `name` would pass for a vertex's name, as in `d1 d2`.
pub(super) fn reads_as_several(name: &str) -> bool {
    let is_like_a_name =
        |word: &str| word.chars().count() <= 2 || word.contains(|c: char| c.is_ascii_digit());
    name.contains(' ') && name.split(' ').all(is_like_a_name)
}

/// Finds the first unquoted operand in brackets that was probably meant as several, as in `join: [a b]`.
pub(super) fn missing_comma(source: &str, document: &Document) -> Option<SyntaxError> {
    let lists = (1..document.kinds.len() as u32).filter(|&list| {
        document.kind(Word(list)) == ValueKind::List
            && ["union", "join", "order"].contains(&document.text(Word(list - 1)))
    });
    lists.map(Word).find_map(|list| {
        let is_alone = document.items(list).nth(1).is_none();
        document.items(list).find_map(|item| {
            let (name, offset) = (document.text(item), document.offsets[item.0 as usize]);
            let is_suspect =
                offset != UNKNOWN_OFFSET && (reads_as_several(name) || is_alone && name.contains(' '));
            (is_suspect && source[..offset as usize].trim_end().ends_with(['[', ','])).then(|| SyntaxError {
                message: format!(
                    "{} is one vertex; put commas between several, or quotes round one name",
                    quoted(name)
                ),
                offset: offset as usize,
            })
        })
    })
}
