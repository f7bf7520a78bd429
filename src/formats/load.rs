//! Opening whatever a FILE argument names: an instance, a graph file, a sample or standard input.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::formula;
use super::graphs::{
    self, Beside, Direction, EdgeOnLine, FORMATS, FileKind, Format, GraphFile, Grouping, Guess, HYPEREDGES,
    Loop, MembershipOnLine,
};
use super::instance::{self, Instance, Places, ReadInstance};
use super::message::{Message, message};
use super::projection::project;
use super::samples::{self, Sample};
use super::{EdgeWeightChoice, EdgeWeightUse, InputError, InputErrorKind, Note, Remedy, Sheet, Source};
use crate::expr::{Expression, Node, Pattern, Projection, VertexId};
use crate::graph::Graph;
use crate::problems::overview;
use crate::progress::{Effort, Progress};
use crate::text::{counted, quoted, shortened};
use crate::weight::{Weight, Weights};

/// How to read a file, where the file itself does not say or is to be overruled.
#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    /// A formula, which then stands in for the file.
    pub formula: Option<String>,
    /// What the file is.
    pub format: FormatChoice,
    /// How to read a graph file. Its direction and its choice of edge weights hold for an instance too.
    pub graph: graphs::Options,
    /// A table of names and weights, which win over those in the file.
    pub weights: Option<PathBuf>,
    /// A table of vertices, beside a table of edges.
    pub nodes: Option<PathBuf>,
    /// Whether to go on even if reading takes enormous work.
    pub force: bool,
    /// Whether a table of groups must become a graph, edge by edge.
    pub wants_graph: bool,
}

/// What a user says that a file is.
#[derive(Clone, Copy, Debug, Default)]
pub enum FormatChoice {
    /// The user said nothing, so the format is guessed from the file.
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
    /// The options for reading the graph that `built` is compared with. Weights play no part in a comparison.
    pub fn to_compare_with(mut self, built: &Expression) -> Self {
        if built.provenance.table.is_some() {
            // `built` came from a table of groups, and the options were meant for that table alone.
            self = Self { force: self.force, ..Self::default() };
        } else if self.graph.has_groups() {
            self.graph.groups = Grouping::Yes;
        }
        (self.formula, self.weights, self.graph.weight_key) = (None, None, None);
        self = self.without_edge_weights();
        self.graph.usual_direction = Some(Direction::of(built.is_directed()));
        self
    }

    /// The options for reading the first of two files that are compared. `--groups` may be meant for the
    /// second file, so it applies to the first only if that is a table.
    pub fn to_be_compared(mut self) -> Self {
        if self.graph.has_groups() {
            self.graph.groups = Grouping::IfTable;
        }
        self
    }

    /// These options, with groups turned on if the format implies them. Fails if two options conflict.
    fn settled(&self) -> Result<Self, Message> {
        let mut options = self.clone();
        let graph = &mut options.graph;
        if matches!(self.format, FormatChoice::Graph(format) if format == &HYPEREDGES) && !graph.has_groups()
        {
            graph.groups = Grouping::Yes;
        }
        let first = |given: &[(Remedy, bool)]| {
            given.iter().find(|(_, is_given)| *is_given).map(|&(option, _)| option)
        };
        let of_groups = first(&[
            (Remedy::MaxGroup, graph.max_group.is_some()),
            (Remedy::MinShared, graph.min_shared.is_some()),
        ]);
        let of_edges = first(&[
            (Remedy::Directed, graph.direction == Some(Direction::Directed)),
            (Remedy::Bipartite, graph.bipartite),
            (Remedy::Rates, graph.rates),
            (Remedy::EdgeWeightKey, matches!(graph.edge_weights, EdgeWeightChoice::Key(_))),
        ]);
        match (graph.has_groups(), of_groups, of_edges) {
            (false, Some(option), _) => {
                Err(message!("{} needs a table of groups; add {}", option, Remedy::Groups))
            }
            (true, _, Some(option)) => Err(message!(
                "{} does not go with {}, where a row is no edge but a member and its group",
                option,
                Remedy::Groups
            )),
            _ => Ok(options),
        }
    }

    /// The options for reading a graph whose edge weights play no part. Exchange rates still make it
    /// directed.
    pub fn without_edge_weights(mut self) -> Self {
        self.graph.edge_weights = EdgeWeightChoice::VerticesAlone;
        if std::mem::take(&mut self.graph.rates) {
            self.graph.direction = Some(Direction::Directed);
        }
        self
    }

    fn sheet(&self) -> Sheet {
        self.graph.index.map_or(Sheet::Edges, Sheet::Number)
    }
}

impl FormatChoice {
    /// Every choice that a user can name, each with its names. The usual name comes first.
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
    /// The notes and warnings from reading it.
    pub notes: Vec<Note>,
    /// What became of its edge weights.
    pub edge_weights: EdgeWeightUse,
    /// The first few edges of a graph file.
    pub first_edges: Vec<EdgeOnLine>,
    /// The first few rows of a table of groups.
    pub first_memberships: Vec<MembershipOnLine>,
}

impl Loaded {
    /// Adds `notes`. Unless the file is an instance, all notes but the warnings are merged into one line.
    fn add_notes(&mut self, notes: impl IntoIterator<Item = Note>) {
        self.notes.extend(notes);
        if !matches!(self.content, Content::Instance(_)) {
            self.notes = Note::in_one_line(std::mem::take(&mut self.notes));
        }
    }
}

/// What a file holds.
#[derive(Debug)]
pub enum Content {
    /// An expression.
    Instance(Box<Instance>),
    /// An ordinary graph.
    Graph(Box<Graph>),
    /// The members of a table of groups, whose edges are not listed.
    Groups(Box<Projection>),
}

impl Content {
    /// Where the expression of [`Self::into_instance`] comes from.
    pub fn source(&self) -> overview::Source {
        match self {
            Self::Instance(_) => overview::Source::Written,
            Self::Groups(_) => overview::Source::Groups,
            Self::Graph(_) => overview::Source::WholeGraph,
        }
    }

    /// [`Self::into_instance`], and its vertices in the order of the file.
    pub fn with_file_order(self) -> (Instance, Vec<VertexId>) {
        if let Self::Groups(projection) = self {
            return (Instance::new(projection.expression), projection.file_order);
        }
        let instance = self.into_instance();
        let order = instance.expression.root().vertices().collect();
        (instance, order)
    }

    /// The instance; for a graph, one substitution with the graph as its pattern.
    pub fn into_instance(self) -> Instance {
        match self {
            Self::Instance(instance) => *instance,
            Self::Graph(graph) => Instance::new(Expression::from_graph(*graph)),
            Self::Groups(projection) => Instance::new(projection.expression),
        }
    }
}

/// Reads and checks `file`: a path, `-` for standard input, or `sample:NAME`.
pub fn load(file: &Path, options: &LoadOptions, progress: &Progress) -> Result<Loaded, InputError> {
    if let Some(text) = &options.formula {
        return load_formula(text, options, progress);
    }
    let mut notes = Vec::new();
    let source = match file.to_str().and_then(|file| file.strip_prefix(samples::PREFIX)) {
        Some(name) => Sample::find(name)?.source(),
        None => match load_piece_by_piece(file, options, progress) {
            Some(loaded) => return Ok(loaded),
            None => Source::read_sheet(file, options.sheet(), progress, &mut notes)?,
        },
    };
    load_decoded(source, notes, options, progress)
}

/// Reads a large list of pairs of numbers without holding its whole text. Returns `None` if the file is
/// anything else, or causes an error or a warning. The caller then reads it whole, since a message needs the
/// text.
fn load_piece_by_piece(file: &Path, options: &LoadOptions, progress: &Progress) -> Option<Loaded> {
    // The caller may have to start over, so a table of vertices or weights must not be a pipe, which can be
    // read only once.
    let is_file = |table: &PathBuf| table.is_file() && table != Path::new("-");
    (options.nodes.iter().chain(&options.weights).all(is_file) && !options.graph.has_groups())
        .then_some(())?;
    let mut notes = Vec::new();
    let start = Source::read_start(file, progress, &mut notes)?;
    let loaded = load_decoded(start, notes, options, progress).ok()?;
    (matches!(loaded.content, Content::Graph(_)) && !loaded.notes.iter().any(Note::is_warning))
        .then_some(loaded)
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

/// Calls [`load_source`], and adds the `notes` that decoding gave.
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
    loaded.add_notes(notes);
    Ok(loaded)
}

/// Reads and checks a text.
pub fn load_source(source: Source, options: &LoadOptions, progress: &Progress) -> Result<Loaded, InputError> {
    let options =
        &options.settled().map_err(|conflict| source.error(conflict).of_kind(InputErrorKind::Options))?;
    let Guess { kind, note } = match options.format {
        FormatChoice::Any => Guess::of(&source, &options.graph)?,
        FormatChoice::Instance => FileKind::Instance.into(),
        FormatChoice::Document => FileKind::of_document(&source.text).into(),
        FormatChoice::Graph(format) => Guess::within(format, &source, &options.graph)?,
    };
    let file = source.name.clone();
    let mut loaded = match kind {
        FileKind::Instance => load_instance(source, options, progress),
        FileKind::Graph(format) => load_graph(source, format, options, progress),
    }
    .map_err(|error| match progress.check() {
        Ok(()) => error,
        Err(stopped) => InputError::in_file(&file, stopped.to_string()).of_kind(InputErrorKind::Stopped),
    })?;
    loaded.add_notes(note);
    Ok(loaded)
}

fn load_formula(text: &str, options: &LoadOptions, progress: &Progress) -> Result<Loaded, InputError> {
    let expression = formula::read(text, progress)?;
    let name = (expression.root().vertex_count() > 0).then(|| shortened(text.trim(), 200));
    let is_one_name = expression.root().vertex().is_some_and(|vertex| expression.name(vertex) == text.trim());
    let note = is_one_name.then(|| {
        Note::info(format!(
            "{} is one vertex; for a clique, an independent set, a path or a cycle, write K5, I5, P5 or C5",
            quoted(text.trim())
        ))
    });
    let instance = Instance { name, ..Instance::new(expression) };
    adjusted(formula::NAME.into(), instance, Vec::from_iter(note), options, progress)
}

fn load_instance(source: Source, options: &LoadOptions, progress: &Progress) -> Result<Loaded, InputError> {
    let file = source.name.clone();
    let ReadInstance { instance, mut notes, places } =
        instance::read(source, &Effort::new(options.force, progress))?;
    let (expression, root) = (&instance.expression, instance.expression.root());
    let only_name =
        root.vertex().filter(|_| root.children().len() == 0).map(|vertex| expression.name(vertex));
    notes.extend(only_name.filter(|name| formula::looks_like_one(name)).map(|name| {
        Note::warning(format!(
            "in a file, {} is one vertex of that name; a formula goes after -e",
            quoted(name)
        ))
    }));
    Ok(Loaded { places: Some(places), ..adjusted(file, instance, notes, options, progress)? })
}

/// `instance` with the direction and the weights that the `options` ask for.
fn adjusted(
    file: String,
    mut instance: Instance,
    mut notes: Vec<Note>,
    options: &LoadOptions,
    progress: &Progress,
) -> Result<Loaded, InputError> {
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
            notes.push(Note::info("where two opposite arcs became one edge, it kept the least weight"));
        }
        *expression = expression.with_direction(!expression.is_directed());
    }
    if let Some(table) = &options.weights {
        let table = Source::read(table, progress, &mut notes)?;
        let weights = graphs::read_weights(&table, expression.names(), options.graph.round, &mut notes)?;
        let changes =
            expression.root().vertices().zip(weights).filter_map(|(vertex, weight)| Some((vertex, weight?)));
        expression.set_weights(changes).map_err(|error| table.error(error))?;
    }
    if options.graph.edge_weights == EdgeWeightChoice::Hops {
        expression.count_hops();
    }
    notes.extend(unused_options(&file, options).into_iter().chain(overruled_by_hops(options)));
    Ok(Loaded {
        file,
        content: Content::Instance(Box::new(instance)),
        places: None,
        notes,
        edge_weights,
        first_edges: Vec::new(),
        first_memberships: Vec::new(),
    })
}

/// Whether `node` makes two opposite arcs with different weights.
fn has_unequal_arcs(node: Node<'_>) -> bool {
    if let Some(arcs) = node.pattern().and_then(Pattern::listed) {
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
    (has_weights && options.graph.edge_weights == EdgeWeightChoice::Hops).then(|| {
        Note::info(message!("with {} every vertex weighs 0, whatever weight it is given", Remedy::Hops))
    })
}

/// A note that lists the given options that apply only to graph files, and so had no effect.
fn unused_options(file: &str, options: &LoadOptions) -> Option<Note> {
    let graph = &options.graph;
    let what =
        if options.formula.is_some() { "this is a formula".into() } else { format!("{file} is an instance") };
    let all = [
        (Remedy::AnyFormat, matches!(options.format, FormatChoice::Graph(_))),
        (Remedy::Header, graph.header == Some(true)),
        (Remedy::NoHeader, graph.header == Some(false)),
        (Remedy::AnyColumns, graph.columns.is_some()),
        (Remedy::Bipartite, graph.bipartite),
        (Remedy::Groups, graph.groups == Grouping::Yes),
        (Remedy::MaxGroup, graph.groups == Grouping::Yes && graph.max_group.is_some()),
        (Remedy::MinShared, graph.groups == Grouping::Yes && graph.min_shared.is_some()),
        (Remedy::Nodes, options.nodes.is_some()),
        (Remedy::AnyWeightKey, graph.weight_key.is_some()),
        (Remedy::EdgeWeightKey, matches!(graph.edge_weights, EdgeWeightChoice::Key(_))),
        (Remedy::Rates, graph.rates),
        (Remedy::AnyRound, graph.round.is_some() && options.weights.is_none()),
        (Remedy::NameKey, graph.name_key.is_some()),
        (Remedy::Index, graph.index.is_some()),
    ];
    let given: Vec<Message> =
        all.into_iter().filter(|&(_, is_given)| is_given).map(|(option, _)| option.into()).collect();
    (!given.is_empty())
        .then(|| Note::info(message!("{what}, so it was read without {}", Message::joined(&given, " and "))))
}

fn load_graph(
    source: Source,
    format: &Format,
    options: &LoadOptions,
    progress: &Progress,
) -> Result<Loaded, InputError> {
    let mut of_tables = Vec::new();
    let mut read = |table: &Option<PathBuf>, sheet| {
        table.as_ref().map(|table| Source::read_sheet(table, sheet, progress, &mut of_tables)).transpose()
    };
    let (nodes, weights) = (read(&options.nodes, Sheet::Nodes)?, read(&options.weights, Sheet::Weights)?);
    let (file, beside) = (source.name.clone(), Beside { nodes: nodes.as_ref(), weights: weights.as_ref() });
    let GraphFile { graph, mut notes, looped, mut edge_weights, first_edges, first_memberships } =
        graphs::read_graph(format, source, beside, &options.graph, progress)?;
    let mut content = match graph.provenance.table.clone() {
        None => Content::Graph(Box::new(graph)),
        Some(table) => {
            if options.graph.edge_weights == EdgeWeightChoice::Own {
                edge_weights = EdgeWeightUse::Used;
                notes.push(Note::info("an edge weighs the number of groups that its ends share"));
            }
            let effort = Effort::new(options.force, progress);
            project(graph, &table, &options.graph, options.wants_graph, &effort)
                .map_err(|refusal| InputError::in_file(&file, refusal))?
        }
    };
    match &mut content {
        _ if options.graph.edge_weights != EdgeWeightChoice::Hops => {}
        Content::Graph(graph) => {
            graph.weights = Weights::zeros(graph.vertex_count());
            graph.arcs.weigh_alike(Some(1));
        }
        Content::Groups(projection) => projection.expression.count_hops(),
        Content::Instance(_) => {}
    }
    notes.extend(of_tables.into_iter().chain(overruled_by_hops(options)));
    if let Content::Graph(graph) = &content {
        notes.extend(negative_loops(graph, &looped));
    }
    Ok(Loaded { file, content, places: None, notes, edge_weights, first_edges, first_memberships })
}

/// A warning if one of the loops that reading dropped would have been a negative cycle.
fn negative_loops(graph: &Graph, looped: &[Loop]) -> Option<Note> {
    let of_vertex = |dropped: &Loop| graph.weight(dropped.vertex as usize);
    // Test `loop < -vertex` instead of `loop + vertex < 0`. A loop's weight was never fitted to the graph's
    // decimal scale, so the sum may have too many digits.
    let mut negative = looped.iter().filter(|dropped| {
        Weight::ZERO
            .checked_sub(of_vertex(dropped))
            .is_some_and(|bound| dropped.weight.unwrap_or(Weight::ZERO) < bound)
    });
    let first = negative.next()?;
    let name = quoted(graph.name(first.vertex as usize));
    let weight = match (first.weight, of_vertex(first)) {
        (Some(weight), Weight::ZERO) | (None, weight) => weight.to_string(),
        (Some(weight), of_vertex) => format!("{weight} plus the vertex's {of_vertex}"),
    };
    let others = match negative.count() {
        0 => String::new(),
        count => format!(", as would those on {}", counted(count, "other vertex", "other vertices")),
    };
    Some(Note::warning(format!(
        "the dropped loop on {name}, whose weight is {weight}, would have been a negative cycle{others}"
    )))
}
