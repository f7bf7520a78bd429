//! The graph pane, and the picture in it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::parts::{bordered, caption, hint, overwrite, remark, show_picture};
use super::{edges, matrix, table};
use crate::figure::map::Map;
use crate::text::grouped;
use crate::tui::keys::Action;
use crate::tui::picture::{Area, Picture};
use crate::tui::state::{Pane, Session, View, inside, view_tabs};
use crate::tui::theme::{ACCENT, CURSOR, PLAIN, WITNESS};
use crate::tui::words::{self, cut};
use crate::tui::work::Worker;

pub fn draw(session: &Session, screen: &mut Buffer) {
    let (pane, row) = (session.regions.graph, session.selected());
    let tabs = view_tabs(pane, session.graph.view);
    let prefix = [(session.shows_before, "before "), (row.host.is_some(), "pattern: ")]
        .map(|(holds, word)| if holds { word } else { "" });
    let title = prefix.concat() + &words::short_name(row.node);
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
        View::Map if !session.document.has_map => {
            let limits =
                format!("{} vertices and {} edges", grouped(Map::MOST_VERTICES), grouped(Map::MOST_EDGES));
            let text = format!(
                "A map has up to {limits}. {} goes on to the other views, which show this graph.",
                Action::NextView.key()
            );
            return remark(&text, area, screen);
        }
        View::Map if session.jobs.survey.current().is_none() => (None, &session.jobs.survey),
        View::Map => (map(session, area, screen), &session.jobs.chart),
        View::Table if row.host.is_some() => {
            return remark("a pattern's values are in the pane below", area, screen);
        }
        _ if row.node.vertex_count() == 0 => return remark("no vertices", area, screen),
        View::Picture => (picture(session, area, screen), &session.jobs.picture),
        View::Matrix => (matrix::draw(session, area, screen), &session.jobs.matrix),
        View::Edges => (edges::draw(session, area, screen), &session.jobs.edges),
        View::Table if session.evaluation().is_none() => (None, &session.jobs.evaluation),
        View::Table if session.jobs.facts.current().is_none() => (None, &session.jobs.facts),
        View::Table => (table::draw(session, area, screen), &session.jobs.table),
    };
    match legend {
        Some(legend) => caption(legend, pane, screen),
        None if worker.slow().is_some() => remark("Working…", area, screen),
        None if worker.is_stopped() => remark(&words::stopped(), area, screen),
        None => {}
    }
}

/// Draws the picture. Returns its legend, or `None` if there is nothing to show yet.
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
    let witness = job.figure.witness.as_ref().map(|witness| {
        Line::from(vec![
            Span::styled(if witness.is_few_pairs() { "[#1] " } else { "[ ] " }, WITNESS),
            witness.name.into(),
        ])
    });
    let finer = picture.has_finer.then(|| hint(Action::Zoom(1).key(), "detail"));
    let (lines, rest) = picture.legend.split_at(picture.legend.len().min(1));
    let legend =
        beyond(picture, viewport).into_iter().chain(lines.to_vec()).chain(witness).chain(rest.to_vec());
    Some(legend.chain(finer).collect())
}

/// Draws the map. Returns its legend, or `None` if there is nothing to show yet.
fn map(session: &Session, area: Rect, screen: &mut Buffer) -> Option<Vec<Line<'static>>> {
    let view = session.map_view().filter(|view| view.cells.area.as_size() == area.as_size())?;
    area.positions().zip(&view.cells.content).for_each(|(position, cell)| screen[position] = cell.clone());
    Some(view.legend.iter().cloned().chain([hint(Action::Zoom(1).key(), "zoom")]).collect())
}

/// A hint with an arrow for each direction in which the picture goes on beyond `viewport`.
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
