//! Elimination forests of small depth.
//!
//! In such a forest every edge of the graph joins a vertex to one of its ancestors, and the least
//! depth is the graph's tree-depth. Each inner vertex is an increment over the union of its subtrees.
//! The path a–b–c–d–e–f–g has depth 3:
//!
//! ```text
//!       d
//!    b     f
//!   a c   e g
//! ```
//!
//! Finding the least depth is NP-hard. A [`ForestSearch`] repeats [`trial`]s: a start from [`greedy`]
//! elimination or nested [`dissect`]ion, then [`anneal`]ing. It ends early when [`bounds`] or an
//! [`exact`] search prove it optimal.

mod anneal;
mod bounds;
mod dissect;
mod exact;
mod flow;
mod forest;
mod greedy;
mod linked;
mod search;
mod separator;
mod sink;
mod trial;

pub use forest::Forest;
pub use search::{ForestSearch, Standing};

use super::clock::Clock;
use super::links::Links;

/// Searches for a forest of at most `depth` levels, with up to `work` units after the quick methods.
/// Returns the best forest and the lower bound, which may leave the question open.
pub fn probe(links: Links, depth: u32, work: u64, rng: &mut fastrand::Rng, clock: &mut Clock) -> Standing {
    let search = ForestSearch::begun(links.into(), rng, clock);
    clock.within(work, |clock| {
        while search.standing().may_reach(depth) && clock.check().is_ok() {
            search.step(rng, clock);
        }
    });
    search.standing()
}
