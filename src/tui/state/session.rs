//! An open document, the user's place in it, and the work that its panes wait for.

use super::graph::{GraphState, View};
use super::panes::{Pane, Regions, inside};
use super::stepping::Player;
use crate::expr::{Expression, NodeId};
use crate::formats::EdgeWeightChoice;
use crate::problems::{AnyProblem, Problems};
use crate::report::Witness;
use crate::tui::content::{
    Evaluate, Evaluation, Examine, Facts, FillMatrix, Illustrate, Inquiry, ListEdges, Request, Summarize,
};
use crate::tui::model::{Debugger, Document, Outline, Place, Row, matching_node};
use crate::tui::picture::Layouts;
use crate::tui::work::{Shared, Slot, Waker, Worker};

pub struct Session {
    pub document: Shared<Document>,
    pub problems: Problems,
    pub problem: AnyProblem,
    pub outline: Outline,
    pub debugger: Debugger,
    pub player: Player,
    pub regions: Regions,
    pub focus: Pane,
    pub full_screen: bool,
    pub graph: GraphState,
    /// The first row and column of the values that show.
    pub values_corner: (usize, usize),
    pub inquiry: Option<Shared<Inquiry>>,
    pub last_search: Option<String>,
    /// The weights that were last asked for, which the file may not have.
    pub(super) asked_weights: EdgeWeightChoice,
    pub jobs: Jobs,
    pub(super) layouts: Shared<Layouts>,
}

pub struct Jobs {
    pub request: Slot<Request>,
    pub evaluation: Slot<Evaluate>,
    pub facts: Slot<Examine>,
    pub picture: Slot<Illustrate>,
    pub matrix: Slot<FillMatrix>,
    pub edges: Slot<ListEdges>,
    pub pairs: Slot<Summarize>,
}

impl Jobs {
    fn new(waker: &Waker) -> Self {
        Self {
            request: Slot::new(waker),
            evaluation: Slot::new(waker),
            facts: Slot::new(waker),
            picture: Slot::new(waker),
            matrix: Slot::new(waker),
            edges: Slot::new(waker),
            pairs: Slot::new(waker),
        }
    }

    pub fn all(&self) -> [&dyn Worker; 7] {
        let Self { request, evaluation, facts, picture, matrix, edges, pairs } = self;
        [request, evaluation, facts, picture, matrix, edges, pairs]
    }

    pub fn all_mut(&mut self) -> [&mut dyn Worker; 7] {
        let Self { request, evaluation, facts, picture, matrix, edges, pairs } = self;
        [request, evaluation, facts, picture, matrix, edges, pairs]
    }
}

impl Session {
    pub fn new(
        document: Shared<Document>,
        problems: Problems,
        problem: AnyProblem,
        regions: Regions,
        waker: &Waker,
    ) -> Self {
        Self {
            problems,
            problem,
            outline: Outline::new(document.expression(), inside(regions.tree).height.into()),
            debugger: Debugger::new(document.clone()),
            player: Player::default(),
            regions,
            focus: Pane::Tree,
            full_screen: false,
            graph: GraphState::default(),
            values_corner: (0, 0),
            inquiry: None,
            last_search: None,
            asked_weights: document.origin.weights.clone(),
            jobs: Jobs::new(waker),
            layouts: Shared::new(Layouts::default()),
            document,
        }
    }

    /// Goes on in another version of the document, as near as it can to where the user was.
    pub fn replace_document(&mut self, document: Shared<Document>) {
        let (old, new) = (self.document.expression(), document.expression());
        let node = |id: NodeId| matching_node(old.node(id), new).map(|node| node.id());
        let place = |place: Place| Some(place.moved_to(node(place.node)?).row(new).place());
        self.outline = self.outline.translated(place, new.root().into());

        let mut debugger = Debugger::new(document.clone());
        let steps =
            self.debugger.breakpoints.iter().filter_map(|&id| node(id)).map(|id| debugger.step_of(id));
        debugger.breakpoints = steps.map(|step| document.steps[step - 1]).collect();
        debugger.go_to(match self.debugger.current().and_then(node) {
            _ if self.debugger.is_finished() => usize::MAX,
            Some(current) => debugger.step_of(current),
            None => self.debugger.position(),
        });
        (self.debugger, self.document, self.inquiry) = (debugger, document, None);
        self.jobs.request.want(None);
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
        self.jobs.facts.current().map(|facts| &**facts)
    }

    /// Whether the selected row has a value to show.
    pub fn shows_value(&self) -> bool {
        self.selected().host.is_none() && self.debugger.is_evaluated(self.outline.cursor().node)
    }

    /// What the graph lights up.
    pub fn witness(&self) -> Option<&Shared<Witness>> {
        match &self.inquiry {
            _ if self.selected().host.is_some() => None,
            Some(inquiry) => inquiry.witness.as_ref(),
            None => self.facts()?.witness.as_ref(),
        }
    }

    /// Takes up `regions`, and asks for whatever the panes now lack.
    pub(super) fn refresh(&mut self, regions: Regions) {
        self.regions = regions;
        if !regions.tree.is_empty() {
            self.outline.height = inside(regions.tree).height.into();
        }
        let (document, place) = (self.document.clone(), self.outline.cursor());
        if self.graph.place.replace(place) != Some(place) {
            self.graph.leave_node();
            self.values_corner = (0, 0);
        }
        self.jobs.evaluation.want(Some(Evaluate { document, problem: self.problem }));
        let evaluation = self.jobs.evaluation.current().cloned().filter(|_| self.shows_value());
        let examine = evaluation.map(|evaluation| Examine { evaluation, node: place.node });
        self.jobs.pairs.want(examine.clone().filter(|_| self.shows_distances()).map(Summarize));
        self.jobs.facts.want(examine);

        let shows = |view| self.graph.view == view && !inside(regions.graph).is_empty();
        let [picture, matrix, edges] = View::ALL.map(shows);
        self.request_picture(picture);
        self.request_matrix(matrix);
        self.request_edges(edges);
    }

    /// Whether the selected node has distances, as far as is known.
    pub fn shows_distances(&self) -> bool {
        let has_finding = |evaluation: &Evaluation| evaluation.steps.has_finding(self.selected().node);
        self.problem.about().has_pairs && self.shows_value() && !self.evaluation().is_some_and(has_finding)
    }
}
