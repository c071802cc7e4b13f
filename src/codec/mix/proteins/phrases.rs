//! Turns the stretches in which one homolog was trusted and saved bits into phrases of the trace.
//!
//! The model aligns as it goes, so it notices a gap late. A finished stretch is therefore aligned again.

use super::model::Proteins;
use super::proteome::{Gene, Place};
use crate::codec::mix::past::Past;
use crate::search::protein::local_alignment;
use crate::sequence::Strand;
use crate::trace::{Indel, Phrase, Source};

/// A phrase must save this many bits over the frame model alone, and its alignment must score as many.
const LEAST_BITS: f32 = 20.0;
/// A phrase starts when a homolog's trust reaches the first value, and ends when it falls to the second.
const OPENING_TRUST: f32 = 0.9;
const CLOSING_TRUST: f32 = 0.3;
/// A phrase also ends if another homolog gains this many more bits for each amino acid.
const CLEAR_LEAD: f32 = 0.5;
/// A homolog moves by at most this many amino acids from one codon to the next.
const MOST_STEP: usize = 8;
/// The alignment may reach this far back, to include the amino acids by which the homolog was found.
const RUN_UP: usize = 64;
/// These bound the work of aligning.
const MOST_CODONS: usize = 2000;
const MOST_DRIFT: usize = 60;

struct Run {
    gene: Gene,
    /// The index of our first amino acid. `first` and `latest` are the homolog's positions there and now.
    start: usize,
    first: Place,
    latest: Place,
    codons: usize,
    /// The largest distance by which gaps have shifted the homolog.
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

    /// Call this before the model learns a base, with the bits that it saved on that base.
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
        let Proteins { proteome, family, .. } = proteins;
        let gene = proteins.proteome.latest_gene();
        let leader = family.homologs.first().filter(|leader| leader.trust > OPENING_TRUST);
        if let Some(run) = &mut self.run {
            run.codons += 1;
            let followed =
                family.homologs.iter().find(|homolog| homolog.distance(run.latest) <= MOST_STEP).filter(
                    |homolog| {
                        homolog.trust > CLOSING_TRUST
                            && leader.is_none_or(|leader| leader.gain < homolog.gain + CLEAR_LEAD)
                    },
                );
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

    /// Call this for an explicit copy that ends at the base `end`.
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
        if run.first.is_backwards != (source.strand != run.gene.strand) {
            return None;
        }
        let earliest = run.gene.start + self.free_from.saturating_sub(run.gene.first_base).div_ceil(3);
        let start = earliest.max(run.start - RUN_UP);
        let (_, end) = proteome.gene_of(run.gene.start).filter(|(gene, _)| *gene == run.gene)?;
        let query = proteome.amino_acids.get(start..end.min(run.start + run.codons))?;

        // The subject is as long as the query, plus room for gaps at both ends. It must not overlap the
        // query.
        let reach = run.drift + MOST_STEP;
        let origin = run.first.moved(start as isize - run.start as isize - reach as isize);
        let within = source.start..source_end.min(start);
        let subject_index =
            |step: usize| Some(origin.moved(step as isize).index).filter(|index| within.contains(index));
        let subject: Vec<_> = (0..query.len() + 2 * reach)
            .map(|step| Some(proteome.amino_acids[subject_index(step)?]))
            .collect();
        let found =
            local_alignment(query, &subject).filter(|found| found.score as f32 >= 2.0 * LEAST_BITS)?;

        let first = source.base_of(subject_index(found.subject_start)?);
        let source = Source::Protein {
            first: if origin.is_backwards { first + 2 } else { first },
            strand: Strand::reverse_if(origin.is_backwards),
            gene_strand: run.gene.strand,
        };
        let base = |index: usize| run.gene.base_of(start + index) - self.known;
        let indels: Vec<_> =
            found.gaps.iter().map(|gap| Indel { at: 3 * gap.at, length: 3 * gap.length }).collect();
        Some(Phrase::new(base(found.query.start)..base(found.query.end), source, &indels))
    }

    /// Merges the protein phrases with the `copies` of bases. A gene that is also similar as DNA stays a copy
    /// of bases.
    pub fn finish(mut self, proteins: &Proteins, copies: Vec<Phrase>) -> Vec<Phrase> {
        self.close(proteins);
        let mut merged = Vec::with_capacity(copies.len());
        let mut rest = &copies[..];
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
