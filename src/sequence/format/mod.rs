//! The table of formats: how each is recognised, and how it is read. `known` has those only named.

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

use super::outline::{Format, Outline};
use super::text::{Line, filled_lines};
use crate::Result;

/// A format shows itself within this many lines that are not blank.
const TELLING_LINES: usize = 100;

const IS_GLUED: &str =
    "is a header glued to the end of a line, as when files are joined. It starts a new record.";

/// The formats whose records have a first line of their own.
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

/// Adds the records from `start` on, and says where another format takes over.
fn read(format: Format, text: &[u8], start: usize, outline: &mut Outline) -> Result<usize> {
    match format {
        Format::Fastq => fastq::read(text, start, outline),
        Format::GenBank | Format::Embl => flatfile::read(text, start, outline),
        _ => fasta::read(text, start, outline),
    }
}

/// Finds the records of a text, which may be several files of different formats end to end.
pub(super) fn outline(text: &[u8]) -> Result<Outline> {
    let start: Vec<_> = filled_lines(text, 0).take(TELLING_LINES).collect();
    known::refuse_other_texts(text, &start)?;
    let first = (0..start.len()).find_map(|at| opened_by(&start[at..]));
    if first.is_none()
        && let Some(table) = table::recognise(text)
    {
        return table.read(text);
    }
    // Bare sequence is FASTA with no header.
    let mut format = first.unwrap_or(Format::Fasta);
    let mut outline = Outline::new(format);
    let mut offset = read(format, text, 0, &mut outline)?;
    while let Some(line) = filled_lines(text, offset).next() {
        format = opened_by(std::slice::from_ref(&line)).unwrap_or(Format::Fasta);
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

/// The text as FASTQ, whatever else it may be.
pub(super) fn fastq_outline(text: &[u8]) -> Result<Outline> {
    let mut outline = Outline::new(Format::Fastq);
    fastq::read(text, 0, &mut outline)?;
    Ok(outline)
}
