//! From a file to a [`Sequence`]: container, format, alphabet and symbols, in that order.

use super::annotations::{self, Table};
use super::container::{Encoding, Text};
use super::outline::{Format, Outline, Spans};
use super::symbols::{has_literals, is_alignment, may_be_dash_notation};
use super::text::filled_lines;
use super::{Alphabet, Sequence, format, layout, letters, plain, prose};
use crate::{Error, Result};
use std::cell::LazyCell;

/// Reads a text of any format. [`plain`] is a faster way to read the most common one.
fn recognise(text: &[u8]) -> Result<(Sequence, Spans)> {
    let fasta_start = annotations::fasta_start(text);
    let mut outline = format::outline(text, fasta_start)?;
    let mut sequence = Sequence::from_outline(text, &mut outline)?;
    if fasta_start.is_some() {
        sequence.keep_text(text);
        let warnings = match Table::read(text) {
            Ok(table) => table.add_to(&mut sequence),
            Err(error) => vec![format!("{error} Only the sequences were read.")],
        };
        sequence.warnings.extend(warnings);
    }
    Ok((sequence, outline.into_spans()))
}

pub(super) fn read_text(text: &[u8]) -> Result<(Sequence, Spans)> {
    plain::read(text).map_or_else(|| recognise(text), Ok)
}

fn with_layout(text: &Text, (sequence, spans): (Sequence, Spans)) -> (Sequence, Vec<u8>) {
    let layout = layout::describe(text, &spans, sequence.alphabet);
    (sequence, layout)
}

impl Sequence {
    /// Reads an unzipped file, and also returns the layout that is needed to restore it.
    pub(crate) fn read_with_layout(file: &[u8]) -> Result<(Self, Vec<u8>)> {
        let text = decode(file)?;
        Ok(with_layout(&text, read_text(&text.bytes)?))
    }

    /// Splits any text into bases and a layout that restores it. The bases are not meant for analysis.
    pub(crate) fn split_blindly(file: &[u8]) -> Result<(Self, Vec<u8>)> {
        let text = decode(file)?;
        Ok(with_layout(&text, plain::read(&text.bytes).unwrap_or_else(|| plain::read_blindly(&text.bytes))))
    }

    /// Works like [`Sequence::split_blindly`], for a piece of a text that may start and end anywhere. The
    /// normal reader is used if it succeeds and `is_suitable` accepts its result.
    pub(crate) fn split_piece(piece: &[u8], is_suitable: impl Fn(&Self) -> bool) -> (Self, Vec<u8>) {
        let text = Text { bytes: piece.into(), encoding: Encoding::Bytes };
        let read = read_text(piece).ok().filter(|(sequence, _)| is_suitable(sequence));
        with_layout(&text, read.unwrap_or_else(|| plain::read_blindly(piece)))
    }

    pub(super) fn from_outline(text: &[u8], outline: &mut Outline) -> Result<Self> {
        let alphabet = letters::detect_alphabet(text, outline)?;
        let mut sequence = Self::for_outline(outline, alphabet);
        let dashes_separate = detect_dash_notation(text, outline);
        for (record, dashes_separate) in outline.records.iter_mut().zip(dashes_separate) {
            let suspect_symbols = sequence.suspect_symbols();
            let is_named = record.name.is_some();
            sequence.add_record(text, record, dashes_separate);
            if alphabet == Alphabet::Protein || sequence.suspect_symbols() > suspect_symbols {
                // The name is put back, so that an error can name the record.
                record.name = sequence.records.last().filter(|_| is_named).map(|added| added.name.clone());
                prose::check(text, record, alphabet, &mut outline.warnings)?;
            }
            if let Some(empty) = sequence.records.last().filter(|record| record.length == 0) {
                outline.warnings.add(record.offset, empty.name.as_bytes(), "is a record with no sequence.");
            }
        }
        if sequence.records.iter().all(|record| record.length == 0) {
            return Err(Error::Input(match sequence.format {
                _ if filled_lines(text, 0).next().is_none() => "The input is empty.".into(),
                Format::Bare => "The input holds no sequence: only numbers or comments.".into(),
                _ => "The input holds no sequence: its records are empty.".into(),
            }));
        }
        sequence.bases.shrink_to_fit();
        sequence.warnings = std::mem::take(&mut outline.warnings).sentences(text);
        let is_foreign = |record: &super::Record| !(record.name.is_ascii() && record.description.is_ascii());
        if sequence.records.iter().any(is_foreign) && std::str::from_utf8(text).is_err() {
            let cause =
                "The text is not UTF-8, so names are shown as Latin-1. If they look wrong, save it as UTF-8.";
            sequence.warnings.push(cause.into());
        }
        let is_believed = alphabet == Alphabet::Protein && sequence.format.is_numbered();
        if is_believed || !sequence.warnings.is_empty() {
            sequence.keep_text(text);
        }
        sequence.number_repeated_names();
        Ok(sequence)
    }

    /// Keeps a text that an earlier release may have read differently. The page and the npm package do not
    /// need this, because they keep the file and call `reference_for`.
    fn keep_text(&mut self, text: &[u8]) {
        if !cfg!(target_arch = "wasm32") && self.mended_text.is_none() {
            self.mended_text = Some(text.into());
        }
    }

    /// Counts the symbols so far that could be part of a word.
    fn suspect_symbols(&self) -> usize {
        self.set_aside.ambiguous + self.set_aside.other + self.unexpected_digits()
    }
}

pub(super) fn decode(file: &[u8]) -> Result<Text<'_>> {
    format::refuse_other_files(file)?;
    Text::decode(file)
}

/// Returns, for each record, whether its dashes are dash notation and not gaps.
fn detect_dash_notation(text: &[u8], outline: &mut Outline) -> Vec<bool> {
    let Outline { records, warnings, format, .. } = outline;
    let is_aligned = LazyCell::new(|| is_alignment(text, records));
    let separate = records.iter().map(|record| {
        let may_separate = may_be_dash_notation(text, record, *format);
        let are_gaps =
            may_separate && *format != Format::Bare && (*is_aligned || !has_literals(text, record));
        if are_gaps {
            let cause =
                "has many single dashes. They were read as the gaps of an alignment, not as dash notation.";
            warnings.add(record.offset, record.name.as_deref().unwrap_or_default().as_bytes(), cause);
        }
        may_separate && !are_gaps
    });
    separate.collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), cases: 2000, ..ProptestConfig::default() })]

        #[test]
        fn a_plain_text_reads_as_if_it_had_been_recognised(
            text in "((>[ab]? ?[a-z]{0,3}|[ACGTn-]{0,12}|[ACGT]{14}[RYkm]{1,4}[ACGT]{0,9})\r?\n){1,5}"
        ) {
            if let Some(quick) = plain::read(text.as_bytes()) {
                let whole = recognise(text.as_bytes()).unwrap();
                prop_assert_eq!(format!("{quick:?}"), format!("{whole:?}"));
            }
        }
    }
}
