//! One round of a gapped extension: banded dynamic programming with affine gaps (Gotoh 1982).
//!
//! Only the cells within [`Scores::drop`] of the best score are followed. This is the X-drop rule of Zhang,
//! Berman and Miller (1998). A cell's score is therefore stored as its height above that limit. A height fits
//! in a byte, so sixteen cells are computed with one vector instruction.

use super::{Run, Scores, Strands, mirror};
use std::ops::Range;
use wide::u8x16;

/// The number of diagonals and of rows in one round.
const BAND: usize = 64;
const ROWS: usize = 256;
const MIDDLE: usize = BAND / 2;
const LANES: usize = 16;
/// The band is padded, because a vector may start at the last diagonal and its neighbours are read too.
const PADDED_BAND: usize = BAND + 2 * LANES;

/// If this many matches follow the best cell, we assume that the cell is on the best path, and end the round.
const ANCHOR: usize = 10;

/// The height of the lowest cell that is followed. A lower cell is set to 0, from where one match cannot
/// bring it back.
const LEAST_HEIGHT: u8 = 16;

// These flags say how a cell was reached. If neither gap flag is set, it was reached along its diagonal.
const MATCH: u8 = 1;
const INSERTION: u8 = 2;
const DELETION: u8 = 4;
/// The insertion that ends in this cell extends an insertion in the cell before.
const LONGER_INSERTION: u8 = 8;
/// A deletion in the next cell extends a deletion in this cell.
const OPEN_DELETION: u8 = 16;

const LANE_NUMBERS: [u8; LANES] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// A cell aligns `row` bases of the repeat with `row + diagonal - MIDDLE` bases of its source.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub row: usize,
    diagonal: usize,
    pub score: i32,
}

/// What a round has found.
pub(super) struct Round {
    pub best: Cell,
    /// Whether a better cell may lie beyond this round.
    pub goes_on: bool,
    pub rows: usize,
}

pub(super) struct Band {
    moves: Box<[[u8; PADDED_BAND]; ROWS + 1]>,
    /// The source's bases, from `MIDDLE` before the round's start. They are unpacked as they are needed.
    sources: [u8; ROWS + 2 * PADDED_BAND],
}

#[inline(always)]
fn load(bytes: &[u8], start: usize) -> u8x16 {
    let mut lanes = [0; LANES];
    lanes.copy_from_slice(&bytes[start..start + LANES]);
    u8x16::from_array(lanes)
}

#[inline(always)]
fn store(bytes: &mut [u8], start: usize, lanes: u8x16) {
    bytes[start..start + LANES].copy_from_slice(lanes.as_array());
}

/// Moves every lane `BY` diagonals up, and fills the lowest with 0.
#[inline(always)]
fn shifted<const BY: usize>(lanes: u8x16) -> u8x16 {
    let lanes = lanes.to_array();
    u8x16::from_array(std::array::from_fn(|lane| if lane < BY { 0 } else { lanes[lane - BY] }))
}

/// Returns `flag` in the lanes where `one` is greater than `other`, and 0 in the rest.
#[inline(always)]
fn flag_if_greater(one: u8x16, other: u8x16, flag: u8) -> u8x16 {
    !one.max(other).simd_eq(other) & u8x16::splat(flag)
}

/// Returns a mask of the lanes whose diagonal is below `end`. The vector starts at the diagonal `first`.
#[inline(always)]
fn lanes_below(end: usize, first: usize) -> u8x16 {
    let count = u8x16::splat(end.saturating_sub(first).min(LANES) as u8);
    !count.saturating_sub(u8x16::from_array(LANE_NUMBERS)).simd_eq(u8x16::ZERO)
}

/// Returns the places among `sources` that lie earlier in the text than `at` does.
#[inline(always)]
fn earlier_sources(strands: &Strands, at: usize, sources: &Range<usize>) -> Range<usize> {
    let index = strands.index(at);
    if sources.end <= strands.len() { 0..index } else { mirror(index, strands.len()) + 1..sources.end }
}

impl Band {
    pub fn new() -> Self {
        Self { moves: Box::new([[0; PADDED_BAND]; ROWS + 1]), sources: [0; _] }
    }

    /// Aligns the start of `bases` to the start of `sources`, which lie on one strand.
    pub fn fill(
        &mut self,
        strands: &Strands,
        scores: Scores,
        bases: Range<usize>,
        sources: Range<usize>,
    ) -> Round {
        let splat = |number: i32| u8x16::splat(number as u8);
        let first_gap = scores.gap_open + scores.gap_extension;
        let next_gap = scores.gap_extension;
        let longer_gaps = u8x16::from_array(LANE_NUMBERS.map(|lane| lane * next_gap as u8));
        let best_height = i32::from(LEAST_HEIGHT) + scores.drop;
        debug_assert!(
            best_height + scores.matched <= u8::MAX.into() && 2 * scores.matched < LEAST_HEIGHT.into()
        );

        let mut totals = [0; PADDED_BAND];
        let mut insertions = [0; PADDED_BAND];
        let widest_gap = ((scores.drop - scores.gap_open) / next_gap).clamp(0, MIDDLE as i32 - 1);
        totals[MIDDLE] = best_height as u8;
        for gap in 1..=widest_gap {
            totals[MIDDLE + gap as usize] = (best_height - scores.gap_open - gap * next_gap) as u8;
        }
        let mut followed = MIDDLE..MIDDLE + widest_gap as usize + 1;
        let mut best = Cell { row: 0, diagonal: MIDDLE, score: 0 };
        // Heights are measured from the best score. So when that score rises in one row, all heights fall by
        // the same amount in the next.
        let mut rise = 0;
        let mut unpacked = 0;
        for (row, at) in (1..=ROWS).zip(bases.clone()) {
            let diagonals = followed.start.saturating_sub(1)..BAND.min(followed.end + 1);
            while unpacked < row + diagonals.end {
                strands.unpack(sources.start + unpacked, MIDDLE, &mut self.sources[unpacked..]);
                unpacked += Strands::UNPACKED;
            }
            let earlier = earlier_sources(strands, at, &sources);
            let diagonal_of = |source: usize| (source + MIDDLE + 1).saturating_sub(sources.start + row);
            let allowed = diagonal_of(earlier.start)..diagonal_of(earlier.end);
            let base = u8x16::splat(strands.base(at));
            let mut entering_deletion = 0;
            let mut alive = 0u64;
            let mut improved = 0u64;
            for first in diagonals.clone().step_by(LANES) {
                let is_match = load(&self.sources, row - 1 + first).simd_eq(base);
                let rewarded = load(&totals, first) + (is_match & splat(scores.matched + scores.mismatch));
                let mut straight = rewarded.saturating_sub(splat(scores.mismatch + rise));
                if allowed.start > diagonals.start || allowed.end < diagonals.end {
                    straight &= lanes_below(allowed.end, first) & !lanes_below(allowed.start, first);
                }
                let opened = load(&totals, first + 1).saturating_sub(splat(first_gap + rise));
                let extended = load(&insertions, first + 1).saturating_sub(splat(next_gap + rise));
                let insertion = opened.max(extended);
                let undeleted = straight.max(insertion);

                // A deletion may start at any lower diagonal. Each step doubles the distance that is covered.
                let mut deletion = shifted::<1>(undeleted).saturating_sub(splat(first_gap));
                deletion = deletion.max(shifted::<1>(deletion).saturating_sub(splat(next_gap)));
                deletion = deletion.max(shifted::<2>(deletion).saturating_sub(splat(2 * next_gap)));
                deletion = deletion.max(shifted::<4>(deletion).saturating_sub(splat(4 * next_gap)));
                deletion = deletion.max(shifted::<8>(deletion).saturating_sub(splat(8 * next_gap)));
                deletion = deletion.max(u8x16::splat(entering_deletion).saturating_sub(longer_gaps));
                let total = undeleted.max(deletion);
                let leaving =
                    total.saturating_sub(splat(first_gap)).max(deletion.saturating_sub(splat(next_gap)));
                entering_deletion = leaving.as_array()[LANES - 1];

                let moves = is_match & u8x16::splat(MATCH)
                    | flag_if_greater(insertion, straight, INSERTION)
                    | flag_if_greater(deletion, undeleted, DELETION)
                    | flag_if_greater(extended, opened, LONGER_INSERTION)
                    | flag_if_greater(deletion + splat(scores.gap_open), total, OPEN_DELETION);
                let is_alive =
                    total.max(u8x16::splat(LEAST_HEIGHT)).simd_eq(total) & lanes_below(diagonals.end, first);
                store(&mut self.moves[row], first, moves);
                store(&mut totals, first, total & is_alive);
                store(&mut insertions, first, insertion & is_alive);
                alive |= u64::from(is_alive.to_bitmask()) << first;
                improved |=
                    u64::from(flag_if_greater(total, splat(best_height), u8::MAX).to_bitmask()) << first;
            }
            if alive == 0 {
                return Round { best, goes_on: false, rows: row };
            }
            followed = alive.trailing_zeros() as usize..BAND - alive.leading_zeros() as usize;
            rise = 0;
            while improved != 0 {
                let diagonal = improved.trailing_zeros() as usize;
                let gain = i32::from(totals[diagonal]) - best_height - rise;
                if gain > 0 {
                    best = Cell { row, diagonal, score: best.score + gain };
                    rise += gain;
                }
                improved &= improved - 1;
            }
            let next_source = (sources.start + row + best.diagonal).wrapping_sub(MIDDLE);
            if rise > 0 && strands.common(at + 1, next_source, ANCHOR.min(bases.end - at - 1)) == ANCHOR {
                return Round { best, goes_on: true, rows: row };
            }
        }
        Round { best, goes_on: bases.len() > ROWS, rows: bases.len().min(ROWS) }
    }

    /// Appends to `path` the matches that lead to `cell`, last first. The round started at `at` and `source`.
    pub fn trace_back(
        &self,
        Cell { mut row, mut diagonal, .. }: Cell,
        at: usize,
        source: usize,
        path: &mut Vec<Run>,
    ) {
        let mut open_gap = None;
        while row > 0 {
            let moves = self.moves[row][diagonal];
            let gap = open_gap.unwrap_or(moves);
            if gap & DELETION != 0 {
                diagonal -= 1;
                open_gap = (self.moves[row][diagonal] & OPEN_DELETION != 0).then_some(DELETION);
            } else if gap & INSERTION != 0 {
                open_gap = (moves & LONGER_INSERTION != 0).then_some(INSERTION);
                row -= 1;
                diagonal += 1;
            } else {
                row -= 1;
                if moves & MATCH != 0 {
                    path.push(Run::new(at + row, source + row + diagonal - MIDDLE, 1));
                }
            }
        }
    }
}
