//! The neighbours of one vertex in the whole graph, wrapped into lines like the words of a paragraph.

use crate::expr::{Expression, VertexId, Way};
use crate::progress::{Progress, Stopped};
use crate::text::{Width, counted, grouped, natural_key, shortened};
use crate::tui::model::Document;
use crate::tui::words::{cut, vertex_name};
use crate::tui::work::{Job, Shared};

/// Up to this many neighbours are sorted by name. A longer list stays in the order of the expression.
const MOST_SORTED: usize = 20_000;

#[derive(Clone, PartialEq)]
pub struct ListNeighbors {
    pub document: Shared<Document>,
    pub vertex: VertexId,
    pub width: u16,
}

pub struct Neighborhood {
    vertex: VertexId,
    width: usize,
    /// The heads of the vertex's arcs, and then, in a directed graph, the tails of the arcs into it.
    pub neighbors: Vec<VertexId>,
    out_degree: usize,
    /// The sentence that names the vertex's groups, if it is in any.
    pub groups: Option<String>,
    /// The position in `neighbors` at which each line starts, and then the end of the last line.
    pub line_starts: Vec<usize>,
}

impl Job for ListNeighbors {
    type Output = Neighborhood;

    fn run(&self, progress: &Progress) -> Result<Neighborhood, Stopped> {
        progress.begin("finding neighbours", 0);
        let (expression, vertex) = (self.document.expression(), self.vertex);
        let ends =
            |way| expression.root().neighbors(vertex, way).map(|other| progress.check().map(|()| other));
        let mut heads: Vec<VertexId> = ends(Way::Out).collect::<Result<_, _>>()?;
        let mut tails =
            if expression.is_directed() { ends(Way::In).collect::<Result<_, _>>()? } else { Vec::new() };
        for list in [&mut heads, &mut tails].into_iter().filter(|list| list.len() <= MOST_SORTED) {
            list.sort_by_cached_key(|&other| natural_key(&expression.caption(other)));
        }
        let (out_degree, width) = (heads.len(), self.width.into());
        heads.append(&mut tails);
        let groups = groups_in_words(&expression.groups_of(vertex));
        let mut found =
            Neighborhood { vertex, width, neighbors: heads, out_degree, groups, line_starts: Vec::new() };
        let mut used = 0;
        for position in 0..found.neighbors.len() {
            progress.check()?;
            let needed = found.entry(expression, position).width();
            if position == 0 || position == out_degree || used + needed > width {
                found.line_starts.push(position);
                used = 0;
            }
            used += needed + Neighborhood::GAP.len();
        }
        found.line_starts.push(found.neighbors.len());
        Ok(found)
    }
}

fn groups_in_words(groups: &[&str]) -> Option<String> {
    const MOST_NAMED: usize = 200;
    let names: Vec<String> = groups.iter().take(MOST_NAMED).map(|name| shortened(name, 60)).collect();
    (!groups.is_empty())
        .then(|| format!("In {}: {}.", counted(groups.len(), "group", "groups"), names.join("; ")))
}

impl Neighborhood {
    /// What stands between two entries.
    pub const GAP: &str = "  ";

    /// The neighbour at `position`, with the direction and the weight of its edge.
    pub fn entry(&self, expression: &Expression, position: usize) -> String {
        let (other, leaves) = (self.neighbors[position], position < self.out_degree);
        let arrow = match (expression.is_directed(), leaves) {
            (false, _) => "",
            (true, true) => "→",
            (true, false) => "←",
        };
        let [tail, head] = if leaves { [self.vertex, other] } else { [other, self.vertex] };
        let weight = expression.has_edge_weights().then(|| expression.edge_weight(tail, head)).flatten();
        let weight = weight.map(|weight| format!(" ({})", grouped(weight))).unwrap_or_default();
        cut(&format!("{arrow}{}{weight}", vertex_name(expression, other)), self.width)
    }

    /// The degree in words: "36 neighbours", or the numbers of arcs out and in.
    pub fn degree(&self, expression: &Expression) -> String {
        let in_degree = self.neighbors.len() - self.out_degree;
        match expression.is_directed() {
            true => {
                format!("{} out (→), {} in (←)", counted(self.out_degree, "arc", "arcs"), grouped(in_degree))
            }
            false => counted(self.out_degree, "neighbour", "neighbours"),
        }
    }

    pub fn line_count(&self) -> usize {
        self.line_starts.len() - 1
    }

    pub fn line_of(&self, position: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= position).saturating_sub(1)
    }

    /// For each entry of `line`, its position in `neighbors` and the screen column at which it starts.
    pub fn columns(&self, expression: &Expression, line: usize) -> impl Iterator<Item = (usize, usize)> {
        let positions = self.line_starts.get(line..line + 2).map_or(0..0, |ends| ends[0]..ends[1]);
        positions.scan(0, move |next, position| {
            let column = *next;
            *next += self.entry(expression, position).width() + Self::GAP.len();
            Some((position, column))
        })
    }
}
