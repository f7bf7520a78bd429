//! From a draft to the nodes of an expression: parts expanded, names prefixed, in post-order.

use foldhash::HashMap;

use super::assemble::NewNode;
use super::draft::{BuildError, Combination, Draft, PatternDraft, Shape, Term, WeightId, Word};
use super::measure::{Size, Sizes};
use super::records::LEAST_RUN;
use super::resolve::{Role, Unresolved, UnresolvedIncrement};
use super::{Expression, NodeId, Operation, Pattern, keys};
use crate::graph::Names;
use crate::progress::Effort;

/// A finished expression, and the parts that it does not use.
pub struct Built {
    pub expression: Expression,
    /// Positions in the list of parts.
    pub unused_parts: Vec<usize>,
}

impl Draft {
    /// Checks and expands `root`. Any of `parts` may go unused, but must not form a circle.
    pub fn build(&self, root: Term, parts: &[Term], effort: &Effort) -> Result<Built, BuildError> {
        let (expanded, patterns) =
            self.side_by_side(|| self.expand(root, parts), || keys::listed_patterns(self));
        let (expander, unused_parts) = expanded?;
        // The patterns were built during the expansion, before it was known which are used. A fault in an
        // unused pattern is ignored.
        let is_used =
            |term: &Term| expander.listed.binary_search_by_key(&term.index(), |used| used.index()).is_ok();
        let used = patterns.into_iter().filter(|(term, _)| is_used(term)).map(|(_, pattern)| pattern);
        let patterns = used.collect::<Result<_, _>>()?;
        Ok(Built { expression: expander.finish(patterns, effort)?, unused_parts })
    }

    /// Checks `root` against the limits and makes its nodes. Also returns the positions of the unused
    /// `parts`.
    fn expand(&self, root: Term, parts: &[Term]) -> Result<(Expander<'_>, Vec<usize>), BuildError> {
        let mut sizes = Sizes::new(self);
        let size = sizes.measure(root)?;
        let mut listed = std::mem::take(&mut sizes.listed_patterns);
        listed.sort_unstable_by_key(|term| term.index());
        let unused_parts: Vec<usize> = (0..parts.len()).filter(|&i| !sizes.has_reached(parts[i])).collect();
        for &unused in &unused_parts {
            sizes.measure(parts[unused])?;
        }
        drop(sizes);
        Ok((Expander::new(self, Role::Graph, size, listed).expand(root)?, unused_parts))
    }

    /// Runs `here` and `there`, on two cores if the draft is large enough to pay for starting a thread.
    pub(super) fn side_by_side<A, B: Send>(
        &self,
        here: impl FnOnce() -> A,
        there: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        if self.words.len() < 1 << 16 {
            return (here(), there());
        }
        let mut other = None;
        let own = rayon::in_place_scope(|scope| {
            scope.spawn(|_| other = Some(there()));
            here()
        });
        (own, other.expect("a scope waits for its work"))
    }
}

/// An entry of the explicit stack that takes the place of recursion.
enum Task {
    /// Expand a term. The label of a `use` above it wins over its own.
    Enter { term: Term, label: Option<Word> },
    /// Append a term's node; its children are finished.
    Leave { term: Term, label: Option<Word>, child_count: u32, detail: u32 },
    /// A `use` is finished, so its prefix ends.
    CutPrefix { length: usize },
}

/// A tree-depth pattern, which every use of its term shares.
struct KnownPattern {
    index: u32,
    /// The substituted terms in the order of the pattern's vertices.
    children: Vec<Term>,
}

struct Expander<'d> {
    draft: &'d Draft,
    role: Role,
    expression: Expression,
    unresolved: Unresolved<'d>,
    tasks: Vec<Task>,
    /// Subexpressions that wait for their parent.
    finished: Vec<NodeId>,
    prefix: String,
    /// The substitutions whose patterns are given by edges or by groups, ascending. Their patterns come first
    /// in `Expression::patterns`, in this order, and the tree-depth patterns follow.
    listed: Vec<Term>,
    patterns: HashMap<Term, KnownPattern>,
}

impl<'d> Expander<'d> {
    fn new(draft: &'d Draft, role: Role, size: Size, listed: Vec<Term>) -> Self {
        let mut expression = Expression::without_nodes(draft.directed);
        expression.edge_weights = draft.has_edge_weights().then(Box::default);
        expression.records.stored.reserve_exact(size.nodes as usize);
        expression.children.reserve_exact(size.nodes as usize);
        expression.homes.reserve_exact(size.vertices as usize);
        expression.names = Names::with_capacity(size.vertices as usize, size.name_bytes as usize);
        Self {
            draft,
            role,
            expression,
            unresolved: Unresolved::default(),
            tasks: Vec::new(),
            finished: Vec::new(),
            prefix: String::new(),
            listed,
            patterns: HashMap::default(),
        }
    }

    /// Makes the nodes, and names the vertices.
    fn expand(mut self, root: Term) -> Result<Self, BuildError> {
        self.tasks.push(Task::Enter { term: root, label: None });
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Enter { term, label } => self.enter(term, label.or(self.draft.term(term).label))?,
                Task::Leave { term, label, child_count, detail } => {
                    self.leave(term, label, child_count, detail)
                }
                Task::CutPrefix { length } => self.prefix.truncate(length),
            }
        }
        self.finished = Vec::new();
        self.unresolved.index_names(&mut self.expression)?;
        Ok(self)
    }

    fn finish(mut self, mut listed: Vec<Pattern>, effort: &Effort) -> Result<Expression, BuildError> {
        listed.append(&mut self.expression.patterns);
        self.expression.patterns = listed;
        self.unresolved.resolve(self.draft, self.role, &mut self.expression)?;
        self.expression.count_group_edges(effort)?;
        self.expression.seal();
        Ok(self.expression)
    }

    fn enter(&mut self, term: Term, label: Option<Word>) -> Result<(), BuildError> {
        let draft = self.draft;
        let written = draft.term(term);
        self.check_allowed(term)?;
        let leave =
            |child_count: usize, detail| Task::Leave { term, label, child_count: child_count as u32, detail };
        let enter = |&term: &Term| Task::Enter { term, label: None };
        match &written.shape {
            Shape::Empty | Shape::Vertex { .. } => self.leave(term, label, 0, 0),
            Shape::Combine { children, .. } => {
                self.tasks.push(leave(children.len(), 0));
                self.tasks.extend(draft.terms_in(children).iter().rev().map(enter));
            }
            Shape::Numbered { count, prefix, .. } => {
                let (first, count) = (self.expression.names.len() as u32, *count as u32);
                self.expression
                    .names
                    .push_numbered(&[&self.prefix, draft.text(*prefix)].concat(), 1..count + 1);
                self.unresolved.add_vertices(count, *prefix, written.weight.or(draft.default_weight));
                self.unresolved.numbered.extend((count >= LEAST_RUN).then_some(first..first + count));
                self.finished.extend(self.expression.append_vertices(count, true, written.place));
                self.tasks.push(leave(count as usize, 0));
            }
            Shape::Increment { of, .. } => {
                self.tasks.push(leave(1, 0));
                match of {
                    Some(below) => self.tasks.push(enter(below)),
                    None => {
                        let empty =
                            NewNode { implicit: true, ..NewNode::leaf(Operation::Empty, written.place) };
                        self.finished.push(self.expression.append(empty));
                    }
                }
            }
            Shape::Substitution {
                children,
                pattern: PatternDraft::Edges(_) | PatternDraft::Groups(_),
                ..
            } => {
                let index = self.listed.partition_point(|other| other.index() < term.index());
                self.tasks.push(leave(children.len(), index as u32));
                self.tasks.extend(draft.terms_in(children).iter().rev().map(enter));
            }
            Shape::Substitution { keys, children, pattern: PatternDraft::TreeDepth(pattern) } => {
                if !self.patterns.contains_key(&term) {
                    let known = self.add_pattern(draft.words_in(keys), draft.terms_in(children), *pattern)?;
                    self.patterns.insert(term, known);
                }
                let known = &self.patterns[&term];
                self.tasks.push(leave(children.len(), known.index));
                self.tasks.extend(known.children.iter().rev().map(enter));
            }
            Shape::Use { target, prefix, .. } => {
                if let Some(prefix) = prefix {
                    self.tasks.push(Task::CutPrefix { length: self.prefix.len() });
                    self.prefix.push_str(draft.text(*prefix));
                }
                self.tasks.push(Task::Enter { term: *target, label });
            }
        }
        Ok(())
    }

    fn leave(&mut self, term: Term, label: Option<Word>, child_count: u32, mut detail: u32) {
        let written = self.draft.term(term);
        let operation = match &written.shape {
            Shape::Empty => Operation::Empty,
            Shape::Vertex { name } => {
                self.name_vertex(*name, written.weight);
                Operation::Vertex
            }
            Shape::Combine { how, .. } | Shape::Numbered { how, .. } => {
                if let Some(weights) = &mut self.expression.edge_weights
                    && let mark @ 1.. = self.draft.edge_mark(term, None)
                {
                    weights.serial.push(mark);
                    detail = weights.serial.len() as u32;
                }
                match how {
                    Combination::Union => Operation::Union,
                    Combination::Join => Operation::Join,
                    Combination::Order => Operation::Order,
                }
            }
            Shape::Increment { name, neighbors, .. } => {
                self.name_vertex(*name, written.weight);
                detail = self.unresolved.increments.len() as u32;
                let node = NodeId(self.expression.node_count() as u32);
                self.unresolved.increments.push(UnresolvedIncrement {
                    term,
                    node,
                    neighbors,
                    prefix_length: self.prefix.len(),
                });
                Operation::Increment
            }
            Shape::Substitution { .. } => Operation::Substitution,
            Shape::Use { .. } => unreachable!("a use has no node of its own"),
        };
        let first_child = self.finished.len() - child_count as usize;
        let children = &self.finished[first_child..];
        let id =
            self.expression.append(NewNode { children, detail, ..NewNode::leaf(operation, written.place) });
        self.finished.truncate(first_child);
        self.finished.push(id);
        if let Some(label) = label {
            self.expression.label(id, self.draft.text(label));
        }
    }

    fn name_vertex(&mut self, name: Word, weight: Option<WeightId>) {
        self.expression.names.push_joined(&[&self.prefix, self.draft.text(name)]);
        self.unresolved.add_vertices(1, name, weight.or(self.draft.default_weight));
    }

    /// Expands the tree-depth pattern at `root`, and puts the `children` in the order of its vertices.
    fn add_pattern(
        &mut self,
        keys: &[Word],
        children: &[Term],
        root: Term,
    ) -> Result<KnownPattern, BuildError> {
        let inner = Expander::new(self.draft, Role::Pattern, Size::default(), Vec::new())
            .expand(root)?
            .finish(Vec::new(), &Effort::default())?;
        let order = keys::key_order(self.draft, keys, &inner)?;
        let index = (self.listed.len() + self.expression.patterns.len()) as u32;
        self.expression.patterns.push(Pattern::from_tree_depth(inner));
        Ok(KnownPattern { index, children: order.into_iter().map(|key| children[key]).collect() })
    }

    /// Fails if `term` does not suit the expression's direction, cannot take the edge weight that it was
    /// given, or may not stand in a tree-depth pattern and does.
    fn check_allowed(&self, term: Term) -> Result<(), BuildError> {
        let written = self.draft.term(term);
        if !self.draft.directed && matches!(written.shape, Shape::Combine { how: Combination::Order, .. }) {
            return Err(BuildError::new(written.place, "`order` makes arcs, so it needs `directed: true`"));
        }
        if let Some(weight) = self.draft.edge_weights.get(&term) {
            check_has_own_edges(&written.shape, self.draft.written_weights[weight.0 as usize].place)?;
        }
        if self.role == Role::Graph {
            return Ok(());
        }
        if let Some(weight) = written.weight {
            let place = self.draft.written_weights[weight.0 as usize].place;
            return Err(BuildError::new(
                place,
                "a pattern has no weights on its vertices; weigh the vertices that replace its keys",
            ));
        }
        let keyword = match written.shape {
            Shape::Combine { how: Combination::Join, .. } => "join",
            Shape::Combine { how: Combination::Order, .. } => "order",
            Shape::Numbered { how: Combination::Join, .. } => "clique",
            Shape::Substitution { .. } => "subst",
            _ => return Ok(()),
        };
        let message = format!(
            "a `pattern` is a tree-depth expression, which has no `{keyword}`; \
             use `inc` and `union`, or give the pattern by its `edges`"
        );
        Err(BuildError::new(written.place, message))
    }
}

/// Fails if a term of this `shape` cannot take one weight for all its edges. `place` is where that weight is
/// written.
fn check_has_own_edges(shape: &Shape, place: Word) -> Result<(), BuildError> {
    let fault = match shape {
        Shape::Substitution { pattern: PatternDraft::TreeDepth(_), .. } => {
            "the edges of a `pattern` are weighed where they are made: put the weight on each `inc` in it"
        }
        Shape::Combine { how: Combination::Join | Combination::Order, .. }
        | Shape::Numbered { how: Combination::Join, .. }
        | Shape::Increment { .. }
        | Shape::Substitution { .. } => return Ok(()),
        _ => "this node makes no edges of its own, so it takes no edge weight",
    };
    Err(BuildError::new(place, fault))
}
