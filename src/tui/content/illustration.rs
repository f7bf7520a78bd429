//! The picture, as a job.

use ratatui::layout::Size;

use super::Evaluation;
use crate::compare::WrongEdge;
use crate::progress::{Progress, Stopped};
use crate::report::Witness;
use crate::tui::model::{Document, RowId};
use crate::tui::picture::{Layouts, Picture, Subject};
use crate::tui::work::{Job, Shared};

/// What a picture shows, on the screen or in a file.
#[derive(Clone, PartialEq)]
pub struct Figure {
    pub document: Shared<Document>,
    pub row_id: RowId,
    /// For a row of a pattern, the evaluation that gives its keys their weights.
    pub in_pattern: Option<Shared<Evaluation>>,
    pub witness: Option<Shared<Witness>>,
    /// The missing or extra edges to mark, from a comparison.
    pub wrong: Vec<WrongEdge>,
}

#[derive(Clone, PartialEq)]
pub struct Illustrate {
    pub figure: Figure,
    pub size: Size,
    pub zoom: i32,
    pub layouts: Shared<Layouts>,
    /// Whether to leave out what the node adds.
    pub before: bool,
}

impl Figure {
    pub fn subject(&self) -> Subject<'_> {
        let row = self.row_id.row(self.document.expression());
        let (node, weighted) = match &self.in_pattern {
            Some(evaluation) => (evaluation.expression().node(row.node.id()), true),
            None => (row.node, self.document.is_weighted && row.host.is_none()),
        };
        Subject { node, weighted, witness: self.witness.as_deref(), wrong: &self.wrong }
    }
}

impl Job for Illustrate {
    type Output = Option<Picture>;

    fn run(&self, progress: &Progress) -> Result<Option<Picture>, Stopped> {
        Picture::new(self.figure.subject(), self.size, self.zoom, self.before, &self.layouts, progress)
    }
}
