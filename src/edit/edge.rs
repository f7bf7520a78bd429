//! Adding or removing exactly one edge.
//!
//! The lowest node that contains both ends decides whether the edge exists. If that node lists its edges one
//! by one, only its list changes. Otherwise the node connects whole modules, and cannot make an exception for
//! one pair. So one end is taken out of its module and added again by an increment above the node. Without
//! the edge a – c, `(a + b) * c` (where `+` is union and `*` is join) becomes `inc(c, [b], a + b)`.

use super::Refusal;
use crate::expr::{Builder, Changes, Copier, End, Expression, Replacement, Term, VertexId};

/// Copies `expression` into `builder`, adding the arc from `tail` to `head` if it is missing and removing it
/// otherwise. Returns the root of the copy, and a remark for the user if a vertex had to move.
pub fn toggle(
    expression: &Expression,
    [tail, head]: [VertexId; 2],
    builder: &mut Builder,
) -> Result<(Option<Term>, Option<String>), Refusal> {
    if tail == head {
        return Err(Refusal::because("an edge needs two different vertices"));
    }
    let (node, mut copier) = (expression.meeting_node(tail, head), Copier::new(builder));
    let is_single = |end| node.child(node.child_position_of(end)).vertex_count() == 1;
    let has_edges = node
        .pattern()
        .is_some_and(|pattern| pattern.tree_depth_expression().is_none() && pattern.by_groups().is_none());
    if node.increment().is_some() || has_edges && is_single(tail) && is_single(head) {
        return Ok((
            copier.copy(expression.root(), &Changes { toggled: Some([tail, head]), ..Changes::default() }),
            None,
        ));
    }
    let moved = head;
    let arc = |from, to| {
        let units = expression.arc_units(from, to);
        let is_toggled =
            [from, to] == [tail, head] || !expression.is_directed() && [to, from] == [tail, head];
        if is_toggled { units.xor(Some(0)) } else { units }
    };
    let heads: Vec<End> = node.vertices().filter_map(|other| Some((other, arc(moved, other)?))).collect();
    let tails = node
        .vertices()
        .filter(|_| expression.is_directed())
        .filter_map(|other| Some((other, arc(other, moved)?)))
        .collect();
    let rest = copier.copy(node, &Changes { is_gone: Some(&|vertex| vertex == moved), ..Changes::default() });
    let home = expression.home(moved);
    let term = copier.increment(home, [heads, tails], rest, &Changes::default());
    copier.builder.set_weight(expression.name(moved), expression.weight(moved));
    home.label().into_iter().for_each(|label| copier.builder.set_label(term, label));
    let replaced = Some(Replacement { node: node.id(), term: Some(term) });
    let remark = format!(
        "{} left the {} and is now an inc above it",
        expression.short_caption(moved, 24),
        node.keyword()
    );
    Ok((copier.copy(expression.root(), &Changes { replaced, ..Changes::default() }), Some(remark)))
}
