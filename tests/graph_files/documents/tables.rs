//! Edges as records, pairs and pandas' frames, matrices, and vertices with their neighbours.

use super::{both, json, yaml};
use crate::support::file;

#[test]
fn records_name_their_ends_in_many_ways() {
    for [tail, head] in [
        ["source", "target"],
        ["From", "To"],
        ["src", "dst"],
        ["u", "v"],
        ["node1", "node2"],
        ["source_id", "target_id"],
    ] {
        let text = format!(r#"[{{"{head}": "a", "w": 1, "{tail}": "b"}}, {{"{tail}": "b", "{head}": "c"}}]"#);
        both(&text, "a-b b-c");
        json(&text).directed(true).is("b>a b>c");
    }
    both(r#"[{"Source": 2, "Target": 1, "Type": "Directed"}]"#, "2>1");
    json(r#"[{"who": "a", "whom": "b"}]"#).fails(1, "`who`, `whom`; name the two ends with --columns");
    json("[{\"u\": 1, \"v\": 2},\n{\"u\": 1}]").fails(2, "no `v`");
}

#[test]
fn json_lines_are_a_list() {
    let lines = "{\"from\": \"a\", \"to\": \"b\", \"expression\": 0.5}\n{\"from\": \"b\", \"to\": \"c\"}\n";
    file("-", lines).is("a-b b-c");
    file("-", &lines[..lines.len() - 2]).fails(2, "cut off");
    json("[\"a\", \"b\"]\n[\"b\", \"c\"]\n").is("a-b b-c");
    json("{\"from\": \"a\", \"to\": \"b\"}\n").is("a-b").noting("a single edge");
}

#[test]
fn a_null_end_leaves_a_vertex_and_a_column_of_fractions() {
    let text = r#"[{"u": 1, "v": 2.0}, {"u": 2, "v": 10.0}, {"u": 4, "v": null}]"#;
    json(text).is("1-2 10-2 4").noting("one end empty").noting("`2.0` was read as `2`");
    yaml(&format!("---\n{text}")).is("1-2 10-2 4");
    both(r#"[{"u": 1.0, "v": 2.0}]"#, "1.0-2.0");
}

#[test]
fn pandas_writes_an_edge_table_in_six_orients() {
    for text in [
        r#"{"source":{"0":1,"1":1},"target":{"0":0,"1":2},"weight":{"0":0,"1":2.5}}"#,
        r#"{"0":{"source":1,"target":0,"weight":0},"1":{"source":1,"target":2,"weight":2.5}}"#,
        r#"{"columns":["weight","source","target"],"index":[0,1],"data":[[0,1,0],[2.5,1,2]]}"#,
        r#"[{"source":1,"target":0,"weight":0},{"source":1,"target":2,"weight":2.5}]"#,
        "[[1,0,0],[1,2,2.5]]",
        r#"{"schema":{"fields":[],"primaryKey":["index"]},"data":[{"index":0,"source":1,"target":0,"weight":0},{"index":1,"source":1,"target":2,"weight":2.5}]}"#,
        r#"{"source":[1,1],"target":[0,2],"weight":[0,2.5]}"#,
    ] {
        json(text).directed(true).is("1>0 1>2").noting("edge weights");
    }
    json(r#"{"who":{"0":"a"},"whom":{"0":"b"}}"#).fails(1, "--columns");
    json(r#"{"0":{"who":"a","whom":"b"}}"#).fails(1, "--columns");
    json(r#"{"0":{"0":0,"1":1,"2":2},"1":{"0":1,"1":2,"2":0}}"#).fails(1, "only numbered");
    json("{\"source\": [1, 2],\n\"target\": [3]}").fails(2, "differ in length");
}

#[test]
fn pandas_writes_an_adjacency_frame_whose_zeros_are_no_edges() {
    for text in [
        r#"{"columns":["a","b","c"],"index":["a","b","c"],"data":[[0,0,0],[2.5,0,null],[0,0,0]]}"#,
        r#"[{"a":0,"b":0,"c":0},{"a":2.5,"b":0,"c":null},{"a":0,"b":0,"c":0}]"#,
        r#"{"schema":{"fields":[],"primaryKey":["index"]},"data":[{"index":"a","a":0,"b":0,"c":0},{"index":"b","a":2.5,"b":0,"c":0},{"index":"c","a":0,"b":0,"c":0}]}"#,
    ] {
        json(text).is("b>a c").noting("from row to column").noting("edge weights");
    }
    both(
        r#"{"u": {"u": 0, "v": 1, "w": 0}, "v": {"w": 0, "v": 0, "u": 1}, "w": {"u": 0, "v": 0, "w": 0}}"#,
        "u-v w",
    )
    .noting("undirected edges")
    .not_noting("dropped")
    .not_noting("edge weights");
    let lopsided = r#"{"a": {"a": 0, "b": 1}, "b": {"a": 0, "b": 0}}"#;
    json(lopsided).fails(1, "orient=\"split\"");
    json(lopsided).directed(false).is("a-b");
    both(&format!(r#"{{"matrix": {lopsided}}}"#), "a>b");
}

#[test]
fn a_bare_square_is_a_matrix_from_four_rows_on() {
    both("[[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 5]]", "0-1 2 3").noting("1 loop");
    json("[[0, 1, Infinity, 0], [0, 0, -2, 0], [null, 0, 0, 0], [0, NaN, 0, 0]]").is("0>1 1>2 3");
    yaml("- [0, .inf]\n- [3, 0]").is("1>0");
    both("[[false, true], [false, false]]", "0>1");
    both("[[1, 2, 9, 9], [2, 3, 9, 9], [3, 4, 9, 9], [4, 5, 9, 9]]", "1-2 2-3 3-4 4-5");
    both("[[0, 1, 5], [1, 2, 7], [2, 0, 1]]", "0-1 0-2 1-2");
    both("[[0, 1, 1], [1, 0, 1], [1, 1, 0]]", "0-1").noting("warning: read as three edges");
    both(r#"{"matrix": [[0, 1, 1], [1, 0, 1], [1, 1, 0]]}"#, "0-1 0-2 1-2");
    json("[[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 0, 1]]").fails(1, "no square");
    json("[[0, 1, 0, 0], [1, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]]").fails(1, "`matrix`");
}

#[test]
fn two_rows_are_tails_and_heads_where_they_cannot_be_two_edges() {
    both("[[0, 0, 1, 2], [1, 2, 2, 3]]", "0-1 0-2 1-2 2-3").noting("a row of tails");
    both("[[0, 1], [2, 3]]", "0-1 2-3");
    both("[[0, 1, 5], [1, 2, 7]]", "0-1 1-2");
    json("[[0, 1, 2], [1, 2, 0]]").fails(1, "`edge_index`");
    json("[[0, 1, 5, 7], [1, 2, 3, 9]]").fails(1, "`edge_index`");
}

#[test]
fn lists_by_position_are_told_from_pairs() {
    both("[[1, 2], [0], [0], []]", "0-1 0-2 3").noting("neighbours of the vertices 0, 1, 2");
    both("[[1, 3], [0, 2], [1, 3], [0, 2]]", "0-1 0-3 1-2 2-3").not_noting("dropped");
    both("[[[1, 2.5]], [[0, 2.5]], []]", "0-1 2").noting("edge weights");
    both("[[0, 1], [1, 2], [2, 3], [3, 0]]", "0-1 0-3 1-2 2-3").noting("a list of pairs");
    json("[[1, 2], [0, 2, 3], [3, 1], [0, 1]]").fails(1, "may be edges, or the neighbours");
    json("[[0, 1, 2, 3], [4, 5]]").fails(1, "not all pairs");
}

#[test]
fn pairs_may_have_a_header_a_weight_or_attributes() {
    both(r#"[["a", "b", {"weight": 2}], ["b", "c", {}]]"#, "a-b b-c").noting("edge weights");
    both(r#"[["a", "b", 0, {"color": "red"}], ["b", "c", 0, {}]]"#, "a-b b-c").not_noting("edge weights");
    both("[[[0, 0], [0, 1]]]", "[0,0]-[0,1]");
    let headed = r#"[["w", "from", "to"], [1, "a", "b"]]"#;
    both(headed, "a-b").noting("--no-header");
    json(r#"[["u", "v"], ["a", "b"]]"#).header(false).is("a-b u-v");
    both(r#"[["u", "v"], ["v", "w"]]"#, "u-v v-w");
    json(r#"[["a", "likes", "b"], ["b", "likes", "c"], ["c", "knows", "a"]]"#).fails(1, "--columns 1,3");
    json("[[0.5, 1.5], [2.5, 3.5]]").fails(1, "whole numbers");
}

#[test]
fn vertices_have_lists_or_mappings_of_neighbours() {
    both(r#"{"a": ["b", "c"], "b": ["a"], "c": [], "d": null}"#, "a-b a-c d").not_noting("dropped");
    both(r#"{"directed": true, "0": [1], "1": [0, 2]}"#, "0>1 1>0 1>2");
    both(r#"{"a": {"b": {"weight": 2}}, "b": {"c": {}}}"#, "a-b b-c").noting("edge weights");
    both(r#"{"a": {"b": {"0": {"weight": 1}, "1": {}}}, "b": {}}"#, "a-b")
        .noting("1 repeated edge")
        .noting("edge weights");
    both(r#"{"a": [["b", 2]], "b": [{"to": "c", "cost": 1}], "c": [{"d": 3}]}"#, "a-b b-c c-d");
    both(r#"{"a": {"b": 0, "c": false}, "b": {"c": 1}}"#, "a-b b-c")
        .noting("warning: 1 neighbour has the value 0");
    json(r#"{"a": {"b": 0, "c": 1}, "b": {"a": 0, "c": 1}, "c": {"a": 1, "b": 1}}"#)
        .fails(1, "a 0 may be an edge");
    json(r#"{"a": ["b"], "b": ["a"]}"#).directed(true).is("a>b b>a");
}

#[test]
fn columns_name_the_keys_or_the_places_of_the_ends() {
    let records = json(r#"[{"n": 1, "who": "a", "whom": "b"}, {"n": 2, "who": "b", "whom": "c"}]"#);
    records.clone().fails(1, "--columns");
    records.clone().columns("whom,who").directed(true).is("b>a c>b");
    records.clone().columns("2,3").is("a-b b-c");
    records.columns("who,what").fails(1, "`what`, but this edge has `n`, `who`, `whom`");
    json(r#"[["a", "knows", "b"], ["b", "knows", "c"]]"#).columns("1,3").is("a-b b-c");
    json(r#"[{"Gene1": "a", "Gene2": "b"}]"#).is("a-b");
}
