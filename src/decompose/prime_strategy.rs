//! The two strategies by which elimination forests deal with the large primes of a modular
//! decomposition.
//!
//! Take the path a–b–c–d–e–f–g with a clique of 100 in place of each vertex: one prime of 7 children.
//! As a *pattern*, the path gets a forest of depth 3, so l = 3 whatever the cliques' size. By
//! *increments*, the prime's own vertices get the forest, and are added from its top down to where no
//! large prime is left. Here that takes the 100 vertices of d, so it suits primes of small children.

use std::ops::Range;
use std::sync::Arc;

use fastrand::Rng;
use foldhash::HashMap;

use super::clock::{Clock, Expired};
use super::links::{Links, NONE, Subgraphs};
use super::modular;
use super::plan::{Id, Plan, Step};
use super::treedepth::{self, Forest, ForestSearch};

/// What becomes of a large prime.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Treatment {
    /// Its pattern becomes a tree-depth pattern, whose depth counts towards l.
    Pattern,
    /// Its vertices are added as increments along a forest, down to where no large prime is left. Those
    /// levels count towards k.
    Increments,
}

/// A search for one forest over the large primes' patterns or graphs, laid side by side.
pub struct PrimeStrategy<'a> {
    pub treatment: Treatment,
    pub search: ForestSearch,
    modules: &'a Plan,
    widest: u32,
    /// The graph's vertex for each of the search's.
    vertices: Vec<u32>,
    /// Each prime, and its range of the search's vertices.
    pieces: Vec<(Id, Range<u32>)>,
}

impl<'a> PrimeStrategy<'a> {
    /// A strategy for the primes of more than `widest` children, which starts from the best forest
    /// of the `whole` graph.
    pub fn new(treatment: Treatment, modules: &'a Plan, widest: u32, whole: &ForestSearch) -> Self {
        let is_large = |node| modules.is_wider(node, widest);
        let primes = match treatment {
            Treatment::Pattern => (0..=modules.root()).filter(|&node| is_large(node)).collect(),
            Treatment::Increments => {
                modules.topmost(modules.root(), |node| modules.node(node).cost.h > widest, is_large)
            }
        };
        let (mut links, mut subgraphs) = (Links::default(), Subgraphs::new(whole.links()));
        let (mut vertices, mut pieces) = (Vec::new(), Vec::new());
        for prime in primes {
            let own = if treatment == Treatment::Pattern {
                modules.representatives(prime)
            } else {
                modules.vertices(prime)
            };
            subgraphs.append(&own, &mut links);
            pieces.push((prime, vertices.len() as u32..links.len() as u32));
            vertices.extend(own);
        }
        // A subtree too small to hold a large prime needs no increments, so it adds no height.
        let free = if treatment == Treatment::Pattern { 0 } else { widest.max(links.smallest_prime() - 1) };
        let forest = whole.standing().forest.restricted(&links, &vertices);
        Self {
            treatment,
            search: ForestSearch::new(links.into(), free, forest),
            modules,
            widest,
            vertices,
            pieces,
        }
    }

    /// Offers this strategy's search the best forest of the `whole` graph, restricted to the primes.
    /// Returns whether that forest was lower than the strategy's own.
    pub fn learn_from(&self, whole: &ForestSearch) -> bool {
        self.search.offer(whole.standing().forest.restricted(self.search.links(), &self.vertices))
    }

    /// Offers this strategy's forest to the search on the `whole` graph, with all other vertices placed
    /// below it. Returns whether the result was lower than that search's best.
    pub fn teach(&self, whole: &ForestSearch) -> bool {
        let mut turns = whole.standing().forest.turns();
        for (turn, &v) in (turns.len() as u32..).zip(self.search.standing().forest.bottom_up()) {
            turns[self.vertices[v as usize] as usize] = turn;
        }
        whole.offer(Forest::from_turns(whole.links(), |v| turns[v as usize]))
    }

    /// The plan that its best forest gives.
    pub fn plan(&self, clock: &mut Clock) -> Result<Plan, Expired> {
        let (mut plan, standing) = (self.modules.clone(), self.search.standing());
        let nodes = match self.treatment {
            Treatment::Pattern => self.add_patterns(&mut plan, &standing.forest),
            Treatment::Increments => {
                let level = self.first_easy_level(&standing.forest, standing.height.levels, clock)?;
                self.add_increments(&mut plan, &standing.forest, level, clock)?
            }
        };
        let replacements: HashMap<Id, Id> = self.pieces.iter().map(|(prime, _)| *prime).zip(nodes).collect();
        Ok(plan.rewritten(self.modules.root(), |node| replacements.get(&node).copied().unwrap_or(node)))
    }

    /// Adds a tree-depth substitution for each prime, from its part of `forest`, and returns those nodes.
    fn add_patterns(&self, plan: &mut Plan, forest: &Forest) -> Vec<Id> {
        let (turns, mut subgraphs) = (forest.turns(), Subgraphs::new(self.search.links()));
        let substitution = |(prime, range): &(Id, Range<u32>)| {
            let pattern = subgraphs.induced(&range.clone().collect::<Vec<_>>());
            let own = Forest::from_turns(&pattern, |v| turns[(range.start + v) as usize]);
            plan.add(Step::Pattern(own.into()), self.modules.children(*prime))
        };
        self.pieces.iter().map(substitution).collect()
    }

    /// The highest *easy* level of `forest`: a level whose subtrees hold no large prime. The roots are at
    /// level 0, and the level `easy` is known to be easy.
    fn first_easy_level(&self, forest: &Forest, mut easy: u32, clock: &mut Clock) -> Result<u32, Expired> {
        let (links, levels, heights) = (self.search.links(), forest.levels(), forest.heights(self.widest));
        let mut subgraphs = Subgraphs::new(links);
        let mut is_easy = |level: u32| {
            let tops = forest.owners(|v| levels[v as usize] == level && heights[v as usize].levels > 0);
            let below: Vec<u32> = links.vertices().filter(|&v| tops[v as usize] != NONE).collect();
            Ok(below.is_empty() || modular::plan(&subgraphs.induced(&below), clock)?.cost().h <= self.widest)
        };
        // A galloping search from the bottom, so that most tests are on the small subgraphs there.
        let (mut hard, mut stride) = (0, 1);
        while hard + 1 < easy {
            let level = easy - stride.min((easy - hard) / 2);
            if is_easy(level)? { (easy, stride) = (level, 2 * stride) } else { hard = level }
        }
        Ok(easy)
    }

    /// Adds the vertices above `level` as increments, over the modular decomposition of each subtree at
    /// that level. Returns the new node for each prime.
    fn add_increments(
        &self,
        plan: &mut Plan,
        forest: &Forest,
        level: u32,
        clock: &mut Clock,
    ) -> Result<Vec<Id>, Expired> {
        let (links, levels) = (self.search.links(), forest.levels());
        let tops = forest.owners(|v| levels[v as usize] == level);
        let mut below: Vec<u32> = links.vertices().filter(|&v| tops[v as usize] != NONE).collect();
        below.sort_by_key(|&v| tops[v as usize]);
        let (mut subgraphs, mut finished) = (Subgraphs::new(links), Vec::new());
        for subtree in below.chunk_by(|&u, &v| tops[u as usize] == tops[v as usize]) {
            let leaf = |i: u32| self.vertices[subtree[i as usize] as usize];
            finished.push((
                tops[subtree[0] as usize],
                modular::add(&subgraphs.induced(subtree), leaf, plan, clock)?,
            ));
        }
        // A prime is connected, so the trees are the pieces, in order.
        let is_above = |v: u32| tops[v as usize] == NONE;
        Ok(plan.add_forest(forest, |v| self.vertices[v as usize], is_above, finished))
    }
}

/// Lowers the h of `plan` without raising its l. Patterns given by edges become tree-depth patterns, the
/// largest first, up to the first size at which some pattern finds no forest within depth l.
pub fn narrowed(plan: Plan, links: &Links, rng: &mut Rng, clock: &mut Clock) -> Plan {
    let (root, depth) = (plan.root(), plan.cost().l);
    let width = |node: &Id| plan.children(*node).len();
    let mut by_edges: Vec<Id> = (0..=root).filter(|&node| depth > 0 && plan.is_wider(node, 0)).collect();
    by_edges.sort_by_key(|node| std::cmp::Reverse(width(node)));
    let mut subgraphs = Subgraphs::new(links);
    let mut forest_of = |&node: &Id| {
        clock.check().ok()?;
        let pattern = subgraphs.induced(&plan.representatives(node));
        let work = 2000 * pattern.size() as u64;
        let found = treedepth::probe(pattern, depth, work, rng, clock).forest;
        (found.depth() <= depth).then_some((node, found))
    };
    let alike = by_edges.chunk_by(|a, b| width(a) == width(b));
    let forests: Vec<Vec<(Id, Arc<Forest>)>> =
        alike.map_while(|nodes| nodes.iter().map(&mut forest_of).collect()).collect();
    if forests.is_empty() {
        return plan;
    }
    let (mut extended, mut replacements) = (plan.clone(), HashMap::default());
    for (node, forest) in forests.into_iter().flatten() {
        replacements.insert(node, extended.add(Step::Pattern(forest), plan.children(node)));
    }
    extended.rewritten(root, |node| replacements.get(&node).copied().unwrap_or(node))
}
