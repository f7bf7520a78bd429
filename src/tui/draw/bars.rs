//! The header and the footer.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::hints::hints;
use super::parts::{fitting, hint, write_lines};
use crate::progress::Progress;
use crate::text::{Width, grouped, printable};
use crate::tui::keys::Action;
use crate::tui::state::{App, Notice, Prompt, Session};
use crate::tui::theme::{ACCENT, ANSWER, BAD, CURSOR, GOOD, MUTED, PLAIN, STRONG};
use crate::tui::words::{self, cut, skip_columns};

pub fn header(app: &App, area: Rect, screen: &mut Buffer) {
    let Some(session) = app.session.as_ref().filter(|_| app.picker.is_none()) else {
        let about = Line::styled("a debugger for algebraic graph expressions", MUTED);
        return write_lines([fitting([Line::styled("graphexpr", STRONG), about], area.width)], area, screen);
    };
    let tabs = session.problem_tabs();
    let room = tabs[0].2.x.saturating_sub(area.x);
    let document = &session.document;
    let title = format!("{}{}", if session.history.is_unsaved() { "[unsaved] " } else { "" }, document.title);
    let comparison = session
        .comparison()
        .map(|found| Line::styled(found.summary(), if found.is_equal() { ANSWER } else { BAD }));
    let left = usize::from(room).saturating_sub(2 + comparison.as_ref().map_or(0, |line| line.width() + 2));
    let entries = [
        Line::styled(if left < 5 { String::new() } else { cut(&title, left) }, STRONG),
        comparison.unwrap_or_default(),
        Line::styled(words::size(document.expression().root()), MUTED),
        Line::styled(format!("{} (upper bounds)", words::parameters(document.parameters)), MUTED),
    ];
    write_lines([fitting(entries, room)], area, screen);
    for (problem, title, tab) in tabs {
        write_lines(
            [Line::styled(title, if problem == session.problem { ACCENT } else { PLAIN })],
            tab,
            screen,
        );
    }
}

pub fn footer(app: &App, area: Rect, screen: &mut Buffer) {
    if let Some(prompt) = &app.prompt {
        return write_lines([prompt_line(prompt, area.width.into())], area, screen);
    }
    let session = app.session.as_ref().filter(|_| app.picker.is_none() && app.help.is_none());
    let mut line = session.map(|session| position(session, area.width)).unwrap_or_default();
    let room = area.width.saturating_sub(line.width() as u16);
    let fitted = |text: &str| cut(text, room.saturating_sub(2).into());
    let entries = match (&app.notice, app.slow_work()) {
        (Some(Notice::Problem(text)), _) => vec![Line::styled(fitted(text), BAD)],
        (Some(Notice::Info(text)), _) => {
            let notice = Line::styled(fitted(text), STRONG);
            let left = room.saturating_sub(notice.width() as u16 + 2);
            [vec![notice], hints(app, left)].concat()
        }
        (None, Some(progress)) => {
            let stop = hint(Action::Cancel.key(), "stops");
            vec![Line::raw(cut(&work(progress), usize::from(room).saturating_sub(stop.width() + 4))), stop]
        }
        (None, None) => hints(app, room),
    };
    line.extend(fitting(entries, room).spans);
    write_lines([line], area, screen);
}

fn work(progress: &Progress) -> String {
    let share = progress.fraction().map(|fraction| format!("{:.0}% ", (fraction * 100.0).floor()));
    format!("{}{}…", share.unwrap_or_default(), printable(&progress.task()))
}

/// The footer's step counter, such as "step 3/10", with a progress bar.
fn position(session: &Session, width: u16) -> Line<'static> {
    let (position, count) = (session.debugger.position(), session.debugger.step_count());
    let length = usize::from(width).saturating_sub(56) / 4;
    let done =
        (position * length).div_ceil(count.max(1)).min(length.saturating_sub(usize::from(position < count)));
    let inner = session
        .position_in_pattern()
        .map(|(position, count)| format!(", pattern {}/{}", grouped(position), grouped(count)));
    Line::from(vec![
        Span::styled(
            format!(" step {}/{}{} ", grouped(position), grouped(count), inner.unwrap_or_default()),
            STRONG,
        ),
        Span::styled("━".repeat(done), GOOD),
        Span::styled("─".repeat(length - done), MUTED),
        Span::raw(" "),
    ])
}

fn prompt_line(prompt: &Prompt, width: usize) -> Line<'static> {
    let label = format!(" {}: ", cut(&prompt.label, (width * 3 / 4).saturating_sub(3)));
    let (before, rest) = prompt.split_at_cursor();
    let (at, after) = rest.split_at(rest.chars().next().map_or(0, char::len_utf8));
    let before = printable(before);
    let hidden = (label.width() + before.width() + 2).saturating_sub(width);
    let style = if prompt.is_proposal { PLAIN.underlined() } else { PLAIN };
    Line::from(vec![
        Span::styled(label, ACCENT),
        Span::styled(skip_columns(&before, hidden).to_owned(), style),
        Span::styled(printable(if at.is_empty() { " " } else { at }).into_owned(), CURSOR),
        Span::styled(printable(after).into_owned(), style),
        Span::styled(
            prompt.complaint.as_ref().map(|text| format!("  {}", printable(text))).unwrap_or_default(),
            BAD,
        ),
    ])
}
