//! What is known of one node beyond its scalars: the explanation and the report.

use super::Evaluation;
use crate::expr::NodeId;
use crate::progress::{Progress, Stopped};
use crate::report::{Explanation, Report, Witness};
use crate::tui::words::vertex_name;
use crate::tui::work::{Job, Shared};

/// The job that works out the `Facts` of one node.
#[derive(Clone, PartialEq)]
pub struct Examine {
    pub evaluation: Shared<Evaluation>,
    pub node: NodeId,
}

pub struct Facts {
    pub explanation: Explanation,
    /// What the picture lights up.
    pub witness: Option<Shared<Witness>>,
    pub report: Report,
    /// For each vertex, its row in the table of the child that holds it, if that child has a table. These are
    /// the values before the step. The list is empty for a large node.
    pub rows_before: Vec<Option<Vec<String>>>,
}

/// Up to this many vertices, a node's table shows each value beside the one before the step.
const MOST_COMPARED: usize = 64;

impl Job for Examine {
    type Output = Facts;

    fn run(&self, progress: &Progress) -> Result<Facts, Stopped> {
        let (steps, node) = (&self.evaluation.steps, self.evaluation.expression().node(self.node));
        progress.begin("explaining the step", 0);
        let explanation = steps.explain(node, progress);
        progress.check()?;
        let report = steps.report(node, progress)?;
        let mut rows_before = Vec::new();
        for child in node.children().filter(|_| node.vertex_count() <= MOST_COMPARED) {
            let table = (child.vertex_count() > 0).then(|| steps.report(child, progress)).transpose()?;
            let row = |offset| {
                let cells = table
                    .as_ref()?
                    .per_vertex
                    .as_ref()?
                    .row(offset, |vertex| vertex_name(node.expression(), vertex));
                Some(cells.collect())
            };
            rows_before.extend((0..child.vertex_count()).map(row));
        }
        let is_answer = node.parent().is_none() && self.evaluation.pattern.is_none();
        let witness = explanation.lit_beside(&report, is_answer).cloned().map(Shared::new);
        Ok(Facts { explanation, witness, report, rows_before })
    }
}

/// The job that reports on all pairs of the node's vertices. It is separate from `Examine`, being slower.
#[derive(Clone, PartialEq)]
pub struct Summarize(pub Examine);

impl Job for Summarize {
    type Output = Option<Report>;

    fn run(&self, progress: &Progress) -> Result<Option<Report>, Stopped> {
        let Examine { evaluation, node } = &self.0;
        evaluation.steps.pairs(evaluation.expression().node(*node), progress)
    }
}
