//! The chosen vertex, in the pane of the values.

use ratatui::buffer::Buffer;
use ratatui::text::{Line, Span};

use super::parts::{bordered, more_below, remark, write_lines};
use crate::tui::content::Neighborhood;
use crate::tui::state::{Chosen, Session};
use crate::tui::theme::{CURSOR, PLAIN, STRONG};
use crate::tui::words::{self, hidden_name, vertex_name};
use crate::tui::work::Worker;

pub fn draw(session: &Session, chosen: &Chosen, screen: &mut Buffer) {
    let (pane, page, expression) =
        (session.regions.values, session.regions.values_text(), session.expression());
    let name = hidden_name(expression, chosen.vertex).map(|name| format!(" ({name})")).unwrap_or_default();
    let title = format!("{}{name} in the whole graph", vertex_name(expression, chosen.vertex));
    bordered(&title, session.is_at_vertex(), pane, screen);
    let Some(found) = session.neighborhood() else {
        if session.jobs.neighbors.is_stopped() {
            remark(&words::stopped(), page, screen);
        }
        return;
    };
    let line = |line: usize| {
        let entry = |(position, _)| {
            let style = if session.is_at_vertex() && position == chosen.cursor { CURSOR } else { PLAIN };
            [Span::styled(found.entry(expression, position), style), Neighborhood::GAP.into()]
        };
        Line::from_iter(found.columns(expression, line).flat_map(entry))
    };
    let end = chosen.top + session.neighbor_lines();
    let heading = session.vertex_heading().into_iter().map(|line| Line::styled(line, STRONG));
    write_lines(heading.chain((chosen.top..end).map(line)), page, screen);
    more_below(found.line_count().saturating_sub(end), Line::default(), pane, screen);
}
