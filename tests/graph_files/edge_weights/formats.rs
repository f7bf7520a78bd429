//! Each format's own ways to write a weight.

use super::{keyed, weighted};
use crate::support::file;

#[test]
fn tables() {
    let text = "a b {'name': 'x, y: z', 'weight': np.float64(2.5), 'at': (1, 2)}\nb c {'weight': -1e-3}\n";
    weighted("g", text).has("a-b:2.5 b-c:-0.001").not_noting("warning");
    weighted("g.csv", "source;target;km\na;b;2,5\n").has("a-b:2.5");
    weighted("g.adjlist", "a 2\nb {'km': 2}\nc {'km': 3}\nb 0\nc 0\n").has("a-b:2 a-c:3");
    weighted("g.adjlist", "a: [('b', 2), ('c', 3)]\nb: {'c': 4}\n").has("a-b:2 a-c:3 b-c:4");
    weighted("g", "0 0 1\n1 2 2\n0.5 2 3\n").format("edge-index").has("0-1:0.5 0-2:2 1-2:3");
    let late: String = (0..3000).map(|row| format!("{row} {}\n", row + 1)).collect();
    file("g", late + "0 7 2.5\n").read().noting("edge weights in column 3");
}

#[test]
fn matrices() {
    weighted("g.csv", ",a,b\na,0,1\nb,1,0\n").has("a-b:1");
    let close = ["9007199254740992", "9007199254740993"];
    let expected = format!("0>1:{} 1>0:{}", close[0], close[1]);
    weighted("g", &format!("0 {}\n{} 0\n", close[0], close[1])).format("matrix").has(&expected);
    weighted("g.json", &format!("{{\"matrix\": [[0, {}], [{}, 0]]}}", close[0], close[1])).has(&expected);
    let market =
        |kind: &str, body: &str| weighted("g.mtx", &format!("%%MatrixMarket matrix {kind}\n{body}\n"));
    market("coordinate real skew-symmetric", "2 2 1\n2 1 1.5D+01").has("1>2:-15 2>1:15");
    market("array real general", "2 2\n0\n1\n2.5\n0").has("1>2:2.5 2>1:1");
    market("coordinate complex general", "2 2 1\n2 1 1 1").fails(1, "complex");
    market("coordinate pattern general", "2 2 1\n2 1").fails(0, "finds no values");
}

#[test]
fn numbered_formats() {
    let flow = "p min 2 1\na 1 2 0 9 -4\n";
    weighted("g", flow).has("1>2:-4");
    keyed("g", flow, "capacity").has("1>2:9");
    weighted("g.graph", "2 1 11\n5 2 9\n6 1 9\n").has("1-2:9").weighing("5 6").not_noting("least");
    weighted("g.net", "*Vertices 3\n*Edges\n1 2 c Blue\n2 3 4 w 2\n*Edgeslist\n1 3\n")
        .has("1-2:1 1-3:1 2-3:4");
    weighted("g.net", "*Vertices 2\n*Matrix\n0 1\n2.5 0\n").has("1>2:1 2>1:2.5");
    let named = "*Vertices 2\n*Edges\n1 2 1.0 km 7\n";
    keyed("g.net", named, "km").has("1-2:7");
    file("g.net", named).read().noting("`km` were ignored (--edge-weight-key");
}

#[test]
fn defaults() {
    let dot = "digraph { edge [weight=2]; a -> b -> c; { edge [weight=3]; c -> d } d -> e;
               e -> {f -> g [weight=5]} -> h [weight=1, weight=4] }";
    weighted("g.dot", dot).has("a>b:2 b>c:2 c>d:3 d>e:2 e>f:4 e>g:4 f>g:5 f>h:4 g>h:4");
    let graphml = r#"<graphml><key id="d0" for="all" attr.name="km"><default>7</default></key><graph>
        <edge source="a" target="b"/><edge source="b" target="c"><data key="d0"> 2 </data></edge></graph></graphml>"#;
    weighted("g.graphml", graphml).has("a-b:7 b-c:2");
    keyed("g.graphml", graphml, "d0").has("a-b:7 b-c:2");
    let gexf = r#"<gexf><graph><attributes class="edge"><attribute id="0" title="km"><default>7</default></attribute>
        </attributes><edges><edge source="a" target="b"/><edge source="b" target="c" weight="3">
        <attvalues><attvalue for="0" value="2"/></attvalues></edge></edges></graph></gexf>"#;
    weighted("g.gexf", gexf).has("a-b:1 b-c:3");
    keyed("g.gexf", gexf, "km").has("a-b:7 b-c:2");
    weighted("g.gdf", "nodedef>name\na\nb\nedgedef>node1,node2,directed,km DOUBLE default 4\na,b,1\n")
        .has("a>b:4");
}

#[test]
fn documents() {
    for text in [
        r#"{"a": {"b": {"km": 2.5}}, "b": {"a": {"km": 2.5}}}"#,
        r#"{"a": [["b", 2.5]], "b": []}"#,
        r#"{"edges": [["a", "b", 0, {"weight": "2.5"}]]}"#,
        r#"{"elements": {"edges": [{"data": {"id": 7, "SUID": 8, "source": "a", "target": "b", "km": 2.5}}]}}"#,
        "edges:\n- {from: a, to: b, key: 0, km: 2.5}\n",
    ] {
        weighted("g.yaml", text).has("a-b:2.5");
    }
    keyed("g.json", r#"{"edges": [["a", "b", 1, 2]]}"#, "4").has("a-b:2");
}
