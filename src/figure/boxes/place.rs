//! The search for good seats: simulated annealing.
//!
//! A *seat* is a shape's column and row within its frame. Each round changes one frame's seats at random,
//! and keeps the change unless the estimated untidiness rises by more than a random allowance, which
//! shrinks to nothing.

use fastrand::Rng;

use super::arrange::Group;
use super::diagram::ShapeId;
use super::estimate::Judge;
use super::geometry::Point;

/// The best seats found. The same seed gives the same seats.
pub fn search(judge: &Judge<'_>, seed: u64) -> Vec<Point> {
    let mut rng = Rng::with_seed(seed);
    let mut seats = vec![Point::default(); judge.plan.diagram.shapes.len()];
    for group in &judge.plan.groups {
        flow(group, (group.members.len() * 2).isqrt().max(1), &mut seats);
    }
    let movable: Vec<(&Group, ShapeId)> = (judge.plan.groups.iter().filter(|group| group.members.len() > 1))
        .flat_map(|group| group.members.iter().map(move |&member| (group, member)))
        .collect();
    let rounds = (movable.len() * 250).min(5000);
    let mut cost = judge.cost(&seats, i32::MAX);
    let mut best = (cost, seats.clone());
    for round in 0..rounds {
        let (group, member) = movable[rng.usize(..movable.len())];
        let mut moved = seats.clone();
        reseat(group, member, &mut moved, &mut rng);
        if moved == seats {
            continue;
        }
        let heat = 40 * (rounds - round).pow(2) / rounds.pow(2);
        let limit = cost + rng.i32(0..=heat as i32);
        let moved_cost = judge.cost(&moved, limit);
        if moved_cost <= limit {
            (cost, seats) = (moved_cost, moved);
            if cost < best.0 {
                best = (cost, seats.clone());
            }
        }
    }
    best.1
}

/// Seats the members in reading order. Rows and columns have even numbers, so that a new row or column
/// fits between two.
fn flow(group: &Group, columns: usize, seats: &mut [Point]) {
    for (i, &member) in group.members.iter().enumerate() {
        seats[member] = Point { x: (i % columns) as i32 * 2, y: (i / columns) as i32 * 2 };
    }
}

/// Makes one random change to a group.
fn reseat(group: &Group, member: ShapeId, seats: &mut [Point], rng: &mut Rng) {
    if !group.reached || rng.u8(..40) == 0 {
        return flow(group, rng.usize(1..=group.members.len()), seats);
    }
    let mut other = || seats[group.members[rng.usize(..group.members.len())]];
    let (near, far) = (other(), other());
    let mut shift = || [0, 0, 0, -2, 2, -2, 2, -1, 1][rng.usize(..9)];
    let offset = Point { x: shift(), y: shift() };
    let seat = match rng.u8(..4) {
        _ if !group.wired => near,
        0 => Point { x: near.x, y: far.y },
        1 => Point { x: seats[member].x + offset.x, y: seats[member].y + offset.y },
        _ => Point { x: near.x + offset.x, y: near.y + offset.y },
    };
    if let Some(&occupant) = group.members.iter().find(|&&other| seats[other] == seat) {
        seats[occupant] = seats[member];
    }
    seats[member] = seat;
    renumber(group, seats, |seat| &mut seat.x);
    renumber(group, seats, |seat| &mut seat.y);
}

/// Numbers the columns in use 0, 2, 4 and so on; or the rows, if `line` picks the row of a seat.
fn renumber(group: &Group, seats: &mut [Point], line: impl Fn(&mut Point) -> &mut i32) {
    // The lines fit in 128 bits: a move goes at most 2 past the numbers in use, and a group has fewer
    // than sixty members.
    let bit = |line: i32| 1u128 << (line + 2);
    let used = group.members.iter().fold(0, |used, &member| used | bit(*line(&mut seats[member])));
    for &member in &group.members {
        let line = line(&mut seats[member]);
        *line = 2 * (used & (bit(*line) - 1)).count_ones() as i32;
    }
}
