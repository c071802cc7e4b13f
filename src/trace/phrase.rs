//! A stretch that was coded as a whole, and how it lines up with its source.

use crate::sequence::Strand;
use crate::sequence::complement;
use serde::Serialize;
use std::ops::Range;

/// What kind of phrase a base belongs to. Each has one colour on the page.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Literal,
    Copy,
    /// A copy from the other strand.
    Reverse,
    /// A copy from either strand that is similar only in the protein that it codes for.
    Protein,
    /// Copies of a motif.
    Tandem,
    /// Bases that are written plainly after a rupture flag.
    Rupture,
    /// Several bases under one codeword.
    Word,
    /// Bases for which the method as published has no codeword.
    Uncodable,
}

impl Kind {
    pub const ALL: [Self; 8] = [
        Self::Literal,
        Self::Copy,
        Self::Reverse,
        Self::Protein,
        Self::Tandem,
        Self::Rupture,
        Self::Word,
        Self::Uncodable,
    ];

    /// Whether dash notation writes such a phrase without dashes inside.
    pub fn is_joined(self) -> bool {
        !matches!(self, Self::Literal | Self::Rupture)
    }
}

/// Where a phrase's first base comes from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Source {
    /// The source is read forwards from this index.
    Forward(usize),
    /// The source is read backwards from this index, and complemented.
    Reverse(usize),
    /// The source is read in whole codons, forwards or backwards. The phrase's own gene may be on the reverse
    /// strand too.
    Protein { first: usize, strand: Strand, gene_strand: Strand },
    /// The source is the trace's motif, repeated from this phase on.
    Motif(usize),
    /// The phrase has no source.
    None(Kind),
}

impl Source {
    /// Returns the source of a copy whose first base comes from `index` on `strand`.
    pub fn copy(strand: Strand, index: usize) -> Self {
        match strand {
            Strand::Forward => Self::Forward(index),
            Strand::Reverse => Self::Reverse(index),
        }
    }
}

/// An insertion of `length` bases before the phrase's base `at`, or a deletion if `length` is negative.
/// Substitutions are not stored, because a comparison with the source shows them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Indel {
    pub at: u32,
    pub length: i32,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Phrase {
    start: u32,
    length: u32,
    pub source: Source,
    pub indels: Box<[Indel]>,
}

/// One column of an alignment. An insertion has no source, and a deletion has no base.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Column {
    /// The index of the phrase's base here or, at a deletion, of its next.
    pub index: usize,
    pub base: Option<u8>,
    pub source: Option<u8>,
}

impl Phrase {
    pub fn new(bases: Range<usize>, source: Source, indels: &[Indel]) -> Self {
        Self { start: bases.start as u32, length: bases.len() as u32, source, indels: indels.into() }
    }

    pub fn range(&self) -> Range<usize> {
        self.start as usize..(self.start + self.length) as usize
    }

    pub fn kind(&self) -> Kind {
        match self.source {
            Source::Forward(_) => Kind::Copy,
            Source::Reverse(_) => Kind::Reverse,
            Source::Protein { .. } => Kind::Protein,
            Source::Motif(_) => Kind::Tandem,
            Source::None(kind) => kind,
        }
    }

    /// Returns the strand that it is copied from.
    pub fn strand(&self) -> Strand {
        match self.source {
            Source::Reverse(_) => Strand::Reverse,
            Source::Protein { strand, .. } => strand,
            _ => Strand::Forward,
        }
    }

    pub fn has_source(&self) -> bool {
        !matches!(self.source, Source::None(_))
    }

    /// Returns the bases that were copied, counted from the start of the reference.
    pub fn source_range(&self) -> Option<Range<usize>> {
        let inserted: i64 = self.indels.iter().map(|indel| i64::from(indel.length)).sum();
        let length = (i64::from(self.length) - inserted) as usize;
        match self.source {
            Source::Forward(first) | Source::Protein { first, strand: Strand::Forward, .. } => {
                Some(first..first + length)
            }
            Source::Reverse(last) | Source::Protein { first: last, .. } => Some(last + 1 - length..last + 1),
            Source::Motif(_) | Source::None(_) => None,
        }
    }

    /// Returns the alignment to the source over the bases `wanted`. `text` is the reference, which is `known`
    /// bases long, and then the bases coded.
    pub fn columns(&self, wanted: Range<usize>, text: &[u8], known: usize, motif: &[u8]) -> Vec<Column> {
        let source_base = |step: usize| match self.source {
            Source::Forward(first) | Source::Protein { first, strand: Strand::Forward, .. } => {
                Some(text[first + step])
            }
            Source::Reverse(last) | Source::Protein { first: last, .. } => {
                Some(complement(text[last - step]))
            }
            Source::Motif(phase) => Some(motif[(phase + step) % motif.len()]),
            Source::None(_) => None,
        };
        let mut columns = Vec::new();
        let mut index = self.range().start;
        let mut step = 0;
        let end = Indel { at: self.length, length: 0 };
        for indel in self.indels.iter().chain([&end]) {
            let at = (self.start + indel.at) as usize;
            let length = indel.length.unsigned_abs() as usize;
            let visible = |range: Range<usize>| range.start.max(wanted.start)..range.end.min(wanted.end);
            let column = |index: usize, source| Column { index, base: Some(text[known + index]), source };
            columns.extend(visible(index..at).map(|i| column(i, source_base(step + i - index))));
            (step, index) = (step + at - index, at);
            if indel.length > 0 {
                columns.extend(visible(at..at + length).map(|i| column(i, None)));
                index += length;
            } else {
                if (wanted.start..=wanted.end).contains(&at) {
                    columns.extend((step..step + length).map(|s| Column {
                        index,
                        base: None,
                        source: source_base(s),
                    }));
                }
                step += length;
            }
        }
        columns
    }
}
