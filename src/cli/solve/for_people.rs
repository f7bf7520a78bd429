//! A report in words and columns.

use std::io::{self, Write};

use crate::cli::report::write_row;
use crate::expr::{Expression, VertexId};
use crate::report::{Column, Report, VertexTable};
use crate::text::{aligned, grouped, printable};

/// Writes `report`. `order` has every vertex, in the order in which to list them.
pub fn write(
    out: &mut dyn Write,
    report: &Report,
    verified: Option<bool>,
    expression: &Expression,
    order: &[VertexId],
) -> io::Result<()> {
    report.lines.iter().try_for_each(|line| write_row(out, &line.name, &line.text))?;
    report.remarks.iter().try_for_each(|remark| write_row(out, "", remark))?;
    match verified {
        Some(true) if report.is_unproven => {
            write_row(out, "verified", "only that it is valid, not that it is the best")?
        }
        Some(true) => write_row(out, "verified", "yes, on the expanded graph")?,
        Some(false) => write_row(
            out,
            "verified",
            "NO: the check on the expanded graph fails. This is a bug in the problem's routines.",
        )?,
        None => {}
    }
    for table in &report.tables {
        writeln!(out, "\n{}:", table.title)?;
        aligned(&table.rows).iter().try_for_each(|line| writeln!(out, "{line}"))?;
    }
    let caption = |vertex| printable(&expression.caption(vertex)).into_owned();
    if let Some(table) = &report.listing {
        writeln!(out, "\n{}:", table.title)?;
        for &vertex in order {
            let cells: Vec<String> = table.row(vertex.index(), caption).collect();
            write_row(out, &caption(vertex), cells.join("  "))?;
        }
    }
    report.per_vertex.iter().try_for_each(|table| write_highest(out, table, order, caption))
}

/// Writes the rows of `table` for the few vertices that rank highest.
fn write_highest(
    out: &mut dyn Write,
    table: &VertexTable,
    order: &[VertexId],
    caption: impl Fn(VertexId) -> String,
) -> io::Result<()> {
    const MOST_ROWS: usize = 10;
    let which = match order.len() {
        ..=MOST_ROWS => "highest first".into(),
        all => format!("the {MOST_ROWS} highest of {}", grouped(all)),
    };
    writeln!(out, "\n{}; {which}, by {}:", table.title, table.ranking().name())?;
    let headings = ["vertex"].into_iter().chain(table.columns.iter().map(Column::name));
    let mut rows = vec![headings.map(String::from).collect()];
    for vertex in table.highest(MOST_ROWS, order) {
        rows.push([caption(vertex)].into_iter().chain(table.row(vertex.index(), &caption)).collect());
    }
    aligned(&rows).iter().try_for_each(|line| writeln!(out, "{line}"))
}
