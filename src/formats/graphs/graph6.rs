//! graph6, sparse6 and digraph6: one graph a line, in characters of six bits each.
//!
//! A character's value is its code minus 63. A line has the number of vertices, and then the edges. In graph6
//! these are the upper triangle of the adjacency matrix, column by column. So `Bg` is 3 and the bits 101000:
//! the edges 0–1 and 1–2, but not 0–2. A line of digraph6 starts with `&`, and has the whole matrix row by
//! row. A line of sparse6 starts with `:`, and lists its edges.

use std::collections::BTreeSet;

use super::collector::Collector;
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::options::Direction;
use super::scan::{content_lines, past_limit, strip_keyword};
use crate::limits;
use crate::text::{counted, grouped, quoted};

pub const FORMAT: Format = Format {
    names: &["graph6", "sparse6", "digraph6", "g6"],
    endings: &["g6", "s6", "d6", "graph6", "sparse6", "digraph6"],
    title: "graph6",
    has_signature: |text| after_header(text.trim_start()).is_some(),
    collect,
    ..Format::PLAIN
};

const CHARACTERS: std::ops::RangeInclusive<u8> = b'?'..=b'~';

fn after_header(line: &str) -> Option<&str> {
    [">>graph6<<", ">>sparse6<<", ">>digraph6<<"].iter().find_map(|header| strip_keyword(line, header))
}

fn graphs(text: &str) -> impl Iterator<Item = &str> {
    content_lines(text, &['#']).map(|line| after_header(line).unwrap_or(line)).filter(|line| !line.is_empty())
}

/// Whether `text` looks like this format even without a header: each of its first lines is one word of the
/// allowed characters, and the first line is as long as its number of vertices requires.
pub fn fits(text: &str) -> bool {
    let is_word = |line: &str| Bits::of(line.strip_prefix([':', ';', '&']).unwrap_or(line)).is_ok();
    let has_its_length = |line: &str| match line.as_bytes()[0] {
        b':' => true,
        b'&' => matrix(&line[1..], true).is_ok(),
        // A word this long is no vertex's name, so it is taken for a graph that was cut off.
        _ => matrix(line, false).is_ok() || line.len() > 60,
    };
    graphs(text).take(20).all(is_word) && graphs(text).next().is_some_and(has_its_length)
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    // A line that starts with `;` gives the changes to the graph before it. So `run` gathers the lines from
    // the latest whole graph up to the graph to read.
    let (mut run, mut is_found) = (Vec::new(), false);
    for line in graphs(out.text) {
        if !is_found {
            run.truncate(if line.starts_with(';') { run.len() } else { 0 });
            run.push(line);
        }
        is_found |= out.next_graph();
    }
    let Some((&first, changes)) = run.split_first() else {
        return Err(Fault::cut_off(out.text, "it holds no graph"));
    };
    if first.starts_with(';') || (first.starts_with('&') && !changes.is_empty()) {
        return Err(Fault::at(first, "a line that starts with `;` needs an undirected graph before it"));
    }
    out.pairs.direction = Some(Direction::of(first.starts_with('&')));
    let count = if changes.is_empty() {
        decode(first, &mut |tail, head| out.link(tail, head, None, first))?
    } else {
        read_changed(out, first, changes)?
    };
    out.vertices.number_from(0, count);
    Ok(())
}

/// Reads the graph on the line `first` after all `changes`, each of which toggles the edges that it lists.
/// Returns the number of vertices.
fn read_changed(out: &mut Collector<'_>, first: &str, changes: &[&str]) -> Parsed<u32> {
    let mut edges = BTreeSet::new();
    let mut toggle = |u, v| {
        if !edges.remove(&(u, v)) {
            edges.insert((u, v));
        }
        Ok(())
    };
    let count = decode(first, &mut toggle)?;
    for line in changes {
        sparse(Bits::of(&line[1..])?, count, &mut toggle)?;
    }
    edges.into_iter().try_for_each(|(u, v)| out.link(u, v, None, first))?;
    Ok(count)
}

/// Gives each pair of `line` to `found`, and returns the number of vertices.
fn decode(line: &str, found: &mut impl FnMut(u32, u32) -> Parsed) -> Parsed<u32> {
    if let Some(rest) = line.strip_prefix(':') {
        let (count, bits) = sized(rest)?;
        return sparse(bits, count, found).map(|()| count);
    }
    let arcs = line.strip_prefix('&');
    let (count, mut bits) = matrix(arcs.unwrap_or(line), arcs.is_some())?;
    for outer in 0..count {
        for inner in 0..if arcs.is_some() { count } else { outer } {
            match (bits.take(1), arcs) {
                (Some(1), Some(_)) => found(outer, inner)?,
                (Some(1), None) => found(inner, outer)?,
                _ => {}
            }
        }
    }
    Ok(count)
}

/// The number of vertices, and the bits after it.
fn sized(text: &str) -> Parsed<(u32, Bits<'_>)> {
    let (skipped, length) = match text.as_bytes() {
        [b'~', b'~', ..] => (2, 6),
        [b'~', ..] => (1, 3),
        _ => (0, 1),
    };
    let mut bits = Bits::of(&text[skipped..])?;
    let count =
        bits.take(6 * length).ok_or_else(|| Fault::after(text, "the line is cut off within its size"))?;
    if count > limits::VERTICES {
        return Err(past_limit(text, "vertices", limits::VERTICES));
    }
    Ok((count as u32, bits))
}

/// Like [`sized`], but checks that the bits are exactly a whole matrix, or its upper triangle if undirected.
fn matrix(text: &str, directed: bool) -> Parsed<(u32, Bits<'_>)> {
    let (count, bits) = sized(text)?;
    let n = u64::from(count);
    let needed = if directed { n * n } else { n * n.saturating_sub(1) / 2 }.div_ceil(6);
    let found = (bits.bytes.len() - bits.position / 6) as u64;
    if found == needed {
        return Ok((count, bits));
    }
    let fault = if found < needed { "cut off" } else { "too long" };
    let [vertices, needed, found] = [counted(n, "vertex", "vertices"), grouped(needed), grouped(found)];
    Err(Fault::after(
        text,
        format!("the line is {fault}: {needed} characters describe {vertices}, and it has {found}"),
    ))
}

/// Decodes the edges of sparse6. Each item is one bit, which advances the current vertex if it is set, and a
/// vertex number. A number above the current vertex becomes the current vertex. Any other is its neighbour.
fn sparse(mut bits: Bits<'_>, count: u32, found: &mut impl FnMut(u32, u32) -> Parsed) -> Parsed {
    let width = u32::BITS - count.saturating_sub(1).leading_zeros();
    let mut current = 0;
    while let (Some(step), Some(other)) = (bits.take(1), bits.take(width as usize)) {
        current += step as u32;
        if current >= count {
            break;
        } else if other as u32 > current {
            current = other as u32;
        } else {
            found(other as u32, current)?;
        }
    }
    Ok(())
}

struct Bits<'t> {
    bytes: &'t [u8],
    position: usize,
}

impl<'t> Bits<'t> {
    fn of(text: &'t str) -> Parsed<Self> {
        let Some(offset) = text.bytes().position(|byte| !CHARACTERS.contains(&byte)) else {
            return Ok(Self { bytes: text.as_bytes(), position: 0 });
        };
        let character = quoted(&text[offset..].chars().take(1).collect::<String>());
        Err(Fault::at(&text[offset..], format!("{character} is not among graph6's characters, `?` to `~`")))
    }

    /// The next `count` bits as a number, the highest first.
    #[inline]
    fn take(&mut self, count: usize) -> Option<u64> {
        (0..count).try_fold(0, |number, _| {
            let six = self.bytes.get(self.position / 6)? - CHARACTERS.start();
            let bit = six >> (5 - self.position % 6) & 1;
            self.position += 1;
            Some(number << 1 | u64::from(bit))
        })
    }
}
