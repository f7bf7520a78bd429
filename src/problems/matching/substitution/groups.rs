//! A maximum b-matching of a pattern that is given by groups. Only a few of its edges are ever listed.
//!
//! First the edges of one path through each group are listed, and the b-matching is made maximum on them. The
//! last search, which finds no augmenting path, leaves an alternating forest. If no other edge of any group
//! would let that forest grow, the b-matching is maximum for the whole pattern. Otherwise some such edges are
//! listed too, and the next round begins.
//!
//! Take the group {p, q, r}, where p and r are three isolated vertices each, and q is one. The path p – q – r
//! has one pair, and leaves even vertices in both p and r. So the edge p – r is listed, and then there are
//! three pairs.

use super::window::{self, Standing};
use super::{Module, Pairs, maximum};
use crate::graph::Adjacency;
use crate::graph::groups::Groups;
use crate::progress::{Progress, Stopped};

/// A maximum b-matching of the pattern that has these `groups`, none of which holds an empty module.
pub fn by_groups(groups: &Groups, modules: &[Module], progress: &Progress) -> Result<Pairs, Stopped> {
    let mut listed: Vec<(u32, u32)> =
        groups.all().flat_map(|keys| keys.windows(2)).map(|pair| (pair[0], pair[1])).collect();
    loop {
        let edges = Adjacency::from_list(false, modules.len(), &listed);
        let counts = maximum(&edges, modules, progress)?;
        let before = listed.len();
        if counts.unmatched.iter().sum::<u32>() > 1
            && let Some(standings) = window::standings(&counts, progress)?
        {
            groups.all().for_each(|keys| list_what_grows(keys, &standings, &mut listed));
        }
        if listed.len() == before {
            return Ok(counts.pairs());
        }
    }
}

/// Lists some edges among the `keys` of one group that would let the forest grow, if there are any.
fn list_what_grows(keys: &[u32], standings: &[Standing], listed: &mut Vec<(u32, u32)>) {
    let standing = |key: u32| standings[key as usize];
    let is_even = |&key: &u32| matches!(standing(key), Standing::Within(_) | Standing::Scattered);
    let evens: Vec<u32> = keys.iter().copied().filter(is_even).collect();
    let are_apart = |&(a, b): &(u32, u32)| standing(a) != standing(b) || standing(a) == Standing::Scattered;
    listed.extend(evens.windows(2).map(|pair| (pair[0], pair[1])).filter(are_apart));
    let unreached = keys.iter().copied().filter(|&key| standing(key) == Standing::Unreached);
    listed.extend(unreached.zip(evens.iter().copied().cycle()));
}
