//! The text of a note or an error, worded for a user of the program and for a programmer.

use std::fmt::Display;

use super::remedy::{Audience, Remedy};

/// A sentence that may name a [`Remedy`]. Anything that can be displayed converts to one that names none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    shown: String,
    for_programmers: String,
}

/// Like `format!`, where each `{}` takes a [`Remedy`] or another [`Message`]. Plain values go in by name.
macro_rules! message {
    ($text:literal $(, $part:expr)* $(,)?) => {
        $crate::formats::message::Message::new(|audience| format!($text $(, $part.worded(audience))*))
    };
}
pub(crate) use message;

impl Message {
    /// Makes a message by calling `word` once for each audience.
    pub fn new(word: impl Fn(Audience) -> String) -> Self {
        Self { shown: word(Audience::User), for_programmers: word(Audience::Programmer) }
    }

    /// All of `parts`, with `separator` between them.
    pub fn joined(parts: &[Self], separator: &str) -> Self {
        Self::new(|audience| {
            parts.iter().map(|part| part.worded(audience)).collect::<Vec<_>>().join(separator)
        })
    }

    /// Its text for `audience`.
    pub fn worded(&self, audience: Audience) -> &str {
        match audience {
            Audience::User => &self.shown,
            Audience::Programmer => &self.for_programmers,
        }
    }

    /// Its text, which names flags unless [`Self::for_programmers`] made it.
    pub fn text(&self) -> &str {
        &self.shown
    }

    /// The same message, whose `text` names the library's methods in place of flags.
    pub fn for_programmers(self) -> Self {
        self.for_programmers.into()
    }
}

impl<T: Display> From<T> for Message {
    fn from(text: T) -> Self {
        Self::new(|_| text.to_string())
    }
}

impl From<Remedy> for Message {
    fn from(remedy: Remedy) -> Self {
        Self::new(|audience| remedy.worded(audience))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_remedy_is_a_flag_or_a_method_and_users_text_stays() {
        let name = "--header";
        let inner = message!("pass {}", Remedy::Columns([1, 2]));
        let whole = message!("`{name}` is a vertex; {}", inner);
        assert_eq!(whole.text(), "`--header` is a vertex; pass --columns 2,3");
        assert_eq!(
            whole.for_programmers().text(),
            "`--header` is a vertex; pass ReadOptions::column_numbers(2, 3)"
        );
    }
}
