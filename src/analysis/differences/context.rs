//! The context of a change says how far it can be trusted. It may be in unique sequence, in a repeat, or
//! among many other changes.

use super::changes::Change;
use super::coverage::share_set;
use super::description::Description;
use super::{Kind, LONG};
use serde::Serialize;
use std::ops::Range;

/// A change is in a repeat if `REPEAT_SHARE` of the bases within `REPEAT_REACH` match several places in the
/// reference.
const REPEAT_SHARE: f64 = 0.4;
const REPEAT_REACH: usize = 50;
/// A diverged stretch has at least `FEWEST_CHANGES`, at a rate of more than `LEAST_RATE` per base.
const FEWEST_CHANGES: usize = 10;
const LEAST_RATE: f64 = 0.02;
/// Between genomes that differ everywhere, the rate must also be this many times the usual one.
const TIMES_USUAL_RATE: f64 = 3.0;
/// A stretch ends when its surplus of changes has fallen by this many.
const MOST_FALL: f64 = 6.0;

/// What surrounds a difference.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "DifferenceContext"))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Context {
    /// The stretch occurs once in the reference, and is nearly identical there.
    Unique,
    /// The stretch occurs several times, so the difference may only be one between two copies.
    Repeat,
    /// The difference is one of many close together, which probably arose at once, as by recombination.
    Diverged,
}

impl Context {
    /// Returns the name that TSV, VCF and JSON use.
    pub fn name(self) -> &'static str {
        ["unique", "repeat", "diverged"][self as usize]
    }
}

fn is_small(change: &Change) -> bool {
    let is_short = |range: &Option<Range<usize>>| range.as_ref().is_some_and(|range| range.len() < LONG);
    change.edit.is_some()
        && is_short(&change.query)
        && is_short(&change.reference)
        && !matches!(change.kind, Kind::New | Kind::Lost)
}

/// Returns for each change, the number of the diverged stretch that it is in. The stretches are the runs of
/// small changes with the greatest surplus over the rate.
pub fn diverged_stretches(changes: &[Change], description: &Description) -> Vec<Option<usize>> {
    let small = changes.iter().enumerate().filter(|(_, change)| is_small(change));
    let small: Vec<_> = small
        .filter_map(|(index, change)| Some((index, change.edit?.0, change.query.as_ref()?.start)))
        .collect();
    let aligned: usize = description.blocks.iter().map(|block| block.query.len()).sum();
    let rate = LEAST_RATE.max(TIMES_USUAL_RATE * small.len() as f64 / aligned.max(1) as f64);
    let mut stretches = vec![None; changes.len()];
    let mut count = 0;
    for of_block in small.chunk_by(|one, next| one.1 == next.1) {
        let mut first = 0;
        while first < of_block.len() {
            let mut best = (0.0, first);
            for last in first + 1..of_block.len() {
                let surplus = (last - first) as f64 - rate * (of_block[last].2 - of_block[first].2) as f64;
                if surplus < 0.0 || surplus < best.0 - MOST_FALL {
                    break;
                }
                best = if surplus >= best.0 { (surplus, last) } else { best };
            }
            let stretch = &of_block[first..=best.1];
            if stretch.len() >= FEWEST_CHANGES {
                stretch.iter().for_each(|&(index, ..)| stretches[index] = Some(count));
                count += 1;
            }
            first = best.1 + 1;
        }
    }
    stretches
}

/// Returns whether a change lies in a repeat. A long change is judged by its two ends.
pub fn is_in_repeat(change: &Change, description: &Description) -> bool {
    let flags = &description.is_repeated;
    let Some(query) = &change.query else { return false };
    let before = &flags[query.start.saturating_sub(REPEAT_REACH)..query.start];
    let after = &flags[query.end..flags.len().min(query.end + REPEAT_REACH)];
    change.tandem.is_some() || share_set(&[before, after].concat()) >= REPEAT_SHARE
}
