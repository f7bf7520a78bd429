//! The methods that make the rows of all pairs, and what each would cost.

use super::bfs::MultiSourceBfs;
use super::dijkstra::{search_cost, searches};
use super::group_bfs::GroupBfs;
use super::row::RowMaker;
use super::{bellman_ford, passes};
use crate::problems::paths::Potentials;
use crate::progress::{Progress, Stopped};

/// A way to produce all rows. Each gives the same distances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// A few vector passes for each row, straight from the expression.
    Passes,
    /// Bit-parallel breadth-first search, where every hop weighs the same, and not less than 0.
    MultiSourceBfs,
    /// Bit-parallel breadth-first search over keys and groups, for the expression of a table of groups.
    GroupBfs,
    /// Bellman–Ford sweeps from many sources at once.
    MultiSourceBellmanFord,
    /// One Dijkstra search for each row.
    Dijkstra,
}

impl Method {
    /// Every method.
    pub const ALL: [Self; 5] =
        [Self::Passes, Self::MultiSourceBfs, Self::GroupBfs, Self::MultiSourceBellmanFord, Self::Dijkstra];

    /// The estimated nanoseconds for so many `rows` on one core; `None` where it does not apply.
    pub(super) fn cost(self, potentials: &Potentials<'_>, rows: usize) -> Option<f64> {
        let (root, relays) = (potentials.root, &potentials.relays);
        match self {
            Self::Passes => potentials.is_stepwise().then(|| passes::cost(root, rows))?,
            Self::MultiSourceBfs => MultiSourceBfs::common_weights(root)
                .and_then(|_| MultiSourceBfs::cost(root, relays.size(), rows)),
            Self::GroupBfs => {
                GroupBfs::cost(root, rows).filter(|_| MultiSourceBfs::common_weights(root).is_some())
            }
            Self::MultiSourceBellmanFord => bellman_ford::cost(potentials, rows),
            Self::Dijkstra => Some(rows as f64 * search_cost(relays.weights.len(), relays.arcs.arc_count())),
        }
    }

    /// Builds the row maker of this method, which must apply to the graph.
    pub(super) fn prepare<'l>(
        self,
        potentials: &'l Potentials<'_>,
        progress: &Progress,
    ) -> Result<Box<dyn RowMaker + 'l>, Stopped> {
        Ok(match self {
            Self::Passes => passes::passes(potentials, progress)?,
            Self::MultiSourceBfs => match MultiSourceBfs::common_weights(potentials.root) {
                Some(weights) => Box::new(MultiSourceBfs::new(potentials.root, weights)),
                None => searches(potentials),
            },
            Self::GroupBfs => {
                let weights = MultiSourceBfs::common_weights(potentials.root);
                match weights.and_then(|weights| GroupBfs::new(potentials.root, weights)) {
                    Some(method) => Box::new(method),
                    None => searches(potentials),
                }
            }
            Self::MultiSourceBellmanFord => bellman_ford::sweeps(potentials, progress),
            Self::Dijkstra => searches(potentials),
        })
    }
}
