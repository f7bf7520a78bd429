//! bzip2, in one stream or several.

use bzip2::bufread::BzDecoder;

use super::bzip2_blocks::blocks;
use super::bzip2_size::least_size;
use super::{Packing, Sink, is_padding};
use crate::formats::source::bytes::Unreadable;
use crate::formats::source::signatures::is_bzip2;

pub const BZIP2: Packing = Packing {
    name: "bzip2",
    fits: is_bzip2,
    pour,
    least_sizes: Some(|packed| Box::new(blocks(packed).map(|runs| least_size(&runs)))),
};

fn pour(mut rest: &[u8], sink: &mut Sink<'_>) -> Result<(), Unreadable> {
    while !is_padding(rest) {
        sink.take(BzDecoder::new(&mut rest))?;
    }
    Ok(())
}
