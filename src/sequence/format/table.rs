//! Names and sequences in columns: a spreadsheet saved or pasted, or a list of primers.

use super::marks;
use super::rows::{Row, rows, spaced_rows};
use crate::Result;
use crate::sequence::letters::{
    count, count_letters, count_nucleotides, is_all_but_one_in, is_ambiguity_code, is_nucleotide,
    is_over_one_in,
};
use crate::sequence::outline::{Format, Outline, RecordOutline};
use crate::sequence::text::{is_comment, is_number, line_number, lines_from, to_text};
use crate::sequence::warnings::Warnings;

/// A space stands for any blanks, or a colon, between a name and its sequence.
const SEPARATORS: [u8; 5] = [b'\t', b',', b';', b'|', b' '];
const TELLING_ROWS: usize = 50;
const MOST_COLUMNS: usize = 500;
/// A shorter cell is taken for sequence only if it is all nucleotides, and a still shorter one never.
const SHORTEST_SEQUENCE: usize = 8;
const SHORTEST_NUCLEOTIDES: usize = 4;
/// Only so much of a cell is looked at to tell what it is.
const TELLING_BYTES: usize = 400;
const NAME_HEADINGS: [&str; 5] = ["name", "id", "accession", "label", "gene"];
const NO_VALUE: [&[u8]; 5] = [b"NA", b"N/A", b"#N/A", b"n/a", b"-"];

pub(super) struct Table {
    separator: u8,
    /// Where the first row with a sequence starts. Above it are the heading and titles.
    body: usize,
    heading: Vec<String>,
    name: Option<usize>,
    sequences: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Holds {
    Dna,
    Protein,
    Other,
}

fn holds(cell: &[u8]) -> Holds {
    let cell = &cell[..cell.len().min(TELLING_BYTES)];
    let mut bare = RecordOutline::default();
    if marks::add_sequence(cell, 0..cell.len(), &mut bare, &mut Warnings::default()).is_err() {
        return Holds::Other;
    }
    let symbols: Vec<_> =
        bare.pieces(cell).flatten().copied().filter(|byte| !b"-.*?/\r\n".contains(byte)).collect();
    let (letters, nucleotides) = (count_letters(&symbols), count_nucleotides(&symbols));
    let (capitals, spaces) =
        (count(&symbols, |byte| byte.is_ascii_uppercase()), count(&symbols, |byte| byte == b' '));
    let codes = count(&symbols, |byte| is_ambiguity_code(byte) || b"IX".contains(&byte));
    let unusual = count(&symbols, |byte| b"JOUBZ".contains(&byte.to_ascii_uppercase()));
    let is_one_case = capitals == letters || capitals == 0;
    if !is_all_but_one_in(20, letters + spaces, symbols.len()) {
        Holds::Other
    } else if letters < SHORTEST_SEQUENCE {
        if letters >= SHORTEST_NUCLEOTIDES && nucleotides == letters && is_one_case {
            Holds::Dna
        } else {
            Holds::Other
        }
    } else if is_all_but_one_in(20, nucleotides + codes, letters)
        && 2 * nucleotides > letters
        && (capitals == letters || 4 * nucleotides > 3 * letters || letters >= 2 * SHORTEST_SEQUENCE)
    {
        Holds::Dna
    } else if !is_over_one_in(10, spaces, letters)
        && (capitals == letters || letters >= 4 * SHORTEST_SEQUENCE)
        && !is_over_one_in(50, unusual, letters)
    {
        Holds::Protein
    } else {
        Holds::Other
    }
}

/// Whether the rest of a line is sequence from its first word on.
fn starts_sequence(rest: &[u8]) -> bool {
    let word = rest.split(u8::is_ascii_whitespace).next().unwrap_or_default();
    let is_codon =
        word.len() == 3 && word.iter().all(|&byte| is_nucleotide(byte) && byte.is_ascii_uppercase());
    marks::opens_strand(rest) || holds(if is_codon { rest } else { word }) != Holds::Other
}

fn rows_of(text: &[u8], separator: u8) -> impl Iterator<Item = Row> {
    let spaced = (separator == b' ').then(|| spaced_rows(text, starts_sequence));
    let separated = spaced.is_none().then(|| rows(text, separator));
    spaced.into_iter().flatten().chain(separated.into_iter().flatten())
}

fn cell<'a>(text: &'a [u8], row: &Row, column: usize) -> &'a [u8] {
    row.cells.get(column).map_or(&[], |cell| &text[cell.clone()])
}

/// A comment, or the fence that Markdown puts round a paste.
fn is_no_data(text: &[u8], row: &Row) -> bool {
    let first = cell(text, row, 0);
    is_comment(first) || first.starts_with(b"```")
}

fn words_of(cell: &[u8]) -> String {
    to_text(cell).replace("\"\"", "\"").replace(char::is_control, " ")
}

pub(super) fn recognise(text: &[u8]) -> Option<Table> {
    SEPARATORS.into_iter().find_map(|separator| with_separator(text, separator))
}

fn with_separator(text: &[u8], separator: u8) -> Option<Table> {
    let all: Vec<_> = rows_of(text, separator).take(TELLING_ROWS).collect();
    let is_remark = |row: &Row| is_no_data(text, row);
    let has_sequence = |row: &Row| {
        row.cells.len() > 1
            && !is_remark(row)
            && row.cells.iter().any(|c| holds(&text[c.clone()]) != Holds::Other)
    };
    let width = all
        .iter()
        .filter(|row| has_sequence(row))
        .map(|row| row.cells.len())
        .max()
        .filter(|&width| width <= MOST_COLUMNS)?;
    let letters_in = |column: usize, kind: Holds| -> usize {
        let cells = all.iter().filter(|row| !is_remark(row)).map(|row| cell(text, row, column));
        cells.filter(|cell| holds(cell) == kind).map(<[u8]>::len).sum()
    };
    let candidates = (0..width).flat_map(|column| [(column, Holds::Protein), (column, Holds::Dna)]);
    let (main, kind) = candidates.max_by_key(|&(column, kind)| letters_in(column, kind))?;
    let first =
        all.iter().position(|row| has_sequence(row) && holds(cell(text, row, main)) != Holds::Other)?;
    let (above, body) = all.split_at(first);
    let body: Vec<_> = body.iter().filter(|row| !is_remark(row)).collect();
    let filled =
        |column: usize| body.iter().map(move |row| cell(text, row, column)).filter(|c| !c.is_empty());
    let is_sequence = |&column: &usize| {
        let alike =
            filled(column).filter(|cell| cell.len() >= SHORTEST_SEQUENCE && holds(cell) == kind).count();
        column == main || (kind == Holds::Dna && 2 * alike > filled(column).count())
    };
    let (sequences, others): (Vec<_>, Vec<_>) =
        (0..width).filter(|&c| filled(c).count() > 0).partition(is_sequence);

    // Blanks also space a plain sequence, and set off its position numbers.
    if separator.is_ascii_whitespace() {
        let is_name = |row: &&Row, column: usize| {
            is_name(cell(text, row, column), cell(text, row, main), kind, separator == b'\t', body.len())
        };
        let is_serial = |column: usize| {
            let numbers: Vec<usize> = filled(column).filter_map(|cell| to_text(cell).parse().ok()).collect();
            let step = |pair: &[usize]| pair[1].abs_diff(pair[0]) < cell(text, body[0], main).len() / 2;
            numbers.len() > 1 && numbers.windows(2).all(step)
        };
        let is_named = |&column: &usize| body.iter().any(|row| is_name(row, column)) || is_serial(column);
        let is_headed = separator == b'\t' && above.last().is_some_and(|row| row.cells.len() == width);
        let is_list = || body.iter().all(|row| row.cells.len() == 2 && !row.cells[0].is_empty());
        // Names that come again are the blocks of an alignment.
        let has_blocks = || {
            let is_as_first = |row: &&Row| cell(text, row, 0) == cell(text, body[0], 0);
            body.iter().skip_while(|row| is_as_first(row)).any(is_as_first)
        };
        if !(is_headed || others.iter().any(is_named)) || (separator == b' ' && (!is_list() || has_blocks()))
        {
            return None;
        }
    } else if others.is_empty() && above.is_empty() {
        return None;
    }
    if above.iter().any(|row| {
        !is_remark(row)
            && row.cells.iter().any(|c| holds(&text[c.clone()]) == Holds::Dna && c.len() >= SHORTEST_SEQUENCE)
    }) {
        return None;
    }

    let heading = above.iter().rfind(|row| !cell(text, row, main).is_empty());
    let heading: Vec<_> =
        heading.iter().flat_map(|row| &row.cells).map(|c| words_of(&text[c.clone()])).collect();
    let name = name_column(&others, &heading, |column| filled(column).all(is_number));
    Some(Table { separator, body: body[0].start, heading, name, sequences })
}

/// Which of `columns` has the names: one that is headed so, or else the first that is not numbers.
fn name_column(columns: &[usize], heading: &[String], is_numbers: impl Fn(usize) -> bool) -> Option<usize> {
    let is_headed = |column: usize, word: &str| {
        let own = heading.get(column).map(|own| own.to_ascii_lowercase()).unwrap_or_default();
        own.split(|c: char| !c.is_ascii_alphabetic()).any(|part| part == word)
    };
    let columns = || columns.iter().copied();
    NAME_HEADINGS
        .iter()
        .find_map(|word| columns().find(|&column| is_headed(column, word)))
        .or_else(|| columns().find(|&column| !is_numbers(column)))
        .or_else(|| columns().next())
}

/// Whether what stands before a sequence is a name, and not more of it or its position.
fn is_name(before: &[u8], sequence: &[u8], kind: Holds, is_tabbed: bool, rows: usize) -> bool {
    let has_capitals = |bytes: &[u8]| bytes.iter().any(u8::is_ascii_uppercase);
    let has_small = |bytes: &[u8]| bytes.iter().any(u8::is_ascii_lowercase);
    let is_alike = has_capitals(before) == has_capitals(sequence) && has_small(before) == has_small(sequence);
    let is_symbol = |&byte: &u8| {
        let is_rarer = is_ambiguity_code(byte) || (kind == Holds::Protein && byte.is_ascii_alphabetic());
        is_nucleotide(byte) || (is_alike && is_rarer) || b"-.".contains(&byte)
    };
    // RAT, and in a column of its own even CAT, before a run too long to be the next block of ten.
    let is_long =
        sequence.split(u8::is_ascii_whitespace).next().is_some_and(|run| run.len() >= 2 * SHORTEST_SEQUENCE);
    let stands_apart = is_long
        && (1..SHORTEST_SEQUENCE).contains(&count_letters(before))
        && (is_tabbed || (rows > 1 && !is_alike) || count_nucleotides(before) < count_letters(before));
    let is_capitalised = has_capitals(before.get(..1).unwrap_or_default()) && has_small(before);
    is_capitalised
        || stands_apart
        || before.split(|&byte| byte == b' ').any(|word| !is_number(word) && !word.iter().all(is_symbol))
}

impl Table {
    pub fn read(&self, text: &[u8]) -> Result<Outline> {
        let mut outline = Outline::new(Format::Table);
        outline.warnings.general.push(self.describe(text));
        for row in rows_of(text, self.separator) {
            let words = |column: usize| words_of(cell(text, &row, column));
            let is_heading =
                self.heading.get(self.sequences[0]).is_some_and(|own| *own == words(self.sequences[0]));
            if row.start < self.body || is_heading || is_no_data(text, &row) {
                outline.comments += 1;
                continue;
            }
            let name = self.name.map(words).filter(|name| !name.is_empty());
            let name =
                name.unwrap_or_else(|| format!("row_{}", outline.records.len() / self.sequences.len() + 1));
            let is_remark = |column: &usize| Some(*column) != self.name && !self.sequences.contains(column);
            let remarks: Vec<_> = (0..row.cells.len()).filter(is_remark).map(words).collect();
            for &column in &self.sequences {
                let mut record = RecordOutline::at(row.start);
                record.description = remarks.join(" ").trim().to_owned();
                record.name = Some(match self.heading.get(column) {
                    _ if self.sequences.len() == 1 => name.clone(),
                    Some(heading) => format!("{name}_{heading}"),
                    None => format!("{name}_{}", column + 1),
                });
                let Some(span) =
                    row.cells.get(column).or(row.cells.last().filter(|_| column > self.sequences[0]))
                else {
                    return Err(record.error(
                        text,
                        row.start,
                        "this row of the table has no cell for its sequence.",
                    ));
                };
                if column < row.cells.len() && !NO_VALUE.contains(&&text[span.clone()]) {
                    for line in lines_from(&text[..span.end], span.start) {
                        marks::add_sequence(text, line.span, &mut record, &mut outline.warnings)?;
                    }
                }
                outline.records.push(record);
            }
        }
        Ok(outline)
    }

    /// Which column is which is a guess, and so is said.
    fn describe(&self, text: &[u8]) -> String {
        let columns: Vec<_> = self.sequences.iter().map(|column| (column + 1).to_string()).collect();
        let names = self.name.map_or("no names".into(), |column| format!("names in column {}", column + 1));
        let (line, columns) = (line_number(text, self.body), columns.join(" and "));
        format!(
            "This was read as a table from line {line} on, with {names} and sequences in column {columns}."
        )
    }
}
