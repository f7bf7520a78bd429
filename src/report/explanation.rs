//! How one step got its value. The viewer, `trace` and the web page each lay it out in their own way:
//!
//! ```text
//! Rule  A path may now go through the new vertex x (Lemma 21)
//!       dist(u, v) = min(dist before, dist(u, x) + dist(x, v) − w(x))
//! Here  dist(a, c) = min(5, 3 + 3 − 2) = 4
//! So    18 pairs get a shorter path, or their first. The lightest weighs 0.
//! ```

use std::fmt;

use super::{Report, Witness};

/// What a legend calls the part of the graph that a step's example is about.
pub const EXAMPLE: &str = "example";

/// What an operation does to a problem's value, in any graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The idea, without a full stop. With its lemma it fits one line of the narrowest viewer.
    pub idea: &'static str,
    /// The number of the lemma in Kratsch and Nelles's paper that proves it, if one does.
    pub lemma: Option<u8>,
    /// How to compute the value, in one line too.
    pub formula: &'static str,
}

/// One step as a small lesson. Its text is safe to print.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    /// The rule of the node's operation. A user's problem has none, and says everything in `details`.
    pub rule: Option<Rule>,
    /// The formula with this node's numbers in it, line by line and without full stops.
    pub example: Vec<String>,
    /// The quantity that the example works out, if it is not simply the node's value. The web page asks the
    /// reader to work it out before showing it.
    pub sought: Option<String>,
    /// What the step comes to, in sentences.
    pub result: String,
    /// Further sentences, for a reader who wants to check the example's numbers.
    pub details: Vec<String>,
    /// The vertices or edges that the example is about, for a picture to light up, if they differ from the
    /// node's witness.
    pub lit: Option<Witness>,
}

/// Which part of an [`Explanation`] some lines are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// What holds for every such operation.
    Rule,
    /// The rule with this node's numbers in it.
    Example,
    /// What the step comes to.
    Result,
    /// All that is left to say.
    Details,
}

impl Rule {
    /// A rule that the paper has no lemma for.
    pub const fn new(idea: &'static str, formula: &'static str) -> Self {
        Self { idea, lemma: None, formula }
    }

    /// The same rule, which the lemma of this number proves.
    pub const fn by_lemma(self, number: u8) -> Self {
        Self { lemma: Some(number), ..self }
    }

    /// The idea with its lemma, and the formula.
    pub fn lines(self) -> Vec<String> {
        let source = self.lemma.map(|number| format!(" (Lemma {number})")).unwrap_or_default();
        vec![format!("{}{source}", self.idea), self.formula.into()]
    }
}

impl Explanation {
    /// The first line of an `example`, and its `result`.
    pub fn new(example: impl Into<String>, result: impl Into<String>) -> Self {
        Self { example: vec![example.into()], result: result.into(), ..Self::default() }
    }

    /// The parts that it has, in order, each with its lines.
    pub fn parts(&self) -> impl Iterator<Item = (Part, Vec<String>)> {
        let result = Some(self.result.clone()).filter(|result| !result.is_empty());
        let parts = [
            (Part::Rule, self.rule.map(Rule::lines).unwrap_or_default()),
            (Part::Example, self.example.clone()),
            (Part::Result, result.into_iter().collect()),
            (Part::Details, self.details.clone()),
        ];
        parts.into_iter().filter(|(_, lines)| !lines.is_empty())
    }

    /// What a picture lights up. If `is_answer`, as at the root, that is the witness in `report`, and
    /// otherwise the example. Where one is missing, the other stands in.
    pub fn lit_beside<'a>(&'a self, report: &'a Report, is_answer: bool) -> Option<&'a Witness> {
        let (example, witness) = (self.lit.as_ref(), report.witness.as_ref());
        if is_answer { witness.or(example) } else { example.or(witness) }
    }

    /// The heading of `part`. An explanation without a rule is only details, and has no headings.
    pub fn heading(&self, part: Part) -> Option<&'static str> {
        self.rule.map(|_| part.heading())
    }
}

impl Part {
    /// The columns that the longest heading takes, with a gap after it.
    pub const HEADING_WIDTH: usize = 6;

    /// The word that stands before it.
    pub fn heading(self) -> &'static str {
        match self {
            Self::Rule => "Rule",
            Self::Example => "Here",
            Self::Result => "So",
            Self::Details => "More",
        }
    }
}

/// All of it in one line.
impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let in_one_line = |(part, lines): (Part, Vec<String>)| match part {
            Part::Rule => format!("Rule: {}.", lines.join(": ")),
            // A line that starts with `=` goes on with the equation before it.
            Part::Example => format!("Here: {}.", lines.join("; ").replace("; = ", " = ")),
            Part::Result => format!("So: {}", lines.join(" ")),
            Part::Details => lines.join(" "),
        };
        f.write_str(&self.parts().map(in_one_line).collect::<Vec<_>>().join(" "))
    }
}
