//! Which attribute is taken, and what is said about it.

use super::{keyed, weighted};
use crate::support::file;

#[test]
fn weight_comes_first_and_then_the_only_number() {
    weighted("g.csv", "source,target,km,Weight\na,b,7,2\n").has("a-b:2").weighing("0 0");
    weighted("g.csv", ",source,target,edge_id,kind,km\n4,a,b,9,road,7\n").has("a-b:7").noting("from `km`");
    weighted("g.csv", "1,a,b,5\n2,b,c,6\n3,c,a,7\n").has("a-b:5 a-c:7 b-c:6");
    weighted("g.csv", "km,source,target\n5,a,b\n").has("a-b:5");
    weighted("g", "% asym posweighted\n1 2 5 1400000000\n").has("1>2:5");
    weighted("g.csv", "source,target,€\na,b,5\n").has("a-b:5");
    // The first row misleads.
    let text = "source,target,road,km\na,b,66,1\nb,c,High St,2\nc,d,Low St,3\n";
    weighted("g.csv", text).has("a-b:1 b-c:2 c-d:3");
}

#[test]
fn a_cost_with_a_unit_is_not_passed_over() {
    let text = "source,target,dist\na,b,5 km\nb,c,2 km\n";
    file("g.csv", text).read().noting("in `dist` were ignored");
    weighted("g.csv", text).fails(2, "`5 km`");
    weighted("g.csv", "source,target,cost,year\na,b,$5,2001\n").fails(0, "`cost` or `year`");
}

#[test]
fn a_zero_beside_other_marks_for_no_edge_is_warned_of() {
    for gap in ["inf", ""] {
        let text = format!(",a,b,c\na,{gap},0.0,{gap}\nb,0.0,{gap},2\nc,{gap},2,{gap}\n");
        weighted("g.csv", &text).has("b-c:2").noting("a 0 in the matrix is no edge");
    }
    weighted("g.csv", ",a,b,c\na,0,1,inf\nb,1,0,2\nc,inf,2,0\n").has("a-b:1 b-c:2").not_noting("a 0 in");
}

#[test]
fn several_or_none_are_listed() {
    let text = "source,target,rating,time\na,b,-3,100\n";
    weighted("g.csv", text).fails(0, "`rating` or `time`");
    file("g.csv", text).read().noting("in `rating` or `time` were ignored (--edge-weight-key");
    for key in ["rating", "RATING", "3"] {
        keyed("g.csv", text, key).has("a-b:-3");
    }
    keyed("g.csv", text, "ratin").fails(0, "`rating`");
    keyed("g.csv", text, "2").fails(0, "they have `rating` and `time`");
    weighted("g", "a b 1 2\nb c 3 4\n").fails(0, "column 3 or column 4");
    weighted("g", "a b\n").fails(0, "only their ends");
    weighted("g.csv", "source,target,id,kind\na,b,1,road\n").fails(0, "`id` and `kind`");
    file("g.csv", "source,target,id,kind\na,b,1,road\n").read().not_noting("edge weights");
}

#[test]
fn a_bad_or_missing_value_has_its_line() {
    for header in ["weight", "km"] {
        for (cell, words) in
            [("x", "`x`"), ("NaN", "`NaN`"), ("-inf", "`-inf`"), ("", "has no weight"), ("1,5", "in doubt")]
        {
            weighted("g.csv", &format!("source,target,{header}\na,b,1\nb,c,{cell}\nc,d,2\n")).fails(3, words);
        }
    }
    weighted("g", "1 2\n2 3\n3 4 0.5\n4 5 0.5\n").fails(1, "has no weight in column 3");
    weighted("g", "a b {'weight': 1}\nb c {}\n").fails(2, "has no weight");
    weighted("g.gr", "p sp 3 2\na 1 2 5\na 2 3\n").fails(3, "has no weight");
    weighted("g.dot", "graph {\na -- b [km=1]\nb -- {c d}\n}").fails(3, "has no weight");
    weighted("g.net", "*Vertices 2\n*Edges\n1 2 far\n").fails(3, "`far`");
    weighted("g.json", "[{\"from\": 1, \"to\": 2, \"km\": 3},\n{\"from\": 2, \"to\": 3, \"km\": null}]")
        .fails(2, "`km`");
    weighted("g", "a b 1e20\nb c 1e-20\n").fails(0, "cannot be added exactly");
}

#[test]
fn a_stray_number_has_its_line() {
    let formats = [
        ("g", "", ""),
        ("g.gr", "p sp 9 4\n", "a "),
        ("g.mtx", "%%MatrixMarket matrix coordinate real general\n9 9 4\n", ""),
        ("g.net", "*Vertices 9\n*Arcs\n", ""),
    ];
    for (name, header, tag) in formats {
        let text = |more: &dyn Fn(usize) -> &'static str| {
            let lines = (0..4).map(|edge| format!("{tag}{} {} 7{}\n", edge + 2, edge + 3, more(edge)));
            header.to_owned() + &lines.collect::<String>()
        };
        for stray in 0..4 {
            let words =
                if header.is_empty() { "only some edges have column 4" } else { "after the edge's weight" };
            weighted(name, &text(&|edge| if edge == stray { " 500" } else { "" }))
                .fails(header.lines().count() + stray + 1, words);
        }
        if !header.is_empty() {
            weighted(name, &text(&|_| " 500")).has("2>3:7 3>4:7 4>5:7 5>6:7").noting("they were left out");
            weighted(name, &text(&|edge| if edge == 1 { " % 500" } else { "" }))
                .read()
                .not_noting("left out");
            file(name, text(&|edge| if edge == 1 { " 500" } else { "" })).read();
        }
    }
}

#[test]
fn repeats_keep_the_least() {
    weighted("g", "a b 3\nb a 2\na b 4\n").has("a-b:2").noting("least weight");
    weighted("g", "a b 3\nb a 2\n").directed(true).has("a>b:3 b>a:2").not_noting("least");
    weighted("g.gr", "p sp 2 2\na 1 2 5\na 2 1 -1\n").directed(false).has("1-2:-1").noting("least weight");
    weighted("g.net", "*Vertices 2\n*Edges\n1 2 5\n*Arcs\n2 1 3\n").has("1>2:5 2>1:3");
    weighted("g.graph", "2 1 1\n2 9\n1 4\n").has("1-2:4").noting("least weight");
    let instance =
        |back| format!("{{directed: true, expression: {{inc: x, out: {{a: 2}}, in: {{a: {back}}}, of: a}}}}");
    file("i.yaml", instance(1)).directed(false).has("a-x:1").noting("least weight");
    file("i.yaml", instance(2)).directed(false).has("a-x:2").not_noting("least weight");
}

#[test]
fn a_negative_loop_is_warned_of() {
    weighted("g", "a b 1\nb b -2\n").has("a-b:1").noting("loop on `b`, whose weight is -2");
    let text = |toll| format!("graph {{ a [toll={toll}]; a -- a [km=-2]; a -- b [km=1] }}");
    weighted("g.dot", &text(2)).weight_key("toll").has("a-b:1").weighing("2 0").not_noting("negative");
    weighted("g.dot", &text(1)).weight_key("toll").read().noting("negative cycle");
}
