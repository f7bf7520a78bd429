//! Output files, written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use crate::text::printable;

/// The paths of all unfinished temporary files, so that they can be removed if the process must end without
/// running destructors.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every file that is not yet whole, and ends the process with `code`.
pub fn discard_unfinished_and_exit(code: i32) -> ! {
    // The lock is held to the end, so that no file is begun or put in place meanwhile.
    let paths = unfinished();
    remove_all(&paths);
    std::process::exit(code)
}

/// Removes every file that is not yet whole, for a process that has run out of memory. It does not wait for
/// the list of those files, since the thread that ran out may be the one that holds it.
pub fn try_to_discard_unfinished() {
    if let Ok(paths) = UNFINISHED.try_lock() {
        remove_all(&paths);
        // The lock is never released, so that no file is put in place before the process has ended.
        std::mem::forget(paths);
    }
}

fn remove_all(paths: &[PathBuf]) {
    for path in paths {
        let _ = fs::remove_file(path);
    }
}

/// An output file that is being written. The bytes go to a temporary file, and the path is untouched until
/// [`OutputFile::finish`]. Dropping it instead leaves the path as it was. Its errors name the path.
#[derive(Debug)]
pub struct OutputFile {
    writer: BufWriter<File>,
    path: PathBuf,
    /// `None` for a device or a pipe, which cannot be replaced and is written directly.
    replacement: Option<Replacement>,
}

/// A temporary file, and the path that it is renamed to when it is complete.
#[derive(Debug)]
struct Replacement {
    temporary: TempPath,
    target: PathBuf,
}

impl Drop for Replacement {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.temporary);
        unfinished().retain(|path| *path != *self.temporary);
    }
}

impl OutputFile {
    /// Begins the file at `path`, unless that is one of `inputs`, where `-` is standard input.
    pub fn create(path: &Path, inputs: &[&Path]) -> io::Result<Self> {
        let (file, replacement) = open(path, inputs).map_err(|error| named(path, &error))?;
        Ok(Self { writer: BufWriter::with_capacity(1 << 16, file), path: path.into(), replacement })
    }

    /// Puts the file in place.
    pub fn finish(self) -> io::Result<()> {
        Self::finish_together(vec![self])
    }

    /// Puts the files in place, once all of them are safely on disk.
    pub fn finish_together(mut files: Vec<Self>) -> io::Result<()> {
        for file in &mut files {
            file.flush()?;
            if file.replacement.is_some() {
                file.writer.get_ref().sync_data().map_err(|error| named(&file.path, &error))?;
            }
        }
        let uninterrupted = unfinished();
        let renamed = files.iter().try_for_each(|file| match &file.replacement {
            Some(Replacement { temporary, target }) => {
                fs::rename(temporary, target).map_err(|error| named(&file.path, &error))
            }
            None => Ok(()),
        });
        drop(uninterrupted);
        renamed
    }
}

impl Write for OutputFile {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(|error| named(&self.path, &error))
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes).map_err(|error| named(&self.path, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().map_err(|error| named(&self.path, &error))
    }
}

fn named(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", printable(&path.to_string_lossy())))
}

fn open(path: &Path, inputs: &[&Path]) -> io::Result<(File, Option<Replacement>)> {
    let existing = fs::metadata(path).ok();
    // `/dev/stdout` may lead to an ordinary file. The shell has opened that file, so it must not be replaced.
    let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"]
        .iter()
        .any(|start| path.starts_with(start));
    if is_descriptor || existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return Ok((File::options().append(true).open(path)?, None));
    }
    if existing.is_some() && inputs.iter().any(|input| is_same_file(path, input)) {
        return Err(io::Error::other("it is also the input; choose another name"));
    }
    if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }

    // A link stays a link: what it points to is replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut listed = unfinished();
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let (file, temporary) =
        tempfile::Builder::new().prefix(".graphexpr-").make_in(folder, create)?.into_parts();
    listed.push(temporary.to_path_buf());
    drop(listed);
    let replacement = Replacement { temporary, target };
    if let Some(metadata) = existing {
        file.set_permissions(metadata.permissions())?;
    }
    Ok((file, Some(replacement)))
}

#[cfg(unix)]
fn is_same_file(output: &Path, input: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path: &Path| fs::metadata(path).ok().map(|metadata| (metadata.dev(), metadata.ino()));
    identity(output) == identity(if input == Path::new("-") { Path::new("/dev/stdin") } else { input })
}

#[cfg(not(unix))]
fn is_same_file(output: &Path, input: &Path) -> bool {
    fs::canonicalize(output).ok() == fs::canonicalize(input).ok()
}
