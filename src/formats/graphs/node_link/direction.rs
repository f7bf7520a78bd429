//! The direction that a file declares, for a graph or for one edge.

use super::fields::Fields;
use super::value::Value;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::scan::is_any;
use crate::text::quoted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Declared {
    All(Direction),
    /// graphology's: an edge is an arc unless it says `undirected`.
    Mixed,
}

impl Declared {
    pub fn of_all(self) -> Option<Direction> {
        if let Self::All(direction) = self { Some(direction) } else { None }
    }
}

/// What the mappings around a graph's edges say, the innermost first.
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

/// What an edge says of itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// By `directed`, or by Gephi's `type`.
    Said(Direction),
    /// graphology's `undirected`, which sets it off from arcs.
    Exception,
    /// vis.js's `arrows`, which set it off from plain lines.
    Arrows { to: bool, from: bool },
}

impl Mark {
    #[inline]
    pub fn of(edge: &Fields<'_>) -> Option<Self> {
        edge.0.iter().find_map(|(key, value)| match &**key {
            "directed" => scalar_truth(*value).map(Direction::of).map(Self::Said),
            "undirected" => scalar_truth(*value)
                .map(|is| if is { Self::Exception } else { Self::Said(Direction::Directed) }),
            "type" | "Type" if is_any(&value.text(), &["directed", "undirected"]) => {
                Direction::named(&value.text()).map(Self::Said)
            }
            "arrows" => {
                let [to, from] = ["to", "from"].map(|end| has_arrow(*value, end));
                (to || from).then_some(Self::Arrows { to, from })
            }
            _ => None,
        })
    }

    pub fn direction(self) -> Direction {
        match self {
            Self::Said(direction) => direction,
            Self::Exception => Direction::Undirected,
            Self::Arrows { to, from } => Direction::of(to != from),
        }
    }

    /// What it implies for the edges that say nothing.
    pub fn of_others(self) -> Option<Direction> {
        match self {
            Self::Said(_) => None,
            Self::Exception => Some(Direction::Directed),
            Self::Arrows { .. } => Some(Direction::Undirected),
        }
    }
}

/// `arrows` is like `"to, from"`, `{"to": true}` or `{"to": {"enabled": true}}`.
fn has_arrow(arrows: Value<'_>, end: &str) -> bool {
    let is_on = |arrow: Value<'_>| scalar_truth(arrow.get(&["enabled"]).unwrap_or(arrow)) != Some(false);
    if arrows.is_string() { arrows.text().contains(end) } else { arrows.get(&[end]).is_some_and(is_on) }
}
