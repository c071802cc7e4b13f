//! Multiplicative hashing. A word is multiplied by an odd number, and the top bits of the product are its
//! slot.
//!
//! Do not change these values. Which words share a slot decides what a search finds, and so what a codec
//! writes.

/// These are about 2^64 and 2^32 divided by the golden ratio. They send similar words to distant slots.
pub(crate) const GOLDEN_64: u64 = 0x9e37_79b9_7f4a_7c15;
pub(crate) const GOLDEN_32: u32 = 0x9e37_79b1;

const LEAST_SLOT_BITS: u32 = 8;
const MOST_SLOT_BITS: u32 = 26;

/// Returns log2 of the size of a table with one or two slots for each of `length` positions. `length` must
/// not be 0.
pub(super) fn slot_bits(length: usize) -> u32 {
    (length.ilog2() + 1).clamp(LEAST_SLOT_BITS, MOST_SLOT_BITS)
}
