//! The formats in which a single file is compressed, which are called *packings* here.

mod sink;
#[cfg(feature = "archives")]
mod xz;
#[cfg(feature = "archives")]
mod zstd;

use std::io::ErrorKind;

use flate2::bufread::GzDecoder;

use self::sink::Sink;
use super::bytes::Unreadable;
use super::signatures;
use crate::limits::FILE_BYTES;
use crate::progress::Progress;

const GZIP: Packing =
    Packing { name: "gzip", fits: signatures::is_gzip, pour: |rest, sink| sink.take(GzDecoder::new(rest)) };
#[cfg(feature = "archives")]
pub const BZIP2: Packing = Packing {
    name: "bzip2",
    fits: signatures::is_bzip2,
    pour: |rest, sink| sink.take(bzip2::bufread::BzDecoder::new(rest)),
};
#[cfg(feature = "archives")]
pub const XZ: Packing = Packing { name: "xz", fits: signatures::is_xz, pour: xz::pour };
#[cfg(feature = "archives")]
pub const ZSTD: Packing = Packing { name: zstd::NAME, fits: signatures::is_zstd, pour: zstd::pour };

/// The usual packing within a zip archive. It has no signature to be recognised by, and is one stream only.
#[cfg(feature = "archives")]
pub const DEFLATE: Packing = Packing {
    name: "zip",
    fits: |_| false,
    pour: |rest, sink| sink.take(flate2::bufread::DeflateDecoder::new(std::mem::take(rest))),
};

#[cfg(feature = "archives")]
const ALL: [&Packing; 4] = [&GZIP, &BZIP2, &XZ, &ZSTD];
#[cfg(not(feature = "archives"))]
const ALL: [&Packing; 1] = [&GZIP];

/// A compressed format.
pub struct Packing {
    pub name: &'static str,
    /// Whether bytes start as this format.
    fits: fn(&[u8]) -> bool,
    /// Takes the first stream off the data, unpacks it and checks it. Joined files have several streams.
    pour: fn(&mut &[u8], &mut Sink<'_>) -> Result<(), Unreadable>,
}

impl Packing {
    pub fn of(bytes: &[u8]) -> Option<&'static Self> {
        ALL.into_iter().find(|packing| (packing.fits)(bytes))
    }

    /// What `packed` holds, if that is within the limit.
    pub fn unpack(&self, packed: &[u8], progress: &Progress) -> Result<Vec<u8>, Unreadable> {
        self.unpack_within(packed, FILE_BYTES, progress)
    }

    /// What `packed` holds, if that is no more than `limit` bytes.
    pub fn unpack_within(
        &self,
        packed: &[u8],
        limit: u64,
        progress: &Progress,
    ) -> Result<Vec<u8>, Unreadable> {
        // Graph files compress to about a tenth. Data that grows far more may be a decompression bomb, so it
        // is unpacked twice: once only to measure it, and then into memory if it is within the limit.
        let plausible = (packed.len() as u64 * 32).min(FILE_BYTES / 4);
        let first = self.pour_all(packed, Sink::new(plausible, limit, progress))?;
        let size = first.size();
        match first.into_bytes() {
            Some(bytes) => Ok(bytes),
            None => {
                Ok(self.pour_all(packed, Sink::new(size, size, progress))?.into_bytes().unwrap_or_default())
            }
        }
    }

    fn pour_all<'a>(&self, mut rest: &[u8], mut sink: Sink<'a>) -> Result<Sink<'a>, Unreadable> {
        while !is_padding(rest) {
            (self.pour)(&mut rest, &mut sink).map_err(|error| self.explained(error))?;
        }
        Ok(sink)
    }

    /// Rewords a decoder's I/O error as damaged data or lack of memory. The packed data is already in memory,
    /// so the disk is never the cause.
    fn explained(&self, error: Unreadable) -> Unreadable {
        let Unreadable::Io(error) = error else { return error };
        match error.kind() {
            ErrorKind::UnexpectedEof => Unreadable::Broken(self.name, "it ends too early".into()),
            ErrorKind::OutOfMemory => Unreadable::NoMemory,
            _ => Unreadable::Broken(self.name, error.to_string()),
        }
    }
}

/// Whether `rest`, which follows a stream, is only the zeros that tapes and some archivers fill up with.
fn is_padding(rest: &[u8]) -> bool {
    rest.iter().all(|&byte| byte == 0)
}
