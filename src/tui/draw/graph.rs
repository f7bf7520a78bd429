//! The graph pane, and the picture in it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::parts::{bordered, caption, hint, overwrite, remark, show_picture};
use super::{edges, matrix};
use crate::tui::keys::Action;
use crate::tui::picture::{Area, Picture};
use crate::tui::state::{Pane, Session, View, inside, view_tabs};
use crate::tui::theme::{ACCENT, CURSOR, PLAIN, WITNESS};
use crate::tui::words::{self, cut};
use crate::tui::work::Worker;

pub fn draw(session: &Session, screen: &mut Buffer) {
    let (pane, row) = (session.regions.graph, session.selected());
    let tabs = view_tabs(pane, session.graph.view);
    let title =
        format!("{}{}", if row.host.is_some() { "pattern: " } else { "" }, words::short_name(row.node));
    let room = tabs[0].2.x.saturating_sub(pane.x + 4);
    bordered(&cut(&title, room.into()), session.focus == Pane::Graph, pane, screen);
    for (view, title, tab) in tabs {
        overwrite(Line::styled(title, if view == session.graph.view { ACCENT } else { PLAIN }), tab, screen);
    }
    let area = inside(pane);
    if area.is_empty() {
        return;
    }
    let (legend, worker): (_, &dyn Worker) = match session.graph.view {
        _ if row.node.vertex_count() == 0 => return remark("no vertices", area, screen),
        View::Picture => (picture(session, area, screen), &session.jobs.picture),
        View::Matrix => (matrix::draw(session, area, screen), &session.jobs.matrix),
        View::Edges => (edges::draw(session, area, screen), &session.jobs.edges),
    };
    match legend {
        Some(legend) => caption(legend, pane, screen),
        None if worker.slow().is_some() => remark("Working…", area, screen),
        None if worker.is_stopped() => remark(&words::stopped(), area, screen),
        None => {}
    }
}

/// Returns the legend, if there is anything to show yet.
fn picture(session: &Session, area: Rect, screen: &mut Buffer) -> Option<Vec<Line<'static>>> {
    let (job, picture) = session.jobs.picture.recent()?;
    let Some(picture) = picture else {
        remark(
            &format!(
                "Too tangled to draw: {} shows less, {} the matrix.",
                Action::Zoom(-1).key(),
                Action::NextView.key()
            ),
            area,
            screen,
        );
        return Some(Vec::new());
    };
    let viewport = session.graph.viewport(picture, area);
    show_picture(picture, viewport, area, screen);
    if let Some(target) = session.graph.target(picture).filter(|_| session.focus == Pane::Graph) {
        for (position, point) in area.positions().zip(viewport.points()) {
            if target.area.contains(point) && target.area.is_on_edge(point) {
                screen[position].set_style(CURSOR.not_dim());
            }
        }
    }
    let witness = job
        .witness
        .as_ref()
        .map(|witness| Line::from(vec![Span::styled("[ ] ", WITNESS), witness.name.into()]));
    let finer = picture.has_finer.then(|| hint(Action::Zoom(1).key(), "detail"));
    let (lines, rest) = picture.legend.split_at(picture.legend.len().min(1));
    let legend =
        beyond(picture, viewport).into_iter().chain(lines.to_vec()).chain(witness).chain(rest.to_vec());
    Some(legend.chain(finer).collect())
}

/// The directions in which the picture goes on.
fn beyond(picture: &Picture, viewport: Area) -> Option<Line<'static>> {
    let extent = picture.extent;
    let sides = [
        (extent.x < viewport.x, '←'),
        (extent.y < viewport.y, '↑'),
        (extent.bottom() > viewport.bottom(), '↓'),
        (extent.right() > viewport.right(), '→'),
    ];
    let arrows: String = sides.into_iter().filter_map(|(goes_on, arrow)| goes_on.then_some(arrow)).collect();
    (!arrows.is_empty()).then(|| hint(arrows, "more"))
}
