//! An edge list that loses nothing but labels and the weights of vertices.

use std::borrow::Cow;

use super::sink::{Ending, Sink, Spellings, Written};
use crate::expr::{Expression, Way};
use crate::formats::graphs::escape::{STRICT_EDGE_LIST, escaped};
use crate::formats::graphs::vocabulary::is_column_word;

pub fn write(sink: &mut Sink<'_>) -> Written {
    let expression = sink.expression;
    let isolated = isolated(expression);
    if expression.is_directed() {
        sink.put(&["# directed\n"])?;
    }
    // This marker line saves the reader from guessing the format. Weighted edges always get it, since rows of
    // three numbers look like too many other formats.
    if expression.has_edge_weights() || could_be_misread(expression, isolated.len()) {
        sink.put(&[STRICT_EDGE_LIST, "\n"])?;
    }
    let names: Spellings = expression.names().iter().map(spelled).collect();
    sink.put_weighted_edges(|tail, head| [names.get(tail), " ", names.get(head)], Ending::COLUMN)?;
    isolated.into_iter().try_for_each(|vertex| sink.put(&[names.get(vertex), "\n"]))
}

fn is_plain(name: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '-' | '+');
    name.chars().all(is_plain) && name.contains(char::is_alphanumeric) && !name.starts_with("---")
}

fn spelled(name: &str) -> Cow<'_, str> {
    if is_plain(name) { name.into() } else { format!("\"{}\"", escaped(name).replace('"', "\"\"")).into() }
}

/// Whether a reader that has to guess might see a header, a line of counts or another format.
fn could_be_misread(expression: &Expression, isolated: usize) -> bool {
    let root = expression.root();
    let Some((tail, head)) = root.edges().next() else { return true };
    let first_row = [tail, head].map(|vertex| expression.name(vertex));
    let (vertices, edges) = (root.vertex_count() as u64, root.edge_count());
    // A first row `n m` could pass for the counts of vertices and edges. The other rows then hold one edge
    // less, and up to two vertices less. In the METIS format, `n` is the number of lines below.
    let is_counts = match first_row.map(str::parse::<u64>) {
        [Ok(n), Ok(m)] => {
            (n >= vertices - 2 && m == edges - 1) || n >= edges - 1 + isolated as u64 && m <= edges
        }
        _ => false,
    };
    // A first row whose names never come again may pass for a header, and so may words above numbers.
    let is_number = |name: &str| name.bytes().all(|byte| byte.is_ascii_digit());
    let edges_at = |end| {
        let ways = [Way::Out, Way::In].into_iter().take(1 + usize::from(expression.is_directed()));
        ways.flat_map(|way| expression.root().neighbors(end, way)).take(2).count()
    };
    let is_apart = edges_at(tail) + edges_at(head) == 2;
    is_counts
        || is_apart && vertices > 2 && !expression.names().iter().all(is_number)
        || expression.names().iter().any(|name| {
            !is_plain(name)
                || !is_number(name) && (!name.starts_with(char::is_alphabetic) || is_column_word(name))
        })
}

/// The vertices that have no edge.
fn isolated(expression: &Expression) -> Vec<u32> {
    // A block of edges connects two ranges of vertices. For each vertex, this is the end of the longest such
    // range that starts there.
    let mut reach = vec![0; expression.root().vertex_count()];
    for range in expression.root().blocks().flat_map(|block| [block.tails, block.heads]) {
        reach[range.start as usize] = range.end.max(reach[range.start as usize]);
    }
    let mut covered = 0;
    let is_isolated = |&vertex: &u32| {
        covered = reach[vertex as usize].max(covered);
        covered <= vertex
    };
    expression.root().vertex_range().filter(is_isolated).collect()
}
