//! Every way to all rows, in every integer width, against Floyd–Warshall.

use std::collections::BTreeMap;
use std::sync::Mutex;

use fastrand::Rng;
use graphexpr::internal::problems::distances::{AllPairs, Method};
use graphexpr::{Builder, Node, Paths, Progress, ShortestPaths, Stopped, Summary, Weight};

use crate::brute_force::BruteForce;
use crate::model::{Model, Settings};

/// How often each method applied, without edge weights and with them.
type Used = [[usize; Method::ALL.len()]; 2];

/// Checks each method that applies, and counts it in `used`.
fn check_methods(model: &Model, node: Node<'_>, used: &mut Used) {
    let brute = BruteForce::of(model, node);
    let Some(matrix) = brute.distances() else { return };
    let Paths::Shortest(paths) = ShortestPaths::of(node, &Progress::new()).unwrap() else {
        panic!("a false cycle")
    };
    let expected: BTreeMap<_, _> =
        brute.vertices.iter().zip(&matrix).map(|(&source, row)| (source, brute.as_weights(row))).collect();
    let finite = || matrix.iter().flatten().flatten().copied();

    for (method, used) in
        Method::ALL.into_iter().zip(&mut used[usize::from(model.expression.has_edge_weights())])
    {
        let Some(pairs) = AllPairs::by(method, &paths) else { continue };
        *used += 1;
        let rows = Mutex::new(BTreeMap::new());
        let collect = |row: graphexpr::Row<'_>| {
            assert!(node.vertices().map(|target| row.get(target)).eq(row.iter()));
            assert!(rows.lock().unwrap().insert(row.source(), row.iter().collect::<Vec<_>>()).is_none());
        };
        pairs.for_each_row(&Progress::new(), collect).unwrap();
        assert!(rows.into_inner().unwrap() == expected, "{method:?} gives other rows at {node:?}");

        let summary = pairs.summary(&Progress::new()).unwrap();
        assert_eq!(summary.reachable_pairs, finite().count() as u64);
        assert_eq!(
            [summary.min, summary.max],
            [finite().min(), finite().max()].map(|bound| bound.map(|units| model.weight(units)))
        );
        assert_eq!(summary.sum.to_string(), model.weight(finite().sum()).to_string(), "{method:?}");

        let summaries = pairs.row_summaries(&Progress::new()).unwrap();
        assert_eq!(summaries.summary(), summary);
        for (position, (&source, row)) in brute.vertices.iter().zip(&matrix).enumerate() {
            let (given, finite) = (summaries.get(source), || row.iter().flatten().copied());
            assert_eq!(
                (given.reached, given.max),
                (finite().count() as u64, model.weight(finite().max().unwrap()))
            );
            assert_eq!(given.sum.to_string(), model.weight(finite().sum()).to_string(), "{method:?}");
            let to_others = finite().sum::<i128>() - row[position].unwrap();
            let closeness = (given.reached - 1) as f64 / model.weight(to_others).to_f64();
            assert_eq!(given.closeness, (to_others > 0).then_some(closeness));
        }
    }
}

fn check_cases(cases: u64, every_node: bool, settings: impl Fn(&mut Rng) -> Settings) -> Used {
    let mut used = Used::default();
    for seed in 0..cases {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let settings = settings(&mut rng);
        let model = Model::random(&mut rng, &settings);
        let nodes = model.expression.root().subtree().rev().take(if every_node { usize::MAX } else { 1 });
        nodes.for_each(|node| check_methods(&model, node, &mut used));
    }
    used
}

#[test]
fn twins_are_told_apart_by_weights_and_by_increments() {
    let settings = |rng: &mut Rng| Settings {
        weights: vec![2, 2, 2, 3],
        edge_weights: if rng.bool() { vec![1, 1, 1, 4] } else { Vec::new() },
        increments: 0.2,
        most_children: 12,
        ..Settings::varied(rng, 24)
    };
    check_cases(600, true, settings);

    let classes = |yaml: &str| {
        let expression = graphexpr::Instance::parse(yaml).unwrap().expression;
        let Ok(Paths::Shortest(paths)) = ShortestPaths::of(expression.root(), &Progress::new()) else {
            panic!()
        };
        AllPairs::for_summaries(&paths).class_count()
    };
    assert_eq!(
        classes("{weights: {d: 5}, expression: {inc: x, neighbors: [a], of: {join: [a, b, c, d]}}}"),
        4
    );
    assert_eq!(
        classes("expression: {union: [a, {union: [b, {independent: 9, prefix: v}]}, {join: [c, d]}]}"),
        2
    );
    assert_eq!(
        classes("expression: {inc: x, neighbors: {a: 1, b: 1, c: 2}, of: {union: [a, b, c, d, e]}}"),
        4
    );
    assert_eq!(classes("{directed: true, expression: {order: [a, b, c]}}"), 3);
}

#[test]
fn every_method_is_right_at_every_node() {
    let used = check_cases(2400, true, |rng| Settings::varied(rng, 18));
    assert!(used.as_flattened().iter().all(|&count| count > 1000), "{used:?}");
}

#[test]
fn every_method_is_right_across_batches_of_sources() {
    let used = check_cases(48, false, |rng| {
        let (weights, edge_weights) = match rng.u8(..4) {
            0 => (vec![3], vec![]),
            1 => ((-1..150).collect(), vec![]),
            2 => (vec![0], vec![1]),
            _ => ((2..9).collect(), (-2..400).collect()),
        };
        let density = [0.004, 0.02, 0.3][rng.usize(..3)];
        Settings {
            vertices: rng.usize(250..300),
            weights,
            edge_weights,
            density,
            increments: 0.3,
            ..Settings::varied(rng, 0)
        }
    });
    // An expression of this size is never that of a table, so `groups.rs` sees to that method.
    let counts = used.iter().flat_map(|counts| Method::ALL.into_iter().zip(counts));
    assert!(
        counts.filter(|&(method, _)| method != Method::GroupBfs).all(|(_, &count)| count >= 5),
        "{used:?}"
    );
}

/// The weights sweep from far inside each width's range to beyond it, so that some cases have
/// the largest distances for which a width is still chosen.
#[test]
fn every_width_is_right_up_to_the_edge_of_its_range() {
    let used = check_cases(14_000, false, |rng| {
        let edge = [i16::MAX.into(), i32::MAX.into(), i64::MAX.into(), 10i128.pow(28) - 1][rng.usize(..4)];
        let top = edge / rng.i128(1..=60);
        let mut draw = |kinds: u8| match rng.u8(..kinds) {
            0 => vec![top],
            1 => vec![-top],
            2 => vec![-top, top, top, top - 1, 0],
            3 => vec![-top / 2, 1, top, top],
            _ => vec![1],
        };
        let (weights, edge_weights) = if top % 2 == 0 { (draw(4), vec![]) } else { (draw(6), draw(5)) };
        Settings { weights, edge_weights, ..Settings::varied(rng, 10) }
    });
    assert!(used.as_flattened().iter().all(|&count| count > 100), "{used:?}");
}

#[test]
fn with_equal_negative_weights_the_longest_path_is_the_shortest() {
    let mut builder = Builder::directed();
    let names = ["a", "b", "c", "d"];
    let vertices = names.map(|name| builder.vertex(name));
    names.iter().for_each(|name| builder.set_weight(name, Weight::from(-2)));
    let root = builder.order(vertices);
    let expression = builder.finish(root).unwrap();
    let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &Progress::new()).unwrap() else {
        panic!("acyclic")
    };
    assert!(AllPairs::by(Method::MultiSourceBfs, &paths).is_none());
    let summary = paths.summary(&Progress::new()).unwrap();
    assert_eq!((summary.min, summary.sum.to_string()), (Some(Weight::from(-8)), "-40".into()));
}

/// The summary, and what the work last said of itself.
fn by_bellman_ford(paths: &ShortestPaths<'_>) -> (Summary, String) {
    let progress = Progress::new();
    let summary = AllPairs::by(Method::MultiSourceBellmanFord, paths).unwrap().summary(&progress).unwrap();
    (summary, progress.task())
}

/// Each weight is modest, so sweeps try 16 bits, and the distances end on either side of that edge.
#[test]
fn narrow_sweeps_notice_their_own_overflow() {
    let mut widened = Vec::new();
    for last in 0..8 {
        let mut builder = Builder::undirected();
        let names = ["a", "b", "c", "d", "e"];
        let modules = names.map(|name| (name, builder.vertex(name)));
        let root = builder.substitution(modules, names.iter().zip(&names[1..]));
        names.iter().for_each(|name| builder.set_weight(name, Weight::from(8190)));
        builder.set_weight("e", Weight::from(last + 3));
        let expression = builder.finish(root).unwrap();
        let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &Progress::new()).unwrap() else {
            panic!("positive")
        };
        let (summary, task) = by_bellman_ford(&paths);
        widened.push(task.contains("wider integers"));
        assert_eq!((summary.reachable_pairs, summary.max), (25, Some(Weight::from(4 * 8190 + last + 3))));
    }
    assert!(widened.contains(&true), "{widened:?}");
}

/// A path whose vertices a hub makes all equally near, in an order that every sweep works against.
#[test]
fn searches_take_over_where_sweeps_settle_slowly() {
    const LENGTH: usize = 1500;
    let mut builder = Builder::directed();
    let names: Vec<String> = (0..LENGTH).map(|index| format!("v{index}")).collect();
    let modules: Vec<_> = names.iter().map(|name| (name, builder.vertex(name))).collect();
    let mut winding: Vec<&String> = names.iter().collect();
    Rng::with_seed(0).shuffle(&mut winding);
    let path = builder.substitution(modules, winding.iter().zip(&winding[1..]));
    let root = builder.increment("hub", &names, path);
    builder.set_weight("hub", Weight::from(100_000));
    let expression = builder.finish(root).unwrap();
    let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &Progress::new()).unwrap() else {
        panic!("positive")
    };

    // Along the path, back through the hub, and to, from and at the hub.
    let n = LENGTH as u64;
    let sum = n * (n + 1) * (n + 2) / 6 + n * (n - 1) / 2 * 100_002 + 2 * n * 100_001 + 100_000;
    let (summary, task) = by_bellman_ford(&paths);
    assert_eq!(summary.sum.to_string(), sum.to_string());
    assert!(task.contains("Dijkstra"), "{task}");
}

#[test]
fn stopped_work_gives_no_summary() {
    let mut builder = Builder::undirected();
    let root = builder.clique(10, "k");
    let expression = builder.finish(root).unwrap();
    let progress = Progress::new();
    let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &progress).unwrap() else {
        panic!("positive")
    };
    progress.stop();
    assert_eq!(paths.summary(&progress), Err(Stopped));
}

/// Sources that reach little, in a graph of many strong components, some of them large.
#[test]
fn sweeps_agree_with_searches_where_few_pairs_have_a_path() {
    let mut rng = Rng::with_seed(9);
    for round in 0..12 {
        let mut builder = graphexpr::GraphBuilder::directed();
        for _ in 0..500 {
            let tail = rng.usize(5..400);
            let head =
                if rng.usize(..12) < round / 2 { tail - rng.usize(1..5) } else { tail + rng.usize(1..9) };
            let weight = if head < tail { 30 } else { rng.i64(-3..if round % 2 == 0 { 9 } else { 7000 }) };
            builder.weighted_edge(&tail.to_string(), &head.to_string(), weight.into());
        }
        let expression = graphexpr::Expression::from(builder.finish().unwrap());
        let Paths::Shortest(paths) = ShortestPaths::of(expression.root(), &Progress::new()).unwrap() else {
            panic!("going back costs more than going on can gain")
        };
        let by_searches = AllPairs::by(Method::Dijkstra, &paths).unwrap().summary(&Progress::new()).unwrap();
        assert_eq!(by_bellman_ford(&paths).0, by_searches, "round {round}");
    }
}
