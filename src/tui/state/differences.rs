//! Going through the differences from the graph to compare with.

use super::values_text::ValuesText;
use super::{Notice, Session, View};
use crate::compare::WrongEdge;
use crate::expr::Node;
use crate::text::grouped;
use crate::tui::keys::Action;
use crate::tui::model::{Comparison, Discrepancy};
use crate::tui::theme::{BAD, GOOD, PLAIN};

impl Session {
    pub fn comparison(&self) -> Option<&Comparison> {
        self.document.comparison.as_deref()
    }

    /// The difference that the user has gone to, or else the first that the selected node is responsible for,
    /// with its position in the list.
    pub(super) fn current_discrepancy(&self) -> Option<(usize, &Discrepancy)> {
        let (comparison, row) = (self.comparison()?, Some(self.selected()).filter(|row| row.host.is_none())?);
        let own = row.node.id().0..row.node.id().0 + 1;
        let position = self.discrepancy.or(comparison.among(own).next())?;
        Some((position, &comparison.discrepancies[position]))
    }

    /// Whether the cursor is on the node of the current difference. A difference without a node is at the
    /// root.
    pub(super) fn stands_at_discrepancy(&self) -> bool {
        let root = self.expression().root().id();
        self.current_discrepancy()
            .is_some_and(|(_, one)| self.outline.cursor() == one.node.unwrap_or(root).into())
    }

    pub(super) fn next_discrepancy(&mut self, backward: bool) -> Option<Notice> {
        let Some(comparison) = self.document.comparison.clone() else {
            return Notice::info("there is nothing to compare with; start with --against GRAPH");
        };
        let count = comparison.discrepancies.len();
        if count == 0 {
            return Notice::info("the graphs are equal");
        }
        let position = match (self.discrepancy, backward) {
            (None, false) => 0,
            (Some(position), false) => (position + 1) % count,
            (position, true) => (position.unwrap_or(0) + count - 1) % count,
        };
        self.clear_answers();
        self.select(comparison.discrepancies[position].node.unwrap_or(self.expression().root().id()).into());
        self.discrepancy = Some(position);
        if self.graph.view != View::Map {
            self.graph.view = View::Picture;
        }
        self.graph.camera = Default::default();
        None
    }

    /// Up to `most` missing or extra edges in the graph of `node`. If the user has gone to one difference,
    /// only its edge is returned.
    pub(super) fn wrong_edges(&self, node: Node<'_>, most: usize) -> Vec<WrongEdge> {
        let Some(comparison) = self.comparison().filter(|_| self.selected().host.is_none()) else {
            return Vec::new();
        };
        let positions = self.discrepancy.map_or(comparison.among(node.node_range()), |one| one..one + 1);
        comparison.discrepancies[positions].iter().rev().filter_map(|one| one.edge).take(most).collect()
    }

    pub(super) fn write_differences(&self, text: &mut ValuesText<'_>) {
        let Some(comparison) = self.comparison() else { return };
        let (next, edit, file) = (Action::NextDifference.key(), Action::Edit.key(), &comparison.file);
        match self.current_discrepancy() {
            Some((position, one)) => {
                text.paragraph(&one.sentence, BAD);
                let (number, count) = (grouped(position + 1), grouped(comparison.discrepancies.len()));
                let line = if one.node.is_some() && self.document.origin.is_file() {
                    format!("{edit} opens its line, and ")
                } else {
                    String::new()
                };
                let onward =
                    if self.discrepancy.is_some() { "goes to the next" } else { "goes through them" };
                text.paragraph(
                    &format!("Difference {number} of {count} from {file}: {line}{next} {onward}."),
                    PLAIN,
                );
            }
            None if self.selected().parent().is_some() => {}
            None if comparison.is_equal() => {
                text.paragraph(&format!("The graph equals that of {file}. Weights are not compared."), GOOD)
            }
            None => {
                let summary = comparison.summary();
                text.paragraph(
                    &format!("The graph differs from that of {file}: {summary}. {next} goes through them."),
                    BAD,
                )
            }
        }
    }
}
