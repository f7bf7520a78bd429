//! Finding an expression for a graph.
//!
//! A *module* is a set of vertices that every other vertex sees alike. The [`modular`] decomposition
//! nests all modules in a tree of unions, joins, orders and *primes*: patterns that have no modules
//! of their own. That tree is already an expression, but one prime may be the whole graph.
//!
//! To see two vertices alike is also to have edges of the same weights to both. The [`palette`] numbers
//! the weights as *colours*, so the searches compare only *links*: the direction and the colour of the
//! connection between two vertices.
//!
//! A prime is *large* if it has more children than a pattern given by edges may have. A large prime is
//! broken up by increments, or written as a tree-depth pattern. [`peel`], [`prime_strategy`] and
//! [`treedepth`] are the methods for that, and the [`portfolio`] shares out the time among them. Each
//! method makes a [`plan`], the bare shape of an expression. [`build`] gives the best plan its names and
//! edges, and [`verify()`] checks the result against the graph.

mod build;
mod clock;
mod link;
mod links;
mod modular;
mod options;
mod palette;
mod peel;
mod plan;
mod portfolio;
mod prepared;
mod prime_strategy;
mod treedepth;
mod verify;

use std::time::{Duration, Instant};

use fastrand::Rng;

use self::clock::Clock;
use self::links::Links;
pub use self::options::{Class, DecomposeOptions};
use self::plan::Plan;
use self::portfolio::Portfolio;
use self::prepared::PreparedGraph;
use self::treedepth::ForestSearch;
pub use self::verify::{Mismatch, verify};
use crate::expr::{BuildError, Builder, Expression};
use crate::graph::{Graph, Provenance};
use crate::progress::{Progress, Stopped};

/// The work spent on the reported tree-depth once the result is proven optimal: some milliseconds.
const BASELINE_WORK: u64 = 4_000_000;

/// An expression for a graph, and what else the search learned.
///
/// ```
/// use graphexpr::{Class, DecomposeOptions, GraphBuilder, Progress, decompose};
///
/// let mut builder = GraphBuilder::undirected();
/// (1..7).for_each(|v| builder.edge(&v.to_string(), &(v + 1).to_string()));
/// let path = builder.finish()?;
///
/// let found = decompose(&path, &DecomposeOptions::new().class(Class::Td), &Progress::new())?;
/// assert_eq!((found.tree_depth, found.tree_depth_is_exact, found.modular_width), (3, true, Some(7)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decomposition {
    /// The expression. It builds exactly the graph, with its names, labels, and the weights of vertices
    /// and edges.
    pub expression: Expression,
    /// Whether it is proven that the class has no smaller k + l; for [`Class::Mw`], no smaller h.
    pub exact: bool,
    /// The depth of the best tree-depth expression that was found.
    pub tree_depth: usize,
    /// Whether `tree_depth` is proven to be the graph's tree-depth.
    pub tree_depth_is_exact: bool,
    /// The exact modular-width, unless the time ran out before it was known. With edge weights, a set
    /// counts as a module only if each outside vertex has the same weight to all its members.
    pub modular_width: Option<usize>,
}

/// Why there is no decomposition.
///
/// ```
/// use graphexpr::{Class, DecomposeError, DecomposeOptions, GraphBuilder, Progress, decompose};
///
/// let mut builder = GraphBuilder::undirected();
/// (0..20_000).for_each(|v| builder.edge(&v.to_string(), &(v + 1).to_string()));
/// let progress = Progress::new();
/// progress.stop();
///
/// // Other classes would give the best expression so far.
/// let result = decompose(&builder.finish()?, &DecomposeOptions::new().class(Class::Mw), &progress);
/// assert!(matches!(result, Err(DecomposeError::Stopped(_))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecomposeError {
    /// The search was stopped before it had a first result.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// The expression is past a limit.
    #[error(transparent)]
    Build(#[from] BuildError),
    /// The result failed its check.
    #[doc(hidden)]
    #[error("the expression found is not the graph, since {0}; this is a bug in graphexpr")]
    Wrong(#[from] Mismatch),
}

/// Finds an expression for `graph` with k + l as small as it can, and then h. It runs on all of
/// rayon's threads until the time is up, nothing better exists, or `progress` is stopped.
///
/// [`Class::Mw`] is exact, and takes O(n + m log n) steps besides sorting. For the other classes the
/// search is heuristic, and takes the time that it is given. However short that is, a first result
/// is made and checked against the graph, in near-linear time.
///
/// Edges keep their weights. An outside vertex must have the same weight to all members of a module, so
/// many different weights leave few modules.
///
/// The expression numbers the vertices in its own way. [`Expression::find`] gives each by its name.
///
/// ```
/// use graphexpr::{DecomposeOptions, GraphBuilder, Progress, count_triangles, decompose};
///
/// // A wheel: a hub, and a rim of four.
/// let mut builder = GraphBuilder::undirected();
/// for (u, v) in [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")] {
///     builder.edge(u, v);
///     builder.edge(u, "hub");
/// }
/// let found = decompose(&builder.finish()?, &DecomposeOptions::new(), &Progress::new())?;
///
/// // Unions and joins are enough.
/// let parameters = found.expression.parameters();
/// assert_eq!((parameters.k, parameters.h, parameters.l, found.exact), (0, 0, 0, true));
/// assert_eq!(count_triangles(&found.expression, &Progress::new())?, 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn decompose(
    graph: &Graph,
    options: &DecomposeOptions,
    progress: &Progress,
) -> Result<Decomposition, DecomposeError> {
    decompose_within(graph, options, u64::MAX, progress)
}

/// [`decompose`], where each thread also stops after `work` units. A unit is about one visit of an edge.
/// On one thread and with no limit on time, the result does not depend on the machine.
pub fn decompose_within(
    graph: &Graph,
    options: &DecomposeOptions,
    work: u64,
    progress: &Progress,
) -> Result<Decomposition, DecomposeError> {
    let began = Instant::now();
    if graph.vertex_count() == 0 {
        return nothing(graph.directed);
    }
    progress.begin("finding modules", 0);
    let prepared = PreparedGraph::of(graph);
    let links = &prepared.links;
    let deadline =
        began.checked_add(options.time - time_to_finish(links, began.elapsed()).min(options.time / 2));
    let (mut clock, mut rng) = (Clock::new(progress, deadline, work), Rng::with_seed(options.seed));
    let mut modular_clock = Clock::new(progress, deadline.filter(|_| options.class != Class::Mw), u64::MAX);
    let (modules, whole) = rayon::join(
        || modular::plan(links, &mut modular_clock).ok(),
        || ForestSearch::begun(links.clone(), &mut rng, &mut clock),
    );
    let modular_width = modules.as_ref().map(|plan| plan.cost().h as usize);

    let (plan, exact) = match modules {
        Some(plan) if options.class != Class::Td && plan.cost().h <= options.widest_pattern() => (plan, true),
        None if options.class == Class::Mw => return Err(Stopped.into()),
        _ => Portfolio::new(options, progress, &whole, modules.as_ref(), &mut clock).run(&mut rng, &clock),
    };
    // The graph's tree-depth is reported for comparison, so it gets some work even if the plan was proven
    // optimal at once.
    clock.within(BASELINE_WORK, |clock| {
        while exact && !whole.standing().is_optimal() && portfolio::has_time_for_a_step(&whole, clock) {
            whole.step(&mut rng, clock);
        }
    });
    progress.begin("checking the expression", 0);
    let standing = whole.standing();
    Ok(Decomposition {
        expression: checked(graph, &prepared, &plan)?,
        exact,
        tree_depth: standing.height.levels as usize,
        tree_depth_is_exact: standing.is_optimal(),
        modular_width,
    })
}

/// The time to keep back for building the expression and checking it. How long the `setup` took
/// shows when the machine is slow or busy.
fn time_to_finish(links: &Links, setup: Duration) -> Duration {
    Duration::from_nanos(2200 * links.len() as u64 + 140 * links.size() as u64).max(8 * setup)
}

/// The decomposition of the graph without vertices.
fn nothing(directed: bool) -> Result<Decomposition, DecomposeError> {
    let mut builder = Builder::new(directed);
    let root = builder.empty();
    let expression = builder.finish(root)?;
    Ok(Decomposition {
        expression,
        exact: true,
        tree_depth: 0,
        tree_depth_is_exact: true,
        modular_width: Some(0),
    })
}

/// The modular decomposition of `graph`, with its prime patterns given by edges. It takes
/// near-linear time, and the same graph always gives the same expression.
pub fn cheap_structure(graph: Graph) -> Expression {
    let prepared = PreparedGraph::of(&graph);
    let links = &prepared.links;
    let plan = (links.len() > 0).then(|| modular::plan(links, &mut Clock::endless()).ok()).flatten();
    let structured = plan.filter(|plan| (plan.cost().h as usize) < links.len());
    // Fall back on one pattern of all vertices. That is what a prime graph needs, and it is right for any
    // graph.
    structured
        .and_then(|plan| checked(&graph, &prepared, &plan).ok())
        .unwrap_or_else(|| Expression::from_graph(graph))
}

/// Builds the expression of `plan`, verifies it against `graph`, and carries the graph's provenance over.
fn checked(graph: &Graph, prepared: &PreparedGraph<'_>, plan: &Plan) -> Result<Expression, DecomposeError> {
    let mut expression = build::expression(graph, prepared, plan)?;
    verify(&expression, graph)?;
    let new_number = |vertex| expression.find(graph.name(vertex as usize)).expect("it was verified").0;
    let table = graph.provenance.table.as_ref().map(|table| table.renumbered(new_number).into());
    expression.provenance = Provenance { table, ..graph.provenance };
    Ok(expression)
}
