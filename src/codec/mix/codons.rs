//! A prior for the frame model, computed from the genetic code.
//!
//! The counts soon outweigh it, but it decides which hidden state stands for which codon position.

use super::lanes::{each, splat};
use crate::sequence::Strand;
use crate::sequence::genetic_code::opposite_codon;
use wide::f32x4;

/// One number for each hidden state. Each strand has four states: the three codon positions, in the order in
/// which they are coded, and non-coding. The forward strand is first.
pub type States = [f32x4; 2];

/// For each base, how often it comes in each state.
pub type Row = [States; 4];

/// From AAA to TTT: how common the codon's amino acid is in proteins at large, in thousandths,
/// divided by its number of codons.
#[rustfmt::skip]
const USAGE: [u8; 64] = [
    30, 21, 30, 21,   14, 14, 14, 14,   10, 12, 10, 12,   21, 21, 25, 21,
    21, 12, 21, 12,   13, 13, 13, 13,   10, 10, 10, 10,   17, 17, 17, 17,
    34, 28, 34, 28,   22, 22, 22, 22,   19, 19, 19, 19,   18, 18, 18, 18,
     1, 16,  1, 16,   12, 12, 12, 12,    1,  8, 12,  8,   17, 20, 17, 20,
];

/// The prior counts as this many codons.
const WEIGHT: f32 = 2000.0;

/// How strongly a genome's GC bias shows at each codon position, and outside genes.
const BIAS_BY_POSITION: [f32; 4] = [0.5, 0.2, 1.0, 0.6];
const MOST_BIAS: f32 = 0.8;

/// Returns counts of order 3 for a genome with a GC `bias` from -1 (all A and T) to 1 (all G and C).
pub fn prior(bias: f32) -> Vec<Row> {
    let preference = |base: usize, place: usize| {
        let bias = if matches!(base & 3, 1 | 2) { bias } else { -bias };
        1.0 + (bias * BIAS_BY_POSITION[place]).clamp(-MOST_BIAS, MOST_BIAS)
    };
    let usage: [[f32; 64]; 2] = Strand::BOTH.map(|strand| {
        std::array::from_fn(|codon| {
            let codon = if strand == Strand::Forward { codon } else { opposite_codon(codon) };
            f32::from(USAGE[codon]) / 1000.0
                * preference(codon >> 4, 0)
                * preference(codon >> 2, 1)
                * preference(codon, 2)
        })
    });
    // Four bases span two codons, which are taken to be independent.
    let states = |word: usize, usage: &[f32; 64]| {
        let starting = |first: usize, count: usize| usage[first..first + count].iter().sum::<f32>();
        let ending = |last: usize, step: usize| usage[last..].iter().step_by(step).sum::<f32>();
        let first = usage[word >> 2] * starting((word & 3) << 4, 16);
        let second = ending(word >> 4, 16) * starting((word & 15) << 2, 4);
        let third = ending(word >> 6, 4) * usage[word & 63];
        f32x4::from_array([first, second, third, preference(word, 3) / 256.0]) * splat(WEIGHT)
    };
    (0..64)
        .map(|context| each(|base| usage.each_ref().map(|usage| states(context << 2 | base, usage))))
        .collect()
}
