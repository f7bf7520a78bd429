//! Writing instances, and exporting graphs.

use std::io::{self, Write};

use crate::expr::Expression;
use crate::formats::Note;
use crate::formats::export::{ExportFormat, WriteError};
use crate::formats::instance::{self, Instance, Syntax};
use crate::progress::{Progress, Stopped};

/// Why an export was refused, or ended early.
///
/// ```
/// use graphexpr::{ExportError, ExportFormat, Instance, Progress};
///
/// let arc = Instance::parse("directed: true\nexpression: {order: [a, b]}")?.expression;
/// let result = arc.export(ExportFormat::Pace, Vec::new(), &Progress::new());
/// assert!(matches!(result, Err(ExportError::Directed)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The graph has arcs, and the format has none. Nothing was written.
    #[error(
        "this format holds only undirected graphs; ExportFormat::Edges and ExportFormat::Mtx keep the directions"
    )]
    Directed,
    /// The output failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// It was stopped.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl Instance {
    /// Writes the instance so that reading gives the same graph and expression, in time about linear in the
    /// expression. It makes many small writes, so wrap a file in a `BufWriter`.
    ///
    /// ```
    /// use graphexpr::{Instance, Syntax};
    ///
    /// let mut text = Vec::new();
    /// Instance::open("sample:cocktail-party")?.write(Syntax::Yaml, &mut text)?;
    /// assert_eq!(Instance::parse(str::from_utf8(&text)?)?.expression.root().edge_count(), 15);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write(&self, syntax: Syntax, mut out: impl Write) -> io::Result<()> {
        instance::write(self, syntax, &mut out)
    }
}

impl Expression {
    /// Writes its graph or its tree for other programs, and gives the notes on what the format drops.
    /// A [`Graph`](crate::Graph) is exported through `Expression::from`.
    ///
    /// The graph is never built in memory. Writing takes time in proportion to the expression and its
    /// edges, and for graph6 to all pairs of vertices. No size is refused, so look at
    /// [`Node::edge_count`](crate::Node::edge_count) first.
    ///
    /// ```
    /// use graphexpr::{ExportFormat, Instance, Progress};
    ///
    /// let star = Instance::parse("weights: {hub: 2}\nexpression: {join: [hub, {union: [u, v]}]}")?;
    /// let mut text = Vec::new();
    /// let notes = star.expression.export(ExportFormat::Edges, &mut text, &Progress::new())?;
    /// assert!(text.ends_with(b"hub u\nhub v\n"));
    /// assert!(notes[0].message().starts_with("weights were dropped"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export(
        &self,
        format: ExportFormat,
        mut out: impl Write,
        progress: &Progress,
    ) -> Result<Vec<Note>, ExportError> {
        if !format.fits_direction_of(self) {
            return Err(ExportError::Directed);
        }
        format.write(self, &mut out, progress).map_err(|error| match error {
            WriteError::Io(error) => ExportError::Io(error),
            WriteError::Stopped(stopped) => stopped.into(),
        })?;
        out.flush()?;
        Ok(format.notes(self).into_iter().map(Note::for_programmers).collect())
    }
}
