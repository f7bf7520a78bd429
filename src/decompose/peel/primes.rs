//! The prime nodes that peeling has met, and what it has worked out about each.

use fastrand::Rng;
use foldhash::HashMap;

use crate::decompose::clock::{Clock, Expired};
use crate::decompose::links::{Links, Subgraphs, fingerprint};
use crate::decompose::modular;
use crate::decompose::plan::{Id, Plan, Step};
use crate::decompose::treedepth::{self, Standing};

/// A hash of a node's set of vertices, since different removals may reach the same set as different
/// nodes. Two primes with one key have the same children in the same order, so they can share results.
/// The exception is a prime of two children, since a longer row of children can be nested in pairs in
/// many ways.
pub type Key = u128;

#[derive(Clone, Copy)]
struct Summary {
    key: Key,
    /// The sum of the squared sizes of the prime patterns in the node's subtree: how far the node is from
    /// falling apart.
    burden: f64,
}

/// A pattern's forest, and the depth and the slack that it was looked for with.
struct Probe {
    found: Standing,
    depth: u32,
    slack: u32,
}

/// A plan that grows by the decomposition of every subgraph that is looked at.
pub struct Primes<'g> {
    pub plan: Plan,
    summaries: Vec<Summary>,
    /// For a prime and the position of a child, the decomposition of the other children.
    rests: HashMap<(Key, u32), Id>,
    probes: HashMap<Key, Probe>,
    subgraphs: Subgraphs<'g>,
    /// The pattern used last, which is the likeliest to be used next.
    latest: Option<(Key, Links)>,
    /// The memory that `probes` holds, counted in numbers as the plan's footprint is.
    held: usize,
}

/// Whether a pattern has a forest within some depth. `Yes` has the node that substitutes into it as a
/// tree-depth pattern.
pub enum Shallow {
    Yes(Id),
    No,
    Unknown,
}

impl<'g> Primes<'g> {
    pub fn new(links: &'g Links, plan: Plan) -> Self {
        let subgraphs = Subgraphs::new(links);
        let mut primes = Self {
            plan,
            summaries: Vec::new(),
            rests: HashMap::default(),
            probes: HashMap::default(),
            subgraphs,
            latest: None,
            held: 0,
        };
        primes.summarize();
        primes
    }

    /// How many numbers it holds, as a measure of memory.
    pub fn footprint(&self) -> usize {
        self.plan.footprint() + 8 * self.summaries.len() + 16 * self.rests.len() + self.held
    }

    pub fn key(&self, node: Id) -> Key {
        self.summaries[node as usize].key
    }

    pub fn burden(&self, node: Id) -> f64 {
        self.summaries[node as usize].burden
    }

    /// Computes the summaries of the nodes that the plan has gained since the last call.
    fn summarize(&mut self) {
        for node in self.summaries.len() as Id..self.plan.len() as Id {
            let children = self.plan.children(node);
            let mut summary = Summary { key: 0, burden: 0.0 };
            match self.plan.node(node).step {
                Step::Vertex => {
                    let [high, low] = [0, 1].map(|half| Key::from(fingerprint(u64::from(node) << 1 | half)));
                    summary.key = high << 64 | low;
                }
                Step::Edges => summary.burden = (children.len() as f64).powi(2),
                _ => {}
            }
            for child in children.iter().map(|&child| self.summaries[child as usize]) {
                summary = Summary {
                    key: summary.key.wrapping_add(child.key),
                    burden: summary.burden + child.burden,
                };
            }
            self.summaries.push(summary);
        }
    }

    /// The pattern of the prime `node`.
    pub fn pattern(&mut self, node: Id, clock: &mut Clock) -> Result<&Links, Expired> {
        let key = self.key(node);
        if self.latest.as_ref().is_none_or(|(latest, _)| *latest != key) {
            let (_, pattern) =
                self.latest.insert((key, self.subgraphs.induced(&self.plan.representatives(node))));
            clock.spend(2 * pattern.size())?;
        }
        Ok(&self.latest.as_ref().expect("it was just set").1)
    }

    /// The child of a prime at `position`, and the modular decomposition of the others.
    pub fn remove(&mut self, node: Id, position: u32, clock: &mut Clock) -> Result<(Id, Id), Expired> {
        let (child, key) = (self.plan.children(node)[position as usize], (self.key(node), position));
        // Primes of two children may share a key without having the same children, so they bypass `rests`.
        if let pair @ [_, _] = self.plan.children(node) {
            return Ok((child, pair[1 - position as usize]));
        }
        if let Some(&rest) = self.rests.get(&key) {
            return Ok((child, rest));
        }
        let children = self.plan.children(node).to_vec();
        let kept: Vec<u32> = (0..children.len() as u32).filter(|&i| i != position).collect();
        let smaller = Subgraphs::new(self.pattern(node, clock)?).induced(&kept);
        clock.spend(200 + smaller.size())?;
        let rest = modular::add(&smaller, |i| children[kept[i as usize] as usize], &mut self.plan, clock)?;
        self.summarize();
        self.rests.insert(key, rest);
        Ok((child, rest))
    }

    /// A node that adds the vertices of `child` to `rest`, one by one.
    pub fn increments(&mut self, child: Id, rest: Id) -> Id {
        let vertices = self.plan.vertices(child);
        let node = vertices.into_iter().fold(rest, |below, v| self.plan.add(Step::Increment, &[below, v]));
        self.summarize();
        node
    }

    /// Whether a prime's pattern has a forest of at most `depth`.
    pub fn shallow(
        &mut self,
        node: Id,
        depth: u32,
        slack: u32,
        rng: &mut Rng,
        clock: &mut Clock,
    ) -> Result<Shallow, Expired> {
        let key = self.key(node);
        let is_settled =
            |probe: &Probe| !probe.found.may_reach(depth) || depth <= probe.depth && slack <= probe.slack;
        if !self.probes.get(&key).is_some_and(is_settled) {
            let pattern = self.pattern(node, clock)?.clone();
            self.held += 64 + 2 * pattern.len();
            let work = (300 * pattern.size() as u64) << slack.min(8);
            let found = treedepth::probe(pattern, depth, work, rng, clock);
            self.probes.insert(key, Probe { found, depth, slack });
        }
        let known = self.probes[&key].found.clone();
        if known.height.levels > depth {
            return Ok(if known.floor > depth { Shallow::No } else { Shallow::Unknown });
        }
        let children = self.plan.children(node).to_vec();
        let substitution = self.plan.add(Step::Pattern(known.forest), &children);
        self.summarize();
        Ok(Shallow::Yes(substitution))
    }
}
