//! The expression pane.

use std::iter;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::StatefulWidget;
use tui_tree_widget::{Tree, TreeItem, TreeState};
use unicode_width::UnicodeWidthStr;

use super::parts::{bordered, caption, overwrite};
use crate::expr::Operation;
use crate::report::ScalarValue;
use crate::text::{grouped, shortened};
use crate::tui::content::Evaluation;
use crate::tui::model::Row;
use crate::tui::state::{Pane, Session, indents, inside};
use crate::tui::theme::{ACCENT, BAD, CURSOR, GOOD, MUTED, STRONG, WITNESS};
use crate::tui::words::{self, cut};

pub fn draw(session: &Session, screen: &mut Buffer) {
    let (pane, area) = (session.regions.tree, inside(session.regions.tree));
    bordered("Expression", session.focus == Pane::Tree, pane, screen);
    if let Some(evaluation) = session.evaluation().filter(|_| session.debugger.position() > 0) {
        column_heading(evaluation, pane, screen);
    }
    let rows = session.outline.window(session.expression());
    // The widget walks all that it is given, so it gets only the rows that show, already indented.
    let item = |(number, (&row, indent))| TreeItem::new_leaf(number, line(session, row, indent, area.width));
    let items: Vec<_> = rows.iter().zip(indents(&rows, area.width)).enumerate().map(item).collect();
    let mut state = TreeState::default();
    state.select(rows.iter().position(|row| row.place() == session.outline.cursor()).into_iter().collect());
    if let Ok(tree) = Tree::new(&items) {
        tree.node_no_children_symbol("")
            .highlight_style(CURSOR.not_dim().fg(Default::default()))
            .render(area, screen, &mut state);
    }
    if rows[0].parent().is_some() {
        caption([breadcrumb(session.selected(), pane.width.saturating_sub(4).into())], pane, screen);
    }
}

/// Names the number at the end of each row.
fn column_heading(evaluation: &Evaluation, pane: Rect, screen: &mut Buffer) {
    let scalars = evaluation.steps.scalars(evaluation.document.expression().root());
    let heading =
        Line::styled(scalars.last().map(|scalar| format!(" {}", scalar.name)).unwrap_or_default(), GOOD);
    if let Some(x) = pane.right().checked_sub(heading.width() as u16 + 1).filter(|&x| x > pane.x + 13) {
        overwrite(heading, Rect { x, height: 1, ..pane }, screen);
    }
}

fn line(session: &Session, row: Row<'_>, indent: u16, width: u16) -> Line<'static> {
    let fold = match row.first_child() {
        Some(_) if session.outline.is_open(row) => "▾ ",
        Some(_) => "▸ ",
        None => "  ",
    };
    let mut line = Line::from(gutter(session, row).to_vec());
    line.push_span(format!("{:1$}{fold}", "", usize::from(indent) - line.width()));
    let room = usize::from(width).saturating_sub(line.width());
    let value = value(session, row, room.saturating_sub(6));
    let mut left = room.saturating_sub(value.width());
    for span in description(row, left).into_iter().filter(|span| span.content != " ") {
        // A stump of a few letters says nothing.
        let text = if left < 5 && span.width() > left { String::new() } else { cut(&span.content, left) };
        left -= text.width().min(left);
        line.push_span(Span::styled(text, span.style));
    }
    line.extend([Span::raw(" ".repeat(left)), value]);
    line
}

/// The marks for a breakpoint or for the node that two vertices meet at, and for the row's state.
fn gutter(session: &Session, row: Row<'_>) -> [Span<'static>; 2] {
    let (id, debugger) = (row.node.id(), &session.debugger);
    if row.host.is_some() {
        return [" ".into(), " ".into()];
    }
    let flag = match &session.inquiry {
        Some(inquiry) if inquiry.meeting == id => Span::styled("◆", WITNESS),
        _ if debugger.breakpoints.contains(&id) => Span::styled("●", BAD),
        _ => " ".into(),
    };
    let state = match debugger.current() {
        Some(current) if current == id => Span::styled("►", ACCENT),
        _ if debugger.is_evaluated(id) => Span::styled("✓", GOOD),
        _ => Span::styled("·", MUTED),
    };
    [flag, state]
}

/// The row in words. Its key is left out where that would crowd out the operation.
fn description(row: Row<'_>, room: usize) -> Vec<Span<'static>> {
    let node = row.node;
    let name = node.vertex().map(|vertex| words::vertex_name(node.expression(), vertex));
    let key = match (node.parent().and_then(|parent| parent.pattern()).zip(row.position()), row.host) {
        (Some((pattern, position)), _) => Some(shortened(pattern.key(position), 20)),
        (None, Some(_)) if node.parent().is_none() => Some("pattern".into()),
        _ => None,
    };
    let label = words::label(node).filter(|_| node.label() != key.as_deref());
    let key = key.filter(|key| node.operation() != Operation::Vertex || Some(key) != name.as_ref());
    let head = match name {
        Some(name) if node.operation() == Operation::Vertex => Span::raw(name),
        Some(name) => Span::styled(format!("inc {name}"), STRONG),
        None => Span::styled(node.keyword(), STRONG),
    };
    let tail = [Span::raw(label.unwrap_or_default()), Span::styled(words::operands(node), MUTED)];
    let tail = tail.map(|span| Span::styled(format!(" {}", span.content), span.style));
    let key =
        key.map(|key| Span::raw(format!("{key}: "))).filter(|key| key.width() + head.width().min(7) <= room);
    key.into_iter().chain([head]).chain(tail).collect()
}

/// The row's value, once it has one. A star marks one that a tried weight has changed.
fn value(session: &Session, row: Row<'_>, room: usize) -> Span<'static> {
    let is_evaluated = row.host.is_none() && session.debugger.is_evaluated(row.node.id());
    let Some(evaluation) = session.evaluation().filter(|_| is_evaluated) else { return Span::default() };
    let (star, style) = match evaluation.changed_from(row.node) {
        Some(_) => ("*", ACCENT),
        None if evaluation.steps.has_finding(row.node) => ("", BAD),
        None => ("", GOOD),
    };
    let number = match evaluation.steps.scalars(row.node).last() {
        Some(scalar) if scalar.value != ScalarValue::None => scalar.value.to_string(),
        _ => evaluation.steps.brief(row.node),
    };
    Span::styled(cut(&format!(" {star}{number}"), room), style)
}

/// The depth of `row`, and as many of the rows above it as fit.
fn breadcrumb(row: Row<'_>, width: usize) -> Line<'static> {
    let depth = format!("depth {}", grouped(row.depth()));
    let mut path = String::new();
    for above in iter::successors(row.parent(), |row| row.parent()) {
        let longer = format!(" › {}{path}", words::short_name(above.node));
        if depth.width() + longer.width() + 2 > width {
            path.insert_str(0, " …");
            break;
        }
        path = longer;
    }
    Line::styled(cut(&(depth + &path), width), MUTED)
}
