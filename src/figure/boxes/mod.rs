//! A node's graph as boxes and lines on a grid.
//!
//! Modules are boxes, and one heavy line stands for all edges between two of them, as in the
//! paper's figure. The drawing is the finest level of detail that can be read in the room given:
//! `detail` drafts the levels, `place` and `arrange` position a level's shapes, `route` finds its
//! lines, and `numbers` the places of their weights.

mod arrange;
mod choice;
pub mod detail;
pub mod diagram;
mod draft;
mod estimate;
pub mod geometry;
pub mod layout;
mod numbers;
mod place;
mod route;
mod subject;

use std::sync::Arc;

pub use self::choice::Layouts;
use self::diagram::Diagram;
use self::geometry::Point;
use self::layout::Layout;
pub use self::subject::Subject;
use crate::progress::{Progress, Stopped};

/// One level of detail, laid out. It may be larger than the room that it was made for.
pub struct Drawing {
    pub diagram: Diagram,
    pub layout: Arc<Layout>,
    /// How many levels finer it is than the level that fits. This is the zoom asked for, unless the
    /// levels ran out.
    pub zoom: i32,
    pub has_finer: bool,
    /// Whether there is a finer level other than the one with a line for each edge, which has no boxes.
    pub has_finer_boxes: bool,
    pub has_coarser: bool,
}

impl Drawing {
    /// Draws `subject`, `zoom` levels finer than fits in `room`. Gives none if no level can be laid out at all.
    pub fn new(
        subject: Subject<'_>,
        room: Point,
        zoom: i32,
        layouts: &Layouts,
        progress: &Progress,
    ) -> Result<Option<Self>, Stopped> {
        progress.begin("drawing the graph", 0);
        let mut levels = detail::levels(subject);
        let bundles = levels[0].shapes.iter().any(|shape| shape.is_frame());
        let plain = detail::every_edge(subject).filter(|_| bundles);
        let first_boxed = usize::from(plain.is_some());
        levels.splice(0..0, plain);
        levels.iter_mut().for_each(|diagram| diagram.mark(subject.wrong));

        let (fitting, fitted) = layouts.finest_readable(&levels, first_boxed, room, progress)?;
        let level = fitting.saturating_add_signed(-zoom as isize).min(levels.len() - 1);
        let mut layout = fitted.filter(|_| level == fitting);
        if layout.is_none() {
            layout = layouts.in_any_room(&levels[level], room, progress)?;
        }
        Ok(layout.map(|layout| Self {
            layout,
            zoom: fitting as i32 - level as i32,
            has_finer: level > 0,
            has_finer_boxes: level > first_boxed,
            has_coarser: level + 1 < levels.len(),
            diagram: levels.swap_remove(level),
        }))
    }
}
