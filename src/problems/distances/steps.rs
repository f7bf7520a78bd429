//! The distances of every node. A step computes the msp; pairs are computed when they are looked at.

use super::{explain, pairs};
use crate::expr::{Node, NodeId};
use crate::problems::paths::wording::{NO_VERTICES, vertex_table, with_witness};
use crate::problems::paths::{Paths, ShortestPaths, Verdicts};
use crate::problems::{PatternSteps, Steps};
use crate::progress::{Progress, Stopped};
use crate::report::{Explanation, Report, Rule, Scalar};
use crate::text::grouped;

pub(super) struct DistanceSteps(pub Verdicts);

impl Steps for DistanceSteps {
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar> {
        self.0.scalars(node)
    }

    fn brief(&self, node: Node<'_>) -> String {
        self.0.brief(node)
    }

    fn headline(&self, node: Node<'_>) -> String {
        match (self.0.negative_cycle(node), self.0.msp(node)) {
            (Some(cycle), _) => {
                format!("no distances, because of a negative cycle of weight {}.", grouped(cycle.weight))
            }
            (_, Some(msp)) => format!("least distance {}, greatest …", grouped(msp)),
            (None, None) => NO_VERTICES.into(),
        }
    }

    fn rule(&self, node: Node<'_>) -> Option<Rule> {
        Some(explain::rule(&self.0, node))
    }

    fn work_out(&self, node: Node<'_>, progress: &Progress) -> Explanation {
        explain::work_out(&self.0, node, progress)
    }

    fn in_pattern(&self, host: Node<'_>, progress: &Progress) -> Result<Option<PatternSteps>, Stopped> {
        self.0.in_pattern(host, |verdicts| Box::new(Self(verdicts)), progress)
    }

    fn report(&self, node: Node<'_>, progress: &Progress) -> Result<Report, Stopped> {
        if let Some(cycle) = self.0.negative_cycle(node) {
            return Ok(with_witness(&self.headline(node), cycle.witness(), node));
        }
        let mut report = Report::headed(self.headline(node));
        if let Paths::Shortest(paths) = ShortestPaths::of(node, progress)?
            && node.vertex_count() > 0
        {
            progress.check()?;
            report.per_vertex = Some(vertex_table(&paths, true));
        }
        Ok(report)
    }

    fn pairs(&self, node: Node<'_>, progress: &Progress) -> Result<Option<Report>, Stopped> {
        match (self.0.msp(node), ShortestPaths::of(node, progress)?) {
            (Some(least), Paths::Shortest(paths)) => pairs::report(&paths, least, progress).map(Some),
            _ => Ok(None),
        }
    }

    fn has_finding(&self, node: Node<'_>) -> bool {
        self.0.negative_cycle(node).is_some()
    }

    fn first_finding(&self) -> Option<NodeId> {
        self.0.first_negative_cycle()
    }
}
