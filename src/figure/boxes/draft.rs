//! One diagram of a node: operations opened to some depth, and the rest as closed boxes.

use std::cmp::Reverse;
use std::ops::Range;

use super::diagram::{CANVAS, Diagram, Extent, MOST_LABELS, Shape, ShapeId, ShapeKind, WeightRange};
use super::subject::{NAME_LENGTH, Subject};
use crate::expr::{Edges, GroupPattern, Increment, Node, Operation, VertexId};
use crate::text::{Width, as_one_word, counted, grouped, shortened};
use crate::weight::Units;

/// A join or an order with more children says what it is in a title, instead of by lines.
const MOST_LINKED_IN_SERIES: usize = 4;

#[derive(Clone, Copy)]
pub struct Limits {
    /// How many levels of operations are opened.
    pub depth: usize,
    /// How many children of one node are shown.
    pub breadth: usize,
    /// Whether even a small clique is a titled box.
    pub tight: bool,
}

pub fn draft(subject: Subject<'_>, limits: Limits) -> Diagram {
    let diagram = Diagram::new(subject.node.expression().is_directed());
    let mut drafter = Drafter { subject, wanted: subject.wanted(), limits, diagram };
    if subject.node.vertex_count() > 0 {
        drafter.add(subject.node, Seat { parent: CANVAS, depth: limits.depth, boxed: false, key: None });
    }
    drafter.diagram
}

struct Drafter<'a> {
    subject: Subject<'a>,
    wanted: Vec<VertexId>,
    limits: Limits,
    diagram: Diagram,
}

/// Where a node goes in the diagram.
#[derive(Clone, Copy)]
struct Seat<'a> {
    parent: ShapeId,
    /// How many more levels of operations to open. It bounds the recursion.
    depth: usize,
    /// Whether it must be one shape, as the end of a link must.
    boxed: bool,
    /// The key that the node replaces in its parent's pattern.
    key: Option<&'a str>,
}

/// Where a line from an increment's new vertex ends.
struct End {
    /// The vertex or note that stands for its neighbours there.
    label: ShapeId,
    /// The shape that the line is drawn to: the label, or its frame if the label stands for all of the
    /// frame's vertices.
    shape: ShapeId,
    extent: Extent,
}

impl<'a> Drafter<'a> {
    /// Whether `node` is the node that the picture is of.
    fn is_pictured(&self, node: Node<'_>) -> bool {
        node.id() == self.subject.node.id()
    }

    /// Adds `node`, which must have vertices. Returns its shape or, if it needs no frame of its own, the
    /// frame that its contents were put in.
    fn add(&mut self, node: Node<'a>, seat: Seat<'a>) -> ShapeId {
        if node.vertex_count() == 1 {
            return self.diagram.add(self.subject.vertex(VertexId(node.vertex_range().start), seat.parent));
        }
        // A few keys of a large pattern are worth showing only for a witness or a wrong edge. Otherwise
        // its groups say more.
        let is_large =
            self.is_pictured(node) && node.children().len() > MOST_LABELS && self.wanted.is_empty();
        if let Some(pattern) = node.group_pattern().filter(|_| is_large) {
            return self.add_largest_groups(node, pattern, seat);
        }
        let opens = seat.depth > 0 && self.diagram.is_drawable();
        let Some(shown) = opens.then(|| self.shown_children(node)).flatten() else {
            let is_clique =
                node.operation() == Operation::Join && node.children().len() == node.vertex_count();
            let each = WeightRange::of(node.expression(), is_clique.then(|| node.serial_weight()));
            let frame = self.add_frame(node, seat, &weighed(&operation(node), each));
            self.add_note(frame, contents(node), node.vertex_range());
            return frame;
        };
        let shown_vertices: usize = shown.iter().map(|&i| node.child(i).vertex_count()).sum();
        let hidden = node.vertex_count() - usize::from(node.vertex().is_some()) - shown_vertices;
        let rule = self.rule(node, shown.len(), hidden > 0);
        let frame = if seat.boxed || rule.is_some() {
            let weight = WeightRange::of(node.expression(), [node.serial_weight()]);
            let each = weight.filter(|_| rule.is_some() && node.pattern().is_none());
            self.add_frame(node, seat, &weighed(rule.unwrap_or(""), each))
        } else {
            seat.parent
        };
        let inside = Seat { parent: frame, depth: seat.depth - 1, boxed: false, key: None };
        match node.increment() {
            Some(new) => self.add_increment(node, new, inside),
            None => self.add_children(node, &shown, rule.is_some(), inside),
        }
        if hidden > 0 {
            self.add_note(frame, format!("+{} more", grouped(hidden)), node.vertex_range());
        }
        frame
    }

    /// Adds a frame that lists the largest groups of `pattern` with their sizes, in place of its keys.
    fn add_largest_groups(&mut self, node: Node<'a>, pattern: &GroupPattern, seat: Seat<'a>) -> ShapeId {
        const MOST_SHOWN: usize = 16;
        let size =
            |keys: &[u32]| keys.iter().map(|&key| node.child(key as usize).vertex_count()).sum::<usize>();
        let mut groups: Vec<_> = pattern.groups().all().map(size).zip(pattern.names().iter()).collect();
        groups.sort_by_key(|&(size, _)| Reverse(size));
        let (count, shown) = (groups.len(), self.limits.breadth.min(MOST_SHOWN));
        let frame =
            self.add_frame(node, seat, &format!("{}, each all joined", counted(count, "group", "groups")));
        for (size, name) in groups.into_iter().take(shown) {
            self.add_note(
                frame,
                format!("[{}: {}]", shortened(name, 32), grouped(size)),
                node.vertex_range(),
            );
        }
        if count > shown {
            self.add_note(frame, format!("+{} more", grouped(count - shown)), node.vertex_range());
        }
        frame
    }

    /// The title that stands for a node's edges, where lines would be too many.
    fn rule(&self, node: Node<'_>, shown: usize, partial: bool) -> Option<&'static str> {
        let of_vertices = node.children().len() == node.vertex_count();
        let many = partial || shown > MOST_LINKED_IN_SERIES;
        match node.operation() {
            Operation::Join if of_vertices && (many || self.limits.tight && !self.is_pictured(node)) => {
                Some("clique")
            }
            Operation::Join if many => Some("all joined"),
            Operation::Order if many => Some("each → all later"),
            Operation::Substitution if partial => Some("part of the pattern"),
            _ => None,
        }
    }

    /// The positions of the children to draw, ascending; or none, if the node stays closed.
    fn shown_children(&self, node: Node<'_>) -> Option<Vec<usize>> {
        /// This many children are enough to show what a join, a union or an order does.
        const ENOUGH_ALIKE: usize = 6;
        let filled = || (0..node.children().len()).filter(|&i| node.child(i).vertex_count() > 0);
        let is_small = self.subject.node.vertex_count() <= MOST_LABELS;
        let room =
            if is_small || self.is_pictured(node) { self.limits.breadth } else { self.limits.breadth.min(8) };
        if filled().nth(room).is_none() {
            return Some(filled().collect());
        }
        let mut shown: Vec<usize> = Vec::new();
        let wanted = self.wanted.iter().filter(|&&v| node.contains(v)).map(|&v| node.child_position_of(v));
        extend_distinct(&mut shown, wanted, room);
        if self.is_pictured(node) {
            grow_along_pattern(node, &mut shown, room);
            extend_distinct(
                &mut shown,
                filled(),
                if node.pattern().is_some() { room } else { room.min(ENOUGH_ALIKE) },
            );
        }
        shown.sort_unstable();
        Some(shown).filter(|shown| !shown.is_empty())
    }

    /// Adds the `shown` children of `node`, and the links between them. If the frame is `titled` with the
    /// rule for its edges, a join gets no links, and an order only those between consecutive children.
    fn add_children(&mut self, node: Node<'a>, shown: &[usize], titled: bool, inside: Seat<'a>) {
        let new = self.is_pictured(node);
        let boxed = new || node.operation() != Operation::Union;
        let mut shapes = Vec::new();
        for &i in shown {
            let key = node.pattern().map(|pattern| pattern.key(i));
            shapes.push(self.add(node.child(i), Seat { boxed, key, ..inside }));
        }
        if !self.diagram.is_drawable() {
            return;
        }
        for (a, b) in (0..shown.len()).flat_map(|a| (0..shown.len()).map(move |b| (a, b))) {
            let drawn = match node.operation() {
                Operation::Join => !titled,
                Operation::Order => !titled || b == a + 1,
                _ => true,
            };
            if let Some(units) = node.connection(shown[a], shown[b]).filter(|_| drawn) {
                let weights = WeightRange::of(node.expression(), [units]);
                self.diagram.link(shapes[a], shapes[b], Extent::All, weights, new);
            }
        }
    }

    fn add_increment(&mut self, node: Node<'a>, new: Increment<'_>, inside: Seat<'a>) {
        let vertex = self.diagram.add(self.subject.vertex(new.vertex, inside.parent));
        self.add(node.child(0), inside);
        let is_new = self.is_pictured(node);
        for End { label, shape, extent } in self.ends(vertex + 1, new.heads) {
            let weights = self.weights_at(vertex + 1..label + 1, node.weighted_heads());
            self.diagram.link(vertex, shape, extent, weights, is_new);
        }
        for End { label, shape, extent } in self.ends(vertex + 1, new.tails) {
            let weights = self.weights_at(vertex + 1..label + 1, node.weighted_tails());
            self.diagram.link(shape, vertex, extent, weights, is_new);
        }
    }

    /// The weights of those `arcs` that end at the last of `shapes`, and at no label before it.
    fn weights_at(
        &self,
        shapes: Range<ShapeId>,
        arcs: impl Iterator<Item = (VertexId, Units)>,
    ) -> Option<WeightRange> {
        let (last, earlier) = self.diagram.shapes[shapes].split_last()?;
        let is_behind = |shape: &Shape, end: VertexId| shape.is_label() && shape.vertices.contains(&end.0);
        let own = arcs
            .filter(|&(end, _)| is_behind(last, end) && !earlier.iter().any(|shape| is_behind(shape, end)));
        WeightRange::of(self.subject.node.expression(), own.map(|(_, units)| units))
    }

    /// An end for each label from the shape `first` on that stands for some of the sorted `neighbors`.
    /// Its extent says whether all of the label's vertices are neighbours.
    fn ends(&self, first: ShapeId, neighbors: &[VertexId]) -> Vec<End> {
        let shapes = &self.diagram.shapes;
        let among = |range: &Range<u32>| {
            neighbors.partition_point(|v| v.0 < range.end) - neighbors.partition_point(|v| v.0 < range.start)
        };
        // A note has the whole vertex range of its node, so the part that earlier labels show is subtracted.
        let mut counted: Vec<(ShapeId, usize, usize)> = Vec::new();
        for shape in (first..shapes.len()).filter(|&shape| shapes[shape].is_label()) {
            let range = &shapes[shape].vertices;
            let (mut size, mut adjacent) = (range.len(), among(range));
            for &(_, shown, shown_adjacent) in
                counted.iter().filter(|c| range.contains(&shapes[c.0].vertices.start))
            {
                size -= shown;
                adjacent -= shown_adjacent;
            }
            counted.push((shape, size, adjacent));
        }
        let end = |(shape, size, adjacent): (ShapeId, usize, usize)| {
            let fills_its_frame = size > 1 && size == shapes[shapes[shape].parent].vertices.len();
            let extent = if adjacent == size { Extent::All } else { Extent::Some };
            (adjacent > 0).then_some(End {
                label: shape,
                shape: if fills_its_frame { shapes[shape].parent } else { shape },
                extent,
            })
        };
        counted.into_iter().filter_map(end).collect()
    }

    fn add_frame(&mut self, node: Node<'_>, seat: Seat<'_>, kind: &str) -> ShapeId {
        let name =
            node.label().filter(|_| node.vertex().is_none()).or(seat.key).filter(|_| !self.is_pictured(node));
        let title = match name.map(|name| shortened(name, NAME_LENGTH)) {
            Some(name) if kind.is_empty() || node.edge_count() == 0 => name,
            Some(name) => format!("{name}: {kind}"),
            None if node.edge_count() == 0 => String::new(),
            None => kind.into(),
        };
        let kind = ShapeKind::Frame { title };
        self.diagram.add(Shape {
            parent: seat.parent,
            kind,
            node: Some(node.id()),
            vertices: node.vertex_range(),
        })
    }

    fn add_note(&mut self, parent: ShapeId, text: String, vertices: Range<u32>) {
        self.diagram.add(Shape { parent, kind: ShapeKind::Note(text), node: None, vertices });
    }
}

/// The `title`, followed by the weight of `each` edge that it stands for, if edges have weights.
fn weighed(title: &str, each: Option<WeightRange>) -> String {
    each.map_or(title.into(), |weight| format!("{title}, at {weight}"))
}

/// What a closed box is titled.
fn operation(node: Node<'_>) -> String {
    let name =
        node.vertex().map(|vertex| format!(" {}", node.expression().short_caption(vertex, NAME_LENGTH)));
    format!("{}{}", node.keyword(), name.unwrap_or_default())
}

/// What a closed box says of its vertices.
fn contents(node: Node<'_>) -> String {
    const MOST_NAMES: usize = 5;
    let count = counted(node.vertex_count(), "vertex", "vertices");
    let name = |vertex| as_one_word(node.expression().short_caption(vertex, NAME_LENGTH));
    let names = node.vertices().take(MOST_NAMES).map(name).collect::<Vec<_>>().join(" ");
    if node.vertex_count() <= MOST_NAMES && names.width() <= count.width() + 2 { names } else { count }
}

/// Appends the items of `more` that `list` lacks, until it has `most` items.
fn extend_distinct(list: &mut Vec<usize>, more: impl Iterator<Item = usize>, most: usize) {
    for item in more {
        if list.len() >= most {
            break;
        }
        if !list.contains(&item) {
            list.push(item);
        }
    }
}

/// Extends `shown` to at most `room` children by a breadth-first search in the pattern, so that what is
/// shown of a large pattern hangs together. If `shown` is empty, the search starts at the key of the
/// highest degree.
fn grow_along_pattern(node: Node<'_>, shown: &mut Vec<usize>, room: usize) {
    let Some(pattern) = node.pattern() else { return };
    let degree = |i: usize| match pattern.edges() {
        Edges::Listed(arcs) => arcs.heads(i as u32).len() as u64,
        Edges::Grouped(pattern) => pattern.degree(i as u32).all,
    };
    let is_filled = |&i: &usize| node.child(i).vertex_count() > 0;
    if shown.is_empty() {
        shown.extend((0..pattern.vertex_count()).rev().filter(is_filled).max_by_key(|&i| degree(i)));
    }
    let mut next = 0;
    while let Some(&from) = shown.get(next) {
        extend_distinct(
            shown,
            pattern.heads(from as u32).iter().map(|&i| i as usize).filter(is_filled),
            room,
        );
        next += 1;
    }
}
