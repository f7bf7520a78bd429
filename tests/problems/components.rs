//! Components, cycles, layers and twins, against the transitive closure of a matrix.

use graphexpr::internal::problems::AnyProblem;
use graphexpr::internal::problems::overview::{Twins, twins};
use graphexpr::{ProblemKind, Progress, ScalarValue, VertexId, components};

use crate::arithmetic::{check_equations, mentions};
use crate::brute_force::BruteForce;
use crate::model::for_random_models;

/// The fewest arcs of a walk between each two vertices, with at least one arc.
struct Walks(Vec<Vec<Option<usize>>>);

impl Walks {
    fn new(count: usize, has_arc: impl Fn(usize, usize) -> bool) -> Self {
        let mut hops: Vec<Vec<_>> =
            (0..count).map(|u| (0..count).map(|v| has_arc(u, v).then_some(1)).collect()).collect();
        for (via, u, v) in
            (0..count).flat_map(|via| (0..count * count).map(move |at| (via, at / count, at % count)))
        {
            let through = hops[u][via].zip(hops[via][v]).map(|(there, onward)| there + onward);
            hops[u][v] = hops[u][v].into_iter().chain(through).min();
        }
        Self(hops)
    }

    /// The vertices that `u` reaches and that reach it, itself included.
    fn class(&self, u: usize) -> Vec<usize> {
        (0..self.0.len()).filter(|&v| u == v || self.0[u][v].and(self.0[v][u]).is_some()).collect()
    }

    fn class_count(&self) -> usize {
        (0..self.0.len()).filter(|&u| self.class(u)[0] == u).count()
    }

    fn layers(&self) -> Vec<usize> {
        let (count, mut layers) = (self.0.len(), vec![0; self.0.len()]);
        for (u, v) in (0..count).flat_map(|_| (0..count * count).map(|at| (at / count, at % count))) {
            if self.0[u][v].is_some() && self.0[v][u].is_none() {
                layers[v] = layers[v].max(layers[u] + 1);
            }
        }
        layers
    }
}

/// The length of a shortest cycle through `start`, which in an undirected graph must not use an edge twice.
fn shortest_cycle(arcs: &[Vec<bool>], is_directed: bool, start: usize) -> Option<usize> {
    let others = Walks::new(arcs.len(), |u, v| arcs[u][v] && u != start && v != start);
    let pairs = (0..arcs.len()).flat_map(|u| (0..arcs.len()).map(move |v| (u, v)));
    let between = |(u, v): (usize, usize)| if u == v { is_directed.then_some(0) } else { others.0[u][v] };
    pairs.filter(|&(u, v)| arcs[start][u] && arcs[v][start]).filter_map(between).min().map(|hops| hops + 2)
}

fn assert_cycle(brute: &BruteForce<'_>, is_directed: bool, cycle: Option<&[VertexId]>) {
    let shortest = |start| shortest_cycle(&brute.arcs, is_directed, start);
    let Some(cycle) = cycle else { return assert_eq!((0..brute.arcs.len()).find_map(shortest), None) };
    let at: Vec<usize> =
        cycle.iter().map(|vertex| brute.vertices.iter().position(|v| v == vertex).unwrap()).collect();
    assert!((0..at.len()).all(|i| brute.arcs[at[i]][at[(i + 1) % at.len()]] && !at[..i].contains(&at[i])));
    assert_eq!(Some(at.len()), shortest(at[0]));
}

#[test]
fn every_node_has_the_counts_the_cycle_and_the_table_of_its_matrix() {
    let (progress, mut sums) = (Progress::new(), 0);
    for_random_models(500, 14, |model| {
        let (expression, is_directed) = (&model.expression, model.expression.is_directed());
        let steps = AnyProblem::built_in(ProblemKind::Components).steps(expression, &progress).unwrap();
        for node in expression.root().subtree() {
            let brute = BruteForce::of(model, node);
            let (arcs, count) = (&brute.arcs, brute.arcs.len());
            let (weak, strong) =
                (Walks::new(count, |u, v| arcs[u][v] || arcs[v][u]), Walks::new(count, |u, v| arcs[u][v]));
            let counts = [
                ("components", Some(weak.class_count())),
                ("strong_components", is_directed.then(|| strong.class_count())),
            ];
            let text = steps.explain(node, &progress).to_string();
            for (key, wanted) in counts {
                let found = steps.scalars(node).into_iter().find(|scalar| scalar.key == key);
                assert_eq!(
                    found.map(|scalar| scalar.value),
                    wanted.map(|count| ScalarValue::Count(count as u128))
                );
                assert!(count < 2 || wanted.is_none_or(|wanted| mentions(&text, wanted as f64)), "{text}");
            }
            sums += check_equations(&text);

            let report = steps.report(node, &progress).unwrap();
            let cycle =
                report.witness.as_ref().map(|cycle| Vec::from_iter(cycle.arcs().map(|[tail, _]| tail)));
            assert_cycle(&brute, is_directed, cycle.as_deref());
            let layers = strong.layers();
            for (u, &layer) in layers.iter().enumerate() {
                let table = report.per_vertex.as_ref().unwrap();
                let cell = |u: usize, name: &str| {
                    let column = table.columns.iter().position(|column| column.name() == name)?;
                    table.row(u, |_| String::new()).nth(column)?.parse::<usize>().ok()
                };
                let those =
                    |holds: &dyn Fn(usize) -> bool| (0..count).filter(|&v| holds(v)).collect::<Vec<_>>();
                assert_eq!(those(&|v| cell(v, "component") == cell(u, "component")), weak.class(u));
                assert!(
                    those(&|v| cell(v, "component") < cell(u, "component")
                        && weak.class(v).len() < weak.class(u).len())
                    .is_empty()
                );
                assert_eq!(cell(u, "component_size"), Some(weak.class(u).len()));
                assert_eq!(cell(u, "degree"), Some(those(&|v| arcs[u][v] || arcs[v][u]).len()));
                assert_eq!(cell(u, "layer"), is_directed.then_some(layer));
                assert_eq!(cell(u, "in_degree"), is_directed.then(|| those(&|v| arcs[v][u]).len()));
                assert_eq!(cell(u, "out_degree"), is_directed.then(|| those(&|v| arcs[u][v]).len()));
                if is_directed {
                    assert_eq!(
                        those(&|v| cell(v, "strong_component") == cell(u, "strong_component")),
                        strong.class(u)
                    );
                }
            }
        }
        let whole = components(expression, &progress).unwrap();
        assert_cycle(&BruteForce::of(model, expression.root()), is_directed, whole.cycle());
    });
    assert!(sums > 500, "{sums}");
}

#[test]
fn twins_are_those_of_the_matrix() {
    let mut seen = [0; 2];
    for_random_models(1500, 16, |model| {
        let BruteForce { arcs, vertices, .. } = BruteForce::of(model, model.expression.root());
        let all = || 0..vertices.len();
        let are_twins = |u: usize, v: usize| {
            arcs[u][v] == arcs[v][u]
                && all().all(|w| w == u || w == v || arcs[u][w] == arcs[v][w] && arcs[w][u] == arcs[w][v])
        };
        let class = |u: usize| {
            let members: Vec<usize> = all().filter(|&v| are_twins(u, v)).collect();
            let adjacent = arcs[u][*members.get(1).filter(|_| members[0] == u)?];
            Some(Twins { vertices: members.iter().map(|&v| vertices[v]).collect(), adjacent })
        };
        let mut wanted: Vec<Twins> = all().filter_map(class).collect();
        wanted.sort_by_key(|class| std::cmp::Reverse(class.vertices.len()));
        wanted.iter().for_each(|class| seen[usize::from(class.adjacent)] += 1);
        assert_eq!(twins(&model.expression, &vertices, &Progress::new()).unwrap(), wanted);
    });
    assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
}
