//! The groups of a table that says who is in which group, while its file is read.
//!
//! Only the members are vertices. A reader links a member to a group as it would link two vertices, so a group
//! has a number too, which is above that of any vertex.

use super::fault::Parsed;
use super::options::Options;
use super::pairs::Pairs;
use super::vertices::Vertices;
use crate::formats::message::message;
use crate::formats::{Note, Remedy};
use crate::graph::Names;
use crate::graph::groups::{GroupTable, Groups, Membership};
use crate::text::{counted, grouped};

/// The number of the first group, above that of any vertex.
const FIRST_GROUP: u32 = 1 << 31;

/// The index of the group that this `end` of a pair stands for, or `None` if the end is a member.
pub fn as_group(end: u32) -> Option<u32> {
    end.checked_sub(FIRST_GROUP)
}

/// The groups that a file names.
pub struct GroupNames<'t> {
    pub ids: Vertices<'t>,
    /// Each group's title, in a file that numbers its groups. The list may end before the last group.
    titles: Vec<Option<String>>,
}

impl<'t> GroupNames<'t> {
    /// No groups yet, for a file of `bytes`.
    pub fn new(bytes: usize) -> Self {
        Self { ids: Vertices::new(bytes), titles: Vec::new() }
    }

    /// The end that stands for the group with this `id`, which is made if it is new.
    #[inline]
    pub fn named(&mut self, id: &str, place: &str) -> Parsed<u32> {
        Ok(FIRST_GROUP + self.ids.named(id, place)?)
    }

    pub fn has(&self, id: &str) -> bool {
        self.ids.find(id).is_some()
    }

    pub fn id(&self, group: u32) -> &str {
        self.ids.names().get(group as usize)
    }

    pub fn set_title(&mut self, group: u32, title: &str) {
        self.titles.resize(self.titles.len().max(group as usize + 1), None);
        self.titles[group as usize] = Some(title.into()).filter(|_| !title.is_empty());
    }

    /// Each group's name: its title, or its id if it has no title or the title is taken already.
    pub fn into_names(self) -> Names {
        let Self { ids, titles } = self;
        if titles.is_empty() {
            return ids.into_names();
        }
        let mut taken: foldhash::HashSet<&str> = ids.names().iter().collect();
        let title = |group: usize| titles.get(group).and_then(Option::as_deref);
        let name = |(group, id)| title(group).filter(|title| taken.insert(title)).unwrap_or(id);
        ids.names().iter().enumerate().map(name).collect()
    }
}

/// Builds the table of groups from `pairs`, each a member and a group. `members` is the number of members,
/// and `names` has the names of the groups.
pub fn table(
    pairs: &Pairs,
    members: usize,
    names: Names,
    options: &Options,
    notes: &mut Vec<Note>,
) -> GroupTable {
    let memberships = pairs.all().map(|(u, v)| Membership { key: u.min(v), group: u.max(v) - FIRST_GROUP });
    let mut groups = Groups::new(members, names.len(), memberships);
    let sizes = || groups.all().map(<[u32]>::len);
    let [members, all] = [counted(members, "member", "members"), counted(names.len(), "group", "groups")];
    let largest = sizes().max().map(|size| format!(", the largest of {}", grouped(size))).unwrap_or_default();
    notes.push(Note::info(format!("{members} in {all}{largest}")));
    if let repeats @ 1.. = pairs.count() - groups.membership_count() as u64 {
        notes.push(Note::info(format!(
            "dropped {}",
            counted(repeats, "repeated membership", "repeated memberships")
        )));
    }
    if let Some(most) = options.max_group {
        let left_out = counted(sizes().filter(|&size| size > most).count(), "group", "groups");
        let members = counted(most, "member", "members");
        notes.push(Note::info(message!("{} left out {left_out} of more than {members}", Remedy::MaxGroup)));
        groups = groups.filtered(|membership| groups.keys_in(membership.group).len() <= most);
    }
    if let Some(least) = options.min_shared.filter(|least| least.get() > 1) {
        notes.push(Note::info(format!("two members are adjacent only if they share {least} groups or more")));
    }
    GroupTable { groups, names }
}
