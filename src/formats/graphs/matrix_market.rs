//! Matrix Market: the entry in row i and column j is the arc from i to j, or an edge between two sides.

use super::account::Ends;
use super::collector::{Collector, Side};
use super::edge_weights::{EdgeValue, Key, Unweighted};
use super::fault::{Fault, Parsed};
use super::format::Format;
use super::options::Direction;
use super::scan::{Words, content_lines, is_any, opening, strip_keyword};
use crate::formats::Remedy;
use crate::formats::message::message;
use crate::limits;
use crate::text::{counted, grouped, quoted};
use crate::weight::Weight;

pub const FORMAT: Format = Format {
    names: &["mtx", "matrix-market"],
    endings: &["mtx", "mm"],
    title: "Matrix Market",
    has_signature: |text| banner_words(text).is_some(),
    collect,
    ..Format::PLAIN
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    /// Symmetric or Hermitian: one triangle is stored, with the diagonal.
    Mirrored,
    /// One triangle is stored, without the diagonal.
    Skew,
}

struct Banner {
    is_array: bool,
    /// How many numbers make one value: 0 for a pattern, 2 for a complex number, and otherwise 1.
    numbers_each: usize,
    symmetry: Symmetry,
    /// How many rows and columns there are, once the line of sizes is read.
    size: [u32; 2],
    /// If rows and columns are two sides: the collector's end for each row, and then for each column.
    sided: Vec<u32>,
}

impl Banner {
    /// Whether each entry also stands for its mirror image with the opposite weight.
    fn is_opposed(&self, out: &Collector<'_>) -> bool {
        self.symmetry == Symmetry::Skew && out.edge_weights.are_wanted()
    }

    /// Adds an entry, with its `value` unless that is empty. It adds the mirror image too where that is a
    /// different edge or has a different weight.
    #[inline]
    fn link(&self, [row, column]: [u32; 2], value: &str, place: &str, out: &mut Collector<'_>) -> Parsed {
        out.edge_weights.give(Key::OWN, value, value);
        let weight = out.edge_weights.take();
        let ends = |row: u32, column: u32| match &self.sided[..] {
            [] => [row, column],
            sided => [sided[row as usize], sided[(self.size[0] + column) as usize]],
        };
        out.link_weighing(ends(row, column), None, weight, place)?;
        let mirrored = match (self.symmetry, weight) {
            (Symmetry::Skew, EdgeValue::Finite(weight)) => {
                Weight::ZERO.checked_sub(weight).map(EdgeValue::Finite)
            }
            (Symmetry::General, _) => None,
            _ => out.has_two_sides.then_some(weight),
        };
        let mirrored = mirrored.filter(|_| row != column);
        mirrored.map_or(Ok(()), |weight| out.link_weighing(ends(column, row), None, weight, place))
    }

    /// Takes the numbers of rows and columns, which are written at `place`, and makes their vertices.
    fn take_size(&mut self, [rows, columns]: [u32; 2], place: &str, out: &mut Collector<'_>) -> Parsed {
        self.size = [rows, columns];
        if rows != columns && self.symmetry != Symmetry::General {
            return Err(Fault::at(
                place,
                format!("the matrix is {rows} by {columns}, so it cannot be symmetric"),
            ));
        } else if rows != columns && !out.has_two_sides {
            let message = message!(
                "the matrix is {rows} by {columns}, and only a square one is the matrix of a graph; {} reads its rows and its columns as two kinds of thing",
                Remedy::Bipartite
            );
            return Err(Fault::at(place, message));
        } else if !out.has_two_sides {
            out.vertices.number_from(1, rows);
            return Ok(());
        }
        let ids = (1..=rows).map(|id| (Side::Left, id)).chain((1..=columns).map(|id| (Side::Right, id)));
        self.sided = ids
            .map(|(side, id)| out.end(side, itoa::Buffer::new().format(id), place))
            .collect::<Parsed<_>>()?;
        out.account.ends = Some(Ends::of_a_matrix());
        Ok(())
    }
}

/// The words after `%%MatrixMarket`, which some collections write with a single `%`.
fn banner_words(text: &str) -> Option<Words<'_>> {
    let mut comments = content_lines(opening(text), &[]).take(20).map_while(|line| line.strip_prefix('%'));
    comments
        .find_map(|line| strip_keyword(line.trim_start_matches(['%', ' ']), "MatrixMarket"))
        .map(Words::of)
}

fn banner(text: &str) -> Parsed<Banner> {
    let mut words = banner_words(text).ok_or_else(|| {
        let message = message!("expected a first line such as `%%MatrixMarket matrix coordinate pattern symmetric`; {} reads a plain edge list", Remedy::EDGES);
        Fault::at(text.trim_start(), message)
    })?;
    let mut choose = |choices: &[&str]| {
        let list = choices.join(" or ");
        let word = words.word(&list)?;
        let position = choices.iter().position(|choice| is_any(word, &[choice]));
        position.ok_or_else(|| Fault::at(word, format!("expected {list}, not {}", quoted(word))))
    };
    choose(&["matrix"])?;
    let is_array = choose(&["coordinate", "array"])? == 1;
    let numbers_each =
        [0, 1, 1, 1, 1, 2][choose(&["pattern", "integer", "unsigned-integer", "real", "double", "complex"])?];
    let symmetries = [Symmetry::General, Symmetry::Mirrored, Symmetry::Mirrored, Symmetry::Skew];
    let symmetry = symmetries[choose(&["general", "symmetric", "hermitian", "skew-symmetric"])?];
    if is_array && numbers_each == 0 {
        return Err(Fault::at(text.trim_start(), "an array has values, so it cannot be a `pattern`"));
    }
    Ok(Banner { is_array, numbers_each, symmetry, size: [0; 2], sided: Vec::new() })
}

fn collect(out: &mut Collector<'_>) -> Parsed {
    let mut banner = banner(out.text)?;
    if banner.numbers_each > 1 && out.edge_weights.are_wanted() {
        return Err(Fault::at(
            out.text.trim_start(),
            "the entries are complex numbers, which cannot be weights",
        ));
    } else if banner.symmetry == Symmetry::Skew && out.options.rates {
        return Err(Fault::at(
            out.text.trim_start(),
            "half the entries of a skew-symmetric matrix are negative, so they cannot be exchange rates",
        ));
    }
    let is_opposed = banner.is_opposed(out) && !out.has_two_sides;
    if is_opposed {
        out.note("the matrix is skew-symmetric, so each entry is two arcs with opposite weights");
    }
    out.pairs.direction =
        (!out.has_two_sides).then(|| Direction::of(banner.symmetry == Symmetry::General || is_opposed));
    let mut lines = content_lines(out.text, &['%']);
    if let Some((size, count)) = sizes_in_comment(out.text, &banner) {
        banner.take_size([size; 2], out.text, out)?;
        return read_coordinates(out, &banner, count, lines);
    }
    let size_line = lines.next().ok_or_else(|| Fault::cut_off(out.text, "it has no line of sizes"))?;
    let mut sizes = Words::of(size_line);
    banner.take_size([sizes.vertex_count()?, sizes.vertex_count()?], size_line, out)?;
    if banner.is_array {
        out.edge_weights.take_unweighted_as(Unweighted::One);
        read_array(out, &banner, lines.flat_map(Words::of))
    } else {
        read_coordinates(out, &banner, sizes.edge_count()?, lines)
    }
}

/// The size and the number of entries, if the line of sizes is the last comment before the entries, as some
/// collections write it.
fn sizes_in_comment(text: &str, banner: &Banner) -> Option<(u32, u32)> {
    let comments = content_lines(text, &[]).take_while(|line| line.starts_with('%'));
    let numbers =
        |line: &str| Words::of(line).take(4).map(|word| word.parse().ok()).collect::<Option<Vec<u32>>>();
    let (size, count) = match numbers(comments.last()?.trim_start_matches('%'))?[..] {
        [rows, columns, count] if rows == columns => (rows, count),
        [count, rows, columns] if rows == columns => (rows, count),
        _ => return None,
    };
    let mut lines = content_lines(text, &['%']);
    let first = numbers(lines.next()?).unwrap_or_default();
    // With one number for each value, an entry such as `3 3 7` looks like a line of sizes. Then the number of
    // lines that follow decides.
    let has_own_line = matches!(first[..], [rows, columns, count] if rows == columns && (banner.numbers_each != 1 || lines.count() == count as usize));
    (!banner.is_array && !has_own_line && u64::from(size) <= limits::VERTICES).then_some((size, count))
}

fn read_coordinates<'t>(
    out: &mut Collector<'_>,
    banner: &Banner,
    count: u32,
    mut lines: impl Iterator<Item = &'t str>,
) -> Parsed {
    let entries = counted(count, "entry", "entries");
    let mut zeros = 0u64;
    for found in 0..count {
        let cut_off =
            || Fault::cut_off(out.text, format!("it promises {entries}, and has {}", grouped(found)));
        let line = lines.next().ok_or_else(cut_off)?;
        let mut words = Words::of(line);
        let (row, column) = (words.vertex(banner.size[0])?, words.vertex(banner.size[1])?);
        let (mut is_zero, mut value) = (banner.numbers_each > 0, "");
        for _ in 0..banner.numbers_each {
            let rest = words.rest();
            is_zero &= words.real("the entry's value")? == 0.0;
            value = &rest[..rest.len() - words.rest().len()];
        }
        out.edge_weights.expect_no_number(words);
        zeros += u64::from(is_zero && (row != column || out.has_two_sides));
        banner.link([row, column], value, line, out)?;
    }
    if let Some(line) = lines.next() {
        return Err(Fault::at(line, format!("the file promises {entries}, so this line is one too many")));
    }
    if zeros > 0 {
        let zeros = counted(zeros, "listed entry is", "listed entries are");
        out.note(format!("{zeros} zero; every listed entry counts as an edge"));
    }
    Ok(())
}

/// Reads the format `array`, which lists every cell, column by column. A zero means no edge.
fn read_array<'t>(
    out: &mut Collector<'_>,
    banner: &Banner,
    mut words: impl Iterator<Item = &'t str>,
) -> Parsed {
    for column in 0..banner.size[1] {
        let first_row = match banner.symmetry {
            Symmetry::General => 0,
            Symmetry::Mirrored => column,
            Symmetry::Skew => column + 1,
        };
        for row in first_row..banner.size[0] {
            let mut nonzero = None;
            for _ in 0..banner.numbers_each {
                let missing = || format!("it has no value for row {}, column {}", row + 1, column + 1);
                let word = words.next().ok_or_else(|| Fault::cut_off(out.text, missing()))?;
                let value = Words::of(word).real("a value")?;
                nonzero = nonzero.or((value != 0.0).then_some(word));
            }
            nonzero.map_or(Ok(()), |value| banner.link([row, column], value, value, out))?;
        }
    }
    words
        .next()
        .map_or(Ok(()), |word| Err(Fault::at(word, "the array is full, so this value is one too many")))
}
