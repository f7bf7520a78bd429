//! Reading zip archives: the directory, and one member at a time.
//!
//! An archive holds its members, each after a header of its own, then a directory with an entry for each
//! member, and last an *end record* that says where the directory is. *Wide* in the names here means the
//! ZIP64 extension, which has 64-bit sizes and offsets.

use std::borrow::Cow;

use super::bytes::Unreadable;
use super::packing::{BZIP2, DEFLATE, XZ, ZSTD};
use super::signatures::{ZIP_END_MARK, ZIP_MEMBER_MARK};
use crate::formats::Remedy;
use crate::formats::message::message;
use crate::limits::FILE_BYTES;
use crate::progress::Progress;
use crate::text::{counted, quoted};

const ENTRY_MARK: &[u8] = b"PK\x01\x02";
const WIDE_END_MARK: &[u8] = b"PK\x06\x06";
const WIDE_LOCATOR_MARK: &[u8] = b"PK\x06\x07";
/// A size or an offset with this value is a placeholder: the real number is among the entry's ZIP64 fields.
const WIDE: u64 = u32::MAX as u64;

pub struct Archive<'a> {
    bytes: &'a [u8],
    pub members: Vec<Member<'a>>,
}

/// An entry of the directory.
pub struct Member<'a> {
    pub name: Cow<'a, str>,
    /// What it claims to unpack to. More is never unpacked.
    pub size: u64,
    packed_size: u64,
    offset: u64,
    method: u64,
    checksum: u64,
    is_encrypted: bool,
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Unreadable> {
        let members = directory(bytes).ok_or_else(|| broken("the list of files at its end is not whole"))?;
        Ok(Self { bytes, members })
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.members.iter().map(|member| &*member.name)
    }

    /// The one member that is neither a folder nor something that macOS added.
    pub fn only_file(&self) -> Result<&Member<'a>, Unreadable> {
        const MOST_LISTED: usize = 8;
        let files: Vec<&Member<'_>> = self.members.iter().filter(|member| member.is_file()).collect();
        match files[..] {
            [only] => Ok(only),
            [] => Err(Unreadable::refused("this zip archive holds no file")),
            _ => {
                let names: Vec<String> =
                    files.iter().take(MOST_LISTED).map(|file| quoted(&file.name)).collect();
                let (count, names) = (counted(files.len(), "file", "files"), names.join(", "));
                let (more, one) = (
                    if files.len() > MOST_LISTED { ", …" } else { "" },
                    Remedy::Unpack("unzip -p FILE NAME"),
                );
                Err(Unreadable::refused(message!(
                    "this zip archive holds {count}: {names}{more}; pick one, and {}",
                    one
                )))
            }
        }
    }

    /// What `member` holds, checked against its size and checksum.
    pub fn unpack(&self, member: &Member<'_>, progress: &Progress) -> Result<Vec<u8>, Unreadable> {
        let name = quoted(&member.name);
        if member.is_encrypted {
            let refusal =
                format!("{name} in this zip archive is encrypted; unpack it with its password first");
            return Err(Unreadable::refused(refusal));
        } else if member.size > FILE_BYTES {
            return Err(Unreadable::UnpacksTooLarge);
        }
        let packed =
            self.packed(member).ok_or_else(|| broken(format!("{name} is not where it is listed")))?;
        let packing = match member.method {
            0 => None,
            8 => Some(DEFLATE),
            12 => Some(BZIP2),
            93 => Some(ZSTD),
            95 => Some(XZ),
            method => {
                return Err(Unreadable::refused(format!(
                    "{name} in this zip archive is packed by method {method}, which is not read; unpack it first"
                )));
            }
        };
        let unpacked = match packing {
            Some(packing) => packing.unpack_within(packed, member.size, progress),
            None => Ok(packed.into()),
        };
        match unpacked {
            Err(Unreadable::UnpacksTooLarge) => Err(broken(format!("{name} is larger than it is listed"))),
            Ok(bytes) if !member.is(&bytes) => Err(broken(format!("{name} has the wrong size or checksum"))),
            other => other,
        }
    }

    /// Whether each member has the same name in the directory as before its data. No checksum
    /// covers the names, so only this tells a member that is absent from one whose name is damaged.
    pub fn names_agree(&self) -> bool {
        let own_name = |member: &Member<'_>| {
            let mut header = Fields::at(self.bytes, member.offset, ZIP_MEMBER_MARK)?;
            let (_others, length, _extras) = (header.bytes(22)?, header.number(2)?, header.bytes(2)?);
            header.bytes(length).map(String::from_utf8_lossy)
        };
        self.members.iter().all(|member| own_name(member).as_ref() == Some(&member.name))
    }

    /// The compressed bytes of `member`, which follow its header.
    fn packed(&self, member: &Member<'_>) -> Option<&'a [u8]> {
        let mut header = Fields::at(self.bytes, member.offset, ZIP_MEMBER_MARK)?;
        header.bytes(22)?;
        let name_and_extras = header.number(2)? + header.number(2)?;
        header.bytes(name_and_extras)?;
        header.bytes(member.packed_size)
    }
}

impl Member<'_> {
    pub fn is_empty(&self) -> bool {
        self.is(&[])
    }

    fn is_file(&self) -> bool {
        let mut steps = self.name.split(['/', '\\']);
        let last = steps.next_back().unwrap_or_default();
        !matches!(last, "" | ".DS_Store") && !last.starts_with("._") && !steps.any(|step| step == "__MACOSX")
    }

    /// Whether `bytes` have the size and the checksum that the directory gives for this member.
    fn is(&self, bytes: &[u8]) -> bool {
        let mut checksum = flate2::Crc::new();
        checksum.update(bytes);
        (bytes.len() as u64, u64::from(checksum.sum())) == (self.size, self.checksum)
    }
}

fn broken(how: impl Into<String>) -> Unreadable {
    Unreadable::Broken("zip", how.into())
}

/// The members that the archive's directory lists, or `None` if the directory is missing or damaged.
fn directory(bytes: &[u8]) -> Option<Vec<Member<'_>>> {
    // The most bytes that the end record and the comment after it can take.
    const LONGEST_END: usize = 22 + u16::MAX as usize;
    let tail = bytes.len().saturating_sub(LONGEST_END);
    // The comment may contain the end record's mark too, so each match is tried, from the last one back.
    let (count, entries) = memchr::memmem::rfind_iter(&bytes[tail..], ZIP_END_MARK)
        .find_map(|found| entries(bytes, (tail + found) as u64))?;
    let mut entries = Fields(entries);
    let members = (0..count).map(|_| member(&mut entries)).collect::<Option<_>>()?;
    entries.0.is_empty().then_some(members)
}

/// The number of entries in the directory, and its bytes, according to the end record at the offset `end`.
fn entries(bytes: &[u8], end: u64) -> Option<(u64, &[u8])> {
    let locator = end.checked_sub(20).and_then(|offset| Fields::at(bytes, offset, WIDE_LOCATOR_MARK));
    let (record, mark, skipped, widths) = match locator {
        Some(mut locator) => (locator.bytes(4).and(locator.number(8))?, WIDE_END_MARK, 28, [8, 8, 8]),
        None => (end, ZIP_END_MARK, 6, [2, 4, 4]),
    };
    let mut fields = Fields::at(bytes, record, mark)?;
    fields.bytes(skipped)?;
    let [count, length, start] = widths.map(|width| fields.number(width));
    // The end record must be complete, up to its last field, which is the length of the comment.
    bytes.get(end as usize + 21)?;
    // The directory must end exactly where its end record starts. This rejects the end record of an inner
    // archive, which may be the last one left in an outer archive that was cut off.
    let entries = bytes.get(usize::try_from(start?).ok()?..record as usize)?;
    (entries.len() as u64 == length?).then_some((count?, entries))
}

fn member<'a>(entry: &mut Fields<'a>) -> Option<Member<'a>> {
    entry.0 = entry.0.strip_prefix(ENTRY_MARK)?;
    let (_versions, flags, method, _time) =
        (entry.bytes(4)?, entry.number(2)?, entry.number(2)?, entry.bytes(4)?);
    let (checksum, packed_size, size) = (entry.number(4)?, entry.number(4)?, entry.number(4)?);
    let (name_length, extras_length, comment_length) = (entry.number(2)?, entry.number(2)?, entry.number(2)?);
    let (_attributes, offset) = (entry.bytes(8)?, entry.number(4)?);
    let name = String::from_utf8_lossy(entry.bytes(name_length)?);
    let mut wide = wide_fields(Fields(entry.bytes(extras_length)?));
    entry.bytes(comment_length)?;
    let mut widened = |number| if number == WIDE { wide.as_mut()?.number(8) } else { Some(number) };
    let (size, packed_size, offset) = (widened(size)?, widened(packed_size)?, widened(offset)?);
    Some(Member { name, size, packed_size, offset, method, checksum, is_encrypted: flags & 1 != 0 })
}

/// The ZIP64 fields among an entry's `extras`, if it has them.
fn wide_fields(mut extras: Fields<'_>) -> Option<Fields<'_>> {
    loop {
        let (kind, length) = (extras.number(2)?, extras.number(2)?);
        let fields = Fields(extras.bytes(length)?);
        if kind == 1 {
            return Some(fields);
        }
    }
}

/// The bytes of a record that have not been read yet. Its numbers are little-endian.
struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    /// The fields after `mark`, if `mark` stands at `offset`.
    fn at(bytes: &'a [u8], offset: u64, mark: &[u8]) -> Option<Self> {
        bytes.get(usize::try_from(offset).ok()?..)?.strip_prefix(mark).map(Self)
    }

    fn bytes(&mut self, count: u64) -> Option<&'a [u8]> {
        self.0.split_off(..usize::try_from(count).ok()?)
    }

    fn number(&mut self, width: u64) -> Option<u64> {
        Some(self.bytes(width)?.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte)))
    }
}
