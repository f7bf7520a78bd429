//! The expression pane.

use std::cmp::Ordering;
use std::iter;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::StatefulWidget;
use tui_tree_widget::{Tree, TreeItem, TreeState};

use super::parts::{bordered, caption, columns, overwrite};
use crate::expr::{NodeId, Operation, VertexId};
use crate::report::ScalarValue;
use crate::text::{Width, as_one_word, grouped, shortened};
use crate::tui::content::Evaluation;
use crate::tui::model::{Indent, Row};
use crate::tui::state::{Pane, Session, inside};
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
    let items: Vec<_> = rows.iter().zip(session.indents(&rows)).enumerate().map(item).collect();
    let mut state = TreeState::default();
    state.select(rows.iter().position(|row| row.id() == session.outline.cursor()).into_iter().collect());
    if let Ok(tree) = Tree::new(&items) {
        tree.node_no_children_symbol("")
            .highlight_style(CURSOR.not_dim().fg(Default::default()))
            .render(area, screen, &mut state);
    }
    if rows[0].parent().is_some() {
        caption([breadcrumb(session.selected(), pane.width.saturating_sub(4).into())], pane, screen);
    }
}

/// Writes, in the pane's top border, the name of the value that ends each row.
fn column_heading(evaluation: &Evaluation, pane: Rect, screen: &mut Buffer) {
    let scalars = evaluation.steps.scalars(evaluation.expression().root());
    let heading =
        Line::styled(scalars.last().map(|scalar| format!(" {}", scalar.name)).unwrap_or_default(), GOOD);
    if let Some(x) = pane.right().checked_sub(heading.width() as u16 + 1).filter(|&x| x > pane.x + 13) {
        overwrite(heading, Rect { x, height: 1, ..pane }, screen);
    }
}

fn line(session: &Session, row: Row<'_>, indent: Indent, width: u16) -> Line<'static> {
    let fold = match row.first_child() {
        Some(_) if session.outline.is_open(row) => "▾ ",
        Some(_) => "▸ ",
        None => "  ",
    };
    let mut line = Line::from(gutter(session, row).to_vec());
    let beyond = match indent.beyond {
        Ordering::Less => "«",
        Ordering::Equal => " ",
        Ordering::Greater => "»",
    };
    line.extend([Span::styled(beyond, MUTED), format!("{:1$}{fold}", "", indent.columns.into()).into()]);
    let room = usize::from(width).saturating_sub(columns(&line));
    let value = value(session, row, room.saturating_sub(4));
    let mut left = room.saturating_sub(value.width());
    for span in description(row, left).into_iter().filter(|span| span.content != " ") {
        // Text that would be cut to a few letters says nothing, so it is left out.
        let text =
            if left < 5 && span.content.width() > left { String::new() } else { cut(&span.content, left) };
        left -= text.width().min(left);
        line.push_span(Span::styled(text, span.style));
    }
    line.extend([Span::raw(" ".repeat(left)), value]);
    line
}

/// The two marks at the start of a row. The first flags the node where two vertices in question meet, a
/// difference, or a breakpoint. The second says whether the row is evaluated.
fn gutter(session: &Session, row: Row<'_>) -> [Span<'static>; 2] {
    let (id, debugger) = (row.node.id(), &session.debugger);
    let state = match debugger.has_passed(row) {
        _ if row.host.is_some() && !session.problem.about().steps_in_patterns => " ".into(),
        true if debugger.is_at(row) => Span::styled("►", ACCENT),
        true => Span::styled("✓", GOOD),
        false => Span::styled("·", MUTED),
    };
    if row.host.is_some() {
        return [" ".into(), state];
    }
    // A closed row also carries the flags of the rows that it hides. An open list row has no node of its own.
    let own = id.0 + u32::from(row.is_list)..id.0 + 1;
    let nodes = if session.outline.is_open(row) { own } else { row.nodes() };
    let flag = match &session.inquiry {
        Some(inquiry) if nodes.contains(&inquiry.meeting.0) => Span::styled("◆", WITNESS),
        _ if session.comparison().is_some_and(|found| !found.among(nodes.clone()).is_empty()) => {
            Span::styled("✗", BAD)
        }
        _ if debugger.breakpoints.range(NodeId(nodes.start)..NodeId(nodes.end)).next().is_some() => {
            Span::styled("●", BAD)
        }
        _ => " ".into(),
    };
    [flag, state]
}

/// The row in words. A child of a substitution starts with its key in the pattern, unless the key would crowd
/// out the operation.
fn description(row: Row<'_>, room: usize) -> Vec<Span<'static>> {
    let node = row.node;
    if row.is_list {
        let (count, end) = (row.nodes().len() as u32, node.vertex_range().end);
        let names = words::names(node.expression(), (end - count..end).rev().map(VertexId));
        return vec![
            Span::styled(format!("{} more inc", grouped(count)), STRONG),
            Span::styled(format!(" {names}"), MUTED),
        ];
    }
    let name = node.vertex().map(|vertex| words::vertex_name(node.expression(), vertex));
    let key = match (node.parent().and_then(|parent| parent.pattern()).zip(row.position()), row.host) {
        (Some((pattern, position)), _) => Some(shortened(pattern.key(position), 20)),
        (None, Some(_)) if node.parent().is_none() => Some("pattern".into()),
        _ => None,
    };
    let label = match node.vertex() {
        Some(vertex) => words::hidden_name(node.expression(), vertex).map(|name| format!("({name})")),
        None => words::label(node).filter(|_| node.label() != key.as_deref()),
    };
    // A key that only repeats the name of a vertex says nothing beside that name, or beside a label.
    let is_named = node.operation() == Operation::Vertex || node.vertex().is_none() && node.label().is_some();
    let first_name = node.vertices().next().map(|vertex| shortened(node.expression().name(vertex), 20));
    let key = key.filter(|key| !is_named || Some(key) != first_name.as_ref());
    let name = name.map(|name| if node.label().is_some() { name } else { as_one_word(name) });
    let head = match name {
        Some(name) if node.operation() == Operation::Vertex => Span::raw(name),
        Some(name) => Span::styled(format!("inc {name}"), STRONG),
        None => Span::styled(node.keyword(), STRONG),
    };
    let tail = [Span::raw(label.unwrap_or_default()), Span::styled(words::operands(node), MUTED)];
    let tail = tail.map(|span| Span::styled(format!(" {}", span.content), span.style));
    let key = key
        .map(|key| Span::raw(format!("{key}: ")))
        .filter(|key| key.content.width() + head.content.width().min(7) <= room);
    key.into_iter().chain([head]).chain(tail).collect()
}

/// The row's value, once it has one. A star marks a value that a tried weight or the latest edit has changed.
fn value(session: &Session, row: Row<'_>, room: usize) -> Span<'static> {
    let evaluation = session.evaluation_of(row).filter(|_| session.debugger.has_passed(row));
    let Some(evaluation) = evaluation else { return Span::default() };
    let node = evaluation.expression().node(row.node.id());
    let (star, style) = match evaluation.changed_from(node) {
        Some(_) => ("*", ACCENT),
        None if evaluation.steps.has_finding(node) => ("", BAD),
        None => ("", GOOD),
    };
    let number = match evaluation.steps.scalars(node).last() {
        Some(scalar) if scalar.value != ScalarValue::None => scalar.value.to_string(),
        _ => evaluation.steps.brief(node),
    };
    let mut texts = [Some(number.clone()), rounded(&number)]
        .into_iter()
        .flatten()
        .map(|number| format!(" {star}{number}"));
    Span::styled(texts.find(|text| text.width() <= room).unwrap_or_default(), style)
}

/// A short form, such as `≈1.2e9`, for a number that does not fit. Cutting off digits would make it read as
/// another number.
fn rounded(number: &str) -> Option<String> {
    let value: f64 = number.rsplit(' ').next()?.replace(',', "").parse().ok()?;
    value.is_finite().then(|| format!("≈{value:.1e}"))
}

/// The depth of `row`, and as many of its nearest ancestors as fit in `width`.
fn breadcrumb(row: Row<'_>, width: usize) -> Line<'static> {
    let depth = format!("depth {}", grouped(row.depth()));
    let mut path = String::new();
    for above in iter::successors(row.parent(), |row| row.parent()).filter(|row| !row.is_list) {
        let longer = format!(" › {}{path}", words::short_name(above.node));
        if depth.width() + longer.width() + 2 > width {
            path.insert_str(0, " …");
            break;
        }
        path = longer;
    }
    Line::styled(cut(&(depth + &path), width), MUTED)
}
