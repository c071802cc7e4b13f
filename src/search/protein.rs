//! The best local alignment of two proteins, in a band (Smith and Waterman 1981; Gotoh 1982).

use crate::sequence::genetic_code::BLOSUM62;
use crate::trace::Indel;
use std::ops::Range;

/// A gap of k amino acids costs 11 + k, as is usual with BLOSUM62.
const OPENING: i32 = 11;
const EXTENDING: i32 = 1;

/// Penalties can be taken from it without overflow.
const IMPOSSIBLE: i32 = i32::MIN / 2;

#[derive(Debug, PartialEq)]
pub(crate) struct ProteinAlignment {
    /// In half bits.
    pub score: i32,
    pub ours: Range<usize>,
    pub their_start: usize,
    /// In amino acids, counted from the start of `ours`.
    pub gaps: Vec<Indel>,
}

/// The best scores of alignments that end at a cell: in a pair, in an insertion, in a deletion.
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

/// `theirs` is the longer, and its excess is the band: our amino acid i may pair with their i to
/// i + excess. `None` in it pairs with nothing. Gives `None` if no pair scores.
pub(crate) fn local_alignment(ours: &[u8], theirs: &[Option<u8>]) -> Option<ProteinAlignment> {
    // Row i + 1 and column d + 1 are for our i and their i + d, so that there is an empty border.
    let band = theirs.len().checked_sub(ours.len())? + 1;
    let width = band + 2;
    let mut cells = vec![
        Cell { paired: IMPOSSIBLE, inserted: IMPOSSIBLE, deleted: IMPOSSIBLE };
        (ours.len() + 1) * width
    ];
    let (mut best, mut end) = (0, None);
    for (row, &own) in ours.iter().enumerate() {
        for (diagonal, their) in theirs[row..row + band].iter().enumerate() {
            let Some(their) = *their else { continue };
            let at = (row + 1) * width + diagonal + 1;
            let (before, above, left) = (cells[at - width], cells[at - width + 1], cells[at - 1]);
            cells[at] = Cell {
                paired: before.best().max(0) + i32::from(BLOSUM62[usize::from(own)][usize::from(their)]),
                inserted: above.inserted.max(above.paired - OPENING) - EXTENDING,
                deleted: left.deleted.max(left.paired - OPENING) - EXTENDING,
            };
            if cells[at].paired > best {
                (best, end) = (cells[at].paired, Some(at));
            }
        }
    }

    // Back from the best pair, one pair at a time. A gap's length is the one that explains its score.
    let (mut at, mut gaps) = (end?, Vec::new());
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
            |length: &i32| cells[at - *length as usize * step].paired - OPENING - length * EXTENDING;
        let length = (1..).find(|length| opens_at(length) == cell.best())?;
        at -= length as usize * step;
        gaps.push((at / width, if is_insertion { length } else { -length }));
    }
    let start = at / width - 1;
    Some(ProteinAlignment {
        score: best,
        ours: start..last_row,
        their_start: start + at % width - 1,
        gaps: gaps.iter().rev().map(|&(row, length)| Indel { at: (row - start) as u32, length }).collect(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sequence::Alphabet;

    fn aligned(ours: &str, theirs: &str) -> Option<ProteinAlignment> {
        let code = |letter: u8| Alphabet::Protein.codes()[usize::from(letter)];
        let theirs: Vec<_> = theirs.bytes().map(|letter| (letter != b'.').then(|| code(letter))).collect();
        local_alignment(&ours.bytes().map(code).collect::<Vec<_>>(), &theirs)
    }

    #[test]
    fn finds_the_ends_and_gaps_of_both_kinds() {
        let found =
            aligned("PPPWCHMYWCFGGGHWYCMWHYFCWMHWPP", "....DDWCHMYWCFHWYCMWDDHYFCWMHWDD....").unwrap();
        assert_eq!((found.ours, found.their_start), (3..28, 6));
        assert_eq!(found.gaps, [Indel { at: 8, length: 3 }, Indel { at: 17, length: -2 }]);
    }

    #[test]
    fn unlike_proteins_have_no_alignment() {
        assert_eq!(aligned("WWWW", "..PPPP.."), None);
    }
}
