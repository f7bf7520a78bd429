//! gzip, and the deflate data within it, which zip archives hold too.

use flate2::bufread::{DeflateDecoder, GzDecoder};

use super::{Packing, Sink, is_padding};
use crate::formats::source::bytes::Unreadable;

pub const GZIP: Packing =
    Packing { name: "gzip", fits: |bytes| bytes.starts_with(b"\x1f\x8b"), pour, least_sizes: None };

/// It has no start to be known by, and no checksum.
pub const DEFLATE: Packing = Packing {
    name: "zip",
    fits: |_| false,
    pour: |packed, sink| sink.take(DeflateDecoder::new(packed)),
    least_sizes: None,
};

fn pour(mut rest: &[u8], sink: &mut Sink<'_>) -> Result<(), Unreadable> {
    while !is_padding(rest) {
        sink.take(GzDecoder::new(&mut rest))?;
    }
    Ok(())
}
