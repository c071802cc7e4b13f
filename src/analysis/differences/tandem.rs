//! An insertion or a deletion that changes the number of copies in a tandem repeat.

use super::variant::Variant;
use crate::analysis::concatenated::{Concatenated, letters};
use serde::Serialize;
use std::ops::Range;

/// The longer of the two arrays must have this many bases. Otherwise every doubled base would count.
const SHORTEST_ARRAY: usize = 8;
/// Two copies may differ in one of this many bases.
const BASES_PER_MISMATCH: usize = 10;

/// A tandem repeat with more copies than the reference has, or with fewer.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TandemChange {
    /// One copy, on the reference's forward strand.
    pub motif: String,
    /// The number of whole copies in a row in the reference.
    pub reference_copies: usize,
    /// The number of whole copies in a row in the sequence.
    pub copies: usize,
}

fn are_alike(one: &[u8], other: &[u8]) -> bool {
    let mut mismatches = one.iter().zip(other).filter(|(one, other)| one != other);
    mismatches.nth(one.len() / BASES_PER_MISMATCH).is_none()
}

/// Returns the change in copy number, if `variant` is one, and the range of one copy in the reference.
pub fn of(variant: &Variant, reference: &Concatenated) -> Option<(TandemChange, Range<usize>)> {
    let symbols = &reference.symbols;
    let variant = variant.leftmost(symbols);
    let bases = variant.indel_bases(symbols)?;
    let mut periods = (1..=bases.len()).filter(|&period| bases.len().is_multiple_of(period));
    let period =
        periods.find(|&period| bases.chunks(period).all(|copy| are_alike(copy, &bases[..period])))?;
    let motif = &bases[..period];
    let record = reference.record_at(variant.removed.start);
    let is_copy = |copy: &&[u8]| are_alike(copy, motif);
    let before =
        symbols[record.start..variant.removed.start].rchunks_exact(period).take_while(is_copy).count();
    let after = symbols[variant.removed.end..record.end].chunks_exact(period).take_while(is_copy).count();
    let shared = before + after;
    let first = if after > 0 { variant.removed.end } else { variant.removed.start.saturating_sub(period) };
    (shared > 0 && shared * period + bases.len() >= SHORTEST_ARRAY).then(|| {
        let change = TandemChange {
            motif: letters(motif),
            reference_copies: shared + variant.removed.len() / period,
            copies: shared + variant.added.len() / period,
        };
        (change, first..first + period)
    })
}
