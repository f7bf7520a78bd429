//! What is known about the paths of one graph, and the questions that take one search.

use std::sync::{Mutex, OnceLock, PoisonError};

use super::{NegativeCycle, Path, Potentials, Strategy};
use crate::expr::{Node, VertexId};
use crate::graph::cell::Cell;
use crate::graph::dijkstra::{Dijkstra, Limit, Reached};
use crate::progress::{Progress, Stopped};
use crate::weight::{Scale, Units, Weight};

/// The answer of negative cycle detection.
///
/// ```
/// # use graphexpr::{Instance, Paths, Progress, ShortestPaths};
/// let expression = Instance::parse("expression: {join: [a, b]}")?.expression;
/// match ShortestPaths::of(expression.root(), &Progress::new())? {
///     Paths::Shortest(paths) => assert_eq!(paths.msp().unwrap().weight, 1.into()),
///     Paths::NegativeCycle(_) => unreachable!("every weight is 1"),
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub enum Paths<'e> {
    /// There is no negative cycle, so shortest paths exist.
    Shortest(ShortestPaths<'e>),
    /// The graph has this negative cycle, so distances are undefined.
    NegativeCycle(NegativeCycle),
}

/// The shortest paths of a graph without a negative cycle. A path's weight is the sum over its
/// vertices, both ends included, and its edges.
///
/// It holds memory in proportion to the expression. Methods that take a vertex panic on one
/// that is not in this graph.
///
/// ```
/// # use graphexpr::{Instance, Paths, Progress, ShortestPaths};
/// let text = "directed: true\nweights: {b: -3}\nexpression: {order: [a, b, c]}";
/// let expression = Instance::parse(text)?.expression;
/// let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &Progress::new())? else { panic!() };
/// let [a, c] = ["a", "c"].map(|name| expression.find(name).unwrap());
/// assert_eq!(paths.row(a), [1, -2, -1].map(|distance| Some(distance.into())));
/// assert_eq!((paths.least_into(c), paths.least_out_of(a)), ((-2).into(), (-2).into()));
/// assert_eq!(paths.potential(c), (-3).into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct ShortestPaths<'e> {
    pub(crate) potentials: Box<Potentials<'e>>,
    /// The buffers of the last search, kept for the next one to reuse.
    idle_search: Mutex<Option<Box<Dijkstra<Units>>>>,
    /// The paper's out(v) for each vertex, computed on first use.
    outward: OnceLock<Vec<Units>>,
}

impl<'e> ShortestPaths<'e> {
    /// Looks for a negative cycle in the graph of `node`.
    ///
    /// For an expression of size s this takes O((k + ℓ) · s · log s + h² · n) time, however many
    /// edges the graph has.
    ///
    /// ```
    /// use graphexpr::{Builder, Paths, Progress, ShortestPaths, Weight};
    ///
    /// let mut builder = Builder::directed();
    /// let stages = ["cut", "rebate", "ship"].map(|name| builder.vertex(name));
    /// let root = builder.order(stages);
    /// builder.set_weight("rebate", Weight::from(-3));
    /// let expression = builder.finish(root)?;
    ///
    /// let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &Progress::new())? else {
    ///     panic!("an order has no cycle");
    /// };
    /// let [cut, ship] = ["cut", "ship"].map(|name| expression.find(name).unwrap());
    /// assert_eq!(paths.path(cut, ship).unwrap().weight, Weight::from(-1));
    /// assert_eq!(paths.path(ship, cut), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(node: Node<'e>, progress: &Progress) -> Result<Paths<'e>, Stopped> {
        Ok(match Potentials::of(node, node.expression().weights().units(), Strategy::Cheapest, progress)? {
            Ok(potentials) => Paths::Shortest(Self {
                potentials: Box::new(potentials),
                idle_search: Mutex::default(),
                outward: OnceLock::new(),
            }),
            Err(cycle) => Paths::NegativeCycle(cycle),
        })
    }

    /// The node whose graph this is about.
    pub fn node(&self) -> Node<'e> {
        self.potentials.root
    }

    /// The minimum shortest path: one of least weight, which may be a single vertex. `None` for no vertices.
    ///
    /// Takes O(s) time for an expression of size s.
    pub fn msp(&self) -> Option<Path> {
        let msp = self.potentials.msp()?;
        Some(Path { vertices: self.potentials.msp_path(msp), weight: self.scale().weight(msp) })
    }

    /// The shortest-path feasible potential: the least of dist(u, `vertex`) − w(`vertex`) over all u.
    /// It shows that there is no negative cycle, since π(v) ≤ π(u) + w(u) + c(u, v) on every arc u → v,
    /// where c is the weight of the arc.
    pub fn potential(&self, vertex: VertexId) -> Weight {
        self.scale().weight(
            self.potentials.in_value(vertex) - self.node().expression().weights().units()[vertex.index()],
        )
    }

    /// The paper's in(`vertex`): the least weight of a path that ends there.
    pub fn least_into(&self, vertex: VertexId) -> Weight {
        self.scale().weight(self.potentials.in_value(vertex))
    }

    /// The paper's out(`vertex`): the least weight of a path that starts there. The first call makes one search.
    pub fn least_out_of(&self, vertex: VertexId) -> Weight {
        let outward = self.outward.get_or_init(|| {
            let (graph, sites) =
                (self.potentials.backward(), self.potentials.relays.vertex_sites(self.node()));
            let mut search = Dijkstra::default();
            let reached = search.run(&graph, graph.everywhere(), sites.iter().copied());
            sites.iter().map(|&site| reached.distance(site)).collect()
        });
        self.scale().weight(outward[(vertex.0 - self.node().vertex_range().start) as usize])
    }

    /// The distance from `source` to each vertex, in the order of [`Node::vertices`].
    ///
    /// One search: O(s · log W) time for an expression of size s and weights up to W.
    pub fn row(&self, source: VertexId) -> Vec<Option<Weight>> {
        let relays = &self.potentials.relays;
        self.search(&[relays.site(source)], None, |reached| {
            relays.vertex_sites(self.node()).iter().map(|&site| self.finite(reached.distance(site))).collect()
        })
    }

    /// A shortest path from `source` to `target`, if there is any path.
    ///
    /// One search, which ends at the target: O(s · log W) time for an expression of size s and weights up to W.
    pub fn path(&self, source: VertexId, target: VertexId) -> Option<Path> {
        let relays = &self.potentials.relays;
        self.search(&[relays.site(source)], Some(relays.site(target)), |reached| {
            let weight = self.finite(reached.distance(relays.site(target)))?;
            Some(Path { vertices: relays.vertices_among(&reached.path(relays.site(target))), weight })
        })
    }

    /// For a union, join, order or substitution: the distances from the child at `position` to
    /// each child, in the pattern whose vertices weigh their children's msp. One search.
    pub(crate) fn pattern_row(&self, position: usize) -> Vec<Option<Weight>> {
        let (node, relays) = (self.node(), &self.potentials.relays);
        self.search(relays.vertex_sites(node.child(position)), None, |reached| {
            let nearest = |child| relays.vertex_sites(child).iter().map(|&site| reached.distance(site)).min();
            node.children().map(|child| self.finite(nearest(child)?)).collect()
        })
    }

    pub(crate) fn scale(&self) -> Scale {
        self.node().expression().weights().scale()
    }

    fn finite(&self, distance: Units) -> Option<Weight> {
        distance.finite().map(|units| self.scale().weight(units))
    }

    /// Runs Dijkstra's search from `sources`, and returns what `read` makes of the result. With a `target`,
    /// only the target's distance and path are final.
    fn search<R>(
        &self,
        sources: &[u32],
        target: Option<u32>,
        read: impl FnOnce(Reached<'_, Units>) -> R,
    ) -> R {
        let idle = || self.idle_search.lock().unwrap_or_else(PoisonError::into_inner);
        let mut search = idle().take().unwrap_or_default();
        let graph = self.potentials.forward();
        let limit = target.map_or(Limit::None, Limit::Target);
        let found = read(search.run_until(limit, &graph, graph.everywhere(), sources.iter().copied()));
        *idle() = Some(search);
        found
    }
}
