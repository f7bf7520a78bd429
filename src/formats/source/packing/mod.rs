//! The ways in which one file is compressed.

#[cfg(feature = "archives")]
mod bzip2;
#[cfg(feature = "archives")]
mod bzip2_blocks;
#[cfg(feature = "archives")]
mod bzip2_size;
mod gzip;
mod sink;
#[cfg(feature = "archives")]
mod xz;
#[cfg(feature = "archives")]
mod zstd;
#[cfg(feature = "archives")]
mod zstd_size;
#[cfg(feature = "archives")]
mod zstd_tables;

use std::io::ErrorKind;

#[cfg(feature = "archives")]
pub use self::bzip2::BZIP2;
pub use self::gzip::DEFLATE;
use self::sink::Sink;
#[cfg(feature = "archives")]
pub use self::xz::XZ;
#[cfg(feature = "archives")]
pub use self::zstd::ZSTD;
use super::bytes::Unreadable;
use crate::limits::FILE_BYTES;
use crate::progress::Progress;

#[cfg(feature = "archives")]
const ALL: [&Packing; 4] = [&gzip::GZIP, &BZIP2, &XZ, &ZSTD];
#[cfg(not(feature = "archives"))]
const ALL: [&Packing; 1] = [&gzip::GZIP];

/// A compressed format.
pub struct Packing {
    pub name: &'static str,
    /// Whether bytes start as this format.
    fits: fn(&[u8]) -> bool,
    /// Unpacks all of the data, and checks it.
    pour: fn(&[u8], &mut Sink<'_>) -> Result<(), Unreadable>,
    /// Sizes that parts of the data have at least, for a format that is too slow to just try.
    least_sizes: Option<fn(&[u8]) -> Sizes<'_>>,
}

type Sizes<'a> = Box<dyn Iterator<Item = u64> + 'a>;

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
        let pour = |mut sink| match (self.pour)(packed, &mut sink) {
            Ok(()) => Ok(sink),
            Err(Unreadable::Io(error)) if error.kind() == ErrorKind::UnexpectedEof => {
                Err(Unreadable::Broken(self.name, "it ends too early".into()))
            }
            Err(Unreadable::Io(error)) => Err(Unreadable::Broken(self.name, error.to_string())),
            Err(other) => Err(other),
        };
        // Graphs shrink to about a tenth. What grows far more is measured before it gets memory.
        let plausible = (packed.len() as u64 * 32).min(FILE_BYTES / 4);
        let is_too_large = || {
            let sizes = self.least_sizes.into_iter().flat_map(|sizes| sizes(packed));
            sizes.take_while(|_| progress.check().is_ok()).try_fold(limit, u64::checked_sub).is_none()
        };
        let first = pour(Sink::new(plausible, limit, &is_too_large, progress))?;
        let size = first.size();
        match first.into_bytes() {
            Some(bytes) => Ok(bytes),
            None => {
                Ok(pour(Sink::new(size, size, &is_too_large, progress))?.into_bytes().unwrap_or_default())
            }
        }
    }
}

/// Whether `rest`, which follows a stream, is only the zeros that tapes and some archivers fill up with.
fn is_padding(rest: &[u8]) -> bool {
    rest.iter().all(|&byte| byte == 0)
}
