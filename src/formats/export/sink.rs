//! Writing many lines quickly, with reports of progress.

use std::fmt::Write as _;
use std::io::{self, Write};

use crate::expr::Expression;
use crate::progress::{Progress, Stopped};

/// Why an export ended early.
#[derive(Debug, thiserror::Error)]
pub enum WriteError {
    /// The output failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The user stopped it.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

pub type Written = Result<(), WriteError>;

/// How each vertex is written, worked out once for all its edges.
pub struct Spellings {
    text: String,
    starts: Vec<usize>,
}

impl Spellings {
    #[inline]
    pub fn get(&self, vertex: u32) -> &str {
        &self.text[self.starts[vertex as usize]..self.starts[vertex as usize + 1]]
    }
}

impl<S: AsRef<str>> FromIterator<S> for Spellings {
    fn from_iter<I: IntoIterator<Item = S>>(spellings: I) -> Self {
        let mut all = Self { text: String::new(), starts: vec![0] };
        for spelling in spellings {
            all.text.push_str(spelling.as_ref());
            all.starts.push(all.text.len());
        }
        all
    }
}

/// What follows the two ends in the line of an edge.
pub struct Ending<'t> {
    /// The whole ending, if the edges have no weights.
    pub plain: &'t str,
    /// The text before the weight and after it, if the edges have weights.
    pub weighted: [&'t str; 2],
}

impl Ending<'_> {
    /// The weight as a third column.
    pub const COLUMN: Self = Self { plain: "\n", weighted: [" ", "\n"] };
}

/// The output, and the expression that goes into it.
pub struct Sink<'a> {
    pub expression: &'a Expression,
    pub progress: &'a Progress,
    output: &'a mut dyn Write,
    buffer: Vec<u8>,
    edges_unreported: u64,
}

impl<'a> Sink<'a> {
    const BUFFER_BYTES: usize = 1 << 16;

    pub fn new(expression: &'a Expression, output: &'a mut dyn Write, progress: &'a Progress) -> Self {
        Self { expression, progress, output, buffer: Vec::new(), edges_unreported: 0 }
    }

    /// Writes `pieces`, one after the other.
    #[inline]
    pub fn put(&mut self, pieces: &[&str]) -> Written {
        pieces.iter().for_each(|piece| self.buffer.extend_from_slice(piece.as_bytes()));
        if self.buffer.len() < Self::BUFFER_BYTES { Ok(()) } else { self.flush() }
    }

    pub fn put_bytes(&mut self, bytes: &[u8]) -> Written {
        self.flush()?;
        Ok(self.output.write_all(bytes)?)
    }

    /// Writes what `line` makes of each edge or arc, without its weight.
    pub fn put_edges<'p, const N: usize>(&mut self, line: impl Fn(u32, u32) -> [&'p str; N]) -> Written {
        self.expression.root().edges().try_for_each(|(tail, head)| {
            self.edges_unreported += 1;
            self.put(&line(tail.0, head.0))
        })
    }

    /// Writes what `ends` makes of each edge or arc, and then the `ending`.
    pub fn put_weighted_edges<'p, const N: usize>(
        &mut self,
        ends: impl Fn(u32, u32) -> [&'p str; N],
        ending: Ending<'_>,
    ) -> Written {
        let (expression, [before, after]) = (self.expression, ending.weighted);
        let (mut text, mut latest) = (String::from(ending.plain), None);
        expression.root().blocks().try_for_each(|block| {
            if expression.has_edge_weights() && latest.replace(block.weight) != Some(block.weight) {
                text.clear();
                let _ = write!(text, "{before}{}{after}", expression.edge_scale().weight(block.weight));
            }
            block.arcs().try_for_each(|(tail, head)| {
                self.edges_unreported += 1;
                ends(tail, head).iter().for_each(|piece| self.buffer.extend_from_slice(piece.as_bytes()));
                self.put(&[&text])
            })
        })
    }

    pub fn flush(&mut self) -> Written {
        self.output.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(self.progress.advance(std::mem::take(&mut self.edges_unreported))?)
    }
}
