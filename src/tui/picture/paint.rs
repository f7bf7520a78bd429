//! From a layout to glyphs and styles.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::compare::Fault;
use crate::figure::boxes::diagram::{Arrows, Diagram, Extent, Link, ShapeId, ShapeKind};
use crate::figure::boxes::geometry::{Area, Direction, Point};
use crate::figure::boxes::layout::Layout;
use crate::report::Witness;
use crate::text::Width;
use crate::tui::theme::{ACCENT, BAD, MUTED, PLAIN, STRONG, WITNESS};

/// The glyphs of one kind of line: across, down, and the corners clockwise from the top left.
type Pen = [char; 6];

const THIN: Pen = ['─', '│', '╭', '╮', '╯', '╰'];
const HEAVY: Pen = ['━', '┃', '┏', '┓', '┛', '┗'];
const DASHED: Pen = ['╌', '╎', '╭', '╮', '╯', '╰'];
const DOUBLE: Pen = ['═', '║', '╔', '╗', '╝', '╚'];
const BORDER: Pen = ['─', '│', '┌', '┐', '┘', '└'];
/// This array and the two of tees are indexed by [`Direction`]. A tee joins a line to the border of a box.
const ARROWHEADS: [char; 4] = ['▲', '►', '▼', '◄'];
const THIN_TEES: [char; 4] = ['┴', '├', '┬', '┤'];
const HEAVY_TEES: [char; 4] = ['┸', '┝', '┰', '┥'];

pub struct Painter<'a> {
    pub diagram: &'a Diagram,
    pub layout: &'a Layout,
    pub witness: Option<&'a Witness>,
    /// Whether to leave out what the pictured operation adds.
    pub before: bool,
}

impl Painter<'_> {
    pub fn paint(&self) -> Buffer {
        let Area { width, height, .. } = self.layout.bounds;
        let mut cells = Buffer::empty(Rect::new(0, 0, width as u16, height as u16));
        for shape in 0..self.diagram.shapes.len() {
            self.paint_shape(shape, &mut cells);
        }
        for &(frame, area) in &self.layout.titles {
            let title = self.diagram.shapes[frame].title().unwrap_or_default();
            write(&mut cells, area, &Line::styled(format!(" {title} "), PLAIN));
        }
        // Vertical stretches are painted last, so at a crossing they pass over the horizontal line.
        for upright in [false, true] {
            for (link, route) in self.shown_links(&self.layout.routes) {
                self.paint_link(link, route, upright, &mut cells);
            }
        }
        for (link, place) in self.shown_links(&self.layout.numbers) {
            if let (Some(text), Some(area)) = (link.text(), *place) {
                write(&mut cells, area, &Line::styled(text, self.style(link)));
            }
        }
        cells
    }

    /// The links that show, each with its item of `beside`, which has one item for each link.
    fn shown_links<'s, T>(&'s self, beside: &'s [T]) -> impl Iterator<Item = (&'s Link, &'s T)> {
        self.diagram.links.iter().zip(beside).filter(|(link, _)| !(self.before && link.new))
    }

    fn style(&self, link: &Link) -> Style {
        match (self.diagram.carries(link, self.witness), link.new) {
            _ if link.fault.is_some() => BAD,
            (true, _) => WITNESS,
            (_, true) => ACCENT,
            _ => PLAIN,
        }
    }

    /// What the picture's kinds of line and label mean, the least obvious first.
    pub fn legend(&self) -> Vec<Line<'static>> {
        let (links, shapes) = (&self.diagram.links, &self.diagram.shapes);
        let has_link = |extent| links.iter().any(|link| link.extent == extent);
        let is_weighted =
            shapes.iter().any(|shape| matches!(shape.kind, ShapeKind::Vertex { weight: Some(_), .. }));
        let has_fault = |fault| links.iter().any(|link| link.fault == Some(fault));
        let lacks_weight = |(link, place): (&Link, &Option<Area>)| link.weights.is_some() && place.is_none();
        let entries = [
            (has_fault(Fault::Missing), "╌", BAD, " missing"),
            (has_fault(Fault::Extra), "═", BAD, " extra"),
            (links.iter().zip(&self.layout.numbers).any(lacks_weight), "Edges", PLAIN, " has all weights"),
            (has_link(Extent::All), "━", PLAIN, " all pairs"),
            (has_link(Extent::Some), "╌", PLAIN, " some pairs"),
            (links.iter().any(|link| link.new) && !self.before, "new here", ACCENT, ""),
            (links.iter().any(|link| link.weights.is_some()), "─2─", PLAIN, " weight"),
            (is_weighted, "(name:weight)", PLAIN, ""),
            (has_link(Extent::One), "─", PLAIN, if self.diagram.directed { " one arc" } else { " one edge" }),
        ];
        let line = |(_, sign, style, meaning)| {
            Line::from(vec![Span::styled(sign, style), Span::styled(meaning, PLAIN)])
        };
        entries.into_iter().filter(|entry| entry.0).map(line).collect()
    }

    fn paint_shape(&self, shape: ShapeId, cells: &mut Buffer) {
        let area = self.layout.areas[shape];
        match &self.diagram.shapes[shape].kind {
            ShapeKind::Canvas => {}
            ShapeKind::Vertex { new: true, .. } if self.before => {}
            ShapeKind::Frame { .. } => paint_border(area, cells),
            ShapeKind::Note(text) => {
                write(
                    cells,
                    area,
                    &Line::styled(
                        text.as_str(),
                        if self.diagram.is_lit(shape, self.witness) { WITNESS } else { PLAIN },
                    ),
                );
            }
            ShapeKind::Vertex { name, weight, new } => {
                let lit = self.diagram.is_lit(shape, self.witness);
                let tint = if lit {
                    WITNESS
                } else if *new {
                    ACCENT
                } else {
                    PLAIN
                };
                let tint = if *new { tint.reversed() } else { tint };
                let weight = weight.as_ref().map(|weight| format!(":{weight}")).unwrap_or_default();
                let padding = " ".repeat((area.width as usize - 2 - name.width() - weight.width()) / 2);
                let (open, close) = if lit { ('[', ']') } else { ('(', ')') };
                let (name, weight) = (Span::styled(name.as_str(), STRONG), Span::raw(weight));
                let spans =
                    vec![format!("{open}{padding}").into(), name, weight, format!("{padding}{close}").into()];
                write(cells, area, &Line::from(spans).style(tint));
            }
        }
    }

    fn paint_link(&self, link: &Link, route: &[Point], upright: bool, cells: &mut Buffer) {
        let (lit, style) = (self.diagram.carries(link, self.witness), self.style(link));
        let pen = match link.extent {
            _ if link.fault == Some(Fault::Missing) => DASHED,
            Extent::One if lit || link.fault.is_some() => DOUBLE,
            Extent::One => THIN,
            Extent::All => HEAVY,
            Extent::Some => DASHED,
        };
        for three in route.windows(3) {
            let (entry, exit) =
                (Direction::between(three[0], three[1]), Direction::between(three[1], three[2]));
            if entry.is_vertical() == upright {
                put(cells, three[1], glyph(pen, entry, exit), style);
            }
        }
        let last = route.len() - 1;
        let ends = [
            (link.from, route[0], route[1], link.arrows == Arrows::Both),
            (link.to, route[last], route[last - 1], link.arrows != Arrows::None),
        ];
        for (shape, port, outside, has_arrow) in ends {
            let outward = Direction::between(port, outside);
            if has_arrow {
                put(cells, outside, ARROWHEADS[outward.opposite() as usize], style);
            } else if self.diagram.shapes[shape].is_frame() {
                let tees = if link.extent == Extent::All { HEAVY_TEES } else { THIN_TEES };
                put(cells, port, tees[outward as usize], style);
            }
        }
    }
}

fn glyph(pen: Pen, entry: Direction, exit: Direction) -> char {
    use Direction::{Down, Left, Right, Up};
    match (entry, exit) {
        (Up, Right) | (Left, Down) => pen[2],
        (Up, Left) | (Right, Down) => pen[3],
        (Down, Left) | (Right, Up) => pen[4],
        (Down, Right) | (Left, Up) => pen[5],
        _ => pen[usize::from(entry.is_vertical())],
    }
}

fn paint_border(area: Area, cells: &mut Buffer) {
    for point in area.points().filter(|&point| area.is_on_edge(point)) {
        let stroke = match (area.is_corner(point), point.x == area.x, point.y == area.y) {
            (true, true, true) => 2,
            (true, false, true) => 3,
            (true, false, false) => 4,
            (true, true, false) => 5,
            _ => usize::from(point.x == area.x || point.x == area.right()),
        };
        put(cells, point, BORDER[stroke], MUTED);
    }
}

fn put(cells: &mut Buffer, at: Point, glyph: char, style: Style) {
    let cell = &mut cells[(at.x as u16, at.y as u16)];
    cell.reset();
    cell.set_char(glyph).set_style(style);
}

fn write(cells: &mut Buffer, area: Area, text: &Line<'_>) {
    area.points().for_each(|point| put(cells, point, ' ', PLAIN));
    cells.set_line(area.x as u16, area.y as u16, text, area.width as u16);
}
