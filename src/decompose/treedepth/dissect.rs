//! Nested dissection: a separator on top, and the same again in each component that is left.
//! A component that is a tree is solved exactly.
//!
//! In a grid of 7 by 7, the middle column takes the top 7 levels. It leaves two grids of 7 by 3, whose
//! middle rows share the next 3, and so on. With balanced separators there are O(log n) rounds, each
//! of which looks for separators in disjoint parts of the graph.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::Forest;
use super::bounds::spanning_ranks;
use super::separator::{SeparatorParameters, separator};
use crate::decompose::clock::{Clock, Expired};
use crate::decompose::links::{Links, Subgraphs};

/// Dissects the components of more than `smallest` vertices, largest first, while the clock
/// runs. What is left keeps the order that it has in `guide`.
pub fn dissect(
    links: &Links,
    guide: &Forest,
    smallest: usize,
    parameters: SeparatorParameters,
    rng: &mut Rng,
    clock: &mut Clock,
) -> Forest {
    let mut top_down = Vec::new();
    // If the clock expires, more vertices simply keep their order from `guide`.
    let _ = separate(links, smallest, parameters, rng, clock, &mut top_down);
    let mut on_top = vec![false; links.len()];
    top_down.iter().for_each(|&v| on_top[v as usize] = true);
    let below = guide.bottom_up().iter().copied().filter(|&v| !on_top[v as usize]);
    Forest::from_order(links, below.chain(top_down.into_iter().rev()).collect())
}

/// Appends the separators to `top_down`, each before the separators of the components that it leaves.
fn separate(
    links: &Links,
    smallest: usize,
    parameters: SeparatorParameters,
    rng: &mut Rng,
    clock: &mut Clock,
    top_down: &mut Vec<u32>,
) -> Result<(), Expired> {
    let large = |pieces: Vec<Vec<u32>>| pieces.into_iter().filter(|piece| piece.len() > smallest);
    let mut pieces: BinaryHeap<_> = large(components(links, &[])).map(|piece| (piece.len(), piece)).collect();
    let mut subgraphs = Subgraphs::new(links);
    while let Some((_, piece)) = pieces.pop() {
        let part = subgraphs.induced(&piece);
        clock.spend(64 + 3 * part.size())?;
        if part.edge_count() < part.len() {
            let (ranks, mut tree) = (spanning_ranks(&part), Vec::from_iter(part.vertices()));
            tree.sort_by_key(|&v| Reverse(ranks[v as usize]));
            top_down.extend(tree.iter().map(|&v| piece[v as usize]));
            continue;
        }
        let Some(cut) = separator(&part, parameters, rng, clock) else { continue };
        top_down.extend(cut.iter().map(|&v| piece[v as usize]));
        for mut component in large(components(&part, &cut)) {
            component.iter_mut().for_each(|v| *v = piece[*v as usize]);
            pieces.push((component.len(), component));
        }
    }
    Ok(())
}

/// The connected components without the vertices `removed`, each ascending.
pub fn components(links: &Links, removed: &[u32]) -> Vec<Vec<u32>> {
    let mut seen = vec![false; links.len()];
    removed.iter().for_each(|&v| seen[v as usize] = true);
    let (mut components, mut homes, mut pending) = (Vec::new(), vec![usize::MAX; links.len()], Vec::new());
    for v in links.vertices() {
        if !std::mem::replace(&mut seen[v as usize], true) {
            pending.push(v);
            while let Some(u) = pending.pop() {
                homes[u as usize] = components.len();
                let unseen = |other: &&u32| !std::mem::replace(&mut seen[**other as usize], true);
                pending.extend(links.neighbors(u).iter().filter(unseen));
            }
            components.push(Vec::new());
        }
        if let Some(component) = components.get_mut(homes[v as usize]) {
            component.push(v);
        }
    }
    components
}
