//! A diagonal of the dot plot of a text against itself, and the exact matches along it.

use crate::sequence::Strand;
use crate::sequence::complement;
use std::ops::Range;

/// This many bases are compared at once.
const WORD: usize = 8;
const COMPLEMENT_ALL: u64 = 0x0303_0303_0303_0303;

/// Maps each index of the text to its source. The source is at a fixed distance on the same strand, or
/// mirrored on the other strand.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Diagonal {
    pub strand: Strand,
    /// The source of index 0.
    origin: i64,
}

fn word(bases: &[u8], first: usize) -> u64 {
    u64::from_le_bytes(*bases[first..].first_chunk().expect("a word lies inside the text"))
}

impl Diagonal {
    /// Returns the diagonal on which `index` is a copy of `source`.
    pub fn through(index: usize, source: usize, strand: Strand) -> Self {
        let index = index as i64;
        let source = source as i64;
        Self { strand, origin: if strand.is_reverse() { source + index } else { source - index } }
    }

    /// Returns the source of `index`, which must be in [`Diagonal::span`].
    #[inline]
    pub fn source(self, index: usize) -> usize {
        (if self.strand.is_reverse() { self.origin - index as i64 } else { self.origin + index as i64 })
            as usize
    }

    /// Returns the indexes whose source comes before them, and before `sources_end`.
    #[inline]
    pub fn span(self, sources_end: usize) -> Range<usize> {
        let origin = self.origin;
        let limit = sources_end as i64;
        let (start, end) = match self.strand {
            Strand::Reverse => ((origin / 2).max(origin - limit) + 1, origin + 1),
            Strand::Forward if origin < 0 => (-origin, limit - origin),
            Strand::Forward => (0, 0),
        };
        let index = |value: i64| value.clamp(0, u32::MAX.into()) as usize;
        index(start)..index(end)
    }

    /// Returns the diagonal that follows when `skipped` bases of the source are left out.
    pub fn shifted(self, skipped: i64) -> Self {
        Self {
            origin: if self.strand.is_reverse() { self.origin - skipped } else { self.origin + skipped },
            ..self
        }
    }

    /// Returns the shift that leads to `next`, if that is on the same strand.
    #[inline]
    pub fn shift_to(self, next: Self) -> Option<i64> {
        let difference = next.origin - self.origin;
        (self.strand == next.strand).then_some(if self.strand.is_reverse() {
            -difference
        } else {
            difference
        })
    }

    /// Returns the base that a copy puts at `index`.
    #[inline]
    pub fn expected(self, bases: &[u8], index: usize) -> u8 {
        let base = bases[self.source(index)];
        if self.strand.is_reverse() { complement(base) } else { base }
    }

    /// Compares eight bases from `first` on with their sources. A byte of the result is 0 where they match.
    #[inline]
    fn errors(self, bases: &[u8], first: usize) -> u64 {
        word(bases, first)
            ^ match self.strand {
                Strand::Reverse => word(bases, self.source(first + WORD - 1)).swap_bytes() ^ COMPLEMENT_ALL,
                Strand::Forward => word(bases, self.source(first)),
            }
    }

    /// Returns the first index of `within` at which the copy is wrong, or else its end.
    #[inline]
    pub fn run_end(self, bases: &[u8], within: Range<usize>) -> usize {
        let mut at = within.start;
        while at + WORD <= within.end {
            match self.errors(bases, at) {
                0 => at += WORD,
                errors => return at + errors.trailing_zeros() as usize / 8,
            }
        }
        (at..within.end).find(|&index| self.expected(bases, index) != bases[index]).unwrap_or(within.end)
    }

    /// Returns the index after the last of `within` at which the copy is wrong, or else its start.
    #[inline]
    pub fn run_start(self, bases: &[u8], within: Range<usize>) -> usize {
        let mut at = within.end;
        while at >= within.start + WORD {
            match self.errors(bases, at - WORD) {
                0 => at -= WORD,
                errors => return at - errors.leading_zeros() as usize / 8,
            }
        }
        let wrong = (within.start..at).rfind(|&index| self.expected(bases, index) != bases[index]);
        wrong.map_or(within.start, |index| index + 1)
    }
}
