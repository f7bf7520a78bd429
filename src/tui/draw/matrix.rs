//! The adjacency matrix, and the heat map of distances.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};

use super::parts::{hint, write_lines};
use crate::expr::{Node, VertexId};
use crate::text::{Width, grouped};
use crate::tui::content::{Cells, Change, Count, Lines};
use crate::tui::keys::Action;
use crate::tui::state::{Grid, Pane, Session};
use crate::tui::theme::{ACCENT, CURSOR, DENSITY, HEAT, MUTED, PLAIN, STRONG, WITNESS};
use crate::tui::words::{self, cut, vertex_name};
use crate::weight::Weight;

/// The glyphs that show an amount on a terminal where colour cannot.
const SHADES: [&str; 4] = ["░", "▒", "▓", "█"];

struct Matrix<'a> {
    node: Node<'a>,
    grid: Grid,
    /// What each visible cell holds, row after row. A cell that is still being worked out has `None`.
    entries: Vec<Option<Entry>>,
    /// The least and the greatest distance in view.
    range: Option<(Weight, Weight)>,
    /// The greatest share of a visible cell's pairs that are arcs.
    densest: f64,
    /// Whether every distance in view fits in its cell.
    shows_numbers: bool,
    shows_before: bool,
    has_ramps: bool,
}

#[derive(Clone, Copy)]
enum Entry {
    Arcs(Count),
    Distance(Change),
}

/// An amount from 0 to 1, its colour, and whether the step changed it.
#[derive(Clone, Copy)]
struct Tone {
    level: f64,
    colour: Color,
    is_new: bool,
}

/// Draws the matrix. Returns its legend, or `None` if there is nothing to show yet.
pub fn draw(session: &Session, area: Rect, screen: &mut Buffer) -> Option<Vec<Line<'static>>> {
    let matrix = Matrix::new(session)?;
    let Grid { window, cells, cursor, rows_per_line, .. } = &matrix.grid;
    let focused = session.focus == Pane::Graph;
    write_lines([matrix.column_names()], Rect { x: cells.x, width: cells.width, height: 1, ..area }, screen);
    let margin = usize::from(cells.x - area.x);
    let line = |row: u32| {
        let has_cursor = focused && (row..row + rows_per_line).contains(&cursor.0);
        let number = if matrix.grid.is_numbered { format!("{:>3}", row + 1) } else { String::new() };
        let name = cut(&matrix.name(&window.rows, row), margin.saturating_sub(number.len() + 2)) + &number;
        let name = format!("{:1$}{name} ", "", margin.saturating_sub(name.width() + 1));
        let cells = window
            .columns
            .shown
            .clone()
            .map(|column| matrix.cell(row, column, has_cursor && column == cursor.1));
        Line::from_iter(
            [Span::styled(name, if has_cursor { ACCENT } else { STRONG })].into_iter().chain(cells),
        )
    };
    let rows = window.rows.shown.clone().step_by(*rows_per_line as usize);
    write_lines(rows.map(line), Rect { y: cells.y, height: cells.height, ..area }, screen);
    let readout = match matrix.readout() {
        Some(text) if focused => {
            Line::styled(format!(" {}", cut(&text, area.width.saturating_sub(1).into())), STRONG)
        }
        _ => Line::styled(format!(" {} to this pane to read single cells", Action::NextPane.key()), MUTED),
    };
    write_lines([readout], Rect { y: area.bottom() - 1, height: 1, ..area }, screen);
    Some(matrix.legend())
}

fn pick<T: Copy>(ramp: &[T], level: f64) -> T {
    ramp[((level * ramp.len() as f64) as usize).min(ramp.len() - 1)]
}

fn written(distance: Option<Weight>) -> String {
    distance.map_or("∞".into(), grouped)
}

impl<'a> Matrix<'a> {
    fn new(session: &'a Session) -> Option<Self> {
        let ((job, cells), grid) = (session.jobs.matrix.recent()?, session.grid());
        // After a scroll, the previous job's cells still show where the windows overlap, provided that the
        // job was for the same row of the tree, the same scale and the same kind of matrix.
        let fits = job.row_id == session.outline.cursor()
            && job.window.spans() == grid.window.spans()
            && job.distances == session.shows_distances();
        let entry = |(row, column)| {
            job.window.index(row, column).filter(|_| fits).map(|index| match cells {
                Cells::Arcs(counts) if session.shows_before => {
                    Entry::Arcs(Count { all: counts[index].all - counts[index].new, new: 0 })
                }
                Cells::Arcs(counts) => Entry::Arcs(counts[index]),
                Cells::Distances(distances) => Entry::Distance(distances[index]),
            })
        };
        let columns = grid.window.columns.shown.clone();
        let all =
            grid.window.rows.shown.clone().flat_map(|row| columns.clone().map(move |column| (row, column)));
        let mut matrix = Self {
            node: session.selected().node,
            entries: all.clone().map(entry).collect(),
            grid,
            range: None,
            densest: 0.0,
            shows_numbers: false,
            shows_before: session.shows_before,
            has_ramps: session.theme.has_ramps(),
        };
        let distances: Vec<Weight> = matrix.changes().filter_map(|change| matrix.distance(change)).collect();
        matrix.range = distances.iter().copied().min().zip(distances.iter().copied().max());
        matrix.densest = all.map(|(row, column)| matrix.density(row, column)).fold(0.0, f64::max);
        matrix.shows_numbers = !matrix.grid.is_shaded
            && distances.iter().all(|d| grouped(d).len() < matrix.grid.cell_width.into());
        Some(matrix)
    }

    fn entry(&self, row: u32, column: u32) -> Option<Entry> {
        self.entries[self.grid.window.index(row, column)?]
    }

    fn changes(&self) -> impl Iterator<Item = Change> {
        self.entries
            .iter()
            .filter_map(|entry| if let Some(Entry::Distance(change)) = entry { Some(*change) } else { None })
    }

    fn distance(&self, change: Change) -> Option<Weight> {
        if self.shows_before { change.before } else { change.after }
    }

    /// The name of the first vertex of a row or a column.
    fn name(&self, lines: &Lines, line: u32) -> String {
        vertex_name(self.node.expression(), VertexId(lines.vertices(self.node, line).start))
    }

    /// How many ordered pairs of different vertices a cell stands for.
    fn pairs(&self, row: u32, column: u32) -> u64 {
        let (tails, heads) = (
            self.grid.window.rows.vertices(self.node, row),
            self.grid.window.columns.vertices(self.node, column),
        );
        tails.len() as u64 * heads.len() as u64
            - (tails.start.max(heads.start)..tails.end.min(heads.end)).len() as u64
    }

    fn density(&self, row: u32, column: u32) -> f64 {
        let Some(Entry::Arcs(count)) = self.entry(row, column) else { return 0.0 };
        count.all as f64 / self.pairs(row, column).max(1) as f64
    }

    /// The line of column headings. Shaded columns are narrow, so only some get a heading: the name of the
    /// column's first vertex, wherever there is room.
    fn column_names(&self) -> Line<'static> {
        let (columns, width) = (&self.grid.window.columns, usize::from(self.grid.cell_width));
        let all_fit = !self.grid.is_shaded;
        let mut text = String::new();
        for (i, column) in columns.shown.clone().enumerate() {
            let name =
                if self.grid.is_numbered { (column + 1).to_string() } else { self.name(columns, column) };
            let name = cut(&name, if all_fit { width - 1 } else { 12 });
            let start = i * width + if all_fit { width - name.width() } else { 0 };
            if (i == 0 || text.width() < start) && start + name.width() <= self.grid.cells.width.into() {
                text += &format!("{:1$}{name}", "", start - text.width());
            }
        }
        Line::styled(text, STRONG)
    }

    /// How to shade a cell. Returns `None` for a cell with no edge or no path.
    fn tone(&self, row: u32, column: u32) -> Option<Tone> {
        match self.entry(row, column)? {
            Entry::Arcs(Count { all: 0, .. }) => None,
            Entry::Arcs(Count { new, .. }) => {
                // Real graphs are sparse, so the ramp spends more of its tones on low densities.
                let level = (self.density(row, column) / self.densest).sqrt();
                Some(Tone { level, colour: pick(&DENSITY[usize::from(new > 0)], level), is_new: new > 0 })
            }
            Entry::Distance(change) => {
                let [distance, least, greatest] =
                    [self.distance(change)?, self.range?.0, self.range?.1].map(Weight::to_f64);
                let level = (distance - least) / (greatest - least);
                Some(Tone { level, colour: pick(&HEAT, level), is_new: change.before != change.after })
            }
        }
    }

    /// Draws the cell at `row` and `column`. With half blocks, the same characters also show the cell of the
    /// next row, in their lower half.
    fn cell(&self, row: u32, column: u32, is_at_cursor: bool) -> Span<'static> {
        let width = usize::from(self.grid.cell_width);
        let signed = |sign: &str, style: Style| {
            Span::styled(format!("{sign:>width$}"), if is_at_cursor { WITNESS.patch(CURSOR) } else { style })
        };
        let filled = |glyph: &str, style| Span::styled(glyph.repeat(width), style);
        let tone = self.tone(row, column);
        match self.entry(row, column) {
            None => signed("", PLAIN),
            Some(Entry::Arcs(count)) if !self.grid.is_shaded => match count {
                Count { all: 0, .. } => signed(if row == column { "╲" } else { "·" }, MUTED),
                Count { new: 0, .. } => signed("●", PLAIN),
                _ => signed("■", ACCENT),
            },
            Some(Entry::Distance(change)) if self.shows_numbers => {
                let (text, style) = self.number(change, tone);
                signed(&text, style)
            }
            // A reversed shade would only look like another shade.
            _ if is_at_cursor => signed("◆", PLAIN),
            _ if !self.has_ramps => tone.map_or(filled(" ", PLAIN), |tone| {
                filled(pick(&SHADES, tone.level), if tone.is_new { ACCENT } else { PLAIN })
            }),
            _ => {
                let lower = self.tone(row + self.grid.rows_per_line - 1, column);
                match [tone, lower].map(|tone| tone.map(|tone| tone.colour)) {
                    [None, None] => filled(" ", PLAIN),
                    [Some(upper), None] => filled("▀", PLAIN.fg(upper)),
                    [None, Some(lower)] => filled("▄", PLAIN.fg(lower)),
                    [Some(upper), Some(lower)] if upper == lower => filled("█", PLAIN.fg(upper)),
                    [Some(upper), Some(lower)] => filled("▀", PLAIN.fg(upper).bg(lower)),
                }
            }
        }
    }

    /// The text and style of a distance. One that the step changed shows as `old→new` if that fits, and
    /// otherwise with a star.
    fn number(&self, change: Change, tone: Option<Tone>) -> (String, Style) {
        let (text, has_changed) = (written(self.distance(change)), change.before != change.after);
        let both =
            change.before.filter(|_| !self.shows_before).map(|before| format!("{}→{text}", grouped(before)));
        let both = both.filter(|both| both.width() < self.grid.cell_width.into());
        let style = match tone {
            Some(tone) if self.has_ramps => {
                PLAIN.bg(tone.colour).fg(Color::Indexed(if tone.level >= 0.5 { 231 } else { 16 }))
            }
            _ if has_changed => ACCENT,
            Some(_) => PLAIN,
            None => MUTED,
        };
        if has_changed { (both.unwrap_or(format!("*{text}")), style.bold()) } else { (text, style) }
    }

    /// The exact value at the cursor.
    fn readout(&self) -> Option<String> {
        let ((row, column), window, expression) =
            (self.grid.cursor, &self.grid.window, self.node.expression());
        let (from, to) = (self.name(&window.rows, row), self.name(&window.columns, column));
        let (sign, noun) = if expression.is_directed() { ('→', "arc") } else { ('–', "edge") };
        Some(match self.entry(row, column)? {
            Entry::Distance(Change { after: None, .. }) => format!("no path from {from} to {to}"),
            Entry::Distance(Change { before, after }) if before == after => {
                format!("dist({from}, {to}) = {}", written(after))
            }
            Entry::Distance(Change { before, after }) => {
                format!("dist({from}, {to}) = {} → {}", written(before), written(after))
            }
            Entry::Arcs(Count { all, .. }) if window.spans() != [1, 1] => {
                format!(
                    "{from}… {sign} {to}…: {} of {} pairs",
                    grouped(all),
                    grouped(self.pairs(row, column))
                )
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
        let Grid { window, lines, is_shaded, .. } = &self.grid;
        let [down, across] = window.spans().map(grouped);
        let signed =
            |sign, style, meaning: &'static str| Line::from(vec![Span::styled(sign, style), meaning.into()]);
        let ramp = |colours: &[Color]| match self.has_ramps {
            true => colours.iter().map(|&colour| Span::styled("█", PLAIN.fg(colour))).collect(),
            false => vec![Span::raw(SHADES.concat())],
        };
        let scrolls =
            window.rows.shown.len() < lines.0 as usize || window.columns.shown.len() < lines.1 as usize;
        let mut legend = Vec::from_iter(
            scrolls.then(|| Line::raw(format!("part of {}×{}", grouped(lines.0), grouped(lines.1)))),
        );
        let is_grouped = window.spans() != [1, 1];
        match self.range {
            Some((least, greatest)) => {
                let has_changes = self.changes().any(|change| change.before != change.after);
                legend.extend((has_changes && self.shows_numbers).then(|| signed("* →", STRONG, " changed")));
                legend.extend(is_grouped.then(|| Line::raw(format!("1 pair of each {down}×{across}"))));
                let [low, high] =
                    [format!("{} ", grouped(least)), format!(" {}", grouped(greatest))].map(Span::raw);
                let has_tones = self.has_ramps || !self.shows_numbers;
                legend.extend(
                    has_tones.then(|| Line::from_iter([low].into_iter().chain(ramp(&HEAT)).chain([high]))),
                );
                legend.extend(
                    has_changes.then(|| {
                        hint(Action::Flip.key(), if self.shows_before { "after" } else { "before" })
                    }),
                );
            }
            None if *is_shaded => {
                let new = if self.has_ramps { PLAIN.fg(pick(&DENSITY[1], 1.0)) } else { ACCENT };
                legend.extend(is_grouped.then(|| Line::raw(format!("cell {down}×{across}"))));
                legend.extend([
                    Line::from_iter(ramp(&DENSITY[0]).into_iter().chain([" density".into()])),
                    signed("█", new, " new"),
                ]);
            }
            None => legend.extend([signed("■", ACCENT, " new"), signed("●", PLAIN, " from a child")]),
        }
        legend.extend(is_shaded.then(|| hint(Action::Zoom(1).key(), "detail")));
        legend.extend(self.node.expression().is_directed().then(|| Line::raw("row → column")));
        legend
    }
}
