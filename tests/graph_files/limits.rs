//! Input past a limit is refused before it costs memory.

use graphexpr::internal::limits::{FILE_BYTES, NESTING};

use crate::decoding::gzip;
use crate::support::{Folder, file};

#[test]
fn a_header_cannot_claim_more_than_the_limits() {
    for (name, template) in [
        ("g.gr", "p tw N 1\n1 2\n"),
        ("g.gr", "p tw 2 N\n1 2\n"),
        ("g.graph", "N 1\n2\n1\n"),
        ("g.graph", "2 N\n2\n1\n"),
        ("g.mtx", "%%MatrixMarket matrix coordinate pattern general\nN N 1\n"),
        ("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 N\n"),
        ("g.net", "*Vertices N\n"),
    ] {
        for claim in ["100000000000", "18446744073709551617"] {
            file(name, template.replace('N', claim)).fails(1 + usize::from(name == "g.mtx"), "limit");
        }
    }
    file("g.s6", ":~~~~~~~~").fails(1, "limit");
    file("g.g6", "~~?@????").fails(1, "cut off");
    file("g.mtx", "%%MatrixMarket matrix array real general\n20000000 20000000\n1\n").fails(3, "cut off");
    file("g.graph", "1 0 10 100000000000\n1\n").fails(2, "line ends");
}

#[test]
fn nesting_is_limited_in_every_format_that_nests() {
    for (name, start, opening, closing, end) in [
        ("g.dot", "graph {", "{", "}", "}"),
        ("g.gml", "graph [", "a [", "]", "]"),
        ("g.json", "{\"nodes\": [], \"links\": [], \"a\": ", "[", "]", "}"),
        (
            "g.graphml",
            "<graphml><graph>",
            "<edge source='a' target='b'><graph>",
            "</graph></edge>",
            "</graph></graphml>",
        ),
        ("g.gexf", "<gexf><graph>", "<nodes>", "</nodes>", "</graph></gexf>"),
    ] {
        let nested =
            |depth| file(name, [start, &opening.repeat(depth), &closing.repeat(depth), end].concat());
        nested(NESTING / 2 - 1).read();
        nested(100_000).fails(1, "limit of 128 levels");
    }
}

#[test]
fn a_product_of_subgraphs_is_counted_before_it_is_made() {
    let set: String = (0..15_000).map(|vertex| format!("{vertex} ")).collect();
    file("g.dot", format!("digraph {{ {{{set}}} -> {{{set}}} }}")).fails(1, "limit of 200,000,000");
}

#[test]
fn a_default_label_counts_for_each_vertex() {
    let vertices: String = (0..1100).map(|vertex| format!("{vertex} ")).collect();
    let text = format!("graph {{ node [label={}] {vertices} }}", "x".repeat(1 << 20));
    file("g.dot", text).fails(1, "bytes of names and labels");
}

#[test]
fn xml_entities_are_not_expanded() {
    let text = "<!DOCTYPE g [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;'>]><graphml><graph><node id='&b;'/></graph></graphml>";
    file("g", text).is("&b;");
}

#[test]
fn a_file_past_the_limit_is_refused_packed_or_not() {
    let member = gzip(&vec![b'\n'; 1 << 20]);
    file("g.gz", member.repeat((FILE_BYTES >> 20) as usize + 1)).fails(0, "limit of 1 GiB");
    let folder = Folder::with(&[]);
    std::fs::File::create(folder.0.path().join("g")).unwrap().set_len(FILE_BYTES + 1).unwrap();
    folder.run("check g").ends(2, "limit of 1 GiB");
}
