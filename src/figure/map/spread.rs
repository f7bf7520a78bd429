//! Parting vertices that lie on top of each other, as twins and the leaves of a hub do.

use super::{Spot, move_to_origin};
use crate::progress::{Progress, Stopped};

/// The share of a component's box that its vertices would cover, at the least distance from each other.
const COVER: f32 = 0.1;
/// In a crowded square, only so many push.
const MOST_PUSHING: usize = 8;

pub(super) fn spread(spots: &mut [Spot], progress: &Progress) -> Result<(), Stopped> {
    if spots.len() < 4 {
        return Ok(());
    }
    let size = move_to_origin(spots);
    let reach = (COVER * size.x * size.y.max(size.x / spots.len() as f32) / spots.len() as f32).sqrt();
    let mut rng = fastrand::Rng::with_seed(0);
    spots.iter_mut().for_each(|spot| *spot = *spot + Spot { x: rng.f32(), y: rng.f32() } * (reach / 8.0));
    for _ in 0..(300_000 / spots.len()).clamp(2, 40) {
        progress.check()?;
        let size = move_to_origin(spots);
        // With a free square all round, each vertex has nine to look in.
        let [columns, rows] = [size.x, size.y].map(|side| (side / reach) as usize + 3);
        let square = |spot: Spot| ((spot.y / reach) as usize + 1) * columns + (spot.x / reach) as usize + 1;
        let (mut firsts, mut nexts) = (vec![None; columns * rows], Vec::with_capacity(spots.len()));
        (0u32..).zip(&*spots).for_each(|(vertex, &spot)| nexts.push(firsts[square(spot)].replace(vertex)));
        let moved = |&own: &Spot| {
            let around = [square(own) - columns, square(own), square(own) + columns]
                .into_iter()
                .flat_map(|at| at - 1..=at + 1);
            let near = around
                .flat_map(|at| std::iter::successors(firsts[at], |&v| nexts[v as usize]).take(MOST_PUSHING));
            let push = near.map(|other| own - spots[other as usize]).fold(Spot::default(), |push, away| {
                let apart = away.length();
                if apart > 0.0 && apart < reach {
                    push + away * ((reach - apart) / apart / 2.0)
                } else {
                    push
                }
            });
            own + push * (reach / push.length().max(reach))
        };
        let next: Vec<Spot> = spots.iter().map(moved).collect();
        spots.copy_from_slice(&next);
    }
    Ok(())
}
