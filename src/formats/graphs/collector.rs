//! The collector, into which the reader of every format puts the vertices, pairs and attributes that it
//! finds.
//!
//! A *pair* is two vertices as the file lists them, which may be an edge, an arc, a loop or a repeat. A
//! `place` argument is a slice of the file's text, and tells an error where to point.

use super::account::Account;
use super::attributes::Attributes;
use super::collected::{Collected, EdgeOnLine};
use super::edge_weights::{EdgeValue, EdgeWeights};
use super::fault::{Fault, Parsed, Place, line_of, offset_of};
use super::memberships::{GroupNames, as_group};
use super::options::{Direction, Grouping, Options};
use super::pairs::Pairs;
use super::scan::past_limit;
use super::vertices::Vertices;
use crate::formats::message::{Message, message};
use crate::formats::source::Unread;
use crate::formats::{Note, Remedy};
use crate::limits;
use crate::memory::fallibly;
use crate::progress::Progress;
use crate::text::{counted, grouped};

/// Which end of a row a name stands at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// The parts of a graph, while its file is read.
pub struct Collector<'t> {
    /// The whole file, or its start if some is `unread`.
    pub text: &'t str,
    /// The rest of a large file, which only the reader of plain numbers can take.
    pub unread: Option<&'t Unread>,
    pub options: &'t Options,
    pub vertices: Vertices<'t>,
    pub attributes: Attributes<'t>,
    pub pairs: Pairs,
    pub edge_weights: EdgeWeights<'t>,
    /// Whether the two ends of a row are different kinds of thing.
    pub has_two_sides: bool,
    /// The names of the groups, if one end of each row is a group and so no vertex. Usually that is the right
    /// end.
    pub groups: Option<GroupNames<'t>>,
    /// Whether the groups are the left ends instead.
    pub swaps_sides: bool,
    /// Whether a program wrote the names, so that two which look alike are meant to differ.
    pub has_exact_names: bool,
    /// The places of a workbook's cells that hold a spreadsheet error instead of a value, ascending.
    pub flaws: Vec<Place>,
    pub account: Account,
    pub notes: Vec<Note>,
    pub progress: &'t Progress,
    /// A buffer for the name of a vertex on one of two sides.
    sided_name: String,
    has_used_sides: bool,
    first_edges: Vec<EdgeOnLine>,
    /// The number of pairs at which [`Self::take_stock`] is due.
    next_stock: u64,
    graph_count: usize,
    bytes_reported: usize,
}

impl<'t> Collector<'t> {
    /// How many pairs are added between two checks of the limit, the memory and the progress.
    const STRIDE: u64 = 50_000;
    const FIRST_EDGES: usize = 3;

    pub fn new(
        text: &'t str,
        unread: Option<&'t Unread>,
        options: &'t Options,
        progress: &'t Progress,
    ) -> Self {
        Self {
            text,
            unread,
            options,
            vertices: Vertices::new(text.len() + unread.map_or(0, Unread::size)),
            attributes: Attributes::new(options),
            pairs: Pairs::default(),
            edge_weights: EdgeWeights::new(options, None),
            has_two_sides: options.has_two_sides(),
            groups: options.has_groups().then(|| GroupNames::new(text.len())),
            swaps_sides: options.swaps_sides(),
            has_exact_names: false,
            flaws: Vec::new(),
            account: Account::default(),
            notes: Vec::new(),
            progress,
            sided_name: String::new(),
            has_used_sides: false,
            first_edges: Vec::new(),
            next_stock: 0,
            graph_count: 0,
            bytes_reported: 0,
        }
    }

    /// Forgets the vertices and pairs, so that the file can be read another way.
    pub fn start_again(&mut self) {
        let fresh = Self::new(self.text, self.unread, self.options, self.progress);
        if !self.vertices.is_closed() {
            (self.vertices, self.attributes) = (fresh.vertices, fresh.attributes);
        }
        self.groups = fresh.groups;
        self.edge_weights.start_again();
        self.pairs.clear();
        (self.first_edges, self.next_stock) = (Vec::new(), 0);
    }

    /// Counts one more graph in the file, and returns whether it is the one to read.
    pub fn next_graph(&mut self) -> bool {
        self.graph_count += 1;
        self.graph_count == self.options.index.map_or(1, usize::from)
    }

    /// The vertex that `id` means on this `side` of a row. It is made if it is new. In a table of groups, the
    /// groups' side gives a group's number instead: see `memberships`.
    #[inline]
    pub fn end(&mut self, side: Side, id: &str, place: &str) -> Parsed<u32> {
        self.check_name(place)?;
        if !self.has_two_sides {
            return self.vertices.named(id, place);
        }
        self.has_used_sides = true;
        match &mut self.groups {
            Some(groups) if (side == Side::Right) != self.swaps_sides => return groups.named(id, place),
            Some(_) => return self.vertices.named(id, place),
            None => {}
        }
        self.sided_name.clear();
        self.sided_name.extend([if side == Side::Left { "L" } else { "R" }, id]);
        let known = self.vertices.names().len();
        let vertex = self.vertices.named(&self.sided_name, place)?;
        if vertex as usize == known && self.options.bipartite {
            self.attributes.suggest_label(vertex, id, place)?;
        }
        Ok(vertex)
    }

    /// The id, as the file writes it, of a number that [`Self::end`] returned.
    pub fn id_of(&self, end: u32) -> &str {
        match (&self.groups, as_group(end)) {
            (Some(groups), Some(group)) => groups.id(group),
            _ => &self.vertices.names().get(end as usize)[usize::from(!self.sided_name.is_empty())..],
        }
    }

    /// Fails if the cell at `place` is one of the `flaws`. The message is empty, because `Source::error_at`
    /// replaces it with the flaw's own.
    #[inline]
    pub fn check_name(&self, place: &str) -> Parsed {
        if self.flaws.binary_search(&Place::of(place)).is_ok() { Err(Fault::at(place, "")) } else { Ok(()) }
    }

    /// Whether any vertex was put on one of two sides.
    pub fn has_used_sides(&self) -> bool {
        self.has_used_sides
    }

    /// Adds a pair, with its own `direction` if it has one. Its weight comes from the values that were given
    /// to `edge_weights` since the previous pair.
    #[inline]
    pub fn link(&mut self, tail: u32, head: u32, direction: Option<Direction>, place: &str) -> Parsed {
        if !self.edge_weights.are_wanted() {
            return self.add_pair(tail, head, direction, place);
        }
        let weight = self.edge_weights.take();
        self.link_weighing([tail, head], direction, weight, place)
    }

    /// Like [`Self::link`], with a `weight` that was taken earlier or that serves several pairs.
    pub fn link_weighing(
        &mut self,
        ends: [u32; 2],
        direction: Option<Direction>,
        weight: EdgeValue,
        place: &str,
    ) -> Parsed {
        if self.edge_weights.are_wanted() {
            self.edge_weights.keep(ends, direction, weight, place);
        }
        if weight == EdgeValue::Infinite {
            self.pairs.pass_over(direction);
            return Ok(());
        }
        self.add_pair(ends[0], ends[1], direction, place)
    }

    /// Adds a batch of pairs whose ids are these numbers, and which are written from `place` on. Returns
    /// false and adds nothing if any pair might cause an error, since the error would need that pair's own
    /// place.
    pub fn link_numbered(&mut self, pairs: &[[u32; 2]], place: &str) -> Parsed<bool> {
        let is_safe = !self.edge_weights.are_wanted()
            && self.vertices.has_room_for(2 * pairs.len())
            && self.pairs.count() + pairs.len() as u64 <= limits::LISTED_EDGES;
        for &[tail, head] in pairs.iter().take_while(|_| is_safe) {
            let tail = self.vertices.named_by_number(tail, || place)?;
            let head = self.vertices.named_by_number(head, || place)?;
            self.add_pair(tail, head, None, place)?;
        }
        Ok(is_safe)
    }

    #[inline]
    fn add_pair(&mut self, tail: u32, head: u32, direction: Option<Direction>, place: &str) -> Parsed {
        if self.pairs.count() >= self.next_stock {
            self.take_stock([tail, head], place)?;
        }
        self.pairs.add(tail, head, direction);
        Ok(())
    }

    /// Keeps the first few edges for `check`. After those it runs once in `STRIDE` pairs, to check the limit,
    /// reserve memory and report progress.
    #[cold]
    fn take_stock(&mut self, ends: [u32; 2], place: &str) -> Parsed {
        let count = self.pairs.count();
        if count >= limits::LISTED_EDGES {
            return Err(past_limit(place, "edges", limits::LISTED_EDGES));
        }
        if self.first_edges.len() < Self::FIRST_EDGES && count < Self::STRIDE {
            if ends[0] != ends[1] {
                self.first_edges.push(EdgeOnLine { ends, line: self.line(place) });
            }
            return Ok(());
        }
        self.next_stock = (count + Self::STRIDE).min(limits::LISTED_EDGES);
        let no_memory = |_| Fault::at(place, "there is not enough memory for so many edges");
        fallibly(|| self.pairs.try_reserve(Self::STRIDE as usize)).map_err(no_memory)?;
        fallibly(|| self.edge_weights.listed.try_reserve(Self::STRIDE as usize)).map_err(no_memory)?;
        let advance = offset_of(place, self.text).saturating_sub(self.bytes_reported);
        self.bytes_reported += advance;
        self.progress.advance(advance as u64).map_err(Fault::in_file)
    }

    /// The line on which `place` starts.
    pub fn line(&self, place: &str) -> usize {
        line_of(place, self.text)
    }

    /// The text from `place` on, with the lifetime of the whole text. So it can outlive the parsed document
    /// that `place` was borrowed from.
    #[inline]
    pub fn lasting(&self, place: &str) -> &'t str {
        &self.text[offset_of(place, self.text)..]
    }

    pub fn note(&mut self, text: impl Into<Message>) {
        self.notes.push(Note::info(text));
    }

    pub fn warn(&mut self, text: impl Into<Message>) {
        self.notes.push(Note::warning(text));
    }

    /// Ends the reading, and makes every check whose error must point into the text.
    pub fn finish(mut self) -> Parsed<Collected> {
        if self.unread.is_some_and(|unread| !unread.was_read()) {
            return Err(Fault::enough());
        }
        self.check_index()?;
        self.vertices.check_declared()?;
        let groups =
            self.groups.take().filter(|_| self.has_used_sides || self.options.groups == Grouping::Yes);
        let groups = groups.map(GroupNames::into_names);
        let Self { vertices, attributes, pairs, edge_weights, account, first_edges, mut notes, .. } = self;
        let (edge_weights, listed) = edge_weights.finish(&mut notes)?;
        let vertices = attributes.finish(vertices.into_names(), &mut notes)?;
        Ok(Collected { vertices, groups, pairs, listed, edge_weights, account, first_edges, notes })
    }

    /// Fails if `--index` is past the file's last graph. Without `--index`, notes that there are several
    /// graphs.
    fn check_index(&mut self) -> Parsed {
        let count = self.graph_count.max(1);
        match self.options.index {
            Some(index) if index.get() > count => {
                let graphs = counted(count, "graph", "graphs");
                return Err(Fault::in_file(message!(
                    "{} is {index}, but the file holds {graphs}",
                    Remedy::Index
                )));
            }
            None if count > 1 => {
                let count = grouped(count);
                self.note(message!(
                    "took the first of the file's {count} graphs ({} picks another)",
                    Remedy::Index
                ));
            }
            _ => {}
        }
        Ok(())
    }
}
