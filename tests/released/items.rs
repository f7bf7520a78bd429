//! Every public item of that release, with its signature and its traits. This file builds and
//! passes against that release too.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::sync::Mutex;

use graphexpr::{
    Arcs, BuildError, Builder, Evaluator, Expression, Increment, InputError, Instance, NegativeCycle, Node,
    NodeId, Operation, Parameters, ParseWeightError, Path, Paths, Pattern, Problem, ProblemKind, Progress,
    Row, ShortestPaths, Stopped, Substitution, Summary, Syntax, Term, Total, VertexId, Weight,
    count_triangles,
};

/// Fails to build unless each type has these traits, and those that all of them have.
macro_rules! have {
    ($($type:ty),+ => $($bound:tt)+) => {
        const _: () = {
            const fn has<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + $($bound)+>() {}
            $(has::<$type>();)+
        };
    };
}

have!(Builder, Instance, Pattern => Clone);
have!(Expression, Progress => Clone + Default);
have!(Arcs<u8, u8>, Increment<'_>, Node<'_>, Row<'_>, Substitution<'_, String> => Copy);
have!(NegativeCycle, Path => Clone + Eq);
have!(Summary, Syntax => Copy + Eq);
have!(Operation, Term => Copy + Eq + Hash);
have!(NodeId, VertexId => Copy + Ord + Hash);
have!(Parameters => Copy + Default + Eq);
have!(ProblemKind => Copy + Default + Eq + Hash);
have!(Weight => Copy + Ord + Hash + Display + From<i64> + FromStr<Err = ParseWeightError>);
have!(Total => Copy + Eq + Display);
have!(BuildError, InputError, ParseWeightError => Clone + Eq + Error);
have!(Stopped => Copy + Eq + Error);
have!(Evaluator<'_, Edges>, Paths<'_>, ShortestPaths<'_> => Sized);

/// Lists an iterator that must know its length and go both ways.
fn both_ways<T>(items: impl ExactSizeIterator<Item = T> + DoubleEndedIterator + Clone) -> Vec<T> {
    items.collect()
}

fn sized<T>(items: impl ExactSizeIterator<Item = T> + Clone) -> Vec<T> {
    items.collect()
}

fn cloneable<T>(items: impl Iterator<Item = T> + Clone) -> Vec<T> {
    items.collect()
}

/// 15 vertices and 17 arcs, by every operation. `x` has an arc to `a`, and `b` one to `x`.
fn every_operation() -> Expression {
    let mut builder: Builder = Builder::directed();
    let [a, b]: [Term; 2] = ["a", "b"].map(|name| builder.vertex(name));
    let order: Term = builder.order([a, b]);
    let x: Term =
        builder.increment_with_arcs("x", Arcs { heads: ["a"], tails: vec![String::from("b")] }, order);
    let (clique, apart): (Term, Term) = (builder.clique(2usize, "k"), builder.independent(2usize, "i"));
    let listed: Term = builder.substitution([("p", clique), ("q", apart)], [("p", "q")]);
    let key = builder.vertex("r");
    let pattern: Term = builder.increment("s", ["r"], key);
    let modules = [("r", builder.vertex("u")), ("s", builder.vertex("v"))];
    let deep: Term = builder.tree_depth_substitution(modules, pattern);
    let (copy, empty): (Term, Term) = (builder.prefixed("copy-", listed), builder.empty());
    let ends = ["y", "z"].map(|name| builder.vertex(name));
    let (pair, joined): (Term, Term) = (builder.union(ends), builder.join([copy, empty]));
    let root = builder.union([x, listed, deep, joined, pair]);
    let () = builder.set_label(x, "The triangle");
    let () = builder.set_weight("a", Weight::from(-1i64));
    let built: Result<Expression, BuildError> = builder.finish(root);
    built.unwrap()
}

#[test]
fn an_expression_is_built_and_looked_at() {
    let expression = every_operation();
    let [a, b, x]: [VertexId; 3] = ["a", "b", "x"].map(|name| expression.find(name).unwrap());
    let (root, home): (Node<'_>, Node<'_>) = (expression.root(), expression.home(x));
    assert_eq!((root.vertex_count(), root.edge_count()), (15usize, 17u64));
    assert_eq!((expression.name(a), expression.weight(a), a.index()), ("a", Weight::from(-1), 0usize));
    assert!(expression.is_directed() && expression.has_arc(a, b) && !expression.has_arc(b, a));

    let id: NodeId = expression.meeting_node(a, x).id();
    assert_eq!((id.index(), expression.node(id).vertex()), (3usize, Some(x)));
    assert_eq!((home.label(), home.parent().map(Node::id)), (Some("The triangle"), Some(root.id())));
    assert!(home.contains(b) && std::ptr::eq(home.expression(), &expression));
    assert_eq!(both_ways(home.vertices()), [a, b, x]);
    assert_eq!(cloneable::<(VertexId, VertexId)>(home.edges()).len(), 3);
    let Increment { vertex, heads, tails, .. } = home.increment().unwrap();
    assert_eq!((vertex, heads, tails), (x, &[a][..], &[b][..]));

    let operations: Vec<Operation> = both_ways(root.subtree()).into_iter().map(Node::operation).collect();
    use Operation::{Empty, Join, Order, Union, Vertex};
    let all = [Empty, Vertex, Union, Join, Order, Operation::Increment, Operation::Substitution];
    assert!(all.iter().all(|operation| operations.contains(operation)));

    let children: Vec<Node<'_>> = both_ways(root.children());
    let [listed, deep]: [&Pattern; 2] = [1, 2].map(|position| children[position].pattern().unwrap());
    assert_eq!((listed.vertex_count(), listed.key(1usize)), (2usize, "q"));
    let inner: Option<&Expression> = deep.tree_depth_expression();
    assert_eq!(inner.unwrap().parameters().tree_depth, Some(2usize));
    let Parameters { k, h, l, tree_depth, has_order, .. } = expression.parameters();
    assert_eq!((k, h, l, tree_depth, has_order), (1usize, 2usize, 2usize, None, true));

    let mut builder = Builder::undirected();
    let root = builder.order([]);
    assert!(builder.finish(root).is_err());
}

/// Counts vertices and arcs with only the routines that a problem must have.
#[derive(Debug)]
struct Edges;

type Counts = (usize, usize);

impl Problem for Edges {
    type Value = Counts;

    fn empty(&mut self) -> Counts {
        (0, 0)
    }

    fn vertex(&mut self, _: Node<'_>, _: VertexId) -> Counts {
        (1, 0)
    }

    fn increment(&mut self, _: Node<'_>, new: Increment<'_>, below: &Counts) -> Counts {
        (below.0 + 1, below.1 + new.heads.len() + new.tails.len())
    }

    fn substitution(&mut self, all: Substitution<'_, Counts>) -> Counts {
        let within: usize = sized::<&Counts>(all.values()).iter().map(|counts| counts.1).sum();
        let pairs: Vec<(usize, usize)> = cloneable(all.edges());
        let between: usize = pairs.iter().map(|&(i, j)| all.value(i).0 * all.value(j).0).sum();
        (all.node().vertex_count(), within + between)
    }
}

/// Writes down which of the optional routines are called.
struct Calls(String);

impl Problem for Calls {
    type Value = ();

    fn empty(&mut self) {}

    fn vertex(&mut self, _: Node<'_>, _: VertexId) {}

    fn increment(&mut self, _: Node<'_>, _: Increment<'_>, (): &()) {}

    fn substitution(&mut self, _: Substitution<'_, ()>) {
        self.0.push('s');
    }

    fn tree_depth_substitution(&mut self, _: Substitution<'_, ()>) {
        self.0.push('t');
    }

    fn union(&mut self, _: Substitution<'_, ()>) {
        self.0.push('u');
    }

    fn join(&mut self, _: Substitution<'_, ()>) {
        self.0.push('j');
    }

    fn order(&mut self, _: Substitution<'_, ()>) {
        self.0.push('o');
    }
}

#[test]
fn a_problem_of_ones_own_is_evaluated() {
    let expression = every_operation();
    let mut evaluator: Evaluator<'_, Edges> = Evaluator::new(expression.root(), Edges);
    let first: Node<'_> = evaluator.step().unwrap();
    assert_eq!((evaluator.value(first), evaluator.value(expression.root())), (Some(&(1, 0)), None));
    assert_eq!(evaluator.finish(), (15, 17));

    let mut evaluator = Evaluator::new(expression.root(), Calls(String::new()));
    while evaluator.step().is_some() {}
    assert_eq!(evaluator.problem().0, "ojustjusjuu");
}

#[test]
fn the_three_problems_are_solved() {
    let (expression, progress) = (every_operation(), Progress::new());
    let [a, b, x] = ["a", "b", "x"].map(|name| expression.find(name).unwrap());
    assert_eq!(count_triangles(&expression, &progress), Ok::<u128, Stopped>(5));

    let found: Result<Paths<'_>, Stopped> = ShortestPaths::of(expression.home(x), &progress);
    let paths: ShortestPaths<'_> = match found.unwrap() {
        Paths::Shortest(paths) => paths,
        Paths::NegativeCycle(cycle) => panic!("{cycle:?}"),
    };
    let [minus_one, zero, one] = [-1, 0, 1].map(Weight::from);
    assert_eq!(paths.node().vertex(), Some(x));
    assert_eq!(paths.msp().map(|path: Path| (path.vertices, path.weight)), Some((vec![a], minus_one)));
    assert_eq!([paths.potential(b), paths.least_into(b), paths.least_out_of(x)], [minus_one, zero, zero]);
    assert_eq!(paths.path(a, x).map(|path: Path| path.vertices), Some(vec![a, b, x]));
    let row: Vec<Option<Weight>> = paths.row(a);
    assert_eq!(row, [minus_one, zero, one].map(Some));

    let rows = Mutex::new(Vec::new());
    let visit = |row: Row<'_>| rows.lock().unwrap().push((row.source(), row.get(x), sized(row.iter())));
    assert_eq!(paths.for_each_row(&progress, visit), Ok::<(), Stopped>(()));
    assert!(rows.into_inner().unwrap().contains(&(a, Some(one), row)));
    let summary: Result<Summary, Stopped> = paths.summary(&progress);
    let Summary { reachable_pairs, min, max, sum, .. } = summary.unwrap();
    let sum: Total = sum;
    assert_eq!(
        (reachable_pairs, min, max, sum.to_string()),
        (9u64, Some(minus_one), Some(Weight::from(2)), "6".into())
    );

    let debt = Instance::parse("weights: {a: -2}\nexpression: {join: [a, b]}").unwrap().expression;
    let Ok(Paths::NegativeCycle(NegativeCycle { vertices, weight, node, .. })) =
        ShortestPaths::of(debt.root(), &progress)
    else {
        panic!("no cycle");
    };
    let vertices: Vec<VertexId> = vertices;
    assert_eq!((vertices.len(), weight, node), (2, minus_one, debt.root().id()));
}

#[test]
fn work_is_watched_and_stopped() {
    let progress = Progress::new();
    assert_eq!((progress.task(), progress.fraction()), (String::new(), None::<f64>));
    progress.clone().stop();
    let huge = Instance::parse("expression: {clique: 100000, prefix: v}").unwrap().expression;
    assert_eq!(count_triangles(&huge, &progress), Err(Stopped));
}

#[test]
fn instances_are_read_and_written() {
    let mut instance: Instance = Instance::new(every_operation());
    (instance.name, instance.description) = (Some(String::from("All")), Some(String::from("of it")));
    instance.problem = ProblemKind::Distances;
    for syntax in [Syntax::Yaml, Syntax::Json] {
        let mut text = Vec::new();
        let written: io::Result<()> = instance.write(syntax, &mut text);
        written.unwrap();
        let read: Result<Instance, InputError> = Instance::parse(&String::from_utf8(text).unwrap());
        let Instance { name, description, problem, expression, .. } = read.unwrap();
        assert_eq!((&name, &description, problem), (&instance.name, &instance.description, instance.problem));
        assert_eq!(expression.root().edge_count(), 17);
    }
    let kinds = [ProblemKind::Triangles, ProblemKind::NegativeCycle, ProblemKind::Distances];
    let keywords: [&'static str; 3] = kinds.map(ProblemKind::keyword);
    assert_eq!((keywords, ProblemKind::default()), (["triangles", "negative-cycle", "distances"], kinds[0]));

    let opened: Result<Instance, InputError> = Instance::open(std::path::Path::new("sample:cocktail-party"));
    assert_eq!(opened.unwrap().expression.root().vertex_count(), 7);
    let error = Instance::parse("expression:\n  jion: [a, b]").unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(2usize), Some(3usize)));
    assert!(str::contains(error.message(), "jion"));
}

#[test]
fn weights_are_exact() {
    let tenth: Weight = "0.1".parse().unwrap();
    let rest: Option<Weight> = tenth.checked_sub(Weight::ONE);
    assert_eq!(rest.map(|rest| (rest.is_negative(), rest.to_f64())), Some((true, -0.9f64)));
    assert_eq!(tenth.checked_add(Weight::ZERO).map(|sum| sum.to_string()).as_deref(), Some("0.1"));
    assert!("a tenth".parse::<Weight>().is_err());
}
