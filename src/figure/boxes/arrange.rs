//! From a seat in a grid for every shape to rectangles that cannot overlap.
//!
//! A *shape* is a piece of text, such as a vertex's name, or a *frame*: a box round other shapes, its
//! *members*. The canvas is the outermost frame, and has no border. A *link* is a line between two shapes,
//! which stands for edges. A *cell* is the place of one character on the screen.
//!
//! A shape's *seat* is its column and row in a grid of its frame's members, no two of which share a seat.
//! Seats only give an order; this module turns them into cells, sizing the inner frames first.

use super::diagram::{Arrows, CANVAS, Diagram, Extent, ShapeId};
use super::geometry::{Area, Point};

/// How many blank cells to leave between linked shapes, across (`x`) and down (`y`).
pub type Spacing = Point;

/// The parts of a diagram that every arrangement of it reads.
pub struct Plan<'d> {
    pub diagram: &'d Diagram,
    /// Inner frames come before outer ones, and the canvas is last.
    pub groups: Vec<Group>,
    least_widths: Vec<i32>,
}

/// The members of one frame. It has nothing to do with a group of keys in a pattern.
pub struct Group {
    pub frame: ShapeId,
    pub members: Vec<ShapeId>,
    /// Some link runs between members.
    pub wired: bool,
    /// Some link ends at or in a member.
    pub reached: bool,
    /// Some link between members needs a second cell beside its arrowhead: for another arrowhead, or to show
    /// that its line is dashed. A link is dashed if only some pairs across it are adjacent (`Extent::Some`).
    long: bool,
}

/// The extent of one member along one axis.
#[derive(Clone, Copy)]
struct Span {
    shape: ShapeId,
    /// The column or the row of its seat.
    line: i32,
    size: i32,
    /// The least position that its centre can have.
    earliest: i32,
    /// The greatest position that its centre can have, without making the frame larger.
    latest: i32,
}

impl<'d> Plan<'d> {
    pub fn new(diagram: &'d Diagram) -> Self {
        let shapes = 0..diagram.shapes.len();
        // Here a label is a shape of text alone, so the other shapes are the frames and the canvas.
        let frames = shapes.clone().rev().filter(|&shape| !diagram.shapes[shape].is_label());
        let groups = frames.map(|frame| Group::new(diagram, frame)).collect();
        Self { diagram, groups, least_widths: shapes.map(|shape| diagram.least_width(shape)).collect() }
    }

    /// The rectangle of each shape, where `seats` gives its column and row within its frame.
    pub fn arrange(&self, seats: &[Point], spacing: Spacing) -> Vec<Area> {
        let mut areas: Vec<Area> =
            self.least_widths.iter().map(|&width| Area { x: 0, y: 0, width, height: 1 }).collect();
        let mut spans = Vec::new();
        for group in &self.groups {
            group.arrange(seats, spacing, &mut areas, &mut spans);
        }
        for shape in 1..areas.len() {
            let parent = areas[self.diagram.shapes[shape].parent];
            areas[shape].x += parent.x;
            areas[shape].y += parent.y;
        }
        areas
    }
}

impl Group {
    fn new(diagram: &Diagram, frame: ShapeId) -> Self {
        let member = |end: ShapeId| diagram.lineage(end).find(|&shape| diagram.shapes[shape].parent == frame);
        let ends = || diagram.links.iter().map(|link| (link, member(link.from), member(link.to)));
        let between = || ends().filter(|(_, from, to)| from.is_some() && to.is_some() && from != to);
        Self {
            frame,
            members: diagram.members(frame).collect(),
            wired: between().next().is_some(),
            reached: ends().any(|(_, from, to)| from.is_some() || to.is_some()),
            long: between().any(|(link, ..)| {
                link.arrows == Arrows::Both || diagram.directed && link.extent == Extent::Some
            }),
        }
    }

    /// The blank cells between members, across and down. Members that no link runs between can be closer.
    fn gap(&self, spacing: Spacing) -> Spacing {
        // The caps here only keep frames, and members without links, compact. They are a matter of looks.
        let most = if self.frame == CANVAS { spacing } else { Point { x: 5, y: 2 } };
        match (self.wired, self.reached) {
            (true, _) => {
                Point { x: spacing.x.min(most.x), y: spacing.y.min(most.y).max(1 + i32::from(self.long)) }
            }
            _ if self.frame == CANVAS => Point { x: spacing.x.min(3), y: i32::from(spacing.y > 1) },
            (_, reached) => Point { x: 1, y: i32::from(reached) },
        }
    }

    /// Places the members relative to the frame, and sizes the frame.
    fn arrange(&self, seats: &[Point], spacing: Spacing, areas: &mut [Area], spans: &mut Vec<Span>) {
        let gap = self.gap(spacing);
        let span = |shape, line, size| Span { shape, line, size, earliest: 0, latest: 0 };

        spans.clear();
        spans.extend(self.members.iter().map(|&m| span(m, seats[m].x, areas[m].width)));
        let width = spread(spans, gap.x, gap.x + 1, |a, b| seats[a].y == seats[b].y);
        spans.iter().for_each(|span| areas[span.shape].x = span.start());

        spans.clear();
        spans.extend(self.members.iter().map(|&m| span(m, seats[m].y, areas[m].height)));
        // Members of different rows need a vertical gap if fewer than `gap.x.min(3)` blank cells part them
        // horizontally. This 3 is independent of the caps in `gap`.
        let height = spread(spans, gap.y, gap.y + 1, |a, b| areas[a].distance(areas[b]).x <= gap.x.min(3));
        spans.iter().for_each(|span| areas[span.shape].y = span.start());

        let border = if self.frame == CANVAS { Point::default() } else { Point { x: 2, y: 1 } };
        let frame = &mut areas[self.frame];
        frame.width = frame.width.max(width + 2 * border.x);
        frame.height = height + 2 * border.y;
        let indent = (frame.width - width) / 2;
        for &member in &self.members {
            areas[member].x += indent;
            areas[member].y += border.y;
        }
    }
}

impl Span {
    /// The span's first cell, with its centre halfway between `earliest` and `latest`. That keeps a
    /// symmetric figure symmetric.
    fn start(self) -> i32 {
        (self.earliest + self.latest) / 2 - self.size / 2
    }
}

/// Finds the earliest and latest centre of each span. Spans on one line share their centre, and the centres
/// of lines are at least `step` apart. Spans on different lines that `clash` have at least `gap` between
/// them. Spans on one line are kept apart along the other axis. Returns the length that all take together.
fn spread(spans: &mut [Span], gap: i32, step: i32, clash: impl Fn(ShapeId, ShapeId) -> bool) -> i32 {
    spans.sort_unstable_by_key(|span| span.line);
    let (before, after) = (|span: &Span| span.size / 2, |span: &Span| span.size - span.size / 2);
    let apart = |a: &Span, b: &Span| {
        if clash(a.shape, b.shape) { step.max(after(a) + gap + before(b)) } else { step }
    };

    let mut start = 0;
    while start < spans.len() {
        let (earlier, rest) = spans.split_at_mut(start);
        let count = rest.partition_point(|span| span.line == rest[0].line);
        let least = |b: &Span| earlier.iter().map(|a| a.earliest + apart(a, b)).fold(before(b), i32::max);
        let centre = rest[..count].iter().map(least).fold(0, i32::max);
        rest[..count].iter_mut().for_each(|span| span.earliest = centre);
        start += count;
    }
    let length = spans.iter().map(|span| span.earliest + after(span)).fold(0, i32::max);

    let mut end = spans.len();
    while end > 0 {
        let (rest, later) = spans.split_at_mut(end);
        let first = rest.partition_point(|span| span.line < rest[end - 1].line);
        let most = |a: &Span| later.iter().map(|b| b.latest - apart(a, b)).fold(length - after(a), i32::min);
        let centre = rest[first..].iter().map(most).fold(length, i32::min);
        rest[first..].iter_mut().for_each(|span| span.latest = centre);
        end = first;
    }
    length
}
