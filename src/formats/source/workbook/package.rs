//! Opening the parts of a workbook, with one limit on their total unpacked size.

use foldhash::HashMap;

use super::xml::{Damage, Parsed, Tag, Xml};
use crate::formats::source::bytes::Unreadable;
use crate::formats::source::decode;
use crate::formats::source::zip::{Archive, Member};
use crate::limits::{FILE_BYTES, WORKBOOK_BYTES, WORKBOOK_GROWTH};
use crate::progress::Progress;
use crate::text::{quoted, shortened};

/// What even an empty part counts for, since opening it takes time.
const LEAST_PART_BYTES: u64 = 16 << 10;

pub struct Package<'a> {
    archive: &'a Archive<'a>,
    parts: HashMap<String, &'a Member<'a>>,
    names_agree: bool,
    limit: u64,
    used: u64,
    progress: &'a Progress,
}

/// The name of a part in a normal form, since writers differ in slashes, letter case and escaped spaces.
pub fn key(name: &str) -> String {
    name.replace('\\', "/").replace("%20", " ").trim_start_matches('/').to_lowercase()
}

impl<'a> Package<'a> {
    pub fn new(archive: &'a Archive<'a>, file_size: u64, progress: &'a Progress) -> Self {
        let parts = archive.members.iter().map(|member| (key(&member.name), member)).collect();
        // Parsing is far slower than unpacking, so a small file may not ask for the whole limit.
        let limit = (file_size * WORKBOOK_GROWTH).clamp(WORKBOOK_BYTES, FILE_BYTES);
        Self { archive, parts, names_agree: archive.names_agree(), limit, used: 0, progress }
    }

    /// Whether there is a part called `name` with anything in it.
    pub fn has(&self, name: &str) -> bool {
        self.parts.get(&key(name)).is_some_and(|member| !member.is_empty())
    }

    /// Whether the optional part called `name` is absent, and so can be skipped. If the archive's names are
    /// damaged, the part may only seem absent, so it is not skipped, and reading it reports the damage.
    pub fn may_skip(&self, name: &str) -> bool {
        !self.has(name) && self.names_agree
    }

    /// Counts so many `bytes` of XML against the limit.
    pub fn spend(&mut self, bytes: u64) -> Result<(), Unreadable> {
        self.used = self.used.saturating_add(bytes);
        if self.used > self.limit {
            return Err(Unreadable::refused(format!(
                "the workbook unpacks to more than the limit of {} MiB for a file of its size; save the sheet as CSV",
                self.limit >> 20
            )));
        }
        Ok(())
    }

    /// What `read` makes of the part called `name`, given its outermost element.
    pub fn parse<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(&mut Xml<'_>, &Tag<'_>) -> Parsed<T>,
    ) -> Result<T, Unreadable> {
        let member =
            *self.parts.get(&key(name)).ok_or_else(|| damaged(format!("{} is missing", quoted(name))))?;
        self.spend(member.size.max(LEAST_PART_BYTES))?;
        let bytes = self.archive.unpack(member, self.progress)?;
        let text = decode::to_ascii_superset(bytes).ok().and_then(|bytes| String::from_utf8(bytes).ok());
        let text = text.ok_or_else(|| damaged(format!("{} is not text", quoted(name))))?;
        let mut xml = Xml::strict(&text, self.progress);
        let result = xml.any_root().and_then(|root| read(&mut xml, &root));
        // A walk that was stopped ends with an error too, which is no damage.
        self.progress.check()?;
        result.map_err(|Damage(how)| damaged(format!("in {}, {}", quoted(name), shortened(&how, 200))))
    }
}

pub fn damaged(how: impl Into<String>) -> Unreadable {
    Unreadable::Broken("workbook", how.into())
}
