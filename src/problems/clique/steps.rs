//! The heaviest clique of every node, and how each came about.

use super::finder::Cliques;
use super::solution::{members, witness};
use crate::expr::{Increment, Node, Operation};
use crate::problems::Steps;
use crate::problems::wording::{abbreviated, child_name, name};
use crate::progress::{Progress, Stopped};
use crate::report::{Report, Scalar};
use crate::text::{counted, grouped};

impl Steps for Cliques {
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        let (size, weight) = (Scalar::new("size", self.size(node)), Scalar::new("weight", self.weight(node)));
        // The tree shows the last, under its name at the root.
        let [other, measure] = if self.by_size { [weight, size] } else { [size, weight] };
        vec![other, if self.is_exact(node) { measure } else { Scalar { name: "best so far", ..measure } }]
    }

    fn brief(&self, node: Node<'_>) -> String {
        format!("ω {}{}", if self.is_exact(node) { "" } else { "≥ " }, grouped(self.score(node)))
    }

    fn headline(&self, node: Node<'_>) -> String {
        let (size, weight) = (counted(self.size(node), "vertex", "vertices"), grouped(self.weight(node)));
        match (self.is_exact(node), self.by_size) {
            (false, _) => format!("not proven: the best clique so far weighs {weight}, with {size}."),
            _ if self.size(node) == 0 => {
                "no vertex has a positive weight, so the heaviest clique is empty.".into()
            }
            (_, true) => format!("every vertex weighs 0, and the largest clique has {size}."),
            (_, false) => format!("the heaviest clique weighs {weight}, with {size}."),
        }
    }

    fn explain(&self, given: Node<'_>, _: &Progress) -> Vec<String> {
        let node = self.underlying.node(given);
        let mut lines = vec![match (node.increment(), node.operation()) {
            _ if node.vertex_count() == 0 => "No vertices, so the only clique is empty, and weighs 0.".into(),
            (Some(new), _) => self.explain_increment(node, new),
            _ if self.size(node) == 0 => {
                "No vertex has a positive weight, so the empty clique is best, with 0.".into()
            }
            (_, Operation::Vertex) => {
                format!("A single vertex is a clique, and weighs {}.", grouped(self.score(node)))
            }
            _ => self.explain_parts(node),
        }];
        if self.by_size && node.vertex_count() > 0 {
            lines.push("Every vertex weighs 0, so here each counts as 1.".into());
        }
        if !self.is_exact(node) {
            lines.push("The search was stopped, so a heavier clique may exist.".into());
        }
        if given.expression().is_directed() && node.own_blocks().next().is_some() {
            lines.push("Directions are ignored: an arc either way is an edge.".into());
        }
        lines
    }

    fn report(&self, node: Node<'_>, _: &Progress) -> Result<Report, Stopped> {
        let (mut report, clique) = (Report::headed(self.headline(node)), self.clique(node));
        if !clique.vertices.is_empty() {
            let witness = witness(&clique);
            let names = witness.in_brief(node.expression());
            report.headline = format!("{}: {names}.", report.headline.trim_end_matches('.'));
            report.witness = Some(witness);
            report.per_vertex = (node.vertex_count() > 1).then(|| members(node, &clique));
        }
        Ok(report)
    }

    fn is_partial(&self) -> bool {
        self.is_cut_short()
    }
}

impl Cliques {
    fn explain_increment(&self, node: Node<'_>, new: Increment<'_>) -> String {
        let expression = node.expression();
        let (x, own) = (name(expression, new.vertex), self.units_of_vertex(expression, new.vertex));
        let (below, now) = (self.units(node.child(0)), self.units(node));
        let [weight, before, after, around, needed] =
            [own, below, now, now - own, below - own].map(|units| grouped(self.as_score(units)));
        let neighbors = counted(new.heads.len(), "neighbour", "neighbours");
        match self.through_new(node) {
            Some([_]) => format!(
                "{x} alone weighs {weight}, which beats {before} without it. No neighbour adds to that."
            ),
            Some([others @ .., _]) => {
                let names = abbreviated(others.iter().map(|&vertex| name(expression, vertex)), ", ");
                format!(
                    "{x}, and the best clique among its {neighbors} ({names}): {weight} + {around} = {after}. \
                     That beats {before} without {x}."
                )
            }
            _ if own <= 0 => format!("{x} weighs {weight}, so it improves no clique: still {after}."),
            _ if new.heads.is_empty() => {
                format!("{x} has no neighbours below it, and its {weight} alone is no gain: still {after}.")
            }
            _ => format!(
                "With {x}, a clique among its {neighbors} is no gain if it weighs up to {before} − {weight} = {needed}. \
                 {}, so still {after}.",
                if self.is_exact(node) { "None weighs more" } else { "No heavier one was found" }
            ),
        }
    }

    fn explain_parts(&self, node: Node<'_>) -> String {
        let (parts, total) = (self.parts(node), grouped(self.score(node)));
        let names = || abbreviated(parts.iter().map(|&position| child_name(node, position)), ", ");
        let terms =
            abbreviated(parts.iter().map(|&position| grouped(self.score(node.child(position)))), " + ");
        let sum = if parts.len() > 1 { format!("{terms} = {total}") } else { total };
        match node.operation() {
            Operation::Union if node.is_numbered_set() => {
                format!(
                    "An independent set has no edges, so a clique is one vertex. The heaviest is {}: {sum}.",
                    names()
                )
            }
            Operation::Union => {
                format!(
                    "A union adds no edges, so a clique lies inside one child. The best is in {}: {sum}.",
                    names()
                )
            }
            Operation::Join if node.is_numbered_set() => {
                format!("All vertices of positive weight are taken: {sum}.")
            }
            Operation::Join => {
                format!("All children are connected to each other, so their cliques add up: {sum}.")
            }
            _ => format!(
                "Each key weighs as much as its child's clique. The pattern's best clique then has {} ({}): {sum}.",
                counted(parts.len(), "key", "keys"),
                names()
            ),
        }
    }
}
