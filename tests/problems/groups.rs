//! Patterns that are given by groups, at sizes that the random models do not reach.

use fastrand::Rng;
use graphexpr::internal::problems::{Expanded, Problems, Query};
use graphexpr::{
    Builder, Expression, Instance, Paths, Progress, ReadOptions, ShortestPaths, count_triangles,
    heaviest_clique, local_triangles, maximum_matching,
};

/// Every problem, with its values for each vertex, against its textbook method on the expanded graph.
fn assert_verified(expression: &Expression, seed: u64) {
    let (progress, query) = (Progress::new(), Query { per_vertex: true, ..Query::default() });
    for problem in Problems::default().all() {
        let solution = problem.solve(expression, &query, &progress).unwrap();
        let is_verified = solution.verify(&Expanded::new(expression, &progress), &progress).unwrap();
        assert!(is_verified, "{} at seed {seed}", problem.about().keyword);
    }
}

fn random_groups(rng: &mut Rng, keys: usize) -> Vec<Vec<usize>> {
    let (count, largest) = (rng.usize(..=keys), [3, 4, keys / 3 + 2][rng.usize(..3)]);
    (0..count).map(|_| (0..rng.usize(..=largest)).map(|_| rng.usize(..keys)).collect()).collect()
}

#[test]
fn groups_of_unlike_modules_under_increments_are_verified() {
    for seed in 0..400 {
        let (mut rng, mut builder) = (Rng::with_seed(seed), Builder::undirected());
        let (keys, largest) = [(5, 9), (12, 5), (30, 3), (60, 1)][rng.usize(..4)];
        let mut module = |i: usize| {
            let clique = if rng.bool() { rng.usize(..largest) } else { 0 };
            let parts = [
                builder.vertex(&format!("v{i}")),
                builder.clique(clique, &format!("k{i}-")),
                builder.independent(rng.usize(..largest - clique), &format!("s{i}-")),
            ];
            (i.to_string(), builder.union(parts))
        };
        let modules: Vec<_> = (0..keys).map(&mut module).collect();
        let groups = random_groups(&mut rng, keys).into_iter().enumerate();
        let groups =
            groups.map(|(number, keys)| (number.to_string(), keys.into_iter().map(|key| key.to_string())));
        let mut root = builder.group_substitution(modules, groups);
        for i in keys..keys + rng.usize(..9) {
            let share = [0.05, 0.9][rng.usize(..2)];
            root = builder.increment(
                &format!("v{i}"),
                (0..i).filter(|_| rng.f64() < share).map(|j| format!("v{j}")),
                root,
            );
        }
        assert_verified(&builder.finish(root).unwrap(), seed);
    }
}

#[test]
fn a_table_gives_the_graph_of_its_shared_groups_and_every_answer_on_it() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let members = if seed % 50 == 0 { 320 } else { rng.usize(1..40) };
        let mut groups = random_groups(&mut rng, members);
        groups.iter_mut().for_each(|group| group.truncate(12));
        let rows = groups
            .iter()
            .enumerate()
            .flat_map(|(g, group)| group.iter().map(move |m| format!("m{m},g{g}\n")));
        let text = format!("member,group\n{}", rows.collect::<String>());
        let (least, most, is_weighed) =
            (*rng.choice(&[1, 1, 1, 2]).unwrap(), rng.usize(3..20), rng.u8(..4) == 0);
        let options = ReadOptions::new().groups().min_shared(least).max_group(most);
        let options = if is_weighed { options.edge_weights() } else { options.hops() };
        let expression =
            Instance::read("t.csv", text.as_bytes(), &options, &Progress::new()).unwrap().0.expression;

        groups.iter_mut().for_each(|group| (group.sort_unstable(), group.dedup()).1);
        let present: Vec<usize> =
            (0..members).filter(|m| groups.iter().any(|group| group.contains(m))).collect();
        assert_eq!(expression.root().vertex_count(), present.len());
        for (&a, &b) in
            present.iter().flat_map(|a| present.iter().map(move |b| (a, b))).filter(|(a, b)| a < b)
        {
            let holds_both =
                |&g: &usize| groups[g].len() <= most && groups[g].contains(&a) && groups[g].contains(&b);
            let shared: Vec<String> = (0..groups.len()).filter(holds_both).map(|g| format!("g{g}")).collect();
            let [u, v] = [a, b].map(|member| expression.find(&format!("m{member}")).unwrap());
            let weight = if is_weighed { shared.len() as i64 } else { 1 };
            assert_eq!(expression.edge_weight(u, v), (shared.len() >= least as usize).then(|| weight.into()));
            assert_eq!(
                expression.edge_group(u, v),
                shared.first().filter(|_| expression.has_arc(u, v)).map(String::as_str)
            );
        }
        assert_verified(&expression, seed);
    }
}

/// Edge by edge, these would not end.
#[test]
fn two_overlapping_groups_of_many_keys_are_solved_by_their_numbers() {
    const HALF: u128 = 60_000;
    let (mut builder, progress) = (Builder::undirected(), Progress::new());
    let names: Vec<String> = (0..=2 * HALF).map(|key| key.to_string()).collect();
    let modules: Vec<_> = names.iter().map(|name| (name, builder.vertex(name))).collect();
    let groups = [("left", &names[..=HALF as usize]), ("right", &names[HALF as usize..])];
    let root = builder.group_substitution(modules, groups);
    let expression = builder.finish(root).unwrap();
    let [first, middle, last] = [0, HALF, 2 * HALF].map(|key| expression.find(&key.to_string()).unwrap());

    assert_eq!(u128::from(expression.root().edge_count()), HALF * (HALF + 1));
    assert_eq!(count_triangles(&expression, &progress), Ok((HALF + 1) * HALF * (HALF - 1) / 3));
    assert_eq!(
        u128::from(local_triangles(&expression, &progress).unwrap()[middle.index()].triangles),
        HALF * (HALF - 1)
    );
    assert_eq!(maximum_matching(&expression, &progress).unwrap().size() as u128, HALF);
    let clique = heaviest_clique(&expression, &progress);
    assert_eq!((clique.vertices.len() as u128, clique.is_exact), (HALF + 1, true));
    let Ok(Paths::Shortest(paths)) = ShortestPaths::of(expression.root(), &progress) else { panic!() };
    assert_eq!(paths.path(first, last).unwrap().vertices, [first, middle, last]);
}
