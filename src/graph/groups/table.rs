//! A table of who is in which group.

use super::{Groups, Membership};
use crate::graph::Names;

/// Groups with their names.
#[derive(Clone, Debug)]
pub struct GroupTable {
    /// Who is in which group. The keys are the table's members.
    pub groups: Groups,
    /// The name of each group.
    pub names: Names,
}

impl GroupTable {
    /// The same table, with another number for each member.
    pub fn renumbered(&self, new_number: impl Fn(u32) -> u32 + Clone) -> Self {
        let moved = self.groups.memberships().map(move |old| Membership { key: new_number(old.key), ..old });
        let groups = Groups::new(self.groups.key_count(), self.groups.group_count(), moved);
        Self { groups, names: self.names.clone() }
    }
}
