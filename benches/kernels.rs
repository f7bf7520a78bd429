//! The kernels, and each problem on generated instances: `cargo bench --bench kernels`.
// Criterion's macro makes a public function.
#![allow(missing_docs)]

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use graphexpr::internal::generate::{Recipe, WeightMix};
use graphexpr::internal::graph::cell::{Cell, relax};
use graphexpr::internal::graph::{Adjacency, bellman_ford, triangles};
use graphexpr::internal::problems::distances::{AllPairs, Method};
use graphexpr::internal::simd::vectorized;
use graphexpr::{Expression, Instance, Paths, Progress, ShortestPaths, Syntax, count_triangles};

fn structured(vertices: usize, weights: WeightMix) -> Expression {
    Recipe { vertices, k: 5, h: 8, l: 0, directed: true, density: 0.5, weights, seed: 25 }.build().unwrap()
}

fn shortest(expression: &Expression) -> ShortestPaths<'_> {
    match ShortestPaths::of(expression.root(), &Progress::new()).unwrap() {
        Paths::Shortest(paths) => paths,
        Paths::NegativeCycle(_) => unreachable!("generated instances have none"),
    }
}

fn relax_in<C: Cell>(criterion: &mut Criterion) {
    let vector: Vec<C> = (0..3000).map(C::narrowed).collect();
    let (mut row, scalar) = (vec![C::INFINITE; vector.len()], C::narrowed(-7));
    let mut group = criterion.benchmark_group(format!("relax 3000 cells/{}", std::any::type_name::<C>()));
    group.bench_function("portable", |bencher| bencher.iter(|| relax(black_box(&mut row), scalar, &vector)));
    group.bench_function("vectorized", |bencher| {
        bencher.iter(|| {
            vectorized(
                #[inline(always)]
                || relax(black_box(&mut row), scalar, &vector),
            );
        });
    });
}

/// All rows of a structured graph on one thread, beside filling as many cells.
fn rows(criterion: &mut Criterion) {
    const VERTICES: usize = 3000;
    let expression = structured(VERTICES, WeightMix::Negative);
    let paths = shortest(&expression);
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let mut group = criterion.benchmark_group("rows of 3000 vertices");
    group.bench_function("produce", |bencher| {
        bencher
            .iter(|| one_thread.install(|| paths.for_each_row(&Progress::new(), |row| _ = black_box(row))));
    });
    // The rows of this instance are 16 bits wide.
    group.bench_function("fill a fresh matrix", |bencher| {
        bencher.iter(|| {
            // The allocator would hand a smaller block out again, with its pages already touched.
            let mut cells = Vec::with_capacity(32 << 20);
            cells.resize(VERTICES * VERTICES, black_box(1i16));
            cells
        });
    });
    let mut used = vec![0i16; VERTICES * VERTICES];
    group.bench_function("fill a used matrix", |bencher| {
        bencher.iter(|| black_box(&mut used).fill(black_box(1)))
    });
}

fn methods(criterion: &mut Criterion) {
    let expression = structured(1000, WeightMix::Unit);
    let paths = shortest(&expression);
    let mut group = criterion.benchmark_group("summary of 1000 vertices");
    for method in Method::ALL {
        let pairs = AllPairs::by(method, &paths).unwrap();
        group.bench_function(format!("{method:?}"), |bencher| {
            bencher.iter(|| pairs.summary(&Progress::new()))
        });
    }
}

fn general_methods(criterion: &mut Criterion) {
    let mut rng = fastrand::Rng::with_seed(0);
    for (name, vertices) in [("sparse", 20_000), ("dense", 1000)] {
        let pairs: Vec<(u32, u32)> =
            (0..200_000).map(|_| (rng.u32(..vertices), rng.u32(..vertices))).collect();
        let edges = Adjacency::from_edges(vertices as usize, pairs.iter().copied());
        let sizes = vec![1; vertices as usize];
        criterion.bench_function(&format!("triangles/{name}"), |bencher| {
            bencher.iter(|| {
                triangles::weighted_count(&triangles::oriented_by_degree(&edges), &sizes, &Progress::new())
            });
        });
        let acyclic = edges.filtered(|tail, head| tail < head);
        let weights: Vec<i128> = sizes.iter().map(|_| rng.i128(-10..50)).collect();
        criterion.bench_function(&format!("labels/{name}"), |bencher| {
            bencher.iter(|| bellman_ford::in_values(&acyclic, &weights, weights.clone(), &Progress::new()))
        });
    }
}

fn whole_instances(criterion: &mut Criterion) {
    let instance = Instance::new(structured(20_000, WeightMix::Negative));
    let mut group = criterion.benchmark_group("20000 vertices");
    group.sample_size(20);
    for syntax in [Syntax::Json, Syntax::Yaml] {
        let mut bytes = Vec::new();
        instance.write(syntax, &mut bytes).unwrap();
        let text = String::from_utf8(bytes).unwrap();
        group.bench_function(BenchmarkId::new("read", format!("{syntax:?}")), |bencher| {
            bencher.iter(|| Instance::parse(&text))
        });
    }
    group.bench_function("triangles", |bencher| {
        bencher.iter(|| count_triangles(&instance.expression, &Progress::new()))
    });
    group.bench_function("negative cycle", |bencher| bencher.iter(|| shortest(&instance.expression)));
}

criterion_group!(
    kernels,
    relax_in::<i16>,
    relax_in::<i32>,
    relax_in::<i64>,
    relax_in::<i128>,
    rows,
    methods,
    general_methods,
    whole_instances
);
criterion_main!(kernels);
