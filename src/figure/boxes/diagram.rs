//! What a picture shows, before anything has a position: nested shapes, and links between them.
//!
//! A *frame* is a box round other shapes, its *members*. A *label* is a shape of text alone: a vertex, or
//! a note that stands for hidden vertices.

use std::ops::Range;
use std::{fmt, iter};

use super::subject::NAME_LENGTH;
use crate::compare::{Fault, WrongEdge};
use crate::expr::{Expression, NodeId, VertexId};
use crate::report::Witness;
use crate::text::{Width, grouped, shortened};
use crate::weight::{Units, Weight};

/// An index into [`Diagram::shapes`].
pub type ShapeId = usize;

/// The shape that holds all others.
pub const CANVAS: ShapeId = 0;

/// No picture has more labels or links than these.
pub const MOST_LABELS: usize = 48;
pub const MOST_LINKS: usize = 80;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    /// Parents come before their members.
    pub shapes: Vec<Shape>,
    pub links: Vec<Link>,
    pub directed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    pub parent: ShapeId,
    pub kind: ShapeKind,
    /// The node that it stands for.
    pub node: Option<NodeId>,
    pub vertices: Range<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ShapeKind {
    Canvas,
    /// A box round its members.
    Frame {
        title: String,
    },
    Vertex {
        name: String,
        weight: Option<String>,
        new: bool,
    },
    /// Words in place of vertices that are not shown.
    Note(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub from: ShapeId,
    pub to: ShapeId,
    pub extent: Extent,
    pub arrows: Arrows,
    /// The range of its edges' weights, if edges have weights.
    pub weights: Option<WeightRange>,
    /// Whether the pictured operation adds it.
    pub new: bool,
    /// What is wrong, if the link stands for one edge that a comparison found wrong.
    pub fault: Option<Fault>,
}

impl Link {
    /// What is written on it.
    pub fn text(&self) -> Option<String> {
        self.fault.map(|fault| fault.word().into()).or(self.weights.map(|weights| weights.to_string()))
    }
}

/// The least and the greatest weight of some edges. It prints as one number, or as `least…most`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WeightRange {
    pub least: Weight,
    pub most: Weight,
}

impl WeightRange {
    /// The range of `units`. Returns `None` if there are no units, or `expression` has no edge weights.
    pub fn of(expression: &Expression, units: impl IntoIterator<Item = Units>) -> Option<Self> {
        let units = expression.has_edge_weights().then_some(units)?.into_iter();
        let (least, most) = units.map(|units| (units, units)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        Some(Self {
            least: expression.edge_scale().weight(least),
            most: expression.edge_scale().weight(most),
        })
    }
}

impl fmt::Display for WeightRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [least, most] = [self.least, self.most].map(|weight| shortened(&grouped(weight), NAME_LENGTH));
        if self.least == self.most { f.write_str(&least) } else { write!(f, "{least}…{most}") }
    }
}

/// Which pairs of vertices at its two ends a link connects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Both ends are single vertices.
    One,
    /// Every pair.
    All,
    /// Some pairs, but not all.
    Some,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrows {
    None,
    Forward,
    Both,
}

impl Diagram {
    pub fn new(directed: bool) -> Self {
        let canvas = Shape { parent: CANVAS, kind: ShapeKind::Canvas, node: None, vertices: 0..0 };
        Self { shapes: vec![canvas], links: Vec::new(), directed }
    }

    pub fn add(&mut self, shape: Shape) -> ShapeId {
        self.shapes.push(shape);
        self.shapes.len() - 1
    }

    /// Adds an edge or an arc. Two opposite arcs of one extent and weight become one link.
    pub fn link(
        &mut self,
        from: ShapeId,
        to: ShapeId,
        extent: Extent,
        weights: Option<WeightRange>,
        new: bool,
    ) {
        let is_vertex = |shape: ShapeId| matches!(self.shapes[shape].kind, ShapeKind::Vertex { .. });
        let extent = if is_vertex(from) && is_vertex(to) { Extent::One } else { extent };
        let arrows = if self.directed { Arrows::Forward } else { Arrows::None };
        match self
            .links
            .iter_mut()
            .find(|link| (link.to, link.from, link.extent, link.weights) == (from, to, extent, weights))
        {
            Some(opposite) if self.directed => opposite.arrows = Arrows::Both,
            Some(_) => {}
            None => self.links.push(Link { from, to, extent, arrows, weights, new, fault: None }),
        }
    }

    /// Gives each of the `wrong` edges a line of its own, unless one label hides both its ends.
    pub fn mark(&mut self, wrong: &[WrongEdge]) {
        let arrows = if self.directed { Arrows::Forward } else { Arrows::None };
        for edge in wrong {
            let ends = self.label_of(edge.tail).zip(self.label_of(edge.head));
            let Some((from, to)) = ends.filter(|(from, to)| from != to) else { continue };
            self.links.retain(|link| {
                let is_between = (link.from, link.to) == (from, to)
                    || !self.directed && (link.to, link.from) == (from, to);
                !(is_between && link.extent == Extent::One && link.arrows == arrows)
            });
            let fault = Some(edge.fault);
            self.links.push(Link { from, to, extent: Extent::One, arrows, weights: None, new: false, fault });
        }
    }

    /// The label that is `vertex`, or hides it.
    pub fn label_of(&self, vertex: VertexId) -> Option<ShapeId> {
        self.shapes.iter().position(|shape| shape.is_label() && shape.vertices.contains(&vertex.0))
    }

    /// Whether a vertex of `witness` is this label, or hidden behind it.
    pub fn is_lit(&self, label: ShapeId, witness: Option<&Witness>) -> bool {
        let is_behind = |&vertex: &VertexId| {
            self.shapes[label].vertices.contains(&vertex.0) && self.label_of(vertex) == Some(label)
        };
        witness.is_some_and(|witness| witness.vertices.iter().any(is_behind))
    }

    /// Whether `link` stands for an edge of `witness`. For a witness of a few pairs, such as a small
    /// matching, only a link for a single edge counts: lighting a line for many edges would make all of
    /// them look like pairs.
    pub fn carries(&self, link: &Link, witness: Option<&Witness>) -> bool {
        let witness = witness.filter(|witness| link.extent == Extent::One || !witness.is_few_pairs());
        let holds = |shape: ShapeId, vertex: VertexId| self.shapes[shape].vertices.contains(&vertex.0);
        let carries = |tail, head| holds(link.from, tail) && holds(link.to, head);
        let is_lit = |end: ShapeId| !self.shapes[end].is_label() || self.is_lit(end, witness);
        let both_ways = link.arrows != Arrows::Forward;
        witness.into_iter().flat_map(Witness::arcs).any(|[u, v]| carries(u, v) || both_ways && carries(v, u))
            && is_lit(link.from)
            && is_lit(link.to)
    }

    /// `shape`, and the frames round it from the inside out.
    pub fn lineage(&self, shape: ShapeId) -> impl Iterator<Item = ShapeId> + '_ {
        iter::successors(Some(shape), |&shape| Some(self.shapes[shape].parent)).take_while(|&s| s != CANVAS)
    }

    /// Whether `inner` is `outer`, or inside it.
    pub fn is_within(&self, inner: ShapeId, outer: ShapeId) -> bool {
        outer == CANVAS || self.lineage(inner).any(|shape| shape == outer)
    }

    pub fn members(&self, frame: ShapeId) -> impl Iterator<Item = ShapeId> + '_ {
        (frame + 1..self.shapes.len()).filter(move |&shape| self.shapes[shape].parent == frame)
    }

    /// Whether it is within the limits, with one label to spare for a count of the rest.
    pub fn is_drawable(&self) -> bool {
        self.shapes.iter().filter(|shape| shape.is_label()).count() <= MOST_LABELS + 1
            && self.links.len() <= MOST_LINKS
    }

    pub fn shows_every_vertex(&self) -> bool {
        !self.shapes.iter().any(|shape| matches!(shape.kind, ShapeKind::Note(_)))
    }

    /// Whether it has few enough lines to be chosen without the user zooming in. A diagram that hides
    /// vertices is allowed fewer, and its dashed lines count double.
    pub fn is_plain(&self) -> bool {
        let dashed = self.links.iter().filter(|link| link.extent == Extent::Some).count();
        if self.shows_every_vertex() { self.links.len() <= 40 } else { self.links.len() + dashed <= 18 }
    }

    /// Whether it has no boxes, and so many lines for its vertices that some must run side by side.
    pub fn is_knot(&self) -> bool {
        !self.shapes.iter().any(Shape::is_frame) && 2 * self.links.len() > 3 * self.shapes.len()
    }

    /// How many crossings a layout may have and still be chosen without the user zooming in.
    pub fn tolerated_crossings(&self) -> i32 {
        if self.shows_every_vertex() { 2 + self.links.len() as i32 / 4 } else { 1 }
    }

    /// The columns that a shape needs for its text, and for the ends of its links.
    pub fn least_width(&self, shape: ShapeId) -> i32 {
        let degree = self.links.iter().filter(|link| link.from == shape || link.to == shape).count();
        let width = match &self.shapes[shape].kind {
            ShapeKind::Canvas => 0,
            ShapeKind::Frame { title } => (title.width() + 4).max(degree + 2),
            ShapeKind::Vertex { name, weight, .. } => {
                let text = name.width() + weight.as_ref().map_or(0, |weight| weight.width() + 1) + 2;
                // Padding comes in pairs, so that the name stays in the middle.
                text + degree.saturating_sub(text + 1).next_multiple_of(2)
            }
            ShapeKind::Note(text) => text.width(),
        };
        width as i32
    }
}

impl Shape {
    pub fn is_frame(&self) -> bool {
        matches!(self.kind, ShapeKind::Frame { .. })
    }

    pub fn is_label(&self) -> bool {
        matches!(self.kind, ShapeKind::Vertex { .. } | ShapeKind::Note(_))
    }

    /// The title of a frame that has one.
    pub fn title(&self) -> Option<&str> {
        match &self.kind {
            ShapeKind::Frame { title } if !title.is_empty() => Some(title),
            _ => None,
        }
    }
}
