//! What the viewer shows about all pairs of one node: a summary or a sample, and small tables. It takes a few
//! seconds at most.

use std::sync::Arc;

use super::{AllPairs, Summary};
use crate::expr::{Node, VertexId};
use crate::problems::paths::{Before, ShortestPaths};
use crate::problems::wording::own_name;
use crate::progress::{Progress, Stopped};
use crate::report::{Report, Table};
use crate::text::{grouped, shortened};
use crate::weight::Weight;

/// The most estimated steps that selecting a node in the viewer may start.
const MOST_STEPS: u64 = 4_000_000_000;
/// How many rows are sampled if all of them would take more than `MOST_STEPS`.
const SAMPLED_ROWS: usize = 8;
/// The most rows and columns of a table, and the most characters of a name in it.
const TABLE_SIZE: usize = 24;
const NAME_LENGTH: usize = 24;

/// The report on all pairs of a graph that has at least one vertex, and whose `least` distance is known.
pub(super) fn report(
    paths: &ShortestPaths<'_>,
    least: Weight,
    progress: &Progress,
) -> Result<Report, Stopped> {
    let (node, children) = (paths.node(), pattern_table(paths, progress)?);
    let pairs = AllPairs::for_summaries(paths);
    let rows = (pairs.cost() <= MOST_STEPS).then(|| pairs.row_summaries(progress)).transpose()?.map(Arc::new);
    let rest =
        rows.as_ref().map_or_else(|| sample(paths, progress), |rows| Ok(in_words(rows.summary(), node)))?;
    let mut report = Report::headed(format!("least distance {}, {rest}.", grouped(least)));
    report.per_vertex = rows.map(|rows| rows.table());
    if (2..=TABLE_SIZE).contains(&node.vertex_count()) {
        let names: Vec<_> =
            node.vertices().map(|vertex| node.expression().short_caption(vertex, NAME_LENGTH)).collect();
        let mut before = Before::of(node);
        let earlier =
            node.vertices().map(|vertex| before.row(vertex, progress)).collect::<Result<Vec<_>, _>>()?;
        let before = Some(table("", names.clone(), earlier, "∞").rows);
        let rows = node.vertices().map(|vertex| paths.row(vertex));
        report
            .tables
            .push(Table { before, ..table("Distances, from each row to each column", names, rows, "∞") });
    }
    report.tables.extend(children);
    Ok(report)
}

fn in_words(summary: Summary, node: Node<'_>) -> String {
    let all = (node.vertex_count() as u64).pow(2);
    let over = match summary.reachable_pairs {
        1 => "1 pair".into(),
        some if some == all => format!("all {} pairs", grouped(all)),
        some => format!("{} of {} pairs", grouped(some), grouped(all)),
    };
    let greatest = summary.max.map(grouped).unwrap_or_default();
    format!("greatest {greatest}, sum {}, over {over}", grouped(summary.sum))
}

fn sample(paths: &ShortestPaths<'_>, progress: &Progress) -> Result<String, Stopped> {
    let vertices = paths.node().vertex_range();
    let sources = vertices.clone().rev().step_by(vertices.len().div_ceil(SAMPLED_ROWS));
    progress.begin("sampling distances", sources.len() as u64);
    let mut greatest = None;
    for source in sources.clone() {
        greatest = greatest.max(paths.row(VertexId(source)).into_iter().max().flatten());
        progress.advance(1)?;
    }
    let (greatest, all) = (greatest.map(grouped).unwrap_or_default(), grouped(vertices.len()));
    Ok(format!("greatest at least {greatest} (from a sample: {} of {all} rows)", sources.len()))
}

/// A table of the distances between the node's children. `None` if the node makes no edges between children,
/// or if each child is one vertex, so that the table would repeat that of the vertices.
fn pattern_table(paths: &ShortestPaths<'_>, progress: &Progress) -> Result<Option<Table>, Stopped> {
    let node = paths.node();
    let filled: Vec<usize> =
        (0..node.children().len()).filter(|&i| node.child(i).vertex_count() > 0).collect();
    if node.vertex().is_some() || node.own_blocks().next().is_none() || filled.len() == node.vertex_count() {
        return Ok(None);
    }
    let shown = &filled[..filled.len().min(TABLE_SIZE)];
    progress.begin("measuring the pattern", shown.len() as u64);
    let mut rows = Vec::new();
    for &from in shown {
        let row = paths.pattern_row(from);
        rows.push(shown.iter().map(|&to| row[to]).collect());
        progress.advance(1)?;
    }
    let mut title = String::from("Distances in the pattern, where each child weighs its msp");
    if shown.len() < filled.len() {
        title += &format!(" (the first {} of {})", shown.len(), grouped(filled.len()));
    }
    let from_first =
        |i: usize| format!("{}…", node.expression().caption(VertexId(node.child(i).vertex_range().start)));
    let heading =
        |&i: &usize| shortened(&own_name(node, i).map_or_else(|| from_first(i), String::from), NAME_LENGTH);
    let names = shown.iter().map(heading).collect();
    Ok(Some(table(&title, names, rows, "∞")))
}

/// Rows of distances, with `names` above and beside them.
pub(super) fn table(
    title: &str,
    names: Vec<String>,
    rows: impl IntoIterator<Item = Vec<Option<Weight>>>,
    no_path: &str,
) -> Table {
    let mut cells = vec![[vec![String::new()], names.clone()].concat()];
    for (name, row) in names.into_iter().zip(rows) {
        let distances = row.into_iter().map(|distance| distance.map_or(no_path.into(), grouped));
        cells.push([name].into_iter().chain(distances).collect());
    }
    Table { title: title.into(), rows: cells, before: None }
}
