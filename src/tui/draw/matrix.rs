//! The adjacency matrix, and the heat map of distances.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::parts::{hint, write_lines};
use crate::expr::{Node, VertexId};
use crate::text::grouped;
use crate::tui::content::{Cells, Count};
use crate::tui::keys::Action;
use crate::tui::state::{Grid, Pane, Session};
use crate::tui::theme::{ACCENT, CURSOR, HEAT, MUTED, PLAIN, STRONG};
use crate::tui::words::{self, cut, vertex_name};
use crate::weight::Weight;

const SHADES: [&str; 4] = ["░", "▒", "▓", "█"];

struct Matrix<'a> {
    node: Node<'a>,
    grid: Grid,
    /// What each visible cell holds, row after row, where it is known yet.
    entries: Vec<Option<Entry>>,
    /// The least and greatest distance in view.
    range: Option<(Weight, Weight)>,
    /// Whether every distance in view fits in its cell.
    shows_numbers: bool,
}

#[derive(Clone, Copy)]
enum Entry {
    Arcs(Count),
    Distance(Option<Weight>),
}

/// Returns the legend, if there is anything to show yet.
pub fn draw(session: &Session, area: Rect, screen: &mut Buffer) -> Option<Vec<Line<'static>>> {
    let matrix = Matrix::new(session)?;
    let Grid { window, cells, cell_width, cursor, .. } = &matrix.grid;
    let focused = session.focus == Pane::Graph;
    write_lines([matrix.column_names()], Rect { x: cells.x, width: cells.width, height: 1, ..area }, screen);
    let margin = usize::from(cells.x - area.x);
    let line = |row: u32| {
        let number = if matrix.grid.is_numbered { format!("{:>3}", row + 1) } else { String::new() };
        let name = cut(&matrix.name(row), margin.saturating_sub(number.len() + 2)) + &number;
        let name = format!("{:1$}{name} ", "", margin.saturating_sub(name.width() + 1));
        let cell = |column| {
            let (text, style) = matrix.cell(row, column, usize::from(*cell_width));
            // A reversed shade would only look like another shade.
            let is_shaded = SHADES.iter().any(|shade| text.starts_with(shade));
            let at_cursor = focused && (row, column) == *cursor;
            let text = if at_cursor && is_shaded {
                format!("{:^1$}", "◆", usize::from(*cell_width))
            } else {
                text
            };
            Span::styled(text, if at_cursor { style.patch(CURSOR).not_dim() } else { style })
        };
        let name = Span::styled(name, if focused && row == cursor.0 { ACCENT } else { STRONG });
        Line::from_iter([name].into_iter().chain(window.columns.clone().map(cell)))
    };
    write_lines(window.rows.clone().map(line), Rect { y: cells.y, height: cells.height, ..area }, screen);
    let readout = match matrix.readout() {
        Some(text) if focused => {
            Line::styled(format!(" {}", cut(&text, area.width.saturating_sub(1).into())), STRONG)
        }
        _ => Line::styled(format!(" {} to this pane to read single cells", Action::NextPane.key()), MUTED),
    };
    write_lines([readout], Rect { y: area.bottom() - 1, height: 1, ..area }, screen);
    Some(matrix.legend())
}

impl<'a> Matrix<'a> {
    fn new(session: &'a Session) -> Option<Self> {
        let ((job, cells), grid) = (session.jobs.matrix.recent()?, session.grid());
        // After a scroll, the cells that were there before show until the others come.
        let fits = job.place == session.outline.cursor()
            && job.window.span == grid.window.span
            && job.distances == session.shows_distances();
        let entry = |(row, column)| {
            job.window.index(row, column).filter(|_| fits).map(|index| match cells {
                Cells::Arcs(counts) => Entry::Arcs(counts[index]),
                Cells::Distances(distances) => Entry::Distance(distances[index]),
            })
        };
        let all = grid
            .window
            .rows
            .clone()
            .flat_map(|row| grid.window.columns.clone().map(move |column| (row, column)));
        let entries: Vec<Option<Entry>> = all.map(entry).collect();
        let distances = || {
            entries.iter().filter_map(|entry| if let Some(Entry::Distance(d)) = entry { *d } else { None })
        };
        let range = distances().min().zip(distances().max());
        let shows_numbers =
            grid.window.span == 1 && distances().all(|d| grouped(d).len() < grid.cell_width.into());
        Some(Self { node: session.selected().node, grid, entries, range, shows_numbers })
    }

    fn entry(&self, row: u32, column: u32) -> Option<Entry> {
        self.entries[self.grid.window.index(row, column)?]
    }

    /// The name of the first vertex of a row or a column.
    fn name(&self, line: u32) -> String {
        vertex_name(self.node.expression(), VertexId(self.grid.window.vertices(self.node, line).start))
    }

    /// How many pairs of two vertices a cell stands for.
    fn pairs(&self, row: u32, column: u32) -> u64 {
        let [height, width] =
            [row, column].map(|line| self.grid.window.vertices(self.node, line).len() as u64);
        height * (width - u64::from(row == column))
    }

    /// A heading for each single vertex; for groups, each first name that has room.
    fn column_names(&self) -> Line<'static> {
        let (columns, width) = (self.grid.window.columns.clone(), usize::from(self.grid.cell_width));
        let all_fit = self.grid.window.span == 1;
        let mut text = String::new();
        for (i, column) in columns.enumerate() {
            let name = if self.grid.is_numbered { (column + 1).to_string() } else { self.name(column) };
            let name = cut(&name, if all_fit { width - 1 } else { 12 });
            let start = i * width + if all_fit { width - name.width() } else { 0 };
            if (i == 0 || text.width() < start) && start + name.width() <= self.grid.cells.width.into() {
                text += &format!("{:1$}{name}", "", start - text.width());
            }
        }
        Line::styled(text, STRONG)
    }

    fn cell(&self, row: u32, column: u32, width: usize) -> (String, Style) {
        let sign = |sign: &str, style| (format!("{sign:>width$}"), style);
        match self.entry(row, column) {
            None => sign("", PLAIN),
            Some(Entry::Arcs(Count { all: 0, .. })) => {
                sign(if self.pairs(row, column) == 0 { "╲" } else { "·" }, MUTED)
            }
            Some(Entry::Arcs(Count { new: 0, .. })) if self.grid.window.span == 1 => sign("●", PLAIN),
            Some(Entry::Arcs(_)) if self.grid.window.span == 1 => sign("■", ACCENT),
            Some(Entry::Arcs(Count { all, new })) => {
                let shade = SHADES[(all * 3 / self.pairs(row, column).max(all)) as usize];
                (shade.repeat(width), if new > 0 { ACCENT } else { PLAIN })
            }
            Some(Entry::Distance(None)) => sign(if self.shows_numbers { "∞" } else { "·" }, MUTED),
            Some(Entry::Distance(Some(distance))) if self.shows_numbers => {
                sign(&grouped(distance), HEAT[self.heat(distance)])
            }
            Some(Entry::Distance(Some(distance))) => {
                (SHADES[self.heat(distance)].repeat(width), HEAT[self.heat(distance)])
            }
        }
    }

    /// In which quarter of the range in view `distance` lies.
    fn heat(&self, distance: Weight) -> usize {
        let [least, greatest] =
            self.range.map_or([0.0; 2], |(least, greatest)| [least, greatest].map(Weight::to_f64));
        (((distance.to_f64() - least) / (greatest - least) * 4.0) as usize).min(3)
    }

    /// The exact value at the cursor.
    fn readout(&self) -> Option<String> {
        let (row, column) = self.grid.cursor;
        let (from, to, expression) = (self.name(row), self.name(column), self.node.expression());
        let (sign, noun) = if expression.is_directed() { ('→', "arc") } else { ('–', "edge") };
        Some(match self.entry(row, column)? {
            Entry::Distance(Some(distance)) => format!("dist({from}, {to}) = {}", grouped(distance)),
            Entry::Distance(None) => format!("no path from {from} to {to}"),
            Entry::Arcs(Count { all, .. }) if self.grid.window.span > 1 => {
                let count = if row == column && !expression.is_directed() { all / 2 } else { all };
                format!("{from}… {sign} {to}…: {}", words::edges(expression, count))
            }
            Entry::Arcs(Count { all: 0, .. }) => format!("no {noun} {from} {sign} {to}"),
            Entry::Arcs(Count { new, .. }) => {
                let [tail, head] = [row, column].map(|line| VertexId(self.node.vertex_range().start + line));
                let weight = words::of_weight(expression, tail, head);
                format!(
                    "{noun} {from} {sign} {to}{weight}, {}",
                    if new > 0 { "new here" } else { "from a child" }
                )
            }
        })
    }

    fn legend(&self) -> Vec<Line<'static>> {
        let Grid { window, lines, .. } = &self.grid;
        let span = grouped(window.span);
        let signed =
            |sign, style, meaning: String| Line::from(vec![Span::styled(sign, style), meaning.into()]);
        let scrolls = window.rows.len().min(window.columns.len()) < *lines as usize;
        let mut legend =
            Vec::from_iter(scrolls.then(|| Line::raw(format!("part of {0}×{0}", grouped(lines)))));
        match self.range {
            Some((least, greatest)) => {
                legend.extend((window.span > 1).then(|| Line::raw(format!("sample: 1 vertex in {span}"))));
                let shades = SHADES.into_iter().zip(HEAT).map(|(shade, style)| Span::styled(shade, style));
                let ends = [format!("{} ", grouped(least)), format!(" {}", grouped(greatest))].map(Span::raw);
                let [low, high] = ends;
                legend.push(Line::from_iter([low].into_iter().chain(shades).chain([high])));
            }
            None if window.span > 1 => {
                legend.extend([
                    Line::raw(format!("cell {span}×{span}")),
                    signed("░▒▓█", PLAIN, " density".into()),
                ]);
            }
            None => legend
                .extend([signed("■", ACCENT, " new".into()), signed("●", PLAIN, " from a child".into())]),
        }
        legend.extend((window.span > 1).then(|| hint(Action::Zoom(1).key(), "detail")));
        legend.extend(self.node.expression().is_directed().then(|| Line::raw("row → column")));
        legend
    }
}
