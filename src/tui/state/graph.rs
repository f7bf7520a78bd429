//! The graph pane: its views, and what keys do in each.

use ratatui::layout::{Position, Rect};

use super::Pane;
use super::matrix::{Grid, MatrixState};
use super::panes::inside;
use super::table::TableState;
use super::{Notice, Session};
use crate::expr::VertexId;
use crate::text::grouped;
use crate::tui::content::{Cells, Figure, FillMatrix, Illustrate, Lines, ListEdges, Scope, Task};
use crate::tui::keys::Motion;
use crate::tui::map::Camera;
use crate::tui::model::RowId;
use crate::tui::picture::{Area, Direction, Picture, Point, Target};
use crate::tui::work::Worker;

/// The most missing or extra edges that a picture marks. More would crowd it.
const MOST_WRONG_EDGES: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum View {
    #[default]
    Picture,
    Matrix,
    Edges,
    Map,
    Table,
}

#[derive(Default)]
pub struct GraphState {
    pub view: View,
    /// The row of the tree that this state is for. Selecting another row resets the cursors.
    pub(super) row_id: Option<RowId>,
    zoom: i32,
    /// The cell of the picture that is in the middle of the pane, once the user has scrolled.
    middle: Option<Point>,
    /// The picture's cursor, as a position among its targets.
    target: usize,
    matrix: MatrixState,
    edge: u64,
    first_edge: u64,
    pub camera: Camera,
    pub table: TableState,
}

impl View {
    pub const ALL: [Self; 5] = [Self::Picture, Self::Matrix, Self::Edges, Self::Map, Self::Table];
}

impl GraphState {
    pub(super) fn new(view: View) -> Self {
        Self { view, ..Self::default() }
    }

    /// Resets the cursors and the scrolling, which belong to one node.
    pub(super) fn leave_node(&mut self) {
        let table = TableState { cursor: 0, top: 0, ..self.table };
        *self =
            Self { row_id: self.row_id, zoom: self.zoom, camera: self.camera, table, ..Self::new(self.view) };
    }

    /// The box or vertex that Enter goes into.
    pub fn target(&self, picture: &Picture) -> Option<Target> {
        picture.targets.get(self.target).or(picture.targets.first()).copied()
    }

    /// The part of `picture` that shows in `pane`.
    pub fn viewport(&self, picture: &Picture, pane: Rect) -> Area {
        picture.viewport(self.middle, pane.as_size())
    }

    /// The numbers of the first edge that shows, and of the one at the cursor.
    pub fn edge_rows(&self) -> (u64, u64) {
        (self.first_edge, self.edge)
    }
}

impl Session {
    pub(super) fn canvas(&self) -> Rect {
        inside(self.regions.graph)
    }

    /// The picture of the selected row, once it is there.
    fn picture(&self) -> Option<&Picture> {
        let (job, picture) = self.jobs.picture.recent()?;
        picture.as_ref().filter(|_| {
            job.figure.row_id == self.outline.cursor()
                && job.figure.document == self.document
                && job.zoom == self.graph.zoom
        })
    }

    pub fn grid(&self) -> Grid {
        self.graph.matrix.grid(
            self.selected().node,
            self.canvas(),
            self.shows_distances(),
            self.theme.has_ramps(),
        )
    }

    /// The graph of a row, with the witness and the wrong edges that are lit up at present.
    pub(super) fn figure(&self, row_id: RowId) -> Figure {
        let row = row_id.row(self.expression());
        let is_alike = row.host.is_some() == self.selected().host.is_some();
        Figure {
            document: self.document.clone(),
            row_id,
            in_pattern: row.host.and_then(|_| self.evaluation_of(row)).cloned(),
            witness: self.witness().filter(|_| is_alike).cloned(),
            wrong: self.wrong_edges(row.node, MOST_WRONG_EDGES),
        }
    }

    pub(super) fn request_picture(&mut self, shown: bool) {
        // A small node's witness arrives almost at once, so waiting for it saves drawing the picture twice.
        let is_busy = self.jobs.facts.is_busy() || self.jobs.pattern.is_busy();
        let awaits_witness = is_busy && self.selected().node.node_range().len() < 10_000;
        if shown && awaits_witness {
            return;
        }
        self.jobs.picture.want(shown.then(|| Illustrate {
            figure: self.figure(self.outline.cursor()),
            size: self.canvas().as_size(),
            zoom: self.graph.zoom,
            layouts: self.layouts.clone(),
            before: self.shows_before,
        }));
    }

    pub(super) fn request_matrix(&mut self, shown: bool) {
        if let Some((job, Cells::Distances(changes))) = self.jobs.matrix.recent().filter(|_| shown)
            && job.row_id == self.outline.cursor()
            && !self.grid().is_shaded
        {
            let numbers = changes.iter().flat_map(|change| [change.before, change.after]).flatten();
            let widest = numbers.map(|number| grouped(number).len().min(1000) as u16).max().unwrap_or(0);
            self.graph.matrix.widest_number = self.graph.matrix.widest_number.max(widest);
        }
        let grid = shown.then(|| self.grid()).inspect(|grid| self.graph.matrix.settle(grid));
        let (document, row_id, distances) =
            (self.document.clone(), self.outline.cursor(), self.shows_distances());
        self.jobs.matrix.want(grid.map(|grid| FillMatrix {
            document,
            row_id,
            window: grid.window,
            distances,
        }));
    }

    pub(super) fn request_edges(&mut self, shown: bool) {
        // Three pages are fetched, so that scrolling seldom waits.
        const PAGE: u64 = 512;
        let (count, rows) = (self.selected().node.edge_count(), u64::from(self.canvas().height));
        let graph = &mut self.graph;
        graph.edge = graph.edge.min(count.saturating_sub(1));
        graph.first_edge = graph.first_edge.max((graph.edge + 1).saturating_sub(rows)).min(graph.edge);
        let start = (graph.first_edge / PAGE).saturating_sub(1) * PAGE;
        let stretch = start..start + 3 * PAGE + rows;
        let (document, row_id) = (self.document.clone(), self.outline.cursor());
        self.jobs.edges.want(shown.then_some(ListEdges { document, row_id, stretch }));
    }

    pub(super) fn zoom(&mut self, by: i32) -> Option<Notice> {
        let is_at_end = match self.graph.view {
            View::Picture => {
                let Some(picture) = self.picture() else {
                    self.graph.zoom += by;
                    return None;
                };
                let is_at_end = if by > 0 { !picture.has_finer } else { !picture.has_coarser };
                if !is_at_end {
                    self.graph.zoom = picture.zoom + by;
                }
                (self.graph.middle, self.graph.target) = (None, 0);
                is_at_end
            }
            View::Matrix => {
                let before = self.grid().zoom;
                self.graph.matrix.zoom = before + by;
                self.graph.matrix.zoom = self.grid().zoom;
                self.graph.matrix.zoom == before
            }
            View::Map => self.zoom_map(by),
            View::Edges | View::Table => {
                return Notice::info("the picture, the matrix and the map zoom; a list does not");
            }
        };
        Notice::info(if by > 0 { "there is no more detail" } else { "there is no wider view" })
            .filter(|_| is_at_end)
    }

    pub(super) fn move_in_graph(&mut self, motion: Motion) {
        let rows = motion.rows(self.canvas().height.saturating_sub(1));
        match (self.graph.view, motion) {
            (View::Map, _) => self.move_on_map(motion),
            (View::Picture, Motion::Toward(direction)) if self.move_target(direction) => {}
            (View::Picture, Motion::Toward(_)) => self.scroll_graph(3 * rows, 8 * motion.columns()),
            _ => self.scroll_graph(rows, motion.columns()),
        }
    }

    pub(super) fn scroll_graph(&mut self, rows: i64, columns: i64) {
        match self.graph.view {
            View::Picture => {
                let Some(picture) = self.picture() else { return };
                let Point { x, y } = self.graph.viewport(picture, self.canvas()).centre();
                self.graph.middle =
                    Some(Point { x: x + columns as i32, y: y + rows.clamp(-1000, 1000) as i32 });
            }
            View::Matrix => {
                let grid = self.grid();
                self.graph.matrix.move_by(&grid, rows, columns);
            }
            View::Edges => self.graph.edge = self.graph.edge.saturating_add_signed(rows),
            View::Map => self.pan(rows.signum(), columns.signum()),
            View::Table => self.move_in_table(rows, columns),
        }
    }

    /// Moves the picture's cursor, and scrolls to keep it in view. Returns whether there was a target in that
    /// direction.
    fn move_target(&mut self, direction: Direction) -> bool {
        let Some(picture) = self.picture() else { return false };
        let Some(next) = picture.neighbor(self.graph.target, direction) else { return false };
        let (area, viewport) = (picture.targets[next].area, self.graph.viewport(picture, self.canvas()));
        if !area.points().all(|point| viewport.contains(point)) {
            self.graph.middle = Some(area.centre());
        }
        self.graph.target = next;
        true
    }

    /// Goes into the box at the cursor, or shows the vertex or asks about the pair there.
    pub(super) fn enter_in_graph(&mut self) {
        let row = self.selected();
        let pair = match self.graph.view {
            View::Picture => {
                if let Some(target) = self.picture().and_then(|picture| self.graph.target(picture)) {
                    self.select(row.beside(target.node).id());
                }
                return;
            }
            View::Matrix => self.pair_in_matrix(),
            View::Map => {
                return self
                    .map_view()
                    .and_then(|view| view.aim)
                    .into_iter()
                    .for_each(|aim| self.choose(aim));
            }
            View::Table => return self.vertex_in_table().into_iter().for_each(|vertex| self.choose(vertex)),
            View::Edges => {
                self.jobs.edges.current().zip(self.jobs.edges.wanted()).and_then(|(edges, job)| {
                    edges
                        .get((self.graph.edge - job.stretch.start) as usize)
                        .map(|edge| (edge.tail, edge.head))
                })
            }
        };
        if let Some((u, v)) = pair.filter(|_| row.host.is_none()) {
            self.start(Task::Pair([u, v], Scope::Node(row.node.id())));
        }
    }

    /// The first vertex of the row, and of the column, at the matrix's cursor.
    fn pair_in_matrix(&self) -> Option<(VertexId, VertexId)> {
        let (Grid { window, cursor, .. }, node) = (self.grid(), self.selected().node);
        let first = |lines: &Lines, line| VertexId(lines.vertices(node, line).start);
        (node.vertex_count() > 0).then(|| (first(&window.rows, cursor.0), first(&window.columns, cursor.1)))
    }

    /// The two vertices at the matrix's cursor, if the matrix has the focus and the cell stands for one pair
    /// only.
    pub(super) fn pair_at_cursor(&self) -> Option<[VertexId; 2]> {
        let row = self.selected();
        (self.focus == Pane::Graph && self.graph.view == View::Matrix && row.host.is_none()).then_some(())?;
        let (pair, Grid { window, cursor, .. }) = (self.pair_in_matrix()?, self.grid());
        let is_single = |lines: &Lines, line| lines.vertices(row.node, line).len() == 1;
        (is_single(&window.rows, cursor.0) && is_single(&window.columns, cursor.1)).then_some(pair.into())
    }

    pub(super) fn click_in_graph(&mut self, at: Position) {
        let canvas = self.canvas();
        match self.graph.view {
            View::Picture => {
                let Some(picture) = self.picture() else { return };
                let viewport = self.graph.viewport(picture, canvas);
                let point = Point {
                    x: viewport.x + i32::from(at.x - canvas.x),
                    y: viewport.y + i32::from(at.y - canvas.y),
                };
                if let Some(target) = picture.targets.iter().rfind(|target| target.area.contains(point)) {
                    self.select(self.selected().beside(target.node).id());
                }
            }
            View::Matrix => {
                let grid = self.grid();
                self.graph.matrix.point_at(&grid, at);
            }
            View::Edges => self.graph.edge = self.graph.first_edge + u64::from(at.y - canvas.y),
            View::Map => {
                let cell = Point { x: (at.x - canvas.x).into(), y: (at.y - canvas.y).into() };
                let (vertex, camera) =
                    (self.map_view().and_then(|view| view.vertex_near(cell)), self.graph.camera);
                vertex.into_iter().for_each(|vertex| self.choose(vertex));
                self.graph.camera.centre = camera.centre;
            }
            View::Table => {
                self.graph.table.cursor =
                    self.graph.table.top + usize::from(at.y - canvas.y).saturating_sub(1)
            }
        }
    }
}
