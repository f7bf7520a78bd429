//! METIS: a line `VERTICES EDGES [FMT [NCON]]`, then one line of neighbours for each vertex.

use super::collected::GraphFile;
use super::collector::Collector;
use super::edge_weights::{EdgeValue, Key};
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::options::{Direction, Options};
use super::scan::{Words, past_limit, whole_number};
use crate::formats::Remedy;
use crate::formats::message::message;
use crate::graph::Adjacency;
use crate::limits;
use crate::progress::Progress;
use crate::text::{counted, grouped};

pub const FORMAT: Format = Format {
    names: &["metis"],
    endings: &["graph", "metis", "chaco"],
    title: "METIS",
    has_header,
    collect,
    ..Format::PLAIN
};

struct Header<'t> {
    line: &'t str,
    vertices: u32,
    edges: u32,
    has_sizes: bool,
    weights_each: u64,
    has_edge_weights: bool,
}

/// The neighbours as they are listed.
#[derive(Default)]
struct Lists {
    arcs: Vec<(u32, u32)>,
    /// The weight of each of `arcs`, if the file has weights and they are wanted.
    weights: Vec<EdgeValue>,
}

/// The lines from the header on, without comments. Blank lines stay, since each is a vertex without
/// neighbours.
fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let lines = text.lines().map(str::trim_ascii).filter(|line| !line.starts_with(['%', '#']));
    lines.skip_while(|line| line.is_empty())
}

/// Whether the first line can be a header: no more lines follow than it has vertices. In a file without
/// weights or sizes, the lines must also hold only vertex numbers, at most two for each edge.
fn has_header(text: &str) -> bool {
    let mut lines = lines(text);
    let Some(Ok(header)) = lines.next().map(header) else { return false };
    let is_plain = header.weights_each == 0 && !header.has_sizes && !header.has_edge_weights;
    let mut words = lines.clone().flat_map(Words::of);
    let is_vertex =
        |word: &str| whole_number(word).is_some_and(|number| (1..=header.vertices.into()).contains(&number));
    lines.skip(header.vertices as usize).all(str::is_empty)
        && (!is_plain || words.clone().count() <= 2 * header.edges as usize && words.all(is_vertex))
}

/// Whether all of `text` reads as METIS, without loops and with exactly the edges that its header promises.
pub fn is_whole(text: &str, direction: Option<Direction>) -> bool {
    let mut lines = lines(text);
    let Some(Ok(header)) = lines.next().map(header) else { return false };
    let is_complete =
        |file: GraphFile| file.looped.is_empty() && file.graph.edge_count() == header.edges as usize;
    let (options, progress) = (Options { direction, ..Options::default() }, Progress::new());
    let read = || {
        let mut out = Collector::new(text, None, &options, &progress);
        collect(&mut out)?;
        out.finish()?.into_graph(&options)
    };
    header.edges > 0
        && lines.skip(header.vertices as usize).all(str::is_empty)
        && read().is_ok_and(is_complete)
}

fn header(line: &str) -> Parsed<Header<'_>> {
    let mut words = Words::of(line);
    let (vertices, edges) = (words.vertex_count()?, words.edge_count()?);
    let place = words.rest();
    let code = if place.is_empty() { 0 } else { words.number("a format code such as 011")? };
    if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&code) {
        return Err(Fault::at(place, "the format code has at most three digits, each 0 or 1"));
    }
    let constraints = if words.rest().is_empty() { 1 } else { words.number("the number of weights")?.max(1) };
    if let Some(extra) = words.next() {
        return Err(Fault::at(extra, "a METIS header has at most four numbers"));
    }
    let weights_each = if code / 10 % 10 == 1 { constraints } else { 0 };
    Ok(Header {
        line,
        vertices,
        edges,
        has_sizes: code >= 100,
        weights_each,
        has_edge_weights: code % 10 == 1,
    })
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let mut lines = lines(out.text);
    let header = header(lines.next().ok_or_else(|| Fault::cut_off(out.text, "it has no header"))?)?;
    let mut lists = Lists::default();
    let mut found = 0;
    for (vertex, line) in (0..header.vertices).zip(&mut lines) {
        read_vertex(out, &header, vertex, line, &mut lists)?;
        found += 1;
    }
    // Editors drop blank lines at the end of a file. If all edges are there, the missing lines were blank.
    let lacks_only_blanks = header.weights_each == 0 && lists.arcs.len() == 2 * header.edges as usize;
    if found < header.vertices && !lacks_only_blanks {
        let vertices = counted(header.vertices, "vertex", "vertices");
        return Err(Fault::cut_off(
            out.text,
            format!("its header gives {vertices}, and it has lines for {found}"),
        ));
    }
    if let Some(line) = lines.find(|line| !line.is_empty()) {
        let vertices = counted(header.vertices, "vertex", "vertices");
        let message = message!(
            "the header gives {vertices}, so this line is one too many (a blank line is a vertex too); {} reads an edge list",
            Remedy::EDGES
        );
        return Err(Fault::at(line, message));
    }
    out.vertices.number_from(1, header.vertices);
    if header.weights_each > 1 {
        out.note(format!("each vertex has {} weights, and the first was taken", header.weights_each));
    }
    link_all(out, &header, lists)
}

fn read_vertex(
    out: &mut Collector<'_>,
    header: &Header<'_>,
    vertex: u32,
    line: &str,
    Lists { arcs, weights }: &mut Lists,
) -> Parsed {
    let mut words = Words::of(line);
    if header.has_sizes {
        words.number("the vertex's size")?;
    }
    if header.weights_each > 0 {
        let weight = words.word("the vertex's weight")?;
        out.attributes.set_weight(vertex, weight, weight)?;
    }
    for _ in 1..header.weights_each {
        words.real("a further weight of the vertex")?;
    }
    while !words.rest().is_empty() {
        if arcs.len() as u64 == 2 * limits::LISTED_EDGES {
            return Err(past_limit(line, "edges", limits::LISTED_EDGES));
        }
        arcs.push((vertex, words.vertex(header.vertices)?));
        if header.has_edge_weights {
            let weight = words.numeral("the edge's weight")?;
            out.edge_weights.give(Key::OWN, weight, weight);
            weights.extend(out.edge_weights.are_wanted().then(|| out.edge_weights.take()));
        }
    }
    Ok(())
}

/// Turns the lists of neighbours into edges. Every edge must be listed from both ends, unless `--directed` or
/// `--undirected` says how to read the lists.
fn link_all(out: &mut Collector<'_>, header: &Header<'_>, Lists { arcs, weights }: Lists) -> Parsed {
    // Set if every edge is listed from both ends, so that only one of its two listings is linked.
    let mut is_halved = false;
    let lists = Adjacency::from_arcs(header.vertices as usize, arcs.iter().copied());
    let loops = arcs.iter().filter(|(tail, head)| tail == head).count();
    match lists.arcs().find(|&(tail, head)| !lists.has_arc(head, tail)) {
        Some((tail, head)) if out.options.direction.is_none() => {
            let line = lines(out.text).nth(tail as usize + 1).unwrap_or(header.line);
            let (tail, head) = (tail + 1, head + 1);
            let message = message!(
                "vertex {tail} lists {head}, but {head} does not list {tail}; if the file is whole, {} reads the lists as arcs and {} as edges",
                Remedy::Directed,
                Remedy::Undirected
            );
            return Err(Fault::at(line, message));
        }
        Some(_) => {}
        None if out.options.direction == Some(Direction::Directed) && arcs.len() == header.edges as usize => {
        }
        None => {
            is_halved = true;
            out.pairs.direction = Some(Direction::Undirected);
        }
    }
    let promised = header.edges as usize;
    let is_kept = |(tail, head): (u32, u32)| !is_halved || tail <= head;
    let found = arcs.iter().filter(|&&arc| is_kept(arc)).count();
    if ![found, found - loops, lists.arc_count(), lists.arc_count() / 2].contains(&promised) {
        let (promised, found) = (counted(promised, "edge", "edges"), grouped(found));
        return Err(Fault::at(
            header.line,
            format!("the header gives {promised}, but the lists hold {found}"),
        ));
    }
    // `line` follows the line of each arc's tail, so that an error can point to it.
    let (mut below, mut line, mut next) = (lines(out.text).skip(1), header.line, 0);
    for (position, &(tail, head)) in arcs.iter().enumerate() {
        if tail >= next {
            (line, next) = (below.nth((tail - next) as usize).unwrap_or(line), tail + 1);
        }
        let weight = weights.get(position).copied().unwrap_or_default();
        if is_kept((tail, head)) {
            out.link_weighing([tail, head], None, weight, line)?;
        } else if matches!(weight, EdgeValue::Finite(_)) {
            // The two ends may give the edge different weights, so the second listing's weight is kept too.
            out.edge_weights.keep([tail, head], None, weight, line);
        }
    }
    Ok(())
}
