//! How each heaviest clique came about.

use super::finder::Cliques;
use crate::expr::{Increment, Node, Operation};
use crate::problems::wording::{MOST_LISTED, Sum, abbreviated, child_name, name, term};
use crate::report::{Explanation, Rule};
use crate::text::{counted, grouped};

pub(super) fn rule(node: Node<'_>) -> Rule {
    let (idea, formula) = match node.operation() {
        Operation::Empty => ("The only clique is the empty one", "best (the heaviest clique's weight) = 0"),
        Operation::Vertex => (
            "A clique is the vertex alone, or else empty",
            "best (the heaviest clique's weight) = max(0, its weight)",
        ),
        Operation::Union => (
            "A union adds no edges, so a clique lies inside one child",
            "best = the greatest of the children's best",
        ),
        Operation::Join | Operation::Order => {
            ("All children are adjacent, so their cliques make one", "best = the sum of the children's best")
        }
        Operation::Increment => (
            "A clique with the new vertex x has only neighbours of x besides",
            "best = max(best before, w(x) + the best among the neighbours of x)",
        ),
        Operation::Substitution => (
            "Each child acts as one vertex that weighs as much as its best clique",
            "best = the greatest sum over children that are all adjacent",
        ),
    };
    Rule::new(idea, formula)
}

impl Cliques {
    pub(super) fn example(&self, given: Node<'_>) -> Explanation {
        let node = self.underlying.node(given);
        let (expression, best) = (node.expression(), grouped(self.score(node)));
        let example = match (node.increment(), node.vertex()) {
            (Some(new), _) => self.of_increment(node, new),
            (_, Some(vertex)) => {
                let own = grouped(self.as_score(self.units_of_vertex(expression, vertex)));
                vec![format!("best = max(0, {own}) = {best}")]
            }
            _ if node.vertex_count() == 0 => vec!["0 vertices, so best = 0".into()],
            _ => self.of_children(node),
        };
        let result = match (self.size(node), self.by_size) {
            _ if !self.is_exact(node) => "The search was stopped, so a heavier clique may exist.".into(),
            (0, _) => "No vertex has a positive weight, so the empty clique is best.".into(),
            (size, true) => format!(
                "Every vertex weighs 0, so each counts as 1. The largest clique has {}.",
                grouped(size)
            ),
            (size, false) => {
                format!("The heaviest clique weighs {best}, with {}.", counted(size, "vertex", "vertices"))
            }
        };
        let ignores_arcs = given.expression().is_directed() && node.own_blocks().next().is_some();
        let remark = ignores_arcs.then(|| "Directions are ignored: an arc either way is an edge.".into());
        Explanation { example, result, details: remark.into_iter().collect(), ..Explanation::default() }
    }

    fn of_increment(&self, node: Node<'_>, new: Increment<'_>) -> Vec<String> {
        /// The step itself stops searching once it cannot gain. With at most this many neighbours, the
        /// example searches again, to show their best clique.
        const MOST_SEARCHED: usize = 24;
        let expression = node.expression();
        let (x, own) = (name(expression, new.vertex), self.units_of_vertex(expression, new.vertex));
        let [weight, before, after] =
            [own, self.units(node.child(0)), self.units(node)].map(|units| self.as_score(units));
        let among = match self.through_new(node) {
            Some([others @ .., _]) => Some(others.to_vec()),
            _ => (new.heads.len() <= MOST_SEARCHED && self.is_exact(node))
                .then(|| self.best_among(expression, new.heads)),
        };
        let neighbors = counted(new.heads.len(), "neighbour", "neighbours");
        let Some(among) = among else {
            let found = if self.is_exact(node) { "has" } else { "was found to have" };
            let (weight, before) = (grouped(weight), grouped(before));
            return vec![format!(
                "{x} weighs {weight}, and no clique with it {found} more than {before}, so best = {}",
                grouped(after)
            )];
        };
        let around =
            self.as_score(among.iter().map(|&vertex| self.units_of_vertex(expression, vertex)).sum());
        let reason = match abbreviated(among.iter().map(|&vertex| name(expression, vertex)), ", ") {
            _ if new.heads.is_empty() => format!("{x} has no neighbours below it"),
            none if none.is_empty() => format!("{x} has {neighbors}, but none of positive weight"),
            names => format!("{x} has {neighbors}; the best clique among them is {{{names}}}"),
        };
        vec![
            reason,
            format!(
                "best = max({}, {} + {}) = {}",
                grouped(before),
                grouped(weight),
                term(around),
                grouped(after)
            ),
        ]
    }

    fn of_children(&self, node: Node<'_>) -> Vec<String> {
        let (best, score) = (self.score(node), |child| grouped(self.score(child)));
        let parts = self.parts(node);
        let sum = Sum::new(parts.iter().map(|&position| score(node.child(position))), best);
        match node.operation() {
            Operation::Union => {
                vec![format!(
                    "best = max({}) = {}",
                    abbreviated(node.children().map(score), ", "),
                    grouped(best)
                )]
            }
            Operation::Join => vec![format!("best = {sum}")],
            _ => {
                let weighed = (0..node.child_ids().len().min(MOST_LISTED + 1)).map(|position| {
                    format!("{}: {}", child_name(node, position), score(node.child(position)))
                });
                let chosen = abbreviated(parts.iter().map(|&position| child_name(node, position)), ", ");
                vec![
                    format!("the children weigh {}", abbreviated(weighed, ", ")),
                    format!("best = {sum}, from {chosen}"),
                ]
            }
        }
    }
}
