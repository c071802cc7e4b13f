//! Names and sequences in columns: a spreadsheet saved or pasted, or a list of primers.
//!
//! `columns` recognises a table, and this file reads it. No cell of sequence is left out without a warning.

mod cells;
mod columns;
mod headings;
pub(super) mod release_2;
mod sample;

pub(super) use columns::recognise;

use super::marks;
use super::rows::Row;
use crate::Result;
use crate::sequence::outline::{Outline, RecordOutline};
use crate::sequence::text::{is_comment, line_number, lines_from};
use cells::{
    CellKind, SHORTEST_SEQUENCE, cell, classify, is_empty, is_mostly_nucleotides, rows_of, words_of,
};
use sample::has_long_dna;

/// In a column of remarks, only a word of at least this length gets the warning that it may be a protein.
const SHORTEST_STRAY_PROTEIN: usize = 20;

const IS_UNREAD: &str =
    "looks like sequence, but is not in a column of the table's sequences. It was left out.";
const IS_NO_SEQUENCE: &str = "is in a column of sequences, but is not a sequence. It was left out.";
const HAS_EMPTY_CELL: &str = "has no value in one of its columns of sequence, and gives no record for that.";

pub(super) struct Table {
    separator: u8,
    /// Where the first row of data starts. Above it are the heading and titles.
    body: usize,
    heading: Vec<String>,
    name: Option<usize>,
    /// The column with most sequence, and what kind that is.
    main: usize,
    kind: CellKind,
    sequences: Vec<usize>,
}

/// Whether a row starts as a comment does, or as the fence that Markdown puts round a paste.
fn is_remark(text: &[u8], row: &Row) -> bool {
    let first = cell(text, row, 0);
    is_comment(first) || first.starts_with(b"```")
}

/// Returns whether a row is a comment. A row that starts with `#` but has a sequence is data, with a name
/// such as `#12`.
fn is_comment_row(text: &[u8], row: &Row, separator: u8) -> bool {
    let is_sentence = separator == b' ' && cell(text, row, 0).contains(&b' ');
    let is_long_protein = |span: &std::ops::Range<usize>| {
        span.len() >= SHORTEST_STRAY_PROTEIN
            && classify(&text[span.clone()]) == CellKind::Protein
            && !text[span.clone()].contains(&b' ')
    };
    let has_sequence = || {
        row.cells
            .iter()
            .skip(1)
            .any(|span| classify(&text[span.clone()]) == CellKind::Dna || is_long_protein(span))
    };
    is_remark(text, row) && (is_sentence || !has_sequence())
}

impl Table {
    pub fn read(&self, text: &[u8], mut outline: Outline) -> Result<Outline> {
        outline.warnings.general.push(self.describe(text));
        let mut number = 0;
        let mut is_started = false;
        for row in rows_of(text, self.separator, classify) {
            let main = cell(text, &row, self.main);
            let is_data = !is_remark(text, &row)
                || (classify(main) == self.kind && self.separator != b' ')
                || !is_comment_row(text, &row, self.separator);
            if row.start < self.body || self.is_heading(text, &row) || !is_data {
                outline.comments += 1;
                if has_long_dna(text, &row, classify) {
                    outline.warnings.add(row.start, main, IS_UNREAD);
                }
                continue;
            }
            number += 1;
            is_started |= classify(main) != CellKind::Other;
            for &column in &self.sequences {
                self.read_cell(text, &row, (number, column), is_started, &mut outline)?;
            }
            self.warn_of_unread_cells(text, &row, &mut outline);
        }
        Ok(outline)
    }

    /// Reads one cell of sequence. Plain words in the main column are an error once `is_started` is set.
    /// Before that, they may be a second heading.
    fn read_cell(
        &self,
        text: &[u8],
        row: &Row,
        (number, column): (usize, usize),
        is_started: bool,
        outline: &mut Outline,
    ) -> Result<()> {
        let mut record = self.record(text, row, number, column);
        let written = cell(text, row, column);
        if row.cells.len() <= self.sequences[0] && is_started {
            return Err(record.error(text, row.start, "this row of the table has no cell for its sequence."));
        }
        if is_empty(written) && self.sequences.len() > 1 {
            outline.warnings.add(row.start, record.name.unwrap_or_default().as_bytes(), HAS_EMPTY_CELL);
            return Ok(());
        }
        if !is_empty(written) {
            let is_words = classify(written) != self.kind && !is_mostly_nucleotides(written);
            if is_words && (column != self.main || !is_started) {
                outline.warnings.add(row.start, written, IS_NO_SEQUENCE);
                return Ok(());
            }
            let span = row.cells[column].clone();
            let add = if self.kind == CellKind::Dna && marks::is_vendor_notation(written) {
                marks::add_oligo
            } else {
                marks::add_sequence
            };
            for line in lines_from(&text[..span.end], span.start) {
                add(text, line.span, &mut record, &mut outline.warnings)?;
            }
        }
        outline.add(record)
    }

    fn warn_of_unread_cells(&self, text: &[u8], row: &Row, outline: &mut Outline) {
        for cell in self.remark_columns(row).map(|column| cell(text, row, column)) {
            let is_sequence = match classify(cell) {
                CellKind::Dna => cell.len() >= SHORTEST_SEQUENCE,
                CellKind::Protein => cell.len() >= SHORTEST_STRAY_PROTEIN && !cell.contains(&b' '),
                CellKind::Other => false,
            };
            if is_sequence {
                outline.warnings.add(row.start, cell, IS_UNREAD);
            }
        }
    }

    /// Returns whether a row repeats the heading, as happens when several tables are joined.
    fn is_heading(&self, text: &[u8], row: &Row) -> bool {
        let column = self.sequences[0];
        self.heading.get(column).is_some_and(|title| *title == words_of(cell(text, row, column)))
    }

    fn remark_columns(&self, row: &Row) -> impl Iterator<Item = usize> {
        (0..row.cells.len()).filter(|column| Some(*column) != self.name && !self.sequences.contains(column))
    }

    /// Returns the record for one column of the row with this `number`, still without its sequence.
    fn record(&self, text: &[u8], row: &Row, number: usize, column: usize) -> RecordOutline {
        let words = |column: usize| words_of(cell(text, row, column));
        let name =
            self.name.map(words).filter(|name| !name.is_empty()).unwrap_or_else(|| format!("row_{number}"));
        let name = match self.heading.get(column) {
            _ if self.sequences.len() == 1 => name,
            Some(heading) => format!("{name}_{heading}"),
            None => format!("{name}_{}", column + 1),
        };
        let remarks: Vec<_> = self.remark_columns(row).map(words).collect();
        RecordOutline {
            name: Some(name),
            description: remarks.join(" ").trim().to_owned(),
            ..RecordOutline::at(row.start)
        }
    }

    /// Says which columns were used. That is a guess, so the user must be told.
    fn describe(&self, text: &[u8]) -> String {
        let columns: Vec<_> = self.sequences.iter().map(|column| (column + 1).to_string()).collect();
        let names = self.name.map_or("no names".into(), |column| format!("names in column {}", column + 1));
        let line = line_number(text, self.body);
        let columns = columns.join(" and ");
        format!(
            "This was read as a table from line {line} on, with {names} and sequences in column {columns}."
        )
    }
}
