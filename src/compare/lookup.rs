//! Comparing by looking up each edge of the smaller graph in the other.

use super::side::{Findings, LISTED, Pair, Side};
use crate::progress::{Progress, Stopped};

/// Compares the two sides, in logarithmic time for each edge of the smaller, however large the other is.
pub fn compare(sides: &[Side<'_>; 2], progress: &Progress) -> Result<Findings, Stopped> {
    let small = usize::from(sides[1].size() < sides[0].size());
    let mut findings = Findings::default();
    progress.begin("comparing edges", sides[small].size());
    (findings.common, findings.alone[small]) = scan(&sides[small], &sides[1 - small], u64::MAX, progress)?;

    // The larger side is read only until enough of its own edges are listed. All other edges met on the
    // way are common, so they are no more than the smaller side has.
    let wanted = (sides[1 - small].size() - findings.common).min(LISTED as u64);
    progress.begin("listing differences", 0);
    findings.alone[1 - small] = scan(&sides[1 - small], &sides[small], wanted, progress)?.1;
    Ok(findings)
}

/// Looks up the edges of `side` in `other`, until `enough` edges that `other` lacks are listed. Returns
/// how many common edges it met, and the first edges that `other` lacks.
fn scan(
    side: &Side<'_>,
    other: &Side<'_>,
    enough: u64,
    progress: &Progress,
) -> Result<(u64, Vec<Pair>), Stopped> {
    const STRIDE: u64 = 1 << 14;
    let (mut common, mut alone) = (0, Vec::new());
    for (seen, (tail, head)) in (1u64..).zip(side.pairs()) {
        if alone.len() as u64 >= enough {
            break;
        }
        match (side.namesakes[tail.index()], side.namesakes[head.index()]) {
            (Some(tail), Some(head)) if other.expression.has_arc(tail, head) => common += 1,
            _ if alone.len() < LISTED => alone.push((tail, head)),
            _ => {}
        }
        if seen.is_multiple_of(STRIDE) {
            progress.advance(STRIDE)?;
        }
    }
    Ok((common, alone))
}
