//! The `check` command.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;

use super::against::Comparison;
use super::console;
use super::input::{self, InputFlags};
use super::outcome::{Failure, Outcome};
use super::report::{size_fields, write_heading, write_row};
use crate::expr::{Expression, Parameters, VertexId};
use crate::formats::Value;
use crate::formats::graphs::{EdgeOnLine, MembershipOnLine};
use crate::formats::load::Content;
use crate::problems::{Measures, Problems};
use crate::text::{grouped, printable};

#[derive(Args)]
#[command(after_help = "Example:\n  graphexpr check sample:mixed")]
pub struct Arguments {
    /// List the vertices and edges that are missing or extra, compared with this graph
    #[arg(long, value_name = "GRAPH")]
    against: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputFlags,
}

pub fn run(arguments: &Arguments, problems: &Problems) -> Result<Outcome, Failure> {
    let loaded = match arguments.against {
        Some(_) => input::load_with(
            arguments.input.file(),
            &arguments.input.options().without_edge_weights().to_be_compared(),
        )?,
        None => arguments.input.load()?,
    };
    let is_graph_file = matches!(&loaded.content, Content::Graph(graph) if graph.provenance.table.is_none());
    let instance = loaded.content.into_instance();
    let rows = instance.expression.provenance.table.is_some().then_some(&loaded.first_memberships[..]);
    let parameters = instance.expression.parameters();
    let compare = |graph: &PathBuf| {
        Comparison::new(&instance.expression, loaded.places.as_ref(), graph, &arguments.input)
    };
    let comparison = arguments.against.as_ref().map(compare).transpose()?;

    console::print(|out| {
        if arguments.json {
            let mut fields = size_fields(instance.expression.root());
            fields.extend(
                [("k", parameters.k), ("h", parameters.h), ("l", parameters.l)]
                    .map(|(key, value)| (key, Value::literal(value))),
            );
            fields.push(("tree_depth", Value::optional(parameters.tree_depth)));
            fields.extend(
                is_graph_file
                    .then(|| ("first_edges", first_edges_json(&loaded.first_edges, &instance.expression))),
            );
            fields.extend(rows.map(|rows| ("first_memberships", first_memberships_json(rows))));
            fields.extend(comparison.iter().flat_map(Comparison::fields));
            return Value::map(fields).write_json_line(out);
        }
        write_heading(out, &instance, &loaded.file)?;
        match &comparison {
            Some(comparison) => {
                write_parameters(out, parameters)?;
                writeln!(out)?;
                comparison.write(out)
            }
            None => {
                if is_graph_file {
                    write_first_edges(out, &loaded.first_edges, &instance.expression)?;
                }
                rows.map_or(Ok(()), |rows| write_first_memberships(out, rows))?;
                write_parameters(out, parameters)?;
                write_bounds(out, Measures::of(&instance.expression), problems)
            }
        }
    })?;
    Ok(if comparison.is_none_or(|comparison| comparison.is_equal()) {
        Outcome::Answered
    } else {
        Outcome::Negative
    })
}

fn first_edges_json<'a>(edges: &'a [EdgeOnLine], expression: &'a Expression) -> Value<'a> {
    Value::list(edges.iter().map(move |edge| {
        let [from, to] = edge.ends.map(|end| Value::text(expression.name(VertexId(end))));
        Value::map([("from", from), ("to", to), ("line", Value::literal(edge.line))])
    }))
}

fn first_memberships_json(rows: &[MembershipOnLine]) -> Value<'_> {
    Value::list(rows.iter().map(|MembershipOnLine { member, group, line }| {
        Value::map([
            ("member", Value::text(member)),
            ("group", Value::text(group)),
            ("line", Value::literal(line)),
        ])
    }))
}

fn write_first_memberships(out: &mut dyn Write, rows: &[MembershipOnLine]) -> io::Result<()> {
    if !rows.is_empty() {
        writeln!(out, "\nThe first rows, as they were read:")?;
    }
    rows.iter().try_for_each(|MembershipOnLine { member, group, line }| {
        write_row(
            out,
            &format!("line {line}"),
            format_args!("{} is in {}", printable(member), printable(group)),
        )
    })
}

/// Shows how a graph file was read. `expression` is the file's graph as one substitution, so its vertices
/// have the numbers that `edges` use.
fn write_first_edges(out: &mut dyn Write, edges: &[EdgeOnLine], expression: &Expression) -> io::Result<()> {
    if !edges.is_empty() {
        writeln!(out, "\nThe first edges, as they were read:")?;
    }
    for edge in edges {
        let [tail, head] = edge.ends.map(VertexId);
        let [from, to] = [tail, head].map(|end| printable(&expression.caption(end)).into_owned());
        let sign = if expression.is_directed() { "→" } else { "–" };
        let weight = expression.edge_weight(tail, head).filter(|_| expression.has_edge_weights());
        let weight = weight.map(|weight| format!(", weight {}", grouped(weight))).unwrap_or_default();
        write_row(out, &format!("line {}", edge.line), format_args!("{from} {sign} {to}{weight}"))?;
    }
    writeln!(out, "\nA graph file is one substitution with the graph as its pattern.")?;
    writeln!(out, "`graphexpr decompose` and the viewer look for a better expression, with other k, h and ℓ.")
}

fn write_parameters(out: &mut dyn Write, parameters: Parameters) -> io::Result<()> {
    writeln!(out, "\nThese describe the expression, so they are upper bounds for the graph:")?;
    let rows = [
        ("k", Some(parameters.k), "added vertices (inc) on one path from the root"),
        ("h", Some(parameters.h), "keys of the largest pattern given by edges or groups"),
        ("ℓ", Some(parameters.l), "depth of the deepest tree-depth pattern"),
        ("tree-depth", parameters.tree_depth, "the expression has only inc and union"),
    ];
    for (name, value, meaning) in rows {
        if let Some(value) = value {
            write_row(out, name, format_args!("{:<8} {meaning}", grouped(value)))?;
        }
    }
    write_row(out, "classes", classes(parameters).join(", "))?;
    if parameters.has_order && parameters.h < 2 {
        write_row(out, "", "order is not one of the paper's operations, so classes and bounds take h as 2")?;
    }
    Ok(())
}

fn write_bounds(out: &mut dyn Write, measures: Measures, problems: &Problems) -> io::Result<()> {
    writeln!(out, "\nThe paper's time bounds, for n vertices and m edges:")?;
    let mut bounds = problems.all().iter().filter_map(|problem| Some((problem, problem.bound(measures)?)));
    bounds.try_for_each(|(problem, bound)| write_row(out, problem.about().keyword, bound))
}

/// The paper's classes whose operations suffice for an expression with these parameters.
fn classes(parameters: Parameters) -> Vec<String> {
    let Parameters { k, l, .. } = parameters;
    let h = if parameters.has_order { parameters.h.max(2) } else { parameters.h };
    let parts = [(format!("Td({k})"), k > 0), (format!("Mw({h})"), h > 0), (format!("Mtd({l})"), l > 0)];
    // Each combination lists indices into `parts`. Td alone has no joins, so it is left out here, and added
    // below only for an expression of inc and union.
    let combinations: [&[usize]; 6] = [&[1], &[2], &[0, 1], &[0, 2], &[1, 2], &[0, 1, 2]];
    let suffices = |included: &&[usize]| (0..3).all(|part| included.contains(&part) || !parts[part].1);
    let name = |included: &[usize]| included.iter().map(|&part| parts[part].0.as_str()).collect::<String>();
    let pure = parameters.tree_depth.map(|depth| format!("Td({depth})"));
    pure.into_iter().chain(combinations.into_iter().filter(suffices).map(name)).collect()
}
