//! One step of an encoder, field by field.

use super::Span;
use crate::Analysis;
use crate::trace::{Code, Field, Step, Value, to_bits};
use serde::Serialize;
use std::ops::Range;
use tsify::Tsify;

/// A long field shows only its first bits.
const MOST_BITS: usize = 96;
/// How many fields of the steps before are given, to show the interval narrowing.
const EARLIER_FIELDS: usize = 3;

#[derive(Debug, Serialize, Tsify)]
pub struct EncoderStep {
    pub bases: Span,
    /// With the first step come the fields of the header.
    pub fields: Vec<WrittenField>,
    pub earlier: Vec<WrittenField>,
    /// The running total after this step, and what the same bases cost uncompressed.
    pub total_bits: f64,
    pub total_plain_bits: f64,
    /// The bits of the stream before, at and after this step.
    pub stream: [String; 3],
}

#[derive(Debug, Serialize, Tsify)]
pub struct WrittenField {
    pub label: &'static str,
    pub value: String,
    pub bits: f64,
    /// The codeword; for an arithmetic code, the bits of the stream where its cost falls.
    pub written: String,
    /// For an arithmetic code, the part of the interval that is kept, out of 0 to 1.
    #[tsify(optional)]
    pub kept: Option<[f64; 2]>,
    /// For a choice among a few symbols: each one's name, if it has one, and probability.
    pub probabilities: Vec<(String, f64)>,
}

fn stream_bits(stream: &[u8], bits: Range<usize>) -> String {
    let bit = |index: usize| Some(if stream.get(index / 8)? >> (7 - index % 8) & 1 == 1 { '1' } else { '0' });
    bits.clone().take(MOST_BITS).filter_map(bit).chain((bits.len() > MOST_BITS).then_some('…')).collect()
}

/// The whole bits of the stream that belong to a span of its code length.
fn whole(bits: &Range<f64>) -> Range<usize> {
    (bits.start + 1e-6) as usize..(bits.end + 1e-6) as usize
}

fn describe(analysis: &Analysis, field: &Field) -> WrittenField {
    let letters = analysis.sequence.alphabet.letters();
    let value = match field.value {
        Value::Number(number) => crate::error::grouped(number),
        Value::Base(base) => char::from(letters[usize::from(base)]).to_string(),
        Value::Word(word) => word.to_owned(),
    };
    let name = |symbol: usize, chosen: usize| match (field.value, letters.get(symbol)) {
        _ if symbol == chosen => value.clone(),
        (Value::Base(_), Some(&letter)) => char::from(letter).to_string(),
        _ => String::new(),
    };
    let (chosen, probabilities) = match &field.code {
        Code::Weighted { chosen, probabilities } => (*chosen, probabilities.clone()),
        &Code::Uniform { chosen, count } if count <= letters.len() + 1 => {
            (chosen, vec![1.0 / count as f64; count])
        }
        _ => (0, Vec::new()),
    };
    let kept = match field.code {
        Code::Prefix(_) | Code::Verbatim => None,
        Code::Uniform { chosen, count } => {
            Some([chosen, chosen + 1].map(|cases| cases as f64 / count as f64))
        }
        Code::Weighted { .. } => {
            Some([chosen, chosen + 1].map(|symbols| probabilities[..symbols].iter().sum()))
        }
    };
    let few = probabilities.iter().enumerate().filter(|_| probabilities.len() <= letters.len() + 1);
    WrittenField {
        label: field.label,
        bits: field.bits.end - field.bits.start,
        written: match field.code {
            Code::Prefix(codeword) => codeword.to_string(),
            _ => stream_bits(&analysis.encoded.stream, whole(&field.bits)),
        },
        probabilities: few.map(|(symbol, &probability)| (name(symbol, chosen), probability)).collect(),
        kept,
        value,
    }
}

/// The step that codes `base`, if that is among the analysis's detailed bases.
pub(crate) fn step(analysis: &Analysis, base: usize) -> Option<EncoderStep> {
    let steps = &analysis.trace.steps;
    let index = steps.partition_point(|step| step.bases.end <= base);
    let bases = steps.get(index)?.bases.clone();
    let (before, own) = steps[..=index].split_at(if bases.start == 0 { 0 } else { index });
    let fields = |steps| <[Step]>::iter(steps).flat_map(|step| &step.fields);
    let mut earlier: Vec<_> =
        fields(before).rev().take(EARLIER_FIELDS).map(|field| describe(analysis, field)).collect();
    earlier.reverse();
    let total_bits = to_bits(analysis.trace.curve.spent(bases.end));
    let at = whole(&(fields(own).next().map_or(total_bits, |field| field.bits.start)..total_bits));
    Some(EncoderStep {
        fields: fields(own).map(|field| describe(analysis, field)).collect(),
        earlier,
        total_bits,
        total_plain_bits: analysis.sequence.alphabet.plain_bits() * bases.end as f64,
        stream: [at.start.saturating_sub(32)..at.start, at.clone(), at.end..at.end + 16]
            .map(|bits| stream_bits(&analysis.encoded.stream, bits)),
        bases: bases.into(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Method, Sequence, UNWATCHED};

    fn detailed(id: &str, letters: &[u8], bases: Range<usize>) -> Analysis {
        Analysis::detailing(
            Sequence::read(letters).unwrap().into(),
            &Method::new(id, &[]).unwrap(),
            None,
            bases,
            UNWATCHED,
        )
        .unwrap()
    }

    #[test]
    fn a_prefix_code_shows_the_very_bits_of_the_stream() {
        let step = step(&detailed("biocompress", b"AACTGTTGTTGTTAGAACTGTTGTT", 8..9), 8).unwrap();
        let fields: Vec<_> = step
            .fields
            .iter()
            .map(|field| format!("{} {} {}", field.label, field.value, field.written))
            .collect();
        assert_eq!(fields, ["copies 1 11", "kind factor 0", "length 7 00000", "position 4 100"]);
        assert_eq!((step.stream[1].as_str(), step.total_bits), ("11000000100", 28.0));
    }

    #[test]
    fn an_arithmetic_code_shows_its_four_probabilities() {
        let field = step(&detailed("arith", b"AAAC", 0..4), 3).unwrap().fields.remove(0);
        assert_eq!(
            field.probabilities,
            [("A", 4.0), ("C", 1.0), ("G", 1.0), ("T", 1.0)]
                .map(|(base, count)| (base.to_owned(), count / 7.0))
        );
        assert!((field.bits - 7f64.log2()).abs() < 1e-9);
    }
}
