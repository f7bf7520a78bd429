//! Many augmenting paths at once, as in one phase of Dinic's algorithm, with no regard for blossoms.
//!
//! The search walks over *states*, two for each module. In the state *spare*, the module has a free vertex,
//! and the next step adds a pair to one of its edges. In the state *owed*, the module has just been asked for
//! a vertex, and the next step frees one by taking a pair from one of its edges. A walk starts and ends at
//! modules with unmatched vertices. So P – Q = Q – R goes through the states spare(P), owed(Q), spare(Q) and
//! owed(R).
//!
//! A walk may be unusable, because it takes from one edge twice or ends where it began. But every augmenting
//! path is such a walk, so if there is no walk, the b-matching is maximum.

use super::Counts;
use crate::progress::{Progress, Stopped};

pub(super) enum Swept {
    /// The number of pairs gained. It is 0 if no walk that was tried could be used.
    Gained(u32),
    /// There is no augmenting path.
    Maximum,
}

#[derive(Clone, Copy)]
struct State {
    module: u32,
    is_owed: bool,
}

impl State {
    fn index(self) -> usize {
        2 * self.module as usize + usize::from(self.is_owed)
    }

    /// What a step from here does to the pairs of its edge.
    fn change(self) -> i32 {
        if self.is_owed { -1 } else { 1 }
    }

    fn is_end(self, counts: &Counts<'_>) -> bool {
        self.is_owed && counts.unmatched[self.module as usize] > 0
    }

    /// Where `edge` leads from here, if it can be taken.
    #[inline]
    fn across(self, counts: &Counts<'_>, edge: usize) -> Option<Self> {
        let edge = &counts.edges[edge];
        let is_open = if self.is_owed { edge.pairs > 0 } else { edge.pairs < edge.capacity };
        is_open.then(|| Self { module: edge.other_end(self.module), is_owed: !self.is_owed })
    }
}

#[derive(Clone, Copy)]
struct Step {
    from: State,
    edge: usize,
}

pub(super) fn sweep(counts: &mut Counts<'_>, progress: &Progress) -> Result<Swept, Stopped> {
    let unmatched: u32 = counts.unmatched.iter().sum();
    if unmatched < 2 {
        return Ok(Swept::Maximum);
    }
    let with_unmatched = (0..).zip(&counts.unmatched).filter(|&(_, &unmatched)| unmatched > 0);
    let starts: Vec<State> = with_unmatched.map(|(module, _)| State { module, is_owed: false }).collect();
    let Some(levels) = levels(counts, starts.clone()) else { return Ok(Swept::Maximum) };

    // For each state, the next of its edges to try, as in Dinic's depth-first search.
    let mut positions = vec![0; levels.len()];
    let mut changes = vec![0; counts.edges.len()];
    let mut walk: Vec<Step> = Vec::new();
    for start in starts {
        let mut state = start;
        while counts.unmatched[start.module as usize] > 0 {
            if state.is_end(counts) && push(counts, &walk, state, &mut changes) {
                progress.check()?;
                walk.clear();
                state = start;
            } else if let Some(edge) = counts.edge_of(state.module, positions[state.index()]) {
                match state
                    .across(counts, edge)
                    .filter(|next| levels[next.index()] == levels[state.index()] + 1)
                {
                    Some(next) => walk.push(Step { from: std::mem::replace(&mut state, next), edge }),
                    None => positions[state.index()] += 1,
                }
            } else if let Some(step) = walk.pop() {
                state = step.from;
                positions[state.index()] += 1;
            } else {
                break;
            }
        }
    }
    Ok(Swept::Gained((unmatched - counts.unmatched.iter().sum::<u32>()) / 2))
}

/// The distance of each state from those in `queue`, or `None` if no walk from them can end at an unmatched
/// vertex.
fn levels(counts: &Counts<'_>, mut queue: Vec<State>) -> Option<Vec<u32>> {
    let mut levels = vec![u32::MAX; 2 * counts.sizes.len()];
    queue.iter().for_each(|start| levels[start.index()] = 0);
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        done += 1;
        let edges = (0..).map_while(|position| counts.edge_of(state.module, position));
        for next in edges.filter_map(|edge| state.across(counts, edge)) {
            if levels[next.index()] == u32::MAX {
                levels[next.index()] = levels[state.index()] + 1;
                queue.push(next);
            }
        }
    }
    queue.iter().any(|state| state.is_end(counts)).then_some(levels)
}

/// Applies `walk` as many times as it fits, and returns whether it fitted at least once. `changes` is scratch
/// space, all zeros before and after.
fn push(counts: &mut Counts<'_>, walk: &[Step], end: State, changes: &mut [i32]) -> bool {
    let mut times = counts.room_between([walk[0].from.module, end.module]);
    if times == 0 {
        return false;
    }
    walk.iter().for_each(|step| changes[step.edge] += step.from.change());
    for step in walk {
        let (edge, change) = (&counts.edges[step.edge], std::mem::take(&mut changes[step.edge]));
        let room = if change < 0 { edge.pairs } else { edge.capacity - edge.pairs };
        times = times.min(room.checked_div(change.unsigned_abs()).unwrap_or(u32::MAX));
    }
    walk.iter().for_each(|step| counts.add(step.edge, step.from.change() * times as i32));
    times > 0
}
