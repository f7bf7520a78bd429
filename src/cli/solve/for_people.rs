//! A report in words and columns.

use std::io::{self, Write};

use crate::cli::report::write_row;
use crate::expr::{Expression, VertexId};
use crate::report::Report;
use crate::text::{aligned, printable};

/// `order` has every vertex, as a listing of all has them.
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
        Some(true) => write_row(out, "verified", "yes, on the expanded graph")?,
        Some(false) => write_row(
            out,
            "verified",
            "NO: the expanded graph gives another answer. This is a bug in the problem's routines.",
        )?,
        None => {}
    }
    for table in &report.tables {
        writeln!(out, "\n{}:", table.title)?;
        aligned(&table.rows).iter().try_for_each(|line| writeln!(out, "{line}"))?;
    }
    if let Some(table) = &report.per_vertex {
        writeln!(out, "\n{}:", table.title)?;
        for &vertex in order {
            let cells: Vec<String> = table.row(vertex.index()).collect();
            write_row(out, &printable(&expression.caption(vertex)), cells.join("  "))?;
        }
    }
    Ok(())
}
