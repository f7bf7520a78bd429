//! One problem's value at every node.

use crate::expr::Node;
use crate::problems::{AnyProblem, Steps};
use crate::progress::{Progress, Stopped};
use crate::tui::model::{Document, matching_node};
use crate::tui::work::{Job, Shared};

#[derive(Clone, PartialEq)]
pub struct Evaluate {
    pub document: Shared<Document>,
    pub problem: AnyProblem,
}

pub struct Evaluation {
    pub document: Shared<Document>,
    pub steps: Box<dyn Steps>,
    /// The same for the earlier expression of the document.
    original: Option<Box<dyn Steps>>,
}

impl Job for Evaluate {
    type Output = Evaluation;

    fn run(&self, progress: &Progress) -> Result<Evaluation, Stopped> {
        let steps = |expression| self.problem.steps(expression, progress);
        Ok(Evaluation {
            document: self.document.clone(),
            steps: steps(self.document.expression())?,
            original: self.document.earlier_expression().map(steps).transpose()?,
        })
    }

    fn is_partial(evaluation: &Evaluation) -> bool {
        evaluation.original.iter().chain([&evaluation.steps]).any(|steps| steps.is_partial())
    }
}

impl Evaluation {
    /// The value that `node` had before a weight was tried, or before the latest edit, where it was another.
    pub fn changed_from(&self, node: Node<'_>) -> Option<String> {
        let earlier = self.document.earlier_expression()?;
        let twin = if self.document.trial.is_some() {
            earlier.node(node.id())
        } else {
            matching_node(node, earlier)?
        };
        Some(self.original.as_ref()?.brief(twin)).filter(|was| *was != self.steps.brief(node))
    }
}
