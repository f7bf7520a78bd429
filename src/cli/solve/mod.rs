//! The `solve` command.

mod flags;
mod for_people;
mod table_file;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use self::flags::ProblemFlags;
pub use self::flags::with_problems;
use self::table_file::TableFile;
use super::edge_weights::Mention;
use super::input::InputFlags;
use super::outcome::{Failure, Outcome};
use super::report::{json, size_fields, table_json, write_heading};
use super::{console, interrupt};
use crate::expr::{Expression, VertexId};
use crate::formats::instance::Instance;
use crate::formats::load::Content;
use crate::formats::matrix::{MatrixFile, MatrixFormat};
use crate::formats::{Note, Value};
use crate::graph::Graph;
use crate::limits;
use crate::problems::{Expanded, MatrixWriter, Problems, Query, UsesEdgeWeights};
use crate::report::Report;
use crate::text::{grouped, quoted};

#[derive(Args)]
pub struct Arguments {
    /// The problem
    #[arg(short, long)]
    problem: Option<String>,
    #[command(flatten, next_display_order = 100)]
    flags: ProblemFlags,
    /// write the matrix of all pairs to a .csv or .npy file. With --per-vertex: write the values for each vertex
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Add values for each vertex: the ten highest, or all with --json or -o OUT.csv
    #[arg(long)]
    per_vertex: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Also compute the answer on the expanded graph in another way, and compare
    #[arg(long)]
    verify: bool,
    #[command(flatten)]
    input: InputFlags,
}

impl Arguments {
    pub fn writes_file(&self) -> bool {
        self.output.is_some()
    }
}

pub fn run(arguments: &Arguments, problems: &Problems) -> Result<Outcome, Failure> {
    let matrix_path = arguments.output.as_deref().filter(|_| !arguments.per_vertex);
    let table_path = arguments.output.as_deref().filter(|_| arguments.per_vertex);
    let matrix_format = matrix_path.map(matrix_format).transpose()?;
    let named = arguments.problem.as_deref().and_then(|keyword| problems.named(keyword));
    let asked = arguments.flags.problem(named, matrix_path.is_some(), problems)?;
    let inputs = arguments.input.files_read();
    let table_file = table_path.map(|path| TableFile::open(path, &inputs)).transpose()?;
    let loaded = arguments.input.load()?;
    drop(loaded.places);
    let asked_whole = asked.filter(|&problem| arguments.flags.of(problem).all(|flag| !flag.narrows));
    let (instance, order) =
        prepare(loaded.content, |graph| asked_whole.is_some_and(|problem| problem.gains_from_modules(graph)));
    let (problem, expression) =
        (asked.unwrap_or(problems.default_for(instance.problem)), &instance.expression);
    let edge_weights = Mention::new(problem, &loaded.edge_weights);
    edge_weights.warn();
    if arguments.input.options().graph.edge_weights.takes_from_file()
        && problem.about().uses_edge_weights == UsesEdgeWeights::No
    {
        console::note(&Note::info(format!("-p {} does not depend on edge weights", problem.about().keyword)));
    }

    let matrix = matrix_path.zip(matrix_format).map(|(path, format)| MatrixFile {
        path,
        format,
        order: &order,
        inputs: &inputs,
    });
    let query = Query {
        arguments: arguments.flags.arguments(problem, expression)?,
        matrix: matrix.as_ref().map(|matrix| matrix as &dyn MatrixWriter),
        per_vertex: arguments.per_vertex,
        force: arguments.input.force,
    };
    problem.check_work(expression, &query)?;
    if arguments.verify {
        check_expansion(expression, &query)?;
        problem.check_verification(expression, &query)?;
    }
    let solution = console::with_progress(|progress| {
        let solve = || problem.solve(expression, &query, progress);
        if problem.about().keeps_best { interrupt::stopping(progress, solve) } else { solve() }
    })?;
    let verify = || {
        console::with_progress(|progress| {
            let most_steps = if query.force { u64::MAX } else { limits::UNFORCED_SEARCH_STEPS };
            solution.verify(&Expanded::new(expression, progress).allowing(most_steps), progress)
        })
    };
    let verified = arguments.verify.then(verify).transpose()?;

    let mut report = solution.report();
    table_file.map(|file| file.write(&mut report, expression, &order)).transpose()?;
    if arguments.json {
        report.remarks.iter().for_each(|remark| console::note(&Note::info(remark.clone())));
        console::print(|out| write_json(out, &report, &query, edge_weights, verified, expression, &order))?;
    } else {
        console::print(|out| {
            write_heading(out, &instance, &loaded.file)?;
            edge_weights.write_row(out)?;
            for_people::write(out, &report, verified, expression, &order)
        })?;
    }
    // The process is about to end, and freeing a large expression piece by piece takes a while.
    std::mem::forget(solution);
    std::mem::forget(instance);
    Ok(match verified {
        Some(false) => Outcome::Contradicted,
        _ if report.is_undefined => Outcome::Negative,
        _ => Outcome::Answered,
    })
}

fn matrix_format(path: &Path) -> Result<MatrixFormat, Failure> {
    let unknown = || format!("-o: {} must end in .csv or .npy", quoted(&path.to_string_lossy()));
    MatrixFormat::of_path(path).ok_or_else(|| Failure::refused(unknown()))
}

/// The instance to solve, and its vertices in the order of the file. A plain graph is first decomposed into
/// modules if `wants_modules` says so. That renumbers the vertices, which is why the order is returned.
fn prepare(content: Content, wants_modules: impl Fn(&Graph) -> bool) -> (Instance, Vec<VertexId>) {
    match content {
        Content::Graph(graph) if wants_modules(&graph) => console::with_progress(|progress| {
            progress.begin("looking for modules", 0);
            let names = graph.names.clone();
            let expression = crate::decompose::cheap_structure(*graph);
            let vertex = |name| expression.find(name).expect("the expression was checked against its graph");
            let order = names.iter().map(vertex).collect();
            (Instance::new(expression), order)
        }),
        content => content.with_file_order(),
    }
}

/// Refuses `--verify` if the expanded graph would have too many edges.
fn check_expansion(expression: &Expression, query: &Query<'_>) -> Result<(), Failure> {
    let edges = expression.root().edge_count();
    let smaller = "leave out --verify, or verify a smaller instance";
    query.allow("--verify would expand", edges, "edges", limits::UNFORCED_EDGES, smaller)?;
    if edges > limits::EXPANDED_EDGES {
        let (edges, limit) = (grouped(edges), grouped(limits::EXPANDED_EDGES));
        return Err(Failure::refused(format!(
            "--verify would hold {edges} edges in memory, past the limit of {limit} even with --force; {smaller}"
        )));
    }
    Ok(())
}

fn write_json(
    out: &mut dyn Write,
    report: &Report,
    query: &Query<'_>,
    edge_weights: Mention<'_>,
    verified: Option<bool>,
    expression: &Expression,
    order: &[VertexId],
) -> io::Result<()> {
    let mut fields = size_fields(expression.root());
    fields.extend(report.fields.iter().map(|field| (field.key, json(&field.value, expression, order))));
    fields.extend(edge_weights.field());
    if query.per_vertex {
        let table = report.per_vertex.as_ref().map(|table| table_json(table, expression, order));
        fields.push(("per_vertex", table.unwrap_or_else(Value::null)));
    }
    fields.extend(verified.map(|verified| ("verified", Value::literal(verified))));
    Value::map(fields).write_json_line(out)
}
