//! The way from one vertex to another in the graph of one node, term by term.
//!
//! Every term of an operation's formula can be read off a shortest path. Where that passes through
//! a child, the part inside weighs the child's msp, or a lighter path could be made from it.

use std::fmt;

use super::rate::Rate;
use super::{Paths, ShortestPaths};
use crate::expr::{Expression, Node, VertexId};
use crate::problems::wording::{child_name, name, term};
use crate::progress::{Progress, Stopped};
use crate::report::Witness;
use crate::text::grouped;
use crate::weight::{Scale, Units, Weight};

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
    let (route, weight) = (witness.in_brief(expression), grouped(path.weight));
    let rate = Rate::sentence(&witness, expression);
    let mut sentences = vec![format!("dist({from}, {to}) = {weight} {place}, by {route}.{rate}")];
    sentences.extend(path.groups_in_words(expression));
    let terms = along(expression, &path.vertices);
    sentences.extend(terms.numbers().map(|_| format!("It weighs {terms}.")));
    sentences.extend(last_step(node, &path.vertices));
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
fn last_step(node: Node<'_>, path: &[VertexId]) -> Vec<String> {
    let (expression, whole) = (node.expression(), distance(node.expression(), path));
    let Some(new) = node.vertex() else {
        // Where every child is one vertex, the formula only repeats the path.
        let is_telling = !node.has_only_vertices() && by_child(node, path).len() > 1;
        return Vec::from_iter(
            is_telling.then(|| format!("{} = {}.", whole.name, Terms::across(node, path))),
        );
    };
    let Some(at) = path.iter().position(|&vertex| vertex == new) else { return Vec::new() };
    let (there, onward) = (&path[..=at], &path[at..]);
    let through = (there.len() > 1 && onward.len() > 1).then(|| {
        let terms =
            [distance(expression, there), distance(expression, onward), own_weight(expression, new), whole];
        let [a, b, c, d] = terms.each_ref().map(|term| expression.weights().scale().weight(term.units));
        let [there, onward, own, whole] = terms.map(|term| term.name);
        format!(
            "{whole} = {there} + {onward} − {own} = {} + {} − {} = {}.",
            grouped(a),
            term(b),
            term(c),
            grouped(d)
        )
    });
    through.into_iter().chain(to_and_from_new_vertex(expression, there, onward)).collect()
}

pub struct Term {
    name: String,
    units: Units,
}

/// A sum of named weights. It prints as "w(a) + w(b) = 1 + (-2) = -1".
pub struct Terms {
    terms: Vec<Term>,
    scale: Scale,
}

impl Terms {
    pub(super) fn new(expression: &Expression, terms: impl IntoIterator<Item = Term>) -> Self {
        Self { terms: terms.into_iter().collect(), scale: expression.weights().scale() }
    }

    /// A shortest `path` that leaves a child of `node`: out of its first vertex, through other
    /// children, and into its last vertex.
    pub fn across(node: Node<'_>, path: &[VertexId]) -> Self {
        let (expression, mut terms) = (node.expression(), passage(node, path));
        for (side, position, vertex) in [("out", 0, path[0]), ("in", terms.len() - 1, path[path.len() - 1])] {
            let is_alone = node.child(node.child_position_of(vertex)).vertex_count() == 1;
            terms[position].name =
                format!("{}({})", if is_alone { "w" } else { side }, name(expression, vertex));
        }
        Self::new(expression, terms)
    }

    /// "w(a) + w(b)".
    pub fn names(&self) -> String {
        let more = (self.terms.len() > MOST_TERMS).then_some("…");
        self.terms.iter().take(MOST_TERMS).map(|term| &*term.name).chain(more).collect::<Vec<_>>().join(" + ")
    }

    /// "1 + (-2)", unless there is only one term, or there are too many.
    pub fn numbers(&self) -> Option<String> {
        let (first, later) =
            self.terms.split_first().filter(|(_, later)| (1..MOST_TERMS).contains(&later.len()))?;
        let later = later.iter().map(|later| format!(" + {}", term(self.scale.weight(later.units))));
        Some(grouped(self.scale.weight(first.units)) + &String::from_iter(later))
    }
}

impl fmt::Display for Terms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let total = grouped(self.scale.weight(self.terms.iter().map(|term| term.units).sum()));
        let forms = [Some(self.names()), self.numbers(), Some(total)];
        f.write_str(&forms.into_iter().flatten().collect::<Vec<_>>().join(" = "))
    }
}

/// The weight of `path`, vertex by vertex and edge by edge.
pub fn along(expression: &Expression, path: &[VertexId]) -> Terms {
    let steps = path.iter().enumerate().flat_map(|(position, &vertex)| {
        let arc = position.checked_sub(1).and_then(|before| arc(expression, path[before], vertex));
        arc.into_iter().chain([own_weight(expression, vertex)])
    });
    Terms::new(expression, steps)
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

/// How an increment finds the shortest paths to its vertex and from it. `there` ends at that vertex,
/// and `onward` starts there.
pub fn to_and_from_new_vertex(
    expression: &Expression,
    there: &[VertexId],
    onward: &[VertexId],
) -> Vec<String> {
    let (new, before, after) = (onward[0], &there[..there.len() - 1], &onward[1..]);
    let (x, link) = (name(expression, new), if expression.is_directed() { "arc" } else { "edge" });
    let sum = |path, terms: [Option<Term>; 3]| {
        format!(
            "{} = {}",
            distance(expression, path).name,
            Terms::new(expression, terms.into_iter().flatten())
        )
    };
    let own = || Some(own_weight(expression, new));
    let into = before.last().map(|&tail| {
        let sum = sum(there, [Some(distance(expression, before)), arc(expression, tail, new), own()]);
        format!("A path to {x} is an older path and then one new {link}. The best is {sum}.")
    });
    let out = after.first().map(|&head| {
        let sum = sum(onward, [own(), arc(expression, new, head), Some(distance(expression, after))]);
        format!("A path from {x} is one new {link} and then an older path. The best is {sum}.")
    });
    into.into_iter().chain(out).collect()
}

/// The stretches of `path` that each lie in one child of `node`.
fn by_child<'p>(node: Node<'_>, path: &'p [VertexId]) -> Vec<&'p [VertexId]> {
    path.chunk_by(|&u, &v| node.child_position_of(u) == node.child_position_of(v)).collect()
}

/// A term for each child that `path` passes, named as its msp, and for each weighted edge between two.
pub(super) fn passage(node: Node<'_>, path: &[VertexId]) -> Vec<Term> {
    let (expression, mut terms, mut last) = (node.expression(), Vec::new(), None);
    let child = |vertex| child_name(node, node.child_position_of(vertex));
    for part in by_child(node, path) {
        let connection = last.and_then(|last| Some((last, arc(expression, last, part[0])?)));
        terms.extend(
            connection
                .map(|(last, arc)| Term { name: format!("c({}, {})", child(last), child(part[0])), ..arc }),
        );
        terms.push(Term { name: format!("msp({})", child(part[0])), units: weight_of(expression, part) });
        last = part.last().copied();
    }
    terms
}
