//! An algorithm portfolio: every method that a class allows, on all threads, with the most work for
//! the leader.
//!
//! No method wins on every graph. Peeling (taking vertices out as increments) wins where a few vertices
//! spoil a modular structure, a tree-depth pattern where modules sit on a sparse frame, and plain
//! tree-depth where there are no modules. So the methods take turns, and share the best plan. A method's
//! *share* is greater the nearer its own result is to the best. Each thread charges a method its work
//! divided by its share, and next runs the method that was charged least.
//!
//! Say peeling has reached k + l = 3, and the pattern strategy 9. Their shares are 24 and 1, so peeling
//! gets 24 units of work for each of the strategy's. If the strategy gets down to 4, its share rises to
//! 12.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use fastrand::Rng;
use rayon::prelude::*;

use super::clock::Clock;
use super::options::{Class, DecomposeOptions};
use super::peel::{Peeler, Round};
use super::plan::{Cost, Plan, Step};
use super::prime_strategy::{PrimeStrategy, Treatment, narrowed};
use super::treedepth::ForestSearch;
use crate::progress::Progress;

/// The most threads that peel. Each holds its own memory of what it has seen.
const MOST_PEELERS: usize = 4;

// Shares of the work. Only their ratios matter.
/// For a method that has reached the best k + l.
const LEADER_SHARE: u64 = 24;
/// For a method that is close behind: by at most 1, plus the best k + l divided by [`CLOSE_DIVISOR`].
const CLOSE_SHARE: u64 = 12;
const CLOSE_DIVISOR: u32 = 16;
/// For peeling that is far behind, since one more removal may put it in the lead.
const TRAILING_PEEL_SHARE: u64 = 6;
/// For the whole graph's forest, which seldom wins but feeds the strategies and is reported.
const WHOLE_SHARE: u64 = 2;
/// For a strategy that is far behind, so that it is never given up.
const TRAILING_SHARE: u64 = 1;

// Work is in the clock's units. A pass is as many of them as the graph has vertices and arcs.
/// A few milliseconds, added to an allowance in passes so that a small graph gets enough.
const BASE_WORK: u64 = 1_000_000;
/// The passes that peeling needs for one greedy descent.
const DESCENT_PASSES: u64 = 300;
/// The fewest passes in which peeling gets anywhere.
const LEAST_PEEL_PASSES: u64 = 30;
/// A turn of peeling grows to its work so far divided by this, since each turn first repeats the start of
/// the turn before.
const PEEL_GROWTH_DIVISOR: u64 = 8;
/// The most work of such a growing turn, since peeling checks its use of memory only between two rounds.
const LONGEST_PEEL_TURN: u64 = 100_000_000;
/// The passes allowed for turning a good plan's patterns given by edges into tree-depth patterns.
const NARROWING_PASSES: u64 = 100;
/// The work of a search step that cannot be cut short: some passes, and sorting the vertices.
const STEP_PASSES: u64 = 4;
const STEP_WORK_PER_VERTEX: u64 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Peel,
    /// The strategy at this position.
    Strategy(usize),
    /// The tree-depth of the whole graph.
    Whole,
}

/// A method, and what one thread has given it.
struct Account {
    method: Method,
    /// Work done, divided by the method's share at the time.
    charged: u64,
}

/// The state that all threads of the search share.
pub struct Portfolio<'a> {
    options: &'a DecomposeOptions,
    progress: &'a Progress,
    /// The search for the tree-depth of the whole graph.
    whole: &'a ForestSearch,
    /// The modular decomposition, unless the time ran out before it was known or the class cannot use it.
    modules: Option<&'a Plan>,
    strategies: Vec<PrimeStrategy<'a>>,
    best: Mutex<Option<Plan>>,
    /// The least k + l of each strategy, and that of peeling.
    strategy_totals: [AtomicU32; 2],
    peel_total: AtomicU32,
    /// No k + l is below this.
    floor: AtomicU32,
    /// Whether peeling has proven that no plan is better.
    exhausted: AtomicBool,
}

impl<'a> Portfolio<'a> {
    /// A portfolio that starts from the search on the `whole` graph. The graph's `modules`, if known,
    /// have a prime that is too large, unless the class is `Td`.
    pub fn new(
        options: &'a DecomposeOptions,
        progress: &'a Progress,
        whole: &'a ForestSearch,
        modules: Option<&'a Plan>,
        clock: &mut Clock,
    ) -> Self {
        let class = options.class;
        let mut portfolio = Self {
            options,
            progress,
            whole,
            modules: modules.filter(|_| class != Class::Td),
            strategies: Vec::new(),
            best: Mutex::new(None),
            strategy_totals: [u32::MAX; 2].map(AtomicU32::new),
            peel_total: AtomicU32::new(u32::MAX),
            floor: AtomicU32::new(0),
            exhausted: AtomicBool::new(false),
        };
        let Some(modules) = portfolio.modules else { return portfolio };
        // A large prime needs at least one increment, or a tree-depth pattern.
        portfolio.floor = AtomicU32::new(1);
        // If the whole graph is prime, a tree-depth pattern of depth d costs l = d, while the same forest
        // as increments costs only k = d − 1.
        let patterns_help = !class.has_increments() || (modules.cost().h as usize) < whole.links().len();
        let treatments = [
            (Treatment::Increments, class.has_increments()),
            (Treatment::Pattern, class.has_tree_depth_patterns() && patterns_help),
        ];
        for (treatment, allowed) in treatments {
            if allowed && has_time_for_a_step(whole, clock) {
                portfolio.strategies.push(PrimeStrategy::new(
                    treatment,
                    modules,
                    options.widest_pattern(),
                    whole,
                ));
            }
        }
        portfolio
    }

    /// Runs until the clock expires or nothing better exists. Returns the best plan, and whether
    /// its k + l is proven to be the least.
    pub fn run(self, rng: &mut Rng, clock: &Clock) -> (Plan, bool) {
        let rngs: Vec<Rng> = (0..rayon::current_num_threads()).map(|_| rng.fork()).collect();
        let threads = rngs.len();
        rngs.into_par_iter().with_max_len(1).enumerate().for_each(|(thread, mut rng)| {
            let mut clock = clock.clone();
            (thread..self.strategies.len())
                .step_by(threads)
                .for_each(|strategy| self.open(strategy, &mut rng, &mut clock));
            self.work(thread, &mut rng, &mut clock);
        });
        let floor = self.floor();
        let plan = match self.best().take() {
            Some(plan) if plan.cost().rank() <= self.whole_cost().rank() => plan,
            _ => self.whole_plan(),
        };
        let is_least = plan.cost().total() <= floor;
        (plan, is_least)
    }

    /// Offers a strategy's first plan. For the pattern strategy, it first computes the quick lower bounds.
    fn open(&self, position: usize, rng: &mut Rng, clock: &mut Clock) {
        let strategy = &self.strategies[position];
        if strategy.treatment == Treatment::Pattern {
            strategy.search.bound();
        }
        self.offer_strategy(position, rng, clock);
    }

    /// One thread's loop, which keeps running the method that has been charged least.
    fn work(&self, thread: usize, rng: &mut Rng, clock: &mut Clock) {
        let peels = self.modules.filter(|_| self.options.class.has_increments() && thread < MOST_PEELERS);
        let methods =
            peels.map(|_| Method::Peel).into_iter().chain((0..self.strategies.len()).map(Method::Strategy));
        let mut accounts: Vec<Account> =
            methods.chain([Method::Whole]).map(|method| Account { method, charged: 0 }).collect();
        // Each thread starts with another method.
        let first = thread % accounts.len();
        accounts.rotate_left(first);
        let (mut peeler, mut peel_work) = (None, 0);
        while !self.is_over() && has_time_for_a_step(self.whole, clock) {
            self.report();
            let open = accounts.iter_mut().filter(|account| self.is_open(account.method));
            let Some(account) = open.min_by_key(|account| account.charged) else { break };
            let began = clock.spent();
            match (account.method, peels) {
                (Method::Peel, Some(modules)) => {
                    let start = || Peeler::new(self.whole.links(), modules, self.options, rng.fork());
                    let turn = self.peel_turn(peel_work, clock);
                    let peeler = peeler.get_or_insert_with(start);
                    clock.within(turn, |clock| self.peel(peeler, clock));
                    peel_work += clock.spent() - began;
                }
                (Method::Strategy(position), _) => self.step_strategy(position, rng, clock),
                _ => self.step_whole(rng, clock),
            }
            account.charged += 1 + (clock.spent() - began) / self.share(account.method);
        }
    }

    /// The work for the next turn of peeling, which has had `work_so_far`.
    fn peel_turn(&self, work_so_far: u64, clock: &Clock) -> u64 {
        let pass = self.whole.links().size() as u64;
        // Enough for a greedy descent, unless that would leave no time for the rest.
        let descent =
            (DESCENT_PASSES * pass).min(clock.affordable() / 2).max(BASE_WORK + LEAST_PEEL_PASSES * pass);
        descent.max((work_so_far / PEEL_GROWTH_DIVISOR).min(LONGEST_PEEL_TURN))
    }

    /// Runs rounds of peeling until the clock expires or the search is over, and records their plans and
    /// proofs.
    fn peel(&self, peeler: &mut Peeler<'_>, clock: &mut Clock) {
        while !self.is_over() {
            let incumbent = self.cost();
            match peeler.round(incumbent, clock) {
                Err(_) => return,
                Ok(Round::Found(plan)) => {
                    self.peel_total.fetch_min(plan.cost().total(), Relaxed);
                    self.offer(plan);
                    self.report();
                }
                Ok(Round::Nothing { total_is_least: false }) => {}
                Ok(proof) => {
                    self.floor.fetch_max(incumbent.total(), Relaxed);
                    self.exhausted.fetch_or(matches!(proof, Round::Exhausted), Relaxed);
                }
            }
        }
    }

    /// Makes one step of a strategy's search. A lower forest is passed on to the search on the whole graph.
    fn step_strategy(&self, position: usize, rng: &mut Rng, clock: &mut Clock) {
        let strategy = &self.strategies[position];
        let before = strategy.search.standing().height.levels;
        strategy.search.step(rng, clock);
        // Even a new forest of the same height may need fewer levels of increments, so its plan is tried too.
        if strategy.search.standing().height.levels < before || strategy.treatment == Treatment::Increments {
            self.offer_strategy(position, rng, clock);
        }
        if strategy.search.standing().height.levels < before && clock.check().is_ok() {
            strategy.teach(self.whole);
        }
    }

    /// Makes one step of the search on the whole graph. A lower forest is passed on to the strategies.
    fn step_whole(&self, rng: &mut Rng, clock: &mut Clock) {
        let before = self.whole.standing().height.levels;
        self.whole.step(rng, clock);
        for (position, strategy) in self.strategies.iter().enumerate() {
            if self.whole.standing().height.levels < before
                && clock.check().is_ok()
                && strategy.learn_from(self.whole)
            {
                self.offer_strategy(position, rng, clock);
            }
        }
    }

    /// Makes a plan from a strategy's best forest. If its k + l is no worse than the best, lowers its h
    /// where possible and offers it.
    fn offer_strategy(&self, position: usize, rng: &mut Rng, clock: &mut Clock) {
        let Ok(plan) = self.strategies[position].plan(&mut clock.overtime()) else { return };
        self.strategy_totals[position].fetch_min(plan.cost().total(), Relaxed);
        if plan.cost().total() <= self.cost().total() {
            let work = BASE_WORK + NARROWING_PASSES * self.whole.links().size() as u64;
            self.offer(clock.within(work, |clock| narrowed(plan, self.whole.links(), rng, clock)));
        }
    }

    fn offer(&self, plan: Plan) {
        let mut best = self.best();
        if best.as_ref().is_none_or(|best| plan.cost().rank() < best.cost().rank()) {
            *best = Some(plan);
        }
    }

    fn best(&self) -> MutexGuard<'_, Option<Plan>> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The plan that the whole graph's forest gives without any modules.
    fn whole_plan(&self) -> Plan {
        let forest = self.whole.standing().forest;
        if self.options.class.has_increments() {
            return Plan::of_forest(&forest);
        }
        let mut plan = Plan::new(forest.len());
        plan.add(Step::Pattern(forest), &self.whole.links().vertices().collect::<Vec<_>>());
        plan
    }

    /// The cost of [`Self::whole_plan`]. It claims the most increments possible, so that it loses a tie.
    fn whole_cost(&self) -> Cost {
        let depth = self.whole.standing().height.levels;
        let (k, l) = if self.options.class.has_increments() { (depth - 1, 0) } else { (0, depth) };
        Cost { k, h: 0, l, increments: u32::MAX }
    }

    /// The best cost so far, counting the whole graph's forest.
    fn cost(&self) -> Cost {
        let found = self.best().as_ref().map(Plan::cost);
        found.into_iter().chain([self.whole_cost()]).min_by_key(|cost| cost.rank()).expect("there is one")
    }

    /// The proven lower bound on k + l.
    fn floor(&self) -> u32 {
        match (self.options.class, self.strategies.first()) {
            (Class::Td, _) => self.whole.standing().floor.saturating_sub(1),
            // Without increments, each large prime lies inside some tree-depth pattern, so its depth
            // bounds l.
            (Class::Mtd | Class::MwMtd, Some(strategy)) => strategy.search.standing().floor,
            _ => self.floor.load(Relaxed),
        }
    }

    fn is_over(&self) -> bool {
        let peels = self.modules.is_some() && self.options.class.has_increments();
        if peels { self.exhausted.load(Relaxed) } else { self.cost().total() <= self.floor() }
    }

    /// Whether `method` may still improve on its own result.
    fn is_open(&self, method: Method) -> bool {
        match method {
            Method::Peel => true,
            Method::Strategy(position) => !self.strategies[position].search.standing().is_optimal(),
            Method::Whole => !self.whole.standing().is_optimal(),
        }
    }

    /// How much work a method deserves, by how near it is to the best.
    fn share(&self, method: Method) -> u64 {
        let best = self.cost().total();
        let total = match method {
            Method::Peel => self.peel_total.load(Relaxed),
            Method::Strategy(position) => self.strategy_totals[position].load(Relaxed),
            Method::Whole => return WHOLE_SHARE,
        };
        match total.saturating_sub(best) {
            0 => LEADER_SHARE,
            behind if behind <= 1 + best / CLOSE_DIVISOR => CLOSE_SHARE,
            _ if method == Method::Peel => TRAILING_PEEL_SHARE,
            _ => TRAILING_SHARE,
        }
    }

    fn report(&self) {
        let Cost { k, h, l, .. } = self.cost();
        self.progress.describe(format!("improving on k = {k}, h = {h}, ℓ = {l}"));
    }
}

/// Whether the clock allows one more search step, whose passes over the graph cannot be cut short.
pub fn has_time_for_a_step(whole: &ForestSearch, clock: &mut Clock) -> bool {
    let (vertices, pass) = (whole.links().len() as u64, whole.links().size() as u64);
    clock.check().is_ok() && clock.affordable() > STEP_WORK_PER_VERTEX * vertices + STEP_PASSES * pass
}
