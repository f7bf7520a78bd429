//! How the size of each matching came about.

use super::join::Join;
use super::matcher::Event;
use super::steps::{MatchingSteps, pairs, vertices};
use super::substitution::Crossing;
use crate::expr::{Expression, Increment, Node, Operation, VertexId};
use crate::problems::wording::{Sum, abbreviated, child_name, name};
use crate::report::{EXAMPLE, Explanation, Rule, Witness};
use crate::text::grouped;

pub(super) fn rule(node: Node<'_>) -> Rule {
    let (idea, formula) = match node.operation() {
        Operation::Empty | Operation::Vertex => ("A pair needs two vertices", "pairs = 0"),
        Operation::Union if node.is_numbered_set() => ("An independent set has no edges", "pairs = 0"),
        Operation::Union => (
            "A union adds no edges, so each pair lies inside one child",
            "pairs = the sum of the children's pairs",
        ),
        Operation::Join if node.is_numbered_set() => {
            ("Any two of a clique's n vertices can be paired", "pairs = ⌊n / 2⌋")
        }
        Operation::Join | Operation::Order => (
            "All n vertices pair off, unless one child has too many unmatched",
            "pairs = min(⌊n / 2⌋, that child's pairs + the vertices outside it)",
        ),
        Operation::Increment => (
            "An augmenting path, from the new x to an unmatched vertex, adds a pair",
            "pairs = before + 1 if one exists; it alternates free edges and pairs",
        ),
        Operation::Substitution => (
            "Pair as many as possible along the pattern; split pairs if that gains",
            "pairs = the children's pairs − pairs split + pairs across children",
        ),
    };
    Rule::new(idea, formula)
}

impl MatchingSteps {
    pub(super) fn example(&self, node: Node<'_>) -> Explanation {
        let (n, size) = (node.vertex_count() as u32, self.size(node));
        let result = format!(
            "The matching has {}, and leaves {} unmatched.",
            pairs(size),
            vertices(self.unmatched(node))
        );
        let example = match (node.increment(), node.operation()) {
            (Some(new), _) => self.of_increment(node, new),
            (_, Operation::Join) if node.is_numbered_set() => {
                Explanation::new(format!("pairs = ⌊{} / 2⌋ = {}", grouped(n), grouped(size)), "")
            }
            _ if n == 0 || node.child_ids().is_empty() || node.is_numbered_set() => {
                Explanation::new(format!("{} and no edge, so pairs = 0", vertices(n)), "")
            }
            (_, Operation::Union) => Explanation::new(
                format!("pairs = {}", Sum::of(self.sizes.substitution(node).values().copied())),
                "",
            ),
            (_, Operation::Substitution) => self.of_substitution(node),
            _ => self.of_join(node),
        };
        Explanation { result, ..example }
    }

    fn of_increment(&self, node: Node<'_>, new: Increment<'_>) -> Explanation {
        let (expression, x) = (node.expression(), name(node.expression(), new.vertex));
        let [before, after] = [node.child(0), node].map(|node| grouped(self.size(node)));
        let reason = match self.events.get(&node.id()) {
            Some(Event::Path(path)) => {
                let old_pairs = path.len() as u32 / 2 - 1;
                let trade =
                    format!("The path trades {} (═) for {} (–).", pairs(old_pairs), grouped(old_pairs + 1));
                let example = format!(
                    "pairs = {before} + 1 = {after}, by the augmenting path {}",
                    spelled(expression, path)
                );
                return Explanation {
                    details: (old_pairs > 0).then_some(trade).into_iter().collect(),
                    lit: Some(Witness::path(EXAMPLE, path.iter().copied()).along_arcs(expression)),
                    ..Explanation::new(example, "")
                };
            }
            Some(&Event::NoPath { reached }) => {
                format!("alternating paths from {x} reach {}, all matched", vertices(reached as u32))
            }
            _ if new.heads.is_empty() && new.tails.is_empty() => format!("{x} has no neighbours below it"),
            _ => format!("every vertex below {x} is matched already"),
        };
        Explanation::new(format!("pairs = {before} + 0 = {after}, as {reason}"), "")
    }

    fn of_join(&self, node: Node<'_>) -> Explanation {
        let Some(Join { neediest, need, supply, crossing, .. }) = Join::of(self.sizes.substitution(node))
        else {
            return Explanation::default();
        };
        let (n, child) = (node.vertex_count(), node.child(neediest));
        let [all, outside] = [n, n - child.vertex_count()].map(grouped);
        let [own, size] = [child, node].map(|node| grouped(self.size(node)));
        Explanation {
            example: vec![
                format!(
                    "{} has the most unmatched: {}, against {} elsewhere",
                    child_name(node, neediest),
                    grouped(need),
                    grouped(supply)
                ),
                format!("pairs = min(⌊{all} / 2⌋, {own} + {outside}) = {size}"),
            ],
            details: vec![format!(
                "Pairs inside the children, split, and across: {}.",
                self.balance(node, crossing)
            )],
            ..Explanation::default()
        }
    }

    fn of_substitution(&self, node: Node<'_>) -> Explanation {
        let Some(Event::Crossed { total, first }) = self.events.get(&node.id()) else {
            return Explanation::default();
        };
        let mut explanation = Explanation::new(format!("pairs = {}", self.balance(node, *total)), "");
        if *total > 0 {
            let term = |crossing: &Crossing| {
                let [a, b] = crossing.children.map(|position| child_name(node, position as usize));
                format!("{} between {a} and {b}", pairs(crossing.pairs))
            };
            explanation.example.push(format!("across: {}", abbreviated(first.iter().map(term), ", ")));
        }
        if self.unmatched(node) > 1 {
            let reason = "No augmenting path through the pattern joins two of the unmatched vertices.";
            explanation.details.push(reason.into());
        }
        explanation
    }

    /// The sum that leads from the children's pairs to those of `node`.
    fn balance(&self, node: Node<'_>, crossing: u32) -> String {
        let (inside, size) = (self.sizes.substitution(node).values().sum::<u32>(), self.size(node));
        let [inside, given_up, crossing, size] =
            [inside, inside + crossing - size, crossing, size].map(grouped);
        format!("{inside} − {given_up} + {crossing} = {size}")
    }
}

/// An augmenting path, with `═` for each pair that it splits: "x – a ═ b – c".
fn spelled(expression: &Expression, path: &[VertexId]) -> String {
    let name = |position: usize| name(expression, path[position]);
    let old_pairs = (1..path.len() / 2).map(|i| format!("{} ═ {}", name(2 * i - 1), name(2 * i)));
    let middle = Some(abbreviated(old_pairs, " – ")).filter(|middle| !middle.is_empty());
    [name(0)].into_iter().chain(middle).chain([name(path.len() - 1)]).collect::<Vec<_>>().join(" – ")
}
