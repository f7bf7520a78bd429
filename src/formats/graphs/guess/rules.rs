//! Every rule about a table, in the order in which it is asked.
//!
//! A rule does one of four things: it recognises another kind of table than an edge list, refuses the table
//! as an edge list, warns of a doubt about the first rows, or remarks on the whole table once it is read. A
//! refusal or a warning gives its reason in a sentence, with the remedy that settles it.

use super::ends::{Ends, Table};
use super::review::Outcome;
use super::suspect::Suspect;
use super::{doubts, lists, matrix, notations, objections, review, shapes};
use crate::formats::Note;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::table::Sample;
use crate::formats::message::Message;

/// What a text of rows may be, other than an edge list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Metis,
    Matrix,
    Tgf,
    Lgl,
    Sif,
    EdgeIndex,
    Lists,
}

/// A rule that recognises a `kind` of table. `fits` says whether that kind explains the rows better than an
/// edge list does.
struct For {
    kind: Kind,
    fits: fn(&Sample<'_>) -> bool,
    /// Whether the rule applies even though the first row looks like an edge list's header.
    allows_header: fn(&Sample<'_>) -> bool,
}

/// A rule that applies only to a table without a header.
const fn without_header(kind: Kind, fits: fn(&Sample<'_>) -> bool) -> For {
    For { kind, fits, allows_header: |_| false }
}

/// The rules for the other kinds of table. The first that fits wins.
const FOR_ANOTHER_KIND: [For; 7] = [
    without_header(Kind::Metis, shapes::is_metis),
    For { kind: Kind::Matrix, fits: matrix::is_square, allows_header: |_| true },
    without_header(Kind::Tgf, shapes::is_tgf),
    without_header(Kind::Lgl, shapes::is_lgl),
    without_header(Kind::Sif, shapes::is_sif),
    without_header(Kind::EdgeIndex, shapes::is_edge_index),
    For { kind: Kind::Lists, fits: lists::fits, allows_header: lists::has_header },
];

/// The rules for a table whose ends are two kinds of thing. They are fewer, since names that two columns
/// share prove nothing there.
const FOR_ANOTHER_KIND_WITH_TWO_SIDES: [For; 2] = [
    For { kind: Kind::Matrix, fits: matrix::has_named_sides, allows_header: |_| true },
    without_header(Kind::Lists, |sample| lists::has_colons(sample.text)),
];

/// Rules that refuse a table whose rows were not split as meant, or are not one edge each.
const AGAINST_THE_ROWS: [fn(&Suspect<'_, '_>) -> Parsed; 11] = [
    objections::matrix_of_marks,
    objections::unlike_first_row,
    objections::rows_left_out,
    notations::rdf_triples,
    notations::arrows_within_cells,
    objections::only_lone_names,
    objections::one_triangle,
    objections::matrix_with_names,
    objections::names_with_blanks,
    objections::lists_of_neighbours,
    objections::prose,
];

/// Rules that refuse a table because the columns guessed as its ends hold no vertices. They are skipped if
/// the header or the user names the ends.
const AGAINST_THE_ENDS: [fn(&Suspect<'_, '_>, [usize; 2]) -> Parsed; 5] = [
    objections::table_of_vertices,
    notations::ends_within_a_name,
    objections::named_rows,
    objections::matrix_of_numbers,
    objections::measured_heads,
];

type Doubt = fn(&Suspect<'_, '_>, &Ends) -> Option<Message>;

/// Rules that warn where the first rows fit another reading nearly as well.
const DOUBTS: [Doubt; 6] = [
    doubts::numbered_header,
    doubts::small_matrix,
    doubts::unlikely_ends,
    |_, ends| doubts::rival_ends(ends),
    doubts::neighbours_in_columns,
    doubts::header_kept_as_edge,
];

type Remark = fn(&Outcome<'_, '_>) -> Option<Note>;

/// Remarks on any table of edges once it is read, from a text or from a document's records.
const AFTER_ANY_TABLE: [Remark; 7] = [
    review::two_kinds,
    review::groups_as_members,
    review::unknown_direction,
    review::closed_arcs,
    review::reverse_cost_unused,
    review::dropped_points,
    review::rows_without_an_end,
];

/// Further remarks, only on a table that was read from a text.
const AFTER_A_TEXT: [Remark; 9] = [
    review::no_edges,
    review::mostly_loops,
    review::uneven_rows,
    review::rows_past_the_header,
    review::repeated_header,
    review::lone_names,
    review::comment_like_a_row,
    review::gaps_as_vertices,
    review::first_and_last_row,
];

/// The kind of table that explains `sample` better than an edge list does.
pub fn other_kind(sample: &Sample<'_>, has_header: bool, has_two_sides: bool) -> Option<Kind> {
    let rules = if has_two_sides { &FOR_ANOTHER_KIND_WITH_TWO_SIDES[..] } else { &FOR_ANOTHER_KIND };
    let holds = |rule: &&For| (!has_header || (rule.allows_header)(sample)) && (rule.fits)(sample);
    rules.iter().find(holds).map(|rule| rule.kind)
}

/// Chooses the ends by the names and values of the columns. Fails if a rule refuses the rows, or the choice
/// is unclear.
pub fn pick_ends(suspect: &Suspect<'_, '_>) -> Parsed<Ends> {
    if suspect.may_be_refused {
        AGAINST_THE_ROWS.iter().try_for_each(|rule| rule(suspect))?;
    }
    Table::new(suspect.sample, suspect.names, suspect.has_two_sides).ends()
}

/// Fails if a rule refuses these `ends`.
pub fn check_ends(suspect: &Suspect<'_, '_>, ends: &Ends) -> Parsed {
    let rules = if suspect.may_be_refused && !ends.are_named { &AGAINST_THE_ENDS[..] } else { &[] };
    rules.iter().try_for_each(|rule| rule(suspect, ends.columns))
}

/// The warnings about the first rows, with these `ends`.
pub fn doubts(suspect: &Suspect<'_, '_>, ends: &Ends) -> Vec<Note> {
    DOUBTS.iter().filter_map(|rule| rule(suspect, ends)).map(Note::warning).collect()
}

/// The notes and warnings about a table that has been read.
pub fn review(outcome: &Outcome<'_, '_>) -> Vec<Note> {
    let of_text = if outcome.text.is_some() { &AFTER_A_TEXT[..] } else { &[] };
    AFTER_ANY_TABLE.iter().chain(of_text).filter_map(|rule| rule(outcome)).collect()
}
