//! The size of the matching at every node, and how each came about.

use std::collections::HashMap;

use super::Matching;
use super::join::{Join, unmatched};
use super::matcher::{Event, Matcher};
use super::solution::{barrier_in_numbers, vertex_table};
use super::substitution::Crossing;
use crate::eval::Values;
use crate::expr::{Expression, Increment, Node, NodeId, Operation, VertexId};
use crate::problems::Steps;
use crate::problems::wording::{MOST_LISTED, abbreviated, child_name, name};
use crate::progress::{Progress, Stopped};
use crate::report::{Report, Scalar, Witness};
use crate::text::{counted, grouped};

pub(super) struct MatchingSteps {
    sizes: Values<u32>,
    events: HashMap<NodeId, Event>,
}

impl MatchingSteps {
    pub fn new(expression: &Expression, progress: &Progress) -> Result<Self, Stopped> {
        let (matcher, sizes) = Matcher::new(expression.root(), progress).keeping_events().run()?;
        Ok(Self { sizes, events: matcher.events.unwrap_or_default() })
    }
}

impl Steps for MatchingSteps {
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        vec![
            Scalar::new("vertices", node.vertex_count()),
            Scalar::new("unmatched", self.unmatched(node)),
            Scalar::new("size", self.size(node)),
        ]
    }

    fn brief(&self, node: Node<'_>) -> String {
        format!("μ {}", grouped(self.size(node)))
    }

    fn headline(&self, node: Node<'_>) -> String {
        format!(
            "{}, with {} of {} unmatched{}.",
            pairs(self.size(node)),
            grouped(self.unmatched(node)),
            vertices(node.vertex_count() as u32),
            if node.expression().is_directed() { " (directions ignored)" } else { "" },
        )
    }

    fn explain(&self, node: Node<'_>, _: &Progress) -> Vec<String> {
        let (n, size) = (grouped(node.vertex_count()), grouped(self.size(node)));
        match (node.increment(), node.operation()) {
            (Some(new), _) => self.explain_increment(node, new),
            _ if node.vertex_count() == 0 => vec!["No vertices, so 0 pairs.".into()],
            (_, Operation::Vertex) => vec!["A single vertex has no partner: 0 pairs.".into()],
            (_, Operation::Union) if node.is_numbered_set() => {
                vec!["An independent set has no edges, so 0 pairs.".into()]
            }
            _ if node.is_numbered_set() => {
                vec![format!("Any two vertices of a clique can be paired: ⌊{n} / 2⌋ = {size}.")]
            }
            (_, Operation::Union) => vec![self.explain_union(node)],
            (_, Operation::Substitution) => self.explain_substitution(node),
            _ => self.explain_join(node),
        }
    }

    fn report(&self, node: Node<'_>, progress: &Progress) -> Result<Report, Stopped> {
        let (expression, matching) = (node.expression(), Matching::of(node, progress)?);
        let mut report = Report::headed(self.headline(node));
        if matching.barrier().next().is_some() {
            let names = abbreviated(matching.barrier().map(|vertex| name(expression, vertex)), ", ");
            report.headline += &format!(" Barrier {names}: {}.", barrier_in_numbers(&matching));
        }
        // The viewer lights up arcs, so each pair goes the way that one does.
        let is_reversed = |u, v| expression.is_directed() && !expression.has_arc(u, v);
        let arcs = matching.pairs().map(|[u, v]| if is_reversed(u, v) { [v, u] } else { [u, v] });
        report.witness = (matching.size() > 0).then(|| Witness::edges("matching", arcs));
        report.per_vertex = Some(vertex_table(&matching));
        Ok(report)
    }
}

impl MatchingSteps {
    fn size(&self, node: Node<'_>) -> u32 {
        *self.sizes.of(node)
    }

    fn unmatched(&self, node: Node<'_>) -> u32 {
        unmatched(node, self.size(node))
    }

    fn explain_increment(&self, node: Node<'_>, new: Increment<'_>) -> Vec<String> {
        let x = name(node.expression(), new.vertex);
        let (before, after) = (grouped(self.size(node.child(0))), self.size(node));
        let reason = match self.events.get(&node.id()) {
            Some(Event::Path(path)) => {
                return vec![
                    format!("One pair more: {before} + 1 = {}.", grouped(after)),
                    explain_path(node.expression(), path),
                ];
            }
            Some(&Event::NoPath { reached }) => format!(
                "The alternating paths from {x} reach {}, all matched, so there is no augmenting path",
                vertices(reached as u32)
            ),
            _ if new.heads.is_empty() && new.tails.is_empty() => format!("{x} has no neighbours below it"),
            _ => format!("Every vertex below {x} is matched already"),
        };
        vec![format!("{reason}: still {}.", pairs(after))]
    }

    fn explain_union(&self, node: Node<'_>) -> String {
        let sizes = self.sizes.substitution(node).values();
        // Among many children, zeros would crowd out the terms that matter.
        let shows_zeros = sizes.len() <= MOST_LISTED;
        let terms = abbreviated(sizes.filter(|&&size| shows_zeros || size > 0).map(grouped), " + ");
        let total = grouped(self.size(node));
        let sum = if terms.contains('+') { format!("{terms} = {total}") } else { total };
        format!("A union adds no edges, so each pair lies inside one child: {sum}.")
    }

    fn explain_join(&self, node: Node<'_>) -> Vec<String> {
        let Some(join) = Join::of(self.sizes.substitution(node)) else { return Vec::new() };
        let Join { need, supply, given_up, crossing, .. } = join;
        let neediest = child_name(node, join.neediest);
        let reason = if need + supply == 0 {
            "The children leave no vertex unmatched, so no pair need cross.".into()
        } else if need <= supply {
            format!(
                "The children leave {} unmatched, and none has more than half of them, so they pair off across.",
                vertices(need + supply)
            )
        } else {
            let (left, others) = (vertices(need), grouped(supply));
            let start =
                format!("Most unmatched vertices are in {neediest}: {left}, against {others} elsewhere.");
            let (given_up_text, crossing) = (grouped(given_up), grouped(crossing));
            match given_up {
                0 => start,
                _ => format!(
                    "{start} Each pair given up elsewhere serves two more: {others} + 2·{given_up_text} = {crossing}."
                ),
            }
        };
        let limit = self.none_left(node).unwrap_or_else(|| {
            let left = vertices(self.unmatched(node));
            format!("Every vertex outside {neediest} is paired into it, so {left} of it must stay unmatched.")
        });
        vec![self.balance(node, crossing), reason, limit]
    }

    fn explain_substitution(&self, node: Node<'_>) -> Vec<String> {
        let Some(Event::Crossed { total, first }) = self.events.get(&node.id()) else { return Vec::new() };
        let mut lines = vec![self.balance(node, *total)];
        if *total > 0 {
            let term = |crossing: &Crossing| {
                let [a, b] = crossing.children.map(|position| child_name(node, position as usize));
                format!("{} on {a} – {b}", grouped(crossing.pairs))
            };
            lines.push(format!("Across the pattern's edges: {}.", abbreviated(first.iter().map(term), ", ")));
        }
        lines.push(self.none_left(node).unwrap_or_else(|| {
            let left = vertices(self.unmatched(node));
            format!("No augmenting path through the pattern joins two of the {left} left unmatched.")
        }));
        lines
    }

    /// The sum that leads from the children's pairs to those of `node`.
    fn balance(&self, node: Node<'_>, crossing: u32) -> String {
        let (inside, size) = (self.sizes.substitution(node).values().sum::<u32>(), self.size(node));
        let given_up = inside + crossing - size;
        let [inside, lost, crossing, size] = [inside, given_up, crossing, size].map(grouped);
        match given_up {
            0 => format!("Pairs inside the children, and across: {inside} + {crossing} = {size}."),
            _ => format!(
                "Pairs inside the children, given up, and across: {inside} − {lost} + {crossing} = {size}."
            ),
        }
    }

    /// Why the matching is maximum, where counting vertices shows it.
    fn none_left(&self, node: Node<'_>) -> Option<String> {
        match self.unmatched(node) {
            0 => Some("Every vertex is matched.".into()),
            1 => Some("Only one vertex is left unmatched, as their number is odd.".into()),
            _ => None,
        }
    }
}

fn explain_path(expression: &Expression, path: &[VertexId]) -> String {
    let name = |position: usize| name(expression, path[position]);
    let (first, last, old_pairs) = (name(0), name(path.len() - 1), path.len() / 2 - 1);
    if old_pairs == 0 {
        return format!("{first} takes its unmatched neighbour {last}.");
    }
    let middle =
        abbreviated((0..old_pairs).map(|i| format!("{} ═ {}", name(2 * i + 1), name(2 * i + 2))), " – ");
    format!(
        "The augmenting path {first} – {middle} – {last} trades {} (═) for {} (–).",
        pairs(old_pairs as u32),
        grouped(old_pairs + 1)
    )
}

fn pairs(count: u32) -> String {
    counted(count, "pair", "pairs")
}

fn vertices(count: u32) -> String {
    counted(count, "vertex", "vertices")
}
