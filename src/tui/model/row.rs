//! The rows of the expression tree, and the moves between them.
//!
//! No list of rows is built, since there may be millions. A row's neighbours are worked out from the nodes'
//! post-order numbers, in at most logarithmic time.
//!
//! Most rows are nodes of the expression. There are two more kinds. The nodes of a tree-depth pattern have
//! rows under their substitution, before its children. And a long run of increments has one extra row, which
//! holds the increments as a flat list: see the module `run`.

use std::iter;
use std::ops::Range;

use super::run::{Run, longest};
use crate::expr::{Expression, Node, NodeId, Operation};

/// Identifies a row without borrowing the expression. Row ids are ordered so that the descendants of a row
/// are a range, which ends just before the row's own id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RowId {
    /// The row's node. For a row of a pattern, it is the substitution that has the pattern.
    pub node: NodeId,
    part: Part,
    is_list: bool,
}

/// Whether a row id means a node within the pattern of its `node`, or that node itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    InPattern(NodeId),
    Whole,
}

/// A node of the expression, or of a tree-depth pattern in it.
#[derive(Clone, Copy)]
pub struct Row<'e> {
    pub node: Node<'e>,
    /// The substitution whose pattern `node` belongs to.
    pub host: Option<Node<'e>>,
    /// Whether this is the extra row that holds the list of a [`Run`]. Then `node` is the list's first item.
    pub is_list: bool,
}

/// What a row is to a [`Run`].
enum Role<'e> {
    Top(Run<'e>),
    List(Run<'e>),
    Item(Run<'e>),
    Other,
}

impl From<NodeId> for RowId {
    fn from(node: NodeId) -> Self {
        Self { node, part: Part::Whole, is_list: false }
    }
}

impl RowId {
    /// The row that this id names. A pattern node or a list that does not exist in `expression`, as may
    /// happen after an edit, falls back to a plain row.
    pub fn row(self, expression: &Expression) -> Row<'_> {
        let node = expression.node(self.node);
        let row = match (self.part, node.tree_depth_pattern()) {
            (Part::InPattern(inner), Some(pattern)) if inner.index() < pattern.node_count() => {
                Row { host: Some(node), ..pattern.node(inner).into() }
            }
            _ => Row::from(node),
        };
        let heads_a_list = || Run::of(row.node).is_some_and(|run| run.top.id().0 == row.node.id().0 + 1);
        Row { is_list: self.is_list && heads_a_list(), ..row }
    }

    /// The same row id for another `node`. A row of a pattern keeps its position in the pattern.
    pub fn moved_to(self, node: NodeId) -> Self {
        Self { node, ..self }
    }
}

impl<'e> From<Node<'e>> for Row<'e> {
    fn from(node: Node<'e>) -> Self {
        Self { node, host: None, is_list: false }
    }
}

impl<'e> Row<'e> {
    pub fn id(self) -> RowId {
        match self.host {
            Some(host) => {
                RowId { node: host.id(), part: Part::InPattern(self.node.id()), is_list: self.is_list }
            }
            None => RowId { is_list: self.is_list, ..self.node.id().into() },
        }
    }

    /// The row of another node of the same expression or pattern.
    pub fn beside(self, id: NodeId) -> Self {
        self.of(self.node.expression().node(id))
    }

    fn of(self, node: Node<'e>) -> Self {
        Self { node, host: self.host, is_list: false }
    }

    fn list_of(self, run: Run<'e>) -> Self {
        Self { is_list: true, ..self.of(run.top.child(0)) }
    }

    fn role(self) -> Role<'e> {
        match Run::of(self.node) {
            None => Role::Other,
            Some(run) if self.is_list => Role::List(run),
            Some(run) if run.top.id() == self.node.id() => Role::Top(run),
            Some(run) => Role::Item(run),
        }
    }

    /// The run whose base is this row's node, if there is one.
    fn run_above(self) -> Option<Run<'e>> {
        self.node.parent().filter(|_| self.node.operation() != Operation::Increment).and_then(Run::of)
    }

    /// The numbers of the nodes that this row and its descendants stand for.
    pub fn nodes(self) -> Range<u32> {
        let all = self.node.node_range();
        match self.role() {
            Role::List(run) => run.bottom.id().0..all.end,
            Role::Item(_) => all.end - 1..all.end,
            Role::Top(_) | Role::Other => all,
        }
    }

    /// The range of row ids that holds all descendants of this row.
    pub fn descendants(self) -> Range<RowId> {
        let first = self.beside(NodeId(self.nodes().start)).id();
        let part = if self.host.is_some() { first.part } else { Part::InPattern(NodeId(0)) };
        RowId { part, ..first }..self.id()
    }

    /// How many ancestors the row's node has. In a pattern, the host and its ancestors count too.
    pub fn depth(self) -> usize {
        self.node.depth() + self.host.map_or(0, |host| host.depth() + 1)
    }

    pub fn parent(self) -> Option<Self> {
        match (self.role(), self.run_above()) {
            (Role::Item(run), _) => Some(self.list_of(run)),
            (_, Some(run)) => Some(self.of(run.top)),
            _ => self.node.parent().map(|node| self.of(node)).or(self.host.map(Self::from)),
        }
    }

    /// The node's position among its parent's children.
    pub fn position(self) -> Option<usize> {
        self.node.parent()?.child_ids().binary_search(&self.node.id()).ok()
    }

    /// The root row of the node's tree-depth pattern, which is shown before the node's children.
    pub fn pattern(self) -> Option<Self> {
        self.node.tree_depth_pattern().map(|pattern| Self { host: Some(self.node), ..pattern.root().into() })
    }

    pub fn first_child(self) -> Option<Self> {
        match self.role() {
            Role::Top(run) => Some(self.list_of(run)),
            Role::List(_) => Some(self.of(self.node)),
            Role::Item(_) => None,
            Role::Other => {
                let child = self.node.children().next().filter(|&child| !is_hidden(child));
                self.pattern().or(child.map(|node| self.of(node)))
            }
        }
    }

    /// The rows whose parent is this row.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let below = self.descendants();
        iter::successors(self.first_child(), |child| child.after_descendants())
            .take_while(move |row| below.contains(&row.id()))
    }

    pub fn previous_sibling(self) -> Option<Self> {
        match (self.role(), self.run_above(), self.node.parent()?) {
            (Role::Item(run), _, parent) => (parent.id() != run.top.id()).then(|| self.of(parent)),
            (_, Some(run), _) => Some(self.list_of(run)),
            (.., parent) => match self.position()? {
                0 => self.of(parent).pattern(),
                position => Some(self.of(parent.child(position - 1))),
            },
        }
    }

    /// The row that follows this row and all its descendants.
    pub fn after_descendants(self) -> Option<Self> {
        let node = self.node;
        match self.role() {
            Role::Item(run) if node.id() != run.bottom.id() => return Some(self.of(node.child(0))),
            Role::Item(run) | Role::List(run) if !is_hidden(run.base()) => return Some(self.of(run.base())),
            _ => {}
        }
        // In post-order, a parent comes right after its last child. So an ancestor that is d levels up has a
        // number that is exactly d higher, unless some node on the way up has a later sibling.
        let has_later_child =
            |above: Node<'_>| above.id().index() - node.id().index() > node.depth() - above.depth();
        let above = node.lowest_ancestor(has_later_child);
        if has_later_child(above) {
            let levels = node.depth() - above.depth();
            let position =
                above.child_ids().partition_point(|child| child.index() < node.id().index() + levels);
            return Some(self.of(above.child(position)));
        }
        let host = self.host?;
        host.children().next().map(Self::from).or_else(|| Self::from(host).after_descendants())
    }

    /// The last descendant of this row that shows, or this row if none does. `is_open` must hold for every
    /// ancestor of an open row.
    pub fn last_shown(self, is_open: &impl Fn(Self) -> bool) -> Self {
        let last_in =
            |run: Run<'e>| if is_open(self.list_of(run)) { self.of(run.bottom) } else { self.list_of(run) };
        match self.role() {
            Role::List(run) => return last_in(run),
            Role::Item(_) => return self,
            Role::Top(_) | Role::Other => {}
        }
        // In post-order, a node's last child, that child's last child and so on have the numbers just before
        // the node's own. So bisection finds how far down that chain shows.
        let down = |levels: u32| self.beside(NodeId(self.node.id().0 - levels));
        let shows = |levels: u32| {
            let (node, above) = (down(levels).node, down(levels - 1));
            node.depth() == self.node.depth() + levels as usize
                && !is_hidden(node)
                && is_open(Run::of(above.node).map_or(above, |run| self.of(run.top)))
        };
        let last = down(longest(self.node.node_range().len() as u32 - 1, shows));
        match last.role() {
            Role::Item(run) => last_in(run),
            _ => last.pattern().filter(|_| is_open(last)).map_or(last, |pattern| pattern.last_shown(is_open)),
        }
    }
}

/// The empty graph under an `inc` that was written without one has no row.
fn is_hidden(node: Node<'_>) -> bool {
    node.is_implicit() && node.operation() == Operation::Empty
}
