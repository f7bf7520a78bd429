//! The file that `--per-vertex -o` writes.

use std::path::Path;

use crate::cli::outcome::Failure;
use crate::expr::{Expression, VertexId};
use crate::formats::csv::write_vertex_table;
use crate::formats::output::OutputFile;
use crate::report::Report;
use crate::text::{printable, quoted};

pub struct TableFile<'a> {
    path: &'a Path,
    file: OutputFile,
}

impl<'a> TableFile<'a> {
    /// Opens `path`. Call this before the work, so that a bad path fails at once.
    pub fn open(path: &'a Path, inputs: &[&Path]) -> Result<Self, Failure> {
        if !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("csv")) {
            let name = quoted(&path.to_string_lossy());
            return Err(Failure::refused(format!("-o: with --per-vertex, {name} must end in .csv")));
        }
        Ok(Self { path, file: OutputFile::create(path, inputs)? })
    }

    /// Writes the per-vertex table of `report`, and adds a line to `report` that says whether the file was
    /// written.
    pub fn write(
        mut self,
        report: &mut Report,
        expression: &Expression,
        order: &[VertexId],
    ) -> Result<(), Failure> {
        let name = printable(&self.path.to_string_lossy()).into_owned();
        match &report.per_vertex {
            Some(table) => {
                write_vertex_table(table, expression, order, &mut self.file)?;
                self.file.finish()?;
                report.line("table", name);
            }
            None => report.remarks.push(format!("{name} is not written, since the vertices have no values")),
        }
        Ok(())
    }
}
