//! What may have been misread in an edge list, and what would settle it.

use super::body::Oddities;
use super::comments::Comments;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::guess::{Layout, separator};
use crate::formats::graphs::scan::whole_number;
use crate::text::{counted, grouped, quoted};

/// Holds the number of rows against what the comments say.
pub fn check_size(out: &mut Collector<'_>, comments: &Comments<'_>, layout: &Layout<'_>) -> Parsed {
    let found = out.pairs.count();
    if out.vertices.names().is_empty() && layout.header_line.is_none() && comments.direction.is_none() {
        return Err(Fault::in_file("the file is empty but for comments or a header"));
    }
    // A comment may outlive an edit, or count both directions, so it cannot prove a cut.
    if let Some(promised) = comments.edge_count.filter(|&promised| found < promised && found * 2 != promised)
    {
        let (promised, found) = (counted(promised, "edge", "edges"), grouped(found));
        out.warn(format!("the file may be cut off: its comment gives {promised}, and it has {found}"));
    } else if let Some(promised) =
        layout.row_count.filter(|&promised| promised > layout.body.lines().count() as u64)
    {
        out.warn(format!("rows may be missing: the last line gives {}", counted(promised, "row", "rows")));
    } else if found == 0 {
        out.warn("the file has no edges: no row holds two names; if it is not an edge list, pass --format");
    }
    Ok(())
}

/// Says what was skipped, or taken for something other than an edge.
pub fn report_oddities(out: &mut Collector<'_>, oddities: &Oddities<'_>, layout: &Layout<'_>) {
    if let Some(line) = oddities.other_width.filter(|_| layout.names.is_empty() && oddities.has_other_columns)
    {
        let (line, weight) =
            (out.line(line), if out.edge_weights.are_wanted() { " and a weight" } else { "" });
        out.warn(format!(
            "line {line} has another number of fields than the first edge, and only two names{weight} were read \
             from each row; quote names that hold a separator, or pass --format adjlist if a row is a vertex and its neighbours"
        ));
    }
    if let Some(line) = oddities.past_header {
        let line = out.line(line);
        out.warn(format!("line {line} has more fields than the header; quote names that hold a separator"));
    }
    if let Some(column) = layout.columns.with_point {
        out.note(format!(
            "column {} writes whole numbers with a point, so a name such as `2.0` was read as `2`",
            column + 1
        ));
    }
    if let Some(line) = oddities.repeated_header {
        out.note(format!("line {} repeats the header, and was skipped", out.line(line)));
    }
    if let Some(line) = oddities.lone_name.filter(|_| out.pairs.count() > 0) {
        let is_first = separator::sample(out.text).next().is_some_and(|first| std::ptr::eq(first, line));
        let (line, hint) =
            (out.line(line), if is_first { "; if it is a title, --header skips it" } else { "" });
        out.note(format!("a name alone on a line, as on line {line}, was read as a vertex{hint}"));
    }
    if let Some(line) = oddities.lone_end {
        out.note(format!("a row with one end empty, as on line {}, was read as a vertex", out.line(line)));
    }
    if let Some(line) = oddities.comment_like_a_row {
        let line = out.line(line);
        out.warn(format!("line {line} was skipped as a comment; quote a name that starts with `#` or `%`"));
    }
}

/// Warns where the rest of the file speaks against what the first or the last row was taken for.
pub fn warn_of_header(out: &mut Collector<'_>, layout: &Layout<'_>) {
    let ends = [layout.columns.tail, layout.columns.head].map(|column| layout.names.get(column));
    let is_vertex = |name: &&&str| name.contains(char::is_alphabetic) && out.vertices.find(name).is_some();
    let names = out.vertices.names();
    let first_word = names.iter().position(|name| whole_number(name).is_none());
    if let Some(name) = ends.into_iter().flatten().find(is_vertex).filter(|_| layout.header_line.is_some()) {
        let name = quoted(name);
        out.warn(format!(
            "{name} is in the header and also a vertex; if that line is an edge, pass --no-header"
        ));
    } else if let Some(word) = first_word.filter(|&word| word >= 4 && word + 2 >= names.len()) {
        let name = quoted(names.get(word));
        out.warn(format!("{name} was read as a vertex, but the names before it are numbers; if it starts a footer, delete that"));
    } else if layout.header_line.is_none() && layout.names.is_empty() && starts_apart(out) {
        let line = separator::sample(layout.body).next().map_or(1, |line| out.line(line));
        out.note(format!("line {line} was read as an edge, but its names never come again; if it is a header, pass --header"));
    }
}

/// Whether the first edge is two words that touch no other edge, which hardly any other does.
fn starts_apart(out: &Collector<'_>) -> bool {
    let (names, [(0, 1), others @ ..]) = (out.vertices.names(), out.pairs.plain()) else { return false };
    let is_word = |vertex| names.get(vertex).contains(char::is_alphabetic);
    if others.len() < 2 || !is_word(0) || !is_word(1) || others.iter().any(|&(tail, head)| tail.min(head) < 2)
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

/// Warns of a vertex that is named as databases and data frames write a gap, and is only ever at one end.
pub fn warn_of_gaps(out: &mut Collector<'_>, layout: &Layout<'_>) {
    const GAPS: [&str; 9] = ["NULL", "\\N", "#N/A", "N/A", "NaN", "NA", "null", "None", "nan"];
    // In a bare list, the shorter ones are as likely to be words.
    let marks = if layout.header_line.is_some() { &GAPS[..] } else { &GAPS[..3] };
    let is_at_one_end = |vertex: u32| {
        let pairs = out.pairs.plain();
        pairs.iter().any(|pair| pair.0 == vertex) != pairs.iter().any(|pair| pair.1 == vertex)
    };
    if let Some(mark) = marks.iter().find(|mark| out.vertices.find(mark).is_some_and(is_at_one_end)) {
        out.warn(format!(
            "`{mark}` was read as a vertex; if it marks a missing value, empty those cells and name the ends with --columns"
        ));
    }
}
