//! Text formats that are known but not read. Their lines would pass for rows of an edge list.

use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::scan::{
    Words, content_lines, is_any, opening, real_number, strip_keyword, whole_number,
};

struct Foreign {
    /// Whether a file with these first non-blank lines is in this format.
    starts: fn(&[&str]) -> bool,
    /// What the format is called in the error.
    what: &'static str,
    /// What the user can do instead.
    way_out: &'static str,
}

const FROM_GRAPHVIZ: &str = "name the DOT file that it was made from";
const FROM_NETWORKX: &str = "write the graph with networkx.write_graphml instead";
const FROM_PANDAS: &str = "save the table as CSV";

const FOREIGN: [Foreign; 15] = [
    Foreign {
        starts: |lines| {
            lines[0].starts_with("<NUMBER OF ")
                || lines.iter().any(|line| line.starts_with("<END OF METADATA>"))
        },
        what: "a traffic network in TNTP",
        way_out: "delete the tntp header, from the top to the line that starts with `~`, and pass what is left as arcs",
    },
    Foreign {
        starts: is_tsplib,
        what: "a problem from TSPLIB",
        way_out: "convert it with Python's tsplib95 and networkx.write_graphml",
    },
    Foreign {
        starts: is_ucinet,
        what: "UCINET's DL format",
        way_out: "export it from ucinet as Pajek or CSV",
    },
    Foreign {
        starts: |lines| lines.iter().find(|line| !line.starts_with('#')) == Some(&"LEDA.GRAPH"),
        what: "a LEDA graph",
        way_out: "convert it with networkx.read_leda and write_graphml",
    },
    Foreign {
        starts: is_mermaid,
        what: "a Mermaid diagram",
        way_out: "write the mermaid arrows as DOT, inside `digraph { … }`, or as two names a line",
    },
    Foreign { starts: is_graphviz_plain, what: "Graphviz's plain output", way_out: FROM_GRAPHVIZ },
    Foreign { starts: is_drawing, what: "a drawing", way_out: "name the graph file that it was made from" },
    Foreign {
        starts: |lines| ["\\documentclass", "\\begin{"].iter().any(|start| lines[0].starts_with(start)),
        what: "LaTeX",
        way_out: "save the graph as an edge list or GraphML",
    },
    Foreign {
        starts: |lines| lines[0].starts_with("(tlp "),
        what: "Tulip's format",
        way_out: "export it from Tulip as GML",
    },
    Foreign {
        starts: |lines| ["╙──", "╟──", "+-- "].iter().any(|start| lines[0].starts_with(start)),
        what: "a graph drawn as text",
        way_out: FROM_NETWORKX,
    },
    Foreign {
        starts: |lines| lines[0].starts_with("IGRAPH ") && lines[0].contains(" --"),
        what: "igraph's printed summary",
        way_out: "write the graph with write_graphml instead",
    },
    Foreign { starts: is_p2g, what: "the p2g format", way_out: FROM_NETWORKX },
    Foreign {
        starts: is_harwell_boeing,
        what: "a Harwell-Boeing matrix",
        way_out: "convert it with scipy.io.hb_read and mmwrite",
    },
    Foreign { starts: is_ruled_table, what: "a table with ruled lines", way_out: FROM_PANDAS },
    Foreign {
        starts: |lines| {
            lines[0].starts_with("array([")
                || is_printed_array(lines)
                || lines[0].contains(" sparse ") && lines[0].starts_with('<')
        },
        what: "an array as numpy or scipy prints it",
        way_out: "write it with numpy.savetxt or scipy.io.mmwrite",
    },
];

/// Fails if `text` is in one of these formats.
pub fn refuse(text: &str) -> Parsed {
    let lines: Vec<&str> = content_lines(opening(text), &[]).take(16).collect();
    match FOREIGN.iter().find(|foreign| !lines.is_empty() && (foreign.starts)(&lines)) {
        Some(Foreign { what, way_out, .. }) => {
            Err(Fault::at(lines[0], format!("this is {what}, which is not read; {way_out}")))
        }
        None => Ok(()),
    }
}

/// Whether `lines` are an array as numpy's `print` shows it, in brackets but without commas.
fn is_printed_array(lines: &[&str]) -> bool {
    let row = lines[0].strip_prefix("[[").map(|row| row.trim_end_matches(']'));
    row.is_some_and(|row| !row.contains([',', '"', '[', ']', '{']) && Words::of(row).count() > 1)
        && lines.len() > 1
        && !lines.iter().any(|line| line.contains(','))
}

/// TSPLIB starts with lines such as `DIMENSION : 52`, and then has sections.
fn is_tsplib(lines: &[&str]) -> bool {
    let has = |key: &str| {
        lines.iter().any(|line| line.strip_prefix(key).is_some_and(|rest| rest.trim_start().starts_with(':')))
    };
    has("DIMENSION")
        && (has("EDGE_WEIGHT_TYPE")
            || lines.iter().any(|line| line.trim_end_matches([':', ' ']).ends_with("_SECTION")))
}

/// UCINET's files start with `DL` and a setting such as `n=5`, on the same line or the next.
fn is_ucinet(lines: &[&str]) -> bool {
    let Some(rest) = strip_keyword(lines[0], "dl") else { return false };
    let rest = if rest.is_empty() { lines.get(1).unwrap_or(&"") } else { rest };
    let key = rest.split_once('=').map(|(key, _)| key.trim_matches([',', ' ', '\t']));
    key.is_some_and(|key| is_any(key, &["n", "nr", "nc", "nm", "format"]))
}

/// Mermaid starts with a line such as `graph TD` or `flowchart LR`, and then has arrows or boxes.
fn is_mermaid(lines: &[&str]) -> bool {
    // A title may stand between two lines of dashes.
    let title =
        if lines[0] == "---" { lines.iter().rposition(|&line| line == "---").unwrap_or(0) + 1 } else { 0 };
    let first = lines[title..].iter().find(|line| !line.starts_with("%%")).unwrap_or(&"");
    let mut words = first.split([' ', ';']);
    // GML starts with `graph` too, so `[` must not start the next line. A first line of one word also needs
    // an arrow `-->` below it.
    words.next().is_some_and(|word| is_any(word, &["graph", "flowchart"]))
        && words.next().is_none_or(|word| ["TB", "TD", "BT", "LR", "RL"].contains(&word))
        && lines.iter().any(|line| ["--", "-.", "==", "[", "("].iter().any(|sign| line.contains(sign)))
        && lines.iter().find(|line| *line != first).is_none_or(|line| !line.starts_with('['))
        && (first.contains(' ') || lines.iter().any(|line| line.contains("-->")))
}

/// Graphviz's plain output starts with `graph`, a scale, a width and a height, and then lists its nodes.
fn is_graphviz_plain(lines: &[&str]) -> bool {
    let first: Vec<&str> = Words::of(lines[0]).take(5).collect();
    matches!(first[..], ["graph", _, _, _])
        && first[1..].iter().all(|word| real_number(word).is_some())
        && lines.get(1).is_some_and(|line| line.starts_with("node ") || *line == "stop")
}

/// What Graphviz and plotting libraries write, as far as it is text.
fn is_drawing(lines: &[&str]) -> bool {
    const STARTS: [&str; 9] =
        ["%!PS", "%PDF-", "#FIG ", "#VRML ", "#version 3", ".\\\" ", "<map ", "<area ", "base referer"];
    STARTS.iter().any(|start| lines[0].starts_with(start))
        || lines.iter().take(3).any(|line| *line == ".PS" || line.starts_with("# Creator: graphviz"))
        || lines[0].starts_with("# Generated by graphviz")
        || lines[0].starts_with("rectangle (")
}

/// p2g has the graph's name, two counts, and then for each vertex a line with its name and one with the
/// numbers of its neighbours.
fn is_p2g(lines: &[&str]) -> bool {
    let numbers = |line: &str| Words::of(line).map(whole_number).collect::<Option<Vec<u64>>>();
    let start = usize::from(numbers(lines[0]).is_none());
    let [counts, name, first_list, rest @ ..] = &lines[start..] else { return false };
    let Some(&[vertices, _]) = numbers(counts).as_deref() else { return false };
    let is_list = |line: &str| numbers(line).is_some_and(|list| list.iter().all(|&head| head < vertices));
    let is_name = |line: &str| numbers(line).is_none() && Words::of(line).count() == 1;
    is_name(name)
        && is_list(first_list)
        && rest.first().is_some_and(|line| is_name(line))
        && rest.windows(2).all(|pair| is_name(pair[0]) || is_list(pair[0]) && is_name(pair[1]))
}

/// Harwell-Boeing has a title, a line of counts, a type such as `RUA`, and Fortran formats such as `(16I5)`.
fn is_harwell_boeing(lines: &[&str]) -> bool {
    lines.get(3).is_some_and(|line| line.starts_with('(') && line.contains(['I', 'i']))
        && Words::of(lines[2]).next().is_some_and(|kind| kind.len() == 3 && kind.ends_with(['A', 'a']))
        && Words::of(lines[1]).all(|word| whole_number(word).is_some())
}

/// Whether one of the first two lines is a rule such as `|---|---|`, as in Markdown and what databases print.
fn is_ruled_table(lines: &[&str]) -> bool {
    let is_rule = |line: &&str| line.contains("---") && line.bytes().all(|byte| b"|+-: ".contains(&byte));
    lines.iter().take(2).any(|line| is_rule(line) && line.contains(['|', '+', ' ']))
}
