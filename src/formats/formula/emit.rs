//! Handing the tree of a formula to the builder.

use std::borrow::Cow;

use super::tree::{Node, Tree};
use crate::expr::{Arcs, BuildError, Builder, Combination, Expression, Term};

pub fn emit(tree: &Tree<'_>) -> Result<Expression, BuildError> {
    let mut builder = Builder::new(tree.is_directed);
    let root = term(&tree.nodes, &|vertex| tree.vertices.name(vertex), tree.is_directed, &mut builder);
    for (vertex, weight) in
        (0..tree.vertices.count()).filter_map(|vertex| Some((vertex, tree.vertices.weight(vertex)?)))
    {
        builder.set_weight(&tree.vertices.name(vertex), weight);
    }
    builder.finish(root)
}

/// The term for `nodes`, whose vertices have these names. It calls itself only for a tree-depth pattern, which
/// holds no other pattern.
fn term<'n>(
    nodes: &[Node],
    name: &dyn Fn(u32) -> Cow<'n, str>,
    is_directed: bool,
    builder: &mut Builder,
) -> Term {
    let (mut open, mut vertex): (Vec<Term>, u32) = (Vec::new(), 0);
    for node in nodes {
        let mut children = open.split_off(open.len() - node.child_count());
        open.push(match node {
            Node::Vertex => builder.vertex(&name(vertex)),
            Node::Combine { children: 0, .. } => builder.empty(),
            Node::Combine { how: Combination::Union, .. } => builder.union(children),
            Node::Combine { how: Combination::Join, .. } => builder.join(children),
            Node::Combine { is_reversed, .. } => {
                if *is_reversed {
                    children.reverse();
                }
                builder.order(children)
            }
            Node::Increment { own, pairs } => {
                let others = |end: usize| {
                    pairs
                        .iter()
                        .filter(move |pair| pair[end] != *own)
                        .map(move |pair| name(vertex - own + pair[end]))
                };
                match is_directed {
                    true => builder.increment_with_arcs(
                        &name(vertex),
                        Arcs { heads: others(1), tails: others(0) },
                        children[0],
                    ),
                    false => builder.increment(&name(vertex), others(0), children[0]),
                }
            }
            Node::Substitution(pattern) => {
                let (key, modules) =
                    (|key: u32| &*pattern.keys[key as usize], pattern.keys.iter().zip(children));
                match &pattern.tree_depth {
                    Some(nodes) => {
                        let pattern = term(nodes, &|position| key(position).into(), is_directed, builder);
                        builder.tree_depth_substitution(modules, pattern)
                    }
                    None => builder.substitution(
                        modules,
                        pattern.pairs.iter().map(|&[tail, head]| (key(tail), key(head))),
                    ),
                }
            }
        });
        vertex += u32::from(node.makes_vertex());
    }
    open[0]
}
