//! One figure for all steps of an evaluation, as the web page has it.
//!
//! The graph is laid out once, as a backdrop. Each part of it bears the number of the node that makes it,
//! so a style sheet can dim what is not evaluated yet. Each step then only adds what it draws on top.

use super::{NEW, Sheet, boxes, map};
use crate::expr::{Block, Expression, Node, VertexId};
use crate::figure::boxes::geometry::Point;
use crate::figure::boxes::{Drawing, Layouts, Subject};
use crate::figure::map::{Map, Spot};
use crate::figure::{prefers_map, shows_vertex_weights};
use crate::progress::{Progress, Stopped};
use crate::report::Witness;

/// The graph of one node, laid out.
pub struct Film<'e> {
    subject: Subject<'e>,
    scene: Scene,
}

enum Scene {
    Boxes(Drawing),
    /// The map is of a copy of the subexpression, whose vertices are numbered from 0.
    Map(Box<Expression>, Map),
}

/// What all steps show.
pub struct Backdrop {
    /// SVG elements. Each group of the class `part` has the number of its node in the property `--from`.
    pub elements: String,
    pub size: Spot,
    /// The sentences that explain the figure's lines and colours.
    pub legend: Vec<String>,
}

impl<'e> Film<'e> {
    /// Lays out the graph of `top`. Returns `None` if the graph has no vertices, or is too tangled to draw.
    pub fn of(top: Node<'e>, weights_matter: bool, progress: &Progress) -> Result<Option<Self>, Stopped> {
        /// Narrow enough to be read on a phone.
        const ROOM: Point = Point { x: 64, y: 22 };
        if top.vertex_count() == 0 {
            return Ok(None);
        }
        let subject = Subject {
            node: top,
            weighted: weights_matter && shows_vertex_weights(top.expression()),
            witness: None,
            wrong: &[],
        };
        if let Some(copy) = top.to_expression().filter(prefers_map) {
            let map = Map::of(&copy, progress)?;
            return Ok(Some(Self { subject, scene: Scene::Map(Box::new(copy), map) }));
        }
        // A step must not happen inside a closed box, so boxes open as far as they can.
        let hides_a_step =
            |drawing: &Drawing| drawing.has_finer_boxes && !drawing.diagram.shows_every_vertex();
        let layouts = Layouts::default();
        let mut best = Drawing::new(subject, ROOM, 0, &layouts, progress)?;
        while let Some(zoom) =
            best.as_ref().filter(|drawing| hides_a_step(drawing)).map(|drawing| drawing.zoom + 1)
        {
            let Some(finer) = Drawing::new(subject, ROOM, zoom, &layouts, progress)? else { break };
            best = Some(finer);
        }
        Ok(best.map(|drawing| Self { subject, scene: Scene::Boxes(drawing) }))
    }

    pub fn is_map(&self) -> bool {
        matches!(self.scene, Scene::Map(..))
    }

    pub fn backdrop(&self) -> Backdrop {
        let (sheet, size, legend) = match &self.scene {
            Scene::Boxes(drawing) => boxes::Painter::new(drawing, self.subject, Sheet::in_parts()).whole(),
            Scene::Map(copy, map) => self.map_painter(copy, map, Sheet::in_parts()).whole(None, &[]),
        };
        Backdrop { elements: sheet.into_elements(), size, legend }
    }

    /// The elements that mark the vertices of `node`, and the edges that it adds.
    pub fn step(&self, node: Node<'_>) -> String {
        /// More would hide the rest of a map.
        const MOST_ON_A_MAP: usize = 200;
        match &self.scene {
            Scene::Boxes(drawing) => boxes::Painter::new(drawing, self.subject, Sheet::default()).step(node),
            Scene::Map(copy, map) => {
                let mut painter = self.map_painter(copy, map, Sheet::default());
                let edges = node.own_blocks().flat_map(Block::arcs).take(MOST_ON_A_MAP);
                edges.for_each(|(u, v)| {
                    painter.lit_edge([u, v].map(|end| self.in_copy(VertexId(end))), NEW, false)
                });
                let own = node.vertices().rev().take(if node.vertex().is_some() { 1 } else { MOST_ON_A_MAP });
                own.for_each(|vertex| painter.vertex(self.in_copy(vertex), NEW, 3.0));
                painter.sheet
            }
        }
        .into_elements()
    }

    /// The elements that light up `witness`.
    pub fn lit(&self, witness: &Witness) -> String {
        match &self.scene {
            Scene::Boxes(drawing) => {
                let subject = Subject { witness: Some(witness), ..self.subject };
                boxes::Painter::new(drawing, subject, Sheet::default()).witness_alone()
            }
            Scene::Map(copy, map) => {
                let vertices = witness.vertices.iter().map(|&vertex| self.in_copy(vertex)).collect();
                let mut painter = self.map_painter(copy, map, Sheet::default());
                painter.witness(&Witness { vertices, ..*witness });
                painter.sheet
            }
        }
        .into_elements()
    }

    /// The number that `vertex` has in the map's copy of the subexpression.
    fn in_copy(&self, vertex: VertexId) -> VertexId {
        VertexId(vertex.0 - self.subject.node.vertex_range().start)
    }

    fn map_painter<'a>(&'a self, copy: &'a Expression, map: &'a Map, sheet: Sheet) -> map::Painter<'a> {
        /// A map shares the screen with the explanation of the step, and its names must still be legible.
        const WIDEST: f32 = 640.0;
        map::Painter::new(copy, self.subject.node, map, WIDEST, sheet)
    }
}
