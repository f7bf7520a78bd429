//! Random expressions, each with the graph of every node worked out by the definitions.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use fastrand::Rng;
use graphexpr::{Arcs, Builder, Expression, Node, Term, Weight};

/// Vertex `i` is named `vi`.
#[derive(Clone, Debug, Default)]
pub struct PlainGraph {
    pub vertices: Vec<usize>,
    pub arcs: BTreeSet<(usize, usize)>,
    /// Those that are not 0.
    pub arc_weights: BTreeMap<(usize, usize), i128>,
}

impl PlainGraph {
    fn add_arc(&mut self, tail: usize, head: usize, weight: i128) {
        self.arcs.insert((tail, head));
        self.arc_weights.extend((weight != 0).then_some(((tail, head), weight)));
    }

    pub fn arc_weight(&self, tail: usize, head: usize) -> i128 {
        self.arc_weights.get(&(tail, head)).copied().unwrap_or(0)
    }
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub directed: bool,
    pub vertices: usize,
    /// In units of 10^`exponent`.
    pub weights: Vec<i128>,
    /// Likewise; or none, for an expression without edge weights.
    pub edge_weights: Vec<i128>,
    pub exponent: i32,
    pub density: f64,
    /// The chance that a node is an increment.
    pub increments: f64,
    pub most_children: usize,
}

impl Settings {
    /// A mix that has negative cycles about a third of the time.
    pub fn varied(rng: &mut Rng, most_vertices: usize) -> Self {
        let weights = match rng.u8(..6) {
            0 => vec![-1, 0, 0, 0, 1, 1],
            1 => vec![-3, -1, 0, 2, 3, 5, 8, 13, 21],
            2 => vec![-7, -4, 7, 8, 9, 10, 11, 25, 40, 40, 90],
            3 => vec![rng.i128(-2..=2)],
            4 => vec![0, 1, 7, 100],
            _ => (0..12).map(|_| rng.i128(-20..100)).collect(),
        };
        let edge_weights = match rng.u8(..12) {
            0 => vec![-1, 0, 0, 1, 1, 2],
            1 => vec![-9, -2, 0, 3, 7, 15, 15, 40],
            2 => vec![rng.i128(-2..=3)],
            3 => vec![0, 1, 5, 60],
            4 => vec![-5, -3, -1],
            5 => (0..12).map(|_| rng.i128(-20..100)).collect(),
            _ => Vec::new(),
        };
        Self {
            edge_weights,
            directed: rng.u8(..4) > 0,
            vertices: rng.usize(..=most_vertices),
            weights,
            exponent: rng.i32(-3..=1),
            density: [0.05, 0.2, 0.5, 0.9][rng.usize(..4)],
            increments: [0.0, 0.3, 0.3, 0.9][rng.usize(..4)],
            most_children: [2, 4, 7, 90][rng.usize(..4)],
        }
    }
}

pub struct Model {
    pub expression: Expression,
    pub weights: Vec<i128>,
    exponent: i32,
    /// By the label of their node.
    graphs: HashMap<String, PlainGraph>,
}

impl Model {
    pub fn random(rng: &mut Rng, settings: &Settings) -> Self {
        Self::wrapped(rng, settings, |_, root| root)
    }

    /// With more built around it, of which nothing is known.
    pub fn wrapped(rng: &mut Rng, settings: &Settings, wrap: impl Fn(&mut Builder, Term) -> Term) -> Self {
        let builder = if settings.directed { Builder::directed() } else { Builder::undirected() };
        let mut maker = Maker { rng, settings, builder, weights: Vec::new(), graphs: HashMap::new() };
        let (root, _) = maker.node(settings.vertices);
        let Maker { mut builder, weights, graphs, .. } = maker;
        let root = wrap(&mut builder, root);
        Self { expression: builder.finish(root).unwrap(), weights, exponent: settings.exponent, graphs }
    }

    pub fn graph(&self, node: Node<'_>) -> &PlainGraph {
        &self.graphs[node.label().unwrap()]
    }

    pub fn weight(&self, units: i128) -> Weight {
        decimal(units, self.exponent)
    }
}

fn decimal(units: i128, exponent: i32) -> Weight {
    // A sum may have more digits than a typed weight, so it is made of two.
    const SPLIT: i128 = 10i128.pow(15);
    let part = |mantissa: i128, exponent: i32| format!("{mantissa}e{exponent}").parse::<Weight>().unwrap();
    part(units / SPLIT, exponent + 15).checked_add(part(units % SPLIT, exponent)).unwrap()
}

fn name(vertex: usize) -> String {
    format!("v{vertex}")
}

fn key(position: usize) -> String {
    format!("p{position}")
}

struct Maker<'m> {
    rng: &'m mut Rng,
    settings: &'m Settings,
    builder: Builder,
    weights: Vec<i128>,
    graphs: HashMap<String, PlainGraph>,
}

impl Maker<'_> {
    fn node(&mut self, size: usize) -> (Term, PlainGraph) {
        let (term, graph) = match size {
            0 if self.rng.u8(..4) > 0 => (self.builder.empty(), PlainGraph::default()),
            1 if self.rng.u8(..4) > 0 => {
                let vertex = self.new_vertex();
                (
                    self.builder.vertex(&name(vertex)),
                    PlainGraph { vertices: vec![vertex], ..PlainGraph::default() },
                )
            }
            1.. if self.rng.f64() < self.settings.increments => {
                let (below, mut graph) = self.node(size - 1);
                let vertex = self.new_vertex();
                (self.increment(vertex, name, below, &mut graph), graph)
            }
            _ => self.substitution(size),
        };
        let label = self.graphs.len().to_string();
        self.builder.set_label(term, &label);
        self.graphs.insert(label, graph.clone());
        (term, graph)
    }

    fn new_vertex(&mut self) -> usize {
        let units = self.settings.weights[self.rng.usize(..self.settings.weights.len())];
        self.builder.set_weight(&name(self.weights.len()), decimal(units, self.settings.exponent));
        self.weights.push(units);
        self.weights.len() - 1
    }

    fn edge_units(&mut self) -> i128 {
        self.rng.choice(&self.settings.edge_weights).copied().unwrap_or(0)
    }

    /// The one weight of all of a node's own edges, unless each is to have its own.
    fn shared_units(&mut self) -> Option<i128> {
        (self.settings.edge_weights.is_empty() || self.rng.u8(..4) == 0).then(|| self.edge_units())
    }

    fn weigh_own_edges(&mut self, term: Term, units: Option<i128>) -> Term {
        if let Some(units) = units.filter(|_| !self.settings.edge_weights.is_empty()) {
            self.builder.set_edge_weight(term, decimal(units, self.settings.exponent));
        }
        term
    }

    fn increment(
        &mut self,
        new: usize,
        name: fn(usize) -> String,
        below: Term,
        graph: &mut PlainGraph,
    ) -> Term {
        let Settings { directed, density, exponent, .. } = *self.settings;
        let shared = self.shared_units();
        let mut draw = || -> Vec<(usize, i128)> {
            let ends: Vec<usize> =
                graph.vertices.iter().copied().filter(|_| self.rng.f64() < density).collect();
            ends.into_iter().map(|end| (end, shared.unwrap_or_else(|| self.edge_units()))).collect()
        };
        let heads = draw();
        let tails = if directed { draw() } else { heads.clone() };
        graph.vertices.push(new);
        heads.iter().for_each(|&(head, units)| graph.add_arc(new, head, units));
        tails.iter().for_each(|&(tail, units)| graph.add_arc(tail, new, units));
        let [heads, tails] = [heads, tails]
            .map(|ends| ends.into_iter().map(move |(end, units)| (name(end), decimal(units, exponent))));
        let (bare, new) = (|(name, _): (String, Weight)| name, name(new));
        let term = match (directed, shared) {
            (true, None) => self.builder.weighted_increment_with_arcs(&new, Arcs { heads, tails }, below),
            (true, _) => self.builder.increment_with_arcs(
                &new,
                Arcs { heads: heads.map(bare), tails: tails.map(bare) },
                below,
            ),
            (false, None) => self.builder.weighted_increment(&new, heads, below),
            (false, _) => self.builder.increment(&new, heads.map(bare), below),
        };
        self.weigh_own_edges(term, shared)
    }

    fn substitution(&mut self, size: usize) -> (Term, PlainGraph) {
        let count = if size == 0 {
            self.rng.usize(..2)
        } else {
            self.rng.usize(1..=self.settings.most_children.min(size + 1))
        };
        let mut sizes = vec![0; count];
        (0..size).for_each(|_| sizes[self.rng.usize(..count)] += 1);
        let (terms, graphs): (Vec<Term>, Vec<PlainGraph>) =
            sizes.into_iter().map(|size| self.node(size)).unzip();

        let (directed, density) = (self.settings.directed, self.settings.density);
        let pairs = (0..count).flat_map(|i| (0..count).map(move |j| (i, j))).filter(|(i, j)| i != j);
        let modules = terms.iter().enumerate().map(|(position, &term)| (key(position), term));
        let mut pattern = PlainGraph::default();
        let term = match self.rng.u8(..6) {
            kind @ (0 | 1) if kind == 0 && directed || self.rng.f64() < 0.3 + density => {
                let (is_order, units) = (kind == 0 && directed, self.edge_units());
                pairs.filter(|(i, j)| !is_order || i < j).for_each(|(i, j)| pattern.add_arc(i, j, units));
                let term = if is_order { self.builder.order(terms) } else { self.builder.join(terms) };
                self.weigh_own_edges(term, Some(units))
            }
            2 => {
                let (shared, exponent) = (self.shared_units(), self.settings.exponent);
                let edges: Vec<_> = pairs.filter(|_| self.rng.f64() < density).collect();
                for &(i, j) in &edges {
                    if !pattern.arcs.contains(&(i, j)) {
                        let units = shared.unwrap_or_else(|| self.edge_units());
                        pattern.add_arc(i, j, units);
                        if !directed {
                            pattern.add_arc(j, i, units);
                        }
                    }
                }
                let weighted =
                    edges.iter().map(|&(i, j)| (key(i), key(j), decimal(pattern.arc_weight(i, j), exponent)));
                let term = match shared {
                    Some(_) => self.builder.substitution(modules, weighted.map(|(i, j, _)| (i, j))),
                    None => self.builder.weighted_substitution(modules, weighted),
                };
                self.weigh_own_edges(term, shared)
            }
            3 => {
                let mut keys: Vec<usize> = (0..count).collect();
                self.rng.shuffle(&mut keys);
                let root;
                (root, pattern) = self.tree_depth_pattern(&keys);
                self.builder.tree_depth_substitution(modules, root)
            }
            4 => {
                let (units, share) = (self.edge_units(), density.min(0.6) + 0.1);
                let mut group = || Vec::from_iter((0..count).filter(|_| self.rng.f64() < share));
                let groups: Vec<Vec<usize>> = (0..count.min(7)).map(|_| group()).collect();
                let is_shared = |(i, j): &(usize, usize)| {
                    groups.iter().any(|group| group.contains(i) && group.contains(j))
                };
                pairs.filter(is_shared).for_each(|(i, j)| pattern.add_arc(i, j, units));
                let named = groups
                    .iter()
                    .enumerate()
                    .map(|(number, group)| (format!("g{number}"), group.iter().map(|&i| key(i))));
                let term = self.builder.group_substitution(modules, named);
                self.weigh_own_edges(term, Some(units))
            }
            _ => self.builder.union(terms),
        };

        let mut whole = disjoint_union(&graphs);
        for &(i, j) in &pattern.arcs {
            for &u in &graphs[i].vertices {
                graphs[j].vertices.iter().for_each(|&v| whole.add_arc(u, v, pattern.arc_weight(i, j)));
            }
        }
        (term, whole)
    }

    fn tree_depth_pattern(&mut self, keys: &[usize]) -> (Term, PlainGraph) {
        match *keys {
            [] => (self.builder.empty(), PlainGraph::default()),
            [only] if self.rng.bool() => (
                self.builder.vertex(&key(only)),
                PlainGraph { vertices: vec![only], ..PlainGraph::default() },
            ),
            [new, ref rest @ ..] if self.rng.bool() => {
                let (below, mut graph) = self.tree_depth_pattern(rest);
                (self.increment(new, key, below, &mut graph), graph)
            }
            _ => {
                let (left, right) = keys.split_at(self.rng.usize(..keys.len()));
                let (terms, graphs): (Vec<_>, Vec<_>) =
                    [left, right].map(|side| self.tree_depth_pattern(side)).into_iter().unzip();
                (self.builder.union(terms), disjoint_union(&graphs))
            }
        }
    }
}

fn disjoint_union(graphs: &[PlainGraph]) -> PlainGraph {
    PlainGraph {
        vertices: graphs.iter().flat_map(|graph| graph.vertices.clone()).collect(),
        arcs: graphs.iter().flat_map(|graph| graph.arcs.clone()).collect(),
        arc_weights: graphs.iter().flat_map(|graph| graph.arc_weights.clone()).collect(),
    }
}

pub fn for_random_models(cases: u64, most_vertices: usize, mut check: impl FnMut(&Model)) {
    for seed in 0..cases {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let settings = Settings::varied(&mut rng, most_vertices);
        check(&Model::random(&mut rng, &settings));
    }
}
