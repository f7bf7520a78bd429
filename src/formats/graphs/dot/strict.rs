//! The edges of a `strict` graph. Stating an edge again changes that edge, and makes no second one.

use foldhash::HashMap;

use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::edge_weights::EdgeValue;
use crate::formats::graphs::fault::Parsed;

/// What an edge statement says of each of its edges.
#[derive(Clone, Copy)]
pub struct Statement<'t> {
    pub weight: EdgeValue,
    /// Whether the statement itself gives the weight. A default holds only for a new edge.
    pub has_own_weight: bool,
    pub place: &'t str,
}

pub struct Strict<'t> {
    directed: bool,
    edges: Vec<([u32; 2], Statement<'t>)>,
    /// The index of each edge in `edges`.
    positions: HashMap<[u32; 2], usize>,
}

impl<'t> Strict<'t> {
    pub fn new(directed: bool) -> Self {
        Self { directed, edges: Vec::new(), positions: HashMap::default() }
    }

    pub fn add(&mut self, [tail, head]: [u32; 2], statement: Statement<'t>) {
        let key = if self.directed { [tail, head] } else { [tail.min(head), tail.max(head)] };
        let position = *self.positions.entry(key).or_insert(self.edges.len());
        match self.edges.get_mut(position) {
            Some((_, earlier)) if statement.has_own_weight => *earlier = statement,
            Some(_) => {}
            None => self.edges.push(([tail, head], statement)),
        }
    }

    pub fn finish(self, out: &mut Collector<'_>) -> Parsed {
        self.edges
            .into_iter()
            .try_for_each(|(ends, last)| out.link_weighing(ends, None, last.weight, last.place))
    }
}
