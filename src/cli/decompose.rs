//! The `decompose` command.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::PossibleValue;
use clap::{Args, ValueEnum};

use super::input::InputFlags;
use super::outcome::{Failure, Outcome};
use super::output::Output;
use super::report::{write_heading, write_row};
use super::seconds::seconds;
use super::{console, interrupt};
use crate::decompose::{Class, DecomposeError, DecomposeOptions, Decomposition, decompose};
use crate::expr::{Expression, Parameters};
use crate::formats::export::Numbering;
use crate::formats::instance::Instance;
use crate::formats::load::{Content, Loaded};
use crate::formats::{Note, pace_tree};
use crate::graph::Graph;
use crate::limits;
use crate::text::grouped;

#[derive(Args)]
#[command(after_help = "Examples:
  graphexpr decompose sample:cocktail-party --class td-mw --max-pattern 4
  graphexpr decompose sample:star-of-cliques --class td --time 0.5 -o star.tree")]
pub struct Arguments {
    /// Write to this file: JSON if it ends in .json, PACE's form if in .tree [default: YAML on
    /// standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The operations to use, besides union [default: all; td for a .tree; a table's own groups]
    #[arg(long, value_name = "C", ignore_case = true)]
    class: Option<Class>,
    /// The most vertices of a pattern given by edges; mw ignores it
    #[arg(long, value_name = "H", default_value_t = DecomposeOptions::default().max_pattern)]
    max_pattern: usize,
    /// Improve the result for this long at most; Ctrl-C keeps the best so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    #[arg(default_value_t = DecomposeOptions::default().time.as_secs_f64())]
    time: f64,
    /// Seed the random choices
    #[arg(long, value_name = "N", default_value_t = DecomposeOptions::default().seed)]
    seed: u64,
    #[command(flatten)]
    input: InputFlags,
}

#[doc(hidden)]
impl ValueEnum for Class {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::EVERY
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()).help(match self {
            Self::Td => "Tree-depth: inc",
            Self::Mw => "Modular-width, exactly: join, and patterns given by edges",
            Self::Mtd => "Modular tree-depth: join, and tree-depth patterns",
            Self::TdMw => "inc, join, and patterns given by edges",
            Self::TdMtd => "inc, join, and tree-depth patterns",
            Self::MwMtd => "join, and both kinds of pattern",
            Self::All => "Every operation",
        }))
    }
}

impl Arguments {
    fn writes_tree(&self) -> bool {
        self.output.as_deref().is_some_and(pace_tree::is_named_by)
    }

    fn options(&self) -> Result<DecomposeOptions, Failure> {
        let class = self.class.unwrap_or(if self.writes_tree() { Class::Td } else { Class::default() });
        if self.writes_tree() && class != Class::Td {
            return Err(Failure::refused(format_args!(
                "a .tree file holds only tree-depth, so it needs --class td; write the result of \
                 --class {} to a .yaml or .json file",
                class.name()
            )));
        }
        Ok(DecomposeOptions {
            class,
            max_pattern: self.max_pattern,
            time: Duration::from_secs_f64(self.time),
            seed: self.seed,
        })
    }
}

pub fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    let options = arguments.options()?;
    let output = Output::open(arguments.output.as_deref(), &arguments.input.files_read())?;
    let Loaded { file, content, .. } = arguments.input.load()?;
    let (graph, given) = match content {
        Content::Graph(graph) => (*graph, None),
        Content::Groups(projection) if arguments.class.is_none() && !arguments.writes_tree() => {
            let instance = Instance::new(projection.expression);
            let parameters = listed(instance.expression.parameters());
            let report = |out: &mut dyn Write| {
                write_heading(out, &instance, &file)?;
                write_row(
                    out,
                    "by its groups",
                    format_args!("{parameters:<26} --class searches for another expression"),
                )
            };
            let is_on_standard_output = output.is_standard_output();
            output.write_instance(&instance)?;
            return tell(is_on_standard_output, report);
        }
        Content::Groups(projection) => (expanded(&projection.expression, arguments.input.force)?, None),
        Content::Instance(instance) => {
            (expanded(&instance.expression, arguments.input.force)?, Some(*instance))
        }
    };
    let found = console::with_progress(|progress| {
        interrupt::stopping(progress, || decompose(&graph, &options, progress))
    })?;
    let (instance, mut report) = conclude(found, given, &options);
    report.without_listed_patterns = without_listed_patterns(&graph, report.written, &options)?;

    let is_on_standard_output = output.is_standard_output();
    if arguments.writes_tree() {
        losses_in_tree(&graph).for_each(|loss| console::note(&Note::info(loss)));
        output.write(|out| Ok(pace_tree::write(&instance.expression, &graph.names, out)?))?;
    } else {
        output.write_instance(&instance)?;
    }
    tell(is_on_standard_output, |out| write_heading(out, &instance, &file).and_then(|()| report.write(out)))
}

/// The parameters that a second search with `--max-pattern 0` finds. It runs only for a small graph whose
/// result has patterns given by edges, and k = ℓ = 0. Such a result always wins, since the search lowers k +
/// ℓ first, though one `inc` may tell a reader more than one large pattern.
fn without_listed_patterns(
    graph: &Graph,
    written: Parameters,
    options: &DecomposeOptions,
) -> Result<Option<Parameters>, Failure> {
    /// A second search of a larger graph would double the wait.
    const SMALL: usize = 64;
    let is_small = graph.vertex_count() <= options.max_pattern.max(SMALL);
    if !(is_small && options.class != Class::Mw && written.h > 0 && written.k + written.l == 0) {
        return Ok(None);
    }
    let options = DecomposeOptions { max_pattern: 0, ..options.clone() };
    let found = console::with_progress(|progress| {
        interrupt::stopping(progress, || decompose(graph, &options, progress))
    })?;
    Ok(Some(found.expression.parameters()))
}

/// Prints `report`. It goes to standard error if the instance itself `is_on_standard_output`.
fn tell(
    is_on_standard_output: bool,
    report: impl Fn(&mut dyn Write) -> io::Result<()>,
) -> Result<Outcome, Failure> {
    if is_on_standard_output {
        // As with a note, a failed write is no reason to fail the command.
        let _ = report(&mut io::stderr());
    } else {
        console::print(report)?;
    }
    Ok(Outcome::Answered)
}

impl From<DecomposeError> for Failure {
    fn from(error: DecomposeError) -> Self {
        match error {
            DecomposeError::Stopped(stopped) => stopped.into(),
            other => Self::refused(other),
        }
    }
}

/// The graph of `expression` with every edge written out, or a refusal if the edges are too many.
fn expanded(expression: &Expression, force: bool) -> Result<Graph, Failure> {
    let edges = expression.root().edge_count();
    let (limit, advice) = match edges > limits::LISTED_EDGES || force {
        true => (limits::LISTED_EDGES, ""),
        false => (limits::UNFORCED_EDGES, ", and --force goes on anyway"),
    };
    if edges > limit {
        return Err(Failure::refused(format_args!(
            "looking for a better expression writes out all {} edges, more than the limit of {}; \
             `solve` and `check` work on the expression as it is{advice}",
            grouped(edges),
            grouped(limit)
        )));
    }
    Ok(expression.to_graph())
}

/// A note for each thing in `graph` that a `.tree` file cannot hold.
fn losses_in_tree(graph: &Graph) -> impl Iterator<Item = &'static str> {
    let renumbered = !Numbering::new(&graph.names, 1).keeps_names();
    let losses = [
        (renumbered, "names were dropped: the vertices are numbered in order, from 1"),
        (!graph.weights.are_all_one(), "weights were dropped; YAML and JSON keep them"),
        (graph.has_edge_weights(), "edge weights were dropped; YAML and JSON keep them"),
    ];
    losses.into_iter().filter_map(|(is_lost, loss)| is_lost.then_some(loss))
}

/// What is printed about a result.
struct Report {
    class: Class,
    /// The parameters of the expression that is written out.
    written: Parameters,
    exact: bool,
    /// The parameters of the instance that was read, and whether its expression is kept.
    given: Option<(Parameters, bool)>,
    without_listed_patterns: Option<Parameters>,
    tree_depth: usize,
    tree_depth_is_exact: bool,
    modular_width: Option<usize>,
}

/// The instance to write, and the report on it. A `given` expression is kept if it is in the class asked for,
/// and the search `found` no better one.
fn conclude(found: Decomposition, given: Option<Instance>, options: &DecomposeOptions) -> (Instance, Report) {
    let Decomposition { expression, exact, tree_depth, tree_depth_is_exact, modular_width } = found;
    let (class, written) = (options.class, expression.parameters());
    let mut report = Report {
        class,
        written,
        exact,
        given: None,
        without_listed_patterns: None,
        tree_depth,
        tree_depth_is_exact,
        modular_width,
    };
    let Some(mut instance) = given else { return (Instance::new(expression), report) };
    let before = instance.expression.parameters();
    let rank = |parameters: Parameters| (parameters.k + parameters.l, parameters.h);
    let stays = rank(before) <= rank(written) && options.admit(&instance.expression);
    report.given = Some((before, stays));
    report.tree_depth = before.tree_depth.map_or(tree_depth, |depth| depth.min(tree_depth));
    if stays {
        report.written = before;
    } else {
        instance.expression = expression;
    }
    (instance, report)
}

fn listed(Parameters { k, h, l, .. }: Parameters) -> String {
    format!("k = {}, h = {}, ℓ = {}", grouped(k), grouped(h), grouped(l))
}

impl Report {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut row = |name: &str, value: String, remark: &str| {
            write_row(out, name, format_args!("{value:<26} {remark}"))
        };
        let claim = match (self.exact, self.class) {
            (true, Class::Mw) => "exact: no h is smaller",
            (true, _) => "exact: no k + ℓ is smaller in this class",
            (false, _) => "best found",
        };
        row(&format!("class {}", self.class.name()), listed(self.written), claim)?;
        if let Some((given, stays)) = self.given {
            row(
                "given",
                listed(given),
                if stays { "kept, since nothing better was found" } else { "replaced" },
            )?;
        }
        if let Some(other) = self.without_listed_patterns {
            row("--max-pattern 0", listed(other), "found with no pattern given by edges")?;
        }
        let claim = if self.tree_depth_is_exact { "exact" } else { "best found" };
        let difference = if self.written.tree_depth.is_some_and(|depth| depth > self.written.k) {
            "; k + 1, since depth also counts the vertex under the last inc"
        } else {
            ""
        };
        row(
            "tree-depth alone",
            format!("depth {}", grouped(self.tree_depth)),
            &format!("{claim}{difference}"),
        )?;
        match self.modular_width {
            Some(width) => row("modular-width", format!("h = {}", grouped(width)), "exact"),
            None => row(
                "modular-width",
                "unknown".into(),
                "the search ended first; a longer --time finds modules",
            ),
        }?;
        if self.given.is_none() {
            writeln!(
                out,
                "`check` takes a graph file as one pattern, and the viewer searches only briefly, so their k, h and ℓ differ."
            )?;
        }
        Ok(())
    }
}
