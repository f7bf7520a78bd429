//! The heaviest clique.

mod branch_and_bound;
mod explain;
mod finder;
mod groups;
mod search;
mod solution;
mod steps;
mod textbook;
mod weighed;
mod within;

pub use finder::{Clique, heaviest_clique};

use super::bound::{Bound, Cost, Measures};
use super::{About, Analysis, Definition, Flag, Query, Solution, SolveError, Steps, Takes};
use crate::expr::{Expression, Parameters};
use crate::progress::{Progress, Stopped};

const TIME: Flag = Flag {
    name: "time",
    help: "search for this long at most; like Ctrl-C, that gives the best so far",
    takes: Takes::Seconds,
    requires: None,
    narrows: false,
};

const DEFINITIONS: &[Definition] = &[Definition {
    sign: "ω",
    meaning: "the weight of the heaviest clique, or the size of the largest if every vertex weighs 0. \
              With ≥, the search was stopped and this is the best so far",
}];

pub(super) struct HeaviestClique;

impl Analysis for HeaviestClique {
    fn about(&self) -> About {
        About {
            flags: &[TIME],
            examples: &["sample:heaviest-clique --time 10"],
            definitions: DEFINITIONS,
            keeps_best: true,
            ..About::new("clique", "Clique")
        }
    }

    fn bound(&self, measures: Measures) -> Option<Bound> {
        let Measures { n, parameters: Parameters { k, h, l, .. }, .. } = measures;
        let exponent: Vec<&str> =
            [(k, "k"), (h, "h"), (l, "ℓ")].into_iter().filter(|term| term.0 > 0).map(|term| term.1).collect();
        let time = match exponent[..] {
            [] => "n".into(),
            [only] => format!("2^{only}·poly(n)"),
            _ => format!("2^({})·poly(n)", exponent.join("+")),
        };
        // Both polynomials are counted as n.
        let own = Cost::new(time, ((k + h + l) as f64).exp2() * n);
        let general = Cost::new("2^n·poly(n)", n.exp2() * n);
        Some(Bound { proviso: ", which is ours and not the paper's", ..Bound::new([Some(own)], general) })
    }

    fn steps(&self, expression: &Expression, progress: &Progress) -> Result<Box<dyn Steps>, Stopped> {
        Ok(Box::new(finder::Cliques::find(expression, progress)))
    }

    fn solve<'e>(
        &self,
        expression: &'e Expression,
        query: &Query<'_>,
        progress: &Progress,
    ) -> Result<Box<dyn Solution + 'e>, SolveError> {
        let clique = progress.stopping_after(query.time(TIME), || heaviest_clique(expression, progress));
        Ok(Box::new(solution::Searched { expression, clique, per_vertex: query.per_vertex }))
    }
}
