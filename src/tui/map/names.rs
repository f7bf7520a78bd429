//! Names beside their vertices. No name covers another name, or a marked vertex.

use ratatui::buffer::Buffer;
use ratatui::style::Style;

use super::canvas::Canvas;
use crate::expr::VertexId;
use crate::text::Width;
use crate::tui::picture::Point;

pub struct Lettering<'c> {
    canvas: &'c Canvas,
    pub cells: Buffer,
    /// For each cell, the vertex whose mark or name is there.
    pub owners: Vec<Option<VertexId>>,
    /// How many cells the names take.
    pub used: usize,
}

impl<'c> Lettering<'c> {
    pub fn over(canvas: &'c Canvas) -> Self {
        let cells = canvas.to_buffer();
        Self { canvas, owners: vec![None; cells.content.len()], cells, used: 0 }
    }

    /// Shows `vertex` as a disc, unless its cell is taken.
    pub fn mark(&mut self, vertex: VertexId, cell: Point, style: Style) {
        if let Some(index) = self.canvas.index(cell).filter(|&index| self.owners[index].is_none()) {
            self.owners[index] = Some(vertex);
            self.cells.content[index].reset();
            self.cells.content[index].set_char('●').set_style(style);
        }
    }

    /// Writes `name` beside the vertex's `cell`, on the side where it covers the fewest dots. It may cover at
    /// most `tolerated` dots for each letter. Returns whether there was such a side.
    pub fn write(&mut self, vertex: VertexId, cell: Point, name: &str, style: Style, tolerated: u32) -> bool {
        let width = name.width() as i32;
        let is_others = |at: Point| {
            self.canvas.index(at).and_then(|index| self.owners[index]).is_some_and(|owner| owner != vertex)
        };
        let cost = |(preference, (dx, dy)): (u32, (i32, i32))| {
            let start = Point { x: cell.x + dx, y: cell.y + dy };
            let at = |offset: i32| Point { x: start.x + offset, ..start };
            let indices = (0..width)
                .map(|offset| self.canvas.index(at(offset)).filter(|&index| self.owners[index].is_none()));
            let covered: u32 = indices.map(|index| Some(self.canvas.worth(index?))).sum::<Option<u32>>()?;
            // A name that touched the mark of another vertex would be read as that vertex's name.
            let fits = !is_others(at(-1)) && !is_others(at(width)) && covered <= tolerated * width as u32;
            fits.then_some((covered + 3 * preference, start.x, start.y))
        };
        let sides = [
            (1, 0),
            (-width, 0),
            (-width / 2, -1),
            (-width / 2, 1),
            (0, -1),
            (0, 1),
            (1 - width, -1),
            (1 - width, 1),
        ];
        // If another vertex owns the cell, the name could mislead. Only marked vertices, which tolerate more
        // than a full cell of 8 dots, are named even so.
        let best = (0..).zip(sides).filter_map(cost).min().filter(|_| !is_others(cell) || tolerated > 8);
        let Some((_, x, y)) = best else { return false };
        for index in (x..x + width).filter_map(|x| self.canvas.index(Point { x, y })) {
            self.owners[index] = Some(vertex);
            self.cells.content[index].reset();
        }
        self.cells.set_stringn(x as u16, y as u16, name, width as usize, style);
        self.used += width as usize;
        true
    }
}
