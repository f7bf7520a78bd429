//! A small set of vertices whose removal leaves only much smaller components.
//!
//! The candidates are the layers of a breadth-first search, which take O(n + m) time, and the cuts of a
//! few [`super::flow`]s. A small cut is seldom balanced, so each candidate is judged by the depth that
//! would come of cutting like that all the way down. If depth grows with √n, then a cut of 10 vertices
//! that leaves half the graph in one piece promises 10 / (1 − √0.5) ≈ 34 levels, and a cut of 4 that
//! leaves 90% promises 78.

use fastrand::Rng;

use super::flow::FlowCutter;
use crate::decompose::clock::{Clock, Expired};
use crate::decompose::links::{Links, NONE};

/// How separators are looked for and compared.
#[derive(Clone, Copy)]
pub struct SeparatorParameters {
    /// Depth is taken to grow with this power of the number of vertices.
    pub growth: f64,
    /// A separator that leaves a larger share of the vertices on one side is a last resort.
    pub most_left: f64,
    /// How many flows to try, and how many passes over the graph they may take together.
    pub flows: u32,
    pub passes: u64,
}

/// The best candidate so far, and its estimated depth, `least`.
struct BestSeparator<'g> {
    parameters: SeparatorParameters,
    links: &'g Links,
    best: Option<Vec<u32>>,
    least: f64,
}

impl BestSeparator<'_> {
    /// The depth that would come of separators like this one all the way down.
    fn estimate(&self, size: usize, largest_left: usize) -> f64 {
        let left = largest_left as f64 / self.links.len() as f64;
        let penalty = if left > self.parameters.most_left { 4.0 } else { 1.0 };
        penalty * size as f64 / (1.0 - left.powf(self.parameters.growth))
    }

    /// Keeps `separator` if its estimate is the best so far. `one_side` counts the vertices on one side
    /// of it.
    fn enter(&mut self, separator: &[u32], one_side: usize) {
        let other_side = self.links.len() - separator.len() - one_side;
        let estimate = self.estimate(separator.len(), one_side.max(other_side));
        if estimate < self.least {
            (self.least, self.best) = (estimate, Some(separator.to_vec()));
        }
    }

    /// Tries the breadth-first layers round a random vertex, and round the vertex farthest from that.
    fn try_layers(&mut self, rng: &mut Rng, clock: &mut Clock) -> Result<(), Expired> {
        let mut start = rng.u32(self.links.vertices());
        for _ in 0..2 {
            let (order, distances) = breadth_first(self.links, start, clock)?;
            let mut nearer = 0;
            for layer in order.chunk_by(|&u, &v| distances[u as usize] == distances[v as usize]) {
                if nearer > 0 && nearer + layer.len() < order.len() {
                    self.enter(layer, nearer);
                }
                nearer += layer.len();
            }
            start = order[order.len() - 1];
        }
        Ok(())
    }

    /// Tries ever larger cuts between two random vertices, until even a perfectly balanced cut of that
    /// size could not beat the best.
    fn try_flow(&mut self, rng: &mut Rng, clock: &mut Clock) -> Result<(), Expired> {
        let links = self.links;
        let source = rng.u32(links.vertices());
        let (order, from_source) = breadth_first(links, source, clock)?;
        let Some(&target) = rng.choice(&order[1 + links.degree(source)..]) else { return Ok(()) };
        let from_target = breadth_first(links, target, clock)?.1;
        let mut cutter = FlowCutter::new(links, [source, target], [from_source, from_target], clock)?;
        while self.estimate(cutter.flow(), (links.len() - cutter.flow()) / 2) < self.least {
            let Some((cut, one_side)) = cutter.next_cut(clock)? else { break };
            self.enter(&cut, one_side);
        }
        Ok(())
    }
}

/// A separator of a connected graph, unless none turned up in time.
pub fn separator(
    links: &Links,
    parameters: SeparatorParameters,
    rng: &mut Rng,
    clock: &mut Clock,
) -> Option<Vec<u32>> {
    let mut found = BestSeparator { parameters, links, best: None, least: f64::INFINITY };
    found.try_layers(rng, clock).ok()?;
    // A flow takes about one pass for each vertex of its cut.
    if found.best.as_ref().is_none_or(|layer| (layer.len() as u64) < parameters.passes) {
        let flows = |clock: &mut Clock| (0..parameters.flows).try_for_each(|_| found.try_flow(rng, clock));
        // An expired clock leaves the best so far.
        let _ = clock.within(parameters.passes.saturating_mul(links.size() as u64), flows);
    }
    found.best
}

/// The vertices by their distance from `start`, and those distances.
fn breadth_first(links: &Links, start: u32, clock: &mut Clock) -> Result<(Vec<u32>, Vec<u32>), Expired> {
    let (mut order, mut distances) = (Vec::with_capacity(links.len()), vec![NONE; links.len()]);
    order.push(start);
    distances[start as usize] = 0;
    let mut next = 0;
    while let Some(&v) = order.get(next) {
        next += 1;
        clock.spend(2 + links.degree(v))?;
        for &other in links.neighbors(v) {
            if distances[other as usize] == NONE {
                distances[other as usize] = distances[v as usize] + 1;
                order.push(other);
            }
        }
    }
    Ok((order, distances))
}
