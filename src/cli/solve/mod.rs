//! The `solve` command.

mod answer;
mod for_people;
mod json;
mod question;
mod refusals;

use std::path::PathBuf;

use clap::Args;

use self::answer::Answer;
use self::question::{Question, QuestionFlags};
use super::console;
use super::input::{FILE_HELP, InputFlags};
use super::outcome::{Failure, Outcome};
use crate::formats::Note;
use crate::formats::instance::Instance;
use crate::formats::load::Content;
use crate::verify::Expanded;

#[derive(Args)]
#[command(after_help = "Examples:
  graphexpr solve sample:huge
  graphexpr solve sample:negative-weights -p negative-cycle --potential --json
  graphexpr solve sample:supply-chain -p distances --from start --to shop
  graphexpr solve sample:mixed -p distances -o matrix.csv")]
pub struct Arguments {
    #[arg(help = FILE_HELP)]
    file: PathBuf,
    #[command(flatten)]
    question: QuestionFlags,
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
        self.question.output.is_some()
    }
}

pub fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    let asked = arguments.question.problem()?;
    let loaded = arguments.input.load(&arguments.file)?;
    let mut file_names = None;
    let instance = match loaded.content {
        Content::Graph(graph) if arguments.question.is_worth_structure(&graph) => {
            // Modules reorder the vertices. Of all that is asked here, only a matrix lists them.
            file_names = arguments.writes_matrix().then(|| graph.names.clone());
            console::with_progress(|progress| {
                progress.begin("looking for modules", 0);
                Instance::new(crate::decompose::cheap_structure(*graph))
            })
        }
        content => content.into_instance(),
    };
    let expression = &instance.expression;
    let question = arguments.question.about(asked.unwrap_or(instance.problem), expression)?;
    if arguments.verify {
        refusals::check_verification(expression, &question, arguments.force)?;
    }

    let inputs = arguments.input.files_read(&arguments.file);
    let answer = console::with_progress(|progress| {
        Answer::find(expression, file_names.as_ref(), &question, &inputs, arguments.force, progress)
    })?;
    let verify =
        || console::with_progress(|progress| answer.is_confirmed_by(&Expanded::new(expression, progress)));
    let verified = arguments.verify.then(verify).transpose()?;

    if arguments.json && matches!(question, Question::Triangles) && expression.is_directed() {
        console::note(&Note::Info(for_people::UNDERLYING.into()));
    }
    let outcome = match (verified, &answer) {
        (Some(false), _) => Outcome::Contradicted,
        (_, Answer::NegativeCycle(_)) if question.is_about_distances() => Outcome::Negative,
        _ => Outcome::Answered,
    };
    console::print(|out| match arguments.json {
        true => json::report(expression, &question, &answer, verified).write_json_line(out),
        false => for_people::write(out, &instance, &loaded.file, &question, &answer, verified),
    })?;
    Ok(outcome)
}
