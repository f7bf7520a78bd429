//! From a file's bytes to those of the text in it: one packing comes off, and a workbook gives a sheet.

use std::num::NonZeroUsize;

use super::bytes::Unreadable;
use super::packing::Packing;
use super::zip::{self, Archive};
use super::{ending, foreign, workbook};
use crate::formats::Note;
use crate::progress::Progress;

/// Text that is yet to be decoded.
pub struct Content {
    pub bytes: Vec<u8>,
    pub ending: String,
}

/// The text in the `bytes` of the file called `name`.
pub fn content(
    name: &str,
    mut bytes: Vec<u8>,
    sheet: Option<NonZeroUsize>,
    progress: &Progress,
    notes: &mut Vec<Note>,
) -> Result<Content, Unreadable> {
    check_start_is_whole(name, &bytes)?;
    let (file_size, mut ending) = (bytes.len() as u64, ending::of_text(name));
    // Only one layer comes off, since each may grow as far as the limit.
    let mut outer = None;
    let mut enter = |inner: &'static str| match outer.replace(inner) {
        Some(outer) => Err(Unreadable::Refused(format!(
            "this is packed twice, with {inner} and then {outer}; unpack it once first"
        ))),
        None => Ok(()),
    };
    loop {
        bytes = if let Some(packing) = Packing::of(&bytes) {
            enter(packing.name)?;
            packing.unpack(&bytes, progress)?
        } else if zip::fits(&bytes) {
            let archive = Archive::open(&bytes)?;
            foreign::check_members(archive.names())?;
            if workbook::fits(&archive) {
                let bytes = workbook::sheet_as_csv(&archive, file_size, sheet, progress, notes)?;
                return Ok(Content { bytes, ending: ending::WORKBOOK.into() });
            }
            enter("zip")?;
            let member = archive.only_file()?;
            ending = Some(ending::of_text(&member.name)).filter(|own| !own.is_empty()).unwrap_or(ending);
            archive.unpack(member, progress)?
        } else {
            foreign::check(&bytes)?;
            return Ok(Content { bytes, ending });
        };
    }
}

/// A packed file that is cut within its first letters would pass for a graph of one vertex.
fn check_start_is_whole(name: &str, bytes: &[u8]) -> Result<(), Unreadable> {
    let (packing, start): (_, &[u8]) = match ending::all(name).next().as_deref() {
        Some("gz") => ("gzip", b"\x1f\x8b"),
        Some("bz2") => ("bzip2", b"BZh9"),
        Some("xz") => ("xz", b"\xfd7zXZ\0"),
        Some("zst" | "zstd") => ("zstd", b"\x28\xb5\x2f\xfd"),
        Some("zip" | ending::WORKBOOK) => ("zip", b"PK\x03\x04"),
        _ => return Ok(()),
    };
    if !bytes.is_empty() && start.starts_with(bytes) {
        return Err(Unreadable::Broken(packing, "it ends within its first bytes".into()));
    }
    Ok(())
}
