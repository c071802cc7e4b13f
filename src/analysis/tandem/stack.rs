//! Stacks the copies of a repeat under its motif, as a multiple alignment.

use super::repeat::Repeat;
use crate::search::wraparound::Edit;
use crate::sequence::{Alphabet, Sequence};
use serde::Serialize;

/// A repeat's copies, aligned for the page.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Stack {
    /// The motif, with `-` in the columns that some copy inserts.
    pub motif: String,
    /// The first copies.
    pub rows: Vec<Row>,
    /// The number of copies that are not shown.
    pub more_rows: usize,
}

/// One copy.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Row {
    /// Where in the record the copy starts.
    pub position: usize,
    /// The copy, as wide as the motif. It has `-` for a deletion or for another copy's insertion, and spaces
    /// after the repeat ends.
    pub letters: String,
}

/// An edit, with its base and its cell in the stack. An insertion has the cell that follows it.
struct Step {
    edit: Edit,
    base: usize,
    is_unknown: bool,
    row: usize,
    phase: usize,
}

fn steps(repeat: &Repeat) -> impl Iterator<Item = Step> {
    let period = repeat.motif.len();
    let mut base = repeat.bases.start;
    let mut used = 0;
    repeat.edits.iter().enumerate().map(move |(index, &edit)| {
        let is_unknown = repeat.unknown.binary_search(&index).is_ok();
        let step = Step { edit, base, is_unknown, row: used / period, phase: used % period };
        base += usize::from(edit != Edit::Deletion && !is_unknown);
        used += usize::from(edit != Edit::Insertion);
        step
    })
}

/// Returns the first `most_rows` copies of a repeat that was found in `sequence`.
pub(crate) fn stack(sequence: &Sequence, repeat: &Repeat, most_rows: usize) -> Stack {
    let shown = || steps(repeat).take_while(|step| step.row < most_rows);
    let mut widest = vec![0; repeat.motif.len()];
    let mut inserted = 0;
    for step in shown() {
        inserted = if step.edit == Edit::Insertion { inserted + 1 } else { 0 };
        widest[step.phase] = widest[step.phase].max(inserted);
    }
    let mut motif = String::new();
    let mut columns = Vec::new();
    for (letter, &inserted) in repeat.motif.chars().zip(&widest) {
        pad(&mut motif, '-', columns.last().map_or(0, |column| column + 1) + inserted);
        columns.push(motif.len());
        motif.push(letter);
    }

    let mut rows = Vec::new();
    let mut last_position = 0;
    for step in shown() {
        let position = match step.is_unknown {
            true => last_position + 1,
            false => sequence.place(step.base.min(repeat.bases.end - 1)).position,
        };
        if step.edit != Edit::Deletion {
            last_position = position;
        }
        if step.row == rows.len() {
            rows.push(Row { position, letters: String::new() });
        }
        let letters = &mut rows[step.row].letters;
        if step.edit != Edit::Insertion {
            pad(letters, '-', columns[step.phase]);
        }
        letters.push(match step.edit {
            Edit::Deletion => '-',
            _ if step.is_unknown => 'N',
            _ => char::from(Alphabet::Dna.letters()[usize::from(sequence.bases[step.base])]),
        });
    }
    if let Some(last) = rows.last_mut() {
        pad(&mut last.letters, ' ', motif.len());
    }
    let all_rows = steps(repeat).last().map_or(0, |step| step.row + 1);
    Stack { motif, more_rows: all_rows - rows.len(), rows }
}

fn pad(text: &mut String, filler: char, width: usize) {
    text.extend(std::iter::repeat_n(filler, width - text.len()));
}

#[cfg(test)]
mod tests {
    use super::super::{Options, find};
    use super::*;
    use crate::codec::testing::{mutated, random_bases};
    use crate::progress::UNWATCHED;
    use crate::sequence::spell;

    #[test]
    fn stacks_the_copies_under_the_motif() {
        let rows = [
            "GA-TTACACGT",
            "GA-TTGCACGT",
            "GA-TTACACGT",
            "GA-TTACA-GT",
            "GACTTACACGT",
            "GA-TTACACGT",
            "GA-TTACA   ",
        ];
        let text = format!("NN{}", rows.concat().replace(['-', ' '], ""));
        let sequence = Sequence::read(text.as_bytes()).unwrap();
        let repeat = &find(&sequence, &Options::default(), UNWATCHED).unwrap()[0];

        let whole = stack(&sequence, repeat, 7);
        assert_eq!((&whole.motif[..], whole.more_rows), ("GA-TTACACGT", 0));
        assert_eq!(whole.rows.iter().map(|row| &row.letters).collect::<Vec<_>>(), rows);
        assert_eq!(
            whole.rows.iter().map(|row| row.position).collect::<Vec<_>>(),
            [3, 13, 23, 33, 42, 53, 63]
        );

        let top = stack(&sequence, repeat, 2);
        assert_eq!((&top.motif[..], top.rows.len(), top.more_rows), ("GATTACACGT", 2, 5));
    }

    #[test]
    fn the_rows_spell_the_repeat() {
        for seed in 0..200 {
            let motif = random_bases(1 + seed as usize % 12, seed);
            let text = spell(&mutated(&motif.repeat(60), 0.15, seed), Alphabet::Dna);
            let sequence = Sequence::read(text.as_bytes()).unwrap();
            let motif = (seed % 2 == 0).then(|| spell(&motif, Alphabet::Dna));
            for repeat in find(&sequence, &Options { motif, threshold: None }, UNWATCHED).unwrap() {
                let Stack { motif, rows, .. } = stack(&sequence, &repeat, usize::MAX);
                assert!(rows.iter().all(|row| row.letters.len() == motif.len()), "seed {seed}");
                let spelled: String = rows.iter().map(|row| row.letters.replace(['-', ' '], "")).collect();
                assert_eq!(spelled, text[repeat.start - 1..repeat.end], "seed {seed}");
            }
        }
    }
}
