//! How the matrix fits its pane: its scale, its visible cells and its cursor.

use std::iter;
use std::ops::Range;

use ratatui::layout::{Position, Rect};

use crate::expr::Node;
use crate::text::Width;
use crate::tui::content::{Lines, Window};
use crate::tui::words::vertex_name;

/// Up to this many vertices, the matrix starts with a cell for each pair, and scrolls if need be. A larger
/// matrix starts shrunk to fit, with shaded cells.
const MOST_SCROLLED: u32 = 40;

#[derive(Clone, Copy, Default)]
pub struct MatrixState {
    pub zoom: i32,
    /// The row and column of the cursor, counted in vertices from the node's first vertex.
    pub cursor: (u32, u32),
    /// The row and column of the top left cell in the previous frame.
    corner: (u32, u32),
    /// The width of the widest distance shown so far. Cells grow to hold it, and the matrix then scrolls.
    pub widest_number: u16,
}

/// The matrix of one node in one pane.
pub struct Grid {
    pub window: Window,
    /// How many rows and columns the whole matrix has at this scale.
    pub lines: (u32, u32),
    /// Whether cells are shades, and not signs or numbers.
    pub is_shaded: bool,
    pub cell_width: u16,
    /// How many rows share a line of the screen: 1, or 2 with half blocks.
    pub rows_per_line: u32,
    /// The room for cells. The names stand to its left and above it, and the cursor's value below.
    pub cells: Rect,
    /// The cursor's row and column.
    pub cursor: (u32, u32),
    /// Whether the rows are numbered, and the columns headed by those numbers, because names would not fit.
    pub is_numbered: bool,
    /// The zoom that was asked for, clamped to the scales that exist.
    pub zoom: i32,
}

impl MatrixState {
    /// Lays out the matrix of `node` in `pane`. `has_halves` says whether half blocks can show two rows in
    /// one line of the screen.
    pub fn grid(&self, node: Node<'_>, pane: Rect, distances: bool, has_halves: bool) -> Grid {
        let count = node.vertex_count() as u32;
        let name_width = name_width(node);
        let with_names = (count + 1).saturating_mul(u32::from(name_width) + 1);
        let is_numbered = count <= MOST_SCROLLED && name_width > 2 && with_names >= pane.width.into();
        let margin = (name_width.min(pane.width / 4) + if is_numbered { 5 } else { 2 }).min(pane.width);
        let cells =
            Rect::new(pane.x + margin, pane.y + 1, pane.width - margin, pane.height.saturating_sub(2));

        // A scale is how many vertices a row and a column stand for. The shaded scales start with the one
        // that fits the pane, and halve down to single pairs. One more scale, past the end of the list, shows
        // single pairs as signs or numbers.
        let shaded_rows = 1 + u32::from(has_halves);
        let room = [u32::from(cells.height) * shaded_rows, cells.width.into()];
        let halved = |spans: &[u32; 2]| (*spans != [1, 1]).then(|| spans.map(|span| span.div_ceil(2)));
        let scales: Vec<[u32; 2]> =
            iter::successors(Some(room.map(|room| count.div_ceil(room.max(1)).max(1))), halved).collect();
        let usual = if count <= MOST_SCROLLED { scales.len() } else { 0 };
        let scale = usual.saturating_add_signed(self.zoom as isize).min(scales.len());
        let (is_shaded, spans) = (scale < scales.len(), scales.get(scale).copied().unwrap_or([1, 1]));
        let lines = (count.div_ceil(spans[0]), count.div_ceil(spans[1]));

        let heading = if is_numbered { 3 } else { (name_width + 1).clamp(2, 10) };
        let (least, most) = match distances {
            _ if is_shaded => (1, 2),
            true if 3 * count <= cells.width.into() => (heading.max(3), heading.max(8)),
            true => (heading.max(5), heading.max(8)),
            false => (heading, heading),
        };
        let for_numbers = if distances && !is_shaded { (self.widest_number + 2).min(cells.width) } else { 0 };
        let (least, most) = (least.max(for_numbers), most.max(for_numbers));
        let cell_width = ((u32::from(cells.width) / lines.1.max(1)) as u16).clamp(least, most);
        let (last, rows_per_line) = (count.saturating_sub(1), if is_shaded { shaded_rows } else { 1 });
        let cursor = (self.cursor.0.min(last) / spans[0], self.cursor.1.min(last) / spans[1]);
        let rows = visible(self.corner.0, cursor.0, u32::from(cells.height) * rows_per_line, lines.0);
        let columns = visible(self.corner.1, cursor.1, (cells.width / cell_width).into(), lines.1);
        Grid {
            window: Window {
                rows: Lines { span: spans[0], shown: rows },
                columns: Lines { span: spans[1], shown: columns },
            },
            lines,
            is_shaded,
            cell_width,
            rows_per_line,
            cells,
            cursor,
            is_numbered: is_numbered && !is_shaded,
            zoom: scale as i32 - usual as i32,
        }
    }

    /// Remembers the scroll position of `grid`, so that the next grid starts from there.
    pub fn settle(&mut self, grid: &Grid) {
        self.corner = (grid.window.rows.shown.start, grid.window.columns.shown.start);
    }

    pub fn move_by(&mut self, grid: &Grid, rows: i64, columns: i64) {
        let moved = |line: u32, by: i64, count: u32| {
            i64::from(line).saturating_add(by).min(i64::from(count) - 1).max(0) as u32
        };
        self.cursor = (
            moved(grid.cursor.0, rows, grid.lines.0) * grid.window.rows.span,
            moved(grid.cursor.1, columns, grid.lines.1) * grid.window.columns.span,
        );
    }

    pub fn point_at(&mut self, grid: &Grid, at: Position) {
        if grid.cells.contains(at) {
            let row = grid.window.rows.shown.start + u32::from(at.y - grid.cells.y) * grid.rows_per_line;
            let column = grid.window.columns.shown.start + u32::from((at.x - grid.cells.x) / grid.cell_width);
            self.move_by(
                grid,
                i64::from(row) - i64::from(grid.cursor.0),
                i64::from(column) - i64::from(grid.cursor.1),
            );
        }
    }
}

/// The width of the longest vertex name, estimated from the first and last few vertices.
fn name_width(node: Node<'_>) -> u16 {
    let ends = node.vertices().take(MOST_SCROLLED as usize).chain(node.vertices().rev().take(4));
    ends.map(|vertex| vertex_name(node.expression(), vertex).width()).max().unwrap_or(0) as u16
}

/// The visible range of `lines` rows or columns, at most `room` long. It starts as near to `first` as it can
/// while holding `cursor`.
fn visible(first: u32, cursor: u32, room: u32, lines: u32) -> Range<u32> {
    let room = room.min(lines);
    let first = first.min(cursor).max((cursor + 1).saturating_sub(room)).min(lines - room);
    first..first + room
}
