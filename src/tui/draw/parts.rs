//! What the panes are drawn with. Everything here is safe in an area of any size.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Widget};

use crate::text::{Width, counted};
use crate::tui::picture::{Area, Picture, Point};
use crate::tui::theme::{ACCENT, MUTED, PLAIN, STRONG};
use crate::tui::words::{cut, wrap};

/// Draws a pane's border and title. The focused pane's title is in reverse video.
pub fn bordered(title: &str, focused: bool, pane: Rect, screen: &mut Buffer) {
    let (border, heading) =
        if focused { (ACCENT.not_bold(), ACCENT.reversed()) } else { (MUTED, STRONG.not_dim()) };
    let title = Line::styled(format!(" {} ", cut(title, pane.width.saturating_sub(4).into())), heading);
    Block::bordered().border_type(BorderType::Rounded).border_style(border).render(pane, screen);
    overwrite(title, Rect { height: pane.height.min(1), ..pane }.inner(Margin::new(1, 0)), screen);
}

pub fn write_lines<'a>(lines: impl IntoIterator<Item = Line<'a>>, area: Rect, screen: &mut Buffer) {
    for (line, row) in lines.into_iter().zip(area.intersection(screen.area).rows()) {
        // `Line::render` would misplace what follows half-width kana.
        screen.set_style(row, line.style);
        screen.set_line(row.x, row.y, &line, row.width);
    }
}

/// The columns that `line` takes.
pub fn columns(line: &Line<'_>) -> usize {
    line.spans.iter().map(|span| span.content.width()).sum()
}

/// Writes over a border, without taking on its style.
pub fn overwrite(line: Line<'_>, area: Rect, screen: &mut Buffer) {
    let area = Rect { width: area.width.min(columns(&line) as u16), ..area }.intersection(screen.area);
    area.positions().for_each(|position| screen[position].reset());
    write_lines([line], area, screen);
}

/// Writes as many of `entries` as fit in a pane's bottom border.
pub fn caption<'a>(entries: impl IntoIterator<Item = Line<'a>>, pane: Rect, screen: &mut Buffer) {
    let Some(border) = pane.rows().next_back().filter(|_| pane.height > 1) else { return };
    let area = border.inner(Margin::new(1, 0));
    overwrite(fitting(entries, area.width), area, screen);
}

/// Joins into one line those `entries` that fit in `width`, with spaces round each. An entry that is too long
/// is skipped, and later ones may still fit.
pub fn fitting<'a>(entries: impl IntoIterator<Item = Line<'a>>, width: u16) -> Line<'a> {
    let mut line = Line::default();
    for entry in entries {
        if columns(&entry) > 0 && columns(&line) + columns(&entry) + 2 <= width.into() {
            let spans = entry.spans.into_iter().map(|span| span.patch_style(entry.style));
            line.extend([" ".into()].into_iter().chain(spans).chain([" ".into()]));
        }
    }
    line
}

/// A key, and what it does.
pub fn hint(key: String, meaning: &str) -> Line<'static> {
    Line::from(vec![Span::styled(key, ACCENT), Span::styled(format!(" {meaning}"), PLAIN)])
}

/// Says in a pane's bottom border how many more `lines` its text has, and `how` to scroll.
pub fn more_below(lines: usize, how: Line<'_>, pane: Rect, screen: &mut Buffer) {
    if lines > 0 {
        caption(
            [Line::styled(format!("↓ {}", counted(lines, "more line", "more lines")), MUTED), how],
            pane,
            screen,
        );
    }
}

/// A few words in the middle of an area.
pub fn remark(text: &str, area: Rect, screen: &mut Buffer) {
    let lines = wrap(text, area.width.into());
    let above = area.height.saturating_sub(lines.len() as u16).div_ceil(2).min(area.height.saturating_sub(1));
    let centred =
        |line: &str| format!("{:1$}{line}", "", usize::from(area.width).saturating_sub(line.width()) / 2);
    let middle = Rect { y: area.y + above, height: area.height - above, ..area };
    write_lines(lines.into_iter().map(|line| Line::styled(centred(line), MUTED)), middle, screen);
}

/// Copies the `viewport` of a picture to `area`, which has its size.
pub fn show_picture(picture: &Picture, viewport: Area, area: Rect, screen: &mut Buffer) {
    for (position, Point { x, y }) in area.positions().zip(viewport.points()) {
        let source = u16::try_from(x).ok().zip(u16::try_from(y).ok()).and_then(|at| picture.cells.cell(at));
        if let Some(cell) = source.filter(|cell| position.x + cell.symbol().width() as u16 <= area.right()) {
            screen[position] = cell.clone();
        }
    }
}
