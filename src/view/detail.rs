//! What there is to say about the phrase under the pointer.

use super::Span;
use super::axis::cite;
use super::curves::Curves;
use crate::Analysis;
use crate::sequence::spell;
use crate::trace::{Kind, Phrase};
use serde::Serialize;
use std::ops::Range;
use tsify::Tsify;

/// How many bases of a phrase are shown aligned to its source.
const ALIGNED_BASES: usize = 600;

#[derive(Debug, Serialize, Tsify)]
pub struct Detail {
    pub(crate) kind: Kind,
    pub bases: Span,
    pub place: String,
    /// The letters, or the first few.
    pub letters: String,
    pub bits: f64,
    pub plain_bits: f64,
    #[tsify(optional)]
    pub source: Option<Origin>,
    #[tsify(optional)]
    pub alignment: Option<AlignedPhrase>,
    /// The raw and the lifted gain after the phrase; in a rupture, after the base asked about.
    pub gains: [f64; 2],
    pub gains_place: String,
}

/// What a phrase copies.
#[derive(Debug, Serialize, Tsify)]
pub struct Origin {
    pub bases: Span,
    pub place: String,
    /// If so, `bases` count along the reference.
    pub in_reference: bool,
}

/// Two rows of equal length, with a dash for a gap.
#[derive(Debug, Serialize, Tsify)]
pub struct AlignedPhrase {
    pub source: String,
    pub phrase: String,
    /// The part of the phrase that is shown.
    pub bases: Span,
}

impl Origin {
    /// `copied` counts from the start of the reference. A copy that runs on past its end is cut there.
    pub(crate) fn new(analysis: &Analysis, copied: Range<usize>) -> Self {
        let known = analysis.text().known;
        match analysis.reference.as_deref().filter(|_| copied.start < known) {
            Some(reference) => {
                let bases = copied.start..copied.end.min(known);
                Self { place: cite(reference, bases.clone()), bases: bases.into(), in_reference: true }
            }
            None => {
                let bases = copied.start - known..copied.end - known;
                Self {
                    place: cite(&analysis.sequence, bases.clone()),
                    bases: bases.into(),
                    in_reference: false,
                }
            }
        }
    }
}

fn align(analysis: &Analysis, phrase: &Phrase, around: usize) -> AlignedPhrase {
    let (text, whole) = (analysis.text(), phrase.range());
    let start = around
        .saturating_sub(ALIGNED_BASES / 2)
        .min(whole.end.saturating_sub(ALIGNED_BASES))
        .max(whole.start);
    let shown = start..whole.end.min(start + ALIGNED_BASES);
    let columns = phrase.columns(shown.clone(), text.bases, text.known, &analysis.trace.motif);
    let letter =
        |base: Option<u8>| base.map_or('-', |base| char::from(text.alphabet.letters()[usize::from(base)]));
    AlignedPhrase {
        source: columns.iter().map(|column| letter(column.source)).collect(),
        phrase: columns.iter().map(|column| letter(column.base)).collect(),
        bases: shown.into(),
    }
}

pub(crate) fn detail(analysis: &Analysis, curves: &Curves, base: usize) -> Detail {
    let sequence = &analysis.sequence;
    let phrase = analysis.trace.phrase_at(base);
    let bases = phrase.map_or(base..base + 1, Phrase::range);
    let end = if phrase.is_some_and(|phrase| phrase.kind().is_joined()) { bases.end } else { base + 1 };
    Detail {
        kind: phrase.map_or(Kind::Literal, Phrase::kind),
        place: cite(sequence, bases.clone()),
        letters: spell(&sequence.bases[bases.start..bases.end.min(bases.start + 12)], sequence.alphabet),
        bits: analysis.trace.curve.bits(bases.clone()),
        plain_bits: sequence.alphabet.plain_bits() * bases.len() as f64,
        source: phrase.and_then(Phrase::source_range).map(|copied| Origin::new(analysis, copied)),
        alignment: phrase.filter(|phrase| phrase.has_source()).map(|phrase| align(analysis, phrase, base)),
        gains: curves.gains_at(analysis, end),
        gains_place: cite(sequence, end - 1..end),
        bases: bases.into(),
    }
}
