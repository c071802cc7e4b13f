//! What the genetic code says about genes before any has been seen.
//!
//! This is only a start for the frame model's counts, but it decides which state is which.

use super::lanes::{each, splat};
use crate::sequence::genetic_code::opposite_codon;
use wide::f32x4;

/// A number for each state: on the given strand and then on the other, the three places in a codon
/// in the order in which they are coded, and non-coding.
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

/// How many codons the prior is worth.
const WEIGHT: f32 = 2000.0;

/// How far a genome's leaning to G and C shows at each place in a codon, and outside genes.
const LEANING_SHOWN: [f32; 4] = [0.5, 0.2, 1.0, 0.6];
const MOST_LEANING: f32 = 0.8;

/// Counts of order 3 for a genome that leans to G and C (up to 1) or to A and T (down to -1).
pub fn prior(leaning: f32) -> Vec<Row> {
    let liking = |base: usize, place: usize| {
        let leaning = if matches!(base & 3, 1 | 2) { leaning } else { -leaning };
        1.0 + (leaning * LEANING_SHOWN[place]).clamp(-MOST_LEANING, MOST_LEANING)
    };
    let usage: [[f32; 64]; 2] = std::array::from_fn(|strand| {
        std::array::from_fn(|codon| {
            let codon = if strand == 0 { codon } else { opposite_codon(codon) };
            f32::from(USAGE[codon]) / 1000.0
                * liking(codon >> 4, 0)
                * liking(codon >> 2, 1)
                * liking(codon, 2)
        })
    });
    // Four bases span two codons, which are taken to be independent.
    let states = |word: usize, usage: &[f32; 64]| {
        let starting = |first: usize, count: usize| usage[first..first + count].iter().sum::<f32>();
        let ending = |last: usize, step: usize| usage[last..].iter().step_by(step).sum::<f32>();
        let first = usage[word >> 2] * starting((word & 3) << 4, 16);
        let second = ending(word >> 4, 16) * starting((word & 15) << 2, 4);
        let third = ending(word >> 6, 4) * usage[word & 63];
        f32x4::from_array([first, second, third, liking(word, 3) / 256.0]) * splat(WEIGHT)
    };
    (0..64)
        .map(|context| each(|base| usage.each_ref().map(|usage| states(context << 2 | base, usage))))
        .collect()
}
