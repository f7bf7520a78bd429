//! One look at the map, in braille.
//!
//! All edges would be one smear. So the shortest are drawn until an eighth of the dots is used, and
//! then, dimly, what a spanning forest still lacks. Zooming in makes room for more.

mod camera;
mod canvas;
mod names;
mod painter;

use ratatui::buffer::Buffer;
use ratatui::layout::Size;
use ratatui::text::Line;

pub use self::camera::{Camera, Projection};
use self::painter::Painter;
use super::picture::Point;
use super::work::Shared;
use crate::compare::WrongEdge;
use crate::expr::{Expression, NodeId, VertexId};
use crate::figure::map::{Map, Spot};
use crate::report::Witness;

/// What the map should bring out.
#[derive(Clone, PartialEq)]
pub struct Scene {
    /// The node whose vertices are in colour.
    pub selected: NodeId,
    /// The latest step.
    pub current: Option<NodeId>,
    /// Whether to leave out what the selected node adds.
    pub before: bool,
    pub witness: Option<Shared<Witness>>,
    pub wrong: Vec<WrongEdge>,
    /// The vertex that shows all its edges, and the neighbour at the cursor among them.
    pub chosen: Option<VertexId>,
    pub neighbor: Option<VertexId>,
    /// Whether a vertex is marked as the one that Enter chooses.
    pub has_focus: bool,
}

pub struct MapView {
    pub cells: Buffer,
    pub legend: Vec<Line<'static>>,
    /// The vertices that the arrows go among, each with its cell.
    pub targets: Vec<(VertexId, Point)>,
    /// The best connected vertex of each cell, row after row, where there is one or its name.
    occupants: Vec<Option<VertexId>>,
    /// The vertex that Enter chooses, and the place that zooming goes to.
    pub aim: Option<VertexId>,
    pub focus: Spot,
}

impl MapView {
    /// Takes time linear in the size of the graph.
    pub fn new(expression: &Expression, map: &Map, size: Size, camera: Camera, scene: &Scene) -> Self {
        Painter::new(expression, map, size, camera, scene).paint()
    }

    /// The vertex in a cell, or else the nearest within a few.
    pub fn vertex_near(&self, cell: Point) -> Option<VertexId> {
        let cells = self.cells.area.positions().zip(&self.occupants);
        let near = cells.filter_map(|(at, &vertex)| {
            Some(((i32::from(at.x) - cell.x).abs() + 2 * (i32::from(at.y) - cell.y).abs(), vertex?))
        });
        near.min().filter(|&(distance, _)| distance <= 3).map(|(_, vertex)| vertex)
    }
}
