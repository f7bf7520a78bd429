//! What goes on the map, and in which style.

use foldhash::HashSet;
use ratatui::layout::Size;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::canvas::{Canvas, Ink, Layer, cell_of};
use super::names::Lettering;
use super::{Camera, MapView, Projection, Scene};
use crate::compare::Fault;
use crate::expr::{Block, Expression, Node, VertexId, Way};
use crate::figure::map::{Edge, Map, Spot};
use crate::report::{EXAMPLE, Witness};
use crate::text::{counted, grouped};
use crate::tui::theme::{ACCENT, BAD, CURSOR, MUTED, PLAIN, STRONG, WITNESS, hue};

// Each share is a budget, in percent of all the dots of the canvas.
/// The budget for vertices. If they would take more, they are thinned out so that the dots show their
/// density.
const VERTEX_SHARE: usize = 16;
/// Edges are drawn, shortest first, until this share is in use, counting the vertices' dots.
const EDGE_SHARE: usize = 13;
/// What edges may add in any case, however many dots the vertices took.
const LEAST_EDGE_SHARE: usize = 3;
/// What the longer edges of the spanning forest may add after that.
const FOREST_SHARE: usize = 3;
/// The budgets for the edges that the step adds, and for the edges of the witness.
const NEW_SHARE: usize = 3;
const WITNESS_SHARE: usize = 15;
/// Vertices are drawn as discs instead of dots if there are at least this many cells for each.
const CELLS_PER_DISC: usize = 10;
const NAME_LENGTH: usize = 20;

pub struct Painter<'a> {
    expression: &'a Expression,
    map: &'a Map,
    scene: &'a Scene,
    camera: Camera,
    selected: Node<'a>,
    projection: Projection,
    canvas: Canvas,
    /// The vertices in view, by descending degree.
    visible: Vec<VertexId>,
    /// The neighbours of the chosen vertex.
    neighbors: HashSet<VertexId>,
    /// The first vertex that the debugger has not reached. All vertices before it are evaluated.
    first_pending: u32,
    /// Whether everything else is dimmed, to bring out a path or the edges of a chosen vertex. A step's
    /// example dims nothing, so that the user still sees which vertices are evaluated.
    has_spotlight: bool,
    /// Whether vertices are coloured by the child of the selected node that holds them, instead of by
    /// cluster.
    colours_children: bool,
    legend: Vec<Line<'static>>,
}

/// Whether colouring vertices by child would tell the user anything. It would not with a single child, or
/// with children that are all single vertices. Nor would it at a root with one child that is most of the
/// graph, as with the giant component of a real graph.
fn has_telling_children(node: Node<'_>) -> bool {
    let is_nearly_all = |child: Node<'_>| 4 * child.vertex_count() > 3 * node.vertex_count();
    let has_giant = node.parent().is_none() && node.children().any(is_nearly_all);
    node.children().len() > 1 && !node.has_only_vertices() && !has_giant
}

impl<'a> Painter<'a> {
    pub fn new(
        expression: &'a Expression,
        map: &'a Map,
        size: Size,
        camera: Camera,
        scene: &'a Scene,
    ) -> Self {
        let projection = camera.projection(map.size, size);
        let is_visible = |vertex: &VertexId| projection.shows(projection.dot(map.spots[vertex.index()]));
        let ways = [Way::Out, Way::In].into_iter().take(1 + usize::from(expression.is_directed()));
        let others = |chosen| ways.clone().flat_map(move |way| expression.root().neighbors(chosen, way));
        Self {
            expression,
            map,
            scene,
            camera,
            selected: expression.node(scene.selected),
            projection,
            canvas: Canvas::new(size),
            visible: map.by_degree.iter().copied().filter(is_visible).collect(),
            neighbors: scene.chosen.into_iter().flat_map(others).collect(),
            first_pending: scene.current.map_or(0, |current| expression.node(current).vertex_range().end),
            has_spotlight: scene.chosen.is_some()
                || scene
                    .witness
                    .iter()
                    .any(|witness| witness.name != EXAMPLE && witness.arcs().next().is_some()),
            colours_children: has_telling_children(expression.node(scene.selected)),
            legend: Vec::new(),
        }
    }

    pub fn paint(mut self) -> MapView {
        let has_discs = self.visible.len() * CELLS_PER_DISC * 8 <= self.canvas.dot_count();
        self.paint_vertices();
        let drawn = self.paint_edges();
        self.paint_highlights();
        let total = counted(self.map.edge_count(), "edge", "edges");
        self.legend.push(Line::raw(if drawn < self.map.edge_count() {
            format!("{} of {total}", grouped(drawn))
        } else {
            total
        }));
        self.legend.extend((self.camera.zoom > 0).then(|| Line::raw(format!("×{}", 1 << self.camera.zoom))));
        let meaning = if self.colours_children { " children" } else { " clusters" };
        self.legend.push(Line::from_iter(
            (0..3).map(|number| Span::styled("●", hue(number))).chain([meaning.into()]),
        ));
        let has_pending = (1..self.map.spots.len() as u32).contains(&self.first_pending);
        self.legend.extend(has_pending.then(|| Line::styled("not evaluated", MUTED)));
        self.letter(has_discs)
    }

    fn dot(&self, vertex: VertexId) -> Spot {
        self.projection.dot(self.map.spots[vertex.index()])
    }

    fn share(&self, percent: usize) -> usize {
        self.canvas.dot_count() * percent / 100
    }

    fn style(&self, vertex: VertexId) -> Style {
        let is_pending = vertex.0 >= self.first_pending;
        let style = match self.selected.contains(vertex) {
            false if is_pending => return MUTED,
            false => PLAIN,
            true if self.colours_children => hue(self.selected.child_position_of(vertex)),
            true => hue(self.map.hues[vertex.index()].into()),
        };
        if self.has_spotlight || is_pending && self.scene.current.is_some() { style.dim() } else { style }
    }

    fn paint_vertices(&mut self) {
        let columns = self.projection.dots.x as usize;
        let index = |dot: Spot| dot.y as usize * columns + dot.x as usize;
        let mut counts = vec![0usize; self.canvas.dot_count()];
        self.visible.iter().for_each(|&vertex| counts[index(self.dot(vertex))] += 1);
        // Ordered (Bayer) dithering: a dot that holds `full` vertices is always set, and one with fewer is
        // set less often. `full` is doubled until the dots fit their budget.
        let is_set = |at: usize, full: usize| {
            const THRESHOLDS: [[usize; 4]; 4] =
                [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
            16 * counts[at] > full * THRESHOLDS[at / columns % 4][at % columns % 4]
        };
        let fits = |&full: &usize| {
            (0..counts.len()).filter(|&at| is_set(at, full)).count() <= self.share(VERTEX_SHARE)
        };
        let full = (0..16).map(|doublings| 1 << doublings).find(fits).unwrap_or(1 << 16);
        let mut is_painted = vec![false; counts.len()];
        for &vertex in &self.visible {
            let dot = self.dot(vertex);
            if is_set(index(dot), full) && !std::mem::replace(&mut is_painted[index(dot)], true) {
                self.canvas.set(dot, Ink { layer: Layer::Vertex, style: self.style(vertex) });
            }
        }
    }

    /// Draws the edges, shortest first, within their budgets. Returns how many were drawn.
    fn paint_edges(&mut self) -> usize {
        let most = self.share(EDGE_SHARE).max(self.canvas.used + self.share(LEAST_EDGE_SHARE));
        let (mut drawn, most_with_forest) = (0, most + self.share(FOREST_SHARE));
        for &Edge { ends, connects } in &self.map.edges {
            let is_short = self.canvas.used < most;
            if self.canvas.used >= most_with_forest {
                break;
            }
            let dots = ends.map(|end| self.dot(end));
            if !((is_short || connects) && dots.iter().any(|&dot| self.projection.shows(dot))) {
                continue;
            }
            let maker = || self.expression.meeting_node(ends[0], ends[1]).id();
            if self.scene.before && maker() == self.selected.id() {
                continue;
            }
            drawn += 1;
            if (dots[0] - dots[1]).length() >= 1.0 {
                let is_pending = || self.scene.current.is_some_and(|current| maker() > current);
                let style = Some(self.style(ends[0]))
                    .filter(|&style| is_short && style == self.style(ends[1]) && !is_pending());
                let ink = style.map_or(Ink { layer: Layer::Faint, style: MUTED }, |style| Ink {
                    layer: Layer::Edge,
                    style,
                });
                self.canvas.line(dots, ink, if is_short { 1 } else { 2 });
            }
        }
        drawn
    }

    /// Draws `edges` until they have taken `percent` of the dots, and names them in the legend.
    fn highlight(
        &mut self,
        edges: impl Iterator<Item = [VertexId; 2]>,
        ink: Ink,
        percent: usize,
        stride: usize,
        name: &str,
    ) {
        const MOST_LOOKED_AT: usize = 100_000;
        let (most, mut edges) =
            (self.canvas.used + self.share(percent), edges.take(MOST_LOOKED_AT).peekable());
        if edges.peek().is_some() {
            while let Some(ends) = edges.next_if(|_| self.canvas.used < most) {
                self.canvas.line(ends.map(|end| self.dot(end)), ink, stride);
            }
            let some = if edges.peek().is_some() { ", in part" } else { "" };
            self.legend.insert(0, Line::styled(format!("{name}{some}"), ink.style));
        }
    }

    fn paint_highlights(&mut self) {
        let (scene, ink) = (self.scene, |layer, style| Ink { layer, style });
        if scene.current == Some(scene.selected) && !scene.before && !self.has_spotlight {
            let edges = self.selected.own_blocks().flat_map(Block::arcs).map(|(u, v)| [u, v].map(VertexId));
            self.highlight(edges, ink(Layer::New, ACCENT), NEW_SHARE, 1, "new here");
        }
        if let Some(chosen) = scene.chosen {
            let edges: Vec<_> = self.neighbors.iter().map(|&other| [chosen, other]).collect();
            self.highlight(edges.into_iter(), ink(Layer::Chosen, ACCENT.not_bold()), 100, 1, "its edges");
            self.highlight(
                scene.neighbor.map(|other| [chosen, other]).into_iter(),
                ink(Layer::Witness, STRONG),
                100,
                1,
                "",
            );
        }
        if let Some(witness) = &scene.witness {
            self.highlight(witness.arcs(), ink(Layer::Witness, WITNESS), WITNESS_SHARE, 1, witness.name);
            if witness.arcs().next().is_none() {
                self.legend.insert(0, Line::styled(format!("● {}", witness.name), WITNESS));
            }
        }
        for (fault, stride, name) in [(Fault::Extra, 1, "⠒⠒ extra"), (Fault::Missing, 3, "⠂⠐ missing")]
        {
            let edges =
                scene.wrong.iter().filter(|edge| edge.fault == fault).map(|edge| [edge.tail, edge.head]);
            self.highlight(edges, ink(Layer::Wrong, BAD), 100, stride, name);
        }
    }

    /// The vertex that Enter chooses. While the map is zoomed in, that is the one nearest to its middle.
    fn aim(&self) -> Option<VertexId> {
        let off_centre =
            |&vertex: &VertexId| (self.dot(vertex) - self.projection.dots * 0.5).length().to_bits();
        match self.camera.zoom {
            0 => self.camera.aim.or(self.scene.chosen).or(self.visible.first().copied()),
            _ => self.visible.iter().copied().min_by_key(off_centre),
        }
    }

    /// The vertices that get a disc and a name before all others, the most important first.
    fn marked(&self, aim: Option<VertexId>) -> Vec<(VertexId, Style)> {
        /// Of a witness with more vertices, only the two ends are marked.
        const MOST_OF_WITNESS: usize = 80;
        let scene = self.scene;
        let lit = scene.witness.as_deref().map_or(&[][..], Witness::open);
        let ends = lit.first().into_iter().chain(lit.last());
        let lit = ends.chain(lit.iter().take_while(|_| lit.len() <= MOST_OF_WITNESS));
        let is_stepped_to = scene.current == Some(scene.selected) || self.selected.parent().is_some();
        let cursors = [aim.filter(|_| scene.has_focus), scene.neighbor].into_iter().flatten();
        (cursors.map(|vertex| (vertex, STRONG.patch(CURSOR))))
            .chain(scene.chosen.map(|vertex| (vertex, ACCENT.patch(CURSOR))))
            .chain(scene.wrong.iter().flat_map(|edge| [(edge.tail, BAD), (edge.head, BAD)]))
            .chain(lit.map(|&vertex| (vertex, WITNESS)))
            .chain(self.selected.vertex().filter(|_| is_stepped_to).map(|vertex| (vertex, ACCENT)))
            .filter(|&(vertex, _)| self.projection.shows(self.dot(vertex)))
            .collect()
    }

    /// Adds the discs and the names, and finishes the view. Marked vertices are named first, then the chosen
    /// vertex's neighbours, and then the others by descending degree.
    fn letter(self, has_discs: bool) -> MapView {
        const MOST_TRIED: usize = 400;
        const MOST_OVER_EDGES: usize = 5;
        /// Try harder until this many vertices are named. With fewer, users lose their bearings even in a
        /// small pane.
        const LEAST_NAMED: usize = 12;
        let (mut lettering, aim) = (Lettering::over(&self.canvas), self.aim());
        let (marked, cell) = (self.marked(aim), |vertex| cell_of(self.dot(vertex)));
        marked.iter().for_each(|&(vertex, style)| lettering.mark(vertex, cell(vertex), style.not_reversed()));
        let name = |vertex| self.expression.short_caption(vertex, NAME_LENGTH);
        let mut named = HashSet::default();
        for &(vertex, style) in &marked {
            if !named.contains(&vertex) && lettering.write(vertex, cell(vertex), &name(vertex), style, 64) {
                named.insert(vertex);
            }
        }
        let own_style =
            |vertex| if self.neighbors.contains(&vertex) { ACCENT.not_bold() } else { self.style(vertex) };
        for &vertex in self.visible.iter().filter(|_| has_discs) {
            lettering.mark(vertex, cell(vertex), own_style(vertex));
        }
        // In a crowd, names would hide what the map is there to show.
        let cells = self.canvas.dot_count() / 8;
        let most = lettering.used + cells / if has_discs { 8 } else { 28 };
        let neighbors = self.visible.iter().filter(|vertex| self.neighbors.contains(vertex));
        for (rank, &vertex) in neighbors.chain(&self.visible).take(MOST_TRIED).enumerate() {
            // Vertices of high degree lie where the edges are thickest, so the first few names may cover full
            // cells.
            let is_needed = named.len() < LEAST_NAMED && lettering.used < cells / 5;
            let tolerated = if rank < MOST_OVER_EDGES {
                8
            } else if is_needed {
                5
            } else {
                3
            };
            let style = if self.neighbors.contains(&vertex) || self.style(vertex) == MUTED {
                own_style(vertex)
            } else {
                PLAIN
            };
            let style = if self.has_spotlight && style == PLAIN { MUTED } else { style };
            if (lettering.used < most || is_needed)
                && !named.contains(&vertex)
                && lettering.write(vertex, cell(vertex), &name(vertex), style, tolerated)
            {
                lettering.mark(vertex, cell(vertex), own_style(vertex));
                named.insert(vertex);
            }
        }

        let Lettering { cells, owners: mut occupants, .. } = lettering;
        for &vertex in &self.visible {
            self.canvas
                .index(cell(vertex))
                .into_iter()
                .for_each(|index| _ = occupants[index].get_or_insert(vertex));
        }
        let is_target = |vertex: &&VertexId| has_discs || named.contains(vertex) || Some(**vertex) == aim;
        let targets = self.visible.iter().filter(is_target).map(|&vertex| (vertex, cell(vertex))).collect();
        let focus = aim.map_or(self.projection.centre, |vertex| self.map.spots[vertex.index()]);
        MapView { cells, legend: self.legend, targets, occupants, aim, focus }
    }
}
