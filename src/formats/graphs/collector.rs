//! What every reader fills, and how that becomes a graph.

use super::attributes::{Attributes, Described};
use super::fault::{Fault, Parsed, line_of, offset_of};
use super::options::{Direction, Options};
use super::pairs::{Pairs, Simple};
use super::scan::{is_any, past_limit};
use super::vertices::Vertices;
use crate::formats::Note;
use crate::graph::Graph;
use crate::limits;
use crate::progress::Progress;
use crate::text::{counted, grouped};

/// A graph as read from a file.
#[derive(Clone, Debug)]
pub struct GraphFile {
    /// The graph, with its vertices in order of first appearance, or of their numbers.
    pub graph: Graph,
    /// What was assumed, dropped or ignored.
    pub notes: Vec<Note>,
    /// The vertices whose loops were dropped, ascending.
    pub looped: Vec<u32>,
}

/// The parts of a graph, while its file is read.
pub struct Collector<'t> {
    /// The whole file.
    pub text: &'t str,
    pub options: &'t Options,
    pub vertices: Vertices<'t>,
    pub attributes: Attributes<'t>,
    pub pairs: Pairs,
    pub has_edge_weights: bool,
    notes: Vec<Note>,
    graph_count: usize,
    progress: &'t Progress,
    bytes_reported: usize,
}

impl<'t> Collector<'t> {
    /// How many pairs are added between two looks at the limit and the progress. It divides the limit.
    const STRIDE: u64 = 50_000;

    pub fn new(text: &'t str, options: &'t Options, progress: &'t Progress) -> Self {
        Self {
            text,
            options,
            vertices: Vertices::new(text.len()),
            attributes: Attributes::new(options),
            pairs: Pairs::default(),
            has_edge_weights: false,
            notes: Vec::new(),
            graph_count: 0,
            progress,
            bytes_reported: 0,
        }
    }

    /// Forgets the vertices and pairs, so that the file can be read another way.
    pub fn start_again(&mut self) {
        if !self.vertices.is_closed() {
            self.vertices = Vertices::new(self.text.len());
        }
        self.has_edge_weights = false;
        let direction = self.pairs.direction;
        self.pairs = Pairs::default();
        self.pairs.direction = direction;
    }

    /// Counts one more graph in the file, and returns whether it is the one to read.
    pub fn next_graph(&mut self) -> bool {
        self.graph_count += 1;
        self.graph_count == self.options.index.map_or(1, usize::from)
    }

    /// Adds a pair, with its own `direction` if it has one.
    #[inline]
    pub fn link(&mut self, tail: u32, head: u32, direction: Option<Direction>, place: &str) -> Parsed {
        if self.pairs.count().is_multiple_of(Self::STRIDE) {
            self.take_stock(place)?;
        }
        self.pairs.add(tail, head, direction);
        Ok(())
    }

    #[cold]
    fn take_stock(&mut self, place: &str) -> Parsed {
        if self.pairs.count() >= limits::LISTED_EDGES {
            return Err(past_limit(place, "edges", limits::LISTED_EDGES));
        }
        let no_memory = |_| Fault::at(place, "there is not enough memory for so many edges");
        self.pairs.try_reserve(Self::STRIDE as usize).map_err(no_memory)?;
        let advance = offset_of(place, self.text).saturating_sub(self.bytes_reported);
        self.bytes_reported += advance;
        self.progress.advance(advance as u64).map_err(|stopped| Fault::in_file(stopped.to_string()))
    }

    /// Takes notice of an edge's attribute, which is never kept.
    pub fn edge_attribute(&mut self, key: &str) {
        self.has_edge_weights |= is_any(key, &["weight", "value", "cost", "length"]);
    }

    /// The line on which `place` starts.
    pub fn line(&self, place: &str) -> usize {
        line_of(place, self.text)
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(Note::Info(text.into()));
    }

    /// Adds `notes` before those that there are.
    pub fn put_notes_first(&mut self, notes: Vec<Note>) {
        self.notes.splice(..0, notes);
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.notes.push(Note::Warning(text.into()));
    }

    pub fn finish(mut self) -> Parsed<GraphFile> {
        self.check_index()?;
        self.vertices.check_declared()?;
        let Self { vertices, attributes, pairs, mut notes, .. } = self;
        let Described { names, labels, weights } = attributes.finish(vertices.into_names(), &mut notes)?;
        let Simple { directed, arcs, looped } = pairs.into_simple(names.len(), self.options, &mut notes);
        if self.has_edge_weights {
            notes.push(Note::Info("edge weights were ignored: here only vertices have weights".into()));
        }
        Ok(GraphFile { graph: Graph { directed, names, labels, weights, arcs }, notes, looped })
    }

    fn check_index(&mut self) -> Parsed {
        let count = self.graph_count.max(1);
        match self.options.index {
            Some(index) if index.get() > count => {
                let graphs = counted(count, "graph", "graphs");
                return Err(Fault::in_file(format!("--index is {index}, but the file holds {graphs}")));
            }
            None if count > 1 => {
                let count = grouped(count);
                self.note(format!("read the first of the file's {count} graphs; --index picks another"));
            }
            _ => {}
        }
        Ok(())
    }
}
