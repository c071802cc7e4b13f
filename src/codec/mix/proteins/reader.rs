//! Decides in which frame codons are translated, and catches up on those that passed before the frame model
//! was sure.

use super::amino::Tables;
use crate::codec::mix::frames::{Frames, NON_CODING};
use crate::codec::mix::past::Past;
use crate::sequence::Strand;
use std::ops::Range;

/// A frame is entered at the first belief, and left at the second.
const ENTERING_BELIEF: f32 = 0.68;
const LEAVING_BELIEF: f32 = 0.025;
/// The belief rises only after a gene has started, so up to this many earlier codons are translated
/// afterwards.
const MOST_MISSED: usize = 40;
/// Where the frame model does not run, this many codons without a stop count as a gene.
const OPEN_FRAME_CODONS: usize = 100;

/// A strand, and the index modulo 3 of its codons' first bases.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Frame {
    pub strand: Strand,
    phase: usize,
}

#[derive(Clone, Default)]
pub struct Reader {
    /// The frame of the latest gene. `is_reading` says whether the model still believes in it.
    pub frame: Frame,
    pub is_reading: bool,
    /// How far each strand and phase has been read, so that no base is read twice in one frame.
    read_to: [[usize; 3]; 2],
}

impl Reader {
    /// Returns the place of the coming base in its codon.
    #[inline]
    pub fn place(&self, past: &Past) -> usize {
        (past.length + 3 - self.frame.phase) % 3
    }

    #[inline]
    pub fn belief(&self, past: &Past, frames: &Frames) -> f32 {
        frames.belief[self.frame.strand].as_array()[self.place(past)]
    }

    /// Returns the codon that the latest base has completed.
    #[inline]
    pub fn take_codon(&mut self, past: &Past) -> Option<usize> {
        (self.is_reading && self.place(past) == 0).then(|| {
            self.read_to[self.frame.strand][self.frame.phase] = past.length;
            past.recent as usize & 63
        })
    }

    /// Follows the frame model's belief. If a new frame is entered, returns the bases of its codons since the
    /// last stop.
    #[inline]
    pub fn follow(&mut self, past: &Past, frames: &Frames, tables: &Tables) -> Option<Range<usize>> {
        self.is_reading &= self.belief(past, frames) > LEAVING_BELIEF;
        let (state, belief) = frames.likeliest();
        let strand = Strand::BOTH[state / 4];
        let place = state % 4;
        let frame = Frame { strand, phase: (past.length + 3 - place) % 3 };
        if place == NON_CODING || belief <= ENTERING_BELIEF || (self.is_reading && frame == self.frame) {
            return None;
        }
        let end = past.length.checked_sub(place)?;
        (self.frame, self.is_reading) = (frame, true);
        let unread = end.saturating_sub(std::mem::replace(&mut self.read_to[strand][frame.phase], end)) / 3;
        let is_sense = |back: &usize| !tables.is_stop[strand][past.codon(end - 3 * back)];
        Some(end - 3 * (1..=unread.min(MOST_MISSED)).take_while(is_sense).count()..end)
    }

    /// Returns the strand and the bases of each long open reading frame in `bases`, which must be the start
    /// of the past.
    pub fn open_frames(&mut self, bases: &[u8], tables: &Tables) -> Vec<(Strand, Range<usize>)> {
        let mut found = Vec::new();
        let mut starts = [[0, 1, 2]; 2];
        let mut codon = 0;
        for (end, &base) in (1..).zip(bases) {
            codon = (codon << 2 | usize::from(base)) & 63;
            for (strand, starts) in Strand::BOTH.into_iter().zip(&mut starts) {
                if tables.is_stop[strand][codon] {
                    let start = std::mem::replace(&mut starts[end % 3], end);
                    if end > start + 3 * OPEN_FRAME_CODONS {
                        found.push((strand, start..end - 3));
                    }
                }
            }
        }
        self.read_to = [[bases.len(); 3]; 2];
        found
    }
}
