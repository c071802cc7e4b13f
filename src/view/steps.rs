//! One step of an encoder, field by field. The decoder reads the same fields from the same bits.

use super::Span;
use crate::Analysis;
use crate::trace::{Code, Field, Step, Value, Weighing, to_bits};
use serde::Serialize;
use std::ops::Range;

/// A long field shows only its first bits.
const MOST_BITS: usize = 96;
/// How many fields of the steps before are given, to show the interval narrowing.
const EARLIER_FIELDS: usize = 3;
/// How much of the stream is shown on either side of a step.
const BITS_BEFORE: usize = 32;
const BITS_AFTER: usize = 16;
/// The rounding errors that we allow in a count of bits, and in a position within the coder's interval.
const BITS_SLACK: f64 = 1e-6;
const PLACE_SLACK: f64 = 1e-4;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct EncoderStep {
    pub bases: Span,
    /// The first step also includes the fields of the header.
    pub fields: Vec<WrittenField>,
    pub earlier: Vec<WrittenField>,
    /// The running total after this step, and what the same bases cost uncompressed.
    pub total_bits: f64,
    pub total_plain_bits: f64,
    /// The bits of the stream before, at and after this step.
    pub stream: [String; 3],
    /// The choices between a copy and literals that were made here.
    pub prices: Vec<Prices>,
}

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Prices {
    pub bases: usize,
    pub copy_bits: f64,
    pub literal_bits: f64,
    pub took_copy: bool,
    /// The choice was between a whole window with pointers and one without.
    pub is_window: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct WrittenField {
    pub label: &'static str,
    pub value: String,
    pub bits: f64,
    /// The codeword. For an arithmetic code, these are the bits of the stream that the field's cost falls on.
    pub written: String,
    /// For an arithmetic code, the part of the interval that is kept, out of 0 to 1.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub kept: Option<[f64; 2]>,
    /// Where the stream's number lies, on the same scale. It tells the decoder which part was kept.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub number: Option<f64>,
    /// For a choice among a few symbols: each one's name, if it has one, and probability.
    pub probabilities: Vec<(String, f64)>,
}

/// Returns bits of the stream, in the order in which its decoder reads them.
fn stream_bits(analysis: &Analysis, bits: Range<usize>) -> String {
    let shift = |index: usize| if analysis.trace.is_low_bit_first { index % 8 } else { 7 - index % 8 };
    let byte = |index: usize| analysis.encoded.stream.get(index / 8);
    let bit = |index: usize| Some(if byte(index)? >> shift(index) & 1 == 1 { '1' } else { '0' });
    bits.clone().take(MOST_BITS).filter_map(bit).chain((bits.len() > MOST_BITS).then_some('…')).collect()
}

/// Returns the whole bits of the stream that belong to a span of its code length.
fn whole(bits: &Range<f64>) -> Range<usize> {
    (bits.start + BITS_SLACK) as usize..(bits.end + BITS_SLACK) as usize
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
        (Value::Base(_), None) => "pointer".to_owned(),
        _ => String::new(),
    };
    // The letters, and one symbol more that announces a pointer.
    let most_shown = letters.len() + 1;
    let (chosen, probabilities) = match &field.code {
        Code::Weighted { chosen, probabilities } => (*chosen, probabilities.clone()),
        &Code::Uniform { chosen, count } if count <= most_shown => (chosen, vec![1.0 / count as f64; count]),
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
    let few = probabilities.iter().enumerate().filter(|_| probabilities.len() <= most_shown);
    WrittenField {
        label: field.label,
        bits: field.bits.end - field.bits.start,
        written: match field.code {
            Code::Prefix(codeword) => codeword.to_string(),
            _ => stream_bits(analysis, whole(&field.bits)),
        },
        probabilities: few.map(|(symbol, &probability)| (name(symbol, chosen), probability)).collect(),
        // A choice that is coded in stages may order its intervals differently from how they are shown. The
        // number is then left out.
        number: kept.and_then(|[low, high]| {
            Some(field.interval.place_of(&analysis.encoded.stream))
                .filter(|place| (low - PLACE_SLACK..high + PLACE_SLACK).contains(place))
        }),
        kept,
        value,
    }
}

/// Returns the costs that were compared for the window and for the phrase that start at `base`. Each is the
/// copy that was taken, or else the best one that was rejected.
fn prices(weighings: &[Weighing], base: usize) -> Vec<Prices> {
    let merit = |weighing: &Weighing| {
        if weighing.took_copy { f64::INFINITY } else { weighing.literal_bits - weighing.copy_bits }
    };
    let best = |is_window| {
        let here = weighings
            .iter()
            .filter(|weighing| weighing.bases.start == base && weighing.is_window == is_window);
        let &Weighing { ref bases, copy_bits, literal_bits, took_copy, .. } =
            here.max_by(|a, b| merit(a).total_cmp(&merit(b)))?;
        Some(Prices { bases: bases.len(), copy_bits, literal_bits, took_copy, is_window })
    };
    [true, false].into_iter().filter_map(best).collect()
}

/// Returns the step that codes `base`, if that is among the analysis's detailed bases.
pub(crate) fn step(analysis: &Analysis, base: usize) -> Option<EncoderStep> {
    let steps = &analysis.trace.steps;
    let index = steps.partition_point(|step| step.bases.end <= base);
    let bases = steps.get(index)?.bases.clone();
    let (before, current) = steps[..=index].split_at(if bases.start == 0 { 0 } else { index });
    let fields = |steps| <[Step]>::iter(steps).flat_map(|step| &step.fields);
    let mut earlier: Vec<_> =
        fields(before).rev().take(EARLIER_FIELDS).map(|field| describe(analysis, field)).collect();
    earlier.reverse();
    let total_bits = to_bits(analysis.trace.curve.spent(bases.end));
    let at = whole(&(fields(current).next().map_or(total_bits, |field| field.bits.start)..total_bits));
    Some(EncoderStep {
        fields: fields(current).map(|field| describe(analysis, field)).collect(),
        earlier,
        total_bits,
        total_plain_bits: analysis.sequence.alphabet.plain_bits() * bases.end as f64,
        stream: [at.start.saturating_sub(BITS_BEFORE)..at.start, at.clone(), at.end..at.end + BITS_AFTER]
            .map(|bits| stream_bits(analysis, bits)),
        prices: prices(&analysis.trace.weighings, bases.start),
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
            &|_| {},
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

    const TPA: &[u8] = include_bytes!("../../examples/tpa-window.fa");

    fn all_steps(id: &str, letters: &[u8]) -> (Analysis, Vec<EncoderStep>) {
        let analysis = detailed(id, letters, 0..letters.len());
        let starts = analysis.trace.steps.iter().filter(|step| !step.bases.is_empty());
        let steps = starts.map(|start| step(&analysis, start.bases.start).unwrap()).collect();
        (analysis, steps)
    }

    #[test]
    fn a_step_has_the_price_of_what_it_turned_down() {
        let prices = |id, letters, base| {
            let Prices { bases, copy_bits, literal_bits, took_copy, .. } =
                step(&detailed(id, letters, base..base + 1), base).unwrap().prices.remove(0);
            format!("{bases} bases, {copy_bits:.2} or {literal_bits:.2}, {took_copy}")
        };
        // A pointer is log2 5 + 2 log2 128 bits, and a base log2 5. GATAGAT comes one base too late to pay.
        assert_eq!(prices("mj", TPA, 8), "7 bases, 16.32 or 16.25, false");
        assert_eq!(prices("mj", TPA, 14), "13 bases, 16.32 or 30.19, true");
        assert_eq!(prices("biocompress", b"AACTGTTGTTGTTAGAACTGTTGTT", 8), "7 bases, 14.00 or 14.00, true");
    }

    #[test]
    fn every_copy_of_a_codec_that_chooses_has_both_prices() {
        let alu = include_bytes!("../../examples/alu.fa");
        for id in "lzss gzip mj mj-optimal mj-adaptive powell3 biocompress2 cfact gencompress dnacompress"
            .split(' ')
        {
            let (analysis, steps) =
                all_steps(id, if id == "powell3" || id == "mj-adaptive" { TPA } else { alu });
            let mut copies = 0;
            for step in steps {
                let is_copy = analysis.trace.phrase_at(step.bases.start).is_some();
                let taken = step.prices.iter().find(|prices| prices.took_copy && !prices.is_window);
                assert_eq!(
                    taken.map(|prices| prices.bases),
                    is_copy.then_some(step.bases.end - step.bases.start),
                    "{id}"
                );
                copies += usize::from(is_copy);
            }
            assert!(copies > 0, "{id}");
        }
    }

    #[test]
    fn the_streams_number_lies_in_the_part_that_was_kept() {
        for id in ["arith", "mj-greedy", "dnacompress"] {
            for field in all_steps(id, TPA).1.iter().flat_map(|step| &step.fields) {
                assert_eq!(field.number.is_some(), field.kept.is_some(), "{id} {field:?}");
            }
        }
    }

    #[test]
    fn gzip_shows_its_codewords_in_the_order_that_deflate_reads_them() {
        let steps = all_steps("gzip", TPA).1;
        for step in &steps[1..steps.len() - 1] {
            assert_eq!(
                step.fields.iter().map(|field| &field.written[..]).collect::<String>(),
                step.stream[1]
            );
        }
    }

    #[test]
    fn the_share_that_a_base_leaves_for_a_pointer_has_its_name() {
        let field = step(&detailed("mj", b"GATTACA", 0..7), 0).unwrap().fields.remove(0);
        assert_eq!(field.probabilities, ["A", "C", "G", "T", "pointer"].map(|name| (name.to_owned(), 0.2)));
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
