//! The best local alignment of two proteins, in a band (Smith and Waterman 1981; Gotoh 1982).

use crate::sequence::genetic_code::BLOSUM62;
use crate::trace::Indel;
use std::ops::Range;

/// A gap of k amino acids costs 11 + k, as is usual with BLOSUM62.
const GAP_OPEN: i32 = 11;
const GAP_EXTENSION: i32 = 1;

/// The score of an impossible alignment. Penalties can be subtracted from it without overflow.
const IMPOSSIBLE: i32 = i32::MIN / 2;

#[derive(Debug, PartialEq)]
pub(crate) struct ProteinAlignment {
    /// The score, in half bits.
    pub score: i32,
    pub query: Range<usize>,
    pub subject_start: usize,
    /// The gaps, in amino acids from the start of `query`.
    pub gaps: Vec<Indel>,
}

/// The best scores of the alignments that end at one cell with a pair, with an insertion and with a deletion.
#[derive(Clone, Copy)]
struct Cell {
    paired: i32,
    inserted: i32,
    deleted: i32,
}

impl Cell {
    fn best(self) -> i32 {
        self.paired.max(self.inserted).max(self.deleted)
    }
}

/// Aligns `query` to the longer `subject`. The difference in length is the width of the band, so amino acid i
/// of the query may pair with amino acids i to i + width of the subject. A `None` in the subject pairs with
/// nothing. Returns `None` if no pair has a positive score.
pub(crate) fn local_alignment(query: &[u8], subject: &[Option<u8>]) -> Option<ProteinAlignment> {
    // Row i + 1 and column d + 1 pair amino acid i of the query with i + d of the subject. This leaves an
    // empty border.
    let band = subject.len().checked_sub(query.len())? + 1;
    let width = band + 2;
    let mut cells = vec![
        Cell { paired: IMPOSSIBLE, inserted: IMPOSSIBLE, deleted: IMPOSSIBLE };
        (query.len() + 1) * width
    ];
    let mut best = 0;
    let mut end = None;
    for (row, &query_residue) in query.iter().enumerate() {
        for (diagonal, subject_residue) in subject[row..row + band].iter().enumerate() {
            let Some(subject_residue) = *subject_residue else { continue };
            let at = (row + 1) * width + diagonal + 1;
            let before = cells[at - width];
            let above = cells[at - width + 1];
            let left = cells[at - 1];
            cells[at] = Cell {
                paired: before.best().max(0)
                    + i32::from(BLOSUM62[usize::from(query_residue)][usize::from(subject_residue)]),
                inserted: above.inserted.max(above.paired - GAP_OPEN) - GAP_EXTENSION,
                deleted: left.deleted.max(left.paired - GAP_OPEN) - GAP_EXTENSION,
            };
            if cells[at].paired > best {
                (best, end) = (cells[at].paired, Some(at));
            }
        }
    }

    // The traceback goes from the best pair backwards. The length of a gap is not stored, so we look for the
    // length that explains its score.
    let mut at = end?;
    let mut gaps = Vec::new();
    let last_row = at / width;
    while cells[at - width].best() > 0 {
        at -= width;
        let cell = cells[at];
        if cell.paired == cell.best() {
            continue;
        }
        let is_insertion = cell.inserted == cell.best();
        let step = if is_insertion { width - 1 } else { 1 };
        let opens_at =
            |length: &i32| cells[at - *length as usize * step].paired - GAP_OPEN - length * GAP_EXTENSION;
        let length = (1..).find(|length| opens_at(length) == cell.best())?;
        at -= length as usize * step;
        gaps.push((at / width, if is_insertion { length } else { -length }));
    }
    let start = at / width - 1;
    Some(ProteinAlignment {
        score: best,
        query: start..last_row,
        subject_start: start + at % width - 1,
        gaps: gaps.iter().rev().map(|&(row, length)| Indel { at: (row - start) as u32, length }).collect(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sequence::Alphabet;

    fn aligned(query: &str, subject: &str) -> Option<ProteinAlignment> {
        let code = |letter: u8| Alphabet::Protein.codes()[usize::from(letter)];
        let subject: Vec<_> = subject.bytes().map(|letter| (letter != b'.').then(|| code(letter))).collect();
        local_alignment(&query.bytes().map(code).collect::<Vec<_>>(), &subject)
    }

    #[test]
    fn finds_the_ends_and_gaps_of_both_kinds() {
        let found =
            aligned("PPPWCHMYWCFGGGHWYCMWHYFCWMHWPP", "....DDWCHMYWCFHWYCMWDDHYFCWMHWDD....").unwrap();
        assert_eq!((found.query, found.subject_start), (3..28, 6));
        assert_eq!(found.gaps, [Indel { at: 8, length: 3 }, Indel { at: 17, length: -2 }]);
    }

    #[test]
    fn unlike_proteins_have_no_alignment() {
        assert_eq!(aligned("WWWW", "..PPPP.."), None);
    }
}
