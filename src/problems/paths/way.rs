//! The way from one vertex to another in the graph of one node, term by term.
//!
//! Every term of an operation's formula can be read off a shortest path. Where that passes through
//! a child, the part inside weighs the child's msp, or a lighter path could be made from it.

use super::rate::Rate;
use super::{Path, Paths, ShortestPaths};
use crate::expr::{Expression, Node, VertexId};
use crate::problems::wording::{child_name, name, term};
use crate::progress::{Progress, Stopped};
use crate::report::Witness;
use crate::text::grouped;
use crate::weight::{Units, Weight};

/// The most terms that a sum spells out.
const MOST_TERMS: usize = 9;

/// How to get from one vertex to another.
pub struct Way {
    /// In a few sentences.
    pub sentences: Vec<String>,
    /// A shortest path, or the negative cycle that leaves it undefined.
    pub witness: Option<Witness>,
    /// What that weighs.
    pub weight: Option<Weight>,
}

/// The way from `u` to `v` in the graph of `node`, which has both. `place` says where that is.
pub fn way_between(
    node: Node<'_>,
    [u, v]: [VertexId; 2],
    place: &str,
    progress: &Progress,
) -> Result<Way, Stopped> {
    let expression = node.expression();
    let [from, to] = [u, v].map(|vertex| name(expression, vertex));
    let path = match ShortestPaths::of(node, progress)? {
        Paths::NegativeCycle(cycle) => {
            let (round, weight) = (cycle.witness().in_brief(expression), grouped(cycle.weight));
            let sentence =
                format!("Shortest paths are undefined {place}: the cycle {round} weighs {weight}.");
            return Ok(Way {
                sentences: vec![sentence],
                witness: Some(cycle.witness()),
                weight: Some(cycle.weight),
            });
        }
        Paths::Shortest(paths) => paths.path(u, v),
    };
    let Some(path) = path else {
        let sentences = vec![format!("No path leads from {from} to {to} {place}.")];
        return Ok(Way { sentences, witness: None, weight: None });
    };
    let witness = path.witness("shortest path");
    let (along, weight) = (witness.in_brief(expression), grouped(path.weight));
    let rate = Rate::sentence(&witness, expression);
    let mut sentences = vec![format!("dist({from}, {to}) = {weight} {place}, by {along}.{rate}")];
    sentences.extend(path.groups_in_words(expression));
    let steps = path.vertices.iter().enumerate().flat_map(|(position, &vertex)| {
        let arc = position.checked_sub(1).and_then(|before| arc(expression, path.vertices[before], vertex));
        arc.into_iter().chain([own_weight(expression, vertex)])
    });
    let terms: Vec<Term> = steps.take(MOST_TERMS + 1).collect();
    sentences.extend(
        (2..=MOST_TERMS).contains(&terms.len()).then(|| format!("It weighs {}.", sum(expression, &terms))),
    );
    sentences.extend(last_step(node, &path));
    if let Some(child) = node.children().find(|child| u != v && child.contains(u) && child.contains(v))
        && let Paths::Shortest(paths) = ShortestPaths::of(child, progress)?
    {
        sentences.push(match paths.path(u, v).map(|before| before.weight) {
            Some(before) if before == path.weight => "This step leaves that distance as it was.".into(),
            Some(before) => format!("Before this step it was {}.", grouped(before)),
            None => "Before this step there was no path.".into(),
        });
    }
    Ok(Way { sentences, witness: Some(witness), weight: Some(path.weight) })
}

/// How the operation of `node` finds `path`, a shortest one in its graph. Nothing if a child has it already.
pub fn last_step(node: Node<'_>, path: &Path) -> Vec<String> {
    match node.vertex() {
        _ if path.vertices.len() < 2 => Vec::new(),
        Some(new) => through_new_vertex(node.expression(), new, &path.vertices),
        None => across_children(node, &path.vertices),
    }
}

struct Term {
    name: String,
    units: Units,
}

fn own_weight(expression: &Expression, vertex: VertexId) -> Term {
    Term { name: format!("w({})", name(expression, vertex)), units: weight_of(expression, &[vertex]) }
}

/// Nothing where edges have no weights.
fn arc(expression: &Expression, tail: VertexId, head: VertexId) -> Option<Term> {
    let units = expression.arc_units(tail, head).filter(|_| expression.has_edge_weights())?;
    Some(Term { name: format!("c({}, {})", name(expression, tail), name(expression, head)), units })
}

/// For a part of a shortest path, which is one too.
fn distance(expression: &Expression, path: &[VertexId]) -> Term {
    match *path {
        [first, .., last] => {
            let name = format!("dist({}, {})", name(expression, first), name(expression, last));
            Term { name, units: weight_of(expression, path) }
        }
        _ => own_weight(expression, path[0]),
    }
}

fn weight_of(expression: &Expression, path: &[VertexId]) -> Units {
    let arcs = path.windows(2).filter(|_| expression.has_edge_weights());
    let of_arcs = arcs.filter_map(|ends| expression.arc_units(ends[0], ends[1]));
    path.iter().map(|vertex| expression.weights().units()[vertex.index()]).chain(of_arcs).sum()
}

/// "a + b = 1 + (-2) = -1".
fn sum(expression: &Expression, terms: &[Term]) -> String {
    let weight = |units| expression.weights().scale().weight(units);
    let total = grouped(weight(terms.iter().map(|term| term.units).sum()));
    let mut names: Vec<&str> = terms.iter().take(MOST_TERMS).map(|term| &*term.name).collect();
    names.extend((terms.len() > MOST_TERMS).then_some("…"));
    if !(2..=MOST_TERMS).contains(&terms.len()) {
        return format!("{} = {total}", names.join(" + "));
    }
    let later = terms[1..].iter().map(|later| format!(" + {}", term(weight(later.units))));
    format!(
        "{} = {}{} = {total}",
        names.join(" + "),
        grouped(weight(terms[0].units)),
        String::from_iter(later)
    )
}

fn through_new_vertex(expression: &Expression, new: VertexId, path: &[VertexId]) -> Vec<String> {
    let Some(at) = path.iter().position(|&vertex| vertex == new) else { return Vec::new() };
    let (x, there, onward) =
        (name(expression, new), distance(expression, &path[..=at]), distance(expression, &path[at..]));
    let link = if expression.is_directed() { "arc" } else { "edge" };
    let (before, after) = (&path[..at], &path[at + 1..]);
    let mut sentences = Vec::new();
    if !before.is_empty() && !after.is_empty() {
        let (whole, own) = (distance(expression, path), own_weight(expression, new));
        let [a, b, c, d] =
            [&there, &onward, &own, &whole].map(|term| expression.weights().scale().weight(term.units));
        let numbers = format!("{} + {} − {} = {}", grouped(a), term(b), term(c), grouped(d));
        sentences
            .push(format!("{} = {} + {} − {} = {numbers}.", whole.name, there.name, onward.name, own.name));
    }
    if let Some(&tail) = before.last() {
        let terms = [
            Some(distance(expression, before)),
            arc(expression, tail, new),
            Some(own_weight(expression, new)),
        ];
        let sum = sum(expression, &Vec::from_iter(terms.into_iter().flatten()));
        sentences.push(format!(
            "Each {link} into {x} is tried after the child's distances, and the best gives {} = {sum}.",
            there.name
        ));
    }
    if let Some(&head) = after.first() {
        let terms = [
            Some(own_weight(expression, new)),
            arc(expression, new, head),
            Some(distance(expression, after)),
        ];
        let sum = sum(expression, &Vec::from_iter(terms.into_iter().flatten()));
        sentences.push(format!(
            "Each {link} out of {x} is tried before the child's distances, and the best gives {} = {sum}.",
            onward.name
        ));
    }
    sentences
}

fn across_children(node: Node<'_>, path: &[VertexId]) -> Vec<String> {
    let expression = node.expression();
    let parts: Vec<&[VertexId]> =
        path.chunk_by(|&u, &v| node.child_position_of(u) == node.child_position_of(v)).collect();
    // Where every child is one vertex, the formula only repeats the path.
    let ([first, .., last], false) = (&parts[..], node.has_only_vertices()) else { return Vec::new() };
    let child = |part: &[VertexId]| child_name(node, node.child_position_of(part[0]));
    let mut gap = Vec::new();
    for (position, pair) in parts.windows(2).enumerate() {
        let msp = || Term { name: format!("msp({})", child(pair[0])), units: weight_of(expression, pair[0]) };
        gap.extend((position > 0).then(msp));
        let connection = arc(expression, pair[0][pair[0].len() - 1], pair[1][0]);
        gap.extend(
            connection.map(|arc| Term { name: format!("c({}, {})", child(pair[0]), child(pair[1])), ..arc }),
        );
    }
    let end = |side: &str, vertex: VertexId, part: &[VertexId]| match node
        .child(node.child_position_of(vertex))
        .vertex_count()
    {
        1 => own_weight(expression, vertex),
        _ => Term {
            name: format!("{side}({} within {})", name(expression, vertex), child(part)),
            units: weight_of(expression, part),
        },
    };
    let between = Term { name: "gap".into(), units: gap.iter().map(|term| term.units).sum() };
    let terms = [end("out", path[0], first), between, end("in", path[path.len() - 1], last)];
    let gap = if gap.is_empty() { "0, since no child lies between".into() } else { sum(expression, &gap) };
    vec![format!("{} = {}, where gap = {gap}.", distance(expression, path).name, sum(expression, &terms))]
}
