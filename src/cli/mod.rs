//! The command line: one file for each command.

mod against;
mod allocator;
mod check;
mod console;
mod decompose;
mod describe;
mod edge_weights;
mod export;
mod generate;
mod input;
mod interrupt;
mod out_of_memory;
mod outcome;
mod output;
mod program;
mod report;
mod seconds;
mod slips;
mod solve;
mod trace;
mod view;

use std::ffi::OsString;

use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

pub use allocator::Allocator;
pub use program::Program;

use outcome::{Failure, Outcome};

#[derive(Parser)]
#[command(max_term_width = 100)]
#[command(after_help = "Examples:
  graphexpr -e 'C5[K3] * 2K2'
  graphexpr sample:cocktail-party
  graphexpr solve sample:supply-chain --from start --to shop

Exit codes: 0 answered; 1 a difference, or an undefined answer; 2 bad input, a refusal or a
failed write; 3 --verify disagrees; 130 interrupted.")]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    view: view::Arguments,
    /// Use this many threads [default: all cores]
    #[arg(long, global = true, help_heading = None, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Print the answer to a problem, and its witness
    Solve(solve::Arguments),
    /// Validate a file, and print its sizes, parameters and time bounds
    Check(check::Arguments),
    /// Print an overview: time bounds, components, a cycle, hubs and interchangeable vertices
    Describe(describe::Arguments),
    /// Print every step of the evaluation, with its explanation
    Trace(trace::Arguments),
    /// Find an expression for a graph
    Decompose(decompose::Arguments),
    /// Write the expanded graph, a figure, or the evaluation as a web page
    Export(export::Arguments),
    /// Make an instance from one of the paper's families, or a random one
    Generate(generate::Arguments),
    /// Print a shell's completion script
    #[command(
        after_help = "Example:\n  graphexpr completions bash > ~/.local/share/bash-completion/completions/graphexpr"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// The parser of the whole command line, with the flags and help that depend on the list of problems.
fn parser(program: &Program) -> clap::Command {
    let &Program { ref problems, name, version, .. } = program;
    // Gives a command's `-p` its possible values, and adds the default to its help.
    let offer = |command: clap::Command, rule: &str| {
        let usual = problems.default_for(Default::default()).about().keyword;
        let default = match problems.first_own() {
            Some(_) => usual.into(),
            None => format!("the instance's own, or {usual}"),
        };
        let keywords = problems.all().iter().map(|problem| problem.about().keyword);
        command.mut_arg("problem", |flag| {
            let help = format!("{} [default: {rule}{default}]", flag.get_help().cloned().unwrap_or_default());
            flag.help(help).value_parser(PossibleValuesParser::new(keywords))
        })
    };
    let usage = format!("{name} [OPTIONS] [FILE]\n       {name} <COMMAND> [OPTIONS]");
    let parser =
        Cli::command().name(name).version(version).override_usage(usage).mut_subcommands(|command| {
            let command = command.mut_args(|argument| match argument.get_id() == "file" {
                true => argument.required_unless_present("formula"),
                false => argument,
            });
            match command.get_name() {
                "solve" => {
                    solve::with_problems(offer(command, "the one that other flags need, or "), problems)
                }
                "trace" | "export" => offer(command, ""),
                _ => command,
            }
        });
    let titles: Vec<String> =
        problems.all().iter().map(|problem| problem.about().title.to_lowercase()).collect();
    offer(parser, "").about(format!(
        "Debug algebraic graph expressions, and solve problems on them: {}. Without a command, it opens the viewer.",
        titles.join(", ")
    ))
}

/// Parses the arguments. Only `--threads` may stand before a command: the viewer's flags there are an error,
/// since they would be silently ignored.
fn parse(arguments: impl Iterator<Item = OsString>, program: &Program) -> Result<Cli, clap::Error> {
    let mut parser = parser(program);
    let arguments: Vec<OsString> = arguments.collect();
    let matches = parser.try_get_matches_from_mut(&arguments);
    let slip = match &matches {
        Ok(matches) => slips::behind_missing_file(matches, &parser),
        Err(error) => slips::behind_error(error, &arguments, &parser),
    };
    if let Some(slip) = slip {
        return Err(clap::Error::raw(ErrorKind::InvalidValue, slip + "\n"));
    }
    let matches = matches?;
    let mut viewer_flags = parser.get_arguments().filter(|flag| !flag.is_global_set());
    let is_typed =
        |flag: &clap::Arg| matches.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine);
    match matches.subcommand_name() {
        Some(command) if viewer_flags.any(is_typed) => {
            let message = format!(
                "the file and its flags go after the command: {} {command} FILE [OPTIONS]",
                program.name
            );
            Err(parser.clone().error(ErrorKind::ArgumentConflict, message))
        }
        _ => Cli::from_arg_matches(&matches),
    }
}

fn dispatch(cli: Cli, program: Program) -> Result<Outcome, Failure> {
    if let Some(threads) = cli.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global().map_err(|error| {
            Failure::refused(format_args!("--threads: cannot start {threads} threads: {error}"))
        })?;
    }
    // The viewer handles signals itself, since it has a terminal to restore.
    let Some(command) = cli.command else { return view::run(cli.view, program.problems, program.opening) };
    interrupt::install(match &command {
        Command::Solve(arguments) => arguments.writes_file(),
        Command::Check(_) | Command::Describe(_) | Command::Trace(_) | Command::Completions { .. } => false,
        Command::Decompose(_) | Command::Export(_) | Command::Generate(_) => true,
    })?;
    match command {
        Command::Solve(arguments) => solve::run(&arguments, &program.problems),
        Command::Check(arguments) => check::run(&arguments, &program.problems),
        Command::Describe(arguments) => describe::run(&arguments, &program.problems),
        Command::Trace(arguments) => trace::run(&arguments, &program.problems),
        Command::Decompose(arguments) => decompose::run(&arguments),
        Command::Export(arguments) => export::run(&arguments, &program.problems),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Completions { shell } => {
            // The generator panics on a failed write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut parser(&program), program.name, &mut script);
            console::print(|out| out.write_all(&script))?;
            Ok(Outcome::Answered)
        }
    }
}
