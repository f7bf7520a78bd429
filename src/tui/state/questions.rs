//! The prompts: what each asks, and what becomes of its answer.

use std::path::PathBuf;

use super::prompt::{Question, expand_home};
use super::{App, Notice, Prompt, Session, View};
use crate::edit::Edit;
use crate::expr::{Expression, NodeId, Unidentified, VertexId};
use crate::formats::export::Form;
use crate::tui::content::{Save, Scope, Suggest, Suggestion, Task, best_vertex};
use crate::tui::keys::Action;
use crate::tui::words::{typed_name, vertex_name};
use crate::tui::work::Worker;
use crate::weight::ParseWeightError;

impl App {
    pub(super) fn ask(&mut self, action: Action) {
        let Some(session) = &mut self.session else { return };
        session.player.halt();
        let name = session.proposed_vertex().map_or("", |vertex| typed_name(session.expression(), vertex));
        self.prompt = Some(match action {
            Action::Pair => Prompt::new(Question::Source, "From vertex", name),
            Action::Weigh => Prompt::new(Question::Vertex, "Try a weight for vertex", name),
            Action::Save if self.saving.is_busy() => return,
            Action::Save => Prompt::new(
                Question::SaveAs,
                "Save as (.yaml, .html, .svg, .dot, …)",
                session.document.origin.name_for_a_copy(),
            ),
            _ => Prompt::new(Question::Find, "Find", ""),
        });
    }

    pub(super) fn request_suggestions(&mut self) {
        let suggest = self.prompt.as_ref().zip(self.session.as_ref()).and_then(|(prompt, session)| {
            let only_vertices = matches!(
                prompt.question,
                Question::Source
                    | Question::Target(_)
                    | Question::Vertex
                    | Question::Tail
                    | Question::Head(_)
            );
            let is_typed = !prompt.is_proposal && !prompt.text().is_empty();
            (is_typed && (only_vertices || prompt.question == Question::Find)).then(|| Suggest {
                document: session.document.clone(),
                text: prompt.text().into(),
                only_vertices,
            })
        });
        self.suggesting.want(suggest);
    }

    /// The matches for the prompt's text. Until they arrive, the matches for its previous text stand in.
    pub fn suggestion(&self) -> Option<&Suggestion> {
        let (job, found) = self.suggesting.recent()?;
        let wanted = self.suggesting.wanted()?;
        (job.document == wanted.document && job.only_vertices == wanted.only_vertices).then_some(found)
    }

    fn suggested(&self, position: usize) -> Option<NodeId> {
        self.suggestion()?.nodes.get(position).copied()
    }

    pub(super) fn move_among_suggestions(&mut self, by: isize) {
        let count = self.suggestion().map_or(0, |found| found.nodes.len());
        if let Some(prompt) = self.prompt.as_mut().filter(|_| count > 0) {
            prompt.picked = Some((prompt.picked.unwrap_or(0) + count).saturating_add_signed(by) % count);
        }
    }

    /// Replaces the prompt's text by the picked match, or else by the best.
    pub(super) fn complete(&mut self) {
        let node = self.prompt.as_ref().and_then(|prompt| self.suggested(prompt.picked.unwrap_or(0)));
        if let (Some(node), Some(prompt), Some(session)) = (node, &mut self.prompt, &self.session) {
            let node = session.expression().node(node);
            prompt.is_proposal = true;
            let name = node.vertex().map(|vertex| typed_name(session.expression(), vertex));
            prompt.insert(name.or(node.label()).unwrap_or(node.keyword()));
        }
    }

    /// Acts on the prompt's answer. The prompt closes, leads to the next question, or stays with a complaint.
    pub(super) fn submit(&mut self) {
        let picked = self.prompt.as_ref().and_then(|prompt| self.suggested(prompt.picked?));
        let best = self.suggesting.current().and_then(|found| found.nodes.first().copied());
        let Some(mut prompt) = self.prompt.take() else { return };
        let next = match (&prompt.question, &mut self.session) {
            (Question::Filter, _) => {
                self.act_in_picker(Action::Enter);
                return self.follow_filter();
            }
            (Question::Overwrite(path), _) if prompt.text().eq_ignore_ascii_case("y") => {
                return self.save(path.clone(), true);
            }
            (Question::Discard(leaving), _) if prompt.text().eq_ignore_ascii_case("y") => {
                return self.leave_anyway(leaving.clone());
            }
            (Question::Discard(_), _) => {
                return self.notice =
                    Notice::info(format!("the edits are kept; {} saves them", Action::Save.key()));
            }
            (Question::Overwrite(_), _) => return self.notice = Notice::info("not saved"),
            (Question::SaveAs, _) if prompt.text().is_empty() => Err("type a file name".into()),
            (Question::SaveAs, _) => match expand_home(prompt.text()) {
                path if Form::of(&path).is_none() => Err("try .yaml .html .svg .dot or .graphml".into()),
                path if path.symlink_metadata().is_err() => return self.save(path, false),
                path => {
                    let is_open =
                        self.session.as_ref().is_some_and(|session| session.document.origin.path == path);
                    let label = match is_open && self.is_behind_its_file {
                        true => "It has changed on disk. Replace it? (y/n)",
                        false => "Replace the existing file? (y/n)",
                    };
                    Ok(Some(Prompt::new(Question::Overwrite(path), label, "")))
                }
            },
            (Question::Formula(_) | Question::Head(_), _) if self.loading.is_busy() => {
                Err("not yet: the file is being read again".into())
            }
            (question, Some(session)) => {
                session.answer(question, Answer { text: prompt.text(), picked, best })
            }
            (_, None) => Ok(None),
        };
        self.prompt = next.unwrap_or_else(|complaint| {
            (prompt.complaint, prompt.is_proposal) = (Some(complaint), true);
            Some(prompt)
        });
    }

    fn save(&mut self, path: PathBuf, replace: bool) {
        if let (Some(session), Some(form)) = (&self.session, Form::of(&path)) {
            let is_map = session.saves_map() && form != Form::Page;
            let row_id =
                if is_map { session.expression().root().id().into() } else { session.outline.cursor() };
            let (figure, problem) = (session.figure(row_id), session.problem);
            self.saving.restart(Save { path, form, figure, is_map, problem, replace });
        }
    }
}

/// What was typed, the match that the arrows went to, and the best match if that is known yet.
#[derive(Clone, Copy)]
struct Answer<'t> {
    text: &'t str,
    picked: Option<NodeId>,
    best: Option<NodeId>,
}

impl Session {
    /// Whether a saved figure is the map instead of the picture. It is whichever of the two shows, or else
    /// the one that the document opens on.
    fn saves_map(&self) -> bool {
        match self.graph.view {
            View::Picture => false,
            View::Map => self.document.has_map,
            _ => self.document.prefers_map,
        }
    }

    /// Acts on `answer`. Returns the next question, or what is wrong with the answer.
    fn answer(&mut self, question: &Question, answer: Answer<'_>) -> Result<Option<Prompt>, String> {
        let (expression, text) = (self.expression(), answer.text);
        let task = match *question {
            Question::Source => {
                let source = named(expression, answer)?;
                let label = format!("From {} to vertex", vertex_name(expression, source));
                return Ok(Some(Prompt::new(Question::Target(source), label, "")));
            }
            Question::Tail => {
                let tail = named(expression, answer)?;
                let label = format!("Add or remove the edge from {} to", vertex_name(expression, tail));
                return Ok(Some(Prompt::new(Question::Head(tail), label, "")));
            }
            Question::Head(tail) => {
                self.start_edit(Edit::Toggle([tail, named(expression, answer)?]));
                return Ok(None);
            }
            Question::Formula(node) if !text.trim().is_empty() => {
                self.start_edit(Edit::Replace(node, text.into()));
                return Ok(None);
            }
            Question::Formula(_) => return Ok(None),
            Question::Vertex => {
                let vertex = named(expression, answer)?;
                let label = format!("Weight of {}", vertex_name(expression, vertex));
                return Ok(Some(Prompt::new(
                    Question::Weight(vertex),
                    label,
                    expression.weight(vertex).to_string(),
                )));
            }
            Question::Target(source) => Task::Pair([source, named(expression, answer)?], Scope::Whole),
            Question::Weight(vertex) => {
                Task::Weigh(vertex, text.trim().parse().map_err(|error: ParseWeightError| error.to_string())?)
            }
            _ if text.is_empty() => return Ok(None),
            _ => {
                let picked = answer.picked.map(|node| (node, expression.node(node).vertex()));
                self.last_search = Some(text.into());
                if let Some((node, vertex)) = picked {
                    self.go_to_match(node, vertex);
                    return Ok(None);
                }
                Task::Find { text: text.into(), from: None, backward: false }
            }
        };
        self.start(task);
        Ok(None)
    }
}

/// The vertex that was picked, or has that name or label, or else matches best.
fn named(expression: &Expression, Answer { text, picked, best }: Answer<'_>) -> Result<VertexId, String> {
    // This runs on the drawing thread, so only a bounded number of names are compared.
    const MOST_COMPARED: usize = 2000;
    let vertex = |node: NodeId| expression.node(node).vertex();
    if let Some(vertex) = picked.and_then(vertex) {
        return Ok(vertex);
    }
    expression.identify(text, MOST_COMPARED).or_else(|error| match error {
        Unidentified::Unknown { .. } if text.trim().is_empty() => Err("type a name or a label".into()),
        // The complaint does not quote the text, since the footer is narrow and already shows it.
        Unidentified::Unknown { hint, .. } => (best.and_then(vertex))
            .or_else(|| best_vertex(expression, text, 10 * MOST_COMPARED))
            .ok_or(format!("no such vertex{hint}")),
        Unidentified::SharedLabel { names, .. } => Err(format!("several have this label: {names}")),
    })
}
