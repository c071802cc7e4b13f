//! Wraparound dynamic programming finds the cheapest alignment of a text to an endlessly repeated motif.
//!
//! A substitution, an insertion and a deletion cost 1 each, and the alignment may start anywhere in the
//! motif. Each row of costs is stored as the bit vectors of Myers (1999), closed into a ring. This takes
//! O(n·⌈p/64⌉) time for a motif of p bases. To save memory, only the first row of each block is kept, and the
//! others are computed again in the traceback.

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

/// The code of an unknown base in the text. It matches any base of the motif.
pub(crate) const UNKNOWN: u8 = 4;

const WORD_BITS: usize = u64::BITS as usize;
/// This many [`Moves`] are held at once, which is half a megabyte.
const MOVES_PER_BLOCK: usize = 1 << 15;

/// 64 cells of one row of costs. Bit j belongs to the alignments that end with base j of the motif. It says
/// whether their cost is higher or lower than that of the cell to the left.
#[derive(Clone, Copy, Default)]
struct Slopes {
    rises: u64,
    falls: u64,
}

/// How 64 cells differ from the row above. The traceback needs nothing else.
#[derive(Clone, Copy, Default)]
struct Moves {
    same_as_diagonal: u64,
    costlier_than_above: u64,
}

impl Slopes {
    /// Returns the moves to the next row, and a mask of the cells that are cheaper than the cell above.
    /// `cheaper_before` is 1 if that is true of the cell to the left of this word.
    #[inline(always)]
    fn moves(self, matches: u64, cheaper_before: u64) -> (Moves, u64) {
        let carried = (matches & self.rises).wrapping_add(self.rises).wrapping_add(cheaper_before);
        let same_as_diagonal = (carried ^ self.rises) | matches | self.falls;
        let costlier_than_above = self.falls | !(same_as_diagonal | self.rises);
        (Moves { same_as_diagonal, costlier_than_above }, same_as_diagonal & self.rises)
    }
}

/// Advances `row` by one base of the text. `matches` marks where the motif has that base. The motif ends at
/// `last_bit` of the last word.
#[inline(always)]
fn advance(row: &mut [Slopes], matches: &[u64], last_bit: usize, moves: &mut [Moves]) {
    // The row is a ring, so the first cell depends on the last. Costs cannot rise all the way around the
    // ring. So the last cell can be computed from the last word in which they do not rise at every cell.
    let last = row.len() - 1;
    let settled_from = row[..last].iter().rposition(|word| word.rises != u64::MAX).unwrap_or(0);
    let carry = (settled_from..last).fold(0, |carry, word| row[word].moves(matches[word], carry).1 >> 63);
    let (end, end_cheaper) = row[last].moves(matches[last], carry);
    let mut before = (end.costlier_than_above >> last_bit & 1, end_cheaper >> last_bit & 1);

    for ((word, &matches), kept) in row.iter_mut().zip(matches).zip(moves) {
        let (moves, cheaper) = word.moves(matches, before.1);
        let left_costlier = moves.costlier_than_above << 1 | before.0;
        let left_cheaper = cheaper << 1 | before.1;
        word.rises = left_cheaper | !(moves.same_as_diagonal | left_costlier);
        word.falls = moves.same_as_diagonal & left_costlier;
        before = (moves.costlier_than_above >> 63, cheaper >> 63);
        *kept = moves;
    }
}

/// The moves for one block of text.
struct Table<'a> {
    motif: &'a [u8],
    words: usize,
    /// For each of the four bases and [`UNKNOWN`], `words` words that mark it in the motif.
    matches: Vec<u64>,
    moves: Vec<Moves>,
}

impl<'a> Table<'a> {
    fn new(motif: &'a [u8]) -> Self {
        let words = motif.len().div_ceil(WORD_BITS);
        let mut matches = vec![0; (usize::from(UNKNOWN) + 1) * words];
        for (index, &base) in motif.iter().enumerate() {
            for row in [base, UNKNOWN] {
                matches[usize::from(row) * words + index / WORD_BITS] |= 1 << (index % WORD_BITS);
            }
        }
        Self { motif, words, matches, moves: Vec::new() }
    }

    /// Takes `row` to the end of `block`.
    fn fill(&mut self, row: &mut [Slopes], block: &[u8]) {
        let last_bit = (self.motif.len() - 1) % WORD_BITS;
        self.moves.resize(block.len() * self.words, Moves::default());
        if let [only] = row {
            // This case is separate so that the row of a short motif stays in registers.
            let mut row = [*only];
            for (&base, moves) in block.iter().zip(self.moves.chunks_exact_mut(1)) {
                advance(&mut row, &[self.matches[usize::from(base)]], last_bit, moves);
            }
            *only = row[0];
            return;
        }
        for (&base, moves) in block.iter().zip(self.moves.chunks_exact_mut(self.words)) {
            advance(row, &self.matches[usize::from(base) * self.words..][..self.words], last_bit, moves);
        }
    }

    /// Appends the block's edits, last first, and gives the phase at its start.
    fn trace_back(&self, block: &[u8], mut phase: usize, edits: &mut Vec<Edit>) -> usize {
        let mut length = block.len();
        while length > 0 {
            let before = phase.checked_sub(1).unwrap_or(self.motif.len() - 1);
            let edit = if block[length - 1] == self.motif[before] || block[length - 1] == UNKNOWN {
                Edit::Match
            } else {
                let moves = self.moves[(length - 1) * self.words + before / WORD_BITS];
                let bit = 1 << (before % WORD_BITS);
                match (moves.same_as_diagonal & bit, moves.costlier_than_above & bit) {
                    (0, _) => Edit::Substitution,
                    (_, 0) => Edit::Deletion,
                    _ => Edit::Insertion,
                }
            };
            edits.push(edit);
            length -= usize::from(edit != Edit::Deletion);
            phase = if edit == Edit::Insertion { phase } else { before };
        }
        phase
    }
}

/// Returns the phase after the cheapest cell of `row`; among equals, the lowest.
fn cheapest_phase(row: &[Slopes], period: usize) -> usize {
    let mut cost = 0;
    let mut cheapest = (0, 0);
    for index in 0..period - 1 {
        let word = row[index / WORD_BITS];
        let bit = index % WORD_BITS;
        cost += (word.rises >> bit & 1) as i32 - (word.falls >> bit & 1) as i32;
        cheapest = cheapest.min((cost, index + 1));
    }
    cheapest.1
}

/// Returns the alignment of all of `text` with the fewest mutations. `motif` is not empty.
pub(crate) fn align(text: &[u8], motif: &[u8], progress: Progress) -> Alignment {
    let mut table = Table::new(motif);
    let blocks = text.chunks(MOVES_PER_BLOCK.div_ceil(table.words));
    let mut meter = Meter::new(progress, "Aligning", 0..2 * text.len());
    let mut row = vec![Slopes::default(); table.words];
    let mut first_rows = Vec::new();
    let mut done = 0;
    for block in blocks.clone() {
        first_rows.extend_from_slice(&row);
        table.fill(&mut row, block);
        done += block.len();
        meter.reach(done);
    }

    let mut phase = cheapest_phase(&row, motif.len());
    let mut edits = Vec::with_capacity(text.len() + text.len() / 4);
    for (block, first_row) in blocks.zip(first_rows.chunks_exact_mut(table.words)).rev() {
        // The last block's moves are still in the table.
        if !edits.is_empty() {
            table.fill(first_row, block);
        }
        phase = table.trace_back(block, phase, &mut edits);
        done += block.len();
        meter.reach(done);
    }
    edits.reverse();
    postpone_insertions(&mut edits, text, motif, phase);
    Alignment { phase, edits }
}

/// Rewrites the alignment so that no inserted base equals the motif's next base, because STAR has no codeword
/// for that. Matching the base and inserting a later one costs the same.
fn postpone_insertions(edits: &mut Vec<Edit>, text: &[u8], motif: &[u8], mut phase: usize) {
    // The number of motif bases that have been used earlier than in the original alignment.
    let mut ahead = 0;
    let mut bases = text.iter();
    edits.retain_mut(|edit| {
        let base = if *edit == Edit::Deletion { None } else { bases.next() };
        let matches = base == Some(&motif[phase]) || base == Some(&UNKNOWN);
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

    /// Returns the edit distance from the text to the best substring of the repeated motif.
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
    fn finds_the_fewest_mutations_across_words() {
        for (seed, period) in (0..).zip([63, 64, 65, 127, 128, 129, 200, 321, 500].repeat(6)) {
            let motif = random_bases(period, seed);
            let mut text = mutated(&motif.repeat(3), 0.1 * (seed % 7) as f64, seed);
            text.drain(period - period / 5..period + seed as usize);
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
