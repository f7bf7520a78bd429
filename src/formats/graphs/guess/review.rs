//! What a whole table shows once it is read: what was skipped, and what may have been misread.

use super::separator;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::read::oddities::{Oddities, UnknownMark};
use crate::formats::graphs::reading::{Columns, Ids};
use crate::formats::graphs::scan::whole_number;
use crate::formats::graphs::vocabulary::{names_a_total, names_groups_first, names_two_kinds};
use crate::formats::message::message;
use crate::formats::{Note, Remedy};
use crate::text::{counted, quoted};

/// A table of edges that has been read.
pub struct Outcome<'a, 't> {
    pub columns: Columns,
    /// The names of the columns. It is empty if they have no names.
    pub names: &'a [&'a str],
    pub oddities: &'a Oddities<'a>,
    /// The vertices and edges that were read.
    pub out: &'a Collector<'t>,
    /// How the rows were taken from the text. It is `None` for the records of a document.
    pub text: Option<Text<'a>>,
}

/// How the rows of a text were taken.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// The text below any header.
    pub body: &'a str,
    pub has_header_row: bool,
    /// Whether the user has said that every row is an edge.
    pub is_insisted: bool,
}

impl Outcome<'_, '_> {
    fn end_names(&self) -> Option<[&str; 2]> {
        Some([self.names.get(self.columns.ends[0])?, self.names.get(self.columns.ends[1])?])
    }

    /// The header's name for one of the ends, if a vertex has that name too.
    pub fn header_name_as_vertex(&self) -> Option<&str> {
        let is_vertex =
            |name: &&str| name.contains(char::is_alphabetic) && self.out.vertices.find(name).is_some();
        self.end_names()?.into_iter().find(is_vertex)
    }
}

/// Warns if the header names two kinds of thing, such as users and movies, and user 1 has been taken for
/// movie 1.
pub fn two_kinds(outcome: &Outcome<'_, '_>) -> Option<Note> {
    let Outcome { out, .. } = outcome;
    let names = outcome.end_names().filter(|&names| names_two_kinds(names))?;
    // Neither the user nor a list of the vertices (`is_closed`) has settled what the ids mean.
    let is_open = !out.has_two_sides
        && !out.vertices.is_closed()
        && !matches!(outcome.columns.ids, Ids::Declared | Ids::Positions);
    let [one, other] = names.map(quoted);
    (is_open && out.pairs.share_ends(out.vertices.names().len())).then(|| {
        Note::warning(message!(
            "{one} and {other} share ids, and each such id was read as one vertex; if they are two kinds of thing, pass {}",
            Remedy::Bipartite
        ))
    })
}

/// Warns if the header of a table of groups has the groups first, where the members are expected.
pub fn groups_as_members(outcome: &Outcome<'_, '_>) -> Option<Note> {
    let is_open = outcome.out.groups.is_some() && outcome.out.options.columns.is_none();
    let [groups, members] =
        outcome.end_names().filter(|&names| is_open && names_groups_first(names))?.map(quoted);
    let [first, second] = outcome.columns.ends;
    Some(Note::warning(message!(
        "each {groups} was read as a vertex; if the vertices are in {members}, pass {}",
        Remedy::Columns([second, first])
    )))
}

/// Warns of an unknown value in a column of directions, unless the user has given a direction.
pub fn unknown_direction(Outcome { oddities, out, .. }: &Outcome<'_, '_>) -> Option<Note> {
    let UnknownMark { line, column, value } =
        oddities.unknown_mark.as_ref().filter(|_| out.options.direction.is_none())?;
    let (line, column, value) = (out.line(line), quoted(column), quoted(value));
    Some(Note::warning(message!(
        "{value} under {column} on line {line} is no known direction, and was ignored; {} or {} says what such rows are",
        Remedy::Directed,
        Remedy::Undirected
    )))
}

/// Warns that arcs were left out for a negative cost, which is how pgRouting marks a one-way street.
pub fn closed_arcs(Outcome { oddities, .. }: &Outcome<'_, '_>) -> Option<Note> {
    let costs = counted(oddities.closed_arcs, "negative cost was", "negative costs were");
    (oddities.closed_arcs > 0).then(|| {
        Note::warning(format!("{costs} read as no arc, since the table has a cost for each direction"))
    })
}

/// Warns that a negative cost, which pgRouting writes for "no arc", was ignored since the costs are not the
/// weights.
pub fn reverse_cost_unused(Outcome { oddities, out, .. }: &Outcome<'_, '_>) -> Option<Note> {
    let line = out.line(oddities.unheeded_reverse.filter(|_| out.options.direction.is_none())?);
    Some(Note::warning(message!(
        "a negative cost, as on line {line}, was ignored; it means that there is no arc in that direction only if {} takes the costs as the weights",
        Remedy::EdgeWeightKey
    )))
}

pub fn dropped_points(outcome: &Outcome<'_, '_>) -> Option<Note> {
    let Ids::WithPointIn(column) = outcome.columns.ids else { return None };
    Some(Note::info(format!("in column {}, a name such as `2.0` was read as `2`", column + 1)))
}

pub fn rows_without_an_end(Outcome { oddities, out, .. }: &Outcome<'_, '_>) -> Option<Note> {
    let one = oddities
        .lone_end
        .map(|line| format!("a row with one end empty, as on line {}, is a vertex", out.line(line)));
    let both = oddities
        .without_ends
        .map(|line| format!("skipped rows with both ends empty, as on line {}", out.line(line)));
    let parts: Vec<String> = one.into_iter().chain(both).collect();
    (!parts.is_empty()).then(|| Note::info(parts.join("; ")))
}

pub fn no_edges(Outcome { out, .. }: &Outcome<'_, '_>) -> Option<Note> {
    (out.pairs.count() == 0).then(|| {
        Note::warning(message!(
            "the file has no edges: no row holds two names; if it is not an edge list, pass {}",
            Remedy::AnyFormat
        ))
    })
}

/// Warns if three or more rows, and over half of all, are loops. The ends may then be the wrong columns.
pub fn mostly_loops(Outcome { out, text, .. }: &Outcome<'_, '_>) -> Option<Note> {
    let (loops, rows) = (out.pairs.loop_count() as u64, out.pairs.count());
    let is_open = out.options.columns.is_none() && !text.as_ref()?.is_insisted;
    (is_open && loops >= 3 && loops * 2 > rows).then(|| {
        Note::warning(message!(
            "most rows have the same name at both ends, and were dropped as loops; {} picks other ends, and {} keeps two kinds of id apart",
            Remedy::AnyColumns,
            Remedy::Bipartite
        ))
    })
}

/// Warns if a table without a header has rows of different widths, and cells other than the ends.
pub fn uneven_rows(Outcome { names, oddities, out, .. }: &Outcome<'_, '_>) -> Option<Note> {
    let line = out.line(oddities.other_width.filter(|_| names.is_empty() && oddities.has_other_columns)?);
    let weight = if out.edge_weights.are_wanted() { " and a weight" } else { "" };
    Some(Note::warning(message!(
        "line {line} has another number of fields than the first edge, and only two names{weight} were read \
         from each row; quote names that hold a separator, or pass {} if a row is a vertex and its neighbours",
        Remedy::LISTS
    )))
}

pub fn rows_past_the_header(Outcome { names, oddities, out, .. }: &Outcome<'_, '_>) -> Option<Note> {
    let line = out.line(oddities.past_header.filter(|_| !names.is_empty())?);
    Some(Note::warning(format!(
        "line {line} has more fields than the header; quote names that hold a separator"
    )))
}

pub fn repeated_header(Outcome { oddities, out, .. }: &Outcome<'_, '_>) -> Option<Note> {
    Some(Note::info(format!(
        "line {} repeats the header, and was skipped",
        out.line(oddities.repeated_header?)
    )))
}

pub fn lone_names(Outcome { oddities, out, .. }: &Outcome<'_, '_>) -> Option<Note> {
    let line = oddities.lone_name.filter(|_| out.pairs.count() > 0)?;
    let is_first = separator::sample(out.text).next().is_some_and(|first| std::ptr::eq(first, line));
    let hint =
        if is_first { message!(" (if it is a title, {} skips it)", Remedy::Header) } else { "".into() };
    let line = out.line(line);
    Some(Note::info(message!("a name alone on a line, as on line {line}, is a vertex{}", hint)))
}

pub fn comment_like_a_row(Outcome { oddities, out, .. }: &Outcome<'_, '_>) -> Option<Note> {
    let line = out.line(oddities.comment_like_a_row?);
    Some(Note::warning(format!(
        "line {line} could be an edge, and was skipped as a comment; quote a name that starts with `#` or `%`, \
         or put a blank after the sign of a comment"
    )))
}

/// Warns of a name such as `NULL`, which databases and data frames write for a missing value. In a table
/// without two sides, the name must also be only ever a tail, or only ever a head.
pub fn gaps_as_vertices(Outcome { out, text, .. }: &Outcome<'_, '_>) -> Option<Note> {
    const GAPS: [&str; 9] = ["NULL", "\\N", "#N/A", "N/A", "NaN", "NA", "null", "None", "nan"];
    // Without a header, `NA`, `None` and the like may well be real names.
    let marks = if text.filter(|text| !text.is_insisted)?.has_header_row { &GAPS[..] } else { &GAPS[..3] };
    let is_at_one_end = |vertex: u32| {
        let pairs = out.pairs.plain();
        pairs.iter().any(|pair| pair.0 == vertex) != pairs.iter().any(|pair| pair.1 == vertex)
    };
    let is_vertex = |mark: &&&str| match &out.groups {
        Some(groups) => groups.has(mark) || out.vertices.find(mark).is_some(),
        None if out.has_two_sides => {
            // With two sides, each vertex's name starts with the letter of its side.
            ["L", "R"].iter().any(|side| out.vertices.find(&format!("{side}{mark}")).is_some())
        }
        None => out.vertices.find(mark).is_some_and(is_at_one_end),
    };
    let kind = if out.groups.is_some() { "name" } else { "vertex" };
    let mark = marks.iter().find(is_vertex)?;
    Some(Note::warning(message!(
        "`{mark}` was read as a {kind}; if it marks a missing value, empty those cells and name the ends with {}",
        Remedy::AnyColumns
    )))
}

/// Remarks on a first or last row that the rest of the file shows to be misread: a header that may be an
/// edge, or an edge that may be a header, a footer or totals.
pub fn first_and_last_row(outcome: &Outcome<'_, '_>) -> Option<Note> {
    let (out, text) = (outcome.out, outcome.text.filter(|_| outcome.out.options.header.is_none())?);
    let names = out.vertices.names();
    let first_word = if names.are_all_digits() {
        None
    } else {
        names.iter().position(|name| whole_number(name).is_none())
    };
    if let Some(name) = outcome.header_name_as_vertex().filter(|_| text.has_header_row).map(quoted) {
        Some(Note::warning(message!(
            "{name} is in the header and also a vertex; if that line is an edge, pass {}",
            Remedy::NoHeader
        )))
    } else if let Some(word) = first_word.filter(|&word| word >= 4 && word + 2 >= names.len()) {
        // Vertices are listed in the order of the file. So four or more numbers came first, and only the last
        // one or two names are words, as in a footer such as `Elapsed time`.
        let name = quoted(names.get(word));
        Some(Note::warning(format!(
            "{name} was read as a vertex, but the names before it are numbers; if it starts a footer, delete that"
        )))
    } else if let Some(name) = total_in_last_row(out).map(quoted) {
        Some(Note::warning(format!("{name} was read as a vertex; if the last row holds totals, delete it")))
    } else if !text.has_header_row && outcome.names.is_empty() && starts_apart(out) {
        let line = separator::sample(text.body).next().map_or(1, |line| out.line(line));
        Some(Note::info(message!(
            "the names on line {line} never come again (if it is a header, pass {})",
            Remedy::Header
        )))
    } else {
        None
    }
}

/// A name such as `Total` that only the last of several rows has.
fn total_in_last_row<'a>(out: &'a Collector<'_>) -> Option<&'a str> {
    let (&(tail, head), others) = out.pairs.plain().split_last().filter(|(_, others)| others.len() > 1)?;
    let is_total = |&(_, name): &(u32, &str)| names_a_total(name) && name.to_lowercase().contains("total");
    let (end, name) = [tail, head].map(|end| (end, out.id_of(end))).into_iter().find(is_total)?;
    (!out.vertices.is_closed() && others.iter().all(|&(tail, head)| tail != end && head != end))
        .then_some(name)
}

/// Whether the first edge joins two words that no other edge touches, while at most a tenth of the other
/// edges are so isolated.
fn starts_apart(out: &Collector<'_>) -> bool {
    // Vertices are numbered as they are met, so the first edge joins 0 and 1.
    let (names, [(0, 1), others @ ..]) = (out.vertices.names(), out.pairs.plain()) else { return false };
    let is_word = |vertex| out.id_of(vertex).contains(char::is_alphabetic);
    if others.len() < 2
        || out.vertices.is_closed()
        || !is_word(0)
        || !is_word(1)
        || others.iter().any(|&(tail, head)| tail.min(head) < 2)
    {
        return false;
    }
    let mut degrees = vec![0u8; names.len()];
    for end in others.iter().flat_map(|&(tail, head)| [tail as usize, head as usize]) {
        degrees[end] = degrees[end].saturating_add(1);
    }
    let is_apart = |&&(tail, head): &&(u32, u32)| degrees[tail as usize] == 1 && degrees[head as usize] == 1;
    others.iter().filter(is_apart).count() * 10 <= others.len()
}
