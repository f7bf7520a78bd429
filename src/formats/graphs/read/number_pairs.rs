//! The fast path of an edge list: rows of just two numbers.

use std::io::Read;

use rayon::prelude::*;

use crate::formats::graphs::collector::Collector;
use crate::formats::graphs::fault::{Fault, Parsed};
use crate::formats::graphs::table::Separator;

/// The bytes that one thread splits at a time.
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
        // An odd line wastes the shares after it, so threads join in only after many plain ones.
        let is_long = row.next / (8 * SHARE) > start / (8 * SHARE);
        start = if is_long { read_in_parallel(text, row.next, separator, out)? } else { row.next };
    }
    Ok(&text[start..])
}

/// Reads the part of a large file that is not in memory, piece by piece. It fails unless the rows so far
/// `are_pairs` and all others are two numbers, and then the file is read again, whole.
pub fn read_unread(separator: Separator, are_pairs: bool, out: &mut Collector<'_>) -> Parsed {
    const PIECE: u64 = 8 << 20;
    /// More than any plain row takes. The last row of a piece waits for the next.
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

fn link(text: &str, row: &NumberPair, out: &mut Collector<'_>) -> Parsed {
    let line = &text[row.start..row.next - 1];
    let second = || line.rsplit(|c: char| !c.is_ascii_digit()).next().unwrap_or(line);
    let tail = out.vertices.named_by_number(row.numbers[0], || line)?;
    let head = out.vertices.named_by_number(row.numbers[1], second)?;
    out.link(tail, head, None, line)
}

/// Threads split the shares of one round, while this one numbers the vertices of the round before
/// in the order of the file. Near anything that could be an error it stops, and returns where. So
/// errors are always found by the plain way.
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

#[derive(Clone, Default)]
struct Share {
    rows: Vec<[u32; 2]>,
    /// Where they end, and where they would if every line were plain.
    end: usize,
    limit: usize,
}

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

/// The first one to eight digits at `start`, without a leading zero, and the offset of the byte
/// after them. All eight bytes are handled at once, so the number's length costs no branch.
#[inline(always)]
fn short_number(bytes: &[u8], start: usize) -> Option<(u64, usize)> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let &[eight @ .., _] = bytes.get(start..)?.first_chunk::<9>()?;
    let digits = u64::from_le_bytes(eight) ^ (EACH * u64::from(b'0'));
    let others = (digits.wrapping_add(EACH * 0x76) | digits) & (EACH * 0x80);
    let length = others.trailing_zeros() as usize / 8;
    if length == 0 || (length > 1 && eight[0] == b'0') {
        return None;
    }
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
