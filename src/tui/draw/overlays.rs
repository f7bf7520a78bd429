//! What takes the place of the panes: the help, the overview, the picker, the preview of a formula, and the
//! matches of a prompt.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use super::parts::{bordered, caption, hint, more_below, remark, show_picture, write_lines};
use crate::problems::Problems;
use crate::text::{Width, grouped, printable};
use crate::tui::content::{Choice, Glance};
use crate::tui::state::{App, OverviewRow, Picker, Session, form_lines, help_lines, inside};
use crate::tui::theme::{CURSOR, MUTED, PLAIN, STRONG};
use crate::tui::words::{self, cut};

const MOST_MATCHES_SHOWN: usize = 6;

pub fn help(top: usize, problems: &Problems, pane: Rect, screen: &mut Buffer) {
    let page = inside(pane);
    let lines = help_lines(page.width, problems);
    let top = top.min(lines.len().saturating_sub(page.height.into()));
    bordered("Help", true, pane, screen);
    more_below(lines.len().saturating_sub(top + usize::from(page.height)), Line::default(), pane, screen);
    write_lines(lines.into_iter().skip(top), page, screen);
}

pub fn overview(session: &Session, screen: &mut Buffer) {
    let (pane, page) = (session.regions.body, inside(session.regions.body));
    bordered(&format!("Overview: {}", words::size(session.expression().root())), true, pane, screen);
    if session.description().is_none() {
        return remark("Working…", page, screen);
    }
    let (rows, cursor) = (session.overview_rows(), session.overview_cursor());
    let line = |row: &OverviewRow<'_>| {
        let heading = Span::styled(format!(" {:1$}", row.heading, OverviewRow::INDENT - 1), STRONG);
        Line::from(vec![
            heading,
            Span::styled(row.text.to_owned(), if cursor == Some(row.line) { CURSOR } else { PLAIN }),
        ])
    };
    write_lines(rows.iter().map(line), page, screen);
    more_below(rows.len().saturating_sub(page.height.into()), Line::default(), pane, screen);
}

pub fn picker(picker: &Picker, [list, preview]: [Rect; 2], screen: &mut Buffer) {
    bordered("Open a sample or a file", true, list, screen);
    let line = |(index, choice): (usize, &Choice)| {
        let style = if choice.is_folder { STRONG } else { PLAIN };
        let name = cut(&choice.name, list.width.saturating_sub(3).into());
        Line::styled(format!(" {name}"), if index == picker.cursor { style.patch(CURSOR) } else { style })
    };
    write_lines(picker.choices().iter().enumerate().skip(picker.top).map(line), inside(list), screen);
    if picker.folder.is_absolute() {
        let folder = cut(&printable(&picker.folder.to_string_lossy()), list.width.saturating_sub(4).into());
        caption([Line::styled(folder, MUTED)], list, screen);
    }
    bordered("Preview", false, preview, screen);
    match picker.preview.recent().filter(|_| picker.preview.wanted().is_some()) {
        Some((_, glance)) => show_glance(glance, preview, screen),
        None if picker.choices().get(picker.cursor).is_some_and(|c| c.is_folder) => {
            remark("a folder", inside(preview), screen)
        }
        None => {}
    }
}

/// Draws the syntax of formulas, and under it a preview of the formula that is being typed.
pub fn formula(app: &App, [forms, result]: [Rect; 2], screen: &mut Buffer) {
    bordered("Formulas; _ is the selected node", false, forms, screen);
    write_lines(form_lines(), inside(forms), screen);
    bordered("Result", true, result, screen);
    match app.foreseeing.recent().filter(|_| app.foreseeing.wanted().is_some()) {
        Some((_, glance)) => show_glance(glance, result, screen),
        None => remark("Enter takes the formula, and Esc leaves all as it is.", inside(result), screen),
    }
}

fn show_glance(glance: &Glance, pane: Rect, screen: &mut Buffer) {
    let area = inside(pane);
    write_lines(glance.lines.iter().take(area.height.into()).cloned(), area, screen);
    if let Some(picture) = &glance.picture {
        let above = (glance.lines.len() + 1).min(area.height.into()) as u16;
        let below = Rect { y: area.y + above, height: area.height - above, ..area };
        show_picture(picture, picture.viewport(None, below.as_size()), below, screen);
        caption(picture.legend.iter().cloned(), pane, screen);
    }
}

/// The matches of what is being typed, just above the prompt.
pub fn suggestions(app: &App, session: &Session, screen: &mut Buffer) {
    let Some((prompt, found)) =
        app.prompt.as_ref().zip(app.suggestion()).filter(|(_, found)| !found.nodes.is_empty())
    else {
        return;
    };
    let (expression, body) = (session.expression(), session.regions.body);
    let text = |&id| {
        let node = expression.node(id);
        let Some(vertex) = node.vertex() else {
            return format!("{} {}", words::short_name(node), words::operands(node));
        };
        let name = words::hidden_name(expression, vertex).map(|name| format!(" ({name})"));
        words::vertex_name(expression, vertex) + &name.unwrap_or_default()
    };
    let (picked, count) = (prompt.picked.unwrap_or(0).min(found.nodes.len() - 1), found.count);
    let rows = MOST_MATCHES_SHOWN.min(usize::from(body.height).saturating_sub(2)).max(1);
    let top = (picked + 1).saturating_sub(rows);
    let texts: Vec<String> = found.nodes.iter().skip(top).take(rows).map(text).collect();
    let width =
        (texts.iter().map(|text| text.width()).max().unwrap_or(0).clamp(36, 60) as u16 + 4).min(body.width);
    let height = (texts.len() as u16 + 2).min(body.height);
    let pane = Rect { y: body.bottom() - height, width, height, ..body };
    Clear.render(pane, screen);
    let title = if count > texts.len() {
        format!("{} to {} of {} matches", grouped(top + 1), grouped(top + texts.len()), grouped(count))
    } else {
        "Matches".into()
    };
    bordered(&title, false, pane, screen);
    let line = |(position, text): (usize, &String)| {
        let text = format!(" {}", cut(text, width.saturating_sub(4).into()));
        Line::styled(text, if top + position == picked { CURSOR } else { PLAIN })
    };
    write_lines(texts.iter().enumerate().map(line), inside(pane), screen);
    caption(
        [hint("↑↓".into(), "choose"), hint("Tab".into(), "types"), hint("Enter".into(), "takes")],
        pane,
        screen,
    );
}
