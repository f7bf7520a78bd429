//! The overview of the whole graph, as a job.

use crate::expr::{NodeId, VertexId};
use crate::problems::Problems;
use crate::problems::overview::{Exhibit, Overview};
use crate::progress::{Progress, Stopped};
use crate::report::Witness;
use crate::tui::model::Document;
use crate::tui::work::{Job, Shared};

/// The most classes of twins that the overview lists.
const MOST_CLASSES: usize = 5;

#[derive(Clone, PartialEq)]
pub struct Describe {
    pub document: Shared<Document>,
    pub problems: Problems,
}

pub struct Description {
    pub gist: String,
    pub lines: Vec<DescribedLine>,
}

pub struct DescribedLine {
    pub heading: &'static str,
    pub text: String,
    /// What Enter shows when the cursor is on this line.
    pub shows: Option<Shown>,
}

pub enum Shown {
    Vertex(VertexId),
    Highlight(Highlight),
}

/// A node to select, and some vertices or a cycle to light up in it.
#[derive(Clone)]
pub struct Highlight {
    pub node: NodeId,
    pub witness: Option<Shared<Witness>>,
    pub sentence: String,
}

impl Job for Describe {
    type Output = Description;

    fn run(&self, progress: &Progress) -> Result<Description, Stopped> {
        let expression = self.document.expression();
        let overview = Overview::new(expression, &Vec::from_iter(expression.root().vertices()), progress)?;
        let shown = |exhibit| match exhibit {
            Exhibit::Vertex(vertex) => Some(Shown::Vertex(vertex)),
            Exhibit::Several(witness, sentence) => {
                let node = expression
                    .meeting_node(*witness.vertices.iter().min()?, *witness.vertices.iter().max()?)
                    .id();
                Some(Shown::Highlight(Highlight { node, witness: Some(Shared::new(witness)), sentence }))
            }
            Exhibit::Node(node, lit, sentence) => {
                Some(Shown::Highlight(Highlight { node, witness: lit.map(Shared::new), sentence }))
            }
        };
        let lines = overview.entries(MOST_CLASSES, self.document.source, &self.problems).into_iter();
        let lines = lines.map(|entry| DescribedLine {
            heading: entry.heading,
            text: entry.text,
            shows: entry.exhibit.and_then(shown),
        });
        Ok(Description { gist: overview.gist(), lines: lines.collect() })
    }
}
