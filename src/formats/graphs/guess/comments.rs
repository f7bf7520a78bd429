//! What the comments above an edge list say about it, as SNAP and KONECT write them.

use crate::formats::graphs::escape::STRICT_EDGE_LIST;
use crate::formats::graphs::options::Direction;
use crate::formats::graphs::scan::{Words, is_any, opening, whole_number};
use crate::formats::graphs::table::comment;

#[derive(Default)]
pub struct Comments<'t> {
    /// The direction that a comment gives, as `# Directed graph` or `% sym` does.
    pub direction: Option<Direction>,
    /// Whether the list is KONECT's, which has weights in the third column and times in the fourth.
    pub is_konect: bool,
    /// Whether KONECT calls the graph bipartite. Each side then has its own numbering.
    pub is_bipartite: bool,
    /// Whether KONECT calls the graph dynamic. A row may then remove an edge that an earlier row added.
    pub is_dynamic: bool,
    /// Whether graphexpr wrote the list, so that nothing has to be guessed.
    pub is_strict: bool,
    /// The number of edges that a comment gives.
    pub edge_count: Option<u64>,
    /// The last four comments without their signs, the last first. Any of them may be a header.
    pub latest: Vec<&'t str>,
    /// The last four comment lines that were not understood, with their `#` or `%`. Each may be an edge whose
    /// first name starts with that sign.
    pub unknown: Vec<&'t str>,
}

impl<'t> Comments<'t> {
    /// Reads the comments that `text` starts with.
    pub fn above(text: &'t str) -> Self {
        let mut found = Self::default();
        let mut follows_konect_line = false;
        for line in opening(text).lines().filter(|line| !line.trim().is_empty()) {
            let Some(comment) = comment(line) else { break };
            found.is_strict |= line.trim_end() == STRICT_EDGE_LIST;
            let words: Vec<&str> =
                Words::of(comment).take(12).map(|word| word.trim_matches([':', ',', '.'])).collect();
            // KONECT's second line, such as `% 78 34 34`, starts with the number of edges.
            if follows_konect_line && words.iter().all(|word| whole_number(word).is_some()) {
                found.edge_count = words.first().and_then(|word| whole_number(word));
            }
            follows_konect_line = line.starts_with('%') && found.read_konect(&words);
            // A comment with a colon, such as `# Source: a survey`, is surely no edge.
            if !found.read_snap(&words) && !follows_konect_line && !comment.contains(':') {
                found.unknown.insert(0, line);
                found.unknown.truncate(4);
            }
            found.latest.insert(0, comment);
            found.latest.truncate(4);
        }
        found
    }

    /// How many bytes of comments and blank lines `text` starts with.
    pub fn length(text: &str) -> usize {
        text.split_inclusive('\n')
            .take_while(|line| line.trim().is_empty() || comment(line).is_some())
            .map(str::len)
            .sum()
    }

    /// Reads KONECT's first line, such as `% sym unweighted`, and returns whether `words` are that line.
    fn read_konect(&mut self, words: &[&str]) -> bool {
        let ([kind] | [kind, _]) = words else { return false };
        let is_konect = is_any(kind, &["sym", "asym", "bip"]);
        if is_konect {
            self.is_konect = true;
            self.direction = Some(Direction::of(is_any(kind, &["asym"])));
            self.is_bipartite = is_any(kind, &["bip"]);
            self.is_dynamic = is_any(words[words.len() - 1], &["dynamic"]);
        }
        is_konect
    }

    /// Reads a direction, or SNAP's `Nodes: 5 Edges: 7`. Returns whether the comment gives a direction.
    fn read_snap(&mut self, words: &[&str]) -> bool {
        let said = match *words {
            // The first three arms are for `# directed`, `# directed: no` and `# directed: true`.
            [word] => Direction::named(word),
            [word, truth] if is_any(word, &["directed"]) && is_any(truth, &["no"]) => {
                Some(Direction::Undirected)
            }
            [word, truth] if is_any(word, &["directed"]) && Direction::from_truth(truth).is_some() => {
                Direction::from_truth(truth)
            }
            [nodes, _, edges, count] if is_any(nodes, &["nodes"]) && is_any(edges, &["edges"]) => {
                self.edge_count = whole_number(count);
                None
            }
            // As in `# Directed graph (each pair is saved once)`. The noun is needed since prose such as
            // "Directed by …" says nothing about the graph. The word "mutual" counts only alone.
            [word, ref rest @ ..] if rest.iter().take(3).any(|noun| is_any(noun, &GRAPH_NOUNS)) => {
                Direction::named(word).filter(|_| !is_any(word, &["mutual"]))
            }
            _ => None,
        };
        let said = said.or_else(|| in_words_about_graphs(words));
        self.direction = self.direction.or(said);
        said.is_some()
    }
}

const GRAPH_NOUNS: [&str; 7] = ["graph", "multigraph", "network", "edge", "edges", "edgelist", "yes"];

/// The direction in a comment such as `Directed, weighted`, all of whose `words` are about graphs.
fn in_words_about_graphs(words: &[&str]) -> Option<Direction> {
    const OTHERS: &str = "weighted unweighted signed unsigned simple acyclic cyclic connected sparse dense temporal \
        labelled labeled list arcs weights loops type a an the this is and with";
    let mut said = None;
    for word in words
        .iter()
        .flat_map(|word| word.split(|c: char| !c.is_alphanumeric()))
        .filter(|word| !word.is_empty())
    {
        let word = word.to_ascii_lowercase();
        let direction = match &*word {
            "directed" | "digraph" => Direction::Directed,
            "undirected" => Direction::Undirected,
            _ if GRAPH_NOUNS.contains(&&*word) || OTHERS.split(' ').any(|known| known == word) => continue,
            _ => return None,
        };
        if *said.get_or_insert(direction) != direction {
            return None;
        }
    }
    said
}
