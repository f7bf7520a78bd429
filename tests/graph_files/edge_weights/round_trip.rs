//! Random weighted graphs, written in each format, come back digit for digit.

use graphexpr::Weight;

use super::weighted;
use crate::support::file;

const SIZE: usize = 7;

/// A file's name, its start, an edge between U and V of weight W, and its end. M counts the edges.
const FORMS: [[&str; 4]; 16] = [
    ["g.ncol", "", "U V W\n", ""],
    ["g.edgelist", "", "U V {'color': 'red', 'weight': W}\n", ""],
    ["g.csv", "id,source,target,km\n", "9,U,V,W\n", ""],
    ["g.tsv", "from\tto\tweight\n", "U\tV\tW\n", ""],
    ["out.g", "% sym weighted\n", "U V W 1400000000\n", ""],
    ["g.col", "p edge 7 M\n", "e U V W\n", ""],
    ["g.mtx", "%%MatrixMarket matrix coordinate real symmetric\n7 7 M\n", "V U W\n", ""],
    ["g.net", "*Vertices 7\n*Edges\n", "U V W\n", ""],
    ["g.lgl", "", "# U\nV W\n", ""],
    ["g.tgf", "#\n", "U V W\n", ""],
    ["g.gdf", "nodedef>name\nedgedef>node1,node2,weight\n", "U,V,W\n", ""],
    ["g.gml", "graph [\n", "edge [ source U target V value W ]\n", "]"],
    ["g.dot", "graph {\n", "U -- V [label=\"W\"]\n", "}"],
    ["g.gexf", "<gexf><graph><edges>", "<edge source='U' target='V' weight='W'/>", "</edges></graph></gexf>"],
    [
        "g.graphml",
        "<graphml><graph>",
        "<edge source='U' target='V'><data key='km'>W</data></edge>",
        "</graph></graphml>",
    ],
    ["g.jsonl", "", "{\"source\": U, \"target\": V, \"km\": W}\n", ""],
];

#[test]
fn every_format_gives_back_each_weight() {
    let mut rng = fastrand::Rng::with_seed(12);
    for _ in 0..30 {
        let mut edges = Vec::new();
        for (u, v) in (1..=SIZE).flat_map(|u| (u + 1..=SIZE).map(move |v| (u, v))) {
            if v == u + 1 || rng.bool() {
                let whole = rng.i32(-50..50);
                let spellings =
                    [format!("{whole}"), format!("{whole}.{:020}", rng.u64(..)), format!("{whole}e-3")];
                edges.push((u, v, rng.choice(spellings).unwrap()));
            }
        }
        let expected: Vec<String> = edges
            .iter()
            .map(|(u, v, weight)| format!("{u}-{v}:{}", weight.parse::<Weight>().unwrap()))
            .collect();
        for [name, start, edge, end] in FORMS {
            let mut text = start.replace(" M\n", &format!(" {}\n", edges.len()));
            for (u, v, weight) in &edges {
                text += &edge.replace('U', &u.to_string()).replace('V', &v.to_string()).replace('W', weight);
            }
            text += end;
            weighted(name, &text).has(&expected.join(" ")).weighing(&["0"; SIZE].join(" "));
            let plain = file(name, &text).read().noting("were ignored (--edge-weights uses them");
            assert!(!plain.expression.has_edge_weights(), "{name}");
        }
    }
}
