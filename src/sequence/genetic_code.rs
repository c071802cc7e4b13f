//! The genetic code, and how amino acids stand in for one another.
//!
//! A codon is a number of three bases, the first highest. Amino acids are numbered as the letters
//! of [`Alphabet::Protein`] are.

use super::Alphabet;

pub(crate) const AMINO_ACIDS: usize = 20;

/// The standard code, from AAA to TTT. A stop is `*`.
const LETTERS: &[u8; 64] = b"KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF";

pub(crate) const ATG: usize = 0b00_11_10;
pub(crate) const GTG: usize = 0b10_11_10;
pub(crate) const TTG: usize = 0b11_11_10;
/// The stop that some genomes read as tryptophan.
pub(crate) const TGA: usize = 0b11_10_00;
/// TAA, TAG and TGA.
pub(crate) const STOPS: [usize; 3] = [0b11_00_00, 0b11_00_10, TGA];

/// The codon that the other strand has in the same place.
pub(crate) const fn opposite_codon(codon: usize) -> usize {
    0b11_11_11 ^ (codon >> 4 | codon & 0b00_11_00 | (codon & 0b11) << 4)
}

pub(crate) fn letter_of(codon: usize) -> u8 {
    LETTERS[codon]
}

/// `None` for a stop.
pub(crate) fn translate(codon: usize) -> Option<u8> {
    Some(Alphabet::Protein.codes()[usize::from(letter_of(codon))]).filter(|&code| code < AMINO_ACIDS as u8)
}

/// BLOSUM62 (Henikoff and Henikoff 1992), in half bits.
#[rustfmt::skip]
pub(crate) const BLOSUM62: [[i8; AMINO_ACIDS]; AMINO_ACIDS] = [
    [ 4,  0, -2, -1, -2,  0, -2, -1, -1, -1, -1, -2, -1, -1, -1,  1,  0,  0, -3, -2], // A
    [ 0,  9, -3, -4, -2, -3, -3, -1, -3, -1, -1, -3, -3, -3, -3, -1, -1, -1, -2, -2], // C
    [-2, -3,  6,  2, -3, -1, -1, -3, -1, -4, -3,  1, -1,  0, -2,  0, -1, -3, -4, -3], // D
    [-1, -4,  2,  5, -3, -2,  0, -3,  1, -3, -2,  0, -1,  2,  0,  0, -1, -2, -3, -2], // E
    [-2, -2, -3, -3,  6, -3, -1,  0, -3,  0,  0, -3, -4, -3, -3, -2, -2, -1,  1,  3], // F
    [ 0, -3, -1, -2, -3,  6, -2, -4, -2, -4, -3,  0, -2, -2, -2,  0, -2, -3, -2, -3], // G
    [-2, -3, -1,  0, -1, -2,  8, -3, -1, -3, -2,  1, -2,  0,  0, -1, -2, -3, -2,  2], // H
    [-1, -1, -3, -3,  0, -4, -3,  4, -3,  2,  1, -3, -3, -3, -3, -2, -1,  3, -3, -1], // I
    [-1, -3, -1,  1, -3, -2, -1, -3,  5, -2, -1,  0, -1,  1,  2,  0, -1, -2, -3, -2], // K
    [-1, -1, -4, -3,  0, -4, -3,  2, -2,  4,  2, -3, -3, -2, -2, -2, -1,  1, -2, -1], // L
    [-1, -1, -3, -2,  0, -3, -2,  1, -1,  2,  5, -2, -2,  0, -1, -1, -1,  1, -1, -1], // M
    [-2, -3,  1,  0, -3,  0,  1, -3,  0, -3, -2,  6, -2,  0,  0,  1,  0, -3, -4, -2], // N
    [-1, -3, -1, -1, -4, -2, -2, -3, -1, -3, -2, -2,  7, -1, -2, -1, -1, -2, -4, -3], // P
    [-1, -3,  0,  2, -3, -2,  0, -3,  1, -2,  0,  0, -1,  5,  1,  0, -1, -2, -2, -1], // Q
    [-1, -3, -2,  0, -3, -2,  0, -3,  2, -2, -1,  0, -2,  1,  5, -1, -1, -3, -3, -2], // R
    [ 1, -1,  0,  0, -2,  0, -1, -2,  0, -2, -1,  1, -1,  0, -1,  4,  1, -2, -3, -2], // S
    [ 0, -1, -1, -1, -2, -2, -2, -1, -1, -1, -1,  0, -1, -1, -1,  1,  5,  0, -2, -2], // T
    [ 0, -1, -3, -2, -1, -3, -3,  3, -2,  1,  1, -3, -2, -2, -3, -2,  0,  4, -3, -1], // V
    [-3, -2, -4, -3,  1, -2, -2, -3, -3, -2, -1, -4, -4, -2, -3, -3, -2, -3, 11,  2], // W
    [-2, -2, -3, -2,  3, -3,  2, -1, -2, -1, -1, -2, -3, -1, -2, -2, -2, -1,  2,  7], // Y
];
