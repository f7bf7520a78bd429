//! How each verdict came about: a negative cycle, or else the msp.

use super::detector::{Arrival, Verdict, pattern_in_values};
use super::way::{Summands, passage};
use super::{NegativeCycle, Paths, ShortestPaths, TwoLeast, Verdicts};
use crate::expr::{Node, Operation, VertexId};
use crate::problems::wording::{abbreviated, child_name, name, own_edge_weights, term};
use crate::progress::Progress;
use crate::report::{Explanation, Rule, route};
use crate::text::grouped;
use crate::weight::{Units, Weight};

/// Up to this many nodes, an explanation searches the node's graph anew to find its example.
const MOST_NODES_SEARCHED: usize = 80;

const EMPTY: Rule =
    Rule::new("The empty graph has no path", "msp (the lightest path's weight) does not exist");

const INHERITED: Rule = Rule::new(
    "A negative cycle of a child stays in the graph",
    "the value is that cycle, whose weight is below 0",
);

/// The shortest paths of `node`, or `None` if it is too large to search or has a negative cycle.
pub fn paths_if_small(node: Node<'_>) -> Option<ShortestPaths<'_>> {
    let is_small = node.node_range().len() <= MOST_NODES_SEARCHED;
    match is_small.then(|| ShortestPaths::of(node, &Progress::new()))?.ok()? {
        Paths::Shortest(paths) => Some(paths),
        Paths::NegativeCycle(_) => None,
    }
}

fn weight(node: Node<'_>, units: Units) -> Weight {
    node.expression().weights().scale().weight(units)
}

fn number(node: Node<'_>, units: Units) -> String {
    grouped(weight(node, units))
}

impl Verdicts {
    pub fn rule(&self, node: Node<'_>) -> Rule {
        match node.operation() {
            _ if node.vertex_count() == 0 => EMPTY,
            _ if self.negative_cycle(node).is_some_and(|cycle| cycle.node != node.id()) => INHERITED,
            Operation::Vertex => Rule::new(
                "The only path is the vertex itself",
                "msp (the lightest path's weight) = its weight w",
            ),
            Operation::Union => Rule::new(
                "A union adds no edges, so each path stays inside one child",
                "msp (the lightest path's weight) = the least msp of a child",
            ),
            Operation::Increment => Rule::new(
                "Any new cycle or lighter path passes the new vertex x",
                "msp = min(msp before, in(x) + out(x) − w(x)), if no cycle is negative",
            )
            .by_lemma(13),
            _ => Rule::new(
                "Each child acts as one vertex that weighs its msp",
                "msp = the lightest path among them, unless a cycle of them is negative",
            )
            .by_lemma(if node.has_tree_depth_pattern() { 18 } else { 17 }),
        }
    }

    pub fn work_out(&self, node: Node<'_>, progress: &Progress) -> Explanation {
        let msp = match self.verdicts.of(node) {
            Verdict::Empty => return Explanation::new("0 vertices", "There is no path, and no cycle."),
            Verdict::Cycle(cycle) => return of_cycle(node, cycle),
            Verdict::Msp(msp) => *msp,
        };
        let lightest = format!("The lightest path weighs {}.", number(node, msp));
        let arrival = self.arrivals.binary_search_by_key(&node.id(), |arrival| arrival.node).ok();
        let mut explanation = match (node.vertex(), arrival) {
            (Some(vertex), Some(index)) => self.of_increment(node, vertex, self.arrivals[index], msp),
            (Some(vertex), None) => Explanation::new(
                format!("msp = w({}) = {}", name(node.expression(), vertex), number(node, msp)),
                "",
            ),
            _ if node.own_blocks().next().is_none() => Explanation::new(self.least_of_children(node), ""),
            _ => self.of_substitution(node, msp, progress),
        };
        explanation.result += &lightest;
        explanation
    }

    /// "msp = min(3, 1) = 1", for a node that adds no lighter path.
    pub fn least_of_children(&self, node: Node<'_>) -> String {
        let msps = node.children().filter_map(|child| self.msp(child)).map(grouped);
        format!(
            "msp = min({}) = {}",
            abbreviated(msps, ", "),
            self.msp(node).map(grouped).unwrap_or_default()
        )
    }

    fn of_increment(&self, node: Node<'_>, vertex: VertexId, arrival: Arrival, msp: Units) -> Explanation {
        let expression = node.expression();
        let (x, own) = (name(expression, vertex), expression.weights().units()[vertex.index()]);
        let (before, into) = (self.verdicts.of(node.child(0)).msp(), number(node, arrival.in_value));
        // A lighter msp is that of a path through the new vertex, which tells out(x) without a search.
        let out = match before.is_none_or(|before| msp < before) {
            true => Some(weight(node, msp - arrival.in_value + own)),
            false => paths_if_small(node).map(|paths| paths.least_out_of(vertex)),
        };
        let (before, msp) = (before.map_or("∞".into(), |before| number(node, before)), number(node, msp));
        let example = match out {
            Some(out) => vec![
                format!("msp = min({before}, {into} + {} − {}) = {msp}", term(out), term(weight(node, own))),
                format!("the lightest paths to and from {x} weigh in = {into} and out = {}", grouped(out)),
            ],
            None => vec![format!(
                "in({x}) = {into}, and no path through {x} is lighter than the msp before, {msp}"
            )],
        };
        let mut details = vec![in_value_in_words(node, vertex, arrival)];
        details.extend(arrival.least_lowered.map(|least| {
            let least = number(node, least);
            format!(
                "By a path through {x}, some other vertices get a lower in(v), of which the least is {least}."
            )
        }));
        Explanation {
            example,
            result: format!("No cycle through {x} is negative. "),
            details,
            ..Default::default()
        }
    }

    fn of_substitution(&self, node: Node<'_>, msp: Units, progress: &Progress) -> Explanation {
        let children = self.verdicts.substitution(node);
        let live = || {
            children.values().enumerate().filter_map(|(position, verdict)| Some((position, verdict.msp()?)))
        };
        let Ok(Ok(in_values)) = pattern_in_values(children, progress) else { return Explanation::default() };
        let weighed =
            live().map(|(position, msp)| format!("{}: {}", child_name(node, position), number(node, msp)));
        let lightest = match live().any(|(_, own)| own == msp) {
            true => format!("{}, as no longer path is lighter", self.least_of_children(node)),
            false => match paths_if_small(node).and_then(|paths| paths.msp()) {
                Some(path) => {
                    format!("msp = {}", Summands::new(node.expression(), passage(node, &path.vertices)))
                }
                None => {
                    let ends =
                        abbreviated(live().map(|(position, _)| number(node, in_values[position])), ", ");
                    format!(
                        "msp = min({ends}) = {}, of the lightest paths into each child",
                        number(node, msp)
                    )
                }
            },
        };
        let lightest_two = TwoLeast::of(children.values().map(Verdict::msp));
        let result = match (node.operation(), lightest_two.least.zip(lightest_two.second)) {
            (Operation::Join, Some((least, second))) => {
                format!("The lightest new cycle weighs {}. ", there_and_back(node, [least.msp, second.msp]))
            }
            (Operation::Order, _) => "No arc leads back, so there is no new cycle. ".into(),
            _ => "No cycle of the pattern is negative. ".into(),
        };
        let lowered = live().filter(|&(position, msp)| in_values[position] < msp);
        let shifts = lowered.map(|(position, msp)| {
            format!("{} by {}", child_name(node, position), number(node, msp - in_values[position]))
        });
        let shifted = match abbreviated(shifts, ", ") {
            none if none.is_empty() => {
                "No child gains by being entered from another, so the potentials stay.".into()
            }
            shifts => format!("Paths from other children lower the potentials of {shifts}."),
        };
        let edges =
            own_edge_weights(node).map(|weights| format!("The edges between children weigh {weights}."));
        Explanation {
            example: vec![format!("the children weigh {}", abbreviated(weighed, ", ")), lightest],
            result,
            details: edges.into_iter().chain([shifted]).collect(),
            ..Default::default()
        }
    }
}

fn in_value_in_words(node: Node<'_>, vertex: VertexId, arrival: Arrival) -> String {
    let expression = node.expression();
    let (x, into) = (name(expression, vertex), number(node, arrival.in_value));
    let Some(tail) = arrival.best_tail else {
        return format!(
            "Nothing leads to {x}, so the lightest path that ends there is in({x}) = w({x}) = {into}."
        );
    };
    let (u, own) = (name(expression, tail), grouped(expression.weight(vertex)));
    let (offer, numbers) = match expression.arc_units(tail, vertex).filter(|_| expression.has_edge_weights())
    {
        Some(arc) => (
            format!("in({u}) + c({u}, {x})"),
            format!("{} + {}", number(node, arrival.best_offer - arc), term(weight(node, arc))),
        ),
        None => (format!("in({u})"), number(node, arrival.best_offer)),
    };
    format!(
        "A path starts at {x}, or comes by its best neighbour {u}: in({x}) = w({x}) + min(0, {offer}) = {own} + min(0, {numbers}) = {into}."
    )
}

/// Spells out the weight of a cycle between two children of a join: their `msps`, plus two edges if edges
/// have weights.
fn there_and_back(node: Node<'_>, msps: [Units; 2]) -> String {
    let edge = node.serial_weight();
    let edges = node.expression().has_edge_weights().then(|| format!(" + 2·{}", term(weight(node, edge))));
    format!(
        "{} + {}{} = {}",
        number(node, msps[0]),
        term(weight(node, msps[1])),
        edges.unwrap_or_default(),
        number(node, msps[0] + msps[1] + 2 * edge)
    )
}

/// Spells out a sum of weights, as in "a + (-b) + …".
fn sum_of(weights: impl Iterator<Item = Weight>) -> String {
    let terms =
        weights.enumerate().map(|(index, weight)| if index == 0 { grouped(weight) } else { term(weight) });
    abbreviated(terms, " + ")
}

fn of_cycle(node: Node<'_>, cycle: &NegativeCycle) -> Explanation {
    let (expression, closed) = (node.expression(), cycle.witness());
    let mut sum = sum_of(cycle.vertices.iter().map(|&vertex| expression.weight(vertex)));
    if expression.has_edge_weights() {
        let edges = sum_of(closed.arcs().filter_map(|[tail, head]| expression.edge_weight(tail, head)));
        sum = format!("its vertices and then its edges: ({sum}) + ({edges})");
    }
    let example =
        format!("{} weighs {sum} = {}", route(expression, &closed.vertices, 12), grouped(cycle.weight));
    let result = match node.vertex() {
        _ if cycle.node != node.id() => "A child already has a negative cycle, and it stays.".into(),
        Some(vertex) => {
            format!("A cycle through {} is negative, so there is no msp.", name(expression, vertex))
        }
        None => "A cycle of children is negative. Each is passed by its lightest path.".into(),
    };
    let is_one_edge = !expression.is_directed() && cycle.vertices.len() == 2;
    let remark =
        is_one_edge.then(|| "An undirected edge is two arcs, so going there and back is a cycle.".into());
    Explanation { details: remark.into_iter().collect(), ..Explanation::new(example, result) }
}
