//! Editing the expression: the keys, undo and redo, and the question before edits are lost.

use std::path::PathBuf;

use super::app::Purpose;
use super::panes::inside;
use super::prompt::Question;
use super::{App, Notice, Prompt, Session};
use crate::edit::Edit;
use crate::formats::export::Form;
use crate::formats::load::LoadOptions;
use crate::text::printable;
use crate::tui::content::{Foresee, Revise};
use crate::tui::keys::Change;
use crate::tui::model::{Document, Origin, Way};
use crate::tui::words::{self, typed_name};
use crate::tui::work::Worker;

/// An action that would lose unsaved edits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Leaving {
    Quit,
    Open(PathBuf),
    Reload,
    Reweigh,
    ChangedOnDisk,
}

impl Session {
    /// The job that makes `edit`. Weights that are being tried show on the screen, so they become edits too.
    fn revise(&self, edit: Edit) -> Revise {
        let tried = self.document.trial.iter().flat_map(|trial| &trial.vertices);
        let weights = tried.map(|&vertex| Edit::Weigh(vertex, self.expression().weight(vertex)));
        let (start, edits) = (Document::as_written(&self.document).clone(), weights.chain([edit]).collect());
        Revise { document: self.document.clone(), way: Way { start, edits, position: None } }
    }

    pub(super) fn start_edit(&mut self, edit: Edit) {
        self.jobs.revision.restart(self.revise(edit));
    }
}

impl App {
    pub(super) fn change(&mut self, change: Change) -> Option<Notice> {
        let is_busy = self.loading.is_busy() || self.saving.is_busy();
        let session = self.session.as_mut()?;
        if is_busy {
            return Notice::problem("not yet: the expression is still being read or saved");
        }
        session.player.halt();
        let (row, pair) = (session.selected(), session.pair_at_cursor());
        let node = row.node.id();
        match change {
            Change::Undo | Change::Redo => {
                let Some(way) = session.history.way_by(if change == Change::Undo { -1 } else { 1 }) else {
                    return Notice::info(if change == Change::Undo {
                        "nothing to undo"
                    } else {
                        "nothing to redo"
                    });
                };
                session.jobs.revision.restart(Revise { document: session.document.clone(), way });
            }
            Change::Edge => match pair {
                Some(ends) => session.start_edit(Edit::Toggle(ends)),
                None => {
                    let vertex = session
                        .proposed_vertex()
                        .map_or("", |vertex| typed_name(session.expression(), vertex));
                    self.prompt = Some(Prompt::new(Question::Tail, "Add or remove the edge from", vertex));
                }
            },
            _ if row.host.is_some() => {
                return Notice::problem("select the pattern's subst to edit");
            }
            Change::Formula => {
                let label = match row.node.parent() {
                    None if row.node.vertex_count() == 0 => "Formula".into(),
                    _ => format!("Replace {} by", words::short_name(row.node)),
                };
                self.prompt = Some(Prompt::new(Question::Formula(node), label, ""));
            }
            Change::Remove => session.start_edit(Edit::Remove(node)),
            Change::Decompose => session.start_edit(Edit::Decompose(node)),
        }
        None
    }

    pub fn asks_for_a_formula(&self) -> bool {
        self.prompt.as_ref().is_some_and(|prompt| matches!(prompt.question, Question::Formula(_)))
    }

    pub(super) fn request_foresight(&mut self) {
        let foresee = |(prompt, session): (&Prompt, &Session)| match prompt.question {
            Question::Formula(node) if !prompt.text().trim().is_empty() => Some(Foresee {
                revise: session.revise(Edit::Replace(node, prompt.text().into())),
                size: inside(self.regions().formula()[1]).as_size(),
            }),
            _ => None,
        };
        let job = self.prompt.as_ref().zip(self.session.as_ref()).and_then(foresee);
        self.foreseeing.want(job);
    }

    pub(super) fn accept_revision(&mut self) {
        let Some(session) = &mut self.session else { return };
        let Some((Revise { way, .. }, outcome)) = session.jobs.revision.take() else { return };
        match (&*outcome, way.edits.last().filter(|_| way.position.is_none())) {
            (Ok(revision), _) => {
                session.history.arrive(&way, &revision.document);
                let was_empty = session.expression().root().vertex_count() == 0;
                session.replace_document(revision.document.clone());
                if was_empty {
                    session.start_afresh();
                }
                session.edit_summary = Some(revision.summary.clone());
                self.prompt.take_if(|prompt| prompt.names_a_vertex());
                self.notice = Notice::info(&revision.summary);
                return self.take_up_typed_ahead();
            }
            // The prompt opens again with the refused formula, and with the cursor at the fault.
            (Err(refusal), Some(Edit::Replace(node, text))) if self.prompt.is_none() => {
                let mut prompt = Prompt::new(Question::Formula(*node), "Formula", text);
                prompt.point_at(refusal.column);
                prompt.complaint = Some(refusal.reason.clone());
                self.prompt = Some(prompt);
            }
            (Err(refusal), _) => self.notice = Notice::problem(printable(&refusal.reason)),
        }
        // The edit failed, and the keys that were typed ahead were meant for its result.
        self.typed_ahead.clear();
    }

    /// Whether there are unsaved edits. An edit that is still running counts too.
    pub fn has_unsaved_edits(&self) -> bool {
        self.session
            .as_ref()
            .is_some_and(|session| session.history.is_unsaved() || session.jobs.revision.is_busy())
    }

    /// Carries out `leaving`, but asks first if edits would be lost.
    pub(super) fn leave(&mut self, leaving: Leaving) {
        // Repeating the action while its question is open, as with a second Ctrl-C, means yes.
        let is_repeated =
            self.prompt.as_ref().is_some_and(|prompt| prompt.question == Question::Discard(leaving.clone()));
        // During a save, quitting needs no question: it waits for the save, and is called off if that fails.
        let is_being_saved =
            self.saving.is_busy() && self.saving.wanted().is_some_and(|save| save.form == Form::Instance);
        if is_repeated || leaving == Leaving::Quit && is_being_saved || !self.has_unsaved_edits() {
            return self.leave_anyway(leaving);
        }
        let label = match leaving {
            Leaving::Quit => "Quit and lose the unsaved edits? (y/n)",
            Leaving::Open(_) => "Open it and lose the unsaved edits? (y/n)",
            Leaving::Reload | Leaving::Reweigh => "Read again and lose the unsaved edits? (y/n)",
            Leaving::ChangedOnDisk => "The file changed. Lose your edits and reload? (y/n)",
        };
        self.is_behind_its_file |= leaving == Leaving::ChangedOnDisk;
        self.prompt = Some(Prompt::new(Question::Discard(leaving), label, ""));
    }

    pub(super) fn leave_anyway(&mut self, leaving: Leaving) {
        let origin = self.session.as_ref().map(|session| session.document.origin.clone());
        match (leaving, origin, &mut self.session) {
            (Leaving::Quit, ..) => self.quitting = true,
            (Leaving::Open(path), ..) => self.load(Origin::picked(path), Purpose::Open),
            (Leaving::Reweigh, Some(mut origin), Some(session)) => {
                origin.weights = session
                    .document
                    .weighing
                    .after(&session.asked_weights, &origin.options.graph.edge_weights);
                session.asked_weights = origin.weights.clone();
                self.load(origin, Purpose::Reweigh);
            }
            (_, Some(origin), _) => self.load(origin, Purpose::Reload),
            (_, None, _) => {}
        }
    }

    /// Makes the file that was just saved at `path` the open one. An unedited copy of the user's own file is
    /// the exception: the original then stays open.
    pub(super) fn follow_saved(&mut self, path: PathBuf) {
        let Some(session) = &mut self.session else { return };
        let origin = &session.document.origin;
        if session.history.has_edits() || !origin.is_file() || origin.was_saved_here {
            let saved = Origin {
                against: origin.against.clone(),
                was_saved_here: true,
                ..Origin::new(path, LoadOptions::default())
            };
            session.history.mark_saved();
            self.load(saved, Purpose::Follow);
        }
    }
}
