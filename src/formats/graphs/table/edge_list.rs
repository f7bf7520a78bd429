//! Edge lists, CSV and TSV: one edge a row, or one vertex alone.

use super::body::{Body, Oddities};
use super::comments::Comments;
use super::rows::Separator;
use super::warnings::{check_size, report_oddities, warn_of_gaps, warn_of_header};
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::format::Format;
use crate::formats::graphs::guess::{Counts, Layout};
use crate::formats::graphs::options::Options;
use crate::formats::graphs::scan::whole_number;
use crate::text::{counted, grouped};

/// What a user names, or a mark of ours. Its rows are edges, however odd they look.
pub const EDGES: Format = Format {
    names: &["edges", "edgelist", "snap", "konect"],
    title: "an edge list",
    has_signature: |text| Comments::above(text).is_strict,
    collect: |out| collect(out, Dialect::Insisted),
    lists_only_edges: true,
    ..Format::PLAIN
};

/// What a file is taken for when nothing else fits.
pub const TEXT: Format = Format {
    names: &["text"],
    endings: &["edges", "edgelist", "el", "ncol"],
    has_signature: |_| false,
    collect: |out| collect(out, Dialect::Text),
    ..EDGES
};

pub const CSV: Format = Format {
    names: &["csv", "tsv"],
    endings: &["csv", "tsv", "tab"],
    collect: |out| collect(out, Dialect::Cells),
    ..TEXT
};

/// A sheet, which decoding has turned into CSV.
pub const XLSX: Format = Format { names: &["xlsx"], endings: &["xlsx"], ..CSV };

/// The edge lists whose layout is open to guessing.
pub const FORMATS: [&Format; 3] = [&TEXT, &CSV, &XLSX];

/// What is known of a table before it is looked at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Text,
    /// A character separates its cells.
    Cells,
    /// It is an edge list for sure.
    Insisted,
}

fn collect(out: &mut Collector<'_>, dialect: Dialect) -> Parsed {
    let comments = Comments::above(out.text);
    out.pairs.direction = comments.direction;
    if comments.is_strict {
        return Body::read(&Layout::plain(out.text, Separator::Blanks), &comments, out.text, out).map(drop);
    }
    let mut layout = Layout::find(out.text, &comments, dialect, out.options)?;
    let mut oddities = read_rows(&layout, &comments, out)?;
    // The layout was guessed from the first rows, and later ones may speak against it.
    let ends = [layout.columns.tail, layout.columns.head].map(|column| layout.names.get(column));
    let is_vertex = |name: &&str| name.contains(char::is_alphabetic) && out.vertices.find(name).is_some();
    let is_edge = layout.has_tentative_header && ends.into_iter().flatten().any(is_vertex);
    if is_edge || oddities.lacks_point {
        if is_edge {
            layout = Layout::find(
                out.text,
                &comments,
                dialect,
                &Options { header: Some(false), ..out.options.clone() },
            )?;
        }
        layout.columns.with_point = None;
        out.start_again();
        oddities = read_rows(&layout, &comments, out)?;
    }
    out.put_notes_first(std::mem::take(&mut layout.notes));
    if comments.is_bipartite {
        out.note("the two sides are numbered apart, so the vertices are named L1, L2, … and R1, R2, …");
    }
    check_size(out, &comments, &layout)?;
    report_oddities(out, &oddities, &layout);
    if dialect != Dialect::Insisted {
        warn_of_gaps(out, &layout);
    }
    if out.options.header.is_none() {
        warn_of_header(out, &layout);
    }
    Ok(())
}

/// Reads the body, but for any counts that it starts with.
fn read_rows<'t>(
    layout: &Layout<'t>,
    comments: &Comments<'t>,
    out: &mut Collector<'t>,
) -> Parsed<Oddities<'t>> {
    let is_below_number = layout.header_line.is_some_and(|line| whole_number(line.trim()).is_some());
    let may_have_counts = (out.options.header.is_none() || is_below_number)
        && layout.columns.tail.max(layout.columns.head) == 1
        && layout.columns.list_separator.is_none();
    let candidates = if may_have_counts { Counts::at_start(layout) } else { Vec::new() };
    for counts in candidates.iter().filter(|counts| counts.could_be_true()) {
        let oddities = Body::read(layout, comments, counts.below, out)?;
        if counts.are_borne_out(out)? {
            return Ok(oddities);
        }
        let (doubt, rows) = (counts.doubt(out), out.pairs.count());
        out.start_again();
        doubt.into_iter().for_each(|doubt| out.note(doubt));
        if let Some((promised, line)) =
            counts.promised_edges().filter(|&(promised, _)| (1..promised).contains(&rows))
        {
            let (line, promised, rows) = (out.line(line), counted(promised, "edge", "edges"), grouped(rows));
            out.warn(format!(
                "line {line} and the next were read as vertices; if they are counts, the file is cut off: \
                 they give {promised}, and it has {rows}"
            ));
        }
    }
    let mut oddities = Body::read(layout, comments, layout.body, out)?;
    if let Some(warning) =
        candidates.iter().filter(|_| layout.names.is_empty()).find_map(|counts| counts.near_miss(out))
    {
        out.warn(warning);
        oddities.other_width = None;
    }
    Ok(oddities)
}
