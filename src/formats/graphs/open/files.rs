//! Reading a graph file in a known format, with the tables of vertices and of weights beside it.

use crate::formats::graphs::attributes::VertexWeights;
use crate::formats::graphs::collected::{Collected, GraphFile};
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::edge_weights::{Attribute, EdgeWeights};
use crate::formats::graphs::fault::{Fault, Parsed, Place};
use crate::formats::graphs::format::Format;
use crate::formats::graphs::guess::separator;
use crate::formats::graphs::guess::vertex_table::VertexGuess;
use crate::formats::graphs::look_alikes::look_alikes;
use crate::formats::graphs::options::{Grouping, Options};
use crate::formats::graphs::read::{nodes, weights};
use crate::formats::graphs::reading::VertexTable;
use crate::formats::message::message;
use crate::formats::{InputError, Note, Remedy, Source};
use crate::graph::Names;
use crate::progress::Progress;
use crate::weight::Weight;

/// The tables that a user gives beside a graph file.
#[derive(Clone, Copy)]
pub struct Beside<'a> {
    /// A table of vertices.
    pub nodes: Option<&'a Source>,
    /// A table of names and weights, which win over those in the file.
    pub weights: Option<&'a Source>,
}

/// Reads `source` as `format`.
pub fn read_graph(
    format: &Format,
    mut source: Source,
    beside: Beside<'_>,
    options: &Options,
    progress: &Progress,
) -> Result<GraphFile, InputError> {
    let options = &options.with_implied();
    let collected =
        Job { format, source: &source, beside, options, progress }.collect().map_err(|fault| {
            let file = [beside.nodes, beside.weights].into_iter().flatten().find(|file| fault.is_in(file));
            fault.in_source(file.unwrap_or(&source))
        })?;
    source.text = String::new();
    collected.into_graph(options).map_err(|fault| fault.in_source(&source))
}

/// The weight that the table in `source` gives to each of `names`, rounded to `round` decimal places if that
/// is given.
pub fn read_weights(
    source: &Source,
    names: &Names,
    round: Option<u32>,
    notes: &mut Vec<Note>,
) -> Result<Vec<Option<Weight>>, InputError> {
    weights_in(source, names, round, notes)
        .map(|weights| weights.given)
        .map_err(|fault| fault.in_source(source))
}

fn weights_in(
    source: &Source,
    names: &Names,
    round: Option<u32>,
    notes: &mut Vec<Note>,
) -> Parsed<VertexWeights> {
    weights::read(separator::rows(&source.text, 1, false), &source.name, names, round, notes)
}

/// Everything that is needed to read one graph file, which may take several passes.
struct Job<'t> {
    format: &'t Format,
    source: &'t Source,
    beside: Beside<'t>,
    options: &'t Options,
    progress: &'t Progress,
}

impl<'t> Job<'t> {
    fn collect(&self) -> Parsed<Collected> {
        let mut collected = match self.beside.nodes {
            None => self.collect_with(None)?,
            Some(nodes) => self.collect_beside(nodes)?,
        };
        if let Some(table) = self.beside.weights {
            let weights =
                weights_in(table, &collected.vertices.names, self.options.round, &mut collected.notes)?;
            collected.vertices.weights.overrule(weights);
        }
        collected.fit_weights()?;
        Ok(collected)
    }

    /// Reads the graph with the table of vertices in `nodes`. If that table's last row looks like totals, the
    /// graph is first tried without that row.
    fn collect_beside(&self, nodes: &'t Source) -> Parsed<Collected> {
        if !self.format.lists_only_edges {
            let name = self.format.names[0];
            return Err(Fault::in_file(message!(
                "{} goes with a table of edges, and {name} declares its own vertices",
                Remedy::Nodes
            )));
        }
        let VertexGuess { table, note, above_totals } = VertexGuess::of(&nodes.text, self.options)?;
        let without_totals =
            above_totals.map(|text| VertexTable { body: table.body.of(text), ..table.clone() });
        let mut collected = match without_totals.map(|table| self.collect_with(Some(&table))) {
            Some(Ok(mut collected)) => {
                let warning =
                    format!("the last row of {} was skipped as totals, since no edge names it", nodes.name);
                collected.notes.push(Note::warning(warning));
                collected
            }
            _ => self.collect_with(Some(&table))?,
        };
        collected.notes.push(Note::info(format!("{} has {note}", nodes.name)));
        Ok(collected)
    }

    /// Reads the graph after any table of `vertices`. It reads the file a second time if the edge weights
    /// turn out to be in another attribute than the one that was tried first.
    fn collect_with(&self, vertices: Option<&VertexTable<'t>>) -> Parsed<Collected> {
        let mut collector = self.fill(vertices, None)?;
        if let Some(weights) = collector.edge_weights.overlooked() {
            drop(collector);
            collector = self.fill(vertices, Some(weights))?;
        }
        collector.finish()
    }

    /// Makes one pass over the file, into a new collector. `weights` is the attribute that holds the edge
    /// weights, if an earlier pass has found it.
    fn fill(&self, vertices: Option<&VertexTable<'t>>, weights: Option<Attribute>) -> Parsed<Collector<'t>> {
        let Self { format, source, beside, options, progress } = *self;
        if source.text.trim_start().is_empty() {
            return Err(Fault::in_file("the file is empty"));
        }
        progress.begin(format!("reading {}", source.name), source.size() as u64);
        progress.check().map_err(Fault::in_file)?;
        let mut out = Collector::new(&source.text, source.unread.as_ref(), options, progress);
        out.edge_weights = EdgeWeights::new(options, weights);
        let title =
            if options.has_groups() && format.title.contains("edge") { "a table" } else { format.title };
        (out.account.format, out.account.is_guessed) = (title.into(), format.lists_only_edges);
        for file in [source].into_iter().chain(beside.nodes) {
            out.flaws.extend(file.flaws.iter().map(|flaw| Place::of(&file.text[flaw.offset..])));
        }
        out.flaws.sort_unstable();
        if let Some(table) = vertices {
            nodes::declare(table, &mut out)?;
            out.vertices.close();
        }
        let declared = out.vertices.names().len();
        (format.collect)(&mut out)?;
        if out.has_used_sides() && !options.has_groups() {
            out.note("the two sides are kept apart, as L and R before each id");
        } else if !out.has_used_sides() && (out.vertices.names().len() > declared || out.pairs.count() > 0) {
            let flags =
                [(options.bipartite, Remedy::Bipartite), (options.groups == Grouping::Yes, Remedy::Groups)];
            if let Some((_, flag)) = flags.into_iter().find(|&(is_given, _)| is_given) {
                return Err(Fault::in_file(message!(
                    "{} goes with a table or a matrix; this file declares its vertices, so one id is one vertex in it",
                    flag
                )));
            }
        }
        if format.lists_only_edges && !out.vertices.is_closed() && !out.has_exact_names {
            let mut warnings = look_alikes(&out.vertices, "vertices");
            warnings.extend(out.groups.iter().flat_map(|groups| look_alikes(&groups.ids, "groups")));
            warnings.into_iter().for_each(|warning| out.warn(warning));
        }
        Ok(out)
    }
}
