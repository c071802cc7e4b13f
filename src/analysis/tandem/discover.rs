//! Tandem repeats of any motif: the searches, and who gets the bases that several of them claim.

use super::{LONGEST_PERIOD, diverged, known_part, long, nested};
use crate::analysis::filled::Filled;
use crate::codec::star::discovery::{Fit, Rules, Search, proposals, survey};
use crate::progress::Progress;
use std::collections::BinaryHeap;

pub(super) const RULES: Rules = Rules { longest_motif: LONGEST_PERIOD, fewest_copies };

const FEWEST_COPIES: f64 = 1.9;
/// The ends of two long copies are the likelier to be lost to mutations.
const FEWEST_LONG_COPIES: f64 = 1.8;

/// A multiple of a period must gain this much more than the period itself: a number of bits, or one
/// part in so many of its gain. Less is what choosing among the multiples gains by luck.
const MARGIN_BITS: i64 = 7;
const MARGIN_PART: i64 = 100;
/// A small repeat is asked for no more than one part in this many.
const WIDEST_MARGIN_PART: i64 = 16;
/// A motif nearly repeats itself if at most one base in this many differs.
const BASES_PER_DIFFERENCE: usize = 4;
/// A motif is tried as up to this many copies of a shorter one.
pub(super) const MOST_MULTIPLE: usize = 4;

fn fewest_copies(period: usize) -> f64 {
    if period < long::SHORTEST_PERIOD { FEWEST_COPIES } else { FEWEST_LONG_COPIES }
}

/// The repeats whose gain reaches `threshold`, or whose fitted gain reaches `fitted_threshold`.
/// None overlap.
pub(super) fn repeats(text: &Filled, threshold: f64, fitted_threshold: f64, progress: Progress) -> Vec<Fit> {
    let (letters, ranges) = (&text.letters[..], &text.ranges[..]);
    let mut proposed = proposals(letters, ranges, progress);
    proposed.extend(long::proposals(letters, ranges, progress));
    let fits = survey(letters, ranges, &proposed, RULES, progress);
    let strong = fits.into_iter().filter(|fit| fit.gain as f64 >= threshold);
    let fits = settled(letters, strong.map(|fit| simplest(text, fit)).collect(), threshold);
    let mut fits: Vec<_> =
        nested::split(letters, fits, threshold).into_iter().map(|fit| known_part(letters, fit)).collect();
    fits.retain(|fit| fit.gain as f64 >= threshold && fit.gain > 0);
    fits.sort_by_key(|fit| fit.bases.start);
    diverged::add(text, fits, fitted_threshold, progress)
}

/// Bases go to the repeat that gains most, and the other is fitted to what is left.
pub(super) fn settled(letters: &[u8], mut fits: Vec<Fit>, threshold: f64) -> Vec<Fit> {
    let mut queue: BinaryHeap<_> = fits.iter().enumerate().map(|(index, fit)| (fit.gain, index)).collect();
    let (mut taken, mut repeats) = (vec![false; letters.len()], Vec::new());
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

/// `fit` under a fraction of its motif, if the motif nearly repeats itself and that does about as well.
fn simplest(text: &Filled, fit: Fit) -> Fit {
    let (motif, bases) = (&fit.motif, &fit.bases);
    let repeats_after = |period: usize| {
        let differences = motif.iter().zip(&motif[period..]).filter(|(one, other)| one != other).count();
        BASES_PER_DIFFERENCE * differences <= motif.len() - period
    };
    let bounds = text.ranges[text.ranges.partition_point(|range| range.end <= bases.start)].clone();
    let search = Search { bases: &text.letters, seed: bases.clone(), bounds, longest_motif: motif.len() };
    let least = fit.gain - MARGIN_BITS.max(fit.gain / MARGIN_PART).min(fit.gain / WIDEST_MARGIN_PART);
    let multiples = (2..=MOST_MULTIPLE).rev().filter(|&multiple| motif.len().is_multiple_of(multiple));
    let periods = multiples.map(|multiple| motif.len() / multiple).filter(|&period| repeats_after(period));
    let simpler = periods
        .filter_map(|period| search.run(&motif[..period], &|_| false))
        .find(|other| other.gain >= least);
    simpler.unwrap_or(fit)
}
