//! bzip2, in one stream or several.

use bzip2::bufread::BzDecoder;

use super::bzip2_blocks::{BLOCK_MARK, END_MARK, blocks};
use super::bzip2_size::least_size;
use super::{Packing, Sink, is_padding};
use crate::formats::source::bytes::Unreadable;

pub const BZIP2: Packing = Packing {
    name: "bzip2",
    fits,
    pour,
    least_sizes: Some(|packed| Box::new(blocks(packed).map(|runs| least_size(&runs)))),
};

/// The first four bytes are letters, so the mark after them counts too, as far as the file goes.
fn fits(bytes: &[u8]) -> bool {
    let [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..] = bytes else { return false };
    [BLOCK_MARK, END_MARK].iter().any(|mark| mark.to_be_bytes()[2..].iter().zip(rest).all(|(a, b)| a == b))
}

fn pour(mut rest: &[u8], sink: &mut Sink<'_>) -> Result<(), Unreadable> {
    while !is_padding(rest) {
        sink.take(BzDecoder::new(&mut rest))?;
    }
    Ok(())
}
