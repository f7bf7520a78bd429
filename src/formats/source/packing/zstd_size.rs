//! What zstd data unpacks to, by adding up lengths. The decoder copies a short repeat byte by
//! byte, so finding that by trying may take many seconds. RFC 8878 describes the format.

use super::zstd::after_skippable;
use super::zstd_tables::{Bits, SequenceField, Table};
use crate::formats::source::signatures::{ZSTD_START, is_skippable_frame};

/// How many bits follow each code of a length, past the codes that stand for one length each.
const LITERAL_BITS: [u8; 20] = [1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
const MATCH_BITS: [u8; 21] = [1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];

/// The size of each block, up to the end or to the first damage.
pub fn block_sizes(packed: &[u8]) -> impl Iterator<Item = u64> {
    let mut blocks = Blocks { rest: packed, checksum_bytes: None, tables: Default::default() };
    std::iter::from_fn(move || blocks.next_size())
}

struct Blocks<'a> {
    rest: &'a [u8],
    /// What follows the last block of the frame; none between frames.
    checksum_bytes: Option<usize>,
    /// In the order of [`SequenceField::ALL`]. A block may keep those of the one before.
    tables: [Table; 3],
}

impl Blocks<'_> {
    fn next_size(&mut self) -> Option<u64> {
        let checksum_bytes = self.checksum_bytes.take().or_else(|| self.enter_frame())?;
        let header = number(&mut self.rest, 3)?;
        let (is_last, kind, length) = (header & 1 == 1, header >> 1 & 3, header >> 3);
        let content = self.rest.split_off(..if kind == 1 { 1 } else { length as usize })?;
        if is_last {
            self.rest.split_off(..checksum_bytes)?;
        } else {
            self.checksum_bytes = Some(checksum_bytes);
        }
        if kind < 2 { Some(length) } else { self.compressed_size(content) }
    }

    fn enter_frame(&mut self) -> Option<usize> {
        while is_skippable_frame(self.rest) {
            self.rest = after_skippable(self.rest)?;
        }
        self.rest = self.rest.strip_prefix(ZSTD_START)?;
        let flags = number(&mut self.rest, 1)? as usize;
        let is_one_segment = flags >> 5 & 1;
        let (window, dictionary) = (1 - is_one_segment, [0, 1, 2, 4][flags & 3]);
        self.rest.split_off(..window + dictionary + [is_one_segment, 2, 4, 8][flags >> 6])?;
        Some(flags & 4)
    }

    fn compressed_size(&mut self, mut block: &[u8]) -> Option<u64> {
        let literals = literal_count(&mut block)?;
        let sequences = match number(&mut block, 1)? {
            0 => return Some(literals),
            few @ ..128 => few,
            255 => number(&mut block, 2)? + 0x7f00,
            high => (high - 128) * 256 + number(&mut block, 1)?,
        };
        let modes = number(&mut block, 1)?;
        for ((table, kind), shift) in self.tables.iter_mut().zip(SequenceField::ALL).zip([6, 4, 2]) {
            match modes >> shift & 3 {
                0 => *table = Table::predefined(kind)?,
                1 => *table = Table::constant(*block.split_off_first()?),
                2 => *table = Table::read(&mut block)?,
                _ => {}
            }
        }
        Some(literals + self.matched(sequences, Bits::from_end(block)?)?)
    }

    /// The sum of the lengths of all matches.
    fn matched(&self, sequences: u64, mut bits: Bits<'_>) -> Option<u64> {
        let [literals, offsets, matches] = &self.tables;
        let (mut literal, mut offset, mut length) =
            (literals.first(&mut bits)?, offsets.first(&mut bits)?, matches.first(&mut bits)?);
        let mut sum = 0;
        for left in (0..sequences).rev() {
            bits.back(offset.code)?;
            sum += match usize::from(length.code).checked_sub(32) {
                None => 3 + u64::from(length.code),
                Some(rank) => {
                    let shorter: u64 = MATCH_BITS.iter().take(rank).map(|width| 1 << width).sum();
                    35 + shorter + bits.back(*MATCH_BITS.get(rank)?)? as u64
                }
            };
            if let Some(rank) = usize::from(literal.code).checked_sub(16) {
                bits.back(*LITERAL_BITS.get(rank)?)?;
            }
            if left > 0 {
                literal = literals.next(literal, &mut bits)?;
                length = matches.next(length, &mut bits)?;
                offset = offsets.next(offset, &mut bits)?;
            }
        }
        bits.is_empty().then_some(sum)
    }
}

/// How many literal bytes `block` starts with. It is left after them.
fn literal_count(block: &mut &[u8]) -> Option<u64> {
    let (kind, form) = (block.first()? & 3, usize::from(block.first()? >> 2 & 3));
    let (count, stored) = if kind < 2 {
        let count = number(block, [1, 2, 1, 3][form])? >> [3, 4, 3, 4][form];
        (count, if kind == 0 { count } else { 1 })
    } else {
        let (both, width) = (number(block, [3, 3, 4, 5][form])? >> 4, [10, 10, 14, 18][form]);
        (both % (1 << width), both >> width)
    };
    block.split_off(..stored as usize).map(|_| count)
}

fn number(bytes: &mut &[u8], width: usize) -> Option<u64> {
    Some(bytes.split_off(..width)?.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sizes_add_up_for_every_kind_of_block() {
        let packed = include_bytes!("../../../../tests/graph_files/packing/files/varied.zst");
        let mut text = Vec::with_capacity(8 << 20);
        ruzstd::decoding::FrameDecoder::new().decode_all_to_vec(packed, &mut text).unwrap();
        assert_eq!(block_sizes(packed).sum::<u64>(), text.len() as u64);
    }

    #[test]
    fn damage_does_not_pass_for_a_huge_size() {
        let mut rng = fastrand::Rng::with_seed(4);
        let packed = include_bytes!("../../../../tests/graph_files/packing/files/varied.zst");
        for _ in 0..300 {
            let mut damaged = packed.to_vec();
            damaged[rng.usize(..packed.len())] = rng.u8(..);
            assert!(block_sizes(&damaged).sum::<u64>() < 16 << 20);
        }
    }
}
