//! Finds where a run saves its bits, for the sentence that sums up the result.

use super::Span;
use super::axis::cite;
use crate::Analysis;
use crate::trace::{Kind, Phrase};
use serde::Serialize;
use std::ops::Range;

/// How many places are tried for the tenth of the sequence that saves most.
const TENTHS_TRIED: usize = 90;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Savings {
    /// The repeats that cost less than their bases would, and the bits that they save together.
    pub repeats: usize,
    pub in_repeats: f64,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub best_repeat: Option<Stretch>,
    /// This is `None` if the codec reports only a total.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub best_tenth: Option<Stretch>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Stretch {
    /// The kind of phrase at its first base.
    pub(crate) kind: Kind,
    pub bases: Span,
    pub place: String,
    pub saving: f64,
}

impl Stretch {
    fn new(analysis: &Analysis, bases: Range<usize>) -> Self {
        Self {
            kind: analysis.trace.phrase_at(bases.start).map_or(Kind::Literal, Phrase::kind),
            place: cite(&analysis.sequence, bases.clone()),
            saving: analysis.saving(bases.clone()),
            bases: bases.into(),
        }
    }
}

/// Returns the repeats among `phrases`. A tandem repeat is one, though each of its mutations ends a phrase.
fn repeats(phrases: &[Phrase]) -> impl Iterator<Item = Range<usize>> {
    let is_one_repeat = |a: &Phrase, b: &Phrase| {
        a.kind() == Kind::Tandem && b.kind() == Kind::Tandem && a.range().end == b.range().start
    };
    let runs = phrases.chunk_by(is_one_repeat).filter(|run| run[0].has_source());
    runs.map(|run| run[0].range().start..run[run.len() - 1].range().end)
}

/// Returns the repeat that saves most, or loses least, among those that touch `bases`.
pub(crate) fn best_repeat(analysis: &Analysis, bases: Range<usize>) -> Option<Range<usize>> {
    let mut best = None;
    let mut most = f64::NEG_INFINITY;
    for repeat in
        repeats(analysis.trace.phrases_from(bases.start)).take_while(|repeat| repeat.start < bases.end)
    {
        // A repeat cannot save more than the plain size of its bases, so most repeats can be skipped.
        if analysis.sequence.alphabet.plain_bits() * repeat.len() as f64 > most {
            let saving = analysis.saving(repeat.clone());
            if saving > most {
                (best, most) = (Some(repeat), saving);
            }
        }
    }
    best
}

fn best_tenth(analysis: &Analysis) -> Option<Range<usize>> {
    let length = analysis.sequence.len();
    if analysis.trace.has_only_a_total() {
        return None;
    }
    let width = length.div_ceil(10);
    let starts =
        (0..=TENTHS_TRIED).map(|tried| (tried as u64 * (length - width) as u64) / TENTHS_TRIED as u64);
    let tenths = starts.map(|start| start as usize..start as usize + width);
    tenths.max_by(|a, b| analysis.saving(a.clone()).total_cmp(&analysis.saving(b.clone())))
}

pub(crate) fn savings(analysis: &Analysis) -> Savings {
    let paying =
        repeats(&analysis.trace.phrases).map(|repeat| analysis.saving(repeat)).filter(|&saving| saving > 0.0);
    let (repeats, in_repeats) = paying.fold((0, 0.0), |(count, sum), saving| (count + 1, sum + saving));
    let stretch = |bases| Stretch::new(analysis, bases);
    Savings {
        repeats,
        in_repeats,
        best_repeat: best_repeat(analysis, 0..analysis.sequence.len()).map(stretch),
        best_tenth: best_tenth(analysis).map(stretch),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Method, Sequence, UNWATCHED};

    fn run(file: &[u8], id: &str) -> Analysis {
        Analysis::new(Sequence::read(file).unwrap(), &Method::new(id, &[]).unwrap(), None, UNWATCHED).unwrap()
    }

    #[test]
    fn the_best_repeat_is_the_one_that_saves_most_among_those_in_view() {
        let analysis = run(b"AACTGTTGTTGTTAGAACTGTTGTT", "biocompress");
        let found = savings(&analysis);
        let best = found.best_repeat.unwrap();
        // The copies take 14 - 11 and 20 - 11 bits.
        assert_eq!((found.repeats, found.in_repeats), (2, 12.0));
        assert_eq!((best.place.as_str(), best.kind, best.saving), ("16–25", Kind::Copy, 9.0));
        assert_eq!((best_repeat(&analysis, 0..10), best_repeat(&analysis, 0..6)), (Some(6..13), None));
    }

    #[test]
    fn a_tandem_repeat_is_one_across_its_mutations() {
        let found = savings(&run(include_bytes!("../../examples/microsatellite.fa"), "star"));
        assert_eq!((found.repeats, found.best_repeat.unwrap().place.as_str()), (1, "443–573"));
    }

    #[test]
    fn a_codec_without_repeats_has_a_best_tenth_unless_it_gives_only_a_total() {
        let file = "ACGTTGCAAGCTTCGA".repeat(9) + &"A".repeat(16);
        let counted = savings(&run(file.as_bytes(), "twobit"));
        assert_eq!((counted.repeats, counted.best_tenth.map(|tenth| tenth.saving)), (0, Some(0.0)));
        let microsatellite = run(include_bytes!("../../examples/microsatellite.fa"), "arith");
        let Span { start, end } = savings(&microsatellite).best_tenth.unwrap().bases;
        assert!(442 <= start && end <= 580 && end - start == 100, "{start}..{end}");
        assert!(savings(&run(file.as_bytes(), "bzip2")).best_tenth.is_none());
    }
}
