//! BED: a record, a start that counts from 0, an end, and then perhaps a name, a strand and blocks.
//!
//! The sections are those of the BED specification, version 1.

use super::cells::Cells;
use super::{Entry, Part};

const KIND: &str = "region";

// The columns, counted from 0 (section 1.5).
const RECORD: usize = 0;
pub(super) const START: usize = 1;
const END: usize = 2;
const NAME: usize = 3;
const STRAND: usize = 5;
const BLOCK_COUNT: usize = 9;
const BLOCK_SIZES: usize = 10;
const BLOCK_STARTS: usize = 11;

pub(super) fn has_strand(cells: &Cells) -> bool {
    matches!(cells.get(STRAND), "+" | "-")
}

/// Returns the blocks of a line of twelve columns, in order of position (section 1.9). Other columns may be
/// anything.
fn blocks(cells: &Cells, whole: Part) -> Option<Vec<Part>> {
    let numbers = |column: usize| -> Option<Vec<usize>> {
        cells.get(column).split_terminator(',').map(|number| number.trim().parse().ok()).collect()
    };
    let count = numbers(BLOCK_COUNT)?;
    let sizes = numbers(BLOCK_SIZES)?;
    let offsets = numbers(BLOCK_STARTS)?;
    let block = |(&size, &offset): (&usize, &usize)| {
        let start = whole.start.checked_add(offset)?;
        let end = start.checked_add(size.checked_sub(1)?)?;
        (end <= whole.end).then_some(Part { start, end, ..whole })
    };
    (count == [sizes.len()] && count == [offsets.len()] && !sizes.is_empty())
        .then(|| sizes.iter().zip(&offsets).map(block).collect())?
}

/// Reads one line. The error is a sentence that says what is wrong with the line.
pub(super) fn read_line(cells: &Cells) -> Result<Entry, String> {
    if cells.len() <= END {
        return Err("A line of BED needs a record, a start and an end.".into());
    }
    let before = cells.position(START)?;
    let end = cells.position(END)?;
    if end < before {
        return Err("The feature ends before it starts.".into());
    }
    // A site between two bases is shown on the first of them.
    let start = (before + 1).min(end.max(1));
    let whole = Part { start, end: end.max(1), reverse: cells.get(STRAND) == "-" };
    let mut parts = blocks(cells, whole).unwrap_or_else(|| vec![whole]);
    if whole.reverse {
        parts.reverse();
    }
    let label = Some(cells.get(NAME)).filter(|&name| name != ".").unwrap_or_default();
    Ok(Entry {
        record: cells.get(RECORD).into(),
        kind: KIND.into(),
        label: label.into(),
        parts: parts.into_iter().map(|part| (part, 0)).collect(),
        is_ordered: true,
        ..Entry::default()
    })
}
