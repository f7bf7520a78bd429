//! An answer in words and columns.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::answer::Answer;
use super::question::Question;
use crate::cli::report::{write_heading, write_row};
use crate::expr::{Expression, VertexId};
use crate::formats::instance::Instance;
use crate::problems::{NegativeCycle, ShortestPaths, Summary, route_by};
use crate::text::{grouped, printable};
use crate::weight::Weight;

pub const UNDERLYING: &str = "triangles are those of the underlying undirected graph";

/// A longer path is whole only in JSON.
const LONGEST_ROUTE: usize = 1000;
const MOST_VERTICES_IN_TABLE: usize = 16;

pub fn write(
    out: &mut dyn Write,
    instance: &Instance,
    file: &str,
    question: &Question<'_>,
    answer: &Answer<'_>,
    verified: Option<bool>,
) -> io::Result<()> {
    write_heading(out, instance, file)?;
    write_answer(out, &instance.expression, question, answer)?;
    match verified {
        Some(true) => write_row(out, "verified", "yes, on the expanded graph")?,
        Some(false) => write_row(
            out,
            "verified",
            "NO: the expanded graph gives another answer. This is a bug in graphexpr.",
        )?,
        None => {}
    }
    write_details(out, &instance.expression, question, answer)
}

fn write_answer(
    out: &mut dyn Write,
    expression: &Expression,
    question: &Question<'_>,
    answer: &Answer<'_>,
) -> io::Result<()> {
    match answer {
        Answer::Triangles(count) => {
            write_row(out, "triangles", grouped(count))?;
            if expression.is_directed() { write_row(out, "", UNDERLYING) } else { Ok(()) }
        }
        Answer::NegativeCycle(cycle) => write_cycle(out, expression, question, cycle),
        Answer::NoNegativeCycle { msp, .. } => {
            write_row(out, "negative cycle", "none")?;
            let Some(msp) = msp else { return write_row(out, "msp", "none, since there are no vertices") };
            write_row(out, "msp", format_args!("{}, the least weight of any path", grouped(msp.weight)))?;
            write_row(out, "path", route(expression, &msp.vertices))
        }
        Answer::AllPairs { summary, .. } => {
            write_summary(out, expression, summary)?;
            match question {
                Question::AllPairs { matrix: Some(matrix) } => {
                    write_row(out, "matrix", printable(&matrix.path.to_string_lossy()))
                }
                _ => Ok(()),
            }
        }
        Answer::Row { .. } => Ok(()),
        Answer::Path { source, target, path: None } => {
            let [source, target] = [source, target].map(|&vertex| caption(expression, vertex));
            write_row(out, "distance", format_args!("no path from {source} to {target}"))
        }
        Answer::Path { path: Some(path), .. } => {
            write_row(out, "distance", format_args!("{}, both ends included", grouped(path.weight)))?;
            write_row(out, "path", route(expression, &path.vertices))
        }
    }
}

/// What takes a line for each vertex.
fn write_details(
    out: &mut dyn Write,
    expression: &Expression,
    question: &Question<'_>,
    answer: &Answer<'_>,
) -> io::Result<()> {
    match (question, answer) {
        (Question::NegativeCycle { with_potential: true }, Answer::NoNegativeCycle { paths, .. }) => {
            writeln!(
                out,
                "\nThe potential π. Every arc u → v has π(v) ≤ π(u) + w(u), so no cycle is negative:"
            )?;
            write_by_vertex(out, expression, |vertex| grouped(paths.potential(vertex)))
        }
        (_, Answer::AllPairs { paths, .. }) => write_table(out, paths),
        (_, Answer::Row { source, distances }) => {
            writeln!(out, "\nDistances from {}, both ends included:", caption(expression, *source))?;
            write_by_vertex(out, expression, |vertex| {
                distances[vertex.index()].map_or("no path".into(), grouped)
            })
        }
        _ => Ok(()),
    }
}

fn write_cycle(
    out: &mut dyn Write,
    expression: &Expression,
    question: &Question<'_>,
    cycle: &NegativeCycle,
) -> io::Result<()> {
    if question.is_about_distances() {
        write_row(out, "distances", "undefined, because the graph has a negative cycle")?;
    }
    write_row(out, "negative cycle", route(expression, &cycle.closed()))?;
    write_row(out, "weight", grouped(cycle.weight))?;
    if !expression.is_directed() && cycle.vertices.len() == 2 {
        write_row(out, "", "an undirected edge is two arcs, so going there and back is a cycle")?;
    }
    Ok(())
}

fn write_summary(out: &mut dyn Write, expression: &Expression, summary: &Summary) -> io::Result<()> {
    let all = (expression.root().vertex_count() as u64).pow(2);
    let bound = |bound: Option<Weight>| bound.map_or("none".into(), grouped);
    write_row(
        out,
        "reachable pairs",
        format_args!("{} of {}, ordered and with u = v", grouped(summary.reachable_pairs), grouped(all)),
    )?;
    write_row(out, "min", bound(summary.min))?;
    write_row(out, "max", bound(summary.max))?;
    write_row(out, "sum", grouped(summary.sum))
}

/// All distances, if the graph is small.
fn write_table(out: &mut dyn Write, paths: &ShortestPaths<'_>) -> io::Result<()> {
    let node = paths.node();
    if !(1..=MOST_VERTICES_IN_TABLE).contains(&node.vertex_count()) {
        return Ok(());
    }
    let name = |vertex| caption(node.expression(), vertex);
    let header = std::iter::once(String::new()).chain(node.vertices().map(name)).collect();
    let row = |source| {
        let cells = paths.row(source).into_iter().map(|distance| distance.map_or("-".into(), grouped));
        std::iter::once(name(source)).chain(cells).collect()
    };
    let table: Vec<Vec<String>> = std::iter::once(header).chain(node.vertices().map(row)).collect();
    let width = |column: usize| table.iter().map(|row| row[column].width()).max().unwrap_or(0);

    writeln!(out, "\nFrom each row to each column, both ends included; - is no path:")?;
    for row in &table {
        write!(out, "{}{:2$}", row[0], "", width(0) - row[0].width())?;
        for (column, cell) in row.iter().enumerate().skip(1) {
            write!(out, "  {:1$}{cell}", "", width(column) - cell.width())?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn write_by_vertex(
    out: &mut dyn Write,
    expression: &Expression,
    value: impl Fn(VertexId) -> String,
) -> io::Result<()> {
    expression
        .root()
        .vertices()
        .try_for_each(|vertex| write_row(out, &caption(expression, vertex), value(vertex)))
}

fn route(expression: &Expression, vertices: &[VertexId]) -> String {
    route_by(vertices, LONGEST_ROUTE, |vertex| expression.caption(vertex))
}

fn caption(expression: &Expression, vertex: VertexId) -> String {
    printable(&expression.caption(vertex)).into_owned()
}
