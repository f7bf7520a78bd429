//! Jobs that the user asks for once, and that no pane keeps wanting: a search, a question about two vertices,
//! a tried weight, or the line of the file on which a node stands.

use super::search::{Found, find};
use super::{Inquiry, Scope};
use crate::compare::WrongEdge;
use crate::expr::{NodeId, VertexId};
use crate::progress::{Progress, Stopped};
use crate::text::quoted;
use crate::tui::model::{Document, RowId};
use crate::tui::work::{Job, Shared};
use crate::weight::Weight;

#[derive(Clone, PartialEq)]
pub struct Request {
    pub document: Shared<Document>,
    pub task: Task,
}

#[derive(Clone, PartialEq)]
pub enum Task {
    /// Finds the match after the node `from`, or before it. Without `from`, finds the best match.
    Find {
        text: String,
        from: Option<NodeId>,
        backward: bool,
    },
    Pair([VertexId; 2], Scope),
    /// Repeats a `Pair` question after the document has changed, and leaves the selection alone.
    PairAgain([VertexId; 2], Scope),
    Weigh(VertexId, Weight),
    /// Finds the line of the file to open in the editor.
    Locate(RowId, Option<WrongEdge>),
}

pub enum Outcome {
    Found(Found),
    Pair(Shared<Inquiry>),
    Weighed(Shared<Document>),
    Line(usize),
    Failed(String),
}

impl Job for Request {
    type Output = Outcome;

    fn run(&self, progress: &Progress) -> Result<Outcome, Stopped> {
        let expression = self.document.expression();
        Ok(match self.task {
            Task::Find { ref text, from, backward } => {
                match find(expression, text, from, backward, progress)? {
                    Some(found) => Outcome::Found(found),
                    None => Outcome::Failed(format!("no vertex, label or operation has {}", quoted(text))),
                }
            }
            Task::Pair(ends, scope) | Task::PairAgain(ends, scope) => {
                Outcome::Pair(Shared::new(Inquiry::new(expression, ends, scope, progress)?))
            }
            Task::Weigh(vertex, weight) => {
                progress.begin("changing the weight", 0);
                Document::with_weight(&self.document, vertex, weight)
                    .map_or_else(Outcome::Failed, Outcome::Weighed)
            }
            Task::Locate(row_id, edge) => {
                progress.begin("finding the line", 0);
                Outcome::Line(Document::as_written(&self.document).line_of(row_id, edge).unwrap_or(1))
            }
        })
    }
}
