//! The fast path for FASTA or bare nucleotides that need no repair. A few ambiguity codes and runs of gaps
//! are allowed.

use super::letters::{count_nucleotides, is_gapped_dna, is_long_dna};
use super::outline::{Format, RecordOutline, Spans, most_records};
use super::symbols::may_be_dash_notation;
use super::text::{filled_lines, lines};
use super::{Alphabet, Sequence};

/// Returns `None` if the text needs the full reader. Each record is added as soon as it ends, so a file of
/// many short records needs no outline.
pub(super) fn read(text: &[u8]) -> Option<(Sequence, Spans)> {
    let mut lines = filled_lines(text, 0).peekable();
    let format = if lines.peek()?.content.starts_with(b">") { Format::Fasta } else { Format::Bare };
    let mut sequence = Sequence::empty(format, Alphabet::Dna, text.len());
    let mut spans = Spans::new();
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

/// Makes one record of all the lines that are mostly nucleotides. The bases may mean nothing, but together
/// with the layout they restore the text, and a link needs no more.
pub(super) fn read_blindly(text: &[u8]) -> (Sequence, Spans) {
    let mut record = RecordOutline::default();
    for line in lines(text).filter(|line| 2 * count_nucleotides(line.content) > line.content.len()) {
        record.add_sequence(line.span);
    }
    let mut sequence = Sequence::empty(Format::Bare, Alphabet::Dna, text.len());
    sequence.add_record(text, &mut record, false);
    (sequence, record.spans)
}
