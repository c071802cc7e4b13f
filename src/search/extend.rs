//! Gapped extension of a hit in both directions.
//!
//! Exact runs are crossed a word at a time. Between them, dynamic programming with affine gaps
//! follows only the cells within [`Scores::drop`] of the best one.

use super::{Repeat, Run, Scores, Strands};

/// The diagonals, and the rows, that one round of dynamic programming may use.
const BAND: usize = 64;
const ROWS: usize = 256;
const MIDDLE: usize = BAND / 2;

/// A best cell with this many matches ahead is taken to be on the best path, which ends the round.
const ANCHOR: usize = 10;

/// How far, in matches, an extension may fall before it has scored that much.
const FIRST_DROP: i32 = 8;

/// How many bases of an exact run are compared in the time of a row.
const BASES_PER_ROW: u64 = 16;

/// The score of a cell that is not followed. Penalties can be taken from it without overflow.
const DEAD: i32 = i32::MIN / 2;

/// How a cell was reached, and whether the gaps that end in it were open before.
const MATCH: u8 = 0;
const MISMATCH: u8 = 1;
const INSERTION: u8 = 2;
const DELETION: u8 = 3;
const HOW_REACHED: u8 = 3;
const LONGER_INSERTION: u8 = 4;
const LONGER_DELETION: u8 = 8;

/// `row` bases of the repeat against `row + diagonal - MIDDLE` of its source.
#[derive(Clone, Copy)]
struct Cell {
    row: usize,
    diagonal: usize,
    score: i32,
}

pub(super) struct Extender<'a> {
    strands: &'a Strands,
    scores: Scores,
    /// No repeat starts before this.
    floor: usize,
    moves: Vec<[u8; BAND]>,
    /// The matches on a round's best path, last first.
    path: Vec<Run>,
    /// The score of the repeat so far.
    score: i32,
    /// The work so far, in rows.
    pub work: u64,
}

impl<'a> Extender<'a> {
    pub fn new(strands: &'a Strands, scores: Scores, floor: usize) -> Self {
        Self { strands, scores, floor, moves: vec![[0; BAND]; ROWS + 1], path: Vec::new(), score: 0, work: 0 }
    }

    /// The best repeat through `at` and `source`, whose bases are equal.
    pub fn extend(&mut self, at: usize, source: usize) -> Repeat {
        let strands = self.strands;
        let opposite = |place| strands.opposite(place, 0);
        let mut repeat = Repeat::default();
        self.score = 0;
        // Leftwards is rightwards on the other strand, and what that finds is then turned round.
        self.rightwards(&mut repeat, opposite(at), opposite(source), opposite(self.floor));
        repeat.runs.reverse();
        for run in &mut repeat.runs {
            *run = Run::new(opposite(run.end()), opposite(run.source_end()), run.len());
        }
        self.rightwards(&mut repeat, at, source, strands.len());
        repeat
    }

    /// Adds runs to `repeat` from `at` and `source` on, up to `end` at most.
    fn rightwards(&mut self, repeat: &mut Repeat, mut at: usize, mut source: usize, end: usize) {
        let length = self.strands.len();
        let strand_end = if source < length { length } else { 2 * length };
        let mut goes_on = true;
        loop {
            let run =
                Run::new(at, source, self.strands.common(at, source, (end - at).min(strand_end - source)));
            repeat.push(run);
            self.score += self.scores.reward(run);
            self.work += 1 + run.len() as u64 / BASES_PER_ROW;
            if !goes_on {
                return;
            }
            let best;
            (best, goes_on) = self.fill(run.end()..end, run.source_end()..strand_end);
            if best.row == 0 {
                return;
            }
            self.score += best.score;
            self.trace_back(best, run.end(), run.source_end());
            self.path.iter().rev().for_each(|&matched| repeat.push(matched));
            (at, source) = (repeat.end(), repeat.last().source_end());
        }
    }

    /// One round. Gives the best cell, and whether a better one may lie beyond the round.
    fn fill(&mut self, bases: std::ops::Range<usize>, sources: std::ops::Range<usize>) -> (Cell, bool) {
        let (strands, mut scores) = (self.strands, self.scores);
        // Most hits are chance, and soon given up: a repeat may risk only what it has scored.
        scores.drop = scores.drop.min(self.score.max(FIRST_DROP * scores.matched));
        let (first_gap, next_gap) = (scores.gap_open + scores.gap_extension, scores.gap_extension);
        let (mut totals, mut insertions) = ([DEAD; BAND + 1], [DEAD; BAND + 1]);
        let mut best = Cell { row: 0, diagonal: MIDDLE, score: 0 };
        let widest_gap = ((scores.drop - scores.gap_open) / next_gap).clamp(0, MIDDLE as i32 - 1);
        let (mut low, mut high) = (MIDDLE, MIDDLE + widest_gap as usize);
        totals[MIDDLE] = 0;
        for gap in 1..=widest_gap {
            totals[MIDDLE + gap as usize] = -scores.gap_open - gap * next_gap;
        }
        for (row, at) in (1..=ROWS).zip(bases.clone()) {
            self.work += 1;
            let (base, index, moves) = (strands.base(at), strands.index(at), &mut self.moves[row]);
            let (mut left, mut deletion, alive) = (DEAD, DEAD, best.score - scores.drop);
            let diagonals = low.saturating_sub(1)..BAND.min(high + 2);
            (low, high) = (BAND, 0);
            for diagonal in diagonals {
                let source = (sources.start + row + diagonal).wrapping_sub(MIDDLE + 1);
                let (mut total, mut how) = if !sources.contains(&source) || strands.index(source) >= index {
                    (DEAD, MISMATCH)
                } else if strands.base(source) == base {
                    (totals[diagonal] + scores.matched, MATCH)
                } else {
                    (totals[diagonal] - scores.mismatch, MISMATCH)
                };
                let inserted = (totals[diagonal + 1] - first_gap, insertions[diagonal + 1] - next_gap);
                let deleted = (left - first_gap, deletion - next_gap);
                let insertion = inserted.0.max(inserted.1);
                deletion = deleted.0.max(deleted.1);
                (total, how) = if insertion > total { (insertion, INSERTION) } else { (total, how) };
                (total, how) = if deletion > total { (deletion, DELETION) } else { (total, how) };
                moves[diagonal] = how
                    | (LONGER_INSERTION * u8::from(inserted.1 > inserted.0))
                    | (LONGER_DELETION * u8::from(deleted.1 > deleted.0));
                left = if total < alive { DEAD } else { total };
                (totals[diagonal], insertions[diagonal]) =
                    (left, if total < alive { DEAD } else { insertion });
                (low, high) = if total < alive { (low, high) } else { (low.min(diagonal), diagonal) };
                if total > best.score {
                    best = Cell { row, diagonal, score: total };
                }
            }
            if low > high {
                return (best, false);
            }
            let next_source = (sources.start + row + best.diagonal).wrapping_sub(MIDDLE);
            if best.row == row
                && strands.common(at + 1, next_source, ANCHOR.min(bases.end - at - 1)) == ANCHOR
            {
                return (best, true);
            }
        }
        (best, bases.len() > ROWS)
    }

    /// Fills `path` from the round that started at `at` and `source`.
    fn trace_back(&mut self, Cell { mut row, mut diagonal, .. }: Cell, at: usize, source: usize) {
        self.path.clear();
        let mut open_gap = None;
        while row > 0 {
            let moves = self.moves[row][diagonal];
            match open_gap.unwrap_or(moves & HOW_REACHED) {
                INSERTION => {
                    open_gap = (moves & LONGER_INSERTION != 0).then_some(INSERTION);
                    (row, diagonal) = (row - 1, diagonal + 1);
                }
                DELETION => {
                    open_gap = (moves & LONGER_DELETION != 0).then_some(DELETION);
                    diagonal -= 1;
                }
                how => {
                    row -= 1;
                    if how == MATCH {
                        self.path.push(Run::new(at + row, source + row + diagonal - MIDDLE, 1));
                    }
                }
            }
        }
    }
}
