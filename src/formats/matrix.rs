//! The distance matrix as CSV or NumPy's `.npy`, streamed row by row.

use std::io::{self, Write};
use std::path::Path;

use super::output::OutputFile;
use crate::expr::VertexId;
use crate::graph::cell::{Cell, with_slice};
use crate::problems::{Row, ShortestPaths, Summary};
use crate::progress::{Progress, Stopped};
use crate::text::quoted;
use crate::weight::{Scale, Units};

/// A form of the matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixFormat {
    /// Exact decimals, with names in the first row and column.
    Csv,
    /// Floats, with the names in a file beside it.
    Npy,
}

/// Why the matrix was not written.
#[derive(Debug, thiserror::Error)]
pub enum MatrixError {
    /// It was interrupted.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// It could not be written.
    #[error(transparent)]
    Write(#[from] io::Error),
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

    /// Writes all distances to `path`, never over one of `inputs`, and returns their summary.
    /// `order` has every vertex once, and is that of the rows and columns.
    pub fn write(
        self,
        paths: &ShortestPaths<'_>,
        order: &[VertexId],
        path: &Path,
        inputs: &[&Path],
        progress: &Progress,
    ) -> Result<Summary, MatrixError> {
        let mut files = vec![OutputFile::create(path, inputs)?];
        let summary = match self {
            Self::Csv => write_csv(paths, order, &mut files[0], progress)?,
            Self::Npy => {
                files.push(OutputFile::create(&path.with_extension("vertices.txt"), inputs)?);
                write_names(paths, order, &mut files[1])?;
                write_npy(paths, order, &mut files[0], progress)?
            }
        };
        OutputFile::finish_together(files)?;
        Ok(summary)
    }
}

fn names<'a>(paths: &'a ShortestPaths<'_>, order: &'a [VertexId]) -> impl Iterator<Item = &'a str> {
    order.iter().map(|&vertex| paths.node().expression().name(vertex))
}

/// Where each vertex of `order` is among the cells of a row.
fn offsets(paths: &ShortestPaths<'_>, order: &[VertexId]) -> Vec<usize> {
    let first = paths.node().vertex_range().start as usize;
    order.iter().map(|vertex| vertex.index() - first).collect()
}

fn write_csv(
    paths: &ShortestPaths<'_>,
    order: &[VertexId],
    out: &mut dyn Write,
    progress: &Progress,
) -> Result<Summary, MatrixError> {
    let expression = paths.node().expression();
    let scale = expression.weights().scale();
    let mut header = Vec::new();
    for name in names(paths, order) {
        header.push(b',');
        push_csv_name(name, &mut header);
    }
    header.push(b'\n');
    out.write_all(&header)?;

    let columns = offsets(paths, order);
    let encode = |row: Row<'_>, bytes: &mut Vec<u8>| {
        push_csv_name(expression.name(row.source()), bytes);
        with_slice!(row.cells(), cells => columns.iter().for_each(|&at| push_csv_distance(cells[at].finite(), scale, bytes)));
        bytes.push(b'\n');
    };
    paths.encode_rows(order, progress, encode, |bytes| Ok(out.write_all(bytes)?))
}

/// A spreadsheet would run a name that starts like a formula, so that gets an apostrophe.
fn push_csv_name(name: &str, bytes: &mut Vec<u8>) {
    let guard = if name.starts_with(['=', '+', '-', '@', '\'', '\t', '\r']) { "'" } else { "" };
    // A semicolon or a tab is the separator in some locales.
    if name.contains([',', ';', '\t', '"', '\n', '\r']) || name.trim() != name {
        bytes.extend(format!("\"{guard}{}\"", name.replace('"', "\"\"")).bytes());
    } else {
        bytes.extend(guard.bytes().chain(name.bytes()));
    }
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

fn write_names(paths: &ShortestPaths<'_>, order: &[VertexId], out: &mut dyn Write) -> io::Result<()> {
    names(paths, order).try_for_each(|name| {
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
    paths: &ShortestPaths<'_>,
    order: &[VertexId],
    out: &mut dyn Write,
    progress: &Progress,
) -> Result<Summary, MatrixError> {
    const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
    let n = paths.node().vertex_count();
    let description = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({n}, {n}), }}");
    // The data starts at a multiple of 64 bytes, after a newline.
    let before = MAGIC.len() + size_of::<u16>();
    let length = (before + description.len() + 1).next_multiple_of(64) - before;
    out.write_all(MAGIC)?;
    out.write_all(&(length as u16).to_le_bytes())?;
    writeln!(out, "{description:width$}", width = length - 1)?;

    let scale = paths.node().expression().weights().scale();
    let columns = offsets(paths, order);
    let encode = |row: Row<'_>, bytes: &mut Vec<u8>| {
        let float = |distance: Option<Units>| distance.map_or(f64::INFINITY, |units| scale.to_f64(units));
        with_slice!(row.cells(), cells => bytes.extend(columns.iter().flat_map(|&at| float(cells[at].finite()).to_le_bytes())));
    };
    let summary =
        paths.encode_rows(order, progress, encode, |bytes| Ok::<_, MatrixError>(out.write_all(bytes)?))?;
    let overflows =
        [summary.min, summary.max].into_iter().flatten().any(|bound| bound.to_f64().is_infinite());
    if overflows || scale.to_f64(1) == 0.0 {
        return Err(io::Error::other("these distances are beyond the range of float64; write .csv").into());
    }
    Ok(summary)
}
