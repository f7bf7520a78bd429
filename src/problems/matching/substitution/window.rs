//! The *window*: a small plain graph that has an augmenting path exactly when the b-matching has one.
//!
//! A shortest augmenting path has at most two vertices in each module. Of three, two would be an even number
//! of steps apart, and since they are alike, one could take the other's place and cut the path short. For the
//! same reason, such a path prefers a module's unmatched vertices. So the window shows only two vertices of
//! each module, the unmatched ones first.
//!
//! A shown vertex is a *taker*. The takers of adjacent modules are adjacent, and pairing two takers adds a
//! pair to the edge between their modules. A taker that is matched has an extra vertex, a *giver*, as its
//! mate. Givers are adjacent where the edge between their modules has pairs, and pairing two givers takes one
//! of those pairs away. So with P and R unmatched and a pair inside Q, the path P – Q = Q – R reads:
//! taker(P) – taker(Q) = giver(Q) – giver′(Q) = taker′(Q) – taker(R).

use std::ops::Range;

use super::Counts;
use super::counts::Edge;
use crate::graph::Adjacency;
use crate::problems::matching::forest::{Forest, Label, NONE};
use crate::problems::matching::plain;
use crate::progress::{Progress, Stopped};

/// The window's vertices for one module. Giver v is the mate of taker v − 2.
struct Shown {
    takers: Range<u32>,
    givers: Range<u32>,
}

/// A window whose matching is maximum.
struct Window {
    shown: Vec<Shown>,
    mates: Vec<u32>,
    first_gate: u32,
    /// The forest that shows the matching to be maximum. `None` if fewer than two takers are unmatched.
    forest: Option<Forest>,
}

/// Where the takers of a module are in the forest of a maximum matching. A new edge between two modules can
/// lead to an augmenting path only if it lets that forest grow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// All its takers are odd, so no new edge at the module changes anything.
    Barrier,
    /// None of its takers is even, and some are unreached.
    Unreached,
    /// All its takers that are not odd are even, and lie in the blossom with this base.
    Within(u32),
    /// Some of its takers are even, and those that are not odd do not all lie in one blossom.
    Scattered,
}

/// The standing of each module under maximum `counts`, or `None` if no new edge at all could gain a pair.
pub(super) fn standings(counts: &Counts<'_>, progress: &Progress) -> Result<Option<Vec<Standing>>, Stopped> {
    let Window { shown, forest: Some(mut forest), .. } = solve(counts, progress)? else { return Ok(None) };
    let standing = |module: &Shown| {
        module.takers.clone().fold(Standing::Barrier, |others, taker| {
            let own = match forest.label(taker) {
                Label::Odd => return others,
                Label::Unreached => Standing::Unreached,
                Label::Even => Standing::Within(forest.base(taker)),
            };
            if others == Standing::Barrier || others == own { own } else { Standing::Scattered }
        })
    };
    Ok(Some(shown.iter().map(standing).collect()))
}

/// Builds the window of `counts`, and makes its matching maximum.
fn solve(counts: &Counts<'_>, progress: &Progress) -> Result<Window, Stopped> {
    let show = |(first, (&size, &unmatched)): (u32, (&u32, &u32))| Shown {
        takers: first..first + size.min(2),
        givers: first + 2 + unmatched.min(2)..first + 2 + size.min(2),
    };
    let shown: Vec<Shown> =
        (0..).step_by(4).zip(counts.sizes.iter().zip(&counts.unmatched)).map(show).collect();
    let mut mates = vec![NONE; 4 * shown.len()];
    for giver in shown.iter().flat_map(|module| module.givers.clone()) {
        (mates[giver as usize], mates[giver as usize - 2]) = (giver - 2, giver);
    }

    let mut links: Vec<(u32, u32)> = Vec::new();
    let mut link = |from: &Range<u32>, to: &Range<u32>| {
        links.extend(from.clone().flat_map(|u| to.clone().map(move |v| (u, v))));
    };
    let first_gate = mates.len() as u32;
    for edge in &counts.edges {
        let [a, b] = edge.ends.map(|end| &shown[end as usize]);
        if edge.pairs < edge.capacity {
            link(&a.takers, &b.takers);
        }
        if needs_gate(edge, a, b) {
            let gate = mates.len() as u32;
            mates.extend([gate + 1, gate]);
            link(&a.givers, &(gate..gate + 1));
            link(&b.givers, &(gate + 1..gate + 2));
        } else if edge.pairs > 0 {
            link(&a.givers, &b.givers);
        }
    }
    links.extend((0..).zip(mates.iter().copied()).filter(|&(v, mate)| v < mate && mate != NONE));

    let window = Adjacency::from_edges(mates.len(), links.iter().copied());
    let roots = shown.iter().flat_map(|module| module.takers.clone()).collect();
    let forest = plain::augment_from(&window, &mut mates, roots, progress)?;
    Ok(Window { shown, mates, first_gate, forest })
}

/// Makes the window's matching maximum, and carries the changes over to `counts`. Returns whether that gained
/// a pair.
pub(super) fn augment(counts: &mut Counts<'_>, progress: &Progress) -> Result<bool, Stopped> {
    let Window { shown, mates, first_gate, .. } = solve(counts, progress)?;
    let (mut gate, mut gain) = (first_gate, 0);
    for index in 0..counts.edges.len() {
        let edge = counts.edges[index];
        let [a, b] = edge.ends.map(|end| &shown[end as usize]);
        let pairs = |from: &Range<u32>, to: &Range<u32>| {
            from.clone().filter(|&v| v < mates[v as usize] && to.contains(&mates[v as usize])).count() as i32
        };
        let mut change = pairs(&a.takers, &b.takers) - pairs(&a.givers, &b.givers);
        if needs_gate(&edge, a, b) {
            change -= i32::from(mates[gate as usize] != gate + 1);
            gate += 2;
        }
        counts.add(index, change);
        gain += change;
    }
    Ok(gain > 0)
}

/// Whether the givers could take two pairs from an `edge` that has only one. If so, they are made adjacent
/// only through a *gate*: two extra vertices, matched to each other, which only one path can pass.
fn needs_gate(edge: &Edge, a: &Shown, b: &Shown) -> bool {
    edge.pairs == 1 && !edge.is_loop() && a.givers.len() == 2 && b.givers.len() == 2
}
