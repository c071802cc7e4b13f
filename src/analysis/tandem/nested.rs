//! One motif inside an array of another, such as ATTTC inside ATTTT.
//!
//! The outer motif explains such a stretch as a crowd of mutations. So the crowds are searched by
//! themselves, and the array is cut in three where that gains more.

use super::discover::{RULES, settled};
use crate::codec::star::code::{Segment, header_bits};
use crate::codec::star::discovery::{Fit, PLACE_BITS, proposals, survey, trimmed};
use crate::progress::UNWATCHED;
use crate::search::wraparound::Edit;
use std::ops::Range;

/// A crowd has this many mutations more than it would at `CROWDED` times its array's rate.
const EXCESS: f64 = 3.0;
const CROWDED: f64 = 1.25;
/// Fewer bases than this in common do not make one motif a variant of another.
const SHORTEST_SHARED: usize = 10;
/// With fewer copies, a repeat within the unit is in every copy, and the unit explains it better.
const FEWEST_COPIES: f64 = 6.0;

/// The stretches of `fit` in which mutations are much commoner than in all of it.
fn crowds(fit: &Fit) -> Vec<Range<usize>> {
    let rate = CROWDED * (1.0 - fit.count(Edit::Match) as f64 / fit.edits.len() as f64);
    let (mut at, mut crowds) = (fit.bases.start, Vec::<Range<usize>>::new());
    let (mut crowd, mut excess, mut peak) = (at..at, 0.0, 0.0);
    for (index, &edit) in fit.edits.iter().enumerate() {
        at += usize::from(edit != Edit::Deletion);
        excess += f64::from(edit != Edit::Match) - rate;
        if excess > peak {
            (peak, crowd.end) = (excess, at);
        }
        if excess <= 0.0 || excess < peak - 2.0 * EXCESS || index + 1 == fit.edits.len() {
            if peak >= EXCESS {
                // The first and last copies of the inner motif reach past their mutations.
                let floor = crowds.last().map_or(fit.bases.start, |last| last.end);
                let margin = fit.motif.len() - 1;
                crowds.push(
                    crowd.start.saturating_sub(margin).max(floor)..fit.bases.end.min(crowd.end + margin),
                );
            }
            (crowd, excess, peak) = (at..at, 0.0, 0.0);
        }
    }
    crowds.retain(|crowd| !crowd.is_empty());
    crowds
}

/// Walks along an alignment, and hands it out in pieces.
#[derive(Clone)]
struct Cutter<'a>(Segment<'a>);

impl<'a> Cutter<'a> {
    fn until(&mut self, end: usize) -> Segment<'a> {
        let Segment { bases, phase, edits } = self.0.clone();
        let (mut at, mut count, mut next_phase) = (bases.start, 0, phase);
        while at < end {
            at += usize::from(edits[count] != Edit::Deletion);
            next_phase += usize::from(edits[count] != Edit::Insertion);
            count += 1;
        }
        self.0 = Segment { bases: end..bases.end, phase: next_phase, edits: &edits[count..] };
        Segment { bases: bases.start..end, phase, edits: &edits[..count] }
    }
}

/// Whether `inner` is no other motif, but copies of `outer` with an interruption that recurs.
fn is_interruption(inner: &[u8], outer: &[u8]) -> bool {
    let length = (2 * outer.len()).max(SHORTEST_SHARED);
    let (ring, array) = (inner.repeat(2), outer.repeat(length / outer.len() + 2));
    let is_shared = |word: &[u8]| array.windows(length).take(outer.len()).any(|own| own == word);
    inner.len() > length && ring.windows(length).any(is_shared)
}

/// `outer` with those of `inners`, which are in order, that are worth the cut.
fn cut(outer: Fit, inners: impl Iterator<Item = Fit>) -> Vec<Fit> {
    let (period, header) = (outer.motif.len(), i64::from(header_bits(outer.motif.len())));
    let piece = |segment: Segment| {
        let (part, gain) = trimmed(&segment, period);
        Some(Fit::new(&part, 0, &outer.motif, gain - header)).filter(|fit| RULES.admit(fit))
    };
    let mut rest = Cutter(Segment { bases: outer.bases.clone(), phase: 0, edits: &outer.edits });
    let (mut ahead, mut pieces) = (rest.clone(), Vec::new());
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

/// `fits`, which do not overlap, each cut where another motif gains more.
pub(super) fn split(letters: &[u8], mut fits: Vec<Fit>, threshold: f64) -> Vec<Fit> {
    fits.sort_by_key(|fit| fit.bases.start);
    let crowds: Vec<_> = fits.iter().filter(|fit| fit.copies() >= FEWEST_COPIES).flat_map(crowds).collect();
    let inners = survey(letters, &crowds, &proposals(letters, &crowds, UNWATCHED), RULES, UNWATCHED);
    let mut inners = settled(letters, inners, threshold);
    inners.sort_by_key(|fit| fit.bases.start);
    let (mut inners, mut pieces) = (inners.into_iter().peekable(), Vec::new());
    for outer in fits {
        let end = outer.bases.end;
        pieces.extend(cut(outer, std::iter::from_fn(|| inners.next_if(|inner| inner.bases.start < end))));
    }
    pieces
}
