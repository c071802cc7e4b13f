//! How large the model is made for a text. The encoder and the decoder must agree on it.

use super::past::MARGIN;
use crate::coding::width_for;

pub const LEAST_SIZE: u32 = 12;
/// Cells of the past, and pointers to them, must fit in 32 bits.
pub const MOST_BASES: usize = 300_000_000;

/// How the model uses the reference. The stream stores the index of the variant.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ReferenceUse {
    /// The model has learned the reference's statistics, and may copy from it.
    Learned,
    /// The model may copy from the reference, but learns its statistics from the sequence alone.
    Indexed,
    /// Only explicit copies use the reference.
    Ignored,
}

impl ReferenceUse {
    pub const ALL: [Self; 3] = [Self::Learned, Self::Indexed, Self::Ignored];
    pub const NAMES: [&str; 3] = ["learned", "indexed", "left to stated copies"];
}

#[derive(Clone, Copy, PartialEq)]
pub struct Sizes {
    /// The number of reference bases that the model never sees. Its past starts after them.
    pub hidden: usize,
    /// The past has room for 2^`text` bases.
    pub text: u32,
    /// The tables are sized for 2^`tables` bases. Bases in explicit copies do not count.
    pub tables: u32,
}

/// Returns log2 of the number of bases that the tables are sized for. All targets up to 1.5 times the length
/// of the reference get the same size, so one trained model serves them all.
pub fn size(known: usize, length: usize) -> u32 {
    width_for((known + length.max(known + known / 2)).min(MOST_BASES) + MARGIN).max(LEAST_SIZE)
}

impl Sizes {
    /// Computes the sizes for `length` bases after a reference of `known` bases. `modelled` of them are
    /// outside explicit copies.
    pub fn new(known: usize, length: usize, modelled: usize, reference_use: ReferenceUse) -> Self {
        let read = if reference_use == ReferenceUse::Ignored { 0 } else { known };
        // If no explicit copy comes from an ignored reference, the model need not hold it.
        let kept = if modelled < length { known } else { read };
        Self { hidden: known - kept, text: size(kept, length), tables: size(read, modelled) }
    }

    /// Returns how many table sizes a stream with explicit copies can choose from.
    pub fn table_choices(self) -> usize {
        (self.text - LEAST_SIZE + 1) as usize
    }
}
