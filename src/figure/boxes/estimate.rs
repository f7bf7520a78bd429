//! How untidy a seating would look, guessed without routing its lines.

use super::arrange::{Group, Plan, Spacing};
use super::diagram::{Arrows, CANVAS, Link, ShapeId};
use super::geometry::{Area, Point};

// What each blemish costs, in columns of line.
/// Each column by which the figure exceeds its room. A row counts double.
const OVERFLOW: i32 = 60;
const CROSSING: i32 = 30;
/// A shape in the way of a line.
const BLOCKED: i32 = 36;
/// Two lines that run along the same cells of a row.
const SAME_ROW: i32 = 20;
/// Two lines that run along the same cells of a column.
const SAME_COLUMN: i32 = 4;
const BEND: i32 = 8;
/// An arrow that points up or to the left.
const BACKWARD: i32 = 8;
const OUT_OF_ORDER: i32 = 5;
/// Each row of a frame's height.
const FRAME_ROW: i32 = 8;
const LOPSIDED: i32 = 5;

/// Estimates the cost of seatings of one diagram, in one room and with one spacing.
pub struct Judge<'p> {
    pub plan: &'p Plan<'p>,
    room: Point,
    spacing: Spacing,
    /// For each link, the shapes that it must go round.
    obstacles: Vec<Vec<ShapeId>>,
}

/// A straight stretch of a line.
#[derive(Clone, Copy)]
struct Leg {
    cells: Area,
    vertical: bool,
}

impl<'p> Judge<'p> {
    pub fn new(plan: &'p Plan<'p>, room: Point, spacing: Spacing) -> Self {
        let diagram = plan.diagram;
        let obstacles = |link: &Link| {
            let holds_an_end =
                |shape| diagram.is_within(link.from, shape) || diagram.is_within(link.to, shape);
            let is_passed = |frame| holds_an_end(frame) && frame != link.from && frame != link.to;
            (1..diagram.shapes.len())
                .filter(|&s| !holds_an_end(s) && is_passed(diagram.shapes[s].parent))
                .collect()
        };
        Self { plan, room, spacing, obstacles: diagram.links.iter().map(obstacles).collect() }
    }

    /// The cost of `seats`. Once the sum passes `limit`, it stops early and returns some number above
    /// `limit`.
    pub fn cost(&self, seats: &[Point], limit: i32) -> i32 {
        let areas = self.plan.arrange(seats, self.spacing);
        let Area { width, height, .. } = areas[CANVAS];
        let overflow = (width - self.room.x).max(0) + 2 * (height - self.room.y).max(0);
        let bulk = (40 * width / self.room.x).max(40 * height / self.room.y) + width / 4;
        let frame = |group: &Group| {
            disorder(group, seats)
                + asymmetry(group, seats, &areas)
                + areas[group.frame].height * if group.frame == CANVAS { 1 } else { FRAME_ROW }
        };
        let frames: i32 = self.plan.groups.iter().map(frame).sum();
        let mut cost = OVERFLOW * overflow + bulk + frames;
        let mut legs = Vec::with_capacity(2 * self.obstacles.len());
        for (link, obstacles) in self.plan.diagram.links.iter().zip(&self.obstacles) {
            if cost > limit {
                break;
            }
            cost += add_line(link, obstacles, &areas, &mut legs);
        }
        cost
    }
}

/// Adds a link to `legs` as a straight line, or else with one bend, and returns its cost.
fn add_line(link: &Link, obstacles: &[ShapeId], areas: &[Area], legs: &mut Vec<Leg>) -> i32 {
    let (from, to) = (areas[link.from], areas[link.to]);
    let (a, b, apart) = (from.centre(), to.centre(), from.distance(to));
    let trouble = |leg: &Leg| {
        let blocked = obstacles.iter().filter(|&&shape| leg.cells.overlaps(areas[shape])).count() as i32;
        let met =
            legs.iter().filter(|other| other.cells.overlaps(leg.cells)).map(|other| match leg.vertical {
                vertical if vertical != other.vertical => CROSSING,
                true => SAME_COLUMN,
                false => SAME_ROW,
            });
        BLOCKED * blocked + met.sum::<i32>()
    };
    let shared = Point {
        x: (from.x.max(to.x) + from.right().min(to.right()) + 1) / 2,
        y: (from.y.max(to.y) + from.bottom().min(to.bottom()) + 1) / 2,
    };
    let shape = if apart.y == 0 || apart.x == 0 {
        let (end, askew) = match apart.y {
            0 => (Point { x: a.x.clamp(to.x - 1, to.right() + 1), ..shared }, 2 * (a.y - b.y).abs()),
            _ => {
                (Point { y: a.y.clamp(to.y - 1, to.bottom() + 1), ..shared }, (a.x - b.x).abs().min(BEND + 2))
            }
        };
        let leg = Leg::new(from, end);
        let cost = askew + trouble(&leg);
        legs.push(leg);
        cost
    } else {
        let bent = |corner| [from, to].map(|end| Leg::new(end, corner));
        let ways = [Point { x: a.x, y: b.y }, Point { x: b.x, y: a.y }].map(bent);
        let [first, second] = ways.map(|way| way.iter().map(trouble).sum::<i32>());
        legs.extend(ways[usize::from(second < first)]);
        BEND + first.min(second)
    };
    let backward = link.arrows == Arrows::Forward && (to.bottom() < from.y || apart.y == 0 && b.x < a.x);
    apart.x + 2 * apart.y + shape + BACKWARD * i32::from(backward)
}

impl Leg {
    /// From the side of `shape` straight to `end`.
    fn new(shape: Area, end: Point) -> Self {
        let start = Point {
            x: end.x.clamp(shape.x - 1, shape.right() + 1),
            y: end.y.clamp(shape.y - 1, shape.bottom() + 1),
        };
        Self { cells: Area::spanning(start, end), vertical: !(shape.y..=shape.bottom()).contains(&end.y) }
    }
}

/// The cost of members whose seats, in reading order, are not in the order of the expression.
fn disorder(group: &Group, seats: &[Point]) -> i32 {
    let reading = |shape: ShapeId| (seats[shape].y, seats[shape].x);
    let count = group.members.windows(2).filter(|pair| reading(pair[0]) > reading(pair[1])).count() as i32;
    OUT_OF_ORDER * count
}

/// The cost of members that have no mirror image in their row.
fn asymmetry(group: &Group, seats: &[Point], areas: &[Area]) -> i32 {
    let doubled_centre = |shape: ShapeId| areas[shape].x + areas[shape].right();
    let mirrors = |a: ShapeId, b: ShapeId| {
        let offset = doubled_centre(a) + doubled_centre(b) - 2 * doubled_centre(group.frame);
        seats[a].y == seats[b].y && areas[a].height == areas[b].height && offset.abs() <= 6
    };
    let lone =
        group.members.iter().filter(|&&a| group.wired && !group.members.iter().any(|&b| mirrors(a, b)));
    lone.map(|&shape| LOPSIDED * areas[shape].height.min(2)).sum()
}
