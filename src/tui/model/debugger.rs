//! The debugger's position and breakpoints. All values are computed beforehand, so stepping evaluates
//! nothing, and a position is just the number of steps made.

use std::collections::BTreeSet;
use std::ops::Bound::{Excluded, Unbounded};

use super::{Document, Row};
use crate::expr::{Node, NodeId};
use crate::tui::work::Shared;

pub struct Debugger {
    document: Shared<Document>,
    /// How many steps have been made.
    position: usize,
    /// While the user steps through the pattern of the next step, the latest node of that pattern.
    inner: Option<NodeId>,
    /// Whether the user reached the latest step by stepping through its pattern. A step back then returns
    /// into the pattern.
    pub follows_pattern: bool,
    pub breakpoints: BTreeSet<NodeId>,
}

impl Debugger {
    pub fn new(document: Shared<Document>) -> Self {
        Self { document, position: 0, inner: None, follows_pattern: false, breakpoints: BTreeSet::new() }
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn step_count(&self) -> usize {
        self.document.steps.len()
    }

    pub fn is_finished(&self) -> bool {
        self.position == self.step_count()
    }

    /// The node of the latest step.
    pub fn current(&self) -> Option<NodeId> {
        self.position.checked_sub(1).map(|step| self.document.steps[step])
    }

    pub fn is_evaluated(&self, node: NodeId) -> bool {
        Some(node) <= self.current()
    }

    /// The number of the step that evaluates `node`, from 1.
    pub fn step_of(&self, node: NodeId) -> usize {
        self.document.steps.partition_point(|&step| step < node) + 1
    }

    pub fn go_to(&mut self, position: usize) {
        self.follows_pattern = self.inner.take().is_some() && position == self.position + 1;
        self.position = position.min(self.step_count());
    }

    /// Goes to just before the step of the substitution `host`, with its pattern evaluated up to and
    /// including the node `inner`.
    pub fn go_into_pattern(&mut self, host: NodeId, inner: NodeId) {
        (self.position, self.inner) = (self.step_of(host) - 1, Some(inner));
        self.follows_pattern = false;
    }

    /// The substitution whose pattern is being stepped through, and the latest node of that pattern.
    pub fn in_pattern(&self) -> Option<(NodeId, NodeId)> {
        self.inner.map(|inner| (self.document.steps[self.position], inner))
    }

    /// Whether the latest step is that of `row`.
    pub fn is_at(&self, row: Row<'_>) -> bool {
        let is_latest = match (self.in_pattern(), row.host) {
            (Some(latest), Some(host)) => latest == (host.id(), row.node.id()),
            (None, None) => self.current() == Some(row.node.id()),
            _ => false,
        };
        is_latest && !row.is_list
    }

    /// Whether the step of `row` has been made.
    pub fn has_passed(&self, row: Row<'_>) -> bool {
        let Some(host) = row.host.map(Node::id) else { return self.is_evaluated(row.node.id()) };
        self.is_evaluated(host)
            || self.in_pattern().is_some_and(|(current, inner)| current == host && row.node.id() <= inner)
    }

    /// Sets or clears the breakpoint at the step that evaluates `node`. Returns whether it is set.
    pub fn toggle_breakpoint(&mut self, node: NodeId) -> bool {
        let step = self.document.steps[self.step_of(node) - 1];
        !self.breakpoints.remove(&step) && self.breakpoints.insert(step)
    }

    /// The next position whose step is an operation and not a single vertex, or else the end.
    pub fn next_operation(&self) -> usize {
        let operations = &self.document.operations;
        let next = operations.get(operations.partition_point(|&node| self.is_evaluated(node)));
        next.map_or(self.step_count(), |&node| self.step_of(node))
    }

    /// The previous position whose step is an operation and not a single vertex, or else the start.
    pub fn previous_operation(&self) -> usize {
        let operations = &self.document.operations;
        let earlier = &operations[..operations.partition_point(|&node| Some(node) < self.current())];
        earlier.last().map_or(0, |&node| self.step_of(node))
    }

    /// The next position whose node has a breakpoint or is `also`, or else the end.
    pub fn next_stop(&self, also: Option<NodeId>) -> usize {
        let later = self.breakpoints.range((self.current().map_or(Unbounded, Excluded), Unbounded)).next();
        let stops = later.copied().into_iter().chain(also.filter(|&node| !self.is_evaluated(node)));
        stops.min().map_or(self.step_count(), |node| self.step_of(node))
    }

    /// The previous position whose node has a breakpoint or is `also`, or else the start.
    pub fn previous_stop(&self, also: Option<NodeId>) -> usize {
        let Some(current) = self.current() else { return 0 };
        let earlier = self.breakpoints.range(..current).next_back();
        let stops = earlier.copied().into_iter().chain(also.filter(|&node| node < current));
        stops.max().map_or(0, |node| self.step_of(node))
    }
}
