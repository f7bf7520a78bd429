//! Why an expression is fast: its size, its parameters with the nodes that cause them, and the bounds.

use super::{Entry, Exhibit, Overview};
use crate::expr::{Node, Parameters, Pattern};
use crate::problems::{Measures, Problems};
use crate::report::Witness;
use crate::report::naming::{edges, short_name};
use crate::text::{counted, grouped};

/// Where an expression comes from. The same graph file gets different parameters depending on how it was
/// turned into an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// Someone wrote it, as an instance or a formula.
    Written,
    /// It is a table of groups.
    Groups,
    /// It is a graph file, as one pattern.
    WholeGraph,
    /// A short search found it for a graph file.
    Search,
}

impl Source {
    /// A sentence on why other commands report different parameters for the same file, if they do.
    pub fn remark(self) -> Option<&'static str> {
        match self {
            Self::Written | Self::Groups => None,
            Self::WholeGraph => {
                Some("A graph file is one pattern. `decompose` looks for smaller k, h and ℓ.")
            }
            Self::Search => Some("A short search found this k, h and ℓ. `check` and `decompose` may differ."),
        }
    }
}

impl Overview<'_> {
    pub(super) fn speed_entries(&self, source: Source, problems: &Problems) -> Vec<Entry> {
        let (root, measures) = (self.expression.root(), Measures::of(self.expression));
        let plain = |heading, text| Entry { heading, text, exhibit: None };
        let mut entries = vec![plain("expression", self.size_in_words())];
        entries.extend((self.size.listed_edges < root.edge_count() as usize).then(|| {
            let unlisted = grouped(root.edge_count() - self.size.listed_edges as u64);
            plain("", format!("Joins and patterns make {unlisted} more edges, many in one step. So the work follows the size, and not the edges."))
        }));
        entries.extend(self.parameter_entries(measures.parameters));
        entries.extend(source.remark().map(|remark| plain("", remark.into())));

        let [n, m] = [root.vertex_count() as u64, root.edge_count()].map(grouped);
        entries.push(plain("time bounds", format!("worst case here vs on any graph; n = {n}, m = {m}")));
        let bounds =
            problems.all().iter().filter_map(|problem| Some((problem.about(), problem.bound(measures)?)));
        entries.extend(bounds.clone().map(|(about, bound)| plain(about.keyword, bound.beside_general())));
        let has_loss = bounds.into_iter().any(|(_, bound)| bound.is_loss());
        entries.extend(
            has_loss.then(|| {
                plain("", "The first bound is lower only if n is far larger than k, h and ℓ.".into())
            }),
        );
        entries
    }

    fn size_in_words(&self) -> String {
        let parts = [
            (self.size.nodes, "node", "nodes"),
            (self.size.listed_edges, "listed edge", "listed edges"),
            (self.size.memberships, "membership", "memberships"),
        ];
        let parts = parts
            .into_iter()
            .filter(|&(count, ..)| count > 0)
            .map(|(count, one, many)| counted(count, one, many));
        let all_edges = edges(self.expression, self.expression.root().edge_count());
        format!(
            "size {} for {all_edges}: {}",
            grouped(self.size.total()),
            parts.collect::<Vec<_>>().join(", ")
        )
    }

    /// A line for each of k, h and ℓ that is not 0, or else one for all three.
    fn parameter_entries(&self, Parameters { k, h, l, .. }: Parameters) -> Vec<Entry> {
        let (expression, nodes) = (self.expression, self.expression.root().subtree());
        let entry = |heading, value: usize, node: Node<'_>, what: &str, lit| Entry {
            heading,
            text: format!("{}, {what} {}", grouped(value), short_name(node)),
            exhibit: Some(Exhibit::Node(
                node.id(),
                lit,
                format!("{heading} = {}: {what} this node.", grouped(value)),
            )),
        };
        let counts = expression.increments_above();
        let deepest = nodes.clone().find(|node| k > 0 && counts[node.id().index()] as usize == k);
        let above = std::iter::successors(deepest, |node| node.parent());
        let added: Vec<_> = above.filter_map(|node| Some(node.increment()?.vertex)).collect();
        let of_k = added.last().map(|&top| {
            let lit = Witness::vertices("vertices that make k", added.iter().copied());
            entry("k", k, expression.home(top), "the most inc on one path, from", Some(lit))
        });

        let with_pattern = |is_cause: &dyn Fn(&Pattern) -> bool| {
            nodes.clone().find(|node| node.pattern().is_some_and(is_cause))
        };
        let widest =
            with_pattern(&|pattern| pattern.tree_depth_expression().is_none() && pattern.vertex_count() == h);
        let of_h =
            widest.filter(|_| h > 0).map(|node| entry("h", h, node, "the most keys of a pattern, in", None));
        let tallest = with_pattern(&|pattern| {
            pattern.tree_depth_expression().is_some_and(|inner| inner.parameters().tree_depth == Some(l))
        });
        let of_l = tallest
            .filter(|_| l > 0)
            .map(|node| entry("ℓ", l, node, "the deepest tree-depth pattern, in", None));

        let mut entries: Vec<Entry> = [of_k, of_h, of_l].into_iter().flatten().collect();
        if entries.is_empty() {
            entries.push(Entry {
                heading: "k, h, ℓ",
                text: "all 0: there is no inc, and no pattern".into(),
                exhibit: None,
            });
        }
        entries
    }
}
