//! Pictures are read back from their glyphs, as a person would read them, and held against the graph.

use std::collections::BTreeSet;

use ratatui::buffer::Buffer;

use super::Layouts;
use super::Subject;
use super::paint::Painter;
use crate::expr::{Expression, Node, VertexId};
use crate::figure::boxes::detail;
use crate::figure::boxes::diagram::{Arrows, CANVAS, Diagram, Extent, ShapeId, ShapeKind};
use crate::figure::boxes::geometry::{Area, Direction, Point};
use crate::figure::boxes::layout::Layout;
use crate::formats::instance::Instance;
use crate::generate::{Recipe, WeightMix};
use crate::progress::Progress;

fn random_expression(seed: u64, vertices: usize) -> Expression {
    let (directed, density) = (seed % 2 == 1, [0.3, 0.5, 0.8][seed as usize % 3]);
    Recipe { vertices, k: 2, h: 4, l: 2, directed, density, weights: WeightMix::Positive, seed }
        .build()
        .unwrap()
}

/// The sides of its cell that a line's glyph touches.
fn arms(glyph: char) -> &'static [Direction] {
    use Direction::{Down, Left, Right, Up};
    match glyph {
        '─' | '━' | '╌' | '◄' | '►' => &[Left, Right],
        '│' | '┃' | '╎' | '▲' | '▼' => &[Up, Down],
        '╭' | '┏' => &[Right, Down],
        '╮' | '┓' => &[Left, Down],
        '╯' | '┛' => &[Left, Up],
        '╰' | '┗' => &[Right, Up],
        _ => &[],
    }
}

struct Reader<'a> {
    diagram: &'a Diagram,
    layout: &'a Layout,
    cells: Buffer,
}

impl Reader<'_> {
    fn glyph(&self, at: Point) -> char {
        let cell = self.layout.bounds.contains(at).then(|| &self.cells[(at.x as u16, at.y as u16)]);
        cell.and_then(|cell| cell.symbol().chars().next()).unwrap_or(' ')
    }

    fn points(&self, at: Point, heading: Direction) -> bool {
        self.glyph(at) == ['▲', '►', '▼', '◄'][heading as usize]
    }

    /// The shape at which a line ends, if it ends in going from `at` to the next cell.
    fn end(&self, at: Point, heading: Direction) -> Option<ShapeId> {
        let next = at.step(heading);
        let meets_border = self.points(at, heading) || "┴├┬┤┸┝┰┥".contains(self.glyph(next));
        (1..self.diagram.shapes.len()).find(|&shape| {
            let area = self.layout.areas[shape];
            area.contains(next)
                && !area.contains(at)
                && (self.diagram.shapes[shape].is_label() || meets_border)
        })
    }

    /// Where the line from `at` leads, and whether it has an arrowhead there.
    fn follow(&self, mut at: Point, mut heading: Direction) -> (ShapeId, bool) {
        loop {
            let (arms, back) = (arms(self.glyph(at)), heading.opposite());
            if arms.contains(&back) {
                heading = *arms.iter().find(|&&arm| arm != back).unwrap();
            } else {
                assert!(
                    arms.len() == 2 && !arms.contains(&heading),
                    "a line breaks off at {at:?}\n{:?}",
                    self.cells
                );
            }
            if let Some(shape) = self.end(at, heading) {
                return (shape, self.points(at, heading));
            }
            at = at.step(heading);
        }
    }

    /// Every line from each of its two ends: (from, to, whether it points at `to`).
    fn lines(&self) -> Vec<(ShapeId, ShapeId, bool)> {
        let starts =
            self.layout.bounds.points().flat_map(|at| arms(self.glyph(at)).iter().map(move |&arm| (at, arm)));
        let line = |(at, arm): (Point, Direction)| {
            let from = self.end(at, arm)?;
            let (to, pointed) = self.follow(at, arm.opposite());
            Some((from, to, pointed))
        };
        let mut lines: Vec<_> = starts.filter_map(line).collect();
        lines.sort_unstable();
        lines
    }

    fn assert_readable(&self) {
        for (shape, area) in self.diagram.shapes.iter().zip(&self.layout.areas) {
            let text: String = area.points().map(|at| self.glyph(at)).collect();
            let expected = match &shape.kind {
                ShapeKind::Vertex { name, weight, .. } => format!("{name}:{}", weight.as_ref().unwrap()),
                ShapeKind::Note(text) | ShapeKind::Frame { title: text } => text.clone(),
                ShapeKind::Canvas => continue,
            };
            assert!(text.contains(&expected), "{expected} is covered\n{:?}", self.cells);
        }
        let both_ends = self.diagram.links.iter().flat_map(|link| {
            [
                (link.from, link.to, link.arrows != Arrows::None),
                (link.to, link.from, link.arrows == Arrows::Both),
            ]
        });
        let mut links: Vec<_> = both_ends.collect();
        links.sort_unstable();
        assert_eq!(self.lines(), links, "{:?}", self.cells);
    }
}

#[test]
fn every_line_can_be_followed_and_no_label_is_covered() {
    for seed in 0..16 {
        let expression = random_expression(seed, 9 + seed as usize * 3 / 4);
        let subject = Subject { node: expression.root(), weighted: true, witness: None, wrong: &[] };
        let room = [Point { x: 48, y: 13 }, Point { x: 92, y: 27 }][seed as usize / 2 % 2];
        let levels = detail::levels(subject);
        let (level, layout) = Layouts::default().finest_readable(&levels, 0, room, &Progress::new()).unwrap();
        let mut drawn = vec![(levels[level].clone(), layout.expect("some level fits"))];
        if let Some(plain) = detail::every_edge(subject).filter(|plain| plain.links.len() <= 20) {
            let layout = Layouts::default()
                .in_any_room(&plain, room, &Progress::new())
                .unwrap()
                .expect("twenty edges can be drawn");
            drawn.push((plain, layout));
        }
        for (diagram, layout) in &drawn {
            Reader {
                diagram,
                layout,
                cells: Painter { diagram, layout, witness: None, before: false }.paint(),
            }
            .assert_readable();
        }
    }
}

/// What the lines and titles of `diagram` say about the arcs from one label to another: `None` if they say
/// nothing, and `Some(None)` if they say that there are no arcs.
fn claim(diagram: &Diagram, from: ShapeId, to: ShapeId) -> Option<Option<Extent>> {
    let joins = |a, b| diagram.is_within(from, a) && diagram.is_within(to, b);
    let mut links = diagram.links.iter();
    let link = links.find(|link| {
        joins(link.from, link.to) || link.arrows != Arrows::Forward && joins(link.to, link.from)
    });
    let common = diagram.lineage(from).find(|&frame| diagram.is_within(to, frame)).unwrap_or(CANVAS);
    match (link, diagram.shapes[common].title().unwrap_or_default()) {
        (Some(link), _) => Some(Some(if link.extent == Extent::Some { Extent::Some } else { Extent::All })),
        (_, title) if title.ends_with("clique") || title.ends_with("all joined") => Some(Some(Extent::All)),
        (_, title) if title.ends_with("later") || title.ends_with("pattern") => None,
        _ => Some(None),
    }
}

fn assert_true_to(node: Node<'_>, diagram: &Diagram) {
    let mut unseen: BTreeSet<u32> = node.vertex_range().collect();
    let labels = diagram.shapes.iter().enumerate().filter(|(_, shape)| shape.is_label());
    let labels: Vec<(ShapeId, Vec<u32>)> = labels
        .map(|(id, shape)| (id, shape.vertices.clone().filter(|v| unseen.remove(v)).collect()))
        .collect();
    assert!(unseen.is_empty() && labels.iter().all(|(_, vertices)| !vertices.is_empty()));
    for ((from, tails), (to, heads)) in labels.iter().flat_map(|a| labels.iter().map(move |b| (a, b))) {
        let pairs = tails.iter().flat_map(|&u| heads.iter().map(move |&v| (VertexId(u), VertexId(v))));
        let truth = match pairs.filter(|&(u, v)| node.expression().has_arc(u, v)).count() {
            0 => None,
            count if count == tails.len() * heads.len() => Some(Extent::All),
            _ => Some(Extent::Some),
        };
        assert!(
            from == to || claim(diagram, *from, *to).is_none_or(|claim| claim == truth),
            "{from} {to} {diagram:#?}"
        );
    }
}

#[test]
fn every_level_of_detail_tells_the_truth_about_the_graph() {
    for seed in 0..30 {
        let expression = random_expression(seed, 10 + 4 * seed as usize);
        for node in expression.root().subtree() {
            let subject = Subject { node, weighted: false, witness: None, wrong: &[] };
            detail::levels(subject)
                .iter()
                .chain(&detail::every_edge(subject))
                .for_each(|d| assert_true_to(node, d));
        }
    }
}

#[test]
fn each_line_shows_the_weights_of_its_own_edges() {
    let (mut shown, mut all) = (0, 0);
    for name in ["sample:roads", "sample:fares"] {
        let expression = Instance::open(name).unwrap().expression;
        for node in expression.root().subtree().filter(|node| node.edge_count() > 0) {
            let levels = detail::levels(Subject { node, weighted: false, witness: None, wrong: &[] });
            let (level, layout) = Layouts::default()
                .finest_readable(&levels, 0, Point { x: 88, y: 24 }, &Progress::new())
                .unwrap();
            let (diagram, layout) = (&levels[level], &layout.unwrap());
            let reader = Reader {
                diagram,
                layout,
                cells: Painter { diagram, layout, witness: None, before: false }.paint(),
            };
            let within = |shape| {
                let is_shown_within = move |v: &u32| {
                    let label = diagram
                        .shapes
                        .iter()
                        .position(|label| label.is_label() && label.vertices.contains(v));
                    diagram.is_within(label.unwrap(), shape)
                };
                node.vertex_range().filter(is_shown_within).map(VertexId)
            };
            for ((link, place), route) in diagram.links.iter().zip(&layout.numbers).zip(&layout.routes) {
                all += 1;
                let Some(area) = place else { continue };
                let pairs = within(link.from).flat_map(|u| within(link.to).map(move |v| (u, v)));
                let weights: BTreeSet<_> = pairs.filter_map(|(u, v)| expression.edge_weight(u, v)).collect();
                let text: String = area.points().map(|at| reader.glyph(at)).collect();
                let ends: BTreeSet<_> = text.split('…').map(|number| number.parse().unwrap()).collect();
                assert_eq!(
                    (ends.first(), ends.last()),
                    (weights.first(), weights.last()),
                    "{:?}",
                    reader.cells
                );
                let apart = |&at: &Point| area.distance(Area::spanning(at, at));
                assert!(route.iter().map(apart).any(|apart| apart.x + apart.y <= 1));
                shown += 1;
            }
        }
    }
    assert!(all >= 15 && shown == all, "{shown} of {all}");
}
