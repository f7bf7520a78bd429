//! The picture of a node's graph: its boxes and lines, as cells.

mod paint;
#[cfg(test)]
mod tests;

use ratatui::buffer::Buffer;
use ratatui::layout::Size;
use ratatui::text::Line;

use self::paint::Painter;
use crate::expr::NodeId;
use crate::figure::boxes::Drawing;
use crate::figure::boxes::diagram::Shape;
use crate::figure::boxes::geometry::nearest_toward;
pub use crate::figure::boxes::geometry::{Area, Direction, Point};
pub use crate::figure::boxes::{Layouts, Subject};
use crate::progress::{Progress, Stopped};

/// A painted picture, which may be larger than its pane.
pub struct Picture {
    pub cells: Buffer,
    /// The part of `cells` with something in it.
    pub extent: Area,
    /// The boxes and vertices that can be gone into, outer ones first.
    pub targets: Vec<Target>,
    pub legend: Vec<Line<'static>>,
    /// The zoom that was asked for, clamped to the levels of detail that exist.
    pub zoom: i32,
    pub has_finer: bool,
    pub has_coarser: bool,
}

/// A box or vertex of the picture that the user can go into, and the node that it stands for.
#[derive(Clone, Copy)]
pub struct Target {
    pub area: Area,
    pub node: NodeId,
}

impl Picture {
    /// Paints the result of [`Drawing::new`] for a pane of `size`. `before` leaves out what the node adds.
    /// Returns `None` if no level of detail can be laid out.
    pub fn new(
        subject: Subject<'_>,
        size: Size,
        zoom: i32,
        before: bool,
        layouts: &Layouts,
        progress: &Progress,
    ) -> Result<Option<Self>, Stopped> {
        let room = Point { x: (i32::from(size.width) - 2).max(1), y: i32::from(size.height).max(1) };
        let drawing = Drawing::new(subject, room, zoom, layouts, progress)?;
        Ok(drawing.map(|Drawing { diagram, layout, zoom, has_finer, has_coarser, .. }| {
            let painter = Painter { diagram: &diagram, layout: &layout, witness: subject.witness, before };
            let target = |(shape, &area): (&Shape, _)| {
                shape.node.filter(|&node| node != subject.node.id()).map(|node| Target { area, node })
            };
            Self {
                cells: painter.paint(),
                extent: layout.extent(),
                targets: diagram.shapes.iter().zip(&layout.areas).filter_map(target).collect(),
                legend: painter.legend(),
                zoom,
                has_finer,
                has_coarser,
            }
        }))
    }

    /// The part of the picture that a pane of `size` shows. It is centred on `middle`, as far as that does
    /// not scroll past the picture's edge. A picture smaller than the pane is centred in it.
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
        // A box counts as its top left corner, so that it is never in the same spot as its contents.
        let spot = |target: &Target| match target.area {
            area if area.height > 1 => Point { x: area.x, y: area.y },
            area => area.centre(),
        };
        let start = spot(self.targets.get(from).or(self.targets.first())?);
        nearest_toward(start, direction, self.targets.iter().map(spot))
    }
}
