//! What is known of one node beyond its scalars: the explanation and the report.

use super::Evaluation;
use crate::expr::NodeId;
use crate::progress::{Progress, Stopped};
use crate::report::{Report, Witness};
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
}

impl Job for Examine {
    type Output = Facts;

    fn run(&self, progress: &Progress) -> Result<Facts, Stopped> {
        let Evaluation { document, steps, .. } = &*self.evaluation;
        let node = document.expression().node(self.node);
        progress.begin("explaining the step", 0);
        let explanation = steps.explain(node, progress);
        progress.check()?;
        let mut report = steps.report(node, progress)?;
        Ok(Facts { explanation, witness: report.witness.take().map(Shared::new), report })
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
