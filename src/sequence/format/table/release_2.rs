//! How release 2 read a table. It left out some rows and columns, and misread the vendors' notation.
//!
//! This is kept, unchanged in what it finds, so that its links, and archives made against a table, still
//! open. Nothing new is read this way.

use super::cells::{CellKind, SEPARATORS, SHORTEST_SEQUENCE, cell, classify_plain, rows_of, words_of};
use super::headings::has_word;
use super::sample::{MOST_COLUMNS, SAMPLED_ROWS, Sample, has_long_dna};
use super::{Table, is_remark};
use crate::Result;
use crate::sequence::format::marks;
use crate::sequence::format::rows::Row;
use crate::sequence::outline::{Format, Outline, RecordOutline};
use crate::sequence::text::{is_number, lines_from};

const NAME_HEADINGS: [&str; 5] = ["name", "id", "accession", "label", "gene"];
const NO_VALUE: [&[u8]; 5] = [b"NA", b"N/A", b"#N/A", b"n/a", b"-"];

/// Returns `None` if release 2 did not read `text` as a table.
pub fn read(text: &[u8]) -> Option<Result<Outline>> {
    SEPARATORS.into_iter().find_map(|separator| recognise(text, separator)).map(|table| outline(&table, text))
}

fn recognise(text: &[u8], separator: u8) -> Option<Table> {
    let all: Vec<_> = rows_of(text, separator, classify_plain).take(SAMPLED_ROWS).collect();
    let is_data = |row: &&Row| !is_remark(text, row);
    let is_sequence = |row: &Row, column: usize| classify_plain(cell(text, row, column)) != CellKind::Other;
    let has_sequence = |row: &Row| {
        row.cells.len() > 1 && is_data(&row) && (0..row.cells.len()).any(|column| is_sequence(row, column))
    };
    let widths = all.iter().filter(|row| has_sequence(row)).map(|row| row.cells.len());
    let width = widths.max().filter(|&width| width <= MOST_COLUMNS)?;
    let letters_in = |&(column, kind): &(usize, CellKind)| -> usize {
        let cells = all.iter().filter(is_data).map(|row| cell(text, row, column));
        cells.filter(|cell| classify_plain(cell) == kind).map(<[u8]>::len).sum()
    };
    let candidates = (0..width).flat_map(|column| [(column, CellKind::Protein), (column, CellKind::Dna)]);
    let (main, kind) = candidates.max_by_key(letters_in)?;
    let (above, body) = all.split_at(all.iter().position(|row| has_sequence(row) && is_sequence(row, main))?);
    let sample =
        Sample { text, separator, width, main, kind, above, body: body.iter().filter(is_data).collect() };

    let is_of_sequence = |&column: &usize| {
        let alike = sample
            .filled(column)
            .filter(|cell| cell.len() >= SHORTEST_SEQUENCE && classify_plain(cell) == kind);
        column == main || (kind == CellKind::Dna && 2 * alike.count() > sample.filled(column).count())
    };
    let (sequences, others): (Vec<_>, Vec<_>) =
        (0..width).filter(|&column| sample.filled(column).count() > 0).partition(is_of_sequence);
    if !sample.is_table(&others)
        || above.iter().filter(is_data).any(|row| has_long_dna(text, row, classify_plain))
    {
        return None;
    }
    let heading = above.iter().rfind(|row| !cell(text, row, main).is_empty());
    let heading: Vec<_> =
        heading.iter().flat_map(|row| &row.cells).map(|span| words_of(&text[span.clone()])).collect();
    let columns = || others.iter().copied();
    let headed =
        |word| columns().find(|&column| heading.get(column).is_some_and(|title| has_word(title, &[word])));
    let worded = || columns().find(|&column| !sample.filled(column).all(is_number));
    let name = NAME_HEADINGS.into_iter().find_map(headed).or_else(worded).or(columns().next());
    Some(Table { separator, body: sample.body[0].start, heading, name, main, kind, sequences })
}

fn outline(table: &Table, text: &[u8]) -> Result<Outline> {
    let mut outline = Outline::new(Format::Table);
    outline.warnings.general.push(table.describe(text));
    for row in rows_of(text, table.separator, classify_plain) {
        if row.start < table.body || table.is_heading(text, &row) || is_remark(text, &row) {
            outline.comments += 1;
            continue;
        }
        let number = outline.records.len() / table.sequences.len() + 1;
        for &column in &table.sequences {
            let mut record: RecordOutline = table.record(text, &row, number, column);
            match row.cells.get(column) {
                Some(span) if NO_VALUE.contains(&&text[span.clone()]) => {}
                Some(span) => {
                    for line in lines_from(&text[..span.end], span.start) {
                        marks::add_sequence(text, line.span, &mut record, &mut outline.warnings)?;
                    }
                }
                None if column > table.sequences[0] => {}
                None => {
                    return Err(record.error(
                        text,
                        row.start,
                        "this row of the table has no cell for its sequence.",
                    ));
                }
            }
            outline.records.push(record);
        }
    }
    Ok(outline)
}
