//! Pieces of text that the explanations of all problems share.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::iter;

use crate::expr::{Expression, GroupPattern, Node, VertexId};
use crate::text::{grouped, printable, shortened};
use crate::weight::Weight;

/// How many terms or names a sentence lists before it abbreviates.
pub(super) const MOST_LISTED: usize = 6;

/// A sum with its first few terms. It prints as "1 + 2 = 3", or as the total alone if the terms would say no
/// more than the total.
pub(super) struct Sum<T> {
    terms: Vec<String>,
    pub total: T,
}

impl<T: Display> Sum<T> {
    pub fn new(terms: impl IntoIterator<Item = String>, total: T) -> Self {
        Self { terms: terms.into_iter().take(MOST_LISTED + 1).collect(), total }
    }

    /// This sum as one term of a longer sum: spelled out if it is short and has a product in it, and
    /// otherwise its total.
    pub fn as_term(&self) -> String {
        const LONGEST: usize = 36;
        match self.terms.join(" + ") {
            _ if self.terms.len() > MOST_LISTED => grouped(&self.total),
            spelled if !spelled.contains('·') || spelled.chars().count() > LONGEST => grouped(&self.total),
            spelled if self.terms.len() > 1 => format!("({spelled})"),
            spelled => spelled,
        }
    }
}

impl<T: Display + Copy + Default + PartialEq + iter::Sum> Sum<T> {
    pub fn of(counts: impl ExactSizeIterator<Item = T> + Clone) -> Self {
        // Among many terms, zeros would crowd out those that matter.
        let shows_zeros = counts.len() <= MOST_LISTED;
        Self::new(
            counts.clone().filter(|&count| shows_zeros || count != T::default()).map(grouped),
            counts.sum(),
        )
    }
}

impl<T: Display> Display for Sum<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (terms, total) = (abbreviated(self.terms.iter().cloned(), " + "), grouped(&self.total));
        if terms.is_empty() || terms == total { f.write_str(&total) } else { write!(f, "{terms} = {total}") }
    }
}

/// A vertex's label or name, safe to print and of bounded length.
pub(super) fn name(expression: &Expression, vertex: VertexId) -> String {
    expression.short_caption(vertex, 40)
}

/// A vertex as `solve` shows it to people: with its label, and safe to print.
pub(super) fn caption(expression: &Expression, vertex: VertexId) -> String {
    printable(&expression.caption(vertex)).into_owned()
}

/// A name for the child at `position`, if it has any: its key, else its only vertex, else its label.
pub(super) fn own_name(node: Node<'_>, position: usize) -> Option<Cow<'_, str>> {
    let (child, expression) = (node.child(position), node.expression());
    let only_vertex = child.vertices().next().filter(|_| child.vertex_count() == 1);
    // In the expression of a table, a key is named after its child's first vertex, which says less than a
    // label.
    let named_after = child.vertices().next().filter(|_| only_vertex.is_some() || child.label().is_some());
    let is_telling = |key: &&str| named_after.is_none_or(|vertex| expression.name(vertex) != *key);
    // A key that is also the name of a vertex elsewhere would be taken for that vertex.
    let is_clear = |key: &&str| expression.find(key).is_none_or(|vertex| child.contains(vertex));
    let key = node.pattern().map(|pattern| pattern.key(position)).filter(is_telling).filter(is_clear);
    key.map(Cow::from)
        .or(only_vertex.map(|vertex| expression.caption(vertex)))
        .or(child.label().map(Cow::from))
}

/// What a sentence calls the child at `position`: its own name, or else its first vertices, as `{a, b, …}`.
pub(super) fn child_name(node: Node<'_>, position: usize) -> String {
    const FEW: usize = 2;
    let by_vertices = || {
        let vertices = node.child(position).vertices();
        let more = (vertices.len() > FEW).then(|| "…".into());
        let names: Vec<String> =
            vertices.take(FEW).map(|vertex| name(node.expression(), vertex)).chain(more).collect();
        format!("{{{}}}", names.join(", "))
    };
    own_name(node, position).map_or_else(by_vertices, |name| shortened(&name, 40))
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

/// If the pattern of `node` is given by groups, a sentence that says what that means. It lists the groups if
/// they are few.
pub fn groups_in_words(node: Node<'_>) -> Option<String> {
    let pattern = node.group_pattern()?;
    let group = |(name, keys): (&str, &[u32])| {
        let children = abbreviated(keys.iter().map(|&key| child_name(node, key as usize)), ", ");
        format!("{} ({children})", shortened(name, 40))
    };
    let groups = match pattern.names().len() {
        0 => "there is none".into(),
        1..=MOST_LISTED => abbreviated(pattern.names().iter().zip(pattern.groups().all()).map(group), "; "),
        count => format!("there are {} groups, too many to list here", grouped(count)),
    };
    Some(format!("Two children are joined if a group holds both: {groups}."))
}

/// The advice to give when work on groups is refused as too large.
pub(super) fn fewer_groups(expression: &Expression) -> &'static str {
    match expression.provenance.table {
        Some(_) => "leave out the largest groups with --max-group N",
        None => "take the largest groups out of the pattern",
    }
}

/// The weights of the edges that a join, an order or a substitution makes: "each 2" or
/// "p – q 2, q – r 0.5". `None` where the expression has no edge weights.
pub(super) fn own_edge_weights(node: Node<'_>) -> Option<String> {
    let expression = node.expression();
    let number = |units| grouped(expression.edge_scale().weight(units));
    expression.has_edge_weights().then(|| {
        let pattern = match (node.pattern(), node.group_pattern()) {
            (Some(pattern), None) => pattern,
            (_, grouped) => {
                return format!("each {}", number(grouped.map_or(node.serial_weight(), GroupPattern::units)));
            }
        };
        let (directed, key) = (expression.is_directed(), |key: u32| child_name(node, key as usize));
        let edges = pattern.live().weighted_edges(directed);
        let link = if directed { "→" } else { "–" };
        let listed = abbreviated(
            edges.map(|(i, j, units)| format!("{} {link} {} {}", key(i), key(j), number(units))),
            ", ",
        );
        if listed.is_empty() { "none".into() } else { listed }
    })
}
