//! Random expressions, each with the graph of every node worked out by the definitions.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use graphexpr::{Arcs, Builder, Expression, Node, Term, Weight};

/// Vertex `i` is named `vi`.
#[derive(Clone, Debug, Default)]
pub struct PlainGraph {
    pub vertices: Vec<usize>,
    pub arcs: BTreeSet<(usize, usize)>,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub directed: bool,
    pub vertices: usize,
    /// In units of 10^`exponent`.
    pub weights: Vec<i128>,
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
        Self {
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
        let builder = if settings.directed { Builder::directed() } else { Builder::undirected() };
        let mut maker = Maker { rng, settings, builder, weights: Vec::new(), graphs: HashMap::new() };
        let (root, _) = maker.node(settings.vertices);
        let Maker { builder, weights, graphs, .. } = maker;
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
                    PlainGraph { vertices: vec![vertex], arcs: BTreeSet::new() },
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

    fn increment(
        &mut self,
        new: usize,
        name: fn(usize) -> String,
        below: Term,
        graph: &mut PlainGraph,
    ) -> Term {
        let mut draw = || -> Vec<usize> {
            graph.vertices.iter().copied().filter(|_| self.rng.f64() < self.settings.density).collect()
        };
        let heads = draw();
        let tails = if self.settings.directed { draw() } else { heads.clone() };
        graph.vertices.push(new);
        graph.arcs.extend(heads.iter().map(|&head| (new, head)).chain(tails.iter().map(|&tail| (tail, new))));
        let [heads, tails] = [heads, tails].map(|ends| ends.into_iter().map(name));
        if self.settings.directed {
            self.builder.increment_with_arcs(&name(new), Arcs { heads, tails }, below)
        } else {
            self.builder.increment(&name(new), heads, below)
        }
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
        let (term, pattern): (Term, Vec<(usize, usize)>) = match self.rng.u8(..5) {
            0 if directed => (self.builder.order(terms), pairs.filter(|(i, j)| i < j).collect()),
            0 | 1 if self.rng.f64() < 0.3 + density => (self.builder.join(terms), pairs.collect()),
            2 => {
                let edges: Vec<_> = pairs.filter(|_| self.rng.f64() < density).collect();
                let term = self.builder.substitution(modules, edges.iter().map(|&(i, j)| (key(i), key(j))));
                (
                    term,
                    edges
                        .into_iter()
                        .flat_map(|(i, j)| [(i, j), if directed { (i, j) } else { (j, i) }])
                        .collect(),
                )
            }
            3 => {
                let mut keys: Vec<usize> = (0..count).collect();
                self.rng.shuffle(&mut keys);
                let (root, pattern) = self.tree_depth_pattern(&keys);
                (self.builder.tree_depth_substitution(modules, root), pattern.arcs.into_iter().collect())
            }
            _ => (self.builder.union(terms), Vec::new()),
        };

        let mut whole = disjoint_union(&graphs);
        for (i, j) in pattern {
            whole.arcs.extend(
                graphs[i].vertices.iter().flat_map(|&u| graphs[j].vertices.iter().map(move |&v| (u, v))),
            );
        }
        (term, whole)
    }

    fn tree_depth_pattern(&mut self, keys: &[usize]) -> (Term, PlainGraph) {
        match *keys {
            [] => (self.builder.empty(), PlainGraph::default()),
            [only] if self.rng.bool() => {
                (self.builder.vertex(&key(only)), PlainGraph { vertices: vec![only], arcs: BTreeSet::new() })
            }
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
