//! From one copy to a whole repeat: align, lift, vote and look further, until nothing changes.

use super::consensus::consensus;
use crate::codec::star::code::{CODEWORD_BITS, Segment, flag_bits, header_bits};
use crate::codec::star::motif::{root, rotated};
use crate::codec::star::{LONGEST_MOTIF, regular_segments};
use crate::coding::fibonacci;
use crate::progress::UNWATCHED;
use crate::search::wraparound::{Edit, align};
use std::ops::Range;

/// A rupture within a repeat makes two reports of it, and the second must state its motif and place.
const SPLIT_BITS: u32 = 24;
/// A repeat that ends this near the edge of the window may go on beyond it.
const NEAR_EDGE: usize = 48;
const FIRST_MARGIN: usize = NEAR_EDGE + 24;
/// How often the consensus may change once the window has stopped growing.
const VOTES: usize = 3;

/// Bases as copies of a motif.
#[derive(Debug, Clone, Default)]
pub(crate) struct Fit {
    pub bases: Range<usize>,
    /// Rotated to begin where the bases do.
    pub motif: Vec<u8>,
    pub edits: Vec<Edit>,
    /// The bits saved over 2 per base.
    pub gain: i64,
}

impl Fit {
    /// `segment` is of an alignment to `motif` of the bases from `offset` on.
    pub fn new(segment: &Segment, offset: usize, motif: &[u8], gain: i64) -> Self {
        Self {
            bases: offset + segment.bases.start..offset + segment.bases.end,
            motif: rotated(motif, segment.phase),
            edits: segment.edits.to_vec(),
            gain,
        }
    }

    pub fn count(&self, edit: Edit) -> usize {
        self.edits.iter().filter(|&&other| other == edit).count()
    }

    pub fn copies(&self) -> f64 {
        (self.edits.len() - self.count(Edit::Insertion)) as f64 / self.motif.len() as f64
    }
}

/// The part of a segment that gains most by itself, from a match to a match, and its gain.
/// Lifting keeps a losing end that is too short to pay for a rupture.
fn trimmed<'a>(segment: &Segment<'a>, period: usize) -> (Segment<'a>, i64) {
    #[derive(Clone, Copy)]
    struct Point {
        base: usize,
        edit: usize,
        phase: usize,
        gain: i64,
    }
    let mut here = Point { base: segment.bases.start, edit: 0, phase: segment.phase, gain: 0 };
    let (mut lowest, mut from, mut to) = (here, here, here);
    for (matches, mutation) in segment.runs() {
        if here.gain <= lowest.gain {
            lowest = here;
        }
        (here.base, here.edit, here.phase) = (here.base + matches, here.edit + matches, here.phase + matches);
        here.gain += 2 * matches as i64 - i64::from(fibonacci::width(matches + 1));
        if here.gain - lowest.gain > to.gain - from.gain {
            (from, to) = (lowest, here);
        }
        let has_base = mutation != Some(Edit::Deletion);
        here.base += usize::from(has_base);
        here.edit += 1;
        here.phase += usize::from(mutation != Some(Edit::Insertion));
        here.gain += 2 * i64::from(has_base) - i64::from(CODEWORD_BITS);
    }
    let edits = &segment.edits[from.edit..to.edit];
    (Segment { bases: from.base..to.base, phase: from.phase % period, edits }, to.gain - from.gain)
}

/// The repeat of `motif` in `window` that gains most and touches `near`, with the motif's cost paid.
pub(super) fn best_fit(bases: &[u8], window: Range<usize>, near: &Range<usize>, motif: &[u8]) -> Option<Fit> {
    let (offset, period) = (window.start, motif.len());
    let alignment = align(&bases[window], motif, UNWATCHED);
    let regular = regular_segments(&alignment, period, flag_bits(period) + SPLIT_BITS);
    let (segment, gain) = regular
        .iter()
        .map(|segment| trimmed(segment, period))
        .filter(|(part, _)| near.start.max(offset + part.bases.start) < near.end.min(offset + part.bases.end))
        .max_by_key(|(_, gain)| *gain)?;
    Some(Fit::new(&segment, offset, motif, gain - i64::from(header_bits(period))))
}

/// Where to look for a repeat.
pub(super) struct Search {
    /// Bases that it must touch.
    pub seed: Range<usize>,
    /// How far it probably reaches.
    pub likely: Range<usize>,
    /// How far it may reach.
    pub bounds: Range<usize>,
}

impl Search {
    fn widened(&self, bases: &Range<usize>, margin: usize) -> Range<usize> {
        bases.start.saturating_sub(margin).max(self.bounds.start)..self.bounds.end.min(bases.end + margin)
    }

    /// The window after `window`, which is wider on each side where `fit` may go on.
    fn next_window(&self, window: &Range<usize>, fit: &Fit) -> Range<usize> {
        let (near, far) = (self.widened(&fit.bases, NEAR_EDGE), self.widened(window, 2 * fit.bases.len()));
        let likely = self.widened(&self.likely, FIRST_MARGIN);
        // A consensus of many copies will hardly change, so the steps on the way would be wasted.
        let settled = fit.bases.len() > 16 * fit.motif.len() + 256;
        let far = if settled { far.start.min(likely.start)..far.end.max(likely.end) } else { far };
        let start = if near.start < window.start { far.start } else { window.start };
        start..if near.end > window.end { far.end } else { window.end }
    }

    /// The best repeat found from a first guess at its motif. One that is `outdone` grows no further.
    pub fn run(&self, bases: &[u8], guess: &[u8], outdone: &dyn Fn(&Fit) -> bool) -> Option<Fit> {
        let (mut motif, mut window) = (root(guess).to_vec(), self.widened(&self.seed, FIRST_MARGIN));
        let (mut best, mut votes) = (None::<Fit>, 0);
        while let Some(fit) = best_fit(bases, window.clone(), &self.seed, &motif) {
            let voted = consensus(&bases[fit.bases.clone()], &fit.motif, &fit.edits);
            let changed = voted != fit.motif && (1..=LONGEST_MOTIF).contains(&voted.len());
            if changed {
                motif = root(&voted).to_vec();
            }
            let wider = self.next_window(&window, &fit);
            let grows = wider != window && !outdone(&fit);
            let improved = best.as_ref().is_none_or(|best| fit.gain > best.gain);
            if improved {
                best = Some(fit);
            }
            if grows {
                window = wider;
            } else if changed && improved && votes < VOTES {
                votes += 1;
            } else {
                break;
            }
        }
        best
    }
}
