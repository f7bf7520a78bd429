//! A clique as the searches pass it around.

use crate::weight::Units;

/// The members of a clique, and what they weigh together.
#[derive(Clone, Debug)]
pub(super) struct Weighed<T> {
    pub weight: Units,
    pub members: Vec<T>,
}

impl<T> Weighed<T> {
    pub const EMPTY: Self = Self { weight: 0, members: Vec::new() };

    /// This clique with one more `member`, which weighs `weight`.
    pub fn with(mut self, member: T, weight: Units) -> Self {
        self.members.push(member);
        self.weight += weight;
        self
    }

    /// The same clique, with other names for its members.
    pub fn map<U>(self, rename: impl FnMut(T) -> U) -> Weighed<U> {
        Weighed { weight: self.weight, members: self.members.into_iter().map(rename).collect() }
    }

    /// This clique, if it is heavier than `floor`.
    pub fn above(self, floor: Units) -> Option<Self> {
        (self.weight > floor).then_some(self)
    }
}

/// Unites cliques that are completely connected to each other into one.
impl<T> FromIterator<Self> for Weighed<T> {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let mut whole = Self::EMPTY;
        for part in parts {
            whole.weight += part.weight;
            whole.members.extend(part.members);
        }
        whole
    }
}
