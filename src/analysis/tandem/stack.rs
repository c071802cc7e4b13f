//! A repeat's copies, one under another beneath the motif.

use super::Repeat;
use crate::search::wraparound::Edit;
use crate::sequence::{Alphabet, Sequence};
use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Stack {
    /// With `-` in the columns that some copy inserts.
    pub motif: String,
    pub rows: Vec<Row>,
    /// The copies that are not shown.
    pub more_rows: usize,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Row {
    /// Where in the record the copy starts.
    pub position: usize,
    /// As wide as the motif: `-` for a deletion or another copy's insertion, and spaces after the repeat.
    pub letters: String,
}

/// An edit, the base it is at, and the cell of the stack that it falls in or, if it inserts, before.
struct Step {
    edit: Edit,
    base: usize,
    row: usize,
    phase: usize,
}

fn steps(repeat: &Repeat) -> impl Iterator<Item = Step> {
    let (period, mut base, mut used) = (repeat.motif.len(), repeat.bases.start, 0);
    repeat.edits.iter().map(move |&edit| {
        let step = Step { edit, base, row: used / period, phase: used % period };
        base += usize::from(edit != Edit::Deletion);
        used += usize::from(edit != Edit::Insertion);
        step
    })
}

/// The first `most_rows` copies of a repeat that was found in `sequence`.
pub(crate) fn stack(sequence: &Sequence, repeat: &Repeat, most_rows: usize) -> Stack {
    let shown = || steps(repeat).take_while(|step| step.row < most_rows);
    let (mut widest, mut inserted) = (vec![0; repeat.motif.len()], 0);
    for step in shown() {
        inserted = if step.edit == Edit::Insertion { inserted + 1 } else { 0 };
        widest[step.phase] = widest[step.phase].max(inserted);
    }
    let (mut motif, mut columns) = (String::new(), Vec::new());
    for (letter, &inserted) in repeat.motif.chars().zip(&widest) {
        pad(&mut motif, '-', columns.last().map_or(0, |column| column + 1) + inserted);
        columns.push(motif.len());
        motif.push(letter);
    }

    let mut rows = Vec::new();
    for step in shown() {
        if step.row == rows.len() {
            let position = sequence.place(step.base.min(repeat.bases.end - 1)).position;
            rows.push(Row { position, letters: String::new() });
        }
        let letters = &mut rows[step.row].letters;
        if step.edit != Edit::Insertion {
            pad(letters, '-', columns[step.phase]);
        }
        letters.push(match step.edit {
            Edit::Deletion => '-',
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
