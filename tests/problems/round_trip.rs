//! What is written reads back as the same expression.

use fastrand::Rng;
use graphexpr::internal::formats::samples;
use graphexpr::{Builder, Expression, Instance, Syntax};

use crate::model::{Model, Settings};

fn assert_round_trip(instance: &Instance) {
    let describe = |expression: &Expression| {
        let root = expression.root();
        let nodes: Vec<_> = root
            .subtree()
            .map(|node| (node.operation(), node.label().map(String::from), node.edge_count()))
            .collect();
        let vertices: Vec<_> = root
            .vertices()
            .map(|vertex| (expression.name(vertex).to_owned(), expression.weight(vertex)))
            .collect();
        (
            expression.is_directed(),
            expression.parameters(),
            nodes,
            vertices,
            root.edges().take(10_000).map(|(u, v)| (u, v, expression.edge_weight(u, v))).collect::<Vec<_>>(),
        )
    };
    for syntax in [Syntax::Yaml, Syntax::Json] {
        let mut bytes = Vec::new();
        instance.write(syntax, &mut bytes).unwrap();
        let text = String::from_utf8(bytes).unwrap();
        let reread = Instance::parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(
            (&reread.name, &reread.description, reread.problem),
            (&instance.name, &instance.description, instance.problem)
        );
        assert!(describe(&reread.expression) == describe(&instance.expression), "{text}");
    }
}

#[test]
fn random_expressions_come_back() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let settings = Settings::varied(&mut rng, 60);
        assert_round_trip(&Instance::new(Model::random(&mut rng, &settings).expression));
    }
}

#[test]
fn samples_come_back() {
    samples::ALL.iter().for_each(|sample| assert_round_trip(&Instance::parse(sample.text).unwrap()));
}

#[test]
fn awkward_names_come_back_in_every_position() {
    let long = "\u{1}é ".repeat(500);
    let names = [
        "",
        " ",
        "~",
        "null",
        "no",
        "007",
        "7",
        "1.10",
        "1e3",
        "-",
        "- a",
        "a: b",
        "a #b",
        "[",
        "}",
        "'",
        "\"",
        "\\",
        "<<",
        "*a",
        "&a",
        "!a",
        "a\nb",
        "\r",
        "\t",
        "\u{1b}[2J",
        "\u{7f}",
        "\u{85}",
        "\u{2028}",
        "\u{feff}",
        "\u{ffff}",
        "Zoë",
        "😀",
        "a,b",
        "---",
        "part1",
        &long,
    ];
    let mut builder = Builder::undirected();
    let mut modules = Vec::new();
    for (weight, name) in (2..).zip(names) {
        let vertex = builder.vertex(name);
        builder.set_weight(name, weight.into());
        modules.push((name, vertex));
        if weight % 2 == 0 {
            builder.set_label(vertex, name);
        }
    }
    let below = builder.substitution(modules, names.iter().zip(&names[1..]));
    let root = builder.increment("x", names, below);
    let mut instance = Instance::new(builder.finish(root).unwrap());
    (instance.name, instance.description) = (Some("null".into()), Some(names.join(" ")));
    assert_round_trip(&instance);
}
