//! A graph in the form that the searches work on.

use std::borrow::Cow;
use std::sync::Arc;

use super::links::Links;
use super::palette::Palette;
use crate::graph::{Graph, Names};

/// With fewer vertices than this, everything about them stays in the processor's caches.
const CACHED_VERTICES: usize = 30_000;

/// A graph's links, names and labels, all in one numbering.
pub struct PreparedGraph<'g> {
    pub directed: bool,
    pub links: Arc<Links>,
    pub palette: Arc<Palette>,
    pub names: Cow<'g, Names>,
    /// The label of each vertex, or an empty list if no vertex has a label.
    pub labels: Cow<'g, Names>,
}

impl<'g> PreparedGraph<'g> {
    /// Prepares `graph`. A large graph is numbered anew, with neighbours close together. On a shuffled
    /// mesh or tree, that makes every later pass several times faster.
    pub fn of(graph: &'g Graph) -> Self {
        let (palette, colours) = Palette::of(graph);
        let (directed, links, palette) = (graph.directed, Links::of(graph, colours), palette.into());
        if links.len() < CACHED_VERTICES {
            let (names, labels) = (Cow::Borrowed(&graph.names), Cow::Borrowed(&graph.labels));
            return Self { directed, links: links.into(), palette, names, labels };
        }
        let (links, old_numbers) = links.in_breadth_first_order();
        let gathered = |texts: &Names| {
            let wanted = if texts.is_empty() { &[] } else { &old_numbers[..] };
            Cow::Owned(wanted.iter().map(|&v| texts.get(v as usize)).collect())
        };
        Self {
            directed,
            links: links.into(),
            palette,
            names: gathered(&graph.names),
            labels: gathered(&graph.labels),
        }
    }

    pub fn label(&self, v: u32) -> Option<&str> {
        (!self.labels.is_empty()).then(|| self.labels.get(v as usize)).filter(|label| !label.is_empty())
    }
}
