//! The heaviest clique of a graph that is given by its edges, on all cores.
//!
//! In the degeneracy order, each vertex has few later neighbours, and every clique consists of its first
//! vertex and some of those. So each vertex is the *root* of one small search. Most roots need no search: one
//! colouring of the whole graph bounds their cliques, and a greedy clique is usually as heavy as that bound.
//!
//! Take the triangle a b c, with a pendant p at a. The order is p, a, b, c, and the greedy clique is the
//! triangle. The root p has only the later neighbour a, so its cliques weigh at most 2, and it is skipped.
//!
//! Among equally heavy cliques the earliest root's wins, so the number of threads changes nothing.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::branch_and_bound::{BitGraph, Outcome};
use super::weighed::Weighed;
use crate::graph::Adjacency;
use crate::graph::degeneracy::degeneracy_order;
use crate::problems::induced::for_common;
use crate::progress::Progress;
use crate::text::grouped;
use crate::weight::{Scale, Units};

/// How a search reports its progress, and learns of a stop.
#[derive(Clone, Copy)]
pub(super) struct Watcher<'a> {
    pub progress: &'a Progress,
    /// The scale of the weights, if the search is a step of its own. It then counts a unit of progress for
    /// each vertex, and reports its best weight so far. With `None` it reports nothing.
    pub scale: Option<Scale>,
}

impl Watcher<'_> {
    pub fn count(self, vertices: usize) {
        if self.scale.is_some() {
            // A stop is noticed by the search itself.
            let _ = self.progress.advance(vertices as u64);
        }
    }

    /// Restarts the progress count for a search among this many `vertices`, if that is long enough to deserve
    /// a count of its own.
    pub fn restart(self, vertices: usize) {
        if self.scale.is_some() && vertices > 1000 {
            self.progress.begin(self.progress.task(), vertices as u64);
        }
    }

    pub fn tell(self, best: Units) {
        if let Some(scale) = self.scale {
            self.progress
                .describe(format!("searching for a clique that beats {}", grouped(scale.weight(best))));
        }
    }
}

/// The heaviest clique above `floor`, which is not negative; or the best so far, once it is stopped.
pub(super) fn heaviest(
    edges: &Adjacency,
    weights: Vec<Units>,
    floor: Units,
    watcher: Watcher<'_>,
) -> Outcome {
    /// Up to this many vertices, the whole graph is one small search.
    const FEW_VERTICES: usize = 32;
    const ARCS_WORTH_THREADS: usize = 4_000;
    if weights.len() <= FEW_VERTICES {
        watcher.count(weights.len());
        let mut graph = BitGraph::new(weights);
        edges.arcs().for_each(|(u, v)| graph.connect(u as usize, v as usize));
        return graph.heaviest(floor, || watcher.progress.check().map(|()| floor));
    }

    // Numbered from the end of the degeneracy order, so the dense core is searched first.
    let order = degeneracy_order(edges);
    let last = weights.len() as u32 - 1;
    let (old, new) =
        (|v: u32| order.old_numbers[(last - v) as usize], |v: u32| last - order.new_numbers[v as usize]);
    let mut lower = Adjacency::with_capacity(weights.len(), edges.arc_count() / 2);
    let weights: Vec<Units> = (0..=last).map(|v| weights[old(v) as usize]).collect();
    for v in 0..=last {
        lower.push_vertex(|heads| {
            let (start, counts) = (heads.len(), |u: u32| weights[u as usize] > 0);
            heads.extend(
                edges.heads(old(v)).iter().map(|&u| new(u)).filter(|&u| u < v && counts(u) && counts(v)),
            );
            heads[start..].sort_unstable();
        });
    }

    let search = Search::new(lower, weights, floor, watcher);
    if edges.arc_count() < ARCS_WORTH_THREADS {
        search.take_roots();
    } else {
        (0..rayon::current_num_threads()).into_par_iter().for_each(|_| search.take_roots());
    }
    let best = search.best().clique.take().map(|clique| clique.map(old));
    Outcome { best, is_exact: !search.is_cut_short.into_inner() }
}

struct Search<'a> {
    /// Each vertex's neighbours with lower numbers, which are later in the degeneracy order.
    lower: Adjacency,
    weights: Vec<Units>,
    colors: Vec<u32>,
    next_root: AtomicU32,
    best: Mutex<Best>,
    is_cut_short: AtomicBool,
    watcher: Watcher<'a>,
}

struct Best {
    clique: Option<Weighed<u32>>,
    /// The weight of `clique`, or the floor while there is none.
    weight: Units,
    /// The root from which it was found. The greedy clique has 0, so it wins every tie.
    root: u32,
}

impl Best {
    /// What a clique from `root` must exceed. An earlier root wins a tie, so its floor is one unit lower.
    fn floor(&self, root: u32) -> Units {
        self.weight - Units::from(root < self.root)
    }
}

impl<'a> Search<'a> {
    fn new(lower: Adjacency, weights: Vec<Units>, floor: Units, watcher: Watcher<'a>) -> Self {
        let clique = greedy_clique(&lower, &weights).above(floor);
        let weight = clique.as_ref().map_or(floor, |clique| clique.weight);
        watcher.tell(weight);
        Self {
            colors: greedy_colors(&lower),
            lower,
            weights,
            next_root: AtomicU32::new(0),
            best: Mutex::new(Best { clique, weight, root: 0 }),
            is_cut_short: AtomicBool::new(false),
            watcher,
        }
    }

    fn best(&self) -> MutexGuard<'_, Best> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Searches from root after root, until none is left.
    fn take_roots(&self) {
        let count = self.weights.len();
        // With many roots, most are quick, so threads take them in batches instead of contending for each.
        let batch = (count as u32 / 4096).clamp(1, 64);
        let mut heaviest_of_color = vec![0; self.colors.iter().max().map_or(0, |&most| most as usize + 1)];
        let mut places = vec![0; count];
        loop {
            let first = self.next_root.fetch_add(batch, Relaxed);
            let roots = first..(first + batch).min(count as u32);
            if roots.is_empty() {
                return;
            }
            let floor = self.best().floor(first);
            for root in roots.clone().filter(|&root| self.bound(root, &mut heaviest_of_color) > floor) {
                if self.watcher.progress.check().is_err() || !self.search_from(root, &mut places) {
                    return self.is_cut_short.store(true, Relaxed);
                }
            }
            self.watcher.count(roots.len());
        }
    }

    /// A bound on the cliques from `root`: its weight, plus that of its heaviest lower neighbour in each
    /// colour. `heaviest_of_color` is scratch space, all 0 before and after.
    fn bound(&self, root: u32, heaviest_of_color: &mut [Units]) -> Units {
        let neighbors = self.lower.heads(root).iter().map(|&v| v as usize);
        for v in neighbors.clone() {
            let heaviest = &mut heaviest_of_color[self.colors[v] as usize];
            *heaviest = self.weights[v].max(*heaviest);
        }
        let colors = neighbors.map(|v| std::mem::take(&mut heaviest_of_color[self.colors[v] as usize]));
        self.weights[root as usize] + colors.sum::<Units>()
    }

    /// Searches the lower neighbours of `root`, and returns whether the search ran to its end. `places` is
    /// scratch space, all 0 before and after.
    fn search_from(&self, root: u32, places: &mut [u32]) -> bool {
        let (members, own) = (self.lower.heads(root), self.weights[root as usize]);
        let mut graph = BitGraph::new(members.iter().map(|&v| self.weights[v as usize]).collect());
        for (i, &v) in members.iter().enumerate() {
            places[v as usize] = i as u32 + 1;
            for j in self.lower.heads(v).iter().filter_map(|&u| places[u as usize].checked_sub(1)) {
                graph.connect(i, j as usize);
            }
        }
        members.iter().for_each(|&v| places[v as usize] = 0);

        let floor = || self.best().floor(root) - own;
        let outcome = graph.heaviest(floor(), || self.watcher.progress.check().map(|()| floor()));
        if let Some(found) = outcome.best {
            let (clique, mut best) = (found.map(|i| members[i as usize]).with(root, own), self.best());
            if clique.weight > best.floor(root) {
                self.watcher.tell(clique.weight);
                *best = Best { weight: clique.weight, clique: Some(clique), root };
            }
        }
        outcome.is_exact
    }
}

/// A good clique to start from. From each of a few promising roots, it keeps adding the heaviest vertex that
/// is adjacent to all members so far, and returns the heaviest result.
fn greedy_clique(lower: &Adjacency, weights: &[Units]) -> Weighed<u32> {
    const TRIES: usize = 8;
    let weight = |v: u32| weights[v as usize];
    let promise = |&v: &u32| weight(v) + lower.heads(v).iter().map(|&u| weight(u)).sum::<Units>();
    let roots: Vec<u32> = (0..weights.len() as u32).filter(|&v| weight(v) > 0).collect();
    let starts = roots
        .chunks(roots.len().div_ceil(TRIES).max(1))
        .filter_map(|part| part.iter().copied().max_by_key(promise));
    let grown = starts.map(|root| {
        let (mut clique, mut candidates) =
            (Weighed::EMPTY.with(root, weight(root)), lower.heads(root).to_vec());
        while let Some(place) = (0..candidates.len()).rev().max_by_key(|&i| weight(candidates[i])) {
            let (next, mut kept) = (candidates[place], Vec::new());
            for_common(&candidates[..place], lower.heads(next), |i| kept.push(candidates[i]));
            kept.extend(candidates[place + 1..].iter().filter(|&&v| lower.has_arc(v, next)));
            (clique, candidates) = (clique.with(next, weight(next)), kept);
        }
        clique
    });
    grown.max_by_key(|clique| clique.weight).unwrap_or(Weighed::EMPTY)
}

/// Gives each vertex in turn the least colour that none of its lower neighbours has.
fn greedy_colors(lower: &Adjacency) -> Vec<u32> {
    let (mut colors, mut is_taken) = (Vec::new(), Vec::new());
    for v in 0..lower.vertex_count() as u32 {
        is_taken.clear();
        is_taken.resize(lower.heads(v).len() + 1, false);
        for &u in lower.heads(v) {
            if let Some(taken) = is_taken.get_mut(colors[u as usize] as usize) {
                *taken = true;
            }
        }
        colors.push(is_taken.iter().take_while(|&&taken| taken).count() as u32);
    }
    colors
}
