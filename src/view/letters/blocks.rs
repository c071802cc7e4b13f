//! The bits that stand for one letter, one phrase or the header.

use crate::Analysis;
use crate::sequence::Strand;
use crate::sequence::{Alphabet, spell};
use crate::trace::{Code, Field, Kind, Phrase, Source, Value};
use crate::view::Span;
use crate::view::detail::Origin;
use serde::Serialize;
use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum BlockRole {
    /// A letter that the codec has not reached.
    Plain,
    Header,
    Coded,
    /// These bits are not in the stream, because a rupture replaces them. Only their cost is known.
    Unlifted,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct BitBlock {
    pub role: BlockRole,
    pub(crate) kind: Kind,
    pub bases: Span,
    pub bits: f64,
    pub fields: Vec<BlockField>,
    /// The letters that a copy points to. They count along the reference if `is_from_reference`.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub source: Option<Span>,
    pub is_from_reference: bool,
    /// The letters that agree with their source. The others are mutations.
    pub matches: Vec<MatchedLetter>,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct BlockField {
    pub label: &'static str,
    pub value: String,
    pub bits: f64,
    /// The bits themselves. A symbol of an arithmetic code has a cost, but no separate bits.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub digits: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct MatchedLetter {
    pub index: usize,
    /// The index of its source among the letters or, in a tandem phrase, in the motif. It is `None` for a
    /// source in the reference.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub source: Option<usize>,
}

impl BitBlock {
    fn new(role: BlockRole, kind: Kind, bases: Range<usize>, bits: f64) -> Self {
        Self {
            role,
            kind,
            bases: bases.into(),
            bits,
            fields: Vec::new(),
            source: None,
            is_from_reference: false,
            matches: Vec::new(),
        }
    }

    pub(super) fn has_source(&self) -> bool {
        self.source.is_some() || self.kind == Kind::Tandem
    }
}

/// Returns a block for each uncompressed letter. An amino acid does not take a whole number of bits, so it
/// has no digits.
pub(super) fn plain(analysis: &Analysis) -> Vec<BitBlock> {
    let alphabet = analysis.sequence.alphabet;
    let bits = alphabet.plain_bits();
    let block = |(index, &base): (usize, &u8)| {
        let digits = (alphabet == Alphabet::Dna).then(|| format!("{base:02b}"));
        BitBlock {
            fields: vec![BlockField { label: "base", value: spell(&[base], alphabet), bits, digits }],
            ..BitBlock::new(BlockRole::Plain, Kind::Literal, index..index + 1, bits)
        }
    };
    analysis.sequence.bases.iter().enumerate().map(block).collect()
}

/// Returns the costs within a rupture's `bases` on the curve before lifting.
pub(super) fn unlifted(analysis: &Analysis, bases: Range<usize>) -> Vec<BitBlock> {
    let curve = analysis.raw_curve().0;
    let cuts: Vec<_> = (bases.start..=bases.end).filter(|&position| curve.separates(position)).collect();
    let block = |bases: Range<usize>| {
        BitBlock::new(BlockRole::Unlifted, Kind::Literal, bases.clone(), curve.bits(bases))
    };
    cuts.windows(2).map(|pair| block(pair[0]..pair[1])).collect()
}

/// Returns the bits of the stream in a span of its code length, in the order in which its decoder reads them.
fn stream_digits(analysis: &Analysis, bits: &Range<f64>) -> String {
    let digit = |index: usize| {
        let shift = if analysis.trace.is_low_bit_first { index % 8 } else { 7 - index % 8 };
        // The coder leaves off the zeros at the end of a stream.
        let byte = analysis.encoded.stream.get(index / 8).copied().unwrap_or(0);
        if byte >> shift & 1 == 1 { '1' } else { '0' }
    };
    (bits.start.round() as usize..bits.end.round() as usize).map(digit).collect()
}

/// `is_aligned` says that no arithmetic code came before the field, so its bits can be read directly from the
/// stream.
fn describe(analysis: &Analysis, field: &Field, is_aligned: bool) -> BlockField {
    BlockField {
        label: field.label,
        value: match field.value {
            Value::Number(number) => crate::error::grouped(number),
            Value::Base(base) => spell(&[base], analysis.sequence.alphabet),
            Value::Word(word) => word.to_owned(),
        },
        bits: field.bits.end - field.bits.start,
        digits: match field.code {
            Code::Prefix(codeword) => Some(codeword.to_string()),
            Code::Verbatim if is_aligned => Some(stream_digits(analysis, &field.bits)),
            _ => None,
        },
    }
}

fn matches(analysis: &Analysis, phrase: &Phrase) -> Vec<MatchedLetter> {
    let text = analysis.text();
    let motif = &analysis.trace.motif;
    let source_of = |offset: usize| match phrase.source {
        Source::Forward(first) | Source::Protein { first, strand: Strand::Forward, .. } => {
            (first + offset).checked_sub(text.known)
        }
        Source::Reverse(last) | Source::Protein { first: last, .. } => {
            (last - offset).checked_sub(text.known)
        }
        Source::Motif(phase) => Some((phase + offset) % motif.len()),
        Source::None(_) => None,
    };
    let columns = phrase.columns(phrase.range(), text.bases, text.known, motif);
    let sourced = columns.iter().filter(|column| column.source.is_some()).enumerate();
    sourced
        .filter(|(_, column)| column.base == column.source)
        .map(|(offset, column)| MatchedLetter { index: column.index, source: source_of(offset) })
        .collect()
}

/// Returns a block for each of the encoder's steps, all of which the analysis must have kept.
pub(super) fn coded(analysis: &Analysis) -> Vec<BitBlock> {
    let mut blocks = Vec::new();
    let mut is_aligned = true;
    for step in &analysis.trace.steps {
        let role = if step.bases.is_empty() { BlockRole::Header } else { BlockRole::Coded };
        let mut block = BitBlock::new(role, Kind::Literal, step.bases.clone(), 0.0);
        for field in &step.fields {
            is_aligned &= matches!(field.code, Code::Prefix(_) | Code::Verbatim);
            block.fields.push(describe(analysis, field, is_aligned));
            block.bits += field.bits.end - field.bits.start;
        }
        if role == BlockRole::Header && block.bits == 0.0 {
            continue;
        }
        if let Some(phrase) = analysis.trace.phrases_in(step.bases.clone()).next() {
            let origin = phrase.source_range().map(|copied| Origin::new(analysis, copied));
            block.kind = phrase.kind();
            block.source = origin.as_ref().map(|origin| origin.bases);
            block.is_from_reference = origin.is_some_and(|origin| origin.in_reference);
            block.matches = matches(analysis, phrase);
        }
        blocks.push(block);
    }
    blocks
}
