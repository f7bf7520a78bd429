//! The prompts: what each asks, and what becomes of its answer.

use std::path::PathBuf;

use super::prompt::{Question, expand_home};
use super::{App, Notice, Prompt, Session};
use crate::expr::{Expression, Unidentified, VertexId};
use crate::tui::content::{Save, Task};
use crate::tui::keys::Action;
use crate::tui::words::vertex_name;
use crate::tui::work::Worker;
use crate::weight::ParseWeightError;

impl App {
    pub(super) fn ask(&mut self, action: Action) {
        let Some(session) = &mut self.session else { return };
        session.player.halt();
        let row = session.selected();
        let vertex = row.node.vertex().or(row.node.vertices().next()).filter(|_| row.host.is_none());
        let name = vertex.map_or("", |vertex| session.expression().name(vertex));
        self.prompt = Some(match action {
            Action::Pair => Prompt::new(Question::Source, "From vertex", name),
            Action::Weigh => Prompt::new(Question::Vertex, "Try a weight for vertex", name),
            Action::Save if self.saving.is_busy() => return,
            Action::Save => {
                Prompt::new(Question::SaveAs, "Save as", session.document.origin.name_for_a_copy())
            }
            _ => Prompt::new(Question::Find, "Find", ""),
        });
    }

    pub(super) fn submit(&mut self) {
        let Some(mut prompt) = self.prompt.take() else { return };
        let next = match (&prompt.question, &mut self.session) {
            (Question::Filter, _) => {
                self.act_in_picker(Action::Enter);
                return self.follow_filter();
            }
            (Question::Overwrite(path), _) if prompt.text().eq_ignore_ascii_case("y") => {
                return self.save(path.clone(), true);
            }
            (Question::Overwrite(_), _) => return self.notice = Notice::info("not saved"),
            (Question::SaveAs, _) if prompt.text().is_empty() => Err("type a file name".into()),
            (Question::SaveAs, _) => match expand_home(prompt.text()) {
                path if path.symlink_metadata().is_err() => return self.save(path, false),
                path => {
                    Ok(Some(Prompt::new(Question::Overwrite(path), "Replace the existing file? (y/n)", "")))
                }
            },
            (question, Some(session)) => session.answer(question, prompt.text()),
            (_, None) => Ok(None),
        };
        self.prompt = next.unwrap_or_else(|complaint| {
            (prompt.complaint, prompt.is_proposal) = (Some(complaint), true);
            Some(prompt)
        });
    }

    fn save(&mut self, path: PathBuf, replace: bool) {
        if let Some(session) = &self.session {
            self.saving.restart(Save { document: session.document.clone(), path, replace });
        }
    }
}

impl Session {
    /// Acts on `text`. Returns the next question, or what is wrong with the answer.
    fn answer(&mut self, question: &Question, text: &str) -> Result<Option<Prompt>, String> {
        let expression = self.expression();
        let task = match *question {
            Question::Source => {
                let source = named(expression, text)?;
                let label = format!("From {} to vertex", vertex_name(expression, source));
                return Ok(Some(Prompt::new(Question::Target(source), label, "")));
            }
            Question::Vertex => {
                let vertex = named(expression, text)?;
                let label = format!("Weight of {}", vertex_name(expression, vertex));
                return Ok(Some(Prompt::new(
                    Question::Weight(vertex),
                    label,
                    expression.weight(vertex).to_string(),
                )));
            }
            Question::Target(source) => Task::Pair(source, named(expression, text)?),
            Question::Weight(vertex) => {
                Task::Weigh(vertex, text.trim().parse().map_err(|error: ParseWeightError| error.to_string())?)
            }
            _ if text.is_empty() => return Ok(None),
            _ => {
                self.last_search = Some(text.into());
                Task::Find { text: text.into(), from: None, backward: false }
            }
        };
        self.start(task);
        Ok(None)
    }
}

fn named(expression: &Expression, text: &str) -> Result<VertexId, String> {
    // The answer must come within a key press.
    const MOST_COMPARED: usize = 2000;
    expression.identify(text, MOST_COMPARED).map_err(|error| match error {
        // The footer is narrow, and already shows the text.
        Unidentified::Unknown { hint, .. } => format!("no such vertex{hint}"),
        Unidentified::SharedLabel { names, .. } => format!("several have this label: {names}"),
    })
}
