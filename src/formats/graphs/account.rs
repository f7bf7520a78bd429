//! The note that says how a graph file was read.

use super::options::Options;
use crate::formats::message::{Message, message};
use crate::formats::{EdgeWeightUse, Note, Remedy};
use crate::text::quoted;

/// What a file was taken for.
#[derive(Default)]
pub struct Account {
    /// Its format, such as "CSV with line 1 as the header".
    pub format: Message,
    /// Whether any of this was guessed, so that it is worth saying even if nothing else is.
    pub is_guessed: bool,
    pub ends: Option<Ends>,
}

/// Where the ends of the edges were.
pub struct Ends {
    /// How edges join them: "between columns 1 and 2".
    between: String,
    /// How arcs run: "from column 1 to column 2".
    along: String,
    /// Whether the table has other columns.
    has_choice: bool,
}

impl Ends {
    /// These two of the columns that have these `names`, or none.
    pub fn in_columns(columns: [usize; 2], names: &[&str], has_choice: bool) -> Self {
        let [tail, head] = columns.map(|column| column + 1);
        let (between, along) = match columns.map(|column| names.get(column).filter(|name| !name.is_empty())) {
            [Some(tail), Some(head)] => {
                let [tail, head] = [tail, head].map(|name| quoted(name));
                (format!("between {tail} and {head}"), format!("from {tail} to {head}"))
            }
            _ => {
                (format!("between columns {tail} and {head}"), format!("from column {tail} to column {head}"))
            }
        };
        Self { between, along, has_choice }
    }

    pub fn of_a_matrix() -> Self {
        Self {
            between: "between row and column".into(),
            along: "from row to column".into(),
            has_choice: false,
        }
    }
}

impl Account {
    /// The note for a graph that is `directed` or not. `is_assumed` says that neither the file nor
    /// the user gave a direction. A file that says everything itself needs no note.
    pub fn note(
        &self,
        directed: bool,
        is_assumed: bool,
        weights: &EdgeWeightUse,
        options: &Options,
    ) -> Option<Note> {
        let ignored = weights.advice();
        if !self.is_guessed && !is_assumed && ignored.is_none() {
            return None;
        }
        let mut edges = String::from(if directed { "arcs" } else { "undirected edges" });
        let mut hints = Vec::new();
        if let Some(ends) = &self.ends {
            edges = format!("{edges} {}", if directed { &ends.along } else { &ends.between });
            hints.extend(ends.has_choice.then(|| message!("{} picks others", Remedy::AnyColumns)));
        }
        if is_assumed && options.usual_direction.is_some() {
            hints.push("as in the graph to compare with, since this file gives no direction".into());
        } else if is_assumed {
            hints.push(message!("{} reads arcs", Remedy::Directed));
        }
        let hints =
            if hints.is_empty() { "".into() } else { message!(" ({})", Message::joined(&hints, ", ")) };
        let parts = [Some(message!("read {}; {edges}{}", self.format, hints)), ignored];
        Some(Note::info(Message::joined(&Vec::from_iter(parts.into_iter().flatten()), "; ")))
    }
}
