//! The triangles of every node, and how each count came about.

use super::counter::{across_two_terms, count_at_every_node};
use super::local;
use crate::eval::Values;
use crate::expr::{Expression, Increment, Node, Operation};
use crate::problems::Steps;
use crate::problems::underlying::Underlying;
use crate::problems::wording::{MOST_LISTED, abbreviated, name};
use crate::progress::{Progress, Stopped};
use crate::report::{Report, Scalar};
use crate::text::{counted, grouped};

#[derive(Debug)]
pub struct TriangleSteps {
    underlying: Underlying,
    counts: Values<u128>,
}

impl TriangleSteps {
    pub fn new(expression: &Expression, progress: &Progress) -> Result<Self, Stopped> {
        let underlying = Underlying::of(expression);
        let counts = count_at_every_node(underlying.node(expression.root()).expression(), progress)?;
        Ok(Self { underlying, counts })
    }
}

impl Steps for TriangleSteps {
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        vec![
            Scalar::new("vertices", node.vertex_count()),
            Scalar::new("edges", self.underlying.node(node).edge_count()),
            Scalar::new("triangles", *self.counts.of(node)),
        ]
    }

    fn brief(&self, node: Node<'_>) -> String {
        format!("t {}", grouped(self.counts.of(node)))
    }

    fn headline(&self, node: Node<'_>) -> String {
        format!(
            "{}, with {} and {}{}.",
            counted(self.counts.of(node), "triangle", "triangles"),
            counted(node.vertex_count(), "vertex", "vertices"),
            counted(self.underlying.node(node).edge_count(), "edge", "edges"),
            if node.expression().is_directed() { " (directions ignored)" } else { "" },
        )
    }

    fn explain(&self, given: Node<'_>, _: &Progress) -> Vec<String> {
        let node = self.underlying.node(given);
        let mut lines = match (node.increment(), node.operation()) {
            (Some(new), _) => self.explain_increment(node, new),
            _ if node.vertex_count() == 0 => vec!["No vertices, so no edges and no triangles.".into()],
            (_, Operation::Vertex) => vec!["A single vertex has no edges and no triangles.".into()],
            (_, operation) if node.is_numbered_set() => vec![self.explain_numbered_set(node, operation)],
            (_, Operation::Union) => {
                let sum = self.inside(node);
                vec![format!("A union adds no edges, so each triangle lies inside one child: {sum}.")]
            }
            _ => self.explain_substitution(node),
        };
        if given.expression().is_directed() && node.own_blocks().next().is_some() {
            lines
                .push("Directions are ignored: arcs between the same two vertices count as one edge.".into());
        }
        lines
    }

    fn report(&self, node: Node<'_>, progress: &Progress) -> Result<Report, Stopped> {
        let mut report = Report::headed(self.headline(node));
        if node.vertex_count() > 0 {
            report.per_vertex = Some(local::table(local::at(self.underlying.node(node), progress)?.into()));
        }
        Ok(report)
    }
}

impl TriangleSteps {
    fn explain_numbered_set(&self, node: Node<'_>, operation: Operation) -> String {
        let n = node.vertex_count();
        match (operation, n) {
            (Operation::Union, _) => "An independent set has no edges, so no triangles.".into(),
            (_, ..3) => "A clique of fewer than three vertices has no triangle.".into(),
            _ => {
                let [n, less_one, less_two] = [n, n - 1, n - 2].map(grouped);
                let count = grouped(self.counts.of(node));
                format!(
                    "Any three vertices of a clique form a triangle: {n}·{less_one}·{less_two} / 6 = {count}."
                )
            }
        }
    }

    fn explain_increment(&self, node: Node<'_>, new: Increment<'_>) -> Vec<String> {
        let expression = node.expression();
        let (before, after) = (self.counts.of(node.child(0)), self.counts.of(node));
        let x = name(expression, new.vertex);
        if new.heads.is_empty() {
            return vec![format!(
                "{x} has no neighbours below it, so it adds no triangle: still {}.",
                grouped(after)
            )];
        }
        let neighbors = abbreviated(new.heads.iter().map(|&vertex| name(expression, vertex)), ", ");
        vec![
            format!(
                "Triangles: {} before + {} through {x} = {}.",
                grouped(before),
                grouped(after - before),
                grouped(after)
            ),
            format!(
                "Each edge between two neighbours of {x} closes one triangle: {} among its {} ({neighbors}).",
                counted(after - before, "edge", "edges"),
                counted(new.heads.len(), "neighbour", "neighbours"),
            ),
        ]
    }

    fn explain_substitution(&self, node: Node<'_>) -> Vec<String> {
        let total = *self.counts.of(node);
        let inside: u128 = self.counts.substitution(node).values().sum();
        let terms = || across_two_terms(node).filter(|term| term.adjacent_vertices > 0);
        let two: u128 = terms().map(|term| u128::from(term.edges) * u128::from(term.adjacent_vertices)).sum();
        let three = total - inside - two;

        let [inside_text, two_text, three_text, total_text] = [inside, two, three, total].map(grouped);
        let mut lines = vec![format!(
            "Triangles: inside one child {inside_text} + across two {two_text} + across three {three_text} = {total_text}."
        )];
        if inside > 0 {
            lines.push(format!("Inside one child: {}.", self.inside(node)));
        }
        if two > 0 {
            let products =
                terms().map(|term| format!("{}·{}", grouped(term.edges), grouped(term.adjacent_vertices)));
            let sum = sum_of(products, two);
            lines.push(format!("Across two, an edge of one child and a vertex of an adjacent one: {sum}."));
        }
        if three > 0 {
            let sum = match first_pattern_triangles(node) {
                Some(products) => sum_of(products, three),
                None => three_text,
            };
            lines.push(format!(
                "Across three, one vertex from each of three mutually adjacent children: {sum}."
            ));
        }
        lines
    }

    fn inside(&self, node: Node<'_>) -> String {
        let counts = self.counts.substitution(node).values();
        // Among many children, zeros would crowd out the terms that matter.
        let shows_zeros = counts.len() <= MOST_LISTED;
        sum_of(counts.clone().filter(|&&count| shows_zeros || count > 0).map(grouped), counts.sum())
    }
}

/// "a + b + … = total".
fn sum_of(terms: impl IntoIterator<Item = String>, total: u128) -> String {
    let (terms, total) = (abbreviated(terms, " + "), grouped(total));
    if terms.is_empty() || terms == total { total } else { format!("{terms} = {total}") }
}

/// The sizes of the first triples of mutually adjacent children, unless the pattern is too large to look.
fn first_pattern_triangles(node: Node<'_>) -> Option<Vec<String>> {
    const MOST_SEARCHED: usize = 64;
    let live: Vec<usize> =
        (0..node.child_ids().len()).filter(|&i| node.child(i).vertex_count() > 0).collect();
    if live.len() > MOST_SEARCHED && node.pattern().is_some() {
        return None;
    }
    let adjacent_after = |a: usize| {
        let live = &live;
        (a + 1..live.len()).filter(move |&b| node.connects(live[a], live[b]))
    };
    let triples = (0..live.len())
        .flat_map(|a| adjacent_after(a).flat_map(move |b| adjacent_after(b).map(move |c| [a, b, c])))
        .filter(|&[a, _, c]| node.connects(live[a], live[c]));
    let product = |triple: [usize; 3]| triple.map(|i| grouped(node.child(live[i]).vertex_count())).join("·");
    Some(triples.take(MOST_LISTED + 1).map(product).collect())
}
