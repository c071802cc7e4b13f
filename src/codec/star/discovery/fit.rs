//! Fits one motif to one stretch, with STAR's code and TurboOptLift.

use crate::codec::star::code::{CODEWORD_BITS, Segment, header_bits};
use crate::codec::star::motif::rotated;
use crate::codec::star::regular_segments;
use crate::coding::fibonacci;
use crate::progress::UNWATCHED;
use crate::search::wraparound::{Edit, align};
use std::ops::Range;

/// The approximate cost of stating where a repeat is.
pub(crate) const PLACE_BITS: u32 = 24;

/// A stretch of bases that is described as copies of a motif.
#[derive(Debug, Clone, Default)]
pub(crate) struct Fit {
    pub bases: Range<usize>,
    /// The motif, rotated to begin where the bases do.
    pub motif: Vec<u8>,
    pub edits: Vec<Edit>,
    /// The bits saved over 2 per base.
    pub gain: i64,
}

impl Fit {
    /// Creates a fit from a `segment` of an alignment between `motif` and the bases from `offset` on.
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

    /// Returns how many times the alignment goes round the motif.
    pub fn copies(&self) -> f64 {
        (self.edits.len() - self.count(Edit::Insertion)) as f64 / self.motif.len() as f64
    }
}

/// Returns the part of a segment that gains most, and its gain. The part starts and ends with a match. This
/// is needed because lifting keeps an end that loses bits if it is too short to be worth a rupture.
pub(crate) fn trimmed<'a>(segment: &Segment<'a>, period: usize) -> (Segment<'a>, i64) {
    #[derive(Clone, Copy)]
    struct Point {
        base: usize,
        edit: usize,
        phase: usize,
        gain: i64,
    }
    let mut here = Point { base: segment.bases.start, edit: 0, phase: segment.phase, gain: 0 };
    let mut lowest = here;
    let mut from = here;
    let mut to = here;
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

/// Returns the repeat of `motif` in `window` that gains most and touches `near`, with the motif's cost paid.
pub(super) fn best_fit(bases: &[u8], window: Range<usize>, near: &Range<usize>, motif: &[u8]) -> Option<Fit> {
    let offset = window.start;
    let period = motif.len();
    let alignment = align(&bases[window], motif, UNWATCHED);
    // Two separate repeats would each cost a motif and a position, so a smaller loss does not split a repeat.
    let regular = regular_segments(&alignment, period, (header_bits(period) + PLACE_BITS).into());
    let (segment, gain) = regular
        .iter()
        .map(|segment| trimmed(segment, period))
        .filter(|(part, _)| near.start.max(offset + part.bases.start) < near.end.min(offset + part.bases.end))
        .max_by_key(|(_, gain)| *gain)?;
    Some(Fit::new(&segment, offset, motif, gain - i64::from(header_bits(period))))
}
