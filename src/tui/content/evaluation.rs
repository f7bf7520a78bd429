//! One problem's value at every node: of the document's expression, or of one tree-depth pattern in it.

use crate::expr::{Expression, Node, NodeId};
use crate::problems::{AnyProblem, PatternSteps, Steps};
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
    /// The steps of the document's `earlier_expression`, to show which values have changed.
    original: Option<Box<dyn Steps>>,
    /// The pattern that was evaluated, or `None` if the whole expression was.
    pub pattern: Option<WeighedPattern>,
}

/// A tree-depth pattern in which each key has a weight, derived from the child that replaces the key.
pub struct WeighedPattern {
    expression: Expression,
    /// The sentence that says what those weights are.
    pub meaning: &'static str,
    /// The nodes that are steps, ascending.
    pub steps: Vec<NodeId>,
}

impl Job for Evaluate {
    type Output = Evaluation;

    fn run(&self, progress: &Progress) -> Result<Evaluation, Stopped> {
        let steps = |expression| self.problem.steps(expression, progress);
        Ok(Evaluation {
            document: self.document.clone(),
            steps: steps(self.document.expression())?,
            original: self.document.earlier_expression().map(steps).transpose()?,
            pattern: None,
        })
    }

    fn is_partial(evaluation: &Evaluation) -> bool {
        evaluation.original.iter().chain([&evaluation.steps]).any(|steps| steps.is_partial())
    }
}

/// The job that evaluates the steps within the pattern of one substitution, the `host`.
#[derive(Clone, PartialEq)]
pub struct EvaluatePattern {
    pub evaluation: Shared<Evaluation>,
    pub host: NodeId,
}

impl Job for EvaluatePattern {
    type Output = Option<Shared<Evaluation>>;

    fn run(&self, progress: &Progress) -> Result<Self::Output, Stopped> {
        let Evaluation { document, steps, .. } = &*self.evaluation;
        let host = document.expression().node(self.host);
        let written = host.tree_depth_pattern();
        let evaluation = |(PatternSteps { pattern, steps, meaning }, written): (_, &Expression)| {
            let ids = written.root().steps().map(Node::id).collect();
            let pattern = Some(WeighedPattern { expression: pattern, meaning, steps: ids });
            Shared::new(Evaluation { document: document.clone(), steps, original: None, pattern })
        };
        Ok(steps.in_pattern(host, progress)?.zip(written).map(evaluation))
    }
}

impl Evaluation {
    /// The expression that was evaluated: the pattern, or else the document's. Nodes passed to `steps` must
    /// come from it.
    pub fn expression(&self) -> &Expression {
        self.pattern.as_ref().map_or(self.document.expression(), |pattern| &pattern.expression)
    }

    /// The value that `node` had before a weight was tried, or before the latest edit. Returns `None` if the
    /// value is the same, or the earlier one is unknown.
    pub fn changed_from(&self, node: Node<'_>) -> Option<String> {
        let (original, earlier) = (self.original.as_ref()?, self.document.earlier_expression()?);
        let twin = if self.document.trial.is_some() {
            earlier.node(node.id())
        } else {
            matching_node(node, earlier)?
        };
        Some(original.brief(twin)).filter(|was| *was != self.steps.brief(node))
    }
}
