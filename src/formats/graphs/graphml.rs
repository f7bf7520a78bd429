//! GraphML. A graph nested in a node or an edge is part of the graph around it.

use super::collector::Collector;
use super::declared::{Declaration, Declared, ends};
use super::edge_weights::{EdgeValue, Key};
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::options::Direction;
use super::scan::is_any;
use super::xml::{Document, Element, has_root};

pub const FORMAT: Format = Format {
    names: &["graphml"],
    endings: &["graphml", "graphmlz"],
    title: "GraphML",
    has_signature: |text| has_root(text, "graphml"),
    collect,
    ..Format::PLAIN
};

struct Reader<'a, 't> {
    document: Document<'t>,
    out: &'a mut Collector<'t>,
    of_vertices: Declared<'t>,
    of_edges: Declared<'t>,
    has_nested_graphs: bool,
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let document = Document::new(out.text);
    let mut reader = Reader {
        document,
        out,
        of_vertices: Declared::default(),
        of_edges: Declared::default(),
        has_nested_graphs: false,
    };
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
        // yEd keeps a label among the graphics.
        let is_graphics =
            key.get("yfiles.type")?.is_some_and(|kind| kind == "nodegraphics" || kind == "edgegraphics");
        let title = key.get("attr.name")?.or(is_graphics.then_some("label".into()));
        if !is_any(&domain, &["node", "edge", "all"]) {
            return Ok(());
        }
        let declaration = Declaration::read(&mut self.document, key, title)?;
        if !is_any(&domain, &["node"]) {
            self.of_edges.declare_for_edges(declaration.clone(), self.out);
        }
        if !is_any(&domain, &["edge"]) {
            self.of_vertices.declare_for_vertices(declaration, self.out);
        }
        Ok(())
    }

    /// Reads the nodes and edges of `graph`. An edge without its own direction gets `direction`, or else that
    /// of the outermost graph.
    fn graph(&mut self, graph: &Element<'t>, direction: Option<Direction>) -> Parsed {
        while let Some(element) = self.document.child(graph)? {
            if element.is("node") {
                let vertex = self.of_vertices.vertex(&element, self.out)?;
                self.contents(&element, vertex, direction)?;
            } else if element.is("edge") {
                self.edge(&element, direction)?;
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

    fn nested(&mut self, graph: &Element<'t>, direction: Option<Direction>) -> Parsed {
        self.has_nested_graphs = true;
        self.graph(graph, edge_default(graph)?.or(direction))
    }

    fn edge(&mut self, edge: &Element<'t>, direction: Option<Direction>) -> Parsed {
        let (tail, head) = ends(edge, self.out)?;
        let own = edge.choice("directed", "true or false", Direction::from_truth)?;
        // Some programs write the weight as an XML attribute of the edge, which the standard does not have.
        if let Some(weight) = edge.get("weight")? {
            self.out.edge_weights.give(Key::named("weight"), &weight, edge.place);
        }
        // The edges of a nested graph give values too, so this edge's weight is taken before they are read.
        let mut weight = EdgeValue::Missing;
        while let Some(element) = self.document.child(edge)? {
            if element.is("graph") {
                weight = weight.or(self.out.edge_weights.take());
                self.nested(&element, direction)?;
            } else if element.is("data") {
                let id = element.require("key")?;
                let key = Key::named(self.of_edges.title(&id));
                if self.out.edge_weights.needs(key) {
                    let value = self.document.text_of(&element, "EdgeLabel")?;
                    self.out.edge_weights.give(key, &value, element.place);
                }
            }
        }
        self.of_edges.give_defaults(|title| Key::named(title), self.out);
        let weight = weight.or(self.out.edge_weights.take());
        self.out.link_weighing([tail, head], own.or(direction), weight, edge.place)
    }

    /// Reads the children of `owner`, the `<node>` of `vertex`.
    fn contents(&mut self, owner: &Element<'t>, vertex: u32, direction: Option<Direction>) -> Parsed {
        while let Some(element) = self.document.child(owner)? {
            if element.is("graph") {
                self.nested(&element, direction)?;
            } else if element.is("data") {
                let key = element.require("key")?;
                let title = self.of_vertices.title(&key);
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
