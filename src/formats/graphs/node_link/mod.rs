//! Graphs in JSON or YAML, in the shapes that people and their tools give them.
//!
//! `parse` and `value` hide the syntax. `shape` finds the graphs in a document: by `keyed` where keys
//! name their parts, and else by `lists`, `rows` and `maps`. `signs` tells them from instances, and
//! the other files read what was found. A shape that any file might have by chance is read only
//! when this format is asked for.

mod direction;
mod edges;
mod ends;
mod fields;
mod keyed;
mod lists;
mod maps;
mod matrix;
mod neighbors;
mod nodes;
mod parse;
mod rows;
mod shape;
mod signs;
mod table;
mod tools;
mod value;

use super::collector::Collector;
use super::fault::Parsed;
use super::format::Format;
use crate::formats::Note;
use parse::Tree;
use shape::{Found, Shape};
use table::Table;
use value::Value;

pub use signs::holds_graph;

pub const FORMAT: Format = Format {
    names: &["node-link"],
    endings: &["cyjs"],
    has_signature: signs::has_signature,
    collect,
    ..Format::PLAIN
};

fn collect(out: &mut Collector<'_>) -> Parsed {
    let tree = Tree::parse(out.text)?;
    tree.check()?;
    let graphs = shape::graphs_in(tree.root(), out.options.header);
    if graphs.is_empty() {
        let message = "this is no graph in a known shape, such as `nodes` and `edges`, a list of pairs or of records, or vertices with their neighbours";
        return Err(tree.root().fault(message));
    }
    graphs
        .into_iter()
        .try_for_each(|graph| if out.next_graph() { read(graph, tree.root(), out) } else { Ok(()) })
}

/// Reads one `graph` of the `whole` document.
fn read<'d>(graph: Found<'d>, whole: Value<'d>, out: &mut Collector<'_>) -> Parsed {
    let Found { shape, nodes, owners, guess, .. } = graph;
    let declared = direction::declared(&owners)?;
    out.pairs.direction = declared.and_then(direction::Declared::of_all);
    match guess {
        Some(Note::Info(text)) => out.note(text),
        Some(Note::Warning(text)) => out.warn(text),
        None => {}
    }
    let is_mixed = declared == Some(direction::Declared::Mixed);
    match shape {
        Shape::Table(table) => edges::read(&table, nodes, is_mixed, out)?,
        Shape::Elements(list) => tools::read_elements(list, out)?,
        Shape::Neighbors(map) => neighbors::read_by_name(map, nodes, out)?,
        Shape::Lists(lists) => neighbors::read_by_position(lists, nodes, out)?,
        Shape::Matrix(matrix) => matrix.read(nodes, out)?,
        Shape::Petgraph(graph) => tools::read_petgraph(graph, out)?,
        Shape::Graphviz(graph) => tools::read_graphviz(graph, out)?,
        Shape::Tree(root) => tools::read_tree(root, None, out)?,
        Shape::Unclear(_) if out.options.columns.is_some() && whole.is_list() => {
            edges::read(&Table::of(whole), None, false, out)?
        }
        Shape::Unclear(fault) => return Err(fault),
    }
    nodes::compare_count(&owners, out);
    Ok(())
}
