//! The genetic codes, and the BLOSUM62 substitution matrix.
//!
//! A codon is a number from 0 to 63, with its first base in the highest bits. Amino acids are numbered in the
//! order of the letters of [`Alphabet::Protein`].

use super::Alphabet;
use crate::{Error, Result};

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

/// Returns the codon that the other strand has in the same place.
pub(crate) const fn opposite_codon(codon: usize) -> usize {
    0b11_11_11 ^ (codon >> 4 | codon & 0b00_11_00 | (codon & 0b11) << 4)
}

pub(crate) fn letter_of(codon: usize) -> u8 {
    LETTERS[codon]
}

/// Translates a codon by the standard code. Returns `None` for a stop codon.
pub(crate) fn translate(codon: usize) -> Option<u8> {
    Some(Alphabet::Protein.codes()[usize::from(letter_of(codon))]).filter(|&code| code < AMINO_ACIDS as u8)
}

/// The letter of a stop codon.
pub(crate) const STOP: u8 = b'*';

/// NCBI's tables: the number, the name, the codons that differ from the standard code, and the start codons.
const TABLES: [(u8, &str, &str, &str); 27] = [
    (1, "Standard", "", "ATG CTG TTG"),
    (2, "Vertebrate mitochondrial", "AGA* AGG* ATAM TGAW", "ATA ATC ATG ATT GTG"),
    (3, "Yeast mitochondrial", "ATAM CTAT CTCT CTGT CTTT TGAW", "ATA ATG GTG"),
    (4, "Mycoplasma and mould mitochondrial", "TGAW", "ATA ATC ATG ATT CTG GTG TTA TTG"),
    (5, "Invertebrate mitochondrial", "AGAS AGGS ATAM TGAW", "ATA ATC ATG ATT GTG TTG"),
    (6, "Ciliate", "TAAQ TAGQ", "ATG"),
    (9, "Echinoderm and flatworm mitochondrial", "AAAN AGAS AGGS TGAW", "ATG GTG"),
    (10, "Euplotid", "TGAC", "ATG"),
    (11, "Bacterial, archaeal and plastid", "", "ATA ATC ATG ATT CTG GTG TTG"),
    (12, "Alternative yeast", "CTGS", "ATG CTG"),
    (13, "Ascidian mitochondrial", "AGAG AGGG ATAM TGAW", "ATA ATG GTG TTG"),
    (14, "Alternative flatworm mitochondrial", "AAAN AGAS AGGS TAAY TGAW", "ATG"),
    (15, "Blepharisma and some phages", "TAGQ", "ATG"),
    (16, "Chlorophycean mitochondrial", "TAGL", "ATG"),
    (21, "Trematode mitochondrial", "AAAN AGAS AGGS ATAM TGAW", "ATG GTG"),
    (22, "Scenedesmus mitochondrial", "TAGL TCA*", "ATG"),
    (23, "Thraustochytrium mitochondrial", "TTA*", "ATG ATT GTG"),
    (24, "Rhabdopleuridae mitochondrial", "AGAS AGGK TGAW", "ATG CTG GTG TTG"),
    (25, "SR1 and Gracilibacteria", "TGAG", "ATG GTG TTG"),
    (26, "Pachysolen", "CTGA", "ATG CTG"),
    (27, "Karyorelict", "TAAQ TAGQ TGAW", "ATG"),
    (28, "Condylostoma", "TAAQ TAGQ TGAW", "ATG"),
    (29, "Mesodinium", "TAAY TAGY", "ATG"),
    (30, "Peritrich", "TAAE TAGE", "ATG"),
    (31, "Blastocrithidia", "TAAE TAGE TGAW", "ATG"),
    (32, "Balanophoraceae plastid", "TAGW", "ATA ATC ATG ATT CTG GTG TTG"),
    (33, "Cephalodiscidae mitochondrial", "AGAS AGGK TAAY TGAW", "ATG CTG GTG TTG"),
];

/// One of NCBI's translation tables.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct GeneticCode {
    pub number: u8,
    pub name: &'static str,
    letters: [u8; 64],
    /// Bit `codon` is set for each start codon.
    starts: u64,
}

/// Returns the codon that the first three letters of `word` spell.
fn spelled_codon(word: &str) -> usize {
    word.bytes()
        .take(3)
        .fold(0, |codon, letter| codon << 2 | usize::from(Alphabet::Dna.codes()[letter as usize]))
}

impl GeneticCode {
    pub fn all() -> impl Iterator<Item = Self> {
        TABLES.iter().map(Self::from_table)
    }

    pub fn numbered(number: u8) -> Result<Self> {
        TABLES.iter().find(|table| table.0 == number).map(Self::from_table).ok_or_else(|| {
            Error::Usage(format!("There is no genetic code {number}. NCBI has 1 to 6, 9 to 16 and 21 to 33."))
        })
    }

    pub fn standard() -> Self {
        Self::from_table(&TABLES[0])
    }

    fn from_table(&(number, name, changes, starts): &(u8, &'static str, &str, &str)) -> Self {
        let mut letters = *LETTERS;
        for change in changes.split_whitespace() {
            letters[spelled_codon(change)] = change.as_bytes()[3];
        }
        let starts = starts.split(' ').fold(0, |set, word| set | 1 << spelled_codon(word));
        Self { number, name, letters, starts }
    }

    /// Returns the amino acid's letter, or [`STOP`].
    pub fn letter(&self, codon: usize) -> u8 {
        self.letters[codon]
    }

    pub fn is_start(&self, codon: usize) -> bool {
        self.starts >> codon & 1 == 1
    }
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
