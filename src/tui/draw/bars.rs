//! The header and the footer.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::parts::{fitting, hint, write_lines};
use crate::progress::Progress;
use crate::text::{grouped, printable};
use crate::tui::keys::{Action, DOWN, Run, UP};
use crate::tui::state::{App, Notice, Pane, Prompt, Session, View, problem_tabs};
use crate::tui::theme::{ACCENT, BAD, CURSOR, GOOD, MUTED, PLAIN, STRONG};
use crate::tui::words::{self, cut, skip_columns};

pub fn header(app: &App, area: Rect, screen: &mut Buffer) {
    let Some(session) = app.session.as_ref().filter(|_| app.picker.is_none()) else {
        let about = Line::styled("a debugger for algebraic graph expressions", MUTED);
        return write_lines([fitting([Line::styled("graphexpr", STRONG), about], area.width)], area, screen);
    };
    let tabs = problem_tabs(area, &session.problems, session.problem);
    let room = tabs[0].2.x.saturating_sub(area.x);
    let document = &session.document;
    let entries = [
        Line::styled(cut(&document.title, room.saturating_sub(2).into()), STRONG),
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
        (Some(Notice::Info(text)), _) => vec![Line::styled(fitted(text), STRONG)],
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

/// The number of the step, and a bar.
fn position(session: &Session, width: u16) -> Line<'static> {
    let (position, count) = (session.debugger.position(), session.debugger.step_count());
    let length = usize::from(width).saturating_sub(56) / 4;
    let done =
        (position * length).div_ceil(count.max(1)).min(length.saturating_sub(usize::from(position < count)));
    Line::from(vec![
        Span::styled(format!(" step {}/{} ", grouped(position), grouped(count)), STRONG),
        Span::styled("━".repeat(done), GOOD),
        Span::styled("─".repeat(length - done), MUTED),
        Span::raw(" "),
    ])
}

/// The most useful keys that fit. The help and the way out always come last.
fn hints(app: &App, room: u16) -> Vec<Line<'static>> {
    let of = |action: Action, meaning| hint(action.key(), meaning);
    let arrows = |meaning| hint(Action::Move(UP).key() + &Action::Move(DOWN).key(), meaning);
    let useful = match (&app.picker, &app.session) {
        _ if app.help.is_some() => {
            return vec![arrows("scroll"), of(Action::Cancel, "close"), of(Action::Quit, "quit")];
        }
        (Some(_), session) => {
            let back = session.as_ref().map(|_| of(Action::Cancel, "back"));
            [arrows("choose"), of(Action::Enter, "open"), of(Action::Find, "name or path")]
                .into_iter()
                .chain(back)
                .collect()
        }
        (None, Some(session)) => {
            session_hints(session).into_iter().map(|(action, meaning)| of(action, meaning)).collect()
        }
        (None, None) => Vec::new(),
    };
    let last = [of(Action::Help, "help"), of(Action::Quit, "quit")];
    let mut left = usize::from(room).saturating_sub(last.iter().map(|hint| hint.width() + 2).sum());
    let fits = |hint: &Line<'_>| left.checked_sub(hint.width() + 2).map(|rest| left = rest).is_some();
    useful.into_iter().filter(fits).chain(last).collect()
}

fn session_hints(session: &Session) -> Vec<(Action, &'static str)> {
    let run = |run, meaning| (Action::Run(run), meaning);
    let mut hints = match (session.focus, session.graph.view) {
        _ if session.player.due.is_some() => {
            vec![run(Run::Play, "pause"), (Action::Slower, "slower"), (Action::Faster, "faster")]
        }
        (Pane::Graph, View::Picture) => {
            vec![(Action::Enter, "go in"), (Action::Parent, "up"), (Action::Zoom(1), "detail")]
        }
        (Pane::Graph, _) => vec![(Action::Enter, "why, and the path"), (Action::NextView, "view")],
        _ => Vec::new(),
    };
    hints.extend(session.inquiry.is_some().then_some((Action::Cancel, "clear")));
    hints.extend(session.full_screen.then_some((Action::FullScreen, "all panes")));
    match session.debugger.position() {
        _ if session.debugger.is_finished() => {
            hints.extend([run(Run::StepBack, "back"), run(Run::Restart, "restart")])
        }
        0 => hints.extend([run(Run::Step, "step"), run(Run::Continue, "continue"), run(Run::Play, "play")]),
        _ => {
            hints.extend([run(Run::Step, "step"), run(Run::StepBack, "back"), run(Run::Continue, "continue")])
        }
    }
    let more = [
        (Action::NextView, "view"),
        (Action::Open, "open"),
        (Action::NextPane, "pane"),
        (Action::Pair, "pair"),
    ];
    for hint in more.into_iter().chain([(Action::Find, "find")]) {
        if !hints.contains(&hint) {
            hints.push(hint);
        }
    }
    hints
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
