//! What the commands' reports share, for people and in JSON.

use std::fmt::Display;
use std::io::{self, Write};

use crate::expr::{Expression, Node, VertexId};
use crate::formats::Value;
use crate::formats::instance::Instance;
use crate::report::{Column, Datum, Entry, VertexTable};
use crate::text::{counted, printable};

/// The fields of a JSON object, in order.
pub type Fields<'a> = Vec<(&'static str, Value<'a>)>;

/// The fields that every JSON object has, for the graph of `node`.
pub fn size_fields<'a>(node: Node<'_>) -> Fields<'a> {
    vec![
        ("vertices", Value::literal(node.vertex_count())),
        ("edges", Value::literal(node.edge_count())),
        ("directed", Value::literal(node.expression().is_directed())),
    ]
}

/// The names of `vertices`, as a JSON list.
pub fn names<'a>(expression: &'a Expression, vertices: &'a [VertexId]) -> Value<'a> {
    Value::list(vertices.iter().map(|&vertex| Value::text(expression.name(vertex))))
}

/// `datum` as JSON. `order` has every vertex of the expression, in the order in which to list them.
pub fn json<'a>(datum: &'a Datum, expression: &'a Expression, order: &'a [VertexId]) -> Value<'a> {
    match datum {
        Datum::Scalar(value) => Value::optional(value.plain()),
        Datum::Vertex(vertex) => Value::text(expression.name(*vertex)),
        Datum::List(items) => Value::list(items.iter().map(|item| json(item, expression, order))),
        Datum::Vertices(vertices) => names(expression, vertices),
        Datum::Edges(edges) => Value::list(edges.iter().map(|ends| names(expression, ends))),
        Datum::Texts(texts) => {
            Value::list(texts.iter().map(|text| text.as_deref().map_or_else(Value::null, Value::text)))
        }
        Datum::Record(fields) => {
            Value::map(fields.iter().map(|field| (field.key, json(&field.value, expression, order))))
        }
        Datum::ByVertex(column) => Value::map(
            order.iter().map(move |&vertex| (expression.name(vertex), cell(column, vertex, expression))),
        ),
    }
}

/// `table` as JSON: for each name, an object of its columns.
pub fn table_json<'a>(
    table: &'a VertexTable,
    expression: &'a Expression,
    order: &'a [VertexId],
) -> Value<'a> {
    Value::map(order.iter().map(move |&vertex| {
        let cells = table.columns.iter().map(move |column| (column.name(), cell(column, vertex, expression)));
        (expression.name(vertex), Value::map(cells))
    }))
}

fn cell<'a>(column: &Column, vertex: VertexId, expression: &'a Expression) -> Value<'a> {
    match column.entry(vertex.index()) {
        Entry::Scalar(value) => Value::optional(value.plain()),
        Entry::Vertex(other) => Value::text(expression.name(other)),
    }
}

/// The graph's direction and sizes, such as "undirected, 7 vertices, 15 edges".
pub fn sizes(expression: &Expression) -> String {
    let root = expression.root();
    let (direction, one, many) =
        if expression.is_directed() { ("directed", "arc", "arcs") } else { ("undirected", "edge", "edges") };
    format!(
        "{direction}, {}, {}",
        counted(root.vertex_count(), "vertex", "vertices"),
        counted(root.edge_count(), one, many)
    )
}

/// The first line of a report for people.
pub fn write_heading(out: &mut dyn Write, instance: &Instance, file: &str) -> io::Result<()> {
    writeln!(out, "{}: {}", printable(instance.name.as_deref().unwrap_or(file)), sizes(&instance.expression))
}

/// One line of a report for people: a name in the first column, and its value.
pub fn write_row(out: &mut dyn Write, name: &str, value: impl Display) -> io::Result<()> {
    writeln!(out, "{name:<16} {value}")
}
