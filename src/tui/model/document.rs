//! An expression as the viewer has it: read once, off the drawing thread, and never changed.

use std::time::Duration;

use super::{Origin, Place, Stamp, Weighing};
use crate::decompose::{self, cheap_structure, decompose};
use crate::expr::{Expression, NodeId, Parameters, VertexId};
use crate::formats::instance::{Instance, Places};
use crate::formats::load::{Content, Loaded, load};
use crate::graph::Graph;
use crate::progress::{Progress, Stopped};
use crate::text::shortened;
use crate::tui::keys::Action;
use crate::tui::work::{Job, Shared};
use crate::weight::Weight;

/// How long a graph file is searched for an expression as it opens.
const DECOMPOSING_TIME: Duration = Duration::from_secs(1);

/// Its texts are safe to print, and of bounded length.
pub struct Document {
    pub origin: Origin,
    /// The state of the file just before it was read.
    pub stamp: Option<Stamp>,
    pub instance: Instance,
    pub title: String,
    pub description: Vec<String>,
    pub notes: Vec<String>,
    pub parameters: Parameters,
    /// The nodes that are steps of the evaluation, ascending.
    pub steps: Vec<NodeId>,
    /// Whether vertices show their weights.
    pub is_weighted: bool,
    pub weighing: Weighing,
    pub trial: Option<Trial>,
    places: Option<Places>,
}

/// How a document differs from its file.
pub struct Trial {
    pub original: Shared<Document>,
    /// The vertices with other weights.
    pub vertices: Vec<VertexId>,
}

#[derive(Clone, PartialEq)]
pub struct Load {
    pub origin: Origin,
}

impl Job for Load {
    /// The document, or the error as it is printed.
    type Output = Result<Shared<Document>, String>;

    fn run(&self, progress: &Progress) -> Result<Self::Output, Stopped> {
        let options = decompose::DecomposeOptions::new().time(DECOMPOSING_TIME);
        // A stop ends the search with the best expression so far, which then opens.
        let find = |graph| {
            decompose(&graph, &options, progress).map(|found| found.expression).map_err(|e| e.to_string())
        };
        let document = Document::read(self.origin.clone(), find, progress);
        if document.is_err() {
            progress.check()?;
        }
        Ok(document.map(Shared::new))
    }
}

impl Document {
    /// Reads a file for a preview, with only the structure that is cheap to find.
    pub fn glance(origin: Origin, progress: &Progress) -> Result<Self, String> {
        Self::read(origin, |graph| Ok(cheap_structure(graph)), progress)
    }

    fn read(
        origin: Origin,
        find_expression: impl FnOnce(Graph) -> Result<Expression, String>,
        progress: &Progress,
    ) -> Result<Self, String> {
        let stamp = origin.stamp();
        let Loaded { content, places, notes, edge_weights, .. } =
            load(&origin.path, &origin.current_options(), progress).map_err(|e| e.to_string())?;
        progress.check().map_err(|stopped| stopped.to_string())?;
        let mut notes: Vec<String> =
            notes.iter().take(20).map(|note| shortened(&note.to_string(), 500)).collect();
        let instance = match content {
            Content::Instance(instance) => *instance,
            Content::Graph(graph) => {
                notes.push(format!(
                    "The file is a plain graph. This expression was found for it, and {} saves it.",
                    Action::Save.key()
                ));
                Instance::new(find_expression(*graph)?)
            }
        };
        let expression = &instance.expression;
        // The first look-up builds indexes of names and labels, which must not happen on a key press.
        expression.prepare_to_identify();
        let paragraphs = instance.description.iter().flat_map(|text| text.lines()).take(40);
        Ok(Self {
            title: shortened(&instance.name.clone().unwrap_or_else(|| origin.name()), 200),
            description: paragraphs.map(|paragraph| shortened(paragraph, 2000)).collect(),
            parameters: expression.parameters(),
            steps: expression
                .root()
                .subtree()
                .filter(|node| !node.is_implicit())
                .map(|node| node.id())
                .collect(),
            is_weighted: shows_vertex_weights(expression),
            weighing: Weighing { choice: origin.weights.clone(), outcome: edge_weights },
            trial: None,
            origin,
            stamp,
            instance,
            notes,
            places,
        })
    }

    pub fn expression(&self) -> &Expression {
        &self.instance.expression
    }

    /// A copy in which `vertex` weighs `weight`. Its nodes and vertices keep their numbers.
    pub fn with_weight(
        this: &Shared<Self>,
        vertex: VertexId,
        weight: Weight,
    ) -> Result<Shared<Self>, String> {
        let original = this.trial.as_ref().map_or(this, |trial| &trial.original).clone();
        let mut vertices = this.trial.as_ref().map(|trial| trial.vertices.clone()).unwrap_or_default();
        vertices.retain(|&other| other != vertex);
        vertices.extend((weight != original.expression().weight(vertex)).then_some(vertex));
        if vertices.is_empty() {
            return Ok(original);
        }
        let mut instance = this.instance.clone();
        instance.expression.set_weights([(vertex, weight)]).map_err(|error| error.to_string())?;
        Ok(Shared::new(Self {
            origin: this.origin.clone(),
            title: this.title.clone(),
            description: this.description.clone(),
            notes: this.notes.clone(),
            steps: this.steps.clone(),
            is_weighted: true,
            weighing: this.weighing.clone(),
            trial: Some(Trial { original, vertices }),
            places: None,
            instance,
            ..**this
        }))
    }

    /// The line of the file on which a row is written.
    pub fn line_of(&self, place: Place) -> Option<usize> {
        let written = self.trial.as_ref().map_or(self, |trial| &trial.original);
        Some(written.places.as_ref()?.position(place.row(written.expression()).node)?.line)
    }
}

/// They are left out where they are what a file without any has: 1, or 0 beside edge weights.
fn shows_vertex_weights(expression: &Expression) -> bool {
    let usual = if expression.has_edge_weights() { Weight::ZERO } else { Weight::ONE };
    expression.weights().iter().any(|weight| weight != usual)
}
