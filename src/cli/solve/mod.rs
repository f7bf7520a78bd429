//! The `solve` command.

mod flags;
mod for_people;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use self::flags::ProblemFlags;
pub use self::flags::with_problems;
use super::console;
use super::edge_weights::Mention;
use super::input::{self, FILE_HELP, InputFlags};
use super::outcome::{Failure, Outcome};
use super::report::{json, size_fields, write_heading};
use crate::expr::{Expression, VertexId};
use crate::formats::instance::Instance;
use crate::formats::load::Content;
use crate::formats::matrix::{MatrixFile, MatrixFormat};
use crate::formats::{Note, Value};
use crate::graph::Graph;
use crate::limits;
use crate::problems::{Expanded, MatrixWriter, Problems, Query};
use crate::report::Report;
use crate::text::{grouped, quoted};

#[derive(Args)]
pub struct Arguments {
    #[arg(help = FILE_HELP)]
    file: PathBuf,
    /// The problem
    #[arg(short, long)]
    problem: Option<String>,
    #[command(flatten, next_display_order = 100)]
    flags: ProblemFlags,
    /// write the matrix of all pairs to a .csv or .npy file
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Also compute the answer on the expanded graph by a textbook method, and compare
    #[arg(long)]
    verify: bool,
    /// Go on even if the work is enormous
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    input: InputFlags,
}

impl Arguments {
    pub fn writes_matrix(&self) -> bool {
        self.output.is_some()
    }
}

pub fn run(arguments: &Arguments, problems: &Problems) -> Result<Outcome, Failure> {
    let matrix_format = arguments.output.as_deref().map(matrix_format).transpose()?;
    let named = arguments.problem.as_deref().and_then(|keyword| problems.named(keyword));
    let asked = arguments.flags.problem(named, arguments.writes_matrix(), problems)?;
    let loaded = input::load_with(&arguments.file, &arguments.input.options())?;
    let asked_whole = asked.filter(|&problem| arguments.flags.of(problem).all(|flag| !flag.narrows));
    let (instance, order) =
        prepare(loaded.content, |graph| asked_whole.is_some_and(|problem| problem.gains_from_modules(graph)));
    let (problem, expression) =
        (asked.unwrap_or(problems.default_for(instance.problem)), &instance.expression);
    let edge_weights = Mention::new(problem, &loaded.edge_weights);
    edge_weights.warn();

    let inputs = arguments.input.files_read(&arguments.file);
    let matrix = (arguments.output.as_deref().zip(matrix_format)).map(|(path, format)| MatrixFile {
        path,
        format,
        order: &order,
        inputs: &inputs,
    });
    let query = Query {
        arguments: arguments.flags.arguments(problem, expression)?,
        matrix: matrix.as_ref().map(|matrix| matrix as &dyn MatrixWriter),
        force: arguments.force,
    };
    if arguments.verify {
        check_expansion(expression, &query)?;
        problem.check_verification(expression, &query)?;
    }
    let solution = console::with_progress(|progress| problem.solve(expression, &query, progress))?;
    let verify =
        || console::with_progress(|progress| solution.verify(&Expanded::new(expression, progress), progress));
    let verified = arguments.verify.then(verify).transpose()?;

    let report = solution.report();
    if arguments.json {
        report.remarks.iter().for_each(|remark| console::note(&Note::Info(remark.clone())));
        console::print(|out| write_json(out, &report, edge_weights, verified, expression, &order))?;
    } else {
        console::print(|out| {
            write_heading(out, &instance, &loaded.file)?;
            edge_weights.write_row(out)?;
            for_people::write(out, &report, verified, expression, &order)
        })?;
    }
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

/// The instance, and its vertices in the order of its file, which finding modules would lose.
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
        content => {
            let instance = content.into_instance();
            let order = instance.expression.root().vertices().collect();
            (instance, order)
        }
    }
}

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
    edge_weights: Mention<'_>,
    verified: Option<bool>,
    expression: &Expression,
    order: &[VertexId],
) -> io::Result<()> {
    let mut fields = size_fields(expression.root());
    fields.extend(report.fields.iter().map(|field| (field.key, json(&field.value, expression, order))));
    fields.extend(edge_weights.field());
    fields.extend(verified.map(|verified| ("verified", Value::literal(verified))));
    Value::map(fields).write_json_line(out)
}
