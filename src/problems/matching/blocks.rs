//! The graph of an expression as nested blocks of vertices, and links between them.
//!
//! A *block* is a vertex, or a *bundle*: a range of vertices. A *link* stands for all edges between two
//! blocks. The join of a, b, c and d has the bundles ab and cd, and the links a – b, c – d and ab – cd.
//! A pattern that is given by groups keeps its groups, whose keys become blocks. So the number of blocks,
//! links and memberships is linear in the size of the expression.

use std::borrow::Cow;
use std::ops::Range;

use super::forest::NONE;
use crate::expr::{Edges, Node, Operation};
use crate::graph::Adjacency;
use crate::graph::groups::{Groups, Membership};

/// The blocks of one subexpression. Its vertices are numbered from 0, and the bundles come after them.
pub(super) struct Blocks<'e> {
    pub vertex_count: u32,
    pub links: Cow<'e, Adjacency>,
    /// Groups whose keys are blocks: every two blocks in one group are linked. `None` if there are no groups.
    pub groups: Option<Groups>,
    /// The blocks directly inside each block.
    pub members: Adjacency,
    /// The bundle directly around each block. A plain graph has none, and leaves this empty.
    around: Vec<u32>,
    /// The vertices of each bundle.
    spans: Vec<Range<u32>>,
}

/// The edges among the `arcs` of a pattern of `node`, whatever their directions.
pub(super) fn undirected<'e>(node: Node<'e>, arcs: &'e Adjacency) -> Cow<'e, Adjacency> {
    if node.expression().is_directed() { Cow::Owned(arcs.symmetric()) } else { Cow::Borrowed(arcs) }
}

/// The undirected edges of `node`, if it is a pattern of listed edges whose children are single vertices, as
/// the expression of a graph file is.
pub(super) fn plain_graph(node: Node<'_>) -> Option<Cow<'_, Adjacency>> {
    let is_plain = node.children().len() == node.vertex_count()
        && (node.subtree().len() == node.vertex_count() + 1
            || node.children().all(|child| child.vertex_count() == 1));
    node.pattern()?.listed().filter(|_| is_plain).map(|arcs| undirected(node, arcs))
}

impl<'e> Blocks<'e> {
    pub fn of(root: Node<'e>) -> Self {
        let vertex_count = root.vertex_count() as u32;
        if let Some(links) = plain_graph(root) {
            let members = Adjacency::default();
            return Self {
                vertex_count,
                links,
                groups: None,
                members,
                around: Vec::new(),
                spans: Vec::new(),
            };
        }
        let mut nesting = Nesting {
            first_vertex: root.vertex_range().start,
            first_node: root.node_range().start as usize,
            around_node: vec![NONE; root.node_range().len()],
            around: vec![NONE; root.vertex_count()],
            spans: Vec::new(),
            links: Vec::new(),
            memberships: Vec::new(),
        };
        root.subtree().rev().for_each(|node| nesting.add(node));
        let Nesting { around, spans, links, memberships, .. } = nesting;
        let groups = memberships
            .last()
            .map(|last| Groups::new(around.len(), last.group as usize + 1, memberships.iter().copied()));
        let nested = around.iter().copied().zip(0..).filter(|&(bundle, _)| bundle != NONE);
        let members = Adjacency::from_arcs(around.len(), nested);
        let links = Cow::Owned(Adjacency::from_edges(around.len(), links.iter().map(|&[a, b]| (a, b))));
        Self { vertex_count, links, groups, members, around, spans }
    }

    pub fn bundle_count(&self) -> usize {
        self.spans.len()
    }

    /// The position of `block` among the bundles, unless it is a vertex.
    #[inline]
    pub fn bundle_index(&self, block: u32) -> Option<usize> {
        block.checked_sub(self.vertex_count).map(|index| index as usize)
    }

    #[inline]
    pub fn around(&self, block: u32) -> Option<u32> {
        self.around.get(block as usize).copied().filter(|&bundle| bundle != NONE)
    }

    #[inline]
    pub fn span(&self, block: u32) -> Range<u32> {
        self.bundle_index(block).map_or(block..block + 1, |index| self.spans[index].clone())
    }
}

/// Makes the blocks, from the root down. Only a child of a substitution or a half of a join becomes a bundle.
struct Nesting {
    first_vertex: u32,
    first_node: usize,
    /// For each node, the smallest bundle that holds all its vertices.
    around_node: Vec<u32>,
    around: Vec<u32>,
    spans: Vec<Range<u32>>,
    links: Vec<[u32; 2]>,
    memberships: Vec<Membership>,
}

impl Nesting {
    fn add(&mut self, node: Node<'_>) {
        let (around, first) = (self.around_node[node.id().index() - self.first_node], self.first_vertex);
        node.child_ids().iter().for_each(|child| self.around_node[child.index() - self.first_node] = around);
        if let Some(vertex) = node.vertex() {
            self.around[(vertex.0 - first) as usize] = around;
        }
        if let Some(new) = node.increment() {
            let tails = if node.expression().is_directed() { new.tails } else { &[] };
            self.links.extend(new.heads.iter().chain(tails).map(|u| [new.vertex.0 - first, u.0 - first]));
        } else if let Some(pattern) = node.pattern() {
            let blocks: Vec<u32> = node.children().map(|child| self.block(&[child], around)).collect();
            match pattern.live().edges() {
                Edges::Listed(arcs) => {
                    let arcs = arcs.arcs().filter(|(i, j)| i < j || node.expression().is_directed());
                    self.links.extend(arcs.map(|(i, j)| [blocks[i as usize], blocks[j as usize]]));
                }
                Edges::Grouped(pattern) => {
                    for keys in pattern.groups().all().filter(|keys| keys.len() > 1) {
                        let group = self.memberships.last().map_or(0, |last| last.group + 1);
                        self.memberships
                            .extend(keys.iter().map(|&key| Membership { key: blocks[key as usize], group }));
                    }
                }
            }
        } else if matches!(node.operation(), Operation::Join | Operation::Order) {
            let children: Vec<Node<'_>> = node.children().filter(|child| child.vertex_count() > 0).collect();
            self.link_halves(&children, around);
        }
    }

    /// Links the first half of a join's `children` to the second, and does the same within each half. The
    /// depth of this recursion is the logarithm of the number of children.
    fn link_halves(&mut self, children: &[Node<'_>], around: u32) {
        if children.len() > 1 {
            let link = <[_; 2]>::from(children.split_at(children.len() / 2)).map(|half| {
                let block = self.block(half, around);
                self.link_halves(half, block);
                block
            });
            self.links.push(link);
        }
    }

    /// The block of some consecutive `siblings`, or [`NONE`] if they have no vertex. If they have several,
    /// this makes a new bundle inside the bundle `around`.
    fn block(&mut self, siblings: &[Node<'_>], around: u32) -> u32 {
        let start = siblings[0].vertex_range().start - self.first_vertex;
        let end = siblings[siblings.len() - 1].vertex_range().end - self.first_vertex;
        match end - start {
            0 => NONE,
            1 => start,
            _ => {
                let bundle = self.around.len() as u32;
                self.around.push(around);
                self.spans.push(start..end);
                siblings
                    .iter()
                    .for_each(|node| self.around_node[node.id().index() - self.first_node] = bundle);
                bundle
            }
        }
    }
}
