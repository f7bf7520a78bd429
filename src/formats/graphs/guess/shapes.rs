//! The signs of the small formats whose rows would pass for an edge list.

use foldhash::HashSet;

use super::column::{Column, Content};
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::read::sif;
use crate::formats::graphs::scan::{Words, content_lines, is_any, opening, real_number};
use crate::formats::graphs::table::{Row, Sample};
use crate::formats::graphs::vocabulary::{Naming, named_pairs, names_a_value, plain_ends};
use crate::formats::graphs::{lgl, metis, tgf};

/// Whether the table is METIS. The whole file must fit, since its first rows look just like an edge list.
pub fn is_metis(sample: &Sample<'_>) -> bool {
    metis::is_whole(sample.text, None)
}

/// Whether the table is METIS with lists that need not be symmetric, as PACE 2022 has them, and is not a list
/// of pairs.
pub fn is_metis_with_arcs(sample: &Sample<'_>) -> bool {
    sample.rows.iter().skip(1).any(|row| row.width() != sample.rows[0].width() && row.width() != 2)
        && metis::is_whole(sample.text, Some(Direction::Directed))
}

/// Whether the table is TGF: above a line `#` each id comes once, and below it every line starts with two of
/// those ids.
pub fn is_tgf(sample: &Sample<'_>) -> bool {
    let mut lines = content_lines(sample.text, &[]).peekable();
    let Some(ids) =
        memchr::memmem::find(sample.text.as_bytes(), b"\n#").and_then(|_| tgf::declared(&mut lines))
    else {
        return false;
    };
    lines.peek().is_some()
        && lines.all(|line| Words::of(line).take(2).filter(|id| ids.contains(id)).count() == 2)
}

/// Whether the table is LGL, in which a line `# a` stands above the neighbours of `a`. Every comment must be
/// one name, and the rows must be names that the comments have too, lone names, or names with a weight.
pub fn is_lgl(sample: &Sample<'_>) -> bool {
    if !(lgl::FORMAT.has_header)(sample.text) || sample.width() > 2 {
        return false;
    }
    let comments = content_lines(opening(sample.text), &[]).take(2000).filter(|line| line.starts_with('#'));
    let Some(vertices) = comments.map(lgl::vertex_of).collect::<Option<Vec<_>>>() else { return false };
    let [names, weights] = [0, 1].map(|column| sample.column(column));
    // A later comment names a vertex that is also listed as a neighbour.
    let recur = vertices.iter().skip(1).any(|vertex| names.holds(vertex));
    let has_one_width = sample.rows.iter().all(|row| row.width() == sample.width());
    has_one_width
        && match weights.content {
            // Lone names may be a plain list below one comment. That is LGL only if a name repeats, or the
            // comment is of the names' kind and is not `# directed`.
            Content::Empty => {
                !sample.rows.is_empty()
                    && (recur
                        || !names.is_key()
                        || vertices.len() > 1
                        || vertices[0] != "directed" && names.content == Content::of(vertices[0]))
            }
            // `1 2` may be an edge, and not a neighbour and its weight.
            Content::Whole => recur || vertices.len() > 1 && names.content == Content::Word,
            // `b 0.5` is no edge, but `0.1 0.5` is no name with a weight either.
            Content::Fraction => names.content != Content::Fraction,
            _ => false,
        }
}

/// Whether the table is SIF, whose rows are like `a pp b c`. The second column must hold words that are never
/// vertices. Either they are Cytoscape's usual ones, or they are few, the rows differ in length, and half of
/// the sources are targets too.
pub fn is_sif(sample: &Sample<'_>) -> bool {
    /// The kinds of interaction that Cytoscape's manual lists, and its default.
    const USUAL_KINDS: [&str; 11] =
        ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts with", "interacts_with"];
    if sample.width() < 3 || sample.rows.iter().any(|row| row.width() == 2) {
        return false;
    }
    let [sources, kinds] = [0, 1].map(|column| sample.column(column));
    let targets = Column::of_cells(sample.rows.iter().flat_map(|row| row.from(2)).collect());
    let is_usual = kinds.cells.iter().all(|kind| kind.is_empty() || is_any(kind, &USUAL_KINDS));
    let has_lists = sample.is_uneven()
        && kinds.distinct() * 3 <= kinds.cells.len()
        && sources.shared(&targets) * 2 >= sources.distinct();
    kinds.content == Content::Word
        && targets.content == sources.content
        && kinds.shared(&sources) + kinds.shared(&targets) == 0
        && (is_usual || has_lists)
}

/// The first line of a SIF `text`, if it is a header. `said` is whether the user says so. If that is `None`,
/// the line is a header if it names the ends plainly, or as a pair around a word such as `type`.
pub fn sif_header(text: &str, said: Option<bool>) -> Option<&str> {
    let (line, fields) = sif::rows(text, text).next()?;
    let is_new = |name: &&str| name.len() > 1 && text.matches(name).nth(1).is_none();
    let is_header = || {
        named_pairs(&fields).iter().find(|pair| pair.columns() == [0, 2]).is_some_and(|pair| {
            // `node1 pp node2` may be an edge. Such names, and weaker ones, must occur only once in the file.
            pair.naming == Naming::Plain && !fields[0].ends_with('1')
                || names_a_value(fields[1]) && [fields[0], fields[2]].iter().all(is_new)
        })
    };
    said.unwrap_or_else(is_header).then_some(line)
}

/// Whether the first two rows start with the names of the two ends.
pub fn has_named_rows(sample: &Sample<'_>) -> bool {
    matches!(&sample.rows[..], [tails, heads, ..] if plain_ends(&[tails.get(0), heads.get(0)]).is_some())
}

/// Whether the table is a row of tails above a row of heads, and perhaps a row of weights. Unless the rows
/// start with the names of the ends, they must be small whole numbers that make no loop or repeat, and are
/// sorted or list each edge both ways.
pub fn is_edge_index(sample: &Sample<'_>) -> bool {
    let ([tails, heads] | [tails, heads, _]) = &sample.rows[..] else { return false };
    if !sample.is_whole || sample.is_uneven() || tails.width() < 3 {
        return false;
    } else if has_named_rows(sample) {
        // The two names may be vertices instead: if each comes in the other's row, or they are like `node1`.
        return tails.get(1) != heads.get(0) && tails.get(0) != heads.get(1) && !tails.get(0).ends_with('1');
    } else if sample.rows.len() == tails.width() {
        // A square may as well be three weighted edges, or a matrix.
        return false;
    }
    let [tails, heads] = [tails, heads].map(|row| Column::of_cells(row.from(0).collect()));
    let numbers =
        |column: &Column<'_>| column.cells.iter().filter_map(|cell| real_number(cell)).collect::<Vec<_>>();
    let width = tails.cells.len();
    let arcs: HashSet<_> = tails.pairs(&heads).collect();
    let is_symmetric = width >= 6 && arcs.iter().all(|&(tail, head)| arcs.contains(&(head, tail)));
    // A few numbers are often sorted by chance, so a short row must also start with the same tail twice.
    let is_sorted = numbers(&tails).is_sorted() && (width >= 6 || tails.cells.first() == tails.cells.get(1));
    // So few edges have at most twice as many vertices. A larger number suggests a weight or a time.
    let are_small = width >= 16
        || numbers(&tails).into_iter().chain(numbers(&heads)).all(|number| number <= 2.0 * width as f64);
    tails.content == Content::Whole
        && heads.content == Content::Whole
        && tails.wasted(&heads) == 0
        && are_small
        && (is_sorted || is_symmetric)
}

/// Whether the table is plainly an edge list, whatever its file's ending says. Either every row is two names
/// without the punctuation of other formats, or every row is three numbers and the first is not like Matrix
/// Market's line of sizes, `5 5 7`.
pub fn is_clean_pairs(sample: &Sample<'_>) -> bool {
    let is_plain = |name: &str| !name.contains(['[', ']', '{', '}', '<', '>', '*', ':', '=']) && name != "-";
    let is_pair = |row: &Row<'_>| row.width() == 2 && row.from(0).filter(|name| is_plain(name)).count() == 2;
    let is_weighted =
        |row: &Row<'_>| row.width() == 3 && row.from(0).all(|text| Content::of(text).is_number());
    sample.rows.first().is_some_and(|first| {
        // GML and DOT start with such a line.
        !is_any(first.get(0), &["creator", "version", "graph", "digraph", "strict"])
            && sample.rows.iter().all(is_pair)
            || sample.rows.len() > 1 && sample.rows.iter().all(is_weighted) && first.get(0) != first.get(1)
    })
}
