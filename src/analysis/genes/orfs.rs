//! Open reading frames, and what each of their starts would gain.

use super::candidate::{Candidate, codon_at, on_strand};
use super::model::{Model, WORD, words};
use super::starts::{Starts, start_at};
use crate::codec::mix::coding::GENE_CLASSES;
use crate::sequence::Strand;
use crate::sequence::genetic_code::{GeneticCode, STOP};
use std::array::from_fn;
use std::ops::Range;

/// The minimum length of a gene in bases, including the stop codon.
const SHORTEST: usize = 90;
/// What it costs to say that a gene starts here.
const GENE_BITS: f32 = 10.0;
/// A gene that runs off the edge has no start or stop codon to confirm it, and its frame has to be stated.
const EDGE_BITS: f32 = 2.0;
/// Several starts of a frame are kept, because the best one may overlap a neighbouring gene.
const STARTS_KEPT: usize = 6;

struct Reader<'a> {
    strand: Strand,
    letters: &'a [u8],
    /// Every gene must lie within these positions.
    bounds: Range<usize>,
    model: &'a Model,
    starts: &'a Starts,
}

impl Reader<'_> {
    /// Returns the best ways to make a gene of `open`, which is whole codons with no stop among them.
    fn of_frame(&self, open: Range<usize>) -> Vec<Candidate> {
        let Self { strand, letters, ref bounds, .. } = *self;
        let runs_off = open.end + 3 > bounds.end;
        let end = if runs_off { open.end } else { open.end + 3 };
        // Whole codons before the frame give its first words their context.
        let lead = (open.start - bounds.start).min(WORD) / 3 * 3;
        let words = words(&letters[open.start - lead..open.end]).enumerate().skip(lead);
        let saving =
            |(index, word): (usize, Option<usize>)| word.map(|word| self.model.saving(word, index % 3));
        let savings: Vec<_> = words.map(|word| saving(word).unwrap_or_default()).collect();

        let mut gains = [-GENE_BITS - if runs_off { EDGE_BITS } else { 0.0 }; GENE_CLASSES];
        let mut found = Vec::new();
        for (at, codon) in open.step_by(3).zip(savings.chunks_exact(3)).rev() {
            let start =
                start_at(letters, at).map(|kind| self.starts.saving(kind, &letters[bounds.start..at]));
            if let Some(bits) = start.or((at < bounds.start + 3).then_some(-EDGE_BITS)) {
                let class =
                    (0..GENE_CLASSES).max_by(|&one, &other| gains[one].total_cmp(&gains[other])).unwrap_or(0);
                let gain = gains[class] + bits;
                let partial = runs_off || start.is_none();
                if gain > 0.0 && end - at >= SHORTEST {
                    found.push(Candidate {
                        strand,
                        letters: at..end,
                        class,
                        gain,
                        partial,
                        has_start: start.is_some(),
                    });
                }
            }
            gains = from_fn(|class| gains[class] + codon.iter().map(|saving| saving[class]).sum::<f32>());
        }
        found.sort_by(|one, other| other.gain.total_cmp(&one.gain));
        found.truncate(STARTS_KEPT);
        found
    }

    /// Adds the genes that would gain something.
    fn read(&self, candidates: &mut Vec<Candidate>) {
        let Range { start, end } = self.bounds;
        for mut first in start..start + 3 {
            while first + SHORTEST <= end {
                let mut stop = first;
                while stop + 3 <= end && !self.model.is_stop(self.letters, stop) {
                    stop += 3;
                }
                if stop + 3 - first >= SHORTEST {
                    candidates.extend(self.of_frame(first..stop));
                }
                first = stop + 3;
            }
        }
    }
}

/// Returns the genes that would gain something, each within one of `ranges` of the given strand.
pub(super) fn candidates(
    strands: [&[u8]; 2],
    ranges: &[Range<usize>],
    model: &Model,
    starts: &Starts,
) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for (strand, letters) in Strand::BOTH.into_iter().zip(strands) {
        for bounds in ranges.iter().map(|range| on_strand(strand, range, letters.len())) {
            Reader { strand, letters, bounds, model, starts }.read(&mut candidates);
        }
    }
    candidates
}

/// Returns the open frames of at least `shortest` bases, from stop to stop. Each gains its length.
pub(super) fn long_frames(
    strands: [&[u8]; 2],
    ranges: &[Range<usize>],
    code: &GeneticCode,
    shortest: usize,
) -> Vec<Candidate> {
    let mut frames = Vec::new();
    for (strand, letters) in Strand::BOTH.into_iter().zip(strands) {
        for bounds in ranges.iter().map(|range| on_strand(strand, range, letters.len())) {
            let mut starts = [0, 1, 2].map(|offset| bounds.start + offset);
            let is_stop = |&at: &usize| codon_at(letters, at).is_some_and(|codon| code.letter(codon) == STOP);
            for stop in (bounds.start..bounds.end.saturating_sub(2)).filter(is_stop) {
                let open = std::mem::replace(&mut starts[(stop - bounds.start) % 3], stop + 3)..stop + 3;
                if open.len() >= shortest {
                    let class = frames.len() % GENE_CLASSES;
                    frames.push(Candidate {
                        strand,
                        gain: open.len() as f32,
                        letters: open,
                        class,
                        partial: true,
                        has_start: false,
                    });
                }
            }
        }
    }
    frames
}
