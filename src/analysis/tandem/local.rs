//! Finds the best local alignment to an endlessly repeated motif, with a higher cost for indels than for
//! substitutions.
//!
//! When one base in four has mutated, the alignment with the fewest edits drifts away from the true one, and
//! its consensus is the wrong motif.

use crate::codec::star::code::{Segment, header_bits};
use crate::codec::star::discovery::Fit;
use crate::search::wraparound::{Edit, UNKNOWN};
use std::ops::{Add, Range};
use wide::{i16x8, i32x8};

/// Log-odds in half bits, for a repeat in which a base in four has mutated.
const MATCH: i16 = 3;
const SUBSTITUTION: i16 = -4;
const INDEL: i16 = -8;

const LANES: usize = 8;
/// The scores of a text up to this long fit in 16 bits, which is twice as fast as 32.
const LONGEST_SHORT_TEXT: usize = 10_000;

/// Eight neighbouring cells of a row.
trait Cells: Copy + Add<Output = Self> {
    type Score: Copy + Ord + From<i16> + Into<i32>;
    /// The score of a lane beyond the motif's end. It is so low that no alignment can use the lane.
    const NEVER: Self::Score;
    fn from_lanes(lanes: [Self::Score; LANES]) -> Self;
    fn lanes(&self) -> &[Self::Score; LANES];
    fn larger(self, other: Self) -> Self;
    /// Returns `then` in the lanes where this is greater than `other`, and `otherwise` in the rest.
    fn if_greater(self, other: Self, then: Self, otherwise: Self) -> Self;

    #[inline(always)]
    fn all(score: i16) -> Self {
        Self::from_lanes([score.into(); LANES])
    }

    /// The cells that lie `BY` to the left of these. The first ones come from the end of `before`.
    #[inline(always)]
    fn left_neighbours<const BY: usize>(self, before: Self) -> Self {
        let lane =
            |lane: usize| if lane < BY { before.lanes()[LANES - BY + lane] } else { self.lanes()[lane - BY] };
        Self::from_lanes(std::array::from_fn(lane))
    }
}

macro_rules! cells_of {
    ($vector:ty, $score:ty) => {
        impl Cells for $vector {
            type Score = $score;
            const NEVER: $score = <$score>::MIN - INDEL as $score;

            #[inline(always)]
            fn from_lanes(lanes: [$score; LANES]) -> Self {
                Self::from_array(lanes)
            }

            #[inline(always)]
            fn lanes(&self) -> &[$score; LANES] {
                self.as_array()
            }

            #[inline(always)]
            fn larger(self, other: Self) -> Self {
                self.max(other)
            }

            #[inline(always)]
            fn if_greater(self, other: Self, then: Self, otherwise: Self) -> Self {
                let is_greater = self.simd_gt(other);
                is_greater & then | !is_greater & otherwise
            }
        }
    };
}
cells_of!(i16x8, i16);
cells_of!(i32x8, i32);

fn score(letter: u8, expected: u8) -> i16 {
    match letter {
        UNKNOWN => 0,
        _ if letter == expected => MATCH,
        _ => SUBSTITUTION,
    }
}

/// Cell j of row i is the best score of an alignment that ends with letter i - 1 and the motif's
/// base j. No two deletions are neighbours, so that a row depends only on the row above.
struct Table<C> {
    cells: Vec<C>,
    /// How many vectors a row has.
    width: usize,
    /// The best score in the rows that count, and the first row that has it.
    best: (i32, usize),
}

impl<C: Cells> Table<C> {
    fn new(text: &[u8], motif: &[u8], first_row: usize) -> Self {
        let period = motif.len();
        let width = period.div_ceil(LANES);
        let score_at =
            |letter, phase: usize| motif.get(phase).map_or(C::NEVER, |&base| score(letter, base).into());
        let scores_of = |letter| {
            (0..width).map(move |group| {
                C::from_lanes(std::array::from_fn(|lane| score_at(letter, group * LANES + lane)))
            })
        };
        let scores: Vec<_> = (0..=UNKNOWN).flat_map(scores_of).collect();
        let zero = C::all(0);
        let indel = C::all(INDEL);
        // The motif is a ring, so its last two bases come before its first.
        let ring_ends = [(2 * period - 2) % period, period - 1];
        let mut cells = vec![zero; (text.len() + 1) * width];
        // Each lane keeps its own best, so that no row has to compare its lanes.
        let mut best_scores = zero;
        let mut best_rows = zero;
        let mut row_number = zero;
        for (index, &letter) in text.iter().enumerate() {
            let (above, row) = cells[index * width..][..2 * width].split_at_mut(width);
            let [second_last, last] = ring_ends.map(|phase| above[phase / LANES].lanes()[phase % LANES]);
            let mut before =
                C::from_lanes(std::array::from_fn(|lane| if lane == LANES - 1 { last } else { second_last }));
            let mut highest = zero;
            for ((cell, &above), &scores) in
                row.iter_mut().zip(&*above).zip(&scores[usize::from(letter) * width..])
            {
                let diagonal =
                    above.left_neighbours::<1>(before).larger(above.left_neighbours::<2>(before) + indel);
                *cell = (diagonal + scores).larger(above + indel).larger(zero);
                highest = highest.larger(*cell);
                before = above;
            }
            row_number = row_number + C::all(1);
            if index >= first_row {
                best_rows = highest.if_greater(best_scores, row_number, best_rows);
                best_scores = best_scores.larger(highest);
            }
        }
        let bests = best_scores.lanes().iter().zip(best_rows.lanes());
        let bests = bests.map(|(&score, &row)| (score.into(), row.into() as usize));
        let best = bests.min_by_key(|&(score, row): &(i32, usize)| (-score, row)).unwrap_or_default();
        Self { cells, width, best }
    }

    fn cell(&self, row: usize, phase: usize) -> i32 {
        self.cells[row * self.width + phase / LANES].lanes()[phase % LANES].into()
    }
}

/// Returns the best repeat of `motif` in `window` that ends after `after`, with STAR's gain for it.
pub(super) fn best_local(letters: &[u8], window: Range<usize>, after: usize, motif: &[u8]) -> Option<Fit> {
    let best =
        if window.len() <= LONGEST_SHORT_TEXT { best_in_table::<i16x8> } else { best_in_table::<i32x8> };
    best(letters, window, after, motif)
}

fn best_in_table<C: Cells>(letters: &[u8], window: Range<usize>, after: usize, motif: &[u8]) -> Option<Fit> {
    let text = &letters[window.clone()];
    let period = motif.len();
    let table = Table::<C>::new(text, motif, after.saturating_sub(window.start));
    let (best, end) = Some(table.best).filter(|&(best, _)| best > 0)?;
    let before = |phase: usize| phase.checked_sub(1).unwrap_or(period - 1);
    let mut row = end;
    let mut phase = (0..period).find(|&phase| table.cell(end, phase) == best)?;
    let mut edits = Vec::with_capacity(2 * end);
    while table.cell(row, phase) > 0 {
        let here = table.cell(row, phase);
        let step = i32::from(score(text[row - 1], motif[phase]));
        row -= 1;
        let is_straight = here == table.cell(row, before(phase)) + step;
        if !is_straight && here == table.cell(row, phase) + i32::from(INDEL) {
            edits.push(Edit::Insertion);
            continue;
        }
        edits.push(if step == i32::from(SUBSTITUTION) { Edit::Substitution } else { Edit::Match });
        phase = before(phase);
        if !is_straight {
            edits.push(Edit::Deletion);
            phase = before(phase);
        }
    }
    edits.reverse();
    let segment = Segment { bases: row..end, phase: (phase + 1) % period, edits: &edits };
    Some(Fit::new(&segment, window.start, motif, segment.gain() - i64::from(header_bits(period))))
}
