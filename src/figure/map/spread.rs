//! Separating vertices that lie on top of each other, as twins and the leaves of a hub do.

use super::{Spot, move_to_origin};
use crate::progress::{Progress, Stopped};

/// Sets the distance that vertices should keep: a square of that side for each vertex would cover this
/// share of the component's bounding box.
const COVER: f32 = 0.1;
/// The most vertices of one square of the grid that push a vertex, which bounds the work in a crowd.
const MOST_PUSHING: usize = 8;

/// Lets vertices that are too close push each other apart, for some rounds. A grid of squares, as wide as
/// the distance to keep, finds the close pairs.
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
        // The grid has an empty border, so every vertex can look in its own square and the eight round it.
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
