//! Figures as SVG, black on white, for a slide or a paper.

mod boxes;
mod film;
mod map;

use std::fmt::Write;

pub use self::boxes::of_boxes;
pub use self::film::{Backdrop, Film};
pub use self::map::of_map;
use super::boxes::diagram::MOST_LABELS;
use super::boxes::{Drawing, Subject};
use super::map::{Map, Spot};
use super::{prefers_map, shows_vertex_weights, writes_more_vertices_than};
use crate::expr::{Expression, NodeId};
use crate::progress::{Progress, Stopped};
use crate::text::{Width, printable};

const INK: &str = "#1c1f24";
const FAINT: &str = "#6b7280";
/// The colour of the witness.
pub const LIT: &str = "#c2188b";
/// The colour of what one step of a film adds.
const NEW: &str = "#0b7f8a";
/// The fill of the vertices that a step or a witness marks in a film.
const TINT: &str = "#e0f4f5";
/// The colour of the edges that a comparison found wrong.
const WRONG: &str = "#d11a1a";

/// The whole graph: its modules as boxes, or its map where those would hide most of it.
pub fn of_expression(expression: &Expression, progress: &Progress) -> Result<String, Stopped> {
    let root = expression.root();
    let is_plain = root.has_only_vertices() && root.pattern().is_some();
    if !(Map::is_possible(expression) && (is_plain || writes_more_vertices_than(expression, MOST_LABELS))) {
        let subject =
            Subject { node: root, weighted: shows_vertex_weights(expression), witness: None, wrong: &[] };
        let is_telling = |drawing: &Drawing| drawing.diagram.shows_every_vertex() || !prefers_map(expression);
        if let Some(drawing) = boxes::drawing(subject, progress)?.filter(is_telling) {
            return Ok(boxes::paint(&drawing, subject));
        }
    }
    Ok(match Map::is_possible(expression) {
        true => of_map(expression, &Map::of(expression, progress)?, None, &[]),
        false => boxes::too_tangled(),
    })
}

/// An SVG figure being written. Later elements cover earlier ones.
#[derive(Default)]
struct Sheet {
    elements: String,
    /// Whether elements are grouped by the node that makes them, as a [`Film`] needs.
    has_parts: bool,
    /// The node of the group that is open.
    part: Option<NodeId>,
}

/// The style of a text.
#[derive(Clone, Copy)]
struct Type {
    size: f32,
    colour: &'static str,
    is_bold: bool,
    /// Whether it has a white edge, to be read over lines.
    has_halo: bool,
}

impl Type {
    const PLAIN: Self = Self { size: 14.0, colour: INK, is_bold: false, has_halo: false };

    /// An estimate of the width of `text`, somewhat too large for most fonts.
    fn width(self, text: &str) -> f32 {
        text.width() as f32 * self.size * 0.6
    }
}

impl Sheet {
    fn add(&mut self, element: std::fmt::Arguments<'_>) {
        let _ = writeln!(self.elements, "{element}");
    }

    fn in_parts() -> Self {
        Self { has_parts: true, ..Self::default() }
    }

    /// Says which node makes the elements that follow.
    fn made_by(&mut self, node: impl FnOnce() -> NodeId) {
        let Some(node) = self.has_parts.then(node).filter(|&node| Some(node) != self.part) else { return };
        let end = if self.part.replace(node).is_some() { "</g>" } else { "" };
        self.add(format_args!("{end}<g class='part' style='--from:{}'>", node.index()));
    }

    fn into_elements(self) -> String {
        self.elements + if self.part.is_some() { "</g>\n" } else { "" }
    }

    /// Writes `text`, centred `at` a point. The text is escaped, so it may come from a user.
    fn text(&mut self, text: &str, at: Spot, Type { size, colour, is_bold, has_halo }: Type) {
        let text = quick_xml::escape::escape(printable(text));
        let weight = if is_bold { " font-weight='bold'" } else { "" };
        let start = format!("<text x='{:.1}' y='{:.1}' font-size='{size}'{weight}", at.x, at.y + 0.35 * size);
        if has_halo {
            self.add(format_args!("{start} fill='white' stroke='white' stroke-width='3.5'>{text}</text>"));
        }
        self.add(format_args!("{start} fill='{colour}'>{text}</text>"));
    }

    /// An arrowhead of `length` whose tip is `at` a point, and which points along the unit vector `way`.
    fn arrowhead(&mut self, at: Spot, way: Spot, length: f32, colour: &str) {
        let (base, side) = (at - way * length, Spot { x: -way.y, y: way.x } * (0.42 * length));
        let [a, b, c] =
            [at, base + side, base - side].map(|corner| format!("{:.1} {:.1}", corner.x, corner.y));
        self.add(format_args!("<path d='M{a} {b} {c}z' fill='{colour}'/>"));
    }

    /// The document, with a margin round `size` and the lines of a `legend` under it.
    fn finish(mut self, size: Spot, legend: &[String]) -> String {
        const MARGIN: f32 = 16.0;
        const LINE: f32 = 17.0;
        let small = Type { size: 12.0, colour: FAINT, ..Type::PLAIN };
        let mut y = size.y + 8.0;
        for line in legend {
            y += LINE;
            self.text(line, Spot { x: size.x / 2.0, y: y - LINE / 2.0 }, small);
        }
        let width = legend.iter().map(|line| 0.9 * small.width(line)).fold(size.x, f32::max) + 2.0 * MARGIN;
        let (left, height) = ((size.x - width) / 2.0, y + 2.0 * MARGIN - 8.0);
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{width:.0}' height='{height:.0}' \
             viewBox='{left:.0} -{MARGIN} {width:.0} {height:.0}' font-family='Helvetica,Arial,sans-serif' \
             text-anchor='middle' stroke-linejoin='round'>\n\
             <rect x='{left:.0}' y='-{MARGIN}' width='{width:.0}' height='{height:.0}' fill='white'/>\n{}</svg>\n",
            self.into_elements()
        )
    }
}
