//! What the debugger shows at every node: a negative cycle, or else the msp.

use super::without_negative_weights;
use crate::expr::{Node, NodeId};
use crate::problems::paths::wording::{NO_VERTICES, vertex_table, with_witness};
use crate::problems::paths::{Paths, ShortestPaths, Verdicts};
use crate::problems::{PatternSteps, Steps};
use crate::progress::{Progress, Stopped};
use crate::report::{Explanation, Report, Rule, Scalar};
use crate::text::grouped;

pub(super) struct CycleSteps(pub Verdicts);

impl Steps for CycleSteps {
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        self.0.scalars(node)
    }

    fn brief(&self, node: Node<'_>) -> String {
        self.0.brief(node)
    }

    fn headline(&self, node: Node<'_>) -> String {
        match (self.0.negative_cycle(node), self.0.msp(node)) {
            (Some(cycle), _) => format!("a negative cycle of weight {}.", grouped(cycle.weight)),
            (_, Some(msp)) => format!("no negative cycle. The lightest path (msp) weighs {}.", grouped(msp)),
            (None, None) => NO_VERTICES.into(),
        }
    }

    fn rule(&self, node: Node<'_>) -> Option<Rule> {
        Some(self.0.rule(node))
    }

    fn work_out(&self, node: Node<'_>, progress: &Progress) -> Explanation {
        self.0.work_out(node, progress)
    }

    fn in_pattern(&self, host: Node<'_>, progress: &Progress) -> Result<Option<PatternSteps>, Stopped> {
        self.0.in_pattern(host, |verdicts| Box::new(Self(verdicts)), progress)
    }

    fn report(&self, node: Node<'_>, progress: &Progress) -> Result<Report, Stopped> {
        let headline = self.headline(node);
        if let Some(cycle) = self.0.negative_cycle(node) {
            return Ok(with_witness(&headline, cycle.witness(), node));
        }
        if let Paths::Shortest(paths) = ShortestPaths::of(node, progress)?
            && let Some(msp) = paths.msp()
        {
            let per_vertex = Some(vertex_table(&paths, false));
            let mut report = with_witness(&headline, msp.witness("msp"), node);
            report
                .remarks
                .extend(without_negative_weights(node.expression()).filter(|_| node.parent().is_none()));
            return Ok(Report { per_vertex, ..report });
        }
        Ok(Report::headed(headline))
    }

    fn has_finding(&self, node: Node<'_>) -> bool {
        self.0.negative_cycle(node).is_some()
    }

    fn first_finding(&self) -> Option<NodeId> {
        self.0.first_negative_cycle()
    }
}
