//! Which two keys of a record hold an edge's ends.

use super::fields::Fields;
use super::value::Value;
use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::Parsed;
use crate::formats::graphs::guess::named_pairs;
use crate::formats::graphs::options::ColumnName;
use crate::text::{listed, quoted};

/// Of several pairs in one record, the earlier is meant.
const PAIRS: [[&str; 2]; 16] = [
    ["source", "target"],
    ["from", "to"],
    ["source", "to"],
    ["from", "target"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "target"],
    ["source", "dest"],
    ["source", "destination"],
    ["origin", "destination"],
    ["origin", "dest"],
    ["tail", "head"],
    ["parent", "child"],
    ["u", "v"],
    ["v", "w"],
];

/// These say too little without a noun.
const WEAK_PAIRS: [[&str; 2]; 3] = [["1", "2"], ["a", "b"], ["start", "end"]];

/// What may stand before or after such a word, as in `source_id` and `node1`.
const NOUNS: [&str; 5] = ["id", "node", "nodeid", "vertex", "name"];

/// The positions of the tail and the head among the `keys` of the first edge, which is `row`.
/// Every table's ends are chosen here.
pub fn choose(keys: &[&str], row: Value<'_>, out: &mut Collector<'_>) -> Parsed<[usize; 2]> {
    if let Some(wanted) = &out.options.columns {
        let position = |column: &ColumnName| {
            column.position(keys).ok_or_else(|| {
                row.fault(format!("--columns names {column}, but this edge has {}", listed(keys)))
            })
        };
        let ends = [position(&wanted[0])?, position(&wanted[1])?];
        return if ends[0] == ends[1] {
            Err(row.fault("--columns names the same key twice"))
        } else {
            Ok(ends)
        };
    }
    let as_in_a_header = || match named_pairs(keys)[..] {
        [pair] => Some([pair.tail, pair.head]),
        _ => None,
    };
    // pandas numbers the columns that have no names.
    let numbered = matches!(keys, ["0", "1"] | ["0", "1", "2"]).then_some([0, 1]);
    // A relationship of Neo4j's may have properties that are named like ends.
    let at = |wanted| keys.iter().position(|&key| key == wanted);
    let of_neo4j = || at("start").zip(at("end")).filter(|_| row.get(&["start"]).is_some_and(Value::is_map));
    let Some(ends) = of_neo4j().map(Into::into).or_else(|| named(keys)).or(numbered).or_else(as_in_a_header)
    else {
        return Err(row.fault(refusal(keys)));
    };
    let [tail, head] = ends.map(|end| keys[end]);
    if !PAIRS[..2].contains(&[tail, head]) {
        out.note(format!("the ends of each edge are {} and {}", quoted(tail), quoted(head)));
    }
    Ok(ends)
}

/// The positions of the tail and the head, if two of `keys` are usual names for them. These
/// are fewer than a header may have, since they also tell a graph from any other document.
pub fn named(keys: &[&str]) -> Option<[usize; 2]> {
    let plain = |key: &&str| key.replace(['_', '-', ' ', '.'], "").to_ascii_lowercase();
    let keys: Vec<String> = keys.iter().map(plain).collect();
    let find = |word: &str, noun: &str| {
        keys.iter()
            .position(|key| key.strip_prefix(word) == Some(noun) || key.strip_suffix(word) == Some(noun))
    };
    let find_both = |[tail, head]: [&str; 2], noun| Some([find(tail, noun)?, find(head, noun)?]);
    let with_noun = |noun| PAIRS.into_iter().chain(WEAK_PAIRS).find_map(|pair| find_both(pair, noun));
    PAIRS.into_iter().find_map(|pair| find_both(pair, "")).or_else(|| NOUNS.into_iter().find_map(with_noun))
}

/// Whether `record` has keys that are usual for an edge's ends.
pub fn are_in(record: Value<'_>) -> bool {
    named(&Fields::of(record).keys()).is_some()
}

fn refusal(keys: &[&str]) -> String {
    let has = |word| keys.iter().any(|key| key.eq_ignore_ascii_case(word));
    let lacking = PAIRS[..2]
        .iter()
        .find_map(|&[tail, head]| (has(tail) != has(head)).then(|| if has(tail) { head } else { tail }));
    let what = lacking.map_or("no keys that are known to hold its ends".into(), |key| format!("no `{key}`"));
    match keys.len() {
        0 | 1 => format!("this edge has {what}"),
        _ => format!("this edge has {what}: it has {}; name the two ends with --columns A,B", listed(keys)),
    }
}
