//! The copies to draw as arcs, or on a map of the reference.

use super::axis::cite;
use super::detail::Origin;
use super::strips::cover;
use super::{Span, Viewport};
use crate::Analysis;
use crate::sequence::Strand;
use crate::trace::{Kind, Phrase};
use serde::Serialize;
use std::ops::Range;

/// The kinds of phrase that have a source among the bases.
const COPY_KINDS: [Kind; 3] = [Kind::Copy, Kind::Reverse, Kind::Protein];

fn index_of_kind(copy: &Phrase) -> usize {
    COPY_KINDS.iter().position(|&kind| kind == copy.kind()).unwrap_or(0)
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "Repeated"))]
pub struct Arc {
    pub(crate) kind: Kind,
    /// The strand of its source.
    pub strand: Strand,
    pub bases: Span,
    pub place: String,
    pub source: Origin,
    /// Bits saved against spelling it out.
    pub saving: f64,
}

/// The longest copies in view. They are all the copies above some length, and never a random sample.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Longest {
    #[cfg_attr(feature = "wasm", tsify(type = "Repeated[]"))]
    pub copies: Vec<Arc>,
    /// The number of copies in view, of any length.
    pub count: usize,
}

/// Returns the source of a copy that has an end in `shown`. `from_reference` selects copies from the
/// reference or from the sequence itself.
fn source_of(
    phrase: &Phrase,
    known: usize,
    shown: &Range<usize>,
    from_reference: bool,
) -> Option<Range<usize>> {
    let bases = phrase.range();
    let source = phrase.source_range()?;
    let source_shows =
        !from_reference && source.start < known + shown.end && source.end > known + shown.start;
    let shows = source_shows || (bases.start < shown.end && bases.end > shown.start);
    ((source.start < known) == from_reference && shows).then_some(source)
}

/// The copies, sorted longest first. Each key has the complement of the length in its high bits, and the
/// phrase's index in its low bits.
pub(crate) struct Arcs(Vec<u64>);

impl Arcs {
    pub fn new(analysis: &Analysis) -> Self {
        let copies = (0..).zip(&analysis.trace.phrases).filter(|(_, phrase)| phrase.source_range().is_some());
        let mut keys: Vec<_> =
            copies.map(|(index, phrase)| !(phrase.range().len() as u64) << 32 | index).collect();
        keys.sort_unstable();
        Self(keys)
    }

    /// Returns at most `most` copies with an end on screen, from the reference or not.
    pub fn longest(
        &self,
        analysis: &Analysis,
        viewport: Viewport,
        from_reference: bool,
        most: usize,
    ) -> Longest {
        let shown = viewport.bases(analysis.sequence.len());
        let known = analysis.text().known;
        let phrases = &analysis.trace.phrases;
        let source = |phrase| source_of(phrase, known, &shown, from_reference);
        let by_length = self.0.iter().map(|&key| &phrases[key as u32 as usize]);
        let mut longest: Vec<_> =
            by_length.filter_map(|phrase| Some((phrase, source(phrase)?))).take(most + 1).collect();
        let mut count = longest.len();
        if count > most {
            count = phrases.iter().filter_map(source).count();
            let left_out = longest[most].0.range().len();
            longest.retain(|(phrase, _)| phrase.range().len() > left_out);
        }
        let arc = |(phrase, source): (&Phrase, _)| Arc {
            kind: phrase.kind(),
            strand: phrase.strand(),
            place: cite(&analysis.sequence, phrase.range()),
            source: Origin::new(analysis, source),
            saving: analysis.saving(phrase.range()),
            bases: phrase.range().into(),
        };
        Longest { copies: longest.into_iter().map(arc).collect(), count }
    }
}

/// Returns the share of each pixel that is copied. The sources are cut into `bands`, and each band has a row
/// of pixels for each of [`COPY_KINDS`].
pub(crate) fn density(
    analysis: &Analysis,
    viewport: Viewport,
    from_reference: bool,
    bands: usize,
) -> Vec<f32> {
    let shown = viewport.bases(analysis.sequence.len());
    let known = analysis.text().known;
    let band_bases =
        if from_reference { known } else { known + analysis.sequence.len() }.div_ceil(bands).max(1);
    let mut shares = vec![0.0; COPY_KINDS.len() * bands * viewport.pixels];
    for phrase in analysis.trace.phrases_in(shown.clone()) {
        if let Some(source) = source_of(phrase, known, &shown, from_reference) {
            let row = COPY_KINDS.len() * (source.start / band_bases) + index_of_kind(phrase);
            cover(&mut shares[row * viewport.pixels..][..viewport.pixels], viewport, phrase.range());
        }
    }
    shares
}

/// Returns every copy with an end on screen, in order, as numbers: the record and position of its first and
/// last base, the same of its source, its index in [`COPY_KINDS`], 1 if it is from the other strand, its
/// bases and its saving.
pub(crate) fn rows(analysis: &Analysis, viewport: Viewport, from_reference: bool) -> Vec<f64> {
    let shown = viewport.bases(analysis.sequence.len());
    let known = analysis.text().known;
    let sources = analysis.reference.as_deref().filter(|_| from_reference).unwrap_or(&analysis.sequence);
    let mut numbers = Vec::new();
    for phrase in &analysis.trace.phrases {
        let Some(source) = source_of(phrase, known, &shown, from_reference) else { continue };
        let source = if from_reference {
            source.start..source.end.min(known)
        } else {
            source.start - known..source.end - known
        };
        for (sequence, bases) in [(&*analysis.sequence, phrase.range()), (sources, source)] {
            for place in [bases.start, bases.end.max(bases.start + 1) - 1].map(|base| sequence.place(base)) {
                numbers.extend([place.record as f64, place.position as f64]);
            }
        }
        let counts = [index_of_kind(phrase), phrase.strand() as usize, phrase.range().len()];
        numbers.extend(counts.map(|count| count as f64));
        numbers.push(analysis.saving(phrase.range()));
    }
    numbers
}
