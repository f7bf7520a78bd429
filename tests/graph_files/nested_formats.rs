//! GML, GraphML, GEXF and node-link JSON.

use crate::support::{File, file};

#[test]
fn gml_takes_its_entries_in_any_order() {
    let text = "# x\nGraph[edge[target 1 source 2 graphics[id 9]]node[id 2 label \"a ] &quot;&#233;\"]NODE[ID\u{a0}1]directed 1]";
    file("-", text).is("2>1").labelled(&["a ] \"é", ""]);
    file("-", text).name_key("Label").is("a ] \"é>1").noting("1 vertex has no `Label`");
    file("g", "graph [ node [ id 1 ] ] graph [ node [ id \"x\" ] ]").index(2).is("x");
}

#[test]
fn broken_gml_is_refused_at_its_line() {
    file("g.gml", "graph [\nnode [ id 1 ]\n").fails(2, "cut off");
    file("g.gml", "graph [\nnode [ label \"a\" ] ]").fails(2, "no `id`");
    file("g.gml", "graph [ node [ id 1 ]\nnode [ id 1 ] ]").fails(2, "twice");
    file("g.gml", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]")
        .fails(2, "`2`, which is not declared");
    file("g.gml", "graph [\nnode [ id ] ]").fails(2, "no value");
    file("g.gml", "graph [ ]\n]").fails(2, "expected a key");
}

#[test]
fn names_by_key_must_differ_and_the_key_must_occur() {
    let twins = file("g.gml", "graph [ node [ id 1 label \"a\" ]\nnode [ id 2 label \"a\" ] ]");
    twins.clone().is("1 2");
    twins.clone().name_key("label").fails(2, "`1` and `2` are both named `a`");
    twins.clone().name_key("lable").fails(0, "did you mean `label`");
    twins.weight_key("cost").fails(0, "they have `id`, `label`");
}

fn graphml(keys: &str, direction: &str, body: &str) -> File {
    file("g", format!("<graphml>{keys}<graph edgedefault='{direction}'>\n{body}\n</graph></graphml>"))
}

const ABC: &str = "<node id='a'/><node id='b'/><node id='c'/>";

#[test]
fn a_graphml_edge_may_have_its_own_direction() {
    let edges = "<edge source='b' target='a' directed='true'/><edge source='b' target='c'/>";
    graphml("", "undirected", &format!("{edges}{ABC}")).is("b>a b>c c>b");
    graphml("", "directed", &format!("{ABC}{edges}")).is("b>a b>c");
    graphml("", "directed", &format!("{ABC}{edges}")).directed(false).is("a-b b-c");
}

#[test]
fn graphml_keys_have_defaults_and_domains() {
    let keys = "<key id='e' for='edge' attr.name='cost'><default>9</default></key>\
                <key id='k' attr.name='cost'><default> 2.5 </default></key>";
    let body = "<node id='a'/><node id='b'><data key='k'>-1</data></node>";
    for key in ["cost", "k"] {
        graphml(keys, "directed", body).weight_key(key).read().weighing("2.5 -1");
    }
    graphml(keys, "directed", "<node id='a'><data key='k'>NaN</data></node>")
        .weight_key("cost")
        .fails(2, "`NaN`");
}

#[test]
fn nested_graphs_are_flattened_with_their_own_direction() {
    let inner =
        "<graph edgedefault='directed'><node id='b'/><node id='c'/><edge source='c' target='b'/></graph>";
    let body = format!("<node id='a'>{inner}</node><edge source='a' target='b'/>");
    graphml("", "undirected", &body).is("a>b b>a c>b").noting("nested");
}

#[test]
fn namespaces_references_and_foreign_markup_are_understood() {
    let text = "<!DOCTYPE x><!-- <graph> --><g:graphml xmlns:g='u' xmlns:y='v'>\
        <g:key id='d' for='node' yfiles.type='nodegraphics'/><g:graph>\
        <g:node id='a&amp;&#xe9;'><g:port name='p'/><g:data key='d'> <y:Shape><y:node id='z'/>\
        <y:NodeLabel>x &lt; y<y:Model> </y:Model></y:NodeLabel></y:Shape> </g:data></g:node></g:graph></g:graphml>";
    file("-", text).is("a&é").labelled(&["x < y"]);
}

#[test]
fn broken_graphml_is_refused_at_its_line() {
    graphml("", "directed", "<hyperedge><endpoint node='a'/></hyperedge>").fails(2, "hyperedge");
    graphml("", "directed", "<node id='alpha'/><edge source='alpha' target='alpah'/>")
        .fails(2, "did you mean `alpha`");
    graphml("", "directed", "<node/>").fails(2, "no `id`");
    graphml("", "directed", "<node id=a/>").fails(2, "key=\"value\"");
    graphml("", "directed", "<node id='a'>").fails(3, "broken");
    graphml("", "sideways", "").fails(1, "`sideways`");
    file("g.graphml", "<graphml><graph>\n<node id='a'/>\n").fails(2, "cut off");
    file("g.xml", "\n<html></html>").fails(2, "expected <graphml>");
}

fn gexf(attributes: &str, body: &str) -> File {
    file("g", format!("<gexf><graph {attributes}>\n{body}\n</graph></gexf>"))
}

#[test]
fn gexf_edges_may_come_first_and_be_mutual() {
    let edges =
        "<edges><edge source='b' target='a'/><edge source='b' target='c' type='mutual' weight='2'/></edges>";
    gexf("defaultedgetype='directed'", &format!("{edges}<nodes>{ABC}</nodes>"))
        .is("b>a b>c c>b")
        .noting("edge weights");
    gexf("mode='dynamic'", &format!("<nodes>{ABC}</nodes>{edges}")).is("a-b b-c").noting("over time");
}

#[test]
fn gexf_attributes_have_defaults_and_classes() {
    let body = "<attributes class='node'><attribute id='0' title='cost'><default>3</default></attribute></attributes>\
        <attributes class='edge'><attribute id='0' title='kind'/></attributes>\
        <nodes><node id='a' label='A'><nodes><node id='b'><attvalues><attvalue for='0' value='-1'/></attvalues></node></nodes></node>\
        <node id='a'/></nodes>";
    gexf("", body)
        .weight_key("cost")
        .is("a b")
        .weighing("3 -1")
        .labelled(&["A", ""])
        .noting("warning: 1 node");
}

#[test]
fn broken_gexf_is_refused_at_its_line() {
    gexf("", "<edges><edge source='a'/></edges>").fails(2, "no `target`");
    gexf("", "<edges><edge source='a' target='b' type='odd'/></edges>").fails(2, "`odd`");
    file("g.gexf", "<gexf><graph>\n<nodes><node id='a").fails(2, "cut off");
}

#[test]
fn links_name_nodes_by_id_by_name_or_by_position() {
    let graph =
        |nodes: &str, link: &str| file("g.json", format!(r#"{{"links": [{link}], "nodes": [{nodes}]}}"#));
    let [by_number, by_text] = [r#"{"source": 1, "target": 0}"#, r#"{"source": "b", "target": "a"}"#];
    let [ids, names] = [r#"{"id": "a"}, {"id": "b"}"#, r#"{"name": "a"}, {"name": "b"}"#];
    graph(ids, by_text).is("a-b");
    graph(ids, by_number).is("a-b");
    graph(names, by_text).is("a-b");
    graph(names, by_number).is("0-1").labelled(&["a", "b"]);
    graph(names, by_number).name_key("name").is("a-b");
    graph(r#"{"id": 5}, {"id": 1}, {"id": 0}"#, by_number).is("0-1 5");
    graph(ids, r#"{"source": {"id": "a", "x": 1}, "target": {"id": "b"}}"#).is("a-b");
    graph(r#""a", "b""#, r#"["a", "b", 2]"#).is("a-b");
}

#[test]
fn networkx_json_keeps_its_ids_and_weights_exactly() {
    let text = r#"{"directed": true, "nodes": [{"id": 1.10, "w": 0.1, "x": NaN}, {"id": [0, "a b"], "w": 1e-20},
        {"id": "\ud83d\ude00", "w": null}], "edges": [{"source": [0,"a b"], "target": 1.10, "key": 0}]}"#;
    file("-", text).weight_key("w").is("[0,\"a b\"]>1.10 😀").weighing("0.1 0.00000000000000000001 1");
}

#[test]
fn broken_json_is_refused_at_its_line() {
    file("g.json", "{\"nodes\": [],\n\"links\": [").fails(2, "cut off");
    file("g.json", "{\"nodes\": [{}],\n\"links\": [[0, 1]]}").fails(2, "no node `1`");
    file("g.json", "{\"nodes\": [\"a\"],\n\"links\": [[\"a\", \"b\"]]}").fails(2, "not declared");
    file("g.json", "{\"nodes\": [],\n\"links\": [{\"source\": 1}]}").fails(2, "no `target`");
    file("g.json", "{\"nodes\": []\n\"links\": []}").fails(2, "expected `,`");
    file("g.json", "{\"nodes\": [], \"links\": []}\n{}").fails(2, "end of the file");
    file("g.json", "{\"nodes\": [], \"ties\": []}").fails(1, "no list of `links`");
}
