//! The order in which to take out vertices that are known to suffice.
//!
//! The *suspects* are the vertices that an earlier plan took out as increments. A greedy descent finds
//! the right vertices more often than their right order: it takes out high up what could have waited in a
//! small module. So all suspects are taken out, and each is put back alone. Its *reach* is the size of
//! the large prime that it then lies in. The greater its reach, the higher a suspect belongs.
//!
//! Say x alone makes a prime of the whole graph, and y and z each of one half. With x on top, y and
//! z are side by side and k = 2. With x last, k = 3. Each suspect costs one modular decomposition.

use crate::decompose::clock::{Clock, Expired};
use crate::decompose::links::{Links, Subgraphs};
use crate::decompose::modular;

/// Sorts the `suspects`, an ascending list of vertices of `pattern`, by their reach, greatest first. A
/// suspect that lies in no prime of more than `widest` children is left out.
pub fn by_reach(
    pattern: &Links,
    suspects: &[u32],
    widest: u32,
    clock: &mut Clock,
) -> Result<Vec<u32>, Expired> {
    let (mut subgraphs, mut reaches) = (Subgraphs::new(pattern), Vec::new());
    for &suspect in suspects {
        let kept: Vec<u32> =
            pattern.vertices().filter(|v| *v == suspect || suspects.binary_search(v).is_err()).collect();
        clock.spend(200 + pattern.size())?;
        let plan = modular::plan(&subgraphs.induced(&kept), clock)?;
        // Climb from the suspect to the first large prime above it. Parents come after their children.
        let mut below = kept.partition_point(|&v| v < suspect) as u32;
        for node in kept.len() as u32..=plan.root() {
            if plan.children(node).contains(&below) {
                below = node;
                if plan.is_wider(node, widest) {
                    reaches.push((plan.node(node).size, plan.children(node).len(), suspect));
                    break;
                }
            }
        }
    }
    reaches.sort_unstable();
    Ok(reaches.into_iter().rev().map(|(.., suspect)| suspect).collect())
}
