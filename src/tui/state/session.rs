//! An open document, the user's selection and position in it, and the work that its panes wait for.

use super::graph::{GraphState, View};
use super::overview::OverviewState;
use super::panes::{Needs, Pane, Regions, inside};
use super::stepping::Player;
use super::vertex::Chosen;
use crate::expr::{Expression, NodeId, VertexId};
use crate::formats::EdgeWeightChoice;
use crate::problems::{AnyProblem, Problems};
use crate::report::Witness;
use crate::tui::content::{
    Chart, Describe, Evaluate, EvaluatePattern, Evaluation, Examine, Facts, FillMatrix, Highlight,
    Illustrate, Inquiry, ListEdges, ListNeighbors, Request, Revise, Scope, Summarize, Survey, Tabulate, Task,
};
use crate::tui::model::{Debugger, Document, History, Outline, Row, RowId, matching_node};
use crate::tui::picture::Layouts;
use crate::tui::theme::Theme;
use crate::tui::work::{Shared, Slot, Waker, Worker};

pub struct Session {
    pub document: Shared<Document>,
    pub history: History,
    pub problems: Problems,
    pub problem: AnyProblem,
    pub outline: Outline,
    pub debugger: Debugger,
    pub player: Player,
    pub regions: Regions,
    pub focus: Pane,
    pub full_screen: bool,
    pub graph: GraphState,
    /// The scroll position of the values pane: its first visible row and column.
    pub values_corner: (usize, usize),
    /// The rows that the values pane needs for a step's rule and example.
    pub(super) lesson_rows: u16,
    /// The answer to a question about two vertices, while it shows.
    pub inquiry: Option<Shared<Inquiry>>,
    pub chosen: Option<Chosen>,
    pub overview: OverviewState,
    /// What the latest edit did, shown in the values pane until the next key. The footer may have room only
    /// for the start of it.
    pub(super) edit_summary: Option<String>,
    /// What the user has picked in the overview.
    pub highlight: Option<Highlight>,
    /// The position of the difference that the user has gone to.
    pub(super) discrepancy: Option<usize>,
    /// Whether the panes show the selected node as it was before its step.
    pub shows_before: bool,
    pub theme: Theme,
    pub last_search: Option<String>,
    /// The weights that were last asked for, which the file may not have.
    pub(super) asked_weights: EdgeWeightChoice,
    pub jobs: Jobs,
    pub(super) layouts: Shared<Layouts>,
}

macro_rules! jobs {
    ($($(#[$doc:meta])* $name:ident: $job:ty,)*) => {
        pub struct Jobs {
            $($(#[$doc])* pub $name: Slot<$job>,)*
        }

        impl Jobs {
            fn new(waker: &Waker) -> Self {
                Self { $($name: Slot::new(waker),)* }
            }

            pub fn all(&self) -> impl Iterator<Item = &dyn Worker> {
                [$(&self.$name as &dyn Worker),*].into_iter()
            }

            pub fn all_mut(&mut self) -> impl Iterator<Item = &mut dyn Worker> {
                [$(&mut self.$name as &mut dyn Worker),*].into_iter()
            }
        }
    };
}

jobs! {
    request: Request,
    revision: Revise,
    evaluation: Evaluate,
    pattern: EvaluatePattern,
    facts: Examine,
    picture: Illustrate,
    matrix: FillMatrix,
    edges: ListEdges,
    survey: Survey,
    chart: Chart,
    table: Tabulate,
    neighbors: ListNeighbors,
    pairs: Summarize,
    description: Describe,
    /// The facts and the pairs of the root, from which a chosen vertex's values come.
    whole_facts: Examine,
    whole_pairs: Summarize,
}

impl Session {
    pub fn new(
        document: Shared<Document>,
        problems: Problems,
        problem: AnyProblem,
        theme: Theme,
        regions: Regions,
        waker: &Waker,
    ) -> Self {
        Self {
            history: History::new(document.clone()),
            problems,
            problem,
            outline: Outline::new(document.expression(), inside(regions.tree).height.into()),
            debugger: Debugger::new(document.clone()),
            player: Player::default(),
            regions,
            focus: Pane::Tree,
            full_screen: false,
            graph: GraphState::new(if document.prefers_map { View::Map } else { View::Picture }),
            values_corner: (0, 0),
            lesson_rows: 0,
            inquiry: None,
            chosen: None,
            overview: OverviewState::default(),
            edit_summary: None,
            highlight: None,
            discrepancy: None,
            shows_before: false,
            theme,
            last_search: None,
            asked_weights: document.origin.weights.clone(),
            jobs: Jobs::new(waker),
            layouts: Shared::new(Layouts::default()),
            document,
        }
    }

    /// Switches to another version of the document. The folds, the cursor, the debugger and the open answers
    /// carry over as far as their nodes and vertices can be found again.
    pub fn replace_document(&mut self, document: Shared<Document>) {
        let (old, new) = (self.document.expression(), document.expression());
        let node = |id: NodeId| matching_node(old.node(id), new).map(|node| node.id());
        let row_id = |row_id: RowId| Some(row_id.moved_to(node(row_id.node)?).row(new).id());
        self.outline = self.outline.translated(row_id, new.root().into());

        let mut debugger = Debugger::new(document.clone());
        let steps =
            self.debugger.breakpoints.iter().filter_map(|&id| node(id)).map(|id| debugger.step_of(id));
        debugger.breakpoints = steps.map(|step| document.steps[step - 1]).collect();
        debugger.go_to(match self.debugger.current().and_then(node) {
            _ if self.debugger.is_finished() => usize::MAX,
            Some(current) => debugger.step_of(current),
            None => self.debugger.position(),
        });
        let vertex = |vertex: VertexId| new.find(old.name(vertex));
        let question = self.inquiry.take().and_then(|inquiry| {
            let ends = [vertex(inquiry.ends[0])?, vertex(inquiry.ends[1])?];
            let holds_both = |&id: &NodeId| ends.iter().all(|&end| new.node(id).contains(end));
            let within = if let Scope::Node(id) = inquiry.scope { node(id).filter(holds_both) } else { None };
            Some(Task::PairAgain(ends, within.map_or(Scope::Whole, Scope::Node)))
        });
        self.chosen = self.chosen.take().and_then(|chosen| chosen.translated(vertex));
        (self.debugger, self.document, self.discrepancy, self.graph.camera.aim) =
            (debugger, document, None, None);
        (self.highlight, self.edit_summary) = (None, None);
        self.jobs.request.want(None);
        self.jobs.revision.want(None);
        question.into_iter().for_each(|task| self.start(task));
    }

    /// Shows the document as if it had just been opened.
    pub(super) fn start_afresh(&mut self) {
        self.outline = Outline::new(self.expression(), self.outline.height);
        (self.debugger, self.graph) =
            (Debugger::new(self.document.clone()), GraphState::new(self.first_view()));
    }

    /// The vertex that a prompt offers as its answer: the chosen vertex, or else one of the selected node.
    pub(super) fn proposed_vertex(&self) -> Option<VertexId> {
        let row = self.selected();
        let vertex = row.node.vertex().or(row.node.vertices().next()).filter(|_| row.host.is_none());
        self.chosen.as_ref().map(|chosen| chosen.vertex).or(vertex)
    }

    /// Closes the answers to earlier questions. Returns whether there were any.
    pub(super) fn clear_answers(&mut self) -> bool {
        self.values_corner = (0, 0);
        self.close_vertex()
            | self.inquiry.take().is_some()
            | self.highlight.take().is_some()
            | self.discrepancy.take().is_some()
    }

    /// The room that the panes would like. It hardly depends on the selection, so that the panes keep still
    /// from step to step.
    pub(super) fn needs(&self) -> Needs {
        const MOST_VERTICES: usize = 16;
        let vertices = self.expression().root().vertex_count();
        let graph = (vertices <= MOST_VERTICES).then(|| 8 + 3 * vertices as u16 / 2);
        Needs {
            graph,
            values: self.rows_for_vertex().max(self.lesson_rows),
            is_large: self.document.prefers_map,
        }
    }

    /// The view that suits the graph best.
    pub(super) fn first_view(&self) -> View {
        if self.document.prefers_map { View::Map } else { View::Picture }
    }

    pub fn expression(&self) -> &Expression {
        self.document.expression()
    }

    pub fn selected(&self) -> Row<'_> {
        self.outline.cursor().row(self.expression())
    }

    pub fn evaluation(&self) -> Option<&Evaluation> {
        self.jobs.evaluation.current().map(|evaluation| &**evaluation)
    }

    pub fn facts(&self) -> Option<&Facts> {
        self.jobs.facts.current().filter(|_| self.shows_value()).map(|facts| &**facts)
    }

    /// Whether the step of the selected row has been made.
    pub fn shows_value(&self) -> bool {
        self.debugger.has_passed(self.selected())
    }

    /// The witness that the graph pane lights up.
    pub fn witness(&self) -> Option<&Shared<Witness>> {
        match &self.inquiry {
            _ if self.shows_before || self.discrepancy.is_some() => None,
            _ if self.selected().host.is_some() => self.facts()?.witness.as_ref(),
            Some(inquiry) => inquiry.witness.as_ref(),
            None if self.highlight.is_some() => self.highlight.as_ref()?.witness.as_ref(),
            None if self.chosen.is_some() => None,
            None => self.facts()?.witness.as_ref(),
        }
    }

    /// Adopts the layout `regions`, and starts the jobs for whatever the panes lack.
    pub(super) fn refresh(&mut self, regions: Regions) {
        self.regions = regions;
        if !regions.tree.is_empty() {
            self.outline.height = inside(regions.tree).height.into();
        }
        let (document, row_id) = (self.document.clone(), self.outline.cursor());
        if self.graph.row_id.replace(row_id) != Some(row_id) {
            self.graph.leave_node();
            (self.values_corner, self.shows_before) = ((0, 0), false);
            self.discrepancy = self.discrepancy.filter(|_| self.stands_at_discrepancy());
        }
        self.jobs.evaluation.want(Some(Evaluate { document, problem: self.problem }));
        self.request_pattern();
        let shows = |view| self.graph.view == view && !inside(regions.graph).is_empty();
        let [picture, matrix, edges, map, table] = View::ALL.map(shows);

        // The table shows a node's values even before the debugger has reached the node.
        let is_wanted = self.shows_value() || table && self.selected().host.is_none();
        let evaluation = self.evaluation_of(self.selected()).cloned().filter(|_| is_wanted);
        let examine = evaluation.map(|evaluation| Examine { evaluation, node: self.selected().node.id() });
        self.jobs.pairs.want(examine.clone().filter(|_| self.problem.about().has_pairs).map(Summarize));
        self.jobs.facts.want(examine);

        self.request_description();
        self.request_vertex();
        self.measure_lesson();
        self.request_picture(picture);
        self.request_matrix(matrix);
        self.request_edges(edges);
        self.request_map(map);
        self.request_table(table);
    }

    /// Whether the matrix shows distances instead of edges. The problem must give distances, and the selected
    /// node must be evaluated and not be known to have a finding, such as a negative cycle.
    pub fn shows_distances(&self) -> bool {
        let row = self.selected();
        let has_finding =
            || self.evaluation().is_some_and(|evaluation| evaluation.steps.has_finding(row.node));
        self.problem.about().has_pairs && row.host.is_none() && self.shows_value() && !has_finding()
    }
}
