//! Which part of the map shows, and where its places fall among the dots.

use ratatui::layout::Size;

use crate::expr::VertexId;
use crate::figure::map::Spot;

/// How far the map may be stretched one way, to fill its pane.
const MOST_STRETCH: f32 = 1.8;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Camera {
    /// Each doubles the scale. At 0 everything shows.
    pub zoom: i32,
    /// The place in the middle of the pane, while it is zoomed in.
    pub centre: Spot,
    /// The vertex that the arrows have gone to.
    pub aim: Option<VertexId>,
}

#[derive(Clone, Copy)]
pub struct Projection {
    /// The dots for one unit of the map, and how many the pane has.
    scale: Spot,
    pub dots: Spot,
    pub centre: Spot,
}

impl Camera {
    pub const MOST_ZOOM: i32 = 10;

    /// For a map of size `whole` in a `pane`.
    pub fn projection(self, whole: Spot, pane: Size) -> Projection {
        let dots = Spot { x: 2.0 * f32::from(pane.width), y: 4.0 * f32::from(pane.height) };
        let (across, down) = ((dots.x - 4.0).max(1.0) / whole.x, (dots.y - 2.0).max(1.0) / whole.y);
        let scale = Spot { x: across.min(MOST_STRETCH * down), y: down.min(MOST_STRETCH * across) };
        let centre = Spot { x: self.centre.x.clamp(0.0, whole.x), y: self.centre.y.clamp(0.0, whole.y) };
        Projection {
            scale: scale * 2f32.powi(self.zoom),
            dots,
            centre: if self.zoom == 0 { whole * 0.5 } else { centre },
        }
    }
}

impl Projection {
    #[inline]
    pub fn dot(self, place: Spot) -> Spot {
        let way = place - self.centre;
        Spot { x: way.x * self.scale.x, y: way.y * self.scale.y } + self.dots * 0.5
    }

    #[inline]
    pub fn shows(self, dot: Spot) -> bool {
        (0.0..self.dots.x).contains(&dot.x) && (0.0..self.dots.y).contains(&dot.y)
    }

    /// The size on the map of what the pane shows.
    pub fn extent(self) -> Spot {
        Spot { x: self.dots.x / self.scale.x, y: self.dots.y / self.scale.y }
    }
}
