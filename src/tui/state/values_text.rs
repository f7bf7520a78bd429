//! A text of wrapped paragraphs and of tables whose rows are made only when they show.

use ratatui::layout::Size;
use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::text::aligned;
use crate::tui::theme::{PLAIN, STRONG};
use crate::tui::words::{cut, skip_columns, wrap};

pub struct ValuesText<'a> {
    size: Size,
    parts: Vec<Part<'a>>,
}

enum Part<'a> {
    Line(String, Style),
    Table { heading: Vec<String>, rows: usize, row: Box<dyn Fn(usize) -> Vec<String> + 'a> },
}

impl<'a> ValuesText<'a> {
    pub fn new(size: Size) -> Self {
        Self { size, parts: Vec::new() }
    }

    pub fn paragraph(&mut self, text: &str, style: Style) {
        self.parts.extend(
            wrap(text, self.size.width.into()).into_iter().map(|line| Part::Line(line.into(), style)),
        );
    }

    /// A heading, with a blank line above it.
    pub fn heading(&mut self, text: &str) {
        self.paragraph("", PLAIN);
        self.paragraph(text, STRONG);
    }

    /// A small table. Its lines scroll sideways instead of wrapping.
    pub fn grid(&mut self, rows: &[Vec<String>]) {
        self.parts.extend(aligned(rows).into_iter().map(|line| Part::Line(line, PLAIN)));
    }

    pub fn table(&mut self, heading: &[&str], rows: usize, row: impl Fn(usize) -> Vec<String> + 'a) {
        self.parts.push(Part::Table {
            heading: heading.iter().map(|&name| name.into()).collect(),
            rows,
            row: Box::new(row),
        });
    }

    pub fn len(&self) -> usize {
        self.parts.iter().map(Part::len).sum()
    }

    /// The nearest first row and column to `corner` that leave no needless blank.
    pub fn within(&self, corner: (usize, usize)) -> (usize, usize) {
        let top = corner.0.min(self.len().saturating_sub(self.size.height.into()));
        let widest = self.page(top).iter().map(|(text, _)| text.width()).max().unwrap_or(0);
        (top, corner.1.min(widest.saturating_sub(self.size.width.into())))
    }

    /// The lines that show from `corner` on.
    pub fn lines(&self, (top, left): (usize, usize)) -> Vec<Line<'static>> {
        let line = |(text, style): (String, Style)| {
            Line::styled(cut(skip_columns(&text, left), self.size.width.into()), style)
        };
        self.page(top).into_iter().map(line).collect()
    }

    fn page(&self, top: usize) -> Vec<(String, Style)> {
        let (mut lines, mut start) = (Vec::new(), 0);
        for part in &self.parts {
            let end = start + part.len();
            let shown = top.clamp(start, end) - start
                ..(top + usize::from(self.size.height)).clamp(start, end) - start;
            match part {
                _ if shown.is_empty() => {}
                Part::Line(text, style) => lines.push((text.clone(), *style)),
                // A table's heading takes the place of its first row that shows.
                Part::Table { heading, row, .. } => {
                    let cells: Vec<_> =
                        [heading.clone()].into_iter().chain((shown.start..shown.end - 1).map(row)).collect();
                    lines.extend(aligned(&cells).into_iter().map(|line| (line, PLAIN)));
                }
            }
            start = end;
        }
        lines
    }
}

impl Part<'_> {
    fn len(&self) -> usize {
        match self {
            Self::Line(..) => 1,
            Self::Table { rows, .. } => rows + 1,
        }
    }
}
