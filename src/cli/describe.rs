//! The `describe` command.

use clap::Args;

use super::console;
use super::input::InputFlags;
use super::outcome::{Failure, Outcome};
use super::report::{json, size_fields, write_heading, write_row};
use crate::formats::Value;
use crate::problems::overview::Overview;
use crate::problems::{Problems, Query};

/// The report for people lists at most this many classes of twins. More would crowd out the rest.
const CLASSES_SHOWN: usize = 4;

#[derive(Args)]
#[command(after_help = "Example:\n  graphexpr describe sample:clubs")]
pub struct Arguments {
    /// Print one JSON object, with every class of twins
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputFlags,
}

pub fn run(arguments: &Arguments, problems: &Problems) -> Result<Outcome, Failure> {
    let loaded = arguments.input.load()?;
    let source = loaded.content.source();
    let (instance, order) = loaded.content.with_file_order();
    let expression = &instance.expression;
    Overview::check_work(expression, &Query { force: arguments.input.force, ..Query::default() })?;
    let overview = console::with_progress(|progress| Overview::new(expression, &order, progress))?;
    console::print(|out| {
        if arguments.json {
            let own = overview.into_fields();
            let mut fields = size_fields(expression.root());
            fields.extend(own.iter().map(|field| (field.key, json(&field.value, expression, &order))));
            return Value::map(fields).write_json_line(out);
        }
        write_heading(out, &instance, &loaded.file)?;
        overview.entries(CLASSES_SHOWN, source, problems).iter().try_for_each(|entry| {
            if entry.text.is_empty() { writeln!(out) } else { write_row(out, entry.heading, &entry.text) }
        })
    })?;
    Ok(Outcome::Answered)
}
