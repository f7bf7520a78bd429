//! A mapping whose keys name the parts of a graph, such as `nodes` and `edges`.

use super::matrix::Matrix;
use super::rows::of_neighbors;
use super::shape::{Found, Shape};
use super::table::Table;
use super::value::Value;
use super::{ends, lists, maps, signs};
use crate::formats::graphs::arrow::Arrow;
use crate::formats::graphs::scan::is_any;
use crate::text::quoted;

const NODES: [&str; 3] = ["nodes", "vertices", "nodeDataArray"];
const EDGES: [&str; 2] = ["links", "edges"];
const OTHER_EDGES: [&str; 5] = ["arcs", "edge_list", "edgelist", "relationships", "linkDataArray"];
const ADJACENCY: [&str; 6] =
    ["adjacency", "adj", "adjacency_list", "adjacency_matrix", "adj_matrix", "matrix"];

/// The graph whose parts the keys of `map` name.
pub fn by_keys<'d>(map: Value<'d>, header: Option<bool>) -> Option<Found<'d>> {
    let container =
        |keys: &[&str]| keys.iter().find_map(|key| map.get(&[key]).filter(|value| value.is_container()));
    let mut nodes = container(&NODES);
    let is_edges = |edges: &Value<'_>| {
        nodes.is_some()
            || edges.is_map()
            || edges.first().is_none_or(|first| {
                first.is_container() || Arrow::is_in(&first.text()) && map.get(&["edges"]).is_some()
            })
    };
    let found = if !map.is_map() {
        return None;
    } else if let Some(found) = by_tool(map).or_else(|| repeated(map)) {
        found
    } else if let Some(edges) = container(&EDGES).or_else(|| container(&OTHER_EDGES)).filter(is_edges) {
        let found = of_edges(edges, header);
        let is_sure =
            nodes.is_some() && map.get(&["subst"]).is_none() || signs::are_surely_edges(map, edges, &found);
        found.sure_if(is_sure)
    } else if let Some(hyperedges) = container(&["hyperedges"]).filter(|_| nodes.is_some()) {
        Found::unclear(hyperedges, "a hyperedge cannot be read: an edge here has two ends")
    } else if let Some(index) = container(&["edge_index"]) {
        edge_index(index, container(&["edge_weight"]))
    } else if let Some(rows) = container(&ADJACENCY) {
        nodes = nodes.or_else(|| container(&["labels", "names"]));
        adjacency(rows, map.get(&["matrix"]).is_some(), nodes.is_some())?
    } else if let Some(elements) = container(&["elements"]) {
        return of_elements(elements).map(|found| found.within(map));
    } else {
        return None;
    };
    Some(Found { nodes, ..found }.within(map))
}

fn of_edges(edges: Value<'_>, header: Option<bool>) -> Found<'_> {
    if edges.is_list() {
        return lists::of_edges(edges, header);
    }
    let is_listed =
        edges.members().flat_map(Value::items).any(Value::is_container) && maps::has_neighbors(edges);
    let shape = if is_listed { Shape::Neighbors(edges) } else { Shape::Table(Table::of(edges)) };
    maps::by_form(edges).unwrap_or_else(|| Found::new(shape).sure_if(false))
}

/// Cytoscape's, which leaves out a list that is empty.
fn of_elements(elements: Value<'_>) -> Option<Found<'_>> {
    let nodes = elements.get(&["nodes"]).unwrap_or(elements);
    let lone = || lists::is_element(nodes.first()?).then(|| Found::new(Shape::Elements(nodes)));
    by_keys(elements, None).or_else(lone)
}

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
        let is_named_by = |key| has(key) && child.is_none_or(|child| child.get(&[key]).is_some());
        let is_sure = is_named_by("id") && (child.is_some() || map.entries().count() == 2);
        let tree = Found::guessed(Shape::Tree(map), "a tree, with an edge from each node to its `children`");
        (is_named_by("id") || is_named_by("name")).then(|| tree.sure_if(is_sure))
    }
}

fn repeated(map: Value<'_>) -> Option<Found<'_>> {
    let second = |keys: &[&str]| {
        map.entries().filter(|(key, list)| is_any(&key.text(), keys) && list.is_list()).nth(1)
    };
    let (key, list) = second(&["nodes"]).or_else(|| second(&EDGES))?;
    Some(Found::unclear(list, format!("{} is a second list of the same things", quoted(&key.text()))))
}

/// PyTorch Geometric's two rows, or the same turned on its side.
fn edge_index<'d>(index: Value<'d>, weights: Option<Value<'d>>) -> Found<'d> {
    let mut rows = index.items();
    let mut table = match [rows.next(), rows.next(), rows.next()] {
        [Some(tails), Some(heads), None] if tails.is_list() => Table::of_ends(tails, heads),
        _ if index.items().all(|row| row.items().count() == 2) && index.is_list() => Table::of(index),
        _ => return Found::unclear(index, "`edge_index` is two lists: the tails, and the heads"),
    };
    if let Table::Columns(columns) = &mut table {
        columns.extend(weights.map(|weights| ("weight".into(), weights)));
    }
    Found::new(Shape::Table(table))
}

/// What stands under `adjacency` or `matrix`. The latter is also a usual key in settings.
fn adjacency(rows: Value<'_>, is_matrix: bool, has_nodes: bool) -> Option<Found<'_>> {
    if let Some(matrix) = Matrix::new(rows, rows.entries().map(|(name, _)| name).collect(), None) {
        let is_sure = has_nodes || !is_matrix || matrix.has_empty_diagonal() || matrix.is_symmetric();
        return Some(Found::new(Shape::Matrix(matrix)).sure_if(is_sure));
    }
    if is_matrix {
        let message = "`matrix` must be a square of numbers";
        return has_nodes.then(|| Found::unclear(rows, message));
    }
    if rows.is_map() {
        return maps::has_neighbors(rows).then(|| Found::new(Shape::Neighbors(rows)));
    }
    let is_bare = rows.items().flat_map(Value::items).next().is_some_and(|first| !first.is_container());
    let found = if is_bare { of_neighbors(rows, has_nodes) } else { Found::new(Shape::Lists(rows)) };
    Some(found)
}

/// Whether the first of `nodes` is a key of `map` too, as where `nodes` is a vertex with neighbours.
pub fn names_a_key(nodes: Value<'_>, map: Value<'_>) -> bool {
    let first = nodes.items().next().or_else(|| Some(nodes.entries().next()?.0));
    let has_records = || map.members().filter_map(Value::first).any(ends::are_in);
    first.is_some_and(|first| first.is_string() && map.entries().any(|(key, _)| key.text() == first.text()))
        && !has_records()
}

/// JSON Graph Format may leave `edges` out. Any other container might hold them under another name.
pub fn only_nodes(map: Value<'_>) -> Option<Found<'_>> {
    let nodes = map.get(&["nodes"]).filter(|nodes| nodes.is_map() && nodes.members().all(Value::is_map))?;
    let is_idle = |(key, value): (Value<'_>, Value<'_>)| {
        !value.is_container() || is_any(&key.text(), &["nodes", "metadata"])
    };
    let is_bare = map.entries().all(is_idle)
        && nodes
            .members()
            .flat_map(Value::entries)
            .all(|(key, _)| is_any(&key.text(), &["label", "metadata"]));
    is_bare.then(|| {
        Found { nodes: Some(nodes), ..Found::new(Shape::Table(Table::Columns(Vec::new()))) }.within(map)
    })
}
