//! What every reader fills, and how that becomes a graph.

use super::attributes::{Attributes, Described};
use super::edge_weights::{EdgeWeights, Listed};
use super::fault::{Fault, Parsed, line_of, offset_of};
use super::options::{Direction, Options};
use super::pairs::{Pairs, Simple};
use super::scan::past_limit;
use super::vertices::Vertices;
use crate::formats::{EdgeWeightUse, Note};
use crate::graph::Graph;
use crate::limits;
use crate::progress::Progress;
use crate::text::{counted, grouped};
use crate::weight::Weight;

/// A graph as read from a file.
#[derive(Clone, Debug)]
pub struct GraphFile {
    /// The graph, with its vertices in order of first appearance, or of their numbers.
    pub graph: Graph,
    /// What was assumed, dropped or ignored.
    pub notes: Vec<Note>,
    /// The loops that were dropped, by ascending vertex.
    pub looped: Vec<Loop>,
    /// What became of its edge weights.
    pub edge_weights: EdgeWeightUse,
}

/// The lightest loop on a vertex.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    /// Where it starts and ends.
    pub vertex: u32,
    /// That of the edge, where edge weights are used.
    pub weight: Option<Weight>,
}

/// The parts of a graph, while its file is read.
pub struct Collector<'t> {
    /// The whole file.
    pub text: &'t str,
    pub options: &'t Options,
    pub vertices: Vertices<'t>,
    pub attributes: Attributes<'t>,
    pub pairs: Pairs,
    pub edge_weights: EdgeWeights<'t>,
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
            edge_weights: EdgeWeights::new(&options.edge_weights, None),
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
        self.edge_weights.start_again();
        let direction = self.pairs.direction;
        self.pairs = Pairs::default();
        self.pairs.direction = direction;
    }

    /// Counts one more graph in the file, and returns whether it is the one to read.
    pub fn next_graph(&mut self) -> bool {
        self.graph_count += 1;
        self.graph_count == self.options.index.map_or(1, usize::from)
    }

    /// Adds a pair, with its own `direction` if it has one, and the values given since the last.
    #[inline]
    pub fn link(&mut self, tail: u32, head: u32, direction: Option<Direction>, place: &str) -> Parsed {
        if !self.edge_weights.are_wanted() {
            return self.add_pair(tail, head, direction, place);
        }
        let weight = self.edge_weights.take();
        self.link_weighing([tail, head], direction, weight, place)
    }

    /// [`Self::link`] with a `weight` that was taken earlier, or serves several pairs.
    pub fn link_weighing(
        &mut self,
        ends: [u32; 2],
        direction: Option<Direction>,
        weight: Option<Weight>,
        place: &str,
    ) -> Parsed {
        self.add_pair(ends[0], ends[1], direction, place)?;
        if self.edge_weights.are_wanted() {
            self.edge_weights.keep(ends, direction, weight, place);
        }
        Ok(())
    }

    /// Adds the pairs that are written from `place` on, whose ids are these numbers. Returns false, and
    /// adds none, if one might be an error.
    pub fn link_numbered(&mut self, pairs: &[[u32; 2]], place: &str) -> Parsed<bool> {
        let is_safe = !self.edge_weights.are_wanted()
            && self.vertices.has_room_for(2 * pairs.len())
            && self.pairs.count() + pairs.len() as u64 <= limits::LISTED_EDGES;
        for &[tail, head] in pairs.iter().take_while(|_| is_safe) {
            let tail = self.vertices.named_by_number(tail, || place)?;
            let head = self.vertices.named_by_number(head, || place)?;
            self.add_pair(tail, head, None, place)?;
        }
        Ok(is_safe)
    }

    #[inline]
    fn add_pair(&mut self, tail: u32, head: u32, direction: Option<Direction>, place: &str) -> Parsed {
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
        self.edge_weights.listed.try_reserve(Self::STRIDE as usize).map_err(no_memory)?;
        let advance = offset_of(place, self.text).saturating_sub(self.bytes_reported);
        self.bytes_reported += advance;
        self.progress.advance(advance as u64).map_err(|stopped| Fault::in_file(stopped.to_string()))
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

    /// Makes every check that needs the text.
    pub fn finish(mut self) -> Parsed<Collected> {
        self.check_index()?;
        self.vertices.check_declared()?;
        let Self { vertices, attributes, pairs, edge_weights, mut notes, .. } = self;
        let (edge_weights, listed) = edge_weights.finish(&mut notes)?;
        let vertices = attributes.finish(vertices.into_names(), &mut notes)?;
        Ok(Collected { vertices, pairs, listed, edge_weights, notes })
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

/// All that a file says. Its text can be freed before the graph is built.
pub struct Collected {
    vertices: Described,
    pairs: Pairs,
    listed: Listed,
    edge_weights: EdgeWeightUse,
    notes: Vec<Note>,
}

impl Collected {
    /// A fault is one of the file as a whole.
    pub fn into_graph(self, options: &Options) -> Parsed<GraphFile> {
        let Self { vertices: Described { names, labels, weights }, pairs, listed, edge_weights, mut notes } =
            self;
        let Simple { directed, of_plain, arcs, looped } = pairs.into_simple(names.len(), options, &mut notes);
        let mut graph = Graph { directed, names, labels, weights, arcs };
        listed.weigh(&mut graph, of_plain, &mut notes)?;
        let least = listed.loops();
        let looped =
            looped.into_iter().map(|vertex| Loop { vertex, weight: least.get(&vertex).copied() }).collect();
        Ok(GraphFile { graph, notes, looped, edge_weights })
    }
}
