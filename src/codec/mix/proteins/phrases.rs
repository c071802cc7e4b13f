//! The stretches over which one relative was trusted and saved bits, as phrases of the trace.
//!
//! The model aligns as it goes, and so sees a gap late. A finished stretch is aligned again.

use super::Proteins;
use super::proteome::{Gene, Place};
use crate::codec::mix::past::Past;
use crate::search::protein::local_alignment;
use crate::trace::{Indel, Phrase, Source};

/// What a phrase must have saved over the reading-frame model alone, and its alignment must score.
const LEAST_BITS: f32 = 20.0;
/// A relative is followed from the first trust on, and down to the second.
const OPENING_TRUST: f32 = 0.9;
const CLOSING_TRUST: f32 = 0.3;
/// It is left for a leader that gains so many more bits for each amino acid.
const CLEAR_LEAD: f32 = 0.5;
/// A relative has moved by no more than this since the last codon.
const MOST_STEP: usize = 8;
/// The alignment may reach this far back, over the amino acids by which the relative was found.
const RUN_UP: usize = 64;
/// These bound the work of aligning.
const MOST_CODONS: usize = 2000;
const MOST_DRIFT: usize = 60;

struct Run {
    gene: Gene,
    /// Our first amino acid, the relative's there, and the relative's latest.
    start: usize,
    first: Place,
    latest: Place,
    codons: usize,
    /// The most by which gaps have moved the relative.
    drift: usize,
    saved_bits: f32,
    most_saved_bits: f32,
}

pub struct ProteinCopies {
    known: usize,
    /// No phrase may start before this base.
    free_from: usize,
    run: Option<Run>,
    phrases: Vec<Phrase>,
}

impl ProteinCopies {
    pub fn new(known: usize) -> Self {
        Self { known, free_from: known, run: None, phrases: Vec::new() }
    }

    /// Called before the model learns a base, on which it has `saved_bits`.
    #[inline]
    pub fn watch(&mut self, proteins: &Proteins, past: &Past, saved_bits: impl FnOnce() -> f32) {
        if !proteins.reader.is_reading {
            self.close(proteins);
        } else if proteins.reader.place(past) == 0 {
            self.watch_codon(proteins);
        }
        if let Some(run) = &mut self.run {
            run.saved_bits += saved_bits();
            run.most_saved_bits = run.most_saved_bits.max(run.saved_bits);
        }
    }

    fn watch_codon(&mut self, proteins: &Proteins) {
        let (Proteins { proteome, family, .. }, gene) = (proteins, proteins.proteome.latest_gene());
        let leader = family.relatives.first().filter(|leader| leader.trust > OPENING_TRUST);
        if let Some(run) = &mut self.run {
            run.codons += 1;
            let followed =
                family.relatives.iter().find(|own| own.distance(run.latest) <= MOST_STEP).filter(|own| {
                    own.trust > CLOSING_TRUST
                        && leader.is_none_or(|leader| leader.gain < own.gain + CLEAR_LEAD)
                });
            if let Some(followed) = followed.filter(|_| run.gene == gene) {
                run.latest = followed.place();
                run.drift = run.drift.max(followed.distance(run.first.moved(run.codons as isize)));
                let gene_of = |place: Place| proteome.gene_of(place.index).map(|(gene, _)| gene);
                if run.codons < MOST_CODONS
                    && run.drift < MOST_DRIFT
                    && gene_of(run.first) == gene_of(run.latest)
                {
                    return;
                }
            }
            self.close(proteins);
        }
        self.run = leader.map(|leader| Run {
            gene,
            start: proteome.len(),
            first: leader.place(),
            latest: leader.place(),
            codons: 0,
            drift: 0,
            saved_bits: 0.0,
            most_saved_bits: 0.0,
        });
    }

    /// Called for a stated copy, which ends at the base `end`.
    pub fn pass_over(&mut self, proteins: &Proteins, end: usize) {
        self.close(proteins);
        self.free_from = end;
    }

    #[inline]
    fn close(&mut self, proteins: &Proteins) {
        if let Some(run) = self.run.take()
            && run.most_saved_bits >= LEAST_BITS
            && let Some(phrase) = self.aligned(&run, proteins)
        {
            self.free_from = self.known + phrase.range().end;
            self.phrases.push(phrase);
        }
    }

    #[inline(never)]
    fn aligned(&self, run: &Run, Proteins { proteome, .. }: &Proteins) -> Option<Phrase> {
        let (source, source_end) = proteome.gene_of(run.first.index)?;
        if run.first.is_backwards != (source.is_reverse != run.gene.is_reverse) {
            return None;
        }
        let earliest = run.gene.start + self.free_from.saturating_sub(run.gene.first_base).div_ceil(3);
        let start = earliest.max(run.start - RUN_UP);
        let (_, end) = proteome.gene_of(run.gene.start).filter(|(gene, _)| *gene == run.gene)?;
        let ours = proteome.amino_acids.get(start..end.min(run.start + run.codons))?;

        // Theirs is as long, with room for the gaps at both ends. It cannot reach into ours.
        let reach = run.drift + MOST_STEP;
        let origin = run.first.moved(start as isize - run.start as isize - reach as isize);
        let within = source.start..source_end.min(start);
        let their =
            |step: usize| Some(origin.moved(step as isize).index).filter(|index| within.contains(index));
        let theirs: Vec<_> =
            (0..ours.len() + 2 * reach).map(|step| Some(proteome.amino_acids[their(step)?])).collect();
        let found = local_alignment(ours, &theirs).filter(|found| found.score as f32 >= 2.0 * LEAST_BITS)?;

        let first = source.base_of(their(found.their_start)?);
        let source = Source::Protein {
            first: if origin.is_backwards { first + 2 } else { first },
            is_reverse: origin.is_backwards,
            is_gene_reverse: run.gene.is_reverse,
        };
        let base = |index: usize| run.gene.base_of(start + index) - self.known;
        let indels: Vec<_> =
            found.gaps.iter().map(|gap| Indel { at: 3 * gap.at, length: 3 * gap.length }).collect();
        Some(Phrase::new(base(found.ours.start)..base(found.ours.end), source, &indels))
    }

    /// Merges these with the `copies` of bases. A gene that is alike in its bases stays such a copy.
    pub fn finish(mut self, proteins: &Proteins, copies: Vec<Phrase>) -> Vec<Phrase> {
        self.close(proteins);
        let (mut merged, mut rest) = (Vec::with_capacity(copies.len()), &copies[..]);
        for protein in self.phrases {
            let bases = protein.range();
            let before = rest.partition_point(|copy| copy.range().end <= bases.start);
            merged.extend_from_slice(&rest[..before]);
            rest = &rest[before..];
            let overlapped = &rest[..rest.partition_point(|copy| copy.range().start < bases.end)];
            if 2 * overlapped.iter().map(|copy| copy.range().len()).sum::<usize>() < bases.len() {
                rest = &rest[overlapped.len()..];
                merged.push(protein);
            }
        }
        merged.extend_from_slice(rest);
        merged
    }
}
