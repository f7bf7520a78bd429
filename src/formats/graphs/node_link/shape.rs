//! Finding the graphs in a document.

use super::matrix::Matrix;
use super::table::Table;
use super::value::Value;
use super::{keyed, lists, maps, signs};
use crate::formats::Note;
use crate::formats::graphs::fault::Fault;
use crate::formats::graphs::scan::is_any;

/// How a graph's edges are written.
pub enum Shape<'d> {
    Table(Table<'d>),
    /// Nodes and edges in one list.
    Elements(Value<'d>),
    /// A mapping from each vertex to its neighbours.
    Neighbors(Value<'d>),
    /// A list of the neighbours of each vertex in turn.
    Lists(Value<'d>),
    Matrix(Matrix<'d>),
    Petgraph(Value<'d>),
    Graphviz(Value<'d>),
    Tree(Value<'d>),
    /// It is meant as a graph, and this is why it cannot be read.
    Unclear(Fault),
}

/// A graph that has not been read yet.
pub struct Found<'d> {
    pub shape: Shape<'d>,
    pub nodes: Option<Value<'d>>,
    /// The mappings around it, the innermost first, which may declare its direction.
    pub owners: Vec<Value<'d>>,
    /// What it was read as, where that was a guess.
    pub guess: Option<Note>,
    /// Whether it is more than the chance likeness of some other file.
    pub is_sure: bool,
}

impl<'d> Found<'d> {
    pub fn new(shape: Shape<'d>) -> Self {
        Self { shape, nodes: None, owners: Vec::new(), guess: None, is_sure: true }
    }

    pub fn guessed(shape: Shape<'d>, guess: &str) -> Self {
        Self { guess: Some(Note::Info(format!("read as {guess}"))), ..Self::new(shape) }
    }

    pub fn unclear(at: Value<'_>, message: impl Into<String>) -> Self {
        Self::new(Shape::Unclear(at.fault(message)))
    }

    pub fn sure_if(self, is_sure: bool) -> Self {
        Self { is_sure, ..self }
    }

    pub fn within(mut self, owner: Value<'d>) -> Self {
        self.owners.push(owner);
        self
    }
}

/// Under one of these, even a shape without keys of its own is meant as a graph.
const WRAPPERS: [&str; 5] = ["graph", "graphs", "digraph", "network", "dag"];

/// The graphs in a whole document. `header` is what the user says of a list's first row.
pub fn graphs_in(root: Value<'_>, header: Option<bool>) -> Vec<Found<'_>> {
    GraphFinder { header }.anywhere(root, 0)
}

struct GraphFinder {
    header: Option<bool>,
}

impl GraphFinder {
    const DEEPEST_WRAPPER: usize = 3;

    fn anywhere<'d>(&self, value: Value<'d>, depth: usize) -> Vec<Found<'d>> {
        let by_keys = keyed::by_keys(value, self.header);
        if by_keys.as_ref().is_some_and(|found| {
            found.is_sure && found.nodes.is_some_and(|nodes| !keyed::names_a_key(nodes, value))
        }) {
            return by_keys.into_iter().collect();
        }
        // A vertex may be called `links` or `graph`, so a mapping from vertices goes before those keys.
        let mut graphs = match maps::by_form(value) {
            Some(found) if found.is_sure => return vec![found],
            found => by_keys.map_or_else(|| Vec::from_iter(found), |found| vec![found]),
        };
        if !graphs.iter().any(|found| found.is_sure) {
            let inner = self.wrapped(value, depth);
            if inner.iter().any(|found| found.is_sure) || graphs.is_empty() {
                graphs = inner;
            }
        }
        if graphs.is_empty() && value.is_list() {
            graphs.extend(lists::by_form(value, self.header));
        }
        match value.get(&["nodes"]).filter(|_| !graphs.iter().any(|found| found.is_sure)) {
            Some(nodes) if nodes.is_container() => {
                vec![Found::unclear(value, "the graph has no list of `links` or `edges`").sure_if(false)]
            }
            _ => graphs,
        }
    }

    /// The graphs that a list or a mapping holds.
    fn wrapped<'d>(&self, value: Value<'d>, depth: usize) -> Vec<Found<'d>> {
        let is_graph = |found: &Found<'_>| found.is_sure && !matches!(found.shape, Shape::Unclear(_));
        if value
            .first()
            .filter(|_| value.is_list())
            .and_then(|first| keyed::by_keys(first, self.header))
            .is_some_and(|first| is_graph(&first))
        {
            let graphs = value.items().map(|item| keyed::by_keys(item, self.header).ok_or(item));
            let stray =
                |item| vec![Found::unclear(item, "expected another graph here, or the end of the file")];
            return graphs.collect::<Result<_, _>>().unwrap_or_else(stray);
        }
        let mut graphs = Vec::new();
        let is_sole = value.members().filter(|member| member.is_container()).take(2).count() == 1;
        for (key, inner) in
            value.entries().filter(|(_, inner)| inner.is_container() && depth < Self::DEEPEST_WRAPPER)
        {
            let key = key.text();
            let is_wrapper = is_any(&key, &WRAPPERS);
            let found = if let Some(found) = keyed::only_nodes(inner).filter(|_| is_wrapper) {
                vec![found]
            } else if is_wrapper || is_sole {
                self.anywhere(inner, depth + 1)
            } else {
                keyed::by_keys(inner, self.header).into_iter().collect()
            };
            for found in found {
                let has_keys = found.nodes.is_some() || found.guess.is_none() && !found.owners.is_empty();
                let is_named = is_graph(&found) && (has_keys || key == "data" && found.guess.is_none());
                let is_sure = is_wrapper && found.is_sure || is_named && !signs::is_instance_key(&key);
                graphs.push(found.sure_if(is_sure).within(value));
            }
        }
        if graphs.iter().any(|found| found.is_sure) {
            graphs.retain(|found| found.is_sure);
        }
        graphs
    }
}
