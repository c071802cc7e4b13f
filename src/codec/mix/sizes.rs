//! How large the model is made for a text. The encoder and the decoder must agree on it.

use super::MOST_BASES;
use super::past::MARGIN;
use super::reference::Use;
use crate::coding::width_for;

pub const LEAST_SIZE: u32 = 12;

#[derive(Clone, Copy, PartialEq)]
pub struct Sizes {
    /// The bases of a reference that the model never sees. Its past starts after them.
    pub hidden: usize,
    /// The past has room for 2 to this many bases.
    pub text: u32,
    /// The tables are made for 2 to this many: those that no stated copy covers.
    pub tables: u32,
}

/// Tables are made for 2^`size` bases. Any target up to half as long again as its reference gets
/// the same size, so that one trained model serves them all.
pub fn size(known: usize, length: usize) -> u32 {
    width_for((known + length.max(known + known / 2)).min(MOST_BASES) + MARGIN).max(LEAST_SIZE)
}

impl Sizes {
    /// For `length` bases after a reference of `known`. Stated copies cover all but `modelled` of them.
    pub fn new(known: usize, length: usize, modelled: usize, own: Use) -> Self {
        let read = if own == Use::Ignored { 0 } else { known };
        // With no copy stated from it, an ignored reference is as good as absent.
        let kept = if modelled < length { known } else { read };
        Self { hidden: known - kept, text: size(kept, length), tables: size(read, modelled) }
    }

    /// The sizes of table from which a stream with stated copies names one.
    pub fn table_choices(self) -> usize {
        (self.text - LEAST_SIZE + 1) as usize
    }
}
