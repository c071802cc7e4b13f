//! Computes the consensus motif of the copies of a repeat.

use crate::search::wraparound::{Edit, UNKNOWN};

/// The votes at one base of the motif.
#[derive(Clone, Copy, Default)]
struct Column {
    bases: [u32; 4],
    deleted: u32,
    /// The first base of each insertion before this column.
    inserted: [u32; 4],
}

/// Returns the base with the most votes. The `standing` base wins a tie.
fn winner(votes: [u32; 4], standing: u8) -> u8 {
    (0..4).fold(
        standing,
        |best, base| if votes[usize::from(base)] > votes[usize::from(best)] { base } else { best },
    )
}

/// Returns `motif` with every change that most copies have. `edits` align `bases` to the motif, starting at
/// its first base.
pub(crate) fn consensus(bases: &[u8], motif: &[u8], edits: &[Edit]) -> Vec<u8> {
    let mut columns = vec![Column::default(); motif.len()];
    let mut at = 0;
    let mut phase = 0;
    let mut previous = Edit::Match;
    for &edit in edits {
        let column = &mut columns[phase];
        match edit {
            Edit::Deletion => column.deleted += 1,
            _ if bases[at] == UNKNOWN => {}
            Edit::Match | Edit::Substitution => column.bases[usize::from(bases[at])] += 1,
            Edit::Insertion => column.inserted[usize::from(bases[at])] += u32::from(previous != edit),
        }
        at += usize::from(edit != Edit::Deletion);
        phase += usize::from(edit != Edit::Insertion);
        phase = if phase == motif.len() { 0 } else { phase };
        previous = edit;
    }

    let mut voted = Vec::with_capacity(motif.len());
    for (column, &standing) in columns.iter().zip(motif) {
        let present: u32 = column.bases.iter().sum();
        if 2 * column.inserted.iter().sum::<u32>() > present + column.deleted {
            voted.push(winner(column.inserted, standing));
        }
        if present >= column.deleted {
            voted.push(winner(column.bases, standing));
        }
    }
    voted
}
