//! One view of the map, drawn in braille dots.
//!
//! Drawing every edge would give one smear. So the edges are drawn from the shortest on, until about an
//! eighth of the dots is used. After that only edges of a spanning forest are added, dimly, to show what is
//! connected. Zooming in makes room for more edges.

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
    /// The chosen vertex, all of whose edges are drawn. `neighbor` is its neighbour at the cursor.
    pub chosen: Option<VertexId>,
    pub neighbor: Option<VertexId>,
    /// Whether the map has the focus, and so marks the vertex that Enter would choose.
    pub has_focus: bool,
}

pub struct MapView {
    pub cells: Buffer,
    pub legend: Vec<Line<'static>>,
    /// The vertices that the arrow keys move between, each with its cell.
    pub targets: Vec<(VertexId, Point)>,
    /// For each cell, row after row, the vertex that a click there means: the one whose mark or name is in
    /// the cell, or else the one of highest degree.
    occupants: Vec<Option<VertexId>>,
    /// The vertex that Enter chooses. `focus` is the point of the map that zooming centres on.
    pub aim: Option<VertexId>,
    pub focus: Spot,
}

impl MapView {
    /// Draws the view, in time linear in the size of the graph.
    pub fn new(expression: &Expression, map: &Map, size: Size, camera: Camera, scene: &Scene) -> Self {
        Painter::new(expression, map, size, camera, scene).paint()
    }

    /// The vertex in `cell`, or else the nearest one within a few cells.
    pub fn vertex_near(&self, cell: Point) -> Option<VertexId> {
        let cells = self.cells.area.positions().zip(&self.occupants);
        let near = cells.filter_map(|(at, &vertex)| {
            Some(((i32::from(at.x) - cell.x).abs() + 2 * (i32::from(at.y) - cell.y).abs(), vertex?))
        });
        near.min().filter(|&(distance, _)| distance <= 3).map(|(_, vertex)| vertex)
    }
}
