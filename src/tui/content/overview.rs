//! The overview of the whole graph, as a job.

use crate::expr::VertexId;
use crate::problems::overview::{Exhibit, Overview};
use crate::progress::{Progress, Stopped};
use crate::report::Witness;
use crate::tui::model::Document;
use crate::tui::work::{Job, Shared};

const MOST_CLASSES: usize = 5;

#[derive(Clone, PartialEq)]
pub struct Describe(pub Shared<Document>);

pub struct Description {
    pub gist: String,
    pub lines: Vec<DescribedLine>,
}

pub struct DescribedLine {
    pub heading: &'static str,
    pub text: String,
    /// What Enter shows.
    pub shows: Option<Shown>,
}

pub enum Shown {
    Vertex(VertexId),
    Several(Highlight),
}

/// Some vertices or a cycle to light up.
#[derive(Clone)]
pub struct Highlight {
    pub witness: Shared<Witness>,
    pub sentence: String,
    /// Its first and its last vertex in the expression.
    pub span: [VertexId; 2],
}

impl Job for Describe {
    type Output = Description;

    fn run(&self, progress: &Progress) -> Result<Description, Stopped> {
        let expression = self.0.expression();
        let overview = Overview::new(expression, &Vec::from_iter(expression.root().vertices()), progress)?;
        let shown = |exhibit| match exhibit {
            Exhibit::Vertex(vertex) => Some(Shown::Vertex(vertex)),
            Exhibit::Several(witness, sentence) => {
                let span = [*witness.vertices.iter().min()?, *witness.vertices.iter().max()?];
                Some(Shown::Several(Highlight { witness: Shared::new(witness), sentence, span }))
            }
        };
        let lines = overview.entries(MOST_CLASSES).into_iter();
        let lines = lines.map(|entry| DescribedLine {
            heading: entry.heading,
            text: entry.text,
            shows: entry.exhibit.and_then(shown),
        });
        Ok(Description { gist: overview.gist(), lines: lines.collect() })
    }
}
