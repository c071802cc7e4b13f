//! The trace is what a codec reports while it encodes. Everything that the user sees is computed from it.
//!
//! An index counts from the first base that is coded. Only a [`Source`] counts from the start of the
//! reference, which comes before those bases.

mod curve;
mod phrase;

pub(crate) use curve::{Curve, UNITS_PER_BIT, to_bits};
pub(crate) use phrase::{Column, Indel, Kind, Phrase, Source};

use crate::coding::{Codeword, Interval};
use std::ops::Range;

#[derive(Debug, Clone, Default)]
pub(crate) struct Trace {
    pub curve: Curve,
    /// The phrases, in order and without overlap. A base outside all phrases is a literal.
    pub phrases: Vec<Phrase>,
    /// What [`Source::Motif`] repeats.
    pub motif: Vec<u8>,
    /// If the codec writes ruptures, this is its curve without them, and the cost of its rupture flag.
    pub before_lifting: Option<(Curve, u32)>,
    pub tracks: Vec<Track>,
    /// The steps that touch `detailed`, field by field.
    pub steps: Vec<Step>,
    pub detailed: Range<usize>,
    /// The choices between a copy and literals that were made at the `detailed` bases, in any order.
    pub weighings: Vec<Weighing>,
    /// The stream is a file whose bytes fill from their lowest bit up.
    pub is_low_bit_first: bool,
}

/// The cost of some bases as a copy and as literals, as the codec estimated them when it chose.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Weighing {
    pub bases: Range<usize>,
    pub copy_bits: f64,
    pub literal_bits: f64,
    pub took_copy: bool,
    /// The choice was between coding a whole window with pointers and without.
    pub is_window: bool,
}

impl Weighing {
    pub fn of_copy(bases: Range<usize>, copy_bits: f64, literal_bits: f64, took_copy: bool) -> Self {
        Self { bases, copy_bits, literal_bits, took_copy, is_window: false }
    }
}

/// The probability that a codec gives to each of a few states, along the sequence.
#[derive(Debug, Clone)]
pub(crate) struct Track {
    pub title: &'static str,
    pub states: &'static [&'static str],
    /// Bases per sample.
    pub step: usize,
    /// For each sample, the weight of each state, out of [`Track::CERTAIN`].
    pub weights: Vec<u8>,
}

impl Track {
    pub const CERTAIN: u8 = u8::MAX;
    /// The title of a track whose states are "non-coding", the three frames of the given strand, and
    /// the three of the other. The codons of a strand's first frame lie at the bases 0 to 2, 3 to 5, and so on.
    pub const READING_FRAME: &str = "Reading frame";
}

/// What was written for one literal or one phrase. A header covers no bases.
#[derive(Debug, Clone)]
pub(crate) struct Step {
    pub bases: Range<usize>,
    pub fields: Vec<Field>,
}

#[derive(Debug, Clone)]
pub(crate) struct Field {
    pub label: &'static str,
    pub value: Value,
    /// Where in the stream the field lies, in fractions of a bit.
    pub bits: Range<f64>,
    /// The coder's interval before the field.
    pub interval: Interval,
    pub code: Code,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Value {
    Number(usize),
    Base(u8),
    Word(&'static str),
}

#[derive(Debug, Clone)]
pub(crate) enum Code {
    Prefix(Codeword),
    /// Bits that are written to the stream as they are, and that are too many for a [`Codeword`].
    Verbatim,
    /// One of `count` equally likely cases.
    Uniform {
        chosen: usize,
        count: usize,
    },
    /// One of a few symbols, each with its probability.
    Weighted {
        chosen: usize,
        probabilities: Vec<f64>,
    },
}

impl Trace {
    /// Returns whether one phrase covers all the bases, so that only their total cost is known.
    pub fn has_only_a_total(&self) -> bool {
        let is_all =
            |phrase: &Phrase| phrase.kind() == Kind::Word && phrase.range().len() == self.curve.len();
        self.phrases.first().is_some_and(is_all)
    }

    /// Returns the phrases that end after `base`.
    pub fn phrases_from(&self, base: usize) -> &[Phrase] {
        &self.phrases[self.phrases.partition_point(|phrase| phrase.range().end <= base)..]
    }

    /// Returns the phrases that have a base among `bases`.
    pub fn phrases_in(&self, bases: Range<usize>) -> impl Iterator<Item = &Phrase> {
        self.phrases_from(bases.start).iter().take_while(move |phrase| phrase.range().start < bases.end)
    }

    /// Returns how many bases lie in phrases of each kind.
    pub fn bases_by_kind(&self) -> Vec<(Kind, usize)> {
        let mut counts = Kind::ALL.map(|kind| (kind, 0));
        self.phrases.iter().for_each(|phrase| counts[phrase.kind() as usize].1 += phrase.range().len());
        counts[Kind::Literal as usize].1 =
            self.curve.len() - counts.iter().map(|count| count.1).sum::<usize>();
        counts.to_vec()
    }

    pub fn phrase_at(&self, base: usize) -> Option<&Phrase> {
        self.phrases_from(base).first().filter(|phrase| phrase.range().start <= base)
    }
}
