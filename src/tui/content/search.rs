//! The nodes whose name, label or operation matches what was typed.

use unicode_normalization::UnicodeNormalization;

use crate::expr::{Expression, Node, NodeId, Operation, VertexId};
use crate::progress::{Progress, Stopped};
use crate::text::{grouped, quoted};
use crate::tui::model::Document;
use crate::tui::work::{Job, Shared};

/// How well a node matches, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Name,
    Label,
    OtherCase,
    Operation,
    Start,
    Part,
}

/// In lower case and without accents, which are hard to type and have two spellings.
fn folded(text: &str) -> String {
    text.nfd().filter(|&c| !('\u{300}'..='\u{36f}').contains(&c)).nfc().flat_map(char::to_lowercase).collect()
}

struct Wanted<'t> {
    text: &'t str,
    folded: String,
}

impl<'t> Wanted<'t> {
    fn new(text: &'t str) -> Self {
        Self { text, folded: folded(text) }
    }

    fn fit_of_word(&self, word: &str, exact: Fit) -> Option<Fit> {
        let position = match word.is_ascii() && !word.bytes().any(|byte| byte.is_ascii_uppercase()) {
            true => word.find(&self.folded),
            false => folded(word).find(&self.folded),
        };
        Some(match position? {
            _ if word == self.text => exact,
            0 if folded(word) == self.folded => Fit::OtherCase,
            0 => Fit::Start,
            _ => Fit::Part,
        })
    }

    fn fit_of_vertex(&self, node: Node<'_>) -> Option<Fit> {
        let name =
            node.vertex().and_then(|vertex| self.fit_of_word(node.expression().name(vertex), Fit::Name));
        name.into_iter().chain(node.label().and_then(|label| self.fit_of_word(label, Fit::Label))).min()
    }

    /// `join` finds every join, and `inc x` that increment.
    fn fit(&self, node: Node<'_>) -> Option<Fit> {
        let rest = self.folded.strip_prefix(node.keyword()).filter(|_| node.operation() != Operation::Vertex);
        let is_named =
            |name: &str| Wanted::new(name).fit_of_vertex(node).is_some_and(|fit| fit <= Fit::Start);
        let is_operation =
            rest.is_some_and(|rest| rest.is_empty() || rest.strip_prefix(' ').is_some_and(is_named));
        self.fit_of_vertex(node)
            .into_iter()
            .chain((is_operation && !node.is_implicit()).then_some(Fit::Operation))
            .min()
    }
}

pub struct Found {
    pub node: NodeId,
    /// Its vertex, unless it was found as an operation.
    pub vertex: Option<VertexId>,
    /// Which match it is, unless a search has just found its only one.
    pub remark: Option<String>,
}

/// The next match after a node, or before it; from none, the best match.
pub(super) fn find(
    expression: &Expression,
    text: &str,
    from: Option<NodeId>,
    backward: bool,
    progress: &Progress,
) -> Result<Option<Found>, Stopped> {
    progress.begin("searching", 0);
    let (wanted, mut matches) = (Wanted::new(text), Vec::new());
    for node in expression.root().subtree() {
        progress.check()?;
        matches.extend(wanted.fit(node).map(|fit| (node.id(), fit)));
    }
    let Some(best) = (0..matches.len()).min_by_key(|&position| matches[position].1) else { return Ok(None) };
    let position = match from {
        None => best,
        Some(from) if backward => matches.partition_point(|&(node, _)| node < from) + matches.len() - 1,
        Some(from) => matches.partition_point(|&(node, _)| node <= from),
    } % matches.len();
    let (node, fit) = matches[position];
    let remark = format!("{}: match {} of {}", quoted(text), grouped(position + 1), grouped(matches.len()));
    let remark = Some(remark).filter(|_| matches.len() > 1 || from.is_some());
    Ok(Some(Found { node, vertex: expression.node(node).vertex().filter(|_| fit != Fit::Operation), remark }))
}

/// The best match among the first `most` vertices.
pub fn best_vertex(expression: &Expression, text: &str, most: usize) -> Option<VertexId> {
    let wanted = Wanted::new(text);
    let fit = |vertex| Some((wanted.fit_of_vertex(expression.home(vertex))?, vertex));
    expression.root().vertices().take(most).filter_map(fit).min().map(|(_, vertex)| vertex)
}

/// The best matches of what a prompt holds.
#[derive(Clone, PartialEq)]
pub struct Suggest {
    pub document: Shared<Document>,
    pub text: String,
    pub only_vertices: bool,
}

pub struct Suggestion {
    /// The best first.
    pub nodes: Vec<NodeId>,
    /// How many there are in all.
    pub count: usize,
}

impl Job for Suggest {
    type Output = Suggestion;

    fn run(&self, progress: &Progress) -> Result<Suggestion, Stopped> {
        const MOST_LISTED: usize = 6;
        progress.begin("searching", 0);
        let (wanted, mut best, mut count) = (Wanted::new(&self.text), Vec::new(), 0);
        for node in self.document.expression().root().subtree() {
            progress.check()?;
            let fit = if self.only_vertices {
                node.vertex().and_then(|_| wanted.fit_of_vertex(node))
            } else {
                wanted.fit(node)
            };
            let Some(fit) = fit else { continue };
            best.insert(best.partition_point(|&(other, _)| other <= fit), (fit, node.id()));
            best.truncate(MOST_LISTED);
            count += 1;
        }
        Ok(Suggestion { nodes: best.into_iter().map(|(_, node)| node).collect(), count })
    }
}
