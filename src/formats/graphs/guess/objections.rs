//! Signs that a table is no edge list. Each says what was seen, and what settles it.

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

fn insist() -> Message {
    message!("{} reads each row as one edge all the same", Remedy::EDGES)
}

pub fn one_triangle(suspect: &Suspect<'_, '_>) -> Parsed {
    matrix::refuse_triangle(suspect.sample)
}

/// A first column without a name, under a header, names the rows.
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

/// The heads are fractions or numbers beside tuples, so they measure the tails.
pub fn measured_heads(suspect: &Suspect<'_, '_>, ends: [usize; 2]) -> Parsed {
    let [tails, heads] = ends.map(|column| suspect.sample.column(column));
    let is_tuple = |cell: &&str| cell.starts_with('(') && cell.contains(',');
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

/// pandas prints a long table with dots in place of its middle.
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
         or says in a first line such as `sep=-` what else it has; {} reads each row as one vertex",
        Remedy::EDGES
    ))
}

/// Text or code has rows of many lengths, or with no separator, and signs that names seldom have.
pub fn prose(suspect: &Suspect<'_, '_>) -> Parsed {
    let is_wordy = |text: &str| {
        text.contains(['=', '{', '}', ';', '*', '`'])
            || text.ends_with([':', '(', ','])
            || text.split(' ').count() > 4
    };
    let widths: HashSet<usize> = suspect.rows().iter().map(Row::width).collect();
    let [tails, heads] = [0, 1].map(|column| suspect.sample.column(column));
    let wordy = suspect.rows().iter().filter(|row| is_wordy(row.get(0)) || is_wordy(row.get(1))).count();
    let lone = suspect.rows().iter().filter(|row| row.width() == 1 && row.get(0).contains(' ')).count();
    let is_apart = tails.shared(&heads) * 3 < tails.distinct().min(heads.distinct());
    let is_prose = widths.len() > 2 && wordy * 10 >= suspect.rows().len()
        || widths.len() > 3 && is_apart && tails.content == Content::Word && heads.content == Content::Word
        || widths.len() > 1
            && lone > 2
            && lone * 2 >= suspect.rows().len()
            && tails.shared(&heads) * 3 <= heads.distinct();
    if is_prose && suspect.names.len() != suspect.sample.width() {
        return suspect.refuse(message!("this looks like text and no table: its rows have many lengths, and hardly start with two names; {}", insist()));
    }
    Ok(())
}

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

/// A name and then only numbers in each row, under names or a blank corner, yet no square.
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
    if suspect.names.first() == Some(&"")
        || repeats_names
        || is_binary && suspect.sample.width() > 3 && suspect.rows().len() > 2
    {
        return refuse_matrix(suspect, suspect.sample.width() - 1);
    }
    Ok(())
}

/// In a table of groups, the columns after the first only mark who is in them.
pub fn matrix_of_marks(suspect: &Suspect<'_, '_>) -> Parsed {
    const MARKS: [&str; 8] = ["", "yes", "no", "y", "n", "x", "✓", "✔"];
    let (rows, width) = (suspect.rows(), suspect.rows().iter().map(|row| row.full_width).max().unwrap_or(0));
    if !suspect.options.has_groups() || rows.len() < 3 || width < 3 {
        return Ok(());
    }
    let is_filled = |column: usize| rows[1..].iter().any(|row| !row.get(column).is_empty());
    let are_marks = rows[1..].iter().flat_map(|row| row.from(1)).all(|cell| is_any(cell, &MARKS));
    if are_marks && (1..width).filter(|&column| is_filled(column)).count() > 1 {
        return suspect.refuse(message!(
            "this looks like a matrix of marks; write them as 1 and 0, or name a member's and a group's column with {}",
            Remedy::AnyColumns
        ));
    }
    let are_bits = rows.iter().flat_map(|row| row.from(0)).all(|cell| matches!(cell, "0" | "1"));
    if are_bits && rows.iter().any(|row| row.get(2) == "0") { refuse_matrix(suspect, width) } else { Ok(()) }
}

/// Rows of numbers whose first two collapse as those of a matrix do.
pub fn matrix_of_numbers(suspect: &Suspect<'_, '_>, ends: [usize; 2]) -> Parsed {
    let (first, [tails, heads]) = (ends[0], ends.map(|column| suspect.sample.column(column)));
    let (rows, width) = (suspect.rows().len(), suspect.sample.width().saturating_sub(first));
    let number = |text: &str| real_number(text).map(|number| if number.is_finite() { number } else { 0.0 });
    let cells = || suspect.rows().iter().flat_map(|row| row.from(first).map(number));
    if width < 4 || cells().any(|cell| cell.is_none()) {
        return Ok(());
    }
    let value = |row: usize, column: usize| number(suspect.rows()[row].get(first + column));
    let zero_loops =
        (0..rows).filter(|&row| value(row, 0) == Some(0.0) && value(row, 1) == Some(0.0)).count();
    let is_binary = cells().all(|cell| matches!(cell, Some(-1.0 | 0.0 | 1.0)));
    let is_sparse = cells().filter(|&cell| cell == Some(0.0)).count() * 2 > cells().count();
    let is_cut = (3..width
        + usize::from(suspect.sample.is_uneven() || suspect.rows().iter().any(|row| row.width() == 1)))
        .contains(&rows)
        && (0..rows).all(|row| value(row, row).is_none_or(|cell| cell == 0.0));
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

fn refuse_matrix(suspect: &Suspect<'_, '_>, columns: usize) -> Parsed {
    let (sample, beside) = (suspect.sample, suspect.sample.column(0));
    let sides = if suspect.options.has_groups() { Remedy::Groups } else { Remedy::Bipartite };
    let two_sides = message!("{} {} reads its rows against its columns", Remedy::MATRIX, sides);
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

/// Without quotes or tabs, `New York Boston` cannot be split.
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
    let usual = suspect.rows().iter().filter_map(attributes_at).min();
    let is_uneven = suspect.sample.is_uneven();
    let is_odd = |row: &&Row<'_>| {
        let has_end = row.from(2).any(|text| is_word(text) && is_end(text));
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

/// Rows of many lengths whose later fields are vertices too.
pub fn lists_of_neighbours(suspect: &Suspect<'_, '_>) -> Parsed {
    let widths: HashSet<usize> = suspect.rows().iter().map(Row::width).filter(|&width| width > 1).collect();
    if widths.len() < 2 || !suspect.names.is_empty() {
        return Ok(());
    }
    let [tails, heads] = [0, 1].map(|column| suspect.sample.column(column));
    let later = Column::of_cells(suspect.rows().iter().flat_map(|row| row.from(2)).collect());
    let known = later.cells.iter().filter(|cell| tails.holds(cell) || heads.holds(cell)).count();
    let is_ragged = match later.content {
        Content::Word => widths.len() > 2,
        _ => widths.len() > 2 && suspect.sample.width() > 4 && later.content == Content::Whole,
    };
    let widest = suspect.rows().iter().max_by_key(|row| row.width());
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

/// Ids with a point in them, such as arXiv's, have as many digits each.
fn has_one_length(column: &Column<'_>) -> bool {
    column.cells.iter().all(|cell| {
        cell.len().abs_diff(column.cells[0].len()) <= 1 && cell.len() <= 10 && cell.find('.') >= Some(4)
    })
}
