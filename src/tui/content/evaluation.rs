//! One problem's value at every node.

use crate::expr::Node;
use crate::problems::{AnyProblem, Steps};
use crate::progress::{Progress, Stopped};
use crate::tui::model::Document;
use crate::tui::work::{Job, Shared};

#[derive(Clone, PartialEq)]
pub struct Evaluate {
    pub document: Shared<Document>,
    pub problem: AnyProblem,
}

pub struct Evaluation {
    pub document: Shared<Document>,
    pub steps: Box<dyn Steps>,
    /// The same with the file's own weights, while others are being tried.
    original: Option<Box<dyn Steps>>,
}

impl Job for Evaluate {
    type Output = Evaluation;

    fn run(&self, progress: &Progress) -> Result<Evaluation, Stopped> {
        let steps = |document: &Document| self.problem.steps(document.expression(), progress);
        Ok(Evaluation {
            document: self.document.clone(),
            steps: steps(&self.document)?,
            original: self.document.trial.as_ref().map(|trial| steps(&trial.original)).transpose()?,
        })
    }

    fn is_partial(evaluation: &Evaluation) -> bool {
        evaluation.original.iter().chain([&evaluation.steps]).any(|steps| steps.is_partial())
    }
}

impl Evaluation {
    /// The value that `node` has with the file's own weights, where it is another.
    pub fn changed_from(&self, node: Node<'_>) -> Option<String> {
        let original = self.document.trial.as_ref()?.original.expression();
        Some(self.original.as_ref()?.brief(original.node(node.id())))
            .filter(|was| *was != self.steps.brief(node))
    }
}
