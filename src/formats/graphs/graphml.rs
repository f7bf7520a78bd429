//! GraphML. A graph nested in a node or an edge is part of the graph around it.

use super::collector::Collector;
use super::declared::{Declared, ends};
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::options::Direction;
use super::scan::is_any;
use super::xml::{Document, Element, has_root};

pub const FORMAT: Format = Format {
    names: &["graphml"],
    endings: &["graphml", "graphmlz"],
    has_signature: |text| has_root(text, "graphml"),
    collect,
    ..Format::PLAIN
};

struct Reader<'a, 't> {
    document: Document<'t>,
    out: &'a mut Collector<'t>,
    of_vertices: Declared<'t>,
    has_nested_graphs: bool,
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let document = Document::new(out.text);
    let mut reader = Reader { document, out, of_vertices: Declared::default(), has_nested_graphs: false };
    let root = reader.document.root("graphml")?;
    let mut has_graph = false;
    while let Some(element) = reader.document.child(&root)? {
        has_graph |= element.is("graph");
        if element.is("key") {
            reader.key(&element)?;
        } else if element.is("graph") && reader.out.next_graph() {
            reader.out.pairs.direction = edge_default(&element)?;
            reader.graph(&element, None)?;
        }
    }
    if !has_graph {
        return Err(Fault::at(root.place, "the file has no <graph> element"));
    }
    if reader.has_nested_graphs {
        reader.out.note("nested graphs were flattened, and a node that holds one is a vertex too");
    }
    reader.document.finish()
}

fn edge_default(graph: &Element<'_>) -> Parsed<Option<Direction>> {
    graph.choice("edgedefault", "directed or undirected", Direction::named)
}

impl<'t> Reader<'_, 't> {
    fn key(&mut self, key: &Element<'t>) -> Parsed {
        let domain = key.get("for")?.unwrap_or("all".into());
        // yEd keeps a node's label among its graphics.
        let is_graphics = key.get("yfiles.type")?.is_some_and(|kind| kind == "nodegraphics");
        let title = key.get("attr.name")?.or(is_graphics.then_some("label".into()));
        if is_any(&domain, &["edge"]) {
            self.out.edge_attribute(&title.map_or_else(|| key.require("id"), Ok)?);
        } else if is_any(&domain, &["node", "all"]) {
            self.of_vertices.declare(&mut self.document, key, title, self.out)?;
        }
        Ok(())
    }

    /// Edges that do not say have the `direction`, or else that of the outermost graph.
    fn graph(&mut self, graph: &Element<'t>, direction: Option<Direction>) -> Parsed {
        while let Some(element) = self.document.child(graph)? {
            if element.is("node") {
                let vertex = self.of_vertices.vertex(&element, self.out)?;
                self.contents(&element, Some(vertex), direction)?;
            } else if element.is("edge") {
                let (tail, head) = ends(&element, self.out)?;
                let own = element.choice("directed", "true or false", Direction::from_truth)?;
                self.out.link(tail, head, own.or(direction), element.place)?;
                self.contents(&element, None, direction)?;
            } else if element.is("hyperedge") {
                return Err(Fault::at(
                    element.place,
                    "a hyperedge cannot be read: an edge here has two ends",
                ));
            } else if element.is("locator") {
                return Err(Fault::at(
                    element.place,
                    "this graph is kept in another file; name that file instead",
                ));
            }
        }
        Ok(())
    }

    /// What is in the node of `vertex`, or in an edge.
    fn contents(&mut self, owner: &Element<'t>, vertex: Option<u32>, direction: Option<Direction>) -> Parsed {
        while let Some(element) = self.document.child(owner)? {
            if element.is("graph") {
                self.has_nested_graphs = true;
                self.graph(&element, edge_default(&element)?.or(direction))?;
            } else if element.is("data") {
                let key = element.require("key")?;
                let title = self.of_vertices.title(&key);
                let Some(vertex) = vertex else {
                    self.out.edge_attribute(title);
                    continue;
                };
                let value = self.document.text_of(&element, "NodeLabel")?;
                self.out.attributes.set(vertex, title, &value, element.place)?;
                if is_any(title, &["name"]) {
                    self.out.attributes.suggest_label(vertex, &value, element.place)?;
                }
            }
        }
        Ok(())
    }
}
