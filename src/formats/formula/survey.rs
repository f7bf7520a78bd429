//! A first pass over a formula, which builds nothing. It checks the sizes against the limits, and gathers the
//! names.

use foldhash::HashSet;

use super::instruction::{Action, Instruction};
use super::{Checked, Fault};
use crate::expr::Node;
use crate::graph::Count;
use crate::text::counted;

/// One set of written names for each scope: first the formula outside its patterns, and then each pattern, in
/// the order in which they start. The names made up for unnamed vertices and copies must avoid these.
pub type NamesInUse<'p> = Vec<HashSet<&'p str>>;

#[derive(Clone, Copy, Default)]
struct Size {
    vertices: u128,
    nodes: u128,
}

impl Size {
    fn times(self, count: u128) -> Self {
        Self { vertices: self.vertices * count, nodes: self.nodes * count }
    }

    fn plus(self, vertices: u128, nodes: u128) -> Self {
        Self { vertices: self.vertices + vertices, nodes: self.nodes + nodes }
    }
}

/// Checks that no instruction makes too many vertices or nodes, and returns the names that are written.
/// `given` is the node that `_` stands for.
pub fn survey<'p>(instructions: &'p [Instruction], given: Option<Node<'p>>) -> Checked<NamesInUse<'p>> {
    let (mut names, mut scopes): (NamesInUse<'_>, _) = (vec![HashSet::default()], vec![0]);
    // The graphs that no instruction has taken yet, patterns included.
    let mut sizes: Vec<Size> = Vec::new();
    for Instruction { action, place, opened_patterns } in instructions {
        scopes.extend(names.len()..names.len() + opened_patterns);
        names.resize(names.len() + opened_patterns, HashSet::default());
        let written = match action {
            Action::Vertex(vertex) | Action::Increment { vertex, .. } => std::slice::from_ref(vertex),
            Action::Listed { vertices, .. } => vertices,
            _ => &[],
        };
        names[scopes[scopes.len() - 1]].extend(written.iter().filter_map(|vertex| vertex.name.as_deref()));
        let mut take = |count: usize| {
            sizes
                .drain(sizes.len() - count..)
                .fold(Size::default(), |sum, size| sum.plus(size.vertices, size.nodes))
        };
        let size = match *action {
            Action::Family { size: u64::MAX, .. } | Action::Copies(u64::MAX) => {
                return Err(Fault::at(*place, "this number is far past the limit on vertices"));
            }
            Action::Vertex(_) => Size { vertices: 1, nodes: 1 },
            Action::Given => {
                let message = "`_` means the selected node, and works only at the viewer's `:` prompt; a vertex of that name needs quotes";
                let node = given.ok_or_else(|| Fault::at(*place, message))?;
                names[scopes[scopes.len() - 1]]
                    .extend(node.vertices().map(|vertex| node.expression().name(vertex)));
                Size { vertices: node.vertex_count() as u128, nodes: node.subtree().len() as u128 }
            }
            Action::Family { size, .. } => Size { vertices: size.into(), nodes: u128::from(size) + 1 },
            Action::Listed { .. } => {
                Size { vertices: written.len() as u128, nodes: written.len() as u128 + 1 }
            }
            Action::Combine { operands, .. } => take(operands).plus(0, 1),
            Action::Copies(count) => take(1).times(count.into()).plus(0, 1),
            Action::Complement => take(1),
            Action::Increment { .. } => take(1).plus(1, 1),
            Action::Pattern { .. } => {
                scopes.pop();
                take(1)
            }
            Action::Substitute { operands } => match (take(operands), take(1).vertices) {
                (each, keys) if operands == 1 => each.times(keys).plus(0, 1),
                (all, keys) if operands as u128 == keys => all.plus(0, 1),
                (_, keys) => {
                    let keys = counted(keys, "vertex", "vertices");
                    let message = format!(
                        "the pattern has {keys}, so it takes a graph for each vertex, or one graph for all, but {operands} are given"
                    );
                    return Err(Fault::at(*place, message));
                }
            },
        };
        check(*place, [Count::Vertices(size.vertices), Count::Nodes(size.nodes)])?;
        sizes.push(size);
    }
    Ok(names)
}

/// Fails if one of the `counts` is past its limit.
pub fn check<const N: usize>(place: usize, counts: [Count; N]) -> Checked {
    Count::check_all(counts).map_err(|past| Fault::at(place, format!("this makes {past}")))
}
