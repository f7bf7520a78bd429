//! Copying a subexpression into a builder, with its weights and labels, and optionally with changes.

use std::borrow::Cow;

use super::{Arcs, Builder, Edges, End, Expression, Node, NodeId, Operation, Pattern, Term, VertexId};
use crate::weight::{Units, Weight};

/// How a copy differs from its original.
#[derive(Clone, Copy, Default)]
pub struct Changes<'a, 'n> {
    /// Gives the new name of each vertex. With `None`, the vertices keep their names.
    pub names: Option<&'a dyn Fn(VertexId) -> Cow<'n, str>>,
    /// Tells which vertices to leave out, from lists of neighbours too. An increment whose vertex is left out
    /// is replaced by its child.
    pub is_gone: Option<&'a dyn Fn(VertexId) -> bool>,
    /// A node, and what stands in its place.
    pub replaced: Option<Replacement>,
    /// An arc, as tail and head, to add if it is missing and to remove otherwise. The change is made in the
    /// list of neighbours or the pattern of the node where the two ends meet.
    pub toggled: Option<[VertexId; 2]>,
    /// Whether the copy has just those edges that the original lacks.
    pub is_complemented: bool,
}

/// A node of the original, and the term that takes its place in the copy.
#[derive(Clone, Copy)]
pub struct Replacement {
    pub node: NodeId,
    /// None removes the node.
    pub term: Option<Term>,
}

/// Makes copies in one builder.
pub struct Copier<'b> {
    pub builder: &'b mut Builder,
    /// How many entries were left out of increments' lists of neighbours, because those vertices are gone.
    pub dropped_entries: usize,
}

impl<'n> Changes<'_, 'n> {
    fn is_gone(&self, vertex: VertexId) -> bool {
        self.is_gone.is_some_and(|is_gone| is_gone(vertex))
    }

    fn name<'e>(&self, node: Node<'e>, vertex: VertexId) -> Cow<'e, str>
    where
        'n: 'e,
    {
        self.names.map_or_else(|| node.expression().name(vertex).into(), |name| name(vertex))
    }

    /// The weight that the copy gives to the edges of a join or an order. The edges of a complement are new,
    /// so they weigh 0.
    fn own_weight(&self, node: Node<'_>) -> Units {
        if self.is_complemented { 0 } else { node.serial_weight() }
    }

    /// The toggled arc, if `node` is where its ends meet.
    fn toggled_at(&self, node: Node<'_>) -> Option<[VertexId; 2]> {
        self.toggled.filter(|&[tail, head]| node.expression().meeting_node(tail, head).id() == node.id())
    }

    /// Whether `set`, a `clique` or an `independent`, can be copied as a whole instead of vertex by vertex.
    fn keeps_whole(&self, set: Node<'_>) -> bool {
        let is_within = |replaced: Replacement| set.node_range().contains(&replaced.node.0);
        self.names.is_none()
            && !self.replaced.is_some_and(is_within)
            && !set.vertices().any(|v| self.is_gone(v))
    }
}

impl<'b> Copier<'b> {
    pub fn new(builder: &'b mut Builder) -> Self {
        Self { builder, dropped_entries: 0 }
    }

    /// The copy of `root`, unless the `changes` leave nothing of it.
    pub fn copy(&mut self, root: Node<'_>, changes: &Changes<'_, '_>) -> Option<Term> {
        let expression = root.expression();
        let replaced = changes.replaced.map(|replaced| expression.node(replaced.node));
        for vertex in root.vertices().filter(|&vertex| expression.weight(vertex) != Weight::ONE) {
            if !changes.is_gone(vertex) && !replaced.is_some_and(|node| node.contains(vertex)) {
                self.builder.set_weight(&changes.name(root, vertex), expression.weight(vertex));
            }
        }
        self.nodes(root, changes)
    }

    /// Copies the nodes of `root` in post-order, but not the weights of its vertices.
    fn nodes(&mut self, root: Node<'_>, changes: &Changes<'_, '_>) -> Option<Term> {
        let expression = root.expression();
        let replaced = changes.replaced.map(|Replacement { node, term }| (expression.node(node), term));
        // `open` is a stack of the copies that wait for their parent.
        let (mut open, mut next) = (Vec::new(), root.node_range().start);
        while next <= root.id().0 {
            let mut node = expression.node(NodeId(next));
            let starts_here = |above: &Node<'_>| above.node_range().start == next && above.id() <= root.id();
            let whole_set = node
                .parent()
                .filter(|set| starts_here(set) && set.is_numbered_set() && changes.keeps_whole(*set));
            let term = if let Some((old, term)) = replaced.filter(|(old, _)| starts_here(old)) {
                node = old;
                term
            } else if let Some(set) = whole_set {
                node = set;
                Some(self.numbered_set(set, changes))
            } else {
                let children = open.split_off(open.len() - node.children().len());
                self.node(node, children, changes)
            };
            open.push(term);
            next = node.id().0 + 1;
        }
        open.pop().flatten()
    }

    fn numbered_set(&mut self, set: Node<'_>, changes: &Changes<'_, '_>) -> Term {
        let first = set.expression().name(VertexId(set.vertex_range().start));
        // The first vertex is named by the prefix and the digit 1.
        let prefix = &first[..first.len() - 1];
        let term = match (set.operation() == Operation::Join) != changes.is_complemented {
            true => self.builder.clique(set.vertex_count(), prefix),
            false => self.builder.independent(set.vertex_count(), prefix),
        };
        self.dress(term, set, changes.own_weight(set))
    }

    /// Gives `term` the label of `node`, and `units` as the weight of its own edges.
    fn dress(&mut self, term: Term, node: Node<'_>, units: Units) -> Term {
        node.label().into_iter().for_each(|label| self.builder.set_label(term, label));
        if units != 0 {
            self.builder.set_edge_weight(term, node.expression().edge_scale().weight(units));
        }
        term
    }

    /// Copies one node, given the copies of its children. `None` stands for a copy of which nothing is left.
    fn node(
        &mut self,
        node: Node<'_>,
        children: Vec<Option<Term>>,
        changes: &Changes<'_, '_>,
    ) -> Option<Term> {
        let mut kept: Vec<Term> = children.iter().flatten().copied().collect();
        let has_lost_some = kept.len() < children.len();
        let term = match (node.vertex(), node.pattern(), node.operation()) {
            (Some(vertex), ..) if changes.is_gone(vertex) => return kept.pop(),
            (Some(vertex), _, Operation::Vertex) => self.builder.vertex(&changes.name(node, vertex)),
            (Some(vertex), ..) => {
                let lists = [true, false].map(|is_outward| self.list(node, vertex, is_outward, changes));
                self.increment(node, lists, kept.pop(), changes)
            }
            // The empty graph under an `inc` without `of` stays unwritten.
            (.., Operation::Empty) if node.is_implicit() => return None,
            (.., Operation::Empty) => self.builder.empty(),
            _ if has_lost_some && (kept.is_empty() || kept.len() == 1 && node.label().is_none()) => {
                return kept.pop();
            }
            (_, Some(pattern), _) => return Some(self.substitution(node, pattern, &children, changes)),
            (.., Operation::Order) if changes.is_complemented => self.builder.order(kept.into_iter().rev()),
            (.., Operation::Order) => self.builder.order(kept),
            (.., operation) if (operation == Operation::Join) != changes.is_complemented => {
                self.builder.join(kept)
            }
            _ => self.builder.union(kept),
        };
        Some(self.dress(term, node, changes.own_weight(node)))
    }

    /// For the increment `node`, which adds `vertex`: the other ends of that vertex's outgoing or incoming
    /// arcs, with the `changes` applied.
    fn list(
        &mut self,
        node: Node<'_>,
        vertex: VertexId,
        is_outward: bool,
        changes: &Changes<'_, '_>,
    ) -> Vec<End> {
        let is_directed = node.expression().is_directed();
        if !is_outward && !is_directed {
            return Vec::new();
        }
        let mut ends: Vec<End> =
            if is_outward { node.weighted_heads().collect() } else { node.weighted_tails().collect() };
        let position = |ends: &[End], other| ends.binary_search_by_key(&other, |&(end, _)| end);
        if let Some([tail, head]) =
            changes.toggled_at(node).filter(|&[tail, _]| !is_directed || (tail == vertex) == is_outward)
        {
            let other = if tail == vertex { head } else { tail };
            match position(&ends, other) {
                Ok(at) => drop(ends.remove(at)),
                Err(at) => ends.insert(at, (other, 0)),
            }
        }
        if changes.is_complemented {
            ends = node
                .child(0)
                .vertices()
                .filter(|&other| position(&ends, other).is_err())
                .map(|other| (other, 0))
                .collect();
        }
        let before = ends.len();
        ends.retain(|&(end, _)| !changes.is_gone(end));
        self.dropped_entries += before - ends.len();
        ends
    }

    /// Builds an increment on `of`, whose new vertex is a copy of the vertex that `home` makes. `lists` has
    /// the heads of its outgoing arcs and the tails of its incoming arcs. If the graph is undirected, the
    /// heads are its neighbours.
    pub fn increment(
        &mut self,
        home: Node<'_>,
        lists: [Vec<End>; 2],
        of: Option<Term>,
        changes: &Changes<'_, '_>,
    ) -> Term {
        let (expression, builder) = (home.expression(), &mut *self.builder);
        let name = changes.name(home, VertexId(home.vertex_range().end - 1));
        let weighted = |(end, units): End| (changes.name(home, end), expression.edge_scale().weight(units));
        let [heads, tails] = lists.map(|ends| ends.into_iter().map(weighted));
        let below = of.unwrap_or_else(|| builder.empty());
        let term = match (expression.is_directed(), expression.has_edge_weights()) {
            (true, true) => builder.weighted_increment_with_arcs(&name, Arcs { heads, tails }, below),
            (false, true) => builder.weighted_increment(&name, heads, below),
            (true, false) => {
                let [heads, tails] = [heads, tails].map(|ends| ends.map(|(name, _)| name));
                builder.increment_with_arcs(&name, Arcs { heads, tails }, below)
            }
            (false, false) => builder.increment(&name, heads.map(|(name, _)| name), below),
        };
        if of.is_none() {
            builder.leave_out_operand(term);
        }
        term
    }

    fn substitution(
        &mut self,
        node: Node<'_>,
        pattern: &Pattern,
        children: &[Option<Term>],
        changes: &Changes<'_, '_>,
    ) -> Term {
        let expression = node.expression();
        let key = |key: u32| pattern.key(key as usize);
        let is_kept = |key: u32| children[key as usize].is_some();
        let modules = (0..).zip(children).filter_map(|(position, &child)| Some((key(position), child?)));
        let (term, units) = match (pattern.tree_depth_expression(), pattern.edges()) {
            (Some(inner), _) if !changes.is_complemented => {
                let lost = Changes { is_gone: Some(&|key: VertexId| !is_kept(key.0)), ..Changes::default() };
                let inner = Copier::new(self.builder)
                    .nodes(inner.root(), &lost)
                    .unwrap_or_else(|| self.builder.empty());
                (self.builder.tree_depth_substitution(modules, inner), 0)
            }
            (_, Edges::Grouped(grouped)) if !changes.is_complemented => {
                let lists = grouped
                    .groups()
                    .all()
                    .map(|keys| keys.iter().copied().filter(|&one| is_kept(one)).map(key));
                (self.builder.group_substitution(modules, grouped.names().iter().zip(lists)), grouped.units())
            }
            _ => {
                let edges = pattern_edges(node, pattern, changes).into_iter();
                let edges = edges.filter(|&(tail, head, _)| is_kept(tail) && is_kept(head));
                let weighted = edges
                    .map(|(tail, head, units)| (key(tail), key(head), expression.edge_scale().weight(units)));
                match expression.has_edge_weights() {
                    true => (self.builder.weighted_substitution(modules, weighted), 0),
                    false => {
                        (self.builder.substitution(modules, weighted.map(|(tail, head, _)| (tail, head))), 0)
                    }
                }
            }
        };
        self.dress(term, node, units)
    }
}

/// The edges that the copy of `pattern` lists, each with its weight.
fn pattern_edges(node: Node<'_>, pattern: &Pattern, changes: &Changes<'_, '_>) -> Vec<(u32, u32, Units)> {
    let (is_directed, keys) = (node.expression().is_directed(), pattern.vertex_count() as u32);
    if changes.is_complemented {
        let pairs = (0..keys)
            .flat_map(|tail| (if is_directed { 0 } else { tail }..keys).map(move |head| (tail, head, 0)));
        return pairs
            .filter(|&(tail, head, _)| tail != head && pattern.weight(tail, head).is_none())
            .collect();
    }
    let mut edges: Vec<_> = pattern.weighted_edges(is_directed).collect();
    if let Some(ends) = changes.toggled_at(node) {
        let [tail, head] = ends.map(|end| node.child_position_of(end) as u32);
        let ends = if is_directed { (tail, head) } else { (tail.min(head), tail.max(head)) };
        match edges.iter().position(|&(tail, head, _)| (tail, head) == ends) {
            Some(at) => drop(edges.remove(at)),
            None => edges.push((ends.0, ends.1, 0)),
        }
    }
    edges
}

impl Node<'_> {
    /// Returns two counts: the edges and group memberships that the subexpression lists, and an upper bound
    /// on the edges that its complement would list.
    pub(crate) fn listed_counts(self) -> [u128; 2] {
        let ways = 1 + u128::from(self.expression().is_directed());
        self.subtree().fold([0, 0], |[listed, complemented], node| {
            let (own, possible) = match (node.increment(), node.pattern()) {
                (Some(new), _) => (new.heads.len() + new.tails.len(), node.vertex_count() as u128 - 1),
                (_, Some(pattern)) => {
                    let keys = pattern.vertex_count() as u128;
                    let own = match pattern.edges() {
                        Edges::Listed(arcs) => arcs.arc_count(),
                        Edges::Grouped(grouped) => 2 * grouped.groups().membership_count(),
                    };
                    (own, keys * keys.saturating_sub(1) / 2)
                }
                _ => (0, 0),
            };
            // An undirected edge is stored as two arcs.
            [listed + own as u128 * ways / 2, complemented + possible * ways]
        })
    }
}

impl Node<'_> {
    /// Its subexpression as an expression of its own, with the vertices in the same order.
    pub(crate) fn to_expression(self) -> Option<Expression> {
        if self.parent().is_none() {
            return Some(self.expression().clone());
        }
        let mut builder = Builder::new(self.expression().is_directed());
        let term = Copier::new(&mut builder).copy(self, &Changes::default())?;
        builder.finish(term).ok()
    }
}
