//! Vertices by their labels. A vertex has the label of the node that makes it.

use std::borrow::Cow;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use super::{Expression, VertexId};
use crate::text::{quoted, shortened, suggestion};

/// Why a text does not identify exactly one vertex.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Unidentified {
    /// `hint` is a suggestion, or empty.
    #[error("there is no vertex {}{hint}", quoted(.text))]
    Unknown { text: String, hint: String },
    #[error("several vertices have the label {}; name one of {names}", quoted(.label))]
    SharedLabel { label: String, names: String },
}

impl Expression {
    /// The vertex that a person means by `text`: the one of that name, or else the only one with
    /// that label. A suggestion comes from the first `most_compared` names, and as many labels.
    pub(crate) fn identify(&self, text: &str, most_compared: usize) -> Result<VertexId, Unidentified> {
        const MOST_LISTED: usize = 10;
        for text in [text, text.trim()] {
            if let Some(vertex) = self.find(text) {
                return Ok(vertex);
            }
            let holders: Vec<VertexId> = self.labelled_as(text).take(MOST_LISTED + 1).collect();
            match holders[..] {
                [] => {}
                [only] => return Ok(only),
                _ => {
                    let mut names: Vec<String> =
                        holders.iter().map(|&vertex| quoted(self.name(vertex))).collect();
                    names.iter_mut().skip(MOST_LISTED).for_each(|more| *more = "…".into());
                    return Err(Unidentified::SharedLabel { label: text.into(), names: names.join(", ") });
                }
            }
        }
        if self
            .provenance
            .table
            .as_ref()
            .is_some_and(|table| table.names.iter().take(most_compared).any(|group| group == text))
        {
            let hint = "; that is a group, and the vertices are the members".into();
            return Err(Unidentified::Unknown { text: text.into(), hint });
        }
        let labels =
            (0..self.labelled.len().min(most_compared)).filter_map(|position| self.vertex_label(position));
        let known = self.names.iter().take(most_compared).chain(labels.map(|(_, label)| label));
        Err(Unidentified::Unknown { text: text.into(), hint: suggestion(text, known) })
    }

    /// What people know `vertex` as: its label, with its name where the label would not identify it.
    pub(crate) fn caption(&self, vertex: VertexId) -> Cow<'_, str> {
        let name = self.name(vertex);
        match self.home(vertex).label().filter(|&label| label != name && !label.trim().is_empty()) {
            None => name.into(),
            Some(label) if self.find(label).is_none() && self.labelled_as(label).nth(1).is_none() => {
                label.into()
            }
            Some(label) => format!("{label} ({name})").into(),
        }
    }

    /// [`Self::caption`], safe to print and cut to `most` characters.
    pub(crate) fn short_caption(&self, vertex: VertexId, most: usize) -> String {
        shortened(&self.caption(vertex), most)
    }

    /// Whether any node has a label.
    pub(crate) fn has_labels(&self) -> bool {
        !self.labelled.is_empty()
    }

    /// Builds the indexes that [`Self::identify`] would otherwise build on its first call.
    pub(crate) fn prepare_to_identify(&self) {
        self.find("");
        self.label_index();
    }

    /// The vertices with this label, in order.
    fn labelled_as(&self, label: &str) -> impl Iterator<Item = VertexId> {
        let (index, wanted) = (self.label_index(), hash(label));
        let alike = index[index.partition_point(|&(hash, _)| hash < wanted)..].iter();
        alike
            .take_while(move |&&(hash, _)| hash == wanted)
            .filter_map(|&(_, position)| self.vertex_label(position as usize))
            .filter_map(move |(vertex, own)| (own == label).then_some(vertex))
    }

    fn label_index(&self) -> &[(u32, u32)] {
        self.label_index.get_or_init(|| {
            let entry = |position| Some((hash(self.vertex_label(position)?.1), position as u32));
            let mut index: Vec<(u32, u32)> = (0..self.labelled.len()).filter_map(entry).collect();
            index.sort_unstable();
            index
        })
    }

    /// The label at `position` among all labels, if it is that of a vertex.
    fn vertex_label(&self, position: usize) -> Option<(VertexId, &str)> {
        Some((self.node(self.labelled[position]).vertex()?, self.labels.get(position)))
    }
}

fn hash(label: &str) -> u32 {
    FixedState::default().hash_one(label) as u32
}
