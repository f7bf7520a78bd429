//! The rows of the expression tree, and the ways between them. None takes more than logarithmic time.

use std::iter;
use std::ops::Range;

use super::run::{Run, longest};
use crate::expr::{Expression, Node, NodeId, Operation, Pattern};

/// A row, without the borrow. Places are ordered so that the rows below one are a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// The node, or the substitution whose pattern has the row.
    pub node: NodeId,
    part: Part,
    is_list: bool,
}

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
    /// Whether it is the row that holds the list of a [`Run`], whose first item is `node`.
    pub is_list: bool,
}

/// What a row is to a [`Run`].
enum Role<'e> {
    Top(Run<'e>),
    List(Run<'e>),
    Item(Run<'e>),
    Other,
}

impl From<NodeId> for Place {
    fn from(node: NodeId) -> Self {
        Self { node, part: Part::Whole, is_list: false }
    }
}

impl Place {
    pub fn row(self, expression: &Expression) -> Row<'_> {
        let node = expression.node(self.node);
        let row = match (self.part, pattern_of(node)) {
            (Part::InPattern(inner), Some(pattern)) if inner.index() < pattern.node_count() => {
                Row { host: Some(node), ..pattern.node(inner).into() }
            }
            _ => Row::from(node),
        };
        let heads_a_list = || Run::of(row.node).is_some_and(|run| run.top.id().0 == row.node.id().0 + 1);
        Row { is_list: self.is_list && heads_a_list(), ..row }
    }

    /// The same row of the pattern of another substitution, or that node itself.
    pub fn moved_to(self, node: NodeId) -> Self {
        Self { node, ..self }
    }
}

fn pattern_of(node: Node<'_>) -> Option<&Expression> {
    node.pattern().and_then(Pattern::tree_depth_expression)
}

impl<'e> From<Node<'e>> for Row<'e> {
    fn from(node: Node<'e>) -> Self {
        Self { node, host: None, is_list: false }
    }
}

impl<'e> Row<'e> {
    pub fn place(self) -> Place {
        match self.host {
            Some(host) => {
                Place { node: host.id(), part: Part::InPattern(self.node.id()), is_list: self.is_list }
            }
            None => Place { is_list: self.is_list, ..self.node.id().into() },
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

    /// The run that it is the base of.
    fn run_above(self) -> Option<Run<'e>> {
        self.node.parent().filter(|_| self.node.operation() != Operation::Increment).and_then(Run::of)
    }

    /// The numbers of the nodes that it and the rows below it stand for.
    pub fn nodes(self) -> Range<u32> {
        let all = self.node.node_range();
        match self.role() {
            Role::List(run) => run.bottom.id().0..all.end,
            Role::Item(_) => all.end - 1..all.end,
            Role::Top(_) | Role::Other => all,
        }
    }

    /// The places of all rows below it.
    pub fn descendants(self) -> Range<Place> {
        let first = self.beside(NodeId(self.nodes().start)).place();
        let part = if self.host.is_some() { first.part } else { Part::InPattern(NodeId(0)) };
        Place { part, ..first }..self.place()
    }

    /// How many nodes are above its own.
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

    /// The root of its tree-depth pattern, which is shown before its children.
    pub fn pattern(self) -> Option<Self> {
        pattern_of(self.node).map(|pattern| Self { host: Some(self.node), ..pattern.root().into() })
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

    /// The rows just below it.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let below = self.descendants();
        iter::successors(self.first_child(), |child| child.after_descendants())
            .take_while(move |row| below.contains(&row.place()))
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

    /// The first row after all that is below this one.
    pub fn after_descendants(self) -> Option<Self> {
        let node = self.node;
        match self.role() {
            Role::Item(run) if node.id() != run.bottom.id() => return Some(self.of(node.child(0))),
            Role::Item(run) | Role::List(run) if !is_hidden(run.base()) => return Some(self.of(run.base())),
            _ => {}
        }
        // An ancestor follows at once, as many nodes on as it is levels up, unless it has a later child.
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

    /// The last row that shows below this one, or itself. What is above an open row is open too.
    pub fn last_shown(self, is_open: &impl Fn(Self) -> bool) -> Self {
        let last_in =
            |run: Run<'e>| if is_open(self.list_of(run)) { self.of(run.bottom) } else { self.list_of(run) };
        match self.role() {
            Role::List(run) => return last_in(run),
            Role::Item(_) => return self,
            Role::Top(_) | Role::Other => {}
        }
        // Its last child, that one's last child and so on are the nodes just before it.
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
