//! The `export` command.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use clap::Args;

use super::console;
use super::input::InputFlags;
use super::outcome::{Failure, Outcome};
use super::output::Output;
use crate::formats::export::{ExportFormat, WriteError};
use crate::progress::Progress;

#[derive(Args)]
#[command(after_help = "Example:\n  graphexpr export sample:cocktail-party --as graphml -o party.graphml")]
pub struct Arguments {
    /// What to write
    #[arg(long = "as", value_name = "FORMAT", ignore_case = true)]
    form: ExportFormat,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
}

pub fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    let Arguments { form, output, input } = arguments;
    let output = Output::open(output.as_deref(), &input.files_read())?;
    let expression = input.load()?.content.into_instance().expression;
    form.check(&expression, input.force).map_err(Failure::refused)?;
    form.notes(&expression).iter().for_each(console::note);

    // A progress bar would be drawn among the lines.
    let shares_the_terminal = output.is_standard_output() && io::stdout().is_terminal();
    output.write(|out: &mut dyn Write| {
        let mut write = |progress: &Progress| form.write(&expression, out, progress);
        let written =
            if shares_the_terminal { write(&Progress::new()) } else { console::with_progress(write) };
        written.map_err(|error| match error {
            WriteError::Io(error) => error.into(),
            WriteError::Stopped(stopped) => stopped.into(),
        })
    })?;
    Ok(Outcome::Answered)
}
