//! The nodes whose name, label or operation matches what was typed.

use crate::expr::{Expression, Node, NodeId, Operation, VertexId};
use crate::progress::{Progress, Stopped};
use crate::text::{Fit, Rank, Wanted, grouped, quoted};
use crate::tui::model::Document;
use crate::tui::work::{Job, Shared};

/// How well a node matches. Better matches sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Name,
    Label,
    OtherCase,
    Operation,
    Partly(Rank),
}

fn match_of_vertex(wanted: &Wanted<'_>, node: Node<'_>) -> Option<Match> {
    let of_word = |word, exact| {
        wanted.rank(word).map(|rank| match rank.fit {
            Fit::Exact => exact,
            Fit::OtherCase => Match::OtherCase,
            _ => Match::Partly(rank),
        })
    };
    let name = node.vertex().and_then(|vertex| of_word(node.expression().name(vertex), Match::Name));
    name.into_iter().chain(node.label().and_then(|label| of_word(label, Match::Label))).min()
}

/// How well `node` matches, by name, label or operation. The text `join` finds every join, and `inc x` finds
/// the increment that adds x.
fn match_of(wanted: &Wanted<'_>, node: Node<'_>) -> Option<Match> {
    let rest = wanted.folded().strip_prefix(node.keyword()).filter(|_| node.operation() != Operation::Vertex);
    let is_named = |name: &str| match match_of_vertex(&Wanted::new(name), node) {
        Some(Match::Partly(rank)) => rank.fit == Fit::Start,
        found => found.is_some(),
    };
    let is_operation =
        rest.is_some_and(|rest| rest.is_empty() || rest.strip_prefix(' ').is_some_and(is_named));
    match_of_vertex(wanted, node)
        .into_iter()
        .chain((is_operation && !node.is_implicit()).then_some(Match::Operation))
        .min()
}

/// The `most` best matches, and how many matches there are in all. Equally good matches are in the order of
/// the expression.
fn matches(
    expression: &Expression,
    match_of: impl Fn(Node<'_>) -> Option<Match>,
    most: usize,
    progress: &Progress,
) -> Result<(Vec<(Match, NodeId)>, usize), Stopped> {
    progress.begin("searching", 0);
    let (mut best, mut count) = (Vec::new(), 0);
    let prune = |best: &mut Vec<_>| {
        best.sort();
        best.truncate(most);
    };
    for node in expression.root().subtree() {
        progress.check()?;
        let Some(fit) = match_of(node) else { continue };
        best.push((fit, node.id()));
        count += 1;
        if best.len() / 2 > most {
            prune(&mut best);
        }
    }
    prune(&mut best);
    Ok((best, count))
}

pub struct Found {
    pub node: NodeId,
    /// The node's vertex, unless the node matched by its operation.
    pub vertex: Option<VertexId>,
    /// Words such as "match 2 of 5". A new search with a single match has no remark.
    pub remark: Option<String>,
}

/// The match that ranks after the node `from`, or before it if `backward`, wrapping round at the ends. If
/// `from` is no match, returns the best match.
pub(super) fn find(
    expression: &Expression,
    text: &str,
    from: Option<NodeId>,
    backward: bool,
    progress: &Progress,
) -> Result<Option<Found>, Stopped> {
    let wanted = Wanted::new(text);
    let (matches, _) = matches(expression, |node| match_of(&wanted, node), usize::MAX, progress)?;
    let current = matches.iter().position(|&(_, node)| Some(node) == from);
    let position =
        current.map_or(0, |current| (current + if backward { matches.len() - 1 } else { 1 }) % matches.len());
    let Some(&(fit, node)) = matches.get(position) else { return Ok(None) };
    let remark = format!("{}: match {} of {}", quoted(text), grouped(position + 1), grouped(matches.len()));
    let remark = Some(remark).filter(|_| matches.len() > 1 || from.is_some());
    Ok(Some(Found {
        node,
        vertex: expression.node(node).vertex().filter(|_| fit != Match::Operation),
        remark,
    }))
}

/// The best match among the first `most` vertices.
pub fn best_vertex(expression: &Expression, text: &str, most: usize) -> Option<VertexId> {
    let wanted = Wanted::new(text);
    let fit = |vertex| Some((match_of_vertex(&wanted, expression.home(vertex))?, vertex));
    expression.root().vertices().take(most).filter_map(fit).min().map(|(_, vertex)| vertex)
}

/// The job that finds the matches for the text in a prompt.
#[derive(Clone, PartialEq)]
pub struct Suggest {
    pub document: Shared<Document>,
    pub text: String,
    pub only_vertices: bool,
}

pub struct Suggestion {
    /// The matching nodes, the best first.
    pub nodes: Vec<NodeId>,
    /// How many nodes match, including those that are not listed.
    pub count: usize,
}

impl Job for Suggest {
    type Output = Suggestion;

    fn run(&self, progress: &Progress) -> Result<Suggestion, Stopped> {
        /// A user would type another letter rather than scroll past this many matches.
        const MOST_LISTED: usize = 1000;
        let wanted = Wanted::new(&self.text);
        let fit = |node: Node<'_>| match self.only_vertices {
            true => node.vertex().and_then(|_| match_of_vertex(&wanted, node)),
            false => match_of(&wanted, node),
        };
        let (best, count) = matches(self.document.expression(), fit, MOST_LISTED, progress)?;
        Ok(Suggestion { nodes: best.into_iter().map(|(_, node)| node).collect(), count })
    }
}
