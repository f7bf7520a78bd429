//! The expression's tree in Graphviz's DOT language.

use super::dot::label;
use super::sink::{Sink, Written};
use crate::expr::{Edges, Expression, Node, Operation, Pattern, VertexId};
use crate::text::{counted, grouped, shortened};
use crate::weight::{Units, Weight};

/// How many neighbours or pattern edges one box lists.
const LISTED: usize = 8;

pub fn write(sink: &mut Sink<'_>) -> Written {
    let expression = sink.expression;
    sink.progress.begin("writing the tree", 0);
    sink.put(&["digraph expression {\n  ordering=out;\n  node [shape=box, style=rounded];\n"])?;
    sink.put(&["  edge [arrowhead=none];\n"])?;
    write_nodes(sink, expression, "n", "")?;
    for node in expression.root().subtree() {
        if let Some(inner) = node.pattern().and_then(Pattern::tree_depth_expression) {
            let prefix = format!("p{}_", node.id().index());
            write_nodes(sink, inner, &prefix, ", style=\"rounded,dashed\"")?;
            let (from, to) = (node.id().index(), inner.root().id().index());
            sink.put(&[&format!("  n{from} -> {prefix}{to} [label=\"pattern\", style=dashed];\n")])?;
        }
    }
    sink.put(&["}\n"])
}

/// Writes the tree of `expression`. Its ids start with `prefix`, which keeps the nodes of a tree-depth
/// pattern apart from those of the main tree.
fn write_nodes(sink: &mut Sink<'_>, expression: &Expression, prefix: &str, style: &str) -> Written {
    for node in expression.root().subtree().rev().filter(|node| !node.is_implicit()) {
        let id = node.id().index();
        let shape = if node.operation() == Operation::Vertex { ", shape=ellipse" } else { "" };
        sink.put(&[&format!("  {prefix}{id} [label={}{shape}{style}];\n", label(&caption(node)))])?;
        for (position, child) in node.children().enumerate().filter(|(_, child)| !child.is_implicit()) {
            let key = node.pattern().map(|pattern| format!(" [label={}]", label(pattern.key(position))));
            let child = child.id().index();
            sink.put(&[&format!("  {prefix}{id} -> {prefix}{child}{};\n", key.unwrap_or_default())])?;
        }
    }
    Ok(())
}

fn caption(node: Node<'_>) -> String {
    let expression = node.expression();
    let mut lines = vec![match (node.operation(), node.vertex()) {
        (Operation::Vertex, Some(vertex)) => expression.name(vertex).into(),
        (_, Some(vertex)) => format!("inc {}", expression.name(vertex)),
        _ => node.keyword().into(),
    }];
    lines.extend(node.label().map(String::from));
    let weight =
        node.vertex().map(|vertex| expression.weight(vertex)).filter(|&weight| weight != Weight::ONE);
    lines.extend(weight.map(|weight| format!("weight {weight}")));
    if expression.has_edge_weights() && matches!(node.operation(), Operation::Join | Operation::Order) {
        lines.push(format!("edge weight {}", expression.edge_scale().weight(node.serial_weight())));
    }
    lines.extend(details(node));
    if node.vertex_count() > 1 {
        let (one, many) = if expression.is_directed() { ("arc", "arcs") } else { ("edge", "edges") };
        let vertices = counted(node.vertex_count(), "vertex", "vertices");
        lines.push(format!("{vertices}, {}", counted(node.edge_count(), one, many)));
    }
    lines.join("\n")
}

/// The lines that say which vertices or edges the node adds.
fn details(node: Node<'_>) -> Vec<String> {
    let expression = node.expression();
    let directed = expression.is_directed();
    let name = |&vertex: &VertexId| shortened(expression.name(vertex), 30);
    let weighted = |text: String, units: Units| match expression.has_edge_weights() {
        true => format!("{text} ({})", expression.edge_scale().weight(units)),
        false => text,
    };
    let end = |(vertex, units)| weighted(name(&vertex), units);
    let heads = |title, count| list(title, node.weighted_heads().map(end), count);
    let lines = match (node.increment(), node.pattern()) {
        (Some(new), _) if directed => {
            [heads("out", new.heads.len()), list("in", node.weighted_tails().map(end), new.tails.len())]
        }
        (Some(new), _) => [heads("neighbors", new.heads.len()), None],
        (_, Some(pattern)) if pattern.tree_depth_expression().is_none() => match pattern.edges() {
            Edges::Listed(_) => {
                let key = |vertex: u32| shortened(pattern.key(vertex as usize), 30);
                let (pairs, sign) = (pattern.weighted_edges(directed), if directed { '→' } else { '–' });
                let edge = |(tail, head, units)| weighted(format!("{}{sign}{}", key(tail), key(head)), units);
                [list("edges", pairs.clone().map(edge), pairs.count()), None]
            }
            Edges::Grouped(grouped) => {
                let names = grouped.names().iter().map(|name| weighted(shortened(name, 30), grouped.units()));
                [list("groups", names, grouped.names().len()), None]
            }
        },
        _ if node.is_numbered_set() => {
            [list("vertices", node.vertices().map(|vertex| name(&vertex)), node.vertex_count()), None]
        }
        _ => [None, None],
    };
    lines.into_iter().flatten().collect()
}

fn list(title: &str, items: impl Iterator<Item = String>, count: usize) -> Option<String> {
    let shown = items.take(LISTED).collect::<Vec<_>>().join(", ");
    let more = if count > LISTED { format!(" and {} more", grouped(count - LISTED)) } else { String::new() };
    (count > 0).then(|| format!("{title}: {shown}{more}"))
}
