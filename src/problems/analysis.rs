//! The one interface through which the command line and the viewer reach every problem.

use std::fmt;
use std::ops::Deref;

use super::wording::name;
use super::{Bound, Expanded, Flag, Measures, Query, SolveError};
use crate::expr::{Expression, Node, NodeId};
use crate::graph::Graph;
use crate::progress::{Progress, Stopped};
use crate::report::{Explanation, Report, Rule, Scalar};

/// A problem with all that surrounds its routines: its wording, its flags and its check.
pub trait Analysis: Sync {
    /// The facts about the problem that need no graph: its names, flags and help.
    fn about(&self) -> About;

    /// Its time bound, with only the terms that an expression with these `measures` incurs.
    fn bound(&self, measures: Measures) -> Option<Bound>;

    /// Evaluates it at every node, for `trace` and the viewer.
    fn steps(&self, expression: &Expression, progress: &Progress) -> Result<Box<dyn Steps>, Stopped>;

    /// Answers `query` about the whole graph, by the fastest way.
    fn solve<'e>(
        &self,
        expression: &'e Expression,
        query: &Query<'_>,
        progress: &Progress,
    ) -> Result<Box<dyn Solution + 'e>, SolveError>;

    /// Whether it may pay to look for the modules of a plain `graph` before solving the problem on all of it.
    fn gains_from_modules(&self, _graph: &Graph) -> bool {
        false
    }

    /// Refuses an evaluation that would take hours, if the expression shows that in advance.
    fn check_work(&self, _expression: &Expression, _query: &Query<'_>) -> Result<(), SolveError> {
        Ok(())
    }

    /// Refuses a `--verify` whose textbook method would take far longer than expanding the graph.
    fn check_verification(&self, _expression: &Expression, _query: &Query<'_>) -> Result<(), SolveError> {
        Ok(())
    }
}

/// The description of a problem, from which the help, the viewer's tabs and the flags are made.
#[derive(Clone, Copy, Debug)]
pub struct About {
    /// Its name for `-p`, and in an instance file.
    pub keyword: &'static str,
    /// Its name in a heading.
    pub title: &'static str,
    /// The flags of `solve` that only it takes.
    pub flags: &'static [Flag],
    /// Arguments of `solve` that show what it can do.
    pub examples: &'static [&'static str],
    /// The words on its screens that the help explains.
    pub definitions: &'static [Definition],
    /// If weights do not matter to the problem, the sentence that tells the user so.
    pub without_weights: Option<&'static str>,
    /// Whether its answer depends on the weights of edges.
    pub uses_edge_weights: UsesEdgeWeights,
    /// What a run of the debugger stops at, such as a negative cycle.
    pub finding: Option<Finding>,
    /// Whether it gives each pair of vertices a distance. Then `-o` writes that matrix, and the
    /// viewer shows it, and asks for [`Steps::pairs`].
    pub has_pairs: bool,
    /// Whether its work, once stopped, still has a result: the best so far. Then a first Ctrl-C
    /// only stops the work.
    pub keeps_best: bool,
    /// Whether it implements [`Steps::in_pattern`]. Otherwise it takes a tree-depth pattern in one step.
    pub steps_in_patterns: bool,
}

impl About {
    /// A problem with no flags, and no finding for the debugger to stop at.
    pub const fn new(keyword: &'static str, title: &'static str) -> Self {
        Self {
            keyword,
            title,
            flags: &[],
            examples: &[],
            definitions: &[],
            without_weights: None,
            uses_edge_weights: UsesEdgeWeights::No,
            finding: None,
            has_pairs: false,
            keeps_best: false,
            steps_in_patterns: false,
        }
    }
}

/// Whether a problem's answer depends on the weights of edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UsesEdgeWeights {
    /// It does not, so the output says nothing about edge weights.
    No,
    /// It may, as with a user's own problem. Leaving edge weights out gets a warning, but the JSON has no
    /// field about them.
    Perhaps,
    /// It does, so the answer says whether the input's edge weights were used.
    Yes,
}

/// A word or a sign, and what it means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The word or sign, as it appears on the screen.
    pub sign: &'static str,
    /// Its meaning, in a sentence or two.
    pub meaning: &'static str,
}

/// Something wrong with a graph. Once a node has it, so does every node above that one.
#[derive(Clone, Copy, Debug)]
pub struct Finding {
    /// Its name, such as "negative cycle".
    pub name: &'static str,
    /// Whether it leaves the problem without an answer.
    pub leaves_undefined: bool,
}

/// The value of every node of one expression. Its methods take nodes of that expression, and
/// give text that is safe to print.
pub trait Steps: Send + Sync {
    /// The numbers that make up the value of `node`. The tree shows the last. Takes constant time.
    fn scalars(&self, node: Node<'_>) -> Vec<Scalar>;

    /// The value in a few characters, such as `t 8` or `msp -2`. Takes constant time.
    fn brief(&self, node: Node<'_>) -> String;

    /// The value in one sentence, shown until [`Self::report`] is ready. Takes constant time.
    fn headline(&self, node: Node<'_>) -> String;

    /// The general rule for the operation of `node`. It does not reveal the value, and takes constant time.
    fn rule(&self, node: Node<'_>) -> Option<Rule>;

    /// The explanation of `node` without its rule. Takes about as long as the step. Once `progress` is
    /// stopped, the result may be incomplete.
    fn work_out(&self, node: Node<'_>, progress: &Progress) -> Explanation;

    /// How `node` got its value.
    fn explain(&self, node: Node<'_>, progress: &Progress) -> Explanation {
        let mut explanation = Explanation { rule: self.rule(node), ..self.work_out(node, progress) };
        // Rules call the new vertex x. The example says which vertex that is, since another may be named x.
        let mentions_x =
            explanation.rule.is_some_and(|rule| rule.idea.split([' ', ',']).any(|word| word == "x"));
        let new = node.increment().filter(|_| mentions_x).map(|new| name(node.expression(), new.vertex));
        if let Some((new, first)) = new.zip(explanation.example.first_mut())
            && new != "x"
            && !first.starts_with(&new)
        {
            first.insert_str(0, &format!("x is {new}; "));
        }
        explanation
    }

    /// The steps within the tree-depth pattern of `host`, if the problem [has any](About::steps_in_patterns)
    /// and no child has its [`Finding`].
    fn in_pattern(&self, _host: Node<'_>, _progress: &Progress) -> Result<Option<PatternSteps>, Stopped> {
        Ok(None)
    }

    /// The headline, the witness and the values for each vertex. May take as long as the subexpression.
    fn report(&self, node: Node<'_>, _progress: &Progress) -> Result<Report, Stopped> {
        Ok(Report::headed(self.headline(node)))
    }

    /// A fuller headline, and tables, made from the distances of all pairs. May take some seconds.
    fn pairs(&self, _node: Node<'_>, _progress: &Progress) -> Result<Option<Report>, Stopped> {
        Ok(None)
    }

    /// Whether a stop left values that are only the best so far, so that evaluating anew may do better.
    fn is_partial(&self) -> bool {
        false
    }

    /// Whether the graph of `node` has the problem's [`Finding`].
    fn has_finding(&self, _node: Node<'_>) -> bool {
        false
    }

    /// The first node, in the order of evaluation, whose graph has the finding.
    fn first_finding(&self) -> Option<NodeId> {
        None
    }
}

/// The evaluation of a tree-depth pattern, key by key. Its root has the value of the substitution.
pub struct PatternSteps {
    /// The pattern as an expression, in which each key has a weight that comes from its child. Its nodes have
    /// the same ids as in the pattern as it is written.
    pub pattern: Expression,
    /// The values of its nodes.
    pub steps: Box<dyn Steps>,
    /// The sentence that says what a key's weight is.
    pub meaning: &'static str,
}

/// The answer to a [`Query`].
pub trait Solution {
    /// What there is to print.
    fn report(&self) -> Report;

    /// Whether an independent method, which shares no code with the solver, gets the same answer. Returns a
    /// refusal midway if the check turns out to be enormous.
    fn verify(&self, graph: &Expanded<'_>, progress: &Progress) -> Result<bool, SolveError>;
}

/// A handle on any problem. Two are equal if their keywords are.
#[derive(Clone, Copy)]
pub struct AnyProblem(pub(super) &'static dyn Analysis);

impl Deref for AnyProblem {
    type Target = dyn Analysis;

    fn deref(&self) -> &Self::Target {
        self.0
    }
}

impl PartialEq for AnyProblem {
    fn eq(&self, other: &Self) -> bool {
        self.about().keyword == other.about().keyword
    }
}

impl fmt::Debug for AnyProblem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.about().keyword)
    }
}
