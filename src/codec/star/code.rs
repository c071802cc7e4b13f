//! STAR's code for an approximate tandem repeat. The paper only sketches it (Delgrange and Rivals 2005,
//! "Location of approximate tandem repeats in DNA sequences").
//!
//! The stream starts with the motif, rotated to begin where the bases do. Then Fibo(matches) alternates with
//! a three-bit codeword. The eight codewords are three substitutions, three insertions, the deletion and the
//! rupture flag. Three of each are enough, because the new base is never the one that the motif has next.
//!
//! A rupture is written as an empty run, the flag, the phase at which the motif resumes, Fibo(length), and
//! the bases.

use crate::coding::{Codeword, fibonacci, width_for};
use crate::search::wraparound::{Alignment, Edit};
use std::ops::Range;

/// The bits of an [`Event`], of which there are eight.
pub(crate) const CODEWORD_BITS: u32 = 3;

/// What ends a run of matches.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Event {
    /// The number, from 1 to 3, says how far the new base is from the expected one in the cycle A, C, G, T.
    Substitution(u8),
    Insertion(u8),
    Deletion,
    Rupture,
}

impl Event {
    pub fn codeword(self) -> Codeword {
        let number = match self {
            Self::Deletion => 0,
            Self::Substitution(distance) => distance,
            Self::Insertion(distance) => 3 + distance,
            Self::Rupture => 7,
        };
        Codeword::binary(number.into(), CODEWORD_BITS)
    }

    pub fn from_codeword(number: usize) -> Self {
        match number as u8 {
            0 => Self::Deletion,
            distance @ 1..=3 => Self::Substitution(distance),
            number @ 4..=6 => Self::Insertion(number - 3),
            _ => Self::Rupture,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Substitution(_) => "substitution",
            Self::Insertion(_) => "insertion",
            Self::Deletion => "deletion",
            Self::Rupture => "rupture",
        }
    }
}

/// Returns what stating a motif costs.
pub(crate) fn header_bits(period: usize) -> u32 {
    fibonacci::width(period) + 2 * period as u32
}

/// Returns the cost of a rupture, without the codeword for its length.
pub(crate) fn flag_bits(period: usize) -> u32 {
    fibonacci::width(1) + CODEWORD_BITS + width_for(period)
}

/// The part of an alignment between two separating positions, which is a run of matches and the mutation that
/// ends it. A deletion with no base before it joins the next run. Neighbouring segments can be joined into
/// one.
#[derive(Debug, Clone)]
pub(crate) struct Segment<'a> {
    pub bases: Range<usize>,
    /// The phase of the motif at its start.
    pub phase: usize,
    pub edits: &'a [Edit],
}

impl Segment<'_> {
    /// Returns each run of matches, with the mutation after it unless the sequence ends there.
    pub fn runs(&self) -> impl Iterator<Item = (usize, Option<Edit>)> {
        self.edits.split_inclusive(|&edit| edit != Edit::Match).map(|run| {
            let mutation = run.last().copied().filter(|&edit| edit != Edit::Match);
            (run.len() - usize::from(mutation.is_some()), mutation)
        })
    }

    fn bits(&self) -> u32 {
        self.runs()
            .map(|(matches, mutation)| fibonacci::width(matches + 1) + mutation.map_or(0, |_| CODEWORD_BITS))
            .sum()
    }

    /// Returns the bits saved over 2 per base.
    pub fn gain(&self) -> i64 {
        2 * self.bases.len() as i64 - i64::from(self.bits())
    }
}

/// Cuts an alignment at every separating position, which is where a rupture may start or end.
pub(crate) fn segments(alignment: &Alignment, period: usize) -> impl Iterator<Item = Segment<'_>> {
    let mut rest = &alignment.edits[..];
    let mut start = 0;
    let mut phase = alignment.phase;
    std::iter::from_fn(move || {
        let deletions = rest.iter().position(|&edit| edit != Edit::Deletion)?;
        let mutation = rest[deletions..].iter().position(|&edit| edit != Edit::Match);
        let edits = rest.split_off(..mutation.map_or(rest.len(), |run| deletions + run + 1))?;
        let last = edits[edits.len() - 1];
        let end = start + edits.len() - deletions - usize::from(last == Edit::Deletion);
        let segment = Segment { bases: start..end, phase, edits };
        (start, phase) = (end, (phase + edits.len() - usize::from(last == Edit::Insertion)) % period);
        Some(segment)
    })
}

/// Returns the gain curve of an alignment in whole bits, before any rupture: position and gain.
pub(crate) fn gains(alignment: &Alignment, period: usize) -> impl Iterator<Item = (usize, i64)> {
    let mut gain = -i64::from(header_bits(period));
    std::iter::once((0, gain)).chain(segments(alignment, period).map(move |segment| {
        gain += segment.gain();
        (segment.bases.end, gain)
    }))
}
