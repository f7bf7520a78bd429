//! GEXF, which Gephi writes. Nested nodes are vertices like the others, and time is ignored.

use super::collector::Collector;
use super::declared::{Declared, ends};
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::options::Direction;
use super::scan::is_any;
use super::xml::{Document, Element, has_root};
use crate::text::counted;

pub const FORMAT: Format = Format {
    names: &["gexf"],
    endings: &["gexf"],
    has_signature: |text| has_root(text, "gexf"),
    collect,
    ..Format::PLAIN
};

const EDGE_TYPES: &str = "directed, undirected or mutual";

struct Reader<'a, 't> {
    document: Document<'t>,
    out: &'a mut Collector<'t>,
    of_vertices: Declared<'t>,
    /// Published files do declare a node twice, and Gephi merges the two.
    repeats: Vec<&'t str>,
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let mut reader = Reader {
        document: Document::new(out.text),
        out,
        of_vertices: Declared::default(),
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

/// Gephi writes `mixed` where each edge has its own type.
fn default_direction(word: &str) -> Option<Option<Direction>> {
    Direction::named(word).map(Some).or(is_any(word, &["mixed"]).then_some(None))
}

impl<'t> Reader<'_, 't> {
    /// What is in `parent`, which is the node of `vertex` or within it, if there is one.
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
                // Version 1.0 has `id` where later ones have `for`.
                let id = element.get("id")?.map_or_else(|| element.require("for"), Ok)?;
                let value = element.get("value")?.unwrap_or_default();
                self.out.attributes.set(vertex, self.of_vertices.title(&id), &value, element.place)?;
            }
        }
        Ok(())
    }

    fn declarations(&mut self, list: &Element<'t>) -> Parsed {
        let of_edges = list.get("class")?.is_some_and(|class| is_any(&class, &["edge"]));
        while let Some(element) = self.document.child(list)? {
            let title = element.get("title")?;
            if of_edges {
                self.out.edge_attribute(&title.unwrap_or_default());
            } else if element.is("attribute") {
                self.of_vertices.declare(&mut self.document, &element, title, self.out)?;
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

    fn edge(&mut self, edge: &Element<'t>) -> Parsed {
        let (tail, head) = ends(edge, self.out)?;
        self.out.has_edge_weights |= edge.get("weight")?.is_some();
        // The first versions abbreviate the types.
        let meaning = |word: &str| match word {
            "dir" => Some(Direction::Directed),
            "sim" | "dou" => Some(Direction::Undirected),
            _ => Direction::named(word),
        };
        self.out.link(tail, head, edge.choice("type", EDGE_TYPES, meaning)?, edge.place)
    }
}
