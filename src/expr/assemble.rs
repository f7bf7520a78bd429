//! Appending nodes to an expression, children first.

use super::draft::Word;
use super::records::{LEAST_RUN, Record};
use super::{Expression, NodeId, Operation};

/// A node to append. The fields mean what they do in `Record`.
pub(super) struct NewNode<'a> {
    pub operation: Operation,
    pub children: &'a [NodeId],
    pub detail: u32,
    pub implicit: bool,
    pub origin: Word,
}

impl NewNode<'_> {
    pub fn leaf(operation: Operation, origin: Word) -> Self {
        Self { operation, children: &[], detail: 0, implicit: false, origin }
    }
}

impl Expression {
    /// Appends a node whose children are the most recently appended subexpressions. If the node makes a
    /// vertex, the caller must add that vertex's name.
    #[inline]
    pub(super) fn append(&mut self, new: NewNode<'_>) -> NodeId {
        self.append_alike(new, 1)
    }

    /// Appends `count` single vertices that will have one parent, and returns their nodes.
    pub(super) fn append_vertices(
        &mut self,
        count: u32,
        implicit: bool,
        origin: Word,
    ) -> impl Iterator<Item = NodeId> + use<> {
        let first = self.records.node_count();
        let (records, each) = if count >= LEAST_RUN { (1, count) } else { (count, 1) };
        for _ in 0..records {
            self.append_alike(NewNode { implicit, ..NewNode::leaf(Operation::Vertex, origin) }, each);
        }
        (first..first + count).map(NodeId)
    }

    /// Appends one record that stands for `count` nodes, and returns the first of them. A `count` above 1 is
    /// a run of single vertices.
    #[inline]
    fn append_alike(&mut self, new: NewNode<'_>, count: u32) -> NodeId {
        let id = NodeId(self.records.node_count());
        let (first_node, first_vertex) = match new.children.first().map(|&first| self.node(first)) {
            Some(first) => (NodeId(first.node_range().start), first.vertex_range().start),
            None => (id, self.homes.len() as u32),
        };
        let makes_vertex = matches!(new.operation, Operation::Vertex | Operation::Increment);
        let vertices = first_vertex..self.homes.len() as u32 + u32::from(makes_vertex);
        if makes_vertex {
            self.homes.extend((id.0..id.0 + count).map(NodeId));
        }
        for &child in new.children {
            self.records.get_mut(child).parent = id;
        }
        self.children.extend_from_slice(new.children);
        let record = Record {
            operation: new.operation,
            implicit: new.implicit,
            parent: id,
            jump: id,
            depth: 0,
            first_node,
            vertices,
            children_end: self.children.len() as u32,
            detail: new.detail,
            origin: new.origin,
            edge_count: 0,
        };
        self.records.push(record, count);
        id
    }

    /// Gives `node` a label. Nodes must be labelled in ascending order.
    pub(super) fn label(&mut self, node: NodeId, label: &str) {
        self.labelled.push(node);
        self.labels.push(label);
    }

    /// Computes what can be known only once the tree is complete: each node's edge count, depth and jump
    /// pointer, and the pruned form of each pattern that has an empty child.
    pub(super) fn seal(&mut self) {
        for id in (0..self.records.node_count()).map(NodeId) {
            let node = self.node(id);
            if matches!(node.operation(), Operation::Vertex | Operation::Empty) {
                continue;
            }
            let children = || node.children().take(if node.has_only_vertices() { 0 } else { usize::MAX });
            let edge_count = children().map(|child| child.edge_count()).sum::<u64>() + node.own_edge_count();
            if node.pattern().is_some() && children().any(|child| child.vertex_count() == 0) {
                let is_live: Vec<bool> = node.children().map(|child| child.vertex_count() > 0).collect();
                let pattern = node.detail();
                self.patterns[pattern].prune(&is_live);
            }
            self.records.get_mut(id).edge_count = edge_count;
        }
        // Skew-binary jump pointers, set from the root down. If the parent's jump and the jump after it are
        // equally long, a node jumps to where the second one ends. Otherwise it jumps to its parent.
        for slot in (0..self.records.stored.len() - 1).rev() {
            let parent_id = self.records.stored[slot].parent;
            let parent = self.records.get(parent_id);
            let far = self.records.get(parent.jump);
            let farther = self.records.get(far.jump);
            let merges = parent.depth - far.depth == far.depth - farther.depth;
            let (jump, depth) = (if merges { far.jump } else { parent_id }, parent.depth + 1);
            self.records.stored[slot].jump = jump;
            self.records.stored[slot].depth = depth;
        }
    }
}
