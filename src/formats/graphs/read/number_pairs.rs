//! The fast path of an edge list: rows of just two numbers.
//!
//! A long run of such rows is read in *rounds*. Each round is cut at line ends into *shares*, which threads
//! parse in parallel. At the first line of any other form, the general reader takes over.

use std::io::Read;

use rayon::prelude::*;

use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::table::Separator;

/// About how many bytes a share has.
const SHARE: usize = 1 << 17;

/// A row, with the offsets at which its first number starts and at which the next row does.
struct NumberPair {
    numbers: [u32; 2],
    start: usize,
    next: usize,
}

/// Reads the lines of just two numbers that `text` starts with, and returns the rest.
/// Nearly all large lists are nothing else.
pub fn read_number_pairs<'t>(
    text: &'t str,
    separator: Separator,
    out: &mut Collector<'_>,
) -> Parsed<&'t str> {
    let mut start = 0;
    while let Some(row) = row_at(text.as_bytes(), start, separator) {
        link(text, &row, out)?;
        // Any other kind of line wastes the work on the shares after it, so threads join in only once the
        // rows have passed a multiple of eight shares.
        let is_long = row.next / (8 * SHARE) > start / (8 * SHARE);
        start = if is_long { read_in_parallel(text, row.next, separator, out)? } else { row.next };
    }
    Ok(&text[start..])
}

/// Reads the part of a large file that is not in memory, piece by piece. It fails unless the rows so far
/// `are_pairs` and all remaining rows are two numbers. After such a failure the file is read again, whole.
pub fn read_unread(separator: Separator, are_pairs: bool, out: &mut Collector<'_>) -> Parsed {
    const PIECE: u64 = 8 << 20;
    /// More bytes than any row of two numbers takes. A row that is cut at a piece's end waits for the next
    /// piece.
    const LONGEST_ROW: usize = 100;
    let Some(unread) = out.unread else { return Ok(()) };
    let mut file = unread.open().ok().filter(|_| are_pairs).ok_or_else(Fault::enough)?;
    let mut text = String::with_capacity(PIECE as usize + 2 * LONGEST_ROW);
    loop {
        let count = (&mut file).take(PIECE).read_to_string(&mut text).map_err(Fault::in_file)?;
        if count == 0 {
            // A number is read as eight bytes at once, so the last one needs some after it.
            text.push_str(&"\n".repeat(9));
        }
        let start = read_in_parallel(&text, 0, separator, out)?;
        let rest = read_number_pairs(&text[start..], separator, out)?;
        out.progress.advance(count as u64).map_err(Fault::in_file)?;
        if count == 0 && rest.trim_ascii().is_empty() {
            unread.mark_as_read();
            return Ok(());
        } else if count == 0 || rest.len() > LONGEST_ROW {
            return Err(Fault::enough());
        }
        text.drain(..text.len() - rest.len());
    }
}

/// Adds the edge in `row`, whose offsets are into `text`.
fn link(text: &str, row: &NumberPair, out: &mut Collector<'_>) -> Parsed {
    let line = &text[row.start..row.next - 1];
    let second = || &line[line.bytes().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |gap| gap + 1)..];
    let tail = out.vertices.named_by_number(row.numbers[0], || line)?;
    let head = out.vertices.named_by_number(row.numbers[1], second)?;
    out.link(tail, head, None, line)
}

/// Reads rows from `start` on, and returns the offset at which it stopped. While threads parse the shares of
/// one round, the vertices of the round before are numbered in the order of the file. It stops before
/// anything that could be an error, so errors are always found by reading row by row.
fn read_in_parallel(
    text: &str,
    mut start: usize,
    separator: Separator,
    out: &mut Collector<'_>,
) -> Parsed<usize> {
    let shares = (2 * rayon::current_num_threads()).min(16);
    let [mut ready, mut next] = [(); 2].map(|()| vec![Share::default(); shares]);
    split_round(text.as_bytes(), start, separator, &mut ready);
    loop {
        let after = ready[shares - 1].limit;
        // Adds the edges of the `ready` round, and returns whether all its shares were read to their ends.
        let take_round = || {
            for share in &ready {
                if share.rows.is_empty() || !out.link_numbered(&share.rows, &text[start..])? {
                    return Ok(false);
                }
                start = share.end;
                if share.end < share.limit {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        let (goes_on, ()) =
            rayon::join(take_round, || split_round(text.as_bytes(), after, separator, &mut next));
        if !goes_on? {
            return Ok(start);
        }
        std::mem::swap(&mut ready, &mut next);
    }
}

/// A run of whole lines that one thread parses.
#[derive(Clone, Default)]
struct Share {
    rows: Vec<[u32; 2]>,
    /// The offset at which the parsed rows end. It is below `limit` if a line was not two numbers.
    end: usize,
    /// The offset at which the share ends.
    limit: usize,
}

/// Cuts the bytes from `start` on into `shares` of whole lines, and parses those in parallel.
fn split_round(bytes: &[u8], mut start: usize, separator: Separator, shares: &mut [Share]) {
    for share in shares.iter_mut() {
        let far = bytes.len().min(start + SHARE);
        share.end = start;
        share.limit = memchr::memchr(b'\n', &bytes[far..]).map_or(bytes.len(), |length| far + length + 1);
        start = share.limit;
    }
    shares.par_iter_mut().for_each(|share| {
        let (mut rows, mut end) = (std::mem::take(&mut share.rows), share.end);
        rows.clear();
        while let Some(row) = row_at(bytes, end, separator).filter(|_| end < share.limit) {
            rows.push(row.numbers);
            end = row.next;
        }
        (share.rows, share.end) = (rows, end);
    });
}

/// The row at `start`, if it is just two numbers of up to eight digits.
#[inline(always)]
fn row_at(bytes: &[u8], start: usize, separator: Separator) -> Option<NumberPair> {
    let (tail, middle) = short_number(bytes, start)?;
    let second = match (separator, bytes[middle]) {
        // Spaces may align the columns of a list that blanks separate.
        (Separator::Blanks, b' ' | b'\t') => {
            middle + 1 + bytes[middle + 1..].iter().take_while(|&&byte| byte == b' ').count()
        }
        (Separator::Character(character), byte) if byte == character => middle + 1,
        _ => return None,
    };
    let (head, end) = short_number(bytes, second)?;
    // Only a file that is read piece by piece still has its carriage returns.
    let end = end + usize::from(bytes[end] == b'\r');
    (bytes.get(end) == Some(&b'\n')).then_some(NumberPair {
        numbers: [tail as u32, head as u32],
        start,
        next: end + 1,
    })
}

/// The number that the first one to eight digits at `start` make, and the offset of the byte after them. A
/// leading zero gives `None`. All eight bytes are handled at once in one `u64` (SWAR, "SIMD within a
/// register"), so the number's length costs no branch.
#[inline(always)]
fn short_number(bytes: &[u8], start: usize) -> Option<(u64, usize)> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let &[eight @ .., _] = bytes.get(start..)?.first_chunk::<9>()?;
    let digits = u64::from_le_bytes(eight) ^ (EACH * u64::from(b'0'));
    // The XOR has turned digits into 0 to 9. Adding 0x76 sets the top bit of a byte above 9, so the lowest
    // top bit marks the first byte that is no digit.
    let others = (digits.wrapping_add(EACH * 0x76) | digits) & (EACH * 0x80);
    let length = others.trailing_zeros() as usize / 8;
    if length == 0 || (length > 1 && eight[0] == b'0') {
        return None;
    }
    // The shift drops the bytes after the number, and pads it with leading zeros. Then neighbouring groups
    // merge into numbers of two, four and eight digits.
    let ones = digits << (64 - 8 * length);
    let hundreds = (ones.wrapping_mul(10) + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let myriads = (hundreds.wrapping_mul(100) + (hundreds >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((myriads.wrapping_mul(10_000) + (myriads >> 32)) & 0xffff_ffff, start + length))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eight_bytes_at_once_agree_with_one_at_a_time() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..200_000 {
            let bytes: [u8; 9] =
                std::array::from_fn(|_| if rng.u8(..6) == 0 { rng.u8(..) } else { rng.u8(b'0'..=b'9') });
            let length = bytes[..8].iter().take_while(|byte| byte.is_ascii_digit()).count();
            let digits = std::str::from_utf8(&bytes[..length]).unwrap();
            let expected = digits.parse::<u64>().ok().filter(|number| number.to_string() == digits);
            assert_eq!(short_number(&bytes, 0), expected.map(|number| (number, length)), "{bytes:?}");
        }
    }
}
