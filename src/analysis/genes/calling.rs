//! Calling genes under one genetic code, and choosing that code.

use super::candidate::Candidate;
use super::model::Model;
use super::starts::Starts;
use super::{orfs, select};
use crate::codec::mix::coding::Chances;
use crate::progress::{Progress, UNWATCHED};
use crate::search::wraparound::UNKNOWN;
use crate::sequence::complement;
use crate::sequence::genetic_code::{GeneticCode, STOP, STOPS};
use std::ops::Range;

/// The model is trained on the chosen genes, and the genes are chosen again, this many times.
const ROUNDS: usize = 3;
/// The bacterial code, the code that reads TGA as an amino acid, and the code that reads TAG as one.
const CODES: [u8; 3] = [11, 4, 15];
/// The codes are tried on this many letters at most.
const TRIAL_LETTERS: usize = 400_000;
/// A code with fewer stops has more open reading frames, so it saves a little more by chance. To be chosen,
/// it must beat code 11 by both of these margins.
const MARGIN_SHARE: f64 = 0.05;
const MARGIN_BITS: f64 = 200.0;

/// Returns the genes of `letters` that together save most, each within one of `ranges`.
pub(super) fn call(
    letters: &[u8],
    ranges: &[Range<usize>],
    learned: &[Chances],
    code: GeneticCode,
    progress: Progress,
) -> Vec<Candidate> {
    let other_strand = |&letter: &u8| if letter == UNKNOWN { letter } else { complement(letter) };
    let reverse: Vec<_> = letters.iter().rev().map(other_strand).collect();
    let strands = [letters, &reverse];
    let refine = |mut chosen: Vec<Candidate>| {
        let mut model = Model::new(learned.to_vec(), code);
        let mut starts = Starts::default();
        for round in 0..=ROUNDS {
            progress("Choosing genes", round as f64 / (ROUNDS + 1) as f64);
            if round > 0 || !chosen.is_empty() {
                model.learn(strands, &chosen);
            }
            if round > 0 {
                starts = Starts::learn(strands, &chosen);
            }
            chosen = select::best(orfs::candidates(strands, ranges, &model, &starts), letters.len());
        }
        chosen
    };
    let from_frame_model = refine(Vec::new());
    if STOPS.iter().all(|&stop| code.letter(stop) == STOP) {
        return from_frame_model;
    }
    // The frame model expects the three usual stops, and may learn a wrong frame where one of them is common.
    let from_long_frames =
        refine(select::best(orfs::long_frames(strands, ranges, &code, LONG_GENE), letters.len()));
    std::cmp::max_by(from_long_frames, from_frame_model, |one, other| saved(one).total_cmp(&saved(other)))
}

fn saved(genes: &[Candidate]) -> f64 {
    genes.iter().map(|gene| f64::from(gene.gain)).sum()
}

/// Returns the code under which the genes save most. Another code than 11 is chosen only if its genes cover
/// enough of the sequence.
pub(super) fn best_code(
    letters: &[u8],
    ranges: &[Range<usize>],
    learned: &[Chances],
    progress: Progress,
) -> GeneticCode {
    let letters = &letters[..letters.len().min(TRIAL_LETTERS)];
    let within = ranges.iter().filter(|range| range.start < letters.len());
    let ranges: Vec<_> = within.map(|range| range.start..range.end.min(letters.len())).collect();
    let mut best = (GeneticCode::standard(), f64::MIN);
    for (index, code) in GeneticCode::all().filter(|code| CODES.contains(&code.number)).enumerate() {
        progress("Choosing the genetic code", index as f64 / CODES.len() as f64);
        let genes = call(letters, &ranges, learned, code, UNWATCHED);
        let saved = saved(&genes);
        let score = match code.number {
            11 => saved + MARGIN_BITS.max(MARGIN_SHARE * saved),
            _ if long_gene_share(&genes, letters.len()) < LEAST_LONG_GENE_SHARE => f64::MIN,
            _ => saved,
        };
        if score > best.1 {
            best = (code, score);
        }
    }
    best.0
}

/// An open frame of this many bases is rare by chance, and longer than most exons.
pub(super) const LONG_GENE: usize = 600;
/// Genomes without introns have more than this share of their bases in long genes.
pub(super) const LEAST_LONG_GENE_SHARE: f64 = 0.3;

pub(super) fn long_gene_share(genes: &[Candidate], length: usize) -> f64 {
    let lengths = genes.iter().map(|gene| gene.letters.len());
    lengths.filter(|&length| length >= LONG_GENE).sum::<usize>() as f64 / length.max(1) as f64
}
