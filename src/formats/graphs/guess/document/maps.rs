//! Telling what a mapping is: a table as pandas writes it, a matrix, or vertices with their neighbours.
//!
//! A *frame* is a pandas `DataFrame`, and an *orient* is one of the layouts in which its `to_json` writes it.

use foldhash::{HashMap, HashSet};

use super::ends;
use super::found::{Found, Shape};
use super::instance_keys::is_instance_key;
use crate::formats::graphs::node_link::matrix::Grid;
use crate::formats::graphs::node_link::neighbors::{neighbor, vertices_of};
use crate::formats::graphs::node_link::records::Records;
use crate::formats::graphs::node_link::value::Value;
use crate::formats::graphs::options::Options;
use crate::formats::graphs::scan::whole_number;
use crate::formats::graphs::vocabulary::{
    form_of, is_column_word, named_pairs, names_an_id, names_two_kinds, usual_ends,
};

/// The graph in a mapping, judged by its form alone and not by keys such as `edges`.
pub fn by_form<'d>(map: Value<'d>, options: &Options) -> Option<Found<'d>> {
    let of_two_sides =
        (options.has_two_sides() && !options.picks_columns() && map.is_map()).then(|| of_two_sides(map));
    if let Some(found) = of_two_sides.flatten().or_else(|| split(map)).or_else(|| with_schema(map)) {
        return Some(found);
    }
    let first = vertices_of(map).next()?.1;
    if !first.is_container() && ends::are_in(map) {
        return Some(single_record(map));
    }
    // Giving up early here spares the tests below a walk through a long list of edges.
    let is_one_list =
        vertices_of(map).nth(1).is_none() && first.items().next().is_some_and(Value::is_container);
    if is_one_list || vertices_of(map).any(|(_, value)| !value.is_container() && !value.is_null()) {
        return None;
    }
    // The forms are tried from the strictest to the loosest: a matrix, a table by columns, a table by rows,
    // and vertices with their neighbours.
    let found =
        frame(map).or_else(|| columns(map, options)).or_else(|| records(map)).or_else(|| neighbors(map))?;
    // `directed` may be a setting or a vertex. Only if it is a setting does the mapping declare a direction.
    let has_setting = vertices_of(map).count() < map.entries().count();
    Some(if has_setting { found.within(map) } else { found })
}

/// The keys of `map`, without a setting such as `directed: true`.
fn keys(map: Value<'_>) -> impl Iterator<Item = Value<'_>> + Clone {
    vertices_of(map).map(|(key, _)| key)
}

fn are_numbers<'d>(mut keys: impl Iterator<Item = Value<'d>>) -> bool {
    keys.all(|key| whole_number(&key.text()).is_some())
}

/// A mapping that is one edge. It may be JSON Lines with one line, or just settings with a source and a
/// target, so it is sure only if it is small and on one line.
fn single_record(map: Value<'_>) -> Found<'_> {
    let is_line = matches!(map, Value::Json(_, raw) if !raw.contains('\n'));
    let is_edge = map.entries().all(|(_, value)| !value.is_container()) && map.entries().count() <= 3;
    Found::guessed(Shape::Table(Records::Record(map)), "a single edge").sure_if(is_line && is_edge)
}

/// The matrix, if `rows` are a square with these `names` on both sides. `index` is a key in each row that
/// holds its name and is no cell. pandas numbers rows and columns that have no names, so a numbered square
/// counts only if its diagonal is zero or it `is_likely`: it has four or more rows, and is symmetric or would
/// be half loops and repeats as edges.
fn named_matrix<'d>(rows: Value<'d>, names: Vec<Value<'d>>, index: Option<&str>) -> Option<Grid<'d>> {
    let is_numbered = are_numbers(names.iter().copied());
    Grid::square(rows, names, index)
        .filter(|grid| !is_numbered || grid.matrix.has_zero_diagonal() || grid.matrix.is_likely())
}

/// The matrix or the table of edges in pandas' orient `split`: `{"columns": […], "index": […], "data": […]}`.
fn split(map: Value<'_>) -> Option<Found<'_>> {
    let (columns, rows) = (map.get(&["columns"])?, map.get(&["data"])?);
    if !columns.is_list() || !rows.is_list() || !rows.first().is_none_or(Value::is_list) {
        return None;
    }
    let header: Vec<_> = columns.items().map(Value::text).collect();
    let index = map.get(&["index"]);
    // A matrix has the same names for its rows, under `index`, as for its columns. Without an `index`, its
    // diagonal must be zero.
    let is_square = index.is_none_or(|index| index.items().map(Value::text).eq(header.iter().cloned()));
    let is_frame = |grid: &Grid<'_>| index.is_some() || grid.matrix.has_zero_diagonal();
    let grid =
        is_square.then(|| named_matrix(rows, columns.items().collect(), None)).flatten().filter(is_frame);
    let shape = grid.map_or(Shape::Table(Records::Rows { rows, header, skipped: 0 }), Shape::Matrix);
    Some(Found::new(shape).within(map))
}

/// The matrix or the table of edges in pandas' orient `table`: `{"schema": {…}, "data": […]}`. The schema's
/// `primaryKey` is the key under which each row has its name.
fn with_schema(map: Value<'_>) -> Option<Found<'_>> {
    let (schema, rows) = (map.get(&["schema"])?, map.get(&["data"]).filter(|rows| rows.is_list())?);
    schema.get(&["fields"]).filter(|fields| fields.is_list())?;
    let index = schema.get(&["primaryKey"]).and_then(Value::first).map(Value::text);
    let grid = index.as_deref().and_then(|index| {
        let names = rows.items().map(|row| row.get(&[index])).collect::<Option<_>>()?;
        named_matrix(rows, names, Some(index))
    });
    Some(Found::new(grid.map_or(Shape::Table(Records::of(rows)), Shape::Matrix)).within(map))
}

/// The matrix, if `map` gives each vertex a number for every vertex, as
/// `{"a": {"a": 0, "b": 1}, "b": {"a": 1, "b": 0}}` does.
fn frame(map: Value<'_>) -> Option<Found<'_>> {
    let mut grid = Grid::square(map, keys(map).collect(), None)?;
    let is_listed = map.first().is_some_and(Value::is_list);
    let is_like_a_matrix = grid.matrix.has_zero_diagonal() || grid.matrix.is_likely();
    // Lists may be square by chance: they may be neighbours, or columns such as `"source": [1, 2]`.
    if is_listed && (!is_like_a_matrix || names_ends(map)) {
        return None;
    }
    if !is_like_a_matrix && are_numbers(keys(map)) {
        return Some(Found::unclear(map, NUMBERED));
    }
    grid.may_be_transposed = true;
    let is_sure = grid.matrix.width > 1 && !keys(map).all(|key| is_instance_key(&key.text()));
    Some(Found::new(Shape::Matrix(grid)).sure_if(is_sure))
}

const NUMBERED: &str = "the rows and columns of this table are only numbered, so it does not show which are which; name the columns `source` and `target`, or write it with orient=\"split\"";

/// Whether `map` has keys that are usual for an edge's ends, such as `source` and `target`.
fn names_ends(map: Value<'_>) -> bool {
    let names: Vec<_> = keys(map).map(Value::text).collect();
    usual_ends(&names.iter().map(|name| &**name).collect::<Vec<_>>()).is_some()
}

/// Whether the keys of `map` are more likely the names of columns than of vertices. A series such as `T1`,
/// `T2` and `T3` is taken for vertices.
fn names_columns(map: Value<'_>) -> bool {
    let names: Vec<_> = keys(map).map(Value::text).collect();
    let names: Vec<&str> = names.iter().map(|name| &**name).collect();
    let are_words = vertices_of(map).flat_map(|(_, column)| column.items()).all(Value::is_string);
    let is_series =
        names.len() > 2 && are_words && names.iter().all(|name| form_of(name) == form_of(names[0]));
    !is_series && !named_pairs(&names).is_empty() || names_two_kinds([names[0], names[1]])
}

/// The matrix in `whole`, where rows and columns are two kinds of thing. Its rows are lists, mappings with
/// the same keys, or in pandas' orient `split`.
pub fn of_two_sides(whole: Value<'_>) -> Option<Found<'_>> {
    let items = |key| whole.get(&[key]).into_iter().flat_map(Value::items).collect::<Vec<_>>();
    let (rows, beside, above) = match whole.get(&["data"]).filter(|_| whole.get(&["columns"]).is_some()) {
        Some(rows) => (rows, items("index"), items("columns")),
        None if whole.is_map() && whole.first()?.is_list() => return None,
        None => (whole, keys(whole).collect(), keys(whole.first()?).collect()),
    };
    let is_of_edges = |names: &[Value<'_>]| {
        let names: Vec<_> = names.iter().take(2).map(|name| name.text()).collect();
        names.len() == 2 && names.iter().all(|name| is_column_word(name) || names_an_id(name))
            || usual_ends(&names.iter().map(|name| &**name).collect::<Vec<_>>()).is_some()
    };
    let grid = (!is_of_edges(&beside) && !is_of_edges(&above))
        .then(|| Grid::new(rows, [&beside, &above], None))??;
    Some(Found::new(Shape::Matrix(grid)))
}

/// A table by its columns: lists, or in pandas' orient `columns` mappings from the same row numbers.
fn columns<'d>(map: Value<'d>, options: &Options) -> Option<Found<'d>> {
    let all = || vertices_of(map).map(|(_, column)| column);
    let first = all().next().filter(|_| all().nth(1).is_some())?;
    let is_table = if first.is_list() {
        if !all().all(Value::is_list) {
            return None;
        }
        let are_even = || all().all(|column| column.items().count() == first.items().count());
        let is_tall = || first.items().count() >= all().count();
        let are_flat = || all().flat_map(Value::items).all(|cell| !cell.is_container());
        let names: HashSet<_> = keys(map).map(Value::text).collect();
        let are_vertices = || {
            all()
                .flat_map(Value::items)
                .any(|cell| neighbor(cell).is_some_and(|(name, _)| names.contains(&name.text())))
        };
        // `{"a": ["b"], "b": ["a"]}` has lists too. The keys are vertices if they are numbers, or if a list
        // names one of them. Otherwise they must name the ends, or head flat lists of one length, at least as
        // long as there are keys, and be like names of columns or be picked by the user.
        !are_numbers(keys(map))
            && !are_vertices()
            && (names_ends(map)
                || are_even() && are_flat() && is_tall() && (options.picks_columns() || names_columns(map)))
    } else {
        // As in `{"source": {"0": "a", "1": "b"}, "target": {"0": "b", "1": "c"}}`.
        let is_like_first = |column: Value<'_>| {
            column.is_map() && keys(column).map(Value::text).eq(keys(first).map(Value::text))
        };
        let are_flat = || all().flat_map(Value::members).all(|cell| !cell.is_map());
        all().all(is_like_first)
            && are_flat()
            && (names_ends(map) || first.first().is_some() && are_numbers(keys(first)))
    };
    if !is_table {
        return None;
    }
    if are_numbers(keys(map)) {
        return Some(Found::unclear(map, NUMBERED));
    }
    let table = Records::Columns(vertices_of(map).map(|(key, column)| (key.text(), column)).collect());
    let is_pandas =
        first.is_map() && are_numbers(keys(first)) && !keys(map).any(|key| is_instance_key(&key.text()));
    let is_sure = is_pandas || first.is_list() && names_ends(map);
    Some(Found::guessed(Shape::Table(table), "a table of edges, column by column").sure_if(is_sure))
}

/// A table by its rows: pandas' orient `index`, or edges under their ids, as in
/// `{"e1": {"source": "a", "target": "b"}}`.
fn records(map: Value<'_>) -> Option<Found<'_>> {
    let first = map.first().filter(|first| first.is_map())?;
    let is_numbered = are_numbers(keys(map));
    let names: HashSet<_> = keys(map).map(Value::text).collect();
    // A row is a vertex's neighbours instead if all its values are mappings, or if it has an outer key.
    let is_record = |row: Value<'_>| {
        row.is_map() && !row.members().all(Value::is_map) && !keys(row).any(|key| names.contains(&key.text()))
    };
    let is_like_first = |row: Value<'_>| keys(row).map(Value::text).eq(keys(first).map(Value::text));
    // Without usual keys for the ends, the rows must be numbered and have the same two or more keys.
    let has_columns = || is_numbered && keys(first).nth(1).is_some() && map.members().all(is_like_first);
    if !map.members().all(is_record) || !(ends::are_in(first) || has_columns() && !are_numbers(keys(first))) {
        return None;
    }
    Some(Found::guessed(Shape::Table(Records::of(map)), "a table of edges, row by row").sure_if(is_numbered))
}

/// Whether every value of `map` could be the neighbours of its key.
pub fn has_neighbors(map: Value<'_>) -> bool {
    // What may stand beside a neighbour's name: attributes, nothing, or a weight.
    let is_payload = |value: Value<'_>| value.is_map() || value.is_null() || value.number().is_some();
    vertices_of(map).all(|(_, row)| {
        (row.is_container() || row.is_null())
            && row.items().all(|item| neighbor(item).is_some_and(|(name, _)| !name.is_list()))
            && row.entries().all(|(_, value)| is_payload(value))
    })
}

/// The graph, if `map` gives each vertex its neighbours. It is sure if enough keys are also listed as
/// neighbours.
fn neighbors(map: Value<'_>) -> Option<Found<'_>> {
    if !has_neighbors(map) {
        return None;
    }
    let mut is_listed: HashMap<_, bool> = keys(map).map(|key| (key.text(), false)).collect();
    // How many neighbours are listed in all, without loops, and how many of those are keys.
    let (mut mentions, mut of_keys) = (0, 0);
    for (key, row) in vertices_of(map) {
        let key = key.text();
        let names =
            row.items().filter_map(neighbor).map(|(name, _)| name).chain(row.entries().map(|(name, _)| name));
        for name in names.map(Value::text).filter(|name| *name != key) {
            mentions += 1;
            if let Some(is_listed) = is_listed.get_mut(&name) {
                (*is_listed, of_keys) = (true, of_keys + 1);
            }
        }
    }
    let listed = is_listed.values().filter(|&&is_listed| is_listed).count();
    // Half of the keys are listed, or half of the neighbours are keys, or the keys are numbers. A key such as
    // `union` must be listed itself, or the file may be an instance.
    let is_sure = listed > 0
        && (2 * listed >= is_listed.len() || 2 * of_keys >= mentions || are_numbers(keys(map)))
        && is_listed.iter().all(|(key, &is_listed)| is_listed || !is_instance_key(key));
    // With nothing else to go by, a list of pairs or of records is rather one of edges.
    if listed == 0 && map.members().flat_map(Value::items).any(Value::is_container) {
        return None;
    }
    let rows = || vertices_of(map).map(|(_, row)| row.entries());
    let width = rows().next()?.count();
    // Rows of one length with a 0 in them look like a matrix that is not square.
    if width > 1
        && rows().all(|row| row.count() == width)
        && rows().flatten().any(|(_, value)| value.number() == Some(0.0))
    {
        let message = "these rows are no square matrix, so a 0 may be an edge or none; leave out the entries that are not edges, or put the rows under the key `adjacency` if every entry is an edge";
        return Some(Found::unclear(map, message).sure_if(is_sure));
    }
    Some(Found::guessed(Shape::Neighbors(map), "vertices, each with its neighbours").sure_if(is_sure))
}
