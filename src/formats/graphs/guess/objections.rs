//! Rules that refuse a table as an edge list. Each error says what was seen, and what settles it.

use foldhash::HashSet;

use super::column::{Column, Content};
use super::matrix;
use super::suspect::Suspect;
use crate::formats::Remedy;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::scan::{is_any, real_number};
use crate::formats::graphs::table::{Row, Separator};
use crate::formats::message::{Message, message};
use crate::text::{counted, quoted};

/// The hint on how to have the table read as an edge list anyway.
fn insist() -> Message {
    message!("{} reads each row as one edge all the same", Remedy::EDGES)
}

/// Refuses rows of numbers that are one triangle of a matrix.
pub fn one_triangle(suspect: &Suspect<'_, '_>) -> Parsed {
    matrix::refuse_triangle(suspect.sample)
}

/// Refuses a table whose first column holds words but has no name in the header. Such a column names the
/// rows, as in a matrix.
pub fn named_rows(suspect: &Suspect<'_, '_>, _: [usize; 2]) -> Parsed {
    if suspect.sample.column(0).content != Content::Word
        || !matches!(suspect.names, ["", second, _, ..] if !second.is_empty())
    {
        return Ok(());
    }
    suspect.refuse(message!(
        "the first column has no name, so it names the rows, and yet the table is no square matrix; {} names the two columns of an edge's ends",
        Remedy::AnyColumns
    ))
}

/// Refuses heads that are fractions, or numbers beside tuples. They are measurements of the tails, not
/// vertices.
pub fn measured_heads(suspect: &Suspect<'_, '_>, ends: [usize; 2]) -> Parsed {
    let [tails, heads] = ends.map(|column| suspect.sample.column(column));
    let is_tuple = |cell: &&str| cell.starts_with('(') && cell.contains(',');
    // As in `ann 0.5`. Fractions in both columns may be names. They are refused only if the columns share
    // under 2% of their values (`likeness`), as coordinates do, and are not ids of one length.
    let is_measured = heads.content == Content::Fraction
        && (tails.content != Content::Fraction
            || tails.cells.len() >= 4 && tails.likeness(&heads) < 0.02 && !has_one_length(&heads));
    if !(is_measured || heads.content.is_number() && tails.cells.iter().all(is_tuple)) {
        return Ok(());
    }
    let (column, cell) = (ends[1] + 1, quoted(heads.cells[0]));
    suspect.refuse(message!(
        "column {column} holds values such as {cell}, not vertices; {} names the two columns of an edge's ends",
        Remedy::AnyColumns
    ))
}

/// Refuses a table with a row of dots, which pandas prints in place of a long table's middle.
pub fn rows_left_out(suspect: &Suspect<'_, '_>) -> Parsed {
    match suspect
        .rows()
        .iter()
        .find(|row| row.width() > 1 && row.from(0).all(|text| matches!(text, ".." | "...")))
    {
        Some(row) => {
            Err(Fault::at(row.line, "rows were left out here when the table was printed; save it as CSV"))
        }
        None => Ok(()),
    }
}

/// Refuses a table of one column whose names repeat or hold punctuation, since its separator was probably
/// missed.
pub fn only_lone_names(suspect: &Suspect<'_, '_>) -> Parsed {
    if suspect.sample.width() != 1 {
        return Ok(());
    }
    let is_plain = |name: &str| name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if suspect.sample.column(0).is_key() && suspect.rows().iter().all(|row| is_plain(row.get(0))) {
        return Ok(());
    }
    suspect.refuse(message!(
        "no row holds two names: an edge list has blanks, tabs, commas, semicolons or `|` between them, \
         or names another separator in a first line such as `sep=-`; {} reads each row as one vertex",
        Remedy::EDGES
    ))
}

/// Refuses prose or code, which has rows of many lengths or with no separator, and punctuation that names
/// seldom have.
pub fn prose(suspect: &Suspect<'_, '_>) -> Parsed {
    let is_wordy = |text: &str| {
        text.contains(['=', '{', '}', ';', '*', '`'])
            || text.ends_with([':', '(', ','])
            || text.split(' ').count() > 4
    };
    let widths: HashSet<usize> = suspect.rows().iter().map(Row::width).collect();
    let [tails, heads] = [0, 1].map(|column| suspect.sample.column(column));
    let wordy = suspect.rows().iter().filter(|row| is_wordy(row.get(0)) || is_wordy(row.get(1))).count();
    // Rows with several words, but without the table's separator.
    let lone = suspect.rows().iter().filter(|row| row.width() == 1 && row.get(0).contains(' ')).count();
    // The first two columns share under a third of their names, which is few for the ends of edges.
    let is_apart = tails.shared(&heads) * 3 < tails.distinct().min(heads.distinct());
    // The three cases are: code, with punctuation in a tenth of the rows; sentences split at their blanks;
    // and sentences split at their commas, of which half have none.
    let is_prose = widths.len() > 2 && wordy * 10 >= suspect.rows().len()
        || widths.len() > 3 && is_apart && tails.content == Content::Word && heads.content == Content::Word
        || widths.len() > 1
            && lone > 2
            && lone * 2 >= suspect.rows().len()
            && tails.shared(&heads) * 3 <= heads.distinct();
    // A header with a name for every column shows a table after all.
    if is_prose && suspect.names.len() != suspect.sample.width() {
        return suspect.refuse(message!("this looks like text and no table: its rows have many lengths, and hardly start with two names; {}", insist()));
    }
    Ok(())
}

/// Refuses a table whose header starts with `id` and then `label` or `name`.
pub fn table_of_vertices(suspect: &Suspect<'_, '_>, _: [usize; 2]) -> Parsed {
    match suspect.names {
        [id, label, ..] if is_any(id, &["id"]) && is_any(label, &["label", "name"]) => Err(Fault::at(
            id,
            message!(
                "this is a table of vertices, not of edges: pass it with {} beside the edges; if it does hold edges, {} names their ends",
                Remedy::Nodes,
                Remedy::AnyColumns
            ),
        )),
        _ => Ok(()),
    }
}

/// Refuses what looks like a matrix but was not recognised as a square one: each row is a name and then only
/// numbers.
pub fn matrix_with_names(suspect: &Suspect<'_, '_>) -> Parsed {
    let beside = suspect.sample.column(0);
    let cells = || suspect.rows().iter().flat_map(|row| row.from(1));
    if suspect.sample.width() <= 2
        || beside.content != Content::Word
        || !beside.is_key()
        || !cells().all(|cell| real_number(cell).is_some())
    {
        return Ok(());
    }
    let is_binary = cells().all(|cell| matches!(real_number(cell), Some(0.0 | 1.0)));
    let repeats_names = beside.cells.iter().all(|name| suspect.names.contains(name));
    // `ann 3 7` may be an edge with a weight. A matrix shows by an empty corner, by its rows' names standing
    // in the header too, or by three or more rows and columns of only 0 and 1.
    if suspect.names.first() == Some(&"")
        || repeats_names
        || is_binary && suspect.sample.width() > 3 && suspect.rows().len() > 2
    {
        return refuse_matrix(suspect, suspect.sample.width() - 1);
    }
    Ok(())
}

/// Refuses a table of groups whose columns only mark who is in each group, with `x`, `yes` or the like, or
/// with 0 and 1.
pub fn matrix_of_marks(suspect: &Suspect<'_, '_>) -> Parsed {
    const MARKS: [&str; 8] = ["", "yes", "no", "y", "n", "x", "✓", "✔"];
    let (rows, width) = (suspect.rows(), suspect.rows().iter().map(|row| row.full_width).max().unwrap_or(0));
    if !suspect.options.has_groups() || rows.len() < 3 || width < 3 {
        return Ok(());
    }
    // The first row is left out, since it may name the groups.
    let is_filled = |column: usize| rows[1..].iter().any(|row| !row.get(column).is_empty());
    let are_marks = rows[1..].iter().flat_map(|row| row.from(1)).all(|cell| is_any(cell, &MARKS));
    if are_marks && (1..width).filter(|&column| is_filled(column)).count() > 1 {
        return suspect.refuse(message!(
            "this looks like a matrix of marks; write them as 1 and 0, or name a member's and a group's column with {}",
            Remedy::AnyColumns
        ));
    }
    // A third column of only 1 may be the weights of `member group 1`, so some row must have a 0 there.
    let are_bits = rows.iter().flat_map(|row| row.from(0)).all(|cell| matches!(cell, "0" | "1"));
    if are_bits && rows.iter().any(|row| row.get(2) == "0") { refuse_matrix(suspect, width) } else { Ok(()) }
}

/// Refuses rows of four or more numbers that look like a matrix: a zero diagonal with rows missing, only 0
/// and ±1, or mostly zeros. It also refuses a few long rows, which may be tails above heads.
pub fn matrix_of_numbers(suspect: &Suspect<'_, '_>, ends: [usize; 2]) -> Parsed {
    let (first, [tails, heads]) = (ends[0], ends.map(|column| suspect.sample.column(column)));
    let (rows, width) = (suspect.rows().len(), suspect.sample.width().saturating_sub(first));
    let number = |text: &str| real_number(text).map(|number| if number.is_finite() { number } else { 0.0 });
    let cells = || suspect.rows().iter().flat_map(|row| row.from(first).map(number));
    if width < 4 || cells().any(|cell| cell.is_none()) {
        return Ok(());
    }
    let value = |row: usize, column: usize| number(suspect.rows()[row].get(first + column));
    // Rows that start with `0 0`: common in a sparse matrix, but a loop in an edge list.
    let zero_loops =
        (0..rows).filter(|&row| value(row, 0) == Some(0.0) && value(row, 1) == Some(0.0)).count();
    let is_binary = cells().all(|cell| matches!(cell, Some(-1.0 | 0.0 | 1.0)));
    let is_sparse = cells().filter(|&cell| cell == Some(0.0)).count() * 2 > cells().count();
    // A square with a zero diagonal that was cut off: it has three or more rows but fewer than columns, or as
    // many with one of them short.
    let is_cut = (3..width
        + usize::from(suspect.sample.is_uneven() || suspect.rows().iter().any(|row| row.width() == 1)))
        .contains(&rows)
        && (0..rows).all(|row| value(row, row).is_none_or(|cell| cell == 0.0));
    // Rows of only 0 and ±1 could be edges between two vertices, but hardly with two sides, with a loop, or
    // with more columns than rows. Mostly zeros count if a quarter of the rows start `0 0`, or in one long
    // row.
    if is_cut
        || is_binary
            && (suspect.has_two_sides
                || tails.loops(&heads) > 0
                || rows < width && width > 4
                || rows == 1 && width > 8)
        || is_sparse && (zero_loops * 4 >= rows || rows == 1 && width >= 16)
    {
        return refuse_matrix(suspect, width);
    }
    let [one, other] = [0, 1].map(|row| {
        Column::of_cells(suspect.rows().get(row).map_or(Vec::new(), |row| row.from(first).collect()))
    });
    // A long first row looks like tails if it stands alone and its numbers repeat, or if it shares 30% of its
    // numbers with the second row and makes no loop with it.
    if rows <= 3
        && width >= 16
        && (rows == 1 && one.distinct() * 4 < width * 3
            || one.content == Content::Whole && one.loops(&other) == 0 && one.likeness(&other) >= 0.3)
    {
        let rows = counted(rows, "row", "rows");
        return suspect.refuse(message!(
            "there are only {rows} of {width} numbers; {} reads the first row as tails and the second as heads, and {}",
            Remedy::Format("edge-index"),
            insist()
        ));
    }
    Ok(())
}

/// Refuses a table that looks like a matrix of so many `columns`, and says why it was not read as one.
fn refuse_matrix(suspect: &Suspect<'_, '_>, columns: usize) -> Parsed {
    let (sample, beside) = (suspect.sample, suspect.sample.column(0));
    let sides = if suspect.options.has_groups() { Remedy::Groups } else { Remedy::Bipartite };
    let two_sides =
        message!("{} {} reads its rows and its columns as two kinds of thing", Remedy::MATRIX, sides);
    // The first name above a column that no row has.
    let above = suspect.names.iter().rev().take(columns).rev().find(|name| !beside.holds(name));
    let reason = match above.map(|name| quoted(name)) {
        _ if suspect.has_two_sides => message!("this looks like a matrix; {}", two_sides),
        _ if !sample.is_whole || sample.rows.len() != columns => {
            let rows = if sample.is_whole { counted(sample.rows.len(), "row", "rows") } else { "many rows".into() };
            message!(
                "this looks like a matrix of {columns} columns and {rows}, but an adjacency matrix is square, with the \
                 same names above and beside it; unless it is cut off, {}",
                two_sides
            )
        }
        _ if beside.distinct() == 0 => {
            "this looks like a square matrix, but its first column is empty; delete that, or name the rows in it".into()
        }
        Some(name) => message!("this looks like a square matrix, but {name} names a column and no row; {}", two_sides),
        None => message!("this looks like a square matrix, but not clearly one of adjacency; {} reads it so", Remedy::MATRIX),
    };
    suspect.refuse(message!("{}; {}", reason, insist()))
}

/// Refuses rows whose names seem to hold blanks. Without quotes or tabs, `New York Boston` cannot be split.
pub fn names_with_blanks(suspect: &Suspect<'_, '_>) -> Parsed {
    let is_spaced = |row: &Row<'_>| !row.line.contains('\t') && !row.cells.iter().any(|cell| cell.is_quoted);
    if suspect.sample.separator != Separator::Blanks
        || suspect.sample.width() <= 2
        || suspect.names.len() == suspect.sample.width() && !suspect.sample.is_uneven()
        || !suspect.rows().iter().all(is_spaced)
    {
        return Ok(());
    }
    let [tails, heads] = [0, 1].map(|column| suspect.sample.column(column));
    let is_word = |text: &str| Content::of(text) == Content::Word && !text.starts_with('{');
    let is_end = |text: &str| tails.holds(text) || heads.holds(text);
    // networkx writes a dictionary right after the two names.
    let attributes_at = |row: &Row<'_>| {
        row.cells.iter().position(|cell| cell.text.starts_with('{') && cell.text.ends_with('}'))
    };
    // The earliest column in which a row has its dictionary.
    let usual = suspect.rows().iter().filter_map(attributes_at).min();
    let is_uneven = suspect.sample.is_uneven();
    let is_odd = |row: &&Row<'_>| {
        let has_end = row.from(2).any(|text| is_word(text) && is_end(text));
        // Each of these shows a split name: a dictionary that comes too late, as in `New York Boston {}`; a
        // vertex past column 2, among rows of different lengths; or a long row of words while columns 1 and 2
        // share nothing, as `New` and `York` never would.
        attributes_at(row).is_some_and(|column| column > 2 && (Some(column) != usual || is_word(row.get(2))))
            || is_uneven && has_end
            || is_uneven
                && tails.content == Content::Word
                && row.width() > 3
                && is_word(row.get(2))
                && tails.shared(&heads) == 0
                && tails.distinct() > 1
                && heads.distinct() > 1
            || has_end && row.width() > 3 && tails.content == Content::Word && tails.shared(&heads) == 0
    };
    match suspect.rows().iter().find(is_odd) {
        Some(row) => Err(Fault::at(
            row.line,
            message!(
                "this row has more than two names, or names with a blank in them; put tabs or commas between \
                 such names, or quotes around them; {} reads a row as a vertex and its neighbours, and {} only \
                 its first two words",
                Remedy::LISTS,
                Remedy::Columns([0, 1])
            ),
        )),
        None => Ok(()),
    }
}

/// Refuses rows of many lengths whose later fields are vertices too, as in an adjacency list.
pub fn lists_of_neighbours(suspect: &Suspect<'_, '_>) -> Parsed {
    let widths: HashSet<usize> = suspect.rows().iter().map(Row::width).filter(|&width| width > 1).collect();
    if widths.len() < 2 || !suspect.names.is_empty() {
        return Ok(());
    }
    let [tails, heads] = [0, 1].map(|column| suspect.sample.column(column));
    let later = Column::of_cells(suspect.rows().iter().flat_map(|row| row.from(2)).collect());
    let known = later.cells.iter().filter(|cell| tails.holds(cell) || heads.holds(cell)).count();
    // Later numbers may be a weight and a time that only some edges have, so some row must be longer still.
    let is_ragged = match later.content {
        Content::Word => widths.len() > 2,
        _ => widths.len() > 2 && suspect.sample.width() > 4 && later.content == Content::Whole,
    };
    let widest = suspect.rows().iter().max_by_key(|row| row.width());
    // A third of the later fields must be vertices from the first two columns.
    match widest.filter(|_| is_ragged && later.content == tails.content && known * 3 >= later.cells.len()) {
        Some(row) => Err(Fault::at(
            row.line,
            message!(
                "the rows have many lengths, and their later fields are vertices too; {} reads a row as a vertex \
                 and its neighbours, and {} only its first two fields",
                Remedy::LISTS,
                Remedy::Columns([0, 1])
            ),
        )),
        None => Ok(()),
    }
}

/// Fails if the first row may be a title: longer than all others, with words that never come again.
pub fn unlike_first_row(suspect: &Suspect<'_, '_>) -> Parsed {
    let [first, rest @ ..] = suspect.rows() else { return Ok(()) };
    let is_new = |text: &str| {
        Content::of(text) == Content::Word && rest.iter().all(|row| row.from(0).all(|other| other != text))
    };
    if suspect.is_bare()
        && rest.len() >= 3
        && first.width() > 2
        && rest.iter().all(|row| row.width() < first.width())
        && first.from(0).take(3).all(is_new)
    {
        return suspect.refuse(message!(
            "the first row is unlike the rest; {} skips it as a title, and {} reads it as an edge",
            Remedy::Header,
            Remedy::NoHeader
        ));
    }
    Ok(())
}

/// Whether the cells look like ids with a point in them, such as arXiv's `0704.0001`: short, of nearly one
/// length, and with four or more characters before the point.
fn has_one_length(column: &Column<'_>) -> bool {
    column.cells.iter().all(|cell| {
        cell.len().abs_diff(column.cells[0].len()) <= 1 && cell.len() <= 10 && cell.find('.') >= Some(4)
    })
}
