//! The one matching that the routines change as they go up the expression.

use std::ops::Range;

use super::forest::NONE;
use super::vertex_set::VertexSet;

/// A matching under construction. Vertices are numbered from 0 within the subexpression that is being
/// evaluated as a whole.
pub(super) struct Pairing {
    /// The partner of each vertex, or `NONE`.
    pub mates: Vec<u32>,
    /// The unmatched vertices among those evaluated so far.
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
    /// and then those of pairs that it gives up. Takes time in proportion to `count`. The caller must pair
    /// every vertex of the pool at once, since `unmatched` is not right for those until then.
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
                // `v` is sure to stay in the pool. `mate` may be one too many, and then stays unmatched.
                self.unmatched.insert(mate);
                pool.extend([v, mate]);
            }
        }
        pool.truncate(goal);
    }
}
