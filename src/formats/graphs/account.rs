//! The note that says how a graph file was read.

use super::options::Options;
use crate::formats::message::{Message, message};
use crate::formats::{EdgeWeightUse, Note, Remedy};
use crate::text::quoted;

/// How a file was interpreted, kept for the note that tells the user.
#[derive(Default)]
pub struct Account {
    /// Its format, such as "CSV with line 1 as the header".
    pub format: Message,
    /// Whether any of this was guessed. If so, the note is given even when there is nothing else to say.
    pub is_guessed: bool,
    pub ends: Option<Ends>,
}

/// Where in a table the two ends of each edge were found.
pub struct Ends {
    /// In words, where the tails were and where the heads were, such as "column 1" and "column 2".
    places: [String; 2],
    columns: [usize; 2],
    /// Whether the table has other columns that the user might have meant.
    has_choice: bool,
    is_matrix: bool,
}

impl Ends {
    /// Ends in these two `columns`, counted from 0. `names` is the header, and is empty if there is none.
    pub fn in_columns(columns: [usize; 2], names: &[&str], has_choice: bool) -> Self {
        let places = match columns.map(|column| names.get(column).filter(|name| !name.is_empty())) {
            [Some(tail), Some(head)] => [tail, head].map(|name| quoted(name)),
            _ => columns.map(|column| format!("column {}", column + 1)),
        };
        Self { places, columns, has_choice, is_matrix: false }
    }

    pub fn of_a_matrix() -> Self {
        Self { places: ["row".into(), "column".into()], columns: [0, 1], has_choice: false, is_matrix: true }
    }

    /// The places as a phrase, such as "from column 1 to column 2" or "between columns 1 and 2".
    fn in_words(&self, directed: bool) -> String {
        let [tail, head] = &self.places;
        match [tail, head].map(|place| place.strip_prefix("column ")) {
            _ if directed => format!("from {tail} to {head}"),
            [Some(tail), Some(head)] => format!("between columns {tail} and {head}"),
            _ => format!("between {tail} and {head}"),
        }
    }
}

impl Account {
    /// The note for a table of groups.
    pub fn note_on_groups(&self, options: &Options) -> Note {
        let sides = match &self.ends {
            Some(Ends { is_matrix: false, places: [members, groups], .. }) => {
                format!("; members in {members} and groups in {groups}")
            }
            Some(_) if options.swaps_sides() => "; a column is a member, and a row a group".into(),
            Some(_) => "; a row is a member, and a column a group".into(),
            None => String::new(),
        };
        let hint = match &self.ends {
            _ if options.columns.is_some() => "".into(),
            Some(Ends { has_choice: true, .. }) => message!(" ({} picks others)", Remedy::AnyColumns),
            Some(Ends { columns: [members, groups], .. }) => {
                message!(" ({} swaps them)", Remedy::Columns([*groups, *members]))
            }
            None => "".into(),
        };
        Note::info(message!("read {}{sides}{}", self.format, hint))
    }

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
            edges = format!("{edges} {}", ends.in_words(directed));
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
