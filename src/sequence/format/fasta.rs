//! FASTA, and bare sequence as FASTA with no header.

use super::{IS_GLUED, locus, marks};
use crate::Result;
use crate::sequence::letters::{count_letters, count_nucleotides, is_gapped_dna, is_plainly_sequence};
use crate::sequence::outline::{Format, Outline, RecordOutline};
use crate::sequence::text::{Line, filled_lines, is_comment, trimmed};
use std::ops::Range;

/// What BioMart writes in place of a sequence.
const PLACEHOLDERS: [&[u8]; 2] = [b"Sequence unavailable", b"No UTR is annotated for this transcript"];
/// This line is often copied together with the sequence of a GenBank record.
const END_OF_RECORD: &[u8] = b"//";
/// The last word of a header is read as its sequence only if it is at least this long, which is the length of
/// a primer.
const SHORTEST_INLINE: usize = 15;

pub(super) fn opens(lines: &[Line]) -> bool {
    header_of(lines[0].content).is_some()
}

/// Returns what follows the `>`, if the line is a header. Excel quotes one that has a comma.
fn header_of(line: &[u8]) -> Option<&[u8]> {
    match line {
        [b'>', header @ ..] => Some(header),
        [first, ..] if first.is_ascii_alphanumeric() => None,
        _ => marks::QUOTES.iter().find_map(|quote| line.strip_prefix(*quote)?.strip_prefix(b">")),
    }
}

struct Fasta<'a> {
    text: &'a [u8],
    outline: &'a mut Outline,
    record: RecordOutline,
    /// The header of `record`, after its `>`.
    header: Option<Range<usize>>,
}

pub(super) fn read(text: &[u8], start: usize, outline: &mut Outline) -> Result<usize> {
    let has_header = filled_lines(text, start).any(|line| header_of(line.content).is_some());
    let is_first = outline.records.is_empty();
    let mut fasta = Fasta { text, outline, record: RecordOutline::at(start), header: None };
    let mut end = text.len();
    for line in filled_lines(text, start) {
        let is_title = || has_header && fasta.header.is_none() && !is_plainly_sequence(line.content);
        if let Some(header) = header_of(line.content) {
            fasta.open(line.start, line.content_span().end - header.len()..line.content_span().end)?;
        } else if is_comment(line.content) || line.content == END_OF_RECORD {
            fasta.outline.comments += 1;
        } else if (count_letters(line.content) == line.content.len() && !is_title())
            || (fasta.header.is_some() && is_gapped_dna(line.content))
        {
            fasta.record.add_sequence(line.span);
        } else if line.span.start > start && locus::is_locus_line(line.content) {
            end = line.span.start;
            break;
        } else if is_title() {
            fasta.title(&line)?;
        } else {
            fasta.untidy_line(&line)?;
        }
    }
    if fasta.header.is_none() && is_first {
        fasta.outline.format = Format::Bare;
    }
    fasta.close()?;
    Ok(end)
}

impl Fasta<'_> {
    fn open(&mut self, offset: usize, header: Range<usize>) -> Result<()> {
        let first = self.record.spans.first().filter(|_| self.header.is_none());
        if let Some(line) = first.and_then(|span| filled_lines(self.text, span.start).next()) {
            let cause = "is above the first header, and was read as a record with no name.";
            self.outline.warnings.add(line.start, line.content, cause);
        }
        self.close()?;
        let written = &self.text[header.clone()];
        self.record = if self.text[offset] != b'>' {
            let cause = "is a header in quotes, as a spreadsheet writes one. They were left out.";
            self.outline.warnings.add(offset, written, cause);
            let closed = marks::QUOTES[1..].iter().find_map(|quote| written.strip_suffix(*quote));
            RecordOutline::headed(&super::rows::unquoted(closed.unwrap_or(written)), offset)
        } else {
            RecordOutline::headed(written, offset)
        };
        self.header = Some(header);
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        let mut record = std::mem::take(&mut self.record);
        if let Some(header) = self.header.clone().filter(|_| record.spans.is_empty()) {
            let written = &self.text[header.clone()];
            let cut = written.iter().rposition(|byte| b" \t,;".contains(byte)).unwrap_or(0);
            let last = written.get(cut + 1..).unwrap_or_default();
            if cut > 0 && last.len() >= SHORTEST_INLINE && count_nucleotides(last) == last.len() {
                let cause = "has its sequence on the line of its header. It was read as the sequence.";
                self.outline.warnings.add(record.offset, &written[..cut], cause);
                record = RecordOutline::headed(&written[..cut], record.offset);
                record.add_sequence(header.start + cut + 1..header.end);
            }
        }
        if self.header.is_some() || !record.spans.is_empty() {
            self.outline.add(record)?;
        }
        Ok(())
    }

    /// Handles a line above the first header that is not clearly sequence.
    fn title(&mut self, line: &Line) -> Result<()> {
        let before_header = line.content.split(|&byte| byte == b'>').next().unwrap_or_default();
        let is_sequence = count_nucleotides(line.content) == count_letters(line.content);
        if (is_sequence && !self.record.spans.is_empty()) || is_plainly_sequence(before_header) {
            return self.untidy_line(line);
        }
        self.outline.comments += 1;
        let cause = "is above the first header, and was left out as a title.";
        self.outline.warnings.add(line.start, line.content, cause);
        Ok(())
    }

    /// Handles a line that contains something other than letters.
    fn untidy_line(&mut self, line: &Line) -> Result<()> {
        if PLACEHOLDERS
            .iter()
            .any(|words| line.content.strip_suffix(b".").unwrap_or(line.content).eq_ignore_ascii_case(words))
            && self.header.is_some()
        {
            let cause = "is BioMart's note that it has no sequence, and was left out.";
            self.outline.warnings.add(line.start, line.content, cause);
            return Ok(());
        }
        let Some(cut) = glued_header(line.content) else { return self.sequence(line.span.clone()) };
        self.sequence(line.start..line.start + cut)?;
        self.outline.warnings.add(line.start, &line.content[cut..], IS_GLUED);
        // The warning above explains the cause, so a nameless record before this header needs no second
        // warning.
        if self.header.is_none() {
            self.close()?;
        }
        self.open(line.start + cut, line.start + cut + 1..line.content_span().end)
    }

    fn sequence(&mut self, span: Range<usize>) -> Result<()> {
        let content = trimmed(self.text, span.clone());
        if self.header.is_none()
            && !self.record.spans.is_empty()
            && marks::opens_strand(&self.text[content.clone()])
        {
            self.close()?;
            let name = format!("sequence_{}", self.outline.records.len() + 1);
            self.record = RecordOutline { name: Some(name), ..RecordOutline::at(span.start) };
            let cause = "starts another strand, and was read as a record of its own.";
            self.outline.warnings.add(content.start, &self.text[content.clone()], cause);
        }
        // If a spreadsheet added empty cells after the sequence, it added them after the header too.
        if let Some(&separator @ (b',' | b';')) = self.text[content].last() {
            for words in self.record.name.iter_mut().chain([&mut self.record.description]) {
                words.truncate(words.trim_end_matches(char::from(separator)).len());
            }
        }
        marks::add_sequence(self.text, span, &mut self.record, &mut self.outline.warnings)
    }
}

/// Returns where a header starts in the middle of a line. The `>` in `[C>T]`, in an arrow or among bases does
/// not start a header.
fn glued_header(line: &[u8]) -> Option<usize> {
    let cut = memchr::memchr(b'>', line)?;
    let before = &line[..cut];
    let after = &line[cut + 1..];
    let is_bases = after.len() >= SHORTEST_INLINE && count_nucleotides(after) == after.len();
    let is_marked = before.iter().any(|byte| b"[('".contains(byte));
    (!after.is_empty() && !is_bases && !is_marked).then_some(cut)
}
