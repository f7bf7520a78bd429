//! GEXF, which Gephi writes. Nested nodes are vertices like the others, and time is ignored.

use std::borrow::Cow;

use super::collector::Collector;
use super::declared::{Declaration, Declared, ends};
use super::edge_weights::{Key, Unweighted};
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::options::Direction;
use super::scan::is_any;
use super::xml::{Document, Element, has_root};
use crate::text::counted;

pub const FORMAT: Format = Format {
    names: &["gexf"],
    endings: &["gexf"],
    title: "GEXF",
    has_signature: |text| has_root(text, "gexf"),
    collect,
    ..Format::PLAIN
};

const EDGE_TYPES: &str = "directed, undirected or mutual";

struct Reader<'a, 't> {
    document: Document<'t>,
    out: &'a mut Collector<'t>,
    of_vertices: Declared<'t>,
    of_edges: Declared<'t>,
    /// The places of `<node>` elements that repeat an id. Published files have these, and Gephi merges them.
    repeats: Vec<&'t str>,
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    out.edge_weights.take_unweighted_as(Unweighted::One);
    let mut reader = Reader {
        document: Document::new(out.text),
        out,
        of_vertices: Declared::default(),
        of_edges: Declared::default(),
        repeats: Vec::new(),
    };
    let root = reader.document.root("gexf")?;
    let mut has_graph = false;
    while let Some(graph) = reader.document.child(&root)? {
        has_graph |= graph.is("graph");
        if graph.is("graph") && reader.out.next_graph() {
            reader.out.pairs.direction =
                graph.choice("defaultedgetype", EDGE_TYPES, default_direction)?.flatten();
            if graph.get("mode")?.is_some_and(|mode| is_any(&mode, &["dynamic"])) {
                reader
                    .out
                    .note("the graph changes over time; every vertex and edge that it ever has was read");
            }
            reader.contents(&graph, None)?;
        }
    }
    if let Some(first) = reader.repeats.first() {
        let (nodes, line) = (counted(reader.repeats.len(), "node", "nodes"), reader.out.line(first));
        reader
            .out
            .warn(format!("{nodes} with the id of an earlier one, as on line {line}, made no new vertex"));
    }
    if has_graph {
        reader.document.finish()
    } else {
        Err(Fault::at(root.place, "the file has no <graph> element"))
    }
}

/// Parses `defaultedgetype`. Gephi writes `mixed` where each edge has its own type, which gives `Some(None)`.
fn default_direction(word: &str) -> Option<Option<Direction>> {
    Direction::named(word).map(Some).or(is_any(word, &["mixed"]).then_some(None))
}

fn id_and_value<'t>(attvalue: &Element<'t>) -> Parsed<[Cow<'t, str>; 2]> {
    // Version 1.0 has `id` where later ones have `for`.
    let id = attvalue.get("id")?.map_or_else(|| attvalue.require("for"), Ok)?;
    Ok([id, attvalue.get("value")?.unwrap_or_default()])
}

/// The key for an edge attribute with this `title`. As in Gephi, one called weight is the edge's own weight.
fn key(title: &str) -> Key<'_> {
    if is_any(title, &["weight"]) { Key::OWN } else { Key::named(title) }
}

impl<'t> Reader<'_, 't> {
    /// Reads the children of `parent`. `vertex` is the vertex whose `<node>` is or contains `parent`, if any.
    fn contents(&mut self, parent: &Element<'t>, vertex: Option<u32>) -> Parsed {
        while let Some(element) = self.document.child(parent)? {
            if element.is("edge") {
                self.edge(&element)?;
            } else if element.is("node") {
                self.node(&element)?;
            } else if element.is("nodes") || element.is("edges") || element.is("attvalues") {
                self.contents(&element, vertex)?;
            } else if element.is("attributes") {
                self.declarations(&element)?;
            } else if let Some(vertex) = vertex.filter(|_| element.is("attvalue")) {
                let [id, value] = id_and_value(&element)?;
                self.out.attributes.set(vertex, self.of_vertices.title(&id), &value, element.place)?;
            }
        }
        Ok(())
    }

    fn declarations(&mut self, list: &Element<'t>) -> Parsed {
        let of_edges = list.get("class")?.is_some_and(|class| is_any(&class, &["edge"]));
        while let Some(element) = self.document.child(list)? {
            if !element.is("attribute") {
                continue;
            }
            let declaration = Declaration::read(&mut self.document, &element, element.get("title")?)?;
            if of_edges {
                self.of_edges.declare_for_edges(declaration, self.out);
            } else {
                self.of_vertices.declare_for_vertices(declaration, self.out);
            }
        }
        Ok(())
    }

    fn node(&mut self, node: &Element<'t>) -> Parsed {
        if self.out.vertices.is_declared(&node.require("id")?) {
            self.repeats.push(node.place);
            return self.contents(node, None);
        }
        let vertex = self.of_vertices.vertex(node, self.out)?;
        for attribute in node.attributes() {
            let (key, value) = attribute?;
            self.out.attributes.set(vertex, key, &value, node.place)?;
        }
        self.contents(node, Some(vertex))
    }

    fn edge_values(&mut self, parent: &Element<'t>) -> Parsed {
        while let Some(element) = self.document.child(parent)? {
            if element.is("attvalues") {
                self.edge_values(&element)?;
            } else if element.is("attvalue") {
                let [id, value] = id_and_value(&element)?;
                let key = key(self.of_edges.title(&id));
                let is_timed = |name| element.get(name).is_ok_and(|time| time.is_some());
                if ["start", "end", "timestamp"].into_iter().any(is_timed) {
                    let message = "this edge's weight changes over time; export one moment of the graph";
                    self.out.edge_weights.refuse_second(key, || Fault::at(element.place, message));
                }
                self.out.edge_weights.give(key, &value, element.place);
            }
        }
        Ok(())
    }

    fn edge(&mut self, edge: &Element<'t>) -> Parsed {
        let (tail, head) = ends(edge, self.out)?;
        for name in ["weight", "label"] {
            self.out.edge_weights.give(key(name), &edge.get(name)?.unwrap_or_default(), edge.place);
        }
        self.edge_values(edge)?;
        self.of_edges.give_defaults(key, self.out);
        // The first versions of GEXF abbreviate the types.
        let meaning = |word: &str| match word {
            "dir" => Some(Direction::Directed),
            "sim" | "dou" => Some(Direction::Undirected),
            _ => Direction::named(word),
        };
        self.out.link(tail, head, edge.choice("type", EDGE_TYPES, meaning)?, edge.place)
    }
}
