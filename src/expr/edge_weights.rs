//! The weights of edges: one for each listed edge, and one for each complete connection.

use std::ops::Range;

use super::lists::End;
use super::{Expression, Node, Operation, VertexId};
use crate::graph::Adjacency;
use crate::weight::{Scale, Units, Weight, Weights, WeightsTooWide};

/// The weights of the edges of joins, orders and increments. A pattern stores its weights with its arcs.
#[derive(Clone, Debug, Default)]
pub(super) struct EdgeWeights {
    /// The same scale as the vertex weights have. The expression of a tree-depth pattern uses the scale of
    /// the expression that contains it.
    pub scale: Scale,
    /// The weight of the edge to each entry of `Expression::neighbors`; or empty, if all weigh 0.
    pub listed: Vec<Units>,
    /// The edge weights of joins and orders. The `detail` of such a node is the position of its weight here,
    /// counted from 1, or is 0 if the node has no weight.
    pub serial: Vec<Units>,
}

impl Expression {
    /// Whether any edge was given a weight.
    pub fn has_edge_weights(&self) -> bool {
        self.edge_weights.is_some()
    }

    /// The weight of the arc from `tail` to `head`, or of the edge between them, if there is one.
    /// An edge that was given none weighs 0. It takes time logarithmic in the size of the expression.
    ///
    /// ```
    /// let text = "expression: {inc: x, neighbors: {a: 2.5}, of: {join: [a, b], edge_weight: -1}}";
    /// let expression = graphexpr::Instance::parse(text)?.expression;
    /// let [a, b, x] = ["a", "b", "x"].map(|name| expression.find(name).unwrap());
    /// assert_eq!(expression.edge_weight(a, x), Some("2.5".parse()?));
    /// assert_eq!(expression.edge_weight(a, b), Some((-1).into()));
    /// assert_eq!(expression.edge_weight(b, x), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn edge_weight(&self, tail: VertexId, head: VertexId) -> Option<Weight> {
        self.arc_units(tail, head).map(|units| self.edge_scale().weight(units))
    }

    /// [`Self::edge_weight`] as a whole number.
    pub(crate) fn arc_units(&self, tail: VertexId, head: VertexId) -> Option<Units> {
        if tail == head {
            return None;
        }
        let node = self.meeting_node(tail, head);
        match node.increment() {
            Some(new) if new.vertex == tail => {
                Some(node.head_weights().at(new.heads.binary_search(&head).ok()?))
            }
            Some(new) => Some(node.tail_weights().at(new.tails.binary_search(&tail).ok()?)),
            None => node.connection(node.child_position_of(tail), node.child_position_of(head)),
        }
    }

    /// What one unit of an edge's weight stands for.
    pub(crate) fn edge_scale(&self) -> Scale {
        self.edge_weights.as_ref().map_or(self.weights.scale(), |weights| weights.scale)
    }

    /// Every edge weight that is stored, in no order. Edges that have none are left out.
    pub(crate) fn stored_edge_units(&self) -> impl Iterator<Item = Units> + Clone {
        let own = self.edge_weights.iter().flat_map(|weights| weights.listed.iter().chain(&weights.serial));
        own.chain(self.patterns.iter().flat_map(|pattern| pattern.weights())).copied()
    }

    /// Gives every vertex its weight, and converts the edge weights to the same scale. `edge` turns a stored
    /// edge value, which is a draft's mark or units of the old scale, into the weight that it stands for.
    pub(super) fn weigh(
        &mut self,
        vertices: impl Iterator<Item = Weight> + Clone,
        edge: impl Fn(Units) -> Weight + Copy,
    ) -> Result<(), WeightsTooWide> {
        self.weights = Weights::beside(vertices, self.stored_edge_units().map(edge))?;
        let scale = self.weights.scale();
        self.convert_edge_weights(scale, &|units| scale.units(edge(units)));
        Ok(())
    }

    pub(super) fn convert_edge_weights(&mut self, scale: Scale, convert: &dyn Fn(Units) -> Units) {
        let Some(weights) = &mut self.edge_weights else { return };
        weights.scale = scale;
        weights.listed.iter_mut().chain(&mut weights.serial).for_each(|units| *units = convert(*units));
        self.patterns.iter_mut().for_each(|pattern| pattern.convert_weights(scale, convert));
    }

    /// Makes every edge weigh 0.
    pub(crate) fn drop_edge_weights(&mut self) {
        self.weigh_edges_alike(None);
    }

    /// Makes every edge weigh 1 and every vertex 0, so that a path weighs its number of edges.
    pub(crate) fn count_hops(&mut self) {
        self.weights = Weights::zeros(self.names.len());
        self.weigh_edges_alike(Some(1));
    }

    /// Gives every edge the weight `units`, on the scale whose unit is 1. `None` removes all edge weights.
    pub(super) fn weigh_edges_alike(&mut self, units: Option<Units>) {
        let is_serial = |operation| matches!(operation, Operation::Join | Operation::Order);
        for record in self.records.stored.iter_mut().filter(|record| is_serial(record.operation)) {
            record.detail = u32::from(units.is_some());
        }
        self.edge_weights = units.map(|units| {
            Box::new(EdgeWeights {
                scale: Scale::default(),
                listed: vec![units; self.neighbors.len()],
                serial: vec![units],
            })
        });
        self.patterns.iter_mut().for_each(|pattern| pattern.weigh_alike(units));
    }
}

/// The weights of the edges of one list of an increment.
#[derive(Clone, Copy)]
struct ListWeights<'e>(&'e [Units]);

impl<'e> ListWeights<'e> {
    /// The weight of the edge to the vertex at `position` in the list.
    #[inline]
    fn at(self, position: usize) -> Units {
        self.0.get(position).copied().unwrap_or(0)
    }

    fn beside(self, list: &'e [VertexId]) -> impl Iterator<Item = End> + Clone + use<'e> {
        list.iter().enumerate().map(move |(position, &vertex)| (vertex, self.at(position)))
    }
}

impl<'e> Node<'e> {
    /// For an increment, the head and weight of each arc from its vertex.
    pub(crate) fn weighted_heads(self) -> impl Iterator<Item = End> + Clone + use<'e> {
        self.increment().into_iter().flat_map(move |new| self.head_weights().beside(new.heads))
    }

    /// For an increment, the tail and weight of each arc to its vertex.
    pub(crate) fn weighted_tails(self) -> impl Iterator<Item = End> + Clone + use<'e> {
        self.increment().into_iter().flat_map(move |new| self.tail_weights().beside(new.tails))
    }

    fn head_weights(self) -> ListWeights<'e> {
        self.list_weights(&self.expression().increments[self.detail()].heads)
    }

    fn tail_weights(self) -> ListWeights<'e> {
        self.list_weights(&self.expression().increments[self.detail()].tails)
    }

    fn list_weights(self, list: &Range<u32>) -> ListWeights<'e> {
        let listed = self.expression().edge_weights.as_ref().map(|weights| &weights.listed);
        ListWeights(
            listed.and_then(|all| all.get(list.start as usize..list.end as usize)).unwrap_or_default(),
        )
    }

    /// For a join or an order, the weight of each of its own edges; otherwise 0.
    pub(crate) fn serial_weight(self) -> Units {
        match (self.operation(), &self.expression().edge_weights) {
            (Operation::Join | Operation::Order, Some(weights)) if self.detail() > 0 => {
                weights.serial[self.detail() - 1]
            }
            _ => 0,
        }
    }

    /// The weights that occur on the edges of its graph, each at least once. The number of items is bounded
    /// by the size of the subexpression, and not by the number of edges.
    pub(crate) fn edge_units(self) -> impl Iterator<Item = Units> + use<'e> {
        self.subtree().filter(|node| node.operation() != Operation::Vertex).flat_map(|node| {
            let most = if node.group_pattern().is_some() { 1 } else { usize::MAX };
            node.own_blocks().take(most).map(|block| block.weight)
        })
    }

    /// The weight of every arc from its child `from` to its child `to`, if it makes those arcs.
    pub(crate) fn connection(self, from: usize, to: usize) -> Option<Units> {
        match self.pattern() {
            Some(pattern) => pattern.weight(from as u32, to as u32),
            None => self.connects(from, to).then(|| self.serial_weight()),
        }
    }

    /// Its graph written out with the weights of its edges, and the vertices numbered from 0.
    pub(crate) fn weighted_arcs(self) -> Adjacency {
        let (arcs, first) = (self.expanded_arcs(), self.vertex_range().start);
        if !self.expression().has_edge_weights() {
            return arcs;
        }
        let weighted = self.blocks().flat_map(|block| {
            let weight = block.weight;
            block.arcs().map(move |(tail, head)| (tail - first, head - first, weight))
        });
        arcs.with_weights(self.expression().is_directed(), weighted)
    }
}
