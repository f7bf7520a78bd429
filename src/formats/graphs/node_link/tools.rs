//! The shapes that only one tool writes.

use foldhash::{HashMap, HashSet};

use super::fields::{Fields, give};
use super::nodes::declare;
use super::records::Records;
use super::value::Value;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::Parsed;
use crate::text::quoted;

/// The vertex for each node number, for a tool whose numbering has gaps.
#[derive(Default)]
struct Numbered(HashMap<u64, u32>);

impl Numbered {
    fn pair(&self, edge: Value<'_>, ends: [Option<Value<'_>>; 2]) -> Parsed<[u32; 2]> {
        let vertex = |end: Option<Value<'_>>| {
            let end = end.ok_or_else(|| edge.fault("this edge lacks an end"))?;
            let vertex = end.whole().and_then(|number| self.0.get(&number).copied());
            vertex.ok_or_else(|| end.fault(format!("there is no node numbered {}", quoted(&end.text()))))
        };
        Ok([vertex(ends[0])?, vertex(ends[1])?])
    }
}

/// The items under `key`, which must be a list if it is there.
fn list<'d>(graph: Value<'d>, key: &str) -> Parsed<impl Iterator<Item = Value<'d>> + Clone + use<'d>> {
    match graph.get(&[key]) {
        Some(value) if !value.is_list() => Err(value.fault(format!("`{key}` must be a list"))),
        list => Ok(list.into_iter().flat_map(Value::items)),
    }
}

/// Reads petgraph's form. An edge's ends are node indices, which also count the holes left by removed nodes.
/// A node has no id, so it is named by its index, or by its payload if all payloads are different strings.
pub fn read_petgraph(graph: Value<'_>, out: &mut Collector<'_>) -> Parsed {
    let hole = |hole: Value<'_>| hole.whole().ok_or_else(|| hole.fault("a hole is a whole number"));
    let holes: HashSet<u64> = list(graph, "node_holes")?.map(hole).collect::<Parsed<_>>()?;
    let mut seen = HashSet::default();
    let are_names = list(graph, "nodes")?.all(|node| node.is_string() && seen.insert(node.text()));
    let (mut numbered, mut fields) = (Numbered::default(), Fields::default());
    for (node, index) in list(graph, "nodes")?.zip((0..).filter(|index| !holes.contains(index))) {
        fields.fill_with_payload(Some(node));
        let name = if are_names { node.name()? } else { index.to_string().into() };
        numbered.0.insert(index, declare(&name, node, &fields, out)?);
    }
    list(graph, "edges")?.filter(|edge| !edge.is_null()).try_for_each(|edge| {
        let mut parts = edge.items();
        let pair = numbered.pair(edge, [parts.next(), parts.next()])?;
        fields.fill_with_payload(parts.next());
        give(fields.scalars(), &mut out.edge_weights);
        out.link(pair[0], pair[1], None, edge.place())
    })
}

/// Reads Graphviz's JSON. `objects` has the subgraphs and then the nodes, and an edge gives each end as a
/// node's `_gvid`.
pub fn read_graphviz(graph: Value<'_>, out: &mut Collector<'_>) -> Parsed {
    let subgraphs = graph.get(&["_subgraph_cnt"]).and_then(Value::whole);
    let subgraphs = subgraphs.ok_or_else(|| graph.fault("`_subgraph_cnt` must be a whole number"))?;
    let mut numbered = Numbered::default();
    for node in list(graph, "objects")?.skip(subgraphs as usize) {
        let mut fields = Fields::of(node);
        let (Some(name), Some(number)) =
            (fields.find(&["name"]), fields.find(&["_gvid"]).and_then(Value::whole))
        else {
            return Err(node.fault("this node needs a `name` and a `_gvid`"));
        };
        // Graphviz's default label, `\N`, only stands for the name.
        fields.0.retain(|(key, value)| key != "label" || value.text() != "\\N");
        numbered.0.insert(number, declare(&name.name()?, name, &fields, out)?);
    }
    list(graph, "edges")?.try_for_each(|edge| {
        let fields = Fields::of(edge);
        let pair = numbered.pair(edge, [fields.find(&["tail"]), fields.find(&["head"])])?;
        let attributes = fields.scalars().filter(|(key, _)| !["tail", "head", "_gvid"].contains(key));
        give(attributes, &mut out.edge_weights);
        out.link(pair[0], pair[1], None, edge.place())
    })
}

/// Declares the nodes in Cytoscape's or Neo4j's one list of both nodes and edges.
pub fn declare_elements(elements: Value<'_>, out: &mut Collector<'_>) -> Parsed {
    Records::of(elements).each(|fields, element| {
        if fields.are_of_an_edge() {
            return Ok(());
        }
        let id = fields.find(&["id"]).ok_or_else(|| element.fault("this node has no `id`"))?;
        // An element with only one of `source` and `target` is as likely to be a broken edge as a node.
        if fields.find(&["source", "target"]).is_some() && fields.find(&["group", "labels"]).is_none() {
            return Err(element.fault("this element has only one end; give it both, or `group: nodes`"));
        }
        declare(&id.name()?, id, fields, out).map(drop)
    })
}

/// Reads networkx's `tree_data`: a node with its `children`. The limit on nesting bounds the recursion.
pub fn read_tree(node: Value<'_>, parent: Option<u32>, out: &mut Collector<'_>) -> Parsed {
    let fields = Fields::of(node);
    let id = fields.find(&["id", "name"]).ok_or_else(|| node.fault("this node has no `id`"))?;
    let vertex = declare(&id.name()?, id, &fields, out)?;
    if let Some(parent) = parent {
        out.link(parent, vertex, None, id.place())?;
    }
    list(node, "children")?.try_for_each(|child| read_tree(child, Some(vertex), out))
}
