//! The flags of `solve` that belong to a problem. They come from the list of problems.

use std::collections::BTreeMap;
use std::time::Duration;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::cli::outcome::Failure;
use crate::cli::seconds::seconds;
use crate::expr::Expression;
use crate::problems::{AnyProblem, Argument, Flag, Problems, Takes};

/// Adds every problem's flags and examples to the command.
pub fn with_problems(mut command: Command, problems: &Problems) -> Command {
    let mut examples = String::from("Examples:");
    // In the help, the problems' flags come right after `-p`.
    let mut places = 1..;
    for about in problems.all().iter().map(|problem| problem.about()) {
        command = command.args(
            about.flags.iter().map(|flag| definition(flag, about.keyword).display_order(places.next())),
        );
        about.examples.iter().for_each(|example| examples += &format!("\n  graphexpr solve {example}"));
    }
    let writers = problems.all().iter().map(|problem| problem.about()).filter(|about| about.has_pairs);
    let writers = writers.map(|about| about.keyword).collect::<Vec<_>>().join(", ");
    command.after_help(examples).mut_arg("output", |flag| {
        let help = format!("{writers}: {}", flag.get_help().cloned().unwrap_or_default());
        flag.help(help)
    })
}

/// The clap argument for a `flag` of the problem with this `keyword`.
fn definition(flag: &Flag, keyword: &str) -> Arg {
    let plain = Arg::new(flag.name).long(flag.name).help_heading(None);
    let taking = match flag.takes {
        Takes::Nothing => plain.action(ArgAction::SetTrue),
        Takes::Vertex(letter) => plain.value_name(letter).allow_hyphen_values(true),
        Takes::Seconds => plain.value_name("SECONDS").value_parser(seconds).allow_negative_numbers(true),
    };
    let with_needs = flag.requires.into_iter().fold(taking, Arg::requires);
    let of_the_whole: &[&str] = if flag.narrows { &["output", "per_vertex"] } else { &[] };
    with_needs.help(format!("{keyword}: {}", flag.help)).conflicts_with_all(of_the_whole)
}

/// The flags that belong to problems. It keeps all parsed arguments, since these flags are known only at run
/// time.
pub struct ProblemFlags(ArgMatches);

impl ProblemFlags {
    /// The flags of `problem` that the user gave.
    pub fn of(&self, problem: AnyProblem) -> impl Iterator<Item = &'static Flag> {
        problem.about().flags.iter().filter(|flag| match flag.takes {
            Takes::Nothing => self.0.get_flag(flag.name),
            Takes::Vertex(_) | Takes::Seconds => self.0.contains_id(flag.name),
        })
    }

    /// The problem that `-p` `named`, or else the problem that a given flag belongs to, if any. It fails if
    /// the flags belong to different problems.
    pub fn problem(
        &self,
        named: Option<AnyProblem>,
        writes_matrix: bool,
        problems: &Problems,
    ) -> Result<Option<AnyProblem>, Failure> {
        let all = problems.all().iter().copied();
        let own = all
            .clone()
            .flat_map(|problem| self.of(problem).map(move |flag| (format!("--{}", flag.name), problem)));
        let writer = all.clone().find(|problem| problem.about().has_pairs);
        if writes_matrix && writer.is_none() {
            return Err(Failure::refused("-o: no problem of this program has a matrix"));
        }
        let matrix = writer.filter(|_| writes_matrix).map(|problem| ("-o".into(), problem));
        let mut chosen = named.map(|problem| (format!("-p {}", problem.about().keyword), problem));
        for (flag, needed) in own.chain(matrix) {
            let (reason, problem) = chosen.get_or_insert((flag.clone(), needed));
            if *problem != needed {
                let keyword = needed.about().keyword;
                let other_use = if flag == "-o" {
                    "; add --per-vertex to write the values for each vertex instead"
                } else {
                    ""
                };
                return Err(Failure::refused(format!(
                    "{flag} goes with -p {keyword}, not with {reason}{other_use}"
                )));
            }
        }
        Ok(chosen.map(|(_, problem)| problem))
    }

    /// The value of each given flag of `problem`, by the flag's name.
    pub fn arguments(
        &self,
        problem: AnyProblem,
        expression: &Expression,
    ) -> Result<BTreeMap<&'static str, Argument>, Failure> {
        let argument = |flag: &Flag| match flag.takes {
            Takes::Nothing => Ok(Argument::Nothing),
            Takes::Seconds => {
                let seconds = self.0.get_one::<f64>(flag.name).copied().unwrap_or_default();
                Ok(Argument::Time(Duration::from_secs_f64(seconds)))
            }
            Takes::Vertex(_) => {
                let text = self.0.get_one::<String>(flag.name).map_or("", String::as_str);
                let refused = |error| Failure::refused(format!("--{}: {error}", flag.name));
                expression.identify(text, usize::MAX).map(Argument::Vertex).map_err(refused)
            }
        };
        self.of(problem).map(|flag| Ok((flag.name, argument(flag)?))).collect()
    }
}

impl FromArgMatches for ProblemFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(matches.clone()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0 = matches.clone();
        Ok(())
    }
}

impl Args for ProblemFlags {
    fn augment_args(command: Command) -> Command {
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        command
    }
}
