//! A canvas of braille dots, two across and four down in each cell of the screen. A cell can have only one
//! style, so it takes the style of the highest layer that is drawn in it.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Style;

use crate::figure::map::Spot;
use crate::tui::picture::Point;

/// The bit of each dot of a braille pattern, by row and column.
const BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    #[default]
    Faint,
    Edge,
    Vertex,
    New,
    /// This layer and the higher ones erase the dots of lower layers from their cells, so that their lines
    /// can be followed.
    Chosen,
    Witness,
    Wrong,
}

#[derive(Clone, Copy, Default)]
pub struct Ink {
    pub layer: Layer,
    pub style: Style,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    dots: u8,
    ink: Ink,
}

pub struct Canvas {
    size: Size,
    cells: Vec<Cell>,
    /// How many dots have been set.
    pub used: usize,
}

/// The cell that a dot is in.
pub fn cell_of(dot: Spot) -> Point {
    Point { x: dot.x as i32 / 2, y: dot.y as i32 / 4 }
}

impl Canvas {
    pub fn new(size: Size) -> Self {
        Self {
            size,
            cells: vec![Cell::default(); usize::from(size.width) * usize::from(size.height)],
            used: 0,
        }
    }

    pub fn dot_count(&self) -> usize {
        8 * self.cells.len()
    }

    /// The position of a cell in row-major order, or `None` if it is outside the canvas.
    pub fn index(&self, Point { x, y }: Point) -> Option<usize> {
        let (width, height) = (i32::from(self.size.width), i32::from(self.size.height));
        ((0..width).contains(&x) && (0..height).contains(&y)).then(|| (y * width + x) as usize)
    }

    /// The cost of covering the cell at `index` with a name: its number of dots, or eight times that in the
    /// layers of witnesses and wrong edges.
    pub fn worth(&self, index: usize) -> u32 {
        let Cell { dots, ink } = self.cells[index];
        dots.count_ones() * if ink.layer >= Layer::Witness { 8 } else { 1 }
    }

    pub fn set(&mut self, dot: Spot, ink: Ink) {
        let Some(index) = self.index(cell_of(dot)) else { return };
        let (cell, bit) = (&mut self.cells[index], BITS[dot.y as usize % 4][dot.x as usize % 2]);
        if cell.dots == 0 || ink.layer > cell.ink.layer {
            *cell = Cell { dots: if ink.layer >= Layer::Chosen { 0 } else { cell.dots }, ink };
        }
        if ink.layer == cell.ink.layer || cell.ink.layer < Layer::Chosen {
            self.used += usize::from(cell.dots & bit == 0);
            cell.dots |= bit;
        }
    }

    /// Draws every `stride`th dot of a line, as far as it is inside.
    pub fn line(&mut self, [from, to]: [Spot; 2], ink: Ink, stride: usize) {
        // Liang–Barsky clipping: the part inside the canvas runs from the fraction `first` of the line to
        // `last`.
        let (way, mut first, mut last) = (to - from, 0.0f32, 1.0f32);
        let sides = [
            (from.x, way.x, 2 * u32::from(self.size.width)),
            (from.y, way.y, 4 * u32::from(self.size.height)),
        ];
        for (start, length, side) in sides.into_iter().filter(|&(_, length, _)| length != 0.0) {
            let [a, b] = [0.0, side as f32].map(|border| (border - start) / length);
            (first, last) = (first.max(a.min(b)), last.min(a.max(b)));
        }
        let steps = ((last - first) * way.x.abs().max(way.y.abs())).ceil();
        for step in (0..=steps as usize).step_by(stride).take_while(|_| first <= last) {
            let dot = from + way * (first + (last - first) * step as f32 / steps.max(1.0));
            if dot.x >= 0.0 && dot.y >= 0.0 {
                self.set(dot, ink);
            }
        }
    }

    pub fn to_buffer(&self) -> Buffer {
        let mut buffer = Buffer::empty(Rect::from((Position::ORIGIN, self.size)));
        for (target, cell) in buffer.content.iter_mut().zip(&self.cells).filter(|(_, cell)| cell.dots != 0) {
            target
                .set_char(char::from_u32(0x2800 + u32::from(cell.dots)).unwrap_or(' '))
                .set_style(cell.ink.style);
        }
        buffer
    }
}
