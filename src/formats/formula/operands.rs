//! The parts of a formula that hold no other formula: vertices, families, braces, and the lists of an `inc`.

use foldhash::HashMap;

use super::cursor::Cursor;
use super::instruction::{Action, Family, Link, Neighbor, Side, WrittenVertex};
use super::{Checked, Fault};
use crate::formats::graphs::scan::whole_number;
use crate::text::quoted;

/// Reads a vertex, a family such as `K5`, or `_`.
pub fn named(cursor: &mut Cursor<'_>) -> Checked<Action> {
    let (mut ahead, place) = (*cursor, cursor.place);
    let word = ahead.word();
    if word == "_" {
        *cursor = ahead;
        return Ok(Action::Given);
    }
    let Some((family, size)) = family(word) else {
        return vertex(cursor, "a graph, such as a, K5, {a-b} or (a + b)").map(Action::Vertex);
    };
    if family == Family::Cycle && matches!(size, 1 | 2) {
        return Err(Fault::at(place, "a cycle needs 3 vertices or more"));
    }
    *cursor = ahead;
    Ok(Action::Family { family, size, weight: cursor.weight()? })
}

fn family(word: &str) -> Option<(Family, u64)> {
    let letters =
        [('K', Family::Clique), ('I', Family::Independent), ('P', Family::Path), ('C', Family::Cycle)];
    let with_size = |(letter, family)| Some((family, whole_number(word.strip_prefix(letter)?)?));
    letters.into_iter().find_map(with_size)
}

/// A name, in quotes or not. If there is none, the fault says what was `wanted`.
fn name(cursor: &mut Cursor<'_>, wanted: &str) -> Checked<String> {
    let start = *cursor;
    match cursor.quoted_name()? {
        Some(name) => Ok(name),
        None => match cursor.word() {
            "_" => Err(Fault::at(start.place, "a vertex called `_` needs quotes")),
            word if word.starts_with(|c: char| c.is_alphanumeric() || c == '_') => Ok(word.into()),
            _ => Err(start.expected(wanted)),
        },
    }
}

fn vertex(cursor: &mut Cursor<'_>, wanted: &str) -> Checked<WrittenVertex> {
    let place = cursor.place;
    Ok(WrittenVertex { name: Some(name(cursor, wanted)?), weight: cursor.weight()?, place })
}

/// Reads a vertex in a place where no family is allowed. A name such as `K5` needs quotes even there, so that
/// a bare `K5` never means a vertex.
fn single_vertex(cursor: &mut Cursor<'_>, wanted: &str) -> Checked<WrittenVertex> {
    let word = cursor.clone().word();
    match family(word) {
        Some(_) => Err(Fault::at(
            cursor.place,
            format!("only a vertex can stand here; one called {} needs quotes", quoted(word)),
        )),
        None => vertex(cursor, wanted),
    }
}

/// Reads a graph that is given by its edges, as in `{a-b, c}`. The opening brace has been read already.
pub fn listed(cursor: &mut Cursor<'_>) -> Checked<Action> {
    let (mut vertices, mut links) = (Vec::<WrittenVertex>::new(), Vec::new());
    let mut positions = HashMap::default();
    // The vertex before a dash, and whether that dash was an arrow.
    let mut open_link: Option<(u32, bool)> = None;
    while open_link.is_some() || !cursor.skip("}") {
        let written = single_vertex(cursor, "a vertex")?;
        let position = *positions.entry(written.name.clone()).or_insert(vertices.len() as u32);
        match vertices.get_mut(position as usize) {
            None => vertices.push(written.clone()),
            Some(known) if known.weight.zip(written.weight).is_some_and(|(one, other)| one != other) => {
                return Err(Fault::at(written.place, "this vertex has another weight already"));
            }
            Some(known) => known.weight = known.weight.or(written.weight),
        }
        if let Some((tail, is_arc)) = open_link.take() {
            if tail == position {
                return Err(Fault::at(written.place, "an edge cannot join a vertex to itself"));
            }
            links.push(Link { ends: [tail, position], is_arc });
        }
        if let Some(dash) = ["->", "--", "-"].into_iter().find(|dash| cursor.skip(dash)) {
            open_link = Some((position, dash == "->"));
        } else if !cursor.skip(",") && cursor.peek() != Some('}') {
            return Err(cursor.expected("`-`, `->`, `,` or `}`"));
        }
    }
    Ok(Action::Listed { vertices, links })
}

/// Reads what stands in an `inc` before its graph: the new vertex and its lists of neighbours. The flag says
/// whether there is an `in` or `out` list, which makes the formula directed.
pub fn increment(cursor: &mut Cursor<'_>) -> Checked<(Action, bool)> {
    let mut new = WrittenVertex { place: cursor.place, ..WrittenVertex::default() };
    if list_start(&mut cursor.clone()).is_none() {
        new = single_vertex(cursor, "the new vertex, or a list of its neighbours such as [a, 2]")?;
        comma(cursor, "`,` and a list of neighbours, such as [a, 2]")?;
    }
    let (mut neighbors, mut sides) = (Vec::new(), Vec::new());
    while let Some(side) = list_start(cursor) {
        sides.push(side);
        while !cursor.skip("]") {
            let (place, is_position) = (cursor.place, whole_number(cursor.clone().word()).is_some());
            neighbors.push(Neighbor {
                text: name(cursor, "a neighbour's name or position")?,
                is_position,
                side,
                place,
            });
            if cursor.peek() != Some(']') {
                comma(cursor, "`,` or `]`")?;
            }
        }
        comma(cursor, "`,` and the graph that the vertex is added to")?;
    }
    if sides.is_empty() {
        return Err(cursor.expected("a list of neighbours, such as [a, 2]"));
    }
    Ok((Action::Increment { vertex: new, neighbors }, sides.iter().any(|&side| side != Side::Both)))
}

fn comma(cursor: &mut Cursor<'_>, wanted: &str) -> Checked {
    if cursor.skip(",") { Ok(()) } else { Err(cursor.expected(wanted)) }
}

/// Moves past `[`, `in [` or `out [` if one comes next, and returns the side of the neighbours in that list.
fn list_start(cursor: &mut Cursor<'_>) -> Option<Side> {
    let mut ahead = *cursor;
    let side = match &*ahead.word().to_lowercase() {
        "" => Side::Both,
        "in" => Side::Tail,
        "out" => Side::Head,
        _ => return None,
    };
    ahead.skip("[").then(|| *cursor = ahead).map(|()| side)
}
