//! A question in the footer, and the line that the user types for it.

use std::path::PathBuf;

use crossterm::event::{KeyCode, KeyEvent};
use tui_input::{Input, InputRequest};

use super::editing::Leaving;
use crate::expr::{NodeId, VertexId};
use crate::tui::keys::typed;

/// The longest input of a prompt. Longer text is no name or path, and would slow every frame.
const MOST_BYTES: usize = 4096;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Question {
    Find,
    /// The first of two vertices to ask about. `Target` asks for the second.
    Source,
    Target(VertexId),
    /// The vertex to try a weight for. `Weight` asks for the weight.
    Vertex,
    Weight(VertexId),
    /// The first end of an edge to add or remove. `Head` asks for the second.
    Tail,
    Head(VertexId),
    Formula(NodeId),
    Discard(Leaving),
    SaveAs,
    Overwrite(PathBuf),
    /// The text that filters the picker's list.
    Filter,
}

pub struct Prompt {
    pub(super) question: Question,
    /// The question in words.
    pub label: String,
    line: Input,
    /// Whether the text is only a proposal, which typing replaces.
    pub is_proposal: bool,
    /// Why the last answer was rejected.
    pub complaint: Option<String>,
    /// The position of the suggested match that the user has picked with the arrow keys.
    pub picked: Option<usize>,
}

impl Prompt {
    pub(super) fn new(question: Question, label: impl Into<String>, proposal: impl Into<String>) -> Self {
        let text = Some(proposal.into()).filter(|text| text.len() <= MOST_BYTES).unwrap_or_default();
        Self {
            question,
            label: label.into(),
            is_proposal: !text.is_empty(),
            line: Input::new(text),
            complaint: None,
            picked: None,
        }
    }

    pub fn text(&self) -> &str {
        self.line.value()
    }

    /// The text before the cursor, and the rest.
    pub fn split_at_cursor(&self) -> (&str, &str) {
        let text = self.text();
        text.split_at(text.char_indices().nth(self.line.cursor()).map_or(text.len(), |(offset, _)| offset))
    }

    /// Whether the question holds the number of a vertex or a node. Such a prompt must close when the
    /// expression changes, since the numbers may change too.
    pub(super) fn names_a_vertex(&self) -> bool {
        matches!(
            self.question,
            Question::Target(_) | Question::Weight(_) | Question::Head(_) | Question::Formula(_)
        )
    }

    /// Treats the text as typed instead of proposed, and puts the cursor at `column`, counted from 1.
    pub(super) fn point_at(&mut self, column: Option<usize>) {
        self.is_proposal = false;
        column.into_iter().for_each(|column| _ = self.line.handle(InputRequest::SetCursor(column - 1)));
    }

    pub(super) fn insert(&mut self, more: &str) {
        if std::mem::take(&mut self.is_proposal) {
            self.line.reset();
        }
        if self.text().len() + more.len() <= MOST_BYTES {
            for c in more.chars() {
                self.line.handle(InputRequest::InsertChar(c));
            }
        }
        (self.complaint, self.picked) = (None, None);
    }

    pub(super) fn edit(&mut self, key: KeyEvent) {
        if let Some(c) = typed(key) {
            return self.insert(c.encode_utf8(&mut [0; 4]));
        }
        // Any character that gets here came with Ctrl or Alt, and means what Ctrl with it does in a shell.
        self.line.handle(match key.code {
            KeyCode::Backspace | KeyCode::Char('h') => InputRequest::DeletePrevChar,
            KeyCode::Delete => InputRequest::DeleteNextChar,
            KeyCode::Char('u') => InputRequest::DeleteFromStart,
            KeyCode::Char('w') => InputRequest::DeletePrevWord,
            KeyCode::Left => InputRequest::GoToPrevChar,
            KeyCode::Right => InputRequest::GoToNextChar,
            KeyCode::Home | KeyCode::Char('a') => InputRequest::GoToStart,
            KeyCode::End | KeyCode::Char('e') => InputRequest::GoToEnd,
            _ => return,
        });
        (self.is_proposal, self.complaint, self.picked) = (false, None, None);
    }
}

/// The path that `text` names, where `~/` is the home folder as in a shell.
pub fn expand_home(text: &str) -> PathBuf {
    text.strip_prefix("~/").zip(std::env::home_dir()).map_or(text.into(), |(rest, home)| home.join(rest))
}

#[cfg(test)]
mod tests {
    use crossterm::event::KeyModifiers;

    use super::*;

    #[test]
    fn control_w_erases_one_word() {
        let mut prompt = Prompt::new(Question::Find, "Find", "");
        prompt.insert("Jean Valjean");
        prompt.edit(KeyEvent::new(KeyCode::Char('w'), KeyModifiers::CONTROL));
        assert_eq!(prompt.text(), "Jean ");
    }

    #[test]
    fn keys_edit_at_the_cursor_among_wide_characters() {
        let mut prompt = Prompt::new(Question::Find, "Find", "proposal");
        prompt.insert("Zoë東x");
        for code in [KeyCode::Left, KeyCode::Backspace, KeyCode::Char('é')] {
            prompt.edit(code.into());
        }
        assert_eq!(prompt.split_at_cursor(), ("Zoëé", "x"));
        prompt.edit(KeyEvent::new(KeyCode::Char('u'), KeyModifiers::CONTROL));
        prompt.insert(&"y".repeat(MOST_BYTES));
        assert_eq!(prompt.split_at_cursor(), ("", "x"));
    }
}
