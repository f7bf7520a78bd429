//! What keys and the mouse do on the map.

use super::Session;
use super::panes::Pane;
use crate::expr::VertexId;
use crate::figure::boxes::geometry::nearest_toward;
use crate::figure::map::{Map, Spot};
use crate::tui::content::{Chart, Survey};
use crate::tui::keys::Motion;
use crate::tui::map::{Camera, MapView, Projection, Scene};
use crate::tui::model::Document;
use crate::tui::picture::Direction;

/// How many key presses pan the map by the width or the height of the pane.
const STEPS_ACROSS: f32 = 8.0;

impl Session {
    pub fn map_view(&self) -> Option<&MapView> {
        let (job, view) = self.jobs.chart.recent()?;
        (job.document == self.document).then_some(view)
    }

    fn map(&self) -> Option<&Map> {
        self.jobs.survey.current().map(|map| &**map)
    }

    fn projection(&self) -> Option<Projection> {
        Some(self.graph.camera.projection(self.map()?.size, self.canvas().as_size()))
    }

    pub(super) fn request_map(&mut self, shown: bool) {
        const MOST_WRONG_EDGES: usize = 50;
        // Tried weights do not change the layout, so it is made for the document without them. A layout that
        // has been started is kept while another view shows.
        let written = Document::as_written(&self.document).clone();
        let is_begun = self.jobs.survey.wanted().is_some_and(|survey| survey.0 == written);
        let is_wanted = (shown || is_begun) && self.document.has_map;
        self.jobs.survey.want(is_wanted.then_some(Survey(written)));
        let chart = self.jobs.survey.current().filter(|_| shown).map(|map| Chart {
            document: self.document.clone(),
            map: map.clone(),
            size: self.canvas().as_size(),
            camera: self.graph.camera,
            scene: Scene {
                selected: self.outline.cursor().node,
                current: self.debugger.current(),
                before: self.shows_before,
                witness: self.witness().filter(|_| self.selected().host.is_none()).cloned(),
                wrong: self.wrong_edges(self.expression().root(), MOST_WRONG_EDGES),
                chosen: self.chosen.as_ref().map(|chosen| chosen.vertex),
                neighbor: self.neighbor_at_cursor().filter(|_| self.is_at_vertex()),
                has_focus: self.focus == Pane::Graph,
            },
        });
        self.jobs.chart.want(chart);
    }

    /// Keeps `vertex` in view.
    pub(super) fn look_at(&mut self, vertex: VertexId) {
        let centre = self.map().map_or(self.graph.camera.centre, |map| map.spots[vertex.index()]);
        self.graph.camera = Camera { centre, aim: Some(vertex), ..self.graph.camera };
    }

    /// Zooms in or out, centred on the vertex that is aimed at. Returns whether the zoom was at its limit
    /// already.
    pub(super) fn zoom_map(&mut self, by: i32) -> bool {
        let before = self.graph.camera;
        if let Some(view) =
            self.map_view().filter(|_| before.zoom == 0 || self.jobs.chart.current().is_some())
        {
            self.graph.camera = Camera { centre: view.focus, aim: view.aim, ..before };
        }
        self.graph.camera.zoom = (before.zoom + by).clamp(0, Camera::MOST_ZOOM);
        self.graph.camera.zoom == before.zoom
    }

    /// With all of the map in view, the arrows go from vertex to vertex. Otherwise they pan.
    pub(super) fn move_on_map(&mut self, motion: Motion) {
        match motion {
            Motion::First => self.graph.camera.zoom = 0,
            Motion::Last => _ = self.zoom_to_selection(),
            Motion::Toward(direction) if self.graph.camera.zoom == 0 => _ = self.aim_toward(direction),
            _ => self.pan(motion.rows(STEPS_ACROSS as u16), motion.columns()),
        }
    }

    fn aim_toward(&mut self, direction: Direction) -> Option<()> {
        let view = self.map_view()?;
        let aim = self.graph.camera.aim.or(view.aim)?;
        let &(_, start) = view.targets.iter().find(|target| target.0 == aim)?;
        let next = nearest_toward(start, direction, view.targets.iter().map(|target| target.1))?;
        self.graph.camera.aim = Some(view.targets[next].0);
        Some(())
    }

    pub(super) fn pan(&mut self, down: i64, right: i64) {
        if let Some(projection) = self.projection() {
            let step = projection.extent() * STEPS_ACROSS.recip();
            self.graph.camera.centre =
                projection.centre + Spot { x: step.x * right as f32, y: step.y * down as f32 };
        }
    }

    fn zoom_to_selection(&mut self) -> Option<()> {
        /// This many of a node's vertices are enough to tell where it lies on the map.
        const SAMPLE: usize = 2000;
        let (map, node) = (self.map()?, self.expression().node(self.outline.cursor().node));
        let spots = node
            .vertices()
            .step_by(node.vertex_count().div_ceil(SAMPLE).max(1))
            .map(|vertex| map.spots[vertex.index()]);
        let side = |of: fn(Spot) -> f32| {
            Some([spots.clone().map(of).reduce(f32::min)?, spots.clone().map(of).reduce(f32::max)?])
        };
        let ([left, right], [top, bottom]) = (side(|spot| spot.x)?, side(|spot| spot.y)?);
        let room = (map.size.x / (right - left)).min(map.size.y / (bottom - top));
        let centre = Spot { x: left.midpoint(right), y: top.midpoint(bottom) };
        let zoom = (room.log2() as i32).clamp(0, map.spots.len().ilog2() as i32 / 2).min(Camera::MOST_ZOOM);
        self.graph.camera = Camera { zoom, centre, aim: None };
        Some(())
    }
}
