//! What structure a graph has, at a glance: its components, a cycle, its hubs and its twins.

mod speed;
mod twins;
mod words;

use std::cmp::Reverse;

pub use speed::Source;
pub use twins::{Twins, twins};
pub use words::{Entry, Exhibit};

use super::underlying::Underlying;
use super::wording::fewer_groups;
use super::{Components, Query, SolveError, components};
use crate::expr::{Edges, Expression, Node, VertexId, Way};
use crate::limits;
use crate::progress::{Progress, Stopped};
use crate::report::{Datum, Field};

const MOST_HUBS: usize = 10;

/// What `describe` and the viewer say about a whole graph. None of it lists the edges of a join or a group.
pub struct Overview<'e> {
    expression: &'e Expression,
    size: Size,
    components: Components,
    /// The vertices with the most neighbours, by descending degree.
    hubs: Vec<Hub>,
    /// In a directed graph with an arc: the vertex with the most arcs in, and that with the most out.
    most_arcs: Option<[Hub; 2]>,
    twins: Vec<Twins>,
}

/// The size of an expression, in its three parts.
#[derive(Clone, Copy, Default)]
struct Size {
    nodes: usize,
    listed_edges: usize,
    /// The pairs of a group and a key in it.
    memberships: usize,
}

#[derive(Clone, Copy)]
struct Hub {
    vertex: VertexId,
    degree: u64,
    /// How many arcs enter it and how many leave it, if the graph is directed.
    arcs: Option<[u64; 2]>,
}

impl Size {
    fn of(expression: &Expression) -> Self {
        let arcs_per_edge = if expression.is_directed() { 1 } else { 2 };
        let mut size = Self { nodes: expression.node_count(), ..Self::default() };
        for node in expression.root().subtree() {
            size.listed_edges +=
                node.increment().map_or(0, |new| (new.heads.len() + new.tails.len()) / arcs_per_edge);
            match node.pattern().map(|pattern| pattern.edges()) {
                Some(Edges::Listed(arcs)) => size.listed_edges += arcs.arc_count() / arcs_per_edge,
                Some(Edges::Grouped(pattern)) => size.memberships += pattern.groups().membership_count(),
                None => {}
            }
        }
        size
    }

    fn total(self) -> usize {
        self.nodes + self.listed_edges + self.memberships
    }
}

impl<'e> Overview<'e> {
    /// Refuses an overview that would take hours. Only the search for twins among enormous groups can.
    pub fn check_work(expression: &Expression, query: &Query<'_>) -> Result<(), SolveError> {
        let groups = expression.group_patterns().map(|pattern| pattern.groups());
        let steps = groups.map(|groups| groups.pair_count().min((groups.key_count() as u64).pow(2))).sum();
        let work = "the twins among these groups could take";
        query.allow(work, steps, "steps", limits::UNFORCED_STEPS, fewer_groups(expression))
    }

    /// Computes the overview. `order` lists all vertices, and breaks ties among hubs and among twins.
    pub fn new(expression: &'e Expression, order: &[VertexId], progress: &Progress) -> Result<Self, Stopped> {
        let (root, components): (Node<'_>, _) = (expression.root(), components(expression, progress)?);
        let degrees = Underlying::of(expression).node(root).degrees(Way::Out);
        let arcs = expression.is_directed().then(|| [Way::In, Way::Out].map(|way| root.degrees(way)));
        let hub = |vertex: VertexId| {
            let arcs = arcs.as_ref().map(|both| both.each_ref().map(|counts| counts[vertex.index()]));
            Hub { vertex, degree: degrees[vertex.index()], arcs }
        };
        let mut ranked: Vec<(Reverse<u64>, usize)> =
            order.iter().map(|vertex| Reverse(degrees[vertex.index()])).zip(0..).collect();
        if ranked.len() > MOST_HUBS {
            ranked.select_nth_unstable(MOST_HUBS);
            ranked.truncate(MOST_HUBS);
        }
        ranked.sort_unstable();
        let most = |counts: &Vec<u64>| {
            order.iter().copied().min_by_key(|vertex| Reverse(counts[vertex.index()])).map(hub)
        };
        let most_arcs = arcs
            .as_ref()
            .filter(|_| root.edge_count() > 0)
            .and_then(|[inward, outward]| Some([most(inward)?, most(outward)?]));
        let hubs = ranked.into_iter().map(|(_, position)| hub(order[position])).collect();
        let twins = twins(expression, order, progress)?;
        Ok(Self { expression, size: Size::of(expression), components, hubs, most_arcs, twins })
    }

    /// The fields of its JSON object.
    pub fn into_fields(self) -> Vec<Field> {
        let Size { nodes, listed_edges, memberships } = self.size;
        let parts = [("nodes", nodes), ("listed_edges", listed_edges), ("memberships", memberships)];
        let hub = |hub: &Hub| {
            let arcs =
                hub.arcs.into_iter().flat_map(|arcs| ["in_degree", "out_degree"].into_iter().zip(arcs));
            let own = [Field::new("name", Datum::Vertex(hub.vertex)), Field::new("degree", hub.degree)];
            Datum::Record(own.into_iter().chain(arcs.map(|(key, count)| Field::new(key, count))).collect())
        };
        let class = |Twins { vertices, adjacent }| {
            Datum::Record(vec![
                Field::new("vertices", Datum::Vertices(vertices)),
                Field::new("adjacent", adjacent),
            ])
        };
        let mut fields = self.components.fields();
        fields.extend([
            Field::new("size", self.size.total()),
            Field::new("size_parts", Datum::Record(parts.map(|(key, count)| Field::new(key, count)).into())),
            Field::new("hubs", Datum::List(self.hubs.iter().map(hub).collect())),
            Field::new("twins", Datum::List(self.twins.into_iter().map(class).collect())),
        ]);
        fields
    }
}
