//! An expression as the viewer has it: read once, off the drawing thread, and never changed.

use std::sync::Arc;

use super::{Comparison, Origin, RowId, Stamp, Weighing};
use crate::compare::WrongEdge;
use crate::decompose::cheap_structure;
use crate::edit::{find_expression, is_small};
use crate::expr::{Expression, NodeId, Operation, Parameters, VertexId};
use crate::figure::map::Map;
use crate::figure::{prefers_map, shows_vertex_weights};
use crate::formats::instance::{Instance, Places};
use crate::formats::load::{Content, Loaded, load};
use crate::graph::Graph;
use crate::problems::overview::Source;
use crate::progress::{Progress, Stopped};
use crate::text::shortened;
use crate::tui::keys::Action;
use crate::tui::work::{Job, Shared};
use crate::weight::Weight;

/// An open expression, and what the viewer needs to know about it at once. Its texts are safe to print, and
/// of bounded length.
pub struct Document {
    pub origin: Origin,
    /// The state of the file just before it was read.
    pub stamp: Stamp,
    pub instance: Instance,
    pub title: String,
    pub description: Vec<String>,
    pub notes: Vec<String>,
    pub parameters: Parameters,
    /// The nodes that are steps of the evaluation, ascending.
    pub steps: Vec<NodeId>,
    /// The steps that are neither a single vertex nor the empty graph.
    pub operations: Vec<NodeId>,
    /// Whether the graph is small enough for a map.
    pub has_map: bool,
    /// Whether the viewer opens on the map instead of the picture.
    pub prefers_map: bool,
    pub comparison: Option<Arc<Comparison>>,
    /// Whether vertices show their weights.
    pub is_weighted: bool,
    pub weighing: Weighing,
    pub trial: Option<Trial>,
    pub source: Source,
    /// Where the nodes stand in the file. An edited copy, or one with tried weights, has no places.
    places: Option<Places>,
    /// The expression before the latest edit, unless it is too large to evaluate both versions.
    before_edit: Option<Expression>,
}

/// The vertex weights that the user is trying, and the document without them.
pub struct Trial {
    pub original: Shared<Document>,
    /// The vertices whose weights differ from those in `original`.
    pub vertices: Vec<VertexId>,
}

/// The job that reads a document.
#[derive(Clone, PartialEq)]
pub struct Load {
    pub origin: Origin,
}

/// Why there is no document.
#[derive(Clone)]
pub struct Broken {
    /// The error as it is printed.
    pub text: String,
    /// The line of the error, if the error is in the document's own file.
    pub line: Option<usize>,
}

impl From<String> for Broken {
    fn from(text: String) -> Self {
        Self { text, line: None }
    }
}

impl Job for Load {
    type Output = Result<Shared<Document>, Broken>;

    fn run(&self, progress: &Progress) -> Result<Self::Output, Stopped> {
        // Stopping the search for a graph file's expression is no failure: the best one so far opens.
        let find = |graph| find_expression(&graph, progress);
        let document = Document::read(self.origin.clone(), find, progress);
        if document.is_err() {
            progress.check()?;
        }
        Ok(document.map(Shared::new))
    }
}

impl Document {
    /// Reads a file for a preview, with only the structure that is cheap to find.
    pub fn glance(origin: Origin, progress: &Progress) -> Result<Self, Broken> {
        Self::read(origin, |graph| Ok(cheap_structure(graph)), progress)
    }

    fn read(
        origin: Origin,
        find_expression: impl FnOnce(Graph) -> Result<Expression, String>,
        progress: &Progress,
    ) -> Result<Self, Broken> {
        let stamp = origin.stamp();
        let Loaded { content, places, notes, edge_weights, .. } =
            load(&origin.path, &origin.current_options(), progress).map_err(|error| Broken {
                text: error.to_string(),
                line: error.line_in(&origin.path.display().to_string()),
            })?;
        progress.check().map_err(|stopped| stopped.to_string())?;
        let mut notes: Vec<String> =
            notes.iter().take(20).map(|note| shortened(&note.to_string(), 500)).collect();
        let source = if matches!(content, Content::Graph(_)) { Source::Search } else { content.source() };
        let instance = match content {
            Content::Instance(instance) => *instance,
            Content::Groups(projection) => {
                notes.push(format!(
                    "Members who share a group are adjacent. A join holds members with the same groups, and {} saves this expression.",
                    Action::Save.key()
                ));
                Instance::new(projection.expression)
            }
            Content::Graph(graph) => {
                notes.push(format!(
                    "The file is a plain graph. A short search found this expression for it, and {} saves it. \
                     `graphexpr check` takes the file as one pattern, and `graphexpr decompose` searches longer, so their k, h and ℓ differ.",
                    Action::Save.key()
                ));
                Instance::new(find_expression(*graph)?)
            }
        };
        let are_vertices_weightless = source == Source::Written
            && instance.expression.weights().units().iter().all(|&units| units == 0);
        let weighing =
            Weighing { choice: origin.weights.clone(), outcome: edge_weights, are_vertices_weightless };
        Ok(Self { stamp, notes, places, source, ..Self::new(origin, instance, weighing, progress)? })
    }

    /// This document after an edit. The notes and the places are dropped, since they describe the file.
    pub fn with_expression(&self, expression: Expression, progress: &Progress) -> Result<Self, Broken> {
        let Instance { name, description, problem, .. } = &self.instance;
        // A document that was given as a formula is named by it, and the edit makes that name wrong.
        let name = name.clone().filter(|_| !self.origin.is_formula());
        let instance = Instance { name, description: description.clone(), problem: *problem, expression };
        let before_edit = is_small(self.expression()).then(|| self.expression().clone());
        Ok(Self { before_edit, ..Self::new(self.origin.clone(), instance, self.weighing.clone(), progress)? })
    }

    fn new(
        origin: Origin,
        instance: Instance,
        weighing: Weighing,
        progress: &Progress,
    ) -> Result<Self, Broken> {
        let expression = &instance.expression;
        // The first look-up builds indexes of names and labels, which must not happen on a key press.
        expression.prepare_to_identify();
        let paragraphs = instance.description.iter().flat_map(|text| text.lines()).take(40);
        let steps = expression.root().steps();
        let compared = origin
            .against
            .as_ref()
            .map(|against| against.compare(expression, origin.current_options(), progress));
        let comparison = compared.transpose()?.map(Arc::new);
        Ok(Self {
            title: shortened(&instance.name.clone().unwrap_or_else(|| origin.name()), 200),
            description: paragraphs.map(|paragraph| shortened(paragraph, 2000)).collect(),
            parameters: expression.parameters(),
            steps: steps.clone().map(|node| node.id()).collect(),
            operations: steps
                .filter(|node| !matches!(node.operation(), Operation::Vertex | Operation::Empty))
                .map(|node| node.id())
                .collect(),
            has_map: Map::is_possible(expression),
            prefers_map: prefers_map(expression),
            comparison,
            is_weighted: shows_vertex_weights(expression),
            weighing,
            trial: None,
            origin,
            stamp: Stamp::new(),
            instance,
            notes: Vec::new(),
            places: None,
            before_edit: None,
            source: Source::Written,
        })
    }

    pub fn expression(&self) -> &Expression {
        &self.instance.expression
    }

    /// Whether the expression was derived from a graph or a table of groups, and is not written in the file.
    pub fn is_graph_file(&self) -> bool {
        self.source != Source::Written
    }

    /// The expression to compare values with: the one without the tried weights, or else the one before the
    /// latest edit.
    pub fn earlier_expression(&self) -> Option<&Expression> {
        self.trial.as_ref().map(|trial| trial.original.expression()).or(self.before_edit.as_ref())
    }

    /// A copy in which `vertex` weighs `weight`. Its nodes and vertices keep their numbers.
    pub fn with_weight(
        this: &Shared<Self>,
        vertex: VertexId,
        weight: Weight,
    ) -> Result<Shared<Self>, String> {
        let original = Self::as_written(this).clone();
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
            operations: this.operations.clone(),
            comparison: this.comparison.clone(),
            stamp: this.stamp.clone(),
            is_weighted: true,
            weighing: this.weighing.clone(),
            trial: Some(Trial { original, vertices }),
            places: None,
            before_edit: None,
            instance,
            ..**this
        }))
    }

    /// The document without any tried weights.
    pub fn as_written(this: &Shared<Self>) -> &Shared<Self> {
        this.trial.as_ref().map_or(this, |trial| &trial.original)
    }

    /// The line of the file on which a row is written. With a wrong `edge`, it is the line in that row's node
    /// where the edge is written, or should be.
    pub fn line_of(&self, row_id: RowId, edge: Option<WrongEdge>) -> Option<usize> {
        let (places, node) = (self.places.as_ref()?, row_id.row(self.expression()).node);
        let position = match edge {
            Some(edge) => places.position_of_edge(node, [edge.tail, edge.head]),
            None => places.position(node),
        };
        Some(position?.line)
    }
}
