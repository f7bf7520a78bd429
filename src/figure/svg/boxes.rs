//! Modules as boxes, in the layout of the viewer's picture.

use std::fmt::Write;

use super::{FAINT, INK, LIT, NEW, Sheet, TINT, Type, WRONG};
use crate::compare::Fault;
use crate::expr::{Node, NodeId, VertexId};
use crate::figure::boxes::diagram::{Arrows, Diagram, Extent, ShapeId, ShapeKind};
use crate::figure::boxes::geometry::{Area, Direction, Point};
use crate::figure::boxes::{Drawing, Layouts, Subject};
use crate::figure::map::Spot;
use crate::progress::{Progress, Stopped};
use crate::report::Witness;
use crate::text::grouped;

/// The size of one cell of the layout.
const CELL: Spot = Spot { x: 9.0, y: 22.0 };
/// The columns and rows of cells that a layout should fit in.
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
    let (sheet, size, mut legend) = Painter::new(drawing, subject, Sheet::default()).whole();
    let (node, whole) = (subject.node, subject.node.expression().root());
    let [some, all] = [node, whole].map(|node| grouped(node.vertex_count()));
    legend.splice(
        0..0,
        node.parent().map(|_| format!("The graph of one subexpression: {some} of {all} vertices.")),
    );
    sheet.finish(size, &legend)
}

pub(super) struct Painter<'a> {
    drawing: &'a Drawing,
    subject: Subject<'a>,
    extent: Area,
    sheet: Sheet,
}

impl<'a> Painter<'a> {
    pub fn new(drawing: &'a Drawing, subject: Subject<'a>, sheet: Sheet) -> Self {
        Self { drawing, subject, extent: drawing.layout.extent(), sheet }
    }

    /// Paints the whole drawing. Returns the sheet, its size, and the lines of its legend.
    pub fn whole(mut self) -> (Sheet, Spot, Vec<String>) {
        let Drawing { diagram, layout, .. } = self.drawing;
        let (shapes, links) = (0..diagram.shapes.len(), 0..diagram.links.len());
        shapes.clone().filter(|&shape| diagram.shapes[shape].is_frame()).for_each(|frame| self.frame(frame));
        links.clone().for_each(|link| self.link(link, self.colour(link)));
        self.bundled_edges();
        shapes.for_each(|shape| self.label(shape, "white"));
        for &(frame, area) in &layout.titles {
            self.begin_shape(frame);
            self.tag(diagram.shapes[frame].title().unwrap_or_default(), area, FAINT);
        }
        links.for_each(|link| self.number(link, self.colour(link)));
        let (size, legend) = (
            Spot { x: self.extent.width as f32 * CELL.x, y: self.extent.height as f32 * CELL.y },
            self.legend(),
        );
        (self.sheet, size, legend)
    }

    /// Paints only the vertices of `node` and the lines that it adds, as a layer over the whole drawing.
    pub fn step(mut self, node: Node<'_>) -> Sheet {
        let (diagram, own) = (&self.drawing.diagram, node.vertex_range());
        let added: Vec<usize> =
            (0..diagram.links.len()).filter(|&link| self.maker(link) == node.id()).collect();
        added.iter().for_each(|&link| self.link(link, NEW));
        let overlaps = |&shape: &ShapeId| {
            diagram.shapes[shape].vertices.start < own.end && own.start < diagram.shapes[shape].vertices.end
        };
        (0..diagram.shapes.len())
            .filter(overlaps)
            .filter(|_| !own.is_empty())
            .for_each(|shape| self.label(shape, TINT));
        added.iter().for_each(|&link| self.number(link, NEW));
        self.sheet
    }

    /// Paints only the witness, as a layer over the whole drawing.
    pub fn witness_alone(mut self) -> Sheet {
        let (diagram, witness) = (&self.drawing.diagram, self.subject.witness);
        let lit: Vec<usize> = (0..diagram.links.len()).filter(|&link| self.colour(link) == LIT).collect();
        lit.iter().for_each(|&link| self.link(link, LIT));
        self.bundled_edges();
        (0..diagram.shapes.len())
            .filter(|&shape| diagram.is_lit(shape, witness))
            .for_each(|shape| self.label(shape, TINT));
        lit.iter().for_each(|&link| self.number(link, LIT));
        self.sheet
    }

    /// The node that makes the edges of a line.
    fn maker(&self, link: usize) -> NodeId {
        let Diagram { shapes, links, .. } = &self.drawing.diagram;
        let [from, to] = [links[link].from, links[link].to].map(|end| VertexId(shapes[end].vertices.start));
        self.subject.node.expression().meeting_node(from, to).id()
    }

    fn begin_shape(&mut self, shape: ShapeId) {
        self.sheet.made_by(|| self.drawing.diagram.shapes[shape].node.unwrap_or(self.subject.node.id()));
    }

    fn begin_link(&mut self, link: usize) {
        let maker = self.maker(link);
        self.sheet.made_by(|| maker);
    }

    /// An arch for each edge of the witness that has no line of its own, since it is one of many in a
    /// heavy line or in a box.
    fn bundled_edges(&mut self) {
        /// More would hide the picture.
        const MOST_ARCHES: usize = 100;
        let Drawing { diagram, layout, .. } = self.drawing;
        let mut drawn: Vec<[ShapeId; 2]> = (diagram.links.iter().filter(|link| link.extent == Extent::One))
            .map(|link| [link.from, link.to])
            .collect();
        for [tail, head] in self.subject.witness.into_iter().flat_map(Witness::arcs).take(MOST_ARCHES) {
            let Some((from, to)) = diagram.label_of(tail).zip(diagram.label_of(head)) else { continue };
            if from == to || drawn.contains(&[from, to]) || drawn.contains(&[to, from]) {
                continue;
            }
            drawn.push([from, to]);
            let [start, end] = [from, to]
                .map(|label| self.corners(layout.areas[label]))
                .map(|[first, last]| (first + last) * 0.5);
            let (way, length) = (end - start, (end - start).length().max(1.0));
            let bulge = Spot { x: way.y, y: -way.x } * (0.15 + 32.0 / length);
            let (middle, bend) = ((start + end) * 0.5 + bulge * 0.5, (start + end) * 0.5 + bulge);
            self.sheet.add(format_args!(
                "<path d='M{:.0} {:.0}Q{:.0} {:.0} {:.0} {:.0}' fill='none' stroke='{LIT}' stroke-width='2.2'/>",
                start.x, start.y, bend.x, bend.y, end.x, end.y
            ));
            if diagram.directed {
                self.sheet.arrowhead(middle + way * (5.0 / length), way * length.recip(), 10.0, LIT);
            }
        }
    }

    /// Writes a link's text, its weight or its fault, if the layout found room for it.
    fn number(&mut self, link: usize, colour: &'static str) {
        if let (Some(text), Some(area)) =
            (self.drawing.diagram.links[link].text(), self.drawing.layout.numbers[link])
        {
            self.begin_link(link);
            self.tag(&text, area, colour);
        }
    }

    fn centre(&self, cell: Point) -> Spot {
        Spot {
            x: ((cell.x - self.extent.x) as f32 + 0.5) * CELL.x,
            y: ((cell.y - self.extent.y) as f32 + 0.5) * CELL.y,
        }
    }

    /// The centres of the top left and the bottom right cell of `area`.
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
        self.begin_shape(frame);
        let [first, last] = self.corners(self.drawing.layout.areas[frame]);
        let fill = FILLS[(self.drawing.diagram.lineage(frame).count() - 1) % FILLS.len()];
        self.rectangle(first, last - first, 6.0, &format!("fill='{fill}' stroke='#8b95a5'"));
    }

    /// A short text on a line, which it interrupts.
    fn tag(&mut self, text: &str, area: Area, colour: &'static str) {
        let style = Type { size: 13.0, colour, ..Type::PLAIN };
        let [first, last] = self.corners(area);
        let (middle, size) =
            ((first + last) * 0.5, Spot { x: (0.9 * style.width(text)).round() + 4.0, y: 14.0 });
        self.rectangle(middle - size * 0.5, size, 4.0, "fill='white'");
        self.sheet.text(text, middle, style);
    }

    fn label(&mut self, shape: ShapeId, fill: &str) {
        if !self.drawing.diagram.shapes[shape].is_label() {
            return;
        }
        self.begin_shape(shape);
        let Drawing { diagram, layout, .. } = self.drawing;
        let [first, last] = self.corners(layout.areas[shape]);
        let is_lit = diagram.is_lit(shape, self.subject.witness);
        let style = Type { colour: if is_lit { LIT } else { INK }, is_bold: is_lit, ..Type::PLAIN };
        match &diagram.shapes[shape].kind {
            ShapeKind::Vertex { name, weight, .. } => {
                let paint = format!(
                    "fill='{fill}' stroke='{}' stroke-width='{}'",
                    style.colour,
                    if is_lit { 2.2 } else { 1.3 }
                );
                self.rectangle(first - CELL * 0.5, last - first + CELL, CELL.y / 2.0, &paint);
                let text = weight.as_ref().map_or_else(|| name.clone(), |weight| format!("{name}: {weight}"));
                self.sheet.text(&text, (first + last) * 0.5, style);
            }
            ShapeKind::Note(text) => {
                // In a layer over a film's backdrop, this fill hides the backdrop's copy of the text,
                // whose style may differ.
                if fill == TINT {
                    self.rectangle(
                        first - CELL * 0.4,
                        last - first + CELL * 0.8,
                        4.0,
                        &format!("fill='{fill}'"),
                    );
                }
                self.sheet.text(text, (first + last) * 0.5, style);
            }
            ShapeKind::Canvas | ShapeKind::Frame { .. } => {}
        }
    }

    fn colour(&self, link: usize) -> &'static str {
        let link = &self.drawing.diagram.links[link];
        match link.fault {
            Some(_) => WRONG,
            None if link.extent == Extent::One
                && self.drawing.diagram.carries(link, self.subject.witness) =>
            {
                LIT
            }
            None => INK,
        }
    }

    fn link(&mut self, link: usize, colour: &str) {
        self.begin_link(link);
        let (link, route) = (&self.drawing.diagram.links[link], &self.drawing.layout.routes[link]);
        let last = route.len() - 1;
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
        let is_weighted = diagram
            .shapes
            .iter()
            .any(|shape| matches!(shape.kind, ShapeKind::Vertex { weight: Some(_), .. }));
        let entries = [
            has(Extent::All).then(|| "A heavy line connects all pairs of vertices at its ends.".into()),
            has(Extent::Some).then(|| "A dashed line connects only some pairs at its ends.".into()),
            is_weighted.then(|| "A vertex shows its name and its weight.".into()),
            (layout.missing_numbers(diagram) > 0)
                .then(|| "Some lines have no room for their weights.".into()),
            self.subject.witness.map(|witness| format!("In magenta: the {}.", witness.name)),
        ];
        entries.into_iter().flatten().collect()
    }
}
