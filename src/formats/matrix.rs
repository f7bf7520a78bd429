//! The distance matrix as CSV or NumPy's `.npy`, streamed row by row.

use std::io::{self, Write};
use std::path::Path;

use super::csv::push_csv_name;
use super::output::OutputFile;
use crate::expr::VertexId;
use crate::graph::cell::{Cell, with_slice};
use crate::problems::distances::AllPairs;
use crate::problems::{MatrixWriter, Row, SolveError, Summary};
use crate::progress::Progress;
use crate::text::{printable, quoted};
use crate::weight::{Scale, Units};

/// A form of the matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixFormat {
    /// Exact decimals, with names in the first row and column.
    Csv,
    /// NumPy's array of 64-bit floats. The vertex names go into a `.vertices.txt` file beside it.
    Npy,
}

/// Where a matrix goes.
pub struct MatrixFile<'a> {
    /// The file.
    pub path: &'a Path,
    /// Its form.
    pub format: MatrixFormat,
    /// Every vertex once, in the order of the rows and columns.
    pub order: &'a [VertexId],
    /// The files that it must not replace.
    pub inputs: &'a [&'a Path],
}

impl MatrixFormat {
    /// The form that the ending of `path` asks for.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "csv" => Some(Self::Csv),
            "npy" => Some(Self::Npy),
            _ => None,
        }
    }
}

impl MatrixWriter for MatrixFile<'_> {
    fn name(&self) -> String {
        printable(&self.path.to_string_lossy()).into_owned()
    }

    fn write(&self, pairs: &AllPairs<'_, '_>, progress: &Progress) -> Result<Summary, SolveError> {
        let Self { path, format, order, inputs } = *self;
        let mut files = vec![OutputFile::create(path, inputs)?];
        let summary = match format {
            MatrixFormat::Csv => write_csv(pairs, order, &mut files[0], progress)?,
            MatrixFormat::Npy => {
                files.push(OutputFile::create(&path.with_extension("vertices.txt"), inputs)?);
                write_names(pairs, order, &mut files[1])?;
                write_npy(pairs, order, &mut files[0], progress)?
            }
        };
        OutputFile::finish_together(files)?;
        Ok(summary)
    }
}

fn names<'a>(pairs: &'a AllPairs<'_, '_>, order: &'a [VertexId]) -> impl Iterator<Item = &'a str> {
    order.iter().map(|&vertex| pairs.node().expression().name(vertex))
}

/// Where each vertex of `order` is among the cells of a row.
fn offsets(pairs: &AllPairs<'_, '_>, order: &[VertexId]) -> Vec<usize> {
    let first = pairs.node().vertex_range().start as usize;
    order.iter().map(|vertex| vertex.index() - first).collect()
}

fn write_csv(
    pairs: &AllPairs<'_, '_>,
    order: &[VertexId],
    out: &mut dyn Write,
    progress: &Progress,
) -> Result<Summary, SolveError> {
    let expression = pairs.node().expression();
    let scale = expression.weights().scale();
    let mut header = Vec::new();
    for name in names(pairs, order) {
        header.push(b',');
        push_csv_name(name, &mut header);
    }
    header.push(b'\n');
    out.write_all(&header)?;

    let columns = offsets(pairs, order);
    let encode = |row: Row<'_>, bytes: &mut Vec<u8>| {
        push_csv_name(expression.name(row.source()), bytes);
        with_slice!(row.cells(), cells => columns.iter().for_each(|&at| push_csv_distance(cells[at].finite(), scale, bytes)));
        bytes.push(b'\n');
    };
    pairs.encode_rows(order, progress, encode, |bytes| Ok(out.write_all(bytes)?))
}

#[inline]
fn push_csv_distance(distance: Option<Units>, scale: Scale, bytes: &mut Vec<u8>) {
    bytes.push(b',');
    match (distance, distance.and_then(|units| i64::try_from(units).ok())) {
        (None, _) => bytes.extend_from_slice(b"inf"),
        (_, Some(whole)) if scale == Scale::default() => {
            bytes.extend_from_slice(itoa::Buffer::new().format(whole).as_bytes())
        }
        (Some(units), _) => drop(write!(bytes, "{}", scale.weight(units))),
    }
}

fn write_names(pairs: &AllPairs<'_, '_>, order: &[VertexId], out: &mut dyn Write) -> io::Result<()> {
    names(pairs, order).try_for_each(|name| {
        if name.contains(['\n', '\r']) {
            let refusal = format!(
                "the name {} has a line break, so it cannot be listed beside a .npy; write .csv",
                quoted(name)
            );
            return Err(io::Error::other(refusal));
        }
        writeln!(out, "{name}")
    })
}

fn write_npy(
    pairs: &AllPairs<'_, '_>,
    order: &[VertexId],
    out: &mut dyn Write,
    progress: &Progress,
) -> Result<Summary, SolveError> {
    const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
    let n = pairs.node().vertex_count();
    let description = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({n}, {n}), }}");
    // The data starts at a multiple of 64 bytes, after a newline.
    let before = MAGIC.len() + size_of::<u16>();
    let length = (before + description.len() + 1).next_multiple_of(64) - before;
    out.write_all(MAGIC)?;
    out.write_all(&(length as u16).to_le_bytes())?;
    writeln!(out, "{description:width$}", width = length - 1)?;

    let scale = pairs.node().expression().weights().scale();
    let columns = offsets(pairs, order);
    let encode = |row: Row<'_>, bytes: &mut Vec<u8>| {
        let float = |distance: Option<Units>| distance.map_or(f64::INFINITY, |units| scale.to_f64(units));
        with_slice!(row.cells(), cells => bytes.extend(columns.iter().flat_map(|&at| float(cells[at].finite()).to_le_bytes())));
    };
    let summary =
        pairs.encode_rows(order, progress, encode, |bytes| Ok::<_, SolveError>(out.write_all(bytes)?))?;
    let overflows =
        [summary.min, summary.max].into_iter().flatten().any(|bound| bound.to_f64().is_infinite());
    if overflows || scale.to_f64(1) == 0.0 {
        return Err(io::Error::other("these distances are beyond the range of float64; write .csv").into());
    }
    Ok(summary)
}
