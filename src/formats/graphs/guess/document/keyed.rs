//! A mapping whose keys name the parts of a graph, such as `nodes` and `edges`.

use foldhash::HashSet;

use super::found::{Found, Shape};
use super::instance_keys::is_misspelt;
use super::rows::of_neighbors;
use super::{ends, lists, maps};
use crate::formats::graphs::marks::has_arrow;
use crate::formats::graphs::node_link::matrix::Grid;
use crate::formats::graphs::node_link::records::Records;
use crate::formats::graphs::node_link::value::Value;
use crate::formats::graphs::options::Options;
use crate::formats::graphs::scan::is_any;
use crate::text::quoted;

const NODES: [&str; 3] = ["nodes", "vertices", "nodeDataArray"];
const EDGES: [&str; 2] = ["links", "edges"];
const OTHER_EDGES: [&str; 5] = ["arcs", "edge_list", "edgelist", "relationships", "linkDataArray"];
const ADJACENCY: [&str; 6] =
    ["adjacency", "adj", "adjacency_list", "adjacency_matrix", "adj_matrix", "matrix"];

/// The graph whose parts the keys of `map` name.
pub fn by_keys<'d>(map: Value<'d>, options: &Options) -> Option<Found<'d>> {
    let container =
        |keys: &[&str]| keys.iter().find_map(|key| map.get(&[key]).filter(|value| value.is_container()));
    let mut nodes = container(&NODES);
    // Without `nodes`, a list of plain values, such as the URLs under `links`, is no list of edges. The
    // exception is texts such as `a -> b` under `edges`.
    let is_edges = |edges: &Value<'_>| {
        nodes.is_some()
            || edges.is_map()
            || edges.first().is_none_or(|first| {
                first.is_container() || has_arrow(&first.text()) && map.get(&["edges"]).is_some()
            })
    };
    let found = if !map.is_map() {
        return None;
    } else if let Some(found) = by_tool(map).or_else(|| repeated(map)) {
        found
    } else if let Some(edges) = container(&EDGES).or_else(|| container(&OTHER_EDGES)).filter(is_edges) {
        let found = of_edges(edges, options);
        // A substitution in an instance has edges too, so beside `subst` even `nodes` are no proof.
        let is_sure =
            nodes.is_some() && map.get(&["subst"]).is_none() || are_surely_edges(map, edges, &found);
        found.sure_if(is_sure)
    } else if let Some(hyperedges) = container(&["hyperedges"]).filter(|_| nodes.is_some()) {
        Found::unclear(hyperedges, "a hyperedge cannot be read: an edge here has two ends")
    } else if let Some(index) = container(&["edge_index"]) {
        edge_index(index, container(&["edge_weight"]))
    } else if let Some(rows) = container(&ADJACENCY) {
        nodes = nodes.or_else(|| container(&["labels", "names"]));
        let of_two_sides = options.has_two_sides().then(|| maps::of_two_sides(rows)).flatten();
        of_two_sides.or_else(|| adjacency(rows, map.get(&["matrix"]).is_some(), nodes.is_some()))?
    } else if let Some(elements) = container(&["elements"]) {
        return of_elements(elements).map(|found| found.within(map));
    } else {
        return None;
    };
    Some(Found { nodes, ..found }.within(map))
}

/// The graph in the list or mapping under a key such as `edges`.
fn of_edges<'d>(edges: Value<'d>, options: &Options) -> Found<'d> {
    if edges.is_list() {
        return lists::of_edges(edges, options);
    }
    // The fallback for a mapping of no known form: neighbours, if it is like `{"a": [["b", 2]]}`, and
    // otherwise edges under their ids.
    let is_listed =
        edges.members().flat_map(Value::items).any(Value::is_container) && maps::has_neighbors(edges);
    let shape = if is_listed { Shape::Neighbors(edges) } else { Shape::Table(Records::of(edges)) };
    maps::by_form(edges, options).unwrap_or_else(|| Found::new(shape).sure_if(false))
}

/// The graph under Cytoscape's key `elements`. Cytoscape leaves out a list that is empty, so there may be
/// only `nodes`.
fn of_elements(elements: Value<'_>) -> Option<Found<'_>> {
    let nodes = elements.get(&["nodes"]).unwrap_or(elements);
    let lone = || lists::is_element(nodes.first()?).then(|| Found::new(Shape::Elements(nodes)));
    by_keys(elements, &Options::default()).or_else(lone)
}

/// The graph, if `map` is Graphviz's or petgraph's JSON, or a tree with nested `children`.
fn by_tool(map: Value<'_>) -> Option<Found<'_>> {
    let has = |key| map.get(&[key]).is_some();
    if has("_subgraph_cnt") {
        Some(Found::new(Shape::Graphviz(map)))
    } else if has("edge_property") && has("nodes") && has("edges") {
        Some(Found::new(Shape::Petgraph(map)))
    } else if has("nodes") || has("edges") || has("links") {
        None
    } else {
        let child = map.get(&["children"]).filter(|children| children.is_list())?.first();
        // Many documents have `children`. networkx's trees have an `id` in the root and in each child, so
        // only those are sure. A root without children must then have no other key.
        let is_named_by = |key| has(key) && child.is_none_or(|child| child.get(&[key]).is_some());
        let is_sure = is_named_by("id") && (child.is_some() || map.entries().count() == 2);
        let tree = Found::guessed(Shape::Tree(map), "a tree, with an edge from each node to its `children`");
        (is_named_by("id") || is_named_by("name")).then(|| tree.sure_if(is_sure))
    }
}

/// An error, if `map` has two lists of vertices or two of edges, such as both `links` and `edges`.
fn repeated(map: Value<'_>) -> Option<Found<'_>> {
    let second = |keys: &[&str]| {
        map.entries().filter(|(key, list)| is_any(&key.text(), keys) && list.is_list()).nth(1)
    };
    let (key, list) = second(&["nodes"]).or_else(|| second(&EDGES))?;
    Some(Found::unclear(list, format!("{} is a second list of the same things", quoted(&key.text()))))
}

/// The edges in PyTorch Geometric's `edge_index`: a row of tails and a row of heads, or else a list of pairs.
fn edge_index<'d>(index: Value<'d>, weights: Option<Value<'d>>) -> Found<'d> {
    let mut rows = index.items();
    let mut table = match [rows.next(), rows.next(), rows.next()] {
        [Some(tails), Some(heads), None] if tails.is_list() => Records::of_ends(tails, heads),
        _ if index.items().all(|row| row.items().count() == 2) && index.is_list() => Records::of(index),
        _ => return Found::unclear(index, "`edge_index` is two lists: the tails, and the heads"),
    };
    if let Records::Columns(columns) = &mut table {
        columns.extend(weights.map(|weights| ("weight".into(), weights)));
    }
    Found::new(Shape::Table(table))
}

/// The graph under a key such as `adjacency`, or under `matrix` if `is_matrix`. Settings often have a key
/// `matrix` too, so that one needs more evidence.
fn adjacency(rows: Value<'_>, is_matrix: bool, has_nodes: bool) -> Option<Found<'_>> {
    if let Some(grid) = Grid::square(rows, rows.entries().map(|(name, _)| name).collect(), None) {
        let is_sure =
            has_nodes || !is_matrix || grid.matrix.has_zero_diagonal() || grid.matrix.is_symmetric();
        return Some(Found::new(Shape::Matrix(grid)).sure_if(is_sure));
    }
    if is_matrix {
        let message = "`matrix` must be a square of numbers";
        return has_nodes.then(|| Found::unclear(rows, message));
    }
    if rows.is_map() {
        return maps::has_neighbors(rows).then(|| Found::new(Shape::Neighbors(rows)));
    }
    // Lists of plain values, such as `[[1, 2], [0]]`, may be a broken matrix. Lists of records cannot.
    let is_bare = rows.items().flat_map(Value::items).next().is_some_and(|first| !first.is_container());
    let found = if is_bare { of_neighbors(rows, has_nodes) } else { Found::new(Shape::Lists(rows)) };
    Some(found)
}

/// Whether the first of `nodes` is a key of `map` too. That suggests that `nodes` is only the name of a
/// vertex, in a mapping from vertices to their neighbours.
pub fn names_a_key(nodes: Value<'_>, map: Value<'_>) -> bool {
    let first = nodes.items().next().or_else(|| Some(nodes.entries().next()?.0));
    let has_records = || map.members().filter_map(Value::first).any(ends::are_in);
    first.is_some_and(|first| first.is_string() && map.entries().any(|(key, _)| key.text() == first.text()))
        && !has_records()
}

/// A graph without edges, since JSON Graph Format may leave `edges` out. `map` must have no other list or
/// mapping but `metadata`, as that might hold the edges under another name.
pub fn only_nodes(map: Value<'_>) -> Option<Found<'_>> {
    let nodes = map.get(&["nodes"]).filter(|nodes| nodes.is_map() && nodes.members().all(Value::is_map))?;
    // An entry that cannot hold edges.
    let is_idle = |(key, value): (Value<'_>, Value<'_>)| {
        !value.is_container() || is_any(&key.text(), &["nodes", "metadata"])
    };
    // Nor may a vertex have a key that could list its neighbours.
    let is_bare = map.entries().all(is_idle)
        && nodes
            .members()
            .flat_map(Value::entries)
            .all(|(key, _)| is_any(&key.text(), &["label", "metadata"]));
    is_bare.then(|| {
        Found { nodes: Some(nodes), ..Found::new(Shape::Table(Records::Columns(Vec::new()))) }.within(map)
    })
}

/// Whether the `edges` of a mapping that has no nodes, which were `found` to have some shape, are a
/// graph's. They may be those of a `subst`, or the links of a web page.
fn are_surely_edges(map: Value<'_>, edges: Value<'_>, found: &Found<'_>) -> bool {
    const KNOWN: [&str; 6] = ["edges", "links", "directed", "multigraph", "graph", "options"];
    // A key like `subst` or `expression`, or a `subst` one level down, shows an instance.
    let is_pattern =
        |(key, value): (Value<'_>, Value<'_>)| is_misspelt(&key.text()) || value.get(&["subst"]).is_some();
    if map.entries().any(is_pattern) {
        return false;
    }
    // The mapping has only keys that a graph has.
    let is_alone = map.entries().all(|(key, _)| is_any(&key.text(), &KNOWN));
    let Some(first) = edges.first() else { return is_alone };
    // `edges` is a surer word than `links` and the others.
    let has_graph_key = map.get(&["edges"]).is_some();
    if edges.is_map() {
        found.is_sure
            || has_graph_key
                && (ends::are_in(first) || is_alone && matches!(found.shape, Shape::Neighbors(_)))
    } else if first.is_map() {
        ends::are_in(first)
            || has_graph_key && first.members().filter(|value| !value.is_container()).count() > 1
    } else {
        // Pairs under `links` may be titles and URLs, but not if they hold a number or a name comes twice.
        let mut seen = HashSet::default();
        let mut names = edges.items().flat_map(|row| row.items().take(2));
        has_graph_key || is_alone || names.any(|name| !name.is_string() || !seen.insert(name.text()))
    }
}
