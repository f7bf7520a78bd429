//! Sequences of edits, against the same edits on a plain graph.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use graphexpr::internal::edit::Edit;
use graphexpr::internal::formats::instance::write;
use graphexpr::{Expression, Instance, Node, Progress, Syntax, Weight};

use crate::model::for_random_models;

#[derive(Clone, Debug, PartialEq)]
struct Plain {
    vertices: BTreeMap<String, Weight>,
    arcs: BTreeMap<(String, String), Weight>,
}

impl Plain {
    fn of(expression: &Expression) -> Self {
        let (all, name) = (|| expression.root().vertices(), |vertex| expression.name(vertex).to_owned());
        let pairs = all().flat_map(|u| all().map(move |v| (u, v)));
        Self {
            vertices: all().map(|vertex| (name(vertex), expression.weight(vertex))).collect(),
            arcs: pairs
                .filter_map(|(u, v)| Some(((name(u), name(v)), expression.edge_weight(u, v)?)))
                .collect(),
        }
    }

    fn toggle(&mut self, tail: &str, head: &str) {
        if self.arcs.remove(&(tail.into(), head.into())).is_none() {
            self.arcs.insert((tail.into(), head.into()), Weight::ZERO);
        }
    }

    fn remove(&mut self, gone: &BTreeSet<String>) {
        self.vertices.retain(|name, _| !gone.contains(name));
        self.arcs.retain(|(tail, head), _| !gone.contains(tail) && !gone.contains(head));
    }

    /// Adds `name`, with the arcs that the modules around `node` give to each of its vertices.
    fn add_to(&mut self, node: Node<'_>, name: &str) {
        let expression = node.expression();
        let member = node.vertices().next().unwrap();
        for other in expression.root().vertices().filter(|&other| !node.contains(other)) {
            if expression.meeting_node(member, other).increment().is_none() {
                let (own, theirs) = (name.to_owned(), expression.name(other).to_owned());
                self.arcs.extend(
                    expression
                        .edge_weight(member, other)
                        .map(|weight| ((own.clone(), theirs.clone()), weight)),
                );
                self.arcs.extend(expression.edge_weight(other, member).map(|weight| ((theirs, own), weight)));
            }
        }
        self.vertices.insert(name.into(), Weight::ONE);
    }
}

/// A random edit, which `plain` undergoes too, and whether it must be refused.
fn random_edit(rng: &mut Rng, expression: &Expression, plain: &mut Plain, fresh: &str) -> (Edit, bool) {
    let node = rng
        .choice(expression.root().subtree().filter(|node| node.vertex_count() > 0).collect::<Vec<_>>())
        .unwrap();
    let names: BTreeSet<String> = node.vertices().map(|vertex| expression.name(vertex).into()).collect();
    let replace = |formula: String| Edit::Replace(node.id(), formula);
    let edit = match rng.u8(..8) {
        0..3 => {
            let ends = [(); 2].map(|()| rng.choice(expression.root().vertices()).unwrap());
            let [tail, head] = ends.map(|end| expression.name(end));
            if tail == head {
                return (Edit::Toggle(ends), true);
            }
            plain.toggle(tail, head);
            if !expression.is_directed() {
                plain.toggle(head, tail);
            }
            Edit::Toggle(ends)
        }
        3 => {
            plain.remove(&node.vertex().map_or(names, |vertex| [expression.name(vertex).into()].into()));
            Edit::Remove(node.id())
        }
        4 => Edit::Decompose(node.id()),
        5 => {
            let is_weighed = |((tail, head), &weight): (&(String, String), &Weight)| {
                names.contains(tail) && names.contains(head) && weight != Weight::ZERO
            };
            if plain.arcs.iter().any(is_weighed) {
                return (replace("~_".into()), true);
            }
            names.iter().for_each(|u| names.iter().filter(|&v| u != v).for_each(|v| plain.toggle(u, v)));
            replace("~_".into())
        }
        6 => {
            plain.add_to(node, fresh);
            names.iter().for_each(|name| {
                [(&**name, fresh), (fresh, name)].into_iter().for_each(|(u, v)| plain.toggle(u, v))
            });
            replace(format!("_ * {fresh}"))
        }
        _ => {
            plain.add_to(node, fresh);
            plain.remove(&names);
            replace(fresh.into())
        }
    };
    (edit, false)
}

#[test]
fn edits_agree_with_a_plain_graph_and_their_result_can_be_saved() {
    let (mut rng, progress) = (Rng::with_seed(1), Progress::new());
    for_random_models(400, 10, |model| {
        let mut expression = model.expression.clone();
        let mut plain = Plain::of(&expression);
        for step in 0..8 {
            if plain.vertices.is_empty() {
                break;
            }
            let (edit, is_refused) = random_edit(&mut rng, &expression, &mut plain, &format!("new{step}"));
            match edit.apply(&expression, &progress) {
                Ok(edited) if !is_refused => expression = edited.expression,
                outcome => assert!(is_refused && outcome.is_err(), "{edit:?}: {:?}", outcome.err()),
            }
            assert_eq!(Plain::of(&expression), plain, "{edit:?}");
        }
        let mut text = Vec::new();
        write(&Instance::new(expression), Syntax::Yaml, &mut text).unwrap();
        assert_eq!(Plain::of(&Instance::parse(&String::from_utf8(text).unwrap()).unwrap().expression), plain);
    });
}

#[test]
fn copies_and_patterns_of_a_node_keep_its_weights_and_labels_and_avoid_the_names_around_it() {
    let text = "{weights: {a: 5}, expression: {union: [{join: [{vertex: a, label: Ann}, b], edge_weight: 2}, v1, a.2]}}";
    let expression = Instance::parse(text).unwrap().expression;
    let join = expression.root().children().next().unwrap().id();
    let apply = |formula: &str| Edit::Replace(join, formula.into()).apply(&expression, &Progress::new());
    let copied = apply("2 _ + K1").unwrap().expression;
    let [a, b, _] = ["a.3", "b.2", "v2"].map(|name| copied.find(name).unwrap());
    assert_eq!(
        (copied.weight(a), copied.home(a).label(), copied.edge_weight(a, b)),
        (5.into(), Some("Ann"), Some(2.into()))
    );
    for (formula, cause) in [("_[K2]", "cannot keep"), ("_ + v1", "named twice"), ("_ > x", "undirected")] {
        assert!(apply(formula).err().unwrap().reason.contains(cause), "{formula}");
    }
    let path = Expression::from_formula("P3").unwrap();
    let blown = Edit::Replace(path.root().id(), "_[K2]".into()).apply(&path, &Progress::new()).unwrap();
    assert_eq!(blown.expression.root().edge_count(), 11);
}
