//! Tests of the outline, against a plain list of rows that is built by recursion, and of `matching_node`.

use std::collections::BTreeSet;

use super::{Outline, Row, RowId, indents, matching_node};
use crate::expr::{Builder, Expression, Node};
use crate::formats::instance::Instance;
use crate::generate::{Recipe, WeightMix};

fn random_expression(seed: u64) -> Expression {
    if seed.is_multiple_of(2) {
        let recipe = Recipe {
            vertices: 30,
            k: 3,
            h: 4,
            l: 3,
            directed: true,
            density: 0.5,
            weights: WeightMix::Unit,
            seed,
        };
        return recipe.build().unwrap();
    }
    // Runs of increments of many lengths, on nothing, on a vertex or on a union, and in patterns too.
    fn written(rng: &mut fastrand::Rng, names: &mut Vec<String>, depth: u32, is_pattern: bool) -> String {
        let fresh = |names: &mut Vec<String>| {
            names.push(format!("v{}", names.len()));
            names[names.len() - 1].clone()
        };
        let mut text = match rng.u8(..if depth == 0 { 2 } else { 6 }) {
            0 => fresh(names),
            1 => format!("{{inc: {}}}", fresh(names)),
            2 if !is_pattern => {
                let mut keys = Vec::new();
                let pattern = written(rng, &mut keys, 1, true);
                let modules: Vec<_> = keys.iter().map(|key| format!("{key}: {}", fresh(names))).collect();
                format!("{{subst: {{{}}}, pattern: {pattern}}}", modules.join(", "))
            }
            _ => format!(
                "{{union: [{}]}}",
                [(); 2].map(|()| written(rng, names, depth - 1, is_pattern)).join(", ")
            ),
        };
        (0..rng.u8(..7)).for_each(|_| text = format!("{{inc: {}, of: {text}}}", fresh(names)));
        text
    }
    let text = written(&mut fastrand::Rng::with_seed(seed), &mut Vec::new(), 3, false);
    Instance::parse(&format!("expression: {text}")).unwrap().expression
}

fn children(row: Row<'_>) -> Vec<Row<'_>> {
    let is_increment = |node: &Node<'_>| node.increment().is_some();
    let is_shown = |node: &Node<'_>| !node.is_implicit() || node.vertex_count() > 0;
    let of = |node| Row { node, is_list: false, ..row };
    let above =
        std::iter::successors(row.node.parent(), |node| node.parent()).take_while(is_increment).count();
    let run: Vec<_> = std::iter::successors(Some(row.node), |node| node.children().next())
        .take_while(is_increment)
        .collect();
    if row.is_list {
        return run.into_iter().map(of).collect();
    } else if !run.is_empty() && above + run.len() >= 4 {
        let base = Some(run[run.len() - 1].child(0)).filter(is_shown).map(of);
        let list = || Row { is_list: true, ..of(run[1]) };
        return if above > 0 { Vec::new() } else { [list()].into_iter().chain(base).collect() };
    }
    let pattern = row.node.tree_depth_pattern();
    let pattern = pattern.map(|inner| Row { host: Some(row.node), ..inner.root().into() });
    pattern.into_iter().chain(row.node.children().filter(is_shown).map(of)).collect()
}

fn flattened(row: Row<'_>, is_open: &impl Fn(RowId) -> bool) -> Vec<RowId> {
    let below =
        children(row).into_iter().filter(|_| is_open(row.id())).flat_map(|child| flattened(child, is_open));
    [row.id()].into_iter().chain(below).collect()
}

#[test]
fn the_window_is_a_stretch_of_the_flattened_tree() {
    for seed in 0..40 {
        let (expression, mut rng) = (random_expression(seed), fastrand::Rng::with_seed(seed));
        let root = Row::from(expression.root());
        let all = flattened(root, &|_| true);
        let mut outline = Outline::new(&expression, 0);
        outline.height = rng.usize(1..20);
        let (mut open, mut cursor) = (BTreeSet::from([root.id()]), root.id());
        for _ in 0..200 {
            let row = cursor.row(&expression);
            match rng.u8(..5) {
                0 => {
                    outline.fold(&expression);
                    flattened(row, &|_| true).iter().for_each(|row_id| _ = open.remove(row_id));
                }
                1 => {
                    outline.unfold(row);
                    open.insert(cursor);
                }
                2 => {
                    cursor = all[rng.usize(..all.len())];
                    outline.select(&expression, cursor);
                    open.extend(
                        std::iter::successors(cursor.row(&expression).parent(), |row| row.parent())
                            .map(Row::id),
                    );
                }
                _ => {
                    let (by, rows) = (
                        [-5, -1, 1, 5, i64::MIN, i64::MAX][rng.usize(..6)],
                        flattened(root, &|p| open.contains(&p)),
                    );
                    let at = rows.iter().position(|&row_id| row_id == cursor).unwrap();
                    cursor = rows[at.saturating_add_signed(by as isize).min(rows.len() - 1)];
                    outline.advance(&expression, by);
                }
            }
            let rows = flattened(root, &|row_id| open.contains(&row_id));
            let window: Vec<RowId> = outline.window(&expression).into_iter().map(Row::id).collect();
            assert_eq!(outline.cursor(), cursor, "seed {seed}");
            let shown = outline.window(&expression);
            let indents = indents(&shown, cursor, 4);
            for (row, own) in shown.iter().zip(&indents) {
                let parent = window.iter().position(|&row_id| Some(row_id) == row.parent().map(Row::id));
                let is_marked = |above: usize| own.beyond.is_ne() || indents[above].beyond.is_ne();
                assert!(parent.is_none_or(|above| own.columns > indents[above].columns || is_marked(above)));
                assert!(own.columns <= 4 && (row.id() != cursor || own.beyond.is_eq()));
            }
            assert!(window.contains(&cursor), "seed {seed}");
            assert!(
                rows.windows(outline.height.min(rows.len())).any(|stretch| stretch == window),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn in_an_unchanged_expression_every_node_is_its_own_counterpart() {
    for expression in (0..40).map(random_expression) {
        for node in expression.root().subtree() {
            assert_eq!(matching_node(node, &expression).map(|found| found.id()), Some(node.id()));
        }
    }
}

#[test]
fn a_node_is_found_again_after_vertices_were_added_round_it() {
    let build = |extra: &[&str]| {
        let mut builder = Builder::undirected();
        let mut parts: Vec<_> = extra.iter().map(|name| builder.vertex(name)).collect();
        parts.push(builder.clique(2 + extra.len(), "k"));
        parts.push(builder.vertex("z"));
        let root = builder.union(parts);
        builder.finish(root).unwrap()
    };
    let (old, new) = (build(&[]), build(&["a", "b"]));
    let clique = matching_node(old.root().child(0), &new).unwrap();
    assert_eq!((clique.keyword(), clique.vertex_count()), ("clique", 4));
    assert_eq!(matching_node(old.root(), &new).unwrap().id(), new.root().id());
}
