//! From a file's bytes to the bytes of the text in it. One layer of compression is removed, and of a workbook
//! one sheet is taken.

use super::bytes::Unreadable;
use super::packing::Packing;
use super::wanted::Sheet;
use super::{ending, foreign, signatures};
#[cfg(feature = "archives")]
use super::{workbook, zip::Archive};
use crate::formats::Note;
use crate::progress::Progress;

/// What a file holds.
pub enum Content {
    /// Text that is yet to be decoded, and the file ending that tells its format.
    Encoded { bytes: Vec<u8>, ending: String },
    /// A sheet of a workbook, which needs no decoding.
    #[cfg(feature = "archives")]
    Sheet(workbook::Csv),
}

/// The text in the `bytes` of the file called `name`.
#[cfg_attr(not(feature = "archives"), allow(unused_variables, unused_mut, clippy::ptr_arg))]
pub fn content(
    name: &str,
    mut bytes: Vec<u8>,
    sheet: Sheet,
    progress: &Progress,
    notes: &mut Vec<Note>,
) -> Result<Content, Unreadable> {
    check_start_is_whole(name, &bytes)?;
    let (file_size, mut ending) = (bytes.len() as u64, ending::of_text(name));
    // Only one layer comes off, since each may grow as far as the limit.
    let mut outer = None;
    let mut enter = |inner: &'static str| match outer.replace(inner) {
        Some(outer) => Err(Unreadable::refused(format!(
            "this is packed twice, with {inner} and then {outer}; unpack it once first"
        ))),
        None => Ok(()),
    };
    loop {
        if let Some(packing) = Packing::of(&bytes) {
            enter(packing.name)?;
            bytes = packing.unpack(&bytes, progress)?;
            continue;
        }
        #[cfg(not(feature = "archives"))]
        if let Some(what) = signatures::needing_archives(&bytes) {
            return Err(Unreadable::NeedsArchives(what));
        }
        #[cfg(feature = "archives")]
        if signatures::is_zip(&bytes) {
            let archive = Archive::open(&bytes)?;
            foreign::check_members(archive.names())?;
            if workbook::fits(&archive) {
                return workbook::sheet_as_csv(&archive, file_size, sheet, progress, notes)
                    .map(Content::Sheet);
            }
            enter("zip")?;
            let member = archive.only_file()?;
            ending = Some(ending::of_text(&member.name)).filter(|own| !own.is_empty()).unwrap_or(ending);
            bytes = archive.unpack(member, progress)?;
            continue;
        }
        foreign::check(&bytes)?;
        return Ok(Content::Encoded { bytes, ending });
    }
}

/// Fails if the file is named as compressed, but holds no more than its format's signature. Such a cut-off
/// file would otherwise pass for a graph of one vertex.
fn check_start_is_whole(name: &str, bytes: &[u8]) -> Result<(), Unreadable> {
    let (packing, start): (_, &[u8]) = match ending::all(name).next().as_deref() {
        Some("gz") => ("gzip", signatures::GZIP_START),
        Some("bz2") => ("bzip2", b"BZh9"),
        Some("xz") => ("xz", signatures::XZ_START),
        Some("zst" | "zstd") => ("zstd", signatures::ZSTD_START),
        Some("zip" | ending::WORKBOOK) => ("zip", signatures::ZIP_MEMBER_MARK),
        _ => return Ok(()),
    };
    if !bytes.is_empty() && start.starts_with(bytes) {
        return Err(Unreadable::Broken(packing, "it ends within its first bytes".into()));
    }
    Ok(())
}
