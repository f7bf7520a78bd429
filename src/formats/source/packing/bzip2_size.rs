//! A lower bound on what bzip2 data unpacks to, which would take many seconds to find by trying.
//!
//! A block is the Burrows–Wheeler transform of a text in which a byte that follows four equal ones
//! is a count of further repeats. The transform gives the text's length, and its runs give those
//! counts: row i stands for the i-th rotation of the text in sorted order, and holds the byte before it.

use std::ops::Range;

use super::bzip2_blocks::Run;

/// How many bytes the block with these `runs` unpacks to, at least.
pub fn least_size(runs: &[Run]) -> u64 {
    let transform = Transform::new(runs);
    let mut places = transform.places();
    // Back over four equal bytes.
    places = transform.step_back(&places, |_, _| true);
    for _ in 0..3 {
        places = transform.step_back(&places, |later, earlier| later == earlier);
    }
    let length = u64::from(transform.length());
    let most_counts = places.iter().map(|place| place.rows.len() as u64).sum::<u64>().min(length / 5);

    // The four are a run unless another byte like them comes before, or the first is itself a count.
    places = transform.step_back(&places, |later, earlier| later != earlier);
    let mut repeats = sum_of_bytes(&places);
    for _ in 0..3 {
        places = transform.step_back(&places, |later, earlier| later == earlier);
    }
    repeats -= sum_of_bytes(&places);
    // Rotations join the text's end to its start, where they may show a run that is none.
    length - most_counts + repeats.saturating_sub(u64::from(u8::MAX))
}

fn sum_of_bytes(places: &[Places]) -> u64 {
    places.iter().map(|place| place.rows.len() as u64 * u64::from(place.byte)).sum()
}

/// Places in the text that hold the same `byte`, from which some steps were taken backwards.
struct Places {
    byte: u8,
    /// The rotations that start where those steps led, and their first byte.
    rows: Range<u32>,
    reached: u8,
}

struct Transform {
    pieces: Vec<Piece>,
    /// For each byte, the rows whose rotations start with it.
    rows_of: [Range<u32>; 256],
}

/// A run of the transform.
struct Piece {
    byte: u8,
    rows: Range<u32>,
    /// The row of the rotation that starts one byte before its first row's. The others follow it.
    earlier: u32,
}

impl Transform {
    fn new(runs: &[Run]) -> Self {
        let mut counts = [0; 256];
        runs.iter().for_each(|run| counts[usize::from(run.byte)] += run.length);
        let following = |end: &mut u32, length: u32| std::mem::replace(end, *end + length)..*end;
        let mut end = 0;
        let rows_of = counts.map(|count| following(&mut end, count));
        let (mut next_earlier, mut end) = (rows_of.clone().map(|rows| rows.start), 0);
        let piece = |&Run { byte, length }| Piece {
            byte,
            rows: following(&mut end, length),
            earlier: following(&mut next_earlier[usize::from(byte)], length).start,
        };
        Self { pieces: runs.iter().filter(|run| run.length > 0).map(piece).collect(), rows_of }
    }

    fn length(&self) -> u32 {
        self.rows_of[255].end
    }

    /// All places of the text.
    fn places(&self) -> Vec<Places> {
        let all = (0..=u8::MAX).zip(self.rows_of.clone()).filter(|(_, rows)| !rows.is_empty());
        all.map(|(byte, rows)| Places { byte, rows, reached: byte }).collect()
    }

    /// Goes one byte further back, wherever `fits` accepts the byte reached and the one before it.
    fn step_back(&self, places: &[Places], fits: impl Fn(u8, u8) -> bool) -> Vec<Places> {
        let mut earlier = Vec::new();
        for Places { byte, rows, reached } in places {
            let first = self.pieces.partition_point(|piece| piece.rows.end <= rows.start);
            let overlapping = self.pieces[first..].iter().take_while(|piece| piece.rows.start < rows.end);
            earlier.extend(overlapping.filter(|piece| fits(*reached, piece.byte)).map(|piece| {
                let moved = |row: u32| {
                    piece.earlier + (row.clamp(piece.rows.start, piece.rows.end) - piece.rows.start)
                };
                Places { byte: *byte, rows: moved(rows.start)..moved(rows.end), reached: piece.byte }
            }));
        }
        earlier
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use bzip2::Compression;
    use bzip2::read::BzEncoder;

    use super::super::bzip2_blocks::blocks;
    use super::*;

    fn bound(text: &[u8]) -> usize {
        let mut packed = Vec::new();
        BzEncoder::new(text, Compression::fast()).read_to_end(&mut packed).unwrap();
        blocks(&packed).map(|runs| least_size(&runs) as usize).sum()
    }

    #[test]
    fn the_bound_is_never_too_high_even_where_counts_look_like_runs() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..1000 {
            let mut text = Vec::new();
            for _ in 0..rng.usize(1..40) {
                let byte = [0, 1, 2, 97, 250, 251][rng.usize(..6)];
                let length = [1, 2, 3, 4, 5, 6, 101, 254, 255, 259, 600][rng.usize(..11)];
                text.resize(text.len() + length, byte);
            }
            let text = text.repeat(rng.usize(1..4));
            assert!(bound(&text) <= text.len(), "{text:?}");
        }
    }

    #[test]
    fn the_bound_is_close_with_runs_and_without() {
        for line in ["a b\n", "\n", "10000 20000\n", "aaaaaaaaaaaa  bbbbbbb\n"] {
            let text = line.repeat(300_000 / line.len());
            assert!((text.len() - 1000..=text.len()).contains(&bound(text.as_bytes())), "{line:?}");
        }
    }
}
