//! Recognising a table: its separator, its heading, and which columns hold sequences and names.

use super::cells::{
    CellKind, SEPARATORS, SHORTEST_SEQUENCE, cell, classify, is_empty, is_mostly_nucleotides, rows_of,
    words_of,
};
use super::headings::{heads_sequence, is_shared, rank_as_names};
use super::sample::{MOST_COLUMNS, SAMPLED_ROWS, Sample, has_long_dna};
use super::{Table, is_comment_row};
use crate::sequence::format::rows::Row;
use crate::sequence::text::is_number;

/// Lines of equal length that are at least this long are one wrapped sequence, not a list.
const SHORTEST_WRAPPED_LINE: usize = 50;

pub fn recognise(text: &[u8]) -> Option<Table> {
    SEPARATORS
        .into_iter()
        .find_map(|separator| with_separator(text, separator))
        .or_else(|| single_column(text))
}

/// Recognises a table of one column, which has a heading such as "Sequence" and then one sequence in each
/// line.
fn single_column(text: &[u8]) -> Option<Table> {
    let rows: Vec<_> = rows_of(text, b'\t', classify).take(SAMPLED_ROWS).collect();
    let (first, body) = rows.split_first().filter(|_| rows.iter().all(|row| row.cells.len() == 1))?;
    let title = cell(text, first, 0);
    let heading = words_of(&title[..title.len().min(SHORTEST_WRAPPED_LINE)]);
    let cells: Vec<_> = body.iter().map(|row| cell(text, row, 0)).filter(|cell| !is_empty(cell)).collect();
    let kind = classify(cells.first()?);
    let is_wrapped = cells.len() > 2
        && cells[0].len() >= SHORTEST_WRAPPED_LINE
        && cells[..cells.len() - 1].iter().all(|cell| cell.len() == cells[0].len());
    let is_list = kind != CellKind::Other
        && 2 * cells.iter().filter(|cell| classify(cell) == kind).count() > cells.len();
    let is_heading = heads_sequence(&heading)
        && !title.starts_with(b"#")
        && !title.starts_with(b";")
        && !is_mostly_nucleotides(title);
    (is_heading && is_list && !is_wrapped).then(|| Table {
        separator: b'\t',
        body: body[0].start,
        heading: vec![heading],
        name: None,
        main: 0,
        kind,
        sequences: vec![0],
    })
}

/// Returns the column with the most sequence, and its kind. A column with a heading such as "Sequence" is
/// preferred, because words in capitals can look like protein.
fn main_column(text: &[u8], rows: &[&Row], width: usize) -> Option<(usize, CellKind)> {
    let evidence = |&(column, kind): &(usize, CellKind)| {
        let cells = || rows.iter().map(|row| cell(text, row, column));
        let is_title = |cell: &[u8]| cell.len() < SHORTEST_WRAPPED_LINE && heads_sequence(&words_of(cell));
        let letters: usize =
            cells().filter(|cell| classify(cell) == kind && !is_title(cell)).map(<[u8]>::len).sum();
        (
            letters > 0 && cells().take_while(|cell| classify(cell) != kind || is_title(cell)).any(is_title),
            letters,
        )
    };
    (0..width).flat_map(|column| [(column, CellKind::Protein), (column, CellKind::Dna)]).max_by_key(evidence)
}

/// Returns the index of the heading among the rows `above` the first sequence.
fn heading_row(text: &[u8], above: &[Row], main: usize) -> Option<usize> {
    let title = |row: &Row| cell(text, row, main);
    let is_worded = |row: &Row| !is_empty(title(row)) && !is_mostly_nucleotides(title(row));
    let headed = above.iter().rposition(|row| is_worded(row) && heads_sequence(&words_of(title(row))));
    headed.or_else(|| above.iter().rposition(is_worded))
}

/// Returns the columns of sequence. All rows count, because a column of probes may be empty for a long time.
fn sequence_columns(sample: &Sample, heading: &[String]) -> Vec<usize> {
    let Sample { text, separator, main, kind, .. } = *sample;
    let width = sample.width.max(heading.len().min(MOST_COLUMNS));
    let mut filled = vec![0; width];
    let mut alike = vec![0; width];
    let body = rows_of(text, separator, classify).filter(|row| row.start >= sample.body[0].start);
    for row in body.filter(|row| !is_comment_row(text, row, separator)) {
        for column in (0..row.cells.len().min(width)).filter(|&column| column != main) {
            let cell = cell(text, &row, column);
            filled[column] += usize::from(!is_empty(cell));
            alike[column] += usize::from(classify(cell) == kind);
        }
    }
    let is_of_sequence = |&column: &usize| {
        let title = heading.get(column).map_or("", String::as_str);
        let is_mostly = 2 * alike[column] > filled[column];
        // Without a heading, a short word before the sequence is its name, even if it is GATA.
        let may_be_names = rank_as_names(title).is_some()
            || (column < main
                && sample.filled(column).all(|cell| cell.len() < SHORTEST_SEQUENCE)
                && column == 0);
        let is_headed = heads_sequence(title) && alike[column] > 0 && (kind == CellKind::Dna || is_mostly);
        column == main || is_headed || (kind == CellKind::Dna && is_mostly && !may_be_names)
    };
    (0..width).filter(is_of_sequence).collect()
}

/// Chooses the column of names among `columns`. It is the one with a heading such as "Name", or else the
/// first that does not hold numbers.
fn name_column(sample: &Sample, columns: &[usize], heading: &[String]) -> Option<usize> {
    let title = |column: usize| heading.get(column).map_or("", String::as_str);
    let headed = columns.iter().filter_map(|&column| Some((rank_as_names(title(column))?, column))).min();
    let differs = |column: usize| {
        sample.body.len() == 1 || sample.filled(column).any(|cell| Some(cell) != sample.filled(column).next())
    };
    let fallback = |&column: &usize| {
        (is_shared(title(column)) && !differs(column), sample.filled(column).all(is_number))
    };
    headed.map(|(_, column)| column).or_else(|| columns.iter().copied().min_by_key(fallback))
}

fn with_separator(text: &[u8], separator: u8) -> Option<Table> {
    let all: Vec<_> = rows_of(text, separator, classify).take(SAMPLED_ROWS).collect();
    let is_data = |row: &&Row| !is_comment_row(text, row, separator);
    let has_sequence = |row: &&Row| {
        row.cells.len() > 1
            && is_data(row)
            && row.cells.iter().any(|span| classify(&text[span.clone()]) != CellKind::Other)
    };
    let width = all
        .iter()
        .filter(has_sequence)
        .map(|row| row.cells.len())
        .max()
        .filter(|&width| width <= MOST_COLUMNS)?;
    let (main, kind) = main_column(text, &all.iter().filter(is_data).collect::<Vec<_>>(), width)?;
    let opens_body = |row: &Row| {
        let cell = cell(text, row, main);
        // "SEQUENCE" can be read as a peptide.
        let is_title = cell.len() < SHORTEST_WRAPPED_LINE && heads_sequence(&words_of(cell));
        has_sequence(&row) && classify(cell) != CellKind::Other && !is_title
    };
    let (above, body) = all.split_at(all.iter().position(opens_body)?);
    let sample =
        Sample { text, separator, width, main, kind, above, body: body.iter().filter(is_data).collect() };

    let heading_row = heading_row(text, above, main);
    let titles = heading_row.iter().flat_map(|&index| &above[index].cells);
    let heading: Vec<_> = titles.map(|span| words_of(&text[span.clone()])).collect();
    let is_row_of_table =
        |row: &&Row| row.cells.len() > 1 && (heading_row.is_some() || row.cells.len() == width);
    // Rows under the heading belong to the table, even if their main cell is empty or cannot be read.
    let first_row = above[heading_row.map_or(0, |index| index + 1)..].iter().filter(is_data).find(|row| {
        is_row_of_table(row)
            && (heading_row.is_some()
                || has_long_dna(text, row, classify)
                || is_mostly_nucleotides(cell(text, row, main)))
    });
    let body = first_row.unwrap_or(sample.body[0]).start;
    if above.iter().filter(is_data).any(|row| row.start < body && has_long_dna(text, row, classify)) {
        return None;
    }
    let is_filled = |&column: &usize| sample.filled(column).next().is_some();
    let is_mostly_dna = |column: usize| {
        2 * sample
            .filled(column)
            .filter(|cell| cell.len() >= SHORTEST_SEQUENCE && classify(cell) == CellKind::Dna)
            .count()
            > sample.filled(column).count()
    };
    let worded: Vec<_> =
        (0..width).filter(is_filled).filter(|&column| column != main && !is_mostly_dna(column)).collect();
    if !sample.is_table(&worded) {
        return None;
    }
    let sequences = sequence_columns(&sample, &heading);
    let others: Vec<_> = (0..width).filter(is_filled).filter(|column| !sequences.contains(column)).collect();
    let name = name_column(&sample, &others, &heading);
    Some(Table { separator, body, heading, name, main, kind, sequences })
}
