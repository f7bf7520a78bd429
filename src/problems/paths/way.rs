//! Explains the shortest path between two vertices in the graph of one node, term by term.
//!
//! Every term of an operation's formula can be read off a shortest path. Where the path passes through a
//! child, the part inside weighs exactly the child's msp, since otherwise there would be a lighter path.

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
    /// The explanation, in a few sentences.
    pub sentences: Vec<String>,
    /// A shortest path, or the negative cycle that leaves it undefined.
    pub witness: Option<Witness>,
    /// The weight of the witness.
    pub weight: Option<Weight>,
}

/// Explains the way from `u` to `v` in the graph of `node`, which has both. `place` is the phrase by which
/// the sentences refer to that graph.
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

/// Sentences on how the operation of `node` finds `path`, a shortest path in its graph. Returns no sentence
/// if the path lies inside one child.
fn last_step(node: Node<'_>, path: &[VertexId]) -> Vec<String> {
    let (expression, whole) = (node.expression(), distance(node.expression(), path));
    let Some(new) = node.vertex() else {
        // Where every child is one vertex, the formula only repeats the path.
        let is_telling = !node.has_only_vertices() && by_child(node, path).len() > 1;
        return Vec::from_iter(
            is_telling.then(|| format!("{} = {}.", whole.name, Summands::across(node, path))),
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

/// One term of a sum: a weight, and its name in a formula.
pub struct Summand {
    name: String,
    units: Units,
}

/// A sum of named weights. It prints as "w(a) + w(b) = 1 + (-2) = -1".
pub struct Summands {
    terms: Vec<Summand>,
    scale: Scale,
}

impl Summands {
    pub(super) fn new(expression: &Expression, terms: impl IntoIterator<Item = Summand>) -> Self {
        Self { terms: terms.into_iter().collect(), scale: expression.weights().scale() }
    }

    /// The terms of a shortest `path` that leaves a child of `node`: out(u) for its first vertex u, the msp
    /// of each child that it passes, and in(v) for its last vertex v.
    pub fn across(node: Node<'_>, path: &[VertexId]) -> Self {
        let (expression, mut terms) = (node.expression(), passage(node, path));
        for (side, position, vertex) in [("out", 0, path[0]), ("in", terms.len() - 1, path[path.len() - 1])] {
            let is_alone = node.child(node.child_position_of(vertex)).vertex_count() == 1;
            terms[position].name =
                format!("{}({})", if is_alone { "w" } else { side }, name(expression, vertex));
        }
        Self::new(expression, terms)
    }

    /// The sum by names, as in "w(a) + w(b)".
    pub fn names(&self) -> String {
        let more = (self.terms.len() > MOST_TERMS).then_some("…");
        self.terms.iter().take(MOST_TERMS).map(|term| &*term.name).chain(more).collect::<Vec<_>>().join(" + ")
    }

    /// The sum by numbers, as in "1 + (-2)". `None` if there is only one term, or there are too many.
    pub fn numbers(&self) -> Option<String> {
        let (first, later) =
            self.terms.split_first().filter(|(_, later)| (1..MOST_TERMS).contains(&later.len()))?;
        let later = later.iter().map(|later| format!(" + {}", term(self.scale.weight(later.units))));
        Some(grouped(self.scale.weight(first.units)) + &String::from_iter(later))
    }
}

impl fmt::Display for Summands {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let total = grouped(self.scale.weight(self.terms.iter().map(|term| term.units).sum()));
        let forms = [Some(self.names()), self.numbers(), Some(total)];
        f.write_str(&forms.into_iter().flatten().collect::<Vec<_>>().join(" = "))
    }
}

/// The weight of `path`, vertex by vertex and edge by edge.
pub fn along(expression: &Expression, path: &[VertexId]) -> Summands {
    let steps = path.iter().enumerate().flat_map(|(position, &vertex)| {
        let arc = position.checked_sub(1).and_then(|before| arc(expression, path[before], vertex));
        arc.into_iter().chain([own_weight(expression, vertex)])
    });
    Summands::new(expression, steps)
}

fn own_weight(expression: &Expression, vertex: VertexId) -> Summand {
    Summand { name: format!("w({})", name(expression, vertex)), units: weight_of(expression, &[vertex]) }
}

/// The term c(tail, head), or `None` if edges have no weights.
fn arc(expression: &Expression, tail: VertexId, head: VertexId) -> Option<Summand> {
    let units = expression.arc_units(tail, head).filter(|_| expression.has_edge_weights())?;
    Some(Summand { name: format!("c({}, {})", name(expression, tail), name(expression, head)), units })
}

/// The term dist(first, last) for `path`, or w(v) if it is one vertex. `path` must be part of a shortest
/// path, so that its weight is that distance.
fn distance(expression: &Expression, path: &[VertexId]) -> Summand {
    match *path {
        [first, .., last] => {
            let name = format!("dist({}, {})", name(expression, first), name(expression, last));
            Summand { name, units: weight_of(expression, path) }
        }
        _ => own_weight(expression, path[0]),
    }
}

fn weight_of(expression: &Expression, path: &[VertexId]) -> Units {
    let arcs = path.windows(2).filter(|_| expression.has_edge_weights());
    let of_arcs = arcs.filter_map(|ends| expression.arc_units(ends[0], ends[1]));
    path.iter().map(|vertex| expression.weights().units()[vertex.index()]).chain(of_arcs).sum()
}

/// Sentences on how an increment finds the shortest paths to its new vertex and from it. `there` ends at that
/// vertex, and `onward` starts there.
pub fn to_and_from_new_vertex(
    expression: &Expression,
    there: &[VertexId],
    onward: &[VertexId],
) -> Vec<String> {
    let (new, before, after) = (onward[0], &there[..there.len() - 1], &onward[1..]);
    let (x, link) = (name(expression, new), if expression.is_directed() { "arc" } else { "edge" });
    let sum = |path, terms: [Option<Summand>; 3]| {
        format!(
            "{} = {}",
            distance(expression, path).name,
            Summands::new(expression, terms.into_iter().flatten())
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

/// The terms of `path`: one named msp(child) for each child that it passes, and one for each weighted edge
/// between two children.
pub(super) fn passage(node: Node<'_>, path: &[VertexId]) -> Vec<Summand> {
    let (expression, mut terms, mut last) = (node.expression(), Vec::new(), None);
    let child = |vertex| child_name(node, node.child_position_of(vertex));
    for part in by_child(node, path) {
        let connection = last.and_then(|last| Some((last, arc(expression, last, part[0])?)));
        terms.extend(
            connection.map(|(last, arc)| Summand {
                name: format!("c({}, {})", child(last), child(part[0])),
                ..arc
            }),
        );
        terms.push(Summand { name: format!("msp({})", child(part[0])), units: weight_of(expression, part) });
        last = part.last().copied();
    }
    terms
}
