//! Opening whatever a FILE argument names: an instance, a graph file, a sample or standard input.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::graphs::{self, Direction, FORMATS, FileKind, Format, GraphFile, Guess, Loop};
use super::instance::{self, Instance, Places, ReadInstance};
use super::samples::{self, Sample};
use super::{EdgeWeightChoice, EdgeWeightUse, InputError, Note, Sheet, Source};
use crate::expr::{Expression, Node};
use crate::graph::{Graph, Names};
use crate::progress::Progress;
use crate::text::{counted, quoted};
use crate::weight::{Weight, Weights};

/// How to read a file, where the file itself does not say or is to be overruled.
#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    /// What the file is.
    pub format: FormatChoice,
    /// How to read a graph file. Its direction and its choice of edge weights hold for an instance too.
    pub graph: graphs::Options,
    /// A table of names and weights, which win over those in the file.
    pub weights: Option<PathBuf>,
    /// A table of vertices, beside a table of edges.
    pub nodes: Option<PathBuf>,
}

/// What a user says that a file is.
#[derive(Clone, Copy, Debug, Default)]
pub enum FormatChoice {
    /// Nothing: the file must tell.
    #[default]
    Any,
    /// An instance.
    Instance,
    /// An instance or a graph, in JSON or YAML.
    Document,
    /// A graph file.
    Graph(&'static Format),
}

impl LoadOptions {
    /// Those for the graph that `built` is compared with, where weights play no part.
    pub fn to_compare_with(mut self, built: &Expression) -> Self {
        (self.weights, self.graph.weight_key) = (None, None);
        self.graph.edge_weights = EdgeWeightChoice::Unstated;
        self.graph.usual_direction = Some(Direction::of(built.is_directed()));
        self
    }

    fn sheet(&self) -> Sheet {
        self.graph.index.map_or(Sheet::Edges, Sheet::Number)
    }
}

impl FormatChoice {
    /// Each choice that has names, with the usual one first.
    pub fn all() -> impl Iterator<Item = (&'static [&'static str], Self)> {
        let others = [
            (&["yaml", "yml"][..], Self::Document),
            (&["json"], Self::Document),
            (&["instance"], Self::Instance),
        ];
        FORMATS.iter().map(|&format| (format.names, Self::Graph(format))).chain(others)
    }

    /// The choice of this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let has_name = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
        Self::all().find_map(|(names, choice)| has_name(names).then_some(choice))
    }
}

/// A file that was read.
#[derive(Debug)]
pub struct Loaded {
    /// What messages call it: its path as typed.
    pub file: String,
    /// What it holds.
    pub content: Content,
    /// Where its nodes are written, if it is an instance.
    pub places: Option<Places>,
    /// What there is to say about it.
    pub notes: Vec<Note>,
    /// What became of its edge weights. No note says so, since only some questions depend on them.
    pub edge_weights: EdgeWeightUse,
}

/// What a file holds.
#[derive(Debug)]
pub enum Content {
    /// An expression.
    Instance(Box<Instance>),
    /// An ordinary graph.
    Graph(Box<Graph>),
}

impl Content {
    /// The instance; for a graph, one substitution with the graph as its pattern.
    pub fn into_instance(self) -> Instance {
        match self {
            Self::Instance(instance) => *instance,
            Self::Graph(graph) => Instance::new(Expression::from_graph(*graph)),
        }
    }
}

/// Reads and checks `file`: a path, `-` for standard input, or `sample:NAME`.
pub fn load(file: &Path, options: &LoadOptions, progress: &Progress) -> Result<Loaded, InputError> {
    let mut notes = Vec::new();
    let source = match file.to_str().and_then(|file| file.strip_prefix(samples::PREFIX)) {
        Some(name) => Sample::find(name)?.source(),
        None => Source::read_sheet(file, options.sheet(), progress, &mut notes)?,
    };
    load_decoded(source, notes, options, progress)
}

/// Reads and checks a file called `name` whose bytes come from `reader`.
pub fn load_from(
    name: &str,
    reader: impl Read,
    options: &LoadOptions,
    progress: &Progress,
) -> Result<Loaded, InputError> {
    let mut notes = Vec::new();
    let source = Source::read_from(name, reader, options.sheet(), progress, &mut notes)?;
    load_decoded(source, notes, options, progress)
}

/// [`load_source`], after the `notes` of decoding.
fn load_decoded(
    source: Source,
    notes: Vec<Note>,
    options: &LoadOptions,
    progress: &Progress,
) -> Result<Loaded, InputError> {
    let mut options = options.clone();
    // The index has picked the sheet, which holds one graph.
    options.graph.index.take_if(|_| source.ending() == "xlsx");
    let mut loaded = load_source(source, &options, progress)?;
    loaded.notes.splice(..0, notes);
    Ok(loaded)
}

/// Reads and checks a text.
pub fn load_source(source: Source, options: &LoadOptions, progress: &Progress) -> Result<Loaded, InputError> {
    let Guess { kind, note } = match options.format {
        FormatChoice::Any => Guess::of(&source, &options.graph)?,
        FormatChoice::Instance => FileKind::Instance.into(),
        FormatChoice::Document => FileKind::of_document(&source.text).into(),
        FormatChoice::Graph(format) => Guess::within(format, &source, &options.graph)?,
    };
    let mut loaded = match kind {
        FileKind::Instance => load_instance(source, options, progress),
        FileKind::Graph(format) => load_graph(source, format, options, progress),
    }?;
    loaded.notes.splice(..0, note);
    Ok(loaded)
}

fn load_instance(source: Source, options: &LoadOptions, progress: &Progress) -> Result<Loaded, InputError> {
    let file = source.name.clone();
    let ReadInstance { mut instance, mut notes, places } = instance::read(source)?;
    let expression = &mut instance.expression;
    let edge_weights = match options.graph.edge_weights {
        _ if !expression.has_edge_weights() => EdgeWeightUse::None,
        EdgeWeightChoice::VerticesAlone | EdgeWeightChoice::Hops => {
            expression.drop_edge_weights();
            EdgeWeightUse::Declined
        }
        _ => EdgeWeightUse::Used,
    };
    if options.graph.direction == Some(Direction::of(!expression.is_directed())) {
        if expression.has_edge_weights() && expression.root().subtree().any(has_unequal_arcs) {
            notes
                .push(Note::Info("where two opposite arcs became one edge, it kept the least weight".into()));
        }
        *expression = expression.with_direction(!expression.is_directed());
    }
    if let Some(table) = &options.weights {
        let weights = read_weights(table, expression.names(), progress, &mut notes)?;
        let changes =
            expression.root().vertices().zip(weights).filter_map(|(vertex, weight)| Some((vertex, weight?)));
        expression
            .set_weights(changes)
            .map_err(|error| InputError::in_file(&table.to_string_lossy(), error))?;
    }
    if options.graph.edge_weights == EdgeWeightChoice::Hops {
        expression.count_hops();
    }
    notes.extend(unused_flags(&file, options).into_iter().chain(overruled_by_hops(options)));
    Ok(Loaded {
        file,
        content: Content::Instance(Box::new(instance)),
        places: Some(places),
        notes,
        edge_weights,
    })
}

/// Whether `node` makes two opposite arcs with different weights.
fn has_unequal_arcs(node: Node<'_>) -> bool {
    if let Some(pattern) = node.pattern() {
        let arcs = pattern.arcs();
        return arcs
            .weighted_arcs()
            .any(|(tail, head, weight)| arcs.weight(head, tail).is_some_and(|back| back != weight));
    }
    let mut ends: Vec<_> = node.weighted_heads().chain(node.weighted_tails()).collect();
    ends.sort_unstable();
    ends.windows(2).any(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1)
}

fn overruled_by_hops(options: &LoadOptions) -> Option<Note> {
    let has_weights = options.weights.is_some() || options.graph.weight_key.is_some();
    (has_weights && options.graph.edge_weights == EdgeWeightChoice::Hops)
        .then(|| Note::Info("with --hops every vertex weighs 0, whatever weight it is given".into()))
}

fn unused_flags(file: &str, options: &LoadOptions) -> Option<Note> {
    let graphs::Options { header, columns, weight_key, name_key, index, edge_weights, .. } = &options.graph;
    let flags = [
        ("--format", matches!(options.format, FormatChoice::Graph(_))),
        ("--header", *header == Some(true)),
        ("--no-header", *header == Some(false)),
        ("--columns", columns.is_some()),
        ("--nodes", options.nodes.is_some()),
        ("--weight-key", weight_key.is_some()),
        ("--edge-weight-key", matches!(edge_weights, EdgeWeightChoice::Key(_))),
        ("--name-key", name_key.is_some()),
        ("--index", index.is_some()),
    ];
    let given: Vec<&str> =
        flags.into_iter().filter_map(|(flag, is_given)| is_given.then_some(flag)).collect();
    (!given.is_empty())
        .then(|| Note::Info(format!("{file} is an instance, so it was read without {}", given.join(" and "))))
}

fn load_graph(
    source: Source,
    format: &Format,
    options: &LoadOptions,
    progress: &Progress,
) -> Result<Loaded, InputError> {
    let mut notes = Vec::new();
    let nodes = options
        .nodes
        .as_ref()
        .map(|table| Source::read_sheet(table, Sheet::Nodes, progress, &mut notes))
        .transpose()?;
    let file = source.name.clone();
    let GraphFile { mut graph, notes: of_file, looped, edge_weights } =
        format.read(source, nodes.as_ref(), &options.graph, progress)?;
    notes.extend(of_file);
    if let Some(table) = &options.weights {
        let given = read_weights(table, &graph.names, progress, &mut notes)?;
        let old = graph.weights.clone();
        let weights = given.iter().zip(old.iter()).map(|(given, old)| given.unwrap_or(old));
        graph.set_weights(weights).map_err(|error| InputError::in_file(&table.to_string_lossy(), error))?;
    }
    if options.graph.edge_weights == EdgeWeightChoice::Hops {
        graph.weights = Weights::zeros(graph.vertex_count());
        graph.arcs.weigh_alike(Some(1));
    }
    notes.extend(overruled_by_hops(options));
    notes.extend(negative_loops(&graph, &looped));
    Ok(Loaded { file, content: Content::Graph(Box::new(graph)), places: None, notes, edge_weights })
}

fn read_weights(
    table: &Path,
    names: &Names,
    progress: &Progress,
    notes: &mut Vec<Note>,
) -> Result<Vec<Option<Weight>>, InputError> {
    graphs::read_weights(&Source::read(table, progress, notes)?, names, notes)
}

fn negative_loops(graph: &Graph, looped: &[Loop]) -> Option<Note> {
    let of_vertex = |dropped: &Loop| graph.weight(dropped.vertex as usize);
    // The sum may have too many digits, since a loop's weight is on no scale.
    let mut negative = looped.iter().filter(|dropped| {
        Weight::ZERO
            .checked_sub(of_vertex(dropped))
            .is_some_and(|bound| dropped.weight.unwrap_or(Weight::ZERO) < bound)
    });
    let first = negative.next()?;
    let name = quoted(graph.name(first.vertex as usize));
    let weight = match (first.weight, of_vertex(first)) {
        (Some(weight), Weight::ZERO) | (None, weight) => weight.to_string(),
        (Some(weight), of_vertex) => format!("{weight} beside the vertex's {of_vertex}"),
    };
    let others = match negative.count() {
        0 => String::new(),
        count => format!(", as would those on {}", counted(count, "other vertex", "other vertices")),
    };
    Some(Note::Warning(format!(
        "the dropped loop on {name}, whose weight is {weight}, would have been a negative cycle{others}"
    )))
}
