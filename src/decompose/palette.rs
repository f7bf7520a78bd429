//! The weights that the colours of links stand for.
//!
//! A colour is a small number for a pair of weights, so that the searches can compare links without
//! knowing of weights.

use foldhash::HashMap;

use super::link::Link;
use crate::graph::Graph;
use crate::weight::{Scale, Units, Weight};

/// For each colour, the weights of the arc that leaves and of the arc that enters. An arc with no
/// opposite arc has its weight in both places, so a graph whose edges all weigh the same has one colour.
#[derive(Clone, Debug, Default)]
pub struct Palette {
    pairs: Vec<[Units; 2]>,
    scale: Scale,
}

impl Palette {
    /// The palette of `graph`, and the colours of its links: vertex by vertex, with the neighbours
    /// ascending. The list of colours is empty if all would be 0.
    pub fn of(graph: &Graph) -> (Self, Vec<u32>) {
        if !graph.has_edge_weights() {
            return Default::default();
        }
        let (mut pairs, mut known) = (Vec::new(), HashMap::default());
        let mut colours = Vec::with_capacity(graph.arcs.arc_count());
        let mut push = |pair: [Units; 2]| {
            colours.push(*known.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                pairs.len() as u32 - 1
            }));
        };
        let reversed = graph.directed.then(|| graph.arcs.reversed());
        for v in 0..graph.vertex_count() as u32 {
            let mut entering = reversed.as_ref().unwrap_or(&graph.arcs).weighted_heads(v).peekable();
            for (head, weight) in graph.arcs.weighted_heads(v) {
                while let Some((_, lone)) = entering.next_if(|&(tail, _)| tail < head) {
                    push([lone; 2]);
                }
                push([weight, entering.next_if(|&(tail, _)| tail == head).map_or(weight, |(_, back)| back)]);
            }
            entering.for_each(|(_, lone)| push([lone; 2]));
        }
        let colours = if pairs.len() > 1 { colours } else { Vec::new() };
        (Self { pairs, scale: graph.weights.scale() }, colours)
    }

    /// Whether the edges were given weights. If not, `leaving` and `entering` must not be called.
    pub fn has_weights(&self) -> bool {
        !self.pairs.is_empty()
    }

    /// The weight of the edge of `link`, or of its arc that leaves.
    pub fn leaving(&self, link: Link) -> Weight {
        self.scale.weight(self.pairs[link.colour() as usize][0])
    }

    /// The weight of the arc of `link` that enters.
    pub fn entering(&self, link: Link) -> Weight {
        self.scale.weight(self.pairs[link.colour() as usize][1])
    }
}
