//! How a document differs from the graph that it is meant to build.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use super::origin::FileStamp;
use crate::compare::{Difference, Fault, WrongEdge};
use crate::expr::{Expression, NodeId};
use crate::formats::load::{LoadOptions, load};
use crate::progress::Progress;
use crate::text::{grouped, quoted, shortened};
use crate::tui::words::{short_name, vertex_name};

/// The file of the graph to compare with.
pub struct Against {
    pub path: PathBuf,
    /// The graph as it was last read. The file is read again only when it has changed, so it may be a pipe.
    read: Mutex<Option<Wanted>>,
}

/// The graph that the expression is meant to build.
struct Wanted {
    stamp: Option<FileStamp>,
    /// Whether the expression was directed when the file was read. A file that states no direction is read
    /// with the expression's.
    directed: bool,
    graph: Arc<Expression>,
}

/// The result of comparing a document with the graph that it is meant to build. Its texts are safe to print.
pub struct Comparison {
    pub file: String,
    /// How many vertices and edges are missing, and how many are extra.
    counts: [u64; 2],
    /// The differences that the comparison lists, which may not be all, sorted by the responsible node.
    /// Differences with no such node come last.
    pub discrepancies: Vec<Discrepancy>,
}

/// One vertex or edge that is missing or extra.
pub struct Discrepancy {
    /// The node that is responsible. A missing vertex has none.
    pub node: Option<NodeId>,
    pub edge: Option<WrongEdge>,
    pub sentence: String,
}

impl Against {
    pub fn new(path: PathBuf) -> Self {
        Self { path, read: Mutex::default() }
    }

    pub fn compare(
        &self,
        built: &Expression,
        options: LoadOptions,
        progress: &Progress,
    ) -> Result<Comparison, String> {
        let wanted = self.wanted(built, options, progress)?;
        let difference = Difference::between(built, &wanted, progress).map_err(|error| error.to_string())?;
        let (link, sign) = if difference.as_arcs { ("arc", '→') } else { ("edge", '–') };
        let mut discrepancies = Vec::new();
        for (fault, surplus, owner) in
            [(Fault::Missing, &difference.missing, &*wanted), (Fault::Extra, &difference.extra, built)]
        {
            let (word, name) = (fault.word(), |vertex| vertex_name(owner, vertex));
            discrepancies.extend(surplus.vertices.iter().map(|&vertex| {
                let node = (fault == Fault::Extra).then(|| Fault::maker(built, vertex));
                let cause = node.map_or("no node".into(), short_name);
                let sentence = format!("The vertex {} is {word}: {cause} makes it.", name(vertex));
                Discrepancy { node: node.map(|node| node.id()), edge: None, sentence }
            }));
            discrepancies.extend(surplus.edges.iter().map(|&(tail, head)| {
                let edge = WrongEdge::named(built, fault, [tail, head].map(|end| owner.name(end)));
                let cause = match edge {
                    Ok(edge) => format!("{} {}", short_name(edge.node(built)), edge.cause(built)),
                    Err(name) => format!("its end {} is missing too", quoted(name)),
                };
                let sentence = format!("The {link} {} {sign} {} is {word}: {cause}.", name(tail), name(head));
                Discrepancy { node: edge.ok().map(|edge| edge.node(built).id()), edge: edge.ok(), sentence }
            }));
        }
        discrepancies.sort_by_key(|one| (one.node.is_none(), one.node));
        let counts = [&difference.missing, &difference.extra]
            .map(|surplus| surplus.vertex_count as u64 + surplus.edge_count);
        Ok(Comparison { file: shortened(&self.path.to_string_lossy(), 200), counts, discrepancies })
    }

    fn wanted(
        &self,
        built: &Expression,
        options: LoadOptions,
        progress: &Progress,
    ) -> Result<Arc<Expression>, String> {
        let mut read = self.read.lock().unwrap_or_else(PoisonError::into_inner);
        let (stamp, directed) = (FileStamp::of(&self.path), built.is_directed());
        let is_current =
            |read: &&Wanted| read.stamp == stamp && (read.directed == directed || stamp.is_none());
        if let Some(read) = read.as_ref().filter(is_current) {
            return Ok(Arc::clone(&read.graph));
        }
        let loaded =
            load(&self.path, &options.to_compare_with(built), progress).map_err(|error| error.to_string())?;
        let graph = Arc::new(loaded.content.into_instance().expression);
        *read = Some(Wanted { stamp, directed, graph: Arc::clone(&graph) });
        Ok(graph)
    }
}

impl Comparison {
    pub fn is_equal(&self) -> bool {
        self.counts == [0, 0]
    }

    /// `2 missing, 1 extra`, or `equal`.
    pub fn summary(&self) -> String {
        let [missing, extra] = self.counts.map(grouped);
        if self.is_equal() { "equal".into() } else { format!("{missing} missing, {extra} extra") }
    }

    /// The positions of the discrepancies that one of `nodes` is responsible for.
    pub fn among(&self, nodes: Range<u32>) -> Range<usize> {
        let before = |id| self.discrepancies.partition_point(|one| one.node.is_some_and(|node| node.0 < id));
        before(nodes.start)..before(nodes.end)
    }
}
