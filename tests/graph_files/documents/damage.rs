//! Random graphs in each shape, and the same files cut off or damaged.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{forced, json, yaml};

/// A graph on `v0`, `v1` and so on in each shape.
fn shapes(count: usize, arcs: &BTreeSet<(usize, usize)>) -> Vec<Value> {
    let name = |vertex: usize| format!("v{vertex}");
    let each_node = |make: &dyn Fn(usize) -> Value| (0..count).map(make).collect::<Value>();
    let by_name = |make: &dyn Fn(usize) -> Value| (0..count).map(|v| (name(v), make(v))).collect::<Value>();
    let each_arc =
        |make: &dyn Fn(usize, usize) -> Value| arcs.iter().map(|&(u, v)| make(u, v)).collect::<Value>();
    let heads = |tail: usize| arcs.iter().filter(move |arc| arc.0 == tail).map(|arc| name(arc.1));
    let names = each_node(&|v| json!(name(v)));
    let records = each_arc(&|u, v| json!({"source": name(u), "target": name(v)}));
    let matrix = each_node(&|u| each_node(&|v| json!(u8::from(arcs.contains(&(u, v))))));
    vec![
        json!({"nodes": each_node(&|v| json!({"id": name(v)})), "links": records}),
        json!({"graph": {"nodes": by_name(&|_| json!({})), "edges": records}}),
        json!({"elements": {"nodes": each_node(&|v| json!({"data": {"id": name(v)}})),
            "edges": each_arc(&|u, v| json!({"data": {"source": name(u), "target": name(v)}}))}}),
        json!({"nodes": names, "node_holes": [], "edge_property": "directed", "edges": each_arc(&|u, v| json!([u, v, null]))}),
        json!({"_subgraph_cnt": 0, "objects": each_node(&|v| json!({"_gvid": v, "name": name(v)})),
            "edges": each_arc(&|u, v| json!({"tail": u, "head": v}))}),
        json!({"nodes": names, "adjacency": each_node(&|u| heads(u).map(|id| json!({"id": id})).collect())}),
        json!([each_node(&|v| json!({"name": name(v)})), records]),
        json!({"columns": names, "index": names, "data": matrix}),
        json!({"source": each_arc(&|u, _| json!(name(u))), "target": each_arc(&|_, v| json!(name(v)))}),
        by_name(&|u| heads(u).collect()),
        by_name(&|u| heads(u).map(|head| (head, json!({"weight": 2}))).collect()),
        each_arc(&|u, v| json!([name(u), name(v)])),
        each_arc(&|u, v| json!([name(u), name(v), 1.5])),
        records,
    ]
}

/// Every vertex is on a path, since some shapes cannot hold one without edges.
fn random_graph(rng: &mut fastrand::Rng) -> (usize, BTreeSet<(usize, usize)>) {
    let count = rng.usize(2..8);
    let others: Vec<_> = (0..rng.usize(..20)).map(|_| (rng.usize(..count), rng.usize(..count))).collect();
    (count, (1..count).map(|v| (v - 1, v)).chain(others).filter(|(u, v)| u != v).collect())
}

fn as_yaml(value: &Value, indent: usize) -> String {
    let line = |sign: String, inner| format!("\n{:indent$}{sign} {}", "", as_yaml(inner, indent + 2));
    match value {
        Value::Array(items) if !items.is_empty() => items.iter().map(|item| line("-".into(), item)).collect(),
        Value::Object(map) if !map.is_empty() => {
            map.iter().map(|(key, value)| line(format!("{key}:"), value)).collect()
        }
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

#[test]
fn random_graphs_come_back_from_every_shape_in_both_syntaxes() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..150 {
        let (count, arcs) = random_graph(&mut rng);
        let expected = arcs.iter().map(|(u, v)| format!("v{u}>v{v}")).collect::<Vec<_>>().join(" ");
        for shape in shapes(count, &arcs) {
            println!("{shape}");
            json(&shape.to_string()).directed(true).is(&expected);
            yaml(&as_yaml(&shape, 0)).directed(true).is(&expected);
        }
    }
}

#[test]
fn a_large_container_is_skipped_like_a_small_one() {
    let edges: Vec<String> = (0..2000).map(|v| format!("[{v}, {}, \"]\\\"\"] // }}\n", v + 1)).collect();
    let text = format!("{{\"graph\": {{\"edges\": [{}]}}, \"directed\": true}}", edges.join(","));
    let graph = json(&text).read().expression;
    assert_eq!((graph.root().edge_count(), graph.is_directed()), (2000, true));
}

#[test]
fn no_proper_start_of_json_is_a_graph() {
    for shape in shapes(3, &[(0, 1), (1, 2), (2, 0)].into()) {
        let text = shape.to_string();
        for end in 0..text.len() {
            json(&text[..end]).fails(1, "JSON");
        }
    }
}

#[test]
fn damage_gives_a_graph_or_an_error_with_a_line() {
    const PIECES: [&str; 22] = [
        "[", "]", "{", "}", ",", ":", "\"", "\\", "\n", " ", "- ", "null", "[]", "{}", "0", "é", "\u{1b}",
        "\u{a0}", "\t", "&a ", "*a", "//",
    ];
    let mut rng = fastrand::Rng::with_seed(4);
    let (mut read, mut refused) = (0, 0);
    for _ in 0..600 {
        let (count, arcs) = random_graph(&mut rng);
        for shape in shapes(count, &arcs) {
            let text = if rng.bool() { shape.to_string() } else { as_yaml(&shape, 0) };
            let mut characters: Vec<char> = text.chars().collect();
            for _ in 0..rng.usize(1..3) {
                let start = rng.usize(..characters.len());
                let end = characters.len().min(start + rng.usize(..6));
                characters.splice(start..end, PIECES[rng.usize(..PIECES.len())].chars());
            }
            let text: String = characters.into_iter().collect();
            let said = match [json, yaml, forced][rng.usize(..3)](&text).try_read() {
                Ok(graph) => {
                    read += 1;
                    graph.notes
                }
                Err(error) => {
                    refused += 1;
                    assert!(error.line().is_some(), "{text}\n{error}");
                    error.to_string()
                }
            };
            assert!(!said.contains('\u{1b}'), "{said}");
        }
    }
    assert!(read > 200 && refused > 2000, "{read} read, {refused} refused");
}
