//! Recognises the format of a text, and calls its reader. The formats that we recognise but do not read are
//! in `known`.

mod fasta;
mod fastq;
mod feature_table;
mod flatfile;
mod known;
mod locus;
mod marks;
mod rows;
mod table;

pub(super) use known::refuse_other_files;

use super::outline::{Format, Outline, most_records};
use super::text::{Line, filled_lines};
use crate::Result;

/// The format is recognised from this many lines that are not blank.
const SNIFFED_LINES: usize = 100;

const IS_GLUED: &str =
    "is a header glued to the end of a line, as when files are joined. It starts a new record.";

/// The formats in which every record starts with a header line.
const HEADED: [Format; 4] = [Format::Fasta, Format::Fastq, Format::GenBank, Format::Embl];

/// Whether the first of these lines opens a record.
fn opens(format: Format, lines: &[Line]) -> bool {
    match format {
        Format::Fasta => fasta::opens(lines),
        Format::Fastq => fastq::opens(lines),
        Format::GenBank => flatfile::opens_genbank(lines),
        Format::Embl => flatfile::opens_embl(lines),
        Format::Bare | Format::Table => false,
    }
}

/// Adds the records from `start` on, and returns the offset at which another format begins.
fn read(format: Format, text: &[u8], start: usize, outline: &mut Outline) -> Result<usize> {
    match format {
        Format::Fastq => fastq::read(text, start, outline),
        Format::GenBank | Format::Embl => flatfile::read(text, start, outline),
        _ => fasta::read(text, start, outline),
    }
}

/// Finds the records of a text, which may be several files of different formats end to end. In a GFF
/// file they begin at `fasta_start`.
pub(super) fn outline(text: &[u8], fasta_start: Option<usize>) -> Result<Outline> {
    let new = |format| Outline { most_records: most_records(text), ..Outline::new(format) };
    if let Some(start) = fasta_start {
        return read_from(text, start, new(Format::Fasta));
    }
    let first = first_format(text)?;
    match first.is_none().then(|| table::recognise(text)).flatten() {
        Some(table) => table.read(text, new(Format::Table)),
        // Bare sequence is FASTA with no header.
        None => read_from(text, 0, new(first.unwrap_or(Format::Fasta))),
    }
}

/// Finds the records of a text as release 2 did.
pub(super) fn release_2_outline(text: &[u8]) -> Result<Outline> {
    let first = first_format(text)?;
    let table = first.is_none().then(|| table::release_2::read(text)).flatten();
    table.unwrap_or_else(|| read_from(text, 0, Outline::new(first.unwrap_or(Format::Fasta))))
}

pub(super) fn is_table(text: &[u8]) -> bool {
    first_format(text) == Ok(None) && table::recognise(text).is_some()
}

/// Returns the format of the first record that has a first line of its own.
fn first_format(text: &[u8]) -> Result<Option<Format>> {
    let start: Vec<_> = filled_lines(text, 0).take(SNIFFED_LINES).collect();
    known::refuse_other_texts(text, &start)?;
    Ok((0..start.len()).find_map(|at| opened_by(&start[at..])))
}

fn read_from(text: &[u8], start: usize, mut outline: Outline) -> Result<Outline> {
    let mut offset = read(outline.format, text, start, &mut outline)?;
    while let Some(line) = filled_lines(text, offset).next() {
        let format = opened_by(std::slice::from_ref(&line)).unwrap_or(Format::Fasta);
        if outline.records.is_empty() {
            outline.format = format;
        } else {
            outline.warnings.add(
                line.start,
                line.content,
                "starts a record in another format. Both were read.",
            );
        }
        offset = read(format, text, offset, &mut outline)?;
    }
    Ok(outline)
}

fn opened_by(lines: &[Line]) -> Option<Format> {
    HEADED.into_iter().find(|&format| opens(format, lines))
}

/// Reads the text as FASTQ, without checking that it is.
pub(super) fn fastq_outline(text: &[u8]) -> Result<Outline> {
    let mut outline = Outline::new(Format::Fastq);
    fastq::read(text, 0, &mut outline)?;
    Ok(outline)
}
