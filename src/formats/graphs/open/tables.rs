//! The formats of rows and columns. Each guesses a `Reading`, reads the table by it, and reports what was
//! assumed or looks wrong.

use crate::formats::Remedy;
use crate::formats::graphs::account::Ends;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::edge_weights::Unweighted;
use crate::formats::graphs::fault::{Fault, Parsed, offset_of};
use crate::formats::graphs::format::Format;
use crate::formats::graphs::guess::comments::Comments;
use crate::formats::graphs::guess::counts::Counts;
use crate::formats::graphs::guess::edge_list::{Dialect, EdgeGuess};
use crate::formats::graphs::guess::matrix::{MatrixGuess, refuse_triangle};
use crate::formats::graphs::guess::review::{Outcome, Text};
use crate::formats::graphs::guess::{lists, rules, separator, shapes};
use crate::formats::graphs::options::Options;
use crate::formats::graphs::read::edges::is_like_a_row;
use crate::formats::graphs::read::oddities::Oddities;
use crate::formats::graphs::read::{follow, hyperedges};
use crate::formats::graphs::reading::{Columns, EdgeList, Ids, Reading, Shape};
use crate::formats::graphs::scan::whole_number;
use crate::formats::graphs::table::{Rows, Separator, split_line};
use crate::formats::message::message;
use crate::text::{counted, grouped};

/// The base of every format in this file: no vertices are declared, they are only names in the rows.
const TABLE: Format = Format { lists_only_edges: true, ..Format::PLAIN };

/// An edge list that the user has named as one, or that starts with graphexpr's own comment. Its rows are
/// edges, however odd they look.
pub const EDGES: Format = Format {
    names: &["edges", "edgelist", "snap", "konect"],
    title: "an edge list",
    has_signature: |text| Comments::above(text).is_strict,
    collect: |out| collect_edges(out, Dialect::Insisted),
    ..TABLE
};

/// What a file is taken for when nothing else fits.
pub const TEXT: Format = Format {
    names: &["text"],
    endings: &["edges", "edgelist", "el", "ncol"],
    title: "an edge list",
    collect: |out| collect_edges(out, Dialect::Text),
    ..TABLE
};

pub const CSV: Format = Format {
    names: &["csv", "tsv"],
    endings: &["csv", "tsv", "tab"],
    title: "a table of edges",
    collect: |out| collect_edges(out, Dialect::Cells),
    ..TABLE
};

/// A sheet, which decoding has turned into CSV.
pub const XLSX: Format = Format { names: &["xlsx"], endings: &["xlsx"], title: "a sheet of edges", ..CSV };

pub const MATRIX: Format = Format {
    names: &["matrix", "adjacency-matrix"],
    title: "an adjacency matrix",
    collect: collect_matrix,
    ..TABLE
};

pub const LISTS: Format = Format {
    names: &["adjlist", "adjacency-list"],
    endings: &["adjlist", "multiline_adjlist"],
    title: "an adjacency list",
    has_signature: lists::has_signature,
    has_header: |_| true,
    collect: collect_lists,
    ..TABLE
};

pub const EDGE_INDEX: Format = Format {
    names: &["edge-index"],
    title: "a row of tails above a row of heads",
    collect: collect_edge_index,
    ..TABLE
};

pub const SIF: Format =
    Format { names: &["sif"], endings: &["sif"], title: "SIF", collect: collect_sif, ..TABLE };

/// Each line lists the members of one group.
pub const HYPEREDGES: Format =
    Format { names: &["hyperedges"], title: "a group on each line", collect: collect_hyperedges, ..TABLE };

fn collect_matrix(out: &mut Collector<'_>) -> Parsed {
    let sample = separator::first_rows(out.text, true);
    let guess =
        if out.has_two_sides { MatrixGuess::of_two_sides(&sample) } else { MatrixGuess::of_square(&sample) };
    let read = guess.and_then(|MatrixGuess { body, frame, has_totals }| {
        if has_totals {
            out.note("skipped the totals at the matrix's edge");
        }
        follow(&Reading { body, shape: Shape::Matrix(frame) }, out)
    });
    read.map(drop).map_err(|fault| refuse_triangle(&sample).err().unwrap_or(fault))
}

fn collect_lists(out: &mut Collector<'_>) -> Parsed {
    let (reading, header) = lists::reading(out.text, out.options.header, out.has_two_sides)?;
    tell_of_header(header, true, out);
    out.has_exact_names = lists::has_signature(out.text);
    follow(&reading, out).map(drop)
}

fn collect_hyperedges(out: &mut Collector<'_>) -> Parsed {
    let mut rows = separator::lists(out.text);
    if out.options.header == Some(true) {
        tell_of_header(rows.next_filled()?.map(|row| row.line), false, out);
    }
    hyperedges::read(rows, out)
}

fn collect_edge_index(out: &mut Collector<'_>) -> Parsed {
    let sample = separator::first_rows(out.text, false);
    let shape = Shape::EdgeIndex { has_names: shapes::has_named_rows(&sample) };
    follow(&Reading { body: sample.all_rows(), shape }, out).map(drop)
}

fn collect_sif(out: &mut Collector<'_>) -> Parsed {
    let header = shapes::sif_header(out.text, out.options.header);
    tell_of_header(header, true, out);
    let body = header.map_or(out.text, |line| split_line(&out.text[offset_of(line, out.text)..]).1);
    follow(&Reading { body: Rows::new(body, Separator::Blanks), shape: Shape::Interactions }, out).map(drop)
}

/// Says which line was taken as the `header`. If that `is_in_doubt`, it also says how to keep the line as a
/// row.
fn tell_of_header(header: Option<&str>, is_in_doubt: bool, out: &mut Collector<'_>) {
    let Some(line) = header.map(|line| out.line(line)) else { return };
    let is_open = is_in_doubt && out.options.header.is_none();
    let undo = if is_open { message!(" ({} keeps it as a row)", Remedy::NoHeader) } else { "".into() };
    out.account.format = message!("{} with line {line} as the header{}", out.account.format, undo);
}

/// Guesses how to read an edge list, and reads it. It starts again if later rows disprove the guess.
fn collect_edges(out: &mut Collector<'_>, dialect: Dialect) -> Parsed {
    // The columns that the user names are the ends, in that order, so the collector must not swap them again.
    out.swaps_sides = false;
    let comments = Comments::above(out.text);
    out.pairs.direction = comments.direction;
    if comments.is_strict && !out.options.swaps_sides() {
        let list =
            EdgeList { columns: Columns { ids: Ids::Escaped, ..Columns::default() }, ..EdgeList::default() };
        out.has_exact_names = true;
        return follow(
            &Reading { body: Rows::new(out.text, Separator::Blanks), shape: Shape::Edges(list) },
            out,
        )
        .map(drop);
    }
    out.has_two_sides |= comments.is_bipartite;
    if comments.is_konect {
        out.edge_weights.take_unweighted_as(Unweighted::OneWithNote);
    }
    let mut guess = EdgeGuess::of(out.text, &comments, dialect, out.options)?;
    let earlier_notes = out.notes.len();
    let mut oddities = read_edges(&guess, &comments, out)?;
    // The reading was guessed from the first rows, and later ones may speak against it. A supposed header is
    // an edge after all if it is repeated, or if its names or its title's turn up as vertices.
    let is_vertex = |name| out.vertices.find(name).is_some();
    let is_edge = guess.has_tentative_header
        && (oddities.repeated_header.is_some()
            || outcome(&guess, &oddities, dialect, out).header_name_as_vertex().is_some()
            || guess.title.as_ref().is_some_and(|title| title.from(0).take(2).any(is_vertex)));
    if is_edge || oddities.lacks_point {
        if is_edge {
            guess = EdgeGuess::of(
                out.text,
                &comments,
                dialect,
                &Options { header: Some(false), ..out.options.clone() },
            )?;
        }
        guess.list.columns.ids = Ids::Names;
        out.start_again();
        out.notes.truncate(earlier_notes);
        oddities = read_edges(&guess, &comments, out)?;
    }
    if out.vertices.names().is_empty() && guess.list.header.is_none() && comments.direction.is_none() {
        return Err(Fault::in_file("the file is empty but for comments or a header"));
    }
    // A comment above the rows may be an edge whose first name starts with `#` or `%`. That is not suspected
    // if the columns have names, since the comment may be their header.
    let is_row = |line: &&&str| is_like_a_row(line, guess.body.separator, [guess.list.width; 2]);
    let above = comments.unknown.iter().find(is_row).filter(|_| guess.list.names.is_empty());
    oddities.comment_like_a_row = above.copied().or(oddities.comment_like_a_row);
    let remarks = rules::review(&outcome(&guess, &oddities, dialect, out));
    out.notes.extend(std::mem::take(&mut guess.notes).into_iter().chain(remarks));
    tell_of_edges(&guess, &comments, out);
    Ok(())
}

fn outcome<'a, 't>(
    guess: &'a EdgeGuess<'t>,
    oddities: &'a Oddities<'t>,
    dialect: Dialect,
    out: &'a Collector<'t>,
) -> Outcome<'a, 't> {
    let EdgeList { columns, ref names, header, .. } = guess.list;
    let text = Text {
        body: guess.body.rest,
        has_header_row: header.is_some(),
        is_insisted: dialect == Dialect::Insisted,
    };
    Outcome { columns, names, oddities, out, text: Some(text) }
}

/// Reads the rows below the header. If they may start with counts of vertices and edges, it first reads the
/// rows below those, and starts again from the top if the counts prove wrong.
fn read_edges<'t>(
    guess: &EdgeGuess<'t>,
    comments: &Comments<'t>,
    out: &mut Collector<'t>,
) -> Parsed<Oddities<'t>> {
    let mut list = guess.list.clone();
    if comments.is_konect && list.names.is_empty() {
        list.names = vec!["", "", "weight"];
    }
    let from = |text| Reading { body: guess.body.of(text), shape: Shape::Edges(list.clone()) };
    let has_names = !guess.list.names.is_empty();
    let is_below_number = list.header.is_some_and(|line| whole_number(line.trim()).is_some());
    let may_have_counts = guess.may_have_counts && (out.options.header.is_none() || is_below_number);
    let candidates = if may_have_counts { Counts::at_start(&guess.body, has_names) } else { Vec::new() };
    let unread = out.unread.map_or(0, |unread| unread.size());
    for counts in candidates.iter().filter(|counts| counts.could_be_true(unread)) {
        let oddities = follow(&from(counts.below), out)?;
        if counts.are_borne_out(list.header.is_some() && !is_below_number, out)? {
            return Ok(oddities);
        }
        out.notes.extend(counts.doubt(out));
        out.start_again();
    }
    let mut oddities = follow(&from(guess.body.rest), out)?;
    if let Some(warning) = candidates.iter().filter(|_| !has_names).find_map(|counts| counts.near_miss(out)) {
        out.warn(warning);
        oddities.other_width = None;
    }
    Ok(oddities)
}

/// Says how the rows were read, and warns if there are fewer than a comment or a footer gives.
fn tell_of_edges(guess: &EdgeGuess<'_>, comments: &Comments<'_>, out: &mut Collector<'_>) {
    tell_of_header(guess.list.header, guess.has_tentative_header, out);
    out.account.ends = Some(Ends::in_columns(guess.list.columns.ends, &guess.list.names, guess.has_choice));
    if let Some(title) = guess.title.as_ref().filter(|_| out.options.header.is_none()) {
        let line = out.line(title.line);
        out.warn(message!(
            "line {line} could be an edge, and was skipped as a title; {} confirms that it is a title, and {} reads every line as an edge",
            Remedy::Header,
            Remedy::NoHeader
        ));
    }
    if comments.is_dynamic {
        out.warn("this network is dynamic, and a row with -1 removes an edge; every edge that it ever has was read");
    }
    // A comment's count may be out of date, or count each edge in both directions. So too few edges do not
    // prove that the file is cut off, and give only a warning.
    let found = out.pairs.count();
    if let Some(promised) = comments.edge_count.filter(|&promised| found < promised && found * 2 != promised)
    {
        let (promised, found) = (counted(promised, "edge", "edges"), grouped(found));
        out.warn(format!("the file may be cut off: its comment gives {promised}, and it has {found}"));
    } else if let Some(promised) =
        guess.row_count.filter(|&promised| promised > guess.body.rest.lines().count() as u64)
    {
        out.warn(format!("rows may be missing: the last line gives {}", counted(promised, "row", "rows")));
    }
}
