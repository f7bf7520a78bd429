//! Formulas, against an evaluation on matrices.

use fastrand::Rng;
use graphexpr::{Expression, Operation};

/// A formula, and its graph with the vertices from left to right.
#[derive(Clone, Default)]
struct Written {
    text: String,
    arcs: Vec<Vec<bool>>,
    weights: Vec<i64>,
}

impl Written {
    fn new(text: String, weights: Vec<i64>, has_arc: impl Fn(usize, usize) -> bool) -> Self {
        let all = || 0..weights.len();
        Self {
            text,
            arcs: all().map(|u| all().map(|v| u != v && has_arc(u, v)).collect()).collect(),
            weights,
        }
    }

    fn substituted(text: String, parts: &[Self], has_arc: impl Fn(usize, usize) -> bool) -> Self {
        let homes =
            parts.iter().enumerate().flat_map(|(i, part)| (0..part.weights.len()).map(move |at| (i, at)));
        let (homes, weights): (Vec<_>, _) =
            (homes.collect(), parts.iter().flat_map(|part| part.weights.clone()).collect());
        Self::new(text, weights, |u, v| {
            let ((i, u), (j, v)) = (homes[u], homes[v]);
            if i == j { parts[i].arcs[u][v] } else { has_arc(i, j) }
        })
    }
}

struct Writer {
    rng: Rng,
    is_directed: bool,
    names: usize,
}

impl Writer {
    fn name(&mut self) -> String {
        self.names += 1;
        // Some of these are what unnamed vertices and copies would be called.
        let number = self.names;
        match self.rng.u8(..4) {
            0 => format!("v{number}"),
            1 => format!("n{}.2", number - 1),
            2 => format!("\"a \\\"{number}\""),
            _ => format!("n{number}"),
        }
    }

    fn leaf(&mut self, has_weights: bool) -> Written {
        let (size, weight) =
            (self.rng.usize(..5), if has_weights && self.rng.bool() { self.rng.i64(-3..4) } else { 1 });
        let weighed = if weight == 1 { String::new() } else { format!(":{weight}") };
        let family = |letter, size, has_edge: &dyn Fn(usize) -> bool| {
            Written::new(format!("{letter}{size}{weighed}"), vec![weight; size], |u, v| {
                has_edge(u.abs_diff(v))
            })
        };
        match self.rng.u8(..7) {
            0 => family('K', size, &|_| true),
            1 => family('I', size, &|_| false),
            2 => family('P', size, &|apart| apart == 1),
            3 => family('C', size + 3, &|apart| apart == 1 || apart == size + 2),
            4 => {
                let names: Vec<String> = (0..size).map(|_| self.name()).collect();
                let (mut items, mut arcs) = (names.clone(), Vec::new());
                for _ in 0..size {
                    let (u, v, is_arc) =
                        (self.rng.usize(..size), self.rng.usize(..size), self.is_directed && self.rng.bool());
                    if u != v {
                        items.push(format!("{}{}{}", names[u], if is_arc { "->" } else { "-" }, names[v]));
                        arcs.extend([(u, v), if is_arc { (u, v) } else { (v, u) }]);
                    }
                }
                Written::new(format!("{{{}}}", items.join(", ")), vec![1; size], |u, v| {
                    arcs.contains(&(u, v))
                })
            }
            _ => Written::new(self.name() + &weighed, vec![weight], |_, _| false),
        }
    }

    fn formula(&mut self, depth: usize, has_weights: bool) -> Written {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(has_weights) };
        let (first, count) = (self.formula(depth, has_weights), self.rng.usize(..3));
        let texts = |parts: &[Written], between| {
            parts.iter().map(|part| &*part.text).collect::<Vec<_>>().join(between)
        };
        match self.rng.u8(..7) {
            0 | 1 => {
                let parts: Vec<_> =
                    [first].into_iter().chain((0..count).map(|_| self.formula(depth, has_weights))).collect();
                let kind = self.rng.usize(..2 + usize::from(self.is_directed));
                let text = match self.rng.bool() {
                    true => format!("({})", texts(&parts, [" + ", "*", " > "][kind])),
                    false => format!("{}({})", ["union", "Join", "ORDER"][kind], texts(&parts, ", ")),
                };
                Written::substituted(text, &parts, |i, j| [false, true, i < j][kind])
            }
            2 => Written::substituted(format!("({count} {})", first.text), &vec![first; count], |_, _| false),
            3 => Written::new(format!("(~{})", first.text), first.weights, |u, v| !first.arcs[u][v]),
            4 => {
                let (size, has_arcs) = (first.weights.len(), self.is_directed && self.rng.bool());
                let mut some = || (0..size).filter(|_| self.rng.bool()).collect::<Vec<_>>();
                let heads = some();
                let tails = if has_arcs { some() } else { heads.clone() };
                let [outward, inward] =
                    [&heads, &tails].map(|list| list.iter().map(|at| at + 1).collect::<Vec<_>>());
                let lists =
                    if has_arcs { format!("in {inward:?}, out {outward:?}") } else { format!("{outward:?}") };
                let name = if self.rng.bool() { self.name() + ", " } else { String::new() };
                Written::new(
                    format!("inc({name}{lists}, {})", first.text),
                    [first.weights, vec![1]].concat(),
                    |u, v| {
                        if u == size {
                            heads.contains(&v)
                        } else if v == size {
                            tails.contains(&u)
                        } else {
                            first.arcs[u][v]
                        }
                    },
                )
            }
            _ => {
                let pattern = self.formula(depth.min(2), false);
                let keys = pattern.weights.len();
                if keys * first.weights.len() > 60 {
                    return first;
                }
                let is_copied = keys < 2 || self.rng.bool();
                let parts: Vec<_> = (0..keys)
                    .map(|_| if is_copied { first.clone() } else { self.leaf(has_weights) })
                    .collect();
                let listed = if is_copied { first.text } else { texts(&parts, ", ") };
                let text = match self.rng.bool() {
                    true => format!("{}[{listed}]", pattern.text),
                    false => format!("subst({}, {listed})", pattern.text),
                };
                Written::substituted(text, &parts, |i, j| pattern.arcs[i][j])
            }
        }
    }
}

fn random(seed: u64) -> Written {
    Writer { rng: Rng::with_seed(seed), is_directed: seed.is_multiple_of(2), names: 0 }
        .formula(seed as usize % 5, true)
}

fn built(formula: &str) -> Expression {
    Expression::from_formula(formula).unwrap_or_else(|error| panic!("{formula}\n{error}"))
}

fn names(formula: &str) -> String {
    let expression = built(formula);
    expression.root().vertices().map(|vertex| expression.name(vertex)).collect::<Vec<_>>().join(" ")
}

#[test]
fn random_formulas_give_the_graph_of_their_matrices() {
    for seed in 0..3000 {
        let Written { text, arcs, weights } = random(seed);
        // A complement reverses the vertices of an order, so they are taken from the formula without any.
        let (expression, plain) = (built(&text), built(&text.replace('~', "")));
        let vertices: Vec<_> =
            plain.root().vertices().map(|vertex| expression.find(plain.name(vertex)).unwrap()).collect();
        assert_eq!(vertices.len(), expression.root().vertex_count());
        assert!(
            vertices.iter().map(|&v| expression.weight(v)).eq(weights.into_iter().map(Into::into)),
            "{text}"
        );
        let row = |&u| vertices.iter().map(|&v| expression.has_arc(u, v)).collect::<Vec<_>>();
        assert!(vertices.iter().map(row).eq(arcs), "{text}");
    }
}

#[test]
fn damaged_formulas_give_a_graph_or_an_error_with_its_place() {
    let (signs, mut refused): (Vec<char>, _) = ("()[]{}~+*>,:-\"\\_ .e2Ké".chars().collect(), 0);
    for seed in 0..6000 {
        let (mut rng, mut text) = (Rng::with_seed(seed), random(seed).text.chars().collect::<Vec<_>>());
        for _ in 0..rng.usize(1..3) {
            let at = rng.usize(..=text.len());
            let cut = at..text.len().min(at + rng.usize(..3));
            text.splice(cut, rng.choice(&signs).copied().filter(|_| rng.bool()));
        }
        if let Err(error) = Expression::from_formula(&String::from_iter(text)) {
            assert!(error.column().is_some(), "{error}");
            refused += 1;
        }
    }
    assert!((2000..6000).contains(&refused), "{refused}");
}

#[test]
fn signs_bind_as_the_manual_says() {
    for (formula, same) in [
        ("a + b * c > d", "(a + (b * c)) > d"),
        ("~2K2 * x", "(~(2 K2)) * x"),
        ("2 P3[K2] + x", "(2 (P3[K2])) + x"),
        ("~P3[I2]", "~(P3[I2])"),
        ("P3[P3][K2]", "(P3[P3])[K2]"),
        ("inc(x, [a, v2], a + K2)", "inc(x, [1, 3], a + K2)"),
    ] {
        assert!(built(formula).root().edges().eq(built(same).root().edges()), "{formula}");
    }
    assert_eq!(built("a + b + c").root().children().len(), 3);
}

#[test]
fn vertices_are_named_from_left_to_right() {
    assert_eq!(names("K2 + v2 + inc([1], k5) + \"K5\""), "v1 v3 v2 k5 v4 K5");
    assert_eq!(names("P3[a * K1] + I1"), "a v1 a.2 v2 a.3 v3 v4");
    assert_eq!(names("2 (2 a) + a.3 + 0 K4 + {1-2} + K1"), "a a.2 a.4 a.5 a.3 1 2 v1");
}

#[test]
fn a_pattern_becomes_the_simplest_operation_that_its_writing_allows() {
    assert_eq!(
        ["K2[I2]", "I2[K2]"].map(|formula| built(formula).root().operation()),
        [Operation::Join, Operation::Union]
    );
    let is_tree_depth = |formula| built(formula).root().pattern().unwrap().tree_depth_expression().is_some();
    assert_eq!(
        ["inc([1], a + I2)[K2]", "inc([1], K2)[K2]", "(a + b)[K2]"].map(is_tree_depth),
        [true, false, false]
    );
}

#[test]
fn a_formula_may_nest_deeply() {
    let formula = format!("{}a{}", "inc([1], ~~(".repeat(1500), "))".repeat(1500));
    assert_eq!(built(&formula).root().vertex_count(), 1501);
}

#[test]
fn an_error_names_its_cause_and_its_column() {
    for (formula, column, cause) in [
        ("1000000 (1000000 K9)", 1, "past the limit"),
        ("~P100000", 1, "past the limit"),
        ("(K99999 + a)[b]", 13, "past the limit"),
        ("a + a", 5, "`a` is named twice"),
        ("C2", 1, "a cycle needs 3"),
        ("P3[a, b]", 3, "the pattern has 3 vertices"),
        ("P3:2[a]", 5, "no weights"),
        ("jion(a, b)", 1, "did you mean `join`"),
        ("a-b", 2, "edges go in braces"),
        ("(a + b", 7, "or `)`, not the end"),
        ("a + 2", 5, "needs quotes"),
        ("{a-a}", 4, "to itself"),
        ("y + inc(x, [y], K2)", 13, "`y` is no vertex of the graph"),
        ("inc(x, [3], K2)", 9, "there is no position `3`"),
        ("inc(x, [1], {2-1})", 9, "quote the name"),
    ] {
        let error = Expression::from_formula(formula).unwrap_err();
        assert!(error.column() == Some(column) && error.message().contains(cause), "{error}");
    }
}
