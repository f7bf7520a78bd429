//! The picture of a node's graph.
//!
//! Modules are boxes, and one heavy line stands for all edges between two of them, as in the
//! paper's figure. The picture is the finest level of detail that can be read in the room given:
//! `detail` drafts the levels, `place` and `arrange` position a level's shapes, `route` finds its
//! lines, `numbers` the places of their weights, and `paint` turns them into cells. Nothing in it depends on time or chance.

mod arrange;
mod choice;
mod detail;
mod diagram;
mod draft;
mod estimate;
mod geometry;
mod layout;
mod numbers;
mod paint;
mod place;
mod route;
mod subject;
#[cfg(test)]
mod tests;

use ratatui::buffer::Buffer;
use ratatui::layout::Size;
use ratatui::text::Line;

pub use self::choice::Layouts;
use self::diagram::{CANVAS, Shape};
pub use self::geometry::{Area, Direction, Point};
use self::layout::Layout;
use self::paint::Painter;
pub use self::subject::Subject;
use crate::expr::NodeId;
use crate::progress::{Progress, Stopped};

/// A painted picture, which may be larger than its pane.
pub struct Picture {
    pub cells: Buffer,
    /// The part of `cells` with something in it.
    pub extent: Area,
    /// The boxes and vertices that can be gone into, outer ones first.
    pub targets: Vec<Target>,
    pub legend: Vec<Line<'static>>,
    /// The zoom that it has, which is the one asked for as far as there are levels.
    pub zoom: i32,
    pub has_finer: bool,
    pub has_coarser: bool,
}

#[derive(Clone, Copy)]
pub struct Target {
    pub area: Area,
    pub node: NodeId,
}

impl Picture {
    /// Draws `subject` for a pane of `size`, `zoom` levels finer than fits there. Gives none if
    /// no level can be laid out at all.
    pub fn new(
        subject: Subject<'_>,
        size: Size,
        zoom: i32,
        layouts: &Layouts,
        progress: &Progress,
    ) -> Result<Option<Self>, Stopped> {
        progress.begin("drawing the graph", 0);
        let room = Point { x: (i32::from(size.width) - 2).max(1), y: i32::from(size.height).max(1) };
        let mut levels = detail::levels(subject);
        let bundles = levels[0].shapes.iter().any(|shape| shape.is_frame());
        let plain = detail::every_edge(subject).filter(|_| bundles);
        let first_boxed = usize::from(plain.is_some());
        levels.splice(0..0, plain);

        let (fitting, fitted) = layouts.finest_readable(&levels, first_boxed, room, progress)?;
        let level = fitting.saturating_add_signed(-zoom as isize).min(levels.len() - 1);
        let mut layout = fitted.filter(|_| level == fitting);
        if layout.is_none() {
            layout = layouts.in_any_room(&levels[level], room, progress)?;
        }
        Ok(layout.map(|layout| {
            let painter = Painter { diagram: &levels[level], layout: &layout, witness: subject.witness };
            let target = |(shape, &area): (&Shape, _)| {
                shape.node.filter(|&node| node != subject.node.id()).map(|node| Target { area, node })
            };
            Self {
                cells: painter.paint(),
                extent: extent(&layout),
                targets: levels[level].shapes.iter().zip(&layout.areas).filter_map(target).collect(),
                legend: painter.legend(),
                zoom: fitting as i32 - level as i32,
                has_finer: level > 0,
                has_coarser: level + 1 < levels.len(),
            }
        }))
    }

    /// The part that a pane of `size` shows: round `middle`, but with no needless margin.
    pub fn viewport(&self, middle: Option<Point>, size: Size) -> Area {
        let (extent, width, height) = (self.extent, i32::from(size.width), i32::from(size.height));
        let middle = middle.unwrap_or(extent.centre());
        let start = |middle: i32, first: i32, length: i32, room: i32| match length - room {
            excess @ 1.. => (middle - room / 2).clamp(first, first + excess),
            spare => first + spare / 2,
        };
        let (x, y) = (
            start(middle.x, extent.x, extent.width, width),
            start(middle.y, extent.y, extent.height, height),
        );
        Area { x, y, width, height }
    }

    /// The target that is nearest to target `from` in a direction.
    pub fn neighbor(&self, from: usize, direction: Direction) -> Option<usize> {
        // A box counts as its corner, so that it is never in the same spot as what it holds.
        let spot = |target: &Target| match target.area {
            area if area.height > 1 => Point { x: area.x, y: area.y },
            area => area.centre(),
        };
        let start = spot(self.targets.get(from).or(self.targets.first())?);
        let unit = Point::default().step(direction);
        let remoteness = |(index, target)| {
            let (dx, dy) = (spot(target).x - start.x, 2 * (spot(target).y - start.y));
            let (along, aside) = (dx * unit.x + dy * unit.y, (dx * unit.y + dy * unit.x).abs());
            (along > 0).then_some((along + 2 * aside, index))
        };
        self.targets.iter().enumerate().filter_map(remoteness).min().map(|(_, index)| index)
    }
}

fn extent(layout: &Layout) -> Area {
    let include = |area: Area, point: &Point| {
        let first = Point { x: area.x.min(point.x), y: area.y.min(point.y) };
        Area::spanning(first, Point { x: area.right().max(point.x), y: area.bottom().max(point.y) })
    };
    let numbers: Vec<Point> = layout.numbers.iter().flatten().flat_map(|area| area.points()).collect();
    layout.routes.iter().flatten().chain(&numbers).fold(layout.areas[CANVAS], include)
}
