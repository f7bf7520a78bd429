//! Telling what rows of values are: edges, a matrix, two rows of ends, or neighbours by position.

use foldhash::HashSet;

use super::found::{Found, Shape};
use crate::formats::Remedy;
use crate::formats::document::ValueKind;
use crate::formats::graphs::node_link::matrix::Grid;
use crate::formats::graphs::node_link::neighbors::neighbor;
use crate::formats::graphs::node_link::records::Records;
use crate::formats::graphs::node_link::value::Value;
use crate::formats::message::message;

const WAYS_OUT: &str =
    "put it under a key that says what it is: `edges`, `edge_index`, `adjacency` or `matrix`";

/// The graph in lists of bare neighbours under a key such as `adjacency`. Rows that repeat numbers may be a
/// broken matrix, and are an error unless the lists are symmetric, or hold names and the graph `has_nodes`.
pub fn of_neighbors(rows: Value<'_>, has_nodes: bool) -> Found<'_> {
    let is_named = has_nodes && rows.items().flat_map(Value::items).any(Value::is_string);
    if is_named
        || !rows.items().any(has_repeats)
        || Positions::of(rows).is_some_and(|lists| lists.are_mutual())
    {
        return Found::guessed(Shape::Lists(rows), "the neighbours of each vertex in turn");
    }
    Found::unclear(
        rows,
        "these rows are no square matrix, and no lists of neighbours since they repeat numbers",
    )
}

/// The graph, if `rows` are not one edge each but a matrix, or a row of tails and a row of heads. Two rows
/// that may be either two edges or tails and heads give an error.
pub fn turned(rows: Value<'_>) -> Option<Found<'_>> {
    /// The most values that one edge is expected to have. Two longer rows are always tails and heads.
    const MOST_COLUMNS: usize = 8;
    if let Some(grid) = Grid::square(rows, Vec::new(), None) {
        // A row that starts with a boolean, a null or an infinity is no edge, since those are not names.
        let is_no_name = |end: Value<'_>| !end.text().parse().is_ok_and(f64::is_finite);
        let has_no_ends = || rows.items().flat_map(|row| row.items().take(2)).any(is_no_name);
        return (grid.matrix.is_likely() || grid.matrix.width == 1 || has_no_ends())
            .then(|| Found::new(Shape::Matrix(grid)));
    }
    let mut parts = rows.items();
    let [Some(tails), Some(heads), None] = [parts.next(), parts.next(), parts.next()] else { return None };
    let (width, cells) = (tails.items().count(), || tails.items().chain(heads.items()));
    if width < 3
        || heads.items().count() != width
        || !(cells().all(Value::is_string) || cells().all(is_whole))
    {
        return None;
    }
    // Two short rows count as ends only if they make no loop and their names recur: a connected graph with
    // `width` edges has at most `width + 1` vertices.
    let are_ends = || {
        cells().map(Value::text).collect::<HashSet<_>>().len() <= width + 1
            && tails.items().zip(heads.items()).all(|(tail, head)| tail.text() != head.text())
    };
    match (width, width > MOST_COLUMNS || are_ends()) {
        // Two rows of three are two weighted edges, unless they could be tails and heads too.
        (3, false) => None,
        (4.., true) => Some(Found::guessed(
            Shape::Table(Records::of_ends(tails, heads)),
            "a row of tails and a row of heads",
        )),
        _ => Some(Found::unclear(
            rows,
            format!("these may be two edges, or a row of tails and a row of heads; {WAYS_OUT}"),
        )),
    }
}

/// The graph in rows that are edges, or else the neighbours of the vertices 0, 1, 2 and so on.
pub fn of_rows(rows: Value<'_>) -> Found<'_> {
    let widths = rows.items().map(|row| row.items().count());
    let (least, most) =
        widths.fold((usize::MAX, 0), |(least, most), width| (least.min(width), most.max(width)));
    let unclear = |what: &str| Found::unclear(rows, format!("{what}; {WAYS_OUT}"));
    if let Some(lists) = Positions::of(rows) {
        // The three pairs of a triangle are its lists of neighbours too.
        let is_triangle = (lists.count, least, most) == (3, 2, 2);
        // Edges have two values or three, so a mix with shorter or longer rows suggests lists of neighbours.
        let is_uneven = least != most && (least < 2 || most > 3) && !rows.items().any(has_repeats);
        if lists.are_mutual() && !is_triangle || is_uneven {
            return Found::guessed(
                Shape::Lists(rows),
                "the neighbours of the vertices 0, 1, 2 and so on, a list for each",
            );
        } else if least != most || most > 3 && !rows.items().any(has_repeats) {
            return unclear("these rows may be edges, or the neighbours of the vertices 0, 1, 2 and so on");
        }
    }
    let ends = || rows.items().flat_map(|row| row.items().take(2));
    let are_numbers = || rows.items().flat_map(Value::items).all(|cell| cell.kind() == ValueKind::Literal);
    let are_bits =
        || rows.items().flat_map(Value::items).all(|cell| matches!(cell.number(), Some(0.0 | 1.0)));
    // A third value that is a list, as in `["a", "b", ["c"]]`, is no weight and no attributes.
    let is_triple = |row: Value<'_>| row.items().nth(2).is_none_or(|third| !third.is_list());
    if least < 2 || least != most && most > 3 || !rows.items().all(is_triple) {
        unclear("these rows are not all pairs or triples, and no square of numbers")
    } else if ends().any(|end| end.is_map() || end.kind() == ValueKind::Literal && !is_whole(end)) {
        unclear("these rows do not start with names or whole numbers, as edges do")
    } else if most > 3
        && are_numbers()
        && (collapses(rows) || are_bits() || most > rows.items().count().max(8))
    {
        // Wide rows of numbers that would be half loops or repeats, are only 0 and 1, or are more than eight
        // long and wider than tall, look like a matrix that is not square.
        unclear("these rows of numbers are no square, and make little sense as edges")
    } else if ends_in_third(rows) {
        Found::unclear(
            rows,
            message!(
                "the first and third of each row look more like its ends than the first two; say which with {}, or put the list under the key `edges`",
                Remedy::Columns([0, 2])
            ),
        )
    } else if Grid::square(rows, Vec::new(), None).is_some_and(|square| {
        square.matrix.width == 3 && (square.matrix.has_zero_diagonal() || square.matrix.is_symmetric())
    }) {
        // Three rows of three with a zero diagonal or symmetry are read as edges, with a warning.
        let doubt = "read as three edges; if it is a matrix, put it under the key `matrix`";
        Found {
            doubt: Some(doubt.into()),
            ..Found::guessed(Shape::Table(Records::of(rows)), "a list of edges")
        }
    } else {
        let guess = if most == 2 { "a list of pairs" } else { "a list of edges" };
        Found::guessed(Shape::Table(Records::of(rows)), guess)
    }
}

/// Whether `rows` are like subject, predicate and object: no name of the first column is in the second, and
/// the third shares names with the first or is more varied than the second.
fn ends_in_third(rows: Value<'_>) -> bool {
    let column =
        |column| rows.items().filter_map(move |row| row.items().nth(column)).filter(|cell| cell.is_string());
    if column(2).next().is_none() {
        return false;
    }
    let [first, second, third] = [0, 1, 2].map(|at| column(at).map(Value::text).collect::<HashSet<_>>());
    first.is_disjoint(&second) && (!first.is_disjoint(&third) || second.len() < third.len())
}

/// Whether half the `rows` or more would be loops or repeats, if each started with an edge's ends.
fn collapses(rows: Value<'_>) -> bool {
    let ends = rows
        .items()
        .filter_map(|row| row.items().map(Value::text).next().zip(row.items().map(Value::text).nth(1)));
    2 * ends.filter(|(tail, head)| tail != head).collect::<HashSet<_>>().len() <= rows.items().count()
}

fn is_whole(value: Value<'_>) -> bool {
    value.kind() == ValueKind::Literal && value.text().parse().is_ok_and(|number: f64| number.fract() == 0.0)
}

fn has_repeats(row: Value<'_>) -> bool {
    let mut seen = HashSet::default();
    !row.items().all(|item| seen.insert(item.text()))
}

/// Rows in which every item is the position of a row.
struct Positions<'d> {
    rows: Value<'d>,
    count: u64,
}

impl<'d> Positions<'d> {
    fn of(rows: Value<'d>) -> Option<Self> {
        let lists = Self { rows, count: rows.items().count() as u64 };
        lists.arcs().all(|(_, head)| head.is_some_and(|head| head < lists.count)).then_some(lists)
    }

    /// Each item as its row's position and the position that it names, or `None` if it names none.
    fn arcs(&self) -> impl Iterator<Item = (u64, Option<u64>)> + use<'d> {
        let heads = |(row, tail): (Value<'d>, u64)| {
            row.items().map(move |item| (tail, neighbor(item).and_then(|(name, _)| name.whole())))
        };
        self.rows.items().zip(0..).flat_map(heads)
    }

    /// Whether row `u` lists `v` just as often as row `v` lists `u`, with under a third of the items loops. A
    /// list of edges hardly does so by chance.
    fn are_mutual(&self) -> bool {
        let arcs = || self.arcs().filter_map(|(tail, head)| Some((tail, head?)));
        // In symmetric lists the differences cancel out. This test needs no memory, and most lists of edges
        // fail it.
        if arcs().map(|(tail, head)| i128::from(tail) - i128::from(head)).sum::<i128>() != 0 {
            return false;
        }
        let mut forth: Vec<_> = arcs().collect();
        let mut back: Vec<_> = forth.iter().map(|&(tail, head)| (head, tail)).collect();
        forth.sort_unstable();
        back.sort_unstable();
        let loops = forth.iter().filter(|(tail, head)| tail == head).count();
        forth == back && 3 * loops < forth.len().max(1)
    }
}
