//! The verdict of every node.

use crate::expr::{Node, NodeId};
use crate::problems::Steps;
use crate::problems::paths::wording::{NO_VERTICES, vertex_table, with_witness};
use crate::problems::paths::{Paths, ShortestPaths, Verdicts};
use crate::progress::{Progress, Stopped};
use crate::report::{Report, Scalar};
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

    fn explain(&self, node: Node<'_>, progress: &Progress) -> Vec<String> {
        self.0.explain(node, progress)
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
            return Ok(Report { per_vertex, ..with_witness(&headline, msp.witness("msp"), node) });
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
