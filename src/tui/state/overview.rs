//! The overview of the whole graph, which takes the place of the panes while it is open.

use super::panes::inside;
use super::{Session, View};
use crate::tui::content::{Describe, Description, Shown};
use crate::tui::keys::{Action, Motion};

#[derive(Clone, Copy, Default)]
pub struct OverviewState {
    pub is_open: bool,
    /// The line that the user has gone to.
    cursor: Option<usize>,
}

impl Session {
    pub fn description(&self) -> Option<&Description> {
        self.jobs.description.current().map(|description| &**description)
    }

    /// A graph file's values pane has the gist of it from the start.
    pub(super) fn request_description(&mut self) {
        let is_wanted = self.overview.is_open || self.document.is_graph_file;
        self.jobs.description.want(is_wanted.then(|| Describe(self.document.clone())));
    }

    /// The lines that Enter can show.
    fn choices(&self) -> Vec<usize> {
        let lines = self.description().map_or(&[][..], |description| &description.lines);
        (0..lines.len()).filter(|&line| lines[line].shows.is_some()).collect()
    }

    /// The line at the cursor. That starts at the cycle, from where each other kind of line is a few keys away.
    pub fn overview_cursor(&self) -> Option<usize> {
        let (lines, choices) = (&self.description()?.lines, self.choices());
        let wanted = self.overview.cursor.or(lines.iter().position(|line| line.heading == "cycle"))?;
        choices.iter().copied().find(|&line| line >= wanted).or(choices.last().copied())
    }

    /// The first line that shows.
    pub fn overview_top(&self) -> usize {
        let height = usize::from(inside(self.regions.body).height).max(1);
        (self.overview_cursor().unwrap_or(0) + 1).saturating_sub(height)
    }

    /// Carries out `action` in the open overview, unless it is none of its own. Any other closes it.
    pub(super) fn act_in_overview(&mut self, action: Action) -> bool {
        match action {
            Action::Move(motion) => self.move_in_overview(motion),
            Action::Enter => self.show_from_overview(),
            _ => {
                self.overview.is_open = false;
                return action == Action::Overview;
            }
        }
        true
    }

    pub(super) fn move_in_overview(&mut self, motion: Motion) {
        let choices = self.choices();
        if let Some(position) = choices.iter().position(|&line| Some(line) == self.overview_cursor()) {
            let moved =
                position.saturating_add_signed(motion.rows(inside(self.regions.body).height) as isize);
            self.overview.cursor = Some(choices[moved.min(choices.len() - 1)]);
        }
    }

    pub(super) fn click_in_overview(&mut self, row: u16) {
        let line =
            row.checked_sub(inside(self.regions.body).y).map(|row| self.overview_top() + usize::from(row));
        if line.is_some_and(|line| self.choices().contains(&line)) {
            self.overview.cursor = line;
            self.show_from_overview();
        }
    }

    fn show_from_overview(&mut self) {
        let (Some(line), Some(description)) =
            (self.overview_cursor(), self.jobs.description.current().cloned())
        else {
            return;
        };
        self.overview = OverviewState { is_open: false, cursor: Some(line) };
        if !matches!(self.graph.view, View::Picture | View::Map) {
            self.graph.view = self.first_view();
        }
        match &description.lines[line].shows {
            Some(Shown::Vertex(vertex)) => {
                self.go_to_match(self.expression().home(*vertex).id(), Some(*vertex))
            }
            Some(Shown::Several(highlight)) => {
                self.clear_answers();
                self.select(self.expression().meeting_node(highlight.span[0], highlight.span[1]).id().into());
                (self.highlight, self.shows_before, self.graph.camera) =
                    (Some(highlight.clone()), false, Default::default());
            }
            None => {}
        }
    }
}
