//! Counts as programming contests write them.

use crate::support::file;

const TREE: &str = "1 2\n2 3\n3 4\n3 5\n";
const GRAPH: &str = "1-2 2-3 3-4 3-5";

#[test]
fn counts_may_have_company() {
    file("g", "4 3 1\n1 2 5\n2 3 5\n2 4 5\n").is("1-2 2-3 2-4").noting("warning: took line 1 as the counts");
    file("g", format!("5 4 1\n{TREE}")).is(GRAPH).not_noting("warning");
    file("g", format!("1\n5 4\n{TREE}")).is(GRAPH).not_noting("warning");
    file("g", format!("1\n5 4\n{TREE}")).header(true).is(GRAPH);
    file("g", format!("5 4\n{TREE}0 0\n")).is(GRAPH).noting("closes the input");
    file("g", format!("1\n5 4\n{TREE}0 0\n")).is(GRAPH);
}

#[test]
fn counts_that_nearly_fit_get_a_warning() {
    for (text, way_out) in [
        ("5 4 1\n3 2 9\n4 2 8\n2 5 4\n1 5 4\n".into(), "pass --header"),
        (format!("8 10\n{TREE}"), "the file is cut off"),
        (format!("5 4\n{TREE}1 5\n"), "delete the lines"),
        (format!("2\n5 4\n{TREE}3 2\n1 2\n2 3\n"), "keep only one test"),
    ] {
        file("g", &text).read().noting("was read as an edge, but may count").noting(way_out);
        file("g", &text).header(false).read().not_noting("warning");
    }
    for clean in [
        "5 4\n4 3\n3 2\n2 1\n",
        "5 6\n4 5\n3 4\n2 3\n1 2\n",
        "1\n2 1\n3 1\n4 2\n5 2\n",
        "3 9\n1 2\n2 9\n1 3\n",
    ] {
        file("g", clean).read().not_noting("warning");
    }
}
