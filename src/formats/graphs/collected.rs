//! All that a file says, and how that becomes a graph.

use super::account::Account;
use super::attributes::Described;
use super::edge_weights::Listed;
use super::fault::{Fault, Parsed};
use super::memberships::{self, as_group};
use super::options::Options;
use super::pairs::{Pairs, Simple};
use crate::formats::message::message;
use crate::formats::{EdgeWeightUse, Note, Remedy};
use crate::graph::{Adjacency, Graph, Names, Provenance};
use crate::limits;
use crate::weight::{Weight, WeightsTooWide};

/// A graph as read from a file.
#[derive(Clone, Debug)]
pub struct GraphFile {
    /// The graph, with its vertices in order of first appearance, or of their numbers.
    pub graph: Graph,
    /// What was assumed, dropped or ignored.
    pub notes: Vec<Note>,
    /// The loops that were dropped, by ascending vertex.
    pub looped: Vec<Loop>,
    /// What became of its edge weights.
    pub edge_weights: EdgeWeightUse,
    /// The file's first few edges, by which a person can see whether it was read as meant.
    pub first_edges: Vec<EdgeOnLine>,
    /// For a table of groups, its first few rows. Its `graph` then has the members and no edges yet, and
    /// carries the table in its provenance.
    pub first_memberships: Vec<MembershipOnLine>,
}

/// The lightest loop on a vertex.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    /// The vertex that has the loop.
    pub vertex: u32,
    /// The loop's weight, if edge weights are used.
    pub weight: Option<Weight>,
}

/// An edge, and where it is written.
#[derive(Clone, Copy, Debug)]
pub struct EdgeOnLine {
    /// The tail and the head.
    pub ends: [u32; 2],
    /// Counted from 1.
    pub line: usize,
}

/// One member of one group, and the line that says so.
#[derive(Clone, Debug)]
pub struct MembershipOnLine {
    /// The member's name.
    pub member: String,
    /// The group's name.
    pub group: String,
    /// Counted from 1.
    pub line: usize,
}

/// Everything that the collector gathered. It does not borrow the file's text, so the text can be freed
/// before the graph is built.
pub struct Collected {
    pub vertices: Described,
    /// The names of the groups, if the file is a table of groups.
    pub groups: Option<Names>,
    pub pairs: Pairs,
    pub listed: Listed,
    pub edge_weights: EdgeWeightUse,
    pub account: Account,
    pub first_edges: Vec<EdgeOnLine>,
    pub notes: Vec<Note>,
}

impl Collected {
    /// Weights are rounded without `--round` only if at least this many decimal places remain.
    const PLACES_KEPT: i32 = 12;

    /// Rounds off the lowest digits, if the weights span too many to be added exactly.
    pub fn fit_weights(&mut self) -> Parsed {
        let long = [self.listed.largest_long.take(), self.vertices.weights.largest_long.take()];
        let Some(largest) = long.into_iter().flatten().max_by_key(|long| long.weight.magnitude()) else {
            return Ok(());
        };
        let vertices = self.vertices.weights.iter(self.vertices.names.len());
        let Some(too_wide) = WeightsTooWide::among(vertices.chain(self.listed.weights())) else {
            return Ok(());
        };
        let (places, digits, span) = (too_wide.places_that_fit(), limits::WEIGHT_DIGITS, too_wide.span());
        let Ok(round) = u32::try_from(places).map(Remedy::Round) else {
            return Err(largest
                .place
                .fault(format!("this weight is too large: {span}, so they cannot be added exactly")));
        };
        if places < Self::PLACES_KEPT {
            return Err(Fault::in_file(message!(
                "{span}, so they cannot be added exactly; {} rounds them to fit",
                round
            )));
        }
        self.listed.round(places);
        self.vertices.weights.round(places);
        self.notes.push(Note::warning(message!(
            "the weights span more than {digits} digits, so they were rounded to {places} decimal places, as by {}",
            round
        )));
        Ok(())
    }

    /// Builds the graph. A fault from here has no place in the file, since the text may have been freed.
    pub fn into_graph(self, options: &Options) -> Parsed<GraphFile> {
        let Self { vertices, groups, pairs, listed, edge_weights, account, first_edges, mut notes } = self;
        let Described { names, labels, weights } = vertices;
        let weights = weights.on_one_scale(names.len()).map_err(Fault::in_file)?;
        if let Some(groups) = groups {
            let on_line = |EdgeOnLine { ends: [u, v], line }| {
                let (member, group) =
                    (names.get(u.min(v) as usize), groups.get(as_group(u.max(v))? as usize));
                Some(MembershipOnLine { member: member.into(), group: group.into(), line })
            };
            let first_memberships = first_edges.into_iter().filter_map(on_line).collect();
            notes.insert(0, account.note_on_groups(options));
            let table = Some(memberships::table(&pairs, names.len(), groups, options, &mut notes).into());
            let arcs = Adjacency::from_arcs(names.len(), std::iter::empty());
            let graph = Graph {
                directed: false,
                names,
                labels,
                weights,
                arcs,
                provenance: Provenance { table, ..Provenance::default() },
            };
            let (looped, edge_weights, first_edges) = Default::default();
            return Ok(GraphFile { graph, notes, looped, edge_weights, first_edges, first_memberships });
        }
        let Simple { directed, is_assumed, of_plain, arcs, looped } =
            pairs.into_simple(names.len(), options, &mut notes);
        let has_rates = options.rates && !listed.is_empty();
        let provenance = Provenance { has_rates, table: None, looped_vertices: looped.len() };
        let mut graph = Graph { directed, names, labels, weights, arcs, provenance };
        listed.weigh(&mut graph, of_plain, &mut notes)?;
        notes.splice(..0, account.note(directed, is_assumed, &edge_weights, options));
        let least = listed.loops();
        let looped =
            looped.into_iter().map(|vertex| Loop { vertex, weight: least.get(&vertex).copied() }).collect();
        Ok(GraphFile { graph, notes, looped, edge_weights, first_edges, first_memberships: Vec::new() })
    }
}
