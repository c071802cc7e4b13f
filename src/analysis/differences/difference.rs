//! One row of the list of differences.

use super::{Context, Effect, TandemChange, Touched};
use serde::Serialize;
use std::ops::Range;

/// What has happened to the sequence, as seen from the reference.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "wasm", tsify(rename = "DifferenceKind"))]
#[non_exhaustive]
pub enum Kind {
    /// One base in place of another.
    Substitution,
    /// A few more bases, or a further copy of a stretch that the reference has.
    Insertion,
    /// A few bases fewer, or one copy fewer of a stretch that the sequence still has.
    Deletion,
    /// A stretch with no counterpart in the reference.
    New,
    /// A stretch of the reference with no counterpart in the sequence.
    Lost,
    /// A stretch that is in its place, but on the other strand.
    Inversion,
    /// A stretch that is in another place, on either strand.
    Move,
}

impl Kind {
    pub(super) const ALL: [Self; 7] = [
        Self::Substitution,
        Self::Insertion,
        Self::Deletion,
        Self::New,
        Self::Lost,
        Self::Inversion,
        Self::Move,
    ];

    /// As TSV, BED and JSON spell it.
    pub fn name(self) -> &'static str {
        ["substitution", "insertion", "deletion", "new", "lost", "inversion", "move"][self as usize]
    }
}

/// One way in which a sequence differs from its reference. Positions count from 1 in their records.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Difference {
    /// Where it is in the sequence; for a deletion, the base before. What is lost is placed in the reference.
    pub record: String,
    /// The first position.
    pub start: usize,
    /// The last position.
    pub end: usize,
    /// What has happened here.
    #[cfg_attr(feature = "wasm", tsify(type = "DifferenceKind"))]
    pub kind: Kind,
    /// The bases changed, gained, lost, turned or moved.
    pub length: usize,
    /// The reference's bases, on the sequence's strand, unless they are many.
    pub from: Option<String>,
    /// The sequence's bases, unless they are many.
    pub to: Option<String>,
    /// Where it is in the reference; for what is gained, the base before, if that is known.
    pub reference_record: Option<String>,
    /// The first position in the reference.
    pub reference_start: Option<usize>,
    /// The last position in the reference.
    pub reference_end: Option<usize>,
    /// The strand of the reference that the sequence follows here.
    #[cfg_attr(feature = "wasm", tsify(type = "\"+\" | \"-\""))]
    pub strand: char,
    /// The stretch of the reference of which an insertion is a further copy.
    pub copy_of: Option<Copied>,
    /// The sequence's features that it touches.
    pub features: Vec<Touched>,
    /// The reference's features that it touches.
    pub reference_features: Vec<Touched>,
    /// Whether it is in unique sequence, in a repeat or in a diverged stretch.
    #[cfg_attr(feature = "wasm", tsify(type = "DifferenceContext"))]
    pub context: Context,
    /// What it does to each protein that it touches.
    pub effects: Vec<Effect>,
    /// If it changes the number of copies in a tandem repeat: the motif and both counts.
    pub tandem: Option<TandemChange>,
    /// The number of the diverged stretch that it is in.
    #[serde(skip)]
    pub(crate) stretch: Option<usize>,
    /// The sequence's bases that stand for it, if any do.
    #[serde(skip)]
    pub(crate) bases: Option<Range<usize>>,
}

/// A stretch of the reference.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Copied {
    /// The record's name.
    pub record: String,
    /// The first position, counting from 1.
    pub start: usize,
    /// The last position.
    pub end: usize,
}

impl Difference {
    /// `from` and `to` on the reference's forward strand, unless they are many.
    pub fn forward_alleles(&self) -> Option<(String, String)> {
        let opposite = |letter: char| "ACGT".find(letter).map_or(letter, |index| char::from(b"TGCA"[index]));
        let forward = |bases: &String| {
            if self.strand == '-' { bases.chars().rev().map(opposite).collect() } else { bases.clone() }
        };
        self.from.as_ref().map(forward).zip(self.to.as_ref().map(forward))
    }
}
