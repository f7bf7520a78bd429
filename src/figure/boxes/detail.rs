//! From a node to its diagrams, at every level of detail.

use super::diagram::{CANVAS, Diagram, Extent, MOST_LABELS, MOST_LINKS, ShapeId, WeightRange};
use super::draft::{Limits, draft};
use super::subject::Subject;
use crate::expr::VertexId;

/// How many children of one node are shown, from the finest level to the coarsest.
const BREADTHS: [usize; 8] = [MOST_LABELS, 24, 16, 11, 8, 6, 4, 2];

/// The diagram with a line for each single edge, if the graph is small.
pub fn every_edge(subject: Subject<'_>) -> Option<Diagram> {
    let node = subject.node;
    if node.vertex_count() > MOST_LABELS || node.edge_count() > MOST_LINKS as u64 {
        return None;
    }
    let mut diagram = Diagram::new(node.expression().is_directed());
    for vertex in node.vertices() {
        diagram.add(subject.vertex(vertex, CANVAS));
    }
    let shape = |vertex: VertexId| (vertex.0 - node.vertex_range().start) as ShapeId + 1;
    for (tail, head) in node.edges() {
        let new = node.expression().meeting_node(tail, head).id() == node.id();
        let weights = WeightRange::of(node.expression(), node.expression().arc_units(tail, head));
        diagram.link(shape(tail), shape(head), Extent::One, weights, new);
    }
    Some(diagram)
}

/// The diagrams with boxes for modules, from the finest to the coarsest. There is at least one.
pub fn levels(subject: Subject<'_>) -> Vec<Diagram> {
    let draft = |depth, breadth, tight| draft(subject, Limits { depth, breadth, tight });
    let mut deepening = vec![draft(1, MOST_LABELS, true)];
    while deepening.len() < MOST_LABELS {
        let deeper = draft(deepening.len() + 1, MOST_LABELS, true);
        if !deeper.is_drawable() || deepening.last() == Some(&deeper) {
            break;
        }
        deepening.push(deeper);
    }
    let finest = draft(deepening.len(), MOST_LABELS, false);
    let narrowing = BREADTHS.iter().map(|&breadth| draft(1, breadth, true));
    let mut levels: Vec<Diagram> = [finest]
        .into_iter()
        .chain(thinned(deepening).into_iter().rev())
        .chain(narrowing)
        .filter(Diagram::is_drawable)
        .collect();
    levels.dedup();
    levels
}

/// Leaves out levels that are barely finer than the one before, as in a chain of increments.
fn thinned(deepening: Vec<Diagram>) -> Vec<Diagram> {
    let size = |diagram: &Diagram| diagram.shapes.len() + diagram.links.len();
    let last = deepening.len() - 1;
    let mut kept: Vec<Diagram> = Vec::new();
    for (depth, diagram) in deepening.into_iter().enumerate() {
        if depth == last || kept.last().is_none_or(|before| size(&diagram) * 4 >= size(before) * 5) {
            kept.push(diagram);
        }
    }
    kept
}
