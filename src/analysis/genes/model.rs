//! The coding potential, which is the number of bits that a base saves if it is read as part of a gene.

use super::candidate::{Candidate, codon_at};
use crate::codec::mix::coding::{Chances, GENE_CLASSES, WORDS};
use crate::search::wraparound::UNKNOWN;
use crate::sequence::genetic_code::{GeneticCode, STOP};
use libm::log2f;
use std::array::from_fn;

/// A probability from the frame model counts as this many observed bases.
const PRIOR: f32 = 40.0;
/// A shorter context's probabilities count as this many observed bases in a longer context.
const BACK_OFF: f32 = 400.0;
const CODONS: usize = 64;
/// The shorter context is two bases, which with the next make a word of three.
const SHORT_WORDS: usize = CODONS;
/// The number of bases in a word. The first words of a gene have an incomplete context.
pub(super) const WORD: usize = WORDS.ilog2() as usize / 2;
/// The index of the frame model's non-coding state, after the three codon positions.
const OUTSIDE: usize = 3;

pub(super) struct Model {
    /// For each word and each place of a codon, the bits that its last base saves in each class of gene.
    savings: Vec<[[f32; GENE_CLASSES]; 3]>,
    /// The chances that the frame model learned, for each class.
    learned: Vec<Chances>,
    code: GeneticCode,
}

/// Returns the word that ends with each of `letters`, or `None` where that letter is unknown.
pub(super) fn words(letters: &[u8]) -> impl Iterator<Item = Option<usize>> {
    letters.iter().scan(0, |word, &letter| {
        *word = (*word << 2 | usize::from(letter % 4)) % WORDS;
        Some((letter != UNKNOWN).then_some(*word))
    })
}

/// Returns the chance of each word's last base, from its `counts` and a `prior` worth `weight` of them.
fn blend(counts: &[f32], weight: f32, prior: impl Fn(usize) -> f32) -> Vec<f32> {
    let total = |word: usize| counts[word & !3..][..4].iter().sum::<f32>();
    (0..counts.len()).map(|word| (counts[word] + weight * prior(word)) / (total(word) + weight)).collect()
}

/// Returns probabilities from `counts`, backed off to shorter contexts and then to `prior`.
fn chances(counts: &[f32], prior: impl Fn(usize) -> f32) -> Vec<f32> {
    let words_of = |short: usize| (short..WORDS).step_by(SHORT_WORDS);
    let short: Vec<f32> =
        (0..SHORT_WORDS).map(|short| words_of(short).map(|word| counts[word]).sum()).collect();
    let mean_prior = |short| words_of(short).map(&prior).sum::<f32>() / (WORDS / SHORT_WORDS) as f32;
    let short = blend(&short, PRIOR, mean_prior);
    blend(counts, BACK_OFF, |word| short[word % SHORT_WORDS])
}

/// Returns a probability of the frame model, averaged over its classes.
fn mean(classes: &[Chances], word: usize, state: usize) -> f32 {
    classes.iter().map(|class| class[word][state]).sum::<f32>() / GENE_CLASSES as f32
}

/// Returns the log-odds of coding against non-coding. `coding` takes a class, a word and a codon position,
/// and `outside` takes a word.
fn savings(
    coding: impl Fn(usize, usize, usize) -> f32,
    outside: impl Fn(usize) -> f32,
) -> Vec<[[f32; GENE_CLASSES]; 3]> {
    let of_word = |word| from_fn(|place| from_fn(|class| log2f(coding(class, word, place) / outside(word))));
    (0..WORDS).map(of_word).collect()
}

impl Model {
    pub fn new(learned: Vec<Chances>, code: GeneticCode) -> Self {
        let savings =
            savings(|class, word, place| learned[class][word][place], |word| mean(&learned, word, OUTSIDE));
        Self { savings, learned, code }
    }

    pub fn is_stop(&self, letters: &[u8], at: usize) -> bool {
        codon_at(letters, at).is_some_and(|codon| self.code.letter(codon) == STOP)
    }

    pub fn saving(&self, word: usize, place: usize) -> [f32; GENE_CLASSES] {
        self.savings[word][place]
    }

    /// Estimates the probabilities again, using the chosen `genes`.
    pub fn learn(&mut self, strands: [&[u8]; 2], genes: &[Candidate]) {
        let length = strands[0].len();
        let mut coding: [[_; 3]; GENE_CLASSES] = from_fn(|_| from_fn(|_| vec![0.0; WORDS]));
        let mut outside = vec![0.0; WORDS];
        let mut is_coding = vec![false; length];
        for gene in genes {
            is_coding[gene.forward(length)].fill(true);
            let before_stop = &strands[gene.strand][gene.letters.start..gene.letters.end - 3];
            for (index, word) in words(before_stop).enumerate().skip(WORD) {
                word.inspect(|&word| coding[gene.class][index % 3][word] += 1.0);
            }
        }
        for letters in strands {
            for (word, _) in words(letters).zip(&is_coding).filter(|&(_, &is_coding)| !is_coding) {
                word.inspect(|&word| outside[word] += 1.0);
            }
            is_coding.reverse();
        }
        let coding: [[_; 3]; GENE_CLASSES] = from_fn(|class| {
            from_fn(|place| chances(&coding[class][place], |word| self.learned[class][word][place]))
        });
        let outside = chances(&outside, |word| mean(&self.learned, word, OUTSIDE));
        self.savings = savings(|class, word, place| coding[class][place][word], |word| outside[word]);
    }
}
