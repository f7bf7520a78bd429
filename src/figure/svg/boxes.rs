//! Modules as boxes, in the layout of the viewer's picture.

use std::fmt::Write;

use super::{FAINT, INK, LIT, Sheet, Type, WRONG};
use crate::compare::Fault;
use crate::figure::boxes::diagram::{Arrows, Extent, Link, ShapeId, ShapeKind};
use crate::figure::boxes::geometry::{Area, Direction, Point};
use crate::figure::boxes::{Drawing, Layouts, Subject};
use crate::figure::map::Spot;
use crate::progress::{Progress, Stopped};
use crate::text::grouped;

/// The size of one cell of the layout.
const CELL: Spot = Spot { x: 9.0, y: 22.0 };
const ROOM: Point = Point { x: 140, y: 48 };
/// The fills of boxes, by how deep they lie.
const FILLS: [&str; 2] = ["#f1f4f9", "#ffffff"];

/// The figure of one node's graph.
pub fn of_boxes(subject: Subject<'_>, progress: &Progress) -> Result<String, Stopped> {
    Ok(drawing(subject, progress)?.map_or_else(too_tangled, |drawing| paint(&drawing, subject)))
}

pub(super) fn drawing(subject: Subject<'_>, progress: &Progress) -> Result<Option<Drawing>, Stopped> {
    Drawing::new(subject, ROOM, 0, &Layouts::default(), progress)
}

pub(super) fn too_tangled() -> String {
    Sheet::default().finish(Spot::default(), &["The graph is too tangled to draw.".into()])
}

pub(super) fn paint(drawing: &Drawing, subject: Subject<'_>) -> String {
    let Drawing { diagram, layout, .. } = drawing;
    let extent = layout.extent();
    let mut painter = Painter { drawing, subject, extent, sheet: Sheet::default() };
    (0..diagram.shapes.len())
        .filter(|&shape| diagram.shapes[shape].is_frame())
        .for_each(|frame| painter.frame(frame));
    diagram.links.iter().zip(&layout.routes).for_each(|(link, route)| painter.link(link, route));
    (0..diagram.shapes.len()).for_each(|shape| painter.label(shape));
    let small = Type { size: 13.0, has_halo: true, ..Type::PLAIN };
    for &(frame, area) in &layout.titles {
        let title = diagram.shapes[frame].title().unwrap_or_default();
        painter.tag(title, area, Type { colour: FAINT, ..small });
    }
    for (link, &place) in diagram.links.iter().zip(&layout.numbers) {
        if let (Some(text), Some(area)) = (link.text(), place) {
            painter.tag(&text, area, Type { colour: painter.colour(link), ..small });
        }
    }
    let legend = painter.legend();
    painter.sheet.finish(Spot { x: extent.width as f32 * CELL.x, y: extent.height as f32 * CELL.y }, &legend)
}

struct Painter<'a> {
    drawing: &'a Drawing,
    subject: Subject<'a>,
    extent: Area,
    sheet: Sheet,
}

impl Painter<'_> {
    fn centre(&self, cell: Point) -> Spot {
        Spot {
            x: ((cell.x - self.extent.x) as f32 + 0.5) * CELL.x,
            y: ((cell.y - self.extent.y) as f32 + 0.5) * CELL.y,
        }
    }

    /// The centres of its first and its last cell.
    fn corners(&self, area: Area) -> [Spot; 2] {
        [Point { x: area.x, y: area.y }, Point { x: area.right(), y: area.bottom() }]
            .map(|cell| self.centre(cell))
    }

    fn rectangle(&mut self, corner: Spot, size: Spot, radius: f32, paint: &str) {
        let (Spot { x, y }, Spot { x: width, y: height }) = (corner, size);
        self.sheet.add(format_args!(
            "<rect x='{x}' y='{y}' width='{width}' height='{height}' rx='{radius}' {paint}/>"
        ));
    }

    fn frame(&mut self, frame: ShapeId) {
        let [first, last] = self.corners(self.drawing.layout.areas[frame]);
        let fill = FILLS[(self.drawing.diagram.lineage(frame).count() - 1) % FILLS.len()];
        self.rectangle(first, last - first, 6.0, &format!("fill='{fill}' stroke='#8b95a5'"));
    }

    /// A short text on a line, which it interrupts.
    fn tag(&mut self, text: &str, area: Area, style: Type) {
        let [first, last] = self.corners(area);
        let (middle, size) =
            ((first + last) * 0.5, Spot { x: (0.9 * style.width(text)).round() + 4.0, y: 14.0 });
        self.rectangle(middle - size * 0.5, size, 4.0, "fill='white'");
        self.sheet.text(text, middle, Type { has_halo: false, ..style });
    }

    fn label(&mut self, shape: ShapeId) {
        let Drawing { diagram, layout, .. } = self.drawing;
        let [first, last] = self.corners(layout.areas[shape]);
        let is_lit = diagram.is_lit(shape, self.subject.witness);
        let style = Type { colour: if is_lit { LIT } else { INK }, is_bold: is_lit, ..Type::PLAIN };
        match &diagram.shapes[shape].kind {
            ShapeKind::Vertex { name, weight, .. } => {
                let paint = format!(
                    "fill='white' stroke='{}' stroke-width='{}'",
                    style.colour,
                    if is_lit { 2.2 } else { 1.3 }
                );
                self.rectangle(first - CELL * 0.5, last - first + CELL, CELL.y / 2.0, &paint);
                let text = weight.as_ref().map_or_else(|| name.clone(), |weight| format!("{name}: {weight}"));
                self.sheet.text(&text, (first + last) * 0.5, style);
            }
            ShapeKind::Note(text) => self.sheet.text(text, (first + last) * 0.5, style),
            ShapeKind::Canvas | ShapeKind::Frame { .. } => {}
        }
    }

    fn colour(&self, link: &Link) -> &'static str {
        match link.fault {
            Some(_) => WRONG,
            None if self.drawing.diagram.carries(link, self.subject.witness) => LIT,
            None => INK,
        }
    }

    fn link(&mut self, link: &Link, route: &[Point]) {
        let (colour, last) = (self.colour(link), route.len() - 1);
        let width = match link.extent {
            Extent::All => 4.5,
            _ if colour == INK => 1.3,
            _ => 2.2,
        };
        let head_length = 8.0 + width;
        let unit = |from: Point, to: Point| {
            let Point { x, y } = Point::default().step(Direction::between(from, to));
            Spot { x: x as f32, y: y as f32 }
        };
        let ends = [
            (link.from, 0, 1, link.arrows == Arrows::Both),
            (link.to, last, last - 1, link.arrows != Arrows::None),
        ];
        let [start, end] = ends.map(|(shape, port, outside, has_arrow)| {
            let (outward, at) = (unit(route[port], route[outside]), self.centre(route[port]));
            let kind = &self.drawing.diagram.shapes[shape].kind;
            // A frame runs through the middle of its cells. A vertex fills them, and is painted over the line.
            let rim = match kind {
                ShapeKind::Frame { .. } => at,
                _ => at + Spot { x: outward.x * CELL.x, y: outward.y * CELL.y } * 0.5,
            };
            if has_arrow {
                self.sheet.arrowhead(rim, outward * -1.0, head_length, colour);
                return rim + outward * (0.7 * head_length);
            }
            if matches!(kind, ShapeKind::Vertex { .. }) { at } else { rim }
        });
        let mut path = format!("M{} {}", start.x, start.y);
        for cells in route.windows(3).filter(|cells| cells[0].x != cells[2].x && cells[0].y != cells[2].y) {
            let bend = self.centre(cells[1]);
            let [before, after] = [cells[0], cells[2]].map(|cell| bend + unit(cells[1], cell) * 4.5);
            let _ = write!(path, "L{} {}Q{} {} {} {}", before.x, before.y, bend.x, bend.y, after.x, after.y);
        }
        let is_dashed = link.extent == Extent::Some || link.fault == Some(Fault::Missing);
        let dashes = if is_dashed { " stroke-dasharray='5 4'" } else { "" };
        self.sheet.add(format_args!(
            "<path d='{path}L{} {}' fill='none' stroke='{colour}' stroke-width='{width}'{dashes}/>",
            end.x, end.y
        ));
    }

    fn legend(&self) -> Vec<String> {
        let Drawing { diagram, layout, .. } = self.drawing;
        let has = |extent| diagram.links.iter().any(|link| link.extent == extent);
        let (node, whole) = (self.subject.node, self.subject.node.expression().root());
        let [some, all] = [node, whole].map(|node| grouped(node.vertex_count()));
        let entries = [
            node.parent().map(|_| format!("The graph of one subexpression: {some} of {all} vertices.")),
            has(Extent::All).then(|| "A heavy line: all pairs of vertices at its ends.".into()),
            has(Extent::Some).then(|| "A dashed line: some pairs.".into()),
            self.subject.weighted.then(|| "A vertex shows its name and its weight.".into()),
            (layout.missing_numbers(diagram) > 0)
                .then(|| "Some lines have no room for their weights.".into()),
            self.subject.witness.map(|witness| format!("In magenta: the {}.", witness.name)),
        ];
        entries.into_iter().flatten().collect()
    }
}
