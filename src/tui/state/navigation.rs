//! Moving about an open document, by key, by mouse and by search.

use ratatui::layout::{Position, Rect};

use super::panes::{Pane, inside, problem_tabs, view_tabs};
use super::{Notice, Session, View};
use crate::expr::{NodeId, VertexId};
use crate::problems::AnyProblem;
use crate::text::Width;
use crate::tui::content::{Outcome, Request, Scope, Task};
use crate::tui::keys::{Action, LEFT, Motion, RIGHT};
use crate::tui::model::{Indent, Row, RowId, indents};
use crate::tui::work::Worker;

impl Session {
    /// The columns of a tree row before its indent: a flag such as a breakpoint, the mark for whether the row
    /// is evaluated, and the mark for a clamped indent.
    pub const GUTTER: u16 = 3;

    /// The indents of the `rows` of the tree, which leave room for a name and for the root's value.
    pub fn indents(&self, rows: &[Row<'_>]) -> Vec<Indent> {
        const ROOM_FOR_NAME: u16 = 11;
        let (width, root) = (inside(self.regions.tree).width, self.expression().root());
        let value = self.evaluation().and_then(|evaluation| evaluation.steps.scalars(root).pop());
        let value_width = value.map_or(0, |scalar| scalar.value.to_string().width().min(40) as u16);
        let most = width.saturating_sub(Self::GUTTER + 3 + value_width + ROOM_FOR_NAME).max(4).min(width / 3);
        indents(rows, self.outline.cursor(), most)
    }

    /// The problems' tabs in the header. They leave room for the start of the title, or for the whole summary
    /// of a comparison.
    pub fn problem_tabs(&self) -> Vec<(AnyProblem, String, Rect)> {
        let kept = self.comparison().map_or(14, |comparison| (comparison.summary().width() + 2).max(14));
        problem_tabs(self.regions.header, kept, &self.problems, self.problem)
    }

    /// Carries out an action that concerns only the open document.
    pub(super) fn act(&mut self, action: Action) -> Option<Notice> {
        match action {
            Action::Move(motion) if self.is_at_vertex() => self.move_among_neighbors(motion),
            Action::Enter if self.is_at_vertex() => self.hop(),
            Action::Parent if self.is_at_vertex() => return self.hop_back(),
            Action::Move(motion) => self.move_in(self.focus, motion),
            Action::Enter if self.focus == Pane::Graph => self.enter_in_graph(),
            Action::Enter if self.steppable_host().is_some() => return self.step_into_pattern(),
            Action::Enter => self.toggle_fold(),
            Action::Parent => self.select_parent(),
            Action::NextPane => self.focus = Pane::ALL[(self.focus as usize + 1) % 3],
            Action::PreviousPane => self.focus = Pane::ALL[(self.focus as usize + 2) % 3],
            Action::NextView => self.show(View::ALL[(self.graph.view as usize + 1) % View::ALL.len()]),
            Action::PreviousView => {
                self.show(View::ALL[(self.graph.view as usize + View::ALL.len() - 1) % View::ALL.len()])
            }
            Action::Overview => {
                self.player.halt();
                self.jobs.description.resume();
                self.overview.is_open = true;
            }
            Action::Map => (self.graph.view, self.focus) = (View::Map, Pane::Graph),
            Action::Table => {
                self.clear_answers();
                self.select(self.expression().root().id().into());
                (self.graph.view, self.focus) = (View::Table, Pane::Graph);
            }
            Action::Flip if self.graph.view == View::Table => self.reverse_table(),
            Action::Flip if self.selected().node.children().len() == 0 => {
                return Notice::info("nothing comes before a single vertex");
            }
            Action::Flip => {
                self.clear_answers();
                self.shows_before ^= true;
            }
            Action::NextDifference => return self.next_discrepancy(false),
            Action::PreviousDifference => return self.next_discrepancy(true),
            Action::FullScreen => self.full_screen ^= true,
            Action::ScrollValues(rows) => self.scroll(Pane::Values, 2 * rows, 0),
            Action::Zoom(by) => return self.zoom(by),
            Action::Problem(position) => self.pick(*self.problems.all().get(position)?),
            Action::Run(run) => return self.run(run),
            Action::Breakpoint => return self.toggle_breakpoint(),
            Action::Slower => return self.player.change_pace(-1),
            Action::Faster => return self.player.change_pace(1),
            Action::FindNext | Action::FindPrevious => {
                let Some(text) = self.last_search.clone() else {
                    return Notice::info(format!("nothing to find yet; {} searches", Action::Find.key()));
                };
                let home = self.chosen.as_ref().map(|chosen| self.expression().home(chosen.vertex).id());
                let from =
                    home.filter(|_| self.graph.view == View::Table).or(Some(self.outline.cursor().node));
                self.start(Task::Find { text, from, backward: action == Action::FindPrevious });
            }
            _ => {}
        }
        None
    }

    fn pick(&mut self, problem: AnyProblem) {
        (self.problem, self.values_corner, self.graph.table) = (problem, (0, 0), Default::default());
    }

    fn show(&mut self, view: View) {
        self.graph.view = view;
        if self.regions.graph.is_empty() {
            self.focus = Pane::Graph;
        }
    }

    pub(super) fn select(&mut self, row_id: RowId) {
        self.outline.select(self.document.expression(), row_id);
    }

    fn select_parent(&mut self) {
        if let Some(parent) = self.selected().parent() {
            self.select(parent.id());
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
            Pane::Values if self.chosen.is_some() => self.scroll_neighbors(rows, columns),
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
        let problems = self.problem_tabs();
        if let Some(&(problem, ..)) = problems.iter().find(|tab| tab.2.contains(at)) {
            self.pick(problem);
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
            Pane::Values => _ = self.click_on_neighbor(at),
        }
    }

    /// A click on a row selects it; on its fold mark, or on the selected row, it also folds.
    fn click_in_tree(&mut self, at: Position) {
        let pane = inside(self.regions.tree);
        let (rows, index) = (self.outline.window(self.expression()), usize::from(at.y - pane.y));
        let Some(row_id) = rows.get(index).map(|row| row.id()) else { return };
        let folds = (Self::GUTTER + self.indents(&rows)[index].columns).abs_diff(at.x - pane.x) <= 1
            || row_id == self.outline.cursor();
        self.select(row_id);
        if folds {
            self.toggle_fold();
        }
    }

    pub(super) fn start(&mut self, task: Task) {
        self.jobs.request.restart(Request { document: self.document.clone(), task });
    }

    /// Selects `node`, which a search has found. If it matched by a `vertex`, shows that vertex's neighbours.
    pub(super) fn go_to_match(&mut self, node: NodeId, vertex: Option<VertexId>) {
        self.clear_answers();
        // The table of the node that creates a vertex would say nothing about the vertex. So in the table
        // view, the selection stays if it holds the vertex, and otherwise goes to the root.
        self.graph.table.sought = vertex.filter(|_| self.graph.view == View::Table);
        match (self.graph.table.sought, self.selected()) {
            (Some(vertex), row) if row.host.is_none() && row.node.contains(vertex) => {}
            (Some(_), _) => self.select(self.expression().root().id().into()),
            (None, _) => self.select(node.into()),
        }
        vertex.into_iter().for_each(|vertex| self.choose(vertex));
    }

    /// Shows the `outcome` of a finished `task`.
    pub(super) fn accept(&mut self, task: &Task, outcome: &Outcome) -> Option<Notice> {
        match outcome {
            Outcome::Found(found) => {
                self.go_to_match(found.node, found.vertex);
                return found.remark.as_ref().and_then(Notice::info);
            }
            Outcome::Pair(inquiry) => {
                self.clear_answers();
                if matches!(task, Task::Pair(_, Scope::Whole)) {
                    self.select(inquiry.meeting.into());
                    self.select(inquiry.scene.into());
                    self.graph.camera = Default::default();
                    if !matches!(self.graph.view, View::Picture | View::Map) {
                        self.graph.view = self.first_view();
                    }
                }
                (self.inquiry, self.shows_before) = (Some(inquiry.clone()), false);
            }
            Outcome::Weighed(document) => {
                self.clear_answers();
                self.document = document.clone();
            }
            Outcome::Failed(reason) => return Notice::problem(reason),
            Outcome::Line(_) => {}
        }
        None
    }
}
