//! The `trace` command.

use std::io::{self, IsTerminal, Write};

use clap::Args;

use super::console;
use super::edge_weights::Mention;
use super::input::InputFlags;
use super::outcome::{Failure, Outcome};
use super::report::{json, size_fields, write_heading};
use crate::expr::Node;
use crate::formats::Value;
use crate::problems::{Problems, Query, Steps};
use crate::progress::Progress;
use crate::report::{Datum, Part};
use crate::text::{Width, grouped, shortened, wrap};

#[derive(Args)]
#[command(after_help = "Example:\n  graphexpr trace sample:mixed")]
pub struct Arguments {
    /// The problem
    #[arg(short, long)]
    problem: Option<String>,
    /// Print one JSON object for each step
    #[arg(long)]
    json: bool,
    /// Give each step several lines, as on a terminal. Otherwise a pipe or a file gets one line for each
    #[arg(long, conflicts_with = "json")]
    long: bool,
    #[command(flatten)]
    input: InputFlags,
}

pub fn run(arguments: &Arguments, problems: &Problems) -> Result<Outcome, Failure> {
    let loaded = arguments.input.load()?;
    let instance = loaded.content.into_instance();
    let problem = problems.chosen(arguments.problem.as_deref(), instance.problem);
    let edge_weights = Mention::new(problem, &loaded.edge_weights);
    edge_weights.warn();
    problem.check_work(&instance.expression, &Query { force: arguments.input.force, ..Query::default() })?;
    let trace = console::with_progress(|progress| problem.steps(&instance.expression, progress))?;

    let steps = instance.expression.root().steps();
    console::print(|out| {
        if arguments.json {
            return (1..).zip(steps).try_for_each(|(step, node)| write_json_step(out, step, node, &*trace));
        }
        write_heading(out, &instance, &loaded.file)?;
        edge_weights.write_row(out)?;
        let number_width = grouped(steps.clone().count()).len();
        let write_step = if arguments.long || io::stdout().is_terminal() { write_lines } else { write_line };
        (1..).zip(steps).try_for_each(|(step, node)| {
            write_step(out, &format!("{:>number_width$}", grouped(step)), node, &*trace)
        })
    })?;
    let is_undefined = problem.about().finding.is_some_and(|finding| finding.leaves_undefined)
        && trace.first_finding().is_some();
    Ok(if is_undefined { Outcome::Negative } else { Outcome::Answered })
}

/// The node's own label, or else the names of the vertices that it makes.
fn label(node: Node<'_>) -> Option<String> {
    let name = |vertex| node.expression().name(vertex);
    let numbered = node.vertices().next().zip(node.vertices().next_back()).filter(|_| node.is_numbered_set());
    let own = node.label().or(node.vertex().map(name)).map(String::from);
    own.or(numbered.map(|(first, last)| format!("{} … {}", name(first), name(last))))
}

fn write_json_step(out: &mut dyn Write, step: usize, node: Node<'_>, trace: &dyn Steps) -> io::Result<()> {
    let value = Datum::of_scalars(&trace.scalars(node));
    let mut fields = vec![
        ("step", Value::literal(step)),
        ("op", Value::text(node.keyword())),
        ("label", label(node).map_or_else(Value::null, Value::text)),
        ("value", json(&value, node.expression(), &[])),
        ("explanation", Value::text(trace.explain(node, &Progress::new()).to_string())),
    ];
    fields.extend(size_fields(node));
    Value::map(fields).write_json_line(out)
}

fn operation(node: Node<'_>) -> String {
    format!("{} {}", node.keyword(), shortened(&label(node).unwrap_or_default(), 40))
}

/// Writes a step on one line.
fn write_line(out: &mut dyn Write, number: &str, node: Node<'_>, trace: &dyn Steps) -> io::Result<()> {
    let (operation, brief) = (operation(node), trace.brief(node));
    let blank = " ".repeat(16usize.saturating_sub(operation.width()));
    writeln!(out, "{number}  {operation}{blank}  {brief:<10}  {}", trace.explain(node, &Progress::new()))
}

/// Writes a step on several lines, with its explanation wrapped.
fn write_lines(out: &mut dyn Write, number: &str, node: Node<'_>, trace: &dyn Steps) -> io::Result<()> {
    const COLUMNS: usize = 80;
    writeln!(out, "\n{number}  {}: {}", operation(node).trim_end(), trace.brief(node))?;
    let (explanation, indent) = (trace.explain(node, &Progress::new()), 2);
    for (part, lines) in explanation.parts() {
        let mut heading = explanation.heading(part);
        let width = heading.map_or(0, |_| Part::HEADING_WIDTH);
        for line in lines.iter().flat_map(|line| wrap(line, COLUMNS - indent - width)) {
            writeln!(out, "{:indent$}{:width$}{line}", "", heading.take().unwrap_or_default())?;
        }
    }
    Ok(())
}
