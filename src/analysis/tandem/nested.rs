//! Finds one motif inside an array of another, such as ATTTC inside ATTTT.
//!
//! To the outer motif, such a stretch looks like a cluster of mutations. So each cluster is searched
//! separately, and the array is cut in three if that gains more.

use super::rules::RULES;
use super::trimming::without_overlaps;
use crate::codec::star::code::{Segment, header_bits};
use crate::codec::star::discovery::{Fit, PLACE_BITS, proposals, survey, trimmed};
use crate::progress::UNWATCHED;
use crate::search::wraparound::Edit;
use std::ops::Range;

/// A cluster has `EXCESS` more mutations than expected at `CLUSTER_RATE` times the mutation rate of its
/// array.
const EXCESS: f64 = 3.0;
const CLUSTER_RATE: f64 = 1.25;
/// Two motifs must share this many bases before one counts as a variant of the other.
const SHORTEST_SHARED: usize = 10;
/// With fewer copies, an inner repeat is in every copy of the outer motif, and the outer motif explains it
/// better.
const FEWEST_COPIES: f64 = 6.0;

/// Returns the stretches of `fit` in which mutations are much commoner than in all of it.
fn clusters(fit: &Fit) -> Vec<Range<usize>> {
    let rate = CLUSTER_RATE * (1.0 - fit.count(Edit::Match) as f64 / fit.edits.len() as f64);
    let mut at = fit.bases.start;
    let mut clusters = Vec::<Range<usize>>::new();
    let mut cluster = at..at;
    let mut excess = 0.0;
    let mut peak = 0.0;
    for (index, &edit) in fit.edits.iter().enumerate() {
        at += usize::from(edit != Edit::Deletion);
        excess += f64::from(edit != Edit::Match) - rate;
        if excess > peak {
            (peak, cluster.end) = (excess, at);
        }
        if excess <= 0.0 || excess < peak - 2.0 * EXCESS || index + 1 == fit.edits.len() {
            if peak >= EXCESS {
                // The first and last copies of the inner motif reach past their mutations.
                let floor = clusters.last().map_or(fit.bases.start, |last| last.end);
                let margin = fit.motif.len() - 1;
                clusters.push(
                    cluster.start.saturating_sub(margin).max(floor)..fit.bases.end.min(cluster.end + margin),
                );
            }
            (cluster, excess, peak) = (at..at, 0.0, 0.0);
        }
    }
    clusters.retain(|cluster| !cluster.is_empty());
    clusters
}

/// Walks along an alignment, and returns it in pieces.
#[derive(Clone)]
struct Cutter<'a>(Segment<'a>);

impl<'a> Cutter<'a> {
    fn until(&mut self, end: usize) -> Segment<'a> {
        let Segment { bases, phase, edits } = self.0.clone();
        let mut at = bases.start;
        let mut count = 0;
        let mut next_phase = phase;
        while at < end {
            at += usize::from(edits[count] != Edit::Deletion);
            next_phase += usize::from(edits[count] != Edit::Insertion);
            count += 1;
        }
        self.0 = Segment { bases: end..bases.end, phase: next_phase, edits: &edits[count..] };
        Segment { bases: bases.start..end, phase, edits: &edits[..count] }
    }
}

/// Returns whether `inner` is only some copies of `outer` with a recurring interruption.
fn is_interruption(inner: &[u8], outer: &[u8]) -> bool {
    let length = (2 * outer.len()).max(SHORTEST_SHARED);
    let ring = inner.repeat(2);
    let array = outer.repeat(length / outer.len() + 2);
    let is_shared = |word: &[u8]| array.windows(length).take(outer.len()).any(|other| other == word);
    inner.len() > length && ring.windows(length).any(is_shared)
}

/// Cuts `outer` at those of the sorted `inners` that gain enough, and returns all the pieces.
fn cut(outer: Fit, inners: impl Iterator<Item = Fit>) -> Vec<Fit> {
    let period = outer.motif.len();
    let header = i64::from(header_bits(outer.motif.len()));
    let piece = |segment: Segment| {
        let (part, gain) = trimmed(&segment, period);
        Some(Fit::new(&part, 0, &outer.motif, gain - header)).filter(|fit| RULES.admit(fit))
    };
    let mut rest = Cutter(Segment { bases: outer.bases.clone(), phase: 0, edits: &outer.edits });
    let mut ahead = rest.clone();
    let mut pieces = Vec::new();
    for inner in inners.filter(|inner| !is_interruption(&inner.motif, &outer.motif)) {
        ahead.until(inner.bases.start);
        let as_outer = ahead.until(inner.bases.end).gain();
        // In the middle, the outer motif has to be stated and placed a second time.
        let sides = [inner.bases.start - rest.0.bases.start, outer.bases.end - inner.bases.end];
        let second =
            if sides.iter().all(|&side| side >= 2 * period) { header + i64::from(PLACE_BITS) } else { 0 };
        if inner.gain > as_outer + i64::from(PLACE_BITS) + second {
            pieces.extend(piece(rest.until(inner.bases.start)));
            rest.until(inner.bases.end);
            pieces.push(inner);
        }
    }
    if pieces.is_empty() {
        return vec![outer];
    }
    pieces.extend(piece(rest.until(outer.bases.end)));
    pieces
}

/// Cuts each of `fits` wherever another motif gains more. The fits must not overlap.
pub(super) fn split(letters: &[u8], mut fits: Vec<Fit>, threshold: f64) -> Vec<Fit> {
    fits.sort_by_key(|fit| fit.bases.start);
    let clusters: Vec<_> =
        fits.iter().filter(|fit| fit.copies() >= FEWEST_COPIES).flat_map(clusters).collect();
    let inners = survey(letters, &clusters, &proposals(letters, &clusters, UNWATCHED), RULES, UNWATCHED);
    let mut inners = without_overlaps(letters, inners, threshold);
    inners.sort_by_key(|fit| fit.bases.start);
    let mut inners = inners.into_iter().peekable();
    let mut pieces = Vec::new();
    for outer in fits {
        let end = outer.bases.end;
        pieces.extend(cut(outer, std::iter::from_fn(|| inners.next_if(|inner| inner.bases.start < end))));
    }
    pieces
}
