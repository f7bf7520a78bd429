//! Building a plain graph in code.

use super::{Adjacency, Count, Graph, NameIndex, Names, PastLimit};
use crate::text::{quoted, suggestion};
use crate::weight::{Weight, Weights, WeightsTooWide};

/// Builds a [`Graph`] by the names of its vertices, which are numbered as they first come.
/// A mistake is reported by [`GraphBuilder::finish`].
///
/// ```
/// use graphexpr::GraphBuilder;
///
/// let mut builder = GraphBuilder::directed();
/// builder.edge("mine", "mill");
/// builder.vertex("island");
/// builder.set_weight("mill", "-0.5".parse()?);
/// builder.set_label("mill", "The old mill");
/// let graph = builder.finish()?;
///
/// assert_eq!((graph.vertex_count(), graph.edge_count()), (3, 1));
/// assert_eq!(graph.label(1), Some("The old mill"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct GraphBuilder {
    directed: bool,
    names: Names,
    index: NameIndex,
    pairs: Vec<(u32, u32)>,
    /// The weight of each of `pairs`, up to the last pair that was given one.
    edge_weights: Vec<Weight>,
    weights: Vec<Weight>,
    /// Every label that was given. `labelled` has the vertex of each, in the same order.
    labels: Names,
    labelled: Vec<u32>,
    first_mistake: Option<Mistake>,
}

/// Why there is no [`Graph`].
///
/// ```
/// let mut builder = graphexpr::GraphBuilder::undirected();
/// builder.edge("a", "a");
/// assert_eq!(builder.finish().unwrap_err().to_string(), "there is a loop at `a`, and a graph has none");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct GraphError(Mistake);

impl GraphError {
    pub(crate) fn too_large(past: PastLimit) -> Self {
        Self(past.into())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Mistake {
    #[error("there is a loop at {}, and a graph has none", quoted(.0))]
    Loop(String),
    #[error("a {what} is given for {}, which is not yet a vertex{hint}", quoted(.name))]
    NoSuchVertex { what: &'static str, name: String, hint: String },
    #[cfg(feature = "petgraph")]
    #[error("two nodes have the name {}", quoted(.0))]
    NamedTwice(String),
    #[error("the graph has {0}")]
    TooLarge(#[from] PastLimit),
    #[error(transparent)]
    Weights(#[from] WeightsTooWide),
}

impl GraphBuilder {
    /// A builder of a graph with edges.
    pub fn undirected() -> Self {
        Self::new(false)
    }

    /// A builder of a graph with arcs.
    pub fn directed() -> Self {
        Self::new(true)
    }

    pub(super) fn new(directed: bool) -> Self {
        Self {
            directed,
            names: Names::default(),
            index: NameIndex::default(),
            pairs: Vec::new(),
            edge_weights: Vec::new(),
            weights: Vec::new(),
            labels: Names::default(),
            labelled: Vec::new(),
            first_mistake: None,
        }
    }

    /// Adds a vertex, unless there is one of this name.
    pub fn vertex(&mut self, name: &str) {
        self.attempt(|builder| builder.number(name).map(drop));
    }

    /// Adds an edge, or an arc from `tail` to `head`, and any end that is new. A repeat counts
    /// once, and a loop is a mistake.
    pub fn edge(&mut self, tail: &str, head: &str) {
        self.attempt(|builder| {
            let (tail, head) = (builder.number(tail)?, builder.number(head)?);
            builder.link(tail, head, None)
        });
    }

    /// [`Self::edge`], with a weight. An edge that is added without one weighs 0, and of repeats
    /// the least weight counts. A path weighs its vertices too: to count its edges alone, give
    /// every vertex the weight 0.
    ///
    /// ```
    /// let mut builder = graphexpr::GraphBuilder::undirected();
    /// builder.weighted_edge("inn", "ford", 4.into());
    /// builder.weighted_edge("ford", "inn", "2.5".parse()?);
    /// builder.edge("ford", "mill");
    /// let graph = builder.finish()?;
    /// assert_eq!([graph.edge_weight(0, 1), graph.edge_weight(1, 2)], [Some("2.5".parse()?), Some(0.into())]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn weighted_edge(&mut self, tail: &str, head: &str, weight: Weight) {
        self.attempt(|builder| {
            let (tail, head) = (builder.number(tail)?, builder.number(head)?);
            builder.link(tail, head, Some(weight))
        });
    }

    /// Gives a weight to a vertex that was added. Other vertices weigh 1.
    pub fn set_weight(&mut self, name: &str, weight: Weight) {
        self.attempt(|builder| {
            let vertex = builder.known(name, "weight")?;
            builder.weights[vertex as usize] = weight;
            Ok(())
        });
    }

    /// Gives a label to a vertex that was added. An empty label counts as no label.
    pub fn set_label(&mut self, name: &str, label: &str) {
        self.attempt(|builder| {
            builder.check_room_for(label)?;
            builder.labelled.push(builder.known(name, "label")?);
            builder.labels.push(label);
            Ok(())
        });
    }

    /// The graph, or the first mistake. It takes O(n + m log n) time.
    pub fn finish(self) -> Result<Graph, GraphError> {
        if let Some(mistake) = self.first_mistake {
            return Err(GraphError(mistake));
        }
        let weights = Weights::new(self.weights.iter().copied()).map_err(|wide| GraphError(wide.into()))?;
        let arcs = Adjacency::from_list(self.directed, self.names.len(), &self.pairs);
        let mut graph = Graph {
            provenance: Default::default(),
            directed: self.directed,
            labels: self.labels_by_vertex(),
            names: self.names,
            weights,
            arcs,
        };
        if !self.edge_weights.is_empty() {
            let weights = self.edge_weights.iter().copied().chain(std::iter::repeat(Weight::ZERO));
            let weighted = self.pairs.iter().zip(weights).map(|(&(tail, head), weight)| (tail, head, weight));
            graph.set_edge_weights(weighted).map_err(|wide| GraphError(wide.into()))?;
        }
        Ok(graph)
    }

    /// Does `step`, unless an earlier one has failed.
    pub(super) fn attempt(&mut self, step: impl FnOnce(&mut Self) -> Result<(), Mistake>) {
        if self.first_mistake.is_none() {
            self.first_mistake = step(self).err();
        }
    }

    /// The number of `name`, which is added if it is new.
    pub(super) fn number(&mut self, name: &str) -> Result<u32, Mistake> {
        if let Some(known) = self.index.find(&self.names, name) {
            return Ok(known);
        }
        Count::Vertices(self.names.len() as u128 + 1).check()?;
        self.check_room_for(name)?;
        self.weights.push(Weight::ONE);
        Ok(self.index.intern(&mut self.names, name))
    }

    pub(super) fn link(&mut self, tail: u32, head: u32, weight: Option<Weight>) -> Result<(), Mistake> {
        if tail == head {
            return Err(Mistake::Loop(self.names.get(tail as usize).into()));
        }
        Count::ListedEdges(self.pairs.len() as u128 + 1).check()?;
        if let Some(weight) = weight {
            self.edge_weights.resize(self.pairs.len(), Weight::ZERO);
            self.edge_weights.push(weight);
        }
        self.pairs.push((tail, head));
        Ok(())
    }

    fn known(&self, name: &str, what: &'static str) -> Result<u32, Mistake> {
        let unknown =
            || Mistake::NoSuchVertex { what, name: name.into(), hint: suggestion(name, self.names.iter()) };
        self.index.find(&self.names, name).ok_or_else(unknown)
    }

    fn check_room_for(&self, text: &str) -> Result<(), PastLimit> {
        Count::NameBytes((self.names.bytes() + self.labels.bytes()) as u128 + text.len() as u128).check()
    }

    fn labels_by_vertex(&self) -> Names {
        if self.labelled.is_empty() {
            return Names::default();
        }
        let mut latest = vec![""; self.names.len()];
        self.labelled
            .iter()
            .zip(self.labels.iter())
            .for_each(|(&vertex, label)| latest[vertex as usize] = label);
        latest.into_iter().collect()
    }
}
