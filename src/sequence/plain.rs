//! FASTA or bare sequence of nucleotides, with at most a few ambiguity codes or runs of gaps. There is
//! nothing in it to recognise or mend, so it is read fast.

use super::letters::{count_nucleotides, is_gapped_dna, is_long_dna};
use super::outline::{Format, RecordOutline, Spans, most_records};
use super::symbols::may_be_dash_notation;
use super::text::{filled_lines, lines};
use super::{Alphabet, Sequence};

/// Each record is read as soon as it ends, so a file of many short ones is never held as an outline.
pub(super) fn read(text: &[u8]) -> Option<(Sequence, Spans)> {
    let mut lines = filled_lines(text, 0).peekable();
    let format = if lines.peek()?.content.starts_with(b">") { Format::Fasta } else { Format::Bare };
    let (mut sequence, mut spans) = (Sequence::empty(format, Alphabet::Dna, text.len()), Spans::new());
    let mut record = RecordOutline::default();
    while lines.peek().is_some() {
        if format == Format::Fasta {
            let line = lines.next()?;
            let header = std::str::from_utf8(line.content.strip_prefix(b">")?).ok()?;
            record.head(header);
        }
        while let Some(line) = lines.next_if(|line| is_gapped_dna(line.content) || is_long_dna(line.content))
        {
            record.add_sequence(line.span);
        }
        let is_full = sequence.records.len() == most_records(text);
        if is_full || record.spans.is_empty() || may_be_dash_notation(text, &record, format) {
            return None;
        }
        sequence.add_record(text, &mut record, false);
        spans.append(&mut record.spans);
    }
    sequence.bases.shrink_to_fit();
    sequence.number_repeated_names();
    Some((sequence, spans))
}

/// Any text as one record of the lines that are mostly nucleotides. That is no reading of it, but
/// its layout restores it all the same, which is all that a link asks.
pub(super) fn read_blindly(text: &[u8]) -> (Sequence, Spans) {
    let mut record = RecordOutline::default();
    for line in lines(text).filter(|line| 2 * count_nucleotides(line.content) > line.content.len()) {
        record.add_sequence(line.span);
    }
    let mut sequence = Sequence::empty(Format::Bare, Alphabet::Dna, text.len());
    sequence.add_record(text, &mut record, false);
    (sequence, record.spans)
}
