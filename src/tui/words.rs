//! What the viewer calls a node, and text cut and wrapped by its width on the screen.

use super::keys::Action;
use crate::expr::{Expression, Node, Operation, Parameters, VertexId};
use crate::text::{Width, as_one_word, counted, grouped, shortened};

/// The longest that a user's name or label gets in a row.
const NAME_LENGTH: usize = 80;

/// What people know `vertex` as: its label, if it has one.
pub fn vertex_name(expression: &Expression, vertex: VertexId) -> String {
    expression.short_caption(vertex, NAME_LENGTH)
}

/// The vertex's name in the file, where [`vertex_name`] does not show it.
pub fn hidden_name(expression: &Expression, vertex: VertexId) -> Option<String> {
    let (name, label) = (expression.name(vertex), expression.home(vertex).label()?);
    (label != name && expression.caption(vertex) == label).then(|| shortened(name, NAME_LENGTH))
}

/// What to type for `vertex` at a prompt.
pub fn typed_name(expression: &Expression, vertex: VertexId) -> &str {
    let label = expression.home(vertex).label().filter(|&label| expression.caption(vertex) == label);
    label.unwrap_or(expression.name(vertex))
}

/// The first few of `vertices`, side by side.
pub fn names(expression: &Expression, vertices: impl ExactSizeIterator<Item = VertexId>) -> String {
    const FEW: usize = 6;
    let more = if vertices.len() > FEW { " …" } else { "" };
    let words: Vec<String> =
        vertices.take(FEW).map(|vertex| as_one_word(vertex_name(expression, vertex))).collect();
    words.join(" ") + more
}

pub fn label(node: Node<'_>) -> Option<String> {
    node.label().map(|label| format!("\"{}\"", shortened(label, NAME_LENGTH)))
}

/// The operation, with its vertex or else its label: `inc x`, `join "guests"`.
pub fn short_name(node: Node<'_>) -> String {
    match node.vertex().map(|vertex| vertex_name(node.expression(), vertex)).or_else(|| label(node)) {
        Some(name) => format!("{} {name}", node.keyword()),
        None => node.keyword().into(),
    }
}

/// What follows the operation in a row of the tree: neighbours, or the vertices below.
pub fn operands(node: Node<'_>) -> String {
    let expression = node.expression();
    if let Some(new) = node.increment() {
        let lists = if expression.is_directed() {
            vec![("→", new.heads), ("←", new.tails)]
        } else {
            vec![("–", new.heads)]
        };
        let filled = lists.into_iter().filter(|(_, list)| !list.is_empty());
        return filled
            .map(|(sign, list)| format!("{sign} {}", names(expression, list.iter().copied())))
            .collect::<Vec<_>>()
            .join(" ");
    }
    if let Some(pattern) = node.group_pattern() {
        let groups = counted(pattern.names().len(), "group", "groups");
        return format!("({}, {groups})", counted(node.vertex_count(), "vertex", "vertices"));
    }
    let ends = node.vertices().next().zip(node.vertices().next_back());
    match ends {
        _ if node.operation() == Operation::Vertex => String::new(),
        Some((first, last)) if node.vertex_count() > 3 && node.is_numbered_set() => {
            format!("{}…{}", vertex_name(expression, first), vertex_name(expression, last))
        }
        _ if node.vertex_count() <= 4 => names(expression, node.vertices()),
        _ => format!("({})", counted(node.vertex_count(), "vertex", "vertices")),
    }
}

/// What stands in for work that the user has stopped.
pub fn stopped() -> String {
    format!("Stopped. {} takes it up again.", Action::Reload.key())
}

/// "7 vertices, 15 edges".
pub fn size(node: Node<'_>) -> String {
    format!(
        "{}, {}",
        counted(node.vertex_count(), "vertex", "vertices"),
        edges(node.expression(), node.edge_count())
    )
}

pub fn parameters(parameters: Parameters) -> String {
    format!("k {}, h {}, ℓ {}", grouped(parameters.k), grouped(parameters.h), grouped(parameters.l))
}

/// "15 edges", or arcs.
pub fn edges(expression: &Expression, count: u64) -> String {
    if expression.is_directed() { counted(count, "arc", "arcs") } else { counted(count, "edge", "edges") }
}

/// " of weight 2", where there is that edge and edges have weights.
pub fn of_weight(expression: &Expression, tail: VertexId, head: VertexId) -> String {
    let weight = expression.edge_weight(tail, head).filter(|_| expression.has_edge_weights());
    weight.map(|weight| format!(" of weight {}", grouped(weight))).unwrap_or_default()
}

/// The length in bytes of the longest start of `text` that fits in `width` columns.
fn fitting(text: &str, width: usize) -> usize {
    let mut used = 0;
    let overflows = |&(_, c): &(usize, char)| {
        used += c.width();
        used > width
    };
    text.char_indices().find(overflows).map_or(text.len(), |(end, _)| end)
}

/// `text` in at most `width` columns, with `…` where it was cut.
pub fn cut(text: &str, width: usize) -> String {
    match width {
        _ if fitting(text, width) == text.len() => text.into(),
        0 => String::new(),
        _ => format!("{}…", &text[..fitting(text, width - 1)]),
    }
}

/// `text` less its first `columns`.
pub fn skip_columns(text: &str, columns: usize) -> &str {
    &text[fitting(text, columns)..]
}

/// `text` in lines of at most `width` columns, broken at spaces where it has them.
pub fn wrap(text: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = text;
    loop {
        let first = rest.chars().next().map_or(0, char::len_utf8);
        let end = fitting(rest, width).max(first);
        if end == rest.len() {
            lines.push(rest);
            return lines;
        }
        let space = if rest[end..].starts_with(' ') {
            Some(end)
        } else {
            rest[..end].rfind(' ').filter(|&at| at > 0)
        };
        lines.push(&rest[..space.unwrap_or(end)]);
        rest = &rest[space.map_or(end, |at| at + 1)..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_loses_nothing_but_the_spaces_at_breaks() {
        assert_eq!(wrap("one two three", 7), ["one two", "three"]);
        assert_eq!(wrap("1,000,000 x", 4), ["1,00", "0,00", "0 x"]);
        assert_eq!(wrap("日本語", 1), ["日", "本", "語"]);
    }

    #[test]
    fn cutting_counts_columns() {
        assert_eq!(cut("日本語", 5), "日本…");
        assert_eq!(cut("abc", 3), "abc");
        assert_eq!(cut("ｶﾞｷﾞ", 3), "ｶﾞ…");
    }
}
