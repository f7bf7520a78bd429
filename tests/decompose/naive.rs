//! The parameters of small graphs, by their definitions.

use graphexpr::{Graph, Weight};

/// A set of vertices.
type Set = usize;

fn members(set: Set) -> impl Iterator<Item = usize> + Clone {
    (0..Set::BITS as usize - set.leading_zeros() as usize).filter(move |v| set >> v & 1 == 1)
}

pub struct Naive {
    heads: Vec<Set>,
    tails: Vec<Set>,
    /// By tail and head.
    weights: Vec<Vec<Option<Weight>>>,
    /// The tree-depth of every set.
    depths: Vec<usize>,
}

impl Naive {
    pub fn new(graph: &Graph) -> Self {
        let n = graph.vertex_count();
        let weights = (0..n).map(|u| (0..n).map(|v| graph.edge_weight(u, v)).collect()).collect();
        let mut naive = Self { heads: vec![0; n], tails: vec![0; n], weights, depths: vec![0] };
        for (tail, head) in crate::graphs::arcs(graph) {
            naive.heads[tail as usize] |= 1 << head;
            naive.tails[head as usize] |= 1 << tail;
        }
        for set in 1..1 << n {
            let grown = |part: Set, _| {
                members(part).fold(part, |part, v| part | (naive.heads[v] | naive.tails[v]) & set)
            };
            let component = members(set).fold(1 << set.trailing_zeros(), grown);
            let depth = match set & !component {
                0 => 1 + members(set).map(|v| naive.depths[set & !(1 << v)]).min().unwrap(),
                rest => naive.depths[component].max(naive.depths[rest]),
            };
            naive.depths.push(depth);
        }
        naive
    }

    pub fn tree_depth(&self) -> usize {
        self.depths[self.depths.len() - 1]
    }

    fn is_module(&self, part: Set, of: Set) -> bool {
        let first = part.trailing_zeros() as usize;
        members(of & !part).all(|v| members(part).all(|u| self.sees(v, u) == self.sees(v, first)))
    }

    fn sees(&self, u: usize, v: usize) -> [Option<Weight>; 2] {
        [self.weights[u][v], self.weights[v][u]]
    }

    /// Two modules are a union, a join or an order, unless each way has a weight of its own.
    fn need_no_pattern(&self, parts: &[Set]) -> bool {
        let [a, b] = parts else { return false };
        let [there, back] = self.sees(a.trailing_zeros() as usize, b.trailing_zeros() as usize);
        there.zip(back).is_none_or(|(there, back)| there == back)
    }

    /// The modules that overlap no other.
    pub fn strong_modules(&self) -> Vec<Set> {
        let whole = self.depths.len() - 1;
        let modules: Vec<Set> = (1..=whole).filter(|&part| self.is_module(part, whole)).collect();
        modules.iter().copied().filter(|&a| modules.iter().all(|&b| [0, a, b].contains(&(a & b)))).collect()
    }

    /// Every way to cut `left` into modules of `set`.
    fn partitions(&self, left: Set, set: Set) -> Vec<Vec<Set>> {
        if left == 0 {
            return vec![Vec::new()];
        }
        let is_next = |&part: &Set| part & !left == 0 && part.trailing_zeros() == left.trailing_zeros();
        let parts = (1..=left).filter(is_next).filter(|&part| part != set && self.is_module(part, set));
        let with_rest = |part: Set| {
            self.partitions(left & !part, set).into_iter().map(move |rest| [rest, vec![part]].concat())
        };
        parts.flat_map(with_rest).collect()
    }

    /// The least k of an expression whose patterns have at most `h` vertices or depth `l`.
    pub fn least_k(&self, h: usize, l: usize) -> usize {
        let mut least = vec![0; self.depths.len()];
        for set in (1..least.len()).filter(|set| set.count_ones() > 1) {
            let is_allowed = |parts: &Vec<Set>| {
                let pattern: Set = parts.iter().map(|part| 1 << part.trailing_zeros()).sum();
                parts.len() <= h || self.need_no_pattern(parts) || self.depths[pattern] <= l
            };
            let substitutions = self.partitions(set, set).into_iter().filter(is_allowed);
            let by_substitution =
                substitutions.map(|parts| parts.iter().map(|&part| least[part]).max().unwrap());
            least[set] =
                members(set).map(|v| 1 + least[set & !(1 << v)]).chain(by_substitution).min().unwrap();
        }
        least[least.len() - 1]
    }
}
