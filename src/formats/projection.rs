//! From a table of groups to the graph of its members.

use super::graphs::Options;
use super::load::Content;
use super::message::{Message, message};
use super::{EdgeWeightChoice, Remedy};
use crate::expr::Projection;
use crate::graph::Graph;
use crate::graph::groups::{GroupTable, TooManyEdges};
use crate::limits;
use crate::progress::Effort;
use crate::text::grouped;
use crate::weight::{Weight, Weights};

/// The graph in which two `members` are adjacent if they share a group in `table`. Its edges are listed
/// only where the `options` ask for the number of shared groups, or the caller `wants_graph`.
pub fn project(
    members: Graph,
    table: &GroupTable,
    options: &Options,
    wants_graph: bool,
    effort: &Effort,
) -> Result<Content, Message> {
    let least = options.min_shared.map_or(1, u32::from);
    let is_weighed = options.edge_weights == EdgeWeightChoice::Own;
    if least > 1 || is_weighed || wants_graph {
        return listed(members, table, least, is_weighed, effort)
            .map(|graph| Content::Graph(Box::new(graph)));
    }
    match Projection::new(&members, table, effort) {
        Ok(projection) => Ok(Content::Groups(Box::new(projection))),
        Err(error) if error.is_too_long => Err(too_long(&error.to_string())),
        Err(error) => Err(error.to_string().into()),
    }
}

fn too_long(reason: &str) -> Message {
    message!("{reason}; leave out the largest groups with {}, or add {}", Remedy::MaxGroup, Remedy::Force)
}

/// Lists in `graph` an edge between every two members that share at least `least` groups. If `is_weighed`, an
/// edge weighs the number of shared groups.
fn listed(
    mut graph: Graph,
    table: &GroupTable,
    least: u32,
    is_weighed: bool,
    effort: &Effort,
) -> Result<Graph, Message> {
    let steps = table.groups.shared_steps(least);
    if steps > effort.most_steps {
        let (steps, limit) = (grouped(steps), grouped(effort.most_steps));
        return Err(too_long(&format!(
            "counting shared groups would take about {steps} steps, past the limit of {limit}"
        )));
    }
    let edges = table.groups.list_shared(least, is_weighed, limits::LISTED_EDGES, &effort.progress);
    graph.arcs = edges.map_err(|stopped| stopped.to_string())?.map_err(|TooManyEdges| {
        let limit = grouped(limits::LISTED_EDGES);
        message!(
            "the edges would have to be listed one by one, and are past the limit of {limit}; {} keeps fewer, and {} leaves out the largest groups",
            Remedy::MinShared,
            Remedy::MaxGroup
        )
    })?;
    if is_weighed {
        // Edges and vertices must share one decimal scale, so find one that holds both the counts and the
        // vertices' weights.
        let bounds = [1, graph.arcs.weights().iter().copied().max().unwrap_or(1)]
            .map(|count| Weight::from(count as i64));
        let weights = Weights::beside(graph.weights.iter(), bounds.into_iter());
        graph.weights = weights.map_err(|too_wide| too_wide.to_string())?;
        let unit = graph.weights.scale().units(Weight::ONE);
        graph.arcs.convert_weights(|count| count * unit);
    }
    Ok(graph)
}
