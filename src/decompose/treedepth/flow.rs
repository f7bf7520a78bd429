//! Ever more balanced minimum vertex cuts, in the manner of Hamann and Strasser's FlowCutter.
//!
//! By Menger's theorem, the fewest vertices that separate two sides are as many as the most paths
//! between them that share no vertex. A maximum flow finds both. But the smallest cut is seldom
//! balanced: in a grid, it is just the two neighbours of a corner.
//!
//! So two sides grow from two vertices. The smaller side takes in all that it reaches in the residual
//! graph and one vertex of its cut, which *pierces* the cut, and the flow is made maximal again. From a
//! corner, that gives diagonals of 2, 3, 4 and more vertices, up to the middle of the grid.
//!
//! The flow is never begun anew, so all cuts of up to c vertices take O(c · m) time together.

use crate::decompose::clock::{Clock, Expired};
use crate::decompose::links::{Links, NONE};

/// Stands for a vertex that belongs to the side for good, where a path or a search trail starts.
const TERMINAL: u32 = NONE - 1;

/// What one side knows of a vertex. A vertex can carry only one path, so the search treats it as two
/// halves with an arc between them. To *enter* the vertex is to reach the first half, and to *pass* it is
/// to reach the second. The vertices that are entered but not passed are the cut.
#[derive(Clone, Copy)]
struct View {
    /// The vertex before it on its path from this side, or [`NONE`] if it carries none.
    before: u32,
    /// The vertex from which the search entered it.
    entered_from: u32,
    /// The vertex whose entry let the search pass it.
    passed_by: u32,
    /// Whether it is adjacent to a vertex that belongs to this side for good.
    fenced: bool,
}

struct Side {
    views: Vec<View>,
    /// The vertices passed, of which the first `own` belong to the side for good.
    passed: Vec<u32>,
    own: usize,
    /// The vertices entered. The first `older` of them were the cut at the last piercing.
    entered: Vec<u32>,
    older: usize,
    /// How far each vertex is from where the side began.
    distances: Vec<u32>,
}

pub struct FlowCutter<'g> {
    links: &'g Links,
    sides: [Side; 2],
    flow: usize,
}

impl<'g> FlowCutter<'g> {
    /// A cutter between two vertices of a connected graph, which are not adjacent. `distances`
    /// steer it: a side prefers what is near its own start and far from the other's.
    pub fn new(
        links: &'g Links,
        ends: [u32; 2],
        distances: [Vec<u32>; 2],
        clock: &mut Clock,
    ) -> Result<Self, Expired> {
        let blank = View { before: NONE, entered_from: NONE, passed_by: NONE, fenced: false };
        let side = |distances| Side {
            views: vec![blank; links.len()],
            passed: Vec::new(),
            own: 0,
            entered: Vec::new(),
            older: 0,
            distances,
        };
        let mut cutter = Self { links, sides: distances.map(side), flow: 0 };
        cutter.adopt(0, ends[0]);
        cutter.adopt(1, ends[1]);
        cutter.saturate(0, clock)?;
        cutter.search(1, clock)?;
        Ok(cutter)
    }

    /// The size of the current cut.
    pub fn flow(&self) -> usize {
        self.flow
    }

    /// The next cut, and the number of vertices on the smaller side of it. A cut is returned only when
    /// that side can grow no further without a larger cut. Returns `None` once the sides have met.
    pub fn next_cut(&mut self, clock: &mut Clock) -> Result<Option<(Vec<u32>, usize)>, Expired> {
        loop {
            let side = usize::from(self.sides[1].passed.len() < self.sides[0].passed.len());
            let reached = self.sides[side].passed.len();
            if self.sides[side].own == 0 {
                return Ok(None);
            }
            self.settle(side);
            clock.spend(2 * self.flow + 8)?;
            let Some(pierced) = self.piercing(side).filter(|_| 2 * reached + self.flow < self.links.len())
            else {
                // This is the last cut. `own == 0` tells the next call so.
                self.sides[side].own = 0;
                return Ok(Some((self.sides[side].entered.clone(), reached)));
            };
            let widens = self.sides[1 - side].views[pierced as usize].entered_from != NONE;
            let cut = widens.then(|| (self.sides[side].entered.clone(), reached));
            self.adopt(side, pierced);
            self.saturate(side, clock)?;
            if widens {
                return Ok(cut);
            }
        }
    }

    /// Makes every vertex that `side` has passed its own for good, and keeps only the cut in `entered`.
    fn settle(&mut self, side: usize) {
        let Side { views, passed, own, entered, older, .. } = &mut self.sides[side];
        entered.retain(|&v| views[v as usize].passed_by == NONE);
        entered.iter().for_each(|&v| views[v as usize].fenced = true);
        (*own, *older) = (passed.len(), entered.len());
    }

    /// The vertex of the cut to take in next. A vertex that opens no new path is preferred, since it
    /// keeps the cut from growing.
    fn piercing(&self, side: usize) -> Option<u32> {
        let (near, far) = (&self.sides[side], &self.sides[1 - side]);
        let open = near.entered.iter().map(|&v| v as usize).filter(|&v| !far.views[v].fenced);
        let merit = |&v: &usize| {
            (far.views[v].entered_from == NONE, i64::from(far.distances[v]) - i64::from(near.distances[v]))
        };
        open.max_by_key(merit).map(|v| v as u32)
    }

    /// Makes `v` belong to `side` for good, as the start of its next search.
    fn adopt(&mut self, side: usize, v: u32) {
        let Side { views, passed, own, .. } = &mut self.sides[side];
        (views[v as usize].entered_from, views[v as usize].passed_by) = (TERMINAL, TERMINAL);
        self.links.neighbors(v).iter().for_each(|&other| views[other as usize].fenced = true);
        passed.push(v);
        *own = passed.len();
    }

    /// Adds paths from the newest vertex of `side` while there are any.
    fn saturate(&mut self, side: usize, clock: &mut Clock) -> Result<(), Expired> {
        let before = self.flow;
        while let Some(end) = self.search(side, clock)? {
            self.augment(side, end);
        }
        if self.flow > before {
            self.search(1 - side, clock)?;
        }
        Ok(())
    }

    /// Searches the residual graph anew from the newest vertex of `side`, and returns a passed
    /// vertex next to the other side, if there is one.
    fn search(&mut self, side: usize, clock: &mut Clock) -> Result<Option<u32>, Expired> {
        let [first, second] = &mut self.sides;
        let (near, far) = if side == 0 { (first, second) } else { (second, first) };
        let Side { views, passed, own, entered, older, .. } = near;
        passed.drain(*own..).for_each(|v| views[v as usize].passed_by = NONE);
        entered.drain(*older..).for_each(|v| views[v as usize].entered_from = NONE);
        let mut next = *own - 1;
        while let Some(&v) = passed.get(next) {
            next += 1;
            clock.spend(4 + self.links.degree(v))?;
            // Entering `v` from itself goes back along its path.
            for &other in self.links.neighbors(v).iter().chain([&v]) {
                let view = &mut views[other as usize];
                if view.entered_from != NONE {
                    continue;
                }
                view.entered_from = v;
                entered.push(other);
                let onward = if view.before == NONE { other } else { view.before };
                if onward != TERMINAL && views[onward as usize].passed_by == NONE {
                    views[onward as usize].passed_by = other;
                    passed.push(onward);
                    if far.views[onward as usize].fenced {
                        return Ok(Some(onward));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Sends one more path along the search's trail to `end`.
    fn augment(&mut self, side: usize, end: u32) {
        self.flow += 1;
        self.sides[1 - side].views[end as usize].before = TERMINAL;
        let mut v = end;
        while self.sides[side].views[v as usize].passed_by != TERMINAL {
            let entry = self.sides[side].views[v as usize].passed_by;
            v = self.sides[side].views[entry as usize].entered_from;
            let (before, after) = if v == entry { (NONE, NONE) } else { (v, entry) };
            self.sides[side].views[entry as usize].before = before;
            self.sides[1 - side].views[v as usize].before = after;
        }
    }
}
