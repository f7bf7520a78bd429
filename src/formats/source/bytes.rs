//! Getting a file's bytes, within the limit.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use crate::formats::message::{Message, message};
use crate::formats::{InputError, InputErrorKind, Remedy};
use crate::limits::{FILE_BYTES, WINDOW_BYTES};
use crate::memory::fallibly;
use crate::progress::{Progress, Stopped};

/// How many bytes are read between two checks of whether the user has asked to stop.
const STEP: u64 = 16 << 20;

/// Why there are no bytes to decode.
#[derive(Debug, thiserror::Error)]
pub enum Unreadable {
    #[error("{0}")]
    Io(#[from] io::Error),
    #[error("there is no such file")]
    Missing(io::Error),
    #[error("this is a folder, not a file")]
    Folder,
    #[error("the input is larger than the limit of {} GiB", FILE_BYTES >> 30)]
    TooLarge,
    #[error("it unpacks to more than the limit of {} GiB", FILE_BYTES >> 30)]
    UnpacksTooLarge,
    #[error("there is not enough memory to read it")]
    NoMemory,
    #[error("the {0} data is cut off or damaged: {1}")]
    Broken(&'static str, String),
    #[cfg(not(feature = "archives"))]
    #[error("this is {0}, which is read only if graphexpr is built with its feature `archives`")]
    NeedsArchives(&'static str),
    /// The file is undamaged, but graphexpr does not read it. The message says what it is, and what to do.
    #[error("{}", .0.text())]
    Refused(Message),
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl Unreadable {
    pub fn refused(message: impl Into<Message>) -> Self {
        Self::Refused(message.into())
    }

    /// The error for data whose window, the earlier output that a decoder must keep, is past the limit. It
    /// advises `command`, which can unpack the data.
    #[cfg_attr(not(feature = "archives"), expect(dead_code))]
    pub fn wide_window(command: &'static str) -> Self {
        let limit = WINDOW_BYTES >> 20;
        Self::Refused(message!(
            "it was packed with a window past the limit of {limit} MiB; {}",
            Remedy::Unpack(command)
        ))
    }

    /// The error to show for the file called `name`.
    pub fn in_file(self, name: &str) -> InputError {
        let error = InputError::in_file(name, &self);
        match self {
            Self::Missing(cause) => error.of_kind(InputErrorKind::NotFound).caused_by(cause),
            Self::Io(cause) => error.of_kind(InputErrorKind::Io).caused_by(cause),
            Self::Folder => error.of_kind(InputErrorKind::Io).caused_by(ErrorKind::IsADirectory.into()),
            #[cfg(not(feature = "archives"))]
            Self::NeedsArchives(_) => error.of_kind(InputErrorKind::MissingFeature),
            Self::Stopped(_) => error.of_kind(InputErrorKind::Stopped),
            Self::Refused(message) => InputError::in_file(name, message),
            _ => error,
        }
    }
}

/// Reads all of `reader`, within the limit.
pub fn read_from(reader: impl Read, progress: &Progress) -> Result<Vec<u8>, Unreadable> {
    read_all(reader, 0, progress)
}

/// The bytes of the file at `path`, or of standard input for `-`.
pub fn read(path: &Path, progress: &Progress) -> Result<Vec<u8>, Unreadable> {
    if path == Path::new("-") {
        return read_from(io::stdin().lock(), progress);
    }
    let metadata = path.metadata().map_err(|error| match error.kind() {
        ErrorKind::NotFound => Unreadable::Missing(error),
        _ => error.into(),
    })?;
    if metadata.is_dir() {
        return Err(Unreadable::Folder);
    }
    read_all(File::open(path)?, metadata.len(), progress)
}

/// Reads `reader` to its end. `expected` is its likely size in bytes, or 0 if that is unknown.
fn read_all(mut reader: impl Read, expected: u64, progress: &Progress) -> Result<Vec<u8>, Unreadable> {
    let mut bytes = Vec::new();
    let mut size = expected;
    while size <= FILE_BYTES {
        if bytes.len() == bytes.capacity() {
            // One spare byte lets a read find the end without growing the buffer. The room is capped, since
            // plain doubling would ask for twice the limit.
            let room = (size * 2).clamp(1 << 16, FILE_BYTES) + 1;
            let room = if bytes.is_empty() && expected > 0 { expected + 1 } else { room };
            fallibly(|| bytes.try_reserve_exact(room as usize - bytes.len()))
                .map_err(|_| Unreadable::NoMemory)?;
        }
        let step = STEP.min((bytes.capacity() - bytes.len()) as u64);
        if (reader.by_ref().take(step).read_to_end(&mut bytes)? as u64) < step {
            return Ok(bytes);
        }
        size = bytes.len() as u64;
        progress.check()?;
    }
    Err(Unreadable::TooLarge)
}
