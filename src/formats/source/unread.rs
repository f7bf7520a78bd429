//! The part of a large list of numbers that is left in its file, to be read piece by piece.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::limits::FILE_BYTES;

/// How much of the file's start is read as text. No guess at the format looks further than this.
const START_BYTES: u64 = 5 << 18;
/// A smaller file is simply read whole.
const LEAST_BYTES: u64 = 8 * START_BYTES;

/// The rest of a file, which has not been read yet. It begins at the start of a line.
#[derive(Clone, Debug)]
pub struct Unread {
    path: PathBuf,
    offset: u64,
    length: u64,
    was_read: Arc<AtomicBool>,
}

impl Unread {
    /// Splits the file at `path` into its first lines and the unread rest. Returns `None` unless the file is
    /// large and the last 1,000 bytes of those lines are only digits and separators.
    pub(super) fn split(path: &Path) -> Option<(Vec<u8>, Self)> {
        let size = path.metadata().ok().filter(|file| file.is_file() && path != Path::new("-"))?.len();
        let mut start = Vec::new();
        (LEAST_BYTES..=FILE_BYTES)
            .contains(&size)
            .then(|| File::open(path))?
            .ok()?
            .take(START_BYTES)
            .read_to_end(&mut start)
            .ok()?;
        start.truncate(memchr::memrchr(b'\n', &start)? + 1);
        let is_plain = |byte: &u8| byte.is_ascii_digit() || b" \t,;|\r\n".contains(byte);
        let offset = start.len() as u64;
        let rest = Self { path: path.into(), offset, length: size - offset, was_read: Arc::default() };
        start.last_chunk::<1000>()?.iter().all(is_plain).then_some((start, rest))
    }

    /// How many bytes it has.
    pub fn size(&self) -> usize {
        self.length as usize
    }

    /// Its bytes.
    pub fn open(&self) -> io::Result<impl Read + use<>> {
        let mut file = File::open(&self.path)?;
        file.seek(SeekFrom::Start(self.offset))?;
        Ok(file.take(self.length))
    }

    /// Records that a reader has taken all of it.
    pub fn mark_as_read(&self) {
        self.was_read.store(true, Ordering::Relaxed);
    }

    /// Whether a reader has taken all of it. If none has, what was read is not the whole file.
    pub fn was_read(&self) -> bool {
        self.was_read.load(Ordering::Relaxed)
    }
}
