//! The map, as two jobs: `Survey` lays it out, once for a document, and `Chart` draws one view of it.

use ratatui::layout::Size;

use crate::figure::map::Map;
use crate::progress::{Progress, Stopped};
use crate::tui::map::{Camera, MapView, Scene};
use crate::tui::model::Document;
use crate::tui::work::{Job, Shared};

#[derive(Clone, PartialEq)]
pub struct Survey(pub Shared<Document>);

impl Job for Survey {
    type Output = Map;

    fn run(&self, progress: &Progress) -> Result<Map, Stopped> {
        Map::of(self.0.expression(), progress)
    }
}

#[derive(Clone, PartialEq)]
pub struct Chart {
    pub document: Shared<Document>,
    pub map: Shared<Map>,
    pub size: Size,
    pub camera: Camera,
    pub scene: Scene,
}

impl Job for Chart {
    type Output = MapView;

    fn run(&self, progress: &Progress) -> Result<MapView, Stopped> {
        progress.begin("drawing the map", 0);
        Ok(MapView::new(self.document.expression(), &self.map, self.size, self.camera, &self.scene))
    }
}
