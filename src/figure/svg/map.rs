//! The map, with as many names as have room.

use std::fmt::Write;

use super::{INK, LIT, Sheet, Type, WRONG};
use crate::compare::{Fault, WrongEdge};
use crate::expr::{Expression, Node, NodeId, VertexId};
use crate::figure::map::{HUES, Map, Spot};
use crate::figure::shows_vertex_weights;
use crate::report::Witness;
use crate::text::{counted, grouped};

const COLOURS: [&str; HUES] =
    ["#2f7ed8", "#ee8422", "#4ba33a", "#c9a400", "#8662d6", "#159a9c", "#d9776f", "#96704a"];
/// The most edges that are drawn, besides the spanning forest. A file with more would be slow to show,
/// and no clearer.
const MOST_EDGES: usize = 100_000;
/// The most vertices that are drawn, for the same reason.
const MOST_VERTICES: usize = 100_000;
/// With more edges than this, no arrowheads are drawn.
const MOST_ARROWS: usize = 2000;
/// With more edges than this, no edge weights are written.
const MOST_WEIGHTS: usize = 100;

/// The figure of the whole graph.
pub fn of_map(expression: &Expression, map: &Map, witness: Option<&Witness>, wrong: &[WrongEdge]) -> String {
    let (sheet, size, legend) =
        Painter::new(expression, expression.root(), map, 1100.0, Sheet::default()).whole(witness, wrong);
    sheet.finish(size, &legend)
}

pub(super) struct Painter<'a> {
    expression: &'a Expression,
    /// The node that `expression` is a copy of. A sheet's parts are numbered by the nodes of the original.
    original: Node<'a>,
    map: &'a Map,
    spots: Vec<Spot>,
    /// The radius of a vertex of the mean degree.
    radius: f32,
    mean_degree: f32,
    size: Spot,
    pub sheet: Sheet,
}

impl<'a> Painter<'a> {
    pub fn new(
        expression: &'a Expression,
        original: Node<'a>,
        map: &'a Map,
        widest: f32,
        sheet: Sheet,
    ) -> Self {
        const MARGIN: Spot = Spot { x: 50.0, y: 24.0 };
        let count = map.spots.len() as f32;
        let side = (130.0 * count.sqrt()).clamp(200.0, widest);
        let scale = (side / map.size.x).min(0.75 * side / map.size.y);
        Self {
            expression,
            original,
            map,
            spots: map.spots.iter().map(|&spot| spot * scale + MARGIN).collect(),
            radius: (55.0 / count.sqrt()).max(8.0 / count.powf(0.18)).min(6.0),
            mean_degree: (2.0 * map.edge_count() as f32 / count).max(1.0),
            size: map.size * scale + MARGIN * 2.0,
            sheet,
        }
    }

    /// Paints the whole map. Returns the sheet, its size, and the lines of its legend.
    pub fn whole(mut self, witness: Option<&Witness>, wrong: &[WrongEdge]) -> (Sheet, Spot, Vec<String>) {
        let (expression, map, drawn) = (self.expression, self.map, self.edges());
        for &vertex in map.by_degree.iter().take(MOST_VERTICES).rev() {
            self.vertex(vertex, COLOURS[usize::from(map.hues[vertex.index()])], 0.0);
        }
        wrong
            .iter()
            .for_each(|edge| self.lit_edge([edge.tail, edge.head], WRONG, edge.fault == Fault::Missing));
        witness.into_iter().for_each(|witness| self.witness(witness));
        let is_weighted = shows_vertex_weights(expression);
        self.names(witness.map_or(&[][..], Witness::open), is_weighted);

        let of_all = |shown: usize, all: usize, one, many| match shown < all {
            true => format!("{} of {}", grouped(shown), counted(all, one, many)),
            false => counted(all, one, many),
        };
        let vertices = of_all(MOST_VERTICES, map.spots.len(), "vertex", "vertices");
        let edges = match expression.is_directed() {
            true if drawn <= MOST_ARROWS => counted(expression.root().edge_count(), "arc", "arcs"),
            true => of_all(drawn, map.edge_count(), "edge", "edges") + ", without directions",
            false => of_all(drawn, map.edge_count(), "edge", "edges"),
        };
        let mut legend = vec![format!("{vertices}, {edges}. Colour shows the cluster, and size the degree.")];
        legend.extend(is_weighted.then(|| "A name is followed by the vertex's weight.".into()));
        legend.extend(witness.map(|witness| format!("In magenta: the {}.", witness.name)));
        legend.extend(
            (!wrong.is_empty()).then(|| "In red: extra edges (solid) and missing edges (dashed).".into()),
        );
        (self.sheet, self.size, legend)
    }

    pub fn witness(&mut self, witness: &Witness) {
        witness.arcs().take(MOST_EDGES).for_each(|ends| self.lit_edge(ends, LIT, false));
        witness.open().iter().take(MOST_VERTICES).for_each(|&vertex| self.vertex(vertex, LIT, 1.0));
    }

    /// The node of the original that makes the edge between `ends`. If both ends are the same vertex, it
    /// is the node that makes that vertex.
    fn maker(original: Node<'_>, ends: [VertexId; 2]) -> NodeId {
        let [u, v] = ends.map(|end| VertexId(end.0 + original.vertex_range().start));
        original.expression().meeting_node(u, v).id()
    }

    fn begin(&mut self, ends: [VertexId; 2]) {
        self.sheet.made_by(|| Self::maker(self.original, ends));
    }

    fn radius(&self, vertex: VertexId) -> f32 {
        self.radius * (0.5 + 0.5 * self.map.degrees[vertex.index()] as f32 / self.mean_degree).sqrt().min(3.5)
    }

    pub fn vertex(&mut self, vertex: VertexId, colour: &str, extra: f32) {
        self.begin([vertex; 2]);
        let (Spot { x, y }, radius) = (self.spots[vertex.index()], self.radius(vertex) + extra);
        self.sheet.add(format_args!("<circle cx='{x:.1}' cy='{y:.1}' r='{radius:.1}' fill='{colour}'/>"));
    }

    fn segment(&self, ends: [VertexId; 2], path: &mut String) {
        let [a, b] = ends.map(|end| self.spots[end.index()]);
        let _ = write!(path, "M{:.1} {:.1} {:.1} {:.1}", a.x, a.y, b.x, b.y);
    }

    /// Draws the shortest edges and the spanning forest, and returns how many edges were drawn.
    fn edges(&mut self) -> usize {
        let all = self.map.edges.iter().enumerate();
        let edges = all.filter(|&(rank, edge)| rank < MOST_EDGES || edge.connects).map(|(_, edge)| edge.ends);
        let mut edges: Vec<[VertexId; 2]> = edges.take(2 * MOST_EDGES).collect();
        let (has_parts, original) = (self.sheet.has_parts, self.original);
        let part = |&ends: &[VertexId; 2]| has_parts.then(|| Self::maker(original, ends));
        edges.sort_by_cached_key(part);
        let width = (self.radius / 5.0).max(2.5 / self.mean_degree).clamp(0.4, 1.1);
        let opacity = (50.0 / (edges.len() as f32).sqrt()).max(2.5 / self.mean_degree).clamp(0.15, 0.8);
        // The edges are spread over many SVG paths, since lines within one path do not darken where they
        // cross.
        let length = edges.len().div_ceil(200).max(1);
        for some in
            edges.chunk_by(|one, other| part(one) == part(other)).flat_map(|alike| alike.chunks(length))
        {
            self.begin(some[0]);
            let mut path = String::new();
            some.iter().for_each(|&ends| self.segment(ends, &mut path));
            self.sheet.add(format_args!(
                "<path d='{path}' fill='none' stroke='#7d8694' stroke-width='{width:.2}' stroke-opacity='{opacity:.2}'/>"
            ));
        }
        for &[u, v] in edges.iter().filter(|_| edges.len() <= MOST_ARROWS) {
            let directed = self.expression.is_directed();
            if directed || self.expression.has_edge_weights() {
                self.begin([u, v]);
            }
            for [tail, head] in [[u, v], [v, u]].into_iter().take(if directed { 2 } else { 1 }) {
                let Some(weight) = self.expression.edge_weight(tail, head) else { continue };
                if directed {
                    self.arrowhead([tail, head], 3.0 + self.radius, "#7d8694");
                }
                if self.expression.has_edge_weights() && edges.len() <= MOST_WEIGHTS {
                    let (from, to) = (self.spots[tail.index()], self.spots[head.index()]);
                    let at = from + (to - from) * if directed { 0.62 } else { 0.5 };
                    self.sheet.text(&grouped(weight), at, Type { size: 11.0, has_halo: true, ..Type::PLAIN });
                }
            }
        }
        edges.len()
    }

    fn arrowhead(&mut self, [tail, head]: [VertexId; 2], length: f32, colour: &str) {
        let way = self.spots[head.index()] - self.spots[tail.index()];
        let way = way * way.length().max(f32::EPSILON).recip();
        self.sheet.arrowhead(self.spots[head.index()] - way * self.radius(head), way, length, colour);
    }

    pub fn lit_edge(&mut self, ends: [VertexId; 2], colour: &str, is_dashed: bool) {
        let (mut path, dashes) = (String::new(), if is_dashed { " stroke-dasharray='5 4'" } else { "" });
        self.segment(ends, &mut path);
        self.sheet.add(format_args!("<path d='{path}' stroke='{colour}' stroke-width='2.4'{dashes}/>"));
        if self.expression.is_directed() {
            self.arrowhead(ends, 11.0, colour);
        }
    }

    /// Writes as many names as have room, each on the first free side of its vertex. The `lit` vertices
    /// come first, and then those of the highest degree.
    fn names(&mut self, lit: &[VertexId], is_weighted: bool) {
        const ALL_NAMED: usize = 150;
        let most = if self.spots.len() <= ALL_NAMED { ALL_NAMED } else { 60 };
        let lit = &lit[..lit.len().min(most)];
        let others = self.map.by_degree.iter().filter(|vertex| !lit.contains(vertex));
        let bounds = |centre: Spot, half: Spot| [centre - half, centre + half];
        let dot = |&vertex: &VertexId| {
            bounds(self.spots[vertex.index()], Spot { x: 1.0, y: 1.0 } * (0.8 * self.radius(vertex)))
        };
        let mut taken: Vec<[Spot; 2]> =
            self.map.by_degree.iter().filter(|_| most == ALL_NAMED).map(dot).collect();
        let mut named = 0;
        for (rank, &vertex) in lit.iter().chain(others).take(20 * most).enumerate() {
            let colour = if rank < lit.len() { LIT } else { INK };
            let style = Type { size: 12.0, colour, is_bold: rank < lit.len(), has_halo: true };
            let mut name = self.expression.short_caption(vertex, 30);
            name.extend(is_weighted.then(|| format!(": {}", grouped(self.expression.weight(vertex)))));
            let half = Spot { x: 0.47 * style.width(&name) + 1.0, y: 6.5 };
            let reach = half + Spot { x: 1.0, y: 1.0 } * (self.radius(vertex) + 1.0);
            let sides = [
                (1.0, 0.0),
                (-1.0, 0.0),
                (0.0, -1.0),
                (0.0, 1.0),
                (0.9, -0.8),
                (-0.9, -0.8),
                (0.9, 0.8),
                (-0.9, 0.8),
            ];
            let centres =
                sides.map(|(x, y)| self.spots[vertex.index()] + Spot { x: x * reach.x, y: y * reach.y });
            let is_free = |&centre: &Spot| {
                let [low, high] = bounds(centre, half);
                let is_apart = |[from, to]: &[Spot; 2]| {
                    high.x < from.x || to.x < low.x || high.y < from.y || to.y < low.y
                };
                low.x >= 0.0 && high.x <= self.size.x && taken.iter().all(is_apart)
            };
            if let Some(centre) = centres.into_iter().find(is_free).filter(|_| named < most) {
                // On a crowded map, names keep some distance from each other, so that they do not hide
                // the graph.
                taken.push(bounds(
                    centre,
                    if most == ALL_NAMED { half } else { half + Spot { x: 10.0, y: 8.0 } },
                ));
                self.begin([vertex; 2]);
                self.sheet.text(&name, centre, style);
                named += 1;
            }
        }
    }
}
