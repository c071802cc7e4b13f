//! What one cell of a table holds: DNA, protein, a name, or nothing.

use crate::sequence::format::marks;
use crate::sequence::format::rows::{Row, rows, spaced_rows};
use crate::sequence::letters::{
    count, count_letters, count_nucleotides, is_all_but_one_in, is_ambiguity_code, is_nucleotide,
    is_over_one_in,
};
use crate::sequence::outline::RecordOutline;
use crate::sequence::text::{is_number, to_text};
use crate::sequence::warnings::Warnings;

/// A space stands for any blanks, or a colon, between a name and its sequence.
pub(super) const SEPARATORS: [u8; 5] = [b'\t', b',', b';', b'|', b' '];
/// A cell shorter than the first length is a sequence only if it is all nucleotides. One shorter than the
/// second is never a sequence.
pub(super) const SHORTEST_SEQUENCE: usize = 8;
const SHORTEST_NUCLEOTIDES: usize = 4;
/// Only this much of a cell is examined to decide what it holds.
const SNIFF_LENGTH: usize = 400;
/// What people and programs write in a cell that has no value.
const NO_VALUE: [&str; 12] = ["", "NA", "N/A", "#N/A", "n.a.", "NaN", "none", "null", "-", "--", "–", "."];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum CellKind {
    Dna,
    Protein,
    Other,
}

/// Returns what a cell holds, without considering a vendor's notation.
pub(super) fn classify_plain(cell: &[u8]) -> CellKind {
    let cell = &cell[..cell.len().min(SNIFF_LENGTH)];
    let mut bare = RecordOutline::default();
    if marks::add_sequence(cell, 0..cell.len(), &mut bare, &mut Warnings::default()).is_err() {
        return CellKind::Other;
    }
    let symbols: Vec<_> =
        bare.pieces(cell).flatten().copied().filter(|byte| !b"-.*?/\r\n".contains(byte)).collect();
    let letters = count_letters(&symbols);
    let nucleotides = count_nucleotides(&symbols);
    let capitals = count(&symbols, |byte| byte.is_ascii_uppercase());
    let spaces = count(&symbols, |byte| byte == b' ');
    let codes = count(&symbols, |byte| is_ambiguity_code(byte) || b"IX".contains(&byte));
    let unusual = count(&symbols, |byte| b"JOUBZ".contains(&byte.to_ascii_uppercase()));
    let is_one_case = capitals == letters || capitals == 0;
    if !is_all_but_one_in(20, letters + spaces, symbols.len()) {
        CellKind::Other
    } else if letters < SHORTEST_SEQUENCE {
        if letters >= SHORTEST_NUCLEOTIDES && nucleotides == letters && is_one_case {
            CellKind::Dna
        } else {
            CellKind::Other
        }
    } else if is_all_but_one_in(20, nucleotides + codes, letters)
        && 2 * nucleotides > letters
        && (capitals == letters || 4 * nucleotides > 3 * letters || letters >= 2 * SHORTEST_SEQUENCE)
    {
        CellKind::Dna
    } else if !is_over_one_in(10, spaces, letters)
        && (capitals == letters || letters >= 4 * SHORTEST_SEQUENCE)
        && !is_over_one_in(50, unusual, letters)
    {
        CellKind::Protein
    } else {
        CellKind::Other
    }
}

pub(super) fn classify(cell: &[u8]) -> CellKind {
    let inside = cell[..cell.len().min(SNIFF_LENGTH)].trim_ascii_end();
    let inside = inside.strip_suffix(b",").or(inside.strip_suffix(b";")).unwrap_or(inside);
    // If a cell contains a separator, the row was split at the wrong character.
    if is_empty(cell) || inside.iter().any(|byte| b"\t,;|".contains(byte)) {
        CellKind::Other
    } else if marks::is_vendor_notation(inside) {
        CellKind::Dna
    } else {
        classify_plain(cell)
    }
}

pub(super) fn is_empty(cell: &[u8]) -> bool {
    NO_VALUE.iter().any(|word| word.as_bytes().eq_ignore_ascii_case(cell))
}

/// Whether a cell was surely meant as DNA, even if it has something in it that cannot be read.
pub(super) fn is_mostly_nucleotides(cell: &[u8]) -> bool {
    let capitals = count(cell, |byte| is_nucleotide(byte) && byte.is_ascii_uppercase());
    let nucleotides = count_nucleotides(cell);
    let letters = count_letters(cell);
    (capitals >= 2 * SHORTEST_SEQUENCE - 1 && 2 * capitals >= letters)
        || (nucleotides > 0 && 10 * nucleotides >= 9 * letters)
}

/// Returns the rows of `text`. With blanks as the separator, `classify` tells where a row's sequence starts.
pub(super) fn rows_of(
    text: &[u8],
    separator: u8,
    classify: fn(&[u8]) -> CellKind,
) -> impl Iterator<Item = Row> {
    let starts_sequence = move |rest: &[u8]| {
        let word = rest.split(u8::is_ascii_whitespace).next().unwrap_or_default();
        let is_codon =
            word.len() == 3 && word.iter().all(|&byte| is_nucleotide(byte) && byte.is_ascii_uppercase());
        marks::opens_strand(rest) || classify(if is_codon { rest } else { word }) != CellKind::Other
    };
    let spaced = (separator == b' ').then(|| spaced_rows(text, starts_sequence));
    let separated = spaced.is_none().then(|| rows(text, separator));
    spaced.into_iter().flatten().chain(separated.into_iter().flatten())
}

pub(super) fn cell<'a>(text: &'a [u8], row: &Row, column: usize) -> &'a [u8] {
    row.cells.get(column).map_or(&[], |cell| &text[cell.clone()])
}

pub(super) fn words_of(cell: &[u8]) -> String {
    to_text(cell).replace("\"\"", "\"").replace(char::is_control, " ")
}

/// Returns whether the text before a sequence is a name, and not a position number or more of the sequence.
pub(super) fn is_name(before: &[u8], sequence: &[u8], kind: CellKind, is_tabbed: bool, rows: usize) -> bool {
    let has_capitals = |bytes: &[u8]| bytes.iter().any(u8::is_ascii_uppercase);
    let has_small = |bytes: &[u8]| bytes.iter().any(u8::is_ascii_lowercase);
    let is_alike = has_capitals(before) == has_capitals(sequence) && has_small(before) == has_small(sequence);
    let is_symbol = |&byte: &u8| {
        let is_rarer = is_ambiguity_code(byte) || (kind == CellKind::Protein && byte.is_ascii_alphabetic());
        is_nucleotide(byte) || (is_alike && is_rarer) || b"-.".contains(&byte)
    };
    // A short word such as RAT is a name if a long run of bases follows it. In a column of its own, even CAT
    // is.
    let is_long =
        sequence.split(u8::is_ascii_whitespace).next().is_some_and(|run| run.len() >= 2 * SHORTEST_SEQUENCE);
    let stands_apart = is_long
        && (1..SHORTEST_SEQUENCE).contains(&count_letters(before))
        && (is_tabbed || (rows > 1 && !is_alike) || count_nucleotides(before) < count_letters(before));
    let is_capitalised = has_capitals(before.get(..1).unwrap_or_default()) && has_small(before);
    is_capitalised
        || stands_apart
        || before.split(|&byte| byte == b' ').any(|word| !is_number(word) && !word.iter().all(is_symbol))
}
