//! One row of the list of differences.

use super::{Context, Effect, TandemChange, Touched};
use crate::sequence::Strand;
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
    /// A few extra bases, or an extra copy of a stretch of the reference.
    Insertion,
    /// A few missing bases, or a missing copy of a stretch that the sequence still has elsewhere.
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

    /// Returns the name that TSV, BED and JSON use.
    pub fn name(self) -> &'static str {
        ["substitution", "insertion", "deletion", "new", "lost", "inversion", "move"][self as usize]
    }
}

/// One way in which a sequence differs from its reference. Positions count from 1 in their records.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Difference {
    /// The record of the sequence that it is in. A deletion is placed on the base before it. A lost stretch
    /// is placed in the reference instead.
    pub record: String,
    /// The first position.
    pub start: usize,
    /// The last position.
    pub end: usize,
    /// What has happened here.
    #[cfg_attr(feature = "wasm", tsify(type = "DifferenceKind"))]
    pub kind: Kind,
    /// The number of bases that were changed, gained, lost, inverted or moved.
    pub length: usize,
    /// The reference's bases, on the sequence's strand. It is `None` for 50 bases or more.
    pub from: Option<String>,
    /// The sequence's bases. It is `None` for 50 bases or more.
    pub to: Option<String>,
    /// The record of the reference that it is in, if that is known. Gained bases are placed on the base
    /// before them.
    pub reference_record: Option<String>,
    /// The first position in the reference.
    pub reference_start: Option<usize>,
    /// The last position in the reference.
    pub reference_end: Option<usize>,
    /// The strand of the reference that the sequence follows here, `+` or `-`.
    #[cfg_attr(feature = "wasm", tsify(type = "\"+\" | \"-\""))]
    pub strand: char,
    /// The stretch of the reference of which an insertion is an extra copy.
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
    /// The motif and both numbers of copies, if it changes the length of a tandem repeat.
    pub tandem: Option<TandemChange>,
    /// The number of the diverged stretch that it is in.
    #[serde(skip)]
    pub(crate) stretch: Option<usize>,
    /// The bases of the sequence on which it is shown, if there are any.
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
    /// Returns `from` and `to` on the reference's forward strand, unless they are many.
    pub fn forward_alleles(&self) -> Option<(String, String)> {
        let opposite = |letter: char| "ACGT".find(letter).map_or(letter, |index| char::from(b"TGCA"[index]));
        let forward = |bases: &String| {
            if Strand::from_symbol(self.strand).is_reverse() {
                bases.chars().rev().map(opposite).collect()
            } else {
                bases.clone()
            }
        };
        self.from.as_ref().map(forward).zip(self.to.as_ref().map(forward))
    }
}
