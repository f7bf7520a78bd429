//! `check --against`: which vertices and edges are missing or extra, and the node responsible.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Write};
use std::path::Path;

use super::console;
use super::input::{self, InputFlags};
use super::outcome::Failure;
use super::report::{Fields, names, sizes};
use crate::compare::{CompareError, Difference, Fault, Surplus, WrongEdge};
use crate::expr::{Expression, Node, NodeId, VertexId};
use crate::formats::instance::Places;
use crate::formats::{Note, Value};
use crate::text::{counted, grouped, printable, quoted, shortened};

/// The report for people lists at most this many vertices or edges under each heading.
const SHOWN: usize = 25;

/// A finished comparison, ready to print.
pub struct Comparison<'a> {
    /// The expression that is being checked.
    built: &'a Expression,
    places: Option<&'a Places>,
    /// The graph given to `--against`.
    wanted: Expression,
    file: String,
    difference: Difference,
    /// A cache of each node's line. Finding a line takes a pass over the text, and many edges share one node.
    lines: RefCell<HashMap<NodeId, Option<usize>>>,
}

impl<'a> Comparison<'a> {
    /// Compares `built`, whose nodes are written at `places`, with the graph in `file`.
    pub fn new(
        built: &'a Expression,
        places: Option<&'a Places>,
        file: &Path,
        input: &InputFlags,
    ) -> Result<Self, Failure> {
        let loaded = input::load_with(file, &input.options().to_compare_with(built))?;
        let wanted = loaded.content.into_instance().expression;
        if wanted.is_directed() != built.is_directed() {
            let note = "only one of the graphs is directed, so an edge counts as two arcs; --undirected compares edges";
            console::note(&Note::info(note));
        }
        let difference = console::with_progress(|progress| Difference::between(built, &wanted, progress));
        let difference = difference.map_err(|error| match error {
            CompareError::Stopped(stopped) => stopped.into(),
            CompareError::TooLarge(_) => Failure::refused(error),
        })?;
        Ok(Self { built, places, wanted, file: loaded.file, difference, lines: RefCell::default() })
    }

    pub fn is_equal(&self) -> bool {
        self.difference.is_empty()
    }

    /// The JSON fields `equal`, `missing` and `extra`.
    pub fn fields(&self) -> Fields<'_> {
        let equal = Value::literal(self.is_equal());
        vec![("equal", equal), ("missing", self.json(Fault::Missing)), ("extra", self.json(Fault::Extra))]
    }

    /// Writes the report for people, which is printed after the report of `check`.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let file = printable(&self.file);
        if self.is_equal() {
            let same = "the same vertices, and the same edges. Weights are not compared";
            return writeln!(out, "The graph equals that of {file}: {same}.");
        }
        writeln!(out, "The graph differs from that of {file} ({}).", sizes(&self.wanted))?;
        let edge = if self.difference.as_arcs { ("arc", "arcs", "→") } else { ("edge", "edges", "–") };
        for kind in [Fault::Missing, Fault::Extra] {
            let word = kind.word();
            let (surplus, owner) = self.side(kind);
            let name = |vertex: VertexId| shortened(owner.name(vertex), 40);
            let vertices =
                surplus.vertices.iter().map(|&vertex| (name(vertex), self.why_vertex(kind, vertex)));
            write_list(out, word, ("vertex", "vertices"), surplus.vertex_count as u64, vertices)?;
            let edges = surplus.edges.iter().map(|&(tail, head)| {
                (format!("{} {} {}", name(tail), edge.2, name(head)), self.why_edge(kind, (tail, head)))
            });
            write_list(out, word, (edge.0, edge.1), surplus.edge_count, edges)?;
        }
        Ok(())
    }

    /// The vertices and edges that are wrong in this way, and the expression whose vertex ids they use.
    fn side(&self, kind: Fault) -> (&Surplus, &Expression) {
        match kind {
            Fault::Missing => (&self.difference.missing, &self.wanted),
            Fault::Extra => (&self.difference.extra, self.built),
        }
    }

    /// The node that makes an extra vertex. A missing one has none.
    fn vertex_node(&self, kind: Fault, vertex: VertexId) -> Option<Node<'a>> {
        (kind == Fault::Extra).then(|| Fault::maker(self.built, vertex))
    }

    /// The edge with its ends looked up by name in the built graph, or the name of an end that this graph
    /// lacks.
    fn ends(&self, kind: Fault, (tail, head): (VertexId, VertexId)) -> Result<WrongEdge, &str> {
        WrongEdge::named(self.built, kind, [tail, head].map(|end| self.side(kind).1.name(end)))
    }

    fn line(&self, node: Node<'_>) -> Option<usize> {
        *self.lines.borrow_mut().entry(node.id()).or_insert_with(|| Some(self.places?.position(node)?.line))
    }

    fn json(&self, kind: Fault) -> Value<'_> {
        let (surplus, owner) = self.side(kind);
        let pair = |&(tail, head)| Value::list([tail, head].map(|vertex| Value::text(owner.name(vertex))));
        let vertex_node = move |&vertex| self.node_json(self.vertex_node(kind, vertex));
        let edge_node =
            move |&edge| self.node_json(self.ends(kind, edge).ok().map(|edge| edge.node(self.built)));
        Value::map([
            ("vertex_count", Value::literal(surplus.vertex_count)),
            ("edge_count", Value::literal(surplus.edge_count)),
            ("vertices", names(owner, &surplus.vertices)),
            ("edges", Value::list(surplus.edges.iter().map(pair))),
            ("vertex_nodes", Value::list(surplus.vertices.iter().map(vertex_node))),
            ("edge_nodes", Value::list(surplus.edges.iter().map(edge_node))),
        ])
    }

    fn node_json(&self, node: Option<Node<'a>>) -> Value<'a> {
        let Some(node) = node else { return Value::null() };
        let text = |text: Option<&'a str>| text.map_or_else(Value::null, Value::text);
        Value::map([
            ("op", Value::text(node.keyword())),
            ("vertex", text(node.vertex().map(|vertex| self.built.name(vertex)))),
            ("label", text(node.label())),
            ("line", Value::optional(self.line(node))),
        ])
    }

    /// Names `node` for people, such as "the join `guests` on line 7".
    fn describe(&self, node: Node<'_>) -> String {
        let added = node.increment().map(|new| self.built.name(new.vertex));
        let title = added.or(node.label()).map(|title| format!(" {}", quoted(title))).unwrap_or_default();
        let line = self.line(node).map(|line| format!(" on line {line}")).unwrap_or_default();
        format!("the {}{title}{line}", node.keyword())
    }

    fn why_vertex(&self, kind: Fault, vertex: VertexId) -> String {
        let node = self.vertex_node(kind, vertex).filter(|_| self.places.is_some());
        node.map(|node| format!("made by {}", self.describe(node))).unwrap_or_default()
    }

    fn why_edge(&self, kind: Fault, edge: (VertexId, VertexId)) -> String {
        match self.ends(kind, edge) {
            Err(name) => format!("{} is missing", quoted(name)),
            // A graph file has no nodes that its author would know.
            Ok(_) if self.places.is_none() => String::new(),
            Ok(edge) => format!("{} {}", self.describe(edge.node(self.built)), edge.cause(self.built)),
        }
    }
}

/// Writes the first `items` of `count`, each with its cause, under a heading such as "2 extra edges".
fn write_list(
    out: &mut dyn Write,
    kind: &str,
    (one, many): (&str, &str),
    count: u64,
    items: impl Iterator<Item = (String, String)>,
) -> io::Result<()> {
    if count == 0 {
        return Ok(());
    }
    writeln!(out, "\n{}:", counted(count, &format!("{kind} {one}"), &format!("{kind} {many}")))?;
    let items: Vec<_> = items.take(SHOWN).collect();
    let width = items.iter().map(|(item, _)| item.chars().count()).max().unwrap_or(0);
    for (item, cause) in &items {
        writeln!(out, "  {}", format!("{item:<width$}   {cause}").trim_end())?;
    }
    match count - items.len() as u64 {
        0 => Ok(()),
        more => writeln!(out, "  … and {} more; --json lists the first thousand", grouped(more)),
    }
}
