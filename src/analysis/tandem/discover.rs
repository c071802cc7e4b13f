//! Finds tandem repeats of any motif. It runs the searches, and decides which repeat gets the bases that
//! several of them claim.

use super::rules::{MOST_MULTIPLE, RULES};
use super::trimming::{known_part, without_overlaps};
use super::{diverged, long, nested};
use crate::analysis::concatenated::Concatenated;
use crate::codec::star::discovery::{Fit, Search, proposals, survey};
use crate::progress::Progress;

/// A multiple of a period must gain more than the period itself, by `MARGIN_BITS` or by 1 / `MARGIN_PART` of
/// its gain. A smaller lead can come from luck in choosing among the multiples.
const MARGIN_BITS: i64 = 7;
const MARGIN_PART: i64 = 100;
/// For a small repeat, the margin is at most one part in this many of its gain.
const WIDEST_MARGIN_PART: i64 = 16;
/// A motif nearly repeats itself if at most one base in this many differs.
const BASES_PER_DIFFERENCE: usize = 4;

/// Returns the repeats whose gain reaches `threshold`, or whose fitted gain reaches `fitted_threshold`. None
/// overlap.
pub(super) fn repeats(
    text: &Concatenated,
    threshold: f64,
    fitted_threshold: f64,
    progress: Progress,
) -> Vec<Fit> {
    let letters = &text.symbols[..];
    let ranges = &text.segments[..];
    let mut proposed = proposals(letters, ranges, progress);
    proposed.extend(long::proposals(letters, ranges, progress));
    let fits = survey(letters, ranges, &proposed, RULES, progress);
    let strong = fits.into_iter().filter(|fit| fit.gain as f64 >= threshold);
    let fits = without_overlaps(letters, strong.map(|fit| simplest(text, fit)).collect(), threshold);
    let mut fits: Vec<_> =
        nested::split(letters, fits, threshold).into_iter().map(|fit| known_part(letters, fit)).collect();
    fits.retain(|fit| fit.gain as f64 >= threshold && fit.gain > 0);
    fits.sort_by_key(|fit| fit.bases.start);
    diverged::add(text, fits, fitted_threshold, progress)
}

/// Replaces the motif of `fit` by a fraction of it, if the motif nearly repeats itself and the shorter one
/// gains about as much.
fn simplest(text: &Concatenated, fit: Fit) -> Fit {
    let motif = &fit.motif;
    let bases = &fit.bases;
    let repeats_after = |period: usize| {
        let differences = motif.iter().zip(&motif[period..]).filter(|(one, other)| one != other).count();
        BASES_PER_DIFFERENCE * differences <= motif.len() - period
    };
    let bounds = text.segments[text.segments.partition_point(|range| range.end <= bases.start)].clone();
    let search = Search { bases: &text.symbols, seed: bases.clone(), bounds, longest_motif: motif.len() };
    let least = fit.gain - MARGIN_BITS.max(fit.gain / MARGIN_PART).min(fit.gain / WIDEST_MARGIN_PART);
    let multiples = (2..=MOST_MULTIPLE).rev().filter(|&multiple| motif.len().is_multiple_of(multiple));
    let periods = multiples.map(|multiple| motif.len() / multiple).filter(|&period| repeats_after(period));
    let simpler = periods
        .filter_map(|period| search.run(&motif[..period], &|_| false))
        .find(|other| other.gain >= least);
    simpler.unwrap_or(fit)
}
