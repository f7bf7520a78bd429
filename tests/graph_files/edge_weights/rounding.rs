//! Long numbers, infinite and missing weights, and exchange rates.

use graphexpr::Weight;

use super::{keyed, weighted};
use crate::support::{Folder, file};

/// `digits` · 10^-`scale`, rounded to so many `places` in whole numbers, with ties to even.
fn naively_rounded(digits: u128, scale: u32, places: u32) -> String {
    let unit = 10u128.pow(scale.saturating_sub(places));
    let below = digits / unit;
    let nearest =
        [below, below + 1].into_iter().min_by_key(|&near| ((near * unit).abs_diff(digits), near % 2));
    format!("{}e-{}", nearest.unwrap(), scale.min(places))
}

#[test]
fn rounding_goes_to_the_nearest_and_a_tie_to_even() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..2000 {
        let length = rng.usize(1..=38);
        let digits: String =
            (0..length).map(|_| rng.choice(['0', '0', '0', '5', '5', '4', '9', '1']).unwrap()).collect();
        let scale = rng.u32(length.saturating_sub(8) as u32..=length as u32);
        let (places, sign) = (rng.u32(..=20), if rng.bool() { "-" } else { "" });
        let expected: Weight =
            format!("{sign}{}", naively_rounded(digits.parse().unwrap(), scale, places)).parse().unwrap();
        let text = format!("a b {sign}{digits}e-{scale}\n");
        weighted("g", &text).with(|options| options.round = Some(places)).has(&format!("a-b:{expected}"));
    }
    let far_above_a_tie = format!("a b 0.5{}1\n", "0".repeat(60));
    weighted("g", &far_above_a_tie).with(|options| options.round = Some(0)).has("a-b:1");
}

#[test]
fn the_lowest_digits_go_while_twelve_places_remain() {
    weighted("g", "a b 1e15\nb c 0.0000000000016\n")
        .has("a-b:1000000000000000 b-c:0.000000000002")
        .noting("warning: the weights span");
    weighted("g", "a b 0.1000000000000000055511151231257827\n").has("a-b:0.1000000000000000055511151231");
    weighted("g", "a b 1e16\nb c 1e-13\n").fails(0, "--round 11");
    weighted("g", "a b 1e16\nb c 1e-13\n")
        .with(|options| options.round = Some(11))
        .has("a-b:10000000000000000 b-c:0");
    weighted("g", "a b 1\nb c 1e40\n").fails(2, "too large");
    weighted("g", &format!("a b 9.{}\n", "9".repeat(30))).has("a-b:10");
    let folder = Folder::with(&[
        ("g", "a b 1e-30\n"),
        ("w", "a 2.26\n"),
        ("i.yaml", "weights: {b: 0.01}\nexpression: {join: [a, b]}"),
    ]);
    let distance = |flags: &str| {
        folder.run(&format!("solve {flags} --weights w --from a --to b --json")).json()["distance"].as_f64()
    };
    assert_eq!(distance("g --edge-weights"), Some(2.26));
    assert_eq!(distance("g --edge-weights --round 1"), Some(2.3));
    assert_eq!(distance("i.yaml --round 1"), Some(2.31));
}

#[test]
fn an_infinite_weight_is_no_edge() {
    for (name, text) in [
        ("g", "1 2 Infinity\n2 3 4\n"),
        ("g.json", r#"[{"u": 1, "v": 2, "km": Infinity}, {"u": 2, "v": 3, "km": 4}]"#),
        ("g.gr", "p edge 3 2\ne 1 2 inf\ne 2 3 4\n"),
        ("g.graph", "3 2 1\n2 inf\n1 inf 3 4\n2 4\n"),
    ] {
        let read = weighted(name, text).has("2-3:4").noting("1 edge of infinite weight");
        assert_eq!(read.expression.root().vertex_count(), 3);
        file(name, text).is("1-2 2-3");
    }
    weighted("g", "a b 1\nb c -inf\n").fails(2, "`-inf`");
}

#[test]
fn some_formats_weigh_an_edge_without_a_weight_as_one() {
    weighted("g.dot", "graph { a -- b [weight=3]; b -- c }")
        .has("a-b:3 b-c:1")
        .noting("1 edge has no weight");
    weighted("g.dot", "graph { a -- b [len=3]\nb -- c }").fails(2, "no weight in `len`");
    weighted("g", "% sym unweighted\n1 2\n").has("1-2:1").noting("each weighs 1");
    weighted("g.net", "*Vertices 3\n*Edges\n1 2 [1-5, 9]\n2 3 4 [2-3]\n").has("1-2:1 2-3:4");
}

#[test]
fn a_strict_graph_keeps_the_last_weight_that_is_stated() {
    let text = "strict graph { a -- {b c} [weight=1]; b -- a [weight=9]; edge [weight=5]; a -- c; c -- d }";
    weighted("g.dot", text).has("a-b:9 a-c:1 c-d:5");
}

#[test]
fn a_reverse_cost_weighs_the_way_back() {
    let text = "id,source,target,km,cost,reverse_cost\n1,a,b,7,2,3\n2,b,c,8,-1,4\n";
    keyed("g.csv", text, "cost").has("a>b:2 b>a:3 c>b:4").noting("warning: 1 negative cost");
    keyed("g.csv", text, "km").has("a-b:7 b-c:8");
    weighted("g.json", r#"[{"source": 1, "target": 2, "cost": 1, "reverse_cost": 5}]"#).has("1>2:1 2>1:5");
}

#[test]
fn rates_multiply_along_a_path() {
    let folder = Folder::with(&[
        ("fair.csv", "from,to,volume,rate\nA,B,100,1.25\nB,C,7,0.64\nC,A,9,1.25\nD,A,1,2\n"),
        ("gain.csv", ",A,B\nA,1,2\nB,0.51,1\n"),
        ("zero.csv", "from,to,rate\nA,B,2\nB,A,0\n"),
    ]);
    let rate = |to: &str| {
        folder.run(&format!("solve fair.csv --rates --from A --to {to} --json")).json()["rate"].as_f64()
    };
    assert_eq!([rate("C"), rate("A"), rate("D")], [Some(0.8), Some(1.0), None]);
    assert!(folder.run("solve fair.csv --rates --from A --to C").out.ends_with(" 0.8\n"));
    let repeated = Folder::with(&[("r.csv", "quote,base,rate\nB,A,2\nC,B,3\nC,A,5\nC,A,4\n")]);
    let run =
        repeated.run("solve r.csv --rates --from A --to C").ends(0, "warning: some pairs have several rates");
    assert!(run.out.contains("6, a gain of 20% over the direct rate"), "{}", run.out);
    assert!(folder.run("solve gain.csv --rates -p negative-cycle").out.contains("1.02, a gain of 2%"));
    folder.run("solve zero.csv --rates").ends(2, "zero.csv:3:5: an exchange rate must be above 0");
}
