//! How release 1 read a file. It took the letters from every line that was not a header or a comment.
//!
//! This code must keep giving the same bases. Archives made against a file that is now read differently
//! depend on it, and so do links to a text that is now refused. Nothing new is read this way. Its thresholds
//! are written out here, so that they do not change with those of the current reader.

use super::letters::{Letters, count_letters, count_nucleotides};
use super::outline::{Format, Outline, RecordOutline};
use super::symbols::{Class, class_of, may_be_dash_notation};
use super::text::{filled_lines, is_comment, lines, to_text};
use super::{Alphabet, Sequence, format};
use crate::{Error, Result};

pub(super) fn sift(text: &[u8]) -> Result<Sequence> {
    let refusal = || Error::Input("Release 1 did not read this file either.".into());
    let format =
        lines(text).take(100).find_map(|line| match (line.content.first()?, keyword(line.content)) {
            (b'>', _) => Some(Format::Fasta),
            (b'@', _) => Some(Format::Fastq),
            (_, b"LOCUS" | b"ORIGIN") => Some(Format::GenBank),
            _ => (line.content.starts_with(b"ID   ") || line.content.starts_with(b"SQ   "))
                .then_some(Format::Embl),
        });
    let mut outline = match format {
        Some(Format::Fastq) => format::fastq_outline(text)?,
        Some(format @ (Format::GenBank | Format::Embl)) => flat_file(text, format),
        _ => fasta(text),
    };
    let pieces = outline.records.iter().flat_map(|record| record.pieces(text));
    let alphabet = if Letters::count(pieces).spell_protein() { Alphabet::Protein } else { Alphabet::Dna };
    let mut sequence = Sequence::for_outline(&outline, alphabet);
    for record in &mut outline.records {
        if record.pieces(text).flat_map(lines).any(|line| is_text(line.content, alphabet)) {
            return Err(refusal());
        }
        let dashes_separate = may_be_dash_notation(text, record, outline.format);
        sequence.add_record(text, record, dashes_separate);
    }
    if sequence.is_empty() { Err(refusal()) } else { Ok(sequence) }
}

fn keyword(line: &[u8]) -> &[u8] {
    line.split(u8::is_ascii_whitespace).next().unwrap_or_default()
}

fn is_text(line: &[u8], alphabet: Alphabet) -> bool {
    let is_stray = |&c: &char| {
        class_of(c, alphabet) == Class::Stray || (alphabet == Alphabet::Dna && matches!(c, 'I' | 'i'))
    };
    let strays = to_text(line).chars().filter(is_stray).count();
    strays >= 2 && strays > line.len() / 12
}

fn fasta(text: &[u8]) -> Outline {
    let mut outline = Outline::new(Format::Bare);
    let mut current = RecordOutline::default();
    for line in lines(text).filter(|line| !is_comment(line.content)) {
        match line.content.strip_prefix(b">") {
            Some(header) => {
                outline.records.push(std::mem::replace(&mut current, RecordOutline::headed(header, 0)))
            }
            None => current.add_sequence(line.span),
        }
    }
    outline.records.push(current);
    if outline.records.len() > 1 {
        outline.format = Format::Fasta;
        let mut words = 0;
        let mut letters = 0;
        let mut nucleotides = 0;
        for word in outline.records[0].pieces(text).flat_map(|piece| piece.split(u8::is_ascii_whitespace)) {
            words += usize::from(count_letters(word) > 0);
            letters += count_letters(word);
            nucleotides += count_nucleotides(word);
        }
        if letters <= 5 * words || nucleotides < letters - letters / 10 {
            outline.records.remove(0);
        }
    }
    outline
}

fn flat_file(text: &[u8], format: Format) -> Outline {
    let mut outline = Outline::new(format);
    let mut open = None;
    let mut in_sequence = false;
    for line in filled_lines(text, 0).filter(|line| !is_comment(line.content)) {
        let is_indented = text[line.span.start].is_ascii_whitespace();
        let keyword = keyword(line.content);
        let opens = matches!(keyword, b"LOCUS" | b"ID") && (!is_indented || open.is_none());
        let opens_sequence = matches!(keyword, b"ORIGIN" | b"SQ");
        if opens || keyword == b"//" {
            outline.records.extend(open.take());
        }
        if opens || (open.is_none() && opens_sequence) {
            (open, in_sequence) = (Some(RecordOutline::default()), false);
        }
        let Some(record) = &mut open else { continue };
        if in_sequence {
            record.add_sequence(line.span);
        } else if !is_indented {
            in_sequence = opens_sequence;
            if opens || keyword == b"VERSION" {
                record.name =
                    RecordOutline::headed(&line.content[keyword.len()..], 0).name.or(record.name.take());
            }
        }
    }
    outline.records.extend(open);
    outline
}
