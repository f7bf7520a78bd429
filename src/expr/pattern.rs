//! The graph that a substitution replaces the vertices of.

use std::sync::Arc;

use super::Expression;
use crate::graph::{Adjacency, Names};
use crate::weight::{Scale, Units};

/// The pattern of a substitution. Its vertex `i` is replaced by the node's child `i`.
///
/// ```
/// let mut builder = graphexpr::Builder::undirected();
/// let modules = ["left", "right"].map(|key| (key, builder.independent(3, key)));
/// let root = builder.substitution(modules, [("left", "right")]);
/// let expression = builder.finish(root)?;
///
/// let pattern = expression.root().pattern().unwrap();
/// assert_eq!((pattern.vertex_count(), pattern.key(1)), (2, "right"));
/// assert_eq!(expression.root().edge_count(), 9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pattern {
    arcs: Arc<Adjacency>,
    form: Form,
    /// The same less the arcs at keys whose graph is empty, if there are such keys.
    pruned: Option<Box<Self>>,
}

#[derive(Clone, Debug)]
enum Form {
    Edges { keys: Names },
    TreeDepth(Box<Expression>),
}

impl Pattern {
    pub(super) fn from_edges(keys: Names, arcs: Adjacency) -> Self {
        Self { arcs: arcs.into(), form: Form::Edges { keys }, pruned: None }
    }

    pub(super) fn from_tree_depth(expression: Expression) -> Self {
        Self {
            arcs: expression.root().weighted_arcs().into(),
            form: Form::TreeDepth(Box::new(expression)),
            pruned: None,
        }
    }

    /// Records which keys are replaced by a graph with vertices.
    pub(super) fn prune(&mut self, is_live: &[bool]) {
        let keep = |tail: u32, head: u32| is_live[tail as usize] && is_live[head as usize];
        let pruned = match &self.form {
            Form::Edges { keys } => Self::from_edges(keys.clone(), self.arcs.filtered(keep)),
            Form::TreeDepth(expression) => Self::from_tree_depth(expression.with_increment_arcs(keep)),
        };
        self.pruned = Some(Box::new(pruned));
    }

    /// The pattern in which a key with an empty graph is isolated, so no path runs through it.
    pub(crate) fn live(&self) -> &Self {
        self.pruned.as_deref().unwrap_or(self)
    }

    /// The underlying undirected pattern, or each edge as two arcs.
    pub(super) fn with_direction(&self, directed: bool) -> Self {
        match &self.form {
            Form::Edges { .. } if directed => self.clone(),
            Form::Edges { keys } => Self::from_edges(keys.clone(), self.arcs.symmetric()),
            Form::TreeDepth(expression) => Self::from_tree_depth(expression.with_direction(directed)),
        }
    }

    pub(super) fn convert_weights(&mut self, scale: Scale, convert: &dyn Fn(Units) -> Units) {
        Arc::make_mut(&mut self.arcs).convert_weights(convert);
        if let Form::TreeDepth(expression) = &mut self.form {
            expression.convert_edge_weights(scale, convert);
        }
        self.pruned.iter_mut().for_each(|pruned| pruned.convert_weights(scale, convert));
    }

    pub(super) fn weigh_alike(&mut self, units: Option<Units>) {
        Arc::make_mut(&mut self.arcs).weigh_alike(units);
        if let Form::TreeDepth(expression) = &mut self.form {
            expression.weigh_edges_alike(units);
        }
        self.pruned.iter_mut().for_each(|pruned| pruned.weigh_alike(units));
    }

    /// How many vertices it has.
    pub fn vertex_count(&self) -> usize {
        self.arcs.vertex_count()
    }

    /// The name of its vertex `index`.
    pub fn key(&self, index: usize) -> &str {
        self.keys().get(index)
    }

    /// The tree-depth expression that gives it, unless it is given edge by edge. That
    /// expression's vertex with index `i` is the pattern's vertex `i`.
    pub fn tree_depth_expression(&self) -> Option<&Expression> {
        match &self.form {
            Form::Edges { .. } => None,
            Form::TreeDepth(expression) => Some(expression),
        }
    }

    pub(crate) fn keys(&self) -> &Names {
        match &self.form {
            Form::Edges { keys } => keys,
            Form::TreeDepth(expression) => expression.names(),
        }
    }

    /// Its arcs, in whichever form it is given; both directions of each edge if undirected.
    pub(crate) fn arcs(&self) -> &Adjacency {
        &self.arcs
    }

    /// [`Self::arcs`], to keep without a copy.
    pub(crate) fn shared_arcs(&self) -> &Arc<Adjacency> {
        &self.arcs
    }
}
