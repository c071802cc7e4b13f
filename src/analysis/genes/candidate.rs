//! A stretch that may be a gene.

use crate::search::wraparound::UNKNOWN;
use crate::sequence::Strand;
use std::ops::Range;

#[derive(Debug, Clone)]
pub(super) struct Candidate {
    pub strand: Strand,
    /// The positions, counted along the gene's own strand.
    pub letters: Range<usize>,
    /// The class of gene whose codons suit it best.
    pub class: usize,
    pub gain: f32,
    /// It lacks a start codon or a stop codon.
    pub partial: bool,
    pub has_start: bool,
}

impl Candidate {
    /// Returns its letters, counted along the given strand of `length` letters.
    pub fn forward(&self, length: usize) -> Range<usize> {
        on_strand(self.strand, &self.letters, length)
    }
}

pub(super) fn on_strand(strand: Strand, letters: &Range<usize>, length: usize) -> Range<usize> {
    if strand == Strand::Forward { letters.clone() } else { length - letters.end..length - letters.start }
}

pub(super) fn codon_at(letters: &[u8], at: usize) -> Option<usize> {
    letters[at..at + 3]
        .iter()
        .try_fold(0, |codon, &letter| (letter != UNKNOWN).then(|| codon << 2 | usize::from(letter)))
}
