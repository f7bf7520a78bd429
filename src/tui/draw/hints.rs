//! The few keys that matter now, for the footer.

use ratatui::text::Line;

use super::parts::hint;
use crate::tui::keys::{Action, Change, Run};
use crate::tui::state::{App, Pane, Session, View};

fn of(action: Action, meaning: &str) -> Line<'static> {
    hint(action.key(), meaning)
}

fn arrows(signs: &str, meaning: &str) -> Line<'static> {
    hint(signs.into(), meaning)
}

/// Hints for the most useful keys that fit in `room`. The keys for help and for quitting come last, unless
/// the help is open.
pub fn hints(app: &App, room: u16) -> Vec<Line<'static>> {
    let useful = match (&app.picker, &app.session) {
        _ if app.help.is_some() => return vec![arrows("↑↓", "scroll"), of(Action::Cancel, "close")],
        (Some(_), session) => {
            let own = [arrows("↑↓", "choose"), of(Action::Enter, "open"), of(Action::Find, "name or path")];
            own.into_iter().chain(session.as_ref().map(|_| of(Action::Cancel, "back"))).collect()
        }
        (None, Some(session)) if session.overview.is_open => {
            vec![arrows("↑↓", "choose"), of(Action::Enter, "show"), of(Action::Cancel, "close")]
        }
        (None, Some(session)) => [urgent(session), of_focus(session), usual(session)].concat(),
        (None, None) => Vec::new(),
    };
    let last = [of(Action::Help, "help"), of(Action::Quit, "quit")];
    let mut left = usize::from(room).saturating_sub(last.iter().map(|hint| hint.width() + 2).sum());
    let mut shown: Vec<Line<'static>> = Vec::new();
    for hint in useful {
        if hint.width() + 2 <= left && shown.iter().all(|earlier| earlier.spans[0] != hint.spans[0]) {
            left -= hint.width() + 2;
            shown.push(hint);
        }
    }
    shown.into_iter().chain(last).collect()
}

/// The keys that continue or leave a mode that the user is in, such as play or a chosen vertex.
fn urgent(session: &Session) -> Vec<Line<'static>> {
    if session.player.due.is_some() {
        return vec![
            of(Action::Run(Run::Play), "pause"),
            of(Action::Slower, "slower"),
            of(Action::Faster, "faster"),
        ];
    }
    let differs =
        session.comparison().is_some_and(|comparison| !comparison.is_equal()) && session.chosen.is_none();
    let can_go_back =
        session.is_at_vertex() && session.chosen.as_ref().is_some_and(|chosen| chosen.can_go_back());
    let is_in_pattern = session.debugger.in_pattern().is_some();
    let hints = [
        (session.is_at_vertex(), of(Action::Enter, "hop")),
        (can_go_back, of(Action::Parent, "back")),
        (session.chosen.is_some(), of(Action::Cancel, "close")),
        (session.is_at_vertex(), arrows("←↑↓→", "choose")),
        (session.inquiry.is_some() || session.highlight.is_some(), of(Action::Cancel, "clear")),
        (session.shows_before, of(Action::Flip, "after")),
        (is_in_pattern, of(Action::Run(Run::Step), "step")),
        (is_in_pattern, of(Action::Cancel, "leave")),
        (
            !is_in_pattern && session.focus != Pane::Graph && session.steppable_host().is_some(),
            of(Action::Enter, "pattern"),
        ),
        (differs, of(Action::NextDifference, "next difference")),
        (differs && session.document.origin.is_file(), of(Action::Edit, "edit")),
        (session.history.is_unsaved(), of(Action::Change(Change::Undo), "undo")),
        (session.history.is_unsaved(), of(Action::Save, "save")),
        (session.full_screen, of(Action::FullScreen, "all panes")),
    ];
    hints.into_iter().filter_map(|(matters, hint)| matters.then_some(hint)).collect()
}

/// The keys of the graph pane's view, while that pane has the focus.
fn of_focus(session: &Session) -> Vec<Line<'static>> {
    let view = of(Action::NextView, "view");
    match session.graph.view {
        _ if session.focus != Pane::Graph => Vec::new(),
        View::Picture => {
            vec![of(Action::Enter, "go in"), of(Action::Parent, "up"), of(Action::Zoom(1), "detail")]
        }
        View::Matrix | View::Edges => vec![of(Action::Enter, "explain"), view],
        View::Map => {
            let moves = arrows("←↑↓→", if session.graph.camera.zoom == 0 { "aim" } else { "pan" });
            vec![moves, of(Action::Enter, "vertex"), hint("+ -".into(), "zoom"), view]
        }
        View::Table => {
            vec![arrows("←→", "sort"), of(Action::Enter, "vertex"), of(Action::Flip, "reverse"), view]
        }
    }
}

/// The keys that apply at any time, the most useful first.
fn usual(session: &Session) -> Vec<Line<'static>> {
    let run = |run, meaning| of(Action::Run(run), meaning);
    let flip = (session.shows_value() && session.selected().node.children().len() > 0)
        .then(|| of(Action::Flip, "before"));
    let stepping = match session.debugger.position() {
        _ if session.debugger.is_finished() => vec![run(Run::StepBack, "back")],
        0 => vec![run(Run::Step, "step"), run(Run::Continue, "continue")],
        _ => vec![run(Run::Step, "step"), run(Run::NextOperation, "operation"), run(Run::StepBack, "back")],
    };
    let looking = [of(Action::Find, "find"), of(Action::Pair, "path"), of(Action::Table, "table")];
    let is_stepping = session.debugger.position() > 0 && !session.debugger.is_finished();
    let overview = of(Action::Overview, "overview");
    let first = [overview.clone()].into_iter().chain(looking.clone());
    let mut hints = Vec::from_iter(first.filter(|_| session.document.prefers_map && !is_stepping));
    let changing = [of(Action::Change(Change::Formula), "change"), of(Action::Change(Change::Edge), "edge")];
    let at_rest = changing.into_iter().filter(|_| !is_stepping);
    hints.extend(stepping.into_iter().chain(at_rest).chain(flip).chain([of(Action::NextView, "view")]));
    hints.push(if session.debugger.is_finished() {
        run(Run::Restart, "restart")
    } else {
        run(Run::Play, "play")
    });
    hints.extend([of(Action::NextPane, "pane")].into_iter().chain(looking).chain([
        overview,
        of(Action::Open, "open"),
        of(Action::Save, "save"),
    ]));
    hints
}
