//! The `export` command.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use clap::builder::PossibleValue;
use clap::{Args, ValueEnum};

use super::console;
use super::edge_weights::Mention;
use super::input::InputFlags;
use super::outcome::{Failure, Outcome};
use super::output::Output;
use crate::expr::{Expression, Node};
use crate::formats::export::{ExportFormat, Form, Page, WriteError};
use crate::formats::load::Loaded;
use crate::formats::{EdgeWeightChoice, Note};
use crate::limits;
use crate::problems::overview::Source;
use crate::problems::{Problems, Query};
use crate::progress::Progress;
use crate::report::naming::short_name;
use crate::text::{grouped, quoted};

#[derive(Args)]
#[command(after_help = "Examples:
  graphexpr export sample:cocktail-party --as graphml -o party.graphml
  graphexpr export sample:mixed -p distances -o lesson.html")]
pub struct Arguments {
    /// What to write [default: by the ending of OUT, where .yaml and .json get the instance]
    #[arg(long = "as", value_name = "FORMAT", ignore_case = true, required_unless_present = "output")]
    form: Option<Form>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// For html: the problem
    #[arg(short, long)]
    problem: Option<String>,
    /// For html: only the subexpression of this step, as `trace` numbers it
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    #[command(flatten)]
    input: InputFlags,
}

#[doc(hidden)]
impl ValueEnum for Form {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<Form>> = LazyLock::new(|| {
            ExportFormat::value_variants().iter().copied().map(Form::Export).chain([Form::Page]).collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::Instance => None,
            Self::Page => {
                Some(PossibleValue::new("html").help("A web page that steps through the evaluation"))
            }
            Self::Export(format) => format.to_possible_value(),
        }
    }
}

impl Arguments {
    fn form(&self) -> Result<Form, Failure> {
        let path = self.output.as_deref().filter(|&path| path != Path::new("-"));
        let form = self.form.or(path.and_then(Form::of)).ok_or_else(|| {
            let name = path.map_or("standard output".into(), |path| quoted(&path.to_string_lossy()));
            Failure::refused(format_args!(
                "{name} needs --as FORMAT; the file endings that imply a format are {}",
                Form::ENDINGS
            ))
        })?;
        if form != Form::Page && (self.problem.is_some() || self.step.is_some()) {
            return Err(Failure::refused(
                "-p and --step are for the web page: add --as html, or end OUT in .html",
            ));
        }
        Ok(form)
    }
}

pub fn run(arguments: &Arguments, problems: &Problems) -> Result<Outcome, Failure> {
    let (form, input) = (arguments.form()?, &arguments.input);
    let output = Output::open(arguments.output.as_deref(), &input.files_read())?;
    let loaded = input.load()?;
    let shows_modules = match form {
        Form::Export(format) => matches!(format, ExportFormat::ModuleDot | ExportFormat::TreeDot),
        Form::Instance | Form::Page => true,
    };
    if shows_modules && loaded.content.source() == Source::WholeGraph {
        console::note(&Note::info(
            "a graph file is one pattern, without modules; `graphexpr decompose FILE -o found.yaml` finds an expression to export",
        ));
    }
    match form {
        Form::Instance => output.write_instance(&loaded.content.into_instance())?,
        Form::Page => write_page(arguments, problems, loaded, output)?,
        Form::Export(format) => {
            let expression = loaded.content.into_instance().expression;
            format.check(&expression, input.force).map_err(Failure::refused)?;
            format.notes(&expression).iter().for_each(console::note);
            write(output, |out, progress| format.write(&expression, out, progress))?;
        }
    }
    Ok(Outcome::Answered)
}

fn write_page(
    arguments: &Arguments,
    problems: &Problems,
    loaded: Loaded,
    output: Output,
) -> Result<(), Failure> {
    let (instance, force) = (loaded.content.into_instance(), arguments.input.force);
    let problem = problems.chosen(arguments.problem.as_deref(), instance.problem);
    let top = top_of_page(&instance.expression, arguments.step, force)?;
    Mention::new(problem, &loaded.edge_weights).warn();
    problem.check_work(&instance.expression, &Query { force, ..Query::default() })?;
    let steps = console::with_progress(|progress| problem.steps(&instance.expression, progress))?;

    let in_hops = arguments.input.options().graph.edge_weights == EdgeWeightChoice::Hops;
    let proviso = in_hops.then_some("in hops").or(loaded.edge_weights.headline());
    let page = Page {
        title: instance.name.as_deref().unwrap_or(&loaded.file),
        description: instance.description.as_deref(),
        proviso,
        problem,
        steps: &*steps,
        top,
    };
    write(output, |out, progress| page.write(out, progress))
}

/// The node whose subexpression the page shows: that of `step`, or else the root. If it has too many steps
/// for a page, the refusal suggests a smaller subexpression.
fn top_of_page(expression: &Expression, step: Option<usize>, force: bool) -> Result<Node<'_>, Failure> {
    let root = expression.root();
    let top =
        step.map_or(Some(root), |number| root.steps().nth(number.checked_sub(1)?)).ok_or_else(|| {
            Failure::refused(format_args!(
                "--step: the steps are numbered from 1 to {}",
                grouped(root.steps().count())
            ))
        })?;
    let count = top.steps().count();
    if force || count <= limits::UNFORCED_PAGE_STEPS {
        return Ok(top);
    }
    let smaller = Page::longest_part(top).filter(|&(.., length)| length > 1).map(|(number, node, length)| {
        format!(", such as --step {number} for the {} of {}", grouped(length), short_name(node))
    });
    Err(Failure::refused(format_args!(
        "the evaluation has {} steps, more than the limit of {} for a page; --step N takes only the subexpression of \
         step N of `trace`{}, and --force writes them all",
        grouped(count),
        grouped(limits::UNFORCED_PAGE_STEPS),
        smaller.unwrap_or_default()
    )))
}

fn write(
    output: Output,
    write: impl Fn(&mut dyn Write, &Progress) -> Result<(), WriteError>,
) -> Result<(), Failure> {
    // A progress bar would be drawn in among the lines of the result.
    let shares_the_terminal = output.is_standard_output() && io::stdout().is_terminal();
    output.write(|out: &mut dyn Write| {
        let written = match shares_the_terminal {
            true => write(out, &Progress::new()),
            false => console::with_progress(|progress| write(out, progress)),
        };
        written.map_err(|error| match error {
            WriteError::Io(error) => error.into(),
            WriteError::Stopped(stopped) => stopped.into(),
        })
    })
}
