//! Graphs whose keys name their parts, as each tool writes them.

use super::{both, json, yaml};
use crate::support::file;

#[test]
fn cytoscape_has_two_lists_or_one() {
    let [a, b] = [r#"{"data": {"id": "a", "name": "Ash", "w": 2}}"#, r#"{"data": {"id": "b", "w": 3}}"#];
    let edge = r#"{"data": {"id": "e", "source": "b", "target": "a", "weight": 4}}"#;
    let two = format!(r#"{{"directed": true, "elements": {{"nodes": [{a}, {b}], "edges": [{edge}]}}}}"#);
    both(&two, "b>a").labelled(&["Ash", ""]).noting("edge weights");
    file("g.cyjs", &two).weight_key("w").read().weighing("2 3");
    both(&format!(r#"{{"elements": [{edge}, {a}, {b}]}}"#), "a-b");
    both(&format!("[{a}, {edge}, {b}]"), "a-b");
    both(&format!(r#"{{"elements": {{"nodes": [{a}]}}}}"#), "a");
    json(&format!("[{a}, {b}, {edge},\n{{\"data\": {{\"id\": \"f\", \"source\": \"a\"}}}}]"))
        .fails(2, "one end");
}

#[test]
fn graphology_declares_a_type_and_its_exceptions() {
    let graph = |kind: &str, last: &str| {
        format!(
            r#"{{"options": {{"type": "{kind}"}}, "nodes": [{{"key": "a", "attributes": {{"label": "A"}}}}, {{"key": "b"}}, {{"key": "c"}}],
             "edges": [{{"source": "b", "target": "a"{last}}}]}}"#
        )
    };
    both(&graph("directed", ""), "b>a c").labelled(&["A", "", ""]);
    both(&graph("undirected", ""), "a-b c");
    both(&graph("mixed", ""), "b>a c");
    both(&graph("mixed", r#", "undirected": true"#), "a-b c");
    both(&graph("mixed", r#"}, {"source": "b", "target": "c", "undirected": true"#), "b>a b>c c>b");
}

#[test]
fn petgraph_counts_positions_and_holes() {
    let graph = |nodes: &str, holes: &str, edges: &str| {
        format!(
            r#"{{"nodes": [{nodes}], "node_holes": [{holes}], "edge_property": "directed", "edges": [{edges}]}}"#
        )
    };
    both(&graph(r#""a", "b""#, "1", "null, [2, 0, null]"), "b>a").not_noting("edge weights");
    both(&graph("2, 1, 0", "", "[0, 1, 7]"), "0>1 2").noting("edge weights");
    both(&graph("null, null", "0", "[1, 2, null]"), "1>2");
    both(&graph(r#""x", "x""#, "", "[1, 0, null]"), "1>0").labelled(&["x", "x"]);
    json(&graph("5, 5", "", "")).weight_key("weight").is("0 1").weighing("5 5");
    json(&graph(r#"{"town": "a"}, {"town": "b"}"#, "", r#"[0, 1, {"cost": 1}]"#))
        .name_key("town")
        .is("a>b")
        .noting("edge weights");
    json(&graph("1, 1", "1", "\n[0, 1, null]")).fails(2, "no node numbered `1`");
}

#[test]
fn rustworkx_nests_its_attributes_under_data() {
    let text = r#"{"directed":true,"multigraph":true,"attrs":null,"nodes":[{"id":1,"data":{"name":"a"}},
        {"id":3,"data":{"name":"b"}}],"links":[{"source":3,"target":1,"id":0,"data":{"weight":"2"}}]}"#;
    json(text).is("3>1").labelled(&["a", "b"]).noting("edge weights");
    json(text).name_key("name").is("b>a");
}

#[test]
fn a_nodes_own_attribute_wins_over_a_nested_one() {
    let text =
        "nodes:\n- {id: a, properties: {w: 1, id: x}, w: 2}\n- {id: b, metadata: {data: {w: 3}}}\nedges: []";
    yaml(text).weight_key("w").is("a b").weighing("2 3");
}

#[test]
fn networkx_lists_each_nodes_adjacency_or_children() {
    let graph = |directed: bool, rows: &str| {
        format!(
            r#"{{"directed": {directed}, "graph": [], "nodes": [{{"id": 2}}, {{"id": 0}}, {{"id": 1}}], "adjacency": [{rows}]}}"#
        )
    };
    both(&graph(true, r#"[{"id": 0, "weight": 2}], [], []"#), "2>0 1").noting("edge weights");
    both(&graph(false, r#"[{"id": 0}], [{"id": 2}], []"#), "0-2 1").not_noting("dropped");
    both(
        &graph(
            false,
            r#"[{"id": 0, "key": 0}, {"id": 0, "key": 1}], [{"id": 2, "key": 0}, {"id": 2, "key": 1}], []"#,
        ),
        "0-2 1",
    )
    .noting("dropped 1 repeated edge");
    json(&graph(false, "[], []")).fails(1, "2 rows for 3 nodes");
    let tree = r#"{"id": "r", "children": [{"id": "a", "children": [{"id": "b"}]}, {"id": "c"}]}"#;
    both(tree, "a-b a-r c-r").noting("a tree");
    json(tree).directed(true).is("a>b r>a r>c");
}

#[test]
fn json_graph_format_has_nodes_by_id_and_may_hold_several() {
    let one = r#"{"directed": true, "nodes": {"a": {"label": "A", "metadata": {"w": 2}}, "b": {}},
        "edges": [{"source": "b", "target": "a"}]}"#;
    both(&format!(r#"{{"graph": {one}}}"#), "b>a").labelled(&["A", ""]);
    let several = format!(r#"{{"graphs": [{{"nodes": {{"x": {{}}}}, "edges": []}}, {one}]}}"#);
    both(&several, "x").noting("first of the file's 2 graphs");
    json(&several).index(2).weight_key("w").is("b>a").weighing("2 1");
    json(&several).index(3).fails(0, "holds 2 graphs");
    both(r#"{"graph": {"nodes": {"a": {}, "b": {}}}}"#, "a b");
    json("{\"graph\": {\"nodes\": {\"a\": {}},\n\"hyperedges\": [{\"nodes\": [\"a\"]}]}}")
        .fails(2, "hyperedge");
}

#[test]
fn vis_js_gives_direction_by_arrows() {
    let graph =
        |edges: &str| format!(r#"{{"nodes": [{{"id": 1}}, {{"id": 2}}, {{"id": 3}}], "edges": [{edges}]}}"#);
    both(&graph(r#"{"from": 2, "to": 1, "source": "a book"}"#), "1-2 3");
    both(
        &graph(r#"{"from": 2, "to": 1, "arrows": "to"}, {"from": 2, "to": 3, "arrows": {"from": true}}"#),
        "2>1 3>2",
    );
    both(&graph(r#"{"from": 2, "to": 1, "arrows": "to"}, {"from": 2, "to": 3}"#), "2>1 2>3 3>2");
    both(&graph(r#"{"from": 2, "to": 1, "arrows": {"to": {"enabled": false}}}"#), "1-2 3");
}

#[test]
fn a_graph_may_stand_under_other_keys() {
    both(r#"{"ok": true, "result": {"roads": {"nodes": ["a", "b"], "edges": [["a", "b"]]}}}"#, "a-b");
    both(r#"{"tags": ["x"], "roads": {"nodes": ["a", "b"], "edges": [["a", "b"]]}}"#, "a-b");
    both(r#"{"directed": true, "graph": {"a": ["b"], "b": ["c"]}}"#, "a>b b>c");
    both(r#"{"adjacency": {"a": ["x", "y"], "b": ["x"]}}"#, "a-x a-y b-x");
    both(r#"{"count": 1, "data": [{"from": "a", "to": "b"}]}"#, "a-b");
    both(r#"{"vertices": ["a", "b", "c"], "edges": {"a": ["b"]}}"#, "a-b c");
    both(r#"{"n": 3, "edges": [[0, 1]]}"#, "0-1").noting("warning: the file speaks of 3 vertices");
    both(r#"{"edge_index": [[0, 2], [1, 3]]}"#, "0-1 2-3");
    both(r#"{"labels": ["a", "b"], "matrix": [[0, 0], [2, 0]]}"#, "b>a");
}

#[test]
fn igraph_dumps_a_list_of_vertices_and_one_of_edges() {
    let dump = |ends: &str| format!(r#"[[{{"name": "a"}}, {{"name": "b"}}, {{"name": "c"}}], [{{{ends}}}]]"#);
    both(&dump(r#""source": "a", "target": "c""#), "a-c b");
    both(&dump(r#""source": 0, "target": 2"#), "0-2 1").labelled(&["a", "b", "c"]);
    both("[[{}, {}], []]", "0 1");
}

#[test]
fn graphviz_lists_its_subgraphs_among_the_objects() {
    let text = r#"{"name": "G", "directed": true, "_subgraph_cnt": 1, "objects": [{"name": "cluster", "_gvid": 0, "nodes": [1], "edges": [0]},
        {"_gvid": 1, "name": "a", "label": "A"}, {"_gvid": 2, "name": "b", "label": "\\N"}],
        "edges": [{"_gvid": 0, "tail": 2, "head": 1, "weight": "3"}]}"#;
    both(text, "b>a").labelled(&["A", ""]).noting("edge weights");
    json(&text.replace("\"tail\": 2", "\"tail\": 0")).fails(3, "no node numbered `0`");
    json(&format!("{text}\n{{\"_subgraph_cnt\": 0, \"objects\": [{{\"_gvid\": 0, \"name\": \"z\"}}]}}"))
        .index(2)
        .is("z");
}

#[test]
fn yaml_keeps_its_spellings_and_gives_lines() {
    yaml("directed: yes\nedges:\n- [007, 1.10]\n- - no\n  - \"\\xe9\"").is("007>1.10 no>é");
    yaml("{nodes: [[0, a], b], edges: [[[0, a], b]]}").is("[0,\"a\"]-b");
    yaml("nodes: [a, b]\nedges:\n  - [a, b]\n  - [a, c]").fails(4, "`c`, which is not declared");
    yaml("edges:\n  - {source: a, target: b}\n  # one more\n\n  - source: a\n").fails(5, "no `target`");
    yaml("edges:\n  - [\"\\xe9\", \"\\xe8\"]\n  - []").fails(3, "no `source`");
    yaml("usual: &usual {source: a}\nedges:\n- {source: a, target: b}\n- {<<: *usual, target: c}")
        .fails(4, "merge key");
    yaml("edges: [[a, b]]\ndirected: maybe").fails(2, "true or false");
}
