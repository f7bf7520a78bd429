//! The expression of a table of groups. Building it takes near-linear time, apart from counting its edges.
//!
//! The root is the union of the components. A component that lies within a single group becomes a join. Any
//! other becomes a substitution whose pattern is given by groups, and in which members with the same groups
//! are joined and share one key.

use std::sync::Arc;

use super::assemble::NewNode;
use super::draft::{BuildError, Word};
use super::{Expression, GroupPattern, NodeId, Operation, Pattern, VertexId};
use crate::graph::groups::{GroupTable, Part};
use crate::graph::{Graph, Names};
use crate::progress::Effort;

/// The expression of a table, which has the members in another order than the file.
#[derive(Debug)]
pub struct Projection {
    /// The expression. It keeps the table, so that it can name the groups of its vertices and edges.
    pub expression: Expression,
    /// Every vertex, in the order of the file.
    pub file_order: Vec<VertexId>,
}

impl Projection {
    /// The graph in which two of the `members` are adjacent if they share a group in `table`.
    pub(crate) fn new(members: &Graph, table: &GroupTable, effort: &Effort) -> Result<Self, BuildError> {
        let expression = Expression::without_nodes(false);
        let mut tree = Tree { members, table, expression, placed: Vec::new() };
        let roots: Vec<NodeId> = table.groups.parts().into_iter().map(|part| tree.add(part)).collect();
        if roots.len() != 1 {
            tree.append(if roots.is_empty() { Operation::Empty } else { Operation::Union }, &roots, 0);
        }
        let Tree { mut expression, placed, .. } = tree;
        let mut file_order = vec![VertexId(0); placed.len()];
        (0..).zip(&placed).for_each(|(vertex, &member)| file_order[member as usize] = VertexId(vertex));
        expression.weights = members.weights.reordered(&placed);
        expression.count_group_edges(effort)?;
        expression.seal();
        expression.provenance.table =
            Some(Arc::new(table.renumbered(|member| file_order[member as usize].0)));
        Ok(Self { expression, file_order })
    }
}

/// The expression while it is being built.
struct Tree<'a> {
    members: &'a Graph,
    table: &'a GroupTable,
    expression: Expression,
    /// For each vertex so far, its number as a member of the table.
    placed: Vec<u32>,
}

impl Tree<'_> {
    fn add(&mut self, part: Part) -> NodeId {
        let Self { members, table, .. } = *self;
        match part {
            Part::Alone(member) => self.join(&[member], []),
            Part::Clique(group) => self.join(table.groups.keys_in(group), [group]),
            Part::Mixed { twins, numbers, groups } => {
                let own_groups =
                    |key| groups.groups_of(key).iter().map(|&position| numbers[position as usize]);
                let children: Vec<NodeId> =
                    (0..).zip(&twins).map(|(key, class)| self.join(class, own_groups(key))).collect();
                // Each class of twins needs a distinct key, and the name of its first member is one.
                let keys = twins.iter().map(|class| members.name(class[0] as usize)).collect();
                let names: Names = numbers.iter().map(|&group| table.names.get(group as usize)).collect();
                let pattern = GroupPattern::new(keys, GroupTable { groups, names }, None);
                self.expression.patterns.push(Pattern::from_groups(pattern));
                self.append(Operation::Substitution, &children, self.expression.patterns.len() as u32 - 1)
            }
        }
    }

    /// One member alone, or the join of several, which is labelled with the `groups` that they share.
    fn join(&mut self, members: &[u32], groups: impl IntoIterator<Item = u32>) -> NodeId {
        const MOST_NAMED: usize = 4;
        let nodes: Vec<NodeId> =
            self.expression.append_vertices(members.len() as u32, false, Word::NOWHERE).collect();
        for (&member, &node) in members.iter().zip(&nodes) {
            self.expression.names.push(self.members.name(member as usize));
            self.members
                .label(member as usize)
                .into_iter()
                .for_each(|label| self.expression.label(node, label));
        }
        self.placed.extend(members);
        if let [only] = nodes[..] {
            return only;
        }
        let name = |(position, group)| {
            if position < MOST_NAMED { self.table.names.get(group as usize) } else { "…" }
        };
        let label: Vec<&str> = groups.into_iter().enumerate().take(MOST_NAMED + 1).map(name).collect();
        let label = label.join(" & ");
        let join = self.append(Operation::Join, &nodes, 0);
        self.expression.label(join, &label);
        join
    }

    fn append(&mut self, operation: Operation, children: &[NodeId], detail: u32) -> NodeId {
        self.expression.append(NewNode { children, detail, ..NewNode::leaf(operation, Word::NOWHERE) })
    }
}
