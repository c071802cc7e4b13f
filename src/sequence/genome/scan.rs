//! Lists the records of a FASTA text in one pass. This reader repairs nothing, so the text must be plain
//! FASTA.

use super::extract::{count_blanks, is_blank};
use super::{Region, record_of};
use crate::error::{Line, excerpt, grouped};
use crate::progress::Progress;
use crate::sequence::Record;
use crate::sequence::container::SeekableText;
use crate::sequence::letters::{count, is_nucleotide};
use crate::sequence::outline::UNNAMED;
use crate::sequence::text::{first_word, to_text};
use crate::{Error, Result};
use std::io::{Read, Seek};

/// The distance between two marks. A part is read from the last mark before it, so at most this much text is
/// skipped.
const BYTES_PER_MARK: u64 = 4 << 20;
/// The limit on records. Each takes about 200 bytes of memory.
const MOST_RECORDS: usize = 2_000_000;
const LONGEST_HEADER: usize = 1 << 20;
/// A description is only shown, and some databases have very long ones.
const LONGEST_DESCRIPTION: usize = 300;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// An offset in the text, and how many positions of its record come before it.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    record: usize,
    pub positions: usize,
    pub offset: u64,
}

/// Returns the last mark before `region`. The marks are in order, and each record that has a sequence starts
/// with one.
pub(super) fn mark_before(marks: &[Mark], region: Region) -> Mark {
    marks[marks.partition_point(|mark| (mark.record, mark.positions) < (region.record, region.start)) - 1]
}

/// Returns whether a byte is a letter, a gap or a question mark.
#[inline]
fn takes_position(byte: u8) -> bool {
    byte.is_ascii_alphabetic()
        | (byte == b'-')
        | (byte == b'.')
        | (byte == b'*')
        | (byte == b'~')
        | (byte == b'?')
}

#[derive(Default)]
struct Scan {
    records: Vec<Record>,
    marks: Vec<Mark>,
    /// What has been read of a header that has not yet ended.
    header: Option<Vec<u8>>,
    lines_before: usize,
    is_within_line: bool,
}

impl Scan {
    fn refusal(&self, cause: String) -> Error {
        let record = self.records.last().map(|record| record.name.clone());
        let cause =
            format!("{cause} A file this large must be plain FASTA: only headers, and lines of letters.");
        Error::Line { place: Line { number: self.lines_before + 1, record }, cause }
    }

    fn end_header(&mut self, header: &[u8], offset: u64) -> Result<()> {
        if self.records.len() == MOST_RECORDS {
            return Err(Error::TooLarge(format!(
                "This file has more than {} records, which are too many to list. Split it into smaller files.",
                grouped(MOST_RECORDS)
            )));
        }
        let header = to_text(header);
        let (name, description) = first_word(header.trim());
        let mut shown: String = description.chars().take(LONGEST_DESCRIPTION).collect();
        if shown.len() < description.len() {
            shown.push('…');
        }
        self.marks.push(Mark { record: self.records.len(), positions: 0, offset });
        self.records.push(record_of(if name.is_empty() { UNNAMED } else { name }.to_owned(), shown, 0, 0));
        Ok(())
    }

    /// Counts `lines`, which hold no header and start at `offset`.
    fn add_lines(&mut self, lines: &[u8], offset: u64) -> Result<()> {
        let positions = lines.len() - count_blanks(lines);
        let is_allowed = |byte: u8| is_blank(byte) || (takes_position(byte) && !self.records.is_empty());
        if count(lines, takes_position) != positions || (positions > 0 && self.records.is_empty()) {
            let at = lines.iter().position(|&byte| !is_allowed(byte)).unwrap_or(0);
            self.lines_before += count(&lines[..at], |byte| byte == b'\n');
            let rest = lines[at..].split(|&byte| byte == b'\n').next().unwrap_or_default();
            let problem =
                if self.records.is_empty() { "is above the first header" } else { "is not sequence" };
            return Err(self.refusal(format!("\"{}\" {problem}.", excerpt(&to_text(rest.trim_ascii_end())))));
        }
        self.lines_before += count(lines, |byte| byte == b'\n');
        let index = self.records.len().saturating_sub(1);
        let Some(record) = self.records.last_mut() else { return Ok(()) };
        if self.marks.last().is_some_and(|mark| offset >= mark.offset + BYTES_PER_MARK) {
            self.marks.push(Mark { record: index, positions: record.length, offset });
        }
        let too_long =
            || Error::TooLarge(format!("{} has too many positions to count.", excerpt(&record.name)));
        record.length = record.length.checked_add(positions).ok_or_else(too_long)?;
        record.bases += count(lines, |byte| is_nucleotide(byte) & (byte != b'N') & (byte != b'n'));
        Ok(())
    }

    /// Reads a piece of the text that ends at the offset `end`.
    fn add_piece(&mut self, mut piece: &[u8], end: u64) -> Result<()> {
        while !piece.is_empty() {
            if let Some(mut header) = self.header.take() {
                let length = memchr::memchr2(b'\n', b'\r', piece).unwrap_or(piece.len());
                header.extend_from_slice(&piece[..length]);
                piece = &piece[length..];
                if header.len() > LONGEST_HEADER {
                    return Err(self.refusal("This header does not end.".into()));
                } else if piece.is_empty() {
                    self.header = Some(header);
                } else {
                    self.end_header(&header, end - piece.len() as u64)?;
                }
                continue;
            }
            let (lines, rest) = piece.split_at(memchr::memchr(b'>', piece).unwrap_or(piece.len()));
            self.add_lines(lines, end - piece.len() as u64)?;
            self.is_within_line = lines.last().map_or(self.is_within_line, |&byte| !is_blank(byte));
            if !rest.is_empty() {
                if self.is_within_line {
                    return Err(self.refusal("A header starts in the middle of this line.".into()));
                }
                self.header = Some(Vec::new());
            }
            piece = rest.get(1..).unwrap_or_default();
        }
        Ok(())
    }
}

pub(super) fn scan<R: Read + Seek>(
    text: &mut SeekableText<R>,
    progress: Progress,
) -> Result<(Vec<Record>, Vec<Mark>)> {
    let mut scan = Scan::default();
    text.seek(0)?;
    loop {
        progress("Listing the records", text.fraction_read());
        let start = text.offset();
        let piece = text.next_piece()?;
        let end = start + piece.len() as u64;
        if piece.is_empty() {
            // A last header may lack its line end.
            scan.add_piece(b"\n", end + 1)?;
            return Ok((scan.records, scan.marks));
        }
        scan.add_piece(piece.strip_prefix(BYTE_ORDER_MARK).filter(|_| start == 0).unwrap_or(piece), end)?;
    }
}
