//! Finding the graphs in a document.

use super::found::{Found, Shape};
use super::instance_keys::is_instance_key;
use super::{keyed, lists, maps};
use crate::formats::graphs::node_link::value::Value;
use crate::formats::graphs::options::Options;
use crate::formats::graphs::scan::is_any;

/// Keys that say that their value is a graph, even if it has no keys such as `edges` of its own.
const WRAPPERS: [&str; 5] = ["graph", "graphs", "digraph", "network", "dag"];

/// The graphs in a whole document.
pub fn graphs_in<'d>(root: Value<'d>, options: &Options) -> Vec<Found<'d>> {
    GraphFinder { options }.anywhere(root, 0)
}

struct GraphFinder<'o> {
    options: &'o Options,
}

impl GraphFinder<'_> {
    const DEEPEST_WRAPPER: usize = 3;

    /// The graphs that `value` is or holds. `depth` is the number of mappings around it.
    fn anywhere<'d>(&self, value: Value<'d>, depth: usize) -> Vec<Found<'d>> {
        let by_keys = keyed::by_keys(value, self.options);
        // A sure graph with a list of `nodes` needs no further search, unless `nodes` may be a vertex's name.
        if by_keys.as_ref().is_some_and(|found| {
            found.is_sure && found.nodes.is_some_and(|nodes| !keyed::names_a_key(nodes, value))
        }) {
            return by_keys.into_iter().collect();
        }
        // A vertex may be called `links` or `graph`, so a sure mapping from vertices to neighbours wins over
        // what such keys suggest.
        let mut graphs = match maps::by_form(value, self.options) {
            Some(found) if found.is_sure => return vec![found],
            found => by_keys.map_or_else(|| Vec::from_iter(found), |found| vec![found]),
        };
        // Failing a sure graph here, look one level down, as in `{"graph": {…}}`.
        if !graphs.iter().any(|found| found.is_sure) {
            let inner = self.wrapped(value, depth);
            if inner.iter().any(|found| found.is_sure) || graphs.is_empty() {
                graphs = inner;
            }
        }
        if graphs.is_empty() && value.is_list() {
            graphs.extend(lists::by_form(value, self.options));
        }
        // If there are `nodes` and nothing sure was found, saying that the edges are missing helps more than
        // a guess.
        match value.get(&["nodes"]).filter(|_| !graphs.iter().any(|found| found.is_sure)) {
            Some(nodes) if nodes.is_container() => {
                vec![Found::unclear(value, "the graph has no list of `links` or `edges`").sure_if(false)]
            }
            _ => graphs,
        }
    }

    /// The graphs inside `value`: the items of a list of graphs, or the graphs under a mapping's keys.
    fn wrapped<'d>(&self, value: Value<'d>, depth: usize) -> Vec<Found<'d>> {
        let is_graph = |found: &Found<'_>| found.is_sure && !matches!(found.shape, Shape::Unclear(_));
        // A list whose first item is surely a graph must hold only graphs.
        if value
            .first()
            .filter(|_| value.is_list())
            .and_then(|first| keyed::by_keys(first, self.options))
            .is_some_and(|first| is_graph(&first))
        {
            let graphs = value.items().map(|item| keyed::by_keys(item, self.options).ok_or(item));
            let stray =
                |item| vec![Found::unclear(item, "expected another graph here, or the end of the file")];
            return graphs.collect::<Result<_, _>>().unwrap_or_else(stray);
        }
        let mut graphs = Vec::new();
        // Under a key such as `graph`, or in a mapping's only list or mapping, a graph of any shape is
        // sought. Under any other key, it must have keys such as `edges`.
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
                keyed::by_keys(inner, self.options).into_iter().collect()
            };
            for found in found {
                // An inner graph stays sure under a key such as `graph`. Elsewhere its own keys must show it,
                // or it must stand under `data` with no guess needed, and the key must not be an instance's.
                let has_keys = found.nodes.is_some() || found.guess.is_none() && !found.owners.is_empty();
                let is_named = is_graph(&found) && (has_keys || key == "data" && found.guess.is_none());
                let is_sure = is_wrapper && found.is_sure || is_named && !is_instance_key(&key);
                graphs.push(found.sure_if(is_sure).within(value));
            }
        }
        if graphs.iter().any(|found| found.is_sure) {
            graphs.retain(|found| found.is_sure);
        }
        graphs
    }
}
