//! Trims the repeats that a search has found, so that they neither overlap nor end in Ns.

use super::rules::{LONGEST_PERIOD, RULES};
use crate::codec::star::discovery::{Fit, Search};
use crate::codec::star::motif::rotated;
use crate::search::wraparound::{Edit, UNKNOWN};
use std::collections::BinaryHeap;

/// Removes overlaps. The repeat that gains most keeps its bases, and the other is fitted again to the bases
/// that are left.
pub(super) fn without_overlaps(letters: &[u8], mut fits: Vec<Fit>, threshold: f64) -> Vec<Fit> {
    let mut queue: BinaryHeap<_> = fits.iter().enumerate().map(|(index, fit)| (fit.gain, index)).collect();
    let mut taken = vec![false; letters.len()];
    let mut repeats = Vec::new();
    while let Some((_, index)) = queue.pop().filter(|&(gain, _)| gain as f64 >= threshold) {
        let fit = std::mem::take(&mut fits[index]);
        let claimed = &mut taken[fit.bases.clone()];
        if !claimed.contains(&true) {
            claimed.fill(true);
            repeats.push(fit);
            continue;
        }
        let mut end = fit.bases.start;
        for part in claimed.chunk_by(|one, next| one == next) {
            let free = end..end + part.len();
            end = free.end;
            if part[0] || free.len() <= fit.motif.len() {
                continue;
            }
            let search =
                Search { bases: letters, seed: free.clone(), bounds: free, longest_motif: LONGEST_PERIOD };
            if let Some(rest) = search.run(&fit.motif, &|_| false).filter(|rest| RULES.admit(rest)) {
                queue.push((rest.gain, fits.len()));
                fits.push(rest);
            }
        }
    }
    repeats
}

/// Trims Ns from the ends of `fit`, and removes the bits that it seemed to save on Ns.
pub(super) fn known_part(letters: &[u8], mut fit: Fit) -> Fit {
    let is_unknown = |&&letter: &&u8| letter == UNKNOWN;
    let inside = &letters[fit.bases.clone()];
    fit.gain -= 2 * inside.iter().filter(is_unknown).count() as i64;
    let is_match = |&&edit: &&Edit| edit == Edit::Match;
    let before = inside.iter().take_while(is_unknown).zip(fit.edits.iter().take_while(is_match)).count();
    let last_edits = fit.edits[before..].iter().rev().take_while(is_match);
    let after = inside[before..].iter().rev().take_while(is_unknown).zip(last_edits).count();
    fit.bases = fit.bases.start + before..fit.bases.end - after;
    fit.edits = fit.edits[before..fit.edits.len() - after].to_vec();
    fit.motif = rotated(&fit.motif, before % fit.motif.len());
    fit
}
