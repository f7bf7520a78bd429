//! The arrows that people type between two names.

use super::options::Direction;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arrow {
    Forward,
    Backward,
    /// It has two heads, or none.
    Line,
}

impl Arrow {
    pub fn of(text: &str) -> Option<Self> {
        match text {
            "->" | "-->" | "=>" | "==>" | "→" | "⟶" | "⇒" => Some(Self::Forward),
            "<-" | "<--" | "←" | "⟵" => Some(Self::Backward),
            "--" | "<->" | "<-->" | "<=>" | "↔" => Some(Self::Line),
            _ => None,
        }
    }

    /// Whether one stands somewhere in `text`.
    pub fn is_in(text: &str) -> bool {
        ["->", "<-", "=>", "--", "→", "←", "↔"].iter().any(|arrow| text.contains(arrow))
    }

    pub fn direction(self) -> Direction {
        Direction::of(self != Self::Line)
    }
}
