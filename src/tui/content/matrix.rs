//! The visible cells of the adjacency matrix or of the distances.

use std::ops::Range;

use crate::expr::{Block, Node, Operation, VertexId, Way};
use crate::problems::paths::Before;
use crate::problems::{Paths, ShortestPaths};
use crate::progress::{Progress, Stopped};
use crate::tui::model::{Document, RowId};
use crate::tui::work::{Job, Shared};
use crate::weight::Weight;

#[derive(Clone, PartialEq)]
pub struct FillMatrix {
    pub document: Shared<Document>,
    pub row_id: RowId,
    pub window: Window,
    pub distances: bool,
}

/// A rectangle of cells.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window {
    pub rows: Lines,
    pub columns: Lines,
}

/// The visible rows, or the visible columns, of a matrix. A *line* is a row or a column, and stands for
/// `span` consecutive vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lines {
    pub span: u32,
    pub shown: Range<u32>,
}

/// The contents of a window's cells, row after row.
pub enum Cells {
    Arcs(Vec<Count>),
    /// For each cell, the distance from the first vertex of its row to the first vertex of its column.
    Distances(Vec<Change>),
}

/// A distance before the node's step, and after it. `None` means that there is no path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Change {
    pub before: Option<Weight>,
    pub after: Option<Weight>,
}

/// The number of arcs in one cell. An undirected edge counts as two arcs, one each way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Count {
    pub all: u64,
    /// How many of the arcs the node itself adds.
    pub new: u64,
}

impl Lines {
    /// The vertices of `node` that a line stands for.
    pub fn vertices(&self, node: Node<'_>, line: u32) -> Range<u32> {
        let all = node.vertex_range();
        let start = all.start + line * self.span;
        start..all.end.min(start + self.span)
    }

    /// The visible lines that hold some of `vertices`, each with how many it holds.
    fn shares(&self, node: Node<'_>, vertices: &Range<u32>) -> impl Iterator<Item = (u32, u64)> {
        let line_of = |vertex: u32| (vertex - node.vertex_range().start) / self.span;
        let lines = line_of(vertices.start).max(self.shown.start)
            ..(line_of(vertices.end - 1) + 1).min(self.shown.end);
        lines.map(move |line| {
            let own = self.vertices(node, line);
            (line, u64::from(own.end.min(vertices.end) - own.start.max(vertices.start)))
        })
    }
}

impl Window {
    /// The position of a cell among the [`Cells`].
    pub fn index(&self, row: u32, column: u32) -> Option<usize> {
        let (rows, columns) = (&self.rows.shown, &self.columns.shown);
        (rows.contains(&row) && columns.contains(&column))
            .then(|| (row - rows.start) as usize * columns.len() + (column - columns.start) as usize)
    }

    pub fn spans(&self) -> [u32; 2] {
        [self.rows.span, self.columns.span]
    }

    fn count_arcs(&self, node: Node<'_>, progress: &Progress) -> Result<Vec<Count>, Stopped> {
        progress.begin("counting edges", 0);
        let mut counts = vec![Count::default(); self.rows.shown.len() * self.columns.shown.len()];
        let Range { start, end } = self.rows.shown;
        let rows = self.rows.vertices(node, start).start..self.rows.vertices(node, end.max(1) - 1).end;
        for maker in node.subtree().filter(|maker| maker.operation() != Operation::Vertex) {
            for Block { tails, heads, .. } in maker.own_rows(rows.clone(), Way::Out) {
                progress.check()?;
                for (row, height) in self.rows.shares(node, &tails) {
                    for (column, width) in self.columns.shares(node, &heads) {
                        let count =
                            &mut counts[self.index(row, column).expect("shares are within the window")];
                        count.all += height * width;
                        count.new += if maker.id() == node.id() { height * width } else { 0 };
                    }
                }
            }
        }
        Ok(counts)
    }

    fn measure(&self, paths: &ShortestPaths<'_>, progress: &Progress) -> Result<Vec<Change>, Stopped> {
        let (node, mut distances) = (paths.node(), Vec::new());
        let mut earlier = Before::of(node);
        for row in self.rows.shown.clone() {
            let source = VertexId(self.rows.vertices(node, row).start);
            let (before, after) = (earlier.row(source, progress)?, paths.row(source));
            let targets = self.columns.shown.clone().map(|column| (column * self.columns.span) as usize);
            distances.extend(targets.map(|target| Change { before: before[target], after: after[target] }));
            // `earlier.row` may evaluate a child, which begins a progress task of its own. So this task is
            // begun again for each row.
            progress.begin("measuring distances", self.rows.shown.len() as u64);
            progress.advance((row + 1 - self.rows.shown.start).into())?;
        }
        Ok(distances)
    }
}

impl Job for FillMatrix {
    type Output = Cells;

    fn run(&self, progress: &Progress) -> Result<Cells, Stopped> {
        let node = self.row_id.row(self.document.expression()).node;
        if self.distances
            && let Paths::Shortest(paths) = ShortestPaths::of(node, progress)?
        {
            return self.window.measure(&paths, progress).map(Cells::Distances);
        }
        self.window.count_arcs(node, progress).map(Cells::Arcs)
    }
}
