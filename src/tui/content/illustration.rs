//! The picture, as a job.

use ratatui::layout::Size;

use crate::compare::WrongEdge;
use crate::progress::{Progress, Stopped};
use crate::report::Witness;
use crate::tui::model::{Document, Place};
use crate::tui::picture::{Layouts, Picture, Subject};
use crate::tui::work::{Job, Shared};

#[derive(Clone, PartialEq)]
pub struct Illustrate {
    pub document: Shared<Document>,
    pub place: Place,
    pub size: Size,
    pub zoom: i32,
    pub layouts: Shared<Layouts>,
    pub witness: Option<Shared<Witness>>,
    pub wrong: Vec<WrongEdge>,
    pub before: bool,
}

impl Job for Illustrate {
    type Output = Option<Picture>;

    fn run(&self, progress: &Progress) -> Result<Option<Picture>, Stopped> {
        let row = self.place.row(self.document.expression());
        let subject = Subject {
            node: row.node,
            weighted: self.document.is_weighted && row.host.is_none(),
            witness: self.witness.as_deref(),
            wrong: &self.wrong,
        };
        Picture::new(subject, self.size, self.zoom, self.before, &self.layouts, progress)
    }
}
