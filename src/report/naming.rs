//! What the viewer, the overview and the web page call a node or a vertex. All of it is safe to print.
//!
//! A vertex has a unique *name*, and may have a *label*, which is free text on the node that makes the vertex
//! (its `home`). Its *caption* is the label, or the name if it has no label. Where the label is also another
//! vertex's name or label, the caption is `label (name)`.

use crate::expr::{Expression, Node, Operation, Parameters, VertexId};
use crate::text::{as_one_word, counted, grouped, shortened};

/// The longest that a user's name or label gets in a row.
const NAME_LENGTH: usize = 80;

/// What people know `vertex` as: its caption, cut to fit a row.
pub fn vertex_name(expression: &Expression, vertex: VertexId) -> String {
    expression.short_caption(vertex, NAME_LENGTH)
}

/// The vertex's name in the file, where [`vertex_name`] does not show it because the caption is the label
/// alone.
pub fn hidden_name(expression: &Expression, vertex: VertexId) -> Option<String> {
    let (name, label) = (expression.name(vertex), expression.home(vertex).label()?);
    (label != name && expression.caption(vertex) == label).then(|| shortened(name, NAME_LENGTH))
}

/// The first few of `vertices`, side by side. A caption with a blank in it is put in quotes.
pub fn names(expression: &Expression, vertices: impl ExactSizeIterator<Item = VertexId>) -> String {
    const FEW: usize = 6;
    let more = if vertices.len() > FEW { " …" } else { "" };
    let words: Vec<String> =
        vertices.take(FEW).map(|vertex| as_one_word(vertex_name(expression, vertex))).collect();
    words.join(" ") + more
}

/// The node's label, in quotes.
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
        // A numbered set is a `clique` or an `independent`, whose vertex names are a prefix and a number.
        Some((first, last)) if node.vertex_count() > 3 && node.is_numbered_set() => {
            format!("{}…{}", vertex_name(expression, first), vertex_name(expression, last))
        }
        _ if node.vertex_count() <= 4 => names(expression, node.vertices()),
        _ => format!("({})", counted(node.vertex_count(), "vertex", "vertices")),
    }
}

/// The size of the node's graph, as in "7 vertices, 15 edges".
pub fn size(node: Node<'_>) -> String {
    format!(
        "{}, {}",
        counted(node.vertex_count(), "vertex", "vertices"),
        edges(node.expression(), node.edge_count())
    )
}

/// The parameters, as in "k 1, h 4, ℓ 2".
pub fn parameters(parameters: Parameters) -> String {
    format!("k {}, h {}, ℓ {}", grouped(parameters.k), grouped(parameters.h), grouped(parameters.l))
}

/// A count of edges, as in "15 edges", or "15 arcs" if the expression is directed.
pub fn edges(expression: &Expression, count: u64) -> String {
    if expression.is_directed() { counted(count, "arc", "arcs") } else { counted(count, "edge", "edges") }
}
