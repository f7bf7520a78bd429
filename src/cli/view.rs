//! The default command: the viewer.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::Args;

use super::input::InputFlags;
use super::outcome::{Failure, Outcome};
use crate::problems::Problems;
use crate::tui::{self, Options, Theme};

#[derive(Args)]
pub struct Arguments {
    /// The problem to start with
    #[arg(short, long)]
    problem: Option<String>,
    /// Compare with this graph, as `check --against` does, and again at each save
    #[arg(long, value_name = "GRAPH", requires = "source")]
    against: Option<PathBuf>,
    /// Draw with ASCII only [default: where the locale is not UTF-8]
    #[arg(long)]
    ascii: bool,
    #[command(flatten)]
    input: InputFlags,
}

pub fn run(
    Arguments { problem, against, ascii, input }: Arguments,
    problems: Problems,
    opening: Option<PathBuf>,
) -> Result<Outcome, Failure> {
    let file = input.is_given().then(|| input.file().to_owned());
    if [&file, &against].iter().any(|file| file.as_deref() == Some(Path::new("-")))
        && io::stdin().is_terminal()
    {
        return Err(Failure::refused(
            "the viewer needs this terminal for the keyboard; pipe a file into `-`, or give its path",
        ));
    }
    let mut theme = Theme::from_environment();
    theme.ascii |= ascii;
    let problem = problem.and_then(|keyword| problems.named(&keyword));
    tui::run(Options { file: file.or(opening), against, load: input.options(), problems, problem, theme })
        .map_err(Failure::refused)?;
    Ok(Outcome::Answered)
}
