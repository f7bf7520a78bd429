//! Every form of export, and what comes back from it.

use graphexpr::ExportFormat;
use graphexpr::{Builder, Expression, Progress};
use quick_xml::events::Event;

use crate::support::{Folder, file, outline};

const AWKWARD: [&str; 52] = [
    "",
    " ",
    " a",
    "two words",
    "two, words",
    "a;b",
    "a|b",
    "\"",
    "say \"x\"",
    "'",
    "#",
    "#a",
    "# a",
    "%a",
    "//",
    "\\",
    "a\\",
    "a\\\\",
    "\\\"",
    "\\n",
    "\\N",
    "a\nb",
    "a\\\nb",
    "a\rb",
    "a\tb",
    "\u{1b}[2J",
    "\\u{1b}[2J",
    "\0",
    "\u{feff}a",
    "\u{a0}",
    "\u{ffff}",
    "Zoë",
    "<a>",
    "&amp;",
    "]]>",
    "source",
    "target",
    "Id",
    "label",
    "node",
    "graph",
    "{",
    "[",
    "--",
    "->",
    "expression:",
    "sep=,",
    "*Vertices",
    "```",
    "A_",
    "007",
    "-1",
];

fn exported(expression: &Expression, form: ExportFormat) -> Vec<u8> {
    let mut bytes = Vec::new();
    expression.export(form, &mut bytes, &Progress::new()).unwrap();
    bytes
}

/// A random graph on `names`, with a join in it so that not all edges are listed one by one.
fn random_graph(rng: &mut fastrand::Rng, names: &[String], directed: bool) -> Expression {
    let mut builder = if directed { Builder::directed() } else { Builder::undirected() };
    let mut modules = Vec::new();
    for chunk in names.chunks(rng.usize(1..3)) {
        let vertices: Vec<_> = chunk.iter().map(|name| builder.vertex(name)).collect();
        let module = if rng.bool() { builder.join(vertices) } else { builder.union(vertices) };
        modules.push((modules.len().to_string(), module));
    }
    let count = modules.len();
    let pairs = (0..rng.usize(..=count * 2)).map(|_| (rng.usize(..count), rng.usize(..count)));
    let edges = pairs.filter(|(u, v)| u != v).map(|(u, v)| (u.to_string(), v.to_string()));
    let root = builder.substitution(modules, edges);
    builder.finish(root).unwrap()
}

#[test]
fn forms_with_names_bring_back_any_names_without_an_ending() {
    let mut rng = fastrand::Rng::with_seed(11);
    for round in 0..3000 {
        let mut names: Vec<String> = match round % 3 {
            0 => (0..7).map(|number| number.to_string()).collect(),
            _ => AWKWARD.map(String::from).into(),
        };
        rng.shuffle(&mut names);
        names.truncate(if round < 30 { names.len() } else { rng.usize(..7) });
        let graph = random_graph(&mut rng, &names, round % 2 == 0);
        for form in [ExportFormat::Edges, ExportFormat::Dot, ExportFormat::Graphml] {
            let text = exported(&graph, form);
            assert!(!text.contains(&0x1b));
            let back = file("-", &text).is(&outline(&graph)).not_noting("warning").expression;
            assert_eq!((back.is_directed(), back.root().vertex_count()), (graph.is_directed(), names.len()));
        }
    }
}

#[test]
fn forms_with_numbers_keep_their_own_numbering() {
    let mut rng = fastrand::Rng::with_seed(12);
    for count in 0..80 {
        for (form, first, directed) in [
            (ExportFormat::Mtx, 1, true),
            (ExportFormat::Mtx, 1, false),
            (ExportFormat::Pace, 1, false),
            (ExportFormat::Graph6, 0, false),
        ] {
            let mut names: Vec<String> = (first..first + count).map(|number| number.to_string()).collect();
            rng.shuffle(&mut names);
            let graph = random_graph(&mut rng, &names, directed);
            file("-", exported(&graph, form)).is(&outline(&graph)).not_noting("dropped");
            assert_eq!(graph.export(form, Vec::new(), &Progress::new()).unwrap(), []);
        }
    }
}

#[test]
fn weights_and_labels_come_back_from_dot_and_graphml() {
    let text =
        "weights: {a: -0.1, b: 1e-20}\nexpression: {join: [{vertex: a, label: \"x & \\\\y\\nz\"}, b, 'c\\']}";
    let graph = file("i.yaml", text).read().expression;
    for form in [ExportFormat::Dot, ExportFormat::Graphml] {
        let back = file("-", exported(&graph, form)).weight_key("weight").read();
        back.weighing("-0.1 0.00000000000000000001 1").labelled(&["x & \\y\nz", "", ""]);
    }
}

#[test]
fn each_form_is_written_as_other_programs_expect() {
    let folder = Folder::with(&[("g.txt", "c a\nb a\nd\n")]);
    for (arguments, expected) in [
        ("edges", "c a\na b\nd\n"),
        ("edges --directed", "# directed\nc a\nb a\nd\n"),
        ("pace", "p tdp 4 2\n1 2\n2 3\n"),
        ("mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 2\n"),
        ("graph6", "Cg\n"),
        ("dot", "graph {\n  \"c\";\n  \"a\";\n  \"b\";\n  \"d\";\n  \"c\" -- \"a\";\n  \"a\" -- \"b\";\n}\n"),
    ] {
        assert_eq!(folder.run(&format!("export g.txt --as {arguments}")).ends(0, "").out, expected);
    }
}

#[test]
fn the_tree_has_a_box_for_each_written_node_and_for_the_pattern() {
    let text = "expression:\n  inc: x\n  neighbors: [k1]\n  of:\n    subst: {p: {clique: 3, prefix: k}, q: 'y\"'}\n    \
                pattern: {inc: p, neighbors: [q], of: q}";
    let tree = exported(&file("i.yaml", text).read().expression, ExportFormat::TreeDot);
    let captions = [
        "inc x\nneighbors: k1\n5 vertices, 7 edges",
        "subst\n4 vertices, 6 edges",
        "clique\nvertices: k1, k2, k3\n3 vertices, 3 edges",
        "y\"",
        "inc p\nneighbors: q\n2 vertices, 1 edge",
        "q",
    ];
    let tree = file("-", tree).read().expression;
    let mut found: Vec<_> = tree.root().vertices().filter_map(|vertex| tree.home(vertex).label()).collect();
    found.sort_by_key(|caption| captions.iter().position(|known| known == caption));
    assert_eq!((found, tree.root().edge_count()), (captions.into(), 5));
}

#[test]
fn what_a_form_cannot_hold_is_refused_or_noted() {
    let folder = Folder::with(&[("i.yaml", "directed: true\nweights: {a: 2}\nexpression: {order: [a, b]}")]);
    for form in ["pace", "graph6"] {
        folder.run(&format!("export i.yaml --as {form} -o out")).ends(2, "--undirected");
        assert_eq!(std::fs::read_dir(&folder.0).unwrap().count(), 1);
        folder.run(&format!("export i.yaml --as {form} --undirected")).ends(0, "names were dropped");
    }
    folder.run("export i.yaml --as edges -o out").ends(0, "weights were dropped");
    assert_eq!(std::fs::read_to_string(folder.0.path().join("out")).unwrap(), "# directed\na b\n");
    folder.run("export i.yaml --as edges -o i.yaml").ends(2, "also the input");
}

#[test]
fn an_enormous_export_needs_force() {
    let [dense, sparse] =
        ["clique: 20000", "independent: 100000"].map(|set| format!("expression: {{{set}, prefix: v}}"));
    let folder = Folder::with(&[("dense.yaml", &dense), ("sparse.yaml", &sparse)]);
    folder.run("export dense.yaml --as edges").ends(2, "199,990,000 edges").ends(2, "--force");
    folder.run("export dense.yaml --as tree-dot").ends(0, "");
    folder.run("export sparse.yaml --as graph6").ends(2, "4,999,950,000 pairs").ends(2, "--as pace");

    // Past that limit it streams: the first lines arrive although the rest finds no room.
    let dense = file("i.yaml", dense).read().expression;
    let mut room = [0; 100_000];
    assert!(dense.export(ExportFormat::Edges, &mut room[..], &Progress::new()).is_err());
    assert!(room.starts_with(b"v1 v2\nv1 v3\n"));
}

const WEIGHTED: &str =
    "expression: {union: [{inc: x, neighbors: {a: 2.50, b: 0}, of: {join: [a, b], edge_weight: -1e-3}}, z]}";

#[test]
fn edge_weights_are_written_exactly_where_there_is_a_place() {
    let graph = file("i.yaml", WEIGHTED).read().expression;
    let text = |form| String::from_utf8(exported(&graph, form)).unwrap();
    assert_eq!(text(ExportFormat::Edges), "# graphexpr edge list\na b -0.001\na x 2.5\nb x 0\nz\n");
    assert_eq!(
        text(ExportFormat::Mtx),
        "%%MatrixMarket matrix coordinate real symmetric\n4 4 3\n2 1 -0.001\n3 1 2.5\n3 2 0\n"
    );
    for (form, part) in [
        (ExportFormat::Dot, "  \"a\" -- \"b\" [weight=\"-0.001\"];\n"),
        (ExportFormat::Graphml, "<key id=\"edge_weight\" for=\"edge\" attr.name=\"weight\""),
        (ExportFormat::Graphml, "target=\"x\"><data key=\"edge_weight\">2.5</data></edge>\n"),
        (ExportFormat::TreeDot, "neighbors: a (2.5), b (0)"),
        (ExportFormat::TreeDot, "join\\nedge weight -0.001"),
    ] {
        assert!(text(form).contains(part), "{}", text(form));
    }
    for form in [ExportFormat::Edges, ExportFormat::Dot, ExportFormat::Graphml] {
        file("-", text(form)).is(&outline(&graph));
    }
}

#[test]
fn weights_that_would_overflow_in_graphviz_get_another_attribute() {
    let graph = file("i.yaml", "expression: {clique: 12, prefix: v, edge_weight: -1e7}").read().expression;
    let mut text = Vec::new();
    let notes = graph.export(ExportFormat::Dot, &mut text, &Progress::new()).unwrap();
    assert!(String::from_utf8(text).unwrap().contains("\"v2\" [length=\"-10000000\"];"));
    assert!(format!("{notes:?}").contains("edge weights are in the attribute `length`"));
}

#[test]
fn the_tree_shows_the_weights_of_arcs_and_patterns() {
    let text = "directed: true\nexpression:\n  subst: {p: a, q: {subst: {r: b, s: c}, edges: [[r, s, 0.5]]}}\n  \
                pattern: {inc: p, out: {q: 7}, in: {q: -2}, of: q}";
    let tree = exported(&file("i.yaml", text).read().expression, ExportFormat::TreeDot);
    let tree = String::from_utf8(tree).unwrap();
    assert!(tree.contains("out: q (7)\\nin: q (-2)") && tree.contains("edges: r→s (0.5)"), "{tree}");
}

#[test]
fn beside_edge_weights_only_vertex_weights_of_zero_go_without_saying() {
    for (weight, is_needed) in [(0, false), (1, true)] {
        let text = format!("weights: {{a: {weight}, b: {weight}, x: {weight}, z: {weight}}}\n{WEIGHTED}");
        let graph = file("i.yaml", text).read().expression;
        let notes = |form| format!("{:?}", graph.export(form, Vec::new(), &Progress::new()).unwrap());
        for form in [ExportFormat::Edges, ExportFormat::Mtx] {
            assert_eq!(notes(form).contains("vertex weights were dropped"), is_needed);
            assert!(!notes(form).contains("edge weights"));
        }
        for form in [ExportFormat::Pace, ExportFormat::Graph6] {
            assert!(notes(form).contains("edge weights were dropped"));
        }
        for (form, part) in [(ExportFormat::Dot, "\"z\" [weight="), (ExportFormat::Graphml, "key=\"weight\"")]
        {
            assert_eq!(String::from_utf8(exported(&graph, form)).unwrap().contains(part), is_needed);
            assert_eq!(notes(form).contains("vertex weights are in"), is_needed);
        }
    }
}

#[test]
fn figures_keep_any_names_as_text() {
    let mut rng = fastrand::Rng::with_seed(13);
    for round in 0..60 {
        let mut names: Vec<String> = AWKWARD.map(String::from).into();
        rng.shuffle(&mut names);
        names.truncate(if round < 4 { names.len() } else { rng.usize(..6) });
        let graph = random_graph(&mut rng, &names, round % 2 == 0);
        let svg = String::from_utf8(exported(&graph, ExportFormat::Svg)).unwrap();
        assert!(!svg.contains(|c: char| c.is_control() && c != '\n' || c == '\u{ffff}'), "{svg}");
        let mut reader = quick_xml::Reader::from_str(&svg);
        loop {
            match reader.read_event().unwrap() {
                Event::Eof => break,
                Event::Start(tag) | Event::Empty(tag) => {
                    assert!(["svg", "rect", "path", "circle", "text"].contains(&tag.name().as_ref()), "{svg}")
                }
                _ => {}
            }
        }
        let modules = file("m.dot", exported(&graph, ExportFormat::ModuleDot)).read().expression;
        assert_eq!(modules.root().vertex_count(), names.len());
    }
}

#[test]
fn a_figure_has_one_line_for_a_complete_connection_however_many_edges_that_is() {
    let folder = Folder::with(&[]);
    let dot = folder.run("export sample:cocktail-party --as module-dot").out;
    assert_eq!(["subgraph cluster_", " -- ", "lhead="].map(|part| dot.matches(part).count()), [3, 6, 3]);
    for form in ["svg", "module-dot"] {
        let figure = folder.run(&format!("export sample:huge --as {form}")).ends(0, "").out;
        assert!(figure.len() < 10_000 && figure.contains("199,998 more"), "{figure}");
    }
}
