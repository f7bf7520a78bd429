//! The one matching that the routines change as they go up the expression.

use std::ops::Range;

use super::forest::NONE;
use super::vertex_set::VertexSet;

/// Vertices count from 0 within the subexpression.
pub(super) struct Pairing {
    pub mates: Vec<u32>,
    /// Of the vertices that were evaluated so far.
    pub unmatched: VertexSet,
}

impl Pairing {
    pub fn new(vertex_count: usize) -> Self {
        Self { mates: vec![NONE; vertex_count], unmatched: VertexSet::new(vertex_count) }
    }

    pub fn pair(&mut self, u: u32, v: u32) {
        (self.mates[u as usize], self.mates[v as usize]) = (v, u);
        self.unmatched.remove(u);
        self.unmatched.remove(v);
    }

    /// Adds `count` vertices of a child to `pool`, to be paired outside it: first its unmatched ones,
    /// and then those of pairs that it gives up. Takes time in proportion to `count`.
    pub fn release(&mut self, child: Range<u32>, count: u32, pool: &mut Vec<u32>) {
        let goal = pool.len() + count as usize;
        let mut rest = child.clone();
        while pool.len() < goal {
            let Some(v) = self.unmatched.first_in(rest.clone()) else { break };
            pool.push(v);
            rest.start = v + 1;
        }
        for v in child {
            if pool.len() >= goal {
                break;
            }
            let mate = std::mem::replace(&mut self.mates[v as usize], NONE);
            if mate != NONE {
                self.mates[mate as usize] = NONE;
                self.unmatched.insert(mate);
                pool.extend([v, mate]);
            }
        }
        pool.truncate(goal);
    }
}
