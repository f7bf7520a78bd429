//! Moving about an open document, by key, by mouse and by search.

use ratatui::layout::Position;

use super::panes::{Pane, inside, problem_tabs, view_tabs};
use super::{Notice, Session, View};
use crate::tui::content::{Outcome, Request, Task};
use crate::tui::keys::{Action, LEFT, Motion, RIGHT};
use crate::tui::model::{Place, Row};

/// The columns of a tree row before its indent: the breakpoint and the state.
const GUTTER: u16 = 3;

/// The column at which each of `rows` has its fold mark, in a pane of `width`. Where true depths
/// would leave no room, only their order is kept.
pub fn indents(rows: &[Row<'_>], width: u16) -> Vec<u16> {
    let most = usize::from(width / 3);
    let mut depths: Vec<usize> = rows.iter().map(|row| row.depth()).collect();
    depths.sort_unstable();
    depths.dedup();
    let step = if 2 * depths.len() <= most + 1 { 2 } else { 1 };
    let level = |row: &Row<'_>| depths.partition_point(|&depth| depth < row.depth());
    let column = |level: usize| {
        if depths.len() <= most + 1 { level * step } else { level * most / (depths.len() - 1) }
    };
    rows.iter().map(|row| GUTTER + column(level(row)) as u16).collect()
}

impl Session {
    /// Carries out an action that concerns only the open document.
    pub(super) fn act(&mut self, action: Action) -> Option<Notice> {
        match action {
            Action::Move(motion) => self.move_in(self.focus, motion),
            Action::Enter if self.focus == Pane::Graph => self.enter_in_graph(),
            Action::Enter => self.toggle_fold(),
            Action::Parent => self.select_parent(),
            Action::NextPane => self.focus = Pane::ALL[(self.focus as usize + 1) % 3],
            Action::PreviousPane => self.focus = Pane::ALL[(self.focus as usize + 2) % 3],
            Action::NextView => self.show(View::ALL[(self.graph.view as usize + 1) % 3]),
            Action::FullScreen => self.full_screen ^= true,
            Action::ScrollValues(rows) => self.scroll(Pane::Values, 2 * rows, 0),
            Action::Zoom(by) => return self.zoom(by),
            Action::Problem(position) => {
                (self.problem, self.values_corner) = (*self.problems.all().get(position)?, (0, 0));
            }
            Action::Run(run) => return self.run(run),
            Action::Breakpoint => return self.toggle_breakpoint(),
            Action::Slower => return self.player.change_pace(-1),
            Action::Faster => return self.player.change_pace(1),
            Action::FindNext | Action::FindPrevious => {
                let Some(text) = self.last_search.clone() else {
                    return Notice::info(format!("nothing to find yet; {} searches", Action::Find.key()));
                };
                let from = Some(self.outline.cursor().node);
                self.start(Task::Find { text, from, backward: action == Action::FindPrevious });
            }
            _ => {}
        }
        None
    }

    fn show(&mut self, view: View) {
        self.graph.view = view;
        if self.regions.graph.is_empty() {
            self.focus = Pane::Graph;
        }
    }

    pub(super) fn select(&mut self, place: Place) {
        self.outline.select(self.document.expression(), place);
    }

    fn select_parent(&mut self) {
        if let Some(parent) = self.selected().parent() {
            self.select(parent.place());
        }
    }

    fn toggle_fold(&mut self) {
        let row = self.outline.cursor().row(self.document.expression());
        if self.outline.is_open(row) {
            self.outline.fold(self.document.expression());
        } else {
            self.outline.unfold(row);
        }
    }

    fn move_in(&mut self, pane: Pane, motion: Motion) {
        let rows = motion.rows(inside(self.regions.of(pane)).height);
        let is_open = self.outline.is_open(self.selected());
        match pane {
            Pane::Graph => self.move_in_graph(motion),
            Pane::Tree if motion == LEFT && !is_open => self.select_parent(),
            Pane::Tree if motion == RIGHT && is_open => self.scroll(pane, 1, 0),
            Pane::Tree if motion == LEFT || motion == RIGHT => self.toggle_fold(),
            _ => self.scroll(pane, rows, 8 * motion.columns()),
        }
    }

    pub(super) fn scroll(&mut self, pane: Pane, rows: i64, columns: i64) {
        match pane {
            Pane::Tree => self.outline.advance(self.document.expression(), rows),
            Pane::Graph => self.scroll_graph(rows, columns),
            Pane::Values => {
                let (top, left) = self.values_corner;
                let moved = |at: usize, by: i64| at.saturating_add_signed(by as isize);
                let corner = self.values_text().within((moved(top, rows), moved(left, columns)));
                self.values_corner = corner;
            }
        }
    }

    pub(super) fn pane_at(&self, at: Position) -> Option<Pane> {
        Pane::ALL.into_iter().find(|&pane| self.regions.of(pane).contains(at))
    }

    pub(super) fn click(&mut self, at: Position) {
        let problems = problem_tabs(self.regions.header, &self.problems, self.problem);
        if let Some(&(problem, ..)) = problems.iter().find(|tab| tab.2.contains(at)) {
            self.problem = problem;
        }
        let Some(pane) = self.pane_at(at) else { return };
        self.focus = pane;
        if let Some(&(view, ..)) =
            view_tabs(self.regions.graph, self.graph.view).iter().find(|tab| tab.2.contains(at))
        {
            self.show(view);
        }
        match pane {
            _ if !inside(self.regions.of(pane)).contains(at) => {}
            Pane::Tree => self.click_in_tree(at),
            Pane::Graph => self.click_in_graph(at),
            Pane::Values => {}
        }
    }

    /// A click on a row selects it; on its fold mark, or on the selected row, it also folds.
    fn click_in_tree(&mut self, at: Position) {
        let pane = inside(self.regions.tree);
        let (rows, index) = (self.outline.window(self.expression()), usize::from(at.y - pane.y));
        let Some(place) = rows.get(index).map(|row| row.place()) else { return };
        let folds =
            indents(&rows, pane.width)[index].abs_diff(at.x - pane.x) <= 1 || place == self.outline.cursor();
        self.select(place);
        if folds {
            self.toggle_fold();
        }
    }

    pub(super) fn start(&mut self, task: Task) {
        self.jobs.request.restart(Request { document: self.document.clone(), task });
    }

    /// Shows what a request brought.
    pub(super) fn accept(&mut self, outcome: &Outcome) -> Option<Notice> {
        match outcome {
            Outcome::Found { node, remark } => {
                self.select((*node).into());
                return Notice::info(remark);
            }
            Outcome::Pair(inquiry) => {
                // From the matrix or the list, the user goes on to other pairs of the same node.
                if self.focus != Pane::Graph || self.graph.view == View::Picture {
                    self.select(inquiry.meeting.into());
                    self.select(inquiry.scene.into());
                }
                (self.inquiry, self.values_corner) = (Some(inquiry.clone()), (0, 0));
            }
            Outcome::Weighed(document) => {
                (self.document, self.inquiry, self.values_corner) = (document.clone(), None, (0, 0));
            }
            Outcome::Failed(reason) => return Notice::problem(reason),
            Outcome::Line(_) => {}
        }
        None
    }
}
