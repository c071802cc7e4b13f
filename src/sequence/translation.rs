//! From bases to protein, with a phase, a genetic code and the exceptions that a record states.

use super::genetic_code::{GTG, GeneticCode, STOP, TTG};
use super::location::{self, Molecule};
use super::{Part, Sequence, complement};

/// In a list of letters, a position that holds no base.
pub(crate) const NO_BASE: u8 = 4;
pub(crate) const UNKNOWN_AMINO_ACID: u8 = b'X';

/// The names that `/transl_except` may give (INSDC feature table, section 7.4.3), each with its letter.
const AMINO_ACID_NAMES: &str = "Ala=A Arg=R Asn=N Asp=D Asx=B Cys=C Gln=Q Glu=E Glx=Z Gly=G His=H Ile=I Leu=L \
                                Lys=K Met=M Phe=F Pro=P Pyl=O Sec=U Ser=S Thr=T Trp=W Tyr=Y Val=V Xle=J TERM=*";

/// How a coding sequence is read.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Coding {
    /// The number of bases before the first whole codon.
    pub phase: usize,
    /// NCBI's number of the genetic code, if the file states one.
    pub code: Option<u8>,
    /// The first codon is the real start of the gene, and so may stand for methionine.
    pub has_start: bool,
    /// Codons that do not follow the code: the offset of each from the 5' end, and its letter.
    pub exceptions: Vec<(usize, u8)>,
    pub is_pseudogene: bool,
}

/// Returns how far from the 5' end of `parts` a position is.
pub(crate) fn offset_in(parts: &[Part], position: usize) -> Option<usize> {
    let mut before = 0;
    for part in parts {
        if (part.start..=part.end).contains(&position) {
            return Some(before + if part.reverse { part.end - position } else { position - part.start });
        }
        before += part.length();
    }
    None
}

/// Returns every position of `parts`, from the 5' end.
pub(crate) fn positions(parts: &[Part]) -> impl Iterator<Item = usize> {
    parts.iter().flat_map(|part| {
        (0..part.length()).map(|offset| if part.reverse { part.end - offset } else { part.start + offset })
    })
}

/// Reads one or more exceptions such as `(pos:213..215,aa:Sec)`.
pub(super) fn read_exceptions(text: &str, parts: &[Part]) -> Vec<(usize, u8)> {
    let text: String = text.split_whitespace().collect();
    let read = |exception: &str| {
        let (place, name) = exception.split_once(",aa:")?;
        let codon = location::parse(place, Molecule { length: usize::MAX, is_linear: true })?.parts;
        let offset = offset_in(parts, positions(&codon).next()?)?;
        let name = name.split(')').next()?;
        let mut known = AMINO_ACID_NAMES.split_whitespace().filter_map(|pair| pair.split_once('='));
        let letter = known.find(|pair| pair.0.eq_ignore_ascii_case(name)).map(|pair| pair.1.as_bytes()[0]);
        Some((offset, letter.unwrap_or(UNKNOWN_AMINO_ACID)))
    };
    text.split("pos:").skip(1).filter_map(read).collect()
}

/// Returns the amino acid of a codon. If the third base is missing, the amino acid is known only if all four
/// possible codons agree.
pub(crate) fn amino_acid(code: &GeneticCode, codon: &[u8]) -> u8 {
    match *codon {
        [first @ 0..4, second @ 0..4, third @ 0..4] => {
            code.letter(usize::from(first << 4 | second << 2 | third))
        }
        [first @ 0..4, second @ 0..4, ..] => {
            let letters = [0, 1, 2, 3].map(|third| amino_acid(code, &[first, second, third]));
            if letters == [letters[0]; 4] { letters[0] } else { UNKNOWN_AMINO_ACID }
        }
        _ => UNKNOWN_AMINO_ACID,
    }
}

impl Coding {
    /// Returns the code that the file states, or else `usual`.
    pub fn code_or(&self, usual: GeneticCode) -> GeneticCode {
        self.code.and_then(|number| GeneticCode::numbered(number).ok()).unwrap_or(usual)
    }

    /// Returns one letter for each codon of `letters`, including the stop.
    pub fn translate(&self, letters: &[u8], code: &GeneticCode) -> Vec<u8> {
        let framed = letters.get(self.phase..).unwrap_or_default();
        let mut protein: Vec<_> = framed.chunks(3).map(|codon| amino_acid(code, codon)).collect();
        if self.has_start && self.is_start(framed, code) {
            protein[0] = b'M';
        }
        for &(offset, letter) in &self.exceptions {
            if let Some(residue) = offset.checked_sub(self.phase).and_then(|at| protein.get_mut(at / 3)) {
                *residue = letter;
            }
        }
        if !framed.len().is_multiple_of(3) && protein.last() == Some(&UNKNOWN_AMINO_ACID) {
            protein.pop();
        }
        protein
    }

    /// Returns whether `letters` begin with a start codon. GTG and TTG count under every code, because
    /// bacteria and phages use both, and their GFF files often state no code.
    pub fn is_start(&self, letters: &[u8], code: &GeneticCode) -> bool {
        let [first @ 0..4, second @ 0..4, third @ 0..4, ..] = *letters else { return false };
        let codon = usize::from(first << 4 | second << 2 | third);
        code.is_start(codon) || codon == GTG || codon == TTG
    }
}

/// Returns a protein as databases write it: without the stop at its end.
pub(crate) fn without_stop(protein: &[u8]) -> &[u8] {
    protein.strip_suffix(&[STOP]).unwrap_or(protein)
}

impl Sequence {
    /// Returns the bases of `parts` from their 5' end, with [`NO_BASE`] for an N and for what is outside a
    /// region.
    pub(crate) fn letters_of(&self, record: usize, parts: &[Part]) -> Vec<u8> {
        let mut all = Vec::new();
        for part in parts {
            let mut letters = vec![NO_BASE; part.length()];
            for index in self.bases_at(record, part.start, part.end) {
                let base = self.bases[index];
                letters[self.place(index).position - part.start] =
                    if part.reverse { complement(base) } else { base };
            }
            if part.reverse {
                letters.reverse();
            }
            all.append(&mut letters);
        }
        all
    }
}
