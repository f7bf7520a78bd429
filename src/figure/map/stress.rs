//! Placing one component so that distances in the plane are like those along its edges.
//!
//! All pairs would be too many, so each vertex keeps its distance only to its neighbours and to a few
//! *pivots*, each of which stands for the vertices round it. The start is Brandes and Pich's Pivot MDS:
//! the two directions in which the distances to the pivots vary most. From there each vertex moves, again
//! and again, to the weighted mean of the places that its distances ask for, as in the sparse stress
//! model of Ortmann, Klimenta and Brandes.
//!
//! On a path a–b–c with pivots a and c, the distances to the pivots vary in only one direction, so the
//! path starts as a line. The distances from a and from c then both put b in the middle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Spot;
use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};
use crate::simd::vectorized;

/// How many pivots are handled at a time, by vector instructions.
const LANES: usize = 8;
/// About how many vertices and arcs the searches from all pivots may visit together.
const SEARCH_WORK: usize = 10_000_000;
/// About how many distances the rounds of moves may evaluate together.
const DESCENT_WORK: usize = 120_000_000;

struct Component<'a> {
    edges: &'a Adjacency,
    lengths: &'a [f32],
    first: u32,
    count: usize,
}

/// One vertex's distances to `LANES` pivots, and how much each distance counts.
#[derive(Clone, Copy, Default)]
struct Terms {
    distances: [f32; LANES],
    weights: [f32; LANES],
}

/// Places the component whose vertices are numbered from `first` on, with one of `spots` for each.
pub(super) fn place(
    edges: &Adjacency,
    lengths: &[f32],
    first: u32,
    spots: &mut [Spot],
    progress: &Progress,
) -> Result<(), Stopped> {
    let component = Component { edges, lengths, first, count: spots.len() };
    if spots.len() <= 2 {
        component.neighbors(0).for_each(|(other, length)| spots[other].x = length);
        return Ok(());
    }
    // The work is shared out by the size of the whole graph, so many components take no longer than one.
    let size = edges.vertex_count() + edges.arc_count();
    let (pivots, rows) =
        component.pivots((SEARCH_WORK / size).clamp(LANES, 200).min(spots.len()), progress)?;
    start(&rows, spots);
    let terms = terms(&rows);
    let rounds = (DESCENT_WORK / (edges.vertex_count() * pivots.len() + 4 * size)).clamp(10, 300);
    for _ in 0..rounds.min(5 * spots.len()) {
        progress.check()?;
        vectorized(
            #[inline(always)]
            || component.descend(&pivots, &terms, spots),
        );
    }
    lay_flat(spots);
    Ok(())
}

impl Component<'_> {
    #[inline(always)]
    fn neighbors(&self, vertex: usize) -> impl Iterator<Item = (usize, f32)> {
        let slots = self.edges.slots(self.first + vertex as u32);
        slots.map(|slot| ((self.edges.head_at(slot) - self.first) as usize, self.lengths[slot]))
    }

    /// Pivots that are far from each other, and the distances from each.
    fn pivots(&self, count: usize, progress: &Progress) -> Result<(Vec<usize>, Vec<Vec<f32>>), Stopped> {
        let (mut pivots, mut rows) = (Vec::new(), Vec::new());
        let (mut nearest, mut rng) = (vec![f32::INFINITY; self.count], fastrand::Rng::with_seed(0));
        while pivots.len() < count {
            progress.check()?;
            // The vertex farthest from the pivots so far would always be an outlier, so take the farthest
            // of a few random vertices.
            let free: Vec<usize> = (0..self.count).filter(|&vertex| nearest[vertex] > 0.0).collect();
            let drawn = (0..8).map(|_| free[rng.usize(..free.len())]);
            let pivot = drawn.max_by_key(|&vertex| nearest[vertex].to_bits()).unwrap_or(0);
            let row = self.distances(pivot);
            nearest.iter_mut().zip(&row).for_each(|(nearest, &distance)| *nearest = nearest.min(distance));
            pivots.push(pivot);
            rows.push(row);
        }
        Ok((pivots, rows))
    }

    /// The distances from `source`, by Dijkstra's search. The queue holds the bits of floats, which sort
    /// as non-negative floats do.
    fn distances(&self, source: usize) -> Vec<f32> {
        let mut distances = vec![f32::INFINITY; self.count];
        distances[source] = 0.0;
        let mut queue = BinaryHeap::from([Reverse((0, source as u32))]);
        while let Some(Reverse((bits, vertex))) = queue.pop() {
            let distance = f32::from_bits(bits);
            if distance > distances[vertex as usize] {
                continue;
            }
            for (other, length) in self.neighbors(vertex as usize) {
                if distance + length < distances[other] {
                    distances[other] = distance + length;
                    queue.push(Reverse((distances[other].to_bits(), other as u32)));
                }
            }
        }
        distances
    }

    /// One round: every vertex moves once.
    #[inline(always)]
    fn descend(&self, pivots: &[usize], terms: &[Terms], spots: &mut [Spot]) {
        const TINY: f32 = 1e-6;
        let groups = pivots.len().div_ceil(LANES);
        let mut anchors = vec![[[0.0; LANES]; 2]; groups];
        for (position, &pivot) in pivots.iter().enumerate() {
            let [xs, ys] = &mut anchors[position / LANES];
            (xs[position % LANES], ys[position % LANES]) = (spots[pivot].x, spots[pivot].y);
        }
        for (vertex, terms) in terms.chunks(groups).enumerate() {
            let own = spots[vertex];
            let [mut sum_x, mut sum_y, mut weights] = [[0.0f32; LANES]; 3];
            for (terms, [xs, ys]) in terms.iter().zip(&anchors) {
                for lane in 0..LANES {
                    let (dx, dy) = (own.x - xs[lane], own.y - ys[lane]);
                    let stretch = terms.distances[lane] / (dx * dx + dy * dy + TINY).sqrt();
                    sum_x[lane] += terms.weights[lane] * (xs[lane] + dx * stretch);
                    sum_y[lane] += terms.weights[lane] * (ys[lane] + dy * stretch);
                    weights[lane] += terms.weights[lane];
                }
            }
            let mut sum = Spot { x: sum_x.iter().sum(), y: sum_y.iter().sum() };
            let mut weight: f32 = weights.iter().sum();
            for (other, length) in self.neighbors(vertex) {
                let (away, pull) = (own - spots[other], length.powi(-2));
                sum = sum + (spots[other] + away * (length / (away.length() + TINY))) * pull;
                weight += pull;
            }
            spots[vertex] = sum * weight.recip();
        }
    }
}

/// The terms of each vertex in turn. A pivot's *region* is the vertices that have it as their nearest
/// pivot. A pivot's weight for a vertex at distance d is the number of the region's vertices within d / 2
/// of the pivot, divided by d².
fn terms(rows: &[Vec<f32>]) -> Vec<Terms> {
    let (count, groups) = (rows[0].len(), rows.len().div_ceil(LANES));
    let mut regions = vec![Vec::new(); rows.len()];
    for vertex in 0..count {
        let nearest = (0..rows.len()).min_by_key(|&pivot| rows[pivot][vertex].to_bits()).unwrap_or(0);
        regions[nearest].push(rows[nearest][vertex]);
    }
    let mut terms = vec![Terms::default(); count * groups];
    for (pivot, (row, mut region)) in rows.iter().zip(regions).enumerate() {
        region.sort_unstable_by(f32::total_cmp);
        for (vertex, &distance) in row.iter().enumerate().filter(|&(_, &distance)| distance > 0.0) {
            let terms = &mut terms[vertex * groups + pivot / LANES];
            terms.distances[pivot % LANES] = distance;
            terms.weights[pivot % LANES] =
                region.partition_point(|&near| near <= distance / 2.0) as f32 / distance.powi(2);
        }
    }
    terms
}

/// Sets the starting positions by Pivot MDS (multidimensional scaling): power iteration on the doubly
/// centred squares of the distances.
fn start(rows: &[Vec<f32>], spots: &mut [Spot]) {
    const ITERATIONS: usize = 16;
    let mean = |values: &[f32]| {
        values.iter().map(|&value| f64::from(value)).sum::<f64>() as f32 / values.len() as f32
    };
    let centre = |values: &mut [f32]| {
        let mean = mean(values);
        values.iter_mut().for_each(|value| *value -= mean);
    };
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    let reach = mean(&rows[0]);
    let squares: Vec<Vec<f32>> =
        rows.iter().map(|row| row.iter().map(|d| (d / reach).powi(2)).collect()).collect();
    let mut rng = fastrand::Rng::with_seed(0);
    let (mut axes, mut eigenvalues) = (Vec::<Vec<f32>>::new(), [0.0; 2]);
    for eigenvalue in &mut eigenvalues {
        let mut axis: Vec<f32> = spots.iter().map(|_| rng.f32() - 0.5).collect();
        for _ in 0..ITERATIONS {
            let mut shares: Vec<f32> = squares.iter().map(|row| dot(row, &axis)).collect();
            centre(&mut shares);
            axis.fill(0.0);
            for (row, share) in squares.iter().zip(shares) {
                axis.iter_mut().zip(row).for_each(|(value, square)| *value += share * square);
            }
            centre(&mut axis);
            for earlier in &axes {
                let along = dot(earlier, &axis);
                axis.iter_mut().zip(earlier).for_each(|(value, earlier)| *value -= along * earlier);
            }
            *eigenvalue = dot(&axis, &axis).sqrt().max(f32::MIN_POSITIVE);
            axis.iter_mut().for_each(|value| *value /= *eigenvalue);
        }
        axes.push(axis);
    }
    // Along a path the second direction is nothing but rounding, which must not be blown up.
    let breadth = (eigenvalues[1] / eigenvalues[0]).sqrt().sqrt().min(1.0);
    // The noise added below lets twins, which start at one point, move apart.
    let scale = 0.4 * reach * (spots.len() as f32).sqrt();
    for (vertex, spot) in spots.iter_mut().enumerate() {
        *spot = Spot { x: axes[0][vertex], y: axes[1][vertex] * breadth } * scale
            + Spot { x: rng.f32(), y: rng.f32() };
    }
}

/// Turns `spots` so that they are wider than high, as screens are.
fn lay_flat(spots: &mut [Spot]) {
    let centre = spots.iter().fold(Spot::default(), |sum, &spot| sum + spot) * (spots.len() as f32).recip();
    let moment = |of: fn(Spot) -> f32| spots.iter().map(|&spot| f64::from(of(spot - centre))).sum::<f64>();
    let angle = (2.0 * moment(|at| at.x * at.y)).atan2(moment(|at| at.x * at.x - at.y * at.y)) / 2.0;
    let (sin, cos) = (angle as f32).sin_cos();
    for spot in spots {
        let Spot { x, y } = *spot - centre;
        *spot = Spot { x: x * cos + y * sin, y: y * cos - x * sin };
    }
}
