//! Each vertex with its neighbours: by name in a mapping, or by position in a list.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::fields::{Fields, give};
use super::nodes;
use super::value::Value;
use crate::formats::graphs::collector::{Collector, Side};
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::matrix;
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::reading::Ids;
use crate::formats::graphs::scan::{is_any, real_number, whole_number};
use crate::text::counted;

/// The keys that may hold a neighbour's name, where the neighbour is written as a record.
const KEYS: [&str; 8] = ["target", "to", "node", "neighbor", "neighbour", "vertex", "id", "name"];

/// The entries of a mapping whose keys are vertices, without a setting such as `directed: true`.
pub fn vertices_of(map: Value<'_>) -> impl Iterator<Item = (Value<'_>, Value<'_>)> + Clone {
    map.entries().filter(|(key, value)| !is_setting(*key, *value))
}

pub fn is_setting(key: Value<'_>, value: Value<'_>) -> bool {
    !value.is_container() && !value.is_null() && is_any(&key.text(), &["directed"])
}

/// Splits an item of a list of neighbours into the name and the payload, which is a weight or attributes. The
/// item is `b`, `[b, 2]`, `{b: 2}`, or a record with `id` or the like.
pub fn neighbor(item: Value<'_>) -> Option<(Value<'_>, Option<Value<'_>>)> {
    let (mut parts, mut entries) = (item.items(), item.entries());
    let (name, payload) = if item.is_list() {
        (parts.next()?, Some(parts.next().filter(|weight| !weight.is_string() && parts.next().is_none())?))
    } else if !item.is_map() {
        (item, None)
    } else if let Some(name) = KEYS.iter().find_map(|key| item.get(&[key])) {
        (name, Some(item))
    } else {
        let (name, weight) = entries.next().filter(|_| entries.next().is_none())?;
        (name, Some(weight.number().map(|_| weight)?))
    };
    (!name.is_null() && !name.is_map()).then_some((name, payload))
}

fn vertex(ids: Ids, side: Side, name: Value<'_>, out: &mut Collector<'_>) -> Parsed<u32> {
    if ids == Ids::Names { out.end(side, &name.name()?, name.place()) } else { nodes::vertex(ids, name, out) }
}

/// Adds the edges from each vertex in turn.
#[derive(Default)]
struct Lists<'d> {
    fields: Fields<'d>,
    /// For each edge and hash of its attributes: how many listings still wait for their match at the other
    /// end.
    unanswered: HashMap<([u32; 2], u64), u32>,
}

impl<'d> Lists<'d> {
    fn add_items(&mut self, tail: u32, list: Value<'d>, ids: Ids, out: &mut Collector<'_>) -> Parsed {
        list.items().try_for_each(|item| {
            let message = "a neighbour is a name, a name and a weight in a list, or a record with an `id`";
            let (name, payload) = neighbor(item).ok_or_else(|| item.fault(message))?;
            self.add([tail, vertex(ids, Side::Right, name, out)?], name, payload, out)
        })
    }

    /// Adds the edge `pair`. An undirected edge that is listed at both its ends is added once, and does not
    /// count as a repeat.
    fn add(
        &mut self,
        pair: [u32; 2],
        name: Value<'d>,
        payload: Option<Value<'d>>,
        out: &mut Collector<'_>,
    ) -> Parsed {
        self.fields.fill_with_payload(payload);
        let attributes =
            self.fields.scalars().filter(|(_, value)| !std::ptr::eq(value.place(), name.place()));
        let direction = out.pairs.direction.or(out.options.direction).or(out.options.usual_direction);
        if direction != Some(Direction::Directed) && pair[0] != pair[1] {
            let hashes =
                attributes.clone().map(|(key, value)| FixedState::default().hash_one((key, value.text())));
            let hash = hashes.fold(0, u64::wrapping_add);
            if let Some(count @ 1..) = self.unanswered.get_mut(&([pair[1], pair[0]], hash)) {
                *count -= 1;
                return Ok(());
            }
            *self.unanswered.entry((pair, hash)).or_default() += 1;
        }
        give(attributes, &mut out.edge_weights);
        out.link(pair[0], pair[1], None, name.place())
    }
}

/// Reads a mapping from each vertex to a list of its neighbours, or to a mapping from them.
pub fn read_by_name<'d>(map: Value<'d>, nodes: Option<Value<'d>>, out: &mut Collector<'_>) -> Parsed {
    let ids = if nodes.is_some() { Ids::Declared } else { Ids::Names };
    if let Some(nodes) = nodes {
        nodes::declare_all(nodes, map.entries().next().map(|(name, _)| name), out)?;
    }
    vertices_of(map).try_for_each(|(name, _)| vertex(ids, Side::Left, name, out).map(drop))?;
    let (mut lists, mut zeros) = (Lists::default(), 0);
    for (name, neighbors) in vertices_of(map) {
        let tail = vertex(ids, Side::Left, name, out)?;
        lists.add_items(tail, neighbors, ids, out)?;
        for (name, payload) in neighbors.entries() {
            let pair = [tail, vertex(ids, Side::Right, name, out)?];
            let is_zero = payload.number().is_some() && real_number(&payload.text()) == Some(0.0);
            // In a multigraph, a neighbour holds one more mapping, from each parallel edge's number to its
            // attributes.
            let is_numbered =
                |(key, edge): (Value<'_>, Value<'_>)| edge.is_map() && whole_number(&key.text()).is_some();
            if payload.first().is_some() && payload.is_map() && payload.entries().all(is_numbered) {
                payload.members().try_for_each(|edge| lists.add(pair, name, Some(edge), out))?;
            } else if is_zero || payload.number().is_none() || matrix::value(&payload.text()) != Some(0.0) {
                zeros += usize::from(is_zero && pair[0] != pair[1]);
                lists.add(pair, name, Some(payload), out)?;
            }
        }
    }
    if zeros > 0 {
        let zeros = counted(zeros, "neighbour has", "neighbours have");
        out.warn(format!("{zeros} the value 0, which was read as an edge since this is not a full matrix; remove the entries that are not edges"));
    }
    Ok(())
}

/// Reads a list that has the neighbours of each node in turn.
pub fn read_by_position<'d>(rows: Value<'d>, nodes: Option<Value<'d>>, out: &mut Collector<'_>) -> Parsed {
    let count = rows.items().count();
    let names = || rows.items().flat_map(Value::items).filter_map(neighbor).map(|(name, _)| name);
    let ids = match nodes {
        None => {
            let mut declare = |position| {
                out.vertices.declare(itoa::Buffer::new().format(position), out.lasting(rows.place()))
            };
            (0..count).try_for_each(|position| declare(position).map(drop))?;
            Ids::Positions
        }
        Some(nodes) => {
            let ids = nodes::declare_all(nodes, names().next(), out)?;
            nodes::check_rows(count, rows, out)?;
            nodes::settle(ids, out, |visit| names().try_for_each(visit))
        }
    };
    let mut lists = Lists::default();
    rows.items().zip(0..).try_for_each(|(row, tail)| match row.is_list() {
        true => lists.add_items(tail, row, ids, out),
        false => Err(row.fault("expected a list of neighbours here")),
    })
}
