//! Draws the state as one frame. Drawing reads only the data that is visible on the screen, so its cost does
//! not grow with the expression.

mod bars;
mod edges;
mod graph;
mod hints;
mod matrix;
mod overlays;
mod parts;
mod table;
mod tree;
mod vertex;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use self::parts::{bordered, hint, more_below, write_lines};
use super::keys::Action;
use super::state::{App, Pane, Session};
use super::theme::BAD;

pub fn frame(app: &App) -> Buffer {
    let mut screen = Buffer::empty(Rect::from((Position::ORIGIN, app.size)));
    let regions = app.regions();
    bars::header(app, regions.header, &mut screen);
    let banner = app.banner().into_iter().map(|line| Line::styled(format!(" {line}"), BAD));
    write_lines(banner, regions.banner, &mut screen);
    match (app.help, &app.picker, &app.session) {
        (Some(first_line), ..) => overlays::help(first_line, &app.problems, regions.body, &mut screen),
        (_, Some(picker), _) => overlays::picker(picker, regions.picker(), &mut screen),
        (_, _, Some(_)) if app.asks_for_a_formula() => overlays::formula(app, regions.formula(), &mut screen),
        (_, _, Some(session)) if session.overview.is_open => overlays::overview(session, &mut screen),
        (_, _, Some(session)) => {
            tree::draw(session, &mut screen);
            graph::draw(session, &mut screen);
            match &session.chosen {
                Some(chosen) => vertex::draw(session, chosen, &mut screen),
                None => values(session, &mut screen),
            }
            overlays::suggestions(app, session, &mut screen);
        }
        _ => {}
    }
    bars::footer(app, regions.footer, &mut screen);
    app.theme.apply(&mut screen);
    screen
}

fn values(session: &Session, screen: &mut Buffer) {
    let (pane, page, focused) =
        (session.regions.values, session.regions.values_text(), session.focus == Pane::Values);
    let text = session.values_text();
    // The first row and column that show: where the user has scrolled to, but not past the text.
    let corner = text.within(session.values_corner);
    bordered("Values", focused, pane, screen);
    write_lines(text.lines(corner), page, screen);
    let scroll_keys = hint([1, -1].map(|rows| Action::ScrollValues(rows).key()).join(" "), "scroll");
    more_below(text.len().saturating_sub(corner.0 + usize::from(page.height)), scroll_keys, pane, screen);
}
