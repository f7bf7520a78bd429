//! Arrows, and what shells and other programs print.

use crate::support::file;

#[test]
fn an_arrow_declares_a_direction() {
    file("g", "a -> b\nb -> a\nb -> c\n").is("a>b b>a b>c");
    file("g", "a → b\n").is("a>b");
    file("g", "1 -> 2 0.5\n2 <- 3 7\n3 <-> 4 1\n").is("1>2 3>2 3>4 4>3");
    file("g", "a -- b\nc -- d\n").is("a-b c-d");
    file("g", "a -> b\nb -> c\n").directed(false).is("a-b b-c");
    for text in
        ["Ann->Bob\nBob->Cy\n", "a -> b -> c\n", "a -> b, c\nb -> c\n", "New York -> Reno\nReno -> Elko\n"]
    {
        file("g", text).fails(1, "as in `a -> b`");
    }
    file("g", "a->b b->c\n").is("a->b-b->c");
}

#[test]
fn a_rule_and_a_count_of_rows_are_no_edges() {
    file("g.csv", "src,dst\n---,---\na,b\nb,c\n\n(2 rows affected)\n").is("a-b b-c").not_noting("warning");
    file("g", "wer|wen\nash|elm\n(1 row)\n").header(true).is("ash-elm");
    file("g.csv", "wer,wen\n---,---\nash,elm\n(9 rows)\n").is("ash-elm").noting("rows may be missing");
}

#[test]
fn other_notations_are_refused_with_a_way_out() {
    let triples = file("g", "<e:a> <e:p> <e:b> .\n<e:b> <e:p> <e:c> .\n");
    triples.clone().fails(1, "--columns 1,3");
    triples.columns("1,3").is("<e:a>-<e:b> <e:b>-<e:c>");
    file("g.csv", "SUID,interaction,name\n100,pp,Ann (pp) Bob\n101,pp,Bob (pp) Cy\n").fails(2, "as SIF");
    file("g", "[(0, 1), (0, 2)]").fails(1, "how Python prints");
    file("g", "[[0 1 1]\n [1 0 1]\n [1 1 0]]\n").fails(1, "numpy.savetxt");
    file("g.yaml", "edges:\n  - Ann -> Bob\n").fails(2, "a pair such as [a, b]");
    file("g.json", r#"[{"name": "Ann", "imports": ["Bob"]}]"#).fails(1, "under `imports`");
    file("g.json", r#"{"adjacency": {"a": ["b", "c"]}}"#).is("a-b a-c");
}

#[test]
fn records_of_a_tree_or_of_neo4j_are_read() {
    let tree = file("g.json", r#"[{"id": 1, "parent": null}, {"id": 2, "parent": 1}]"#);
    tree.clone().is("1-2");
    tree.columns("id,parent").is("1-2");
    let node =
        |id| format!(r#"{{"type":"node","id":"{id}","labels":["P"],"properties":{{"source":"web"}}}}"#);
    let link = r#"{"id":"0","type":"relationship","properties":{"from":1990,"to":1999},"start":{"id":"0"},"end":{"id":"1"}}"#;
    file("g.jsonl", [node(0), node(1), node(2), link.into()].join("\n")).is("0-1 2");
}
