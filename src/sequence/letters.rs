//! Telling DNA from protein, and both from prose, by their letters.

use super::Alphabet;
use super::outline::Outline;
use super::text::{Line, filled_lines, lines, to_text};
use crate::Result;
use crate::error::excerpt;
use std::iter::once;

/// A peptide may consist of the letters A, C, G and T by chance, but not for this many letters.
const SURELY_DNA: usize = 16;
/// A degenerate primer may be mostly ambiguity codes, but is shorter than this.
const LONGEST_DEGENERATE: usize = 40;
/// A record of ambiguity codes that is shorter than this is not read as a protein.
const SHORTEST_PEPTIDE: usize = 8;
/// Setting this bit turns an ASCII letter into lower case.
const LOWER_CASE_BIT: u8 = 0x20;
/// The letters of amino acids that are not IUPAC codes for bases. I is left out, because it also stands for
/// inosine.
const ONLY_IN_PROTEIN: &[u8] = b"EFLPQ";

/// Whether `part` is more than one in `count` of `whole`.
pub(super) fn is_over_one_in(count: usize, part: usize, whole: usize) -> bool {
    part > whole / count
}

/// Returns whether `part` is all of `whole`, except for at most one in `count`.
pub(super) fn is_all_but_one_in(count: usize, part: usize, whole: usize) -> bool {
    part >= whole - whole / count
}

/// Returns whether a byte is A, C, G, T, U or N, in either case. It uses comparisons instead of a table,
/// because the compiler can vectorise them.
#[inline]
pub(super) fn is_nucleotide(byte: u8) -> bool {
    let lower = byte | LOWER_CASE_BIT;
    (lower == b'a') | (lower == b'c') | (lower == b'g') | (lower == b't') | (lower == b'u') | (lower == b'n')
}

/// Returns whether a byte is an IUPAC code for two or three bases.
#[inline]
pub(super) fn is_ambiguity_code(byte: u8) -> bool {
    b"rykmswbdhv".iter().fold(false, |is_one, &code| is_one | (byte | LOWER_CASE_BIT == code))
}

#[inline]
pub(super) fn count(bytes: &[u8], is_counted: impl Fn(u8) -> bool) -> usize {
    /// A block is short enough for its count to fit in a byte.
    const BLOCK: usize = 128;
    let in_block = |block: &[u8]| block.iter().fold(0u8, |sum, &byte| sum + u8::from(is_counted(byte)));
    bytes.chunks(BLOCK).map(|block| usize::from(in_block(block))).sum()
}

pub(super) fn count_letters(bytes: &[u8]) -> usize {
    count(bytes, |byte| byte.is_ascii_alphabetic())
}

/// Counts the symbols that take a position: letters, gaps and question marks.
pub(super) fn count_positions(bytes: &[u8]) -> usize {
    count_letters(bytes) + count(bytes, |byte| b"-.~*?".contains(&byte))
}

pub(super) fn count_nucleotides(bytes: &[u8]) -> usize {
    count(bytes, is_nucleotide)
}

/// Whether a line is nucleotides and the dashes of an alignment, and nothing else.
pub(super) fn is_gapped_dna(line: &[u8]) -> bool {
    count(line, |byte| is_nucleotide(byte) | (byte == b'-')) == line.len()
}

/// Whether a line is nucleotides with a few ambiguity codes, and too long to be a word.
pub(super) fn is_long_dna(line: &[u8]) -> bool {
    let nucleotides = count_nucleotides(line);
    line.len() >= SURELY_DNA
        && is_all_but_one_in(4, nucleotides, line.len())
        && nucleotides + count(line, is_ambiguity_code) == line.len()
}

/// Returns whether a line is certainly sequence. That is one long run of any letters, or nucleotides in runs
/// that are longer than the words of "a cat and a tag".
pub(super) fn is_plainly_sequence(line: &[u8]) -> bool {
    const LETTERS_PER_WORD: usize = 5;
    const LONGER_THAN_WORDS: usize = 30;
    let letters = count_letters(line);
    let words = line.split(u8::is_ascii_whitespace).filter(|word| count_letters(word) > 0).count();
    (letters > LETTERS_PER_WORD * words && is_all_but_one_in(10, count_nucleotides(line), letters))
        || (letters == line.len() && letters >= LONGER_THAN_WORDS)
}

/// How often each byte occurs, in either case.
pub(super) struct Letters([usize; 256]);

impl Letters {
    pub fn count<'a>(spans: impl Iterator<Item = &'a [u8]>) -> Self {
        let mut counts = [0; 256];
        spans.flatten().for_each(|byte| counts[usize::from(byte.to_ascii_uppercase())] += 1);
        Self(counts)
    }

    fn of(&self, bytes: &[u8]) -> usize {
        bytes.iter().map(|&byte| self.0[usize::from(byte)]).sum()
    }

    fn all(&self) -> usize {
        self.0[usize::from(b'A')..=usize::from(b'Z')].iter().sum()
    }

    fn spell_prose(&self) -> bool {
        let letters = self.all();
        // A protein is written without spaces, or in numbered blocks of ten. Words are shorter, and often
        // contain O and U.
        let has_words = self.of(b"0123456789") == 0 && is_over_one_in(8, self.of(b" "), letters);
        has_words || is_over_one_in(50, self.of(b"JOUBZ,;:!\"'()<>"), letters)
    }

    pub fn spell_protein(&self) -> bool {
        let letters = self.all();
        is_over_one_in(100, self.of(ONLY_IN_PROTEIN) + self.of(b"I"), letters)
            && !is_all_but_one_in(4, self.of(b"ACGTUN"), letters)
            && !self.spell_prose()
    }
}

/// The alphabet that a record's letters suggest.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Dna,
    Protein,
    /// Only letters that DNA may have, but mostly ambiguity codes.
    Degenerate {
        letters: usize,
        may_be_protein: bool,
    },
    /// The letters fit either alphabet, so the other records decide.
    Open,
}

fn judge<'a>(pieces: impl Iterator<Item = &'a [u8]> + Clone) -> Verdict {
    let letters: usize = pieces.clone().map(count_letters).sum();
    let nucleotides: usize = pieces.clone().map(count_nucleotides).sum();
    if is_all_but_one_in(4, nucleotides, letters) {
        let is_sure = letters >= SURELY_DNA && is_all_but_one_in(20, nucleotides, letters);
        return if is_sure { Verdict::Dna } else { Verdict::Open };
    }
    let found = Letters::count(pieces.clone());
    if is_over_one_in(100, found.of(ONLY_IN_PROTEIN), letters) {
        // If a protein contains a line of text, it must still count as a protein, so that the error names
        // that line.
        let is_protein = |line: Line| {
            is_plainly_sequence(line.content) && Letters::count(once(line.content)).spell_protein()
        };
        let has_protein = !found.spell_prose() || pieces.flat_map(lines).any(is_protein);
        return if has_protein { Verdict::Protein } else { Verdict::Open };
    }
    if 2 * (nucleotides + found.of(b"X")) >= letters || found.of(b"JOZ") > 0 {
        return Verdict::Open;
    }
    let may_be_protein = !found.spell_prose() && (letters >= SHORTEST_PEPTIDE || found.of(b"I") > 0);
    Verdict::Degenerate { letters, may_be_protein }
}

/// Decides on one alphabet for all records. If a record states its alphabet, we believe it.
pub(super) fn detect_alphabet(text: &[u8], outline: &mut Outline) -> Result<Alphabet> {
    let Outline { records, warnings, .. } = outline;
    let verdicts: Vec<_> = records
        .iter()
        .map(|record| match (record.alphabet, judge(record.pieces(text))) {
            (Some(Alphabet::Protein), _) => Verdict::Protein,
            (Some(Alphabet::Dna), Verdict::Degenerate { .. } | Verdict::Open) => Verdict::Dna,
            (_, verdict) => verdict,
        })
        .collect();
    let first_line = |index: usize| {
        let span = records[index].spans.first().cloned().unwrap_or_default();
        let line = filled_lines(&text[..span.end], span.start).next();
        line.map_or((span.start, &[][..]), |line| (line.start, line.content))
    };
    let refusal = |index: usize, cause: &str| {
        let (offset, line) = first_line(index);
        records[index].error(text, offset, format!("\"{}\" {cause}", excerpt(&to_text(line))))
    };
    let all = |verdict| verdicts.iter().filter(|&&other| other == verdict).count();
    let first = |verdict| verdicts.iter().position(|&other| other == verdict).unwrap_or(0);
    let dna = all(Verdict::Dna);
    let proteins = all(Verdict::Protein);
    if dna > 0 && proteins > dna {
        let cause = "looks like DNA, but most records here are protein. Put each kind in a file of its own.";
        return Err(refusal(first(Verdict::Dna), cause));
    }
    if dna > 0 && proteins > 0 {
        let cause = "looks like protein, but other records here are DNA. Put each kind in a file of its own.";
        return Err(refusal(first(Verdict::Protein), cause));
    }
    // A real protein may have many B and Z, and then looks like prose by itself. So all records are counted
    // together.
    let is_open_protein = || {
        let all = Letters::count(records.iter().flat_map(|record| record.pieces(text)));
        all.of(ONLY_IN_PROTEIN) > 0 && all.spell_protein()
    };
    if proteins > 0 || (dna == 0 && is_open_protein()) {
        for index in (0..records.len()).filter(|&index| verdicts[index] == Verdict::Open) {
            let (offset, line) = first_line(index);
            if line.len() >= SHORTEST_PEPTIDE && count_nucleotides(line) == line.len() {
                warnings.add(offset, line, "could be DNA, but was read as protein, like the other records.");
            }
        }
        return Ok(Alphabet::Protein);
    }
    let is_peptide = |verdict: &Verdict| matches!(verdict, Verdict::Degenerate { may_be_protein: true, .. });
    if dna == 0 && 2 * verdicts.iter().filter(|verdict| is_peptide(verdict)).count() > verdicts.len() {
        warnings
            .general
            .push("As DNA this would be mostly ambiguity codes, so it was read as protein.".into());
        return Ok(Alphabet::Protein);
    }
    for (index, verdict) in verdicts.iter().enumerate() {
        if let &Verdict::Degenerate { letters, .. } = verdict {
            if letters > LONGEST_DEGENERATE {
                let cause = "is mostly ambiguity codes, so it is not DNA. A protein needs a file of its own.";
                return Err(refusal(index, cause));
            }
            let (offset, line) = first_line(index);
            warnings.add(offset, line, "is mostly ambiguity codes, and may not be DNA.");
        }
    }
    Ok(Alphabet::Dna)
}
