//! The `trace` command.

use std::io::{self, Write};

use clap::Args;
use unicode_width::UnicodeWidthStr;

use super::console;
use super::edge_weights::Mention;
use super::input::InputFlags;
use super::outcome::{Failure, Outcome};
use super::report::{json, size_fields, write_heading};
use crate::expr::Node;
use crate::formats::Value;
use crate::problems::{Problems, Query, Steps};
use crate::progress::Progress;
use crate::report::Datum;
use crate::text::{grouped, shortened};

#[derive(Args)]
#[command(after_help = "Example:\n  graphexpr trace sample:mixed")]
pub struct Arguments {
    /// The problem
    #[arg(short, long)]
    problem: Option<String>,
    /// Print one JSON object for each step
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputFlags,
}

pub fn run(arguments: &Arguments, problems: &Problems) -> Result<Outcome, Failure> {
    let loaded = arguments.input.load()?;
    let instance = loaded.content.into_instance();
    let problem = arguments.problem.as_deref().and_then(|keyword| problems.named(keyword));
    let problem = problem.unwrap_or(problems.default_for(instance.problem));
    let edge_weights = Mention::new(problem, &loaded.edge_weights);
    edge_weights.warn();
    problem.check_work(&instance.expression, &Query { force: arguments.input.force, ..Query::default() })?;
    let trace = console::with_progress(|progress| problem.steps(&instance.expression, progress))?;

    let steps = instance.expression.root().subtree().filter(|node| !node.is_implicit());
    console::print(|out| {
        if arguments.json {
            return (1..).zip(steps).try_for_each(|(step, node)| write_json_step(out, step, node, &*trace));
        }
        write_heading(out, &instance, &loaded.file)?;
        edge_weights.write_row(out)?;
        let number_width = grouped(steps.clone().count()).len();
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
        ("explanation", Value::text(trace.explain(node, &Progress::new()).join(" "))),
    ];
    fields.extend(size_fields(node));
    Value::map(fields).write_json_line(out)
}

fn write_step(out: &mut dyn Write, number: &str, node: Node<'_>, trace: &dyn Steps) -> io::Result<()> {
    let operation = format!("{} {}", node.keyword(), shortened(&label(node).unwrap_or_default(), 40));
    let (blank, brief) = (" ".repeat(16usize.saturating_sub(operation.width())), trace.brief(node));
    writeln!(
        out,
        "{number}  {operation}{blank}  {brief:<10}  {}",
        trace.explain(node, &Progress::new()).join(" ")
    )
}
