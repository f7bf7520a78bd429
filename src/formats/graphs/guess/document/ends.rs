//! Which two keys of a document's records hold an edge's ends.

use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::guess::doubts::rival_ends;
use crate::formats::graphs::guess::ends::{Ends, Table, with_point};
use crate::formats::graphs::node_link::edges::Keys;
use crate::formats::graphs::node_link::fields::Fields;
use crate::formats::graphs::node_link::records::Records;
use crate::formats::graphs::node_link::value::Value;
use crate::formats::graphs::options::{ColumnName, Options};
use crate::formats::graphs::reading::Ids;
use crate::formats::graphs::table::{Row, Sample, Separator};
use crate::formats::graphs::vocabulary::{named_pairs, names_two_kinds, usual_ends};
use crate::formats::message::{Message, message};
use crate::formats::{Note, Remedy};
use crate::text::listed;

/// How the records of a document are to be read.
pub struct RecordGuess<'d> {
    pub keys: Keys<'d>,
    /// The positions of the tail and the head among the `keys`.
    pub ends: [usize; 2],
    /// Whether the user or the words of the keys settle the ends.
    pub are_named: bool,
    pub ids: Ids,
    pub doubt: Option<Note>,
}

/// Guesses how to read `records` from a sample of them. Returns `None` if there are no records.
pub fn find<'d>(records: &Records<'d>, options: &Options) -> Parsed<Option<RecordGuess<'d>>> {
    let (mut keys, mut row, mut first) = (Keys::default(), Row::default(), None);
    let mut sample = Sample::new("", Separator::Character(b','));
    let walk = records.each(|fields, at| {
        row.line = at.place();
        keys.fill(&mut row, fields, &[], |_| false);
        row.close();
        // The first record, and how many keys it has. Only those are candidates for guessed ends.
        first.get_or_insert((at, keys.names().len()));
        if sample.accept(&row) { Ok(()) } else { Err(Fault::enough()) }
    });
    let Some((first, count)) = first else { return walk.map(|()| None) };
    let ends = match &options.columns {
        Some(wanted) => Ends::named(asked_for(wanted, &keys.names(), first)?),
        None => pick(&sample, &keys.names()[..count], first, options.has_two_sides())?,
    };
    let (ids, doubt) = (with_point(&sample, ends.columns), rival_ends(&ends).map(Note::warning));
    Ok(Some(RecordGuess { keys, ends: ends.columns, are_named: ends.are_named, ids, doubt }))
}

/// The positions among `keys` of the two that the user has named. An error points at the `first` record.
fn asked_for(wanted: &[ColumnName; 2], keys: &[&str], first: Value<'_>) -> Parsed<[usize; 2]> {
    let (option, all) = (Remedy::AnyColumns, listed(keys));
    let position = |column: &ColumnName| {
        column
            .position(keys)
            .ok_or_else(|| first.fault(message!("{} names {column}, but this edge has {all}", option)))
    };
    let ends = [position(&wanted[0])?, position(&wanted[1])?];
    if ends[0] == ends[1] {
        Err(first.fault(message!("{} names the same key twice", option)))
    } else {
        Ok(ends)
    }
}

/// Chooses the ends by the rules for any table. But keys have no order, so the choice counts only if their
/// words support it, and the words say which way an arc runs.
fn pick(sample: &Sample<'_>, keys: &[&str], first: Value<'_>, has_two_sides: bool) -> Parsed<Ends> {
    let at = |wanted| keys.iter().position(|&key| key == wanted);
    // A relationship of Neo4j's may have properties that are named like ends.
    if let Some((start, end)) =
        at("start").zip(at("end")).filter(|_| first.get(&["start"]).is_some_and(Value::is_map))
    {
        return Ok(Ends::named([start, end]));
    } else if matches!(keys, ["0", "1"] | ["0", "1", "2"]) {
        // pandas numbers the columns that have no names.
        return Ok(Ends::named([0, 1]));
    }
    let (pairs, by_table) = (named_pairs(keys), Table::new(sample, keys, has_two_sides).ends().ok());
    // Being the first two keys is not enough: they must be named as a pair, or be two kinds of thing.
    let is_meant = |ends: &Ends| {
        let [Some(&tail), Some(&head)] = ends.columns.map(|end| keys.get(end)) else { return false };
        ends.are_named || has_two_sides || names_two_kinds([tail, head])
    };
    // A pair's `by_words` has its keys in the order in which they are said, as in parent and child, whichever
    // comes first in the record.
    let by_words = |ends: Ends| match pairs.iter().find(|pair| pair.columns() == ends.columns) {
        Some(pair) => Ends { columns: pair.by_words, ..ends },
        None => ends,
    };
    match (usual_ends(keys), by_table.filter(is_meant), &pairs[..]) {
        // Usual keys such as `from` and `to` win, unless the rules for tables made them only the rival, as
        // they do if the values are years.
        (Some(usual), Some(ends), _) if ends.rival == Some(usual) => Ok(by_words(ends)),
        (Some(usual), ..) => Ok(Ends::named(usual)),
        (None, Some(ends), _) => Ok(by_words(ends)),
        (None, None, [only]) => Ok(Ends::named(only.by_words)),
        (None, None, _) => Err(first.fault(refusal(keys))),
    }
}

/// Whether `record` has keys that are usual for an edge's ends.
pub fn are_in(record: Value<'_>) -> bool {
    let fields = Fields::of(record);
    // This is asked of every item of some lists, so the usual case must be quick.
    fields.position("source").and(fields.position("target")).is_some() || usual_ends(&fields.keys()).is_some()
}

/// The error for a record with these `keys`, among which no ends were found.
fn refusal(keys: &[&str]) -> Message {
    let has = |word| keys.iter().any(|key| key.eq_ignore_ascii_case(word));
    let lacking = [["source", "target"], ["from", "to"]]
        .iter()
        .find_map(|&[tail, head]| (has(tail) != has(head)).then(|| if has(tail) { head } else { tail }));
    let what = lacking.map_or("no keys that are known to hold its ends".into(), |key| format!("no `{key}`"));
    let all = listed(keys);
    match keys.len() {
        0 | 1 => format!("this edge has {what}").into(),
        _ => message!("this edge has {what}: it has {all}; name the two ends with {}", Remedy::AnyColumns),
    }
}
