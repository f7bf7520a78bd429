//! What the problems' explanations are made of.

use std::borrow::Cow;
use std::fmt;

use crate::expr::{Expression, Node, VertexId};
use crate::text::{grouped, printable, shortened};
use crate::weight::Weight;

/// One number of a node's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scalar {
    /// Its field in JSON.
    pub key: &'static str,
    /// Its name for people.
    pub name: &'static str,
    /// The number.
    pub value: ScalarValue,
}

/// An exact number, or none. It prints for people, with digits grouped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScalarValue {
    /// A count.
    Count(u128),
    /// A weight.
    Weight(Weight),
    /// There is no such number.
    None,
}

impl fmt::Display for ScalarValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(count) => f.pad(&grouped(count)),
            Self::Weight(weight) => f.pad(&grouped(weight)),
            Self::None => f.pad("none"),
        }
    }
}

/// How many terms or names a sentence lists before it abbreviates.
pub(super) const MOST_LISTED: usize = 6;

/// A vertex's name, safe to print and of bounded length.
pub(super) fn name(expression: &Expression, vertex: VertexId) -> String {
    shortened(expression.name(vertex), 40)
}

/// What a sentence calls the child at `position`: its key, label or vertex, or else its number.
pub(super) fn child_name(node: Node<'_>, position: usize) -> String {
    let child = node.child(position);
    let only_vertex = child.vertices().next().filter(|_| child.vertex_count() == 1);
    let known = node.pattern().map(|pattern| pattern.key(position));
    match known.or(only_vertex.map(|vertex| node.expression().name(vertex))).or(child.label()) {
        Some(known) => shortened(known, 40),
        None => format!("child {}", position + 1),
    }
}

/// The first few `items` with `separator` between them, and `…` for the rest.
pub(super) fn abbreviated(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    let mut shown: Vec<String> = items.into_iter().take(MOST_LISTED + 1).collect();
    if shown.len() > MOST_LISTED {
        shown[MOST_LISTED] = "…".into();
    }
    shown.join(separator)
}

/// A weight as a term after a sign: in brackets if it is negative.
pub(super) fn term(weight: Weight) -> String {
    if weight.is_negative() { format!("({})", grouped(weight)) } else { grouped(weight) }
}

/// The names of `vertices` with arrows between them, safe to print. Past `most`, the middle is left out.
pub fn route(expression: &Expression, vertices: &[VertexId], most: usize) -> String {
    route_by(vertices, most, |vertex| expression.name(vertex).into())
}

/// As [`route`], with each vertex as `called` gives it.
pub(crate) fn route_by<'e>(
    vertices: &[VertexId],
    most: usize,
    called: impl Fn(VertexId) -> Cow<'e, str>,
) -> String {
    let joined = |part: &[VertexId]| {
        let names: Vec<_> = part.iter().map(|&vertex| printable(&called(vertex)).into_owned()).collect();
        names.join(" → ")
    };
    if vertices.len() <= most {
        return joined(vertices);
    }
    let (first, last) = (&vertices[..most / 2], &vertices[vertices.len() - most / 2..]);
    let hidden = grouped(vertices.len() - first.len() - last.len());
    format!("{} → … {hidden} more … → {}", joined(first), joined(last))
}
