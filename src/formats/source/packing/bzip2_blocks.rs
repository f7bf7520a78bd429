//! The blocks of bzip2 data as runs of their Burrows–Wheeler transform, which is as far as they
//! can be unpacked in time that is proportional to the packed size.

use crate::formats::source::signatures::{BZIP2_BLOCK_MARK, BZIP2_END_MARK};

const MOST_BLOCK_BYTES: u32 = 900_000;
const LONGEST_CODE: usize = 20;
const SYMBOLS_PER_SELECTOR: usize = 50;

/// Equal bytes that follow each other.
#[derive(Clone, Copy)]
pub struct Run {
    pub byte: u8,
    pub length: u32,
}

/// The blocks of all streams, up to the end or to the first damage.
pub fn blocks(packed: &[u8]) -> impl Iterator<Item = Vec<Run>> {
    const STREAM_HEADER_BITS: usize = 32;
    const CHECKSUM_BITS: usize = 32;
    let mut bits = Bits { bytes: packed, position: STREAM_HEADER_BITS };
    std::iter::from_fn(move || {
        loop {
            let mark = u64::from(bits.number(24)?) << 24 | u64::from(bits.number(24)?);
            bits.position += CHECKSUM_BITS;
            match mark {
                BZIP2_BLOCK_MARK => return block(&mut bits),
                BZIP2_END_MARK => bits.position = bits.position.next_multiple_of(8) + STREAM_HEADER_BITS,
                _ => return None,
            }
        }
    })
}

fn block(bits: &mut Bits<'_>) -> Option<Vec<Run>> {
    let (is_randomized, _first_row) = (bits.next()?, bits.number(24)?);
    let mut recent = used_bytes(bits).filter(|used| !used.is_empty() && !is_randomized)?;
    let (code_count, selector_count) = (bits.number(3)? as usize, bits.number(15)?);
    let selectors = selectors(bits, code_count, selector_count)?;
    let codes: Vec<Code> =
        (0..code_count).map(|_| Code::read(bits, recent.len() + 2)).collect::<Option<_>>()?;

    let (mut runs, mut total) = (vec![Run { byte: recent[0], length: 0 }], 0);
    let mut place_value = 1;
    for selector in selectors.into_iter().flat_map(|selector| [selector; SYMBOLS_PER_SELECTOR]) {
        let symbol = codes[usize::from(selector)].symbol(bits)?;
        if symbol < 2 {
            // The digits 1 and 2 of how often the latest byte repeats, the lowest first.
            let more = place_value << symbol;
            runs.last_mut()?.length += more;
            (total, place_value) = (total + more, place_value * 2);
        } else if symbol <= recent.len() {
            recent[..symbol].rotate_right(1);
            runs.push(Run { byte: recent[0], length: 1 });
            (total, place_value) = (total + 1, 1);
        } else {
            return Some(runs);
        }
        if total > MOST_BLOCK_BYTES {
            break;
        }
    }
    None
}

fn used_bytes(bits: &mut Bits<'_>) -> Option<Vec<u8>> {
    let members = |set: u32| (0..16u8).filter(move |member| set & 0x8000 >> member != 0);
    let mut used = Vec::new();
    for high in members(bits.number(16)?) {
        used.extend(members(bits.number(16)?).map(|low| high * 16 + low));
    }
    Some(used)
}

/// Which code each group of symbols is written in.
fn selectors(bits: &mut Bits<'_>, code_count: usize, count: u32) -> Option<Vec<u8>> {
    let mut recent: Vec<u8> = (0..code_count as u8).collect();
    let selector = |_| {
        let mut rank = 0;
        while bits.next()? {
            rank += 1;
        }
        recent.get_mut(..=rank)?.rotate_right(1);
        Some(recent[0])
    };
    (0..count).map(selector).collect()
}

/// A canonical Huffman code.
struct Code {
    /// How many words there are of each length, from 1.
    counts: [u32; LONGEST_CODE],
    /// In the order of their words.
    symbols: Vec<usize>,
}

impl Code {
    fn read(bits: &mut Bits<'_>, symbol_count: usize) -> Option<Self> {
        let (mut counts, mut lengths) = ([0; LONGEST_CODE], Vec::new());
        let mut length = bits.number(5)? as usize;
        for _ in 0..symbol_count {
            while bits.next()? {
                length = if bits.next()? { length.checked_sub(1)? } else { length + 1 };
            }
            *counts.get_mut(length.checked_sub(1)?)? += 1;
            lengths.push(length);
        }
        let mut symbols: Vec<usize> = (0..symbol_count).collect();
        symbols.sort_by_key(|&symbol| lengths[symbol]);
        Some(Self { counts, symbols })
    }

    fn symbol(&self, bits: &mut Bits<'_>) -> Option<usize> {
        let (mut rank, mut shorter) = (0, 0);
        for count in self.counts {
            rank = rank * 2 + u32::from(bits.next()?);
            if rank < count {
                return Some(self.symbols[(shorter + rank) as usize]);
            }
            (rank, shorter) = (rank - count, shorter + count);
        }
        None
    }
}

/// Bits, the highest of each byte first.
struct Bits<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl Bits<'_> {
    fn next(&mut self) -> Option<bool> {
        let bit = self.bytes.get(self.position / 8)? & 0x80 >> (self.position % 8);
        self.position += 1;
        Some(bit != 0)
    }

    fn number(&mut self, width: u32) -> Option<u32> {
        (0..width).try_fold(0, |number, _| Some(number * 2 + u32::from(self.next()?)))
    }
}
