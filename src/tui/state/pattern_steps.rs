//! Stepping through a tree-depth pattern, one of its nodes at a time. These steps come between the
//! substitution's last child and the substitution itself, and only if the user asks for them.

use std::iter;

use super::{Notice, Session};
use crate::expr::{Node, NodeId};
use crate::tui::content::{EvaluatePattern, Evaluation};
use crate::tui::keys::Run;
use crate::tui::model::Row;
use crate::tui::work::Shared;

impl Session {
    pub(super) fn request_pattern(&mut self) {
        let evaluation =
            self.jobs.evaluation.current().cloned().filter(|_| self.problem.about().steps_in_patterns);
        let job = evaluation
            .zip(self.selected().host)
            .map(|(evaluation, host)| EvaluatePattern { evaluation, host: host.id() });
        // The values of the latest pattern stay in the tree when the cursor leaves it.
        let is_current = |job: &EvaluatePattern| Some(&job.evaluation) == self.jobs.evaluation.current();
        let job = job.or_else(|| self.jobs.pattern.wanted().filter(|job| is_current(job)).cloned());
        self.jobs.pattern.want(job);
    }

    /// The evaluation that has the value of `row`: the document's, or that of the row's pattern.
    pub fn evaluation_of(&self, row: Row<'_>) -> Option<&Shared<Evaluation>> {
        let Some(host) = row.host else { return self.jobs.evaluation.current() };
        self.jobs.pattern.wanted().filter(|job| job.host == host.id())?;
        self.jobs.pattern.current()?.as_ref()
    }

    /// The substitution whose pattern Enter steps through: the selected node, or the host of the selected
    /// row. There is none if the problem has no steps in patterns, or if a child has the problem's finding
    /// already, so that the pattern is not needed.
    pub fn steppable_host(&self) -> Option<Node<'_>> {
        let row = self.selected();
        let has_finding =
            |child| self.evaluation().is_some_and(|evaluation| evaluation.steps.has_finding(child));
        let host = row.host.unwrap_or(row.node);
        let is_settled_below = || has_finding(host) && host.children().any(has_finding);
        (host.has_tree_depth_pattern() && self.problem.about().steps_in_patterns && !is_settled_below())
            .then_some(host)
    }

    /// Begins to step through the pattern of `steppable_host`, or makes the next step in it.
    pub(super) fn step_into_pattern(&mut self) -> Option<Notice> {
        let host = self.steppable_host()?;
        if self.debugger.in_pattern().is_some_and(|(current, _)| current == host.id()) {
            return self.run(Run::Step);
        }
        let first = Row::from(host).pattern()?.node.steps().next()?.id();
        self.go_into_pattern(host.id(), first);
        self.player.halt();
        None
    }

    /// Makes the move `run` if it ends inside a pattern, and returns whether it does.
    pub(super) fn step_in_pattern(&mut self, run: Run) -> bool {
        self.target_in_pattern(run).inspect(|&(host, inner)| self.go_into_pattern(host, inner)).is_some()
    }

    /// The substitution, and the node of its pattern, that `run` leads to.
    fn target_in_pattern(&self, run: Run) -> Option<(NodeId, NodeId)> {
        let pattern_of = |host| Row::from(self.expression().node(host)).pattern();
        if run == Run::Through {
            let row = self.selected();
            let host = row.host.and(self.steppable_host()).filter(|_| !row.node.is_implicit())?;
            return Some((host.id(), row.node.id()));
        }
        let Some((host, current)) = self.debugger.in_pattern() else {
            let host =
                self.debugger.current().filter(|_| run == Run::StepBack && self.debugger.follows_pattern)?;
            return Some((host, pattern_of(host)?.node.id()));
        };
        let is_forward = matches!(run, Run::Step | Run::NextOperation);
        let onward =
            |node: &Node<'_>| if is_forward { node.next_step() } else { node.previous_step() }.map(Node::id);
        let pattern = pattern_of(host)?;
        let mut steps = iter::successors(Some(current), |&id| onward(&pattern.beside(id).node)).skip(1);
        let target = match run {
            Run::Step | Run::StepBack => steps.next(),
            Run::NextOperation | Run::PreviousOperation => {
                steps.find(|&id| pattern.beside(id).node.children().len() > 0)
            }
            _ => None,
        };
        Some((host, target?))
    }

    /// Moves the debugger to just after the node `inner` of the pattern of `host`, and selects that node's
    /// row.
    fn go_into_pattern(&mut self, host: NodeId, inner: NodeId) {
        self.debugger.go_into_pattern(host, inner);
        let expression = self.document.expression();
        if let Some(pattern) = Row::from(expression.node(host)).pattern() {
            self.outline.follow(expression, pattern.beside(inner).id());
        }
        self.clear_answers();
        self.shows_before = false;
    }

    /// While the debugger is in a pattern, the number of the latest step there, and how many steps the
    /// pattern has.
    pub fn position_in_pattern(&self) -> Option<(usize, usize)> {
        let (host, current) = self.debugger.in_pattern()?;
        let root = Row::from(self.expression().node(host)).pattern()?;
        let steps = &self.evaluation_of(root)?.pattern.as_ref()?.steps;
        Some((steps.partition_point(|&step| step <= current), steps.len()))
    }
}
