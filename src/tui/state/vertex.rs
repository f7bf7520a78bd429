//! A chosen vertex, which the values pane shows instead of a node: the vertex's own values, and its
//! neighbours. The user can *hop* to a neighbour, which then becomes the chosen vertex.

use ratatui::layout::Position;

use super::panes::Pane;
use super::{Notice, Session};
use crate::expr::VertexId;
use crate::report::Column;
use crate::text::grouped;
use crate::tui::content::{Examine, ListNeighbors, Neighborhood, Summarize};
use crate::tui::keys::{Action, Motion};
use crate::tui::words::{cut, vertex_name, wrap};

pub struct Chosen {
    pub vertex: VertexId,
    /// The position of the neighbour at the cursor, and the first line that shows.
    pub cursor: usize,
    pub top: usize,
    /// The vertices that the user has hopped from, each with the position of its cursor.
    trail: Vec<(VertexId, usize)>,
    /// The pane that gets the focus back when the vertex is closed.
    opened_from: Pane,
}

impl Chosen {
    /// The same choice in another version of the expression, if the vertex is still there.
    pub(super) fn translated(self, translate: impl Fn(VertexId) -> Option<VertexId>) -> Option<Self> {
        let trail =
            self.trail.iter().filter_map(|&(vertex, cursor)| Some((translate(vertex)?, cursor))).collect();
        Some(Self { vertex: translate(self.vertex)?, trail, ..self })
    }

    pub fn can_go_back(&self) -> bool {
        !self.trail.is_empty()
    }
}

impl Session {
    pub(super) fn choose(&mut self, vertex: VertexId) {
        self.clear_answers();
        self.chosen = Some(Chosen { vertex, cursor: 0, top: 0, trail: Vec::new(), opened_from: self.focus });
        self.focus = Pane::Values;
        self.look_at(vertex);
    }

    /// Closes the chosen vertex. Returns whether there was one.
    pub(super) fn close_vertex(&mut self) -> bool {
        let Some(chosen) = self.chosen.take() else { return false };
        if self.focus == Pane::Values {
            self.focus = chosen.opened_from;
        }
        true
    }

    /// Whether a vertex is chosen and its pane has the focus.
    pub fn is_at_vertex(&self) -> bool {
        self.chosen.is_some() && self.focus == Pane::Values
    }

    pub fn neighborhood(&self) -> Option<&Neighborhood> {
        self.jobs.neighbors.current().map(|found| &**found)
    }

    pub(super) fn neighbor_at_cursor(&self) -> Option<VertexId> {
        self.neighborhood()?.neighbors.get(self.chosen.as_ref()?.cursor).copied()
    }

    /// The lines above the neighbours: the degree, the weight, and the problem's values in the whole graph.
    pub fn vertex_heading(&self) -> Vec<String> {
        let (Some(chosen), Some(neighborhood)) = (&self.chosen, self.neighborhood()) else {
            return Vec::new();
        };
        let (expression, vertex) = (self.expression(), chosen.vertex);
        let mut facts = vec![neighborhood.degree(expression)];
        facts.extend(
            self.document.is_weighted.then(|| format!("weight {}", grouped(expression.weight(vertex)))),
        );
        let pairs = self.jobs.whole_pairs.current().and_then(|pairs| pairs.as_ref());
        let reports = pairs.into_iter().chain(self.jobs.whole_facts.current().map(|facts| &facts.report));
        for table in reports.filter_map(|report| report.per_vertex.as_ref()) {
            let cells =
                table.columns.iter().zip(table.row(vertex.index(), |other| vertex_name(expression, other)));
            let is_said = |column: &Column| column.name() == "degree" && !expression.is_directed();
            facts.extend(
                cells
                    .filter(|(column, _)| !is_said(column))
                    .map(|(column, cell)| format!("{} {cell}", column.name())),
            );
        }
        let weights = if expression.has_edge_weights() { " Edge weights are in brackets." } else { "" };
        let text = format!("{}.{weights}", facts.join("; "));
        let page = self.regions.values_text();
        let mut lines: Vec<String> =
            wrap(&text, page.width.into()).into_iter().take(3).map(String::from).collect();
        if let Some(groups) = &neighborhood.groups {
            // The groups may take half of the room that is left, and the neighbours have the rest.
            let room = (usize::from(page.height).saturating_sub(lines.len()) / 2).max(1);
            let all = wrap(groups, page.width.into());
            lines.extend(all.iter().take(room - 1).map(|line| line.to_string()));
            lines.extend(
                all.get(room - 1..)
                    .filter(|rest| !rest.is_empty())
                    .map(|rest| cut(&rest.join(" "), page.width.into())),
            );
        }
        lines
    }

    /// How many lines of neighbours show.
    pub fn neighbor_lines(&self) -> usize {
        usize::from(self.regions.values_text().height).saturating_sub(self.vertex_heading().len()).max(1)
    }

    /// How many rows the values pane would like for the chosen vertex, or 0 if there is none.
    pub(super) fn rows_for_vertex(&self) -> u16 {
        let lines = self.jobs.neighbors.recent().filter(|_| self.chosen.is_some());
        lines.map_or(0, |(_, found)| {
            found.line_count().min(100) as u16 + 4 + 2 * u16::from(found.groups.is_some())
        })
    }

    pub(super) fn request_vertex(&mut self) {
        let (document, width) = (self.document.clone(), self.regions.values_text().width);
        self.jobs.neighbors.want(self.chosen.as_ref().map(|chosen| ListNeighbors {
            document,
            vertex: chosen.vertex,
            width,
        }));
        let evaluation = self.jobs.evaluation.current().cloned().filter(|_| self.chosen.is_some());
        let examine =
            evaluation.map(|evaluation| Examine { evaluation, node: self.expression().root().id() });
        self.jobs.whole_pairs.want(examine.clone().filter(|_| self.problem.about().has_pairs).map(Summarize));
        self.jobs.whole_facts.want(examine);

        let lines = self.neighbor_lines();
        if let (Some(chosen), Some(found)) = (&mut self.chosen, self.jobs.neighbors.current()) {
            chosen.cursor = chosen.cursor.min(found.neighbors.len().saturating_sub(1));
            let line = found.line_of(chosen.cursor);
            chosen.top = chosen.top.max((line + 1).saturating_sub(lines)).min(line);
            chosen.top = chosen.top.min(found.line_count().saturating_sub(lines));
        }
    }

    pub(super) fn move_among_neighbors(&mut self, motion: Motion) {
        self.scroll_neighbors(motion.rows(self.neighbor_lines() as u16), motion.columns());
    }

    /// Moves the cursor down by `lines`, to the entry in the nearest column, and then one entry in the
    /// direction of `entries`.
    pub(super) fn scroll_neighbors(&mut self, lines: i64, entries: i64) {
        let (Some(chosen), Some(found)) = (&mut self.chosen, self.jobs.neighbors.current()) else { return };
        let (expression, line) = (self.document.expression(), found.line_of(chosen.cursor));
        let own = found.columns(expression, line).find(|&(position, _)| position == chosen.cursor);
        let line = line.saturating_add_signed(lines as isize).min(found.line_count().saturating_sub(1));
        let nearest = found
            .columns(expression, line)
            .min_by_key(|&(_, column)| column.abs_diff(own.unwrap_or_default().1));
        chosen.cursor =
            nearest.map_or(0, |(position, _)| position).saturating_add_signed(entries.signum() as isize);
    }

    pub(super) fn hop(&mut self) {
        let neighbor = self.neighbor_at_cursor();
        if let (Some(chosen), Some(neighbor)) = (&mut self.chosen, neighbor) {
            chosen.trail.push((chosen.vertex, chosen.cursor));
            (chosen.vertex, chosen.cursor) = (neighbor, 0);
            self.look_at(neighbor);
        }
    }

    pub(super) fn hop_back(&mut self) -> Option<Notice> {
        let chosen = self.chosen.as_mut()?;
        let Some((vertex, cursor)) = chosen.trail.pop() else {
            return Notice::info(format!("this is the first vertex; {} closes it", Action::Cancel.key()));
        };
        (chosen.vertex, chosen.cursor) = (vertex, cursor);
        self.look_at(vertex);
        None
    }

    /// A click on a neighbour hops to it.
    pub(super) fn click_on_neighbor(&mut self, at: Position) -> Option<()> {
        let page = self.regions.values_text();
        let line = usize::from(at.y.checked_sub(page.y)?).checked_sub(self.vertex_heading().len())?;
        let columns = self.neighborhood()?.columns(self.expression(), self.chosen.as_ref()?.top + line);
        let (position, _) =
            columns.take_while(|&(_, column)| column <= at.x.saturating_sub(page.x).into()).last()?;
        self.chosen.as_mut()?.cursor = position;
        self.hop();
        Some(())
    }
}
