//! The table of vertices, under its fixed heading.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::parts::write_lines;
use crate::text::{Width, counted, grouped};
use crate::tui::keys::Action;
use crate::tui::state::{Pane, Session, aligned_spans};
use crate::tui::theme::{ACCENT, CURSOR, PLAIN, STRONG};
use crate::tui::words::cut;
use crate::tui::work::Worker;

/// Draws the table. Returns its legend, or `None` if there is nothing to show yet.
pub fn draw(session: &Session, area: Rect, screen: &mut Buffer) -> Option<Vec<Line<'static>>> {
    let (sheet, state, expression) = (session.sheet()?, session.graph.table, session.expression());
    let heading = |(column, name): (usize, &'static str)| match column == sheet.sort.column {
        true => Span::styled(format!("{name} {}", if sheet.sort.is_descending { '▼' } else { '▲' }), ACCENT),
        false => Span::styled(name, STRONG),
    };
    let mut rows = vec![sheet.headings().into_iter().enumerate().map(heading).collect::<Vec<_>>()];
    for &vertex in sheet.order.iter().skip(state.top).take(usize::from(area.height) - 1) {
        let mut cells = sheet.row(expression, vertex);
        cells[0] = cut(&cells[0], usize::from(area.width) * 2 / 5);
        rows.push(cells.into_iter().map(Span::raw).collect());
    }
    let (shown, rows) = (rows.len() - 1, aligned_spans(rows));

    // Columns that do not fit are left out whole, so that no number is cut. The names always show, and then
    // the columns `first..end`. `first` skips just enough columns to show the sorted one.
    let widths: Vec<usize> = rows[0].iter().map(|cell| cell.content.width()).collect();
    let fits =
        |first: usize, end: usize| widths[0] + widths[first..end].iter().sum::<usize>() < area.width.into();
    let first = (1..sheet.sort.column)
        .find(|&first| fits(first, sheet.sort.column + 1))
        .unwrap_or(sheet.sort.column.max(1));
    let end = (first..=widths.len()).rfind(|&end| fits(first, end)).unwrap_or(first);
    let is_at_chosen =
        session.chosen.as_ref().is_some_and(|chosen| sheet.order.get(state.cursor) == Some(&chosen.vertex));
    let shows_cursor = session.focus == Pane::Graph || is_at_chosen;
    let line = |(number, row): (usize, Vec<Span<'static>>)| {
        let cells =
            row.into_iter().enumerate().filter(|(column, _)| *column == 0 || (first..end).contains(column));
        let is_at_cursor = shows_cursor && number + state.top == state.cursor + 1;
        Line::from_iter([" ".into()].into_iter().chain(cells.map(|(_, cell)| cell))).style(if is_at_cursor {
            CURSOR
        } else {
            PLAIN
        })
    };
    write_lines(rows.into_iter().enumerate().map(line), area, screen);

    let node = session.selected().node;
    let finding = session
        .problem
        .about()
        .finding
        .filter(|_| session.evaluation().is_some_and(|found| found.steps.has_finding(node)));
    let warnings = [
        node.parent().map(|_| format!("within this node; {} whole graph", Action::Table.key())),
        session.jobs.pairs.is_stopped().then(|| format!("stopped; {} adds columns", Action::Reload.key())),
        (!sheet.has_values()).then(|| {
            finding.map_or("no values for vertices here".into(), |finding| {
                format!("a {} leaves no values", finding.name)
            })
        }),
    ];
    let range = format!(
        "{}–{} of {}",
        grouped(state.top + 1),
        grouped(state.top + shown),
        grouped(sheet.order.len())
    );
    let hidden = widths.len() - 1 - (end - first);
    let remarks = [
        Some(range),
        (hidden > 0).then(|| format!("←→ {}", counted(hidden, "more column", "more columns"))),
        session.jobs.pairs.is_busy().then(|| "more to come…".into()),
    ];
    let warnings = warnings.into_iter().flatten().map(|text| Line::styled(text, ACCENT));
    Some(warnings.chain(remarks.into_iter().flatten().map(Line::raw)).collect())
}
