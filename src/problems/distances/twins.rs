//! Classes of vertices whose rows hold the same distances, so that one row serves each class.
//!
//! Two vertices are *twins* here if they weigh the same, are operands of the same union or join,
//! and every increment above gives them the same arcs with the same weights. Exchanging the two then
//! changes nothing in the graph, so their rows differ only by that exchange.
//!
//! Take `inc x, neighbors: [a]` over `join: [a, b, c, d]`, where only d has a different weight. The join
//! makes the classes {a, b, c} and {d}, and the increment splits off a. So with that of x, four rows are
//! enough for five vertices.

use foldhash::HashMap;

use crate::expr::{Node, Operation};
use crate::weight::Units;

/// The label of a vertex that is known to have no twin.
const ALONE: u32 = u32::MAX;

/// The classes of one graph. Vertices are numbered from its first.
pub(super) struct Twins {
    /// For each vertex, the position of its class in `classes`.
    pub class_of: Vec<u32>,
    /// The classes, ordered by their first members.
    pub classes: Vec<Class>,
}

#[derive(Clone, Copy)]
pub(super) struct Class {
    pub first: u32,
    pub size: u32,
}

impl Twins {
    /// Takes time linear in the size of the expression.
    pub fn of(root: Node<'_>) -> Self {
        let mut labels =
            Labels { first: root.vertex_range().start, of: vec![ALONE; root.vertex_count()], count: 0 };
        let weights = root.expression().weights().units();
        for node in root.subtree() {
            if node.operation() == Operation::Increment {
                labels.split(node.weighted_heads().map(|(vertex, weight)| (vertex.0, weight)), false);
                if node.expression().is_directed() {
                    labels.split(node.weighted_tails().map(|(vertex, weight)| (vertex.0, weight)), false);
                }
            } else if is_symmetric(node) && (node.id() == root.id() || !continues_parent(node)) {
                labels.split(operands(node).map(|vertex| (vertex, weights[vertex as usize])), true);
            }
        }
        labels.into_classes()
    }
}

fn is_symmetric(node: Node<'_>) -> bool {
    matches!(node.operation(), Operation::Union | Operation::Join)
}

/// Whether `node` has the same operation and edge weight as its parent, so that its children might as well be
/// the parent's.
fn continues_parent(node: Node<'_>) -> bool {
    let is_alike = |parent: Node<'_>| {
        parent.operation() == node.operation() && parent.serial_weight() == node.serial_weight()
    };
    node.parent().is_some_and(is_alike)
}

/// The single vertices that a union or a join is applied to, however it is bracketed.
fn operands(top: Node<'_>) -> impl Iterator<Item = u32> {
    let mut open = vec![top.children()];
    std::iter::from_fn(move || {
        loop {
            match open.last_mut()?.next() {
                None => drop(open.pop()),
                Some(child) if child.vertex_count() == 1 => return Some(child.vertex_range().start),
                Some(child) if continues_parent(child) => open.push(child.children()),
                Some(_) => {}
            }
        }
    })
}

/// Vertices with the same label are twins, as far as the nodes seen so far tell.
struct Labels {
    first: u32,
    of: Vec<u32>,
    count: u32,
}

impl Labels {
    /// Refines the classes: the `marked` vertices are set apart from the others, and from each other where
    /// their marks differ. If `afresh`, their old labels are ignored, so equal marks make one class.
    fn split(&mut self, marked: impl Iterator<Item = (u32, Units)>, afresh: bool) {
        let mut fresh = HashMap::default();
        for (vertex, mark) in marked {
            let label = &mut self.of[(vertex - self.first) as usize];
            if afresh || *label != ALONE {
                let next = self.count + fresh.len() as u32;
                *label = *fresh.entry((if afresh { ALONE } else { *label }, mark)).or_insert(next);
            }
        }
        self.count += fresh.len() as u32;
    }

    fn into_classes(mut self) -> Twins {
        let (mut classes, mut positions) = (Vec::<Class>::new(), vec![None; self.count as usize]);
        for (first, label) in (0..).zip(&mut self.of) {
            let next = classes.len() as u32;
            *label =
                positions.get_mut(*label as usize).map_or(next, |position| *position.get_or_insert(next));
            classes.extend((*label == next).then_some(Class { first, size: 0 }));
            classes[*label as usize].size += 1;
        }
        Twins { class_of: self.of, classes }
    }
}
