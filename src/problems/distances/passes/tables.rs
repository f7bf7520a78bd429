//! What the passes need, computed once: two vectors for each increment and each run.

use std::borrow::Cow;
use std::sync::OnceLock;

use foldhash::HashMap;

use super::cost::uses_own_expression;
use super::searches::{Searcher, Start, searcher};
use crate::expr::{Node, NodeId, Operation, Pattern};
use crate::graph::Adjacency;
use crate::graph::cell::{self, Cell};
use crate::graph::dijkstra::{Reweighted, key_bound};
use crate::problems::paths::{Potentials, Strategy};
use crate::progress::{Progress, Stopped};
use crate::weight::Units;

pub(super) struct Tables<'e, C: Cell> {
    pub root: Node<'e>,
    /// For an increment of x: dist(·, x) − w(x), then dist(x, ·). For the top of a run: out, then in.
    pub vectors: Vec<C>,
    /// For each node of the subexpression.
    nodes: Vec<NodeTable<C>>,
    pub patterns: HashMap<NodeId, PatternTable<'e, C>>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct NodeTable<C> {
    /// Where its two vectors start. A run that adds no arcs has none.
    pub vectors: Option<usize>,
    /// 0 for an empty node.
    pub msp: C,
    /// How much lower `in` and `out` of its vertices are at the top of its run than at itself.
    pub in_shift: C,
    pub out_shift: C,
}

pub(super) struct PatternTable<'e, C: Cell> {
    pub rows: PatternRows<'e, C>,
    pub reversed: Cow<'e, Adjacency>,
    /// Cached rows of the pattern, by the position of their child, so that each is searched for only once.
    pub kept_rows: HashMap<usize, OnceLock<Vec<C>>>,
    /// A bound on the absolute value of every distance and search priority in the weighted pattern.
    bound: Units,
}

/// How a row is found in the *weighted pattern*, where each key weighs its child's msp.
pub(super) enum PatternRows<'e, C: Cell> {
    Search(Reweighted<'e, C>),
    OwnExpression(Box<Tables<'e, C>>),
}

impl<C: Cell> Tables<'_, C> {
    #[inline]
    pub fn of(&self, node: Node<'_>) -> &NodeTable<C> {
        &self.nodes[node.id().index() - self.root.node_range().start as usize]
    }

    /// Turns on the cache of pattern rows for children with several vertices, up to a limit on memory.
    /// Without it, each batch with a source in such a child searches for the child's row again.
    pub fn keep_pattern_rows(&mut self) {
        const MOST_BYTES: usize = 64 << 20;
        let mut cells_left = MOST_BYTES / size_of::<C>();
        for (&id, pattern) in &mut self.patterns {
            let children = self.root.expression().node(id).children();
            let width = children.len().max(1);
            let modules = children.enumerate().filter(|(_, child)| child.vertex_count() > 1);
            pattern.kept_rows =
                modules.take(cells_left / width).map(|(position, _)| (position, OnceLock::new())).collect();
            cells_left -= pattern.kept_rows.len() * width;
        }
    }
}

impl<'e> Tables<'e, Units> {
    pub fn new(potentials: &Potentials<'e>, progress: &Progress) -> Result<Self, Stopped> {
        let root = potentials.root;
        let table = |node| NodeTable { msp: potentials.msp_at(node).unwrap_or(0), ..NodeTable::default() };
        let nodes = root.subtree().map(table).collect();
        let mut tables = Self { root, vectors: Vec::new(), nodes, patterns: HashMap::default() };
        let mut searcher = searcher(potentials);

        tables.add_run(root, &mut searcher, progress)?;
        for node in root.subtree() {
            if let Some(new) = node.increment() {
                progress.check()?;
                let site = potentials.relays.site(new.vertex);
                let start = tables.add_vectors(node, Start::Site(site), &mut searcher);
                let weight = potentials.relays.weights[site as usize];
                tables.vectors[start..][..node.vertex_count()]
                    .iter_mut()
                    .for_each(|to| *to = to.plus(-weight));
                tables.add_run(node.child(0), &mut searcher, progress)?;
            }
        }
        Ok(tables)
    }

    /// A bound on the absolute value of every sum that a cursor forms.
    pub fn bound(&self) -> Units {
        let scalars = self.nodes.iter().flat_map(|node| [node.msp, node.in_shift, node.out_shift]);
        let entries = self.vectors.iter().filter_map(|entry| entry.finite()).chain(scalars);
        let in_patterns = self.patterns.values().map(|pattern| pattern.bound).max().unwrap_or(0);
        let edge = self.root.expression().stored_edge_units().map(Units::abs).max().unwrap_or(0);
        // The longest sum is out + (pattern distance − two msp − two shifts) + in, plus two edges.
        6 * entries.map(Units::abs).max().unwrap_or(0) + in_patterns + 2 * edge
    }

    pub fn narrowed<C: Cell>(&self) -> Tables<'e, C> {
        let node = |wide: &NodeTable<Units>| NodeTable {
            vectors: wide.vectors,
            msp: C::narrowed(wide.msp),
            in_shift: C::narrowed(wide.in_shift),
            out_shift: C::narrowed(wide.out_shift),
        };
        let pattern = |wide: &PatternTable<'e, Units>| {
            let rows = match &wide.rows {
                PatternRows::Search(graph) => PatternRows::Search(graph.narrowed()),
                PatternRows::OwnExpression(tables) => PatternRows::OwnExpression(Box::new(tables.narrowed())),
            };
            PatternTable {
                rows,
                reversed: wide.reversed.clone(),
                kept_rows: HashMap::default(),
                bound: wide.bound,
            }
        };
        Tables {
            root: self.root,
            vectors: cell::narrowed(&self.vectors),
            nodes: self.nodes.iter().map(node).collect(),
            patterns: self.patterns.iter().map(|(&id, wide)| (id, pattern(wide))).collect(),
        }
    }

    fn of_mut(&mut self, node: Node<'_>) -> &mut NodeTable<Units> {
        &mut self.nodes[node.id().index() - self.root.node_range().start as usize]
    }

    fn add_vectors(&mut self, node: Node<'_>, from: Start, searcher: &mut Searcher<'_>) -> usize {
        let start = self.vectors.len();
        searcher(node, from, &mut self.vectors);
        self.of_mut(node).vectors = Some(start);
        start
    }

    /// Adds the vectors, shifts and pattern tables of the run that starts at `top`, unless it adds no arcs.
    fn add_run(
        &mut self,
        top: Node<'e>,
        searcher: &mut Searcher<'_>,
        progress: &Progress,
    ) -> Result<(), Stopped> {
        // Parents before children, down to the vertices and increments where the run ends.
        let mut members = vec![top];
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            if member.vertex().is_none() {
                members.extend(member.children().filter(|child| child.vertex_count() > 0));
            }
            next += 1;
        }
        let adds_arcs = |node: &Node<'_>| {
            matches!(node.operation(), Operation::Join | Operation::Order | Operation::Substitution)
        };
        if top.vertex_count() == 0 || !members.iter().any(adds_arcs) {
            return Ok(());
        }

        let start = self.add_vectors(top, Start::Anywhere, searcher);
        for &member in members.iter().rev() {
            self.find_shifts(member, top, start);
            if let Some(pattern) = member.pattern() {
                let table = self.pattern_table(member, pattern.live(), progress)?;
                self.patterns.insert(member.id(), table);
            }
        }
        Ok(())
    }

    /// Sets the shifts of `member`, a node in the run of `top`, whose vectors begin at `start`. Within a
    /// node, the least `in` of its vertices is its msp. So their least `in` at the top is msp + shift, and
    /// likewise for `out`.
    fn find_shifts(&mut self, member: Node<'_>, top: Node<'_>, start: usize) {
        let least = |vector: usize, shift: fn(&NodeTable<Units>) -> Units| {
            let least = if member.vertex().is_some() {
                let offset = (member.vertex_range().start - top.vertex_range().start) as usize;
                self.vectors[vector + offset..][..member.vertex_count()].iter().copied().min()
            } else {
                let live = member.children().filter(|child| child.vertex_count() > 0);
                live.map(|child| self.of(child).msp + shift(self.of(child))).min()
            };
            least.unwrap_or(0) - self.of(member).msp
        };
        let out_shift = least(start, |table| table.out_shift);
        let in_shift = least(start + top.vertex_count(), |table| table.in_shift);
        let table = self.of_mut(member);
        (table.out_shift, table.in_shift) = (out_shift, in_shift);
    }

    fn pattern_table(
        &self,
        node: Node<'e>,
        pattern: &'e Pattern,
        progress: &Progress,
    ) -> Result<PatternTable<'e, Units>, Stopped> {
        let weights: Vec<Units> = node.children().map(|child| self.of(child).msp).collect();
        let arcs =
            pattern.few_arcs().expect("the passes have no cost for other patterns, and so are not chosen");
        let reversed =
            if node.expression().is_directed() { Cow::Owned(arcs.reversed()) } else { Cow::Borrowed(arcs) };
        if let Some(inner) = pattern.tree_depth_expression().filter(|_| uses_own_expression(pattern)) {
            let potentials = Potentials::of(inner.root(), &weights, Strategy::Stepwise, &Progress::new())?;
            let tables = Tables::new(
                &potentials.expect("a negative cycle in a pattern is one in the graph"),
                progress,
            )?;
            return Ok(PatternTable {
                bound: tables.bound(),
                rows: PatternRows::OwnExpression(Box::new(tables)),
                reversed,
                kept_rows: HashMap::default(),
            });
        }
        let own_shift = self.of(node).in_shift;
        let in_value = |child: Node<'_>| {
            if child.vertex_count() == 0 {
                0
            } else {
                self.of(child).msp + self.of(child).in_shift - own_shift
            }
        };
        let graph = Reweighted::new(arcs, weights.clone(), node.children().map(in_value).collect::<Vec<_>>());
        Ok(PatternTable {
            rows: PatternRows::Search(graph),
            reversed,
            kept_rows: HashMap::default(),
            bound: key_bound(arcs, &weights),
        })
    }
}
