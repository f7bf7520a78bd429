//! The direction that a file declares for a whole graph.

use super::value::Value;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::options::Direction;
use crate::text::quoted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Declared {
    All(Direction),
    /// The type `mixed` of the graphology library: an edge is an arc unless it says `undirected`.
    Mixed,
}

impl Declared {
    pub fn of_all(self) -> Option<Direction> {
        if let Self::All(direction) = self { Some(direction) } else { None }
    }
}

/// The direction that `owners` declare. They are the mappings around a graph's edges, the innermost first,
/// and the first that declares a direction decides.
pub fn declared(owners: &[Value<'_>]) -> Parsed<Option<Declared>> {
    const KEYS: [&str; 3] = ["directed", "is_directed", "isDirected"];
    for owner in owners {
        if let Some(value) = owner.get(&KEYS) {
            let message =
                || value.fault(format!("`directed` is true or false, not {}", quoted(&value.text())));
            return Ok(Some(Declared::All(Direction::of(value.truth().ok_or_else(message)?))));
        }
        if let Some(value) = owner.get(&["edge_property"]) {
            let message = || value.fault("`edge_property` is `directed` or `undirected`");
            return Ok(Some(Declared::All(Direction::named(&value.text()).ok_or_else(message)?)));
        }
        let settings = ["options", "graph", "metadata"].into_iter().filter_map(|key| owner.get(&[key]));
        let said = std::iter::once(*owner).chain(settings).find_map(|settings| {
            let by_truth = settings.get(&KEYS).and_then(scalar_truth).map(Direction::of).map(Declared::All);
            by_truth.or_else(|| match &*settings.get(&["type"]).filter(|kind| kind.is_string())?.text() {
                "mixed" => Some(Declared::Mixed),
                word => Direction::named(word).map(Declared::All),
            })
        });
        if said.is_some() {
            return Ok(said);
        }
    }
    Ok(None)
}

fn scalar_truth(value: Value<'_>) -> Option<bool> {
    if value.is_container() { None } else { value.truth() }
}
