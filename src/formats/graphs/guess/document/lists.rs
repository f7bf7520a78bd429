//! Telling what a list is: records, Cytoscape's elements, igraph's two lists, or rows of values.
//!
//! "Node" is these formats' word for a vertex.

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

/// The graph in a list that stands under no key such as `edges`, judged by its items alone.
pub fn by_form<'d>(list: Value<'d>, options: &Options) -> Option<Found<'d>> {
    let first = list.first()?;
    if first.is_map() {
        return Some(of_records(list, first));
    }
    if !list.items().all(Value::is_list) {
        // A list that starts with a row and has other items too is read as edges, for the reader to judge.
        return first.is_list().then(|| Found::new(Shape::Table(Records::of(list))));
    }
    // All items are lists. `turned` finds the layouts in which a row is not one edge: a matrix, or a row of
    // tails above a row of heads.
    Some(
        nodes_and_edges(list)
            .or_else(|| under_header(list, options.header))
            .or_else(|| turned(list))
            .unwrap_or_else(|| of_rows(list)),
    )
}

/// The graph in a list that stands under a key such as `edges`.
pub fn of_edges<'d>(list: Value<'d>, options: &Options) -> Found<'d> {
    // Under such a key, a row of up to three values is an edge with its weight. Only longer rows may be a
    // matrix, or tails above heads.
    let is_wide = list.first().is_some_and(|first| first.items().count() > 3);
    let other = under_header(list, options.header).or_else(|| is_wide.then(|| turned(list))?);
    // Where those layouts are in doubt, the key settles it: each item is an edge.
    other
        .filter(|found| !matches!(found.shape, Shape::Unclear(_)))
        .unwrap_or_else(|| Found::new(Shape::Table(Records::of(list))))
}

/// Whether `item` is a vertex or an edge as Cytoscape writes it: `{"data": {"id": "a"}}`, or with ends under
/// `data`.
pub fn is_element(item: Value<'_>) -> bool {
    item.get(&["data"]).is_some_and(|data| data.get(&["id"]).is_some() || ends::are_in(data))
}

/// The graph in a list of mappings, of which `first` is the first.
fn of_records<'d>(list: Value<'d>, first: Value<'d>) -> Found<'d> {
    let has_ends = ends::are_in(first);
    // Cytoscape's elements. Other files have `data` with an `id` too, so it takes an edge or Cytoscape's key
    // `group` to be sure.
    let is_vertex = |item: Value<'_>| is_element(item) && !ends::are_in(item);
    if is_element(first) && list.items().any(is_vertex) {
        let is_sure = list.items().any(|item| ends::are_in(item) || item.get(&["group"]).is_some());
        return Found::new(Shape::Elements(list)).sure_if(is_sure);
    }
    // Neo4j's export, in which each record has the `type` `node` or `relationship`.
    if Fields::of(first).are_of_neo4j("node") && first.get(&["id"]).is_some() && !has_ends {
        let is_sure = list.items().any(|item| Fields::of(item).are_of_neo4j("relationship"));
        return Found::new(Shape::Elements(list)).sure_if(is_sure);
    }
    // pandas writes an adjacency matrix as one record for each row, with the rows in the order of the keys.
    let is_adjacency_matrix = |grid: &Grid<'_>| match has_ends {
        // Keys such as `u` and `v` may name ends or vertices, so the numbers must speak clearly. Two such
        // records are always edges, and three are a matrix only if symmetric. From four on, it is also enough
        // that half of them would be loops or repeats as edges (`collapses_as_edges`).
        true => {
            grid.matrix.width > 2
                && grid.matrix.has_zero_diagonal()
                && (grid.matrix.is_symmetric() || grid.matrix.width > 3 && grid.matrix.collapses_as_edges())
        }
        // `is_likely` accepts four or more rows that are symmetric, or would collapse as edges.
        false => grid.matrix.has_zero_diagonal() || grid.matrix.is_likely(),
    };
    if let Some(grid) =
        Grid::square(list, first.entries().map(|(key, _)| key).collect(), None).filter(is_adjacency_matrix)
    {
        let is_sure = grid.matrix.width > 1;
        return Found::new(Shape::Matrix(grid)).sure_if(is_sure);
    }
    let is_instance = first.entries().any(|(key, _)| is_instance_key(&key.text()));
    // A table of edges needs two values in a record that are not lists or mappings. A null counts as such a
    // value, since the first record may be a tree's root: `{"id": "a", "boss": null}`.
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
    // Without usual keys for the ends, the shape is reported as a guess. The file may still be surely meant
    // as a graph and not as an instance, which is all that `sure_if` says.
    if has_ends { Found::new(shape) } else { Found::guessed(shape, "a table of edges").sure_if(is_table()) }
}

/// The key under which the `records` list their neighbours, as in `{"id": "a", "friends": ["b"]}`. It holds a
/// list in the `first` record, and either has a name such as `friends` or lists the `id` or `name` of some
/// record. Returns `None` if no record has an `id` or a `name`, or if the records look like edges.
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
    // A record with keys such as `sender` and `receiver` is an edge, and its lists are only attributes.
    let has_pair =
        !named_pairs(&Fields::of(first).keys()).is_empty() && Fields::of(first).scalars().count() > 1;
    lists.map(|(key, _)| key).find(lists_others).filter(|_| !ids.is_empty() && !has_pair)
}

/// The graph, if `list` is a list of vertices and then a list of edges, as igraph's `to_dict_list` gives.
fn nodes_and_edges(list: Value<'_>) -> Option<Found<'_>> {
    let mut parts = list.items();
    let [Some(nodes), Some(edges), None] = [parts.next(), parts.next(), parts.next()] else { return None };
    let fits = nodes.first().is_some_and(|node| node.is_map() && !ends::are_in(node))
        && edges.first().is_none_or(ends::are_in);
    fits.then(|| Found { nodes: Some(nodes), ..Found::new(Shape::Table(Records::of(edges))) })
}

/// The table, if the first of `rows` is a header, as in `[["source", "target"], ["a", "b"]]`.
/// `user_says_header` is the user's answer. If that is `None`, the row is a header if it names the ends with
/// words that are not vertices further down.
fn under_header(rows: Value<'_>, user_says_header: Option<bool>) -> Option<Found<'_>> {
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
    user_says_header
        .unwrap_or_else(is_likely)
        .then(|| Found::guessed(Shape::Table(Records::Rows { rows, header, skipped: 1 }), guess))
}
