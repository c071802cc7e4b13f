//! What there is to say about the phrase under the pointer.

use super::Span;
use super::axis::cite;
use super::curves::Curves;
use crate::Analysis;
use crate::sequence::Strand;
use crate::sequence::genetic_code::{BLOSUM62, letter_of, opposite_codon, translate};
use crate::sequence::spell;
use crate::trace::{Column, Kind, Phrase, Source};
use serde::Serialize;
use std::ops::Range;

/// How many bases or codons of a phrase are shown aligned to its source.
const ALIGNED_LETTERS: usize = 600;
/// How many of its letters are quoted.
const QUOTED_LETTERS: usize = 12;
const CODON_BASES: usize = 3;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Detail {
    pub(crate) kind: Kind,
    pub bases: Span,
    pub place: String,
    /// The letters, or the first few.
    pub letters: String,
    pub bits: f64,
    pub plain_bits: f64,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub source: Option<Origin>,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub alignment: Option<AlignedPhrase>,
    /// The raw and the lifted gain after the phrase. Inside a rupture, they are the gains after the chosen
    /// base.
    pub gains: [f64; 2],
    pub gains_place: String,
}

/// What a phrase copies.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Origin {
    pub bases: Span,
    pub place: String,
    /// If this is set, `bases` are counted along the reference.
    pub in_reference: bool,
}

/// Two rows of equal length, with a dash for a gap.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct AlignedPhrase {
    pub source: String,
    pub phrase: String,
    /// If the rows are amino acids, this lists the columns with a conservative substitution.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub similar: Option<Vec<usize>>,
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
    let text = analysis.text();
    let whole = phrase.range();
    let width = if phrase.kind() == Kind::Protein { CODON_BASES } else { 1 };
    let first = ((around - whole.start) / width)
        .saturating_sub(ALIGNED_LETTERS / 2)
        .min((whole.len() / width).saturating_sub(ALIGNED_LETTERS));
    let start = whole.start + width * first;
    let shown = start..whole.end.min(start + width * ALIGNED_LETTERS);
    let columns = phrase.columns(shown.clone(), text.bases, text.known, &analysis.trace.motif);
    if let Source::Protein { gene_strand, .. } = phrase.source {
        return translated(&columns, gene_strand, shown.into());
    }
    AlignedPhrase {
        source: columns.iter().map(|column| text.alphabet.letter_or_gap(column.source)).collect(),
        phrase: columns.iter().map(|column| text.alphabet.letter_or_gap(column.base)).collect(),
        similar: None,
        bases: shown.into(),
    }
}

/// Translates columns of whole codons, from the protein's start to its end.
fn translated(columns: &[Column], gene_strand: Strand, bases: Span) -> AlignedPhrase {
    let codon = |three: &[Column], row: fn(&Column) -> Option<u8>| {
        let codon = three.iter().try_fold(0, |codon, column| Some(codon << 2 | usize::from(row(column)?)))?;
        Some(if gene_strand.is_reverse() { opposite_codon(codon) } else { codon })
    };
    let mut pairs: Vec<_> = columns
        .chunks(CODON_BASES)
        .map(|three| [codon(three, |column| column.source), codon(three, |column| column.base)])
        .collect();
    if gene_strand.is_reverse() {
        pairs.reverse();
    }
    let row = |row: usize| {
        pairs.iter().map(|pair| pair[row].map_or('-', |codon| letter_of(codon).into())).collect()
    };
    let is_similar = |&column: &usize| match pairs[column].map(|codon| translate(codon?).map(usize::from)) {
        [Some(theirs), Some(ours)] => theirs != ours && BLOSUM62[theirs][ours] > 0,
        _ => false,
    };
    let similar = Some((0..pairs.len()).filter(is_similar).collect());
    AlignedPhrase { source: row(0), phrase: row(1), similar, bases }
}

pub(crate) fn detail(analysis: &Analysis, curves: &Curves, base: usize) -> Detail {
    let sequence = &analysis.sequence;
    let phrase = analysis.trace.phrase_at(base);
    let bases = phrase.map_or(base..base + 1, Phrase::range);
    let end = if phrase.is_some_and(|phrase| phrase.kind().is_joined()) { bases.end } else { base + 1 };
    Detail {
        kind: phrase.map_or(Kind::Literal, Phrase::kind),
        place: cite(sequence, bases.clone()),
        letters: spell(&sequence.bases[bases.start..][..bases.len().min(QUOTED_LETTERS)], sequence.alphabet),
        bits: analysis.trace.curve.bits(bases.clone()),
        plain_bits: sequence.alphabet.plain_bits() * bases.len() as f64,
        source: phrase.and_then(Phrase::source_range).map(|copied| Origin::new(analysis, copied)),
        alignment: phrase.filter(|phrase| phrase.has_source()).map(|phrase| align(analysis, phrase, base)),
        gains: curves.gains_at(analysis, end),
        gains_place: cite(sequence, end - 1..end),
        bases: bases.into(),
    }
}
