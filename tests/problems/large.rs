//! Expressions too wide or too deep for recursion or for quadratic work.

use graphexpr::{
    Arcs, Builder, Expression, Instance, Paths, Progress, ShortestPaths, Syntax, Term, Weight,
    count_triangles,
};

const DEPTH: usize = 100_000;

fn shortest(expression: &Expression) -> ShortestPaths<'_> {
    match ShortestPaths::of(expression.root(), &Progress::new()).unwrap() {
        Paths::Shortest(paths) => paths,
        Paths::NegativeCycle(cycle) => panic!("{cycle:?}"),
    }
}

fn triangles(expression: &Expression) -> u128 {
    count_triangles(expression, &Progress::new()).unwrap()
}

fn triples(n: u128) -> u128 {
    n * (n - 1) * (n - 2) / 6
}

/// `DEPTH` vertices, each wrapped round those before it.
fn nested(weight: impl Fn(usize) -> i64, wrap: impl Fn(&mut Builder, usize, Term) -> Term) -> Expression {
    let mut builder = Builder::directed();
    let innermost = builder.vertex("v0");
    let root = (1..DEPTH).fold(innermost, |inner, index| wrap(&mut builder, index, inner));
    (0..DEPTH).for_each(|index| builder.set_weight(&format!("v{index}"), weight(index).into()));
    builder.finish(root).unwrap()
}

fn beside(builder: &mut Builder, index: usize, inner: Term) -> [Term; 2] {
    [builder.vertex(&format!("v{index}")), inner]
}

#[test]
fn a_clique_of_five_million_has_more_triangles_than_64_bits_hold() {
    let text = "expression: {inc: x, weight: -1, neighbors: [k1, k2, k3], of: {clique: 5000000, prefix: k}}";
    let expression = Instance::parse(text).unwrap().expression;
    assert_eq!(triangles(&expression), 20_833_320_833_335_000_003);
    let [x, last] = ["x", "k5000000"].map(|name| expression.find(name).unwrap());
    let path = shortest(&expression).path(last, x).unwrap();
    assert_eq!((path.vertices.len(), path.weight), (3, Weight::ONE));
}

#[test]
fn deep_unions_joins_and_orders() {
    let unions = nested(
        |_| -1,
        |builder, index, inner| {
            let children = beside(builder, index, inner);
            builder.union(children)
        },
    );
    assert_eq!((triangles(&unions), shortest(&unions).msp().unwrap().weight), (0, Weight::from(-1)));

    let joins = nested(
        |index| if index == 0 { -2 } else { 2 },
        |builder, index, inner| {
            let children = beside(builder, index, inner);
            builder.join(children)
        },
    );
    assert_eq!(
        (triangles(&joins), shortest(&joins).msp().unwrap().weight),
        (triples(DEPTH as u128), Weight::from(-2))
    );

    // Each new vertex comes first, so it lowers the potential of every other.
    let orders = nested(
        |_| -1,
        |builder, index, inner| {
            let children = beside(builder, index, inner);
            builder.order(children)
        },
    );
    let msp = shortest(&orders).msp().unwrap();
    assert_eq!(
        (triangles(&orders), msp.vertices.len(), msp.weight),
        (triples(DEPTH as u128), DEPTH, Weight::from(-(DEPTH as i64)))
    );

    for syntax in [Syntax::Yaml, Syntax::Json] {
        let mut text = Vec::new();
        Instance::new(orders.clone()).write(syntax, &mut text).unwrap();
        let reread = Instance::parse(str::from_utf8(&text).unwrap()).unwrap().expression;
        assert_eq!(shortest(&reread).msp(), Some(msp.clone()));
    }
}

#[test]
fn a_deep_fan_of_increments_reaches_the_bottom_each_time() {
    let fan = nested(
        |_| 1,
        |builder, index, inner| {
            builder.increment(&format!("v{index}"), ["v0", &format!("v{}", index - 1)], inner)
        },
    );
    assert_eq!(triangles(&fan), DEPTH as u128 - 2);
}

/// Step by step, every increment would lower every in-value below it.
#[test]
fn the_general_method_takes_over_from_a_deep_negative_chain() {
    let chain = |closed: bool| {
        nested(
            |_| -1,
            move |builder, index, inner| {
                let tails = (closed && index == DEPTH - 1).then_some("v0");
                builder.increment_with_arcs(
                    &format!("v{index}"),
                    Arcs { heads: [format!("v{}", index - 1)], tails },
                    inner,
                )
            },
        )
    };
    let open = chain(false);
    let paths = shortest(&open);
    assert_eq!(paths.msp().unwrap().vertices.len(), DEPTH);
    assert_eq!(paths.potential(open.find("v0").unwrap()), Weight::from(1 - DEPTH as i64));

    let ring = chain(true);
    let Paths::NegativeCycle(cycle) = ShortestPaths::of(ring.root(), &Progress::new()).unwrap() else {
        panic!("the chain is closed")
    };
    assert_eq!((cycle.vertices.len(), cycle.weight), (DEPTH, Weight::from(-(DEPTH as i64))));
}

#[test]
fn verifying_a_chain_of_negative_vertices_takes_a_few_passes_and_a_longer_search_is_refused() {
    use graphexpr::internal::problems::{Expanded, Problems, Query};

    const LENGTH: u64 = 3000;
    let verify = |both_ways: bool, most_steps: u64| {
        let mut builder = graphexpr::GraphBuilder::directed();
        let mut names: Vec<String> = (0..LENGTH).map(|number| number.to_string()).collect();
        names.iter().for_each(|name| builder.vertex(name));
        fastrand::Rng::with_seed(1).shuffle(&mut names);
        for (tail, head) in names.iter().zip(&names[1..]) {
            builder.edge(tail, head);
            builder.set_weight(tail, (-1).into());
            if both_ways {
                builder.weighted_edge(head, tail, 9.into());
            }
        }
        let (expression, progress) =
            (graphexpr::Expression::from(builder.finish().unwrap()), Progress::new());
        let problem = Problems::default().named("negative-cycle").unwrap();
        let solution = problem.solve(&expression, &Query::default(), &progress).unwrap();
        solution.verify(&Expanded::new(&expression, &progress).allowing(most_steps), &progress)
    };
    assert!(verify(false, 2 * LENGTH).unwrap());
    assert!(verify(true, 12 * LENGTH).unwrap());
    assert!(verify(true, 2 * LENGTH).unwrap_err().to_string().contains("past the limit of 6,000 steps"));
}

/// A long `clique` or `independent` keeps one record, one weight and no index for all its vertices.
#[test]
fn a_run_of_vertices_is_the_same_as_its_vertices_written_out() {
    let sets = [
        ("clique", "join", 1024, "a", 3),
        ("independent", "union", 1023, "b", 1),
        ("independent", "union", 2500, "c", 2),
    ];
    let [short, long] = [true, false].map(|is_short| {
        let [a, b, c] = sets.map(|(set, operation, count, prefix, weight)| {
            let vertices: Vec<_> = (1..=count).map(|i| format!("{{vertex: {prefix}{i}, weight: {weight}}}")).collect();
            match is_short {
                true => format!("{{{set}: {count}, prefix: {prefix}, weight: {weight}}}"),
                false => format!("{{{operation}: [{}]}}", vertices.join(", ")),
            }
        });
        let below = format!("{{union: [y, {{join: [{a}, {b}]}}, {{join: [z, {c}]}}]}}");
        let text = format!("weights: {{a1024: -1, c1: 0.5, c77: 9}}\nexpression: {{inc: x, neighbors: [a7, a1024, c2500], of: {below}}}");
        Instance::parse(&text).unwrap().expression
    });
    let facts = |expression: &Expression| -> Vec<_> {
        let of_node = |node: graphexpr::Node<'_>| {
            let vertex = node.vertex().map(|vertex| {
                let name = expression.name(vertex);
                (
                    name.to_owned(),
                    expression.weight(vertex),
                    expression.find(name),
                    expression.home(vertex).id(),
                )
            });
            let children: Vec<_> = node.children().map(|child| child.id()).collect();
            (
                node.operation(),
                node.parent().map(|parent| parent.id()),
                children,
                node.vertex_count(),
                node.edge_count(),
                vertex,
            )
        };
        expression.root().subtree().map(of_node).collect()
    };
    assert!(facts(&short) == facts(&long));
    assert_eq!(triangles(&short), triangles(&long));
    let source = short.find("b5").unwrap();
    assert_eq!(shortest(&short).row(source), shortest(&long).row(source));
}
