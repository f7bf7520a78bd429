//! DIMACS and PACE: a line `p KIND VERTICES EDGES`, then one line for each edge or arc.

use super::collector::Collector;
use super::edge_weights::Key;
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::options::Direction;
use super::scan::{Words, content_lines, is_any, opening, past_limit, whole_number};
use crate::formats::Remedy;
use crate::formats::message::message;
use crate::limits;
use crate::text::{counted, grouped, quoted};

pub const FORMAT: Format = Format {
    names: &["dimacs", "pace", "gr", "col"],
    endings: &["gr", "col", "clq", "dimacs", "pace", "mis"],
    title: "DIMACS",
    has_signature,
    collect,
    ..Format::PLAIN
};

/// The problems whose lines are arcs, and whose `n` lines mark sources and sinks.
const NETWORK_KINDS: [&str; 4] = ["sp", "max", "min", "asn"];

struct Header {
    vertices: u32,
    edges: u32,
    is_network: bool,
    /// Whether an arc's line has the lower bound and the capacity of its flow before its cost.
    has_bounds: bool,
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    content_lines(text, &['c', 'C', '%', '#'])
}

fn has_signature(text: &str) -> bool {
    let words: Vec<&str> = Words::of(lines(opening(text)).next().unwrap_or_default()).take(4).collect();
    let [p, kind, vertices, edges] = words[..] else { return false };
    is_any(p, &["p"])
        && kind.len() > 1
        && kind.bytes().all(|byte| byte.is_ascii_alphabetic())
        && whole_number(vertices).and(whole_number(edges)).is_some()
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let mut lines = lines(out.text);
    let header = header(lines.next().ok_or_else(|| Fault::cut_off(out.text, "it has no `p` line"))?)?;
    out.vertices.number_from(1, header.vertices);
    out.pairs.direction = Some(Direction::of(header.is_network));
    let mut has_e_lines = false;
    for line in lines {
        let mut words = Words::of(line);
        if line.starts_with(|c: char| c.is_ascii_digit()) {
            pair(out, words, &header, None)?;
            continue;
        }
        let tag = words.word("a letter")?;
        match tag.as_bytes() {
            b"e" | b"E" => {
                has_e_lines = true;
                pair(out, words, &header, Some(Direction::Undirected))?;
            }
            b"a" | b"A" => pair(out, words, &header, Some(Direction::Directed))?,
            b"n" | b"N" if !header.is_network => {
                let (vertex, weight) = (words.vertex(header.vertices)?, words.word("a weight")?);
                out.attributes.set_weight(vertex, weight, weight)?;
            }
            // These lines hold terminals, coordinates or a generator's parameters, and are skipped.
            _ if is_any(tag, &["n", "d", "v", "x"]) => {}
            b"p" | b"P" => return Err(Fault::at(tag, "the file has a second `p` line")),
            _ => {
                let message =
                    format!("expected an edge, or a line of `e`, `a`, `n` or `c`, not {}", quoted(tag));
                return Err(Fault::at(tag, message));
            }
        }
    }
    check_count(out, header.edges.into(), has_e_lines)
}

fn header(line: &str) -> Parsed<Header> {
    let mut words = Words::of(line);
    if !is_any(words.word("`p`")?, &["p"]) {
        let message = message!(
            "expected a line such as `p edge VERTICES EDGES`; {} reads a plain edge list",
            Remedy::EDGES
        );
        return Err(Fault::at(line, message));
    }
    let kind = words.word("the kind of problem")?;
    if is_any(kind, &["cnf", "wcnf", "sat", "hs", "htd", "aux"]) {
        return Err(Fault::at(kind, format!("a problem of the kind {} is not a graph", quoted(kind))));
    }
    let mut vertices = words.vertex_count()?;
    // The header of one-sided crossing minimisation has a vertex count for each of its two sides.
    if is_any(kind, &["ocr"]) {
        vertices += words.vertex_count()?;
        if u64::from(vertices) > limits::VERTICES {
            return Err(past_limit(line, "vertices", limits::VERTICES));
        }
    }
    Ok(Header {
        vertices,
        edges: words.edge_count()?,
        is_network: is_any(kind, &NETWORK_KINDS),
        has_bounds: is_any(kind, &["min"]),
    })
}

fn pair(
    out: &mut Collector<'_>,
    mut words: Words<'_>,
    header: &Header,
    direction: Option<Direction>,
) -> Parsed {
    let place = words.rest();
    let (tail, head) = (words.vertex(header.vertices)?, words.vertex(header.vertices)?);
    if header.has_bounds {
        for (name, bound) in ["low", "capacity"].into_iter().zip(&mut words) {
            out.edge_weights.give(Key::named(name), bound, bound);
        }
    }
    if let Some(weight) = words.next() {
        out.edge_weights.give(Key::OWN, weight, weight);
        out.edge_weights.expect_no_number(words);
    }
    out.link(tail, head, direction, place)
}

/// Compares the number of edges read with the number that the `p` line `promised`.
fn check_count(out: &mut Collector<'_>, promised: u64, has_e_lines: bool) -> Parsed {
    let found = out.pairs.count();
    let counts =
        format!("its `p` line gives {}, and it has {}", counted(promised, "edge", "edges"), grouped(found));
    // The header of some published colouring instances counts each edge from both ends. In a small file,
    // exactly half of the promised edges is as likely to mean that the file was cut off.
    let counts_both_ends = has_e_lines && found * 2 == promised && found >= 100;
    if found < promised && !counts_both_ends {
        return Err(Fault::cut_off(out.text, counts));
    }
    if found != promised && found != promised * 2 {
        out.warn(format!("the file disagrees with itself: {counts}"));
    }
    Ok(())
}
