//! The cursor, which moves from source to source and keeps the passes that make each source's row. The header
//! of `passes/mod.rs` explains passes, runs and gaps.
//!
//! The cursor holds one *frame* for each node from the root down to the source u. Each run among those nodes
//! has a vector `base`, with dist(u, v) ≤ out(u) + base(v). On the way down, a node *paints*, or fills in,
//! the part of `base` for its children that do not hold u, since a path to them can leave u's child at this
//! node. A path may also leave u's child and come back into it. The weight of the best such detour so far is
//! the *carry*. It is handed down from frame to frame, and painted where the run ends.
//!
//! Take `join(union(a, b), c)` with all weights 1, so that every `in` and `out` is 1, and u = a:
//!
//! | At | Paints | Carry |
//! |---|---|---|
//! | the join | base(c) = gap 0 + in(c) = 1 | 1, for the detour through c |
//! | the union | base(b) = carry + in(b) = 2, since a union has no way of its own | 1 |
//! | a | base(a) = carry + in(a) = 2 | |
//!
//! Adding out(a) = 1 gives (3, 3, 2), and a's own cell becomes w(a) = 1. For the next source, b,
//! the join's frame stays and only the union paints again. That is why sources must ascend.

use std::ops::Range;
use std::sync::OnceLock;

use super::tables::{PatternRows, PatternTable, Tables};
use crate::expr::{Node, Operation, VertexId};
use crate::graph::cell::{Cell, assign, relax};
use crate::graph::dijkstra::Dijkstra;
use crate::problems::paths::TwoLeast;
use crate::simd::vectorized;

/// The nodes above one source. Moving to the next redoes only those that differ.
pub(super) struct Cursor<'t, C: Cell> {
    tables: &'t Tables<'t, C>,
    frames: Vec<Frame<'t, C>>,
    passes: Vec<Pass>,
    /// The `base` vector of each run above the source, one after another.
    bases: Vec<C>,
    search: Option<Dijkstra<C>>,
    pattern_row: Vec<C>,
}

/// `row[targets] = min(row[targets], scalars[source] + vector)`.
#[derive(Clone, Copy)]
struct Pass {
    /// The first vertex of its node, and how many it has.
    first: u32,
    length: usize,
    /// Where the node's two vectors start in the tables; the first holds the scalars.
    vectors: usize,
    /// For a run, where its vector starts in `bases`. An increment's is its second vector.
    base: Option<usize>,
}

struct Frame<'t, C: Cell> {
    node: Node<'t>,
    /// The weight of the best detour that leaves this node and comes back, through the nodes above it in its
    /// run.
    carry: C,
    /// The pass of its run, or `None` if the run adds no arcs.
    run: Option<Pass>,
    /// The lengths of `passes` and `bases` before this frame was entered, to restore when it is left.
    passes_before: usize,
    bases_before: usize,
    painted: Option<Painted<C>>,
    lightest: Option<TwoLeast<C>>,
    pattern_cursor: Option<Box<Cursor<'t, C>>>,
}

/// What a union, join or order last wrote to `base`, on either side of the child that starts at `first`.
#[derive(Clone, Copy)]
struct Painted<C> {
    first: u32,
    sides: [C; 2],
}

impl<'t, C: Cell> Cursor<'t, C> {
    pub fn new(tables: &'t Tables<'t, C>) -> Self {
        Self {
            tables,
            frames: Vec::new(),
            passes: Vec::new(),
            bases: Vec::new(),
            search: None,
            pattern_row: Vec::new(),
        }
    }

    /// Writes the row of the vertex at `offset`. Offsets must ascend from call to call.
    pub fn fill(&mut self, offset: u32, row: &mut [C]) {
        let first = self.tables.root.vertex_range().start;
        let source = VertexId(first + offset);
        self.seek(source);
        vectorized(
            #[inline(always)]
            || {
                row.fill(C::INFINITE);
                for pass in &self.passes {
                    let (scalars, vector) = self.tables.vectors[pass.vectors..].split_at(pass.length);
                    let vector = pass.base.map_or(vector, |base| &self.bases[base..]);
                    let targets = &mut row[(pass.first - first) as usize..][..pass.length];
                    relax(targets, scalars[(source.0 - pass.first) as usize], vector);
                }
            },
        );
        // An increment's own pass has covered this cell.
        let home = self.tables.root.expression().home(source);
        if home.operation() == Operation::Vertex {
            row[offset as usize] = self.tables.of(home).msp;
        }
    }

    /// Moves to `source`: drops the frames that do not hold it, and enters the nodes down to it.
    fn seek(&mut self, source: VertexId) {
        while let Some(left) = self.frames.pop_if(|frame| !frame.node.contains(source)) {
            self.passes.truncate(left.passes_before);
            self.bases.truncate(left.bases_before);
        }
        let mut frame = self.frames.pop().unwrap_or_else(|| self.enter(self.tables.root, C::INFINITE, None));
        while frame.node.vertex() != Some(source) {
            let child = if frame.node.operation() == Operation::Increment {
                self.enter(frame.node.child(0), C::INFINITE, None)
            } else {
                let position = frame.node.child_position_of(source);
                let carry =
                    frame.run.map_or(C::INFINITE, |run| self.paint_siblings(&mut frame, run, position));
                self.enter(frame.node.child(position), carry, frame.run)
            };
            self.frames.push(std::mem::replace(&mut frame, child));
        }
        self.frames.push(frame);
    }

    /// Makes the frame of `node`, and adds the node's pass if it has one.
    fn enter(&mut self, node: Node<'t>, carry: C, mut run: Option<Pass>) -> Frame<'t, C> {
        let (passes_before, bases_before) = (self.passes.len(), self.bases.len());
        let ends_run = node.vertex().is_some();
        if let Some(run) = run.filter(|_| ends_run) {
            self.paint(run, node.vertex_range(), carry);
        }
        if let Some(vectors) = self.tables.of(node).vectors {
            let base = (!ends_run).then_some(bases_before);
            let pass = Pass { first: node.vertex_range().start, length: node.vertex_count(), vectors, base };
            self.passes.push(pass);
            if !ends_run {
                self.bases.resize(bases_before + pass.length, C::INFINITE);
                run = Some(pass);
            }
        }
        Frame {
            node,
            carry,
            run,
            passes_before,
            bases_before,
            painted: None,
            lightest: None,
            pattern_cursor: None,
        }
    }

    /// Sets the run's `base` to `term + in` on `vertices`.
    #[inline]
    fn paint(&mut self, run: Pass, vertices: Range<u32>, term: C) {
        let offset = (vertices.start - run.first) as usize;
        let base = &mut self.bases[run.base.unwrap_or_default() + offset..][..vertices.len()];
        let in_values = &self.tables.vectors[run.vectors + run.length + offset..];
        match base {
            [only] => *only = term.plus(in_values[0]),
            _ => vectorized(
                #[inline(always)]
                || assign(base, term, in_values),
            ),
        }
    }

    /// Paints every child except the one at `position`, which holds the source, and returns the carry for
    /// that child.
    fn paint_siblings(&mut self, frame: &mut Frame<'t, C>, run: Pass, position: usize) -> C {
        let tables = self.tables;
        let child = tables.of(frame.node.child(position));
        let own_gap = match tables.patterns.get(&frame.node.id()) {
            Some(pattern) => self.paint_pattern(frame, run, position, pattern),
            None => self.paint_series(frame, run, position),
        };
        frame.carry.min(own_gap.plus(C::default() - child.out_shift - child.in_shift))
    }

    /// Paints the siblings in a union, join or order. There, gap(i, j) minus the shift of j is the same for
    /// all children j on one side of the source's child i, so each side takes one term. Returns gap(i, i).
    fn paint_series(&mut self, frame: &mut Frame<'t, C>, run: Pass, position: usize) -> C {
        let (tables, node) = (self.tables, frame.node);
        let child = tables.of(node.child(position));
        let edge = C::narrowed(node.serial_weight());
        let leaving = edge - child.out_shift - (child.msp + edge).min(C::default());
        let (sides, own_gap) = match node.operation() {
            Operation::Join => {
                let msps =
                    node.children().map(|child| (child.vertex_count() > 0).then(|| tables.of(child).msp));
                let lightest = frame.lightest.get_or_insert_with(|| TwoLeast::of(msps));
                (
                    [leaving - tables.of(node).in_shift; 2],
                    lightest.other_than(position).map_or(C::INFINITE, |other| edge + other + edge),
                )
            }
            Operation::Order => ([C::INFINITE, leaving - child.in_shift], C::INFINITE),
            _ => ([C::INFINITE; 2], C::INFINITE),
        };
        let sides = sides.map(|term| term.min(frame.carry));

        let (all, own) = (node.vertex_range(), node.child(position).vertex_range());
        let unchanged = |side: usize| frame.painted.filter(|painted| painted.sides[side] == sides[side]);
        self.paint(run, unchanged(0).map_or(all.start, |painted| painted.first)..own.start, sides[0]);
        if unchanged(1).is_none() {
            self.paint(run, own.end..all.end, sides[1]);
        }
        frame.painted = Some(Painted { first: own.start, sides });
        own_gap
    }

    /// Paints the siblings in a substitution, from one row of distances in its pattern. Returns gap(i, i) for
    /// the source's child i.
    fn paint_pattern(
        &mut self,
        frame: &mut Frame<'t, C>,
        run: Pass,
        position: usize,
        pattern: &'t PatternTable<'t, C>,
    ) -> C {
        let mut row = std::mem::take(&mut self.pattern_row);
        row.resize(frame.node.child_ids().len(), C::INFINITE);
        match &pattern.rows {
            PatternRows::OwnExpression(tables) => {
                frame
                    .pattern_cursor
                    .get_or_insert_with(|| Box::new(Self::new(tables)))
                    .fill(position as u32, &mut row);
            }
            PatternRows::Search(graph) => {
                let kept = pattern.kept_rows.get(&position);
                if let Some(found) = kept.and_then(OnceLock::get) {
                    row.copy_from_slice(found);
                } else {
                    let reached =
                        self.search.get_or_insert_default().run(graph, graph.everywhere(), [position as u32]);
                    (0..).zip(&mut row).for_each(|(j, cell)| *cell = reached.distance(j));
                    if let Some(kept) = kept {
                        kept.get_or_init(|| row.clone());
                    }
                }
            }
        }

        // The row's distances include both ends, and a gap neither.
        let source = *self.tables.of(frame.node.child(position));
        for (j, (child, distance)) in frame.node.children().zip(&row).enumerate() {
            if j != position {
                let target = self.tables.of(child);
                let term = distance
                    .plus(C::default() - source.msp - target.msp - source.out_shift - target.in_shift);
                self.paint(run, child.vertex_range(), term.min(frame.carry));
            }
        }
        let way_back = pattern
            .reversed
            .weighted_heads(position as u32)
            .map(|(j, arc)| row[j as usize].plus(C::narrowed(arc)))
            .min();
        self.pattern_row = row;
        way_back.unwrap_or(C::INFINITE).plus(C::default() - source.msp)
    }
}
