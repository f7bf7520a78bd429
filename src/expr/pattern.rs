//! The graph that a substitution replaces the vertices of.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Expression, GroupPattern};
use crate::graph::{Adjacency, Names};
use crate::weight::{Scale, Units};

/// The pattern of a substitution. Its vertex `i` is replaced by the node's child `i`. It is given by
/// its edges, by a tree-depth expression, or by groups.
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
    form: Form,
    /// If some keys are replaced by the empty graph: this pattern without the arcs at those keys.
    pruned: Option<Box<Self>>,
}

#[derive(Clone, Debug)]
enum Form {
    Edges { keys: Names, arcs: Arc<Adjacency> },
    TreeDepth { expression: Box<Expression>, arcs: Arc<Adjacency> },
    Groups(Box<GroupPattern>),
}

/// How a pattern stores its edges. An algorithm that must be fast has a routine for each form.
#[derive(Clone, Copy)]
pub(crate) enum Edges<'p> {
    /// One by one, and both directions of each if undirected.
    Listed(&'p Arc<Adjacency>),
    /// As groups, whose edges may be far too many to list.
    Grouped(&'p GroupPattern),
}

impl Pattern {
    pub(super) fn from_edges(keys: Names, arcs: Adjacency) -> Self {
        Self { form: Form::Edges { keys, arcs: arcs.into() }, pruned: None }
    }

    pub(super) fn from_tree_depth(expression: Expression) -> Self {
        let arcs = expression.root().weighted_arcs().into();
        Self { form: Form::TreeDepth { expression: Box::new(expression), arcs }, pruned: None }
    }

    pub(super) fn from_groups(groups: GroupPattern) -> Self {
        Self { form: Form::Groups(Box::new(groups)), pruned: None }
    }

    /// Builds the pruned pattern. `is_live` tells which keys are replaced by a graph with vertices.
    pub(super) fn prune(&mut self, is_live: &[bool]) {
        let keep = |tail: u32, head: u32| is_live[tail as usize] && is_live[head as usize];
        let pruned = match &self.form {
            Form::Edges { keys, arcs } => Self::from_edges(keys.clone(), arcs.filtered(keep)),
            Form::TreeDepth { expression, .. } => Self::from_tree_depth(expression.with_increment_arcs(keep)),
            Form::Groups(groups) => Self::from_groups(groups.with_only(is_live)),
        };
        self.pruned = Some(Box::new(pruned));
    }

    /// The pattern in which a key with an empty graph is isolated, so no path runs through it.
    pub(crate) fn live(&self) -> &Self {
        self.pruned.as_deref().unwrap_or(self)
    }

    /// The pattern made undirected; or, if `directed`, with each edge as two arcs.
    pub(super) fn with_direction(&self, directed: bool) -> Self {
        match &self.form {
            Form::Edges { keys, arcs } if !directed => Self::from_edges(keys.clone(), arcs.symmetric()),
            Form::TreeDepth { expression, .. } => Self::from_tree_depth(expression.with_direction(directed)),
            _ => self.clone(),
        }
    }

    pub(super) fn convert_weights(&mut self, scale: Scale, convert: &dyn Fn(Units) -> Units) {
        match &mut self.form {
            Form::Edges { arcs, .. } => Arc::make_mut(arcs).convert_weights(convert),
            Form::TreeDepth { expression, arcs } => {
                Arc::make_mut(arcs).convert_weights(convert);
                expression.convert_edge_weights(scale, convert);
            }
            Form::Groups(groups) => groups.weigh(groups.weight.map(convert)),
        }
        self.pruned.iter_mut().for_each(|pruned| pruned.convert_weights(scale, convert));
    }

    pub(super) fn weigh_alike(&mut self, units: Option<Units>) {
        match &mut self.form {
            Form::Edges { arcs, .. } => Arc::make_mut(arcs).weigh_alike(units),
            Form::TreeDepth { expression, arcs } => {
                Arc::make_mut(arcs).weigh_alike(units);
                expression.weigh_edges_alike(units);
            }
            Form::Groups(groups) => groups.weigh(units),
        }
        self.pruned.iter_mut().for_each(|pruned| pruned.weigh_alike(units));
    }

    /// How many vertices it has.
    pub fn vertex_count(&self) -> usize {
        self.keys().len()
    }

    /// The name of its vertex `index`.
    pub fn key(&self, index: usize) -> &str {
        self.keys().get(index)
    }

    /// The tree-depth expression that gives it, unless it is given by edges or by groups. That
    /// expression's vertex with index `i` is the pattern's vertex `i`.
    pub fn tree_depth_expression(&self) -> Option<&Expression> {
        if let Form::TreeDepth { expression, .. } = &self.form { Some(expression) } else { None }
    }

    pub(crate) fn by_groups(&self) -> Option<&GroupPattern> {
        if let Form::Groups(groups) = &self.form { Some(groups) } else { None }
    }

    pub(super) fn by_groups_mut(&mut self) -> Option<&mut GroupPattern> {
        if let Form::Groups(groups) = &mut self.form { Some(groups) } else { None }
    }

    pub(crate) fn keys(&self) -> &Names {
        match &self.form {
            Form::Edges { keys, .. } => keys,
            Form::TreeDepth { expression, .. } => expression.names(),
            Form::Groups(groups) => &groups.keys,
        }
    }

    #[inline]
    pub(crate) fn edges(&self) -> Edges<'_> {
        match &self.form {
            Form::Edges { arcs, .. } | Form::TreeDepth { arcs, .. } => Edges::Listed(arcs),
            Form::Groups(groups) => Edges::Grouped(groups),
        }
    }

    /// Its arcs, unless it is given by groups.
    pub(crate) fn listed(&self) -> Option<&Arc<Adjacency>> {
        if let Edges::Listed(arcs) = self.edges() { Some(arcs) } else { None }
    }

    /// Its arcs, unless it is given by groups that make too many to list.
    pub(crate) fn few_arcs(&self) -> Option<&Adjacency> {
        match self.edges() {
            Edges::Listed(arcs) => Some(arcs),
            Edges::Grouped(groups) => groups.few_arcs(),
        }
    }

    /// The weight of the arc from the key `tail` to the key `head`, if there is that arc.
    pub(crate) fn weight(&self, tail: u32, head: u32) -> Option<Units> {
        match self.edges() {
            Edges::Listed(arcs) => arcs.weight(tail, head),
            Edges::Grouped(grouped) => grouped.groups().shared_group(tail, head).map(|_| grouped.units()),
        }
    }

    /// The keys that `tail` has an arc to, ascending.
    pub(crate) fn heads(&self, tail: u32) -> Cow<'_, [u32]> {
        match self.edges() {
            Edges::Listed(arcs) => arcs.heads(tail).into(),
            Edges::Grouped(grouped) => grouped.groups().neighbors(tail, 0).into(),
        }
    }

    /// Its arcs with their weights, made lazily. Unless it is `directed`, each edge comes once.
    pub(crate) fn weighted_edges(&self, directed: bool) -> impl Iterator<Item = (u32, u32, Units)> + Clone {
        let listed = self.listed().into_iter().flat_map(|arcs| arcs.weighted_arcs());
        let grouped = self.by_groups().into_iter().flat_map(move |grouped| {
            (0..self.vertex_count() as u32).flat_map(move |tail| {
                let heads = grouped.groups().neighbors(tail, if directed { 0 } else { tail });
                heads.into_iter().map(move |head| (tail, head, grouped.units()))
            })
        });
        listed.filter(move |(tail, head, _)| directed || tail < head).chain(grouped)
    }

    /// The weights that it stores: none, one for each arc, or one for all arcs.
    pub(crate) fn weights(&self) -> &[Units] {
        match self.edges() {
            Edges::Listed(arcs) => arcs.weights(),
            Edges::Grouped(grouped) => grouped.weight.as_slice(),
        }
    }

    /// How much the pattern stores: its number of listed arcs, or twice its number of group memberships.
    pub(crate) fn size(&self) -> usize {
        match self.edges() {
            Edges::Listed(arcs) => arcs.arc_count(),
            Edges::Grouped(grouped) => 2 * grouped.groups().membership_count(),
        }
    }
}
