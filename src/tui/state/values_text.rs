//! A text of wrapped paragraphs and of tables whose rows are made only when they show.

use ratatui::layout::Size;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::report::Part as LessonPart;
use crate::text::Width;
use crate::tui::theme::{ACCENT, PLAIN, STRONG};
use crate::tui::words::{cut, skip_columns, wrap};

pub struct ValuesText<'a> {
    size: Size,
    parts: Vec<Part<'a>>,
    /// How many of the first lines should show without scrolling.
    pub essential: usize,
}

enum Part<'a> {
    Line(Vec<Span<'static>>),
    Table { heading: Vec<String>, rows: usize, row: Box<dyn Fn(usize) -> Vec<Span<'static>> + 'a> },
}

impl<'a> ValuesText<'a> {
    pub fn new(size: Size) -> Self {
        Self { size, parts: Vec::new(), essential: 0 }
    }

    pub fn paragraph(&mut self, text: &str, style: Style) {
        self.parts.extend(
            wrap(text, self.size.width.into())
                .into_iter()
                .map(|line| Part::Line(vec![Span::styled(line.to_owned(), style)])),
        );
    }

    /// Adds `lines`, wrapped in a column to the right of `heading`. The heading stands on the first line.
    pub fn beside(&mut self, heading: &'static str, lines: &[String], style: Style) {
        let room = usize::from(self.size.width).saturating_sub(LessonPart::HEADING_WIDTH).max(1);
        for (position, line) in lines.iter().flat_map(|line| wrap(line, room)).enumerate() {
            let heading =
                format!("{:1$}", if position == 0 { heading } else { "" }, LessonPart::HEADING_WIDTH);
            self.parts
                .push(Part::Line(vec![Span::styled(heading, ACCENT), Span::styled(line.to_owned(), style)]));
        }
    }

    /// A heading, with a blank line above it.
    pub fn heading(&mut self, text: &str) {
        self.paragraph("", PLAIN);
        self.paragraph(text, STRONG);
    }

    /// A small table. Its lines scroll sideways instead of wrapping.
    pub fn grid(&mut self, rows: Vec<Vec<Span<'static>>>) {
        self.parts.extend(aligned_spans(rows).into_iter().map(Part::Line));
    }

    /// Adds a table of any length. `row` is called only for the rows that show.
    pub fn table(&mut self, heading: &[&str], rows: usize, row: impl Fn(usize) -> Vec<Span<'static>> + 'a) {
        self.parts.push(Part::Table {
            heading: heading.iter().map(|&name| name.into()).collect(),
            rows,
            row: Box::new(row),
        });
    }

    pub fn len(&self) -> usize {
        self.parts.iter().map(Part::len).sum()
    }

    /// Clamps the scroll position `corner`, a first row and column, so that the text is not scrolled past its
    /// end.
    pub fn within(&self, corner: (usize, usize)) -> (usize, usize) {
        let top = corner.0.min(self.len().saturating_sub(self.size.height.into()));
        let widest = self
            .page(top)
            .iter()
            .map(|spans| spans.iter().map(|span| span.content.width()).sum())
            .max()
            .unwrap_or(0);
        (top, corner.1.min(widest.saturating_sub(self.size.width.into())))
    }

    /// The lines that show from `corner` on.
    pub fn lines(&self, (top, left): (usize, usize)) -> Vec<Line<'static>> {
        let line = |spans: Vec<Span<'_>>| {
            let (mut skipped, mut room) = (left, usize::from(self.size.width));
            Line::from_iter(spans.iter().map(|span| {
                let text = cut(skip_columns(&span.content, skipped), room);
                (skipped, room) =
                    (skipped.saturating_sub(span.content.width()), room.saturating_sub(text.width()));
                Span::styled(text, span.style)
            }))
        };
        self.page(top).into_iter().map(line).collect()
    }

    fn page(&self, top: usize) -> Vec<Vec<Span<'static>>> {
        let (mut lines, mut start) = (Vec::new(), 0);
        for part in &self.parts {
            let end = start + part.len();
            let shown = top.clamp(start, end) - start
                ..(top + usize::from(self.size.height)).clamp(start, end) - start;
            match part {
                _ if shown.is_empty() => {}
                Part::Line(spans) => lines.push(spans.clone()),
                // The heading stays in view: it takes the table's first visible line, however far that is
                // scrolled.
                Part::Table { heading, row, .. } => {
                    let heading = heading.iter().cloned().map(Span::raw).collect();
                    lines.extend(aligned_spans(
                        [heading].into_iter().chain((shown.start..shown.end - 1).map(row)).collect(),
                    ));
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

/// Rows of cells, padded so that the first column is flush left and the others flush right.
pub fn aligned_spans(mut rows: Vec<Vec<Span<'static>>>) -> Vec<Vec<Span<'static>>> {
    for column in 0..rows.first().map_or(0, Vec::len) {
        let width = rows.iter().map(|row| row[column].content.width()).max().unwrap_or(0);
        for cell in rows.iter_mut().map(|row| &mut row[column]) {
            let padding = " ".repeat(width - cell.content.width());
            cell.content = if column == 0 {
                format!("{}{padding}", cell.content)
            } else {
                format!("  {padding}{}", cell.content)
            }
            .into();
        }
    }
    rows
}
