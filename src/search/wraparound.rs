//! Wraparound dynamic programming: the cheapest alignment of a text to a motif repeated without end.
//!
//! A substitution, an insertion and a deletion cost 1 each, and the alignment may start at any
//! phase. Time is O(n·p) for a motif of p bases. Rows are kept only at the start of each block and
//! computed again on the way back, so memory stays small.

use crate::progress::{Meter, Progress};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edit {
    Match,
    Substitution,
    /// A base of the text that the motif lacks. It never equals the motif's next base.
    Insertion,
    /// A base of the motif that the text lacks.
    Deletion,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Alignment {
    /// The index of the motif's base with which the alignment starts.
    pub phase: usize,
    pub edits: Vec<Edit>,
}

const CELLS_PER_BLOCK: usize = 1 << 22;

/// Fills `next` from `row`. Cell j is the cost so far if the motif's base j comes next.
#[inline]
fn advance(row: &[u32], next: &mut [u32], motif: &[u8], base: u8) {
    let last = motif.len() - 1;
    next[0] = (row[0] + 1).min(row[last] + u32::from(motif[last] != base));
    for (((cell, above), diagonal), &expected) in next[1..].iter_mut().zip(&row[1..]).zip(row).zip(motif) {
        *cell = (above + 1).min(diagonal + u32::from(expected != base));
    }
    // Deletions run along the row and, in a second pass, round its end.
    let mut left = next[last];
    for cell in next.iter_mut() {
        left = (left + 1).min(*cell);
        *cell = left;
    }
    for cell in next.iter_mut() {
        left += 1;
        if left >= *cell {
            break;
        }
        *cell = left;
    }
}

/// The rows for `text`, one after another, following on from the one that `rows` starts with.
fn fill(rows: &mut Vec<u32>, text: &[u8], motif: &[u8]) {
    let period = motif.len();
    rows.resize((text.len() + 1) * period, 0);
    for (index, &base) in text.iter().enumerate() {
        let (row, next) = rows[index * period..][..2 * period].split_at_mut(period);
        advance(row, next, motif, base);
    }
}

pub(crate) fn align(text: &[u8], motif: &[u8], progress: Progress) -> Alignment {
    let period = motif.len();
    let blocks: Vec<_> = text.chunks((CELLS_PER_BLOCK / period).max(1)).collect();
    let mut meter = Meter::new(progress, "Aligning", 0..2 * text.len());
    let (mut rows, mut first_rows, mut done) = (vec![0; period], Vec::new(), 0);
    for (index, block) in blocks.iter().enumerate() {
        rows.drain(..rows.len() - period);
        if index + 1 < blocks.len() {
            first_rows.push(rows.clone());
        }
        fill(&mut rows, block, motif);
        done += block.len();
        meter.reach(done);
    }

    let last_row = &rows[rows.len() - period..];
    let mut phase = (0..period).min_by_key(|&phase| last_row[phase]).unwrap_or(0);
    let mut edits = Vec::with_capacity(text.len() + text.len() / 4);
    for block in blocks.iter().rev() {
        if !edits.is_empty() {
            rows = first_rows.pop().unwrap_or_default();
            fill(&mut rows, block, motif);
        }
        phase = trace_back(&rows, block, motif, phase, &mut edits);
        done += block.len();
        meter.reach(done);
    }
    edits.reverse();
    postpone_insertions(&mut edits, text, motif, phase);
    Alignment { phase, edits }
}

/// Appends a block's edits, last first, and gives the phase at its start.
fn trace_back(rows: &[u32], text: &[u8], motif: &[u8], mut phase: usize, edits: &mut Vec<Edit>) -> usize {
    let period = motif.len();
    let mut length = text.len();
    while length > 0 {
        let before = phase.checked_sub(1).unwrap_or(period - 1);
        let (above, here) = (&rows[(length - 1) * period..], rows[length * period + phase]);
        let differs = text[length - 1] != motif[before];
        let edit = if here == above[before] + u32::from(differs) {
            if differs { Edit::Substitution } else { Edit::Match }
        } else if here == above[phase] + 1 {
            Edit::Insertion
        } else {
            Edit::Deletion
        };
        edits.push(edit);
        length -= usize::from(edit != Edit::Deletion);
        phase = if edit == Edit::Insertion { phase } else { before };
    }
    phase
}

/// Inserting the very base that the motif has next is the same as matching it and inserting the
/// base that would have met it. STAR's code has no codeword for the first.
fn postpone_insertions(edits: &mut Vec<Edit>, text: &[u8], motif: &[u8], mut phase: usize) {
    // The number of the motif's bases used ahead of the original alignment.
    let (mut ahead, mut bases) = (0, text.iter());
    edits.retain_mut(|edit| {
        let base = if *edit == Edit::Deletion { None } else { bases.next() };
        let matches = base == Some(&motif[phase]);
        *edit = match *edit {
            Edit::Insertion if !matches => Edit::Insertion,
            Edit::Insertion => {
                ahead += 1;
                Edit::Match
            }
            Edit::Deletion if ahead > 0 => {
                ahead -= 1;
                return false;
            }
            Edit::Deletion => Edit::Deletion,
            _ if matches => Edit::Match,
            _ if ahead > 0 => {
                ahead -= 1;
                Edit::Insertion
            }
            _ => Edit::Substitution,
        };
        if *edit != Edit::Insertion {
            phase = if phase + 1 == motif.len() { 0 } else { phase + 1 };
        }
        true
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::{mutated, random_bases};
    use crate::progress::UNWATCHED;

    /// The edit distance to the best factor of the motif written out many times.
    fn distance(text: &[u8], motif: &[u8]) -> usize {
        let unrolled: Vec<_> = motif.iter().cycle().take(2 * text.len() + motif.len()).collect();
        let mut row = vec![0; unrolled.len() + 1];
        for base in text {
            let mut next = vec![row[0] + 1];
            for (j, &expected) in unrolled.iter().enumerate() {
                next.push((row[j] + usize::from(expected != base)).min(row[j + 1] + 1).min(next[j] + 1));
            }
            row = next;
        }
        row.into_iter().min().unwrap()
    }

    fn mutations(text: &[u8], motif: &[u8]) -> usize {
        align(text, motif, UNWATCHED).edits.iter().filter(|&&edit| edit != Edit::Match).count()
    }

    #[test]
    fn finds_the_fewest_mutations() {
        for seed in 0..300 {
            let motif = random_bases(1 + seed as usize % 9, seed);
            let text = mutated(&motif.repeat(12), 0.1 * (seed % 7) as f64, seed);
            assert_eq!(mutations(&text, &motif), distance(&text, &motif), "seed {seed}");
        }
    }

    #[test]
    fn joins_its_blocks() {
        let motif = random_bases(500, 1);
        let mut text = motif.repeat(50);
        text.drain(12_000..12_003);
        assert_eq!(mutations(&text, &motif), 3);
    }
}
