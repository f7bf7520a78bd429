//! Conversion from and to petgraph's graphs.

use petgraph::EdgeType;
use petgraph::graph::NodeIndex;
use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef};

use super::builder::Mistake;
use super::{Graph, GraphBuilder};
use crate::weight::Weight;

impl GraphBuilder {
    /// A builder that holds the direction, nodes and edges of any graph of petgraph 0.8, in
    /// O(n + m) time. `name` gives each node a name of its own. Needs the feature `petgraph`.
    ///
    /// ```
    /// use graphexpr::{GraphBuilder, Weight};
    ///
    /// let mut roads = petgraph::graph::UnGraph::new_undirected();
    /// let [inn, ford] = ["inn", "ford"].map(|place| roads.add_node(place));
    /// roads.add_edge(inn, ford, ());
    ///
    /// let mut builder = GraphBuilder::from_petgraph(&roads, |_, place| place.to_string());
    /// builder.set_weight("ford", Weight::from(3));
    /// let graph = builder.finish()?;
    /// assert_eq!((graph.name(1), graph.edge_count()), ("ford", 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_petgraph<G>(graph: G, name: impl FnMut(G::NodeId, &G::NodeWeight) -> String) -> Self
    where
        G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable + GraphProp,
    {
        Self::holding(graph, name, |_| None)
    }

    /// [`Self::from_petgraph`], where `weight` gives each edge its weight. Of parallel edges the
    /// least counts. Needs the feature `petgraph`.
    ///
    /// ```
    /// use graphexpr::{GraphBuilder, Weight};
    ///
    /// let roads = petgraph::graph::UnGraph::<(), i64>::from_edges([(0, 1, 7), (1, 2, 3), (1, 0, 5)]);
    /// let builder =
    ///     GraphBuilder::from_weighted_petgraph(&roads, |node, _| node.index().to_string(), |_, &km| km.into());
    /// assert_eq!(builder.finish()?.edge_weight(0, 1), Some(Weight::from(5)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_weighted_petgraph<G>(
        graph: G,
        name: impl FnMut(G::NodeId, &G::NodeWeight) -> String,
        mut weight: impl FnMut(G::EdgeId, &G::EdgeWeight) -> Weight,
    ) -> Self
    where
        G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable + GraphProp,
    {
        Self::holding(graph, name, |edge| Some(weight(edge.id(), edge.weight())))
    }

    fn holding<G>(
        graph: G,
        mut name: impl FnMut(G::NodeId, &G::NodeWeight) -> String,
        mut weight: impl FnMut(G::EdgeRef) -> Option<Weight>,
    ) -> Self
    where
        G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable + GraphProp,
    {
        let mut builder = Self::new(graph.is_directed());
        builder.attempt(|builder| {
            // Removed nodes leave holes among the indices.
            let mut numbers = vec![0; graph.node_bound()];
            for (number, node) in (0..).zip(graph.node_references()) {
                let name = name(node.id(), node.weight());
                if builder.number(&name)? != number {
                    return Err(Mistake::NamedTwice(name));
                }
                numbers[graph.to_index(node.id())] = number;
            }
            let number = |node| numbers[graph.to_index(node)];
            graph
                .edge_references()
                .try_for_each(|edge| builder.link(number(edge.source()), number(edge.target()), weight(edge)))
        });
        builder
    }
}

impl Graph {
    /// The same graph for petgraph 0.8, where each vertex's number is its node's index. `node` and
    /// `edge` make the data from those numbers. Needs the feature `petgraph`.
    ///
    /// If the type asked for has the other direction, each edge becomes two arcs, or the arcs between two
    /// vertices become one edge. It takes O(n + m) time, or O(m log n) where arcs become edges.
    ///
    /// ```
    /// use petgraph::graph::UnGraph;
    ///
    /// let mut builder = graphexpr::GraphBuilder::undirected();
    /// builder.edge("a", "b");
    /// builder.edge("c", "d");
    /// let graph = builder.finish()?;
    ///
    /// let other: UnGraph<&str, ()> = graph.to_petgraph(|vertex| graph.name(vertex), |_, _| ());
    /// assert_eq!(petgraph::algo::connected_components(&other), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// `edge` is called only for an edge or an arc that exists, so it can look up the weight:
    ///
    /// ```
    /// use petgraph::graph::DiGraph;
    ///
    /// let mut builder = graphexpr::GraphBuilder::directed();
    /// builder.weighted_edge("a", "b", "2.5".parse()?);
    /// let graph = builder.finish()?;
    ///
    /// let length = |tail, head| graph.edge_weight(tail, head).unwrap().to_f64();
    /// let other: DiGraph<(), f64> = graph.to_petgraph(|_| (), length);
    /// assert!(other.edge_weights().eq(&[2.5]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_petgraph<N, E, Ty: EdgeType>(
        &self,
        mut node: impl FnMut(usize) -> N,
        mut edge: impl FnMut(usize, usize) -> E,
    ) -> petgraph::Graph<N, E, Ty> {
        let mut other = petgraph::Graph::with_capacity(self.vertex_count(), self.edge_count());
        for vertex in 0..self.vertex_count() {
            other.add_node(node(vertex));
        }
        let is_first_of_pair = |tail, head| tail < head || self.directed && !self.arcs.has_arc(head, tail);
        for (tail, head) in
            self.arcs.arcs().filter(|&(tail, head)| Ty::is_directed() || is_first_of_pair(tail, head))
        {
            let (tail, head) = (tail as usize, head as usize);
            other.add_edge(NodeIndex::new(tail), NodeIndex::new(head), edge(tail, head));
        }
        other
    }
}
