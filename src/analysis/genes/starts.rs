//! Scores the start of a gene by its codon, and by the ribosome binding site a little before it.
//!
//! We do not assume a Shine-Dalgarno motif. We compare the words before the chosen starts with the words
//! before decoys, which are the start codons inside the same genes.

use super::candidate::{Candidate, codon_at};
use crate::sequence::genetic_code::{ATG, GTG, TTG};
use libm::log2f;

const START_CODONS: [usize; 3] = [ATG, GTG, TTG];
/// The prior frequencies of the start codons. They count as `USUAL_WEIGHT` observed starts.
const USUAL_SHARES: [f32; 3] = [0.8, 0.14, 0.06];
const USUAL_WEIGHT: f32 = 30.0;

const WORD: usize = 5;
const WORDS: usize = 1 << (2 * WORD);
/// The allowed numbers of bases between the word and the codon.
const SPACERS: std::ops::Range<usize> = 4..12;
/// The pseudocount of each word.
const WORD_PRIOR: f32 = 6.0;
/// A start is scored by its best word. The words are put into classes of this width by their log-odds.
const CLASS_BITS: f32 = 0.5;
const CLASSES: usize = 10;
const CLASS_PRIOR: f32 = 5.0;

pub(super) struct Starts {
    codons: [f32; 3],
    classes_of_words: Vec<usize>,
    classes: [f32; CLASSES],
}

impl Default for Starts {
    fn default() -> Self {
        Self { codons: codon_savings([0.0; 3]), classes_of_words: vec![0; WORDS], classes: [0.0; CLASSES] }
    }
}

/// Returns which of the start codons is at `at`, if any.
pub(super) fn start_at(letters: &[u8], at: usize) -> Option<usize> {
    codon_at(letters, at).and_then(|codon| START_CODONS.iter().position(|&start| start == codon))
}

/// Returns the bits that each start codon saves, compared with three equally likely codons.
fn codon_savings(counts: [f32; 3]) -> [f32; 3] {
    let total = counts.iter().sum::<f32>() + USUAL_WEIGHT;
    [0, 1, 2].map(|kind| log2f(3.0 * (counts[kind] + USUAL_WEIGHT * USUAL_SHARES[kind]) / total))
}

fn words_before(upstream: &[u8]) -> impl Iterator<Item = usize> {
    let starts = SPACERS.filter_map(|spacer| upstream.len().checked_sub(spacer + WORD));
    starts
        .map(|at| upstream[at..at + WORD].iter().fold(0, |word, &letter| word << 2 | usize::from(letter % 4)))
}

/// Returns, for each case, the log-odds of the real counts against the decoy counts.
fn log_odds([real, decoy]: &[Vec<f32>; 2], prior: f32) -> impl Iterator<Item = f32> {
    let scale = (1.0 + real.iter().sum::<f32>()) / (1.0 + decoy.iter().sum::<f32>());
    real.iter().zip(decoy).map(move |(real, decoy)| log2f((real + prior) / (decoy * scale + prior)))
}

impl Starts {
    pub fn learn(strands: [&[u8]; 2], genes: &[Candidate]) -> Self {
        let mut codons = [0.0; 3];
        let mut sites = Vec::new();
        for gene in genes.iter().filter(|gene| !gene.partial) {
            let letters = strands[gene.strand];
            for at in gene.letters.clone().step_by(3) {
                let Some(kind) = start_at(letters, at) else { continue };
                let is_decoy = at > gene.letters.start;
                codons[kind] += f32::from(!is_decoy);
                sites.push((usize::from(is_decoy), &letters[..at]));
            }
        }
        let mut words = [vec![0.0; WORDS], vec![0.0; WORDS]];
        for &(tally, upstream) in &sites {
            words_before(upstream).for_each(|word| words[tally][word] += 1.0);
        }
        let classes_of_words = log_odds(&words, WORD_PRIOR)
            .map(|bits| ((bits / CLASS_BITS) as usize).min(CLASSES - 1))
            .collect();
        let mut starts = Self { codons: codon_savings(codons), classes_of_words, classes: [0.0; CLASSES] };
        let mut classes = [vec![0.0; CLASSES], vec![0.0; CLASSES]];
        sites.iter().for_each(|&(tally, upstream)| classes[tally][starts.class(upstream)] += 1.0);
        starts
            .classes
            .iter_mut()
            .zip(log_odds(&classes, CLASS_PRIOR))
            .for_each(|(class, bits)| *class = bits);
        starts
    }

    fn class(&self, upstream: &[u8]) -> usize {
        words_before(upstream).map(|word| self.classes_of_words[word]).max().unwrap_or(0)
    }

    /// Returns the bits saved by the start codon `kind` after the letters `upstream`.
    pub fn saving(&self, kind: usize, upstream: &[u8]) -> f32 {
        self.codons[kind] + self.classes[self.class(upstream)]
    }
}
