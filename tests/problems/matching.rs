//! Maximum matchings, their barriers and their explanations, against methods that know no blossom.

use fastrand::Rng;
use graphexpr::internal::generate::{Recipe, WeightMix};
use graphexpr::internal::problems::{AnyProblem, Expanded, Query, Steps};
use graphexpr::*;

use crate::arithmetic::{check_equations, mentions};
use crate::model::{Model, Settings, for_random_models};

/// The underlying undirected graph of a node, with vertices counted from its first.
struct Plain(Vec<Vec<bool>>);

impl Plain {
    fn of(node: Node<'_>) -> Self {
        let mut adjacent = vec![vec![false; node.vertex_count()]; node.vertex_count()];
        for (u, v) in node.edges().map(|(u, v)| (offset(node, u), offset(node, v))) {
            (adjacent[u][v], adjacent[v][u]) = (true, true);
        }
        Self(adjacent)
    }

    /// The size of a maximum matching within each set of vertices, by trying every partner of its first.
    fn sizes_of_subsets(&self) -> Vec<usize> {
        let mut sizes = vec![0; 1 << self.0.len()];
        for set in 1..sizes.len() {
            let (first, rest) = (set.trailing_zeros() as usize, set & (set - 1));
            let partners = (0..self.0.len()).filter(|&v| rest >> v & 1 == 1 && self.0[first][v]);
            sizes[set] = partners.map(|v| 1 + sizes[rest ^ 1 << v]).fold(sizes[rest], usize::max);
        }
        sizes
    }

    /// The size of the matching that `barrier` allows at most, by the formula of Tutte and Berge.
    fn limit(&self, barrier: &[usize]) -> usize {
        let mut left: Vec<usize> = (0..self.0.len()).filter(|v| !barrier.contains(v)).collect();
        let mut odd_components = 0;
        while let Some(start) = left.pop() {
            let (mut stack, mut size) = (vec![start], 0);
            while let Some(v) = stack.pop() {
                size += 1;
                stack.extend(left.extract_if(.., |u| self.0[v][*u]));
            }
            odd_components += size % 2;
        }
        (self.0.len() + barrier.len() - odd_components) / 2
    }
}

fn offset(node: Node<'_>, vertex: VertexId) -> usize {
    vertex.index() - node.vertices().next().unwrap().index()
}

fn problem() -> AnyProblem {
    AnyProblem::built_in(ProblemKind::Matching)
}

fn steps(expression: &Expression) -> Box<dyn Steps> {
    problem().steps(expression, &Progress::new()).unwrap()
}

fn parse(text: &str) -> Expression {
    Instance::parse(&format!("expression: {text}")).unwrap().expression
}

fn size(steps: &dyn Steps, node: Node<'_>) -> usize {
    match steps.scalars(node).into_iter().find(|scalar| scalar.key == "size").unwrap().value {
        ScalarValue::Count(size) => size as usize,
        other => panic!("{other:?} is no count"),
    }
}

/// Checks the witness of `node`, and that the neighbours of its missable vertices prove it maximum.
/// Returns which vertices are missable.
fn check_report(steps: &dyn Steps, node: Node<'_>, graph: &Plain) -> Vec<bool> {
    let report = steps.report(node, &Progress::new()).unwrap();
    check_equations(&report.headline);
    let mut partners = vec![None; node.vertex_count()];
    for [u, v] in report.witness.iter().flat_map(Witness::arcs) {
        assert!(node.contains(u) && node.contains(v) && node.expression().has_arc(u, v));
        assert_eq!([partners[offset(node, u)].replace(v), partners[offset(node, v)].replace(u)], [None; 2]);
    }
    assert_eq!(partners.iter().flatten().count(), 2 * size(steps, node));

    let (table, all) = (report.per_vertex.unwrap(), 0..node.vertex_count());
    let column = |name| table.columns.iter().find(|column| column.name() == name).unwrap();
    for v in all.clone() {
        let partner = table.row(v, |vertex| vertex.index().to_string()).next().unwrap();
        assert_eq!(partner, partners[v].map_or("none".into(), |vertex| vertex.index().to_string()));
    }
    let missable: Vec<bool> = all.clone().map(|v| column("missable").get(v) == true.into()).collect();
    let is_in_barrier = |&v: &usize| !missable[v] && all.clone().any(|u| missable[u] && graph.0[v][u]);
    assert_eq!(graph.limit(&all.clone().filter(is_in_barrier).collect::<Vec<_>>()), size(steps, node));

    let text = steps.explain(node, &Progress::new()).to_string();
    if node.operation() != Operation::Increment
        && (text.contains("across: ") || text.contains("across children. Here: pairs"))
    {
        let is_inside =
            |[u, v]: [VertexId; 2]| node.children().any(|child| child.contains(u) && child.contains(v));
        let crossing = report.witness.iter().flat_map(Witness::arcs).filter(|&pair| !is_inside(pair)).count();
        assert!(text.contains(&format!("+ {crossing} = ")), "{crossing} cross in: {text}");
    }
    // The first edge of an augmenting path becomes a pair, and so does every second one after it.
    let path = steps.explain(node, &Progress::new()).lit;
    let mut new_pairs = path.iter().flat_map(Witness::arcs).step_by(2);
    assert!(new_pairs.all(|[u, v]| partners[offset(node, u)] == Some(v)), "{text}");
    missable
}

fn is_verified(expression: &Expression) -> bool {
    let progress = Progress::new();
    let solution = problem().solve(expression, &Query::default(), &progress).unwrap();
    solution.verify(&Expanded::new(expression, &progress), &progress).unwrap()
}

#[test]
fn sizes_and_missable_vertices_are_those_of_the_definitions_at_every_node() {
    let mut equations = 0;
    for_random_models(1500, 12, |model| {
        let steps = steps(&model.expression);
        for node in model.expression.root().subtree() {
            let graph = Plain::of(node);
            let sizes = graph.sizes_of_subsets();
            let all = sizes.len() - 1;
            assert_eq!(size(&*steps, node), sizes[all]);
            let missable = (0..node.vertex_count()).map(|v| sizes[all ^ 1 << v] == sizes[all]);
            assert!(missable.eq(check_report(&*steps, node, &graph)));

            let text = steps.explain(node, &Progress::new()).to_string();
            assert!(mentions(&text, sizes[all] as f64), "{text}");
            equations += check_equations(&text);
        }
    });
    assert!(equations > 3000, "{equations}");
}

#[test]
fn a_barrier_proves_the_matching_of_every_node_of_larger_expressions() {
    for seed in 0..400 {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let density = [0.01, 0.03, 0.1, 0.3][rng.usize(..4)];
        let settings = Settings { density, ..Settings::varied(&mut rng, 90) };
        let expression = Model::random(&mut rng, &settings).expression;
        let steps = steps(&expression);
        for node in expression.root().subtree() {
            check_report(&*steps, node, &Plain::of(node));
            check_equations(&steps.explain(node, &Progress::new()).to_string());
        }
        assert!(is_verified(&expression));
    }
}

#[test]
fn the_library_agrees_with_the_expanded_graph() {
    for_random_models(500, 30, |model| {
        let root = model.expression.root();
        let (graph, matching) =
            (Plain::of(root), maximum_matching(&model.expression, &Progress::new()).unwrap());
        assert_eq!(matching.pairs().count(), matching.size());
        assert_eq!(root.vertices().filter_map(|v| matching.partner(v)).count(), 2 * matching.size());
        for [u, v] in matching.pairs() {
            assert!(graph.0[u.index()][v.index()]);
            assert_eq!([matching.partner(u), matching.partner(v)], [Some(v), Some(u)]);
        }
        assert_eq!(
            graph.limit(&matching.barrier().map(VertexId::index).collect::<Vec<_>>()),
            matching.size()
        );
    });
}

/// A sparse pattern whose modules are each a clique beside an independent set, and then some increments.
fn blown_up(rng: &mut Rng, keys: usize, largest: usize, increments: usize) -> Expression {
    let mut builder = Builder::undirected();
    let mut module = |i: usize| {
        let mut parts = vec![builder.vertex(&format!("v{i}"))];
        let clique = if rng.bool() { rng.usize(..largest) } else { 0 };
        parts.push(builder.clique(clique, &format!("k{i}-")));
        parts.push(builder.independent(rng.usize(..largest - clique), &format!("s{i}-")));
        (format!("p{i}"), builder.union(parts))
    };
    let modules: Vec<_> = (0..keys).map(&mut module).collect();
    let pairs = (0..rng.usize(keys..=3 * keys)).map(|_| [rng.usize(..keys), rng.usize(..keys)]);
    let edges = pairs.filter(|[i, j]| i != j).map(|[i, j]| (format!("p{i}"), format!("p{j}")));
    let mut root = builder.substitution(modules, edges);
    for i in keys..keys + increments {
        let neighbors: std::collections::BTreeSet<_> =
            (0..2).map(|_| format!("v{}", rng.usize(..i))).collect();
        root = builder.increment(&format!("v{i}"), neighbors, root);
    }
    builder.finish(root).unwrap()
}

#[test]
fn patterns_with_modules_of_any_size_are_matched_to_their_barrier() {
    for seed in 0..3000 {
        let mut rng = Rng::with_seed(seed);
        let (keys, largest) = [(4, 40), (9, 12), (25, 2), (25, 4), (200, 1), (100, 3)][rng.usize(..6)];
        let increments = rng.usize(..8);
        assert!(is_verified(&blown_up(&mut rng, keys, largest, increments)), "seed {seed}");
    }
}

#[test]
fn generated_instances_are_matched_to_their_barrier() {
    for seed in 0..60 {
        let (density, directed) = ([0.02, 0.2, 0.5][seed as usize % 3], seed % 2 == 0);
        let recipe =
            Recipe { vertices: 600, k: 5, h: 8, l: 3, directed, density, weights: WeightMix::Unit, seed };
        assert!(is_verified(&recipe.build().unwrap()), "seed {seed}");
    }
}

/// Edge by edge, or pair by pair, these would not end.
#[test]
fn large_modules_are_matched_by_their_numbers() {
    let set = |key: &str| format!("{key}: {{independent: 100001, prefix: {key}}}");
    let triangle =
        format!("{{subst: {{{}}}, edges: [[a, b], [b, c], [c, a]]}}", ["a", "b", "c"].map(set).join(", "));
    let matching = maximum_matching(&parse(&triangle), &Progress::new()).unwrap();
    assert_eq!((matching.size(), matching.barrier().count()), (150_001, 0));

    let crowd = "{join: [{clique: 100000, prefix: k}, {independent: 300000, prefix: s}]}";
    let expression = parse(&format!("{{inc: x, neighbors: [k1], of: {crowd}}}"));
    let matching = maximum_matching(&expression, &Progress::new()).unwrap();
    assert_eq!((matching.size(), matching.barrier().count()), (100_000, 100_000));
}

#[test]
fn a_deep_expression_needs_no_deep_stack() {
    let mut builder = Builder::undirected();
    let mut root = builder.vertex("v0");
    for i in 1..=100_000 {
        root = builder.increment(&format!("v{i}"), [format!("v{}", i - 1)], root);
    }
    assert!(is_verified(&builder.finish(root).unwrap()));
}

#[test]
fn wrong_missable_vertices_and_too_few_pairs_fail_the_check() {
    let (progress, solved) = (Progress::new(), parse("{union: [{join: [a, b]}, c]}"));
    let solution = problem().solve(&solved, &Query::default(), &progress).unwrap();
    // The same size and as good a barrier, but here a and b are missable too.
    assert!(!solution.verify(&Expanded::new(&parse("{join: [a, b, c]}"), &progress), &progress).unwrap());
    let solved = parse("{union: [a, b]}");
    let solution = problem().solve(&solved, &Query::default(), &progress).unwrap();
    assert!(!solution.verify(&Expanded::new(&parse("{join: [a, b]}"), &progress), &progress).unwrap());
}

#[test]
fn it_can_be_stopped() {
    let progress = Progress::new();
    progress.stop();
    assert!(maximum_matching(&parse("{join: [a, b]}"), &progress).is_err());
}
