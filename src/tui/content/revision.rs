//! Making another version of a document, and showing what a formula would make of it.

use ratatui::layout::Size;

use super::Glance;
use crate::edit::{Edit, Edited, Refusal, changes};
use crate::expr::Expression;
use crate::figure::shows_vertex_weights;
use crate::formats::EdgeWeightChoice;
use crate::progress::{Progress, Stopped};
use crate::text::printable;
use crate::tui::model::{Document, Way};
use crate::tui::theme::{BAD, STRONG};
use crate::tui::work::{Job, Shared};

/// The job that makes another version of a document, for an edit, an undo or a redo.
#[derive(Clone, PartialEq)]
pub struct Revise {
    /// The version that is on the screen.
    pub document: Shared<Document>,
    pub way: Way,
}

pub struct Revision {
    pub document: Shared<Document>,
    /// What has changed, for the footer.
    pub summary: String,
}

impl Revise {
    fn edited(&self, progress: &Progress) -> Result<Edited, Refusal> {
        let apply = |edit: &Edit, expression: &Expression| {
            if self.document.origin.weights != EdgeWeightChoice::Hops {
                return edit.apply(expression, progress);
            }
            // While hops are counted, each edge has a weight of 1 that the user never gave. Edit without
            // those weights and then put them back, so that new edges count as hops too.
            let mut plain = expression.clone();
            plain.drop_edge_weights();
            let mut edited = edit.apply(&plain, progress)?;
            edited.expression.count_hops();
            Ok(edited)
        };
        let (start, mut latest) = (self.way.start.expression(), None::<Edited>);
        for edit in &self.way.edits {
            latest = Some(apply(edit, latest.as_ref().map_or(start, |edited| &edited.expression))?);
        }
        Ok(latest.unwrap_or_else(|| Edited { expression: start.clone(), remark: None }))
    }

    fn revision(&self, progress: &Progress) -> Result<Revision, Refusal> {
        let Way { start, edits, position } = &self.way;
        let (document, remark) = if edits.is_empty() && start.origin == self.document.origin {
            (start.clone(), None)
        } else {
            let Edited { expression, remark } = self.edited(progress)?;
            let document = self.document.with_expression(expression, progress);
            (Shared::new(document.map_err(|broken| Refusal { reason: broken.text, column: None })?), remark)
        };
        let changes = changes(self.document.expression(), document.expression(), progress);
        let summary = [Some(changes), remark.filter(|_| position.is_none())].into_iter().flatten();
        Ok(Revision { document, summary: summary.collect::<Vec<_>>().join("; ") })
    }
}

impl Job for Revise {
    type Output = Result<Revision, Refusal>;

    fn run(&self, progress: &Progress) -> Result<Self::Output, Stopped> {
        let revision = self.revision(progress);
        progress.check().map(|()| revision)
    }
}

/// The job that previews the result of the formula that is being typed.
#[derive(Clone, PartialEq)]
pub struct Foresee {
    pub revise: Revise,
    pub size: Size,
}

impl Job for Foresee {
    type Output = Glance;

    fn run(&self, progress: &Progress) -> Result<Glance, Stopped> {
        let mut glance = Glance::default();
        match self.revise.edited(progress) {
            Ok(Edited { expression, .. }) => {
                glance.write(
                    &changes(self.revise.document.expression(), &expression, progress),
                    STRONG,
                    self.size,
                );
                glance.with_picture(expression.root(), shows_vertex_weights(&expression), self.size, progress)
            }
            Err(refusal) => {
                glance.write(&printable(&refusal.reason), BAD, self.size);
                progress.check().map(|()| glance)
            }
        }
    }
}
