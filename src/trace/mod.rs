//! What a codec reports while it encodes. Everything a person sees is computed from this.
//!
//! Indices count the bases coded so far. Only a [`Source`] counts from the start of the
//! reference, which lies before them.

mod curve;
mod phrase;

pub(crate) use curve::{Curve, UNITS_PER_BIT, to_bits};
pub(crate) use phrase::{Indel, Kind, Phrase, Source};

use crate::coding::Codeword;
use std::ops::Range;

#[derive(Debug, Clone, Default)]
pub(crate) struct Trace {
    pub curve: Curve,
    /// In order and without overlap. A base in none of them is a literal.
    pub phrases: Vec<Phrase>,
    /// What [`Source::Motif`] repeats.
    pub motif: Vec<u8>,
    /// From a codec that writes ruptures: its curve without them, and what its flag costs.
    pub before_lifting: Option<(Curve, u32)>,
    pub tracks: Vec<Track>,
    /// The steps that touch `detailed`, field by field.
    pub steps: Vec<Step>,
    pub detailed: Range<usize>,
}

/// A codec's belief about which of a few states each place is in.
#[derive(Debug, Clone)]
pub(crate) struct Track {
    pub title: &'static str,
    pub states: &'static [&'static str],
    /// Bases per sample.
    pub step: usize,
    /// For each sample, the weight of each state in 255ths.
    pub weights: Vec<u8>,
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
    /// Bits too many for a codeword, which stand in the stream as they are.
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
    /// The phrases that end after `base`.
    pub fn phrases_from(&self, base: usize) -> &[Phrase] {
        &self.phrases[self.phrases.partition_point(|phrase| phrase.range().end <= base)..]
    }

    /// How many bases lie in phrases of each kind.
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
