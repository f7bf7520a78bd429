//! The forms of export, what each loses, and when one is refused.

use std::io::Write;

use super::ids::needs_vertex_weights;
use super::numbering::Numbering;
use super::sink::{Sink, WriteError};
use super::{dot, edges, graphml, modules, numbered, tree};
use crate::expr::Expression;
use crate::figure::svg;
use crate::formats::Note;
use crate::formats::Remedy;
use crate::formats::message::message;
use crate::limits;
use crate::progress::Progress;
use crate::text::grouped;

/// What [`Expression::export`] writes.
///
/// ```
/// use graphexpr::{ExportFormat, Instance, Progress};
///
/// let mut line = Vec::new();
/// let clique = Instance::parse("expression: {clique: 4, prefix: v}")?.expression;
/// clique.export(ExportFormat::Graph6, &mut line, &Progress::new())?;
/// assert_eq!(line, b"C~\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum ExportFormat {
    /// An edge list, with names and edge weights
    Edges,
    /// The graph for Graphviz, with names, labels and weights
    Dot,
    /// GraphML, with names, labels and weights
    Graphml,
    /// A Matrix Market adjacency matrix, with edge weights
    Mtx,
    /// A PACE .gr file; undirected only
    Pace,
    /// One line of graph6; undirected only
    Graph6,
    /// The expression's tree for Graphviz
    TreeDot,
    /// A figure: modules as boxes, or a map of a large graph
    Svg,
    /// For Graphviz: a cluster for each module, and one edge for each complete connection
    ModuleDot,
}

/// Why an export is not begun.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// The form has no arcs.
    #[error(
        "this format holds only undirected graphs; --undirected drops the directions, and --as edges or mtx keeps them"
    )]
    Directed,
    /// There are very many edges.
    #[error(
        "the graph has {} edges, more than the limit of {} for an export; `solve` needs none of them \
         written out, --as tree-dot writes the expression, and --force writes them all",
        grouped(.0),
        grouped(limits::UNFORCED_EDGES)
    )]
    Edges(u64),
    /// There are very many pairs of vertices.
    #[error(
        "graph6 has a bit for each of {} pairs of vertices ({} MB), more than the limit of {}; \
         --as pace writes only the edges, and --force writes it anyway",
        grouped(.0),
        grouped(.0 / 6_000_000),
        grouped(limits::UNFORCED_MATRIX_CELLS)
    )]
    Pairs(u64),
}

impl ExportFormat {
    pub(crate) fn fits_direction_of(self, expression: &Expression) -> bool {
        !(expression.is_directed() && matches!(self, Self::Pace | Self::Graph6))
    }

    /// Checks that `expression` fits this form and, unless `force` is set, is not enormous in it.
    pub(crate) fn check(self, expression: &Expression, force: bool) -> Result<(), Refusal> {
        let root = expression.root();
        let pairs = numbered::graph6_bits(root.vertex_count());
        match self {
            _ if !self.fits_direction_of(expression) => Err(Refusal::Directed),
            Self::TreeDot | Self::Svg | Self::ModuleDot => Ok(()),
            _ if force => Ok(()),
            _ if root.edge_count() > limits::UNFORCED_EDGES => Err(Refusal::Edges(root.edge_count())),
            Self::Graph6 if pairs > limits::UNFORCED_MATRIX_CELLS => Err(Refusal::Pairs(pairs)),
            _ => Ok(()),
        }
    }

    /// What this form drops or changes of `expression`.
    pub(crate) fn notes(self, expression: &Expression) -> Vec<Note> {
        let first_number = match self {
            Self::Dot => return dot::ids(expression).notes(dot::edge_key(expression)),
            Self::Graphml => return graphml::ids(expression).notes("weight"),
            Self::TreeDot | Self::Svg | Self::ModuleDot => return Vec::new(),
            Self::Edges => None,
            Self::Mtx | Self::Pace => Some(1),
            Self::Graph6 => Some(0),
        };
        let numbered = first_number.filter(|&first| !Numbering::new(expression.names(), first).keeps_names());
        let names = numbered
            .map(|first| format!("names were dropped: the vertices are numbered in order, from {first}"));
        let lost = self.lost_weights(expression).map(|what| {
            message!("{what} were dropped; {} and {} keep them", Remedy::ExportAsGraphml, Remedy::ExportAsDot)
        });
        let has_own_label = |vertex| expression.caption(vertex) != expression.name(vertex);
        let labels =
            (expression.has_labels() && expression.root().vertices().any(has_own_label)).then(|| {
                // Advise naming the vertices by their labels only where that works: the input must be a graph
                // file, and the output an edge list, which alone of these forms keeps names.
                let (graphml, dot) = (Remedy::ExportAsGraphml, Remedy::ExportAsDot);
                match self == Self::Edges && expression.root().has_only_vertices() {
                    true => message!(
                        "labels were dropped; {} names the vertices by them, and {} and {} keep both",
                        Remedy::NameKeyLabel,
                        graphml,
                        dot
                    ),
                    false => message!("labels were dropped; {} and {} keep them", graphml, dot),
                }
            });
        names.into_iter().map(Note::info).chain(lost.chain(labels).map(Note::info)).collect()
    }

    /// Which weights are lost, in words for a note. It is only for forms that cannot hold vertex weights.
    fn lost_weights(self, expression: &Expression) -> impl Iterator<Item = &'static str> {
        let has_edge_weights = expression.has_edge_weights();
        let keeps_edge_weights = has_edge_weights && matches!(self, Self::Edges | Self::Mtx);
        let loses_vertex_weights = if keeps_edge_weights {
            needs_vertex_weights(expression)
        } else {
            !expression.weights().are_all_one()
        };
        let of_vertices =
            loses_vertex_weights.then_some(if has_edge_weights { "vertex weights" } else { "weights" });
        of_vertices.into_iter().chain((has_edge_weights && !keeps_edge_weights).then_some("edge weights"))
    }

    /// Writes `expression`, which has passed [`Self::check`], without building its graph.
    pub(crate) fn write(
        self,
        expression: &Expression,
        output: &mut dyn Write,
        progress: &Progress,
    ) -> Result<(), WriteError> {
        let write = match self {
            Self::Edges => edges::write,
            Self::Dot => dot::write,
            Self::Graphml => graphml::write,
            Self::Mtx => numbered::write_matrix_market,
            Self::Pace => numbered::write_pace,
            Self::Graph6 => numbered::write_graph6,
            Self::TreeDot => tree::write,
            Self::Svg => {
                |sink: &mut Sink<'_>| sink.put(&[&svg::of_expression(sink.expression, sink.progress)?])
            }
            Self::ModuleDot => |sink: &mut Sink<'_>| modules::put(sink, None),
        };
        progress.begin("writing edges", expression.root().edge_count());
        let mut sink = Sink::new(expression, output, progress);
        write(&mut sink)?;
        sink.flush()
    }
}
