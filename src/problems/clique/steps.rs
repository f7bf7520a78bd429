//! The heaviest clique of every node.

use super::explain;
use super::finder::Cliques;
use super::solution::{members, witness};
use crate::expr::Node;
use crate::problems::Steps;
use crate::progress::{Progress, Stopped};
use crate::report::{Explanation, Report, Rule, Scalar};
use crate::text::{counted, grouped};

impl Steps for Cliques {
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        let (size, weight) = (Scalar::new("size", self.size(node)), Scalar::new("weight", self.weight(node)));
        // The tree shows the last scalar, so that must be the one that is maximised. At the root it shows the
        // scalar's name too.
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

    fn rule(&self, node: Node<'_>) -> Option<Rule> {
        Some(explain::rule(node))
    }

    fn work_out(&self, node: Node<'_>, _: &Progress) -> Explanation {
        self.example(node)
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
