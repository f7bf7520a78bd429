//! Patterns that are given by groups, and the groups of an expression's vertices and edges.

use std::sync::{Arc, OnceLock};

use super::draft::BuildError;
use super::{Expression, Node, Pattern, VertexId};
use crate::graph::groups::{Degree, GroupTable, Groups};
use crate::graph::{Adjacency, Names};
use crate::progress::Effort;
use crate::text::grouped;
use crate::weight::Units;

/// A pattern in which two keys are adjacent if some group holds both.
#[derive(Clone, Debug)]
pub struct GroupPattern {
    pub(super) keys: Names,
    table: Arc<GroupTable>,
    /// The weight of every edge, if the expression has edge weights.
    pub(super) weight: Option<Units>,
    /// For each key, how many vertices are substituted for its neighbours. `count_group_edges` fills this in
    /// once, as the expression is built.
    degrees: Arc<[Degree]>,
    few_arcs: OnceLock<Option<Adjacency>>,
}

impl GroupPattern {
    pub(super) fn new(keys: Names, table: GroupTable, weight: Option<Units>) -> Self {
        Self { keys, table: table.into(), weight, degrees: Arc::default(), few_arcs: OnceLock::new() }
    }

    /// A copy whose groups hold only the keys that `is_kept` marks. The other keys stay, but are isolated.
    pub(super) fn with_only(&self, is_kept: &[bool]) -> Self {
        let groups = self.groups().filtered(|membership| is_kept[membership.key as usize]);
        let table = GroupTable { groups, names: self.table.names.clone() }.into();
        Self { table, few_arcs: OnceLock::new(), ..self.clone() }
    }

    pub(super) fn weigh(&mut self, weight: Option<Units>) {
        (self.weight, self.few_arcs) = (weight, OnceLock::new());
    }

    pub fn groups(&self) -> &Groups {
        &self.table.groups
    }

    /// The name of each group. One that was given none goes by its number from 1.
    pub fn names(&self) -> &Names {
        &self.table.names
    }

    /// The weight of every edge.
    pub fn units(&self) -> Units {
        self.weight.unwrap_or(0)
    }

    /// How many vertices the graphs of the neighbours of `key` have.
    pub fn degree(&self, key: u32) -> Degree {
        self.degrees[key as usize]
    }

    /// Its arcs, if listing them takes hardly any memory.
    pub(super) fn few_arcs(&self) -> Option<&Adjacency> {
        let list = || {
            let mut arcs = self.groups().list_edges();
            arcs.weigh_alike(self.weight);
            arcs
        };
        let most = (16 * self.groups().membership_count() as u64).min(1 << 20);
        self.few_arcs.get_or_init(|| (self.groups().pair_count() <= most).then(list)).as_ref()
    }
}

impl<'e> Node<'e> {
    /// Its pattern, if it is a substitution whose pattern is given by groups.
    pub(crate) fn group_pattern(self) -> Option<&'e GroupPattern> {
        self.pattern()?.by_groups()
    }
}

impl Expression {
    /// The name of a group that makes the edge between two vertices, if they are adjacent and some group does.
    /// In an expression that was read from a table of groups, every edge has one.
    ///
    /// ```
    /// let text = "expression: {subst: {p: a, q: b, r: c}, groups: {choir: [p, q], chess: [q, r]}}";
    /// let expression = graphexpr::Instance::parse(text)?.expression;
    /// let [a, b, c] = ["a", "b", "c"].map(|name| expression.find(name).unwrap());
    /// assert_eq!([expression.edge_group(b, c), expression.edge_group(a, c)], [Some("chess"), None]);
    /// # Ok::<(), graphexpr::InputError>(())
    /// ```
    pub fn edge_group(&self, u: VertexId, v: VertexId) -> Option<&str> {
        self.has_arc(u, v).then_some(())?;
        let node = self.meeting_node(u, v);
        let (table, [one, other]) = match &self.provenance.table {
            Some(table) => (table, [u.0, v.0]),
            None => (&node.group_pattern()?.table, [u, v].map(|end| node.child_position_of(end) as u32)),
        };
        Some(table.names.get(table.groups.shared_group(one, other)? as usize))
    }

    /// The names of the groups that `vertex` is in. They come from the table that the expression was read
    /// from, if there is one. Otherwise each pattern above the vertex gives the groups of the key that holds
    /// it.
    pub(crate) fn groups_of(&self, vertex: VertexId) -> Vec<&str> {
        fn names(table: &GroupTable, key: u32) -> impl Iterator<Item = &str> {
            table.groups.groups_of(key).iter().map(|&group| table.names.get(group as usize))
        }
        if let Some(table) = &self.provenance.table {
            return names(table, vertex.0).collect();
        }
        let above = std::iter::successors(Some(self.home(vertex)), |node| node.parent());
        let own =
            |node| Some(names(&Node::group_pattern(node)?.table, node.child_position_of(vertex) as u32));
        above.take_while(|_| self.has_groups()).filter_map(own).flatten().collect()
    }

    /// Whether it was read from a table of groups, or has a pattern that is given by groups.
    pub(crate) fn has_groups(&self) -> bool {
        self.provenance.table.is_some() || self.group_patterns().next().is_some()
    }

    pub(crate) fn group_patterns(&self) -> impl Iterator<Item = &GroupPattern> {
        self.patterns.iter().filter_map(Pattern::by_groups)
    }

    /// Counts the neighbours of every key in the patterns that are given by groups. This is the only part of
    /// building an expression that may take more than linear time. The copies of a part share their pattern,
    /// so it is counted once.
    pub(super) fn count_group_edges(&mut self, effort: &Effort) -> Result<(), BuildError> {
        let nodes = self.root().subtree().take(if self.has_groups() { usize::MAX } else { 0 });
        let ids: Vec<_> = nodes.filter(|node| node.group_pattern().is_some()).map(Node::id).collect();
        let mut steps = 0;
        for id in ids {
            let node = self.node(id);
            let Some(pattern) = node.group_pattern().filter(|pattern| pattern.degrees.is_empty()) else {
                continue;
            };
            steps += pattern.groups().degree_steps();
            if steps > effort.most_steps {
                let (steps, limit) = (grouped(steps), grouped(effort.most_steps));
                let message = format!(
                    "counting the edges that the groups make would take about {steps} steps, past the limit of {limit}"
                );
                return Err(BuildError::too_long(node.origin(), message));
            }
            let sizes: Vec<u64> = node.children().map(|child| child.vertex_count() as u64).collect();
            let degrees = pattern.groups().degrees(&sizes, &effort.progress);
            let degrees = degrees.map_err(|stopped| BuildError::new(node.origin(), stopped.to_string()))?;
            let index = node.detail();
            self.patterns[index].by_groups_mut().expect("it was just read").degrees = degrees.into();
        }
        Ok(())
    }
}
