//! Comparing by laying the blocks of two adjacency matrices over each other.
//!
//! An instance and an edited copy of it may both have 10¹¹ edges, but they have their vertices
//! in nearly the same order. So the blocks of one fall into few pieces in the other's order.
//!
//! A sweep goes down the rows of both matrices, and keeps the ranges of columns that each has in the
//! current row. Rows change only where a block starts or ends, so equal rows are counted together. Say
//! one matrix has rows 0..3 × columns 3..6, and the other rows 1..3 × columns 4..8. Row 0 has no common
//! ones, and rows 1 and 2 both have columns 4 and 5 in common, which makes 2 × 2 common arcs.

use std::ops::Range;

use super::coverage::Coverage;
use super::side::{Findings, LISTED, Side};
use crate::expr::{Block, VertexId};
use crate::progress::{Progress, Stopped};

/// Both matrices in one order: the first side's vertices, and then those that only the second has. A
/// vertex's *place* is its position in that order.
pub struct Overlay<'a> {
    sides: &'a [Side<'a>; 2],
    /// The place of each vertex of the second side.
    places: Vec<u32>,
    /// The second side's vertices whose place does not follow that of the one before, ascending.
    breaks: Vec<u32>,
    /// The second side's vertex in each place.
    occupants: Vec<Option<VertexId>>,
}

/// At `row`, a block of one side starts or ends, so its `columns` enter or leave the current row.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Event {
    row: u32,
    enters: bool,
    side: u8,
    columns: (u32, u32),
}

/// The current row of both matrices: the columns where each has a one, how many those are, and how many
/// are common.
struct Row {
    columns: [Coverage; 2],
    counts: [u64; 2],
    common: u64,
}

impl<'a> Overlay<'a> {
    pub fn new(sides: &'a [Side<'a>; 2]) -> Self {
        let mut occupants = sides[0].namesakes.clone();
        let place = |(vertex, twin): (u32, &Option<VertexId>)| {
            twin.map(|twin| twin.0).unwrap_or_else(|| {
                occupants.push(Some(VertexId(vertex)));
                occupants.len() as u32 - 1
            })
        };
        let places: Vec<u32> = (0..).zip(&sides[1].namesakes).map(place).collect();
        let breaks =
            (1..places.len()).filter(|&v| places[v] != places[v - 1] + 1).map(|v| v as u32).collect();
        Self { sides, places, breaks, occupants }
    }

    /// Whether there are fewer than `bound` blocks, once the second side's are cut into pieces. It stops
    /// counting at `bound`.
    pub fn is_smaller_than(&self, bound: u64) -> bool {
        let pieces = |range: &Range<u32>| self.breaks_in(range).len() as u64 + 1;
        let second = self.sides[1].matrix().map(|block| pieces(&block.tails) * pieces(&block.heads));
        let mut sizes = self.sides[0].matrix().map(|_| 1).chain(second);
        sizes.try_fold(bound, u64::checked_sub).is_some_and(|left| left > 0)
    }

    /// Sweeps down the rows, in logarithmic time for each block.
    pub fn compare(&self, progress: &Progress) -> Result<Findings, Stopped> {
        let events = self.events();
        progress.begin("comparing blocks of edges", events.len() as u64);
        let columns = [(); 2].map(|()| Coverage::new(self.occupants.len()));
        let mut row = Row { columns, counts: [0; 2], common: 0 };
        let (mut findings, mut first_row) = (Findings::default(), 0);
        for events in events.chunk_by(|a, b| a.row == b.row) {
            let equal_rows = first_row..events[0].row;
            findings.common += row.common * equal_rows.len() as u64;
            for side in [0, 1].into_iter().filter(|&side| row.counts[side] > row.common) {
                self.list(&row, equal_rows.clone(), side, &mut findings);
            }
            events.iter().for_each(|event| row.apply(event));
            first_row = equal_rows.end;
            progress.advance(events.len() as u64)?;
        }
        findings.common /= if self.sides[0].as_arcs { 1 } else { 2 };
        Ok(findings)
    }

    /// The breaks strictly inside a range of the second side's vertices.
    fn breaks_in(&self, range: &Range<u32>) -> &[u32] {
        let before = |limit: u32| self.breaks.partition_point(|&vertex| vertex < limit);
        &self.breaks[before(range.start + 1)..before(range.end)]
    }

    /// The places of a range of the second side's vertices, as runs of consecutive places.
    fn pieces(&self, range: Range<u32>) -> impl Iterator<Item = Range<u32>> {
        let breaks = self.breaks_in(&range).iter().copied();
        let (starts, ends) = ([range.start].into_iter().chain(breaks.clone()), breaks.chain([range.end]));
        starts.zip(ends).map(|(start, end)| self.places[start as usize]..self.places[end as usize - 1] + 1)
    }

    fn events(&self) -> Vec<Event> {
        let mut events = Vec::new();
        let mut add = |side: u8, rows: &Range<u32>, columns: Range<u32>| {
            let columns = (columns.start, columns.end);
            events.extend([(rows.start, true), (rows.end, false)].map(|(row, enters)| Event {
                row,
                enters,
                side,
                columns,
            }));
        };
        self.sides[0].matrix().for_each(|block| add(0, &block.tails, block.heads));
        for Block { tails, heads, .. } in self.sides[1].matrix() {
            for rows in self.pieces(tails) {
                self.pieces(heads.clone()).for_each(|columns| add(1, &rows, columns));
            }
        }
        events.sort_unstable();
        events
    }

    /// Lists what only `side` has in `rows`, which all equal `row`, while there is room.
    fn list(&self, row: &Row, rows: Range<u32>, side: usize, findings: &mut Findings) {
        let listed = &mut findings.alone[side];
        let vertex =
            |place: u32| if side == 0 { Some(VertexId(place)) } else { self.occupants[place as usize] };
        let pairs = rows.flat_map(|tail| {
            // An edge is listed at its earlier end, so what is skipped here was listed before.
            let heads = row.columns[side].ranges().flat_map(|range| row.columns[1 - side].gaps(range));
            heads.filter(move |&head| self.sides[0].as_arcs || tail < head).map(move |head| (tail, head))
        });
        let room = LISTED - listed.len();
        listed.extend(pairs.take(room).filter_map(|(tail, head)| vertex(tail).zip(vertex(head))));
    }
}

impl Row {
    fn apply(&mut self, event: &Event) {
        let (side, columns) = (usize::from(event.side), event.columns.0..event.columns.1);
        let (length, shared) = (columns.len() as u64, self.columns[1 - side].within(&columns));
        if event.enters {
            (self.counts[side], self.common) = (self.counts[side] + length, self.common + shared);
            self.columns[side].insert(columns);
        } else {
            (self.counts[side], self.common) = (self.counts[side] - length, self.common - shared);
            self.columns[side].remove(columns);
        }
    }
}
