//! Telling what a list is: records, Cytoscape's elements, igraph's two lists, or rows of values.

use foldhash::HashSet;

use super::ends;
use super::found::{Found, Shape};
use super::instance_keys::is_instance_key;
use super::rows::{of_rows, turned};
use crate::formats::Remedy;
use crate::formats::graphs::node_link::fields::Fields;
use crate::formats::graphs::node_link::matrix::Grid;
use crate::formats::graphs::node_link::records::Records;
use crate::formats::graphs::node_link::value::Value;
use crate::formats::graphs::options::Options;
use crate::formats::graphs::vocabulary::{named_pairs, names_neighbours, usual_ends};
use crate::formats::message::message;
use crate::text::quoted;

/// A list that no key explains.
pub fn by_form<'d>(list: Value<'d>, options: &Options) -> Option<Found<'d>> {
    let first = list.first()?;
    if first.is_map() {
        return Some(of_records(list, first));
    }
    if !list.items().all(Value::is_list) {
        return first.is_list().then(|| Found::new(Shape::Table(Records::of(list))));
    }
    Some(
        nodes_and_edges(list)
            .or_else(|| under_header(list, options.header))
            .or_else(|| turned(list))
            .unwrap_or_else(|| of_rows(list)),
    )
}

/// A list under a key such as `edges`.
pub fn of_edges<'d>(list: Value<'d>, options: &Options) -> Found<'d> {
    let is_wide = list.first().is_some_and(|first| first.items().count() > 3);
    let other = under_header(list, options.header).or_else(|| is_wide.then(|| turned(list))?);
    other
        .filter(|found| !matches!(found.shape, Shape::Unclear(_)))
        .unwrap_or_else(|| Found::new(Shape::Table(Records::of(list))))
}

/// Whether `item` is a node or an edge as Cytoscape writes it.
pub fn is_element(item: Value<'_>) -> bool {
    item.get(&["data"]).is_some_and(|data| data.get(&["id"]).is_some() || ends::are_in(data))
}

fn of_records<'d>(list: Value<'d>, first: Value<'d>) -> Found<'d> {
    let has_ends = ends::are_in(first);
    let is_node = |item: Value<'_>| is_element(item) && !ends::are_in(item);
    if is_element(first) && list.items().any(is_node) {
        let is_sure = list.items().any(|item| ends::are_in(item) || item.get(&["group"]).is_some());
        return Found::new(Shape::Elements(list)).sure_if(is_sure);
    }
    if Fields::of(first).are_of_neo4j("node") && first.get(&["id"]).is_some() && !has_ends {
        let is_sure = list.items().any(|item| Fields::of(item).are_of_neo4j("relationship"));
        return Found::new(Shape::Elements(list)).sure_if(is_sure);
    }
    // pandas' records of an adjacency frame: the rows are in the order of the keys.
    let is_frame = |grid: &Grid<'_>| match has_ends {
        true => {
            grid.matrix.width > 2
                && grid.matrix.has_zero_diagonal()
                && (grid.matrix.is_symmetric() || grid.matrix.width > 3 && grid.matrix.collapses_as_edges())
        }
        false => grid.matrix.has_zero_diagonal() || grid.matrix.is_likely(),
    };
    if let Some(grid) =
        Grid::square(list, first.entries().map(|(key, _)| key).collect(), None).filter(is_frame)
    {
        let is_sure = grid.matrix.width > 1;
        return Found::new(Shape::Matrix(grid)).sure_if(is_sure);
    }
    let is_instance = first.entries().any(|(key, _)| is_instance_key(&key.text()));
    // A tree's root has a null for its parent.
    let is_table =
        || Fields::of(first).0.iter().filter(|(_, value)| !value.is_container()).count() > 1 && !is_instance;
    if let Some(key) = (!has_ends && !is_instance).then(|| key_of_neighbors(list, first)).flatten() {
        let message = format!(
            "each record lists its neighbours under {}, which is not read; write them as \
             {{\"adjacency\": {{\"a\": [\"b\", \"c\"]}}}}, or as one record for each edge",
            quoted(&key.text())
        );
        return Found::unclear(first, message);
    }
    let shape = Shape::Table(Records::of(list));
    if has_ends { Found::new(shape) } else { Found::guessed(shape, "a table of edges").sure_if(is_table()) }
}

/// The key under which records, of which this is the `first`, list the names or ids of others.
fn key_of_neighbors<'d>(records: Value<'d>, first: Value<'d>) -> Option<Value<'d>> {
    let mut lists = first.entries().filter(|(_, value)| value.is_list()).peekable();
    lists.peek()?;
    let ids = records.items().flat_map(|record| [record.get(&["id"]), record.get(&["name"])]).flatten();
    let ids: HashSet<_> = ids.map(Value::text).collect();
    let lists_others = |key: &Value<'_>| {
        let mut listed =
            records.items().filter_map(|record| record.get(&[&key.text()])).flat_map(Value::items);
        names_neighbours(&key.text()) || listed.any(|name| name.is_string() && ids.contains(&name.text()))
    };
    let has_pair =
        !named_pairs(&Fields::of(first).keys()).is_empty() && Fields::of(first).scalars().count() > 1;
    lists.map(|(key, _)| key).find(lists_others).filter(|_| !ids.is_empty() && !has_pair)
}

/// igraph's `to_dict_list`.
fn nodes_and_edges(list: Value<'_>) -> Option<Found<'_>> {
    let mut parts = list.items();
    let [Some(nodes), Some(edges), None] = [parts.next(), parts.next(), parts.next()] else { return None };
    let fits = nodes.first().is_some_and(|node| node.is_map() && !ends::are_in(node))
        && edges.first().is_none_or(ends::are_in);
    fits.then(|| Found { nodes: Some(nodes), ..Found::new(Shape::Table(Records::of(edges))) })
}

/// Rows whose first names the columns, with words that are not vertices further down.
fn under_header(rows: Value<'_>, said: Option<bool>) -> Option<Found<'_>> {
    let first = rows.first().filter(|first| first.is_list())?;
    let header: Vec<_> = first.items().map(Value::text).collect();
    let is_likely = || {
        let Some(ends) = usual_ends(&header.iter().map(|name| &**name).collect::<Vec<_>>()) else {
            return false;
        };
        let mut below = rows.items().skip(1).flat_map(Value::items).peekable();
        below.peek().is_some() && !below.any(|cell| ends.iter().any(|&end| cell.text() == header[end]))
    };
    let guess = message!("rows under a header ({} reads the first as an edge)", Remedy::NoHeader);
    said.unwrap_or_else(is_likely)
        .then(|| Found::guessed(Shape::Table(Records::Rows { rows, header, skipped: 1 }), guess))
}
