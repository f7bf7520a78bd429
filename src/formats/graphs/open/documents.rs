//! Graphs in JSON or YAML: finding them in a document, and reading the one that is wanted.

use crate::formats::graphs::account::Ends;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::format::Format;
use crate::formats::graphs::guess::document::found::{Found, Shape};
use crate::formats::graphs::guess::document::{ends, finder, signs};
use crate::formats::graphs::guess::review::Outcome;
use crate::formats::graphs::guess::rules;
use crate::formats::graphs::node_link::direction::{self, Declared};
use crate::formats::graphs::node_link::parse::Tree;
use crate::formats::graphs::node_link::records::Records;
use crate::formats::graphs::node_link::value::Value;
use crate::formats::graphs::node_link::{edges, matrix, neighbors, nodes, tools};
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::reading::{Columns, Ids};

pub const FORMAT: Format = Format {
    names: &["node-link"],
    endings: &["cyjs"],
    title: "a graph in JSON or YAML",
    has_signature: signs::has_signature,
    collect,
    ..Format::PLAIN
};

fn collect(out: &mut Collector<'_>) -> Parsed {
    let tree = Tree::parse(out.text)?;
    tree.check()?;
    let graphs = finder::graphs_in(tree.root(), out.options);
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
    let Found { shape, nodes, owners, guess, doubt, .. } = graph;
    let declared = direction::declared(&owners)?;
    out.pairs.direction = declared.and_then(Declared::of_all);
    out.account.is_guessed = nodes.is_none();
    if let Some(guess) = guess {
        out.account.format = guess;
    }
    doubt.into_iter().for_each(|doubt| out.warn(doubt));
    match shape {
        Shape::Table(records) => read_edges(&records, nodes, nodes.is_some(), out)?,
        Shape::Elements(list) => {
            tools::declare_elements(list, out)?;
            read_edges(&Records::EdgesAmong(list), None, true, out)?;
        }
        Shape::Neighbors(map) => neighbors::read_by_name(map, nodes, out)?,
        Shape::Lists(lists) => neighbors::read_by_position(lists, nodes, out)?,
        Shape::Matrix(found) => matrix::read(&found, nodes, out)?,
        Shape::Petgraph(graph) => tools::read_petgraph(graph, out)?,
        Shape::Graphviz(graph) => tools::read_graphviz(graph, out)?,
        Shape::Tree(root) => tools::read_tree(root, None, out)?,
        Shape::Unclear(_) if out.options.columns.is_some() && whole.is_list() => {
            read_edges(&Records::of(whole), None, false, out)?
        }
        Shape::Unclear(fault) => return Err(fault),
    }
    if declared == Some(Declared::Mixed) && !out.pairs.plain().is_empty() {
        out.pairs.direction = Some(Direction::Directed);
    }
    nodes::compare_count(&owners, out);
    Ok(())
}

/// Declares any `nodes`, and reads the `records` as edges. If the vertices `are_declared`, each end must
/// refer to one of them.
fn read_edges<'d>(
    records: &Records<'d>,
    nodes: Option<Value<'d>>,
    are_declared: bool,
    out: &mut Collector<'_>,
) -> Parsed {
    let Some(guess) = ends::find(records, out.options)? else {
        return nodes.map_or(Ok(()), |nodes| nodes::declare_all(nodes, None, out).map(drop));
    };
    out.swaps_sides = false;
    let mut columns = Columns { ends: guess.ends, allows_gaps: !are_declared, ..Columns::default() };
    columns.ids = match nodes {
        Some(nodes) => edges::declare_nodes(nodes, records, &guess.keys, columns.ends, out)?,
        None if are_declared => Ids::Declared,
        None => guess.ids,
    };
    let mut oddities = edges::read(records, guess.keys.clone(), columns, out)?;
    if oddities.lacks_point {
        columns.ids = Ids::Names;
        out.start_again();
        oddities = edges::read(records, guess.keys.clone(), columns, out)?;
    }
    let names = guess.keys.names();
    let remarks = rules::review(&Outcome { columns, names: &names, oddities: &oddities, out, text: None });
    out.notes.extend(guess.doubt.into_iter().chain(remarks));
    out.account.ends = Some(Ends::in_columns(
        columns.ends,
        if records.have_keys() { &names } else { &[] },
        !guess.are_named,
    ));
    out.account.is_guessed |= columns.ends.map(|end| names[end]) != ["source", "target"];
    Ok(())
}
