//! What is known of one node beyond its scalars: the explanation and the report.

use super::Evaluation;
use crate::expr::NodeId;
use crate::progress::{Progress, Stopped};
use crate::report::{Report, Witness};
use crate::tui::words::vertex_name;
use crate::tui::work::{Job, Shared};

#[derive(Clone, PartialEq)]
pub struct Examine {
    pub evaluation: Shared<Evaluation>,
    pub node: NodeId,
}

pub struct Facts {
    pub explanation: Vec<String>,
    /// The report's, shared with the picture.
    pub witness: Option<Shared<Witness>>,
    pub report: Report,
    /// For a small node, each vertex's row in its child's table, where it has one.
    pub rows_before: Vec<Option<Vec<String>>>,
}

/// The most vertices of a node whose values are shown beside those before its step.
const MOST_COMPARED: usize = 64;

impl Job for Examine {
    type Output = Facts;

    fn run(&self, progress: &Progress) -> Result<Facts, Stopped> {
        let Evaluation { document, steps, .. } = &*self.evaluation;
        let node = document.expression().node(self.node);
        progress.begin("explaining the step", 0);
        let explanation = steps.explain(node, progress);
        progress.check()?;
        let mut report = steps.report(node, progress)?;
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
        Ok(Facts { explanation, witness: report.witness.take().map(Shared::new), report, rows_before })
    }
}

/// The slower look at all pairs of the node.
#[derive(Clone, PartialEq)]
pub struct Summarize(pub Examine);

impl Job for Summarize {
    type Output = Option<Report>;

    fn run(&self, progress: &Progress) -> Result<Option<Report>, Stopped> {
        let Evaluation { document, steps, .. } = &*self.0.evaluation;
        steps.pairs(document.expression().node(self.0.node), progress)
    }
}
