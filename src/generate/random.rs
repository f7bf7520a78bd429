//! Seeded random expressions with exactly the parameters asked for.

use fastrand::Rng;

use super::size::check_size;
use crate::expr::draft::Word;
use crate::expr::{Arcs, BuildError, Builder, Expression, Term};
use crate::weight::Weight;

/// Which weights the vertices get. All are whole numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WeightMix {
    /// All 1.
    Unit,
    /// From 1 to 50.
    Positive,
    /// From −10 to 50, with at least one negative and no negative cycle.
    Negative,
}

/// What to generate. The same recipe always gives the same expression.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    /// The number of vertices.
    pub vertices: usize,
    /// The most increments on one path from the root.
    pub k: usize,
    /// The most keys of a pattern given by its edges.
    pub h: usize,
    /// The greatest depth of a tree-depth pattern.
    pub l: usize,
    /// Whether it has arcs.
    pub directed: bool,
    /// From 0 to 1: the chance of each edge of a pattern, and of a join against a union. An added vertex
    /// is adjacent to half this share of the vertices below it.
    pub density: f64,
    /// The weights.
    pub weights: WeightMix,
    /// The seed.
    pub seed: u64,
}

/// The *debt* of the whole graph: no path of negative vertices weighs less than `-DEBT`. Negative
/// vertices form no cycle among themselves, and every other vertex weighs at least `DEBT`, so no cycle is
/// negative.
const DEBT: i64 = 10;
const HEAVIEST: i64 = 50;

impl Recipe {
    /// Generates the expression.
    pub fn build(&self) -> Result<Expression, BuildError> {
        check_size(self.vertices as u128, 0)?;
        let required = Required { k: self.k, h: self.h, l: self.l };
        if self.vertices < required.fewest_vertices() {
            let message = format!(
                "k = {}, h = {} and ℓ = {} need at least {} vertices",
                self.k,
                self.h,
                self.l,
                required.fewest_vertices()
            );
            return Err(BuildError::new(Word::NOWHERE, message));
        }
        let per_vertex =
            (self.k + self.h + self.l) as f64 * self.density * if self.directed { 1.0 } else { 0.5 };
        check_size(0, (per_vertex * self.vertices as f64) as u128)?;

        let mut generator = Generator {
            recipe: self,
            rng: Rng::with_seed(self.seed),
            builder: Builder::new(self.directed),
            named: 0,
        };
        let debt = if self.weights == WeightMix::Negative { DEBT } else { 0 };
        let root =
            generator.subexpression(Request { vertices: self.vertices, increments: self.k, required, debt });
        generator.builder.finish(root)
    }
}

/// The parameters that a subexpression has to reach, so that the whole does.
#[derive(Clone, Copy, Default)]
struct Required {
    k: usize,
    h: usize,
    l: usize,
}

impl Required {
    /// The vertices needed to reach all three parameters: one to start with, one for each increment, and
    /// one for each key of the two patterns but their first.
    fn fewest_vertices(self) -> usize {
        [self.k, self.h.saturating_sub(1), self.l.saturating_sub(1)]
            .into_iter()
            .fold(1, usize::saturating_add)
    }
}

/// What a subexpression is to be like.
#[derive(Clone, Copy)]
struct Request {
    vertices: usize,
    /// The most increments that may be nested in it.
    increments: usize,
    required: Required,
    /// How negative a path of its negative vertices may be.
    debt: i64,
}

enum Pattern {
    Union,
    Join,
    Order,
    Edges(Vec<(usize, usize)>),
    TreeDepth(Term),
}

struct Generator<'r> {
    recipe: &'r Recipe,
    rng: Rng,
    builder: Builder,
    named: usize,
}

fn vertex_name(index: usize) -> String {
    format!("v{}", index + 1)
}

fn key(index: usize) -> String {
    format!("p{}", index + 1)
}

impl Generator<'_> {
    /// A random subexpression: some increments over a combination. Sizes shrink geometrically from call
    /// to call, so the recursion is shallow.
    fn subexpression(&mut self, request: Request) -> Term {
        let Request { vertices, increments, mut required, debt } = request;
        let spare = vertices - required.fewest_vertices();
        let added = match required.k {
            0 => self.rng.usize(..=increments.min(spare).div_ceil(2)),
            k if spare == 0 => k,
            k => self.rng.usize(1..=k.div_ceil(2)),
        };
        required.k = required.k.saturating_sub(added);
        let first = self.named;
        let mut term = self.combination(Request {
            vertices: vertices - added,
            increments: increments - added,
            required,
            debt,
        });
        for _ in 0..added {
            let below = first..self.named;
            let name = self.new_vertex(0);
            term = self.increment(&name, below, vertex_name, self.recipe.density / 2.0, term);
        }
        term
    }

    /// A single vertex, or a union, join, order or substitution of random subexpressions.
    fn combination(&mut self, request: Request) -> Term {
        let Request { vertices, mut required, .. } = request;
        if vertices == 1 && required.h == 0 && required.l == 0 {
            let name = self.new_vertex(request.debt);
            return self.builder.vertex(&name);
        }
        let (count, pattern) = self.choose_pattern(vertices, &mut required);
        let debts = self.share_debt(request.debt, count, &pattern);
        // One child inherits the parameters that are still required, and the vertices that those need.
        let heir = self.rng.usize(..count);
        let mut sizes = self.split(vertices + 1 - required.fewest_vertices(), count);
        sizes[heir] += required.fewest_vertices() - 1;
        let child = |i: usize| Request {
            vertices: sizes[i],
            required: if i == heir { required } else { Required::default() },
            debt: debts[i],
            ..request
        };
        let children: Vec<Term> = (0..count).map(|i| self.subexpression(child(i))).collect();

        let modules = children.iter().enumerate().map(|(i, &child)| (key(i), child));
        match pattern {
            Pattern::Union => self.builder.union(children),
            Pattern::Join => self.builder.join(children),
            Pattern::Order => self.builder.order(children),
            Pattern::Edges(edges) => {
                self.builder.substitution(modules, edges.into_iter().map(|(i, j)| (key(i), key(j))))
            }
            Pattern::TreeDepth(root) => self.builder.tree_depth_substitution(modules, root),
        }
    }

    /// Chooses a pattern, and returns its number of keys with it. If the pattern reaches the required h
    /// or ℓ, that requirement is cleared.
    fn choose_pattern(&mut self, vertices: usize, required: &mut Required) -> (usize, Pattern) {
        let Recipe { h, l, directed, density, .. } = *self.recipe;
        let room = |required: &Required| vertices + 1 - required.fewest_vertices();
        if std::mem::take(&mut required.h) > 0 {
            return (h, self.edge_pattern(h));
        }
        if std::mem::take(&mut required.l) > 0 || l >= 2 && room(required) >= 2 * l && self.rng.u8(..3) == 0 {
            let count = self.rng.usize(l..=(4 * l).min(room(required)));
            return (count, self.tree_depth_pattern(count));
        }
        if h.min(room(required)) >= 4 && self.rng.bool() {
            let count = self.rng.usize(4..=h.min(room(required)));
            return (count, self.edge_pattern(count));
        }
        let pattern = match self.rng.f64() < density {
            false => Pattern::Union,
            true if directed && self.rng.bool() => Pattern::Order,
            true => Pattern::Join,
        };
        (self.rng.usize(2..=room(required).min(5)), pattern)
    }

    fn edge_pattern(&mut self, count: usize) -> Pattern {
        let pairs = (0..count).flat_map(|i| (0..count).map(move |j| (i, j)));
        let possible = pairs.filter(|(i, j)| if self.recipe.directed { i != j } else { i < j });
        Pattern::Edges(possible.filter(|_| self.rng.f64() < self.recipe.density).collect())
    }

    /// A forest of depth exactly ℓ on `count` keys: a path of ℓ, whose vertices share the other keys as leaves.
    fn tree_depth_pattern(&mut self, count: usize) -> Pattern {
        let depth = self.recipe.l;
        let shares = self.split(count, depth);
        let mut keyed = 0;
        let mut chain: Option<Term> = None;
        for share in shares {
            let top = match chain {
                Some(below) => self.increment(&key(keyed), 0..keyed, key, self.recipe.density, below),
                None => self.builder.vertex(&key(keyed)),
            };
            let level: Vec<Term> = std::iter::once(top)
                .chain((1..share).map(|i| self.builder.vertex(&key(keyed + i))))
                .collect();
            chain = Some(if share == 1 { top } else { self.builder.union(level) });
            keyed += share;
        }
        Pattern::TreeDepth(chain.unwrap_or_else(|| self.builder.empty()))
    }

    /// Adds the vertex `name` to `of`, with an edge, or each of the two arcs, to each vertex of `below`
    /// by `chance`.
    fn increment(
        &mut self,
        name: &str,
        below: std::ops::Range<usize>,
        name_of: fn(usize) -> String,
        chance: f64,
        of: Term,
    ) -> Term {
        let mut draw = || -> Vec<usize> { below.clone().filter(|_| self.rng.f64() < chance).collect() };
        let heads = draw().into_iter().map(name_of);
        if self.recipe.directed {
            let tails = draw().into_iter().map(name_of);
            self.builder.increment_with_arcs(name, Arcs { heads, tails }, of)
        } else {
            self.builder.increment(name, heads, of)
        }
    }

    /// `total` as `count` sizes of at least 1, none far above the others.
    fn split(&mut self, total: usize, count: usize) -> Vec<usize> {
        let shares: Vec<usize> = (0..count).map(|_| self.rng.usize(1..=4)).collect();
        let (sum, spare) = (shares.iter().sum::<usize>(), total - count);
        let mut sizes: Vec<usize> = shares.iter().map(|share| 1 + spare * share / sum).collect();
        for _ in sizes.iter().sum()..total {
            sizes[self.rng.usize(..count)] += 1;
        }
        sizes
    }

    /// The debt that each of `count` children may have. Children that a path can visit one after another
    /// divide the debt. Of children that a cycle could link, one takes it all. Unconnected children can
    /// each have all of it.
    fn share_debt(&mut self, debt: i64, count: usize, pattern: &Pattern) -> Vec<i64> {
        let mut debts = vec![0; count];
        match pattern {
            Pattern::Union => debts.fill(debt),
            Pattern::Order => (0..debt).for_each(|_| debts[self.rng.usize(..count)] += 1),
            Pattern::Join | Pattern::TreeDepth(_) => debts[self.rng.usize(..count)] = debt,
            Pattern::Edges(edges) => {
                debts.fill(debt);
                for &(i, j) in edges {
                    if debts[i] > 0 && debts[j] > 0 {
                        debts[if self.rng.bool() { i } else { j }] = 0;
                    }
                }
            }
        }
        debts
    }

    fn new_vertex(&mut self, debt: i64) -> String {
        let name = vertex_name(self.named);
        self.named += 1;
        let weight = match self.recipe.weights {
            WeightMix::Unit => return name,
            WeightMix::Positive => self.rng.i64(1..=HEAVIEST),
            WeightMix::Negative if debt > 0 => -self.rng.i64(1..=debt),
            WeightMix::Negative => self.rng.i64(DEBT..=HEAVIEST),
        };
        self.builder.set_weight(&name, Weight::from(weight));
        name
    }
}
