//! Copying some positions out of the lines of a record.

use crate::progress::Progress;
use crate::sequence::container::SeekableText;
use crate::sequence::letters::count;
use crate::{Error, Result};
use std::io::{Read, Seek};

#[inline]
pub(super) fn is_blank(byte: u8) -> bool {
    (byte == b'\n') | (byte == b'\r') | (byte == b' ') | (byte == b'\t')
}

pub(super) fn count_blanks(text: &[u8]) -> usize {
    count(text, is_blank)
}

pub(super) fn misplaced() -> Error {
    let cause = "This record is not where the list of records says. The file has changed, or its index belongs to \
                 another file. Open it again without the index.";
    Error::Input(cause.into())
}

/// Splits `text` after `wanted` positions, or at its end. It subtracts the positions before the split from
/// `wanted`.
fn split_after<'a>(text: &'a [u8], wanted: &mut usize) -> (&'a [u8], &'a [u8]) {
    let mut length = 0;
    // Each round takes one byte for each position that is still wanted. Only the blanks among those bytes are
    // left for the next round.
    while *wanted > 0 && length < text.len() {
        let taken = &text[length..text.len().min(length.saturating_add(*wanted))];
        *wanted -= taken.len() - count_blanks(taken);
        length += taken.len();
    }
    text.split_at(length)
}

/// Passes over `skipped` positions of `text`, and appends the next `length` to `fasta`, with their line ends.
/// Gives the offset after the last of them.
pub(super) fn copy<R: Read + Seek>(
    text: &mut SeekableText<R>,
    mut skipped: usize,
    length: usize,
    fasta: &mut Vec<u8>,
    progress: Progress,
) -> Result<u64> {
    let mut wanted = length;
    let mut unread = 0;
    fasta.reserve(length + length / 40);
    while wanted > 0 {
        progress("Reading", 1.0 - wanted as f64 / length as f64);
        let piece = text.next_piece()?;
        let (_, rest) = split_after(piece, &mut skipped);
        let is_first = wanted == length;
        let (lines, after) = split_after(rest, &mut wanted);
        if piece.is_empty() || memchr::memchr(b'>', lines).is_some() {
            return Err(misplaced());
        }
        fasta.extend_from_slice(if is_first { lines.trim_ascii_start() } else { lines });
        unread = after.len();
    }
    fasta.push(b'\n');
    Ok(text.offset() - unread as u64)
}
