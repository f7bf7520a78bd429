//! A changing set of disjoint ranges.

use std::collections::BTreeMap;
use std::ops::Range;

/// Disjoint ranges that can say, in logarithmic time, how much of any range they cover.
pub struct Coverage {
    /// The end of each range, by its start.
    ends: BTreeMap<u32, u32>,
    /// A Fenwick tree over the places where coverage starts (+1) and ends (−1): each entry has a sum of
    /// those steps, and a sum of each step times its place.
    steps: Vec<(i64, i64)>,
}

impl Coverage {
    /// An empty set, for ranges within `0..length`.
    pub fn new(length: usize) -> Self {
        Self { ends: BTreeMap::new(), steps: vec![(0, 0); length + 1] }
    }

    pub fn insert(&mut self, range: Range<u32>) {
        self.ends.insert(range.start, range.end);
        self.step(range.start, 1);
        self.step(range.end, -1);
    }

    pub fn remove(&mut self, range: Range<u32>) {
        self.ends.remove(&range.start);
        self.step(range.start, -1);
        self.step(range.end, 1);
    }

    /// The ranges, ascending.
    pub fn ranges(&self) -> impl Iterator<Item = Range<u32>> {
        self.ends.iter().map(|(&start, &end)| start..end)
    }

    /// How many places of `range` are covered.
    pub fn within(&self, range: &Range<u32>) -> u64 {
        (self.before(range.end) - self.before(range.start)) as u64
    }

    /// The places of `range` that are not covered, ascending. Each takes logarithmic time.
    pub fn gaps(&self, range: Range<u32>) -> impl Iterator<Item = u32> {
        let mut open = vec![range];
        std::iter::from_fn(move || {
            loop {
                let range = open.pop()?;
                let middle = range.start.midpoint(range.end);
                match range.len() as u64 {
                    length if self.within(&range) == length => {}
                    1 => return Some(range.start),
                    _ => open.extend([middle..range.end, range.start..middle]),
                }
            }
        })
    }

    fn step(&mut self, place: u32, step: i64) {
        let mut index = place as usize + 1;
        while let Some((sum, moment)) = self.steps.get_mut(index) {
            *sum += step;
            *moment += step * i64::from(place);
            index += index & index.wrapping_neg();
        }
    }

    /// How many places before `place` are covered. Each step at an earlier place p adds step × (`place` − p).
    fn before(&self, place: u32) -> i64 {
        let (mut index, mut covered) = (place as usize, 0);
        while index > 0 {
            let (sum, moment) = self.steps[index];
            covered += sum * i64::from(place) - moment;
            index &= index - 1;
        }
        covered
    }
}
