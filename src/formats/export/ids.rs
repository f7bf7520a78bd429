//! The ids and attributes of vertices, in the formats that have both.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::expr::{Expression, VertexId};
use crate::formats::Note;
use crate::formats::Remedy;
use crate::formats::graphs::escape::{EXACT_NAME_KEY, escaped};
use crate::formats::message::message;
use crate::text::counted;

/// Whether a file must state the vertex weights, given that it states any edge weights. A vertex without a
/// stated weight is read back as 0 if the edges have weights, and otherwise as 1.
pub fn needs_vertex_weights(expression: &Expression) -> bool {
    let weights = expression.weights();
    if expression.has_edge_weights() {
        weights.units().iter().any(|&units| units != 0)
    } else {
        !weights.are_all_one()
    }
}

/// The ids and attributes of an expression's vertices. A vertex's id is its name, if the format can hold that
/// name. Otherwise the id is a stand-in, and the name goes into an attribute that our readers know.
#[derive(Clone, Copy)]
pub struct Ids<'e> {
    expression: &'e Expression,
    can_hold: fn(&str) -> bool,
    has_weights: bool,
}

impl<'e> Ids<'e> {
    pub fn new(expression: &'e Expression, can_hold: fn(&str) -> bool) -> Self {
        Self { expression, can_hold, has_weights: needs_vertex_weights(expression) }
    }

    /// The id of each vertex, in order.
    pub fn all(self) -> impl Iterator<Item = Cow<'e, str>> {
        let mut stand_ins = HashSet::new();
        self.expression.names().iter().map(move |name| {
            if (self.can_hold)(name) {
                return name.into();
            }
            let mut id = escaped(name).into_owned();
            while self.expression.find(&id).is_some() || !stand_ins.insert(id.clone()) {
                id.push('_');
            }
            id.into()
        })
    }

    /// The keys that [`Self::attributes`] gives for some vertex.
    pub fn keys(self) -> impl Iterator<Item = &'static str> {
        let has_labels =
            self.expression.root().vertices().any(|vertex| self.expression.home(vertex).label().is_some());
        let keys =
            [("weight", self.has_weights), ("label", has_labels), (EXACT_NAME_KEY, self.stand_ins() > 0)];
        keys.into_iter().filter_map(|(key, occurs)| occurs.then_some(key))
    }

    /// The keys and values of `vertex`.
    pub fn attributes(self, vertex: VertexId) -> impl Iterator<Item = (&'static str, Cow<'e, str>)> {
        let name = self.expression.name(vertex);
        let weight = self.has_weights.then(|| ("weight", self.expression.weight(vertex).to_string().into()));
        let label = self.expression.home(vertex).label().map(|label| ("label", label.into()));
        let exact = (!(self.can_hold)(name)).then(|| (EXACT_NAME_KEY, escaped(name)));
        [weight, label, exact].into_iter().flatten()
    }

    /// How many vertices need a stand-in for their name.
    fn stand_ins(self) -> usize {
        self.expression.names().iter().filter(|name| !(self.can_hold)(name)).count()
    }

    /// The notes on escaped names, and on how to read the weights back. `edge_key` is the attribute that
    /// holds the edge weights.
    pub fn notes(self, edge_key: &str) -> Vec<Note> {
        let stand_ins = self.stand_ins();
        let escaped = (stand_ins > 0).then(|| {
            let names = counted(stand_ins, "name", "names");
            format!(
                "this format cannot hold {names} exactly; other programs will show escapes such as \\u{{1b}}"
            )
            .into()
        });
        let has_edge_weights = self.expression.has_edge_weights();
        let whose = if has_edge_weights { "vertex weights" } else { "weights" };
        let vertices = self.has_weights.then(|| {
            message!("{whose} are in the attribute `weight`; {} reads them back", Remedy::WeightKey("weight"))
        });
        let edges = has_edge_weights.then(|| {
            message!(
                "edge weights are in the attribute `{edge_key}`; {} reads them back",
                Remedy::EdgeWeights
            )
        });
        [escaped, vertices, edges].into_iter().flatten().map(Note::Info).collect()
    }
}
