//! The file or the formula that every command takes, and the flags that say how to read it.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::console;
use super::outcome::Failure;
use crate::formats::graphs::{self, ColumnName, Direction, Grouping};
use crate::formats::load::{self, FormatChoice, LoadOptions, Loaded};
use crate::formats::{EdgeWeightChoice, formula};

#[derive(Args)]
#[command(next_help_heading = "Reading the file")]
pub struct InputFlags {
    /// An instance, a graph file, - for standard input, or sample:NAME
    #[arg(group = "source", help_heading = None)]
    file: Option<PathBuf>,
    #[arg(short = 'e', long, group = "source", help_heading = None, help = FORMULA_HELP, long_help = formula_help())]
    formula: Option<String>,
    /// The file's format, where its ending and content do not tell
    #[arg(long, value_name = "F", ignore_case = true, value_parser = format_parser())]
    format: Option<FormatChoice>,
    /// Take the graph as directed
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,
    /// Take the graph as undirected
    #[arg(long)]
    undirected: bool,
    /// The first row of an edge list names its columns
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// Every row of an edge list is an edge
    #[arg(long)]
    no_header: bool,
    /// The two columns of a table that hold an edge's ends, by name or by number from 1
    #[arg(long, value_name = "A,B", value_parser = ColumnName::pair)]
    columns: Option<[ColumnName; 2]>,
    /// The two ends of a row are different kinds of thing, named L and R and then the id
    #[arg(long)]
    bipartite: bool,
    /// A row is a member and its group; two members are adjacent if they share a group
    #[arg(long)]
    groups: bool,
    /// With --groups: leave out the groups of more than N members
    #[arg(long, value_name = "N")]
    max_group: Option<usize>,
    /// With --groups: keep only the edges whose ends share N groups or more
    #[arg(long, value_name = "N", value_parser = shared_groups)]
    min_shared: Option<NonZeroU32>,
    /// A table of vertices beside a table of edges, with their labels and attributes
    #[arg(long, value_name = "FILE")]
    nodes: Option<PathBuf>,
    /// Take vertex weights from this file, with lines of name and weight
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,
    /// Take vertex weights from this attribute
    #[arg(long, value_name = "ATTRIBUTE")]
    weight_key: Option<String>,
    /// Use a graph file's edge weights, or count shared groups; a vertex with no weight then weighs 0
    #[arg(long, conflicts_with_all = ["edge_weight_key", "hops"])]
    edge_weights: bool,
    /// Take edge weights from this attribute or column, by name or by number from 1
    #[arg(long, value_name = "KEY", value_parser = ColumnName::single, conflicts_with = "hops")]
    edge_weight_key: Option<ColumnName>,
    /// Count edges: each weighs 1, and each vertex 0
    #[arg(long)]
    hops: bool,
    /// Edge values are exchange rates, so that a negative cycle is a gain
    #[arg(long, conflicts_with_all = ["undirected", "hops"])]
    rates: bool,
    /// Round every weight of a graph file, or of --weights, to so many decimal places
    #[arg(long, value_name = "PLACES")]
    round: Option<u32>,
    /// Name vertices by this attribute, such as label, instead of by id
    #[arg(long, value_name = "ATTRIBUTE")]
    name_key: Option<String>,
    /// Which graph of a file that holds several, or which sheet of a workbook, from 1
    #[arg(long, value_name = "N")]
    index: Option<NonZeroUsize>,
    /// Go on even if the work or the output is enormous
    #[arg(long, help_heading = None)]
    pub force: bool,
}

const FORMULA_HELP: &str = "An expression in one line, in place of FILE, such as 'C5[K3] * 2K2'";

fn formula_help() -> String {
    let forms = formula::FORMS.map(|[form, meaning]| format!("  {form:28}{meaning}"));
    format!("{FORMULA_HELP}\n{}", forms.join("\n"))
}

fn format_parser() -> impl TypedValueParser<Value = FormatChoice> {
    let values = FormatChoice::all().map(|(names, _)| PossibleValue::new(names[0]).aliases(&names[1..]));
    PossibleValuesParser::new(values).map(|typed| FormatChoice::named(&typed).unwrap_or_default())
}

fn shared_groups(text: &str) -> Result<NonZeroU32, &'static str> {
    text.parse()
        .map_err(|_| "expected a whole number from 1, since the ends of an edge share a group at least")
}

impl InputFlags {
    pub fn options(&self) -> LoadOptions {
        let graph = graphs::Options {
            direction: (self.directed || self.undirected).then(|| Direction::of(self.directed)),
            usual_direction: None,
            header: (self.header || self.no_header).then_some(self.header),
            columns: self.columns.clone(),
            bipartite: self.bipartite,
            groups: if self.groups { Grouping::Yes } else { Grouping::No },
            max_group: self.max_group,
            min_shared: self.min_shared,
            round: self.round,
            rates: self.rates,
            weight_key: self.weight_key.clone(),
            edge_weights: match &self.edge_weight_key {
                Some(key) => EdgeWeightChoice::Key(key.clone()),
                None if self.edge_weights => EdgeWeightChoice::Own,
                None if self.hops => EdgeWeightChoice::Hops,
                None => EdgeWeightChoice::Unstated,
            },
            name_key: self.name_key.clone(),
            index: self.index,
        };
        LoadOptions {
            formula: self.formula.clone(),
            format: self.format.unwrap_or_default(),
            graph,
            weights: self.weights.clone(),
            nodes: self.nodes.clone(),
            force: self.force,
            wants_graph: false,
        }
    }

    /// Whether there is a file or a formula. Only the viewer can do without.
    pub fn is_given(&self) -> bool {
        self.file.is_some() || self.formula.is_some()
    }

    /// The file's path, which is empty if a formula was given instead.
    pub fn file(&self) -> &Path {
        self.file.as_deref().unwrap_or(Path::new(""))
    }

    /// Reads the file or the formula, with progress, and prints its notes.
    pub fn load(&self) -> Result<Loaded, Failure> {
        load_with(self.file(), &self.options())
    }

    /// Every file that reading opens. No output may replace one of them.
    pub fn files_read(&self) -> Vec<&Path> {
        [&self.file, &self.weights, &self.nodes].into_iter().filter_map(Option::as_deref).collect()
    }
}

/// Reads `file`, with progress, and prints its notes.
pub fn load_with(file: &Path, options: &LoadOptions) -> Result<Loaded, Failure> {
    let loaded = console::with_progress(|progress| load::load(file, options, progress))?;
    loaded.notes.iter().for_each(console::note);
    Ok(loaded)
}
