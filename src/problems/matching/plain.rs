//! A maximum matching of a plain graph: a greedy start, then augmenting paths.
//!
//! If a vertex has degree 1, some maximum matching pairs it with its only neighbour, so taking that pair is
//! never a mistake (Karp and Sipser). On the path a – b – c – d, a takes b, which leaves c with degree 1, and
//! c takes d. The greedy start guesses only when no vertex of degree 1 is left. The graph that remains at the
//! first guess is the *core*, and augmenting paths need only start there.

use super::forest::{Forest, NONE};
use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};

/// The mate of each vertex of an undirected graph.
pub(super) fn maximum(edges: &Adjacency, progress: &Progress) -> Result<Vec<u32>, Stopped> {
    if let Some(mates) = full_in_order(edges) {
        return Ok(mates);
    }
    let mut greedy = Greedy::new(edges);
    greedy.take_safe_pairs();
    let core: Vec<u32> = (0..edges.vertex_count() as u32).filter(|&v| greedy.degree(v) > 0).collect();
    for &v in &core {
        progress.check()?;
        while greedy.degree(v) > 0 {
            let start = greedy.of_degree_two.pop().unwrap_or(v);
            greedy.pair_off(start);
            greedy.take_safe_pairs();
        }
    }
    let mut mates = greedy.mates;
    augment_from(edges, &mut mates, core, progress)?;
    Ok(mates)
}

/// A quick first try, which gives each vertex in turn its first unmatched neighbour. Returns `None` as soon
/// as that cannot match all vertices, or all but one of an odd number. It often succeeds on a mesh in the
/// order of its file, and fails early on most other graphs.
fn full_in_order(edges: &Adjacency) -> Option<Vec<u32>> {
    let mut mates = vec![NONE; edges.vertex_count()];
    let mut may_leave_out = edges.vertex_count() % 2;
    for v in 0..edges.vertex_count() as u32 {
        if mates[v as usize] == NONE {
            match edges.heads(v).iter().find(|&&u| u > v && mates[u as usize] == NONE) {
                Some(&u) => (mates[v as usize], mates[u as usize]) = (u, v),
                None => may_leave_out = may_leave_out.checked_sub(1)?,
            }
        }
    }
    Some(mates)
}

/// Augments until no augmenting path joins two of `roots`. Each round grows all their trees at once, and so
/// finds many disjoint paths. Returns the forest of the last round, which found no path, or `None` if fewer
/// than two roots are left unmatched.
pub(super) fn augment_from(
    edges: &Adjacency,
    mates: &mut [u32],
    mut roots: Vec<u32>,
    progress: &Progress,
) -> Result<Option<Forest>, Stopped> {
    let mut last = None;
    loop {
        roots.retain(|&v| mates[v as usize] == NONE);
        if roots.len() < 2 {
            return Ok(None);
        }
        let forest = last.get_or_insert_with(|| Forest::new(mates.len()));
        forest.plant(roots.iter().copied());
        let mut has_gained = false;
        while let Some(v) = forest.next_even(mates) {
            progress.check()?;
            has_gained |= edges.heads(v).iter().any(|&u| forest.follow(mates, v, u));
        }
        if !has_gained {
            return Ok(last);
        }
    }
}

struct Greedy<'g> {
    edges: &'g Adjacency,
    mates: Vec<u32>,
    /// For an unmatched vertex, how many unmatched neighbours it has. For a matched vertex, 0.
    degrees: Vec<u32>,
    of_degree_one: Vec<u32>,
    /// The vertices to guess at first, since a guess at degree 2 is least often wrong.
    of_degree_two: Vec<u32>,
}

impl<'g> Greedy<'g> {
    fn new(edges: &'g Adjacency) -> Self {
        let vertices = 0..edges.vertex_count() as u32;
        let degrees: Vec<u32> = vertices.clone().map(|v| edges.heads(v).len() as u32).collect();
        let [of_degree_one, of_degree_two] =
            [1, 2].map(|degree| vertices.clone().filter(|&v| degrees[v as usize] == degree).collect());
        Self { edges, mates: vec![NONE; degrees.len()], degrees, of_degree_one, of_degree_two }
    }

    fn degree(&self, v: u32) -> u32 {
        self.degrees[v as usize]
    }

    fn take_safe_pairs(&mut self) {
        while let Some(v) = self.of_degree_one.pop() {
            self.pair_off(v);
        }
    }

    /// Pairs `v` with its unmatched neighbour of least degree, unless `v` is matched or has no such
    /// neighbour.
    fn pair_off(&mut self, v: u32) {
        if self.degree(v) == 0 {
            return;
        }
        // Subtracting 1 wraps degree 0 round to the greatest value, so a matched neighbour is never chosen.
        let least = self.edges.heads(v).iter().min_by_key(|&&u| self.degree(u).wrapping_sub(1));
        let u = *least.expect("a vertex with a degree has a neighbour");
        (self.mates[v as usize], self.mates[u as usize]) = (u, v);
        let had_others = [v, u].map(|end| std::mem::take(&mut self.degrees[end as usize]) > 1);
        for (end, _) in [v, u].into_iter().zip(had_others).filter(|&(_, had_others)| had_others) {
            for &neighbor in self.edges.heads(end) {
                let degree = &mut self.degrees[neighbor as usize];
                *degree = degree.saturating_sub(1);
                match *degree {
                    1 => self.of_degree_one.push(neighbor),
                    2 => self.of_degree_two.push(neighbor),
                    _ => {}
                }
            }
        }
    }
}
