//! The nodes that a graph declares, and how its edges refer to them.

use super::fields::Fields;
use super::value::Value;
use crate::formats::document::ValueKind;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::read::edges::declared_vertex;
use crate::formats::graphs::reading::Ids;
use crate::text::{counted, grouped};

/// The vertex that `end` means among the declared ones.
#[inline]
pub fn vertex(ids: Ids, end: Value<'_>, out: &mut Collector<'_>) -> Parsed<u32> {
    declared_vertex(ids, &end.name()?, end.place(), out)
}

/// Declares the vertex with this `name`, which is written at `node`, and gives it its attributes.
pub fn declare(name: &str, node: Value<'_>, fields: &Fields<'_>, out: &mut Collector<'_>) -> Parsed<u32> {
    let vertex = out.vertices.declare(name, out.lasting(node.place()))?;
    // A later value replaces an earlier one, and the node's own should win over nested ones.
    for (key, value) in fields.0.iter().rev() {
        if !value.is_container() || out.attributes.is_asked_for(key) {
            out.attributes.set(vertex, key, &value.text(), value.place())?;
        }
    }
    if let Some(name) = fields.find(&["name"]) {
        out.attributes.suggest_label(vertex, &name.text(), name.place())?;
    }
    Ok(vertex)
}

/// Declares the `nodes`, which are a list or a mapping from ids, and returns how edges refer to them. `end`
/// is an end of some edge, which helps to guess the key that holds a node's id.
pub fn declare_all(nodes: Value<'_>, end: Option<Value<'_>>, out: &mut Collector<'_>) -> Parsed<Ids> {
    let mut fields = Fields::default();
    for (id, node) in nodes.entries() {
        fields.fill_with_payload(Some(node));
        declare(&id.name()?, id, &fields, out)?;
    }
    let mut id_key = None;
    for (position, node) in nodes.items().enumerate() {
        let mut parts = node.items();
        match [parts.next(), parts.next(), parts.next()] {
            _ if node.is_map() => fields.fill(node.entries().map(|(key, value)| (key.text(), value))),
            // networkx's `nodes(data=True)`. Any other list is a tuple that serves as a name.
            [Some(id), Some(data), None] if data.is_map() => {
                fields.fill([("id".into(), id), ("data".into(), data)].into_iter())
            }
            _ => fields.fill([("id".into(), node)].into_iter()),
        }
        match *id_key.get_or_insert_with(|| guess_id_key(&fields, end)) {
            None => declare(itoa::Buffer::new().format(position), node, &fields, out)?,
            Some(key) => {
                let id =
                    fields.find(&[key]).ok_or_else(|| node.fault(format!("this node has no `{key}`")))?;
                declare(&id.name()?, id, &fields, out)?
            }
        };
    }
    Ok(if id_key == Some(None) { Ids::Positions } else { Ids::Declared })
}

/// Guesses from the first node which key holds the ids. `None` means that edges refer to nodes by position.
/// Where the ends are numbers, a key other than `id` that holds a string is only a label.
fn guess_id_key(node: &Fields<'_>, end: Option<Value<'_>>) -> Option<&'static str> {
    let has_numbered_ends = end.is_some_and(|end| end.kind() == ValueKind::Literal);
    let fits = |key: &&str| match (*key, node.find(&[key])) {
        (_, None) => false,
        ("id", _) => true,
        ("key", Some(id)) => !(has_numbered_ends && id.is_string()),
        _ => end.is_some() && !has_numbered_ends,
    };
    ["id", "key", "name", "label", "v"].into_iter().find(fits)
}

/// Decides whether the ends of edges are ids, or positions in the list of nodes, as d3, igraph and early
/// networkx write them. They are positions if all can be positions and not all can be ids. `each_end` calls
/// its argument with every end.
pub fn settle<'d>(
    ids: Ids,
    out: &mut Collector<'_>,
    each_end: impl FnOnce(&mut dyn FnMut(Value<'d>) -> Parsed) -> Parsed,
) -> Ids {
    let mut digits = itoa::Buffer::new();
    let names = out.vertices.names();
    if ids == Ids::Positions || names.iter().enumerate().all(|(at, name)| name == digits.format(at)) {
        return ids;
    }
    let (mut some_are_ids, mut all_are_ids) = (false, true);
    let all_are_positions = each_end(&mut |end| {
        end.whole().filter(|&number| number < names.len() as u64).ok_or_else(Fault::enough)?;
        let is_id = out.vertices.find(&end.text()).is_some();
        (some_are_ids, all_are_ids) = (some_are_ids || is_id, all_are_ids && is_id);
        Ok(())
    });
    if all_are_positions.is_err() || all_are_ids {
        return Ids::Declared;
    }
    if some_are_ids {
        out.warn("not every end of a link is a node's id, so all were read as positions in `nodes`, from 0");
    }
    Ids::Positions
}

/// Warns if the document states a number of vertices that differs from the number that it names.
pub fn compare_count(owners: &[Value<'_>], out: &mut Collector<'_>) {
    const KEYS: [&str; 6] = ["nodes", "vertices", "n", "num_nodes", "num_vertices", "node_count"];
    let found = out.vertices.names().len() as u64;
    let given = owners.first().and_then(|owner| owner.get(&KEYS)?.whole());
    if let Some(given) = given.filter(|&given| given != found) {
        let (given, found) = (counted(given, "vertex", "vertices"), grouped(found));
        out.warn(format!("the file speaks of {given}, but names {found}; list them under `nodes` to keep those without edges"));
    }
}

/// Refuses `count` rows, unless there is one for each node.
pub fn check_rows(count: usize, rows: Value<'_>, out: &Collector<'_>) -> Parsed {
    let nodes = out.vertices.names().len();
    if nodes == count {
        return Ok(());
    }
    Err(rows.fault(format!(
        "this has {} for {}",
        counted(count, "row", "rows"),
        counted(nodes, "node", "nodes")
    )))
}
