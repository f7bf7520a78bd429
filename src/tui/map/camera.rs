//! Which part of the map shows, and how the map's coordinates become braille dots.

use ratatui::layout::Size;

use crate::expr::VertexId;
use crate::figure::map::Spot;

/// The greatest factor by which the map may be stretched along one axis, to fill its pane.
const MOST_STRETCH: f32 = 1.8;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Camera {
    /// Each level of zoom doubles the scale. At 0 the whole map shows.
    pub zoom: i32,
    /// The point of the map that is in the middle of the pane, while the map is zoomed in.
    pub centre: Spot,
    /// The vertex that the user has gone to with the arrow keys.
    pub aim: Option<VertexId>,
}

#[derive(Clone, Copy)]
pub struct Projection {
    /// How many dots one unit of the map takes, along each axis.
    scale: Spot,
    /// The size of the pane, in dots.
    pub dots: Spot,
    pub centre: Spot,
}

impl Camera {
    pub const MOST_ZOOM: i32 = 10;

    /// The projection of a map of size `whole` into `pane`.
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

    /// The size of the visible part, in units of the map.
    pub fn extent(self) -> Spot {
        Spot { x: self.dots.x / self.scale.x, y: self.dots.y / self.scale.y }
    }
}
