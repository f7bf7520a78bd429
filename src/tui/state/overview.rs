//! The overview of the whole graph, which takes the place of the panes while it is open.

use std::iter;

use super::panes::inside;
use super::{Session, View};
use crate::text::wrap;
use crate::tui::content::{Describe, Description, Shown};
use crate::tui::keys::{Action, Motion};

#[derive(Clone, Copy, Default)]
pub struct OverviewState {
    pub is_open: bool,
    /// The line that the user has gone to.
    cursor: Option<usize>,
}

/// One row of the screen. A long line of the overview takes several.
pub struct OverviewRow<'a> {
    /// The position of the overview's line that this row is part of.
    pub line: usize,
    pub heading: &'static str,
    pub text: &'a str,
}

impl OverviewRow<'_> {
    /// The columns before its text.
    pub const INDENT: usize = 16;
}

impl Session {
    pub fn description(&self) -> Option<&Description> {
        self.jobs.description.current().map(|description| &**description)
    }

    /// Asks for the overview while it is open. For a graph file it is always wanted, since the values pane
    /// opens with its gist.
    pub(super) fn request_description(&mut self) {
        let is_wanted = self.overview.is_open || self.document.is_graph_file();
        self.jobs.description.want(
            is_wanted.then(|| Describe { document: self.document.clone(), problems: self.problems.clone() }),
        );
    }

    /// The positions of the lines for which Enter has something to show. The cursor stops only at these.
    fn choices(&self) -> Vec<usize> {
        let lines = self.description().map_or(&[][..], |description| &description.lines);
        (0..lines.len()).filter(|&line| lines[line].shows.is_some()).collect()
    }

    /// The line at the cursor. For a graph file, whose overview begins with the graph's structure, the cursor
    /// starts at the line about a cycle, since every other kind of line is a few keys from there.
    pub fn overview_cursor(&self) -> Option<usize> {
        let (lines, choices) = (&self.description()?.lines, self.choices());
        let cycle =
            lines.iter().position(|line| line.heading == "cycle").filter(|_| self.document.is_graph_file());
        let wanted = self.overview.cursor.or(cycle).unwrap_or(0);
        choices.iter().copied().find(|&line| line >= wanted).or(choices.last().copied())
    }

    /// The rows of the overview, from the first visible one on. It is scrolled to show the cursor's line and,
    /// if there is room, all lines up to the next that the cursor can stop at.
    pub fn overview_rows(&self) -> Vec<OverviewRow<'_>> {
        let page = inside(self.regions.body);
        let room = usize::from(page.width).saturating_sub(OverviewRow::INDENT + 1).max(1);
        let mut rows = Vec::new();
        for (line, described) in
            self.description().iter().flat_map(|description| description.lines.iter().enumerate())
        {
            let headings = [described.heading].into_iter().chain(iter::repeat(""));
            rows.extend(
                wrap(&described.text, room).into_iter().zip(headings).map(|(text, heading)| OverviewRow {
                    line,
                    heading,
                    text,
                }),
            );
        }
        let cursor = self.overview_cursor().unwrap_or(0);
        let next = self.choices().into_iter().find(|&line| line > cursor).unwrap_or(usize::MAX);
        let [start, end] = [cursor, next].map(|line| rows.partition_point(|row| row.line < line));
        rows.split_off(end.saturating_sub(page.height.max(1).into()).min(start))
    }

    /// Carries out `action` in the open overview. Any action but a move or Enter closes the overview. Returns
    /// whether the action is used up; if not, the caller carries it out.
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
        let (choices, cursor) = (self.choices(), self.overview_cursor());
        if let Some(position) = choices.iter().position(|&line| Some(line) == cursor) {
            let moved =
                position.saturating_add_signed(motion.rows(inside(self.regions.body).height) as isize);
            self.overview.cursor = Some(choices[moved.min(choices.len() - 1)]);
        }
    }

    pub(super) fn click_in_overview(&mut self, row: u16) {
        let offset = row.checked_sub(inside(self.regions.body).y).map(usize::from);
        let line = offset.and_then(|offset| Some(self.overview_rows().get(offset)?.line));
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
            Some(Shown::Highlight(highlight)) => {
                self.clear_answers();
                self.select(highlight.node.into());
                (self.highlight, self.shows_before, self.graph.camera) =
                    (Some(highlight.clone()), false, Default::default());
            }
            None => {}
        }
    }
}
