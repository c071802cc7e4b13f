//! Aligns the bases between two exact matches, or after the last one, with Gotoh's algorithm in a band.

use crate::analysis::concatenated::NO_BASE;
use std::ops::Range;

const MATCH: i32 = 2;
const MISMATCH: i32 = -4;
const GAP_OPEN: i32 = -8;
const GAP_EXTEND: i32 = -2;
/// An alignment is given up when it has fallen this far below its best.
const MOST_FALL: i32 = 120;
/// The bonus for reaching the end of a record. Without it, a difference close to the end would be left
/// outside the alignment.
const END_BONUS: i32 = 10;
/// Unrelated bases seldom reach this score.
const SURE_SCORE: i32 = 8;

/// How far an alignment may stray from its first diagonal, and how long it may be.
const REACH: usize = 56;
const BAND: usize = 2 * REACH + 1;
pub const LONGEST: usize = 200_000;

const DEAD: i32 = i32::MIN / 2;

/// How a cell was reached, and whether the gaps that end in it were open before.
const PAIR: u8 = 0;
const INSERTION: u8 = 1;
const DELETION: u8 = 2;
const LONGER_INSERTION: u8 = 4;
const LONGER_DELETION: u8 = 8;

/// An edit replaces some symbols of the source by some symbols of the query. Either range may be empty.
#[derive(Debug, Clone, PartialEq)]
pub struct Edit {
    pub query: Range<usize>,
    pub source: Range<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Both sequences are aligned to their ends.
    Whole,
    /// The alignment stops where its score is best. The flags say whether the query and the source end where
    /// their records end.
    Best([bool; 2]),
}

impl Goal {
    fn is_at_end(self, cell: (usize, usize), lengths: (usize, usize)) -> bool {
        matches!(self, Self::Best(ends) if (ends[0] && cell.0 == lengths.0) || (ends[1] && cell.1 == lengths.1))
    }
}

pub struct Alignment {
    pub edits: Vec<Edit>,
    /// The number of symbols that it covers in the query and in the source.
    pub lengths: (usize, usize),
    /// It ends at the end of a record, or scores too well for chance.
    pub is_sure: bool,
}

/// N is neither a match nor a difference.
fn pair_score(query: u8, source: u8) -> i32 {
    if query.max(source) >= NO_BASE {
        0
    } else if query == source {
        MATCH
    } else {
        MISMATCH
    }
}

/// Aligns `query` with `source` from their starts. With [`Goal::Whole`], it returns `None` if they differ too
/// much.
pub fn align(query: &[u8], source: &[u8], goal: Goal) -> Option<Alignment> {
    let mut moves: Vec<[u8; BAND]> = Vec::new();
    let mut scores = [DEAD; BAND + 1];
    let mut insertions = [DEAD; BAND + 1];
    let mut peak = 0;
    let mut best = (0, (0, 0));
    for row in 0..=query.len() {
        let mut row_moves = [PAIR; BAND];
        let mut left = DEAD;
        let mut deletion = DEAD;
        let mut row_peak = DEAD;
        for column in row.saturating_sub(REACH)..=source.len().min(row + REACH) {
            let slot = column + REACH - row;
            let gap = |opened: i32, longer: i32, flag: u8| match opened + GAP_OPEN {
                opened if opened > longer => (opened + GAP_EXTEND, 0),
                _ => (longer + GAP_EXTEND, flag),
            };
            let (inserted, insertion_flag) = gap(scores[slot + 1], insertions[slot + 1], LONGER_INSERTION);
            let (deleted, deletion_flag) = gap(left, deletion, LONGER_DELETION);
            let paired = match (row, column) {
                (0, 0) => 0,
                (0, _) | (_, 0) => DEAD,
                _ => scores[slot] + pair_score(query[row - 1], source[column - 1]),
            };
            // A pair wins a tie, which moves gaps towards the start.
            let score = paired.max(inserted).max(deleted);
            let step = if score == paired {
                PAIR
            } else if score == inserted {
                INSERTION
            } else {
                DELETION
            };
            row_moves[slot] = step | insertion_flag | deletion_flag;
            (scores[slot], insertions[slot], left, deletion) = (score, inserted, score, deleted);
            row_peak = row_peak.max(score);
            if goal != Goal::Whole {
                let is_at_end = goal.is_at_end((row, column), (query.len(), source.len()));
                let worth = score + if is_at_end { END_BONUS } else { 0 };
                if worth > best.0 {
                    best = (worth, (row, column));
                }
            }
        }
        peak = peak.max(row_peak);
        if row_peak < peak - MOST_FALL {
            break;
        }
        moves.push(row_moves);
    }
    let lengths = if goal == Goal::Whole { (query.len(), source.len()) } else { best.1 };
    let is_sure = best.0 >= SURE_SCORE || goal.is_at_end(lengths, (query.len(), source.len()));
    (lengths.0 < moves.len() && lengths.0.abs_diff(lengths.1) <= REACH).then(|| Alignment {
        edits: trace_back(&moves, query, source, lengths),
        lengths,
        is_sure,
    })
}

fn trace_back(moves: &[[u8; BAND]], query: &[u8], source: &[u8], lengths: (usize, usize)) -> Vec<Edit> {
    let (mut row, mut column) = lengths;
    let mut edits = Vec::new();
    let move_at = |row: usize, column: usize| moves[row][column + REACH - row];
    while row + column > 0 {
        let query_end = row;
        let source_end = column;
        let step = move_at(row, column) & (INSERTION | DELETION);
        let mut goes_on = true;
        while goes_on {
            let longer = [0, LONGER_INSERTION, LONGER_DELETION][usize::from(step)];
            goes_on = move_at(row, column) & longer != 0;
            (row, column) = (row - usize::from(step != DELETION), column - usize::from(step != INSERTION));
        }
        if step != PAIR || query[row] != source[column] {
            edits.push(Edit { query: row..query_end, source: column..source_end });
        }
    }
    edits.reverse();
    edits
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::dna;

    fn edits(query: &str, source: &str) -> Vec<(Range<usize>, Range<usize>)> {
        let edits = align(&dna(query), &dna(source), Goal::Whole).unwrap().edits;
        edits.into_iter().map(|edit| (edit.query, edit.source)).collect()
    }

    #[test]
    fn a_gap_is_whole_and_as_early_as_it_can_be() {
        assert_eq!(edits("GCAAAATC", "GCAATC"), [(2..4, 2..2)]);
        assert_eq!(edits("GCAATCGGT", "GCAAAATCGAT"), [(2..2, 2..4), (7..8, 9..10)]);
        assert_eq!(edits("", "GC"), [(0..0, 0..2)]);
    }
}
