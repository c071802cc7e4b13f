//! BED: a record, a start that counts from 0, an end, and then perhaps a name, a strand and blocks.

use super::{Entry, Part, Row, Table};
use crate::Result;

const KIND: &str = "region";

// Columns, counted from 0.
const RECORD: usize = 0;
pub(super) const START: usize = 1;
const END: usize = 2;
const NAME: usize = 3;
const STRAND: usize = 5;
const BLOCK_COUNT: usize = 9;
const BLOCK_SIZES: usize = 10;
const BLOCK_STARTS: usize = 11;

/// The blocks of a line of twelve columns, in order of position. Other columns may be anything.
fn blocks(row: &Row, whole: Part) -> Option<Vec<Part>> {
    let numbers = |column: usize| -> Option<Vec<usize>> {
        row.fields.get(column)?.split_terminator(',').map(|number| number.trim().parse().ok()).collect()
    };
    let (count, sizes, offsets) = (numbers(BLOCK_COUNT)?, numbers(BLOCK_SIZES)?, numbers(BLOCK_STARTS)?);
    let block = |(&size, &offset): (&usize, &usize)| {
        let start = whole.start.checked_add(offset)?;
        let end = start.checked_add(size.checked_sub(1)?)?;
        (end <= whole.end).then_some(Part { start, end, ..whole })
    };
    (count == [sizes.len()] && count == [offsets.len()] && !sizes.is_empty())
        .then(|| sizes.iter().zip(&offsets).map(block).collect())?
}

pub(super) fn read<'a>(rows: impl Iterator<Item = Row<'a>>) -> Result<Table> {
    let entry = |row: Row| {
        if row.fields.len() <= END {
            return Err(row.error("A line of BED needs a record, a start and an end.".into()));
        }
        let (before, end) = (row.position(START)?, row.position(END)?);
        if end < before {
            return Err(row.error("The feature ends before it starts.".into()));
        }
        // A site between two bases is shown on the first of them.
        let start = (before + 1).min(end.max(1));
        let whole = Part { start, end: end.max(1), reverse: row.fields.get(STRAND) == Some(&"-") };
        let mut parts = blocks(&row, whole).unwrap_or_else(|| vec![whole]);
        if whole.reverse {
            parts.reverse();
        }
        let label = row.fields.get(NAME).copied().filter(|&name| name != ".").unwrap_or_default();
        Ok(Entry { record: row.fields[RECORD].into(), kind: KIND.into(), label: label.into(), parts })
    };
    Ok(Table { entries: rows.map(entry).collect::<Result<_>>()?, ..Table::default() })
}
