//! Tests each method of `Groups` against a plain matrix of how many groups each two keys share.

use super::*;
use crate::progress::Progress;

struct Case {
    groups: Groups,
    sizes: Vec<u32>,
    /// How many groups each two different keys share.
    shared: Vec<Vec<u32>>,
}

/// Most cases are small. A few have the several blocks, bit sets and threads of a large table.
fn cases() -> impl Iterator<Item = Case> {
    let mut rng = fastrand::Rng::with_seed(5);
    (0..300).map(move |round| {
        let count = if round % 100 == 0 { 1300 } else { rng.usize(..40) };
        let mut shared = vec![vec![0; count]; count];
        let (mut memberships, group_count) = (Vec::new(), rng.u32(..12) + count as u32 / 8);
        for group in 0..group_count {
            let share = if group < 4 { 0.6 * rng.f64() } else { rng.f64() * 6.0 / count as f64 };
            let keys: Vec<usize> = (0..count).filter(|_| rng.f64() < share).collect();
            for &key in &keys {
                keys.iter().for_each(|&other| shared[key][other] += u32::from(key != other));
                memberships
                    .extend(std::iter::repeat_n(Membership { key: key as u32, group }, rng.usize(1..3)));
            }
        }
        rng.shuffle(&mut memberships);
        let sizes = (0..count).map(|_| *rng.choice(&[1, 1, 1, 1, 0, 2, 77]).unwrap()).collect();
        Case { groups: Groups::new(count, group_count as usize, memberships.into_iter()), sizes, shared }
    })
}

impl Case {
    fn neighbors(&self, key: usize) -> Vec<usize> {
        (0..self.sizes.len()).filter(|&other| self.shared[key][other] > 0).collect()
    }
}

#[test]
fn neighbours_and_degrees_are_those_of_the_matrix() {
    for case in cases() {
        let sizes: Vec<u64> = case.sizes.iter().map(|&size| size.into()).collect();
        let degrees = case.groups.degrees(&sizes, &Progress::new()).unwrap();
        let edges = case.groups.list_edges();
        for (key, degree) in degrees.into_iter().enumerate() {
            let expected = case.neighbors(key);
            let size_from =
                |first| expected.iter().filter(|&&other| other >= first).map(|&other| sizes[other]).sum();
            assert_eq!(degree, Degree { all: size_from(0), later: size_from(key) });
            assert!(edges.heads(key as u32).iter().map(|&other| other as usize).eq(expected.iter().copied()));
            let is_adjacent = |&other: &usize| case.groups.shared_group(key as u32, other as u32).is_some();
            assert!((0..case.sizes.len()).filter(is_adjacent).eq(expected));
        }
    }
}

#[test]
fn triangles_are_those_of_the_matrix() {
    for case in cases() {
        let size = |key: usize| u64::from(case.sizes[key]);
        let at = |key: usize| {
            let near = case.neighbors(key);
            let row = |(i, &one): (usize, &usize)| {
                size(one)
                    * near[..i]
                        .iter()
                        .map(|&other| u64::from(case.shared[one][other] > 0) * size(other))
                        .sum::<u64>()
            };
            if size(key) > 0 { near.iter().enumerate().map(row).sum() } else { 0 }
        };
        let found = case.groups.triangles_at_each(&case.sizes, &Progress::new()).unwrap();
        let step = 1 + case.sizes.len() / 60;
        assert!((0..case.sizes.len()).step_by(step).all(|key| found[key] == at(key)));
        let corners: u64 = found.iter().enumerate().map(|(key, count)| size(key) * count).sum();
        assert_eq!(3 * case.groups.triangles(&case.sizes, &Progress::new()).unwrap(), u128::from(corners));
    }
}

#[test]
fn shared_groups_and_induced_graphs_are_those_of_the_matrix() {
    let mut rng = fastrand::Rng::with_seed(6);
    for case in cases() {
        let (least, keys) = (rng.u32(1..4), 0..case.sizes.len() as u32);
        let pairs = keys.clone().flat_map(|u| keys.clone().map(move |v| (u, v)));
        let shared = |u: u32, v: u32| case.shared[u as usize][v as usize];
        let kept: Vec<_> =
            pairs.filter(|&(u, v)| shared(u, v) >= least).map(|(u, v)| (u, v, shared(u, v).into())).collect();
        let list = |most| case.groups.list_shared(least, true, most, &Progress::new()).unwrap();
        assert!(list(kept.len() as u64 / 2).unwrap().weighted_arcs().eq(kept.iter().copied()));
        assert!(kept.is_empty() || list(kept.len() as u64 / 2 - 1) == Err(TooManyEdges));

        let mut some: Vec<u32> = keys.collect();
        rng.shuffle(&mut some);
        some.truncate(rng.usize(..20));
        let induced = case.groups.among(&some).list_edges();
        for ((i, &u), (j, &v)) in
            (0..).zip(&some).flat_map(|one| (0..).zip(&some).map(move |other| (one, other)))
        {
            assert_eq!(induced.has_arc(i, j), shared(u, v) > 0);
        }
    }
}
