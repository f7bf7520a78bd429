//! From an event to a change of state.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Size};

use super::app::Purpose;
use super::editing::Leaving;
use super::panes::inside;
use super::prompt::Question;
use super::{App, Effect, Notice, Picker, Prompt, help_lines};
use crate::tui::content::Task;
use crate::tui::keys::{Action, DOWN, LEFT, Motion, RIGHT, UP, typed};
use crate::tui::work::Worker;

const MOST_TYPED_AHEAD: usize = 256;
/// The rows that one notch of the wheel scrolls.
const NOTCH: i64 = 3;

impl App {
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Mouse(mouse) if mouse.kind != MouseEventKind::Moved => self.point(mouse),
            Event::Paste(text) => {
                self.prompt.iter_mut().for_each(|prompt| prompt.insert(text.trim_end_matches(['\r', '\n'])));
                self.follow_filter();
            }
            Event::Resize(width, height) => {
                self.size = Size { width, height };
                self.effects.push_back(Effect::Repaint);
            }
            _ => return,
        }
        self.refresh();
    }

    fn press(&mut self, key: KeyEvent) {
        self.notice = None;
        self.session.iter_mut().for_each(|session| session.edit_summary = None);
        let action = Action::of(key);
        // A prompt takes every key but these, and even these if the key types a character, as `q` does.
        let is_global =
            matches!(action, Some(Action::Quit | Action::Suspend | Action::Repaint | Action::Cancel));
        if self.prompt.is_some() && !(is_global && typed(key).is_none()) {
            return self.type_in_prompt(key);
        }
        // Keys are queued until the first expression has loaded, and while an edit is running.
        let must_wait =
            self.session.as_ref().map_or(self.picker.is_none(), |session| session.jobs.revision.is_busy());
        // Among keys typed ahead, a `q` may be part of an answer to a prompt.
        let is_typing = typed(key).is_some() && self.typed_ahead.iter().any(opens_a_prompt);
        if must_wait && (!is_global || is_typing) {
            self.typed_ahead.extend((self.typed_ahead.len() < MOST_TYPED_AHEAD).then_some(Event::Key(key)));
        } else if self.help.is_some() && action == Some(Action::Quit) && typed(key).is_some() {
            self.help = None;
        } else if let Some(action) = action {
            self.act(action);
        }
    }

    fn act(&mut self, action: Action) {
        match action {
            Action::Quit => self.leave(Leaving::Quit),
            Action::Cancel => self.cancel(),
            Action::Suspend => self.effects.push_back(Effect::Suspend),
            Action::Repaint => self.effects.push_back(Effect::Repaint),
            Action::Help => self.help = self.help.xor(Some(0)),
            Action::Mouse => {
                self.captures_mouse ^= true;
                self.effects.push_back(Effect::CaptureMouse);
                self.notice = Notice::info(if self.captures_mouse {
                    "mouse on"
                } else {
                    "mouse off: the terminal selects text"
                });
            }
            Action::Move(motion) if self.help.is_some() => self.scroll_help(motion),
            _ if self.help.is_some() => {
                self.help = None;
                self.act(action);
            }
            _ if self.picker.is_some() => self.act_in_picker(action),
            Action::Open => self.picker = Some(Picker::new(&self.waker)),
            _ => self.notice = self.act_on_document(action),
        }
    }

    /// Closes the topmost thing that can be closed.
    fn cancel(&mut self) {
        if self.prompt.take().is_some() || self.help.take().is_some() {
            return self.follow_filter();
        }
        let has_panes = self.picker.is_none();
        if self
            .session
            .as_mut()
            .is_some_and(|session| has_panes && std::mem::take(&mut session.overview.is_open))
        {
            return;
        }
        if self.slow_work().is_some() {
            self.workers_mut().for_each(Worker::stop);
            self.notice = Notice::info("stopped");
            self.typed_ahead.clear();
            if self.session.is_none() && self.picker.is_none() {
                (self.picker, self.purpose) = (Some(Picker::new(&self.waker)), Purpose::Open);
            }
            self.session.iter_mut().for_each(|session| _ = session.player.halt());
        } else if let Some(session) = &mut self.session
            && self.picker.take().is_none()
            && !session.player.halt()
            && !session.clear_answers()
            && !std::mem::take(&mut session.shows_before)
            && !session.leave_pattern()
        {
            session.full_screen = false;
        }
    }

    fn scroll_help(&mut self, motion: Motion) {
        let page = inside(self.regions().body);
        let last = help_lines(page.width, &self.problems).len().saturating_sub(page.height.into());
        self.help =
            self.help.map(|top| top.saturating_add_signed(motion.rows(page.height) as isize).min(last));
    }

    pub(super) fn act_in_picker(&mut self, action: Action) {
        let page = inside(self.regions().body).height;
        let Some(picker) = &mut self.picker else { return };
        picker.failure = None;
        match action {
            Action::Move(LEFT) | Action::Parent => picker.go_up(),
            Action::Move(RIGHT) | Action::Enter => {
                if let Some(path) = picker.choose() {
                    self.leave(Leaving::Open(path));
                }
            }
            Action::Move(motion) => picker.advance(motion.rows(page)),
            Action::Find => self.prompt = Some(Prompt::new(Question::Filter, "Name or path", "")),
            _ => {}
        }
    }

    fn act_on_document(&mut self, action: Action) -> Option<Notice> {
        let session = self.session.as_mut()?;
        if session.overview.is_open && session.act_in_overview(action) {
            return None;
        }
        let origin = session.document.origin.clone();
        match action {
            Action::Find | Action::Pair | Action::Weigh | Action::Save => self.ask(action),
            Action::Change(change) => return self.change(change),
            Action::Copy => {
                let Some(value) = session.value_to_copy() else {
                    return Notice::problem("there is no value to copy yet");
                };
                self.effects.push_back(Effect::Copy(value.clone()));
                return Notice::info(format!("copied {value}"));
            }
            Action::Edit if origin.is_file() => match self.failure.as_ref().and_then(|broken| broken.line) {
                Some(line) => self.effects.push_back(Effect::Edit { file: origin.path, line }),
                None => {
                    let edge = session.current_discrepancy().and_then(|(_, one)| one.edge);
                    session.start(Task::Locate(session.outline.cursor(), edge));
                }
            },
            Action::Edit => {
                return Notice::problem(format!(
                    "this is no file; {} saves a copy to edit",
                    Action::Save.key()
                ));
            }
            Action::Reweigh if origin.can_be_read_again() => self.leave(Leaving::Reweigh),
            Action::Reweigh => {
                return Notice::problem("a pipe cannot be read again; start with --edge-weights or --hops");
            }
            Action::Reload => {
                session.jobs.all_mut().for_each(Worker::resume);
                if let Some(trial) = &session.document.trial {
                    (session.document, session.inquiry) = (trial.original.clone(), None);
                    return Notice::info("back to the file's weights");
                }
                if origin.is_file() || origin.can_be_read_again() && session.history.is_unsaved() {
                    self.leave(Leaving::Reload);
                }
            }
            Action::Problem(_) => {
                // Esc stops all work, so stopping a slow problem also stopped the picture and the map.
                session.jobs.picture.resume();
                session.jobs.survey.resume();
                return session.act(action);
            }
            _ => return session.act(action),
        }
        None
    }

    fn type_in_prompt(&mut self, key: KeyEvent) {
        let Some(prompt) = &mut self.prompt else { return };
        match (key.code, &prompt.question) {
            (KeyCode::Enter, _) => return self.submit(),
            (_, Question::Overwrite(_) | Question::Discard(_)) => {
                prompt.edit(key);
                return self.submit();
            }
            (KeyCode::Up, Question::Filter) => self.act_in_picker(Action::Move(UP)),
            (KeyCode::Down, Question::Filter) => self.act_in_picker(Action::Move(DOWN)),
            (KeyCode::Up | KeyCode::BackTab, _) => self.move_among_suggestions(-1),
            (KeyCode::Down, _) => self.move_among_suggestions(1),
            (KeyCode::Tab, _) => self.complete(),
            _ => prompt.edit(key),
        }
        self.follow_filter();
    }

    /// Gives the picker the text of its filter prompt, or clears the filter if that prompt is closed.
    pub(super) fn follow_filter(&mut self) {
        let filter = self.prompt.as_ref().filter(|prompt| prompt.question == Question::Filter);
        self.picker
            .iter_mut()
            .for_each(|picker| picker.set_filter(filter.map_or("", |prompt| prompt.text())));
    }

    fn point(&mut self, mouse: MouseEvent) {
        let at = Position { x: mouse.column, y: mouse.row };
        let motion = match mouse.kind {
            MouseEventKind::ScrollUp => UP,
            MouseEventKind::ScrollDown => DOWN,
            MouseEventKind::ScrollLeft => LEFT,
            MouseEventKind::ScrollRight => RIGHT,
            MouseEventKind::Down(MouseButton::Left) if self.prompt.is_none() => return self.click(at),
            _ => return,
        };
        match (&mut self.picker, &mut self.session) {
            _ if self.help.is_some() => (0..NOTCH).for_each(|_| self.scroll_help(motion)),
            (Some(picker), _) => picker.advance(motion.rows(1)),
            (None, Some(session)) if session.overview.is_open => session.move_in_overview(motion),
            (None, Some(session)) => {
                let pane = session.pane_at(at).unwrap_or(session.focus);
                session.scroll(pane, NOTCH * motion.rows(1), NOTCH * motion.columns());
            }
            (None, None) => {}
        }
    }

    fn click(&mut self, at: Position) {
        let list = inside(self.regions().picker()[0]);
        self.notice = None;
        match (&mut self.picker, &mut self.session) {
            _ if self.help.is_some() => self.help = None,
            (Some(picker), _) => {
                if list.contains(at) && picker.click(usize::from(at.y - list.y)) {
                    self.act_in_picker(Action::Enter);
                }
            }
            (None, Some(session)) if session.overview.is_open => session.click_in_overview(at.y),
            (None, Some(session)) => session.click(at),
            (None, None) => {}
        }
    }
}

fn opens_a_prompt(event: &Event) -> bool {
    let action = event.as_key_event().and_then(Action::of);
    matches!(action, Some(Action::Find | Action::Pair | Action::Weigh | Action::Save | Action::Change(_)))
}
