//! Wraparound dynamic programming: the cheapest alignment of a text to a motif repeated without end.
//!
//! A substitution, an insertion and a deletion cost 1 each, and the alignment may start at any
//! phase. A row of costs is held as Myers's bit vectors (1999), closed into a ring, so time is
//! O(n·⌈p/64⌉) for a motif of p bases. Rows are kept only at the start of each block and computed
//! again on the way back, so memory stays small.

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

/// In a text, a base that is not known. It matches whatever the motif has.
pub(crate) const UNKNOWN: u8 = 4;

const WORD_BITS: usize = u64::BITS as usize;
/// The [`Moves`] that are held at once: half a megabyte.
const MOVES_PER_BLOCK: usize = 1 << 15;

/// 64 cells of a row of costs. Bit j stands for the cost so far if the motif's base j came last,
/// and says how it differs from its left neighbour's.
#[derive(Clone, Copy, Default)]
struct Slopes {
    rises: u64,
    falls: u64,
}

/// How 64 cells differ from the row above, which is all that the way back needs.
#[derive(Clone, Copy, Default)]
struct Moves {
    same_as_diagonal: u64,
    dearer_than_above: u64,
}

impl Slopes {
    /// The moves to the next row, and its cells that are cheaper than those above. `cheaper_before`
    /// is 1 if the cell left of this word is such a cell.
    #[inline(always)]
    fn moves(self, matches: u64, cheaper_before: u64) -> (Moves, u64) {
        let carried = (matches & self.rises).wrapping_add(self.rises).wrapping_add(cheaper_before);
        let same_as_diagonal = (carried ^ self.rises) | matches | self.falls;
        let dearer_than_above = self.falls | !(same_as_diagonal | self.rises);
        (Moves { same_as_diagonal, dearer_than_above }, same_as_diagonal & self.rises)
    }
}

/// Takes `row` one base on. `matches` marks that base in the motif, whose end is `last_bit` of the last word.
#[inline(always)]
fn advance(row: &mut [Slopes], matches: &[u64], last_bit: usize, moves: &mut [Moves]) {
    // The first cell follows the last. A row cannot rise all the way round, so the last cell's
    // change is settled by the words since one that does not rise throughout.
    let last = row.len() - 1;
    let settled_from = row[..last].iter().rposition(|word| word.rises != u64::MAX).unwrap_or(0);
    let carry = (settled_from..last).fold(0, |carry, word| row[word].moves(matches[word], carry).1 >> 63);
    let (end, end_cheaper) = row[last].moves(matches[last], carry);
    let mut before = (end.dearer_than_above >> last_bit & 1, end_cheaper >> last_bit & 1);

    for ((word, &matches), kept) in row.iter_mut().zip(matches).zip(moves) {
        let (moves, cheaper) = word.moves(matches, before.1);
        let (left_dearer, left_cheaper) = (moves.dearer_than_above << 1 | before.0, cheaper << 1 | before.1);
        word.rises = left_cheaper | !(moves.same_as_diagonal | left_dearer);
        word.falls = moves.same_as_diagonal & left_dearer;
        before = (moves.dearer_than_above >> 63, cheaper >> 63);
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
            // Apart, so that the row of a short motif stays in registers.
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
                match (moves.same_as_diagonal & bit, moves.dearer_than_above & bit) {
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

/// The phase after the cheapest cell of `row`; among equals, the lowest.
fn cheapest_phase(row: &[Slopes], period: usize) -> usize {
    let (mut cost, mut cheapest) = (0, (0, 0));
    for index in 0..period - 1 {
        let (word, bit) = (row[index / WORD_BITS], index % WORD_BITS);
        cost += (word.rises >> bit & 1) as i32 - (word.falls >> bit & 1) as i32;
        cheapest = cheapest.min((cost, index + 1));
    }
    cheapest.1
}

/// The alignment of all of `text` with the fewest mutations. `motif` is not empty.
pub(crate) fn align(text: &[u8], motif: &[u8], progress: Progress) -> Alignment {
    let mut table = Table::new(motif);
    let blocks = text.chunks(MOVES_PER_BLOCK.div_ceil(table.words));
    let mut meter = Meter::new(progress, "Aligning", 0..2 * text.len());
    let (mut row, mut first_rows, mut done) = (vec![Slopes::default(); table.words], Vec::new(), 0);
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

/// Inserting the very base that the motif has next is the same as matching it and inserting the
/// base that would have met it. STAR's code has no codeword for the first.
fn postpone_insertions(edits: &mut Vec<Edit>, text: &[u8], motif: &[u8], mut phase: usize) {
    // The number of the motif's bases used ahead of the original alignment.
    let (mut ahead, mut bases) = (0, text.iter());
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
