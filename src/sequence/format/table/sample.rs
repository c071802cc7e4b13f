//! The first rows of a text, and whether they are a table at all.

use super::cells::{CellKind, SHORTEST_SEQUENCE, cell, is_name};
use crate::sequence::format::rows::Row;
use crate::sequence::text::to_text;

/// This many rows decide whether a text is a table.
pub(super) const SAMPLED_ROWS: usize = 50;
pub(super) const MOST_COLUMNS: usize = 500;

pub(super) struct Sample<'a> {
    pub text: &'a [u8],
    pub separator: u8,
    pub width: usize,
    /// The column with most sequence, and what kind that is.
    pub main: usize,
    pub kind: CellKind,
    /// The rows before the first that has a sequence.
    pub above: &'a [Row],
    /// The rows from the first that has a sequence on, without comments.
    pub body: Vec<&'a Row>,
}

impl Sample<'_> {
    pub fn filled(&self, column: usize) -> impl Iterator<Item = &[u8]> {
        self.body.iter().map(move |row| cell(self.text, row, column)).filter(|cell| !cell.is_empty())
    }

    /// Returns whether the sample is a table. `others` are the columns that are not sequence. Blanks as
    /// separators need more evidence than commas, because a plain sequence also has blanks between its blocks
    /// and its position numbers.
    pub fn is_table(&self, others: &[usize]) -> bool {
        let Self { text, separator, main, ref body, .. } = *self;
        if !separator.is_ascii_whitespace() {
            return !others.is_empty() || !self.above.is_empty();
        }
        let is_name = |row: &&Row, column: usize| {
            is_name(cell(text, row, column), cell(text, row, main), self.kind, separator == b'\t', body.len())
        };
        let is_serial = |column: usize| {
            let numbers: Vec<usize> =
                self.filled(column).filter_map(|cell| to_text(cell).parse().ok()).collect();
            let step = |pair: &[usize]| pair[1].abs_diff(pair[0]) < cell(text, body[0], main).len() / 2;
            numbers.len() > 1 && numbers.windows(2).all(step)
        };
        let is_named = |&column: &usize| body.iter().any(|row| is_name(row, column)) || is_serial(column);
        let is_headed =
            separator == b'\t' && self.above.last().is_some_and(|row| row.cells.len() == self.width);
        let is_list = || body.iter().all(|row| row.cells.len() == 2 && !row.cells[0].is_empty());
        // If names repeat, the rows are the blocks of an alignment.
        let has_blocks = || {
            let is_as_first = |row: &&Row| cell(text, row, 0) == cell(text, body[0], 0);
            body.iter().skip_while(|row| is_as_first(row)).any(is_as_first)
        };
        (is_headed || others.iter().any(is_named)) && (separator != b' ' || (is_list() && !has_blocks()))
    }
}

/// Whether a row has a cell that `classify` takes for DNA, and that is too long to be a word.
pub(super) fn has_long_dna(text: &[u8], row: &Row, classify: fn(&[u8]) -> CellKind) -> bool {
    row.cells
        .iter()
        .any(|span| span.len() >= SHORTEST_SEQUENCE && classify(&text[span.clone()]) == CellKind::Dna)
}
