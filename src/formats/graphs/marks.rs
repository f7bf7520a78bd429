//! Columns and keys in which each edge says whether it has a direction.

use super::options::Direction;
use super::scan::{is_any, truth};
use super::vocabulary::one_word;

/// The direction that one edge is marked with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Forward,
    /// It is an arc from its second end to its first.
    Backward,
    BothWays,
}

impl Mark {
    /// The mark that an arrow between two names stands for, if `text` is an arrow.
    pub fn of_arrow(text: &str) -> Option<Self> {
        match text {
            "->" | "-->" | "=>" | "==>" | "→" | "⟶" | "⇒" => Some(Self::Forward),
            "<-" | "<--" | "←" | "⟵" => Some(Self::Backward),
            "--" | "<->" | "<-->" | "<=>" | "↔" => Some(Self::BothWays),
            _ => None,
        }
    }

    pub fn direction(self) -> Direction {
        Direction::of(self != Self::BothWays)
    }

    fn of(direction: Direction) -> Self {
        if direction == Direction::Directed { Self::Forward } else { Self::BothWays }
    }
}

/// Whether an arrow stands somewhere in `text`.
pub fn has_arrow(text: &str) -> bool {
    ["->", "<-", "=>", "--", "→", "←", "↔"].iter().any(|arrow| text.contains(arrow))
}

/// The way in which a column gives its marks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Marking {
    /// True means an arc.
    Directed,
    /// True means an arc. So does OpenStreetMap's -1, for an arc that runs backward.
    OneWay,
    /// True means an undirected edge.
    BothWays,
    /// Words such as directed, mutual or one-way, as in Gephi's `Type`.
    Type,
    /// The arrowheads of vis.js: `to`, `from` or both.
    Arrowheads,
}

impl Marking {
    /// The marking of a column with this `name`, if the name is about direction.
    pub fn of(name: &str) -> Option<Self> {
        let word = one_word(name);
        Some(match word.strip_prefix("is").unwrap_or(&word) {
            "directed" | "directional" => Self::Directed,
            "oneway" | "unidirectional" => Self::OneWay,
            "undirected" | "bidirectional" | "bidirected" | "twoway" | "bothways" => Self::BothWays,
            "type" | "direction" => Self::Type,
            "arrows" => Self::Arrowheads,
            _ => return None,
        })
    }

    /// The mark that `value` stands for in such a column, if the value is recognised.
    pub fn mark(self, value: &str) -> Option<Mark> {
        match self {
            Self::OneWay if is_any(value, &["-1", "-1.0", "−1", "reverse"]) => Some(Mark::Backward),
            Self::Directed | Self::OneWay => {
                truth(value).map(Direction::of).or_else(|| Direction::named(value)).map(Mark::of)
            }
            Self::BothWays => truth(value).map(|is_edge| Mark::of(Direction::of(!is_edge))),
            Self::Type if is_any(value, &["one-way", "one way", "oneway"]) => Some(Mark::Forward),
            Self::Type if is_any(value, &["two-way", "two way", "twoway"]) => Some(Mark::BothWays),
            Self::Type => Direction::named(value).map(Mark::of),
            Self::Arrowheads => match [value.contains("to"), value.contains("from")] {
                [true, true] => Some(Mark::BothWays),
                [true, false] => Some(Mark::Forward),
                [false, true] => Some(Mark::Backward),
                [false, false] => None,
            },
        }
    }

    /// The direction of an edge with no mark, in the markings where only the exceptions are marked.
    pub fn of_unmarked(self) -> Option<Direction> {
        match self {
            Self::Directed | Self::Type => None,
            Self::OneWay | Self::Arrowheads => Some(Direction::Undirected),
            Self::BothWays => Some(Direction::Directed),
        }
    }
}
