//! The `.fai` index of samtools, which its manual page faidx(5) describes.

use super::extract::{self, misplaced};
use super::{Region, record_of};
use crate::Result;
use crate::progress::Progress;
use crate::sequence::Record;
use crate::sequence::container::SeekableText;
use crate::sequence::text::{filled_lines, first_word, to_text};
use std::io::{Read, Seek};

/// This many bytes before a record's first base are searched for its header.
const HEADER_SEARCH_BYTES: u64 = 1 << 12;

/// Where a record's positions are: in lines of one length, from an offset in the text on.
pub(super) struct Lines {
    offset: u64,
    positions_per_line: u64,
    bytes_per_line: u64,
}

/// Reads one line of the index. Its columns are NAME, LENGTH, OFFSET, LINEBASES and LINEWIDTH.
fn read_line(line: &[u8]) -> Option<(Record, Lines)> {
    let line = to_text(line);
    let (name, numbers) = line.split_once('\t')?;
    // The limit keeps every product of two of them within 64 bits.
    let number = |cell: &str| cell.parse::<u64>().ok().filter(|&number| number < 1 << 50);
    let numbers: Vec<_> = numbers.split('\t').map(number).collect::<Option<_>>()?;
    let [length, offset, positions_per_line, bytes_per_line] = numbers[..] else { return None };
    let line_end_bytes = bytes_per_line.checked_sub(positions_per_line)?;
    let is_valid =
        offset > name.len() as u64 && line_end_bytes <= 2 && (positions_per_line > 0 || length == 0);
    let record = record_of(name.to_owned(), String::new(), length.try_into().ok()?, 0);
    is_valid.then_some((record, Lines { offset, positions_per_line, bytes_per_line }))
}

/// Returns the records of `index`, if its first and last record are where it says. The last record is checked
/// only if we can seek to it, which is in plain text or when `has_blocks` says that the bgzip blocks are
/// known.
pub(super) fn read<R: Read + Seek>(
    index: &[u8],
    text: &mut SeekableText<R>,
    has_blocks: bool,
) -> Option<(Vec<Record>, Vec<Lines>)> {
    let entries: Vec<_> =
        filled_lines(index, 0).map(|line| read_line(line.content)).collect::<Option<_>>()?;
    let (record, lines) = entries.first()?;
    lines.description(text, &record.name).ok()?;
    if has_blocks || !text.is_gzip() {
        let (record, lines) = entries.last()?;
        lines.description(text, &record.name).ok()?;
        // The last position must be there, and nothing after it.
        text.seek(lines.end(record.length) - 1).ok()?;
        let rest = text.next_piece().ok()?;
        if rest.is_empty() || rest.trim_ascii().len() != record.length.min(1) {
            return None;
        }
    }
    Some(entries.into_iter().unzip())
}

impl Lines {
    /// Returns the offset in the text after the first `positions` positions.
    fn end(&self, positions: usize) -> u64 {
        let Some(last) = (positions as u64).checked_sub(1) else { return self.offset };
        self.offset
            + last / self.positions_per_line * self.bytes_per_line
            + last % self.positions_per_line
            + 1
    }

    /// Returns the rest of the record's header. It fails unless a header with this `name` is there.
    pub fn description<R: Read + Seek>(&self, text: &mut SeekableText<R>, name: &str) -> Result<String> {
        let length = HEADER_SEARCH_BYTES.min(self.offset) as usize;
        let mut before = Vec::new();
        text.seek(self.offset - length as u64)?;
        while before.len() < length {
            let piece = text.next_piece()?;
            if piece.is_empty() {
                return Err(misplaced());
            }
            before.extend_from_slice(&piece[..piece.len().min(length - before.len())]);
        }
        let line =
            filled_lines(&before, 0).last().filter(|_| before.ends_with(b"\n")).ok_or_else(misplaced)?;
        let header = to_text(line.content.strip_prefix(b">").ok_or_else(misplaced)?);
        match first_word(header.trim()) {
            (found, description) if found == name => Ok(description.to_owned()),
            _ => Err(misplaced()),
        }
    }

    /// Appends the positions of `region` to `fasta`.
    pub fn copy<R: Read + Seek>(
        &self,
        text: &mut SeekableText<R>,
        region: Region,
        fasta: &mut Vec<u8>,
        progress: Progress,
    ) -> Result<()> {
        // The line before is read too, so that lines of another length are noticed even in a short region.
        let skipped = (region.start - 1).min(self.positions_per_line.min(HEADER_SEARCH_BYTES) as usize);
        text.seek(self.end(region.start - skipped) - 1)?;
        let end = extract::copy(text, skipped, region.len(), fasta, progress)?;
        if end == self.end(region.end) { Ok(()) } else { Err(misplaced()) }
    }
}
