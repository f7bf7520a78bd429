//! Breaking large prime patterns by taking vertices out as increments.
//!
//! Take 20 pairs, all adjacent but for partners, and a vertex x adjacent to one of each pair. As x tells
//! all partners apart, the graph is one prime of 41 vertices. Without x it is a join of unions. So one
//! increment is enough, and the difficulty is to find x.
//!
//! A prime that is too large must lose a whole child, or be a tree-depth pattern; what is left is
//! decomposed again. This is a limited discrepancy search: it tries the most promising removals first
//! ([`ranking`]), and strays from that order by no more than its *slack*, which grows from round to
//! round. Choosing the r-th best removal uses up ⌊log₂ r⌋ of the slack. So the first round is a greedy
//! descent, and a round that fails without having skipped any removal proves that there is no better
//! plan.
//!
//! Each removal costs a modular decomposition, and a proof for k increments may try n^k removals. The
//! clock ends the search, and what is known of each prime is kept for the next round.

mod primes;
mod ranking;
mod reach;
mod votes;

use fastrand::Rng;
use foldhash::HashMap;

use self::primes::{Key, Primes, Shallow};
use self::ranking::{Ranking, Request};
use super::clock::{Clock, Expired};
use super::links::Links;
use super::options::DecomposeOptions;
use super::plan::{Cost, Id, Plan};

/// The most primes inside each other that the search enters, which bounds its recursion.
const MOST_NESTED: u32 = 200;
/// Every depth of pattern up to this is tried, and beyond it only the powers of two.
const EVERY_DEPTH_UP_TO: u32 = 12;
/// How many 32-bit numbers the search may hold before it forgets what it has seen: some 200 MB.
const MOST_HELD: usize = 40_000_000;

/// The patterns that are allowed: up to `h` keys if given by edges, and up to depth `l` otherwise.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Allowance {
    h: u32,
    l: u32,
}

/// What is asked of a node.
#[derive(Clone, Copy)]
struct Goal {
    /// The most increments on one path.
    k: u32,
    patterns: Allowance,
    slack: u32,
    /// How many primes the search has entered on its way to the node.
    nested: u32,
}

/// Whether a node can meet a goal.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    /// The goal is met, with this many increments on one path.
    Met(u32),
    /// The goal is proven to be out of reach.
    Impossible,
    /// No way was found, but the search left some ways untried.
    Unknown,
}

/// What is known of one prime under one allowance.
#[derive(Clone, Copy, Default)]
struct Status {
    /// The least k reached, and the node to put in the prime's place for that.
    best: Option<(u32, Id)>,
    /// No smaller k is possible.
    floor: u32,
    /// The k and the slack of the last search that gave up.
    given_up: Option<(u32, u32)>,
}

/// How a round ended.
pub enum Round {
    /// It found a plan that is better than peeling's earlier plans, with a k + l no greater than that of
    /// the *incumbent*, the best plan of any method.
    Found(Plan),
    /// It found no plan. `total_is_least` says whether it proved that no k + l is below the incumbent's.
    Nothing { total_is_least: bool },
    /// It proved that no plan is better than the incumbent.
    Exhausted,
}

/// One thread's peeling search, with what it remembers from round to round.
pub struct Peeler<'g> {
    links: &'g Links,
    modules: &'g Plan,
    options: &'g DecomposeOptions,
    primes: Primes<'g>,
    ranking: Ranking,
    statuses: HashMap<(Key, Allowance), Status>,
    slack: u32,
    /// The least k + l that it has reached itself.
    reached: u32,
    rng: Rng,
}

impl<'g> Peeler<'g> {
    pub fn new(links: &'g Links, modules: &'g Plan, options: &'g DecomposeOptions, rng: Rng) -> Self {
        let primes = Primes::new(links, modules.clone());
        Self {
            links,
            modules,
            options,
            primes,
            ranking: Ranking::default(),
            statuses: HashMap::default(),
            slack: 0,
            reached: u32::MAX,
            rng,
        }
    }

    /// Looks for a plan that beats `incumbent`, the best so far. If the clock cuts a round short, the
    /// next call quickly gets back to the same point, since the results for primes are remembered.
    pub fn round(&mut self, incumbent: Cost, clock: &mut Clock) -> Result<Round, Expired> {
        if self.primes.footprint() + self.ranking.footprint + 16 * self.statuses.len()
            > MOST_HELD + 3 * self.modules.footprint()
        {
            self.ranking = Ranking::default();
            (self.primes, self.statuses) =
                (Primes::new(self.links, self.modules.clone()), HashMap::default());
        }
        let (total, widest) = (incumbent.total(), self.options.widest_pattern());
        // A plan that only ties is worth having: peeling makes increments only of the vertices that are
        // in the way, so it tends to need fewer.
        let tie = (self.reached > total).then_some((total, widest));
        let narrower = incumbent.h.checked_sub(1).map(|h| (total, h));
        let (mut total_is_least, mut is_open) = (true, false);
        for (total, h) in [Some((total - 1, widest)), narrower, tie].into_iter().flatten() {
            match self.reach(total, h, clock)? {
                Ok(plan) => {
                    self.reached = self.reached.min(plan.cost().total());
                    self.ranking.suspect(&plan);
                    self.statuses.values_mut().for_each(|status| status.given_up = None);
                    self.slack = 0;
                    return Ok(Round::Found(plan));
                }
                Err(Verdict::Impossible) => {}
                Err(_) => (total_is_least, is_open) = (total_is_least && total == incumbent.total(), true),
            }
        }
        self.slack = (self.slack + 1).min(u32::MAX / 4);
        Ok(if is_open { Round::Nothing { total_is_least } } else { Round::Exhausted })
    }

    /// A plan with k + l at most `total`, and patterns by edges of at most `h`; or why not.
    fn reach(&mut self, total: u32, h: u32, clock: &mut Clock) -> Result<Result<Plan, Verdict>, Expired> {
        let deepest = if self.options.class.has_tree_depth_patterns() { total } else { 0 };
        let is_tried = |l: &u32| *l <= EVERY_DEPTH_UP_TO || l.is_power_of_two();
        let mut outcome = if deepest <= EVERY_DEPTH_UP_TO { Verdict::Impossible } else { Verdict::Unknown };
        for l in (0..=deepest).filter(|&l| l != 1).filter(is_tried) {
            let (root, patterns) = (self.modules.root(), Allowance { h, l });
            match self.solve(root, Goal { k: total - l, patterns, slack: self.slack, nested: 0 }, clock)? {
                Verdict::Met(_) => return Ok(Ok(self.extract(root, patterns))),
                Verdict::Impossible => {}
                Verdict::Unknown => outcome = Verdict::Unknown,
            }
        }
        Ok(Err(outcome))
    }

    /// The finished plan, in which each large prime is replaced by its best known solution.
    fn extract(&self, root: Id, patterns: Allowance) -> Plan {
        self.primes.plan.rewritten(root, |node| {
            if !self.primes.plan.is_wider(node, patterns.h) {
                return node;
            }
            self.statuses[&(self.primes.key(node), patterns)].best.expect("every large prime was solved").1
        })
    }

    /// Solves each large prime at or below `node` that is not inside another, the hardest first.
    fn solve(&mut self, node: Id, goal: Goal, clock: &mut Clock) -> Result<Verdict, Expired> {
        let (plan, h) = (&self.primes.plan, goal.patterns.h);
        let mut looked_at = 0;
        let is_large = |node| {
            looked_at += 2 + plan.children(node).len() * usize::from(!plan.is_wider(node, h));
            plan.is_wider(node, h)
        };
        let mut large = plan.topmost(node, |node| plan.node(node).cost.h > h, is_large);
        clock.spend(16 + looked_at + 8 * large.len())?;
        large.sort_by(|&a, &b| self.primes.burden(b).total_cmp(&self.primes.burden(a)));
        let mut most = 0;
        for prime in large {
            match self.solve_prime(prime, goal, clock)? {
                Verdict::Met(k) => most = most.max(k),
                failure => return Ok(failure),
            }
        }
        Ok(Verdict::Met(most))
    }

    /// Answers from the prime's remembered status if possible. Otherwise searches, and remembers the verdict.
    fn solve_prime(&mut self, prime: Id, goal: Goal, clock: &mut Clock) -> Result<Verdict, Expired> {
        let key = (self.primes.key(prime), goal.patterns);
        let mut status = self.statuses.get(&key).copied().unwrap_or_default();
        match status {
            Status { best: Some((k, _)), .. } if k <= goal.k => return Ok(Verdict::Met(k)),
            Status { floor, .. } if goal.k < floor => return Ok(Verdict::Impossible),
            Status { given_up: Some((k, slack)), .. } if goal.k <= k && goal.slack <= slack => {
                return Ok(Verdict::Unknown);
            }
            _ if goal.nested == MOST_NESTED => return Ok(Verdict::Unknown),
            _ if goal.k == 0 && goal.patterns.l == 0 => return Ok(Verdict::Impossible),
            _ => {}
        }
        let (verdict, replacement) = self.branch(prime, Goal { nested: goal.nested + 1, ..goal }, clock)?;
        match verdict {
            Verdict::Met(k) => status.best = Some((k, replacement)),
            Verdict::Impossible => status.floor = goal.k + 1,
            Verdict::Unknown => status.given_up = Some((goal.k, goal.slack)),
        }
        self.statuses.insert(key, status);
        Ok(verdict)
    }

    /// Tries the ways to be rid of a large prime. Returns the verdict and, if the goal is met, the node
    /// to put in the prime's place.
    fn branch(&mut self, prime: Id, goal: Goal, clock: &mut Clock) -> Result<(Verdict, Id), Expired> {
        let mut outcome = Verdict::Impossible;
        if goal.patterns.l > 0 {
            match self.primes.shallow(prime, goal.patterns.l, goal.slack, &mut self.rng, clock)? {
                // The prime's children need their own increments in any case, so no removal can beat this
                // pattern.
                Shallow::Yes(substitution) => {
                    return Ok((self.solve(substitution, goal, clock)?, substitution));
                }
                Shallow::No => {}
                Shallow::Unknown => outcome = Verdict::Unknown,
            }
        }
        if goal.k == 0 {
            return Ok((outcome, prime));
        }
        let request = Request { prime, most: goal.k, widest: goal.patterns.h, slack: goal.slack };
        for (rank, position) in
            (1u32..).zip(self.ranking.rank(&mut self.primes, request, &mut self.rng, clock)?)
        {
            let Some(slack) = goal.slack.checked_sub(rank.ilog2()) else {
                return Ok((Verdict::Unknown, prime));
            };
            let (child, rest) = self.primes.remove(prime, position, clock)?;
            let taken = self.primes.plan.node(child).size;
            match self.solve(rest, Goal { k: goal.k - taken, slack, ..goal }, clock)? {
                Verdict::Met(k) => return Ok((Verdict::Met(k + taken), self.primes.increments(child, rest))),
                Verdict::Impossible => {}
                Verdict::Unknown => outcome = Verdict::Unknown,
            }
        }
        Ok((outcome, prime))
    }
}
