//! Letters and the numbers that stand for them: A, C, G and T are 0 to 3.

use serde::{Deserialize, Serialize};

/// The letters of a sequence. The reader recognises the alphabet from the file.
///
/// ```
/// use bitsperbase::{Alphabet, Sequence};
///
/// assert_eq!(Sequence::read(b"ACGU")?.alphabet().plain_bits(), 2.0);
/// assert_eq!(Sequence::read(b">p\nMENLNMDLLYMAAAVMMGL")?.alphabet(), Alphabet::Protein);
/// # Ok::<(), bitsperbase::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Alphabet {
    /// A, C, G and T. RNA is read as this, with U as T.
    Dna,
    /// The twenty amino acids.
    Protein,
}

/// In a table of codes, this value marks a byte that is not a base.
pub(crate) const NOT_A_BASE: u8 = u8::MAX;

const fn codes_of(letters: &[u8]) -> [u8; 256] {
    let mut codes = [NOT_A_BASE; 256];
    let mut code = 0;
    while code < letters.len() {
        codes[letters[code] as usize] = code as u8;
        codes[letters[code].to_ascii_lowercase() as usize] = code as u8;
        code += 1;
    }
    codes
}

static DNA_CODES: [u8; 256] = {
    let mut codes = codes_of(Alphabet::Dna.letters());
    codes[b'U' as usize] = codes[b'T' as usize];
    codes[b'u' as usize] = codes[b'T' as usize];
    codes
};
static PROTEIN_CODES: [u8; 256] = codes_of(Alphabet::Protein.letters());

impl Alphabet {
    pub(crate) const fn letters(self) -> &'static [u8] {
        match self {
            Self::Dna => b"ACGT",
            Self::Protein => b"ACDEFGHIKLMNPQRSTVWY",
        }
    }

    /// Returns the letter of a base for a row of an alignment, or a dash for a gap.
    pub(crate) fn letter_or_gap(self, base: Option<u8>) -> char {
        base.map_or('-', |base| self.letters()[usize::from(base)].into())
    }

    pub(crate) fn codes(self) -> &'static [u8; 256] {
        match self {
            Self::Dna => &DNA_CODES,
            Self::Protein => &PROTEIN_CODES,
        }
    }

    pub(crate) fn size(self) -> usize {
        self.letters().len()
    }

    /// Returns what a letter costs when nothing is known about it: 2 bits, or log2 20 for a protein.
    pub fn plain_bits(self) -> f64 {
        libm::log2(self.size() as f64)
    }

    /// Returns the codes of `letters`, or `None` if one of them is not of this alphabet.
    pub(crate) fn encode(self, letters: &str) -> Option<Vec<u8>> {
        let code = |letter| Some(self.codes()[usize::from(letter)]).filter(|&c| c != NOT_A_BASE);
        letters.bytes().map(code).collect()
    }
}

/// A and T, and C and G, differ in both bits.
#[inline]
pub(crate) fn complement(base: u8) -> u8 {
    base ^ 0b11
}

pub(crate) fn reverse_complement(bases: &[u8]) -> Vec<u8> {
    bases.iter().rev().map(|&base| complement(base)).collect()
}

pub(crate) fn spell(bases: &[u8], alphabet: Alphabet) -> String {
    let letters = alphabet.letters();
    bases.iter().map(|&base| char::from(letters[usize::from(base)])).collect()
}
