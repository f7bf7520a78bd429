//! Handing the tree of a formula to the builder.

use std::borrow::Cow;

use super::tree::{Node, Tree};
use crate::expr::{self, Arcs, Builder, Changes, Combination, Copier, Term, VertexId};

/// Builds the term for `tree`, and sets the weights of its vertices. `given` is the node that `_` stands for.
pub fn emit(tree: &Tree<'_>, given: Option<expr::Node<'_>>, builder: &mut Builder) -> Term {
    for (vertex, weight) in
        (0..tree.vertices.count()).filter_map(|vertex| Some((vertex, tree.vertices.weight(vertex)?)))
    {
        builder.set_weight(&tree.vertices.name(vertex), weight);
    }
    term(&tree.nodes, &|vertex| tree.vertices.name(vertex), tree.is_directed, given, builder)
}

/// The term for `nodes`, which are in post-order. `name` gives a vertex's name by its position. The function
/// calls itself only for a tree-depth pattern, which holds no other pattern.
fn term<'n>(
    nodes: &[Node],
    name: &dyn Fn(u32) -> Cow<'n, str>,
    is_directed: bool,
    given: Option<expr::Node<'_>>,
    builder: &mut Builder,
) -> Term {
    // `open` holds the terms that have no parent yet, and `vertex` is the position of the next vertex.
    let (mut open, mut vertex): (Vec<Term>, u32) = (Vec::new(), 0);
    for node in nodes {
        let mut children = open.split_off(open.len() - node.child_count());
        open.push(match node {
            Node::Vertex => builder.vertex(&name(vertex)),
            Node::Given { is_complemented, .. } => {
                let old = given.expect("the survey refuses `_` without a node");
                let new_name = |own: VertexId| name(vertex + own.0 - old.vertex_range().start);
                let is_copy =
                    old.vertices().take(1).any(|first| new_name(first) != old.expression().name(first));
                let names = is_copy.then_some(&new_name as &dyn Fn(VertexId) -> Cow<'n, str>);
                let changes = Changes { names, is_complemented: *is_complemented, ..Changes::default() };
                Copier::new(builder).copy(old, &changes).unwrap_or_else(|| builder.empty())
            }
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
                        let pattern =
                            term(nodes, &|position| key(position).into(), is_directed, None, builder);
                        builder.tree_depth_substitution(modules, pattern)
                    }
                    None => builder.substitution(
                        modules,
                        pattern.pairs.iter().map(|&[tail, head]| (key(tail), key(head))),
                    ),
                }
            }
        });
        vertex += node.own_vertices();
    }
    open[0]
}
